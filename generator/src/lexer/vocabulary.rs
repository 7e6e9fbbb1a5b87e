//! What messages for people call a grammar's tokens.

use unleft_templates::messages::explain::Vocabulary;

use super::examples::{self, Example};
use crate::base::ids::{IdVec, TokenId};
use crate::grammar::{Grammar, Lexicon, Origin, Pattern, Symbol};
use crate::lexer::{Lexer, Scanners};

/// The lists of a [`Vocabulary`].
#[derive(Clone, Debug)]
pub(crate) struct Words<'a> {
    pub lexer: &'a Lexer,
    pub aliases: Vec<(String, String)>,
    pub keywords: Vec<(String, String)>,
    pub quotes: String,
    pub examples: IdVec<TokenId, Example>,
}

impl<'a> Words<'a> {
    pub(crate) fn of(grammar: &Grammar, lexer: &'a Lexer) -> Self {
        let (examples, scanners) = (examples::of(grammar, lexer), &lexer.scanners());
        let mut words =
            Self { lexer, aliases: Vec::new(), keywords: Vec::new(), quotes: String::new(), examples };
        let rule_names = names_from_rules(grammar);
        for (token, terminal) in grammar.terminals.entries().filter(|(token, _)| token.is_written()) {
            let alias = match rule_names[token] {
                _ if terminal.display.starts_with('"') => format!("`{}`", terminal.name.replace('\n', "\\n")),
                Some(rule) if terminal.display.ends_with(['"', '#']) => rule.to_owned(),
                None if terminal.display.ends_with(['"', '#']) => {
                    format!("text matching `{}`", terminal.name)
                }
                _ => continue,
            };
            words.aliases.push((terminal.display.clone(), alias));
        }
        if let Lexicon::BuiltIn(patterns) = &grammar.lexicon {
            let literals =
                patterns.iter().filter(|pattern| !pattern.manner.is_contextual).filter_map(Pattern::literal);
            let literals = literals.filter_map(|word| Some((word, token_it_would_be(word, scanners)?)));
            words.keywords = literals
                .map(|(word, token)| (word.into(), grammar.terminals[token].display.clone()))
                .collect();
            words.quotes = "\"'`".chars().filter(|&quote| encloses_a_token(quote, scanners)).collect();
        }
        words
    }

    /// Lends the lists to `use_it`.
    pub(crate) fn with<T>(&self, use_it: impl FnOnce(&Vocabulary<'_>) -> T) -> T {
        fn borrowed(pairs: &[(String, String)]) -> Vec<(&str, &str)> {
            pairs.iter().map(|(left, right)| (left.as_str(), right.as_str())).collect()
        }
        let spellings =
            &Vec::from_iter(self.examples.iter().map(|example| (example.text.as_str(), example.is_fixed)));
        let (tables, openers) = (self.lexer.tables(), self.lexer.automata.openers);
        let opener_length = |text: &str| tables.match_length(openers?, text);
        use_it(&Vocabulary {
            opener_length: Some(&opener_length),
            has_layout: self.lexer.indentation.is_some(),
            spellings,
            aliases: &borrowed(&self.aliases),
            keywords: &borrowed(&self.keywords),
            quotes: &self.quotes,
        })
    }
}

/// The name of each token that a rule consists of: `Number = r"[0-9]+"` names that pattern better than the
/// pattern does.
pub(crate) fn names_from_rules(grammar: &Grammar) -> IdVec<TokenId, Option<&str>> {
    let mut names = grammar.terminals.map(|_| None);
    for rule in grammar.rules.iter().filter(|rule| rule.origin == Origin::Written) {
        if let [only] = rule.productions[..]
            && let [occurrence] = grammar.productions[only].symbols[..]
            && let Symbol::Token(token) = occurrence.symbol
        {
            names[token].get_or_insert(rule.name.as_str());
        }
    }
    names
}

fn encloses_a_token(quote: char, scanners: &Scanners<'_>) -> bool {
    ["", "a", "A", "0"]
        .map(|inside| format!("{quote}{inside}{quote}"))
        .iter()
        .any(|text| scanners.token_of(text, None).is_some())
}

/// The token that a word would be if it were a letter longer, as `iff` is a name.
fn token_it_would_be(word: &str, scanners: &Scanners<'_>) -> Option<TokenId> {
    let last = word.chars().next_back().filter(|last| last.is_alphanumeric())?;
    scanners.token_of(&format!("{word}{last}"), None)
}
