//! `parse`.

use crate::run::{AMBIGUOUS, EXPRESSIONS, JOINT, case, finish};

#[test]
fn input_comes_from_a_file_in_any_encoding() {
    let grammar = case(EXPRESSIONS);
    grammar
        .write("input.txt", "\u{feff}id\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    assert_eq!(grammar.run("parse input.txt").quiet(), "(E (T (F \"id\")))\n");
    assert_eq!(finish(grammar.command("S → id").args(["parse", "-", "input.txt"])).quiet(), "(S \"id\")\n");
    finish(grammar.command("S → id").args(["parse", "-"])).fails(2, "INPUT_FILE");
}

#[test]
fn any_rule_can_be_the_start() {
    let grammar = case(EXPRESSIONS);
    assert_eq!(grammar.run_on("parse --start T", "id").quiet(), "(T (F \"id\"))\n");
    assert_eq!(grammar.run_on("parse --start F --all", "id").quiet(), "(F \"id\")\n");
    grammar.run_on("parse --start T", "id + id").fails(1, "`+`");
    grammar.run("parse --start X").fails(2, "no rule `X`");
}

#[test]
fn every_error_is_reported_and_the_tree_keeps_the_rest() {
    let said = case("L → L S | ε\nS → let x = n ;").run_on("parse", "let x = ;\nlet x = n ;\nlet ? = n ;");
    assert_eq!(said.code, 1);
    assert!(said.stderr.contains("<stdin>:1:8") && said.stderr.contains("<stdin>:3:5"), "{said:#?}");
    assert!(
        said.stdout.contains(r#"(S "let" "x" "=" "n" ";")"#) && said.stdout.contains("(error"),
        "{said:#?}"
    );
}

#[test]
fn labels_fire_in_the_order_of_the_grammar_as_written() {
    let grammar = case("%actions\n%left -\nE → {open} E - {between} E {minus} | a {a} | N b\nN → {nothing}");
    assert_eq!(
        grammar.run_on("parse --actions", "a - b - a").quiet(),
        "open open a between nothing minus between a minus\n"
    );
    assert_eq!(grammar.run_on("parse --actions --all", "a - a - a").quiet().lines().count(), 2);
    assert_eq!(grammar.run_on("parse --actions", "a -").stdout, "");
}

#[test]
fn a_trace_shows_the_exits_of_joint_rules() {
    let trace = case(JOINT).run_on("parse --trace", "a a y c c").quiet();
    assert!(trace.contains('↑') && trace.contains('↓') && trace.contains("accept"), "{trace}");
}

#[test]
fn all_counts_the_trees() {
    let grammar = case(AMBIGUOUS);
    let sum = |terms: usize| vec!["a"; terms].join(" + ");
    let count = |terms| {
        grammar
            .run_on("parse --all", &sum(terms))
            .quiet()
            .lines()
            .collect::<std::collections::HashSet<_>>()
            .len()
    };
    assert_eq!([1, 2, 3, 4, 5, 6].map(count), [1, 1, 2, 5, 14, 42], "the Catalan numbers");
    let many = grammar.run_on("parse --all --max-trees 7", &sum(40));
    assert!(many.stdout.lines().count() == 7 && many.stderr.contains("more than 7 trees"), "{many:#?}");
    grammar.run_on("parse --all --limit rewrite_size=1000", &sum(40)).fails(1, "more than 1000 steps");
    grammar.run_on("parse", "a").fails(1, "--all");
}

#[test]
fn all_ends_on_a_cyclic_grammar() {
    let said = case("S → S | S S | a | ε").run_on("parse --all", "a a");
    assert!(said.stderr.contains("infinitely many"), "{said:#?}");
    assert_eq!(said.fine(), "(S (S \"a\") (S \"a\"))\n");
}

#[test]
fn shorthands_leave_no_node() {
    let grammar = case("grammar; pub A: () = (B \",\")* \"b\"? => (); B = \"a\";");
    for command in ["parse", "parse --all"] {
        assert_eq!(grammar.run_on(command, "a, a, b").quiet(), "(A (B \"a\") \",\" (B \"a\") \",\" \"b\")\n");
    }
}

#[test]
fn deep_nesting_overflows_nothing() {
    const DEPTH: usize = 100_000;
    let (grammar, input) =
        (case("%actions\nS → ( S ) {up} | x"), "(".repeat(DEPTH) + "x" + &")".repeat(DEPTH));
    for command in ["parse", "parse --all"] {
        assert_eq!(grammar.run_on(command, &input).quiet().matches("(S").count(), DEPTH + 1);
    }
    assert_eq!(grammar.run_on("parse --actions", &input).quiet().matches("up").count(), DEPTH);
}

#[test]
fn an_unclosed_string_is_called_one() {
    let grammar = case("%token text r#\"\"[^\"]*\"\"#\nS → say text");
    grammar.run_on("parse", "say \"hello").fails(1, "= note: the string that begins here is not closed");
}

#[test]
fn json_places_nodes_comments_and_repairs_in_the_input_as_it_is_saved() {
    let sums = case("%token num r\"[0-9]+\"\n%skip r\"#.*\"\nE → E + num | num\n");
    let output = sums.run_on("parse --json", "\u{feff}1 # é\r\n+ ? 2 +");
    let leaf = |token: Option<&str>, start: usize, text: &str| serde_json::json!({ "token": token, "start": start, "end": start + 1, "text": text });
    let (json, plus) = (output.json(), Some("\"+\""));
    let inner = &json["tree"]["children"][0];
    assert_eq!(
        (output.code, &inner["rule"], &inner["start"], &inner["end"]),
        (1, &"E".into(), &3.into(), &16.into())
    );
    assert_eq!(inner["children"][1], leaf(plus, 11, "+"));
    assert_eq!(inner["children"][2]["children"][0], leaf(None, 13, "?"));
    assert_eq!(json["comments"], serde_json::json!([{ "start": 5, "end": 9, "text": "# é" }]));
    let error = &json["errors"][0];
    assert_eq!(
        [&error["line"], &error["column"], &error["repair"]["start"], &error["repair"]["end"]],
        [2, 3, 13, 14]
    );
    assert_eq!(case("E → E E | a").run_on("parse --all --json", "a a a").fine().lines().count(), 2);
}

#[test]
fn the_indented_form_grows_with_the_input_alone() {
    let brackets = case("S → ( S ) | ε");
    let wanted = "S 1..4\n  \"(\" 1..2\n  S 2..2\n  \")\" 3..4\n";
    assert_eq!(brackets.run_on("parse --indent", " ( )").quiet(), wanted);
    let deep = "(".repeat(20_000) + &")".repeat(20_000);
    assert!(brackets.run_on("parse --indent", &deep).quiet().lines().all(|line| line.len() < 240));
    assert!(brackets.run_on("parse --json", &deep).quiet().ends_with("]}}\n"));
}

#[test]
fn types_that_a_tree_never_uses_are_not_checked() {
    let grammar =
        case("grammar;\npub S = { A, B };\nA: u8 = \"a\" => 1;\nB = \"b\" => 2.0;\nC = { A, \"c\" };\n");
    grammar.run("check").fails(1, "U129");
    grammar.run("generate --trees").fine();
    assert_eq!(grammar.tree("b").unwrap(), "(S (B \"b\"))");
}

#[test]
fn lalrpops_notation_has_the_words_of_the_others_and_a_transformed_grammar_keeps_them() {
    let grammar = case(
        r#"#[hint(text = "**", say = "there are no powers")] #[correct(text = "times", to = "*")] grammar;
           match { #[describe = "a number"] r"[0-9]+" => N, _ }
           pub S: () = { "=" E => (), "!" N => () };
           #[describe = "a formula"] E: () = { E "*" T => (), T };
           T: () = { N => (), "(" E ")" => () };"#,
    );
    let transformed = case(grammar.run("transform").quiet());
    for (input, message) in [
        ("=", "expected a formula"),
        ("!", "expected a number"),
        ("= 2 ** 3", "; hint: there are no powers"),
        ("= 2 times 3", "expected `*` in place of `times`"),
    ] {
        grammar.run_on("parse", input).fails(1, message);
        transformed.run_on("parse", input).fails(1, message);
    }
}

#[test]
fn json_says_whether_a_repair_is_certain() {
    let grammar = case("%token n r\"[a-z]+\"\nS → if n then n | n + n | n - n");
    for (input, certain, text) in [("if a b", true, " then"), ("a b", false, "+")] {
        let output: serde_json::Value =
            serde_json::from_str(&grammar.run_on("parse --json", input).stdout).unwrap();
        let repair = &output["errors"][0]["repair"];
        assert_eq!((&repair["certain"], &repair["text"]), (&certain.into(), &text.into()), "{input}");
    }
}
