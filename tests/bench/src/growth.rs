//! Each workload at two sizes, one ten times the other.

use std::any::Any;

use crate::languages::calculator::Calculator;
use crate::languages::json::Json;
use crate::languages::levels::Levels;
use crate::languages::statements::Statements;
use crate::languages::{Language, Recovering};
use crate::lua::{self, ChunkParser};

const UNLEFT: usize = 0;
const HAND_WRITTEN: usize = 4;
const SIZES: [usize; 2] = [4_000_000, 40_000_000];

pub struct Workload {
    pub name: &'static str,
    input: fn(usize) -> String,
    /// Panics if the input is refused.
    pub parse: fn(&'static str) -> Box<dyn Any>,
}

impl Workload {
    /// They are never freed, so that any result can borrow them.
    pub fn inputs(&self) -> [&'static str; 2] {
        SIZES.map(|bytes| &*(self.input)(bytes).leak())
    }
}

fn value<L: Language + 'static, const CONTENDER: usize>(input: &'static str) -> Box<dyn Any> {
    kept(L::parse(CONTENDER, input))
}

fn kept(result: Option<impl Any>) -> Box<dyn Any> {
    Box::new(result.expect("the input has a value"))
}

pub fn workloads() -> [Workload; 10] {
    let of = |name, input: fn(usize) -> String, parse: fn(&'static str) -> Box<dyn Any>| Workload {
        name,
        input,
        parse,
    };
    let nested = |bytes| format!("{}1{}", "(".repeat(bytes / 2), ")".repeat(bytes / 2));
    [
        of(Calculator::NAME, Calculator::input, value::<Calculator, UNLEFT>),
        of(Levels::NAME, Levels::input, value::<Levels, UNLEFT>),
        of(Json::NAME, Json::input, value::<Json, UNLEFT>),
        of(Statements::NAME, Statements::input, value::<Statements, UNLEFT>),
        of("statements, hand-written", Statements::input, value::<Statements, HAND_WRITTEN>),
        of("nested brackets", nested, value::<Calculator, UNLEFT>),
        of("one string", |bytes| format!("\"{}\"", "x".repeat(bytes)), value::<Json, UNLEFT>),
        of(
            "statements, repaired",
            |bytes| with_slips(&Statements::input(bytes), "fn "),
            |input| kept(Statements::parse_recovering(false, input)),
        ),
        of("Lua, to a tree", lua::input, |input| kept(ChunkParser::new().parse(input).ok())),
        of(
            "Lua, to a repaired tree",
            |bytes| with_slips(&lua::input(bytes), "function M"),
            |input| Box::new(ChunkParser::new().parse_recovering(input)),
        ),
    ]
}

/// With a stray bracket after this `beginning` of a line, every tenth time.
fn with_slips(input: &str, beginning: &str) -> String {
    let parts = Vec::from_iter(input.split_inclusive(&format!("\n{beginning}")));
    Vec::from_iter(parts.chunks(10).map(<[&str]>::concat)).join(") ")
}
