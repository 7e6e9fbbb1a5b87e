//! A module's types as short declarations, for a person to read.

use super::lines::{Lines, lines};
use super::trees::{Names, SyntaxTree, views};
use crate::grammar::Grammar;
use crate::plan::{Actions, Machine};
use crate::{Limits, Source, plan};

pub(crate) struct Outline {
    /// `Rule` and `TokenKind`.
    pub enums: String,
    /// Empty if the machine makes no syntax tree.
    pub ast: String,
    pub views: String,
}

impl Outline {
    pub(crate) fn of(grammar: &Grammar, machine: &Machine, source: &Source, limits: &Limits) -> Self {
        let names = Names::of(grammar);
        let tokens =
            names.tokens.entries().filter(|(token, _)| token.is_written()).map(|(_, name)| name.as_str());
        let enums = lines![
            Lines::list("pub enum Rule { ", names.rules.values(), " }"),
            Lines::list("pub enum TokenKind { ", ["Invalid"].into_iter().chain(tokens), " }"),
        ];
        let plan =
            if let Actions::Tree(program) = &machine.actions { program.plan.ast.as_ref() } else { None };
        let ast =
            plan.map(|plan| SyntaxTree::new(grammar, plan, &names, source).outline()).unwrap_or_default();
        let views = views::outline(&plan::views::views(grammar, limits), grammar, source, &names);
        Self { enums: enums.to_string(), ast: ast.to_string(), views: views.to_string() }
    }
}
