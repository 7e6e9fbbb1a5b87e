//! The `%` lines that a printed grammar needs in order to mean the same.

use std::collections::{BTreeMap, BTreeSet};

use crate::base::TokenSet;
use crate::base::ids::{RuleId, TokenId};
use crate::bnf::Bnf;
use crate::grammar::{Lexicon, Pattern, PatternText, Symbol};
use crate::notation::common::WHITE_SPACE_RANK;

use super::names::{all_ignore_case, quoted};
use super::{Printer, tokens_of};

impl Printer<'_> {
    pub(crate) fn directives(&self, bnf: &Bnf, greedy: &TokenSet) -> Vec<String> {
        let mut lines = Vec::from_iter((!self.grammar.labels.is_empty()).then(|| "%actions".to_string()));
        if bnf.starts.len() > 1 {
            let starts: Vec<_> = bnf.starts.iter().map(|&start| self.rule(start)).collect();
            lines.push(format!("%start {}", starts.join(" ")));
        }
        if !self.grammar.allowed.is_empty() {
            lines.push(format!("%allow {}", self.grammar.allowed.join(" ")));
        }
        if tokens_of(bnf).contains(TokenId::RECOVERY) {
            lines.push(format!("%error {}", self.token(TokenId::RECOVERY)));
        }
        lines.extend(self.lexer_directives(bnf));
        lines.extend(self.preferences().map(|tokens| format!("%prefer {}", self.tokens(tokens))));
        let greedy = greedy.intersection(&tokens_of(bnf));
        lines.extend((!greedy.is_empty()).then(|| format!("%greedy {}", self.tokens(greedy.iter()))));
        lines.extend(self.wording(bnf));
        lines.extend(self.grammar.has_ast.then(|| "%ast".into()));
        lines.extend(self.transparent_rules(bnf));
        lines
    }

    fn transparent_rules(&self, bnf: &Bnf) -> Option<String> {
        let is_transparent = |&rule: &RuleId| {
            bnf.rules[rule].role.is_whole() && self.grammar.is_transparent(bnf.rules[rule].origin)
        };
        let rules = self.order(bnf).into_iter().filter(is_transparent);
        let names = Vec::from_iter(rules.map(|rule| self.rule(rule)));
        (!names.is_empty()).then(|| format!("%transparent {}", names.join(" ")))
    }

    /// What the grammar adds to messages, apart from what concerns a symbol that `bnf` has lost.
    fn wording(&self, bnf: &Bnf) -> Vec<String> {
        let (wording, tokens) = (&self.grammar.wording, tokens_of(bnf));
        let printed = if wording.descriptions.is_empty() { Vec::new() } else { self.order(bnf) };
        let descriptions = wording.descriptions.iter().filter_map(|description| {
            let name = match description.symbol {
                Symbol::Token(token) => tokens.contains(token).then(|| self.token(token)),
                Symbol::Rule(origin) => {
                    let is_it = |rule: &&RuleId| {
                        bnf.rules[**rule].origin == origin && bnf.rules[**rule].role.is_whole()
                    };
                    printed.iter().find(is_it).map(|&rule| self.rule(rule))
                }
            };
            Some(format!("%describe {} {}", name?, quoted(&description.words)))
        });
        let hints = wording
            .hints
            .iter()
            .map(|hint| format!("%hint {} {}", quoted(&hint.text), quoted(&hint.message)));
        // A token that is printed with a pattern is no literal any more.
        let is_literal = |token| tokens.contains(token) && self.names.patterns[token].is_empty();
        let corrections =
            wording.corrections.iter().filter(|correction| is_literal(correction.token)).map(|correction| {
                format!(
                    "%correct {} {}",
                    quoted(&correction.text),
                    quoted(&self.grammar.terminals[correction.token].name)
                )
            });
        descriptions.chain(hints).chain(corrections).collect()
    }

    fn lexer_directives(&self, bnf: &Bnf) -> Vec<String> {
        let Lexicon::BuiltIn(patterns) = &self.grammar.lexicon else { return Vec::new() };
        let mut lines = Vec::from_iter(all_ignore_case(patterns).then(|| "%ignore-case".to_string()));
        for (token, patterns) in self.names.patterns.entries() {
            lines.extend(patterns.iter().map(|pattern| declaration("%token", &[self.token(token)], pattern)));
        }
        let skips = patterns.iter().filter(|pattern| pattern.token.is_none());
        let (built_in, written): (Vec<_>, Vec<_>) =
            skips.partition(|pattern| pattern.span.range().is_empty());
        let has_default = built_in.iter().any(|pattern| pattern.text != Pattern::margins().text);
        let has_own = written.iter().any(|pattern| pattern.rank == WHITE_SPACE_RANK);
        lines.extend((!has_default && !has_own).then(|| "%whitespace none".into()));
        lines.extend(written.iter().map(|pattern| {
            declaration(if pattern.rank == WHITE_SPACE_RANK { "%whitespace" } else { "%skip" }, &[], pattern)
        }));
        let contextual = patterns
            .iter()
            .filter(|pattern| pattern.manner.is_contextual)
            .filter_map(|pattern| pattern.token);
        let contextual = TokenSet::from_iter(contextual);
        let known = TokenSet::from_iter(
            contextual
                .iter()
                .filter(|&token| !self.names.patterns[token].is_empty())
                .chain(contextual.intersection(&tokens_of(bnf)).iter()),
        );
        lines.extend((!known.is_empty()).then(|| format!("%contextual {}", self.tokens(known.iter()))));
        lines.extend(
            self.grammar.indentation.map(|layout| format!("%layout {}", self.tokens(layout.tokens()))),
        );
        lines
    }

    /// The declared tokens by rank, strongest first, without the weakest.
    fn preferences(&self) -> impl Iterator<Item = BTreeSet<TokenId>> {
        let mut ranks: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
        for (token, patterns) in self.names.patterns.entries() {
            let rank = |pattern: &Pattern| (pattern.rank, pattern.literal().is_some());
            if let Some(highest) = patterns.iter().map(rank).max() {
                ranks.entry(highest).or_default().insert(token);
            }
        }
        ranks.into_values().skip(1).rev()
    }
}

