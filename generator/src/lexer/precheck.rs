//! A look over a regex before regex-syntax translates it.
//!
//! It finds what a lexer cannot honour, and pays ahead for building the classes, which has no
//! limit of its own.

use regex_syntax::ast::{self, Ast, ClassSetItem, Flag};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Class, HirKind};

use super::budget::{Budget, Exhausted};
use crate::base::source::Span;
use crate::diagnostics::lexer::{self as report, Misshapen};
use crate::{Diagnostic, Source};

const STEPS_PER_NAMED_CLASS: usize = 5000;
const STEPS_PER_FOLDED_CHARACTER: usize = 2;

/// Where a regex stands in the source.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    whole: Span,
    text_start: Option<usize>,
}

impl Place {
    pub(crate) fn new(whole: Span, text: &str, source: &Source) -> Self {
        let written = source.joined().get(whole.range()).unwrap_or_default();
        let opening = written.find('"').map(|quote| quote + 1).filter(|&at| written[at..].starts_with(text));
        Self { whole, text_start: opening.map(|at| whole.start + at) }
    }

    pub(crate) fn of(self, part: &ast::Span) -> Span {
        self.text_start.map_or(self.whole, |at| Span::new(at + part.start.offset, at + part.end.offset))
    }
}

#[derive(Default)]
pub(crate) struct Findings {
    pub mistakes: Vec<Diagnostic>,
    /// The first lazy repetition.
    pub lazy: Option<Span>,
    /// The last `\A`.
    pub anchor: Option<Span>,
}

/// Looks over `syntax`, which was parsed from `text`.
pub(crate) fn precheck(
    syntax: &Ast,
    text: &str,
    place: Place,
    budget: &mut Budget,
) -> Result<Findings, Exhausted> {
    ast::visit(
        syntax,
        Prechecker { text, place, budget, ignores_case: false, items: 0, found: Findings::default() },
    )
}

struct Prechecker<'a> {
    text: &'a str,
    place: Place,
    budget: &'a mut Budget,
    /// Whether an `i` flag has been seen, in whatever scope.
    ignores_case: bool,
    /// The items of classes so far. Adding one to a class sorts all those before it.
    items: usize,
    found: Findings,
}

impl Prechecker<'_> {
    fn flags(&mut self, flags: &ast::Flags) {
        self.ignores_case |= flags.flag_state(Flag::CaseInsensitive) == Some(true);
        if flags.flag_state(Flag::SwapGreed) == Some(true) {
            self.found.mistakes.push(report::misshapen(Misshapen::SwappedGreed, self.place.of(&flags.span)));
        }
    }

    /// Pays for ignoring case, which visits each character of a class before the class is negated.
    fn fold(&mut self, class: impl FnOnce() -> Ast) -> Result<(), Exhausted> {
        if !self.ignores_case {
            return Ok(());
        }
        match Translator::new().translate(self.text, &class()).map(|hir| hir.into_kind()) {
            Ok(HirKind::Class(Class::Unicode(class))) => {
                self.budget.spend(class.iter().map(|range| range.len() * STEPS_PER_FOLDED_CHARACTER).sum())
            }
            _ => Ok(()),
        }
    }

    fn fold_set(&mut self, set: &ast::ClassSet) -> Result<(), Exhausted> {
        self.fold(|| {
            Ast::class_bracketed(ast::ClassBracketed { span: *set.span(), negated: false, kind: set.clone() })
        })
    }

    fn unicode_class(&mut self, class: &ast::ClassUnicode) -> Result<(), Exhausted> {
        // `\p{Age=…}` is the union of a class for each version.
        let has_value = matches!(class.kind, ast::ClassUnicodeKind::NamedValue { .. });
        self.budget.spend(STEPS_PER_NAMED_CLASS * if has_value { 10 } else { 1 })?;
        let negated = class.negated != class.is_negated();
        self.fold(|| Ast::class_unicode(ast::ClassUnicode { negated, ..class.clone() }))
    }
}

impl ast::Visitor for Prechecker<'_> {
    type Output = Findings;
    type Err = Exhausted;

    fn finish(self) -> Result<Findings, Exhausted> {
        Ok(self.found)
    }

    fn visit_post(&mut self, syntax: &Ast) -> Result<(), Exhausted> {
        match syntax {
            Ast::Assertion(anchor) if anchor.kind == ast::AssertionKind::StartText => {
                self.found.anchor = Some(self.place.of(&anchor.span));
            }
            Ast::Assertion(anchor) => self.found.mistakes.push(report::anchor(self.place.of(&anchor.span))),
            Ast::Repetition(repetition) if !repetition.greedy => {
                self.found.lazy.get_or_insert(self.place.of(&repetition.op.span));
            }
            Ast::ClassPerl(_) => self.budget.spend(STEPS_PER_NAMED_CLASS)?,
            Ast::ClassUnicode(class) => self.unicode_class(class)?,
            Ast::ClassBracketed(class) => self.fold_set(&class.kind)?,
            _ => {}
        }
        Ok(())
    }

    fn visit_pre(&mut self, syntax: &Ast) -> Result<(), Exhausted> {
        match syntax {
            Ast::Flags(set) => self.flags(&set.flags),
            Ast::Group(group) => group.flags().into_iter().for_each(|flags| self.flags(flags)),
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_item_post(&mut self, item: &ClassSetItem) -> Result<(), Exhausted> {
        self.items += 1;
        self.budget.spend(self.items)?;
        match item {
            ClassSetItem::Perl(_) => self.budget.spend(STEPS_PER_NAMED_CLASS),
            ClassSetItem::Unicode(class) => self.unicode_class(class),
            ClassSetItem::Bracketed(class) => self.fold_set(&class.kind),
            _ => Ok(()),
        }
    }

    fn visit_class_set_binary_op_post(&mut self, operation: &ast::ClassSetBinaryOp) -> Result<(), Exhausted> {
        self.fold_set(&operation.lhs)?;
        self.fold_set(&operation.rhs)
    }
}
