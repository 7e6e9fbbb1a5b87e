//! The rule that stands for an option, a group, a repetition or an exception.

use std::collections::{HashMap, HashSet};

use crate::base::source::Span;
use crate::diagnostics::shortened;
use crate::notation::common::head::Making;
use crate::notation::common::symbols::{Kind, Piece};
use crate::notation::common::syntax::{Alternative, File};

/// The most characters of a made-up name that are kept.
const LONGEST_NAME: usize = 60;

/// One alternative within a rule or brackets.
#[derive(Clone)]
pub(crate) struct Sequence {
    pub pieces: Vec<Piece>,
    pub span: Span,
}

impl Sequence {
    /// The one character that it matches, if it is a single terminal.
    pub(crate) fn character(&self) -> Option<char> {
        if let [only] = &self.pieces[..] { only.character() } else { None }
    }
}

type Key = (Making, Vec<Vec<(Kind, String, Option<String>)>>);

/// The names of the rules that have been made for a grammar. Equal constructs share one, in whichever file they are, since
/// two lists of the same thing could not be told apart otherwise.
#[derive(Default)]
pub(crate) struct ConstructNames {
    by_content: HashMap<Key, String>,
    taken: HashSet<String>,
}

/// Makes the rules.
pub(crate) struct Constructs<'a> {
    pub file: &'a mut File,
    text: &'a str,
    names: &'a mut ConstructNames,
}

impl<'a> Constructs<'a> {
    /// No made-up rule will get one of the `written` names.
    pub(crate) fn new(
        file: &'a mut File,
        text: &'a str,
        names: &'a mut ConstructNames,
        written: &HashSet<String>,
    ) -> Self {
        names.taken.extend(written.iter().cloned());
        Self { file, text, names }
    }

    /// The pieces that read one of `choices`, which are written at `span`.
    pub(crate) fn group(&mut self, mut choices: Vec<Sequence>, span: Span) -> Vec<Piece> {
        if choices.len() == 1 {
            choices.remove(0).pieces
        } else {
            vec![self.rule(Making::Choice, choices, span, "")]
        }
    }

    pub(crate) fn option(&mut self, mut choices: Vec<Sequence>, span: Span) -> Piece {
        choices.push(Sequence { pieces: Vec::new(), span });
        self.rule(Making::Choice, choices, span, "")
    }

    pub(crate) fn at_least_one(&mut self, choices: Vec<Sequence>, span: Span) -> Piece {
        self.rule(Making::Repetition, choices, span, "")
    }

    pub(crate) fn any_number(&mut self, choices: Vec<Sequence>, span: Span) -> Piece {
        let list = self.rule(Making::Repetition, choices, span, "+");
        self.option(vec![Sequence { pieces: vec![list], span }], span)
    }

    pub(crate) fn up_to(&mut self, most: usize, once: Sequence) -> Piece {
        let span = once.span;
        self.rule(Making::UpTo(most), vec![once], span, "")
    }

    pub(crate) fn exception(&mut self, kept: Sequence, removed: Sequence) -> Piece {
        let span = kept.span.to(removed.span);
        self.rule(Making::Exception, vec![kept, removed], span, "")
    }

    /// The rule for `choices`. It is named as it is written, with `ending` after that or in place of a last
    /// `*`.
    fn rule(&mut self, making: Making, mut choices: Vec<Sequence>, span: Span, ending: &str) -> Piece {
        let parts = |choice: &Sequence| {
            choice.pieces.iter().map(|piece| (piece.kind, piece.text.clone(), piece.label.clone())).collect()
        };
        let key = (making.clone(), choices.iter().map(parts).collect());
        if let Some(name) = self.names.by_content.get(&key) {
            return Piece::new(Kind::Rule, name.clone(), span);
        }
        let written = &self.text[span.range()];
        let written = written.strip_suffix(['*', '∗']).filter(|_| !ending.is_empty()).unwrap_or(written);
        let words = Vec::from_iter(written.split_whitespace().take(LONGEST_NAME));
        let mut name = shortened(&words.join(" "), LONGEST_NAME) + ending;
        while !self.names.taken.insert(name.clone()) {
            name += &self.names.by_content.len().to_string();
        }
        self.names.by_content.insert(key, name.clone());
        let piece = Piece::new(Kind::Rule, name.clone(), span);
        if making == Making::Repetition {
            let longer = |choice: &Sequence| Sequence {
                pieces: [std::slice::from_ref(&piece), &choice.pieces].concat(),
                span,
            };
            choices.extend(Vec::from_iter(choices.iter().map(longer)));
        }
        let head = self.file.heads.len();
        self.file.add_rule(name, making, span, Vec::new());
        self.add_alternatives(head, choices);
        piece
    }

    pub(crate) fn add_alternatives(&mut self, head: usize, choices: Vec<Sequence>) {
        let alternatives =
            choices.into_iter().map(|choice| Alternative::new(head, choice.pieces, choice.span));
        self.file.alternatives.extend(alternatives);
    }
}
