//! A transparent rule with one child is that child. So rules that pass children on to each other share a type.
//!
//! ```text
//! %transparent sum product
//! sum = sum "+" product | product .            ⇒      enum Sum { Sum { … }, Product { … }, Atom(Atom) }
//! product = product "*" atom | atom .                 type Product = Sum;
//! ```

use super::steps::{Step, Way};
use crate::base::graph::{Components, Edges};
use crate::base::ids::RuleId;
use crate::base::ordering::OrderBy;
use crate::grammar::Grammar;

/// The ways to read `steps` with one child that has a field. This recurses as deeply as constructs nest.
pub(super) fn ways(steps: &[Step]) -> Vec<Way> {
    let empties = Vec::from_iter(steps.iter().map(empty_way));
    let lasting = empties.iter().filter(|empty| empty.is_none()).count();
    let can_be_sole = |&position: &usize| lasting == usize::from(empties[position].is_none());
    let joined = |empties: &[Option<Vec<u32>>]| Vec::from_iter(empties.iter().flatten().flatten().copied());
    let mut all = Vec::new();
    for position in (0..steps.len()).filter(can_be_sole) {
        let (before, after) = (joined(&empties[..position]), joined(&empties[position + 1..]));
        let placed = |way: Way| Way { choices: [&before[..], &way.choices, &after].concat(), ..way };
        all.extend(ways_of_step(&steps[position]).into_iter().map(placed));
    }
    all
}

fn ways_of_step(step: &Step) -> Vec<Way> {
    let mut all = Vec::new();
    match step {
        Step::Take(child, _) => all.push(Way { child: *child, choices: Vec::new(), elements: Vec::new() }),
        Step::Choose(choices) => {
            for (choice, nth) in choices.iter().zip(0..) {
                all.extend(
                    ways(choice)
                        .into_iter()
                        .map(|way| Way { choices: [&way.choices[..], &[nth]].concat(), ..way }),
                );
            }
        }
        Step::Repeat(elements) => {
            for (element, nth) in elements.iter().zip(0..).filter(|(element, _)| element.is_first) {
                for Way { child, choices, mut elements } in ways(&element.steps) {
                    // As `Symbols::set_choices_aside` does.
                    elements.extend(choices.iter().rev());
                    elements
                        .extend(element.has_inline.then_some(choices.len() as u32).into_iter().chain([nth]));
                    all.push(Way { child, choices: Vec::new(), elements });
                }
            }
        }
        Step::Skip | Step::Make(_) => {}
    }
    all
}

/// The choices by which a step reads nothing. A grammar that has a parser has at most one such way.
fn empty_way(step: &Step) -> Option<Vec<u32>> {
    let Step::Choose(choices) = step else { return None };
    choices.iter().zip(0..).find_map(|(choice, nth)| {
        let inner: Vec<Vec<u32>> = choice.iter().map(empty_way).collect::<Option<_>>()?;
        Some([inner.concat(), vec![nth]].concat())
    })
}

/// Whether [`ways`] are all that there is to `steps`.
pub(super) fn always_has_one(steps: &[Step]) -> bool {
    match steps {
        [Step::Take(..)] => true,
        [Step::Choose(choices)] => choices.iter().all(|choice| always_has_one(choice)),
        _ => false,
    }
}

/// The groups of rules that share a type, where `passes` has the transparent rules that each can pass on. The outermost
/// of each group is first.
pub(super) fn families(passes: &Edges, grammar: &Grammar) -> Vec<Vec<RuleId>> {
    let (mut joined, mut is_passed_on) = (passes.clone(), passes.map(|_| false));
    for (outer, inners) in passes.entries() {
        for &inner in inners {
            joined[inner].push(outer);
            is_passed_on[inner] = true;
        }
    }
    let mut families = Components::of(&joined).members;
    for family in &mut families {
        let outermost = (0..family.len())
            .min_by_key(|&nth| (is_passed_on[family[nth]], &grammar.rules[family[nth]].name));
        family[..=outermost.unwrap_or(0)].rotate_right(1);
    }
    families.order_by(|family| family[0]);
    families
}
