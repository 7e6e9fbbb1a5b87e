//! How advice is worded. The passes find what is needed, and the notation says how it is spelt.

#[derive(Clone, Copy, Debug)]
pub(crate) struct Phrasebook {
    /// How to make one pattern win over another.
    pub rank_patterns: &'static str,
    /// What makes a token contextual, if the notation can.
    pub contextual: Option<&'static str>,
    pub settling: Settling,
}

/// How a choice between two parses is settled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Settling {
    /// By lines such as `%left`, and by `%prec`. Advice can then be tried, and given as edits.
    Directives {
        has_greedy: bool,
        /// Whether an alternative takes its level from a choice of operators within it.
        ranks_choices: bool,
    },
    /// By attributes on alternatives.
    Attributes {
        /// How to say which of some operators binds tighter.
        precedence: &'static str,
        /// What makes an alternative read on where it could also stop.
        greed: &'static str,
    },
}
