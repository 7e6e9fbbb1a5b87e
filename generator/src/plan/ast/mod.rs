//! Decides the types of a syntax tree, and how each production makes its value.
//!
//! ```text
//! call = Name "(" [ expr { "," expr } ] ")" .      ⇒      struct Call { name: Token, exprs: Vec<Expr>, span }
//! ```
//!
//! | File | Works out |
//! |---|---|
//! | `keys` | The field that each symbol of a production goes to, as `steps`. `telling` finds the signs that need one. |
//! | `sole_children` | When a transparent rule passes a child on, and which rules therefore share a type. |
//! | `typing` | The `types`, with a variant for each alternative. |
//! | `boxing` | Which fields need a `Box`, and which types a lifetime. |
//!
//! The parser runs on the steps of the lossless tree. Each value waits on the stack of its type until its node ends.

mod boxing;
mod keys;
mod sole_children;
pub(crate) mod steps;
mod telling;
pub(crate) mod types;
mod typing;

use rustc_hash::FxHashMap;

use self::steps::Recipe;
use self::types::{Type, TypeId};
use crate::base::ids::{IdVec, ProductionId, RuleId};
use crate::grammar::{Grammar, Origin};
use crate::rewrite::{LiveGrammar, Part};

#[derive(Clone, Debug)]
pub(crate) struct AstPlan {
    pub types: IdVec<TypeId, Type>,
    /// The type of each written rule that some sentence uses.
    pub rule_types: IdVec<RuleId, Option<TypeId>>,
    /// How each part that shows in a tree makes its value.
    pub recipes: FxHashMap<Part, Recipe>,
    /// For each production of a repetition, its position among the live ones of that rule.
    pub elements: IdVec<ProductionId, Option<u32>>,
}

impl AstPlan {
    pub(crate) fn of(grammar: &Grammar, live: &LiveGrammar) -> Self {
        let typing::Typed { mut types, rule_types, recipes } = typing::of(grammar, live);
        let roots = Vec::from_iter(
            grammar.starts.iter().filter_map(|start| rule_types[grammar.shown_rule(start.rule)]),
        );
        boxing::add_boxes(&mut types, &roots, grammar);
        boxing::add_lifetimes(&mut types);
        let mut elements = grammar.productions.map(|_| None);
        for rule in grammar.rules.ids().filter(|&rule| grammar.rules[rule].origin == Origin::Repetition) {
            live.productions[rule]
                .iter()
                .zip(0..)
                .for_each(|(&production, nth)| elements[production] = Some(nth));
        }
        Self { types, rule_types, recipes, elements }
    }

    /// Whether the end of `production` does anything to the syntax tree.
    pub(crate) fn acts_on(&self, production: ProductionId) -> bool {
        self.elements[production].is_some()
            || self.recipes.get(&Part::whole(production)).is_some_and(|recipe| !recipe.does_nothing())
    }
}
