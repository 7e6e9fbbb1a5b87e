//! The module `ast`, and the code that makes its values.
//!
//! For `call = Name "(" { expr } ")"`, `declarations` writes `struct Call` by the `names` of its parts, and `methods`
//! its `span` and `into_owned`. `making` writes the function that takes a `Call`'s children off their stacks, and
//! `builder` the loop that calls it.

mod builder;
mod declarations;
mod making;
mod methods;
mod names;

use self::names::TypeNames;
use super::names::Names;
use crate::Source;
use crate::base::ids::{IdVec, RuleId};
use crate::emit::lines::{Lines, lines};
use crate::emit::lints;
use crate::emit::text::display;
use crate::grammar::Grammar;
use crate::plan::ast::AstPlan;
use crate::plan::ast::types::{Subject, TypeId};

/// A rule can be called `Box` or `Option`, so the module's imports begin with `__`.
const IMPORTS: &str = "\
extern crate alloc as __alloc;
use self::__alloc::{borrow::Cow as __Cow, boxed::Box as __Box, vec::Vec as __Vec};
use super::{__unleft::converted as __each, TokenKind as __TokenKind};
use ::core::{ops::Range as __Range, option::Option as __Option};";

pub(crate) struct SyntaxTree<'a> {
    grammar: &'a Grammar,
    plan: &'a AstPlan,
    names: IdVec<TypeId, TypeNames>,
    /// The name of each rule that shares the type of another.
    aliases: Vec<(String, TypeId)>,
    source: &'a Source,
}

impl<'a> SyntaxTree<'a> {
    pub(crate) fn new(grammar: &'a Grammar, plan: &'a AstPlan, names: &Names, source: &'a Source) -> Self {
        let (names, aliases) = names::of(plan, grammar, names);
        Self { grammar, plan, names, aliases, source }
    }

    pub(crate) fn module(&self, derives: &[String]) -> Lines {
        let style = declarations::Style::Module { derives };
        let token = [self.token(style), methods::of_token(), display("Token<'_>", "&self.text")];
        let types = self.plan.types.ids().flat_map(|id| [self.declaration(id, style), self.methods(id)]);
        let items =
            [Lines::of_text(IMPORTS)].into_iter().chain(token).chain(types).chain([self.aliases(style)]);
        lines![
            "/// The syntax tree, which `parse_ast` makes.",
            lints::internals(),
            Lines::block("pub mod ast", Lines::spaced(items))
        ]
    }

    /// The module's types alone, for a person to read.
    #[cfg(feature = "cli")]
    pub(crate) fn outline(&self) -> Lines {
        let style = declarations::Style::Outline;
        let types = self.plan.types.ids().map(|id| self.declaration(id, style));
        Lines::block("pub mod ast", lines![Lines::from_iter(types), self.aliases(style), self.token(style)])
    }

    /// The type `id` with this lifetime, if it needs one.
    fn type_with(&self, id: TypeId, lifetime: &str) -> String {
        format!("{}{}", self.names[id].own, self.generics(id, lifetime))
    }

    fn generics(&self, id: TypeId, lifetime: &str) -> String {
        if self.plan.types[id].borrows { format!("<{lifetime}>") } else { String::new() }
    }

    fn type_of(&self, rule: RuleId) -> TypeId {
        self.plan.rule_types[self.grammar.shown_rule(rule)].expect("each live rule has a type")
    }

    /// Whether values of the type wait on a stack, as those of rules do.
    fn is_stacked(&self, id: TypeId) -> bool {
        matches!(self.plan.types[id].subject, Subject::Rules(_))
    }
}
