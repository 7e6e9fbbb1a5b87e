//! Parsers of textbook grammars, which return trees.

use std::fmt::Write;

use fastrand::Rng;
use unleft_tests::Log;
use unleft_tests::ours::textbook::arithmetic::unleft::{Event, Kind, explain};
use unleft_tests::ours::textbook::arithmetic::{EParser, Rule};
use unleft_tests::ours::textbook::{conditions, lists, operators};

use crate::differential::{Comparison, Run};
use crate::model::Model;
use crate::{MILLION, nested, on_small_stack};

#[test]
fn the_tree_is_of_the_grammar_as_written() {
    let tree = EParser::new().parse(" 1 + 20 * 3 + 4 ").unwrap();
    let printed = r#"(E (E (E (T (F "1"))) "+" (T (T (F "20")) "*" (F "3"))) "+" (T (F "4")))"#;
    assert_eq!(tree.to_string(), printed);

    let left = tree.root().child(0).unwrap();
    assert_eq!(tree.root().span(), 1..15);
    let children: Vec<_> = left.children().map(|node| (node.kind(), node.span(), node.text())).collect();
    let wanted =
        [(Kind::Rule(Rule::E), 1..2, "1"), (Kind::Token, 3..4, "+"), (Kind::Rule(Rule::T), 5..11, "20 * 3")];
    assert_eq!(children, wanted);
}

#[test]
fn declarations_leave_no_helper_rule_in_the_tree() {
    let expression = |input| operators::ExprParser::new().parse(input).map(|tree| tree.to_string());
    assert_eq!(
        expression("a - b - c ^ d ^ e # a remark").unwrap(),
        r#"(Expr (Expr (Expr "a") "-" (Expr "b")) "-" (Expr (Expr "c") "^" (Expr (Expr "d") "^" (Expr "e"))))"#
    );
    assert!(expression("a < b < c").is_err());

    let program = operators::ProgramParser::new().parse("if a then if b then c = d; else e = f;").unwrap();
    let outer = program.root().child(1).unwrap();
    assert_eq!((outer.children().len(), outer.child(3).unwrap().children().len()), (4, 6));
    assert_eq!(operators::ProgramParser::new().parse("").unwrap().to_string(), "(Program)");
}

