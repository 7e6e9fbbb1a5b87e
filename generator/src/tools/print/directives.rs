//! The `%` lines that a printed grammar needs in order to mean the same.

use std::collections::{BTreeMap, BTreeSet};

use crate::base::TokenSet;
use crate::base::ids::TokenId;
use crate::bnf::Bnf;
use crate::grammar::{Lexicon, Pattern, PatternText};

use super::{Printer, tokens_of};

impl Printer<'_> {
    pub fn directives(&self, bnf: &Bnf, greedy: &TokenSet) -> Vec<String> {
        let mut lines = Vec::from_iter((!self.grammar.labels.is_empty()).then(|| "%actions".to_string()));
        if bnf.starts.len() > 1 {
            let starts: Vec<_> = bnf.starts.iter().map(|&start| self.rule(start)).collect();
            lines.push(format!("%start {}", starts.join(" ")));
        }
        for (token, patterns) in self.names.patterns.entries() {
            lines.extend(
                patterns.iter().map(|pattern| format!("%token {} {}", self.token(token), raw(pattern))),
            );
        }
        if let Lexicon::BuiltIn(patterns) = &self.grammar.lexicon {
            let skips =
                patterns.iter().filter(|pattern| pattern.token.is_none() && !pattern.span.range().is_empty());
            lines.extend(skips.map(|pattern| format!("%skip {}", raw(pattern))));
        }
        lines.extend(self.preferences().map(|tokens| format!("%prefer {}", self.tokens(tokens))));
        let greedy = greedy.intersection(&tokens_of(bnf));
        lines.extend((!greedy.is_empty()).then(|| format!("%greedy {}", self.tokens(greedy.iter()))));
        lines
    }

    /// The declared tokens by rank, strongest first, without the weakest.
    fn preferences(&self) -> impl Iterator<Item = BTreeSet<TokenId>> {
        let mut ranks: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
        for (token, patterns) in self.names.patterns.entries() {
            let rank = |pattern: &Pattern| (pattern.rank, matches!(pattern.text, PatternText::Literal(_)));
            if let Some(highest) = patterns.iter().map(rank).max() {
                ranks.entry(highest).or_default().insert(token);
            }
        }
        ranks.into_values().skip(1).rev()
    }
}

/// `r"…"`, on one line.
fn raw(pattern: &Pattern) -> String {
    let regex = match &pattern.text {
        PatternText::Literal(text) => regex_syntax::escape(text),
        PatternText::Regex(text) if !text.contains('\n') => text.clone(),
        // Under `(?x)` a line break is layout and ends a comment, so only the parsed form can lose it.
        PatternText::Regex(text) => {
            regex_syntax::parse(text).map_or_else(|_| text.clone(), |parsed| parsed.to_string())
        }
    };
    let regex = regex.replace('\n', r"\n").replace('\r', r"\r");
    let after_quotes = regex.split('"').skip(1);
    let hashes = after_quotes.map(|after| after.len() - after.trim_start_matches('#').len() + 1).max();
    let fence = "#".repeat(hashes.unwrap_or(0));
    format!("r{fence}\"{regex}\"{fence}")
}
