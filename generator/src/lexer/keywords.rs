//! Takes the keywords out of the automaton that becomes code.
//!
//! A pattern can go if another matches its text too, since the longest match is then as long
//! without it. The generated code reads a name, and looks it up.

use std::cmp::Reverse;

use unleft_templates::lexer::automaton::Tables;
use unleft_templates::lexer::keywords::Keywords;

use super::alphabet::{Alphabet, CharacterSets, Interval};
use super::automata::Automata;
use super::budget::Budget;
use super::determinize::{Extent, determinize};
use super::dfa::{Dfa, Outcome, StateId};
use super::minimize::minimize;
use super::regex::Regex;
use super::{Lexer, PatternId};
use crate::base::ids::{Id, IdVec, TokenId};
use crate::base::ordering::OrderBy;

/// A pattern that matches one ASCII word, either exactly or in any case.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Spelling {
    /// The word, in small letters if case is ignored.
    text: String,
    ignores_case: bool,
}

impl Spelling {
    pub(crate) fn of(regex: &Regex, sets: &CharacterSets) -> Option<Self> {
        let (mut text, mut cases) = (String::new(), Vec::new());
        let mut pending = vec![regex];
        while let Some(part) = pending.pop() {
            let only = |interval: &Interval| {
                u8::try_from(interval.start)
                    .ok()
                    .filter(|byte| byte.is_ascii() && interval.end == interval.start + 1)
            };
            let (byte, ignores_case) = match part {
                Regex::Sequence(parts) => {
                    pending.extend(parts.iter().rev());
                    continue;
                }
                Regex::Set(set) => match sets.intervals(*set) {
                    [one] => (only(one)?, false),
                    // `(?i)k` also matches the Kelvin sign, and `(?i)s` a long s.
                    [capital, small, others @ ..] if others.iter().all(|other| other.start >= 128) => {
                        let capital = only(capital).filter(u8::is_ascii_uppercase)?;
                        (only(small).filter(|&small| small == capital.to_ascii_lowercase())?, true)
                    }
                    _ => return None,
                },
                _ => return None,
            };
            text.push(byte.into());
            cases.extend(byte.is_ascii_alphabetic().then_some(ignores_case));
        }
        // Punctuation is quicker to read than to look up.
        let ignores_case = cases.pop()?;
        cases.iter().all(|&case| case == ignores_case).then_some(Self { text, ignores_case })
    }

    /// The states in which the ASCII forms of this word end, unless one of them leads nowhere.
    /// Adds the states before those to `passed`.
    fn walk(&self, dfa: &Dfa, alphabet: &Alphabet, passed: &mut Vec<StateId>) -> Option<Vec<StateId>> {
        let mut states = vec![StateId::START];
        for byte in self.text.bytes() {
            let mut next = Vec::new();
            for &state in &states {
                for form in [byte, if self.ignores_case { byte.to_ascii_uppercase() } else { byte }] {
                    let target = dfa[state].target(alphabet.class_of_ascii(form))?;
                    if !next.contains(&target) {
                        next.push(target);
                    }
                }
            }
            passed.append(&mut states);
            states = next;
        }
        Some(states)
    }

    fn always_ends(&self, dfa: &Dfa, alphabet: &Alphabet, test: impl Fn(Option<Outcome>) -> bool) -> bool {
        let ends = self.walk(dfa, alphabet, &mut Vec::new());
        ends.is_some_and(|ends| ends.iter().all(|&state| test(dfa[state].outcome)))
    }
}

#[derive(Clone, Copy)]
struct Keyword<'a> {
    pattern: PatternId,
    spelling: &'a Spelling,
    token: TokenId,
}

/// A lexer as an automaton and the keywords that it leaves out.
pub(crate) struct Split {
    pub dfa: Dfa,
    /// At most two tables: one for exact keywords, and one for those in any case.
    pub tables: Vec<KeywordTable>,
    /// The states in which a keyword ends.
    pub ends: IdVec<StateId, bool>,
    /// The states from which a keyword may go on with a character that is not ASCII.
    pub unsure: IdVec<StateId, bool>,
}