#[test]
fn joint_rules_leave_no_trace_in_the_tree() {
    let tree = conditions::TestParser::new().parse("((x) < x)").unwrap();
    assert_eq!(tree.to_string(), r#"(Test "(" (Test (Sum "(" (Sum "x") ")") "<" (Sum "x")) ")")"#);

    let ours = Box::new(|input: &str| Run::of(conditions::TestParser::new().parse(input), Log::default()));
    let model = Model::new("Test → Sum < Sum ¦ ( Test )\nSum → Sum + x ¦ x ¦ ( Sum )");
    Comparison { ours, reference: None, model }.run();
}

#[test]
fn a_deep_tree_is_built_walked_printed_and_dropped_without_recursion() {
    on_small_stack(|| {
        let tree_depth = |input: &str| {
            let tree = EParser::new().parse(input).unwrap().clone();
            let (mut depth, mut deepest) = (0, 0);
            for event in tree.walk() {
                depth = if let Event::Enter(_) = event { depth + 1 } else { depth - 1 };
                deepest = deepest.max(depth);
            }
            let mut printed = String::new();
            write!(printed, "{tree}{tree:?}").unwrap();
            assert_eq!(printed.matches('"').count(), 4 * input.len());
            deepest
        };
        const SIZE: usize = MILLION / 10;
        assert_eq!(tree_depth(&nested(SIZE, "1")), 3 * SIZE + 4);
        assert_eq!(tree_depth(&("1+".repeat(SIZE) + "1")), SIZE + 4);
    });
}

#[test]
fn recovery_finds_each_mistake_and_keeps_the_rest() {
    let input = "(1 + ) * 2 +\n3 § * (4";
    let recovered = EParser::new().parse_recovering(input);
    let messages: Vec<_> = recovered.errors.iter().map(|error| explain(error, input)).collect();
    let places: Vec<_> = messages.iter().map(|message| message.split(':').next().unwrap()).collect();
    assert_eq!(places, ["line 1, column 6", "line 2, column 3", "line 2, column 9"]);
    assert!(recovered.tree.to_string().contains(r#""*" (F "2")"#), "{}", recovered.tree);
}

#[test]
fn recovery_agrees_with_parse_and_loses_no_token() {
    let mut random = Rng::with_seed(1);
    for _ in 0..3000 {
        let tokens: Vec<_> = (0..random.usize(..12))
            .filter_map(|_| random.choice(["1", "23", "+", "*", "(", ")", "§"]))
            .collect();
        let input = tokens.join(" ");
        let recovered = EParser::new().parse_recovering(&input);
        match EParser::new().parse(&input) {
            Ok(tree) => {
                assert_eq!((tree.to_string(), 0), (recovered.tree.to_string(), recovered.errors.len()))
            }
            Err(first) => assert_eq!(Some(&first), recovered.errors.first(), "on {input:?}"),
        }
        let entered = || {
            recovered
                .tree
                .walk()
                .filter_map(|event| if let Event::Enter(node) = event { Some(node) } else { None })
        };
        let leaves: Vec<_> =
            entered().filter(|node| node.kind() == Kind::Token).map(|node| node.text()).collect();
        assert_eq!(leaves, tokens);
        assert_eq!(
            entered().any(|node| node.kind() == Kind::Error),
            !recovered.errors.is_empty(),
            "on {input:?}"
        );
    }
}

/// At this size, a search of the whole stack for each token or error would take hours.
#[test]
fn recovery_on_a_deep_stack_does_linear_work() {
    const SIZE: usize = MILLION / 10;
    on_small_stack(|| {
        let errors = |input: String| operators::ProgramParser::new().parse_recovering(&input).errors.len();
        assert_eq!(
            errors(format!("a = {} {} b {};", "(".repeat(SIZE), "= ".repeat(SIZE), ")".repeat(SIZE))),
            1
        );
        // Searches over so deep a stack use up their allowance, and then a few errors pass for echoes.
        let found = errors(format!("a = {} b;", "b ^ = ".repeat(SIZE / 2)));
        assert!((SIZE * 49 / 100..=SIZE / 2).contains(&found), "{found}");
    });
}

#[test]
fn a_grammar_with_actions_can_give_trees() {
    let tree = lists::ListParser::new().parse("[1, [], 2]").unwrap();
    assert_eq!(tree.to_string(), r#"(List "[" (Item "1") "," (Item (List "[" "]")) "," (Item "2") "]")"#);
    let tree = lists::ChainParser::new().parse("> -> end . .").unwrap();
    assert_eq!(tree.to_string(), r#"(Chain (Link ">") (Chain (Link "-" ">") (Chain "end") ".") ".")"#);
}

/// At this size, seeking each child from an end, or moving records to make room, would take hours.
#[test]
fn wide_nodes_and_late_nodes_take_linear_work() {
    let input = format!("[{}]", "7,".repeat(MILLION / 2));
    let tree = lists::ListParser::new().parse(&input).unwrap();
    assert_eq!(tree.root().children().len(), input.len());
    assert!((0..input.len()).all(|nth| tree.root().child(nth).unwrap().span() == (nth..nth + 1)));

    let input = format!("{}end{}", ">".repeat(MILLION / 2), ".".repeat(MILLION / 2));
    let tree = lists::ChainParser::new().parse(&input).unwrap();
    let chain = std::iter::successors(Some(tree.root()), |node| node.child(1));
    assert!(chain.map(|node| node.span()).eq((0..=MILLION / 2).map(|depth| depth..input.len() - depth)));
}

/// Pages that are never written take no memory.
#[cfg(all(target_os = "linux", target_pointer_width = "64"))]
#[test]
fn an_input_beyond_32_bit_offsets_gets_a_clear_error() {
    let input = String::from_utf8(vec![0; 1 << 32]).unwrap();
    let error = EParser::new().parse(&input).unwrap_err();
    assert!(matches!(error, lalrpop_util::ParseError::User { error } if error.contains("4 GiB")), "{error}");
    let recovered = EParser::new().parse_recovering(&input);
    assert_eq!((recovered.tree.to_string(), recovered.errors), ("(error)".into(), vec![error]));
}

#[test]
fn a_missing_token_is_an_empty_error_node_and_a_stray_one_stands_in_one() {
    for (input, tree, message) in [
        ("(1", r#"(E (T (F "(" (E (T (F "1"))) (error))))"#, "expected `)` after `1`, to close `(`"),
        ("1 * * 2", r#"(E (T (T (F "1")) "*" (F (error "*") "2")))"#, "unexpected `*`; expected num or `(`"),
    ] {
        let recovered = EParser::new().parse_recovering(input);
        assert_eq!(recovered.tree.to_string(), tree);
        assert_eq!(recovered.mistakes()[0].repair.as_ref().unwrap().message, message);
    }
}

#[test]
fn a_large_table_is_interleaved_and_its_actions_are_interpreted() {
    let code = include_str!(concat!(env!("OUT_DIR"), "/ours/textbook/many_steps.rs"));
    assert!(
        code.contains("steps: Steps::Interleaved") && code.contains("PROGRAM.interpret"),
        "the grammar is too small"
    );
    let parser = unleft_tests::ours::textbook::many_steps::RowsParser::new();
    let random = &mut fastrand::Rng::with_seed(1);
    let mut rows = vec![Vec::from_iter((0..100).map(|number| format!("w{number}")))];
    rows.extend(
        (0..300)
            .map(|_| (0..48).filter(|_| random.u8(..8) == 0).map(|number| format!("k{number}")).collect()),
    );
    let text = String::from_iter(rows.iter().map(|row| row.join(" ") + ";"));
    let tree = parser.parse(&text).unwrap();
    let found =
        tree.root().children().step_by(2).map(|row| Vec::from_iter(row.children().map(|leaf| leaf.text())));
    assert_eq!(Vec::from_iter(found), rows);
    let repaired = parser.parse_recovering("k2 k1 ;");
    assert_eq!((repaired.errors.len(), parser.parse("w0 w2").is_err()), (1, true));
}
