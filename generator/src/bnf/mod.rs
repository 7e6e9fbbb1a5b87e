//! Bare rules over tokens and markers: what rewrites work on, and what they give.
//!
//! A rewrite moves symbols between rules, so a production's action cannot stay at the end of "its" alternative. A
//! *marker*, written `⟨…⟩`, keeps its place instead. It reads nothing, and says what to do there:
//!
//! ```text
//! E → E + T ⟨add⟩ | T ⟨pass⟩      is rewritten to      E → T ⟨pass⟩ E'      E' → + T ⟨add⟩ E' | ε
//! ```

use crate::base::TokenSet;
use crate::base::ids::{ExitId, IdVec, LabelId, ProductionId, RuleId, TokenId};
use crate::grammar::{Grammar, Symbol};

/// A grammar in plain BNF. It has rules of its own, over the tokens, productions and labels of a [`Grammar`].
#[derive(Clone, Debug, Default)]
pub(crate) struct Bnf {
    pub rules: IdVec<RuleId, BnfRule>,
    /// The start rules, in the order of [`Grammar::starts`].
    pub starts: Vec<RuleId>,
    /// What each exit of a joint rule reports.
    pub exits: IdVec<ExitId, Exit>,
    /// The ordinary rules that joint rules call, each with what can come after it there.
    pub joint_calls: Vec<(RuleId, Lookahead)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Exit {
    /// The rule of the [`Grammar`] that has been read, or `None` when the joint reading is over.
    pub rule: Option<RuleId>,
    /// How many callers pass the exit on before it reaches the one that began that rule.
    pub depth: u32,
    /// A token that has been read beyond the end of that rule.
    pub held: Option<TokenId>,
}

#[derive(Clone, Debug)]
pub(crate) struct BnfRule {
    /// The rule of the [`Grammar`] that this is, or was made for. Printers name helpers after it.
    pub origin: RuleId,
    pub role: Role,
    pub alternatives: Vec<Vec<Item>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// The rule derives what its origin derives.
    Original,
    /// The rule was made by a rewrite, as `A'` is.
    Helper,
    /// The rule reads several productions together. It ends with a [`Marker::Exit`], which tells the
    /// [`Role::Resume`] rule after its call what it has read.
    Joint(Joint),
    /// The rule follows a call of a joint rule, and has an alternative for each of these exits. The exit
    /// picks the alternative, whatever the next token.
    Resume(Vec<ExitId>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Joint {
    /// Whether the rule derives what its origin derives, and is called as any other rule is.
    pub whole: bool,
    /// The rules of the [`Grammar`] that are being read here.
    pub reads: Vec<RuleId>,
    /// The lookahead on which each alternative is taken. FIRST cannot say, since it does not see through
    /// exits.
    pub guards: Vec<Lookahead>,
    /// The tokens that `%nonassoc` makes an error here, though a caller might take them.
    pub barred: TokenSet,
}

/// Tokens that can come next.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Lookahead {
    pub tokens: TokenSet,
    /// The rules whose FOLLOW sets can come next too.
    pub after: Vec<RuleId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Item {
    Token(TokenId),
    /// A token that is read before the markers that precede it in the grammar as written. Its
    /// value waits for a [`Marker::Release`].
    Held(TokenId),
    Rule(RuleId),
    Marker(Marker),
}

/// Something to do that reads nothing, and is invisible to FIRST and FOLLOW.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Marker {
    /// Run the production's action.
    Reduce(ProductionId),
    /// Note which alternative of an inline rule was read, by its position in that rule.
    Choose(u32),
    /// Hand on the value of the oldest held token.
    Release(TokenId),
    Label(LabelId),
    /// The next symbol wins over stopping before it. It is gone from a finished rewrite.
    Greedy,
    /// Return from a joint rule.
    Exit(ExitId),
    /// A written rule begins. `Enter` and `Leave` occur only in the steps of a parser that builds a tree.
    Enter,
    /// The innermost unfinished written rule ends.
    Leave,
}

impl BnfRule {
    /// Whether it is a whole rule of `grammar` that is reduced by itself.
    pub(crate) fn is_written(&self, grammar: &Grammar) -> bool {
        self.role.is_whole() && !grammar.rules[self.origin].inline
    }
}

impl Role {
    /// Whether the rule derives what its origin derives.
    pub(crate) fn is_whole(&self) -> bool {
        matches!(self, Self::Original | Self::Joint(Joint { whole: true, .. }))
    }
}

impl Marker {
    /// Whether the marker may as well run after the next symbol, since it leaves the values alone.
    pub(crate) fn slides(self) -> bool {
        matches!(self, Self::Choose(_) | Self::Label(_))
    }
}

impl Item {
    pub(crate) fn token(self) -> Option<TokenId> {
        match self {
            Self::Token(token) | Self::Held(token) => Some(token),
            _ => None,
        }
    }

    /// The grammar symbol, unless this is a marker.
    pub(crate) fn symbol(self) -> Option<Symbol> {
        match self {
            Self::Token(token) | Self::Held(token) => Some(Symbol::Token(token)),
            Self::Rule(rule) => Some(Symbol::Rule(rule)),
            Self::Marker(_) => None,
        }
    }
}

impl From<Symbol> for Item {
    fn from(symbol: Symbol) -> Self {
        match symbol {
            Symbol::Token(token) => Self::Token(token),
            Symbol::Rule(rule) => Self::Rule(rule),
        }
    }
}

impl Bnf {
    /// The grammar's productions and labels, under the same rule ids and in the same order.
    pub(crate) fn as_written(grammar: &Grammar) -> Self {
        let items = |id: &ProductionId| {
            let production = &grammar.productions[*id];
            let mut items: Vec<Item> = production.symbols.iter().map(|at| at.symbol.into()).collect();
            for placed in production.labels.iter().rev() {
                items.insert(placed.position, Item::Marker(Marker::Label(placed.label)));
            }
            items
        };
        let rules = grammar.rules.entries().map(|(origin, rule)| BnfRule {
            origin,
            role: Role::Original,
            alternatives: rule.productions.iter().map(items).collect(),
        });
        Self {
            rules: rules.collect(),
            starts: grammar.starts.iter().map(|start| start.rule).collect(),
            ..Self::default()
        }
    }

    /// Adds a helper, with no alternatives yet, for the same origin as `rule`.
    pub(crate) fn add_helper(&mut self, rule: RuleId) -> RuleId {
        let origin = self.rules[rule].origin;
        self.rules.push(BnfRule { origin, role: Role::Helper, alternatives: Vec::new() })
    }
}

/// The rules among `items`.
pub(crate) fn rules_in(items: &[Item]) -> impl DoubleEndedIterator<Item = RuleId> + '_ {
    items.iter().filter_map(|item| match item {
        Item::Rule(rule) => Some(*rule),
        _ => None,
    })
}

/// The productions whose markers are among `items`.
pub(crate) fn reductions_in(items: &[Item]) -> impl Iterator<Item = ProductionId> + '_ {
    items.iter().filter_map(|item| match item {
        Item::Marker(Marker::Reduce(production)) => Some(*production),
        _ => None,
    })
}
