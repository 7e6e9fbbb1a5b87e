//! Parameters, generics, visibility and attributes.

use lalrpop_util::ParseError;
use unleft_tests::agree;

use crate::sequences;

fn evaluate(input: &str) -> Result<(i32, Vec<&str>), String> {
    let names = [("ten", 10), ("two", 2)];
    let mut combine =
        |operator: &str, left: i32, right: i32| if operator == "+" { left + right } else { left * right };
    let mut seen = Vec::new();
    let result = agree!(
        features::parameters::ValueParser,
        &names,
        &mut seen,
        &mut combine,
        &|value| -value,
        None,
        input
    );
    let (by_lalrpop, by_unleft) = seen.split_at(seen.len() / 2);
    match result {
        Ok(value) => {
            assert_eq!(by_unleft, by_lalrpop);
            Ok((value, by_unleft.to_vec()))
        }
        Err(ParseError::User { error }) => Err(error),
        Err(_) => Err("syntax".into()),
    }
}

#[test]
fn parameters_and_generics_are_in_scope() {
    assert_eq!(evaluate("ten + 1 * -two"), Ok((-22, vec!["ten", "two"])));
    assert_eq!(sequences("ten 3 + -", 4).iter().filter(|input| evaluate(input).is_ok()).count(), 20);
}

#[test]
fn extern_without_an_enum_sets_the_error_type() {
    assert_eq!(evaluate("1 + six * 2"), Err("no six * 2".into()));
    assert_eq!(evaluate("9999999999"), Err("number too large to fit in target type".into()));
}

#[test]
fn restricted_parsers_are_visible_in_their_crate() {
    assert_eq!(unleft_tests::features::parse_restricted(), [Some(1), Some(2)]);
}

#[test]
fn cfg_chooses_rules_and_alternatives() {
    assert_eq!(agree!(features::attributes::ChoiceParser, "mode"), Ok("enabled"));
    assert_eq!(agree!(features::attributes::ChoiceParser, "on"), Ok("kept"));
    assert_eq!(
        agree!(features::attributes::ChoiceParser, "off"),
        Err(ParseError::InvalidToken { location: 0 })
    );
}

#[test]
fn a_parameter_can_be_a_mutable_reference_behind_an_alias() {
    let mut tally = Vec::new();
    assert_eq!(unleft_tests::agree!(features::lent::ItemsParser, &mut tally, &7, "x x"), Ok(vec![&7, &7]));
    assert_eq!(tally, [7; 4], "two from each generator");
}