pub(crate) fn split(lexer: &Lexer) -> Split {
    let (alphabet, Automata { ordinary, dfa: whole, .. }) = (lexer.alphabet(), &lexer.automata);
    let spellings = lexer
        .forms
        .map(|form| Spelling::of(&form.as_ref().filter(|form| form.tail.is_none())?.head, &lexer.sets));
    let mut keywords = Vec::new();
    for &id in ordinary {
        if let (Some(spelling), Some(token)) = (&spellings[id], lexer.patterns[id].token)
            && !begins_with_opener(spelling, lexer)
            && spelling.always_ends(whole, alphabet, |outcome| outcome == Some(Outcome::Token(token)))
        {
            keywords.push(Keyword { pattern: id, spelling, token });
        }
    }
    let dfa = loop {
        if keywords.is_empty() {
            break whole.clone();
        }
        let mut stays = lexer.patterns.map(|_| true);
        keywords.iter().for_each(|keyword| stays[keyword.pattern] = false);
        let others: Vec<_> =
            ordinary.iter().filter(|&&id| stays[id]).map(|&id| lexer.parts.nfa.entries[id]).collect();
        let mut budget = Budget::new(usize::MAX);
        let dfa = determinize(&lexer.parts, &others, Extent::Whole, &mut budget)
            .and_then(|subsets| minimize(&subsets.dfa, &mut budget))
            .expect("fewer patterns need no more states than all of them, which fitted");
        let before = keywords.len();
        keywords.retain(|Keyword { spelling, .. }| {
            spelling.always_ends(&dfa, alphabet, |outcome| matches!(outcome, Some(Outcome::Token(_))))
        });
        if keywords.len() == before {
            break dfa;
        }
    };
    keywords.order_by(|keyword| (keyword.spelling.text.len(), keyword.spelling));
    keywords.dedup_by_key(|keyword| keyword.spelling);
    let (mut ends, mut unsure) = (dfa.map(|_| false), dfa.map(|_| false));
    for Keyword { spelling, .. } in &keywords {
        let mut passed = Vec::new();
        spelling.walk(&dfa, alphabet, &mut passed).unwrap_or_default().iter().for_each(|&id| ends[id] = true);
        if spelling.ignores_case {
            passed.iter().for_each(|&id| unsure[id] = true);
        }
    }
    let tables =
        [false, true].into_iter().filter_map(|ignore_case| KeywordTable::new(&keywords, ignore_case));
    Split { dfa, tables: tables.collect(), ends, unsure }
}

/// Whether a keyword begins with a delimited token's opener. It must then stay in the automaton, which would
/// otherwise read on in that token.
fn begins_with_opener(spelling: &Spelling, lexer: &Lexer) -> bool {
    let tables = lexer.tables();
    let mut states = Vec::from_iter(lexer.automata.openers);
    spelling.text.chars().any(|letter| {
        let forms = [letter, if spelling.ignores_case { letter.to_ascii_uppercase() } else { letter }];
        states = states.iter().flat_map(|&state| forms.map(|form| tables.after(state, form))).collect();
        states.retain(|&state| state != Tables::DEAD);
        states.sort();
        states.dedup();
        states.iter().any(|&state| tables.accepts(state).is_some())
    })
}

/// The contents of a [`Keywords`].
pub(crate) struct KeywordTable {
    pub ignore_case: bool,
    pub hash: PerfectHash,
    pub long: Vec<(String, u32)>,
}

impl KeywordTable {
    /// `keywords` are in order of length, and then of text.
    fn new(keywords: &[Keyword], ignore_case: bool) -> Option<Self> {
        let (mut short, mut long) = (Vec::new(), Vec::new());
        for Keyword { spelling, token, .. } in
            keywords.iter().filter(|keyword| keyword.spelling.ignores_case == ignore_case)
        {
            match spelling.text.len() {
                ..=8 => short.push((Keywords::key(spelling.text.as_bytes()), token.index() as u32)),
                _ => long.push((spelling.text.clone(), token.index() as u32)),
            }
        }
        (short.len() + long.len() > 0).then(|| Self { ignore_case, hash: PerfectHash::new(&short), long })
    }
}

/// Hash and displace: the keys of a bucket move together until each has a free slot.
pub(crate) struct PerfectHash {
    pub multiplier: u64,
    pub displacements: Vec<u16>,
    pub slots: Vec<(u64, u32)>,
}

impl PerfectHash {
    const FREE: (u64, u32) = (u64::MAX, 0);

    fn new(entries: &[(u64, u32)]) -> Self {
        let slots = (entries.len() * 3 / 2).next_power_of_two();
        let mut multiplier = 0x9e37_79b9_7f4a_7c15_u64;
        let mut attempt = 0;
        loop {
            // A single bucket saves the lexer a load, but only few keys ever fit in one.
            let buckets = if entries.len() <= 24 && attempt < 500 { 1 } else { slots.div_ceil(2) };
            if let Some(hash) = Self::place(entries, multiplier, buckets, slots) {
                return hash;
            }
            multiplier = multiplier.wrapping_mul(0xd134_2543_de82_ef95).wrapping_add(2);
            attempt += 1;
        }
    }

    fn place(entries: &[(u64, u32)], multiplier: u64, buckets: usize, slots: usize) -> Option<Self> {
        let mut hash = Self { multiplier, displacements: vec![0; buckets], slots: vec![Self::FREE; slots] };
        let mut members = vec![Vec::new(); buckets];
        for &entry in entries {
            let (bucket, slot) = Keywords::hash(entry.0, multiplier);
            members[bucket % buckets].push((slot % slots, entry));
        }
        let mut fullest_first = Vec::from_iter(0..buckets);
        fullest_first.order_by(|&bucket| Reverse(members[bucket].len()));
        for bucket in fullest_first {
            let is_free = |slot: usize| hash.slots[slot % slots] == Self::FREE;
            let displacement = (0..=u16::MAX)
                .take(slots)
                .find(|&by| members[bucket].iter().all(|&(slot, _)| is_free(slot ^ usize::from(by))))?;
            hash.displacements[bucket] = displacement;
            for &(slot, entry) in &members[bucket] {
                if std::mem::replace(&mut hash.slots[slot ^ usize::from(displacement)], entry) != Self::FREE {
                    return None;
                }
            }
        }
        Some(hash)
    }
}
