//! The methods of a parser with actions.

use codegen::Function;

use super::signature::Signature;
use super::stacks;
use crate::base::ids::Id;
use crate::emit::lines::{Lines, lines};
use crate::emit::text::function;
use crate::emit::{PARSE_EXPLAINED, PARSE_PREFIX, Reach, expected_at};
use crate::grammar::{Lexicon, Start, Symbol};
use crate::plan::ValuePlan;
use crate::steps::StateId;

const TRIPLES: &str = "::core::iter::Iterator::map(__tokens, __TOKEN::into_triple)";

pub(crate) fn all(plan: &ValuePlan, signature: &Signature, start: &Start, state: StateId) -> Vec<Lines> {
    let value_type = signature.type_of(&plan.grammar.rules[start.rule].value_type);
    let (mut arguments, mut preamble) = (signature.arguments(), Lines::default());
    if let Lexicon::External(_) = signature.lexicon {
        preamble.push("let __tokens = ::core::iter::IntoIterator::into_iter(__tokens);");
        arguments.push(TRIPLES.into());
    }
    let value = match plan.stack_of(Symbol::Rule(start.rule)) {
        Some(stack) => format!("__values.{}.pop()", stacks::field(stack)),
        None if value_type == "()" => "()".into(),
        // A rule that `#[cfg]` has left with no alternative has no stack, and never succeeds.
        None => "__unleft::impossible()".into(),
    };
    let call = |method: &str, limit: &str, arguments: &[String], ending: Lines| {
        let arguments = [state.index().to_string(), limit.into()].into_iter().chain(arguments.to_vec());
        let call = Lines::list(&format!("{}::{method}(", signature.values()), arguments, ")");
        lines![call, lines![format!(".map(|mut __values| {value})"), ending].indented()]
    };
    let body =
        |limit: &str, ending: Lines| lines![preamble.clone(), call("parse", limit, &arguments, ending)];
    let without_limit = || Lines::from(".map_err(__unleft::without_limit)");

    let mut parse = entry_point("parse", None, start, signature);
    parse.doc("The value of the input, or its first error.").ret(signature.fallible(value_type));
    let mut limited = entry_point("parse_with_depth_limit", Some("__limit"), start, signature);
    limited.doc("As `parse`, but refuses input that needs more than so many frames of the parser's stack.");
    limited.ret(format!(
        "__unleft::Result<{value_type}, __unleft::LimitedError<{}>>",
        signature.error_arguments()
    ));

    let mut recovering = entry_point("parse_recovering", None, start, signature);
    recovering.doc("Every error with its repair, and the value of the repaired input.");
    // With `inline`, rustc compiles neither this method nor a second copy of the parser's loop unless it is
    // called.
    recovering
        .attr("inline")
        .ret(format!("__unleft::Recovered<{value_type}, {}>", signature.error_arguments()));
    let repair = match signature.lexicon {
        Lexicon::BuiltIn(_) => repair_text(state, call("parse", "usize::MAX", &arguments, without_limit())),
        Lexicon::External(_) => {
            // Without `for`, a token that is not `Clone` would be an error even where this is not called.
            recovering.bound(format!("for<'__any> {}", signature.token), "::core::clone::Clone");
            repair_stream(signature, state)
        }
    };
    let replayed = [signature.arguments(), vec!["__tokens".into()]].concat();
    let replay = lines![
        Lines::block(
            "let __parsed = __tokens.map(|__tokens|",
            call("replay", "usize::MAX", &replayed, without_limit())
        )
        .between("", ");"),
        "__unleft::recovered(__parsed, __errors)",
    ];
    let mut methods = vec![
        function(&parse, body("usize::MAX", without_limit())),
        function(&limited, body("__limit", Lines::default())),
        function(&recovering, lines![preamble.clone(), repair, replay]),
    ];
    if let Lexicon::BuiltIn(_) = signature.lexicon {
        let watched = |ends_early: bool| {
            let lexer =
                format!("__unleft::Watched::<_, {ends_early}>(__unleft::scanner(input), &mut __progress)");
            call("scan", "usize::MAX", &[arguments.clone(), vec![lexer]].concat(), without_limit())
        };
        // Only an action's error needs the place that the parser has come to.
        let whole = if plan.can_fail() {
            watched(false)
        } else {
            call("parse", "usize::MAX", &arguments, without_limit())
        };
        let head = |name| entry_point(name, None, start, signature);
        methods.extend([
            explained(
                head("parse_explained").doc(PARSE_EXPLAINED),
                value_type,
                signature,
                state,
                whole,
                Reach::Whole,
            ),
            explained(
                head("parse_prefix").doc(PARSE_PREFIX),
                value_type,
                signature,
                state,
                watched(true),
                Reach::Prefix,
            ),
            expected_at(&start.visibility, state),
        ]);
    }
    methods
}

/// A method that gives what `parse` does, with a `SyntaxError` for its error.
fn explained(
    head: &mut Function,
    value_type: &str,
    signature: &Signature,
    state: StateId,
    parse: Lines,
    reach: Reach,
) -> Lines {
    let (result, parsed) = match reach {
        Reach::Whole => (value_type.into(), "__parsed"),
        Reach::Prefix => (format!("({value_type}, usize)"), "__parsed.map(|__value| (__value, __read.end))"),
    };
    // Without `for`, an error that does not display would not compile even where this is not called.
    head.attr("inline").bound(format!("for<'__any> {}", signature.rust.error_type), "::core::fmt::Display");
    head.ret(format!("__unleft::Result<{result}, __unleft::SyntaxError>"));
    let explain = format!(
        "__unleft::READER.explain({}, input, __unleft::Reach::{reach:?}, &__error, __read.start..__read.end)",
        state.index()
    );
    let body = lines![
        "let mut __progress = <__unleft::Progress as __unleft::Default>::default();",
        parse.between("let __parsed = ", ";"),
        "let __read = __progress.read;",
        format!("let __explain = |__error| {explain};"),
        format!("{parsed}.map_err(__explain)"),
    ];
    function(head, body)
}

/// Binds `__tokens` and `__errors`, or returns what `parse` gives if there is nothing to repair.
fn repair_text(state: StateId, parse: Lines) -> Lines {
    let state = state.index().to_string();
    let is_sentence =
        format!("if __unleft::is_sentence(&__unleft::TABLES, {state}, __unleft::scanner(input))");
    let unrepaired = lines![
        parse.between("let __parsed = ", ";"),
        "return __unleft::recovered(__unleft::Some(__parsed), __unleft::Vec::new());"
    ];
    let arguments = [
        "&__unleft::TABLES",
        "__unleft::VOCABULARY",
        "__unleft::NUMBERS",
        &state,
        "input",
        &format!("&|__text| __unleft::lex_for_repairs({state}, __text)"),
        "__unleft::AIDS",
    ];
    lines![
        Lines::block(is_sentence, unrepaired),
        Lines::list("let (__tokens, __errors) = __unleft::repair_text(", arguments, ");"),
    ]
}

/// Binds `__tokens` and `__errors`.
fn repair_stream(signature: &Signature, state: StateId) -> Lines {
    let (state, [kind_of, invent]) =
        (state.index().to_string(), ["kind_of", "invent"].map(|name| signature.action(name)));
    let arguments = ["&__unleft::TABLES", "__unleft::VOCABULARY", &state, TRIPLES, &kind_of, &invent];
    Lines::list("let (__tokens, __errors) = __unleft::repair_stream(", arguments, ");")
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
