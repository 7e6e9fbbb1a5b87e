//! How each rule and terminal is spelt, so that no two are alike and each reads back as itself.

use std::collections::HashSet;

use crate::base::ids::{IdVec, RuleId, TokenId};
use crate::bnf::Bnf;
use crate::grammar::{Grammar, Lexicon, Origin, Pattern};
use crate::notation::common::spelling::{
    LONGEST_NAME, arrow_at, closing_quote, hyphenated_ends, is_bar, is_blank, is_epsilon, is_in_word,
    normalised, stands_alone, word_length,
};

/// The most primes in a name. More cannot be counted at a glance.
const MOST_PRIMES: usize = 3;

pub(crate) struct Names {
    pub rules: IdVec<RuleId, String>,
    pub tokens: IdVec<TokenId, String>,
    /// The patterns of each terminal that does not simply match its own spelling.
    pub patterns: IdVec<TokenId, Vec<Pattern>>,
    /// The name of each terminal: unquoted, unless it could be mistaken for another terminal, for `$` or for
    /// `ε`.
    pub plain_tokens: IdVec<TokenId, String>,
}

impl Names {
    pub(crate) fn new(grammar: &Grammar, bnf: &Bnf) -> Self {
        let mut taken = HashSet::new();
        let stems: IdVec<RuleId, String> =
            grammar.rules.map(|rule| unique(stem(&rule.name, rule.origin), &mut taken));
        let patterns = declared_patterns(grammar);
        let (tokens, plain_tokens) = token_names(grammar, &patterns, &taken);
        taken.extend(grammar.terminals.iter().map(|terminal| terminal.name.clone()));
        let mut helpers = grammar.rules.map(|_| 0);
        let mut is_named = grammar.rules.map(|_| false);
        let rules = bnf.rules.map(|rule| {
            let stem = &stems[rule.origin];
            if rule.role.is_whole() && !std::mem::replace(&mut is_named[rule.origin], true) {
                return rule_spelling(stem);
            }
            loop {
                helpers[rule.origin] += 1;
                let name = match helpers[rule.origin] {
                    primes @ ..=MOST_PRIMES => format!("{stem}{}", "'".repeat(primes)),
                    number => format!("{}_{number}'", stem.trim_end_matches('\'')),
                };
                if taken.insert(name.clone()) {
                    break rule_spelling(&name);
                }
            }
        });
        Self { rules, tokens, patterns, plain_tokens }
    }
}

pub(super) fn unique(wanted: String, taken: &mut HashSet<String>) -> String {
    let (mut name, mut number) = (wanted.clone(), 1);
    while !taken.insert(name.clone()) {
        number += 1;
        name = format!("{wanted}_{number}");
    }
    name
}

/// A name that can stand between `<` and `>`. A made-up one loses its blanks, which separate symbols.
fn stem(name: &str, origin: Origin) -> String {
    if origin == Origin::Written && is_bare_rule(name) {
        return name.into();
    }
    let name = normalised(name).replace(char::is_control, "_");
    let name = if origin == Origin::Written { name } else { name.replace(", ", ",").replace(is_blank, "·") };
    let mut stem = String::new();
    // The rest of the room is for a helper's number.
    for (at, character) in name.char_indices().take(LONGEST_NAME - 20) {
        let looks_like_head =
            stem.trim_end_matches([' ', '\'']).ends_with(['>', '⟩']) && arrow_at(&name[at..]).is_some();
        stem.extend(looks_like_head.then_some('·').into_iter().chain([character]));
    }
    stem.trim_matches(is_blank).into()
}

fn is_bare_rule(name: &str) -> bool {
    hyphenated_ends(name).last() == Some(name.len()) && !is_epsilon(name)
}

fn rule_spelling(name: &str) -> String {
    if is_bare_rule(name) { name.into() } else { format!("<{name}>") }
}

/// Whether `%ignore-case` says what the literals need.
pub(super) fn all_ignore_case(patterns: &[Pattern]) -> bool {
    let mut literals = patterns.iter().filter(|pattern| pattern.literal().is_some()).peekable();
    literals.peek().is_some() && literals.all(|literal| literal.manner.ignores_case)
}

