//! Decides which automata a lexer needs, and makes them.
//!
//! Most have just one. `\A` adds one for the first match of an input, each contextual pattern has its
//! own, and so has each part of an opener that its closer repeats.

use unleft_templates::lexer::contextual::{Candidate, Candidates};
use unleft_templates::lexer::delimited::{DelimitedToken, Search};

use super::PatternId;
use super::budget::{Budget, Exhausted};
use super::determinize::{Extent, Parts, Subsets, determinize};
use super::dfa::{Dfa, State, StateId};
use super::draft::Draft;
use super::form::{Form, Repeating, Tail};
use super::minimize::minimize;
use super::nfa::Phase;
use super::overlaps;
use super::regex::Regex;
use super::tables::PackedTables;
use crate::Diagnostics;
use crate::base::ids::{Id, TokenId};
use crate::base::ordering::OrderBy;
use crate::diagnostics::lexer::{Misshapen, misshapen};
use crate::grammar::Grammar;

/// A lexer's automata. Each start state here is a number in `tables`.
#[derive(Clone, Debug)]
pub(crate) struct Automata {
    /// The patterns that are neither contextual nor anchored, and their automaton.
    pub ordinary: Vec<PatternId>,
    pub dfa: Dfa,
    pub tables: PackedTables,
    pub contextual: Vec<Candidate>,
    rivals: Option<u32>,
    /// The delimited tokens, in the order of the kinds of their openers.
    pub delimited: Vec<OwnedDelimitedToken>,
    /// Where the automaton of every opener begins. Messages use it.
    pub openers: Option<u32>,
}

/// The contents of a [`DelimitedToken`].
#[derive(Clone, Debug)]
pub(crate) struct OwnedDelimitedToken {
    kind: usize,
    tail: Tail,
    parts: Vec<u32>,
    middle: Option<u32>,
}

impl OwnedDelimitedToken {
    pub(crate) fn borrow(&self) -> DelimitedToken<'_> {
        let (closer, search, &ignores_case) = match &self.tail {
            Tail::Nested { opener, closer, ignores_case } => (closer, Search::Nested(opener), ignores_case),
            Tail::Repeating(Repeating { closer, holes, middle, ignores_case, .. }) => {
                let may_be_empty = middle.matches_empty();
                (
                    closer,
                    Search::Repeating { parts: &self.parts, holes, middle: self.middle, may_be_empty },
                    ignores_case,
                )
            }
            Tail::Lazy(_) => unreachable!("the automaton reads a lazy tail"),
        };
        DelimitedToken { kind: self.kind, closer, search, ignores_case }
    }
}

/// Whether the automaton leaves all but its opener to a [`DelimitedToken`].
pub(crate) fn is_delimited(form: &Option<Form>) -> bool {
    matches!(form, Some(Form { tail: Some(Tail::Nested { .. } | Tail::Repeating(_)), .. }))
}

impl Automata {
    /// `None` if `diagnostics` has gained an error.
    pub(crate) fn of(
        grammar: &Grammar,
        draft: &mut Draft<'_>,
        budget: &mut Budget,
        diagnostics: &mut Diagnostics,
    ) -> Result<Option<Self>, Exhausted> {
        let tables = PackedTables::new(&draft.parts.alphabet, draft.byte_order_mark);
        let mut builder = Builder { grammar, draft, tables, is_sound: true, budget, diagnostics };
        let automata = builder.build()?;
        Ok(builder.is_sound.then_some(automata))
    }

    pub(crate) fn candidates(&self) -> Candidates<'_> {
        Candidates { all: &self.contextual, rivals: self.rivals }
    }
}

struct Builder<'a, 'd> {
    grammar: &'a Grammar,
    draft: &'a mut Draft<'d>,
    tables: PackedTables,
    is_sound: bool,
    budget: &'a mut Budget,
    diagnostics: &'a mut Diagnostics,
}

impl Builder<'_, '_> {
    fn build(&mut self) -> Result<Automata, Exhausted> {
        let (patterns, forms, priorities) =
            (self.draft.patterns, self.draft.forms, self.draft.parts.priorities.clone());
        let (mut contextual, others): (Vec<_>, Vec<_>) =
            patterns.ids().partition(|&id| patterns[id].manner.is_contextual);
        let (anchored, ordinary): (Vec<_>, Vec<_>) =
            others.iter().partition(|&&id| priorities[id].is_anchored);
        let dfa = self.checked(&ordinary)?;
        self.pack(&dfa)?;
        if !anchored.is_empty() {
            self.checked(&anchored)?;
            self.tables.first = self.add(&others, Extent::Whole)?;
        }
        if self.grammar.indentation.is_some() {
            self.check_line_starts(&contextual, &ordinary)?;
        }
        contextual.order_by(|&id| std::cmp::Reverse(priorities[id]));
        let contextual =
            contextual.into_iter().map(|id| self.candidate(id)).collect::<Result<Vec<_>, _>>()?;
        let tokens = Vec::from_iter(ordinary.iter().copied().filter(|&id| patterns[id].token.is_some()));
        let rivals = if self.draft.asks_first { Some(self.add(&tokens, Extent::Opener)?) } else { None };
        let delimited =
            patterns.ids().filter(|&id| is_delimited(&forms[id])).map(|id| self.delimited_token(id));
        let delimited = delimited.collect::<Result<_, _>>()?;
        let opened = Vec::from_iter(patterns.ids().filter(|&id| priorities[id].has_opener));
        let openers = if opened.is_empty() { None } else { Some(self.add(&opened, Extent::Opener)?) };
        Ok(Automata { ordinary, dfa, tables: self.tables.clone(), contextual, rivals, delimited, openers })
    }

