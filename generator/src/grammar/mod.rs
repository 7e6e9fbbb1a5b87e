//! A grammar as the user wrote it, lowered to plain productions. Every notation ends here.
//!
//! A construct becomes a rule, whose [`Origin`] says that the user did not write it:
//!
//! ```text
//! Call = Name "(" Arg* ")"      Call → Name ( Arg*  )      Written
//!                               Arg* → ε | Arg+            Shorthand
//!                               Arg+ → Arg | Arg+ Arg      Repetition
//! ```
//!
//! Beside the rules stand the token patterns (`lexicon`), the levels (`precedence`), the types and actions (`rust`),
//! the words in which the notation gives advice (`phrasebook`), and those that the author adds to messages (`wording`).

mod lexicon;
mod phrasebook;
mod precedence;
mod rust;
mod wording;

pub(crate) use lexicon::{ExternalLexer, Indentation, Lexicon, Manner, Pattern, PatternText, TokenPattern};
pub(crate) use phrasebook::{Phrasebook, Settling};
pub(crate) use precedence::{Associativity, Level, LevelLine, Outcome, OwnLevel, Precedence};
pub(crate) use rust::{Action, Binding, Bound, Code, Generic, Import, Parameter, RustContext, RustType};
pub(crate) use wording::{Correction, Description, Hint, Wording};

use crate::base::TokenSet;
use crate::base::ids::{IdVec, LabelId, ProductionId, RuleId, TokenId};
use crate::base::sorted::SortedSet;
use crate::base::source::Span;

/// A lowered grammar. Every symbol is defined, and every macro and repetition is a rule.
#[derive(Clone, Debug)]
pub(crate) struct Grammar {
    /// The first three are [`TokenId::END`], [`TokenId::INVALID`] and [`TokenId::RECOVERY`].
    /// `expected` lists follow this order.
    pub terminals: IdVec<TokenId, Terminal>,
    pub rules: IdVec<RuleId, Rule>,
    pub productions: IdVec<ProductionId, Production>,
    /// The text of each action label, such as `{print}`, without its braces.
    pub labels: IdVec<LabelId, String>,
    pub starts: Vec<Start>,
    pub lexicon: Lexicon,
    pub indentation: Option<Indentation>,
    /// Whether the lexer skips a byte-order mark that begins the input, if no token takes it. LALRPOP's does not.
    pub skips_byte_order_mark: bool,
    /// The rules that repeat letters or digits, and so were probably meant to be tokens.
    pub lexical_rules: Vec<RuleId>,
    pub precedence: Precedence,
    /// What its actions have in scope, if it has actions.
    pub rust: Option<RustContext>,
    pub phrasebook: Phrasebook,
    /// The codes of the warnings that its author does not want.
    pub allowed: Vec<&'static str>,
    pub wording: Wording,
    /// The written rules that make a node only where it would have several children.
    pub transparent: SortedSet<RuleId>,
    /// Whether the module has a syntax tree, `ast`.
    pub has_ast: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Terminal {
    /// What tables and printed grammars call it, unquoted: `+`, `id`, `[0-9]+`.
    pub name: String,
    /// How it stands in an `expected` list: `"+"`, `ID`, `r#"[0-9]+"#`.
    pub display: String,
    /// Its declaration or first use.
    pub span: Span,
    /// The first field of a built-in lexer's `Token`.
    pub number: usize,
    /// The type of its value. `None` in a grammar without actions.
    pub value_type: Option<RustType>,
    pub level: Option<Level>,
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    /// The name, which is unique in the grammar. Made-up rules are named as the user would write them:
    /// `Item+`.
    pub name: String,
    /// The name where it is defined, or the construct that it was made from.
    pub span: Span,
    pub origin: Origin,
    /// Whether the rule's action runs as part of that of the production which uses it. Such a rule never
    /// reaches itself through inline rules alone, and nests within [`crate::Limits::nesting`].
    pub inline: bool,
    pub productions: Vec<ProductionId>,
    /// `None` in a grammar without actions.
    pub value_type: Option<RustType>,
}

/// Where a rule comes from, which decides how trees and diagnostics show it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// The user's own rule.
    Written,
    /// One of the user's macros with its arguments filled in.
    Macro,
    /// One precedence level of the given rule, under whose name it shows.
    Level(RuleId),
    /// `X?`, `X*`, a group, `@L` or `@R`. In a tree, its children stand in its place.
    Shorthand,
    /// `X+`, as a left-recursive list. In a tree, its children stand in its place.
    Repetition,
}

