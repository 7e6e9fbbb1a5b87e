//! `unleft types`, and the directives that shape trees.

use crate::run::case;

/// The declarations of a grammar's syntax tree, without what they all have.
fn declared(rules: &str) -> String {
    let printed = case(format!("%ebnf\n%ast\n%token N r\"[0-9]+\"\n{rules}")).run("types --ast").fine();
    let all = Vec::from_iter(printed.split_whitespace()).join(" ");
    let short = ["pub ", "<'input>", ", span: Range<usize>", "mod ast { "]
        .iter()
        .fold(all, |all, noise| all.replace(noise, ""));
    short.split(" struct Token {").next().unwrap().into()
}

#[test]
fn a_sign_has_a_field_only_where_nothing_else_tells() {
    for (rule, fields) in [
        (r#"N [ "else" N ] [ ";" ]"#, "n: Token, n2: Option<Token>"),
        (r#"[ "mut" ] N"#, "mut_token: Option<Token>, n: Token"),
        (r#"N { "*" }"#, "n: Token, star_tokens: Vec<Token>"),
        (r#"N { ( "+" | "-" ) N }"#, "n_list: Vec<Token>, operators: Vec<Token>"),
        (r#"( "up" N | "down" N )"#, "keyword: Token, n: Token"),
        (r#"N [ "(" [ N ] ")" ]"#, "n: Token, left_paren_token: Option<Token>, n2: Option<Token>"),
        (r#"N "(" [ N { "," N } ] ")""#, "n: Token, n_list: Vec<Token>"),
        (r#"all:( N { "," N } )"#, "all: Vec<Token>"),
        (r#"N{,3}"#, "n_list: Vec<Token>"),
    ] {
        assert_eq!(declared(&format!("s = {rule} .")), format!("struct S {{ {fields} }}"), "{rule}");
    }
}

#[test]
fn precedence_changes_no_field() {
    let wanted = "enum E { Op { e: Box<E>, operator: Token, e2: Box<E> }, N(Token), }";
    assert_eq!(declared("%left + -\ne = e ( \"+\" | \"-\" ) e %as Op | N ."), wanted);
    assert_eq!(declared("%left + -\ne = e \"+\" e %as Op\n | e \"-\" e\n %as Op %prec \"+\" | N ."), wanted);
}

#[test]
fn alternatives_that_share_a_variant_keep_their_operators() {
    let sum = "sum = left:sum \"+\" right:product %as Binary | product .\n";
    let product = "product = left:product \"*\" right:atom %as Binary | atom .\natom = N .\n";
    let types = declared(&format!("%transparent sum product atom\n{sum}{product}"));
    assert!(types.contains("Binary { left: Box<Sum>, operator: Token, right: Box<Sum> }"), "{types}");
    let types = declared(&format!(
        "%transparent sum product atom\ns = ( \"<\" sum | \">\" product ) \".\" .\n{sum}{product}"
    ));
    assert!(types.contains("struct S { operator: Token,"), "{types}");
}

#[test]
fn a_cycle_has_one_box_whatever_the_order_of_its_rules() {
    let rules = ["a = \"a\" b .", "b = \"b\" [ c ] .", "c = \"c\" a ."];
    for order in [[0, 1, 2], [2, 1, 0], [1, 0, 2]] {
        let types = declared(&format!("%start a\n{}", order.map(|nth| rules[nth]).join("\n")));
        assert!(types.contains("struct C { a: Box<A> }") && types.matches("Box").count() == 1, "{types}");
    }
}

#[test]
fn a_type_that_would_be_huge_is_boxed() {
    let doubling = String::from_iter((0..40).map(|nth| format!("r{nth} = r{0} \"+\" r{0} .\n", nth + 1)));
    let types = declared(&format!("{doubling}r40 = N | \"x\" ."));
    assert!((2..40).contains(&types.matches("Box").count()) && types.contains("r40: R40,"), "{types}");
}

#[test]
fn views_go_by_the_same_names_and_any_grammar_has_types() {
    let grammar = case("%left +\ne = e \"+\" e %as Add | \"n\" %as Leaf .");
    assert!(grammar.run("types --views").quiet().contains("enum EKind { Add(EAdd), Leaf(Node) }"));
    assert!(grammar.run("types").quiet().contains("// With `%ast`, the module has this too."));
    let typed = case(
        "#[ast] grammar;\n#[transparent] pub E = { #[as = \"Add\"] <left:E> \"+\" <right:T>, T };\nT = \"n\";",
    );
    assert!(typed.run("types --ast").quiet().contains("Add { left: Box<E>, right: T, span: Range<usize> }"));
    case("grammar; extern { enum T { \"n\" => T::N } } pub E = \"n\";").run("types").fails(1, "U002");
}

#[test]
fn a_transparent_rule_makes_a_node_only_with_several_children_or_as_the_root() {
    let grammar = case(
        "%transparent list item tail\nlist = item { item } tail .\nitem = \"n\" | \"(\" list \")\" .\ntail = [ \"!\" ] .",
    );
    for (input, tree) in [
        ("n", r#"(list "n")"#),
        ("(n) !", r#"(list (item "(" "n" ")") "!")"#),
        ("(n n)", r#"(list (item "(" (list "n" "n") ")"))"#),
    ] {
        assert_eq!(grammar.run_on("parse", input).quiet().trim_end(), tree);
        assert_eq!(grammar.run_on("parse --all", input).quiet().trim_end(), tree);
    }
    assert_eq!(grammar.run_on("parse", "n )").stdout.trim_end(), r#"(list "n" (error ")"))"#);
    let labelled = case("%actions\n%transparent T\nE → T {e} + T {sum}\nT → n {n}");
    assert_eq!(labelled.run_on("parse --actions", "n + n").quiet(), "n e n sum\n");
    assert!(labelled.run("transform").quiet().contains("%transparent T\n"));
}

#[test]
fn plain_textbook_notation_reads_a_variant_as_terminals() {
    let grammar = case("%allow U263 U253\nE → n %as Add");
    assert_eq!(grammar.tokens("n % as Add"), ["n", "%", "as", "Add"]);
}

#[test]
fn a_variant_stays_with_its_alternative_when_a_file_is_formatted() {
    let grammar = case("e=e \"+\" \"n\"   %as   Add\n|\"n\"\n%as Leaf.\n");
    grammar.run("fmt").quiet();
    assert_eq!(grammar.read("case.grammar"), "e = e \"+\" \"n\" %as Add\n  | \"n\"\n    %as Leaf .\n");
}
