//! Rules in textbook notation.

use std::collections::BTreeSet;

use crate::base::TokenSet;
use crate::base::ids::{ExitId, Id, RuleId, TokenId};
use crate::bnf::{Bnf, Exit, Item, Marker, Role};
use crate::grammar::Grammar;
use unicode_width::UnicodeWidthStr;

use super::{Names, listed};

/// A rule that is wider gives each alternative a line.
const WIDEST_RULE: usize = 100;

/// How to read the rules that [`Printer::exits`] explains.
pub(crate) const JOINT_LEGEND: &str = "A joint rule reads several rules at once. It returns by an exit, ↑n, which says what it has read;\n\
    the rule after its call then takes the alternative marked ↓n.";

/// Prints one [`Bnf`], and any earlier stage of it that has the same rule ids.
pub(crate) struct Printer<'a> {
    pub grammar: &'a Grammar,
    pub names: Names,
}

impl<'a> Printer<'a> {
    pub(crate) fn new(grammar: &'a Grammar, bnf: &Bnf) -> Self {
        Self { grammar, names: Names::new(grammar, bnf) }
    }

    pub(crate) fn rule(&self, rule: RuleId) -> &str {
        &self.names.rules[rule]
    }

    pub(crate) fn token(&self, token: TokenId) -> &str {
        &self.names.tokens[token]
    }

    /// The names of `tokens`, separated by blanks, with `$` last.
    pub(crate) fn tokens(&self, tokens: impl IntoIterator<Item = TokenId>) -> String {
        Vec::from_iter(end_last(tokens).into_iter().map(|token| self.token(token))).join(" ")
    }

    /// `None` for the markers that only run actions.
    pub(crate) fn item(&self, item: Item) -> Option<String> {
        match item {
            Item::Token(token) | Item::Held(token) => Some(self.token(token).into()),
            Item::Rule(rule) => Some(self.rule(rule).into()),
            Item::Marker(Marker::Label(label)) => Some(format!("{{{}}}", self.grammar.labels[label])),
            Item::Marker(Marker::Exit(exit)) => Some(format!("↑{}", exit_number(exit))),
            Item::Marker(_) => None,
        }
    }

    pub(crate) fn sequence(&self, items: &[Item]) -> String {
        let shown: Vec<_> = items.iter().filter_map(|&item| self.item(item)).collect();
        if shown.is_empty() { "ε".into() } else { shown.join(" ") }
    }

    /// One alternative, with the exit that picks it if it has one.
    pub(crate) fn alternative(&self, bnf: &Bnf, rule: RuleId, position: usize) -> String {
        let items = self.sequence(&bnf.rules[rule].alternatives[position]);
        match &bnf.rules[rule].role {
            Role::Resume(exits) => format!("↓{} {items}", exit_number(exits[position])),
            _ => items,
        }
    }

    pub(crate) fn production(&self, bnf: &Bnf, rule: RuleId, position: usize) -> String {
        format!("{} → {}", self.rule(rule), self.alternative(bnf, rule, position))
    }

    /// A whole rule, on one line or several.
    pub(crate) fn definition(&self, bnf: &Bnf, rule: RuleId) -> String {
        let positions = 0..bnf.rules[rule].alternatives.len();
        self.laid_out(rule, positions.map(|position| self.alternative(bnf, rule, position)).collect())
    }

    pub(crate) fn laid_out(&self, rule: RuleId, alternatives: Vec<String>) -> String {
        let name = self.rule(rule);
        let line = format!("{name} → {}", alternatives.join(" | "));
        if line.width() <= WIDEST_RULE {
            return line;
        }
        format!("{name} → {}", alternatives.join(&format!("\n{} | ", " ".repeat(name.width()))))
    }

    /// What a rule with a special role does.
    pub(crate) fn remark(&self, bnf: &Bnf, rule: RuleId) -> Option<String> {
        let Role::Joint(joint) = &bnf.rules[rule].role else { return None };
        Some(if joint.whole {
            "begins a joint reading".into()
        } else {
            format!("reads {}", written_rules(self.grammar, &joint.reads))
        })
    }

