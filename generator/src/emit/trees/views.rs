//! The module `views`: a struct for each rule and for each alternative, and an enum of a rule's alternatives.
//!
//! A rule can be called `Option` or `Node`, so every other name in here begins with `__`.

use unleft_templates::tree::accessors::{Instruction, Symbol as Taken};

use super::names::{Names, Scope, label_name, method_name, plural};
use super::variants;
use crate::Source;
use crate::base::ids::{Id, RuleId};
use crate::emit::lines::{Lines, lines};
use crate::emit::lints;
use crate::emit::text::{comment, slice};
use crate::grammar::Grammar;
use crate::plan::views::{Accessor, Content, Key, Search, View};

const LIFETIMES: &str = "<'tree, 'input>";
const DERIVES: &str = "#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]";

/// What every view has. `$is_one` says whether `$node` is a node of its kind.
const COMMON: &str = "\
use super::__unleft::{self as __find, Instruction as __Instruction, Symbol as __Symbol};
use super::{Node as __Node, Rule as __Rule};
use ::core::{iter::Iterator as __Iterator, option::Option as __Option};

macro_rules! __view {
    ($(#[$doc:meta])* $name:ident, |$node:ident| $is_one:expr) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub struct $name<'tree, 'input> {
            node: __Node<'tree, 'input>,
        }

        impl<'tree, 'input> $name<'tree, 'input> {
            /// The view of `node`, if it is one of these.
            #[inline]
            pub fn cast($node: __Node<'tree, 'input>) -> __Option<Self> {
                $is_one.then_some(Self { node: $node })
            }

            /// Its node, for its span, its comments and its neighbours.
            #[inline]
            pub fn node(self) -> __Node<'tree, 'input> {
                self.node
            }

            /// Its text.
            #[inline]
            pub fn text(self) -> &'input str {
                self.node.text()
            }
        }
    };
}";

