//! Large grammars are taken, and explosive ones are refused by name, on a small stack.

use std::fmt::Write;

use crate::{Options, Source, generate};

/// The size of the module, or the diagnostics.
fn outcome(text: String, options: Options) -> Result<usize, String> {
    let work = move || {
        let source = Source::new("test.grammar", &text);
        generate(&source, &options)
            .map(|generated| generated.code.len())
            .map_err(|errors| errors.render(&source))
    };
    std::thread::Builder::new().stack_size(512 << 10).spawn(work).unwrap().join().unwrap()
}

/// `count` rules, each written by `rule` from its own name and the next one's, then `last`.
fn chain(count: usize, rule: impl Fn(&str, &str) -> String, last: &str) -> String {
    let mut text = String::from("grammar;\npub ");
    for number in 0..count {
        writeln!(text, "{}", rule(&format!("R{number}"), &format!("R{}", number + 1))).unwrap();
    }
    text + &format!("R{count}: () = {last};")
}

#[test]
fn long_chains_of_rules_are_taken() {
    for text in [
        chain(5000, |rule, next| format!("{rule}: () = {next} => ();"), r#""x""#),
        chain(5000, |rule, next| format!(r#"{rule}: () = {next} "y" => ();"#), r#""x""#),
        chain(2500, |rule, next| format!(r#"{rule}: () = {{ "y" {next} => (), "x" }};"#), r#""z""#),
        chain(5000, |rule, next| format!(r#"{rule}: () = {next} "y";"#), r#"{ "x", R0 "z" }"#),
        chain(
            500,
            |rule, next| format!(r#"{rule}: () = {{ {rule} "{rule}" {next} => (), {next} }};"#),
            r#"{ "x", "(" R0 ")" }"#,
        ),
    ] {
        outcome(text, Options::default()).unwrap();
    }
}

#[test]
fn each_optional_adds_to_the_module_rather_than_doubling_it() {
    let size = |count: usize| {
        let optionals: String =
            (0..count).map(|number| format!(r#"<a{number}:("k" "t{number}")?> "#)).collect();
        outcome(format!(r#"grammar; pub A: () = {optionals} "end" => ();"#), Options::default()).unwrap()
    };
    let sizes = [5, 10, 20].map(size);
    assert!(sizes[2] - sizes[1] < 8 * (sizes[1] - sizes[0]), "{sizes:?}");
}

#[test]
fn a_rewrite_past_its_limit_is_refused_by_name() {
    let mut options = Options::default();
    options.limits.rewrite_size = 20;
    let refusal = outcome("E → E + T | T\nT → ( E ) | n".into(), options).unwrap_err();
    assert!(refusal.contains("`rewrite_size`") && refusal.contains("test.grammar:1:1"), "{refusal}");
}

#[test]
fn inline_rules_that_double_at_each_level_are_refused_by_name() {
    let doubling = |rule: &str, next: &str| {
        format!("{}{rule}: () = {next} {next};", if rule == "R0" { "" } else { "#[inline] " })
    };
    let refusal = outcome(chain(40, doubling, r#""x""#), Options::default()).unwrap_err();
    assert!(refusal.contains("`productions`"), "{refusal}");
}

#[test]
fn a_line_of_too_many_symbols_is_refused_where_it_passes_the_limit() {
    let mut options = Options::default();
    options.limits.productions = 2;
    let refusal = outcome(format!("S → {}", "a ".repeat(1000)), options).unwrap_err();
    assert!(refusal.contains("more than 32 symbols") && refusal.contains("test.grammar:1:69"), "{refusal}");
}

#[test]
fn too_many_terminals_are_refused_by_name() {
    let mut options = Options::default();
    options.limits.productions = 2;
    assert!(outcome("S → a b".into(), options.clone()).is_ok());
    assert!(outcome("S → a b c".into(), options).unwrap_err().contains("more than 2 terminals"));
}

#[test]
fn an_ambiguity_whose_example_is_astronomical_is_still_refused() {
    let text = chain(70, |rule, next| format!("{rule}: () = {next} {next};"), r#"{ "x", "x" => () }"#);
    assert!(outcome(text, Options::default()).unwrap_err().contains("`R70`"));
}

#[test]
fn a_ladder_too_tall_to_fuse_still_has_a_parser() {
    let level = |number: usize| {
        format!(r#"#[precedence(level="{number}")] #[assoc(side="left")] E "o{number}" E => (),"#)
    };
    let levels: String = (1..=400).map(level).collect();
    let text = format!(
        r#"grammar; pub E: () = {{ #[precedence(level="0")] "x" => (), "(" Top ")" => (), {levels} }}; Top = E;"#
    );
    for trees in [false, true] {
        let mut options = Options::default();
        (options.trees, options.limits.rewrite_size) = (trees, 200_000);
        outcome(text.clone(), options).unwrap();
    }
}

#[test]
fn an_empty_tree_of_astronomical_size_is_refused_by_name() {
    let mut options = Options::default();
    options.limits.rewrite_size = 50_000;
    let text = chain(70, |rule, next| format!("{rule}: () = {next} {next} => ();"), "=> ()");
    assert!(outcome(text, options).unwrap_err().contains("`rewrite_size`"));
}

#[test]
fn no_generated_line_is_long_but_the_heads_of_functions() {
    let optionals: String = (0..12).map(|number| format!(r#"<a{number}:("k{number}" Name)?> "#)).collect();
    let text = format!(r#"grammar; pub A: usize = <l:@L> {optionals} ! "end" => l; Name: u8 = r"\w+" => 1;"#);
    for trees in [false, true] {
        let options = Options { trees, ..Options::default() };
        let code = generate(&Source::new("test.grammar", &text), &options).unwrap().code;
        let long = code
            .lines()
            .find(|line| line.chars().count() > 140 && !line.contains("fn ") && !line.contains("///"));
        assert_eq!(long, None);
    }
}
