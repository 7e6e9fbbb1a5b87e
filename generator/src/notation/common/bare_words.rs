//! In a file that quotes its terminals, a bare word is a name. One that nothing defines is likely a slip.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::Range;

use super::head::Making;
use super::outline::DefinedNames;
use super::spelling::is_in_word;
use super::symbols::{Kind, Piece};
use super::syntax::{File, Part};
use crate::Diagnostics;
use crate::base::ordering::OrderBy;
use crate::diagnostics::suggest::nearest;
use crate::diagnostics::textbook::undefined_word;

/// The most words that are reported. Each costs a search of all names.
const MOST_REPORTED: usize = 20;

fn is_undefined(piece: &Piece, defined: &DefinedNames) -> bool {
    piece.kind == Kind::Bare && !defined.tokens.contains(&piece.text)
}

/// The files of a grammar that quote their terminals.
pub(crate) struct Quoting(Vec<Range<usize>>);

impl Quoting {
    pub(crate) fn of(file: &File, defined: &DefinedNames) -> Self {
        let whole = [Part { text: 0..usize::MAX, is_ebnf: file.is_ebnf, is_compact: defined.compact }];
        let parts = if file.parts.is_empty() { &whole } else { &file.parts[..] };
        Self(
            parts
                .iter()
                .filter(|part| quotes_terminals(file, part, defined))
                .map(|part| part.text.clone())
                .collect(),
        )
    }

    pub(crate) fn holds_at(&self, piece: &Piece) -> bool {
        self.0.iter().any(|text| text.contains(&piece.span.start))
    }
}

/// Whether a file quotes its terminals. EBNF needs quotes around punctuation, so any quote shows the habit.
/// In textbook notation, no punctuation may be bare, and at least as many terminals must be quoted as are
/// not.
fn quotes_terminals(file: &File, part: &Part, defined: &DefinedNames) -> bool {
    let pieces = || file.pieces().filter(|piece| part.text.contains(&piece.span.start));
    let quoted = HashSet::<&str>::from_iter(
        pieces().filter(|piece| piece.kind == Kind::Quoted).map(|piece| &*piece.text),
    );
    let bare = HashSet::<&str>::from_iter(
        pieces().filter(|piece| is_undefined(piece, defined)).map(|piece| &*piece.text),
    );
    let is_consistent = || {
        quoted.len() >= bare.len()
            && bare.iter().all(|word| word.starts_with(is_in_word))
            && pieces().any(|piece| defined.needs_no_quotes(piece))
    };
    !part.is_compact && !quoted.is_empty() && (part.is_ebnf || is_consistent())
}

pub(crate) fn check(file: &File, defined: &DefinedNames, quoting: &Quoting, diagnostics: &mut Diagnostics) {
    let doubted = BTreeMap::from_iter(file.doubted.iter().map(|span| (span.start, span.end)));
    let is_doubted = |word: &Piece| {
        doubted.range(..=word.span.start).next_back().is_some_and(|(_, &end)| word.span.end <= end)
    };
    let mut uses: HashMap<&str, Vec<_>> = HashMap::new();
    for alternative in &file.alternatives {
        let symbols = alternative.pieces.iter().take_while(|piece| piece.kind != Kind::Precedence);
        for word in symbols
            .filter(|piece| is_undefined(piece, defined) && quoting.holds_at(piece) && !is_doubted(piece))
        {
            uses.entry(&word.text).or_default().push(word.span);
        }
    }
    let mut uses = Vec::from_iter(uses);
    for (_, spans) in &mut uses {
        spans.sort();
        spans.dedup();
    }
    uses.order_by(|(_, spans)| spans[0]);
    let rules =
        file.heads.iter().filter(|head| head.making == Making::Written).map(|head| head.name.as_str());
    let tokens = file.tokens.iter().map(|token| &token.name).chain(file.layout.iter().flatten());
    let names = rules.chain(tokens.filter(|name| name.kind == Kind::Bare).map(|name| name.text.as_str()));
    for (word, spans) in uses.iter().take(MOST_REPORTED) {
        diagnostics.push(undefined_word(spans, word, nearest(word, names.clone())));
    }
}
