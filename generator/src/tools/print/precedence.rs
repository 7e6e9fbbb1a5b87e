//! A grammar as written, with the declarations that settle its operators.

use std::collections::HashSet;

use super::Printer;
use crate::base::TokenSet;
use crate::bnf::Bnf;
use crate::grammar::{Grammar, Level, Production};

impl Printer<'_> {
    /// `bnf` is the grammar as written, but for the alternatives that derive nothing.
    pub(crate) fn file_with_precedence(&self, bnf: &Bnf, greedy: &TokenSet) -> String {
        let (grammar, written) = (self.grammar, Bnf::as_written(self.grammar));
        // What a `%prec` is needed for depends on how the file will be read.
        let mut as_read = Grammar { productions: Default::default(), ..grammar.clone() };
        as_read.precedence.is_strict = grammar.precedence.expects_conflicts;
        let names = self.level_names();
        let mut is_named = vec![false; names.len()];
        let mut ending = |production: &Production| {
            let implied =
                as_read.ranking_terminal(production).and_then(|token| grammar.terminals[token].level);
            match grammar.level_of(production) {
                level if level == implied => String::new(),
                Some(Level { rank, .. }) => {
                    is_named[rank] = true;
                    format!(" %prec {}", names[rank])
                }
                None if as_read.precedence.is_strict => format!(" %prec {}", names[names.len() - 1]),
                // yacc has no conflict to settle for this production, so a level does no harm.
                None => String::new(),
            }
        };
        let rules = String::from_iter(self.order(bnf).into_iter().map(|rule| {
            let all = grammar.productions_of(rule).zip(&written.rules[rule].alternatives);
            let kept: HashSet<_> = bnf.rules[rule].alternatives.iter().collect();
            let kept = all.filter(|(_, items)| kept.contains(items));
            self.laid_out(
                rule,
                kept.map(|((_, production), items)| self.sequence(items) + &ending(production)).collect(),
            ) + "\n"
        }));
        let mut lines = self.directives(bnf, greedy);
        lines.extend(grammar.precedence.expects_conflicts.then(|| "%expect 1".into()));
        let mut operators = vec![Vec::new(); names.len()];
        for token in super::tokens_of(bnf).iter() {
            if let Some(level) = grammar.terminals[token].level {
                operators[level.rank].push(self.token(token));
            }
        }
        for (rank, (line, mut operators)) in grammar.precedence.lines.iter().zip(operators).enumerate() {
            if is_named[rank] && !operators.contains(&names[rank].as_str()) {
                operators.push(&names[rank]);
            }
            lines.extend(
                (!operators.is_empty())
                    .then(|| format!("%{} {}", line.associativity.directive(), operators.join(" "))),
            );
        }
        lines.into_iter().map(|line| line + "\n").chain([rules]).collect()
    }

    /// What `%prec` calls each level, and last a name that has none.
    fn level_names(&self) -> Vec<String> {
        let grammar = self.grammar;
        let mut taken: HashSet<String> =
            self.names.rules.iter().chain(self.names.plain_tokens.iter()).cloned().collect();
        let mut fresh = |wanted: &str| {
            let is_word = wanted.starts_with(|first: char| first.is_ascii_uppercase())
                && wanted.chars().all(|each| each.is_ascii_alphanumeric() || each == '_');
            super::names::unique(if is_word { wanted } else { "LEVEL" }.into(), &mut taken)
        };
        let mut first_tokens = vec![None; grammar.precedence.lines.len()];
        for (token, terminal) in grammar.terminals.entries().rev() {
            terminal.level.into_iter().for_each(|level| first_tokens[level.rank] = Some(token));
        }
        let lines = grammar.precedence.lines.iter().zip(first_tokens);
        let mut names = Vec::from_iter(lines.map(|(line, token)| match (&line.name, token) {
            (None, Some(token)) => self.token(token).into(),
            (name, _) => fresh(name.as_deref().unwrap_or_default()),
        }));
        names.push(fresh("NO_LEVEL"));
        names
    }
}
