//! A production as what its node does with each child.

use rustc_hash::FxHashMap;

use super::types::{Count, Key};
use crate::grammar::Symbol;
use crate::rewrite::Part;

/// One symbol of a production, or a construct within it.
#[derive(Clone, Debug)]
pub(crate) enum Step {
    /// A token that has no field.
    Skip,
    /// A token or a written rule, for the field with this key.
    Take(Symbol, Key),
    /// An inline rule makes its node, for the `Take` before this step.
    Make(Part),
    /// The alternatives of an inline rule. A `Choose` marker has said which.
    Choose(Vec<Vec<Step>>),
    /// The productions of a repetition.
    Repeat(Vec<Element>),
}

#[derive(Clone, Debug)]
pub(crate) struct Element {
    /// The element's own symbols, without the list before it.
    pub steps: Vec<Step>,
    pub is_first: bool,
    /// Whether it has an inline rule, whose choices are set aside with the element.
    pub has_inline: bool,
}

/// How a production makes its value.
#[derive(Clone, Debug)]
pub(crate) struct Recipe {
    /// The ways in which it has a sole child that stands in its place.
    pub passes: Vec<Pass>,
    /// The variant that it makes otherwise, and its steps. `None` if it always passes a child on.
    pub making: Option<(usize, Vec<Step>)>,
}

#[derive(Clone, Debug)]
pub(crate) struct Pass {
    pub way: Way,
    /// The variant that holds the child, unless that has the rule's own type.
    pub variant: Option<usize>,
}

/// A way to read a production with one child.
#[derive(Clone, Debug)]
pub(crate) struct Way {
    pub child: Symbol,
    /// What the way leaves on the builder's stack of choices, and on its stack of elements.
    pub choices: Vec<u32>,
    pub elements: Vec<u32>,
}

impl Recipe {
    pub(crate) fn does_nothing(&self) -> bool {
        let is_free = |pass: &Pass| pass.variant.is_none() && pass.way.choices.is_empty();
        self.making.is_none() && self.passes.iter().all(is_free)
    }
}

/// Calls `visit` with each symbol that goes to a field, from the left. This and [`counts`] recurse as deeply as
/// constructs nest.
pub(crate) fn each_taken<'s>(steps: &'s [Step], visit: &mut dyn FnMut(Symbol, &'s Key)) {
    for step in steps {
        match step {
            Step::Take(symbol, key) => visit(*symbol, key),
            Step::Choose(choices) => choices.iter().for_each(|choice| each_taken(choice, visit)),
            Step::Repeat(elements) => elements.iter().for_each(|element| each_taken(&element.steps, visit)),
            Step::Skip | Step::Make(_) => {}
        }
    }
}

/// How many values each field gets from one of `choices`.
pub(crate) fn counts<'s>(choices: &[&'s [Step]]) -> FxHashMap<&'s Key, Count> {
    let mut tally: FxHashMap<&Key, (Count, usize)> = FxHashMap::default();
    for (key, count) in choices.iter().flat_map(|steps| counts_of_sequence(steps)) {
        let (most, uses) = tally.entry(key).or_insert((count, 0));
        (*most, *uses) = (count.max(*most), *uses + 1);
    }
    let least = |uses| if uses < choices.len() { Count::Optional } else { Count::One };
    tally.into_iter().map(|(key, (most, uses))| (key, most.max(least(uses)))).collect()
}

fn counts_of_sequence(steps: &[Step]) -> FxHashMap<&Key, Count> {
    let mut all = FxHashMap::default();
    let mut add = |key, count| _ = all.entry(key).and_modify(|known| *known = Count::Many).or_insert(count);
    for step in steps {
        match step {
            Step::Take(_, key) => add(key, Count::One),
            Step::Choose(choices) => {
                let choices = Vec::from_iter(choices.iter().map(Vec::as_slice));
                counts(&choices).into_iter().for_each(|(key, count)| add(key, count));
            }
            _ => each_taken(std::slice::from_ref(step), &mut |_, key| add(key, Count::Many)),
        }
    }
    all
}
