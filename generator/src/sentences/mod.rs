//! Inputs to test a parser with.
//!
//! ```text
//! E → E + num | num      `deriver`, `covering`: num + num      `speller`: 7 + 42      `slips`: 7 + + 42
//! ```
//!
//! A derivation gives tokens, and their patterns give text. A slip makes a *near miss* of a sentence.

mod covering;
mod deriver;
pub(crate) mod mistakes;
mod slips;
mod speller;

use std::fmt;

use fastrand::Rng;
use unleft_templates::engine::linked_frames::LinkedStack;
use unleft_templates::engine::recognizer::{Kinds, is_sentence};
use unleft_templates::repair::scout::Scout;

pub(crate) use self::deriver::Deriver;
use self::slips::Slip;
use self::speller::Placed;
pub(crate) use self::speller::Speller;
use crate::base::TokenSet;
use crate::base::ids::{Id, TokenId};
use crate::diagnostics::suggest::nearest;
use crate::grammar::Grammar;
use crate::lexer::Lexer;
use crate::pipeline::{compile, read};
use crate::plan::Machine;
use crate::{Diagnostics, Options, Source, precedence};

/// How many derivations or slips are tried. Precedence or greed may refuse a derived sentence, and a slip may
/// give another sentence.
const ATTEMPTS: usize = 50;

/// Makes sentences of a grammar, and inputs that are nearly sentences. The same seed gives the same ones.
///
/// ```
/// let source = unleft::Source::new("sums.grammar", "E → E + n | ( E ) | n");
/// let sampler = unleft::Sampler::new(&source, &Default::default()).unwrap();
/// let sentences = sampler.covering(1);
/// assert!(sentences.iter().any(|sentence| sentence.text().contains('(')));
/// assert!(sampler.near_misses(&sentences, 1).iter().all(|miss| !sentences.contains(miss)));
/// ```
pub struct Sampler {
    grammar: Grammar,
    lexer: Lexer,
    deriver: Deriver,
    /// `None` if the grammar has no parser.
    machine: Option<Machine>,
    start: usize,
}

/// An input for a parser.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sentence {
    text: String,
    names: Vec<String>,
    tokens: Vec<TokenId>,
}

impl Sampler {
    /// A sampler of the grammar's first start rule.
    ///
    /// # Errors
    ///
    /// The grammar's mistakes. An ambiguity is none.
    pub fn new(source: &Source, options: &Options) -> Result<Self, Diagnostics> {
        Self::read(source, options, None)
    }

    /// A sampler of the rule with this name.
    ///
    /// # Errors
    ///
    /// As [`new`](Self::new), or there is no such rule.
    pub fn for_rule(source: &Source, options: &Options, rule: &str) -> Result<Self, Diagnostics> {
        Self::read(source, options, Some(rule))
    }

    fn read(source: &Source, options: &Options, name: Option<&str>) -> Result<Self, Diagnostics> {
        let mut diagnostics = Diagnostics::default();
        let Some(mut written) = read(source, options, &mut diagnostics) else { return Err(diagnostics) };
        let mut start = 0;
        if let Some(name) = name {
            let Some(rule) = written.rules.ids().find(|&rule| written.rules[rule].name == name) else {
                let near = nearest(name, written.rules.iter().map(|rule| rule.name.as_str()));
                diagnostics.push(mistakes::no_such_rule(name, near));
                return Err(diagnostics);
            };
            start = written.make_start(rule);
        }
        Self::of(&written, start, source, options, &mut diagnostics).ok_or(diagnostics)
    }

    /// A sampler of the start rule at the position `start`. `None` means that `diagnostics` has gained an
    /// error.
    pub(crate) fn of(
        written: &Grammar,
        start: usize,
        source: &Source,
        options: &Options,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        // Sentences are derived from the grammar with levels, since far more of those get past `%nonassoc`.
        let grammar =
            precedence::levels(written, &options.limits).map_err(|error| diagnostics.push(error)).ok()?;
        let lexer = Lexer::build(&grammar, source, &options.limits, diagnostics)?;
        let deriver = Deriver::new(&grammar, grammar.starts[start].rule)
            .map_err(|error| diagnostics.push(error))
            .ok()?;
        let machine = compile(written, source, options, &mut Diagnostics::default())
            .ok()
            .map(|compiled| compiled.machine);
        Some(Self { grammar, lexer, deriver, machine, start })
    }

