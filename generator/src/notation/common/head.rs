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
    /// A list. The first half of its alternatives are what is repeated, and the second half have the rule
    /// itself before those.
    Repetition,
    /// A count: the rule's only alternative, from none to this many times.
    UpTo(usize),
    /// An exception: what the rule's first alternative matches, and its second does not.
    Exception,
    /// One of the operators of this written rule.
    Operator(String),
}
