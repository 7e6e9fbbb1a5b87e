//! The built-in actions give the trees of Earley's parser, at every fusion, and each way of looking
//! at a tree agrees with the others.

use std::ops::Range;

use fastrand::Rng;
use unleft_templates::tree::nodes::Node;

use crate::Limits;
use crate::base::ids::RuleId;
use crate::pipeline::{Compiled, compile, read};
use crate::plan::{Machine, Nodes, TreePlan};
use crate::rewrite::{Budget, LiveGrammar};
use crate::sentences::{Deriver, Speller};
use crate::steps::{Fusion, fuse_to};
use crate::tools::interpreter::{Interpreter, Kind};
use crate::tools::trees::earley::Forest;
use crate::tools::trees::{Event, predictive};
use crate::{Diagnostics, Options, Source};

const RULES: [&str; 4] = ["A", "B", "C", "D"];

/// A grammar with groups, options, repetitions, labels, inline rules and long alternatives.
pub(crate) fn random_grammar(random: &mut Rng) -> String {
    fn symbols(random: &mut Rng, depth: usize) -> String {
        let count = if random.u8(..20) == 0 { 10 } else { random.usize(depth.min(1)..4) };
        let symbol = |position: usize| {
            let plain = match random.u8(..if depth < 2 { 10 } else { 9 }) {
                ..6 => format!("\"{}\"", random.char('a'..='p')),
                6..9 => RULES[random.usize(..RULES.len())].into(),
                _ => format!("({})", symbols(random, depth + 1)),
            };
            let symbol = plain + ["", "", "", "", "", "?", "*", "+"][random.usize(..8)];
            if depth == 0 && !(count + position).is_multiple_of(3) {
                format!("<x{position}:{symbol}>")
            } else {
                symbol
            }
        };
        Vec::from_iter((0..count).map(symbol)).join(" ")
    }
    let rules = RULES.map(|rule| {
        let alternatives = Vec::from_iter((0..random.usize(1..4)).map(|_| symbols(random, 0) + " => ()"));
        let prefix = if rule == "A" { "pub" } else { ["", "#[inline]"][random.usize(..2)] };
        format!("{prefix} {rule}: () = {{ {} }};\n", alternatives.join(", "))
    });
    format!("grammar;\n{}", rules.concat())
}

/// The span that `node` must have, if it has a token. Its children are checked on the way.
fn checked_span(node: Node<'_, '_, RuleId>) -> Option<Range<usize>> {
    let children: Vec<_> = node.children().collect();
    let shown = |node: Node<'_, '_, RuleId>| (node.kind(), node.span());
    assert!(node.children().rev().map(shown).eq(children.iter().copied().rev().map(shown)));
    assert!(
        (0..=children.len())
            .map_while(|nth| node.child(nth))
            .map(shown)
            .eq(children.iter().copied().map(shown))
    );
    for (nth, &child) in children.iter().enumerate() {
        let before = nth.checked_sub(1).map(|nth| children[nth]);
        let found = [child.parent(), child.previous_sibling(), child.next_sibling()];
        let wanted = [Some(node), before, children.get(nth + 1).copied()];
        assert_eq!(found.map(|near| near.map(shown)), wanted.map(|near| near.map(shown)));
        assert!(found == wanted);
    }
    let (mut span, mut end) = (None, node.span().start);
    for &child in &children {
        match checked_span(child) {
            Some(filled) => {
                (span, end) =
                    (Some(span.map_or(filled.start, |so_far: Range<_>| so_far.start)..filled.end), filled.end)
            }
            None => assert_eq!(child.span(), end..end),
        }
    }
    let span = if node.kind() == Kind::Token { Some(node.span()) } else { span };
    assert!(span.as_ref().is_none_or(|span| *span == node.span()));
    span
}

fn fused_to(compiled: &Compiled, fusion: Fusion) -> Option<Compiled> {
    let plan = TreePlan::of(
        &compiled.grammar,
        &LiveGrammar::of(&compiled.grammar, &Limits::default()).unwrap(),
        Nodes::Written,
    );
    let table =
        fuse_to(&compiled.rewritten, &compiled.analysis, &plan, fusion, Budget::new(usize::MAX)).ok()?;
    Some(Compiled { machine: Machine::of_tree(plan, table), ..compiled.clone() })
}

#[test]
fn trees_are_earleys_at_every_fusion_and_recovery_loses_nothing() {
    let (mut accepted, mut widest) = (0, 0);
    for seed in 0..700 {
        let random = &mut Rng::with_seed(seed);
        let source = Source::new("random", &random_grammar(random));
        let (mut options, mut diagnostics) = (Options::default(), Diagnostics::default());
        (options.trees, options.limits.rewrite_size) = (true, 20_000);
        let Some(grammar) = read(&source, &options, &mut diagnostics) else { continue };
        let Ok(compiled) = compile(&grammar, &source, &options, &mut diagnostics) else { continue };
        accepted += 1;
        let others = [Fusion::LEAST, Fusion::CALLING].map(|fusion| fused_to(&compiled, fusion).unwrap());
        let start = grammar.starts[0].rule;
        let (deriver, speller) =
            (Deriver::new(&grammar, start).unwrap(), Speller::new(&grammar, &compiled.lexer));
        for round in 0..12 {
            let mut text = speller.roughly(&deriver.derive(random), random);
            for _ in 0..round % 3 {
                let at = random.usize(..=text.len());
                text.replace_range(
                    at..(at + random.usize(..3)).min(text.len()),
                    &random.char('a'..='q').to_string(),
                );
            }
            let (input, context) = (Source::new("input", &text), format!("`{text}` in\n{}", source.text()));
            let printed = |compiled: &Compiled| {
                let (tree, errors) = predictive::parse(compiled, 0, &input);
                (tree.line(&grammar, &text), Vec::from_iter(errors.into_iter().map(|error| error.0)))
            };
            let (tree, errors) = printed(&compiled);
            let listed = predictive::parse(&compiled, 0, &input).0.with_spans();
            let spans =
                listed.iter().filter(|(event, _)| *event != Event::Close).map(|(_, span)| span.range());
            let wanted = Forest::parse(&grammar, &compiled.lexer, start, &input, usize::MAX)
                .ok()
                .and_then(|mut all| all.next());
            assert_eq!(
                errors.is_empty().then(|| tree.clone()),
                wanted.map(|tree| tree.line(&grammar, &text)),
                "{context}"
            );
            others
                .iter()
                .for_each(|other| assert_eq!(printed(other), (tree.clone(), errors.clone()), "{context}"));

            let tree = Interpreter::new(&compiled).watch(0, &text, |_, _| ()).tree;
            checked_span(tree.root());
            assert!(spans.eq(tree.root().descendants().map(Node::span)), "{context}");
            assert!(tree.root().parent().is_none());
            for offset in 0..text.len() {
                let around = tree.root().descendants().filter(|node| node.span().contains(&offset));
                assert!(
                    tree.node_at(offset) == around.last().unwrap_or(tree.root()),
                    "{offset} of {context}"
                );
            }
            let nodes = || tree.root().descendants();
            let leaves = String::from_iter(nodes().filter(|node| node.kind() == Kind::Token).map(Node::text));
            assert_eq!(leaves, text.replace(' ', ""), "{context}");
            widest = nodes().map(|node| node.children().len()).fold(widest, usize::max);
        }
    }
    assert!(accepted > 100 && widest > 20, "{accepted} {widest}");
}
