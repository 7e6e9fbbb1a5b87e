//! Grammar text in, lowered grammar out.

use crate::grammar::{Action, Grammar, Lexicon, Symbol};
use crate::{Diagnostics, Options, Source, generate};

fn try_read(text: &str) -> Result<Grammar, Vec<&'static str>> {
    let mut diagnostics = Diagnostics::default();
    let grammar = crate::pipeline::read(&Source::new("test", text), &Options::default(), &mut diagnostics);
    grammar.ok_or_else(|| diagnostics.iter().map(|diagnostic| diagnostic.code()).collect())
}

fn read(rules: &str) -> Grammar {
    try_read(&format!("grammar; {rules}")).unwrap()
}

fn productions(rules: &str) -> Vec<String> {
    let grammar = read(rules);
    let name = |symbol| match symbol {
        Symbol::Token(token) => grammar.terminals[token].name.as_str(),
        Symbol::Rule(rule) => &grammar.rules[rule].name,
    };
    let lines = grammar.rules.entries().map(|(id, rule)| {
        let alternatives = (grammar.productions_of(id)).map(|(_, production)| {
            Vec::from_iter(production.symbols.iter().map(|at| name(at.symbol))).join(" ")
        });
        format!("{} = {}", rule.name, Vec::from_iter(alternatives).join(" | "))
    });
    lines.collect()
}

fn first_type(rules: &str) -> String {
    read(rules).rules.first().unwrap().value_type.clone().unwrap().0
}

fn action(alternative: &str) -> String {
    match &read(&format!("pub S: T = {{ {alternative} }}; A = \"a\";")).productions.first().unwrap().action {
        Some(Action::Code(code)) => code.text.clone(),
        other => panic!("{other:?}"),
    }
}

#[test]
fn equal_constructs_share_a_rule() {
    assert_eq!(
        productions(r#"pub S = Two<A*> A+ Two<A*>; Two<T> = (T T)?; A = "a";"#),
        [
            "S = Two<A*> A+ Two<A*>",
            "A = a",
            "A* =  | A+",
            "A+ = A | A+ A",
            "Two<A*> = (A* A*)?",
            "(A* A*) = A* A*",
            "(A* A*)? = (A* A*) | ",
        ]
    );
}

#[test]
fn levels_follow_associativity_and_avoid_taken_names() {
    let rules = r#"pub E: () = {
        #[precedence(level="0")] E0,
        #[precedence(level="3")] #[assoc(side="none")] E "<" E,
        #[precedence(level="1")] #[assoc(side="right")] E "^" E, "~" E,
        #[precedence(level="2")] "-" E, #[assoc(side="left")] E "+" E,
    }; E0 = "n";"#;
    assert_eq!(
        productions(rules),
        ["E = E2 < E2 | E2", "E2 = - E2 | E2 + E1 | E1", "E1 = E0_ ^ E1 | ~ E1 | E0_", "E0_ = E0", "E0 = n"]
    );
}

