//! An automaton as structured control flow, with no state variable.
//!
//! A state's code is nested in that of the state before it. An edge back to a state on the way
//! there is a `continue`. A state with several ways in is written once, after a labelled block
//! that they `break` out of. Whatever does not fit the bounds below is left to the tables.

use super::byte_states::{ByteState, ByteStates, Target};
use super::openings::{Arm, Openings};
use super::table_name;
use crate::base::graph::Components;
use crate::base::hashing::QuickSet;
use crate::base::ids::{Id, IdVec};
use crate::lexer::dfa::{Outcome, StateId};
use crate::lexer::keywords::KeywordTable;

/// Bounds on what rustc has to compile. The first counts states and their exits.
const MOST_WRITTEN: usize = 800;
const MOST_NESTED: usize = 16;
const MOST_SHARED: usize = 24;
/// Writing each path through a tangle of loops can take exponentially many states.
const MOST_WRITTEN_IN_ONE_CYCLE: usize = 16;

const TO_TABLES: &str = "break 'token";

/// The `impl Scan`.
pub fn write(automaton: &ByteStates, openings: &Openings, keywords: &[KeywordTable]) -> String {
    let mut writer = Writer::new(&automaton.states, keywords);
    let mut arms = String::new();
    for Arm { opening, bytes, target } in &openings.arms {
        arms += &format!("// {}\n{}", bytes.pattern(), arm(&opening.to_string(), &writer.go_to(*target)));
    }
    let body = writer.with_shared_states(format!("match opening {{\n{arms}_ => {TO_TABLES},\n}}"));
    let short_end = openings.short_end;
    let short = match openings.pairs {
        Some(_) => "if let Some(found) = PAIRS.token(opening, bytes, at) {\nbreak 'found found;\n}",
        None => "break 'found (opening, at);",
    };
    format!(
        "\
impl Scan for Lexer<'_> {{
#[inline(always)]
#[allow(unused, unused_comparisons, clippy::all)]
fn next_lexeme(&mut self) -> Lexeme {{
let bytes = self.0.input.as_bytes();
let (kind, end) = 'found: {{
'token: loop {{
let (opening, mut at) = (self.0.opening, self.0.start + 1);
if opening < {short_end} {{
{short}
}}
{body}
}}
return self.0.detour(&TABLES, &OPENINGS);
}};
let start = self.0.start;
self.0.pass(end, &OPENINGS);
Lexeme {{ kind, start, end }}
}}
}}
"
    )
}

struct Writer<'a> {
    states: &'a IdVec<StateId, ByteState>,
    keywords: &'a [KeywordTable],
    /// States that reach each other have the same number, and lead only to lower ones otherwise.
    components: IdVec<StateId, usize>,
    shared: QuickSet<StateId>,
    /// The states whose code encloses what is being written.
    path: Vec<StateId>,
    continued: QuickSet<StateId>,
    broken_to: QuickSet<StateId>,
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
            continued: QuickSet::default(),
            broken_to: QuickSet::default(),
            written: 0,
            written_in_cycle: 0,
        }
    }

    fn with_shared_states(&mut self, mut code: String) -> String {
        while let Some(id) = self.broken_to.iter().copied().max_by_key(|&id| (self.components[id], id)) {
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
            Some(Outcome::Skip) => "self.0.skip_to(at, &OPENINGS);\ncontinue 'token".into(),
            Some(Outcome::Token(token)) => {
                let mut kind = token.index().to_string();
                for table in self.keywords.iter().filter(|_| state.may_be_keyword) {
                    kind = format!("{}.kind(bytes, self.0.start, at, {kind})", table_name(table));
                }
                format!("break 'found ({kind}, at)")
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
