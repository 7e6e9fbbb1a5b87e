//! A lexer as Rust: code for ordinary tokens, and tables for all of them.
//!
//! The first byte of a token picks an arm (`branches`). From there the automaton's states (`byte_states`) are nested
//! `code`, with a loop wherever a state repeats a `byte_set`. For `[0-9]+`, in outline:
//!
//! ```text
//! match branch { DIGIT => { at = skip_while(bytes, at, is_digit); NUMBER } … _ => return read_by_tables() }
//! ```
//!
//! `layers` wraps that lexer in the templates' layers, if the grammar needs any.

mod branches;
mod byte_set;
mod byte_states;
mod code;
mod layers;

use codegen::{Function, Impl};
use unleft_templates::lexer::automaton::Tables;

use self::branches::{Branches, Pairs};
use self::byte_states::ByteStates;
use super::lines::{Lines, lines};
use super::text::{function, implementation, rows, slice, structure};
use crate::lexer::Lexer;
use crate::lexer::keywords::{self, KeywordTable};

pub(crate) fn module(lexer: &Lexer) -> Lines {
    let split = keywords::split(lexer);
    let automaton = ByteStates::new(&split, lexer.alphabet());
    let branches = Branches::new(&automaton);
    let fields =
        vec![("first", slice(branches.first)), ("skips_space", automaton.skips_space.to_string().into())];
    let items = [
        lines![
            "use super::automaton::Tables;",
            "use super::fast_path;",
            "use super::lexeme::{Lexeme, Scan};"
        ],
        if split.tables.is_empty() { Lines::default() } else { "use super::keywords::Keywords;".into() },
        lines!["#[derive(Clone, Debug)]", "pub struct Lexer<'input>(fast_path::Cursor<'input>);"],
        constructor(&lexer.tables()),
        code::scan(&automaton, &branches, &split.tables),
        // Unlike a static, a constant has its sizes folded into the code of any crate that inlines it.
        definition("const BRANCHES", "fast_path::Branches", fields),
        branches.pairs.as_ref().map(pairs).unwrap_or_default(),
        tables(&lexer.tables()),
        layers::items(lexer),
    ];
    Lines::spaced(items.into_iter().chain(split.tables.iter().map(keyword_table)))
}

fn constructor(tables: &Tables) -> Lines {
    let mut new = Function::new("new");
    new.attr("inline(always)").vis("pub").arg("input", "&'input str").ret("Self");
    let body = match tables.first {
        Tables::START => {
            lines![
                "let mut cursor = fast_path::Cursor::new(input);",
                "cursor.pass(0, &BRANCHES);",
                "Self(cursor)"
            ]
        }
        _ => lines![
            "// Only the tables know the patterns for the start of the input.",
            "Self(fast_path::Cursor::new(input))"
        ],
    };
    implementation(Impl::new("Lexer<'input>").generic("'input"), [function(&new, body)])
}

fn pairs(pairs: &Pairs) -> Lines {
    let columns = pairs.columns.len().to_string().into();
    let fields =
        vec![("second", slice(&pairs.second)), ("columns", columns), ("cells", slice(pairs.cells()))];
    definition("const PAIRS", "fast_path::Pairs", fields)
}

fn tables(tables: &Tables) -> Lines {
    let fields = vec![
        ("ascii_classes", slice(tables.ascii_classes)),
        ("run_starts", slice(tables.run_starts)),
        ("run_classes", slice(tables.run_classes)),
        ("states", rows(tables.states)),
        ("rows", slice(tables.rows)),
        ("exceptions", rows(tables.exceptions)),
        ("patience", tables.patience.to_string().into()),
        ("first", tables.first.to_string().into()),
        ("byte_order_mark", tables.byte_order_mark.to_string().into()),
    ];
    definition("pub static TABLES", "Tables", fields)
}

fn keyword_table(table: &KeywordTable) -> Lines {
    let fields = vec![
        ("ignore_case", table.ignore_case.to_string().into()),
        ("multiplier", format!("{:#x}", table.hash.multiplier).into()),
        ("displacements", slice(&table.hash.displacements)),
        ("short", slice(table.hash.slots.iter().map(|(key, kind)| format!("(!{:#x},{kind})", !key)))),
        ("long", slice(table.long.iter().map(|(text, kind)| format!("({text:?},{kind})")))),
    ];
    definition(&format!("const {}", table_name(table)), "Keywords", fields)
}

fn table_name(table: &KeywordTable) -> &'static str {
    if table.ignore_case { "KEYWORDS_IN_ANY_CASE" } else { "KEYWORDS" }
}

fn definition(item: &str, type_name: &str, fields: Vec<(&str, Lines)>) -> Lines {
    structure(type_name, fields).between(&format!("{item}: {type_name} = "), ";")
}