#[test]
fn a_macro_can_have_levels() {
    let rules = r#"pub S = E<"n">; E<T>: () = {
        #[precedence(level="0")] T, #[precedence(level="1")] #[assoc(side="left")] E<T> "+" E<T> };"#;
    assert_eq!(productions(rules)[1..], [r#"E<"n"> = E<"n"> + E0<"n"> | E0<"n">"#, r#"E0<"n"> = n"#]);
}

#[test]
fn holes_are_filled() {
    for (alternative, filled) in [
        ("A A => f(<>)", "f(__0, __1)"),
        ("<A> A => f(<>, <>.len())", "f(__0, __0.len())"),
        ("<A> A <A> => f(<>, 1, <>)", "f(__0, 1, __1)"),
        ("<mut a:A> <(b, (mut c, d)):A> => f(<>) + g(<>)", "f(a, (b, (c, d))) + g(a, (b, (c, d)))"),
        ("<a:A> <b:A> => Pair {<>}", "Pair {a, b}"),
        (r#"<a:A> <b:A> => format!("{<>:?} {<>}")"#, r#"format!("{a:?} {b}")"#),
        (
            r#"<A> => f("<>", "{{<>}}", <>) /* <> */ // <>
        "#,
            r#"f("<>", "{{<>}}", __0)"#,
        ),
        ("<A> => { return<>as u8 }", "{ return __0 as u8 }"),
        ("=> f(<>)", "f()"),
        ("A =>", "()"),
    ] {
        assert_eq!(action(alternative), filled);
    }
}

#[test]
fn an_action_ends_where_rust_says() {
    for code in [
        r#"f('}', '\'', b'"', '\u{7D}', "\";), ok")"#,
        r##"(r"\", r#"")"#, br"\")"##,
        "{ fn same<'a>(s: &'a str) -> &'a str { 'outer: loop { break 'outer s } } r#try }",
        "Map::<u8, Vec<(u8, u8)>>::new()",
        "a /* , /* ) */ ; */ < b",
        "\"two,\n  lines\"",
    ] {
        assert_eq!(action(&format!("A => {code}, \"b\" => 0")), code);
    }
}

#[test]
fn types_are_spelt_canonically() {
    for (written, canonical) in [
        ("& 'a  mut [ ( u8 , u8 , ) ]", "&'a mut [(u8, u8)]"),
        ("( u8 , )", "(u8,)"),
        ("[u8;4]", "[u8; 4]"),
        (":: a :: B < 'a , Item=C, >", "::a::B<'a, Item = C>"),
        ("Box<dyn for<'b>Fn(&'b u8)->u8+Send>", "Box<dyn for<'b> Fn(&'b u8) -> u8 + Send>"),
        ("<T as Trait>::Output", "<T as Trait>::Output"),
    ] {
        assert_eq!(first_type(&format!("pub S: {written} = \"s\" => x;")), canonical);
    }
}

#[test]
fn types_are_inferred() {
    let number = r#"N: u8 = "n" => 0;"#;
    for (rules, inferred) in [
        (r#"pub S = { "(" <S> ")", <S> "!" => <>, N };"#, "u8"),
        (r#"pub S = "x" (<N> "," <@R>)?;"#, "(&'input str, ::core::option::Option<(u8, usize)>)"),
        ("pub S = M<N>; M<T>: (T, a::T, T::A, #T+#) = T => x;", "(u8, a::T, T::A, __alloc::vec::Vec<u8>)"),
        (r#"pub S = M<<N>>; M<T> = "[" T "]";"#, "u8"),
        (r#"pub S = { U, S U }; U: () = "u";"#, "()"),
        (r#"pub S = { "a" <V>, "b" <N*> }; V: Vec<u8> = "v" => x;"#, "Vec<u8>"),
    ] {
        assert_eq!(first_type(&format!("{rules} {number}")), inferred, "{rules}");
    }
}

#[test]
fn a_string_that_only_steers_a_macro_is_no_terminal() {
    let grammar = read(r#"pub S = M<"flag">; M<F> = { "on" if F == "flag", "off" if F != "flag" };"#);
    assert_eq!(Vec::from_iter(grammar.terminals.iter().skip(3).map(|terminal| &terminal.name)), ["on"]);
}

#[test]
fn white_space_is_skipped_unless_something_else_is() {
    let skips = |rules| match read(rules).lexicon {
        Lexicon::BuiltIn(patterns) => patterns.iter().filter(|pattern| pattern.token.is_none()).count(),
        Lexicon::External(_) => unreachable!(),
    };
    assert_eq!(skips(r#"match { "a" } pub S = "a";"#), 1);
    assert_eq!(skips(r#"match { "%" => { }, "a" } pub S = "a";"#), 1);
}

#[test]
fn a_public_rule_keeps_its_parser_when_cfg_leaves_it_no_alternative() {
    let text = r#"grammar; pub Extra: () = { #[cfg(feature = "extra")] "x" };"#;
    let generated = generate(&Source::new("test", text), &Options::default()).unwrap();
    assert!(generated.code.contains("struct ExtraParser"));
}

#[test]
fn each_example_of_the_manual_gives_a_parser_without_warnings() {
    let page = include_str!("../../../../docs/notation.md");
    let examples =
        Vec::from_iter(page.split("```lalrpop").skip(1).map(|rest| rest.split("```").next().unwrap()));
    assert!(!examples.is_empty());
    for example in examples {
        let source = Source::new("example", example);
        let said =
            generate(&source, &Options::default()).map_or_else(|errors| errors, |parser| parser.warnings);
        assert!(said.is_empty(), "{}", said.render(&source));
    }
}

#[test]
fn long_chains_are_read_and_deep_nests_refused() {
    let chain = |attribute: &str| {
        let links = (0..10_000).map(|link| format!("{attribute} R{link} = R{};", link + 1));
        format!("grammar; pub S = R0; {} R10000 = \"r\";", String::from_iter(links))
    };
    assert_eq!(try_read(&chain("")).unwrap().rules.len(), 10_002);
    assert_eq!(try_read(&chain("#[inline]")).unwrap_err(), ["U001"]);
    let deep = |opening: &str, closing: &str| opening.repeat(20_000) + "a" + &closing.repeat(20_000);
    for rule in [
        format!("S = {};", deep("(", ")")),
        format!("S = {};", deep("M<", ">")),
        format!("S = {};", deep("", "?")),
        format!("S = <{}:S> => 0;", deep("(", ",)")),
        format!("S: {} = => 0;", deep("Box<", ">")),
        format!("S = #[{}] S;", deep("not(", ")")),
    ] {
        assert_eq!(try_read(&format!("grammar; pub {rule}")).unwrap_err(), ["U001"], "{}", &rule[..20]);
    }
}

#[test]
fn a_macro_that_branches_as_it_grows_is_reported_once() {
    let text = r#"grammar; pub S = W<"w">; W<T>: () = { T, W<(T T)>, W<T?>, W<(T "x")> };"#;
    assert_eq!(try_read(text).unwrap_err(), ["U126"]);
}

#[test]
fn no_damage_to_a_file_causes_a_panic() {
    let whole = r##"#![allow(unused)] use a::{b, c}; #[LALR] grammar<'a, T>(x: &'a T) where T: Fn(u8) -> u8;
        extern { type Location = usize; enum Tok<'a> { #[cfg(any())] "é\n" => Tok::A(<u8>), B => 'b' } }
        match { r#"x"# => X, "y" => { } } else { _ }
        pub(crate) S: T = { #[precedence(level="0")] <(a, mut b):M<B?>> @L ! =>? f(<>, "{<>}"),
            #[precedence(level="1")] #[assoc(side="left")] S (<S> `N`)+ =>@R };
        #[inline] M<P>: Vec<#P*#> = P if P ~~ "a" => A {<>}; `N` = B; // end"##;
    let characters: Vec<char> = whole.chars().collect();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let mut damaged = characters.clone();
        for _ in 0..random.usize(1..4) {
            let start = random.usize(..damaged.len());
            let end = damaged.len().min(start + random.usize(..8));
            damaged.splice(start..end, random.choice(characters.iter().copied()));
        }
        let source = Source::new("test", &String::from_iter(damaged));
        let mut diagnostics = Diagnostics::default();
        let grammar = crate::pipeline::read(&source, &Options::default(), &mut diagnostics);
        assert_eq!(grammar.is_none(), diagnostics.render(&source).contains("error["), "{}", source.text());
    }
}
