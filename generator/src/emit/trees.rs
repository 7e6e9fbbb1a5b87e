//! The module of a textbook grammar, whose parsers return trees.

use codegen::Scope;
use unleft_templates::text as templates;

use super::runtime::Runtime;
use super::text::{array, comment};
use super::{ALLOWED, parser};
use crate::base::ids::{Id, RuleId};
use crate::base::sorted::{SortedMap, SortedSet};
use crate::base::sorting::sort_by_key;
use crate::grammar::Grammar;
use crate::tree_tables::TreeTables;
use crate::{Compiled, Options};

pub fn add_items(compiled: &Compiled, options: &Options, scope: &mut Scope) {
    let grammar = compiled.grammar;
    let variants = variants(grammar);
    add_rule_enum(grammar, &variants, scope);
    scope.raw(format!(
        "{ALLOWED}\npub use self::unleft::{{Event, Kind, parts::Token}};\n\n\
         /// A tree of the grammar as written.\n{ALLOWED}\npub type Tree<'input> = unleft::Tree<'input, Rule>;\n\n\
         /// A node of a [`Tree`].\n{ALLOWED}\npub type Node<'tree, 'input> = unleft::Node<'tree, 'input, Rule>;"
    ));
    for (start, first_rule) in grammar.starts.iter().zip(&compiled.rewritten.starts) {
        let name = format!("{}Parser", variants[&grammar.shown_rule(start.rule)]);
        let arguments = format!("__unleft::PROGRAM, {}, input", first_rule.index());
        let methods = parser(&name, start, &grammar.rules[start.rule].name, ALLOWED, scope);
        let parse =
            methods.new_fn("parse").vis("pub").generic("'input").arg_ref_self().arg("input", "&'input str");
        parse
            .doc("The tree of `input`, or its first error.")
            .ret("__unleft::Result<Tree<'input>, __unleft::TreeError<'input>>")
            .line(format!("__unleft::parse({arguments}, || __unleft::Lexer::new(input))"));
        let recovering = methods.new_fn("parse_recovering").vis("pub").generic("'input").arg_ref_self();
        recovering
            .doc("A tree with an error node wherever `input` is wrong, and every error.")
            .arg("input", "&'input str")
            .ret("unleft::Recovered<'input, Rule>")
            .line(format!(
                "__unleft::parse_recovering({arguments}, __unleft::Lexer::new(input), |_, _, _| ())"
            ));
    }
    let mut runtime = Runtime::new(compiled, options, "u32");
    runtime.include(&[
        templates::MEMO,
        templates::TREE,
        templates::TREE_BUILDER,
        templates::PREDICTIVE,
        templates::TREE_PARSER,
    ]);
    runtime.export("{tree::{Event, Kind, Node, Tree}, tree_parser::Recovered}");
    add_tables(&compiled.tree_tables(), &variants, &mut runtime);
    runtime.add_to(scope);
}

fn add_rule_enum(grammar: &Grammar, variants: &SortedMap<RuleId, String>, scope: &mut Scope) {
    let declaration =
        scope.new_enum("Rule").vis("pub").doc("The rules of the grammar as written.").r#macro(ALLOWED);
    declaration.derive("Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash");
    for &(rule, ref variant) in variants.iter() {
        declaration.new_variant(variant).annotation(format!("/// `{}`", comment(&grammar.rules[rule].name)));
    }
    let name = scope.new_impl("Rule").r#macro(ALLOWED).new_fn("name").vis("pub").set_const(true);
    name.doc("The rule's name in the grammar.").arg_self().ret("&'static str").line("match self {");
    for &(rule, ref variant) in variants.iter() {
        name.line(format!("    Self::{variant} => {:?},", grammar.rules[rule].name));
    }
    name.line("}");
    let display = scope.new_impl("Rule").r#macro(ALLOWED).impl_trait("::core::fmt::Display").new_fn("fmt");
    display.arg_ref_self().arg("formatter", "&mut ::core::fmt::Formatter<'_>").ret("::core::fmt::Result");
    display.line("formatter.pad(self.name())");
}

fn add_tables(tables: &TreeTables, variants: &SortedMap<RuleId, String>, runtime: &mut Runtime) {
    let shapes = tables.shapes.shapes.iter().map(|shape| {
        let rule = shape.rule.map_or("None".into(), |rule| format!("Some(Rule::{})", variants[&rule]));
        let (production, slot_count, first_slot) = (shape.production, shape.slot_count, shape.first_slot);
        format!("Shape {{ rule: {rule}, production: {production}, slot_count: {slot_count}, first_slot: {first_slot} }}")
    });
    runtime.part(
        "pub use super::tree_parser::{TreeError, parse, parse_recovering};\n\
         use super::predictive::{Op::{self, *}, Program};\n\
         use super::super::Rule;\n\
         use super::tree_builder::{Shape, Slot::{self, *}};",
    );
    runtime.part(array("static ROWS: &[u32]", &tables.rows));
    runtime.part(array(
        "static CELLS: &[[u32; 2]]",
        tables.cells.iter().map(|[key, body]| format!("[{key},{body}]")),
    ));
    runtime.part(array("static ALTERNATIVES: &[u32]", &tables.alternatives));
    runtime.part(array("static OPS: &[Op]", tables.ops.iter().map(|op| format!("{op:?}"))));
    runtime.part(array("static SHAPES: &[Shape<Rule>]", shapes));
    runtime.part(array("static SLOTS: &[Slot]", tables.shapes.slots.iter().map(|slot| format!("{slot:?}"))));
    runtime.part(
        "pub static PROGRAM: Program<'static, Rule> = Program {\n    \
         rows: ROWS, cells: CELLS, alternatives: ALTERNATIVES, ops: OPS,\n    \
         shapes: SHAPES, slots: SLOTS, names: NAMES, numbers: NUMBERS,\n};",
    );
}

/// A distinct Rust name for each written rule: `E'` gives `EPrime`, `if-statement` `IfStatement`.
fn variants(grammar: &Grammar) -> SortedMap<RuleId, String> {
    let mut taken = SortedSet::from_iter(["Self".to_owned()]);
    let mut written: Vec<_> = grammar.rules.ids().filter(|&rule| grammar.shown_rule(rule) == rule).collect();
    // A name that is fit for Rust as it stands keeps its spelling, whatever comes before it.
    sort_by_key(&mut written, |&rule| identifier(&grammar.rules[rule].name) != grammar.rules[rule].name);
    let named = written.into_iter().map(|rule| {
        let wanted = identifier(&grammar.rules[rule].name);
        let (mut name, mut number) = (wanted.clone(), 1);
        while !taken.insert(name.clone()) {
            number += 1;
            name = format!("{wanted}{number}");
        }
        (rule, name)
    });
    named.collect()
}

/// Other letters than ASCII's are given by their code, since rustc warns of many of them.
fn identifier(name: &str) -> String {
    let (mut identifier, mut starts_word) = (String::new(), true);
    for character in name.chars() {
        match character {
            '\'' => identifier.push_str("Prime"),
            _ if character.is_ascii_alphanumeric() && starts_word => {
                identifier.push(character.to_ascii_uppercase())
            }
            _ if character.is_ascii_alphanumeric() => identifier.push(character),
            _ if character.is_alphanumeric() => identifier.push_str(&format!("U{:X}", u32::from(character))),
            _ => {}
        }
        starts_word = !character.is_alphanumeric();
    }
    if identifier.starts_with(|first: char| first.is_ascii_alphabetic()) {
        identifier
    } else {
        format!("Rule{identifier}")
    }
}
