//! Grammars that each stand for a kind that the rewrite must take.

use crate::base::ids::RuleId;
use crate::bnf::Role;
use crate::explain::Refusal;
use crate::grammar::Grammar;
use crate::tools::interpreter::{Event, Interpreter, Kind};

use crate::tests::with_compiled;

#[derive(Debug, PartialEq)]
enum Verdict {
    Ll1,
    Joint,
}

/// Checks the verdict, and that each input gives its tree.
#[track_caller]
fn parses(grammar: &str, verdict: Verdict, trees: &[(&str, &str)]) {
    with_compiled(grammar, |read, outcome, _| {
        let compiled = outcome.unwrap();
        assert_eq!(if compiled.read_together.is_empty() { Verdict::Ll1 } else { Verdict::Joint }, verdict);
        for (input, wanted) in trees {
            let tree = Interpreter::new(&compiled).parse_recovering(0, input).tree;
            let shown: String = tree.walk().map(|event| show(read, event)).collect();
            assert_eq!(shown.replace("< ", "<").trim(), *wanted);
        }
    });
}

fn show(grammar: &Grammar, event: Event<RuleId>) -> String {
    match event {
        Event::Enter(node) => match node.kind() {
            Kind::Rule(rule) => format!(" {}<", grammar.rules[rule].name),
            Kind::Error => " error<".into(),
            Kind::Token => format!(" {}", node.text()),
        },
        Event::Leave(node) if node.kind() == Kind::Token => String::new(),
        Event::Leave(_) => ">".into(),
    }
}

#[test]
fn recursion_behind_an_empty_rule() {
    let grammar = "Route → Here Route slash stop | stop\nHere → ε";
    parses(grammar, Verdict::Ll1, &[("stop slash stop", "Route<Here<> Route<stop> slash stop>")]);
}

#[test]
fn a_right_recursive_list_before_an_optional_separator() {
    let trees = [("[ x , x , ]", "S<[ L<x , L<x>> , ]>"), ("[ x , x ]", "S<[ L<x , L<x>> ]>")];
    parses("S → [ L ] | [ L , ]\nL → x | x , L", Verdict::Joint, &trees);
    parses(
        "S → L | L ,\nL → I | I , L\nI → x | ( S )",
        Verdict::Joint,
        &[("( x , ) ,", "S<L<I<( S<L<I<x>> ,> )>> ,>")],
    );
}

#[test]
fn open_and_closed_statements() {
    let grammar = "S → O | C\nO → if S | if C else O\nC → x | if C else C";
    parses(grammar, Verdict::Joint, &[("if if x else x", "S<O<if S<C<if C<x> else C<x>>>>>")]);
}

#[test]
fn a_grammar_that_is_lr_but_not_lalr() {
    let grammar = "S → ( P ) | ( Q ]\nP → ( P ) | a E c | a F d\nQ → ( Q ] | b F c | b E d\nE → e\nF → e";
    parses(grammar, Verdict::Joint, &[("( b e c ]", "S<( Q<b F<e> c> ]>")]);
}

#[test]
fn only_the_rules_that_need_it_are_joint() {
    let grammar = "P → P ; C | C\nC → S < S | ( C )\nS → n | ( S ) | [ L ]\nL → L , n | n";
    with_compiled(grammar, |read, outcome, _| {
        let compiled = outcome.unwrap();
        let names = |rules: &mut dyn Iterator<Item = RuleId>| {
            String::from_iter(rules.map(|rule| read.rules[rule].name.clone()))
        };
        assert_eq!(names(&mut compiled.read_together.iter().flatten().copied()), "CS");
        let ordinary = compiled.rewritten.rules.iter().filter(|rule| rule.role == Role::Original);
        assert_eq!(names(&mut ordinary.map(|rule| rule.origin)), "PSL");
    });
}

#[test]
fn a_list_and_its_last_element_share_a_rule_that_must_be_expanded() {
    let grammar = r##"grammar;
        pub List: () = (<Item> Separator)* Item? Close;
        Item: () = Note* "x";  Separator: () = Note* ";";  Close: () = Note* ")";  Note: () = "#";"##;
    parses(grammar, Verdict::Ll1, &[("x # ; x )", "List<Item<x> Separator<Note<#> ;> Item<x> Close<)>>")]);
}

#[test]
fn greedy_settles_an_else_in_each_of_its_spellings() {
    let nested = |inner: &str| format!("S<if S<if S<x> {inner}>>");
    for (rules, inner) in [
        (r#"pub S: () = { "x", "if" S, #[greedy] "if" S "else" S };"#, "else S<x>"),
        (r#"pub S: () = { "x", #[greedy] "if" S ("else" S)? };"#, "else S<x>"),
        (r#"pub S: () = { "x", #[greedy] "if" S ("else" S)* };"#, "else S<x>"),
    ] {
        parses(&format!("grammar; {rules}"), Verdict::Ll1, &[("if if x else x", &nested(inner))]);
    }
    let apart = "%greedy else\nS → x | I | J\nI → if S\nJ → if S else S";
    parses(apart, Verdict::Ll1, &[("if if x else x", "S<I<if S<J<if S<x> else S<x>>>>>")]);
}

#[test]
fn greedy_holds_within_joint_rules() {
    let grammar = "%greedy else\nA → ( S ) | ( T ]\nS → x | if S | if S else S | ( S )\nT → y | if T | ( T ]";
    parses(grammar, Verdict::Joint, &[("( if if x else x )", "A<( S<if S<if S<x> else S<x>>> )>")]);
}

#[test]
fn greedy_settles_nothing_but_its_own_alternative() {
    let grammar =
        r#"grammar; pub S: () = { "x", "if" S, #[greedy] "if" S "else" S, "try" S, "try" S "else" S };"#;
    with_compiled(grammar, |read, outcome, _| {
        let Err(Refusal::Ambiguous(tokens)) = outcome else { panic!("not refused as ambiguous") };
        assert!(tokens.iter().any(|&token| read.terminals[token].name == "try"));
    });
}

#[test]
fn recovery_keeps_what_is_right_and_marks_what_is_not() {
    let grammar = "P → P S | S\nS → n = E ;\nE → E + T | T\nT → n | ( E )";
    let trees = [
        ("n = n + ; n = n ;", "P<P<S<n = E<E<T<n>> + T<error<>>> ;>> S<n = E<T<n>> ;>>"),
        ("n = n ? ;", "P<S<n = E<T<n>> error<?> ;>>"),
        ("n = ( n ;", "P<S<n = E<T<( E<T<n>> error<>>> ;>>"),
        ("n = ( n = = = = = = = = ;", "P<S<n = E<error<( n = = = = = = = =>> ;>>"),
        ("n = n ; )", "P<S<n = E<T<n>> ;> error<)>>"),
    ];
    parses(grammar, Verdict::Ll1, &trees);
}

#[test]
fn a_start_rule_with_no_alternative_refuses_everything() {
    with_compiled(r#"grammar; pub A: u8 = {}; pub B: () = "b";"#, |_, outcome, diagnostics| {
        let compiled = outcome.unwrap();
        let interpreter = Interpreter::new(&compiled);
        assert_eq!([0, 1].map(|start| interpreter.parse(start, "b").is_ok()), [false, true]);
        assert!(interpreter.parse(0, "").is_err());
        assert_eq!(diagnostics.iter().map(|warning| warning.code()).collect::<Vec<_>>(), ["U401"]);
    });
}
