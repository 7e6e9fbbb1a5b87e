//! The methods of a parser that builds trees, and the functions of `__unleft` that they call.

use codegen::Function;

use crate::base::ids::Id;
use crate::emit::lines::{Lines, lines};
use crate::emit::runtime::Runtime;
use crate::emit::text::function;
use crate::emit::{PARSE_EXPLAINED, PARSE_PREFIX, expected_at};
use crate::steps::StateId;

/// The head of a method whose last argument is the input.
pub(super) fn head(name: &str, doc: &str, limit: Option<&str>, result: &str) -> Function {
    let mut head = Function::new(name);
    head.doc(doc).attr("inline").vis("pub").generic("'input").arg_ref_self();
    limit.into_iter().for_each(|limit| _ = head.arg(limit, "usize"));
    head.arg("input", "&'input str").ret(result);
    head
}

pub(super) fn all(start: StateId) -> [Lines; 5] {
    let method = |name: &str, doc: &str, result: &str| {
        function(&head(name, doc, None, result), format!("__unleft::{name}({}, input)", start.index()))
    };
    [
        method(
            "parse",
            "The tree of `input`, or its first error.",
            "Result<Tree<'input>, __unleft::TreeError<'input>>",
        ),
        method(
            "parse_recovering",
            "A tree with an error node wherever `input` is wrong, and every error with its repair.",
            "unleft::Recovered<'input, Rule>",
        ),
        method("parse_explained", PARSE_EXPLAINED, "Result<Tree<'input>, unleft::SyntaxError>"),
        method("parse_prefix", PARSE_PREFIX, "Result<(Tree<'input>, usize), unleft::SyntaxError>"),
        expected_at("pub", start),
    ]
}

/// One function of each kind serves all the start rules, so that the loop is compiled once. With `inline`, rustc
/// compiles a function only where it is called.
pub(super) fn add_functions(runtime: &mut Runtime) {
    runtime.import("super::Rule");
    runtime.use_template("tree::nodes::{Event, Kind, Node, Tree}");
    runtime.use_template("tree::navigation");
    runtime.use_template("tree::positions::{Lines, Position}");
    runtime.use_template("tree::builder::{Listing, Op, Shape, Shapes, Slot, TreeBuilder}");
    runtime.use_template("tree::parser::{self, Program, TreeError}");
    runtime.use_template("repair::repaired_tree::{self, Recovered}");
    runtime.export("{Event, Kind, Lines, Node, Position, Recovered, Tree}");
    let head = |name: &str, result: &str| {
        let mut head = Function::new(name);
        head.vis("pub").arg("start", "Index").arg("input", "&str").ret(result);
        head
    };
    // A function that is passed by its name is called through a shim, which is not inlined.
    let parse = |estimate: &str, scanner: &str| {
        lines!["parser::parse(", ")"].holding(lines![
            format!("&PROGRAM, start, input, {estimate}, {scanner},"),
            "#[inline(always)]",
            "|opcode, tree, token| run(opcode, tree, token),"
        ])
    };
    runtime.add(function(
        &head("parse", "Result<Tree<'_, Rule>, TreeError<'_>>"),
        parse("input.len()", "scanner(input)"),
    ));
    let outcomes = lines![
        "Ok(tree) => Recovered { tree, errors: Vec::new() },",
        Lines::arm(
            "Err(_)",
            lines![
                "let lex = |text: &str| lex_for_repairs(start, text);",
                "repaired_tree::parse_recovering(&PROGRAM, VOCABULARY, start, input, &lex, AIDS, &mut |_, _| ())",
            ]
        ),
    ];
    let recovering = Lines::block("match parse(start, input)", outcomes);
    runtime.add(function(head("parse_recovering", "Recovered<'_, Rule>").attr("inline"), recovering));
    runtime.add(function(
        head("parse_explained", "Result<Tree<'_, Rule>, SyntaxError>").attr("inline"),
        "parse(start, input).map_err(|error| READER.explain(start, input, Reach::Whole, &error, 0..0))",
    ));
    let prefix = lines![
        "let mut progress = Progress::default();",
        parse("0", "Watched::<_, true>(scanner(input), &mut progress)").between("let parsed = ", ";"),
        "let tree = parsed.map_err(|error| READER.explain(start, input, Reach::Prefix, &error, 0..0))?;",
        "Ok((cut_at(tree, progress.read.end), progress.read.end))",
    ];
    runtime.add(function(
        head("parse_prefix", "Result<(Tree<'_, Rule>, usize), SyntaxError>").attr("inline"),
        prefix,
    ));
}
