//! Token patterns to minimal automata.
//!
//! ```text
//! patterns → reading, precheck → form, regex → alphabet, nfa → determinize → minimize → tables → scanning
//!                                                                   ↘ overlaps      ↘ keywords
//! ```
//!
//! `automata` drives those steps. The automata read classes of characters, never bytes, so `\w` costs about as much
//! as `[a-z]`. With `"if"` and `r"[a-z]+"` the classes are `i`, `f`, the other small letters, and all the rest.
//!
//! A pattern may have an *opener*, a fixed start after which it wins over other patterns, as `/*` is. If no automaton
//! can find its end, it is a *delimited token*, and a layer of the templates reads on from the opener.

pub(crate) mod alphabet;
mod automata;
mod budget;
mod determinize;
pub(crate) mod dfa;
mod draft;
pub(crate) mod examples;
mod form;
pub(crate) mod keywords;
mod minimize;
mod nfa;
mod overlaps;
mod precheck;
mod reading;
mod regex;
mod scanning;
pub(crate) mod spelling;
mod tables;

pub(crate) use scanning::Scanners;
use unleft_templates::lexer::automaton::Tables;
use unleft_templates::lexer::delimited::DelimitedToken;
use unleft_templates::lexer::indentation::Layout;

use self::alphabet::{Alphabet, CharacterSets};
use self::automata::{Automata, OwnedDelimitedToken, is_delimited};
use self::budget::{Budget, Exhausted};
use self::determinize::{Parts, Priority};
use self::dfa::Outcome;
use self::draft::Draft;
use self::form::Form;
use self::nfa::Nfa;
use crate::base::ids::{Id, IdVec, TokenId, ids};
use crate::base::source::Span;
use crate::diagnostics::general::{Limit, limit_passed};
use crate::grammar::{Grammar, Indentation, Lexicon, Pattern, PatternText};
use crate::{Diagnostics, Limits, Source};

ids! {
    /// One of a lexer's patterns.
    pub(crate) PatternId;
}

/// What splits a text into a grammar's tokens.
#[derive(Clone, Debug)]
pub(crate) struct Lexer {
    patterns: IdVec<PatternId, Pattern>,
    forms: IdVec<PatternId, Option<Form>>,
    sets: CharacterSets,
    parts: Parts,
    pub(crate) automata: Automata,
    /// The kind of the first delimited token's opener. It lies above every token's.
    pub(crate) first_opener: usize,
    indentation: Option<Indentation>,
    /// For each token, how many more brackets it opens than it closes.
    brackets: Vec<i8>,
}

impl Lexer {
    /// Builds the lexer, or reports its mistakes. For a grammar with an external lexer, each terminal matches
    /// its own name and white space is skipped, so that the command can parse with it.
    pub(crate) fn build(
        grammar: &Grammar,
        source: &Source,
        limits: &Limits,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        diagnostics.allow(&grammar.allowed);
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
        let mut forms = IdVec::new();
        for (id, pattern) in patterns.entries() {
            budget.blame(id);
            forms.push(reading::read(pattern, source, limits, &mut sets, &mut budget, diagnostics)?);
        }
        let tokens = patterns.iter().filter_map(|pattern| pattern.token);
        let first_opener = tokens.map(|token| token.index() + 1).fold(grammar.terminals.len(), usize::max);
        let asks_first = contextual_comes_first(patterns, &forms, &sets);
        // Where a layer must see skipped text, the automaton gives it as a token of the kind `layers::SKIPPED`.
        // That borrows the number of `!`, which no lexer gives.
        let skip = if asks_first || grammar.indentation.is_some() {
            Outcome::Token(TokenId::RECOVERY)
        } else {
            Outcome::Skip
        };
        let skips_mark = grammar.skips_byte_order_mark || matches!(grammar.lexicon, Lexicon::External(_));
        let byte_order_mark = if skips_mark { skip } else { Outcome::Token(TokenId::INVALID) };
        let parts = Parts {
            alphabet: Alphabet::new(&sets, &mut budget)?,
            nfa: Nfa::new(&forms, &sets, &mut budget)?,
            priorities: patterns
                .entries()
                .map(|(id, pattern)| priority(pattern, forms[id].as_ref()))
                .collect(),
            outcomes: outcomes(patterns, &forms, first_opener, skip),
        };
        let mut draft = Draft { patterns, forms: &forms, sets: &sets, parts, asks_first, byte_order_mark };
        let automata = Automata::of(grammar, &mut draft, &mut budget, diagnostics)?;
        let (parts, Some(automata)) = (draft.parts, automata.filter(|_| forms.iter().all(Option::is_some)))
        else {
            return Ok(None);
        };
        let (indentation, brackets) = (grammar.indentation, brackets(patterns, first_opener));
        Ok(Some(Self {
            patterns: patterns.clone(),
            forms,
            sets,
            parts,
            automata,
            first_opener,
            indentation,
            brackets,
        }))
    }

