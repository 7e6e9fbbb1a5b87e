//! The left-hand side of a rule.

use crate::base::source::Span;

#[derive(Clone)]
pub(crate) struct Head {
    pub name: String,
    pub span: Span,
    pub bracketed: bool,
    pub arrow: &'static str,
    pub making: Making,
}

/// Where a rule comes from.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Making {
    Written,
    /// A group or an option.
    Choice,
    /// Its first half of alternatives is what is repeated, and its second half has the rule itself before those.
    Repetition,
    /// Its only alternative, from none to so many times.
    UpTo(usize),
    /// What its first alternative matches, and its second does not.
    Exception,
    /// One of the operators of this written rule.
    Operator(String),
}
