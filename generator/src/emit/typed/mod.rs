//! The items of a module whose parsers run the grammar's actions.

mod actions;
mod arms;
mod machine;
mod reductions;
mod signature;
mod slots;
mod tokens;

use codegen::Function;
use unleft_templates::text as templates;

use self::machine::Values;
use self::signature::Signature;
use super::lines::{Lines, lines};
use super::runtime::Runtime;
use super::text::{array, function};
use super::{lints, parser_methods, parser_struct, tables, unnamed};
use crate::Source;
use crate::base::ids::Id;
use crate::grammar::{Lexicon, Start, Symbol};
use crate::plan::{Dispatch, Machine, ValuePlan};
use crate::steps::StateId;

pub fn items(
    machine: &Machine,
    plan: &ValuePlan,
    dispatch: &Dispatch,
    source: &Source,
    runtime: &mut Runtime,
) -> Lines {
    let grammar = &*plan.grammar;
    let signature = Signature::new(&plan.rust, grammar);
    let (mut items, mut internals) = (imports(&signature), clashing_imports(&signature));
    for (start, &state) in grammar.starts.iter().zip(&machine.starts) {
        let rule = &grammar.rules[start.rule].name;
        let name = format!("{}Parser", rule.trim_start_matches("r#"));
        items.push_spaced(lines![signature.attributes(), parser_struct(&name, start, rule)]);
        internals.push_spaced(parser_methods(&name, start, entry_points(plan, &signature, start, state)));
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
    path.split([',', '{', '}'])
        .any(|path| path.split([':', ' ', '\n']).rfind(|word| !word.is_empty()) == Some(name))
}

fn imports(signature: &Signature) -> Lines {
    let uses = &signature.rust.uses;
    let is_imported = |name: &str| uses.iter().any(|path| brings_in(path, name));
    let mut own = vec!["extern crate alloc as __alloc;", "use lalrpop_util as __lalrpop_util;"];
    own.extend((!is_imported("alloc")).then_some("extern crate alloc;"));
    if let Lexicon::BuiltIn(_) = signature.lexicon {
        own.push("use self::__unleft::Token as __Token;");
        own.extend((!is_imported("Token")).then_some("pub use self::__unleft::Token;"));
    }
    let own = own.into_iter().map(|import| lines![lints::IMPORT, import]);
    let users = uses.iter().filter(|path| !brings_in(path, "unleft"));
    let users = users.map(|path| lines![lints::IMPORT, signature.attributes(), format!("use {path};")]);
    Lines::spaced([own.collect(), users.collect()])
}

/// These go in the block that holds the actions, where they hide our module of the same name.
fn clashing_imports(signature: &Signature) -> Lines {
    let clashing = signature.rust.uses.iter().filter(|path| brings_in(path, "unleft"));
    clashing.map(|path| lines![lints::IMPORT, format!("use {path};")]).collect()
}

fn add_templates(plan: &ValuePlan, runtime: &mut Runtime) {
    runtime.include(&[templates::VALUES]);
    runtime.import("core::{default::Default, option::Option::{None, Some}}");
    runtime.import("lalrpop_util::ErrorRecovery");
    runtime.import("self::alloc::{collections::VecDeque, vec::Vec}");
    runtime.import("self::values::{Either::*, *}");
    runtime.import("self::{input::Input, limit::{LimitedError, without_limit}}");
    runtime.export("LimitedError");
    if let Lexicon::External(_) = plan.grammar.lexicon {
        runtime.include(&[templates::STREAM_INPUT]);
        runtime.import("self::stream_input::*");
    }
    if plan.tracks_spans {
        runtime.include(&[templates::SPANS]);
        runtime.import("self::spans::{Spans, own_or_all}");
    }
    if plan.inlining.is_some() {
        runtime.include(&[templates::LALRPOP_SPANS]);
        runtime.import("self::lalrpop_spans::Slot");
    }
    if plan.recovers {
        runtime.include(&[templates::MEMO, templates::LINKED, templates::CHECKPOINTS, templates::RECOVERY]);
        runtime.import("self::{checkpoints::Checkpoints, recovery::{Recover, drive}}");
    } else {
        runtime.include(&[templates::DRIVER]);
        runtime.import("self::driver::drive");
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

fn entry_points(plan: &ValuePlan, signature: &Signature, start: &Start, state: StateId) -> [Lines; 2] {
    let value_type = actions::type_text(&plan.grammar.rules[start.rule].value_type);
    let (mut arguments, mut preamble) = (signature.arguments(), Lines::default());
    if let Lexicon::External(_) = signature.lexicon {
        preamble.push("let __tokens = ::core::iter::IntoIterator::into_iter(__tokens);");
        arguments.push("::core::iter::Iterator::map(__tokens, __TOKEN::into_triple)".into());
    }
    let value = match plan.stack_of(Symbol::Rule(start.rule)) {
        Some(stack) => format!("__values.{}.pop()", reductions::field(stack)),
        None if value_type == "()" => "()".into(),
        // A rule that `#[cfg]` has left with no alternative has no stack, and never succeeds.
        None => "__unleft::impossible()".into(),
    };
    let body = |limit: &str, ending: Lines| {
        let arguments = [state.index().to_string(), limit.into()].into_iter().chain(arguments.clone());
        let call = Lines::list(&format!("{}::parse(", signature.values()), arguments, ")");
        lines![preamble.clone(), call, lines![format!(".map(|mut __values| {value})"), ending].indented()]
    };

    let mut parse = entry_point("parse", None, start, signature);
    parse.doc("The value of the input, or its first error.").ret(signature.fallible(value_type));
    let mut limited = entry_point("parse_with_depth_limit", Some("__limit"), start, signature);
    limited.doc("As `parse`, but refuses input that needs more than so many frames of the parser's stack.");
    limited.ret(format!(
        "__unleft::Result<{value_type}, __unleft::LimitedError<{}>>",
        signature.error_arguments()
    ));
    [
        function(&parse, body("usize::MAX", ".map_err(__unleft::without_limit)".into())),
        function(&limited, body("__limit", Lines::default())),
    ]
}

/// A method with the arguments of LALRPOP's `parse`, after `limit` if it has one.
fn entry_point(name: &str, limit: Option<&str>, start: &Start, signature: &Signature) -> Function {
    let mut function = Function::new(name);
    function.vis(&start.visibility).arg_ref_self();
    signature.add_generics(&mut function);
    if let Some(limit) = limit {
        function.arg(limit, "usize");
    }
    signature.add_parameters(&mut function);
    if let Lexicon::External(_) = signature.lexicon {
        function.generic(match signature.rust.location_type {
            Some(_) => format!("__TOKEN: __unleft::IntoTriple<{}>", signature.error_arguments()),
            None => {
                format!("__TOKEN: __unleft::IntoToken<{}, {}>", signature.token, signature.rust.error_type)
            }
        });
        function.generic("__TOKENS: ::core::iter::IntoIterator<Item = __TOKEN>").arg("__tokens", "__TOKENS");
    }
    function
}
