//! The typed views of generated trees.

use unleft_tests::ours::features::tree_labels;
use unleft_tests::ours::hostile::view_names;
use unleft_tests::ours::textbook::arithmetic;
use unleft_tests::ours::textbook::script::views::{
    AtomKind, Expr, ExprKind, Script, Statement, StatementKind,
};
use unleft_tests::ours::textbook::script::{ScriptParser, TokenKind, Tree};

use crate::{MILLION, nested, on_small_stack};

fn first<'tree, 'input>(tree: &'tree Tree<'input>) -> Statement<'tree, 'input> {
    Script::cast(tree.root()).unwrap().statements().next().unwrap()
}

#[test]
fn accessors_go_by_label_or_by_rule() {
    let tree = ScriptParser::new().parse("if a:\n  b\nelse:\n  c = f(1, 2) - 3\n").unwrap();
    let Some(StatementKind::If(choice)) = first(&tree).kind() else { panic!("{tree}") };
    assert_eq!(choice.condition().map(Expr::text), Some("a"));
    assert_eq!(choice.block().unwrap().statements().next().unwrap().target(), None);
    assert_eq!(choice.else_token().unwrap().token(), Some(TokenKind::Else));
    let assignment = choice.otherwise().unwrap().statements().next().unwrap();
    assert_eq!(assignment.target().unwrap().text(), "c");
    let Some(ExprKind::Operator(difference)) = assignment.value().unwrap().kind() else { panic!("{tree}") };
    assert_eq!(difference.operator().unwrap().token(), Some(TokenKind::Minus));
    assert_eq!(difference.right().map(Expr::text), Some("3"));
    let Some(AtomKind::Call(call)) = difference.left().and_then(Expr::atom).unwrap().kind() else {
        panic!("{tree}")
    };
    assert_eq!(Vec::from_iter(call.exprs().map(Expr::text)), ["1", "2"]);
    assert_eq!((call.name().unwrap().text(), call.comma_tokens().count()), ("f", 1));
    assert_eq!(Statement::cast(tree.root()), None);
}

#[test]
fn a_repair_shifts_no_child_to_another_accessor() {
    for (text, left, right) in [("x = 1 + ? 2\n", "1", "2"), ("x = 1 * \n", "1", ""), ("x = 1 2\n", "", "")] {
        let tree = ScriptParser::new().parse_recovering(text).tree;
        let value = first(&tree).value().unwrap();
        let texts = [value.left(), value.right()]
            .map(|side| side.and_then(Expr::atom).map_or("", |atom| atom.text()));
        assert_eq!(texts.map(|text| text.trim_start_matches(['?', ' '])), [left, right], "{tree}");
    }
    let tree = ScriptParser::new().parse_recovering("= 2\n3\n").tree;
    assert_eq!(first(&tree).target(), None);
}

#[test]
fn the_names_of_lalrpops_notation_are_labels() {
    use tree_labels::views::{Call, Value, ValueKind};
    let tree = tree_labels::CallParser::new().parse("f(a, g(), 1..2)").unwrap();
    let call = Call::cast(tree.root()).unwrap();
    assert_eq!(call.callee().unwrap().name().unwrap().token(), Some(tree_labels::TokenKind::Name));
    assert_eq!(Vec::from_iter(call.arguments().map(Value::text)), ["a", "g()"]);
    assert!(
        matches!(call.arguments().nth(1).unwrap().kind(), Some(ValueKind::Inner(inner)) if inner.last().is_none())
    );
    let pair = call.last().unwrap().pair().unwrap();
    assert_eq!([pair.low(), pair.high()].map(|end| end.unwrap().text()), ["1", "2"]);
}

#[test]
fn any_name_will_do() {
    use view_names::views;
    let tree = view_names::OptionParser::new().parse("a n n n n n n n").unwrap();
    let Some(views::OptionKind2::Some(some)) = views::Option::cast(tree.root()).unwrap().kind() else {
        panic!()
    };
    let children = [some.node_(), some.text_(), some.type_(), some.cast_(), some.kind_(), some.self_()];
    assert_eq!(children.map(|child| child.unwrap().node().span().start), [2, 4, 6, 8, 10, 12]);
}

#[test]
fn a_million_brackets_are_walked_down_and_up() {
    on_small_stack(|| {
        let text = nested(MILLION, "1 /* core */");
        let tree = ScriptParser::new().parse(&text).unwrap();
        let inner = |expr: &Expr<'_, '_>| {
            expr.atom().is_some_and(|atom| matches!(atom.kind(), Some(AtomKind::LeftParen(_))))
        };
        let descent = std::iter::successors(first(&tree).value(), |expr| expr.atom()?.expr());
        assert_eq!(descent.filter(inner).count(), MILLION);
        let core = tree.node_at(MILLION);
        assert_eq!((core.text(), core.ancestors().count()), ("1", 2 * MILLION + 4));
        assert_eq!(tree.pieces().count(), 2 * MILLION + 4);
    });
}

#[test]
fn a_long_chain_and_a_long_list_are_walked_sideways_and_up() {
    let text = "1".to_owned() + &"+(1)".repeat(100_000);
    let tree = arithmetic::EParser::new().parse(&text).unwrap();
    assert!(tree.root().descendants().skip(1).all(|node| node.parent().is_some()));
    let text = "f(1)\n".repeat(100_000);
    let tree = ScriptParser::new().parse(&text).unwrap();
    assert_eq!(std::iter::successors(tree.root().child(0), |node| node.next_sibling()).count(), 100_000);
}
