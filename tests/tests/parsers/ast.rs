//! The syntax tree of `%ast`. Each pattern names every field, so that the types are tested too.

use unleft_tests::ours::textbook::syntax_tree::ast::{
    self, Atom, BoxItem, Expr, Product, ProgramItem, Scale, Stmt, Sum, Token, Token2,
};
use unleft_tests::ours::textbook::syntax_tree::unleft::DEPTH_LIMIT;
use unleft_tests::ours::textbook::syntax_tree::views::{self, AtomKind};
use unleft_tests::ours::textbook::syntax_tree::{ExprParser, OptionParser, ProgramParser, Rule, TokenKind};

use crate::{MILLION, nested, on_small_stack};

fn value(expr: &Expr<'_>) -> i64 {
    match expr {
        Expr::Binary { left, op, right, span: _ } => match op.kind {
            TokenKind::Plus => value(left) + value(right),
            TokenKind::Minus => value(left) - value(right),
            _ => value(left) * value(right),
        },
        Expr::Call { function: _, arguments, span: _ } => {
            arguments.iter().fold(0, |digits, next| 10 * digits + value(next))
        }
        Expr::Number { value, span: _ } => value.text.parse().unwrap(),
        Expr::Group { expr, span: _ } => value(expr),
        Expr::Nil { span: _ } => 0,
    }
}

#[test]
fn operators_group_by_their_levels_and_lists_keep_their_order() {
    for (text, wanted) in [("9 - 2 - 3 * 2", 1), ("(9 - 2) * nil + 4", 4), ("f(1, 2, 1 + 2) + g()", 123)] {
        assert_eq!(value(&ExprParser::new().parse_ast(text).unwrap()), wanted, "{text}");
    }
}

#[test]
fn a_field_is_optional_or_a_list_as_the_grammar_says() {
    let text = r#" print 1 to x; let mut y: [a, 1 2,] = "z"; print 2; "#;
    let ast::Program { items, span } = ProgramParser::new().parse_ast(text).unwrap();
    let [ProgramItem::Stmt(first), ProgramItem::Box(declared), ProgramItem::Stmt(last)] = &items[..] else {
        panic!("{items:?}")
    };
    let Stmt { value: Expr::Number { .. }, target: Some(target), span: own } = first else {
        panic!("{first:?}")
    };
    assert_eq!((&text[span], &text[own.clone()], &last.target), (text.trim(), "print 1 to x;", &None));
    assert_eq!(target, &Token { kind: TokenKind::Name, text: "x".into(), span: 12..13 });

    let ast::Box { mut_token: Some(_), name, item: Some(BoxItem::Vec(list)), span_, span: _ } = declared
    else {
        panic!("{declared:?}")
    };
    assert_eq!(format!("{name} {span_}"), "y \"z\"");
    let [Token2::Type { type_, span: _ }, Token2::Int { ints, span: _ }] = &list.tokens[..] else {
        panic!("{list:?}")
    };
    assert_eq!((&*type_.text, ints.len(), &text[items[1].span()][..3]), ("a", 2, "let"));
}

#[test]
fn transparent_rules_share_a_type_and_make_no_chains() {
    let sum = |text| OptionParser::new().parse_ast(text).unwrap().sum;
    assert!(matches!(sum("x"), Some(Sum::Atom(Atom::Name(_)))) && sum("").is_none());
    let Some(Sum::Sum { products, operators, span: _ }) = sum("a / b - c") else { panic!() };
    let [Product::Product { product, scale: Scale::Slash, atom: _, span }, Sum::Atom(_)] = &products[..]
    else {
        panic!("{products:?}")
    };
    assert_eq!((product.span(), span, operators[0].kind), (0..1, &(0..5), TokenKind::Minus));

    let tree = OptionParser::new().parse("(a * b)").unwrap();
    assert_eq!(tree.to_string(), r#"(option (atom "(" (product (atom "a") (scale "*") (atom "b")) ")"))"#);
    let atom =
        views::Option::cast(tree.root()).and_then(views::Option::sum).and_then(views::Atom::cast).unwrap();
    let Some(AtomKind::LeftParen(brackets)) = atom.kind() else { panic!("{tree}") };
    assert_eq!(brackets.sum().unwrap().rule(), Some(Rule::Product));
}

#[test]
fn an_owned_syntax_tree_outlives_its_input() {
    let owned: Expr<'static> = {
        let text = String::from("f(1, 2) * 3");
        ExprParser::new().parse_ast(&text).unwrap().into_owned()
    };
    assert_eq!(owned, ExprParser::new().parse_ast("f(1, 2) * 3").unwrap());
    assert_eq!(
        ExprParser::new().parse_ast_prefix("2 * 3 }} text").map(|(expr, end)| (value(&expr), end)),
        Ok((6, 5))
    );
}

#[test]
fn what_nests_too_deeply_is_refused_on_a_small_stack() {
    on_small_stack(|| {
        let parser = ExprParser::new();
        for text in [
            nested(MILLION, "1"),
            "1".to_owned() + &"+1".repeat(MILLION),
            "f(".repeat(MILLION) + &")".repeat(MILLION),
        ] {
            let error = parser.parse_ast(&text).unwrap_err();
            assert_eq!(
                (error.message(), error.is_incomplete()),
                ("this is nested more than 500 levels deep", false)
            );
        }
        assert!(parser.parse_ast(&nested(DEPTH_LIMIT - 1, "1")).is_ok());
        assert!(parser.parse_ast(&nested(DEPTH_LIMIT, "1")).is_err());
        assert_eq!(parser.parse_ast_with_depth_limit(2, "1 + ((2))").unwrap_err().span(), 4..9);
        assert!(parser.parse_ast(&format!("f({}1)", "1,".repeat(MILLION))).is_ok());
    });
}

#[test]
fn the_deepest_syntax_tree_can_be_cloned_compared_owned_and_printed() {
    let text = "f(".repeat(DEPTH_LIMIT) + &")".repeat(DEPTH_LIMIT);
    let deepest = ExprParser::new().parse_ast(&text).unwrap();
    assert_eq!(deepest.clone().into_owned(), deepest);
    assert_eq!(format!("{deepest:?}").matches("Call").count(), DEPTH_LIMIT);
}
