//! A file as plain alternatives and declarations.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::head::{Head, Making};
use super::spelling::is_blank;
use super::symbols::{Kind, Piece};
use crate::base::source::Span;
use crate::grammar::Associativity;

#[derive(Default)]
pub(crate) struct File {
    /// Whether every line could be read. If not, what is missing would cause further errors.
    pub is_whole: bool,
    pub is_ebnf: bool,
    pub dialect: Option<Dialect>,
    /// The places that a warning already speaks of, so that a bare word there needs no second one.
    pub doubted: Vec<Span>,
    /// The codes of `%allow`.
    pub allowed: Vec<&'static str>,
    /// Each rule's head, as often as it is written.
    pub heads: Vec<Head>,
    pub alternatives: Vec<Alternative>,
    pub starts: Vec<Piece>,
    pub ends: Vec<Piece>,
    /// The names of `%error`.
    pub errors: Vec<Piece>,
    pub tokens: Vec<Token>,
    /// What `%skip` names: patterns, or rules.
    pub skips: Vec<Piece>,
    /// What `%whitespace` names, if it is declared.
    pub white_space: Option<Vec<Piece>>,
    pub nested: Vec<Nested>,
    pub contextual: Vec<Piece>,
    pub layout: Option<[Piece; 3]>,
    pub ignores_case: bool,
    pub greedy: Vec<Piece>,
    /// The lines of `%prefer`, strongest first.
    pub preferred: Vec<Vec<Piece>>,
    /// The lines of operators, loosest first.
    pub levels: Vec<Operators>,
    pub expects_conflicts: bool,
    pub descriptions: Vec<Saying>,
    pub hints: Vec<Saying>,
    pub corrections: Vec<Saying>,
    pub transparent: Vec<Piece>,
    pub has_ast: bool,
    pub has_bars: bool,
    /// The rules that were probably meant to be tokens.
    pub lexical_rules: Vec<String>,
    /// The files that it has been joined from, the importing one first. Empty if there is just one.
    pub parts: Vec<Part>,
}

/// One of the files of a grammar, and how it is spelt.
#[derive(Clone)]
pub(crate) struct Part {
    pub text: Range<usize>,
    pub is_ebnf: bool,
    pub is_compact: bool,
}

/// A dialect of EBNF, as `%ebnf` names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    W3c,
    Iso,
    Wirth,
}

impl Dialect {
    pub(crate) fn named(name: &str) -> Option<Self> {
        let all = [("w3c", Self::W3c), ("iso", Self::Iso), ("wirth", Self::Wirth)];
        all.into_iter()
            .find(|(own, _)| own.eq_ignore_ascii_case(name.trim_matches(is_blank)))
            .map(|(_, dialect)| dialect)
    }
}

#[derive(Clone)]
pub(crate) struct Alternative {
    /// A position in [`File::heads`].
    pub head: usize,
    pub pieces: Vec<Piece>,
    /// The alternative, or if it is empty, the arrow or bar before it.
    pub span: Span,
    /// The name after `%as`.
    pub variant: Option<String>,
}

impl Alternative {
    pub(crate) fn new(head: usize, pieces: Vec<Piece>, span: Span) -> Self {
        Self { head, pieces, span, variant: None }
    }

    /// The same alternative, spelt out as `pieces`.
    pub(crate) fn with(&self, pieces: Vec<Piece>) -> Self {
        Self { pieces, variant: self.variant.clone(), ..*self }
    }
}

/// A line such as `%left + -`.
pub(crate) struct Operators {
    pub associativity: Associativity,
    pub names: Vec<Piece>,
    pub span: Span,
}

pub(crate) struct Token {
    pub name: Piece,
    /// A regex, or a quoted spelling.
    pub pattern: Option<Piece>,
}

/// What a line `%describe`, `%hint` or `%correct` says of one symbol or text.
pub(crate) struct Saying {
    pub subject: Piece,
    pub said: Piece,
}

/// A line `%nested`.
pub(crate) struct Nested {
    pub name: Option<Piece>,
    pub opener: Piece,
    pub closer: Piece,
}

/// A rule with all its alternatives, wherever they are written.
pub(crate) struct Definition<'f> {
    pub head: &'f Head,
    pub alternatives: Vec<&'f [Piece]>,
}

pub(crate) type Definitions<'f> = HashMap<&'f str, Definition<'f>>;

impl File {
    pub(crate) fn definitions(&self) -> Definitions<'_> {
        let mut definitions = Definitions::new();
        for Alternative { head, pieces, .. } in &self.alternatives {
            let head = &self.heads[*head];
            let definition =
                definitions.entry(&head.name).or_insert(Definition { head, alternatives: Vec::new() });
            definition.alternatives.push(pieces);
        }
        definitions
    }

    /// The pieces of all alternatives.
    pub(crate) fn pieces(&self) -> impl Iterator<Item = &Piece> {
        self.alternatives.iter().flat_map(|alternative| &alternative.pieces)
    }

    /// The pieces of the directives that list terminals.
    pub(crate) fn listed_terminals(&mut self) -> impl Iterator<Item = &mut Piece> {
        let levels = self.levels.iter_mut().flat_map(|line| &mut line.names);
        levels.chain(&mut self.greedy).chain(&mut self.contextual).chain(self.preferred.iter_mut().flatten())
    }

    pub(crate) fn is_imported(&self, span: Span) -> bool {
        self.parts.get(1).is_some_and(|first| span.start >= first.text.start)
    }

    /// Adds a rule that the user did not write.
    pub(crate) fn add_rule(
        &mut self,
        name: String,
        making: Making,
        span: Span,
        alternatives: Vec<Vec<Piece>>,
    ) {
        let head = self.heads.len();
        self.heads.push(Head { name, span, bracketed: false, arrow: "", making });
        self.alternatives.extend(alternatives.into_iter().map(|pieces| Alternative::new(head, pieces, span)));
    }

    /// Drops the rules that the user did not write, and that no written one leads to any more.
    pub(crate) fn drop_unused_constructs(&mut self) {
        let written =
            self.heads.iter().filter(|head| head.making == Making::Written).map(|head| head.name.as_str());
        let needed: HashSet<String> =
            reachable(&self.definitions(), written, |_| false).into_iter().map(String::from).collect();
        self.retain_rules(|head| needed.contains(&head.name));
    }

    pub(crate) fn retain_rules(&mut self, stays: impl Fn(&Head) -> bool) {
        let mut kept = 0;
        let positions = Vec::from_iter(self.heads.iter().map(|head| {
            kept += usize::from(stays(head));
            stays(head).then(|| kept - 1)
        }));
        self.heads.retain(stays);
        self.alternatives.retain_mut(|alternative| {
            positions[alternative.head].map(|head| alternative.head = head).is_some()
        });
    }
}

/// The names of `roots` and of every rule that they lead to, without passing through one that `ends` the way.
pub(crate) fn reachable<'f>(
    definitions: &Definitions<'f>,
    roots: impl IntoIterator<Item = &'f str>,
    ends: impl Fn(&str) -> bool,
) -> HashSet<&'f str> {
    let (mut reached, mut pending) = (HashSet::new(), Vec::from_iter(roots));
    while let Some(name) = pending.pop() {
        if let Some(definition) = definitions.get(name).filter(|_| !ends(name) && reached.insert(name)) {
            let pieces = definition.alternatives.iter().copied().flatten();
            pending.extend(pieces.filter(|piece| piece.kind == Kind::Rule).map(|piece| piece.text.as_str()));
        }
    }
    reached
}
