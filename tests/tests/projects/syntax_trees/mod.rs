//! Random grammars under `%ast`, compiled and run. The lossless tree and the syntax tree of each sentence must both be
//! that of its derivation.

mod grammar;
mod printed;

use fastrand::Rng;
use unleft::internal::Interpreted;
use unleft::{Diagnostics, Options, Source};

use self::grammar::{Child, Content, Grammar, LABELS, Notation};
use self::printed::Value;
use crate::project::Project;

const SENTENCES: usize = 30;

const RUN: &str = r#"
macro_rules! run { ($parser:path, $inputs:expr) => {
    for input in $inputs {
        let ast = <$parser>::new().parse_ast(input).unwrap();
        assert_eq!(ast.clone().into_owned(), ast);
        println!("{}\n{ast:?}", <$parser>::new().parse(input).unwrap());
    }
} }
"#;

/// The nodes and tokens that `child` leaves in the lossless tree, as they display.
fn lossless(child: &Child, grammar: &Grammar, is_root: bool) -> Vec<String> {
    match &child.content {
        Content::Token { text, .. } => vec![format!("{text:?}")],
        Content::Node { rule, children, .. } => {
            let inner = Vec::from_iter(children.iter().flat_map(|child| lossless(child, grammar, false)));
            if grammar.is_transparent(*rule) && inner.len() < 2 && !is_root {
                return inner;
            }
            vec![format!("({})", [vec![grammar.rule_name(*rule)], inner].concat().join(" "))]
        }
    }
}

/// A node in a form that does not depend on the names of unlabelled fields.
fn node(variant: &str, span: &str, mut children: Vec<(&str, String)>) -> String {
    children.sort_by_key(|(label, shown)| (*label, label.is_empty().then(|| shown.clone())));
    format!("{variant}@{span}{children:?}").replace(['"', '\\'], "")
}

/// What the syntax tree must have for `child`. A sign is in it for certain only if it has a label.
fn wanted(child: &Child, grammar: &Grammar) -> Option<String> {
    let (rule, alternative, children) = match &child.content {
        Content::Token { is_sign: true, .. } if child.label.is_none() => return None,
        Content::Token { text, .. } => return Some(format!("{text}@{:?}", child.span)),
        Content::Node { rule, alternative, children } => (*rule, *alternative, children),
    };
    if let [only] = &children[..]
        && grammar.is_transparent(rule)
        && !grammar.is_plain_chain(rule, alternative)
        && !matches!(only.content, Content::Node { rule, .. } if grammar.is_inline(rule))
    {
        return wanted(only, grammar);
    }
    let inner =
        children.iter().filter_map(|child| Some((child.label.unwrap_or(""), wanted(child, grammar)?)));
    let span = if grammar.is_words(rule) { String::new() } else { format!("{:?}", child.span) };
    Some(node(&format!("V{rule}x{alternative}"), &span, inner.collect()))
}

fn field<'v>(fields: &'v [(String, Value)], wanted: &str) -> Option<&'v str> {
    match &fields.iter().find(|(name, _)| name == wanted)?.1 {
        Value::Named(text, _) => Some(text),
        Value::List(_) => None,
    }
}

/// The span of a value, which a tuple variant has from its field.
fn span_of(value: &Value) -> &str {
    let Value::Named(_, fields) = value else { return "" };
    field(fields, "span").unwrap_or_else(|| fields.first().map_or("", |(_, only)| span_of(only)))
}

/// What the syntax tree has in `value`, in the form of [`wanted`].
fn found(value: &Value, has_label: bool) -> Vec<String> {
    match value {
        Value::List(items) => {
            let starts =
                items.iter().filter_map(|item| span_of(item).split_once("..")?.0.parse::<usize>().ok());
            assert!(starts.is_sorted(), "{items:?}");
            items.iter().flat_map(|item| found(item, has_label)).collect()
        }
        Value::Named(name, fields) if name == "Token" => {
            let text = field(fields, "text").unwrap().trim_matches('"');
            let is_sign = !matches!(field(fields, "kind"), Some("N" | "W"));
            Vec::from_iter((has_label || !is_sign).then(|| format!("{text}@{}", span_of(value))))
        }
        // Any other variant only says which type its one value has.
        Value::Named(name, fields) if !name.starts_with('V') => found(&fields[0].1, has_label),
        Value::Named(name, fields) => {
            let inner = fields.iter().filter(|(name, _)| name != "span").flat_map(|(name, value)| {
                let label = if LABELS.contains(&name.as_str()) { name.as_str() } else { "" };
                found(value, !label.is_empty()).into_iter().map(move |shown| (label, shown))
            });
            vec![node(name, span_of(value), inner.collect())]
        }
    }
}

