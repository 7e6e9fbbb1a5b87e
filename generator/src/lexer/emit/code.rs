//! An automaton as structured control flow, with no state variable.
//!
//! A state's code is nested in that of the state before it. An edge back to a state on the way
//! there is a `continue`. A state with several ways in is written once, after a labelled block
//! that they `break` out of. Whatever does not fit the bounds below is left to the tables.

use std::collections::BTreeSet;

use super::byte_states::{ByteState, ByteStates, Target};
use super::{list, table_name};
use crate::analysis::graph::Components;
use crate::ids::{Id, IdVec, RuleId};
use crate::lexer::dfa::{Outcome, StateId};
use crate::lexer::keywords::KeywordTable;

/// Bounds on what rustc has to compile. The first counts states and their exits.
const MOST_WRITTEN: usize = 800;
const MOST_NESTED: usize = 16;
const MOST_SHARED: usize = 24;
/// Writing each path through a tangle of loops can take exponentially many states.
const MOST_WRITTEN_IN_ONE_CYCLE: usize = 16;

const TO_TABLES: &str = "break 'token";

/// `impl Scan`, and the table of first bytes that it uses.
pub fn write(automaton: &ByteStates, keywords: &[KeywordTable]) -> String {
    let states = &automaton.states;
    let mut writer = Writer::new(states, keywords);
    let exits = &states[StateId::START].exits;
    let lone_kind = |target| match target {
        Target::State(id) if states[id].is_last() && !states[id].may_be_keyword => match states[id].outcome {
            Some(Outcome::Token(token)) => Some(token.index()),
            _ => None,
        },
        _ => None,
    };
    let kinds_end = exits.iter().filter_map(|exit| lone_kind(exit.1)).max().map_or(0, |kind| kind + 1);
    let (mut first, mut arms, mut last_arm) = ([kinds_end; 256], String::new(), kinds_end);
    for &(bytes, target) in exits {
        let entry = lone_kind(target).unwrap_or_else(|| {
            last_arm += 1;
            let body = writer.go_to(target);
            arms += &format!("// {}\n{}", bytes.pattern(), arm(&last_arm.to_string(), &body));
            last_arm
        });
        (0..=u8::MAX).filter(|&byte| bytes.contains(byte)).for_each(|byte| first[usize::from(byte)] = entry);
    }
    let body = writer.with_shared_states(format!("match first {{\n{arms}_ => {TO_TABLES},\n}}"));
    let entry_type = match last_arm {
        ..=0xff => "u8",
        0x100..=0xffff => "u16",
        _ => "u32",
    };
    let skip_blank = match automaton.blanks.is_empty() {
        true => "",
        false => "start += usize::from(bytes.get(start) == Some(&b' '));\n",
    };
    let first = list(first);
    format!(
        "\
impl Scan for Lexer<'_> {{
#[inline(always)]
#[allow(unused, clippy::all, unused_comparisons)]
fn next_lexeme(&mut self) -> Lexeme {{
let bytes = self.0.input.as_bytes();
let mut start = self.0.at;
{skip_blank}'token: loop {{
let Some(&byte) = bytes.get(start) else {{
if start == bytes.len() {{
return self.0.accept(END, self.0.at, self.0.at);
}}
{TO_TABLES};
}};
let first = FIRST[usize::from(byte)] as usize;
let mut at = start + 1;
if first < {kinds_end} {{
return self.0.accept(first, start, at);
}}
{body}
}}
self.0.read(&TABLES)
}}
}}

/// For each first byte, the kind of a token that is this byte alone, or else an arm of the `match`.
const FIRST: &[{entry_type}; 256] = {first};
"
    )
}

struct Writer<'a> {
    states: &'a IdVec<StateId, ByteState>,
    keywords: &'a [KeywordTable],
    /// States that reach each other have the same number, and lead only to lower ones otherwise.
    components: IdVec<StateId, usize>,
    shared: BTreeSet<StateId>,
    /// The states whose code encloses what is being written.
    path: Vec<StateId>,
    continued: BTreeSet<StateId>,
    broken_to: BTreeSet<StateId>,
    written: usize,
    written_in_cycle: usize,
}