pub(crate) fn module(views: &[View<'_>], grammar: &Grammar, source: &Source, names: &Names) -> Lines {
    let mut writer = Writer::new(grammar, source, names);
    let mut body = Lines::of_text(COMMON);
    views.iter().for_each(|view| body.push_spaced(writer.view(view)));
    body.push_spaced(writer.productions(views));
    lines![
        "/// Typed views of a tree's nodes. An accessor gives nothing for a child that is absent, or is an error node.",
        lints::internals(),
        Lines::block("pub mod views", body)
    ]
}

/// The views as a person would list them, without lifetimes and without what every view has.
#[cfg(feature = "cli")]
pub(crate) fn outline(views: &[View<'_>], grammar: &Grammar, source: &Source, names: &Names) -> Lines {
    let (mut writer, mut body) = (Writer::new(grammar, source, names), Lines::default());
    for view in views {
        let (name, Alternatives { kind, cases }) = (&names.rules[&view.rule], writer.name_alternatives(view));
        let methods = |name: &str, accessors: &[Accessor<'_>], kind: Option<String>| {
            let each = writer.named(accessors).into_iter().map(|(name, accessor)| {
                let child = writer.type_of(accessor.rule).replace("__", "");
                let result = if accessor.is_many { "impl Iterator<Item = " } else { "Option<" };
                format!("fn {name}(self) -> {result}{child}>;")
            });
            let all = Lines::from_iter(kind.into_iter().chain(each).map(Lines::from));
            if all.is_empty() {
                format!("impl {name} {{}}").into()
            } else {
                Lines::block(format!("impl {name}"), all)
            }
        };
        let has_kind = !cases.is_empty();
        body.push(methods(
            name,
            &view.accessors,
            has_kind.then(|| format!("fn kind(self) -> Option<{kind}>;")),
        ));
        if has_kind {
            let variants =
                cases.iter().map(|case| format!("{}({})", case.variant, case.held.replace("__", "")));
            body.push(Lines::list(&format!("enum {kind} {{ "), variants, " }"));
        }
        for (alternative, case) in view.alternatives.iter().zip(&cases) {
            if let Content::Children(accessors) = &alternative.content {
                body.push(methods(&case.held, accessors, None));
            }
        }
    }
    lines!["// Each view also has `cast(node)`, `node()` and `text()`.", Lines::block("pub mod views", body)]
}

/// The name of the enum of a view's alternatives, and of its variants.
struct Alternatives {
    kind: String,
    cases: Vec<Case>,
}

struct Case {
    variant: String,
    /// The type that the variant holds.
    held: String,
}

struct Writer<'a> {
    grammar: &'a Grammar,
    source: &'a Source,
    names: &'a Names,
    types: Scope,
}

impl<'w> Writer<'w> {
    fn new(grammar: &'w Grammar, source: &'w Source, names: &'w Names) -> Self {
        Self { grammar, source, names, types: Scope::with(names.rules.values().map(String::as_str)) }
    }

    fn name_alternatives(&mut self, view: &View<'_>) -> Alternatives {
        let name = &self.names.rules[&view.rule];
        let kind = if view.alternatives.is_empty() {
            String::new()
        } else {
            self.types.claim(format!("{name}Kind"))
        };
        let written = Vec::from_iter(view.alternatives.iter().map(|each| &each.written));
        let cases = view.alternatives.iter().zip(variants::of(&written, self.grammar, self.names)).map(
            |(each, variant)| {
                let held = match each.content {
                    Content::Nothing => self.type_of(None),
                    Content::Only(rule) => self.type_of(rule),
                    Content::Children(_) => self.types.claim(format!("{name}{variant}")),
                };
                Case { variant, held }
            },
        );
        Alternatives { kind, cases: cases.collect() }
    }

    fn view(&mut self, view: &View<'_>) -> Lines {
        let (name, written) = (&self.names.rules[&view.rule], comment(&self.grammar.rules[view.rule].name));
        let is_of_rule = format!("node.rule() == __Option::Some(__Rule::{name})");
        let mut methods = self.accessors(&view.accessors);
        let (mut items, mut cases, mut arms) = (Lines::default(), Lines::default(), Lines::default());
        let Alternatives { kind, cases: named } = self.name_alternatives(view);
        for (alternative, Case { variant, held }) in view.alternatives.iter().zip(named) {
            let productions = &alternative.written.productions;
            let span = self.grammar.productions[productions[0]].span;
            let numbers = Vec::from_iter(productions.iter().map(|id| id.index().to_string())).join(" | ");
            let doc = format!("/// `` {written} → {} ``", comment(self.source.slice(span)));
            let value = match &alternative.content {
                Content::Nothing => "__Option::Some(self.node)".into(),
                &Content::Only(rule) => format!("__find::at(self.node, 0){}.next()", self.wrapping(rule)),
                Content::Children(accessors) => {
                    let is_one = format!("{is_of_rule} && ::core::matches!(node.production(), {numbers})");
                    items.push_spaced(structure(&held, &doc, &is_one, self.accessors(accessors)));
                    format!("__Option::Some({held} {{ node: self.node }})")
                }
            };
            cases.push(lines![doc, format!("{variant}({held}{LIFETIMES}),")]);
            arms.push(format!("{numbers} => {value}.map({kind}::{variant}),"));
        }
        if !cases.is_empty() {
            let matching = Lines::block("match self.node.production()", lines![arms, "_ => __Option::None,"]);
            methods.push_spaced(lines![
                "/// Which alternative it is. `None` if that has just one symbol, and an error node stands for it.",
                "#[inline]",
                Lines::block(format!("pub fn kind(self) -> __Option<{kind}{LIFETIMES}>"), matching)
            ]);
            let declaration = Lines::block(format!("pub enum {kind}{LIFETIMES}"), cases);
            items = Lines::spaced([
                lines![format!("/// The alternatives of [`{name}`]."), DERIVES, declaration],
                items,
            ]);
        }
        Lines::spaced([
            structure(name, &format!("/// A node of `` {written} ``."), &is_of_rule, methods),
            items,
        ])
    }

    /// Each accessor after the name of its method.
    fn named<'s, 'g>(&self, accessors: &'s [Accessor<'g>]) -> Vec<(String, &'s Accessor<'g>)> {
        let mut scope = Scope::with([]);
        // A label keeps its spelling, whatever else would have that name.
        let labelled = accessors.iter().filter(|each| matches!(each.key, Key::Label(_)));
        let all = labelled.chain(accessors.iter().filter(|each| matches!(each.key, Key::Symbol(_))));
        let name = |accessor: &Accessor<'_>| match accessor.key {
            Key::Label(label) => label_name(label),
            Key::Symbol(symbol) if accessor.is_many => plural(&self.names.of_child(symbol)),
            Key::Symbol(symbol) => self.names.of_child(symbol),
        };
        all.map(|accessor| (scope.claim(method_name(name(accessor))), accessor)).collect()
    }

    fn accessors(&self, accessors: &[Accessor<'_>]) -> Lines {
        let mut methods = Lines::default();
        for (name, accessor) in self.named(accessors) {
            let child = self.type_of(accessor.rule);
            let written = match accessor.key {
                Key::Label(label) => label,
                Key::Symbol(symbol) => self.grammar.display(symbol),
            };
            let (doc, result, ending) = match accessor.is_many {
                true => ("Each", format!("impl __Iterator<Item = {child}{LIFETIMES}>"), ""),
                false => ("Its", format!("__Option<{child}{LIFETIMES}>"), ".next()"),
            };
            let search = match accessor.search {
                Search::Every(symbol) => format!("every(self.node, {})", self.symbol(symbol)),
                Search::At(place) => format!("at(self.node, {place})"),
                Search::Matched(number) => format!("matched(self.node, __production(self.node), {number})"),
            };
            let body = format!("__find::{search}{}{ending}", self.wrapping(accessor.rule));
            let method = Lines::block(format!("pub fn {name}(self) -> {result}"), body.into());
            methods.push_spaced(lines![
                format!("/// {doc} `` {} ``.", comment(written)),
                "#[inline]",
                method
            ]);
        }
        methods
    }

    fn type_of(&self, rule: Option<RuleId>) -> String {
        rule.map_or("__Node", |rule| &self.names.rules[&rule]).into()
    }

    /// What turns an iterator over nodes into one over views.
    fn wrapping(&self, rule: Option<RuleId>) -> String {
        rule.map(|rule| format!(".map(|node| {} {{ node }})", self.names.rules[&rule])).unwrap_or_default()
    }

    fn symbol(&self, symbol: Taken<RuleId>) -> String {
        match symbol {
            Taken::Token(kind) => format!("__Symbol::Token({kind})"),
            Taken::Rule(rule) => format!("__Symbol::Rule(__Rule::{})", self.names.rules[&rule]),
        }
    }

    fn productions(&self, views: &[View<'_>]) -> Lines {
        let instruction = |instruction: &Instruction<RuleId>| match *instruction {
            Instruction::Take(symbol, accessor) => {
                format!("__Instruction::Take({}, {accessor})", self.symbol(symbol))
            }
            other => format!("__Instruction::{other:?}"),
        };
        let arms = views.iter().flat_map(|view| &view.matched).map(|(production, instructions)| {
            slice(instructions.iter().map(instruction)).between(&format!("{} => ", production.index()), ",")
        });
        let matching = Lines::block("match node.production()", lines![Lines::from_iter(arms), "_ => &[],"]);
        lines![
            "#[inline]",
            Lines::block("fn __production(node: __Node) -> &'static [__Instruction<__Rule>]", matching)
        ]
    }
}

fn structure(name: &str, doc: &str, is_one: &str, methods: Lines) -> Lines {
    let declaration = Lines::block("__view!", lines![doc, format!("{name}, |node| {is_one}")]);
    let has_methods = !methods.is_empty();
    let methods = has_methods.then(|| Lines::block(format!("impl{LIFETIMES} {name}{LIFETIMES}"), methods));
    Lines::spaced([declaration, methods.unwrap_or_default()])
}