/// A line with this `directive`, or with `%nested`, that has `names` before the pattern.
fn declaration(directive: &str, names: &[&str], pattern: &Pattern) -> String {
    let (directive, spelt) = match (&pattern.text, &pattern.manner.closer) {
        (PatternText::Literal(opener), Some(closer)) => {
            ("%nested", format!("{} {}", quoted(opener), quoted(closer)))
        }
        _ => (directive, raw(pattern)),
    };
    [&[directive], names, &[&spelt]].concat().join(" ")
}

/// `r"…"`, on one line.
fn raw(pattern: &Pattern) -> String {
    let regex = match &pattern.text {
        PatternText::Literal(text) if pattern.manner.ignores_case => {
            format!("(?i){}", regex_syntax::escape(text))
        }
        PatternText::Literal(text) => regex_syntax::escape(text),
        PatternText::Regex(text) if !text.contains('\n') => text.clone(),
        // Under `(?x)` a line break is white space and ends a comment, so only the parsed form can lose it.
        PatternText::Regex(text) => {
            regex_syntax::parse(text).map_or_else(|_| text.clone(), |parsed| parsed.to_string())
        }
    };
    let regex = regex.replace('\n', r"\n").replace('\r', r"\r");
    let after_quotes = regex.split('"').skip(1);
    let hashes = after_quotes.map(|after| after.len() - after.trim_start_matches('#').len() + 1).max();
    let marks = "#".repeat(hashes.unwrap_or(0));
    format!("r{marks}\"{regex}\"{marks}")
}