    fn subsets(&mut self, chosen: &[PatternId], extent: Extent) -> Result<Subsets, Exhausted> {
        let entries = Vec::from_iter(chosen.iter().map(|&id| self.draft.parts.nfa.entries[id]));
        determinize(&self.draft.parts, &entries, extent, self.budget)
    }

    /// The automaton of patterns that must not tie.
    fn checked(&mut self, chosen: &[PatternId]) -> Result<Dfa, Exhausted> {
        self.budget.spend(self.draft.parts.nfa.nodes.len())?;
        let subsets = self.subsets(chosen, Extent::Whole)?;
        self.is_sound &= overlaps::check(self.grammar, self.draft, chosen, &subsets, self.diagnostics);
        minimize(&subsets.dfa, self.budget)
    }

    /// Warns of contextual tokens that a comment hides. Under layout, a line's first token is found before
    /// the parser's state for it is known.
    fn check_line_starts(
        &mut self,
        contextual: &[PatternId],
        ordinary: &[PatternId],
    ) -> Result<(), Exhausted> {
        let patterns = self.draft.patterns;
        let comments =
            ordinary.iter().filter(|&&id| patterns[id].token.is_none() && patterns[id].is_written());
        let chosen = Vec::from_iter(comments.chain(contextual).copied());
        if !contextual.is_empty() && chosen.len() > contextual.len() {
            let subsets = self.subsets(&chosen, Extent::Whole)?;
            overlaps::check_line_starts(self.draft, &subsets, self.diagnostics);
        }
        Ok(())
    }

    fn pack(&mut self, dfa: &Dfa) -> Result<u32, Exhausted> {
        self.tables.add(dfa, &self.draft.parts.alphabet, self.budget)
    }

    fn add(&mut self, chosen: &[PatternId], extent: Extent) -> Result<u32, Exhausted> {
        let dfa = minimize(&self.subsets(chosen, extent)?.dfa, self.budget)?;
        self.pack(&dfa)
    }

    fn candidate(&mut self, id: PatternId) -> Result<Candidate, Exhausted> {
        self.budget.blame(id);
        let (dfa, Parts { alphabet, priorities, .. }) = (self.checked(&[id])?, &self.draft.parts);
        let begins = |class: u32| dfa[StateId::START].target(class).is_some();
        let others =
            if alphabet.run_classes.iter().any(|&class| begins(class.into())) { u64::MAX } else { 0 };
        let mut first_bytes = [0, 0, others, others];
        for byte in (0..128).filter(|&byte| begins(alphabet.class_of_ascii(byte))) {
            first_bytes[usize::from(byte / 64)] |= 1 << (byte % 64);
        }
        let is_anchored = priorities[id].is_anchored;
        Ok(Candidate { kind: self.kind_of(id), start: self.pack(&dfa)?, first_bytes, is_anchored })
    }

    fn kind_of(&self, id: PatternId) -> usize {
        self.draft.patterns[id].token.unwrap_or(TokenId::RECOVERY).index()
    }

    fn delimited_token(&mut self, id: PatternId) -> Result<OwnedDelimitedToken, Exhausted> {
        self.budget.blame(id);
        let Some(Form { tail: Some(tail), .. }) = &self.draft.forms[id] else {
            unreachable!("a delimited token has a tail")
        };
        let mut token = OwnedDelimitedToken {
            kind: self.kind_of(id),
            tail: tail.clone(),
            parts: Vec::new(),
            middle: None,
        };
        let Tail::Repeating(Repeating { parts, middle, holes, .. }) = tail else { return Ok(token) };
        let automata = parts.iter().map(|part| self.automaton_of(part)).collect::<Result<Vec<_>, _>>()?;
        for at in 0..=holes.iter().map(|&[_, part]| part as usize).max().unwrap_or(0) {
            if !ends_clearly(&parts[at..], &automata[at..]) {
                self.diagnostics.push(misshapen(Misshapen::UnclearGroup, self.draft.patterns[id].span));
                self.is_sound = false;
            }
            token.parts.push(self.pack(&automata[at])?);
        }
        let is_anything = matches!(middle, Regex::Repeat { body, least: 0, most: None, .. }
            if matches!(**body, Regex::Set(set) if self.draft.sets.has_everything(set)));
        if !is_anything {
            let dfa = self.automaton_of(middle)?;
            token.middle = Some(self.pack(&dfa)?);
        }
        Ok(token)
    }

    fn automaton_of(&mut self, regex: &Regex) -> Result<Dfa, Exhausted> {
        let entry = self.draft.parts.nfa.add_regex(regex, Phase::Plain, self.budget)?;
        self.budget.spend(self.draft.parts.nfa.nodes.len())?;
        minimize(&determinize(&self.draft.parts, &[entry], Extent::Whole, self.budget)?.dfa, self.budget)
    }
}

/// Whether the longest match of the first part is always the right one: where it could end, it
/// cannot go on with a character that the rest can begin with.
fn ends_clearly(parts: &[Regex], automata: &[Dfa]) -> bool {
    let last = (1..parts.len()).find(|&at| !parts[at].matches_empty()).unwrap_or(parts.len() - 1);
    let openings = || automata[1..=last].iter().flat_map(|dfa| &dfa[StateId::START].edges);
    let can_end = |&(id, state): &(StateId, &State)| {
        state.outcome.is_some() || (id == StateId::START && parts[0].matches_empty())
    };
    let mut ways_on = automata[0].entries().filter(can_end).flat_map(|(_, state)| &state.edges);
    ways_on.all(|edge| {
        openings()
            .all(|other| edge.classes.end <= other.classes.start || other.classes.end <= edge.classes.start)
    })
}
