//! In a file that quotes its terminals, a bare word is a name. One that nothing defines is likely a slip.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::head::Making;
use super::outline::DefinedNames;
use super::spelling::is_in_word;
use super::symbols::{Kind, Piece};
use super::syntax::File;
use crate::Diagnostics;
use crate::diagnostics::suggest::nearest;
use crate::diagnostics::textbook::undefined_word;

/// The most words that are reported. Each costs a search of all names.
const MOST_REPORTED: usize = 20;

fn is_undefined(piece: &Piece, defined: &DefinedNames) -> bool {
    piece.kind == Kind::Bare && !defined.tokens.contains(&piece.text)
}

/// Whether the file quotes its terminals. EBNF needs quotes around punctuation, so any quote shows the habit.
/// In textbook notation, no punctuation may be bare, and at least as many terminals must be quoted as are
/// not.
pub(crate) fn quotes_terminals(file: &File, defined: &DefinedNames) -> bool {
    let quoted = HashSet::<&str>::from_iter(
        file.pieces().filter(|piece| piece.kind == Kind::Quoted).map(|piece| &*piece.text),
    );
    let bare = HashSet::<&str>::from_iter(
        file.pieces().filter(|piece| is_undefined(piece, defined)).map(|piece| &*piece.text),
    );
    let is_consistent = || {
        quoted.len() >= bare.len()
            && bare.iter().all(|word| word.starts_with(is_in_word))
            && file.pieces().any(|piece| defined.needs_no_quotes(piece))
    };
    !defined.compact && !quoted.is_empty() && (file.is_ebnf || is_consistent())
}

pub(crate) fn check(file: &File, defined: &DefinedNames, diagnostics: &mut Diagnostics) {
    let doubted = BTreeMap::from_iter(file.doubted.iter().map(|span| (span.start, span.end)));
    let is_doubted = |word: &Piece| {
        doubted.range(..=word.span.start).next_back().is_some_and(|(_, &end)| word.span.end <= end)
    };
    let mut uses: HashMap<&str, Vec<_>> = HashMap::new();
    for alternative in &file.alternatives {
        let symbols = alternative.pieces.iter().take_while(|piece| piece.kind != Kind::Precedence);
        for word in symbols.filter(|piece| is_undefined(piece, defined) && !is_doubted(piece)) {
            uses.entry(&word.text).or_default().push(word.span);
        }
    }
    let mut uses = Vec::from_iter(uses);
    for (_, spans) in &mut uses {
        spans.sort();
        spans.dedup();
    }
    uses.sort_by_key(|(_, spans)| spans[0]);
    let rules =
        file.heads.iter().filter(|head| head.making == Making::Written).map(|head| head.name.as_str());
    let tokens = file.tokens.iter().map(|token| &token.name).chain(file.layout.iter().flatten());
    let names = rules.chain(tokens.filter(|name| name.kind == Kind::Bare).map(|name| name.text.as_str()));
    for (word, spans) in uses.iter().take(MOST_REPORTED) {
        diagnostics.push(undefined_word(spans, word, nearest(word, names.clone())));
    }
}
