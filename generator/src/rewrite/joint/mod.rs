//! Joint rules, for a rule whose factoring would never end.
//!
//! ```text
//! C → S < S | ( B )
//! S → n | ( S )
//! ```
//!
//! After `( ( (`, no lookahead says how many brackets belong to `C` and how many to `S`, and
//! factoring would have to remember each of them. A joint rule reads `B )` and `S )` together and
//! returns by an *exit* that says which it was. Its caller keeps what comes after each, so the
//! brackets are remembered by the parser's stack. At run time that is one more lookup: call site
//! and exit give the state to go on in.
//!
//! A joint rule is a set of unfinished productions, each with the tokens that may follow it, as
//! a state of an LR(1) automaton is. So this takes every LR(1) grammar. But it opens a rule only
//! where the next token does not predict it: all others are called from the top down as usual,
//! and keep their LL(1) form.
//!
//! | File | Job |
//! |---|---|
//! | `closure` | Which rules a state opens, and which it calls |
//! | `automaton` | All the states, merged where that is safe |
//! | `deciding` | What precedence says of each state |
//! | `choices` | What each state does on each token, holding one token where it must |
//! | `rules` | The states as rules |

mod automaton;
mod choices;
mod closure;
mod deciding;
mod rules;

pub(crate) use automaton::Automaton;

use super::failure::Failure;
use super::knowledge::Workspace;
use super::survey::{Crossroads, Unsettled};
use crate::base::TokenSet;
use crate::base::ids::ProductionId;
use crate::bnf::Bnf;

pub(crate) struct Findings {
    /// The tokens to hold in the next round. A rule cannot be called with its first token already read, so a
    /// rule that begins with one of these must be opened.
    pub to_hold: TokenSet,
    /// The productions that end while a token is held.
    pub runs_late: Vec<ProductionId>,
    pub unsettled: Vec<Unsettled>,
    pub conflict: Option<Failure>,
}

/// Defines each goal of `automaton` in `result`, with the joint rules that it needs.
pub(crate) fn add_rules(
    automaton: &Automaton,
    result: &mut Bnf,
    work: &mut Workspace,
) -> Result<Findings, Failure> {
    let choices = choices::Choices::of(automaton, work)?;
    let runs_late = rules::write(automaton, &choices, result, work)?;
    Ok(Findings {
        to_hold: choices.to_hold,
        runs_late,
        unsettled: choices.unsettled,
        conflict: choices.conflict,
    })
}

/// Each state in use that has a decision, or more than one production under way.
pub(crate) fn crossroads(automaton: &Automaton, work: &Workspace) -> Vec<Crossroads> {
    let states = automaton.reachable().into_iter().map(|(state, _)| &automaton.states[state]);
    let busy = states.filter(|state| state.kernel.pending.len() > 1 || !state.verdicts.decisions.is_empty());
    let crossroads = busy.map(|state| {
        let places = state.kernel.pending.iter().filter_map(|pending| pending.place(work));
        Crossroads { places: places.collect(), decisions: state.verdicts.decisions.clone() }
    });
    crossroads.collect()
}
