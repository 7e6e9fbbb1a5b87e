//! Spellings that dialects of EBNF read in different ways: each has the meaning that was meant, or a warning.

use crate::run::{assert_language, assert_warned_language, case};

#[test]
fn counts_in_braces_repeat() {
    assert_language(
        "%token code\nlist = code+ .\ncode = 'u' [0-9a-f]{4} .",
        &["u00e9"],
        &["ua44", "ua4444", "u0 0e9"],
    );
    assert_language("row = 'x'{2,3} ';' .", &["x x ;", "x x x ;"], &["x ;", "x x x x ;", "x 2 3 ;"]);
    assert_language("row = ('x' | 'y' 'z'){2,} 'a'{,2} .", &["x x", "x y z x a a"], &["x", "x x a a a"]);
    let long = "a".repeat(255);
    assert_language(
        "%token name\nrow = name .\nname = [a-z]{1,255} .",
        &["a", &long],
        &[&format!("{long}a")],
    );
    case("row = 'x'{3,2} .").run("check").fails(1, "U228");
    case("row = 'x'{1,99999} .").run("check").fails(1, "U001");
}

#[test]
fn a_number_that_may_be_a_terminal_is_a_guess_until_the_dialect_is_named() {
    assert_warned_language("binary = 1{0} .", &["U261"], &["1", "1 0 0"], &[""]);
    assert_language("%ebnf wirth\nbinary = 1{0} .", &["1 0 0"], &[""]);
    assert_language("binary = 1 {0} 1* 2 .", &["1 0 0 1 1 2"], &[""]);
    assert_warned_language("row = 'x' {2} .", &["U261"], &["x x"], &["x 2"]);
    assert_language("%ebnf w3c\nrow ::= 'x' {2}", &["x x"], &["x 2"]);
    assert_warned_language("row = 3* 'a' ;", &["U261"], &["a a a"], &["3 3 a", "a"]);
    assert_language("%ebnf iso\nrow = 3* 'a', 2*'b' ;", &["a a a b b"], &["3 3 a b b"]);
    assert_language("%ebnf w3c\n%token 3\nrow ::= 3* 'a'", &["3 3 a", "a"], &["a a a"]);
    case("%ebnf w3c\n%ebnf iso\nrow = 'a' .").run("check").fails(1, "U209");
}

#[test]
fn escapes_in_a_class_are_those_of_a_regex() {
    for (class, inside, outside) in [
        (r"[^<>\x00-\x1F]", "A", "\u{1}"),
        (r"[\u0430-\u044F]", "д", "u"),
        (r"[\x{1F600}\U0001F601]", "😁", "U"),
        (r"[\p{L}]", "ö", "{"),
        (r"[\P{L}\pN]", "{", "p"),
        (r"[^\W\d]", "a", "1"),
        (r"[[:upper:]_]", "Q", "u"),
        (r"[\t\f\v\0]", "\u{b}", "f"),
        (r"[\n\001-\007]", "\u{2}", "0"),
        (r"[\n\.\+]", "+", "\\"),
        (r"[\]\[]", "[", "\\"),
        (r"[\u0041\uD800-\uFFFF]", "\u{e000}", "D"),
        ("[-'()+,./:=?;!*#@$_%]", "%", "a"),
    ] {
        assert_language(&format!("%whitespace none\none = {class} ."), &[inside], &[outside]);
        assert_language(
            &format!("%whitespace none\n%token one\nall = one .\none = {class} ."),
            &[inside],
            &[outside],
        );
    }
    case(r"one = [\p{Klingon}] .").run("check").fails(1, "U223");
}

#[test]
fn a_backslash_before_a_sign_follows_the_rest_of_the_file() {
    assert_language("%ebnf\ne ::= '\\' [tn\\\"']", &["\\ \\", "\\ \""], &["\\ a"]);
    assert_language("%ebnf w3c\ne ::= [\\-] [^\\]", &["\\a", "-a"], &["-\\"]);
    assert_warned_language("e = [\\\"a] .", &["U261"], &["\""], &["\\"]);
    assert_warned_language("%ebnf\ne ::= [\\\"a]", &["U261"], &["\"", "\\"], &["b"]);
    assert_warned_language("e = [\\n\\h] .", &["U261"], &["h", "\\"], &["n"]);
    assert_language("e = [^\\\"\\\\] .", &["a"], &["\"", "\\"]);
}