fn declared_patterns(grammar: &Grammar) -> IdVec<TokenId, Vec<Pattern>> {
    let ignores_case = matches!(&grammar.lexicon, Lexicon::BuiltIn(all) if all_ignore_case(all));
    let mut patterns: IdVec<TokenId, Vec<Pattern>> = grammar.terminals.map(|_| Vec::new());
    if let Lexicon::BuiltIn(all) = &grammar.lexicon {
        let written = all.iter().filter(|pattern| !pattern.span.range().is_empty());
        for (token, pattern) in written.filter_map(|pattern| Some((pattern.token?, pattern))) {
            patterns[token].push(pattern.clone());
        }
    }
    for (token, terminal) in grammar.terminals.entries() {
        if matches!(&patterns[token][..], [only] if only.literal() == Some(&terminal.name) && only.manner.ignores_case == ignores_case)
        {
            patterns[token].clear();
        }
    }
    patterns
}

/// The names of the terminals. Those that match their own spelling are named first, since they cannot give
/// way.
fn token_names(
    grammar: &Grammar,
    patterns: &IdVec<TokenId, Vec<Pattern>>,
    rules: &HashSet<String>,
) -> (IdVec<TokenId, String>, IdVec<TokenId, String>) {
    let mut spelt = grammar.terminals.map(|terminal| terminal.name.clone());
    let mut plain = spelt.clone();
    let is_declared = |token: &TokenId| {
        !patterns[*token].is_empty()
            || grammar.indentation.is_some_and(|layout| layout.tokens().contains(token))
    };
    let (declared, literal): (Vec<_>, Vec<_>) =
        spelt.ids().filter(|token| token.is_written()).partition(is_declared);
    let is_bare = |name: &str| is_word(name) && !rules.contains(name);
    let bare_declared: HashSet<String> =
        declared.iter().map(|&token| spelt[token].clone()).filter(|name| is_bare(name)).collect();
    let mut taken = HashSet::new();
    for token in literal {
        let name = unique(spelt[token].clone(), &mut taken);
        let is_shadowed = bare_declared.contains(&name);
        let stands_bare = (is_bare(&name) && !looks_like_rule(&name, rules) && !is_shadowed)
            || is_plain_punctuation(&name, grammar);
        spelt[token] = if stands_bare { name.clone() } else { quoted(&name) };
        plain[token] = if is_shadowed || name == "$" || name == "ε" { quoted(&name) } else { name };
    }
    let mut bare_taken = rules.clone();
    for token in declared {
        let name = spelt[token].clone();
        if is_bare(&name) && bare_taken.insert(name.clone()) {
            taken.insert(name);
        } else {
            plain[token] = unique(name, &mut taken);
            spelt[token] = quoted(&plain[token]);
        }
    }
    taken.extend(bare_taken);
    spelt[TokenId::RECOVERY] = unique("error".into(), &mut taken);
    plain[TokenId::RECOVERY] = spelt[TokenId::RECOVERY].clone();
    (spelt, plain)
}

fn is_word(name: &str) -> bool {
    !name.is_empty() && word_length(name) == name.len() && normalised(name) == name && !is_epsilon(name)
}

/// Whether `word` needs quotes to draw no warning, as `B` and `aSb` do.
fn looks_like_rule(word: &str, rules: &HashSet<String>) -> bool {
    let mut capitals = word.matches(char::is_uppercase).peekable();
    capitals.peek().is_some_and(|&first| first == word.trim_end_matches('\''))
        || (capitals.peek().is_some() && capitals.all(|capital| rules.contains(capital)))
}

fn is_plain_punctuation(name: &str, grammar: &Grammar) -> bool {
    let is_special = |character: char| {
        is_in_word(character)
            || is_blank(character)
            || is_bar(character)
            || character.is_control()
            || closing_quote(character).is_some()
    };
    let opens_label = !grammar.labels.is_empty() && name.contains(['{', '}']);
    let is_one_symbol = name.chars().count() == 1 || !name.contains(stands_alone);
    let is_reserved = matches!(name, "" | "$" | "#" | "//")
        || arrow_at(name).is_some()
        || (name.contains('<') && name.contains('>'));
    is_one_symbol && !name.contains(is_special) && !opens_label && !is_reserved
}

pub(super) fn quoted(text: &str) -> String {
    let escaped = text.chars().map(|character| match character {
        '"' | '\\' | '\n' | '\r' | '\t' => character.escape_default().to_string(),
        _ if character.is_control() || is_blank(character) && character != ' ' => {
            character.escape_unicode().to_string()
        }
        _ => character.to_string(),
    });
    format!("\"{}\"", String::from_iter(escaped))
}
