//! The items of a module whose parsers return trees.
//!
//! For `Sum → Sum + Num | Num` they are `SumParser`, the enums `Rule` and `TokenKind` (`tokens`), and the typed
//! `views`, such as `views::Num`. `names` and `variants` find Rust names for all of those. `arms` writes the function
//! that has the templates' tree builder do each opcode's built-in actions.

mod arms;
mod names;
mod tokens;
mod variants;
mod views;

use codegen::{Enum, Function, Impl};

pub(crate) use self::names::{Names, first_coded_rule};
use super::lines::{Lines, lines};
use super::runtime::Runtime;
use super::text::{comment, function, implementation, rows, slice, structure};
use super::{lints, parser_methods, parser_struct, tables, unnamed};
use crate::base::ids::{Id, RuleId};
use crate::base::sorted::SortedMap;
use crate::grammar::Grammar;
use crate::lexer::Lexer;
use crate::plan::{Machine, TreeProgram};
use crate::steps::StateId;
use crate::{Limits, Source, plan};

type Variants = SortedMap<RuleId, String>;

/// The enum of tokens and the typed views.
pub(crate) fn tokens_and_views(
    grammar: &Grammar,
    names: &Names,
    lexer: &Lexer,
    source: &Source,
    limits: &Limits,
    runtime: &mut Runtime,
) -> Lines {
    runtime.import("super::TokenKind");
    runtime.use_template("lexer::comments");
    runtime.use_template("tree::pieces::{Language, Piece, PieceKind}");
    runtime.use_template("tree::accessors::{Instruction, Symbol, at, every, matched}");
    runtime.export("{Language, Piece, PieceKind}");
    runtime.add(tokens::language(lexer, names));
    let views = views::module(&plan::views::views(grammar, limits), grammar, source, names);
    Lines::spaced([tokens::declaration(grammar, names), views])
}

pub(crate) fn items(
    grammar: &Grammar,
    variants: &Variants,
    machine: &Machine,
    program: &TreeProgram,
    runtime: &mut Runtime,
) -> Lines {
    let mut items = Lines::spaced([
        rule_enum(grammar, variants),
        lines![lints::INTERFACE, "pub use self::__unleft::{Event, Kind, Token};"],
        lines![
            "/// A tree of the grammar as written.",
            lints::INTERFACE,
            "pub type Tree<'input> = unleft::Tree<'input, Rule>;"
        ],
        lines![
            "/// A node of a [`Tree`].",
            lints::INTERFACE,
            "pub type Node<'tree, 'input> = unleft::Node<'tree, 'input, Rule>;"
        ],
    ]);
    let mut methods = rule_methods(grammar, variants);
    for (start, &state) in grammar.starts.iter().zip(&machine.starts) {
        let name = format!("{}Parser", variants[&grammar.shown_rule(start.rule)]);
        items.push_spaced(parser_struct(&name, start, &grammar.rules[start.rule].name));
        methods.push_spaced(parser_methods(&name, start, entry_points(state)));
    }
    items.push_spaced(unnamed(lints::OWN_CODE.into(), methods));
    add_parse_functions(runtime);
    tables::add_steps(&machine.steps, grammar.terminals.len(), 0, runtime);
    runtime.add(arms::run(&program.plain, &machine.steps.moves));
    runtime.add(program_constant(program, variants));
    items
}

fn entry_points(start: StateId) -> [Lines; 2] {
    let method = |name: &str, doc: &str, result: &str| {
        let mut method = Function::new(name);
        method.doc(doc).vis("pub").generic("'input").arg_ref_self().arg("input", "&'input str").ret(result);
        function(&method, format!("__unleft::{name}({}, input)", start.index()))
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
    ]
}

/// One function of each kind serves all the start rules, so that the loop is compiled once.
fn add_parse_functions(runtime: &mut Runtime) {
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
    let arguments = lines![
        "&PROGRAM, start, input, scanner(input),",
        "#[inline(always)]",
        "|opcode, tree, token| run(opcode, tree, token),"
    ];
    let parse = lines!["parser::parse(", ")"].holding(arguments);
    runtime.add(function(&head("parse", "Result<Tree<'_, Rule>, TreeError<'_>>"), parse));
    let outcomes = lines![
        "Ok(tree) => Recovered { tree, errors: alloc::vec::Vec::new() },",
        Lines::arm(
            "Err(_)",
            lines![
                "let lex = |text: &str| lex_for_repairs(start, text);",
                "repaired_tree::parse_recovering(&PROGRAM, VOCABULARY, start, input, &lex, AIDS, &mut |_, _| ())",
            ]
        ),
    ];
    runtime.add(function(
        &head("parse_recovering", "Recovered<'_, Rule>"),
        Lines::block("match parse(start, input)", outcomes),
    ));
}

fn rule_enum(grammar: &Grammar, variants: &Variants) -> Lines {
    let mut declaration = Enum::new("Rule");
    declaration.vis("pub").doc("The rules of the grammar as written.").r#macro(lints::INTERFACE);
    declaration.derive("Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash").allow("clippy::all");
    for &(rule, ref variant) in variants.iter() {
        declaration.new_variant(variant).annotation(format!("/// `{}`", comment(&grammar.rules[rule].name)));
    }
    Lines::of_item(|out| declaration.fmt(out))
}

fn rule_methods(grammar: &Grammar, variants: &Variants) -> Lines {
    let mut name = Function::new("name");
    name.doc("The rule's name in the grammar.").vis("pub").set_const(true).arg_self().ret("&'static str");
    let arms = variants
        .iter()
        .map(|(rule, variant)| lines![format!("Self::{variant} => {:?},", grammar.rules[*rule].name)]);
    let mut display = Function::new("fmt");
    display.arg_ref_self().arg("formatter", "&mut ::core::fmt::Formatter<'_>").ret("::core::fmt::Result");
    Lines::spaced([
        implementation(&Impl::new("Rule"), [function(&name, Lines::block("match self", arms.collect()))]),
        implementation(
            Impl::new("Rule").impl_trait("::core::fmt::Display"),
            [function(&display, "formatter.pad(self.name())")],
        ),
    ])
}

fn program_constant(
    TreeProgram { plan, bracketed, ways_out, .. }: &TreeProgram,
    variants: &Variants,
) -> Lines {
    let shapes = vec![
        ("shapes", slice(plan.shapes.iter().map(|shape| format!("{shape:?}")))),
        ("slots", slice(plan.slots.iter().map(|slot| format!("Slot::{slot:?}")))),
    ];
    // A production that makes no node is never looked up, so any rule will do for it.
    let rules = plan.rules.iter().filter_map(|rule| variants.get(rule).or(variants.values().next()));
    let fields = vec![
        ("tables", "TABLES".into()),
        ("bracketed", arms::listing(bracketed)),
        ("ways_out", rows(ways_out)),
        ("shapes", structure("Shapes", shapes)),
        ("rules", slice(rules.map(|variant| format!("Rule::{variant}")))),
        ("numbers", "NUMBERS".into()),
    ];
    structure("Program", fields).between("const PROGRAM: Program<Rule> = ", ";")
}