impl<'a> Writer<'a> {
    fn new(states: &'a IdVec<StateId, ByteState>, keywords: &'a [KeywordTable]) -> Self {
        let vertices =
            |state: &ByteState| state.next_states().map(|next| RuleId::new(next.index())).collect();
        let graph = Components::of(&states.iter().map(vertices).collect());
        let components: IdVec<StateId, usize> = graph.position.into_iter().collect();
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
            continued: BTreeSet::new(),
            broken_to: BTreeSet::new(),
            written: 0,
            written_in_cycle: 0,
        }
    }

    fn with_shared_states(&mut self, mut code: String) -> String {
        while let Some(id) = self.broken_to.iter().copied().max_by_key(|&id| self.components[id]) {
            self.broken_to.remove(&id);
            self.written_in_cycle = 0;
            code = format!("'to_{}: {{\n{code}\n}}\n{}", id.index(), self.state(id));
        }
        code
    }

    /// Code that never falls through, for when the byte that leads to `target` has been passed.
    fn go_to(&mut self, target: Target) -> String {
        let Target::State(id) = target else { return TO_TABLES.into() };
        let in_cycle = self.path.last().is_some_and(|&last| self.components[last] == self.components[id]);
        if self.path.contains(&id) {
            self.continued.insert(id);
            format!("continue 'state_{}", id.index())
        } else if self.states[id].is_last() {
            self.finish(&self.states[id])
        } else if self.shared.contains(&id) && !in_cycle {
            self.broken_to.insert(id);
            format!("break 'to_{}", id.index())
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

    fn state(&mut self, id: StateId) -> String {
        let state = &self.states[id];
        self.written += 1 + state.exits.len();
        self.path.push(id);
        let mut code = match state.repeats.word_test() {
            _ if state.repeats.is_empty() => String::new(),
            Some(test) => format!("at = scan::skip_while(bytes, at, |word| {test});\n"),
            None => format!("while let Some({}) = bytes.get(at) {{\nat += 1;\n}}\n", state.repeats.pattern()),
        };
        if let Some((text, next)) = self.fixed_text(id) {
            let (length, text, rest) = (text.len(), text.escape_ascii(), self.go_to(Target::State(next)));
            code += &format!(
                "if !scan::has(bytes, at, b\"{text}\") {{\n{TO_TABLES};\n}}\nat += {length};\n{rest}"
            );
        } else if state.exits.is_empty() {
            code += &self.finish(state);
        } else {
            code += "match bytes.get(at) {\n";
            for &(bytes, target) in &state.exits {
                let next = self.go_to(target);
                let body = if next == TO_TABLES { next } else { format!("at += 1;\n{next}") };
                code += &arm(&format!("Some({})", bytes.pattern()), &body);
            }
            code += &arm("_", &self.finish(state));
            code.push('}');
        }
        self.path.pop();
        if self.continued.remove(&id) { format!("'state_{}: loop {{\n{code}\n}}", id.index()) } else { code }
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
    fn finish(&self, state: &ByteState) -> String {
        match state.outcome {
            None => TO_TABLES.into(),
            Some(Outcome::Skip) => "start = at;\ncontinue 'token".into(),
            Some(Outcome::Token(token)) => {
                let mut kind = token.index().to_string();
                for table in self.keywords.iter().filter(|_| state.may_be_keyword) {
                    kind = format!("{}.kind(bytes, start, at, {kind})", table_name(table));
                }
                format!("return self.0.accept({kind}, start, at)")
            }
        }
    }
}

fn arm(pattern: &str, body: &str) -> String {
    if body.contains('\n') {
        format!("{pattern} => {{\n{body}\n}}\n")
    } else {
        format!("{pattern} => {body},\n")
    }
}
