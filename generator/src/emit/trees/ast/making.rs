//! The method of the builder that makes a production's value. It takes the children from the right.

use rustc_hash::FxHashMap;

use super::SyntaxTree;
use crate::base::ids::Id;
use crate::emit::lines::{Lines, lines};
use crate::grammar::Symbol;
use crate::plan::ast::steps::{Element, Pass, Recipe, Step};
use crate::plan::ast::types::{Count, Field, Key, Source, TypeId, Value};
use crate::rewrite::Part;

const TAKE: &str = "self.symbols.take(&mut node)";

pub(super) fn method_name(Part { production, hidden }: Part) -> String {
    format!("make{}{}", production.index(), if hidden { "_late" } else { "" })
}

pub(super) fn stack(id: TypeId) -> String {
    format!("stack{}", id.index())
}

/// The body of the method for `part`.
pub(super) fn body(tree: &SyntaxTree<'_>, part: Part, Recipe { passes, making }: &Recipe) -> Lines {
    let id = tree.type_of(tree.grammar.productions[part.production].rule);
    let pass = |Pass { way, variant }: &Pass| {
        let wrap = |variant: usize| {
            let key = tree.plan.types[id].variants[variant].fields[0].key.clone();
            Maker::new(tree, id, variant).node(&[Step::Take(way.child, key)])
        };
        let test = format!("if self.symbols.take_way(&{:?}, &{:?})", way.choices, way.elements);
        Lines::block(test, lines![variant.map(wrap).unwrap_or_default(), "return Ok(());"])
    };
    let own = making.as_ref().map(|(variant, steps)| Maker::new(tree, id, *variant).node(steps));
    lines![Lines::from_iter(passes.iter().map(pass)), own.unwrap_or_default(), "Ok(())"]
}

/// Writes the code for one variant. The local `field0` collects its first field.
struct Maker<'t> {
    tree: &'t SyntaxTree<'t>,
    id: TypeId,
    variant: usize,
    fields: &'t [Field],
    positions: FxHashMap<&'t Key, usize>,
}

impl<'t> Maker<'t> {
    fn new(tree: &'t SyntaxTree<'t>, id: TypeId, variant: usize) -> Self {
        let fields = &tree.plan.types[id].variants[variant].fields;
        Self {
            tree,
            id,
            variant,
            fields,
            positions: fields.iter().map(|field| &field.key).zip(0..).collect(),
        }
    }

    fn node(&self, steps: &[Step]) -> Lines {
        let (mut locals, mut reversals) = (Lines::default(), Lines::default());
        for (nth, field) in self.fields.iter().enumerate() {
            locals.push(match field.count {
                Count::One => format!("let field{nth};"),
                Count::Optional => format!("let mut field{nth} = None;"),
                Count::Many => {
                    reversals.push(format!("<[_]>::reverse(&mut field{nth});"));
                    format!("let mut field{nth} = Vec::new();")
                }
            });
        }
        let value = self.value(&|field| format!("field{field}"), "node.span()");
        lines![
            "let mut node = self.symbols.open();",
            locals,
            self.steps(steps),
            reversals,
            "self.symbols.close(node)?;",
            value.between(&format!("self.{}.push(", stack(self.id)), ");"),
        ]
    }

    fn value(&self, field: &dyn Fn(usize) -> String, span: &str) -> Lines {
        let path = format!("ast::{}", self.tree.path(self.id, self.variant));
        self.tree.construction(&path, (self.id, self.variant), field, span)
    }

    /// This recurses as deeply as constructs nest.
    fn steps(&self, steps: &[Step]) -> Lines {
        let each = steps.iter().rev().map(|step| match step {
            Step::Take(symbol, key) if self.positions.contains_key(key) => {
                self.take(*symbol, self.positions[key])
            }
            Step::Take(..) | Step::Skip => format!("{TAKE};").into(),
            Step::Make(part) => format!("self.{}()?;", method_name(*part)).into(),
            Step::Choose(choices) => {
                one_of("choices", choices.iter().map(|choice| self.steps(choice)).collect())
            }
            Step::Repeat(elements) => Lines::block(
                "loop",
                one_of("elements", elements.iter().map(|element| self.element(element)).collect()),
            ),
        });
        each.collect()
    }

    fn element(&self, Element { steps, is_first, has_inline }: &Element) -> Lines {
        let only_if = |holds: bool, statement: &str| if holds { statement.into() } else { Lines::default() };
        lines![
            only_if(*has_inline, "self.symbols.restore_choices();"),
            self.steps(steps),
            only_if(*is_first, "break;")
        ]
    }

    fn take(&self, symbol: Symbol, nth: usize) -> Lines {
        let (before, after) = match self.fields[nth].count {
            Count::One => (" = ", ";"),
            Count::Optional => (" = Some(", ");"),
            Count::Many => (".push(", ");"),
        };
        let value = self.child(symbol, &self.fields[nth]);
        lines![format!("let child = {TAKE};"), format!("field{nth}{before}{value}{after}")]
    }

    /// The value of the symbol in the local `child`, as `field` holds it.
    fn child(&self, symbol: Symbol, field: &Field) -> String {
        let value = match (symbol, field.value) {
            (_, Value::Node(mixed)) if !self.tree.is_stacked(mixed) => {
                let variants = &self.tree.plan.types[mixed].variants;
                let variant = variants
                    .iter()
                    .position(|each| matches!(each.source, Source::Symbol(own) if own == symbol));
                let inner = Maker::new(self.tree, mixed, variant.unwrap_or_default());
                inner
                    .value(&|_| inner.child(symbol, &inner.fields[0]), "child.span()")
                    .to_string()
                    .trim_end()
                    .into()
            }
            (Symbol::Rule(rule), _) => format!("self.{}.pop()", stack(self.tree.type_of(rule))),
            (Symbol::Token(_), _) => "self.token(child)".into(),
        };
        if field.is_boxed { format!("Box::new({value})") } else { value }
    }
}

/// A `match` on the last number of a stack.
fn one_of(stack: &str, ways: Vec<Lines>) -> Lines {
    let last = ways.len().saturating_sub(1);
    let arms = ways
        .into_iter()
        .enumerate()
        .map(|(nth, way)| Lines::arm(if nth == last { "_".into() } else { nth.to_string() }, way));
    Lines::block(format!("match self.symbols.{stack}.pop()"), arms.collect())
}
