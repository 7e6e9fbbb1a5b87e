//! Error recovery with `!`.

use std::sync::LazyLock;

use unleft_tests::features::Recovery;
use unleft_tests::{Outcome, agree, ours, reference};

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
        ("TEA and CAKE ]", "?", &[&[13]]),
        ("[TEA]]", "?", &[&[5]]),
    ] {
        let [ours, reference] = orders(input);
        assert_eq!(ours, reference, "{input}");
        assert_eq!(ours.outcome, value(tree));
        assert_eq!(Vec::from_iter(ours.recoveries.iter().map(|recovery| &recovery.dropped[..])), dropped);
    }
}

#[test]
fn recovery_at_an_operand_agrees_on_all_short_inputs() {
    for input in sequences("A and with ; [ ]", 5) {
        let [ours, reference] = orders(&input);
        assert_eq!(ours, reference, "{input}");
    }
}

#[test]
fn an_invalid_token_ends_the_parse() {
    let [ours, reference] = orders("TEA and ! CAKE");
    assert_eq!(ours, reference);
    assert_eq!(ours.outcome, Outcome::InvalidToken { at: "8".into() });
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

#[test]
fn an_alternative_without_an_action_does_not_change_which_one_recovers() {
    assert_eq!(agree!(features::silent_recovery::StatementParser, "a + ;"), Ok("outer"));
    for input in sequences("a + - ;", 5) {
        _ = agree!(features::silent_recovery::StatementParser, &input);
    }
}
