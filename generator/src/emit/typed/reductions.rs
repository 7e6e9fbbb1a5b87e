//! A method for each marker: it pops the production's values and runs its action.

use codegen::Function;

use super::actions;
use super::signature::Signature;
use super::slots;
use super::stacks::{field, tag};
use crate::Source;
use crate::base::ids::{Id, ProductionId};
use crate::emit::lines::{Lines, lines};
use crate::emit::text::{function, place, tuple};
use crate::grammar::{Action, Origin};
use crate::plan::values::{StackId, action_of, wants};
use crate::plan::{Passing, ValuePlan};
use crate::rewrite::{Child, Part};

/// What the names of a production's own symbols begin with.
const OUTERMOST: &str = "__value";

/// Which values a reduction's method takes and gives directly, and not on the stacks.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Handover {
    /// The stack that its argument would be on.
    pub takes: Option<StackId>,
    /// The stack that its result belongs on.
    pub gives: Option<StackId>,
}

pub(crate) fn name(production: ProductionId) -> String {
    format!("reduce{}", production.index())
}

/// The position and stack of the topmost value, if it is always the same symbol's.
fn last_value(plan: &ValuePlan, production: ProductionId) -> Option<(usize, StackId)> {
    let children = plan.live.children(&plan.grammar, Part::whole(production));
    let position = children.iter().rposition(|child| plan.traits_of_child(child).pops)?;
    let Child::Stacked(symbol) = children[position] else { return None };
    let is_list = position == 0 && grows_in_place(plan, production);
    Some((position, plan.stack_of(symbol).filter(|_| !is_list)?))
}

fn grows_in_place(plan: &ValuePlan, production: ProductionId) -> bool {
    matches!(action_of(&plan.grammar, production), Action::Append)
}

pub(crate) fn handover(plan: &ValuePlan, production: ProductionId, passing: Passing) -> Handover {
    match passing {
        Passing::OnStacks => Handover { takes: None, gives: None },
        Passing::InLocals => Handover {
            takes: last_value(plan, production).map(|(_, stack)| stack),
            gives: plan.result_stack(production).filter(|_| !grows_in_place(plan, production)),
        },
    }
}

pub(crate) fn method(
    plan: &ValuePlan,
    production: ProductionId,
    passing: Passing,
    signature: &Signature,
    source: &Source,
) -> Lines {
    let (traits, type_on) = (plan.traits(production), |stack| signature.types.name(&plan.stacks[stack].0));
    let Handover { takes, gives } = handover(plan, production, passing);
    let mut head = Function::new(name(production));
    // In a large grammar, inlining costs rustc half as much time again, and gains the parser a hundredth.
    head.arg_mut_self().attr(if passing == Passing::InLocals { "inline(always)" } else { "inline(never)" });
    if !matches!(action_of(&plan.grammar, production), Action::Code(_)) {
        head.doc(actions::heading(&plan.grammar, production, source));
    }
    if traits.runs_code {
        signature.lend_parameters(&mut head);
    }
    let mut given = Vec::from_iter(grows_in_place(plan, production).then_some(0));
    if let (Some(_), Some((position, stack))) = (takes, last_value(plan, production)) {
        head.arg(format!("{OUTERMOST}_{position}"), type_on(stack));
        given.push(position);
    }
    let counts_as_it_goes = plan.tracks_spans && traits.has_choices;
    let mut speller = Speller {
        plan,
        signature,
        source,
        given,
        counts_as_it_goes,
        uncounted: 0,
        alternative: "0..__count".into(),
        next_end: None,
    };
    let mut spelt = speller.spell(Part::whole(production), OUTERMOST, true);
    let mut body = Lines::default();
    if counts_as_it_goes {
        body.push("let mut __count = 0;");
        speller.count(&mut spelt.pops);
    } else if traits.reads_locations && plan.tracks_spans {
        body.push(format!("let __count = {};", speller.uncounted));
    }
    if plan.inlining.is_some() && traits.reads_locations {
        body.push(format!("let {OUTERMOST}_span = self.spans.nowhere();"));
    }
    body.push(lines![spelt.pops, spelt.runs]);
    let stack = plan.result_stack(production);
    let mut result = spelt.value;
    if plan.tracks_spans {
        let count = if counts_as_it_goes { "__count".into() } else { speller.uncounted.to_string() };
        let merge = if plan.inlining.is_some() { "merge_with_empty" } else { "merge" };
        body.push(format!("self.spans.{merge}({count}, {});", tag(stack)));
    }
    if let Some(stack) = stack.filter(|_| gives.is_none() && !grows_in_place(plan, production)) {
        body.push(result.between(&format!("let __value: {} = ", type_on(stack)), ";"));
        result = format!("self.{}.push(__value)", field(stack)).into();
    }
    let result_type = gives.map_or("()", type_on);
    if traits.fallible {
        head.ret(signature.fallible(result_type));
        result = result.between("__unleft::Ok(", ")");
    } else if gives.is_some() {
        head.ret(result_type);
    }
    function(&head, lines![body, result])
}

