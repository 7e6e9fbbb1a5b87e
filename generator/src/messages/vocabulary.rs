//! What messages for people call a grammar's tokens.

use std::collections::BTreeSet;

use unleft_templates::messages::vocabulary::{KindSet, LayoutKinds, Vocabulary};

use super::operators::Operators;
use super::pairs::Pairs;
use super::phrases::{self, Phrase};
use super::rules::Rules;
use crate::analysis::derivable::left_corners;
use crate::base::TokenSet;
use crate::base::graph::Components;
use crate::base::ids::{Id, IdVec, RuleId, TokenId};
use crate::grammar::{Grammar, Lexicon, Origin, Pattern, Symbol};
use crate::lexer::examples::{self, Example};
use crate::lexer::{Lexer, Scanners};

const LINE_END: &str = "the end of the line";

/// The lists of a [`Vocabulary`].
#[derive(Clone, Debug)]
pub(crate) struct Words<'a> {
    grammar: &'a Grammar,
    pub lexer: &'a Lexer,
    aliases: Vec<(String, String)>,
    phrases: Vec<Phrase>,
    operators: TokenSet,
    infix_signs: TokenSet,
    keywords: Vec<(String, String)>,
    quotes: String,
    examples: IdVec<TokenId, Example>,
    pairs: Pairs,
}

impl<'a> Words<'a> {
    pub(crate) fn of(grammar: &'a Grammar, lexer: &'a Lexer) -> Self {
        let (examples, scanners) = (examples::of(grammar, lexer), &lexer.scanners());
        let (mut keywords, mut quotes) = (Vec::new(), String::new());
        if let Lexicon::BuiltIn(patterns) = &grammar.lexicon {
            let literals =
                patterns.iter().filter(|pattern| !pattern.manner.is_contextual).filter_map(Pattern::literal);
            let literals = literals.filter_map(|word| Some((word, token_it_would_be(word, scanners)?)));
            keywords.extend(
                literals.map(|(word, token)| (word.into(), grammar.terminals[token].display.clone())),
            );
            quotes.extend("\"'`".chars().filter(|&quote| encloses_a_token(quote, scanners)));
        }
        let rules = Rules::new(grammar, &examples);
        let left_corners = left_corners(&rules.bnf, &rules.first.nullable);
        let recursion = Components::of(&left_corners);
        let operators = Operators::of(&rules, &recursion);
        Self {
            grammar,
            lexer,
            aliases: aliases(&rules),
            phrases: phrases::of(&rules, &operators, &left_corners, &recursion),
            pairs: Pairs::of(&rules),
            operators: operators.all,
            infix_signs: operators.infix_signs,
            keywords,
            quotes,
            examples,
        }
    }

    /// Lends the lists to `use_it`.
    pub(crate) fn with<T>(&self, use_it: impl FnOnce(&Vocabulary<'_>) -> T) -> T {
        fn borrowed(pairs: &[(String, String)]) -> Vec<(&str, &str)> {
            pairs.iter().map(|(left, right)| (left.as_str(), right.as_str())).collect()
        }
        fn kinds(pairs: &BTreeSet<(TokenId, TokenId)>) -> Vec<(usize, usize)> {
            pairs.iter().map(|(left, right)| (left.index(), right.index())).collect()
        }
        let Grammar { terminals, wording, indentation, .. } = self.grammar;
        let (tables, openers) = (self.lexer.tables(), self.lexer.automata.openers);
        let opener_length = |text: &str| tables.match_length(openers?, text);
        let layout = indentation.map(|tokens| tokens.tokens().map(Id::index));
        use_it(&Vocabulary {
            names: &Vec::from_iter(terminals.iter().map(|terminal| terminal.display.as_str())),
            aliases: &borrowed(&self.aliases),
            phrases: &Vec::from_iter(
                self.phrases.iter().map(|each| (each.words.as_str(), KindSet(each.first.words()))),
            ),
            operators: KindSet(self.operators.words()),
            infix_signs: KindSet(self.infix_signs.words()),
            keywords: &borrowed(&self.keywords),
            quotes: &self.quotes,
            spellings: &Vec::from_iter(self.examples.iter().map(|each| (each.text.as_str(), each.is_fixed))),
            pairs: &kinds(&self.pairs.closers),
            middles: &kinds(&self.pairs.middles),
            hints: &Vec::from_iter(
                wording.hints.iter().map(|hint| (hint.text.as_str(), hint.message.as_str())),
            ),
            corrections: &Vec::from_iter(
                wording.corrections.iter().map(|each| (each.text.as_str(), each.token.index())),
            ),
            opener_length: Some(&opener_length),
            layout: layout.map(|[indent, dedent, newline]| LayoutKinds { indent, dedent, newline }),
        })
    }
}

/// What to call each token whose name in an `expected` list will not do.
fn aliases(rules: &Rules<'_>) -> Vec<(String, String)> {
    let grammar = rules.grammar;
    let (rule_names, mut described) = (names_from_rules(grammar), grammar.terminals.map(|_| None));
    if let Some(layout) = grammar.indentation {
        described[layout.indent] = Some("an indented block");
        described[layout.dedent] = Some("the end of the block");
        described[layout.newline] = Some(LINE_END);
    }
    for description in &grammar.wording.descriptions {
        let token = match description.symbol {
            Symbol::Token(token) => Some(token),
            Symbol::Rule(rule) => only_token(grammar, rule),
        };
        token.into_iter().for_each(|token| described[token] = Some(&description.words));
    }
    let written = grammar.terminals.entries().filter(|(token, _)| token.is_written());
    let aliases = written.filter_map(|(token, terminal)| {
        let literal = rules.spelling(token).or(terminal.display.starts_with('"').then_some(&terminal.name));
        let alias = match (described[token], literal, rule_names[token]) {
            (Some(words), ..) => words.to_owned(),
            (_, Some("\n"), _) => LINE_END.to_owned(),
            (_, Some(text), _) => format!("`{}`", text.replace('\n', "\\n")),
            _ if !terminal.display.ends_with(['"', '#']) => return None,
            (.., Some(rule)) => rule.to_owned(),
            (.., None) => format!("text matching `{}`", terminal.name),
        };
        Some((terminal.display.clone(), alias))
    });
    aliases.collect()
}

/// The name of each token that a rule consists of: `Number = r"[0-9]+"` names that pattern better than the
/// pattern does.
pub(crate) fn names_from_rules(grammar: &Grammar) -> IdVec<TokenId, Option<&str>> {
    let mut names = grammar.terminals.map(|_| None);
    for (id, rule) in grammar.rules.entries().filter(|(_, rule)| rule.origin == Origin::Written) {
        if let Some(token) = only_token(grammar, id) {
            names[token].get_or_insert(rule.name.as_str());
        }
    }
    names
}

fn only_token(grammar: &Grammar, rule: RuleId) -> Option<TokenId> {
    let [only] = grammar.rules[rule].productions[..] else { return None };
    let [occurrence] = grammar.productions[only].symbols[..] else { return None };
    if let Symbol::Token(token) = occurrence.symbol { Some(token) } else { None }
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
