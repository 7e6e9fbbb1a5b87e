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

pub trait Recovering: Language {
    /// unleft's `parse_recovering`, on its own lexer or on logos.
    fn parse_recovering(with_logos: bool, input: &str) -> Option<Self::Value<'_>>;
}

fn tokens<'input, T>(input: &'input str) -> impl Iterator<Item = Result<(usize, T, usize), T::Error>>
where
    T: logos::Logos<'input, Source = str, Extras = ()>,
{
    T::lexer(input).spanned().map(|(token, span)| token.map(|token| (span.start, token, span.end)))
}

/// Includes a language's generated parsers, and defines `parse` over them and its `by_hand`.
macro_rules! contenders {
    ($language:literal, $value:ty) => {
        mod by_hand;
        pub mod tokens;

        contenders!(@include $language, unleft lalrpop lalrpop_logos unleft_logos);

        fn parse(contender: usize, input: &str) -> Option<$value> {
            match contender {
                0 => unleft::TopParser::new().parse(input).ok(),
                1 => lalrpop::TopParser::new().parse(input).ok(),
                2 => lalrpop_logos::TopParser::new().parse(super::tokens::<tokens::Lexeme>(input)).ok(),
                3 => unleft_logos::TopParser::new().parse(super::tokens::<tokens::Lexeme>(input)).ok(),
                _ => by_hand::parse(input).ok(),
            }
        }

        fn parse_recovering(with_logos: bool, input: &str) -> Option<$value> {
            match with_logos {
                false => unleft::TopParser::new().parse_recovering(input).value,
                true => unleft_logos::TopParser::new().parse_recovering(super::tokens::<tokens::Lexeme>(input)).value,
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
pub mod unused;