    /// Sentences that between them use every alternative which some sentence can use. Those with `!` cannot.
    pub fn covering(&self, seed: u64) -> Vec<Sentence> {
        let (speller, random) = (Speller::new(&self.grammar, &self.lexer), &mut Rng::with_seed(seed));
        let spelt = |tokens: &[TokenId], random: &mut Rng| self.spelt_unless(false, tokens, &speller, random);
        covering::sentences(&self.deriver, ATTEMPTS, spelt, random)
    }

    /// Random sentences. They end only if precedence, greed or the lexer leaves hardly any.
    pub fn random(&self, seed: u64) -> impl Iterator<Item = Sentence> {
        let (speller, mut random) = (Speller::new(&self.grammar, &self.lexer), Rng::with_seed(seed));
        std::iter::from_fn(move || {
            (0..ATTEMPTS * ATTEMPTS).find_map(|_| {
                self.spelt_unless(false, &self.deriver.derive(&mut random), &speller, &mut random)
            })
        })
    }

    /// Up to four near misses for each of this sampler's `sentences`: with a token dropped, added, replaced,
    /// or swapped with its neighbour. If the grammar has a parser, each has a syntax error.
    pub fn near_misses(&self, sentences: &[Sentence], seed: u64) -> Vec<Sentence> {
        let (speller, random) = (Speller::new(&self.grammar, &self.lexer), &mut Rng::with_seed(seed));
        let others = Vec::from_iter(self.grammar.terminals.ids().filter(|token| token.is_written()));
        let is_own =
            |sentence: &&Sentence| sentence.tokens.iter().all(|token| others.binary_search(token).is_ok());
        let mut misses = Vec::new();
        for Sentence { tokens: sentence, .. } in sentences.iter().filter(is_own) {
            for slip in Slip::ALL {
                misses.extend((0..ATTEMPTS).find_map(|_| {
                    let slipped =
                        slip.made_in(sentence, &others, random).filter(|tokens| tokens != sentence)?;
                    self.spelt_unless(true, &slipped, &speller, random)
                }));
            }
        }
        misses
    }

    fn verdict(&self, tokens: &[TokenId]) -> Option<bool> {
        let machine = self.machine.as_ref()?;
        let start = machine.starts[self.start].index() as u32;
        Some(is_sentence(&machine.steps.tables(&[]), start, Kinds(tokens.iter().map(|token| token.index()))))
    }

    /// `None` if the parser's verdict on `tokens` is the `unwanted` one, or they cannot be spelt.
    fn spelt_unless(
        &self,
        unwanted: bool,
        tokens: &[TokenId],
        speller: &Speller,
        random: &mut Rng,
    ) -> Option<Sentence> {
        if self.verdict(tokens) == Some(unwanted) {
            return None;
        }
        let text = match speller.sentence(&self.placed(tokens), random) {
            Some(text) => text,
            None if speller.lacks_text_for_any(tokens) => speller.roughly(tokens, random),
            None => return None,
        };
        let names = tokens.iter().map(|&token| self.grammar.terminals[token].name.clone()).collect();
        Some(Sentence { text, names, tokens: tokens.into() })
    }

    /// Each token with the contextual ones that can stand in its place. Without a parser to ask, or past an
    /// error, that is just itself.
    fn placed(&self, tokens: &[TokenId]) -> Vec<Placed> {
        let mut placed =
            Vec::from_iter(tokens.iter().map(|&token| Placed { token, takes: TokenSet::from_iter([token]) }));
        let contextual = &self.lexer.automata.contextual;
        let Some(machine) = self.machine.as_ref().filter(|_| !contextual.is_empty()) else { return placed };
        let (tables, stack) = (&machine.steps.tables(&[]), &mut LinkedStack::default());
        stack.control.state = machine.starts[self.start].index() as u32;
        for Placed { token, takes } in &mut placed {
            let (control, kinds) = (stack.control, contextual.iter().map(|candidate| candidate.kind));
            *takes = kinds.filter(|&kind| stack.accepts(tables, control, kind)).map(TokenId::new).collect();
            if (Scout { tables, stack, work: 0 }).read(control, token.index()).is_none() {
                break;
            }
        }
        placed
    }
}

impl Sentence {
    /// What the grammar's lexer reads as the tokens. With an external lexer, their names with blanks between them.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The name of each token as the grammar has it, without quotes.
    pub fn tokens(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(String::as_str)
    }
}

impl fmt::Display for Sentence {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}
