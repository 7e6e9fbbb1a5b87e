//! The items of a module whose parsers return trees.
//!
//! For `Sum → Sum + Num | Num` they are `SumParser`, the enums `Rule` and `TokenKind` (`tokens`), and the typed
//! `views`, such as `views::Num`. `names` and `variants` find Rust names for all of those. `arms` writes the function
//! that has the templates' tree builder do each opcode's built-in actions, `entry_points` writes `parse` and its
//! kin, and `ast/` a syntax tree.

mod arms;
mod ast;
mod entry_points;
mod names;
mod tokens;
mod variants;
pub(super) mod views;

use codegen::{Enum, Function, Impl};

pub(crate) use self::ast::SyntaxTree;
pub(crate) use self::names::{Names, first_coded_rule};
use super::lines::{Lines, lines};
use super::runtime::Runtime;
use super::text::{comment, display, function, implementation, rows, slice, structure};
use super::{lints, parser_methods, parser_struct, tables, unnamed};
use crate::base::ids::RuleId;
use crate::base::sorted::SortedMap;
use crate::grammar::Grammar;
use crate::lexer::Lexer;
use crate::plan::{Machine, TreeProgram};
use crate::{Options, Source, plan};

type Variants = SortedMap<RuleId, String>;

/// The enum of tokens and the typed views.
pub(crate) fn tokens_and_views(
    grammar: &Grammar,
    names: &Names,
    lexer: &Lexer,
    source: &Source,
    options: &Options,
    runtime: &mut Runtime,
) -> Lines {
    runtime.import("super::TokenKind");
    runtime.use_template("lexer::comments");
    runtime.use_template("tree::pieces::{Language, Piece, PieceKind}");
    runtime.use_template("tree::accessors::{Instruction, Symbol, at, every, matched}");
    runtime.use_template("tree::owned::cut_at");
    runtime.add(lines![
        "/// A tree with a copy of its input, to keep in a struct. `Tree::into_owned` makes one.",
        "pub type OwnedTree = tree::owned::OwnedTree<Rule>;"
    ]);
    runtime.export("{Language, OwnedTree, Piece, PieceKind}");
    runtime.add(tokens::language(lexer, names));
    let views = views::module(&plan::views::views(grammar, &options.limits), grammar, source, names);
    let derives = if grammar.has_ast { &options.ast_derives[..] } else { &[] };
    Lines::spaced([tokens::declaration(grammar, names, derives), views])
}

pub(crate) fn items(
    grammar: &Grammar,
    variants: &Variants,
    ast: Option<&SyntaxTree<'_>>,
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
        let of_ast = ast.into_iter().flat_map(|ast| ast.entry_points(start.rule, state));
        methods.push_spaced(parser_methods(&name, start, entry_points::all(state).into_iter().chain(of_ast)));
    }
    items.push_spaced(unnamed(lints::OWN_CODE.into(), methods));
    entry_points::add_functions(runtime);
    ast.into_iter().for_each(|ast| ast.add_builder(program, &machine.steps.moves, runtime));
    tables::add_steps(&machine.steps, grammar.terminals.len(), 0, runtime);
    runtime.add(arms::run(&program.plain, &machine.steps.moves));
    runtime.add(program_constant(program, variants));
    items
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
    let methods =
        implementation(&Impl::new("Rule"), [function(&name, Lines::block("match self", arms.collect()))]);
    Lines::spaced([methods, display("Rule", "self.name()")])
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