#[derive(Clone, Debug)]
pub(crate) struct Production {
    pub rule: RuleId,
    pub symbols: Vec<Occurrence>,
    /// The alternative, without its action.
    pub span: Span,
    /// `None` in a grammar without actions.
    pub action: Option<Action>,
    /// Whether the production only leads from one precedence level to another, and so makes no node in a
    /// tree.
    pub is_link: bool,
    pub labels: Vec<PlacedLabel>,
    /// The names that its symbols have as children in a tree, in order.
    pub child_names: Vec<ChildName>,
    /// What `%as` calls the alternative.
    pub variant: Option<String>,
    pub level: OwnLevel,
    /// The tokens that `%nonassoc` keeps from following it, where the rules alone might not.
    pub barred: TokenSet,
}

impl Production {
    /// A production with no action, label or level of its own.
    pub(crate) fn plain(rule: RuleId, symbols: Vec<Occurrence>, span: Span) -> Self {
        let (level, barred) = (OwnLevel::FromTerminals, TokenSet::new());
        let (labels, child_names, variant) = (Vec::new(), Vec::new(), None);
        Self {
            rule,
            symbols,
            span,
            action: None,
            is_link: false,
            labels,
            child_names,
            variant,
            level,
            barred,
        }
    }

    /// The name that the symbol at `position` has as a child in a tree.
    pub(crate) fn child_name(&self, position: usize) -> Option<&str> {
        let found = self.child_names.binary_search_by_key(&position, |named| named.position);
        found.ok().map(|nth| self.child_names[nth].name.as_str())
    }
}

/// A symbol at one place in a production.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Occurrence {
    pub symbol: Symbol,
    pub span: Span,
    /// Whether the parser goes on into this symbol where it could also stop before it. `%greedy t` sets this
    /// on each `t`, and `#[greedy]` on each symbol of its alternative.
    pub greedy: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Symbol {
    Token(TokenId),
    Rule(RuleId),
}

/// An action label within a production.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PlacedLabel {
    pub label: LabelId,
    /// How many of the production's symbols come before it.
    pub position: usize,
}

/// What a tree's accessor for a symbol is called: `condition:Expr`.
#[derive(Clone, Debug)]
pub(crate) struct ChildName {
    pub name: String,
    /// The position of the symbol in its production.
    pub position: usize,
}

/// A rule that has a parser of its own.
#[derive(Clone, Debug)]
pub(crate) struct Start {
    pub rule: RuleId,
    /// The visibility of that parser: `pub`, `pub(crate)`.
    pub visibility: String,
}

impl Grammar {
    /// A grammar with the three built-in terminals and nothing else.
    pub(crate) fn new(lexicon: Lexicon, phrasebook: Phrasebook) -> Self {
        let built_in =
            |name: &str| Terminal { name: name.into(), display: name.into(), ..Terminal::default() };
        Self {
            terminals: ["$", "invalid", "!"].into_iter().map(built_in).collect(),
            rules: IdVec::new(),
            productions: IdVec::new(),
            labels: IdVec::new(),
            starts: Vec::new(),
            lexicon,
            indentation: None,
            skips_byte_order_mark: false,
            lexical_rules: Vec::new(),
            precedence: Precedence::default(),
            rust: None,
            phrasebook,
            allowed: Vec::new(),
            wording: Wording::default(),
            transparent: SortedSet::new(),
            has_ast: false,
        }
    }

    /// Adds a production to the grammar and to its rule.
    pub(crate) fn add_production(&mut self, production: Production) -> ProductionId {
        let rule = production.rule;
        let id = self.productions.push(production);
        self.rules[rule].productions.push(id);
        id
    }

    pub(crate) fn productions_of(&self, rule: RuleId) -> impl Iterator<Item = (ProductionId, &Production)> {
        self.rules[rule].productions.iter().map(|&id| (id, &self.productions[id]))
    }

    /// The rule under whose name `rule` shows: itself, unless it is a precedence level.
    pub(crate) fn shown_rule(&self, rule: RuleId) -> RuleId {
        match self.rules[rule].origin {
            Origin::Level(written) => written,
            _ => rule,
        }
    }

