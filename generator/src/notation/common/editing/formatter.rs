//! Formats atoms.
//!
//! A rule stays on one line if it is on one and fits. Otherwise each alternative has a line, with its bar
//! under the arrow, but alternatives of one symbol may share lines. Neighbouring rules line up their arrows.

use unicode_width::UnicodeWidthStr;

use super::atoms::{Atom, AtomKind, Atoms};
use crate::Edit;
use crate::base::source::Span;
use crate::notation::common::symbols::Kind;
use crate::notation::editing::{Gap, Page};

/// The longest name that pushes its neighbours' arrows aside.
const WIDEST_ALIGNED: usize = 24;

pub(crate) fn of(atoms: &Atoms<'_>) -> Vec<Edit> {
    let mut writer = Writer { atoms, page: Page::new(atoms.text, &atoms.comments) };
    let is_rule = |item: &[Atom<'_>]| !matches!(item[0].kind, AtomKind::Directive(_));
    let are_neighbours = |above: &&[Atom<'_>], below: &&[Atom<'_>]| {
        let mut between = atoms.text[above[above.len() - 1].span.end..below[0].span.start].split('\n');
        // The first and the last of these lines belong to the two rules.
        let _ = (between.next(), between.next_back());
        is_rule(above) && is_rule(below) && between.all(|line| !line.trim().is_empty())
    };
    for block in atoms.items().chunk_by(are_neighbours) {
        let widths = block.iter().map(|item| writer.width(split_at_arrow(item).0));
        let aligned = widths.filter(|&width| width <= WIDEST_ALIGNED).max().unwrap_or(0);
        for item in block {
            if is_rule(item) { writer.rule(item, aligned) } else { writer.directive(item) }
        }
    }
    writer.page.finish()
}

fn split_at_arrow<'i, 'a>(rule: &'i [Atom<'a>]) -> (&'i [Atom<'a>], &'i [Atom<'a>]) {
    rule.split_at(rule.iter().position(|atom| matches!(atom.kind, AtomKind::Arrow)).unwrap_or(rule.len()))
}

struct Writer<'w> {
    atoms: &'w Atoms<'w>,
    page: Page<'w>,
}

impl Writer<'_> {
    fn text(&self, span: Span) -> &str {
        &self.atoms.text[span.range()]
    }

    /// The width of `atoms`, with a blank between each two.
    fn width(&self, atoms: &[Atom<'_>]) -> usize {
        atoms.iter().map(|atom| self.text(atom.span).width() + 1).sum::<usize>().saturating_sub(1)
    }

    fn directive(&mut self, atoms: &[Atom<'_>]) {
        self.page.put(Gap::Line(0), atoms[0].span);
        for (nth, pair) in atoms.windows(2).enumerate() {
            let touches = nth > 0 && pair[0].span.end == pair[1].span.start;
            self.page.put(if touches { Gap::NONE } else { Gap::SPACE }, pair[1].span);
        }
    }

    fn rule(&mut self, atoms: &[Atom<'_>], aligned: usize) {
        let (head, body) = split_at_arrow(atoms);
        for (nth, atom) in head.iter().enumerate() {
            self.page.put(if nth == 0 { Gap::Line(0) } else { Gap::SPACE }, atom.span);
        }
        let Some(arrow) = body.first() else { return };
        self.page.put(Gap::Blanks(1 + aligned.saturating_sub(self.width(head))), arrow.span);
        let bars = aligned.max(self.width(head)) + self.text(arrow.span).width();

        let depths = depths(body);
        let is_bar =
            |at: usize| depths[at] == 0 && matches!(body[at].kind, AtomKind::Bar | AtomKind::LeadingArrow);
        let gaps = Vec::from_iter((0..body.len()).map(|at| self.gap_before(body, at)));
        let width = |at: usize| self.text(body[at].span).width() + usize::from(gaps[at] != Gap::NONE);
        let widths = Vec::from_iter((0..body.len()).map(width));
        let is_broken = body
            .get(1)
            .is_some_and(|first| self.text(first.span.to(body[body.len() - 1].span)).contains('\n'));
        let is_flat = !is_broken && bars + 1 + widths[1..].iter().sum::<usize>() <= Page::WIDTH;
        let is_symbol = |at: usize| !is_bar(at) && !matches!(body[at].kind, AtomKind::Sign('.'));
        let may_share = (2..body.len()).all(|at| !is_symbol(at - 1) || !is_symbol(at));

        for at in 1..body.len() {
            let follows_bar = at == 1 || is_bar(at - 1);
            let overflows = self.page.column() + widths[at..].iter().take(2).sum::<usize>() > Page::WIDTH;
            let gap = match body[at].kind {
                AtomKind::Number => Gap::Line(0),
                _ if matches!(body[at - 1].kind, AtomKind::Number) => Gap::SPACE,
                AtomKind::LeadingArrow => Gap::Line((bars + 1).saturating_sub(widths[at] - 1)),
                // An empty alternative that had a line to itself would look like a slip.
                _ if follows_bar => Gap::SPACE,
                _ if is_bar(at) && !is_flat && (!may_share || overflows) => Gap::Line(bars),
                _ => gaps[at],
            };
            self.page.hang = if is_bar(at) { bars } else { bars + 2 + 2 * depths[at] };
            self.page.put(gap, body[at].span);
        }
    }

    fn gap_before(&self, body: &[Atom<'_>], at: usize) -> Gap {
        let (Some(last), atom) = (at.checked_sub(1).map(|before| &body[before]), &body[at]) else {
            return Gap::SPACE;
        };
        let touches = last.span.end == atom.span.start;
        match (&last.kind, &atom.kind) {
            // In ISO's `3 * x`, the blank makes a count of the number.
            (AtomKind::Symbol(count), AtomKind::Sign('*'))
                if count.kind == Kind::Bare && count.text.parse::<usize>().is_ok() && !touches =>
            {
                Gap::SPACE
            }
            (AtomKind::Label, _) | (_, AtomKind::Count | AtomKind::Sign('*' | '+' | '?' | ',')) => Gap::NONE,
            (AtomKind::Sign('}'), AtomKind::Sign('-')) if touches => Gap::NONE,
            (AtomKind::Symbol(_), AtomKind::Symbol(_)) if touches && self.atoms.defined.compact => Gap::NONE,
            (_, AtomKind::Sign('.') | AtomKind::Variant) => Gap::SPACE,
            _ => Gap::Soft,
        }
    }
}

/// How many brackets are around each atom.
fn depths(atoms: &[Atom<'_>]) -> Vec<usize> {
    let mut open = 0_usize;
    let depth = |atom: &Atom<'_>| {
        open = open.saturating_sub(matches!(atom.kind, AtomKind::Sign(')' | ']' | '}')).into());
        let around = open;
        open += usize::from(matches!(atom.kind, AtomKind::Sign('(' | '[' | '{')));
        around
    };
    atoms.iter().map(depth).collect()
}
