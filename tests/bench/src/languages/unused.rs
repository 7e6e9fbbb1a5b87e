//! The statement language beside productions that its input never uses.

use super::Language;
use super::statements::{Block, Statements};

mod some {
    contenders!(@include "unused_400", unleft);
}

mod many {
    contenders!(@include "unused_1200", unleft);
}

pub struct Unused;

impl Unused {
    /// How many each contender has.
    pub const COUNTS: [&str; 3] = ["None", "400", "1,200"];
}

impl Language for Unused {
    const NAME: &str = "unused";
    type Value<'input> = Block<'input>;

    fn input(bytes: usize) -> String {
        Statements::input(bytes)
    }

    fn parse(contender: usize, input: &str) -> Option<Block<'_>> {
        match contender {
            0 => Statements::parse(0, input),
            1 => some::unleft::TopParser::new().parse(input).ok(),
            _ => many::unleft::TopParser::new().parse(input).ok(),
        }
    }
}
