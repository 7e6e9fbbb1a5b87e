//! An automaton as structured control flow, with no state variable.
//!
//! A state's code is nested in that of the state before it. An edge back to a state on the way
//! there is a `continue`. A state with several ways in is written once, after a labelled block
//! that they `break` out of. Whatever does not fit the bounds below is left to the tables.

use codegen::{Function, Impl};
use rustc_hash::FxHashSet;

use super::branches::{Arm, Branches};
use super::byte_states::{ByteState, ByteStates, Target};
use super::table_name;
use crate::base::graph::Components;
use crate::base::ids::{Id, IdVec};
use crate::emit::lines::{Lines, lines};
use crate::emit::text::{function, implementation};
use crate::lexer::dfa::{Outcome, StateId};
use crate::lexer::keywords::KeywordTable;

/// The most states and exits that are written, which bounds what rustc has to compile.
const MOST_WRITTEN: usize = 800;
const MOST_NESTED: usize = 16;
const MOST_SHARED: usize = 24;
/// The most states of one cycle that are written. Each path through a tangle of loops has its own copies.
const MOST_WRITTEN_IN_ONE_CYCLE: usize = 16;

const TO_TABLES: &str = "break 'token";

/// The `impl Scan`.
pub(crate) fn scan(automaton: &ByteStates, branches: &Branches, keywords: &[KeywordTable]) -> Lines {
    let mut writer = Writer::new(&automaton.states, keywords);
    let mut arms = Lines::default();
    for Arm { branch, bytes, target } in &branches.arms {
        arms.push(lines![
            format!("// {}", bytes.pattern()),
            Lines::arm(branch.to_string(), writer.go_to(*target))
        ]);
    }
    arms.push(Lines::arm("_", TO_TABLES.into()));
    let short = match branches.pairs {
        Some(_) => {
            Lines::block("if let Some(found) = PAIRS.token(branch, bytes, at)", "break 'found found;".into())
        }
        None => "break 'found (branch, at);".into(),
    };
    let token = lines![
        "let (branch, mut at) = (self.0.branch, self.0.start + 1);",
        Lines::block(format!("if branch < {}", branches.short_end), short),
        writer.with_shared_states(Lines::block("match branch", arms)),
    ];
    let search = lines![Lines::block("'token: loop", token), "return self.0.detour(&TABLES, &BRANCHES);"];
    let body = lines![
        "let bytes = self.0.input.as_bytes();",
        Lines::block("let (kind, end) = 'found:", search).between("", ";"),
        "let start = self.0.start;",
        "self.0.pass(end, &BRANCHES);",
        "Lexeme { kind, start, end }",
    ];
    let mut head = Function::new("next_lexeme");
    head.attr("inline(always)").allow("unused, unused_comparisons, clippy::all").arg_mut_self().ret("Lexeme");
    implementation(Impl::new("Lexer<'_>").impl_trait("Scan"), [function(&head, body)])
}

struct Writer<'a> {
    states: &'a IdVec<StateId, ByteState>,
    keywords: &'a [KeywordTable],
    /// The strongly connected component of each state. An edge leads within one, or to a lower one.
    components: IdVec<StateId, usize>,
    shared: FxHashSet<StateId>,
    /// The states whose code encloses what is being written.
    path: Vec<StateId>,
    continued: FxHashSet<StateId>,
    broken_to: FxHashSet<StateId>,
    written: usize,
    written_in_cycle: usize,
}

impl<'a> Writer<'a> {
    fn new(states: &'a IdVec<StateId, ByteState>, keywords: &'a [KeywordTable]) -> Self {
        let graph = Components::of(&states.map(|state| state.next_states().collect()));
        let components = graph.position;
        let mut ways_in = states.map(|_| 0);
        for (id, state) in states.entries() {
            // A state on a cycle may be written more than once.
            let copies = graph.members[components[id]].len();
            state
                .next_states()
                .filter(|&next| components[next] != components[id])
                .for_each(|next| ways_in[next] += copies);
        }
        let shared = states.ids().filter(|&id| ways_in[id] > 1 && !states[id].is_last()).take(MOST_SHARED);
        Self {
            states,
            keywords,
            components,
            shared: shared.collect(),
            path: Vec::new(),
            continued: FxHashSet::default(),
            broken_to: FxHashSet::default(),
            written: 0,
            written_in_cycle: 0,
        }
    }

