//! The module of a grammar in LALRPOP's notation, whose parsers run its actions.

mod actions;
mod arms;
mod machine;
mod plan;
mod reductions;
mod signature;
mod tables;
mod tokens;

use codegen::{Function, Scope};
use unleft_templates::text as templates;

use self::arms::Dispatch;
use self::machine::Machine;
use self::plan::Plan;
use self::signature::Signature;
use super::runtime::Runtime;
use super::{ALLOWED, parser};
use crate::base::ids::Id;
use crate::grammar::{Lexicon, RustContext, Start, Symbol};
use crate::rewrite::{Budget, Failure};
use crate::steps::packing::PackedTable;
use crate::steps::{StateId, fuse};
use crate::{Compiled, Options, Source};

pub fn add_items(
    compiled: &Compiled,
    rust: &RustContext,
    source: &Source,
    options: &Options,
    scope: &mut Scope,
) -> Result<(), Failure> {
    let grammar = compiled.grammar;
    let plan = Plan::of(grammar, &compiled.layout, &compiled.runs_late);
    let table =
        fuse(&compiled.rewritten, &compiled.analysis, &plan, Budget::new(options.limits.rewrite_size))?;
    let (packed, dispatch) = (PackedTable::of(&table), Dispatch::of(&table));
    let signature = Signature::new(rust, &grammar.lexicon);

    add_imports(&signature, scope);
    for (start, &state) in grammar.starts.iter().zip(&table.starts) {
        add_parser(&plan, &signature, start, state, scope);
    }
    actions::add_actions(grammar, &signature, source, scope);
    Machine { plan: &plan, signature: &signature, table: &table, dispatch: &dispatch, source }.add_to(scope);
    let mut runtime = Runtime::new(compiled, options, tables::index_type(&packed, &plan, &dispatch));
    add_templates(&plan, &mut runtime);
    tables::add_tables(&table, &packed, &plan, &dispatch, &mut runtime);
    runtime.add_to(scope);
    Ok(())
}

fn add_imports(signature: &Signature, scope: &mut Scope) {
    let uses = &signature.rust.uses;
    // A name is taken if an import ends with it, rather than passing through it.
    let is_imported = |name: &str| {
        uses.iter()
            .flat_map(|path| path.split([',', '{', '}']))
            .any(|path| path.split([':', ' ', '\n']).rfind(|word| !word.is_empty()) == Some(name))
    };
    let mut imports =
        vec!["extern crate alloc as __alloc;".to_owned(), "use lalrpop_util as __lalrpop_util;".into()];
    imports.extend((!is_imported("alloc")).then(|| "extern crate alloc;".into()));
    if let Lexicon::BuiltIn(_) = signature.lexicon {
        imports.push("use self::unleft::parts::Token as __Token;".into());
        imports.extend((!is_imported("Token")).then(|| "pub use self::unleft::parts::Token;".into()));
    }
    let own = imports
        .iter()
        .map(|import| format!("#[allow(unused_imports, unused_extern_crates, unreachable_pub)]\n{import}"));
    scope.raw(Vec::from_iter(own).join("\n"));
    let attributes = signature.attributes().replace(ALLOWED, "#[allow(unused_imports, clippy::pedantic)]");
    for path in uses {
        scope.raw(format!("{attributes}\nuse {path};"));
    }
}

fn add_templates(plan: &Plan, runtime: &mut Runtime) {
    runtime.include(&[templates::TABLES, templates::LIMIT, templates::VALUES]);
    runtime.export("limit::LimitedError");
    runtime.part(
        "pub use core::default::Default;\n\
         pub use core::option::Option::{None, Some};\n\
         pub use lalrpop_util::{ErrorRecovery, ParseError};\n\
         pub(in super::super) use super::Index;\n\
         pub use super::alloc::{collections::VecDeque, vec::Vec};\n\
         pub use super::values::{Either::*, *};\n\
         pub use super::{input::Input, limit::without_limit, tables::Move};",
    );
    if let Lexicon::External(_) = plan.grammar.lexicon {
        runtime.include(&[templates::STREAM_INPUT]);
        runtime.part("pub use super::stream_input::*;");
    }
    if plan.tracks_spans {
        runtime.include(&[templates::SPANS]);
        runtime.part("pub use super::spans::{Spans, own_or_all};");
    }
    if plan.recovers {
        runtime.include(&[templates::MEMO, templates::CHECKPOINTS, templates::RECOVERY]);
        runtime.part("pub use super::{checkpoints::Checkpoints, recovery::{Recover, drive}};");
    } else {
        runtime.include(&[templates::DRIVER]);
        runtime.part("pub use super::driver::drive;");
    }
}

fn add_parser(plan: &Plan, signature: &Signature, start: &Start, state: StateId, scope: &mut Scope) {
    let rule = &plan.grammar.rules[start.rule];
    let name = format!("{}Parser", rule.name.trim_start_matches("r#"));
    let (value_type, error_arguments) = (actions::type_text(&rule.value_type), signature.error_arguments());
    let mut arguments = signature.arguments();
    if let Lexicon::External(_) = signature.lexicon {
        arguments.push("::core::iter::Iterator::map(::core::iter::IntoIterator::into_iter(tokens), __TOKEN::into_triple)".into());
    }
    // A rule that `#[cfg]` has left with no alternative has no stack, and never succeeds.
    let value = plan.stack_of(Symbol::Rule(start.rule));
    let value = value
        .map_or(if value_type == "()" { "()" } else { "__unleft::impossible()" }.into(), |stack| {
            format!("values.{}.pop()", reductions::field(stack))
        });
    let call = |limit: &str| {
        let (values, state) = (signature.values(), state.index());
        format!("{values}::parse({state}, {limit}, {})\n    .map(|mut values| {value})", arguments.join(", "))
    };

    let mut parse = entry_point("parse", None, start, signature);
    parse.doc("The value of the input, or its first error.").ret(signature.fallible(value_type));
    parse.line(call("usize::MAX") + "\n    .map_err(__unleft::without_limit)");
    let mut limited = entry_point("parse_with_depth_limit", Some("limit"), start, signature);
    limited.doc("As `parse`, but refuses input that needs more than `limit` frames of the parser's stack.");
    limited
        .ret(format!("__unleft::Result<{value_type}, unleft::LimitedError<{error_arguments}>>"))
        .line(call("limit"));
    parser(&name, start, &rule.name, &signature.attributes(), scope).push_fn(parse).push_fn(limited);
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
        function.generic("__TOKENS: ::core::iter::IntoIterator<Item = __TOKEN>").arg("tokens", "__TOKENS");
    }
    function
}
