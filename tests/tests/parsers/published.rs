//! Grammars as manuals print them, and tokens that a plain regex cannot give.

use crate::language::language;

#[test]
fn wirth() {
    language!(published::wirth::RouteParser)
        .accepts("home , home via ( home back )")
        .refuses("home home")
        .refuses("home , back")
        .gives("home , home", r#"(route (stop "home") "," (stop "home"))"#);
}

#[test]
fn iso() {
    language!(published::iso::OrderParser).accepts("two tea ; milk").refuses("two").refuses("tea , milk");
}

#[test]
fn postfix() {
    language!(published::postfix::SumParser)
        .accepts("NUMBER - - NUMBER NUMBER + ( NUMBER )")
        .refuses("NUMBER +")
        .refuses("NUMBER ;");
}

#[test]
fn w3c() {
    language!(published::w3c::PathParser)
        .accepts("usr/a-1/..")
        .refuses("usr lib")
        .refuses("1a")
        .splits("ab/c", &["ab", "/", "c"]);
}

#[test]
fn manual() {
    language!(published::manual::PlanParser)
        .accepts("go Place , Place ; while Place do stop end stop !")
        .accepts("")
        .refuses("stop go Place");
}

#[test]
fn lexical_rules() {
    language!(published::lexical_rules::SettingParser)
        .accepts("x_1 = 20, 7")
        .refuses("x = 2 0")
        .splits("ab1=20", &["ab1", "=", "20"]);
}

#[test]
fn colons() {
    language!(published::colons::ListParser).accepts("[x, []]").refuses("[x,]");
}

#[test]
fn left_recursive_group() {
    language!(published::left_recursive_group::PathParser).accepts("root : key . key . key").refuses("key");
}

#[test]
fn numbered() {
    language!(published::numbered::DeclListParser)
        .accepts("int ID ; int ID [ NUM ] ;")
        .refuses("int ID NUM ;");
}

#[test]
fn plain_brackets() {
    language!(published::plain_brackets::BlockParser).accepts("{ x x }").refuses("x x");
}

#[test]
fn lazy_comment() {
    language!(published::lazy_comment::SParser)
        .refuses("a /* a")
        .splits("a /* x\n **/ a /* y */", &["a", "a"]);
}

#[test]
fn fenced() {
    let long = format!(r##"r{0}"x"#"{0}"##, "#".repeat(40));
    language!(published::fenced::SParser)
        .refuses(r##"r##"a"#"##)
        .splits(r##"r#"a"b"# r"""##, &[r##"r#"a"b"#"##, r#"r"""#])
        .splits(&long, &[&long]);
}

#[test]
fn two_comments() {
    language!(published::two_comments::SParser).splits("a #<x># a # a", &["a", "a"]);
}

#[test]
fn nested_comments() {
    language!(published::nested_comments::SParser)
        .refuses("a (* (* *)")
        .splits("( a (* (* a *) a *) a )", &["(", "a", "a", ")"]);
}

#[test]
fn soft_keyword() {
    language!(published::soft_keyword::SParser)
        .accepts("use as as as")
        .accepts("use ask")
        .refuses("use a b c");
}

#[test]
fn generics() {
    language!(published::generics::SParser).accepts("let t<t<t>> = n >> n").refuses("let t = n > > n");
}

#[test]
fn division() {
    language!(published::division::EParser).splits("n / n / /a b/", &["n", "/", "n", "/", "/a b/"]);
}

#[test]
fn interpolation() {
    language!(published::interpolation::EParser).splits(
        r#"a + " // x { b + "c" } " // y"#,
        &["a", "+", r#"""#, " // x ", "{", "b", "+", r#"""#, "c", r#"""#, "}", " ", r#"""#],
    );
}

#[test]
fn any_case() {
    language!(published::any_case::QParser).accepts("SELECT Selects From t").refuses("select FROM from t");
}

#[test]
fn own_white_space() {
    language!(published::own_white_space::SParser).accepts("a \n a").refuses("a\x0ca").refuses("a\u{a0}a");
}

#[test]
fn no_white_space() {
    language!(published::no_white_space::SParser).accepts("ab").refuses("a b");
}

#[test]
fn first_line() {
    language!(published::first_line::SParser).splits("#!run\na # a", &["a", "#", "a"]);
}

#[test]
fn indentation() {
    language!(published::indentation::LinesParser)
        .accepts("if x:\n  if x:\n     go(x,\nx)\n\n # note\n  go(x, x)\ngo(x, x)")
        .accepts("if x:\n\tgo(x, x)\n")
        .refuses("if x:\ngo(x, x)\n")
        .refuses("if x:\n    go(x, x)\n  go(x, x)\n");
}
