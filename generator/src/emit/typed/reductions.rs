//! A method for each marker: it pops the production's values and runs its action.

use codegen::Function;

use super::actions::{self, type_text};
use super::plan::{Plan, StackId, action_of, wants};
use super::signature::Signature;
use crate::Source;
use crate::base::ids::{Id, ProductionId};
use crate::emit::text::tuple;
use crate::grammar::Action;
use crate::rewrite::{Child, Part};

/// What the names of a production's own symbols begin with.
const OUTERMOST: &str = "value";

/// How a method takes its last value and gives its result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passing {
    /// As an argument and a return value, so that within one arm they never touch a stack.
    InLocals,
    /// On the stacks, which keeps the arms of a large grammar small.
    OnStacks,
}

/// What the caller of a method has to know.
#[derive(Clone, Copy, Debug)]
pub struct Handover {
    /// The stack that its argument would be on.
    pub takes: Option<StackId>,
    /// The stack that its result belongs on.
    pub gives: Option<StackId>,
}

pub fn name(production: ProductionId) -> String {
    format!("reduce{}", production.index())
}

pub fn field(stack: StackId) -> String {
    format!("stack{}", stack.index())
}

/// What a span says of the stack that holds its value.
pub fn tag(stack: Option<StackId>) -> usize {
    stack.map_or(0, |stack| stack.index() + 1)
}

/// The position and stack of the topmost value, if it is always the same symbol's.
fn last_value(plan: &Plan, production: ProductionId) -> Option<(usize, StackId)> {
    let children = plan.layout.children(plan.grammar, Part::whole(production));
    let position = children.iter().rposition(|child| plan.traits_of_child(child).pops)?;
    let Child::Stacked(symbol) = children[position] else { return None };
    let is_list = position == 0 && grows_in_place(plan, production);
    Some((position, plan.stack_of(symbol).filter(|_| !is_list)?))
}

fn grows_in_place(plan: &Plan, production: ProductionId) -> bool {
    matches!(action_of(plan.grammar, production), Action::Append)
}

pub fn handover(plan: &Plan, production: ProductionId, passing: Passing) -> Handover {
    match passing {
        Passing::OnStacks => Handover { takes: None, gives: None },
        Passing::InLocals => Handover {
            takes: last_value(plan, production).map(|(_, stack)| stack),
            gives: plan.result_stack(production).filter(|_| !grows_in_place(plan, production)),
        },
    }
}

pub fn method(
    plan: &Plan,
    production: ProductionId,
    passing: Passing,
    signature: &Signature,
    source: &Source,
) -> Function {
    let traits = plan.traits(production);
    let Handover { takes, gives } = handover(plan, production, passing);
    let mut function = Function::new(name(production));
    function.arg_mut_self().attr(if passing == Passing::InLocals { "inline(always)" } else { "inline" });
    if !matches!(action_of(plan.grammar, production), Action::Code(_)) {
        function.doc(actions::heading(plan.grammar, production, source));
    }
    if traits.runs_code {
        signature.add_parameters(&mut function);
    }
    let mut given = Vec::from_iter(grows_in_place(plan, production).then_some(0));
    if let (Some(_), Some((position, stack))) = (takes, last_value(plan, production)) {
        function.arg(format!("{OUTERMOST}_{position}"), plan.stacks[stack].0.as_str());
        given.push(position);
    }
    let counts_as_it_goes = plan.tracks_spans && traits.has_choices;
    let mut speller = Speller {
        plan,
        signature,
        given,
        counts_as_it_goes,
        uncounted: 0,
        alternative: "0..count".into(),
        next_end: None,
    };
    let mut spelt = speller.spell(Part::whole(production), OUTERMOST, true);
    if counts_as_it_goes {
        function.line("let mut count = 0;");
        speller.count(&mut spelt.pops);
    } else if traits.reads_locations && plan.tracks_spans {
        function.line(format!("let count = {};", speller.uncounted));
    }
    for line in spelt.pops.iter().chain(&spelt.runs) {
        function.line(line);
    }
    let stack = plan.result_stack(production);
    let mut result = spelt.value;
    if plan.tracks_spans {
        let count = if counts_as_it_goes { "count".into() } else { speller.uncounted.to_string() };
        function.line(format!("self.spans.merge({count}, {});", tag(stack)));
    }
    if let Some(stack) = stack.filter(|_| gives.is_none() && !grows_in_place(plan, production)) {
        function.line(format!("let value = {result};"));
        result = format!("self.{}.push(value)", field(stack));
    }
    let result_type = gives.map_or("()", |stack| &plan.stacks[stack].0);
    match traits.fallible {
        true => function.ret(signature.fallible(result_type)).line(format!("__unleft::Ok({result})")),
        false if gives.is_some() => function.ret(result_type).line(result),
        false => function.line(result),
    };
    function
}

/// The code for a production and its inline rules.
#[derive(Default)]
struct Spelt {
    /// Statements that take its symbols off the stacks, from the right.
    pops: Vec<String>,
    /// What those bind.
    variables: Vec<String>,
    /// Statements that run the actions of its inline rules, from the left.
    runs: Vec<String>,
    /// An expression for its value.
    value: String,
}

struct Speller<'a> {
    plan: &'a Plan<'a>,
    signature: &'a Signature<'a>,
    /// The positions of the outermost symbols that need no pop.
    given: Vec<usize>,
    /// Whether a local `count` must know how many symbols have been passed.
    counts_as_it_goes: bool,
    uncounted: usize,
    /// An expression for the symbols that a location goes by.
    alternative: String,
    /// An expression for how many symbols lie above the nearest `@R` to the right, among those.
    next_end: Option<String>,
}

