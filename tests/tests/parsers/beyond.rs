//! Grammars that LALRPOP refuses. Their actions are listed by hand, in the postorder of the tree.

use unleft_tests::Log;
use unleft_tests::ours::beyond::{greedy, hidden_recursion, late_actions};

use crate::differential::{Comparison, parser};
use crate::model::Model;

#[test]
fn an_action_that_waits_for_a_later_token_keeps_its_own_text_and_place() {
    let model = Model::new("All → S ¦ S All\nS → x y a ¦ x y b");
    Comparison { ours: parser!(ours::beyond::late_actions::AllParser), reference: None, model }.run();

    let log = Log::default();
    late_actions::AllParser::new().parse(&log, " x1  y22 a x333 y4  b").unwrap();
    let actions = [
        r#"a(1, "x1", 3)"#,
        r#"first(#0, 5, "y22", 8, "a")"#,
        r#"b("x333", 15)"#,
        r#"y(16, "y4")"#,
        r#"second(#2, #3, "b")"#,
        "all([#1, #4])",
    ];
    assert_eq!(log.into_entries(), actions);
}

#[test]
fn hidden_left_recursion_nests_to_the_left() {
    let model = Model::new("Route → stop ¦ stop / Route");
    Comparison { ours: parser!(ours::beyond::hidden_recursion::RouteParser), reference: None, model }.run();

    let log = Log::default();
    hidden_recursion::RouteParser::new().parse(&log, "a/b/c").unwrap();
    assert_eq!(log.into_entries(), [r#"start("a")"#, r#"onward((), #0, "b")"#, r#"onward((), #1, "c")"#]);
}

#[test]
fn a_greedy_else_goes_to_the_nearest_if() {
    let model = Model::new("Step → when name Step ¦ when name Step otherwise Step ¦ go");
    Comparison { ours: parser!(ours::beyond::greedy::StepParser), reference: None, model }.run();

    let log = Log::default();
    greedy::StepParser::new().parse(&log, "when a when b go otherwise go ").unwrap();
    assert_eq!(log.into_entries(), ["go()", "go()", r#"otherwise("b", #0, #1)"#, r#"when("a", #2, 29)"#]);
}