    fn with_shared_states(&mut self, mut code: Lines) -> Lines {
        while let Some(id) = self.broken_to.iter().copied().max_by_key(|&id| (self.components[id], id)) {
            self.broken_to.remove(&id);
            self.written_in_cycle = 0;
            code = lines![Lines::block(format!("'to_{}:", id.index()), code), self.state(id)];
        }
        code
    }

    /// Code that never falls through, for when the byte that leads to `target` has been passed.
    fn go_to(&mut self, target: Target) -> Lines {
        let Target::State(id) = target else { return TO_TABLES.into() };
        let in_cycle = self.path.last().is_some_and(|&last| self.components[last] == self.components[id]);
        if self.path.contains(&id) {
            self.continued.insert(id);
            format!("continue 'state_{}", id.index()).into()
        } else if self.states[id].is_last() {
            self.finish(&self.states[id])
        } else if self.shared.contains(&id) && !in_cycle {
            self.broken_to.insert(id);
            format!("break 'to_{}", id.index()).into()
        } else if self.path.len() == MOST_NESTED
            || self.written >= MOST_WRITTEN && !self.path.is_empty()
            || in_cycle && self.written_in_cycle == MOST_WRITTEN_IN_ONE_CYCLE
        {
            TO_TABLES.into()
        } else if in_cycle {
            self.written_in_cycle += 1;
            self.state(id)
        } else {
            let outer = std::mem::take(&mut self.written_in_cycle);
            let code = self.state(id);
            self.written_in_cycle = outer;
            code
        }
    }

    fn state(&mut self, id: StateId) -> Lines {
        let state = &self.states[id];
        self.written += 1 + state.exits.len();
        self.path.push(id);
        let mut code = match state.repeats.word_test() {
            _ if state.repeats.is_empty() => Lines::default(),
            Some(test) => {
                Lines::block("at = fast_path::skip_while(bytes, at, |word|", test.into()).between("", ");")
            }
            None => Lines::block(
                format!("while let Some({}) = bytes.get(at)", state.repeats.pattern()),
                "at += 1;".into(),
            ),
        };
        if let Some((text, next)) = self.fixed_text(id) {
            let is_absent = format!("if !fast_path::has(bytes, at, b\"{}\")", text.escape_ascii());
            code.push(Lines::block(is_absent, format!("{TO_TABLES};").into()));
            code.push(lines![format!("at += {};", text.len()), self.go_to(Target::State(next))]);
        } else if state.exits.is_empty() {
            code.push(self.finish(state));
        } else {
            let mut arms = Lines::default();
            for &(bytes, target) in &state.exits {
                let next = self.go_to(target);
                let body = if next == TO_TABLES.into() { next } else { lines!["at += 1;", next] };
                arms.push(Lines::arm(format!("Some({})", bytes.pattern()), body));
            }
            arms.push(Lines::arm("_", self.finish(state)));
            code.push(Lines::block("match bytes.get(at)", arms));
        }
        self.path.pop();
        if self.continued.remove(&id) {
            Lines::block(format!("'state_{}: loop", id.index()), code)
        } else {
            code
        }
    }

    /// The bytes that must come next, and the state after them.
    fn fixed_text(&self, from: StateId) -> Option<(Vec<u8>, StateId)> {
        let (mut text, mut id) = (Vec::new(), from);
        while let ByteState { outcome: None, repeats, exits, .. } = &self.states[id]
            && let [(bytes, Target::State(next))] = exits[..]
            && let Some(byte) = bytes.only_byte()
            && (id == from || repeats.is_empty() && !self.shared.contains(&id))
            && self.components[id] != self.components[next]
        {
            text.push(byte);
            id = next;
        }
        (id != from).then_some((text, id))
    }

    /// What happens when `state` can read no further.
    fn finish(&self, state: &ByteState) -> Lines {
        match state.outcome {
            None => TO_TABLES.into(),
            Some(Outcome::Skip) => lines!["self.0.skip_to(at, &BRANCHES);", "continue 'token"],
            Some(Outcome::Token(token)) => {
                let mut kind = token.index().to_string();
                for table in self.keywords.iter().filter(|_| state.may_be_keyword) {
                    kind = format!("{}.kind(bytes, self.0.start, at, {kind})", table_name(table));
                }
                format!("break 'found ({kind}, at)").into()
            }
        }
    }
}
