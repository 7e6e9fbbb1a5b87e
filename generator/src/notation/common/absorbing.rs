//! Adds an imported file to the one that imports it.

use std::collections::HashSet;

use super::syntax::{Alternative, File};

impl File {
    /// Adds the parts of an imported file. Of what a grammar has only once, the importing file's stays.
    pub(crate) fn absorb(&mut self, other: Self) {
        // No field is left out, so that a new one cannot be forgotten.
        let Self {
            is_whole,
            is_ebnf,
            dialect: _,
            doubted,
            allowed,
            heads,
            alternatives,
            starts,
            ends,
            errors,
            tokens,
            skips,
            white_space,
            nested,
            contextual,
            layout,
            ignores_case,
            greedy,
            preferred,
            levels,
            expects_conflicts,
            descriptions,
            hints,
            corrections,
            transparent,
            has_ast,
            has_bars,
            lexical_rules,
            parts: _,
        } = other;
        if self.heads.is_empty() && self.starts.is_empty() {
            self.starts = starts;
        }
        let earlier = self.heads.len();
        self.heads.extend(heads);
        self.alternatives
            .extend(alternatives.into_iter().map(|each| Alternative { head: earlier + each.head, ..each }));
        let known = HashSet::<String>::from_iter(self.skips.iter().map(|skip| skip.text.clone()));
        self.skips.extend(skips.into_iter().filter(|skip| !known.contains(&skip.text)));
        let comments = self.nested.iter().filter(|nested| nested.name.is_none());
        let known = HashSet::<String>::from_iter(comments.map(|nested| nested.opener.text.clone()));
        self.nested.extend(
            nested.into_iter().filter(|nested| nested.name.is_some() || !known.contains(&nested.opener.text)),
        );
        self.white_space = self.white_space.take().or(white_space);
        self.layout = self.layout.take().or(layout);
        self.is_whole &= is_whole;
        self.is_ebnf |= is_ebnf;
        self.ignores_case |= ignores_case;
        self.expects_conflicts |= expects_conflicts;
        self.has_ast |= has_ast;
        self.has_bars |= has_bars;
        self.doubted.extend(doubted);
        self.allowed.extend(allowed);
        self.ends.extend(ends);
        self.errors.extend(errors);
        self.tokens.extend(tokens);
        self.contextual.extend(contextual);
        self.greedy.extend(greedy);
        self.preferred.extend(preferred);
        self.levels.extend(levels);
        self.descriptions.extend(descriptions);
        self.hints.extend(hints);
        self.corrections.extend(corrections);
        self.transparent.extend(transparent);
        self.lexical_rules.extend(lexical_rules);
    }
}
