//! The items of a module whose parsers run the grammar's actions.
//!
//! `Sum: i32 = <l:Sum> "+" <r:Term> => l + r` becomes three things:
//!
//! | File | Writes |
//! |---|---|
//! | `actions` | A function with the user's code: it takes `l` and `r`, and gives `l + r`. |
//! | `reductions` | A method that pops `r` and `l` from their `stacks`, calls that function, and pushes its value. |
//! | `arms` | A call of that method, in the `match` arm of each opcode that has the production's marker. |
//!
//! `tokens` does the same for the values of tokens. `machine` puts it all around the parser's loop, and
//! `entry_points` writes `parse` and its kin, with the generics of `signature`.

mod actions;
mod arms;
mod entry_points;
mod inventing;
mod machine;
mod reductions;
mod signature;
mod slots;
mod stacks;
mod tokens;
mod type_names;

use self::machine::Values;
use self::signature::Signature;
use self::type_names::TypeNames;
use super::lines::{Lines, lines};
use super::runtime::Runtime;
use super::text::{array, place};
use super::{lints, parser_methods, parser_struct, tables, unnamed};
use crate::Source;
use crate::grammar::{Import, Lexicon};
use crate::plan::{Dispatch, Machine, ValuePlan};

pub(crate) fn items(
    machine: &Machine,
    plan: &ValuePlan,
    dispatch: &Dispatch,
    source: &Source,
    runtime: &mut Runtime,
) -> Lines {
    let grammar = &*plan.grammar;
    let signature = Signature::new(&plan.rust, grammar, TypeNames::of(plan, source));
    let (mut items, mut internals) = (imports(&signature, source), clashing_imports(&signature, source));
    internals.push_spaced(lines![signature.types.probes.clone(), signature.types.definitions.clone()]);
    for (start, &state) in grammar.starts.iter().zip(&machine.starts) {
        let rule = &grammar.rules[start.rule].name;
        let name = format!("{}Parser", rule.trim_start_matches("r#"));
        items.push_spaced(lines![signature.attributes(), parser_struct(&name, start, rule)]);
        internals.push_spaced(parser_methods(
            &name,
            start,
            entry_points::all(plan, &signature, start, state),
        ));
    }
    internals.push_spaced(actions::all(plan, &signature, source));
    internals.push_spaced(Values { plan, signature: &signature, dispatch, source }.items());
    items.push_spaced(unnamed(signature.attributes(), internals));
    add_templates(plan, runtime);
    add_tables(machine, plan, dispatch, runtime);
    items
}

/// Whether an import ends with `name`, rather than passing through it.
fn brings_in(path: &str, name: &str) -> bool {
    let has_self =
        path.split(|character: char| !character.is_alphanumeric()).skip(1).any(|word| word == "self");
    let mut parts = path.split([',', '{', '}']).filter(|part| has_self || !part.trim_end().ends_with("::"));
    parts.any(|part| part.split([':', ' ', '\n']).rfind(|word| !word.is_empty()) == Some(name))
}

fn spelt(Import { path, span }: &Import, source: &Source) -> Lines {
    let whole = format!("use {path};");
    whole
        .lines()
        .enumerate()
        .map(|(down, line)| Lines::from(format!("{line} // {}", place(source, *span, down))))
        .collect()
}

fn imports(signature: &Signature, source: &Source) -> Lines {
    let uses = &signature.rust.uses;
    let is_imported = |name: &str| uses.iter().any(|import| brings_in(&import.path, name));
    let mut own = vec!["extern crate alloc as __alloc;", "use lalrpop_util as __lalrpop_util;"];
    own.extend((!is_imported("alloc")).then_some("extern crate alloc;"));
    if let Lexicon::BuiltIn(_) = signature.lexicon {
        own.push("use self::__unleft::Token as __Token;");
        own.extend((!is_imported("Token")).then_some("pub use self::__unleft::Token;"));
    }
    let own = own.into_iter().map(|import| lines![lints::IMPORT, import]);
    let users =
        uses.iter().filter(|import| !brings_in(&import.path, "unleft")).map(|import| spelt(import, source));
    let users = users.map(|import| lines![lints::IMPORT, signature.attributes(), import]);
    Lines::spaced([own.collect(), users.collect()])
}

/// The grammar's imports that are named `unleft`. They go in the block of the actions, where they hide our
/// module of that name.
fn clashing_imports(signature: &Signature, source: &Source) -> Lines {
    let clashing = signature.rust.uses.iter().filter(|import| brings_in(&import.path, "unleft"));
    clashing.map(|import| lines![lints::IMPORT, spelt(import, source)]).collect()
}

fn add_templates(plan: &ValuePlan, runtime: &mut Runtime) {
    runtime.import("core::{default::Default, option::Option::{None, Some}}");
    runtime.import("lalrpop_util::ErrorRecovery");
    runtime.import("self::alloc::collections::VecDeque");
    runtime.import("self::alloc::vec::Vec");
    runtime.use_template("values::stacks::{Either::*, *}");
    runtime.use_template("engine::input::Input");
    runtime.use_template("engine::depth_limit::{LimitedError, without_limit}");
    runtime.use_template("engine::recognizer::is_sentence");
    runtime.use_template("repair::replay::{Recovered, Replay, recovered}");
    runtime.export("{LimitedError, Recovered}");
    if let Lexicon::External(_) = plan.grammar.lexicon {
        runtime.use_template("engine::stream_input::*");
        runtime.use_template("repair::replay_stream::*");
    } else {
        runtime.use_template("repair::replay_text::repair_text");
    }
    if plan.tracks_spans {
        runtime.use_template("values::spans::{Spans, own_or_all}");
    }
    if plan.inlining.is_some() {
        runtime.use_template("values::lalrpop_spans::Slot");
    }
    if plan.recovers {
        runtime.use_template("values::checkpoints::Checkpoints");
        runtime.use_template("values::checkpoint_driver::{Recover, drive}");
    } else {
        runtime.use_template("engine::driver::drive");
    }
}

fn add_tables(machine: &Machine, plan: &ValuePlan, dispatch: &Dispatch, runtime: &mut Runtime) {
    // The arms keep these numbers in an `Index` too.
    let choices = plan.grammar.rules.iter().filter(|rule| rule.inline).map(|rule| rule.productions.len());
    let largest = choices.fold(plan.stacks.len().max(dispatch.instructions.len()), usize::max);
    let columns = plan.grammar.terminals.len() + usize::from(plan.recovers);
    tables::add_steps(&machine.steps, columns, largest, runtime);
    if !dispatch.fuses_arms {
        let programs = dispatch
            .programs
            .iter()
            .map(|program| format!("&[{}]", Vec::from_iter(program.iter().map(usize::to_string)).join(",")));
        runtime.add(array("pub static PROGRAMS: &[&[Index]]", programs));
    }
}