/// The code for a production and its inline rules.
#[derive(Default)]
struct Spelt {
    /// Statements that take the production's symbols off the stacks, from the right.
    pops: Lines,
    /// The variables that `pops` bind.
    variables: Vec<String>,
    /// Statements that run the actions of its inline rules, from the left.
    runs: Lines,
    /// An expression for its value.
    value: Lines,
}

struct Speller<'a> {
    plan: &'a ValuePlan,
    signature: &'a Signature<'a>,
    source: &'a Source,
    /// The positions of the outermost symbols that need no pop.
    given: Vec<usize>,
    /// Whether a local `__count` must know how many symbols have been passed.
    counts_as_it_goes: bool,
    uncounted: usize,
    /// An expression for the range of symbols among which `@L` and `@R` look.
    alternative: String,
    /// An expression for how many symbols of that range lie above the nearest `@R` to the right.
    next_end: Option<String>,
}

impl Speller<'_> {
    /// The code of `part`. Each symbol's value is named after `name` and its position.
    fn spell(&mut self, part: Part, name: &str, wanted: bool) -> Spelt {
        let (grammar, given) = (&*self.plan.grammar, std::mem::take(&mut self.given));
        let action = action_of(grammar, part.production);
        let positions = wants(action, wanted);
        let children = self.plan.live.children(grammar, part);
        let mut values: Vec<String> =
            (0..children.len()).map(|position| format!("{name}_{position}")).collect();
        let mut spelt = Spelt::default();
        let is_located = |&position: &usize| self.plan.is_location(&children[position]);
        let ranks = self.plan.inlining.as_ref().filter(|_| self.plan.traits_of(part).reads_locations);
        let mut edges = Vec::new();
        let bounds = (name != OUTERMOST && ranks.is_none() && positions.iter().any(is_located)).then(|| {
            let after = self.note_count(&format!("{name}_after"), &mut spelt);
            let own = format!("__unleft::own_or_all({after}..{name}_end, __count)");
            (std::mem::replace(&mut self.alternative, own), self.next_end.take())
        });
        for (position, child) in children.iter().enumerate().rev() {
            edges.extend(ranks.map(|_| self.note_count(&format!("{name}_right{position}"), &mut spelt)));
            let (value, wanted) = (&mut values[position], positions.contains(&position));
            match child {
                Child::Stacked(symbol) => {
                    self.uncounted += 1;
                    match self.plan.stack_of(*symbol) {
                        None => *value = "()".into(),
                        Some(_) if given.contains(&position) => {}
                        Some(stack) => {
                            spelt.pops.push(format!("let {value} = self.{}.pop();", field(stack)));
                            spelt.variables.push(value.clone());
                        }
                    }
                }
                Child::Inline(parts) => {
                    let inner = self.spell_inline(
                        parts,
                        self.plan.traits_of_child(child).needs_order(),
                        value,
                        wanted,
                    );
                    spelt.pops.push(inner.pops);
                    spelt.variables.extend(inner.variables);
                    spelt.runs = lines![inner.runs, spelt.runs];
                }
            }
        }
        if let Some(ranks) = ranks.filter(|_| !children.is_empty()) {
            edges.push(self.note_count(&format!("{name}_left"), &mut spelt));
            edges.reverse();
            spelt.runs = lines![slots::spans(self.plan, ranks, &children, &edges, name), spelt.runs];
        }
        if let Some(outer) = bounds {
            self.bind_count(&format!("{name}_end"), &mut spelt);
            (self.alternative, self.next_end) = outer;
        }
        let values: Vec<&str> = positions.iter().map(|&position| values[position].as_str()).collect();
        spelt.value = match action {
            Action::Code(code) => {
                let arguments = self.signature.arguments();
                let arguments = arguments.iter().map(String::as_str).chain(values);
                let action = self.signature.action(&actions::name(part.production));
                Lines::list(&format!("{action}("), arguments, if code.fallible { ")?" } else { ")" })
            }
            _ if !wanted => "()".into(),
            Action::Select(_) => tuple(&values).between("", &self.remark_on(part.production, values.len())),
            Action::Present => format!("__unleft::Some({})", values[0]).into(),
            Action::Absent => "__unleft::None".into(),
            Action::EmptyList => "__unleft::Vec::new()".into(),
            Action::NewList => format!("__unleft::list_of({})", values[0]).into(),
            Action::Append => {
                let list = self.plan.result_stack(part.production).map(field).unwrap_or_default();
                format!("self.{list}.append({})", values[1]).into()
            }
            Action::StartLocation if ranks.is_some() => format!("{name}_span.1").into(),
            Action::EndLocation if ranks.is_some() => format!("{name}_span.0").into(),
            Action::StartLocation => match (self.note_count(name, &mut spelt), &self.next_end) {
                (after, Some(end)) => {
                    format!("self.spans.start_before_end({}, {after}, {end})", self.alternative).into()
                }
                (after, None) => format!("self.spans.start_at({}, {after})", self.alternative).into(),
            },
            Action::EndLocation => {
                let after = self.note_count(name, &mut spelt);
                format!("self.spans.end_at({}, {})", self.alternative, self.next_end.insert(after)).into()
            }
        };
        spelt
    }

    /// A comment for the value of a production that has no action. If its type is wrong, rustc shows only that line.
    fn remark_on(&self, production: ProductionId, values: usize) -> String {
        let grammar = &self.plan.grammar;
        let production = &grammar.productions[production];
        // The type of a group is inferred, so it cannot be wrong.
        if grammar.rules[production.rule].origin == Origin::Shorthand {
            return String::new();
        }
        let hint = if values > 1 { ", so a tuple; `<…>` picks one symbol" } else { "" };
        format!(" /* {}: no action{hint} */", place(self.source, production.span, 0))
    }

    /// The code that binds `name` to the value of an inline rule. If `in_order`, its action runs
    /// among the `runs`; otherwise nobody can tell, and it runs as soon as its symbols are popped.
    fn spell_inline(&mut self, parts: &[Part], in_order: bool, name: &str, wanted: bool) -> Spelt {
        let rule = &self.plan.grammar.rules[self.plan.grammar.productions[parts[0].production].rule];
        let signature = self.signature;
        let bind = |value: Lines| match wanted {
            true => value.between(&format!("let {name}: {} = ", signature.type_of(&rule.value_type)), ";"),
            false => value.between("let _ = ", ";"),
        };
        if let [only] = parts {
            let mut spelt = self.spell(*only, name, wanted);
            spelt.runs.push(bind(spelt.value.clone()));
            return spelt;
        }
        let (mut pops, mut popping, mut running) = (Lines::default(), Lines::default(), Lines::default());
        self.count(&mut pops);
        for (position, &part) in parts.iter().enumerate() {
            let mut spelt = self.spell(part, name, wanted);
            self.count(&mut spelt.pops);
            let mut run = lines![spelt.runs, if wanted { spelt.value } else { bind(spelt.value) }];
            if in_order {
                let symbols = either(position, parts.len(), tuple(&spelt.variables));
                running.push(Lines::arm(symbols.clone(), std::mem::replace(&mut run, symbols)));
            }
            let choice = if position + 1 == parts.len() { "_".into() } else { position.to_string() };
            popping.push(Lines::arm(choice, lines![spelt.pops, run]));
        }
        let popped = Lines::block("match self.choices.pop()", popping);
        pops.push(if in_order { popped.between(&format!("let {name} = "), ";") } else { bind(popped) });
        let runs =
            if in_order { bind(Lines::block(format!("match {name}"), running)) } else { Lines::default() };
        Spelt {
            pops,
            variables: Vec::from_iter((in_order || wanted).then(|| name.into())),
            runs,
            value: name.into(),
        }
    }

    /// An expression that will still say how many symbols have been passed by now.
    fn note_count(&mut self, name: &str, spelt: &mut Spelt) -> String {
        if !self.counts_as_it_goes {
            return self.uncounted.to_string();
        }
        self.bind_count(name, spelt);
        name.into()
    }

    fn bind_count(&mut self, name: &str, spelt: &mut Spelt) {
        self.count(&mut spelt.pops);
        let count = if self.counts_as_it_goes { "__count".into() } else { self.uncounted.to_string() };
        spelt.pops.push(format!("let {name} = {count};"));
        spelt.variables.push(name.into());
    }

    /// Brings the local `__count` up to date.
    fn count(&mut self, statements: &mut Lines) {
        if self.counts_as_it_goes && self.uncounted > 0 {
            statements.push(format!("__count += {};", std::mem::take(&mut self.uncounted)));
        }
    }
}

/// `inner` as alternative `position` of `count`, in a balanced tree of `Either`s.
fn either(position: usize, count: usize, inner: Lines) -> Lines {
    match count / 2 {
        0 => inner,
        half if position < half => either(position, half, inner).between("__unleft::Left(", ")"),
        half => either(position - half, count - half, inner).between("__unleft::Right(", ")"),
    }
}
