//! A lexer as Rust: code for ordinary tokens, and tables for all of them.

mod byte_set;
mod byte_states;
mod code;
mod openings;

use std::fmt::Display;

use unleft_templates::automaton::Tables;

use self::byte_states::ByteStates;
use self::openings::{Openings, Pairs};
use super::Lexer;
use super::keywords::{self, KeywordTable};

/// Deeply nested states would otherwise be mostly blanks.
const DEEPEST_INDENT: usize = 10;

const HEAD: &str = "\
use super::lexeme::{Lexeme, Scan};
use super::scan;

#[derive(Clone, Debug)]
pub struct Lexer<'input>(scan::Cursor<'input>);

impl<'input> Lexer<'input> {
#[inline(always)]
pub fn new(input: &'input str) -> Self {
let mut cursor = scan::Cursor::new(input);
cursor.pass(0, &OPENINGS);
Self(cursor)
}
}
";

pub fn module(lexer: &Lexer) -> String {
    let split = keywords::split(lexer);
    let automaton = ByteStates::new(&split, &lexer.alphabet);
    let openings = Openings::new(&automaton);
    let mut items = vec![HEAD.to_owned(), code::write(&automaton, &openings, &split.tables)];
    // Unlike a static, a constant has its sizes folded into the code of any crate that inlines it.
    let fields = [("first", list(openings.first)), ("skips_space", automaton.skips_space.to_string())];
    items.push(structure("const OPENINGS", "scan::Openings", &fields));
    items.extend(openings.pairs.as_ref().map(pairs));
    items.push(tables(&lexer.tables.borrow(&lexer.alphabet)));
    items.extend(split.tables.iter().map(keyword_table));
    indented(&items.join("\n"))
}

fn pairs(pairs: &Pairs) -> String {
    let columns = pairs.columns.len().to_string();
    let fields = [("second", list(&pairs.second)), ("columns", columns), ("cells", list(pairs.cells()))];
    structure("const PAIRS", "scan::Pairs", &fields)
}

fn tables(tables: &Tables) -> String {
    let fields = [
        ("ascii_classes", list(tables.ascii_classes)),
        ("run_starts", list(tables.run_starts)),
        ("run_classes", list(tables.run_classes)),
        ("states", list(tables.states.iter().map(|[accepts, row, end]| format!("[{accepts},{row},{end}]")))),
        ("rows", list(tables.rows)),
        ("exceptions", list(tables.exceptions.iter().map(|[class, target]| format!("[{class},{target}]")))),
        ("patience", tables.patience.to_string()),
    ];
    structure("static TABLES", "super::automaton::Tables", &fields)
}

fn keyword_table(table: &KeywordTable) -> String {
    let fields = [
        ("ignore_case", table.ignore_case.to_string()),
        ("multiplier", format!("{:#x}", table.hash.multiplier)),
        ("displacements", list(&table.hash.displacements)),
        ("short", list(table.hash.slots.iter().map(|(key, kind)| format!("(!{:#x},{kind})", !key)))),
        ("long", list(table.long.iter().map(|(text, kind)| format!("({text:?},{kind})")))),
    ];
    structure(&format!("const {}", table_name(table)), "super::keywords::Keywords", &fields)
}

fn table_name(table: &KeywordTable) -> &'static str {
    if table.ignore_case { "KEYWORDS_IN_ANY_CASE" } else { "KEYWORDS" }
}

fn structure(item: &str, type_name: &str, fields: &[(&str, String)]) -> String {
    let fields: String = fields.iter().map(|(name, value)| format!("{name}: {value},\n")).collect();
    format!("{item}: {type_name} = {type_name} {{\n{fields}}};\n")
}

/// A reference to an array, in lines of about 100 columns.
fn list(items: impl IntoIterator<Item: Display>) -> String {
    let (mut text, mut line_start) = (String::from("&["), None);
    for item in items {
        if line_start.is_none_or(|start| text.len() - start > 90) {
            text.push('\n');
            line_start = Some(text.len());
        }
        text += &item.to_string();
        text.push(',');
    }
    text + if line_start.is_some() { "\n]" } else { "]" }
}

/// Indents by the brackets that end and begin lines, which are never part of a literal.
fn indented(text: &str) -> String {
    let (mut result, mut depth) = (String::new(), 0);
    for line in text.lines() {
        depth -= usize::from(line.starts_with(['}', ']']));
        if !line.is_empty() {
            result += &"    ".repeat(depth.min(DEEPEST_INDENT));
        }
        result += line;
        result.push('\n');
        depth += usize::from(line.ends_with(['{', '[']));
    }
    result
}
