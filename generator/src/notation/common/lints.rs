//! Warnings for text that is a grammar, but probably not the one that was meant.
//!
//! Each concerns a terminal without quotes, so quoting it or naming it in `%token` silences it.

use std::collections::{HashMap, HashSet};

use super::bare_words::Quoting;
use super::head::Making;
use super::outline::DefinedNames;
use super::spelling::{after_primes, is_in_word};
use super::symbols::{Kind, Piece};
use super::syntax::File;
use crate::diagnostics::ebnf::end_without_declaration;
use crate::diagnostics::suggest::nearest;
use crate::diagnostics::textbook as mistake;
use crate::{Diagnostic, Diagnostics};

/// The most letters that all searches for a near name may compare. Each passes over all rules.
const SEARCH_BUDGET: usize = 200_000;

/// Gives the warnings. In a file that is `quoting` its terminals, words with no rule are left to `bare_words`, which
/// names them all.
pub(crate) fn check(
    file: &mut File,
    defined: &DefinedNames,
    quoting: &Quoting,
    diagnostics: &mut Diagnostics,
) {
    let mut lints = Lints {
        file,
        quoting,
        defined,
        uses: HashMap::new(),
        alternatives: HashMap::new(),
        has_letter_rules: file.heads.iter().any(|head| is_capital_letter(&head.name)),
        budget: SEARCH_BUDGET,
        searched: HashSet::new(),
    };
    for alternative in &file.alternatives {
        *lints.alternatives.entry(&file.heads[alternative.head].name).or_default() += 1;
        alternative.pieces.iter().for_each(|piece| *lints.uses.entry(&piece.text).or_default() += 1);
    }
    // One warning of each kind names the cause; the rest would repeat it.
    let (mut codes, mut doubted) = (Vec::new(), Vec::new());
    for alternative in &file.alternatives {
        let rule = &file.heads[alternative.head].name;
        for (at, piece) in alternative.pieces.iter().enumerate() {
            let is_plain = piece.kind == Kind::Bare && !defined.tokens.contains(&piece.text);
            let doubt = is_plain.then(|| lints.doubt(rule, &alternative.pieces, at)).flatten();
            if let Some(warning) = doubt.filter(|warning| !codes.contains(&warning.code())) {
                codes.push(warning.code());
                doubted.push(piece.span);
                diagnostics.push(warning);
            }
        }
    }
    file.doubted.extend(doubted);
}

struct Lints<'a> {
    file: &'a File,
    quoting: &'a Quoting,
    defined: &'a DefinedNames,
    uses: HashMap<&'a str, usize>,
    /// The number of alternatives of each rule.
    alternatives: HashMap<&'a str, usize>,
    has_letter_rules: bool,
    budget: usize,
    searched: HashSet<String>,
}

