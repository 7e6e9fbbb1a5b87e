//! An `expected` list in a few of the grammar's own words.
//!
//! ```text
//! "(" "-" Name Number        ⇒      an expression
//! ")" "*" "+" "-" "/"        ⇒      an operator or `)`
//! ```

use super::vocabulary::{KindSet, Vocabulary};
use crate::alloc::format;
use crate::alloc::string::String;
use crate::alloc::vec::Vec;
use crate::lexer::lexeme::RECOVERY;

const MOST_LISTED: usize = 8;
/// Fewer operators than this are listed as they are.
const FEWEST_OPERATORS: usize = 3;
/// So many infix signs may be there because they begin an operand, as `+`, `-` and `*` do in C.
const MOST_PREFIXES: usize = 3;

/// What could come, as the end of a sentence.
pub fn in_words(expected: &[String], vocabulary: &Vocabulary<'_>) -> String {
    let all = with_kinds(expected, vocabulary.names);
    let count = |tokens: &[(usize, &str)], set: KindSet<'_>| {
        tokens.iter().filter(|token| set.contains(token.0)).count()
    };
    let (mut listed, mut left) = (Vec::new(), all.clone());
    let signs = count(&all, vocabulary.infix_signs);
    if (signs > MOST_PREFIXES || 2 * signs > vocabulary.infix_signs.count())
        && count(&all, vocabulary.operators) >= FEWEST_OPERATORS
    {
        listed.push("an operator");
        left.retain(|token| !vocabulary.operators.contains(token.0));
    }
    for &(phrase, first) in vocabulary.phrases {
        if 2 * left.len() > first.count()
            && 2 * count(&left, first) > first.count()
            && count(&all, first) == first.count()
            && !listed.contains(&phrase)
        {
            listed.push(phrase);
            left.retain(|token| !first.contains(token.0));
        }
    }
    let is_cut = listed.len() + left.len() > MOST_LISTED;
    if is_cut {
        // What ends or separates something is the likeliest to be missing.
        let separates = |kind: usize| matches!(vocabulary.spellings.get(kind), Some(("," | ";" | "\n", _)));
        left.sort_by_key(|&(kind, _)| !separates(kind) && vocabulary.pairs.iter().all(|pair| pair.1 != kind));
    }
    listed.extend(left.iter().take(MOST_LISTED).map(|token| vocabulary.alias(token.1)));
    match listed.split_last() {
        None => String::from("the end of the input"),
        Some(_) if is_cut => format!("{} or something else", listed[..MOST_LISTED - 1].join(", ")),
        Some((only, [])) => String::from(*only),
        Some((last, others)) => format!("{} or {last}", others.join(", ")),
    }
}

/// Each name after its kind. A parser lists them in the order of `names`, and any other gets a kind that is in no set.
fn with_kinds<'e>(expected: &'e [String], names: &[&str]) -> Vec<(usize, &'e str)> {
    let mut rest = names.iter().enumerate().skip(RECOVERY + 1);
    let mut kind_of = |name: &str| rest.find(|(_, own)| **own == name).map_or(usize::MAX, |(kind, _)| kind);
    expected.iter().map(|name| (kind_of(name), name.as_str())).collect()
}
