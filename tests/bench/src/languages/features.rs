//! Grammars with the features that give a parser more to do, for unleft and LALRPOP alone.

use super::Language;
use super::statements::{Block, Statements};
use crate::text::Text;

macro_rules! feature {
    ($(#[$doc:meta])* $type:ident, $module:ident, $name:literal, $value:ty, $input:expr) => {
        mod $module {
            contenders!(@include stringify!($module), unleft lalrpop);
        }

        $(#[$doc])*
        pub struct $type;

        impl Language for $type {
            const NAME: &str = $name;
            type Value<'input> = $value;

            fn input(bytes: usize) -> String {
                $input(bytes)
            }

            fn parse(contender: usize, input: &str) -> Option<Self::Value<'_>> {
                match contender {
                    0 => $module::unleft::TopParser::new().parse(input).ok(),
                    _ => $module::lalrpop::TopParser::new().parse(input).ok(),
                }
            }
        }
    };
}

feature! {
    /// The statement language, with `@L` and `@R` around each variable.
    Locations, located, "locations", Block<'input>, Statements::input
}

feature! {
    /// The statement language, with `!` for a statement. Its input has no error.
    Recovery, recovering, "recovery", Block<'input>, Statements::input
}

feature! {
    /// Comparisons of sums, with brackets around either.
    Joint, conditions, "joint", u64, |bytes| Text::list(bytes, |text| test(text, 4), connective)
}

fn connective(text: &mut Text) {
    text.operator(&["|", "&"]);
}

fn test(text: &mut Text, depth: usize) {
    if depth > 0 && text.percent(30) {
        return text.enclosed("(", ")", |text| {
            test(text, depth - 1);
            connective(text);
            test(text, depth - 1);
        });
    }
    sum(text, 3);
    text.operator(&["<"]);
    sum(text, 3);
}

fn sum(text: &mut Text, depth: usize) {
    loop {
        if depth > 0 && text.percent(20) {
            text.enclosed("(", ")", |text| sum(text, depth - 1));
        } else {
            text.number();
        }
        if text.percent(55) {
            return;
        }
        text.operator(&["+", "*"]);
    }
}
