//! Numbers the first bytes of tokens, so that tables settle the shortest tokens without a branch.

use super::byte_set::ByteSet;
use super::byte_states::{ByteState, ByteStates, Target};
use crate::base::numbering::Numbering;
use crate::lexer::dfa::StateId;

/// Tokens of higher kinds get an arm, so that every branch number fits the template's table.
const MOST_DIRECT_KINDS: usize = 60_000;

/// The code for some first bytes.
pub(crate) struct Arm {
    pub branch: usize,
    pub bytes: ByteSet,
    pub target: Target,
}

/// The contents of the template's `Pairs`.
pub(crate) struct Pairs {
    pub second: Vec<usize>,
    pub columns: Vec<Vec<usize>>,
}

pub(crate) struct Branches {
    pub first: [usize; 256],
    /// A branch below this is a row of `pairs` if there are any, and otherwise a token's kind.
    pub short_end: usize,
    pub pairs: Option<Pairs>,
    pub arms: Vec<Arm>,
}

impl Branches {
    pub(crate) fn new(automaton: &ByteStates) -> Self {
        let exits = &automaton.states[StateId::START].exits;
        let state = |target| if let Target::State(id) = target { Some(&automaton.states[id]) } else { None };
        let last_kind = |target| state(target).filter(|state| state.is_last())?.plain_kind();
        let ends_pair = |state: &ByteState| state.exits.iter().any(|exit| last_kind(exit.1).is_some());
        let unlooped = |target| state(target).filter(|state| state.repeats.is_empty());
        let has_pairs = exits.iter().any(|exit| unlooped(exit.1).is_some_and(ends_pair));

        let (mut rows, mut short, mut arms, mut others) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for &(bytes, target) in exits {
            match (unlooped(target), last_kind(target)) {
                (Some(state), _) if has_pairs && (state.plain_kind().is_some() || ends_pair(state)) => {
                    let branch = rows.len();
                    if state.plain_kind().is_none()
                        || state.exits.iter().any(|exit| last_kind(exit.1).is_none())
                    {
                        arms.push(Arm { branch, bytes, target });
                    }
                    short.push((bytes, branch));
                    rows.push(state);
                }
                (_, Some(kind)) if kind < MOST_DIRECT_KINDS => short.push((bytes, kind)),
                _ => others.push((bytes, target)),
            }
        }
        let short_end = short.iter().map(|&(_, branch)| branch + 1).max().unwrap_or(0);
        arms.extend(others.iter().zip(short_end..).map(|(&(bytes, target), branch)| Arm {
            branch,
            bytes,
            target,
        }));
        let mut first = [short_end + others.len(); 256];
        for (bytes, branch) in short.into_iter().chain(arms.iter().map(|arm| (arm.bytes, arm.branch))) {
            (0..=u8::MAX)
                .filter(|&byte| bytes.contains(byte))
                .for_each(|byte| first[usize::from(byte)] = branch);
        }
        Self { first, short_end, pairs: has_pairs.then(|| Pairs::new(&rows, last_kind)), arms }
    }
}

impl Pairs {
    fn new(rows: &[&ByteState], last_kind: impl Fn(Target) -> Option<usize>) -> Self {
        let column = |byte: Option<u8>| -> Vec<usize> {
            let cell = |state: &&ByteState| match state
                .exits
                .iter()
                .find(|exit| byte.is_some_and(|byte| exit.0.contains(byte)))
            {
                Some(&(_, target)) => last_kind(target).map_or(0, |kind| 2 * kind + 1),
                None => state.plain_kind().map_or(0, |kind| 2 * kind),
            };
            rows.iter().map(cell).collect()
        };
        let mut columns = Numbering::default();
        columns.number(&column(None));
        let second = (0..=u8::MAX).map(|byte| columns.number(&column(Some(byte)))).collect();
        Self { second, columns: columns.into_values() }
    }

    /// The cells of the table, row after row.
    pub(crate) fn cells(&self) -> impl Iterator<Item = usize> {
        (0..self.columns[0].len()).flat_map(|row| self.columns.iter().map(move |column| column[row]))
    }
}
