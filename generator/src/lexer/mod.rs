//! Token patterns to a minimal automaton.
//!
//! ```text
//! patterns → regex → alphabet, nfa → determinize → (overlaps) → minimize → tables → scanner
//!                                                                        ↘ keywords
//! ```
//!
//! The automata read classes of characters, never bytes, so `\w` costs about as much as `[a-z]`.

pub(crate) mod alphabet;
mod budget;
mod determinize;
pub(crate) mod dfa;
pub mod examples;
pub(crate) mod keywords;
mod minimize;
mod nfa;
mod overlaps;
mod regex;
mod survey;
mod tables;
pub mod vocabulary;

use unleft_templates::automaton::Tables;
use unleft_templates::lexeme::{Lexeme, Scan};
use unleft_templates::scan::Cursor;

use self::alphabet::{Alphabet, CharacterSets};
use self::budget::{Budget, Exhausted};
use self::determinize::determinize;
use self::dfa::Dfa;
use self::minimize::minimize;
use self::nfa::Nfa;
use self::tables::PackedTables;
use crate::base::ids::{Id, IdVec, TokenId, ids};
use crate::base::source::Span;
use crate::diagnostics::general::{Limit, limit_passed};
use crate::grammar::{Grammar, Lexicon, Pattern, PatternText};
use crate::{Diagnostics, Limits, Source};

ids! {
    /// One of a lexer's patterns.
    pub(crate) PatternId;
}

/// The automaton that splits a text into a grammar's tokens.
#[derive(Clone, Debug)]
pub struct Lexer {
    patterns: IdVec<PatternId, Pattern>,
    spellings: IdVec<PatternId, Option<keywords::Spelling>>,
    pub(crate) alphabet: Alphabet,
    nfa: Nfa,
    dfa: Dfa,
    tables: PackedTables,
}

impl Lexer {
    /// For a grammar with an external lexer, each terminal matches its own name and white space
    /// is skipped, so that the command line can parse with it.
    pub fn build(
        grammar: &Grammar,
        source: &Source,
        limits: &Limits,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let patterns: IdVec<PatternId, Pattern> = match &grammar.lexicon {
            Lexicon::BuiltIn(patterns) => patterns.clone().into(),
            Lexicon::External(_) => names_as_patterns(grammar),
        };
        Self::from_patterns(grammar, &patterns, source, limits, diagnostics).unwrap_or_else(
            |Exhausted(culprit)| {
                diagnostics.push(limit_passed(
                    Limit::LexerStates,
                    limits.lexer_states,
                    patterns[culprit].span,
                ));
                None
            },
        )
    }

    fn from_patterns(
        grammar: &Grammar,
        patterns: &IdVec<PatternId, Pattern>,
        source: &Source,
        limits: &Limits,
        diagnostics: &mut Diagnostics,
    ) -> Result<Option<Self>, Exhausted> {
        let mut budget = Budget::new(limits.lexer_states);
        let mut sets = CharacterSets::default();
        let mut regexes = IdVec::new();
        let mut all_read = true;
        for (id, pattern) in patterns.entries() {
            budget.blame(id);
            let regex = regex::read(pattern, source, limits, &mut sets, &mut budget, diagnostics)?;
            all_read &= regex.is_some();
            regexes.push(regex);
        }
        let alphabet = Alphabet::new(&sets, &mut budget)?;
        let nfa = Nfa::new(&regexes, &mut budget)?;
        let all: Vec<_> = patterns.ids().collect();
        let subsets = determinize(&nfa, &alphabet, patterns, &all, &mut budget)?;
        let no_ties = overlaps::check(grammar, &subsets, &regexes, patterns, &alphabet, diagnostics);
        if !(all_read && no_ties) {
            return Ok(None);
        }
        let dfa = minimize(&subsets.dfa, &mut budget)?;
        Ok(Some(Self {
            patterns: patterns.clone(),
            spellings: regexes.map(|regex| keywords::Spelling::of(regex.as_ref()?, &sets)),
            tables: PackedTables::new(&dfa, &alphabet, &mut budget)?,
            alphabet,
            nfa,
            dfa,
        }))
    }

    /// Scans with no compile step, exactly as the emitted code would.
    pub fn scanner<'a>(&'a self, input: &'a str) -> impl Scan + 'a {
        Scanner { tables: self.tables(), cursor: Cursor::new(input) }
    }

    /// The token that the whole of `text` is read as.
    pub fn token_of(&self, text: &str) -> Option<TokenId> {
        let lexeme = self.scanner(text).next_lexeme();
        Some(TokenId::new(lexeme.kind))
            .filter(|token| token.is_written() && (lexeme.start, lexeme.end) == (0, text.len()))
    }

    pub(crate) fn tables(&self) -> Tables<'_> {
        self.tables.borrow(&self.alphabet)
    }
}

struct Scanner<'a> {
    tables: Tables<'a>,
    cursor: Cursor<'a>,
}

impl Scan for Scanner<'_> {
    fn next_lexeme(&mut self) -> Lexeme {
        self.cursor.read(&self.tables)
    }
}

/// The ranks differ, so that two terminals of one name are no mistake.
fn names_as_patterns(grammar: &Grammar) -> IdVec<PatternId, Pattern> {
    let pattern = |text, token, rank| Pattern { text, token, rank, span: Span::default() };
    let names =
        grammar.terminals.entries().filter(|(token, _)| token.is_written()).map(|(token, terminal)| {
            pattern(PatternText::Literal(terminal.name.clone()), Some(token), -(token.index() as i32))
        });
    names.chain([pattern(PatternText::Regex(r"\s+".into()), None, i32::MIN)]).collect()
}
