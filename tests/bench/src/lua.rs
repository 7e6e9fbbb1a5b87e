//! Lua as a lossless tree, by example-lua's grammar.

use crate::text::Text;

mod parser {
    include!(concat!(env!("OUT_DIR"), "/lua.rs"));
}

pub use parser::{ChunkParser, Tree};

/// A program of about this size, always the same.
pub fn input(bytes: usize) -> String {
    Text::list(bytes, function, |text| text.push("\n\n"))
}

fn function(text: &mut Text) {
    if text.percent(40) {
        text.enclosed("--[[ ", " ]]\n", |text| text.prose(25));
    }
    text.one_of(&["local function ", "function M.", "function M:"]);
    text.name();
    let count = text.random.usize(..4);
    text.enclosed("(", ")", |text| text.separated(count, ", ", Text::name));
    block(text, 0, "end");
}

fn block(text: &mut Text, depth: usize, ending: &str) {
    for _ in 0..text.random.usize(1..6) {
        text.new_line(2 * depth + 2);
        statement(text, depth + 1);
    }
    if text.percent(25) {
        text.new_line(2 * depth + 2);
        text.enclosed("return ", "", |text| expression(text, 2));
    }
    text.new_line(2 * depth);
    text.push(ending);
}

fn statement(text: &mut Text, depth: usize) {
    let value = |text: &mut Text| expression(text, 3);
    match text.random.u32(..if depth > 3 { 80 } else { 100 }) {
        ..12 => text.enclosed("-- ", "", |text| text.prose(10)),
        12..58 => {
            text.one_of(&["local ", "local ", "", "self."]);
            text.name();
            text.enclosed(" = ", "", value);
        }
        58..80 => call(text, 3),
        choice @ 80..88 => {
            text.enclosed(["while ", "for i = 1, ", "for key, item in "][choice as usize % 3], " do", value);
            block(text, depth, "end");
        }
        choice => {
            text.enclosed("if ", " then", value);
            if choice >= 96 {
                block(text, depth, "else");
            }
            block(text, depth, "end");
        }
    }
}

fn expression(text: &mut Text, depth: usize) {
    loop {
        if text.percent(6) {
            text.one_of(&["not ", "#"]);
        }
        let count = text.random.usize(..4);
        match text.random.u32(..if depth == 0 { 78 } else { 100 }) {
            ..35 => text.name(),
            35..45 => text.separated(2, ".", Text::name),
            45..61 => text.number(),
            61..73 => text.enclosed("\"", "\"", |text| text.prose(4)),
            73..78 => text.one_of(&["true", "false", "nil"]),
            78..90 => call(text, depth),
            90..96 => {
                text.enclosed("{", "}", |text| text.separated(count, ", ", |text| field(text, depth - 1)))
            }
            _ => text.enclosed("(", ")", |text| expression(text, depth - 1)),
        }
        if text.percent(70) {
            return;
        }
        text.one_of(&[" == ", " < ", " + ", " - ", "*", " .. ", " and ", " or "]);
    }
}

fn field(text: &mut Text, depth: usize) {
    if text.percent(50) {
        text.enclosed("", " = ", Text::name);
    }
    expression(text, depth);
}

fn call(text: &mut Text, depth: usize) {
    let (names, arguments) = (text.random.usize(1..3), text.random.usize(..4));
    let separator = if text.percent(30) { ":" } else { "." };
    text.separated(names, separator, Text::name);
    text.enclosed("(", ")", |text| text.separated(arguments, ", ", |text| expression(text, depth - 1)));
}
