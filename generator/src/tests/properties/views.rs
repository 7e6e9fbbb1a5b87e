//! Each accessor gives the children that a tree with a node for every construct shows under its label.

use std::ops::Range;

use fastrand::Rng;
use unleft_templates::tree::accessors::{at, every, matched};

use super::trees::random_grammar;
use crate::base::ids::{Id, ProductionId, RuleId};
use crate::grammar::{Grammar, Origin, Symbol};
use crate::pipeline::{compile, read};
use crate::plan::views::{Accessor, Content, Key, Search, View, views};
use crate::sentences::{Deriver, Speller};
use crate::tools::interpreter::{Interpreter, Kind};
use crate::{Diagnostics, Options, Source};

type Node<'a> = unleft_templates::tree::nodes::Node<'a, 'a, RuleId>;

/// The children of `accessor`, as generated code would find them.
fn found<'a>(node: Node<'a>, view: &View<'_>, accessor: &Accessor<'_>) -> Vec<Node<'a>> {
    match accessor.search {
        Search::Every(symbol) => every(node, symbol).collect(),
        Search::At(place) => at(node, place).collect(),
        Search::Matched(number) => {
            let (_, production) =
                view.matched.iter().find(|(id, _)| id.index() == node.production()).unwrap();
            matched(node, production, number).collect()
        }
    }
}

/// The children that `node` has once the nodes of constructs are taken out.
fn keyed<'g>(node: Node<'_>, label: Option<&'g str>, grammar: &'g Grammar) -> Vec<(Key<'g>, Range<usize>)> {
    let production = &grammar.productions[ProductionId::new(node.production())];
    let children =
        node.children().zip(&production.symbols).enumerate().flat_map(|(position, (child, at))| {
            let label = production.child_name(position).or(label);
            match at.symbol {
                Symbol::Rule(rule) if grammar.is_construct(rule) => keyed(child, label, grammar),
                symbol => vec![(label.map_or(Key::Symbol(symbol), Key::Label), child.span())],
            }
        });
    children.collect()
}

#[test]
fn accessors_give_their_own_children_and_repairs_hide_none() {
    let (mut matches, mut repaired) = (0, 0);
    for seed in 0..700 {
        let random = &mut Rng::with_seed(seed);
        // Labels leave out punctuation, so here every token has a pattern.
        let text = ('a'..='p').fold(random_grammar(random), |text, letter| {
            text.replace(&format!("\"{letter}\""), &format!("r\"{letter}\""))
        });
        let (source, mut options, diagnostics) =
            (Source::new("random", &text), Options::default(), &mut Diagnostics::default());
        (options.trees, options.limits.rewrite_size) = (true, 20_000);
        let Some(grammar) = read(&source, &options, diagnostics) else { continue };
        let Ok(compiled) = compile(&grammar, &source, &options, diagnostics) else { continue };
        let mut showing = grammar.clone();
        showing.rules.iter_mut().for_each(|rule| rule.origin = Origin::Written);
        let showing = compile(&showing, &source, &options, diagnostics).unwrap();
        let views = views(&compiled.grammar, &options.limits);
        let (deriver, speller) = (
            Deriver::new(&grammar, grammar.starts[0].rule).unwrap(),
            Speller::new(&grammar, &compiled.lexer),
        );
        for round in 0..12 {
            let mut input = speller.roughly(&deriver.derive(random), random);
            for _ in 0..round % 3 * 2 {
                let at = random.usize(..=input.len());
                input.replace_range(
                    at..(at + random.usize(..3)).min(input.len()),
                    &random.char('a'..='q').to_string(),
                );
            }
            let tree = Interpreter::new(&compiled).parse_recovering(0, &input).tree;
            let whole = Interpreter::new(&showing).parse(0, &input).ok();
            let is_written = |node: &Node<'_>| node.rule().is_some_and(|rule| !grammar.is_construct(rule));
            let mut twins = whole.iter().flat_map(|tree| tree.root().descendants()).filter(is_written);
            for node in tree.root().descendants().filter(is_written) {
                let view = views.iter().find(|view| Some(view.rule) == node.rule()).unwrap();
                let own = view
                    .alternatives
                    .iter()
                    .find(|each| each.written.productions.contains(&ProductionId::new(node.production())));
                let own =
                    own.and_then(
                        |each| if let Content::Children(all) = &each.content { Some(all) } else { None },
                    );
                let wanted = twins.next().map(|twin| keyed(twin, None, &grammar));
                for accessors in [&view.accessors].into_iter().chain(own) {
                    let mut given = 0;
                    for accessor in accessors {
                        let children = found(node, view, accessor);
                        assert!(accessor.is_many || children.len() < 2, "`{input}` in\n{text}");
                        assert!(
                            children
                                .iter()
                                .all(|child| accessor.rule.is_none_or(|rule| child.rule() == Some(rule)))
                        );
                        if let Some(wanted) = &wanted {
                            let wanted = wanted
                                .iter()
                                .filter(|(key, _)| *key == accessor.key)
                                .map(|(_, span)| span.clone());
                            assert!(
                                wanted.eq(children.iter().map(|child| child.span())),
                                "`{input}` in\n{text}"
                            );
                        }
                        given += children.len();
                        matches += usize::from(matches!(accessor.search, Search::Matched(_)));
                    }
                    assert_eq!(
                        given,
                        node.children().filter(|child| child.kind() != Kind::Error).count(),
                        "`{input}` in\n{text}"
                    );
                }
                repaired += usize::from(node.children().any(|child| child.kind() == Kind::Error));
            }
        }
    }
    assert!(matches > 1000 && repaired > 500, "{matches} {repaired}");
}