    pub(crate) fn scanners(&self) -> Scanners<'_> {
        Scanners::new(self)
    }

    /// Whether it needs more than its automaton.
    pub(crate) fn has_layers(&self) -> bool {
        self.depends_on_context() || !self.automata.delimited.is_empty()
    }

    /// Whether a token depends on those before it.
    pub(crate) fn depends_on_context(&self) -> bool {
        self.has_layout() || !self.automata.contextual.is_empty()
    }

    pub(crate) fn has_layout(&self) -> bool {
        self.indentation.is_some()
    }

    pub(crate) fn alphabet(&self) -> &Alphabet {
        &self.parts.alphabet
    }

    pub(crate) fn tables(&self) -> Tables<'_> {
        self.automata.tables.borrow(self.alphabet())
    }

    pub(crate) fn delimited(&self) -> Vec<DelimitedToken<'_>> {
        self.automata.delimited.iter().map(OwnedDelimitedToken::borrow).collect()
    }

    pub(crate) fn layout(&self) -> Option<Layout<'_>> {
        let [indent, dedent, newline] = self.indentation?.tokens().map(Id::index);
        Some(Layout { indent, dedent, newline, brackets: &self.brackets })
    }
}

fn priority(pattern: &Pattern, form: Option<&Form>) -> Priority {
    Priority {
        has_opener: form.is_some_and(|form| form.tail.is_some()),
        is_anchored: form.is_some_and(|form| form.is_anchored),
        rank: pattern.rank,
        is_literal: matches!(pattern.text, PatternText::Literal(_)),
    }
}

/// Whether a contextual token can begin as skipped text does, or as a pattern that wins by more than its
/// length. If not, it need only be tried once the ordinary token has been read.
fn contextual_comes_first(
    patterns: &IdVec<PatternId, Pattern>,
    forms: &IdVec<PatternId, Option<Form>>,
    sets: &CharacterSets,
) -> bool {
    let (mut contextual, mut special) = (0, 0);
    for (pattern, form) in
        patterns.iter().zip(forms.iter()).filter_map(|(pattern, form)| Some((pattern, form.as_ref()?)))
    {
        if pattern.manner.is_contextual {
            contextual |= form.head.beginnings(sets);
        } else if pattern.token.is_none() || form.tail.is_some() || form.is_anchored {
            special |= form.head.beginnings(sets);
        }
    }
    contextual & special != 0
}

fn outcomes(
    patterns: &IdVec<PatternId, Pattern>,
    forms: &IdVec<PatternId, Option<Form>>,
    first_opener: usize,
    skip: Outcome,
) -> IdVec<PatternId, Outcome> {
    let mut openers = (first_opener..).map(TokenId::new);
    let outcome = |(id, pattern): (PatternId, &Pattern)| {
        (if is_delimited(&forms[id]) { openers.next() } else { pattern.token }).map_or(skip, Outcome::Token)
    };
    patterns.entries().map(outcome).collect()
}

fn brackets(patterns: &IdVec<PatternId, Pattern>, kinds: usize) -> Vec<i8> {
    let mut brackets = vec![0; kinds];
    for (token, text) in patterns.iter().filter_map(|pattern| pattern.token.zip(pattern.literal())) {
        let count = |of: [char; 3]| i8::try_from(text.matches(of).count()).unwrap_or(i8::MAX);
        brackets[token.index()] = count(['(', '[', '{']) - count([')', ']', '}']);
    }
    brackets
}

/// A pattern for each terminal's own name. The ranks differ, so that two terminals of one name are no
/// mistake.
fn names_as_patterns(grammar: &Grammar) -> IdVec<PatternId, Pattern> {
    let names =
        grammar.terminals.entries().filter(|(token, _)| token.is_written()).map(|(token, terminal)| {
            let name =
                Pattern::plain(PatternText::Literal(terminal.name.clone()), Some(token), Span::default());
            Pattern { rank: -(token.index() as i32), ..name }
        });
    names.chain([Pattern::built_in(r"\s+", i32::MIN)]).collect()
}
