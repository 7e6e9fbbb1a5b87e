//! JSON, to a tree that borrows its strings and numbers as they are written.

use super::{Language, Recovering};
use crate::text::Text;

contenders!("json", Json<'_>);

#[derive(Debug, PartialEq)]
pub enum Json<'input> {
    Null,
    Bool(bool),
    Number(&'input str),
    String(&'input str),
    Array(Vec<Json<'input>>),
    Object(Vec<(&'input str, Json<'input>)>),
}

impl Language for Json<'_> {
    const NAME: &'static str = "json";
    type Value<'input> = Json<'input>;

    fn input(bytes: usize) -> String {
        format!("[{}]", Text::list(bytes, |text| object(text, 1), |text| text.push(",\n")))
    }

    fn parse(contender: usize, input: &str) -> Option<Json<'_>> {
        parse(contender, input)
    }
}

impl Recovering for Json<'_> {
    fn parse_recovering(with_logos: bool, input: &str) -> Option<Json<'_>> {
        parse_recovering(with_logos, input)
    }
}

fn value(text: &mut Text, depth: usize) {
    match text.random.u32(..if depth > 4 { 80 } else { 100 }) {
        ..10 => text.one_of(&["null", "true", "false"]),
        10..40 => {
            text.one_of(&["", "", "", "-"]);
            text.number();
            if text.percent(30) {
                text.push(".");
                text.number();
                text.one_of(&["", "", "", "", "e-7", "E12"]);
            }
        }
        40..80 => text.string(),
        80..90 => object(text, depth + 1),
        _ => {
            let count = text.random.usize(..7);
            text.enclosed("[", "]", |text| text.separated(count, ", ", |text| value(text, depth + 1)));
        }
    }
}

/// Half of them are on one line, and half are indented.
fn object(text: &mut Text, depth: usize) {
    let (count, is_indented) = (text.random.usize(1..8), text.percent(50));
    text.enclosed("{", "}", |text| {
        text.separated(count, ",", |text| {
            if is_indented {
                text.new_line(2 * depth);
            }
            text.enclosed("\"", if is_indented { "\": " } else { "\":" }, Text::name);
            value(text, depth);
        });
    });
}