impl Speller<'_> {
    /// Each symbol's value is named after `name` and its position.
    fn spell(&mut self, part: Part, name: &str, wanted: bool) -> Spelt {
        let (grammar, given) = (self.plan.grammar, std::mem::take(&mut self.given));
        let action = action_of(grammar, part.production);
        let positions = wants(action, wanted);
        let children = self.plan.layout.children(grammar, part);
        let mut values: Vec<String> =
            (0..children.len()).map(|position| format!("{name}_{position}")).collect();
        let mut spelt = Spelt::default();
        let is_located = |&position: &usize| self.plan.is_location(&children[position]);
        let bounds = (name != OUTERMOST && positions.iter().any(is_located)).then(|| {
            let after = self.note_count(&format!("{name}_after"), &mut spelt);
            let own = format!("__unleft::own_or_all({after}..{name}_end, count)");
            (std::mem::replace(&mut self.alternative, own), self.next_end.take())
        });
        for (position, child) in children.iter().enumerate().rev() {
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
                    spelt.pops.extend(inner.pops);
                    spelt.variables.extend(inner.variables);
                    spelt.runs.splice(..0, inner.runs);
                }
            }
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
                let call = format!(
                    "{}({})",
                    self.signature.action(&actions::name(part.production)),
                    Vec::from_iter(arguments).join(", ")
                );
                if code.fallible { call + "?" } else { call }
            }
            _ if !wanted => "()".into(),
            Action::Select(_) => tuple(&values),
            Action::Present => format!("__unleft::Some({})", values[0]),
            Action::Absent => "__unleft::None".into(),
            Action::EmptyList => "__unleft::Vec::new()".into(),
            Action::NewList => format!("__unleft::list_of({})", values[0]),
            Action::Append => {
                let list = self.plan.result_stack(part.production).map(field).unwrap_or_default();
                format!("self.{list}.append({})", values[1])
            }
            Action::StartLocation => match (self.note_count(name, &mut spelt), &self.next_end) {
                (after, Some(end)) => {
                    format!("self.spans.start_before_end({}, {after}, {end})", self.alternative)
                }
                (after, None) => format!("self.spans.start_at({}, {after})", self.alternative),
            },
            Action::EndLocation => {
                let after = self.note_count(name, &mut spelt);
                format!("self.spans.end_at({}, {})", self.alternative, self.next_end.insert(after))
            }
        };
        spelt
    }

    /// The code that binds `name` to the value of an inline rule. If `in_order`, its action runs
    /// among the `runs`; otherwise nobody can tell, and it runs as soon as its symbols are popped.
    fn spell_inline(&mut self, parts: &[Part], in_order: bool, name: &str, wanted: bool) -> Spelt {
        let rule = &self.plan.grammar.rules[self.plan.grammar.productions[parts[0].production].rule];
        let bind = |value: &str| match wanted {
            true => format!("let {name}: {} = {value};", type_text(&rule.value_type)),
            false => format!("let _ = {value};"),
        };
        if let [only] = parts {
            let mut spelt = self.spell(*only, name, wanted);
            spelt.runs.push(bind(&spelt.value));
            return spelt;
        }
        let mut pops = Vec::new();
        self.count(&mut pops);
        let (mut popping, mut running) = (String::new(), String::new());
        for (position, &part) in parts.iter().enumerate() {
            let mut spelt = self.spell(part, name, wanted);
            self.count(&mut spelt.pops);
            let value = if wanted { spelt.value } else { format!("let _ = {};", spelt.value) };
            let mut run = block(spelt.runs, value);
            if in_order {
                let symbols = either(position, parts.len(), tuple(&spelt.variables));
                running += &arm(&symbols, &std::mem::replace(&mut run, symbols.clone()));
            }
            let choice = if position + 1 == parts.len() { "_".into() } else { position.to_string() };
            popping += &arm(&choice, &block(spelt.pops, run));
        }
        let popped = format!("match self.choices.pop() {{\n{popping}}}");
        pops.push(if in_order { format!("let {name} = {popped};") } else { bind(&popped) });
        let runs = Vec::from_iter(in_order.then(|| bind(&format!("match {name} {{\n{running}}}"))));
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
        let count = if self.counts_as_it_goes { "count".into() } else { self.uncounted.to_string() };
        spelt.pops.push(format!("let {name} = {count};"));
        spelt.variables.push(name.into());
    }

    /// Brings the local `count` up to date.
    fn count(&mut self, statements: &mut Vec<String>) {
        if self.counts_as_it_goes && self.uncounted > 0 {
            statements.push(format!("count += {};", std::mem::take(&mut self.uncounted)));
        }
    }
}

fn block(statements: Vec<String>, last: String) -> String {
    match statements.is_empty() && !last.ends_with(';') {
        true => last,
        false => format!("{{ {} {last} }}", statements.join(" ")),
    }
}

fn arm(pattern: &str, body: &str) -> String {
    format!("    {pattern} => {},\n", body.replace('\n', "\n    "))
}

/// `inner` as alternative `position` of `count`, in a balanced tree of `Either`s.
fn either(position: usize, count: usize, inner: String) -> String {
    match count / 2 {
        0 => inner,
        half if position < half => format!("__unleft::Left({})", either(position, half, inner)),
        half => format!("__unleft::Right({})", either(position - half, count - half, inner)),
    }
}