#[test]
fn brackets_that_could_hold_a_class_or_an_option_are_a_guess_until_the_dialect_is_named() {
    assert_warned_language("s = 'x' [abc] .", &["U261"], &["x", "x abc"], &["x a"]);
    assert_warned_language("s = { 'x' } [a-z ] .", &["U261"], &["x"], &["x b"]);
    assert_language("%ebnf w3c\ns ::= 'x' [abc] [a-z ] [ 'y' ]", &["xab", "xc y"], &["x", "xabcd"]);
    assert_language("%ebnf wirth\n%token a-z\ns = 'x' [a-z] .", &["x", "x a-z"], &["x b"]);
}

#[test]
fn a_minus_between_characters_is_a_range_and_says_so_where_that_is_odd() {
    assert_language("s = 'a' - 'z' .", &["m"], &["A"]);
    assert_warned_language("s = 'z' - 'a' .", &["U259"], &["z"], &["m"]);
    assert_warned_language("s = n - x .", &["U259"], &["p"], &["n - x"]);
}

#[test]
fn a_spelling_of_rust_or_c_is_text_and_says_so() {
    assert_warned_language(r#"s = "\x41" ."#, &["U262"], &[r"\x41"], &["A"]);
    assert_warned_language(r#"s = r"[a-z]+" ."#, &["U262"], &["r [a-z]+"], &["abc"]);
    assert_warned_language(r#"S → "\f" | "\u0041""#, &["U262", "U262"], &[r"\f"], &["A"]);
    assert_language(r#"s = "\frac" `\x41` "\\x42" "\u{43}" ."#, &[r"\frac \x41 \x42 C"], &[]);
}

#[test]
fn each_bare_word_among_quoted_terminals_draws_one_warning() {
    let said = case("%token ident r\"[a-z]+\"\nexpr = idnet | expr '[' exrp ']' | exrp '!' Int .")
        .run("check")
        .stderr;
    for mention in [
        "did you mean `ident`?",
        "did you mean `expr`?",
        "`Int` has no rule",
        "the token `ident` is in no rule",
    ] {
        assert_eq!(said.matches(mention).count(), 1, "{mention} in {said}");
    }
    assert_warned_language("Sum → Int | Sum \"+\" Int", &["U253"], &["Int + Int"], &[]);
    assert_language("Sum → Int | Sum + Int | Sum \"|\" Int", &["Int | Int"], &[]);
    assert_language("%token Int\nsum = Int { '+' Int } .", &["Int + Int"], &[]);
}

#[test]
fn allow_drops_the_warnings_of_its_codes_alone() {
    let rules = "%token unused r\"x+\"\nsum = Int { '+' Int } .\nlost = 'y' .\n";
    assert_warned_language(rules, &["U257", "U253", "U402"], &[], &[]);
    assert_warned_language(&format!("{rules}%allow U253 U402"), &["U257"], &[], &[]);
    assert_language(
        &case(format!("{rules}%allow U253, U402\n%allow U257")).run("transform").quiet(),
        &["Int"],
        &[],
    );
    assert_language("#[allow(U402)]\ngrammar;\npub S = \"a\";\nLost = \"b\";", &["a"], &[]);
    assert_language("%allow U402\n%%\ns: 'a';\nlost: 'b';", &["a"], &[]);
    for refused in
        ["%allow U403\nE → E + E | a", "%allow\nS → a", "#[allow(unused)]\ngrammar;\npub S = \"a\";"]
    {
        assert_eq!(case(refused).verdict(), "invalid", "{refused}");
    }
}

#[test]
fn precedence_reaches_through_nested_choices() {
    let grammar = case(
        "%left '||'\n%left add\n%left '*'\n%right unary\ne = 'n' | e binary e | unary e .\n\
         binary = '||' | arithmetic .\narithmetic = add | ( '*' ) .\nadd = '+' | '-' .\nunary = sign | '!' .\nsign = '-' .",
    );
    grammar.run("check").quiet();
    let tree = grammar.tree("n || - n * n - n").unwrap().replace("(e \"n\")", "n").replace('"', "");
    assert_eq!(
        tree,
        "(e n (binary ||) (e (e (e (unary (sign -)) n) (binary (arithmetic *)) n) (binary (arithmetic (add -))) n))"
    );
}
