//! The module `views`: a struct for each rule and for each alternative, and an enum of a rule's alternatives.
//!
//! A rule can be called `Option` or `Node`, so every other name in here begins with `__`.

use unleft_templates::tree::accessors::{Instruction, Symbol as Taken};

use super::names::{Names, Scope, label_name, method_name, plural, snake_case};
use super::variants;
use crate::Source;
use crate::base::ids::{Id, RuleId};
use crate::emit::lines::{Lines, lines};
use crate::emit::lints;
use crate::emit::text::{comment, slice};
use crate::grammar::{Grammar, Symbol};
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
    let types = Scope::with(names.rules.values().map(String::as_str));
    let mut writer = Writer { grammar, source, names, types };
    let mut body = Lines::of_text(COMMON);
    views.iter().for_each(|view| body.push_spaced(writer.view(view)));
    body.push_spaced(writer.productions(views));
    lines![
        "/// Typed views of a tree's nodes. An accessor gives nothing for a child that is absent, or is an error node.",
        lints::internals(),
        Lines::block("pub mod views", body)
    ]
}

struct Writer<'a> {
    grammar: &'a Grammar,
    source: &'a Source,
    names: &'a Names,
    types: Scope,
}

impl Writer<'_> {
    fn view(&mut self, view: &View<'_>) -> Lines {
        let (name, written) = (&self.names.rules[&view.rule], comment(&self.grammar.rules[view.rule].name));
        let is_of_rule = format!("node.rule() == __Option::Some(__Rule::{name})");
        let mut methods = self.accessors(&view.accessors);
        let (mut items, mut cases, mut arms) = (Lines::default(), Lines::default(), Lines::default());
        let kind = if view.alternatives.is_empty() {
            String::new()
        } else {
            self.types.claim(format!("{name}Kind"))
        };
        let named = Vec::from_iter(view.alternatives.iter().map(|each| &each.written));
        for (alternative, variant) in
            view.alternatives.iter().zip(variants::of(&named, self.grammar, self.names))
        {
            let productions = &alternative.written.productions;
            let span = self.grammar.productions[productions[0]].span;
            let numbers = Vec::from_iter(productions.iter().map(|id| id.index().to_string())).join(" | ");
            let doc = format!("/// `` {written} → {} ``", comment(self.source.slice(span)));
            let (held, value) = match &alternative.content {
                Content::Nothing => ("__Node".into(), "__Option::Some(self.node)".into()),
                &Content::Only(rule) => {
                    (self.type_of(rule), format!("__find::at(self.node, 0){}.next()", self.wrapping(rule)))
                }
                Content::Children(accessors) => {
                    let held = self.types.claim(format!("{name}{variant}"));
                    let is_one = format!("{is_of_rule} && ::core::matches!(node.production(), {numbers})");
                    items.push_spaced(structure(&held, &doc, &is_one, self.accessors(accessors)));
                    let value = format!("__Option::Some({held} {{ node: self.node }})");
                    (held, value)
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

    fn accessors(&self, accessors: &[Accessor<'_>]) -> Lines {
        let (mut scope, mut methods) = (Scope::with([]), Lines::default());
        // A label keeps its spelling, whatever else would have that name.
        let labelled = accessors.iter().filter(|each| matches!(each.key, Key::Label(_)));
        for accessor in labelled.chain(accessors.iter().filter(|each| matches!(each.key, Key::Symbol(_)))) {
            let (name, written) = self.name_of(accessor);
            let (name, child) = (scope.claim(method_name(name)), self.type_of(accessor.rule));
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

    /// The name of an accessor's method, and the name in the grammar that it comes from.
    fn name_of<'a>(&'a self, accessor: &Accessor<'a>) -> (String, &'a str) {
        let (name, written) = match accessor.key {
            Key::Label(label) => return (label_name(label), label),
            Key::Symbol(Symbol::Rule(rule)) => {
                (snake_case(&self.names.rules[&rule]), &self.grammar.rules[rule].name)
            }
            Key::Symbol(Symbol::Token(token)) => {
                let ending = if self.names.is_fixed[token] { "_token" } else { "" };
                (snake_case(&self.names.tokens[token]) + ending, &self.grammar.terminals[token].display)
            }
        };
        (if accessor.is_many { plural(&name) } else { name }, written)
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
