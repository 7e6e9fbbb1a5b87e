//! A lexer as Rust: code for ordinary tokens, and tables for all of them.

mod byte_set;
mod byte_states;
mod code;

use std::fmt::Display;

use unleft_templates::scan::Tables;

use self::byte_states::ByteStates;
use super::Lexer;
use super::keywords::{self, KeywordTable};

const HEAD: &str = "\
use super::lexeme::{END, Lexeme, Scan};
use super::scan;

#[derive(Clone, Debug)]
pub struct Lexer<'input>(scan::Cursor<'input>);

impl<'input> Lexer<'input> {
#[inline(always)]
pub fn new(input: &'input str) -> Self {
Self(scan::Cursor::new(input))
}
}
";

pub fn module(lexer: &Lexer) -> String {
    let split = keywords::split(lexer);
    let code = code::write(&ByteStates::new(&split, &lexer.alphabet), &split.tables);
    let mut items = vec![HEAD.to_owned(), code, tables(&lexer.tables.borrow(&lexer.alphabet))];
    items.extend(split.tables.iter().map(keyword_table));
    indented(&items.join("\n"))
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
    structure("static TABLES", "Tables", &fields)
}

fn keyword_table(table: &KeywordTable) -> String {
    let fields = [
        ("ignore_case", table.ignore_case.to_string()),
        ("multiplier", format!("{:#x}", table.hash.multiplier)),
        ("displacements", list(&table.hash.displacements)),
        ("short", list(table.hash.slots.iter().map(|(key, kind)| format!("(!{:#x},{kind})", !key)))),
        ("long", list(table.long.iter().map(|(text, kind)| format!("({text:?},{kind})")))),
    ];
    // Unlike a static, a constant has its sizes folded into the code of any crate that inlines it.
    structure(&format!("const {}", table_name(table)), "Keywords", &fields)
}

fn table_name(table: &KeywordTable) -> &'static str {
    if table.ignore_case { "KEYWORDS_IN_ANY_CASE" } else { "KEYWORDS" }
}

fn structure(item: &str, type_name: &str, fields: &[(&str, String)]) -> String {
    let fields: String = fields.iter().map(|(name, value)| format!("{name}: {value},\n")).collect();
    format!("{item}: scan::{type_name}<'static> = scan::{type_name} {{\n{fields}}};\n")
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
            result += &"    ".repeat(depth);
        }
        result += line;
        result.push('\n');
        depth += usize::from(line.ends_with(['{', '[']));
    }
    result
}
