//! `@L` and `@R` in each position.

use unleft_tests::{agree, ours, reference};

use crate::sequences;

#[test]
fn between_tokens_they_are_the_next_start_and_the_last_end() {
    assert_eq!(agree!(features::locations::AroundParser, "<  key   >"), Ok(("<", 1, 3, "key", 6, 9, ">")));
}

#[test]
fn at_the_edges_of_an_alternative_they_stay_within_it() {
    assert_eq!(agree!(features::locations::EndsParser, "<  a   >"), Ok((3, "a", 4)));
    assert_eq!(agree!(features::locations::EdgesParser, "  a  "), Ok((2, "a", 3)));
}

#[test]
fn an_inline_alternative_has_edges_of_its_own() {
    let places = agree!(features::locations::InlinedParser, "<  a b  b  >");
    assert_eq!(places, Ok(((3, 3, 6, 6), Some((8, 8, 9, 9)))));
}

#[test]
fn absent_optionals_take_no_room() {
    for (input, places) in [
        (" a  b  c ", (1, 2, 4, 5, 7, 8)),
        (" a  b ", (1, 2, 4, 5, 5, 5)),
        (" b  c ", (1, 1, 1, 2, 4, 5)),
        (" b ", (1, 1, 1, 2, 2, 2)),
    ] {
        assert_eq!(agree!(features::locations::OptionalsParser, input), Ok(places));
    }
    assert_eq!(agree!(features::locations::TagParser, "<  key   >"), Ok((3, 6)));
    assert_eq!(agree!(features::locations::TagParser, "<  key !  >"), Ok((3, 8)));
}

/// LALRPOP ends an absent `Rule*` or `Rule?` at the next token, and other absent parts at the last.
#[test]
fn a_span_over_absent_parts_alone_is_empty() {
    use {ours::features::locations as ours, reference::features::locations as reference};
    assert_eq!(ours::DirectParser::new().parse("<  /  /  >"), Ok((1, 1, 4, 4, 7, 7)));
    assert_eq!(reference::DirectParser::new().parse("<  /  /  >"), Ok((1, 1, 4, 4, 7, 9)));
    assert_eq!(ours::GapsParser::new().parse("<(  )(  )(  )"), Ok(((2, 2), (6, 6), (10, 10))));
    assert_eq!(reference::GapsParser::new().parse("<(  )(  )(  )"), Ok(((2, 2), (6, 6), (10, 12))));
    assert_eq!(agree!(features::locations::DirectParser, "< a / a b / key >"), Ok((2, 3, 6, 9, 12, 15)));
}

#[test]
fn lists_span_their_elements() {
    assert_eq!(agree!(features::locations::ListsParser, "< key  key  a  a  >"), Ok(((2, 10), (12, 16))));
    assert_eq!(agree!(features::locations::ListsParser, "< key   >"), Ok(((2, 5), (8, 8))));
}

#[test]
fn an_empty_rule_stands_at_the_next_token() {
    assert_eq!(agree!(features::locations::EmptyParser, "<   >"), Ok((4, 4)));
    assert_eq!(agree!(features::locations::PlacedParser, "<   >"), Ok((4, 4)));
    assert_eq!(agree!(features::locations::AloneParser, "  "), Ok((0, 0)));
}

#[test]
fn an_end_after_an_empty_rule_is_that_of_the_last_token() {
    assert_eq!(agree!(features::locations::TrailingParser, "<  key !  >"), Ok((3, 8)));
    assert_eq!(ours::features::locations::TrailingParser::new().parse("<  key   >"), Ok((3, 6)));
    assert_eq!(reference::features::locations::TrailingParser::new().parse("<  key   >"), Ok((3, 9)));
}

#[test]
fn left_recursion_can_stand_behind_a_group_or_a_location() {
    assert_eq!(agree!(features::locations::DepthParser, "dir/dir/dir"), Ok(3));
    assert_eq!(agree!(features::locations::WideParser, "dir/dir/dir"), Ok((0, 11)));
}

#[test]
fn on_request_they_are_lalrpops_around_empty_parts_too() {
    assert_eq!(agree!(features::lalrpop_locations::PlacesParser, "3 a   ."), Ok("(2, 6)".into()));
    for (form, middle) in
        (1..=5).flat_map(|form| sequences("a b c", 3).into_iter().map(move |middle| (form, middle)))
    {
        let input = format!(" {form} {middle}  .");
        _ = agree!(features::lalrpop_locations::PlacesParser, &input);
    }
}
