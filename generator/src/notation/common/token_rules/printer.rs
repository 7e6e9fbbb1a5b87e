//! A composed regex as text, for the lexer, for messages and for printed grammars.
//!
//! `Hir`'s own `Display` will not do: it prints line breaks as they are, puts every sequence in a
//! group, and spells `\p{L}` as its hundreds of ranges.

use regex_syntax::hir::{Capture, ClassUnicode, Hir, HirKind, Repetition};

use crate::notation::common::charset;

/// The fewest ranges of a set that is worth a name.
const FEWEST_RANGES_TO_NAME: usize = 8;
/// The most names that are kept. Each is tried on each large set that is printed.
const MOST_NAMES: usize = 16;

/// A pattern that stays as the user wrote it, since it may have a backreference, which `Hir` cannot hold.
pub(crate) fn verbatim(pattern: &str) -> Hir {
    Hir::capture(Capture { index: 0, name: None, sub: Box::new(Hir::literal(pattern.as_bytes())) })
}

#[derive(Default)]
pub(crate) struct Printer {
    /// Large sets, each with the short regex that the user wrote for it.
    named: Vec<(ClassUnicode, String)>,
}

impl Printer {
    /// Learns that `regex` matches `set`, if it can stand for that within a class.
    pub(crate) fn learn(&mut self, set: &ClassUnicode, regex: &str) {
        let is_new = || self.named.iter().all(|(known, _)| known != set);
        let can_nest = || charset::parse(&format!("[{regex}]")).as_ref() == Some(set);
        if set.ranges().len() >= FEWEST_RANGES_TO_NAME
            && self.named.len() < MOST_NAMES
            && is_new()
            && can_nest()
        {
            self.named.push((set.clone(), regex.into()));
        }
    }

    /// The text of `regex`. This recurses as deeply as rules and groups nest.
    pub(crate) fn print(&self, regex: &Hir) -> String {
        if let Some(set) = charset::of(regex) {
            return self.set(&set);
        }
        match regex.kind() {
            HirKind::Empty | HirKind::Class(_) | HirKind::Look(_) => String::new(),
            HirKind::Literal(text) => {
                String::from_utf8_lossy(&text.0).chars().map(charset::escaped).collect()
            }
            HirKind::Capture(verbatim) => match verbatim.sub.kind() {
                HirKind::Literal(pattern) => format!("(?:{})", String::from_utf8_lossy(&pattern.0)),
                _ => "(?:)".into(),
            },
            HirKind::Concat(parts) => parts.iter().map(|part| self.print(part)).collect(),
            HirKind::Alternation(options) => {
                format!("(?:{})", Vec::from_iter(options.iter().map(|option| self.print(option))).join("|"))
            }
            HirKind::Repetition(repetition) => self.repetition(repetition),
        }
    }

    fn repetition(&self, Repetition { min, max, sub, .. }: &Repetition) -> String {
        let sign = match (min, max) {
            (0, Some(1)) => "?".into(),
            (0, None) => "*".into(),
            (1, None) => "+".into(),
            _ => format!("{{{min},{}}}", max.map(|max| max.to_string()).unwrap_or_default()),
        };
        let is_atom =
            matches!(sub.kind(), HirKind::Capture(_) | HirKind::Alternation(_)) || charset::of(sub).is_some();
        if is_atom { self.print(sub) + &sign } else { format!("(?:{}){sign}", self.print(sub)) }
    }

    /// The text of `set`. A large one is spelt by the names that make it shorter, with what those lack or
    /// have too much.
    fn set(&self, set: &ClassUnicode) -> String {
        let (mut names, mut covered) = (String::new(), ClassUnicode::empty());
        let errors = |covered: &ClassUnicode| {
            let mut wrong = set.clone();
            wrong.symmetric_difference(covered);
            wrong.ranges().len()
        };
        for (named, name) in self.named.iter().filter(|_| set.ranges().len() >= FEWEST_RANGES_TO_NAME) {
            let mut more = covered.clone();
            more.union(named);
            if errors(&more) < errors(&covered) {
                (names, covered) = (names + name, more);
            }
        }
        let (mut lacking, mut excess) = (set.clone(), covered.clone());
        lacking.difference(&covered);
        excess.difference(set);
        match (names.as_str(), excess.ranges()) {
            ("", _) => charset::spelt(set),
            (_, []) => format!("[{names}{}]", charset::members(&lacking)),
            _ => format!("[{names}{}--{}]", charset::members(&lacking), charset::spelt(&excess)),
        }
    }
}