impl Lints<'_> {
    fn doubt(&mut self, rule: &str, pieces: &[Piece], at: usize) -> Option<Diagnostic> {
        let (Piece { text, span, .. }, after) = (&pieces[at], &pieces[at + 1..]);
        match text.as_str() {
            "/" => {
                let is_only_separator = !self.file.has_bars && self.alternatives[rule] == 1;
                let precedes_empty = after.first().is_some_and(|next| next.kind == Kind::Empty);
                (precedes_empty || (is_only_separator && at > 0 && !after.is_empty()))
                    .then(|| mistake::slash_between_alternatives(*span))
            }
            "%" => {
                let keyword =
                    after.first().filter(|next| next.text == "as" && next.span.start == span.end)?;
                Some(mistake::variant_outside_ebnf(span.to(keyword.span)))
            }
            "#" | "//" => {
                let is_prose = |piece: &&Piece| {
                    piece.kind == Kind::Bare
                        && piece.text.starts_with(is_in_word)
                        && self.uses[piece.text.as_str()] == 1
                };
                let reads_as_prose = after.iter().take(3).filter(is_prose).any(|word| word.text.len() > 2);
                (at > 0 && reads_as_prose).then(|| mistake::comment_after_symbols(*span, text))
            }
            "λ" | "Λ" | "∈" | "€" | "є" | "eps" | "Epsilon" | "EPSILON" | "empty" | "Empty" | "EMPTY"
                if pieces.len() == 1 =>
            {
                Some(mistake::epsilon_look_alike(*span, text))
            }
            "EOF" if self.file.is_ebnf && after.is_empty() => Some(end_without_declaration(*span)),
            // Where rules have no brackets, those of `List<int>` are plainly terminals.
            "<" if self.defined.bare_rules.is_empty() || self.is_lone_name(pieces, at) => {
                let closer = after.iter().take(8).position(|piece| piece.text.starts_with('>'))?;
                let (first, last) = (after.first()?, &after[closer]);
                (closer > 0 && first.span.start == span.end && first.text.starts_with(is_in_word)).then(
                    || {
                        let name: String = after[..closer].iter().map(|piece| piece.text.as_str()).collect();
                        mistake::name_without_rule(
                            span.to(last.span),
                            &format!("<{name}>"),
                            self.near_rule(&name),
                        )
                    },
                )
            }
            word if self.is_run_together(word) => Some(mistake::symbols_run_together(*span, word)),
            _ if self.quoting.holds_at(&pieces[at]) => None,
            word => self.missing_rule(word).map(|near| mistake::name_without_rule(*span, word, near)),
        }
    }

    /// Whether the `<` at this position begins a `<word>` that touches nothing before it, and has no rule.
    fn is_lone_name(&self, pieces: &[Piece], at: usize) -> bool {
        let touches = |one: &Piece, other: &Piece| one.span.end == other.span.start;
        !pieces[..at].last().is_some_and(|before| touches(before, &pieces[at]))
            && matches!(&pieces[at + 1..], [name, closer, ..] if name.kind == Kind::Bare && touches(name, closer))
    }

    /// Whether `word` is like `aSb`: each of its capitals is a rule, and it is no ordinary word such as
    /// `True`.
    fn is_run_together(&self, word: &str) -> bool {
        let mut capitals = word.match_indices(char::is_uppercase).peekable();
        let is_ordinary = word.len() > 3 && word.chars().skip(1).all(char::is_lowercase);
        let is_rule = |(at, capital): (usize, &str)| {
            self.defined.bare_rules.contains(&word[at..after_primes(word, at + capital.len())])
        };
        capitals.peek().is_some() && !is_ordinary && capitals.all(is_rule)
    }

    /// `Some` for a terminal that is spelt like the rules, with the rule that it may be a slip for.
    fn missing_rule(&mut self, word: &str) -> Option<Option<&str>> {
        if self.has_letter_rules && is_capital_letter(word) {
            return Some(None);
        }
        let is_capitalised = word.starts_with(char::is_uppercase) && word.contains(char::is_lowercase);
        let is_long_name = word.len() > 4 && word.contains(char::is_lowercase);
        if !is_capitalised && !is_long_name {
            return None;
        }
        // `Print → print E` is no slip, and neither is `items → item items`.
        let near = self.near_rule(word)?;
        let same_case = near.starts_with(char::is_uppercase) == is_capitalised;
        (same_case && near != format!("{word}s")).then_some(Some(near))
    }

    /// The rule that `name` may be a slip for. Only its first use is searched for.
    fn near_rule(&mut self, name: &str) -> Option<&str> {
        if self.budget == 0 || !self.searched.insert(name.into()) {
            return None;
        }
        let rules = self
            .file
            .heads
            .iter()
            .filter(|head| head.making == Making::Written)
            .map(|head| head.name.as_str());
        let similar: Vec<_> = rules.filter(|rule| rule.len().abs_diff(name.len()) <= 1).collect();
        let cost = self.file.heads.len() + similar.len() * name.len().min(64).pow(2);
        self.budget = self.budget.saturating_sub(cost);
        (self.budget > 0).then(|| nearest(name, similar))?
    }
}

fn is_capital_letter(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && name.trim_end_matches('\'').chars().count() == 1
}