    /// What each exit of the joint rules says, as `↑1` and its meaning.
    pub(crate) fn exits(&self, bnf: &Bnf) -> Vec<(String, String)> {
        let items = bnf.rules.iter().flat_map(|rule| rule.alternatives.iter().flatten());
        let used = items.filter_map(|item| match item {
            Item::Marker(Marker::Exit(exit)) => Some(*exit),
            _ => None,
        });
        let each = BTreeSet::from_iter(used).into_iter();
        each.map(|exit| (format!("↑{}", exit_number(exit)), self.meaning(bnf.exits[exit]))).collect()
    }

    pub(crate) fn meaning(&self, Exit { rule, depth, held }: Exit) -> String {
        let read = rule.map_or("the choice is made".into(), |rule| {
            format!("{} has been read", written_rules(self.grammar, &[rule]))
        });
        let callers = match depth {
            0 => String::new(),
            1 => ", begun 1 call further up".into(),
            _ => format!(", begun {depth} calls further up"),
        };
        let beyond = held.map(|token| format!(", and {} after it", self.token(token)));
        format!("{read}{callers}{}", beyond.unwrap_or_default())
    }

    /// The rules that have alternatives: the first start, then the file's order, each with its helpers.
    pub(crate) fn order(&self, bnf: &Bnf) -> Vec<RuleId> {
        let first = bnf.starts[0];
        let mut rules: Vec<_> =
            bnf.rules.ids().filter(|&rule| !bnf.rules[rule].alternatives.is_empty()).collect();
        rules.sort_by_key(|&rule| {
            let (origin, role) = (bnf.rules[rule].origin, &bnf.rules[rule].role);
            let shown = self.grammar.shown_rule(origin);
            let is_later = shown != self.grammar.shown_rule(bnf.rules[first].origin);
            (rule != first, is_later, shown, origin != shown, origin, !role.is_whole())
        });
        rules
    }

    /// Every rule, each on its own lines.
    pub(crate) fn rules(&self, bnf: &Bnf) -> String {
        let each = self.order(bnf).into_iter().map(|rule| {
            let remark = self.remark(bnf, rule).map(|remark| format!("({} {remark})\n", self.rule(rule)));
            format!("{}{}\n", remark.unwrap_or_default(), self.definition(bnf, rule))
        });
        each.collect()
    }

    /// A file that reads back.
    pub(crate) fn file(&self, bnf: &Bnf, greedy: &TokenSet) -> String {
        let directives = self.directives(bnf, greedy).into_iter().map(|line| line + "\n");
        directives.chain([self.rules(bnf)]).collect()
    }
}

pub(crate) fn tokens_of(bnf: &Bnf) -> TokenSet {
    bnf.rules
        .iter()
        .flat_map(|rule| rule.alternatives.iter().flatten())
        .filter_map(|item| item.token())
        .collect()
}

fn exit_number(exit: ExitId) -> usize {
    exit.index() + 1
}

/// `tokens` with `$` last, as books have it.
pub(crate) fn end_last(tokens: impl IntoIterator<Item = TokenId>) -> Vec<TokenId> {
    let mut tokens = Vec::from_iter(tokens);
    tokens.sort_by_key(|&token| token == TokenId::END);
    tokens
}

/// The names of some of the grammar's rules, with each precedence level under its rule's name.
pub(crate) fn written_names<'g>(grammar: &'g Grammar, rules: &[RuleId]) -> Vec<&'g str> {
    let shown: BTreeSet<_> = rules.iter().map(|&rule| grammar.shown_rule(rule)).collect();
    shown.into_iter().map(|rule| grammar.rules[rule].name.as_str()).collect()
}

/// `Bool and Sum`.
fn written_rules(grammar: &Grammar, rules: &[RuleId]) -> String {
    listed(written_names(grammar, rules))
}
