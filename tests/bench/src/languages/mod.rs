//! Each workload, with an input and five parsers that run the same actions.

use std::fmt::Debug;

/// In the order of [`Language::parse`]'s numbers.
pub const CONTENDERS: [&str; 5] = ["unleft", "LALRPOP", "LALRPOP + logos", "unleft + logos", "Hand-written"];

pub trait Language {
    const NAME: &str;
    type Value<'input>: Debug + PartialEq;

    /// A sentence of about this size, always the same.
    fn input(bytes: usize) -> String;

    /// Makes one of the [`CONTENDERS`] and runs it. `None` if it refuses the input.
    fn parse(contender: usize, input: &str) -> Option<Self::Value<'_>>;
}

/// Includes a language's generated parsers, and defines `parse` over them and its `by_hand`.
macro_rules! contenders {
    ($language:literal, $value:ty) => {
        mod by_hand;
        pub mod tokens;

        contenders!(@include $language, unleft lalrpop lalrpop_logos unleft_logos);

        fn parse(contender: usize, input: &str) -> Option<$value> {
            let tokens = || {
                let lexer = <tokens::Lexeme as logos::Logos>::lexer(input);
                lexer.spanned().map(|(token, span)| token.map(|token| (span.start, token, span.end)))
            };
            match contender {
                0 => unleft::TopParser::new().parse(input).ok(),
                1 => lalrpop::TopParser::new().parse(input).ok(),
                2 => lalrpop_logos::TopParser::new().parse(tokens()).ok(),
                3 => unleft_logos::TopParser::new().parse(tokens()).ok(),
                _ => by_hand::parse(input).ok(),
            }
        }
    };
    (@include $language:expr, $($module:ident)*) => {$(
        #[allow(clippy::all, unused)]
        pub(super) mod $module {
            include!(concat!(env!("OUT_DIR"), "/", $language, "/", stringify!($module), ".rs"));
        }
    )*};
}

pub mod calculator;
mod cursor;
pub mod features;
pub mod json;
pub mod levels;
pub mod statements;
