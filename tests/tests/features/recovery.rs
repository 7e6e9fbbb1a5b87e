//! Error recovery with `!`.

use std::sync::LazyLock;

use unleft_tests::features::Recovery;
use unleft_tests::{Outcome, ours, reference};

use crate::sequences;

#[derive(Debug, PartialEq, Eq)]
struct Run {
    outcome: Outcome,
    recoveries: Vec<Recovery>,
}

/// Defines a function that gives what unleft and LALRPOP make of an input.
macro_rules! runs {
    ($function:ident, $parser:ident) => {
        fn $function(input: &str) -> [Run; 2] {
            use reference::features::recovery::$parser;
            static REFERENCE: LazyLock<$parser> = LazyLock::new($parser::new);
            let (mut by_unleft, mut by_lalrpop) = (Vec::new(), Vec::new());
            let ours = Outcome::of(&ours::features::recovery::$parser::new().parse(&mut by_unleft, input));
            let reference = Outcome::of(&REFERENCE.parse(&mut by_lalrpop, input));
            [Run { outcome: ours, recoveries: by_unleft }, Run { outcome: reference, recoveries: by_lalrpop }]
        }
    };
}

runs!(orders, OrdersParser);
runs!(menus, MenuParser);

fn value(text: &str) -> Outcome {
    Outcome::Value(format!("{text:?}"))
}

#[test]
fn both_fill_in_missing_operands_and_drop_stray_tokens() {
    for (input, tree, dropped) in [
        ("TEA with and CAKE", "((TEA with ?) and CAKE)", &[&[][..]][..]),
        ("TEA and CAKE; with MILK", "(TEA and CAKE); (? with MILK)", &[&[]]),
        ("with", "(? with ?)", &[&[], &[]]),
        ("[TEA and] with MILK", "((TEA and ?) with MILK)", &[&[]]),
        ("TEA and ] ] with MILK", "(TEA and (? with MILK))", &[&[8, 10]]),
        ("[TEA", "?", &[&[]]),
    ] {
        let [ours, reference] = orders(input);
        assert_eq!(ours, reference, "{input}");
        assert_eq!(ours.outcome, value(tree));
        assert_eq!(Vec::from_iter(ours.recoveries.iter().map(|recovery| &recovery.dropped[..])), dropped);
    }
}

#[test]
fn without_brackets_all_short_inputs_agree() {
    for input in sequences("A and with ;", 5) {
        let [ours, reference] = orders(&input);
        assert_eq!(ours, reference, "{input}");
    }
}

#[test]
fn the_first_error_is_always_the_same() {
    for input in sequences("A and ; [ ]", 4) {
        let [ours, reference] = orders(&input);
        assert!(matches!(ours.outcome, Outcome::Value(_)), "{input}");
        let first = |run: &Run| run.recoveries.first().map(|recovery| recovery.error.clone());
        assert_eq!(first(&ours), first(&reference), "{input}");
    }
}

#[test]
fn less_is_given_up_where_lalrpop_has_already_reduced() {
    let [ours, reference] = orders("TEA and CAKE ]");
    assert_eq!((ours.outcome, reference.outcome), (value("(TEA and ?)"), value("?")));
}

#[test]
fn an_invalid_token_ends_the_parse() {
    let [ours, reference] = orders("TEA and ! CAKE");
    assert_eq!(ours, reference);
    assert_eq!(ours.outcome, Outcome::InvalidToken { at: "8".into() });
}

#[test]
fn a_stray_closing_bracket_can_take_the_place_of_the_last_one() {
    let dropped = orders("[TEA]]")
        .map(|run| Vec::from_iter(run.recoveries.into_iter().map(|recovery| recovery.dropped)));
    assert_eq!(dropped, [vec![vec![]], vec![vec![5]]]);
}

#[test]
fn recovery_up_to_a_terminator_agrees_on_all_short_inputs() {
    let [ours, _] = menus("TEA with MILK; [CAKE CAKE with; PIE with JAM;]");
    assert_eq!(ours.outcome, value("TEA+MILK;[16..30;PIE+JAM;]"));
    for input in sequences("A with ; [ ]", 5) {
        let [ours, reference] = menus(&input);
        assert_eq!(ours, reference, "{input}");
    }
}