/// Whether a sole child of a transparent rule is a sign, which may or may not have a field and so be passed on.
fn has_sole_sign(child: &Child, grammar: &Grammar) -> bool {
    let Content::Node { rule, alternative, children } = &child.content else { return false };
    let is_sole_sign = matches!(children[..], [Child { content: Content::Token { is_sign: true, .. }, .. }]);
    (is_sole_sign && grammar.is_transparent(*rule) && !grammar.is_plain_chain(*rule, *alternative))
        || children.iter().any(|child| has_sole_sign(child, grammar))
}

/// A grammar that draws no diagnostic, with some of its sentences.
fn sample(prefix: String, notation: Notation, random: &mut Rng) -> (Grammar, Vec<(String, Child)>) {
    let mut options = Options::default();
    options.limits.rewrite_size = 20_000;
    loop {
        let grammar = Grammar::random(prefix.clone(), notation, random);
        let (source, mut diagnostics) =
            (Source::new("", &notation.file(&[&grammar])), Diagnostics::default());
        if Interpreted::new(&source, &options, &mut diagnostics).is_ok() && diagnostics.is_empty() {
            let sentences = Vec::from_iter((0..SENTENCES).filter_map(|_| grammar.derive(random)));
            // A grammar with few sentences would show little.
            if sentences.iter().any(|(text, _)| text.len() > 12) {
                return (grammar, sentences);
            }
        }
    }
}

/// Each module has so many grammars of one notation.
fn check(name: &'static str, seed: u64, modules: &[(Notation, usize)]) {
    let (project, random) = (Project::new(name, "2024"), &mut Rng::with_seed(seed));
    let (mut all, mut declarations, mut calls) = (Vec::new(), String::new(), String::new());
    for (module, &(notation, count)) in modules.iter().enumerate() {
        let samples = Vec::from_iter((0..count).map(|nth| sample(format!("G{nth}"), notation, random)));
        project.write(
            &format!("src/m{module}.grammar"),
            &notation.file(&Vec::from_iter(samples.iter().map(|each| &each.0))),
        );
        declarations += &format!("lalrpop_util::lalrpop_mod!(m{module});\n");
        for (grammar, sentences) in samples {
            let inputs = Vec::from_iter(sentences.iter().map(|(text, _)| text));
            calls += &format!("run!(m{module}::{}Parser, {inputs:?});\n", grammar.rule_name(0));
            all.push((notation, grammar, sentences));
        }
    }
    project.write("src/main.rs", &format!("{RUN}{declarations}fn main() {{\n{calls}}}"));

    let output = project.cargo("run").succeeds().never_says("warning").stdout;
    let mut lines = output.lines();
    for (notation, grammar, sentences) in &all {
        for (input, root) in sentences {
            let (tree, ast, text) = (lines.next().unwrap(), lines.next().unwrap(), notation.file(&[grammar]));
            assert_eq!([tree], lossless(root, grammar, true)[..], "on {input:?} with\n{text}");
            if !has_sole_sign(root, grammar) {
                let wanted = Vec::from_iter(wanted(root, grammar));
                assert_eq!(found(&Value::read(ast), false), wanted, "{ast} on {input:?} with\n{text}");
            }
        }
    }
}

#[test]
fn both_trees_are_those_of_the_derivation() {
    check("random-syntax-trees", 1, &[(Notation::Ebnf, 25), (Notation::Lalrpop, 12)]);
}

/// The first module has too many steps for an arm each.
#[test]
#[ignore = "slow"]
fn both_trees_are_those_of_the_derivation_for_many_more_grammars() {
    check(
        "more-random-syntax-trees",
        2,
        &[(Notation::Ebnf, 200), (Notation::Ebnf, 30), (Notation::Lalrpop, 150)],
    );
}
