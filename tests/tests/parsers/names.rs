//! Names and literals of a grammar stay its own in the generated code. That the modules compile
//! is the larger part of each test.

use std::collections::HashSet;

use lalrpop_util::ParseError;
use unleft_tests::ours::hostile::{glob_shadows, literals, names, rust, shadows, textbook_names};
use unleft_tests::ours::{joint, languages, textbook};

#[test]
fn rules_parameters_and_bindings_can_have_any_name() {
    let parsed = names::OptionParser::new().parse(&1, 2, 3, 4, 5, 6, "fn Self self self crate");
    assert_eq!(parsed.unwrap(), r#"1 2 3 4 5 6 fn Some("Self") ["self", "self"] 18 crate"#);
    assert_eq!(names::unleftParser::new().parse_with_depth_limit(9, &1, 2, 3, 4, 5, 6, "crate"), Ok("crate"));
}

#[test]
fn literals_stay_text() {
    let all = [
        "\"",
        "'",
        "\\",
        "*/",
        "/*",
        "//",
        "\n",
        "\r",
        "\0",
        "{}",
        "{0}",
        "<>",
        "\"#",
        "r#\"",
        "```",
        "$crate",
        "\u{202e}",
        "\u{2028}",
        "x\"#*/",
        "two\nlines",
    ];
    let parser = literals::LiteralsParser::new();
    assert_eq!(parser.parse(&format!("begin {}", all.join(" "))), Ok(all.to_vec()));

    let Err(ParseError::UnrecognizedToken { expected, .. }) = parser.parse("begin begin") else {
        panic!("a second `begin` is no literal");
    };
    assert_eq!(expected.len(), all.len());
    for name in [r#""\"""#, r#""\\""#, r#""*/""#, r#""\n""#, r#""{0}""#] {
        assert!(expected.iter().any(|found| found == name), "{name} is not in {expected:?}");
    }
}

#[test]
fn imports_can_shadow_the_prelude() {
    assert_eq!(shadows::CountsParser::new().parse("a (b c) [d] ! ?"), Ok((3, true, 15)));
    assert_eq!(glob_shadows::AllParser::new().parse("all all.").unwrap().0, unleft_tests::shadows::State);
}

#[test]
fn parsers_are_free_to_make_and_to_share() {
    fn size_of_shared<T: Send + Sync + 'static>(_: T) -> usize {
        size_of::<T>()
    }
    assert_eq!(size_of_shared(languages::json::ValueParser::new()), 0);
    assert_eq!(size_of_shared(joint::blocks::StatementParser::new()), 0);
    assert_eq!(size_of_shared(textbook::arithmetic::EParser::new()), 0);

    let error = literals::LiteralsParser::new().parse("").unwrap_err();
    let boxed: Box<dyn std::error::Error + Send + Sync> = error.into();
    assert!(boxed.to_string().contains("begin"));
}

#[test]
fn textbook_rules_keep_their_names_in_the_tree() {
    let tree = textbook_names::TypeParser::new().parse(r#"*/ " \ {} /* fn <script> a b c d ' // →"#).unwrap();
    let rules: HashSet<_> = tree.root().children().map(|node| node.rule().unwrap()).collect();
    assert_eq!(rules.len(), 14);
    assert_eq!(
        tree.to_string(),
        r#"(type (Self "*/") (self "\"") (crate "\\") (Option "{}") (Vec "/*") (Rule "fn") (Tree "<script>") "#.to_owned()
            + r#"(E' "a") (E "b") (E_ "c") (e "d") (two words "'") (2nd "//") (größe "→"))"#
    );
}

#[test]
fn rust_is_read_as_rustc_reads_it() {
    assert_eq!(rust::TextParser::new().parse(&0, "s"), Ok("one\ntwo"));
    assert_eq!(rust::ImportedParser::new().parse(&0, "i"), Ok((7, true)));
    assert_eq!(rust::EscapesParser::new().parse(&0, "😀 ab"), Ok(()));
    assert_eq!(
        rust::RecordParser::new().parse(&0, "2 1"),
        Ok(unleft_tests::shadows::Fields { a: 1, b: 2, c: 3 })
    );
    assert_eq!(rust::IteratedParser::new().parse(&0, "1"), Ok(vec![3]));
    let types = rust::TypesParser::new().parse(&9, "t").unwrap();
    assert_eq!((types.2(1), types.3, types.4, types.8, types.9), (1, [1, 2], [3, 4], [5, 6], 9));
}

#[test]
fn a_grammar_keeps_its_own_syntax_error_and_ast() {
    use unleft_tests::ours::hostile::new_names::AstParser;
    use unleft_tests::shadows::later::{Expected, Progress, SyntaxError};
    assert_eq!(AstParser::new().parse(1, &Progress(2), "a"), Ok(Expected(1)));
    assert_eq!(AstParser::new().parse(2, &Progress(2), "a"), Err(ParseError::User { error: SyntaxError }));
}
