//! The rule that stands for a construct: a use of a macro, a group, a repetition or a location.

use std::collections::HashMap;

use super::super::syntax::{Attribute, Repeat};
use super::{Expander, select};
use crate::base::ids::{Id, RuleId};
use crate::base::source::Span;
use crate::diagnostics::general::{Limit, limit_passed};
use crate::diagnostics::{lalrpop as mistake, shortened};
use crate::grammar::{Action, Origin, Rule, Symbol};

/// The most characters of a made-up name that are kept.
const LONGEST_NAME: usize = 100;

/// A symbol within a group or among a macro's arguments.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Part {
    pub symbol: Symbol,
    pub is_selected: bool,
}

/// What a rule is made from. Equal constructs share a rule.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Construct {
    /// A rule of the file, by its position, with arguments if it is a macro.
    Written(usize, Vec<Part>),
    Group(Vec<Part>),
    Repeat(Symbol, Repeat),
    StartLocation,
    EndLocation,
}

pub(crate) struct Instance {
    pub construct: Construct,
    /// How deeply its arguments nest.
    pub depth: usize,
    /// The rule in which it was first used.
    user: Option<RuleId>,
}

impl Expander<'_, '_, '_> {
    pub(super) fn rule_for(&mut self, construct: Construct, span: Span) -> Option<RuleId> {
        if let Some(&rule) = self.rules.get(&construct) {
            return Some(rule);
        }
        let depth = self.depth_of(&construct);
        let (origin, inline) = match &construct {
            Construct::Written(position, parts) => (
                if parts.is_empty() { Origin::Written } else { Origin::Macro },
                Attribute::find(&self.file.rules[*position].attributes, "inline").is_some(),
            ),
            Construct::Repeat(_, Repeat::AtLeastOne) => (Origin::Repetition, false),
            _ => (Origin::Shorthand, true),
        };
        let name = self.unique_name(&construct);
        self.context.make(name.len(), span)?;
        let rule = self.expanded.grammar.rules.push(Rule {
            name,
            span,
            origin,
            inline,
            productions: Vec::new(),
            value_type: None,
        });
        self.expanded.declared_types.push(None);
        self.instances.push(Instance { construct: construct.clone(), depth, user: self.current });
        self.rules.insert(construct.clone(), rule);
        match construct {
            Construct::Written(..) => self.pending.push(rule),
            Construct::Group(parts) => {
                self.add(rule, &Vec::from_iter(parts.iter().map(|part| part.symbol)), select(&parts))?;
            }
            Construct::Repeat(symbol, Repeat::Optional) => {
                self.add(rule, &[symbol], Action::Present)?;
                self.add(rule, &[], Action::Absent)?;
            }
            Construct::Repeat(symbol, Repeat::Any) => {
                let list = self.rule_for(Construct::Repeat(symbol, Repeat::AtLeastOne), span)?;
                self.add(rule, &[], Action::EmptyList)?;
                self.add(rule, &[Symbol::Rule(list)], Action::Select(vec![0]))?;
            }
            Construct::Repeat(symbol, Repeat::AtLeastOne) => {
                self.add(rule, &[symbol], Action::NewList)?;
                self.add(rule, &[Symbol::Rule(rule), symbol], Action::Append)?;
            }
            Construct::StartLocation => self.add(rule, &[], Action::StartLocation)?,
            Construct::EndLocation => self.add(rule, &[], Action::EndLocation)?,
        }
        Some(rule)
    }

    fn depth_of(&self, construct: &Construct) -> usize {
        let around = |symbol| match symbol {
            Symbol::Rule(rule) => self.instances[rule].depth + 1,
            Symbol::Token(_) => 1,
        };
        match construct {
            Construct::Written(_, parts) | Construct::Group(parts) => {
                parts.iter().map(|part| around(part.symbol)).max().unwrap_or(0)
            }
            Construct::Repeat(symbol, _) => around(*symbol),
            Construct::StartLocation | Construct::EndLocation => 0,
        }
    }

    /// Reports a use of a macro whose arguments nest too deeply. If a macro is twice among the
    /// rules that led to it, that one is the cause.
    pub(super) fn report_depth(&mut self, rule: RuleId) {
        let most = self.context.options.limits.nesting;
        let mut users = std::iter::successors(Some(rule), |&rule| self.instances[rule].user);
        let mut inner_uses = HashMap::new();
        let growing = users.find_map(|rule| match self.instances[rule].construct {
            Construct::Written(position, _) => Some((position, inner_uses.insert(position, rule)?)),
            _ => None,
        });
        let rules = &self.expanded.grammar.rules;
        self.context.report(match growing {
            Some((position, inner)) => {
                mistake::macro_grows(&self.file.rules[position].name.text, most, rules[inner].span)
            }
            None => limit_passed(Limit::Nesting, most, rules[rule].span),
        });
    }

    /// The construct as the user would write it. Names are cut, since they can double with each level.
    fn unique_name(&mut self, construct: &Construct) -> String {
        let listed = |parts: &[Part], separator| {
            let name = |part: &Part| match part.is_selected {
                true => format!("<{}>", self.name_of(part.symbol)),
                false => self.name_of(part.symbol),
            };
            Vec::from_iter(parts.iter().map(name)).join(separator)
        };
        let mut name = match construct {
            Construct::Written(position, parts) if parts.is_empty() => {
                self.file.rules[*position].name.text.clone()
            }
            Construct::Written(position, parts) => shortened(
                &format!("{}<{}>", self.file.rules[*position].name.text, listed(parts, ", ")),
                LONGEST_NAME,
            ),
            Construct::Group(parts) => shortened(&format!("({})", listed(parts, " ")), LONGEST_NAME),
            Construct::Repeat(symbol, Repeat::Optional) => self.name_of(*symbol) + "?",
            Construct::Repeat(symbol, Repeat::Any) => self.name_of(*symbol) + "*",
            Construct::Repeat(symbol, Repeat::AtLeastOne) => self.name_of(*symbol) + "+",
            Construct::StartLocation => "@L".into(),
            Construct::EndLocation => "@R".into(),
        };
        while !self.names.insert(name.clone()) {
            name += &self.instances.next_id().index().to_string();
        }
        name
    }

    pub(super) fn name_of(&self, symbol: Symbol) -> String {
        match symbol {
            Symbol::Rule(rule) => shortened(&self.expanded.grammar.rules[rule].name, LONGEST_NAME),
            Symbol::Token(token) => match &self.expanded.terminals[token] {
                Some(terminal) => shortened(self.context.source.slice(terminal.span), LONGEST_NAME),
                None => self.expanded.grammar.terminals[token].display.clone(),
            },
        }
    }
}
