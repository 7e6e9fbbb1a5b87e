//! What becomes of a grammar, in a word and in a sentence.

use crate::base::ids::RuleId;
use crate::explain::Refusal;
use crate::grammar::Grammar;
use crate::pipeline::Compiled;
use crate::tools::print::{listed, written_names};
use crate::tools::recursion::{self, Recursion};

/// How many groups of rules the sentence names. The JSON has them all.
const MOST_GROUPS: usize = 8;

/// All that `check` says of a grammar. The default is that of a file which could not be read.
#[derive(Default)]
pub(crate) struct Finding {
    pub verdict: Verdict,
    /// The kinds of recursion of each written rule, by its name.
    pub recursion: Vec<(String, Vec<Recursion>)>,
}

impl Finding {
    pub(crate) fn of(written: &Grammar, result: &Result<Compiled, Refusal>) -> Self {
        let named = |(rule, kinds): (RuleId, _)| (written.rules[rule].name.clone(), kinds);
        Self {
            verdict: Verdict::of(written, result),
            recursion: recursion::of_written_rules(written).into_iter().map(named).collect(),
        }
    }
}

#[derive(Default)]
pub(crate) struct Verdict {
    pub kind: Kind,
    /// Whether a build goes through.
    pub is_accepted: bool,
    pub read_together: Vec<Vec<String>>,
    /// A shortest sentence with two trees.
    pub example: Option<String>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Kind {
    Ll1,
    Joint,
    Ambiguous,
    Empty,
    Unresolved,
    #[default]
    Invalid,
}

impl Verdict {
    pub(crate) fn of(grammar: &Grammar, result: &Result<Compiled, Refusal>) -> Self {
        let plain = |kind| Self { kind, is_accepted: result.is_ok(), ..Self::default() };
        let joint = |groups: &[Vec<RuleId>]| {
            let names =
                |group: &Vec<RuleId>| written_names(grammar, group).into_iter().map(String::from).collect();
            let mut read_together: Vec<Vec<String>> = groups.iter().map(names).collect();
            read_together.sort();
            read_together.dedup();
            Self { read_together, ..plain(Kind::Joint) }
        };
        match result {
            Ok(compiled) if compiled.read_together.is_empty() => plain(Kind::Ll1),
            Ok(compiled) => joint(&compiled.read_together),
            Err(Refusal::NotStrict(groups)) => joint(groups),
            Err(Refusal::Ambiguous(tokens)) => {
                let words: Vec<_> =
                    tokens.iter().map(|&token| grammar.terminals[token].name.as_str()).collect();
                Self { example: Some(words.join(" ")), ..plain(Kind::Ambiguous) }
            }
            Err(Refusal::Empty) => plain(Kind::Empty),
            Err(Refusal::Unresolved) => plain(Kind::Unresolved),
            Err(Refusal::Invalid) => plain(Kind::Invalid),
        }
    }

    pub(crate) fn word(&self) -> &'static str {
        match self.kind {
            Kind::Ll1 => "ll1",
            Kind::Joint => "joint",
            Kind::Ambiguous => "ambiguous",
            Kind::Empty => "empty",
            Kind::Unresolved => "unresolved",
            Kind::Invalid => "invalid",
        }
    }

    pub(crate) fn explanation(&self) -> String {
        match self.kind {
            Kind::Ll1 => "LL(1) after rewriting".into(),
            Kind::Joint => {
                let mut groups = Vec::from_iter(self.read_together.iter().take(MOST_GROUPS).map(listed));
                let unnamed = self.read_together.len() - groups.len();
                groups.extend((unnamed > 0).then(|| format!("and {unnamed} more")));
                let refusal = if self.is_accepted { "" } else { ", which --strict refuses" };
                format!("one token of lookahead, with rules read together{refusal}: {}", groups.join("; "))
            }
            Kind::Ambiguous => match self.example.as_deref() {
                Some("") | None => "the empty sentence has two trees".into(),
                Some(example) => format!("`{example}` has two trees"),
            },
            Kind::Empty => "a start rule derives no sentence".into(),
            Kind::Unresolved => "no parser was found, and no sentence with two trees".into(),
            Kind::Invalid => "the file has mistakes".into(),
        }
    }
}