    pub(crate) fn shown_symbol(&self, symbol: Symbol) -> Symbol {
        if let Symbol::Rule(rule) = symbol { Symbol::Rule(self.shown_rule(rule)) } else { symbol }
    }

    /// A rule's name, or a token as an `expected` list spells it.
    pub(crate) fn display(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Rule(rule) => &self.rules[self.shown_rule(rule)].name,
            Symbol::Token(token) => &self.terminals[token].display,
        }
    }

    /// Whether the rule's node can be the root of a tree.
    pub(crate) fn can_be_root(&self, rule: RuleId) -> bool {
        self.starts.iter().any(|start| self.shown_rule(start.rule) == self.shown_rule(rule))
    }

    /// The rule's position among the start rules, of which it becomes one if it is not.
    pub(crate) fn make_start(&mut self, rule: RuleId) -> usize {
        self.starts.iter().position(|start| start.rule == rule).unwrap_or_else(|| {
            self.rules[rule].inline = false;
            self.starts.push(Start { rule, visibility: String::new() });
            self.starts.len() - 1
        })
    }

    pub(crate) fn has_greed(&self) -> bool {
        self.productions.iter().any(|production| production.symbols.iter().any(|at| at.greedy))
    }

    /// The tokens that greed can make the parser read: the greedy ones, and those within a greedy rule.
    pub(crate) fn tokens_read_by_greed(&self) -> TokenSet {
        let (mut tokens, mut is_seen) = (TokenSet::new(), self.rules.map(|_| false));
        let mut pending = Vec::from_iter(
            self.productions.iter().flat_map(|production| &production.symbols).filter(|at| at.greedy),
        );
        while let Some(at) = pending.pop() {
            match at.symbol {
                Symbol::Token(token) => tokens.insert(token),
                Symbol::Rule(rule) if std::mem::replace(&mut is_seen[rule], true) => {}
                Symbol::Rule(rule) => {
                    pending.extend(self.productions_of(rule).flat_map(|(_, production)| &production.symbols))
                }
            }
        }
        tokens
    }

    /// Whether a production is an infix, prefix or postfix form of its rule.
    pub(crate) fn is_operator(&self, production: &Production) -> bool {
        let [first, .., last] = production.symbols[..] else { return false };
        self.recurses_at(production, first) || self.recurses_at(production, last)
    }

    /// Whether a symbol of a production is that production's own rule, at any level.
    pub(crate) fn recurses_at(&self, production: &Production, at: Occurrence) -> bool {
        matches!(at.symbol, Symbol::Rule(rule) if self.shown_rule(rule) == self.shown_rule(production.rule))
    }

    /// The rule whose node a production makes in a tree, or `None` if only its children show.
    pub(crate) fn node_of(&self, production: ProductionId) -> Option<RuleId> {
        let Production { rule, is_link, .. } = self.productions[production];
        (!is_link && !self.is_construct(rule)).then(|| self.shown_rule(rule))
    }

    pub(crate) fn is_transparent(&self, rule: RuleId) -> bool {
        self.transparent.contains(&self.shown_rule(rule))
    }

    /// Whether it is an option, a group or a repetition.
    pub(crate) fn is_construct(&self, rule: RuleId) -> bool {
        matches!(self.rules[rule].origin, Origin::Shorthand | Origin::Repetition)
    }

    /// The keyword or sign that is spelt `text`.
    pub(crate) fn token_spelt(&self, text: &str) -> Option<TokenId> {
        match &self.lexicon {
            Lexicon::BuiltIn(patterns) => patterns
                .iter()
                .filter(|pattern| pattern.literal() == Some(text))
                .find_map(|pattern| pattern.token),
            Lexicon::External(_) => {
                let is_it = |terminal: &Terminal| terminal.name == text && terminal.display.starts_with('"');
                self.terminals.ids().find(|&token| is_it(&self.terminals[token]))
            }
        }
    }

    /// For each token, whether it is a keyword, a sign or a token of layout, so that its text says nothing
    /// more.
    pub(crate) fn fixed_tokens(&self) -> IdVec<TokenId, bool> {
        let mut is_fixed = self.terminals.map(|_| true);
        if let Lexicon::BuiltIn(patterns) = &self.lexicon {
            let open = patterns.iter().filter(|pattern| pattern.literal().is_none());
            open.filter_map(|pattern| pattern.token).for_each(|token| is_fixed[token] = false);
        }
        is_fixed
    }
}
