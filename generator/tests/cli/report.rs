//! `report`.

use crate::run::{AMBIGUOUS, EXPRESSIONS, JOINT, case};

#[test]
fn the_page_has_every_part_and_needs_no_network() {
    let grammar = case(EXPRESSIONS);
    grammar.run("report -o page.html --input id+id").quiet();
    let page = grammar.read("page.html");
    assert_eq!(page.matches("class=\"railroad\"").count(), 3);
    for part in [
        "E → E + T | T",
        "E' → + T E' | ε",
        "immediate left recursion of T",
        "FOLLOW",
        "class=\"tree\"",
        "FIRST/FIRST clash",
    ] {
        assert!(page.contains(part), "{part}");
    }
    assert!(!page.contains("src=") && !page.contains("url(") && !page.contains("@import"));
    assert_eq!(page.matches("href=\"").count(), page.matches("href=\"#").count());
    assert_eq!(grammar.run("report -o - --input id+id").quiet(), page, "the same on every run");
}

#[test]
fn markup_in_the_grammar_or_the_input_stays_text() {
    let grammar = case(
        "%actions\n<a\"><script> → <a\"><script> '<script>' {</pre><script>} | '&lt;' | '</svg>'\nLost → '<script>'",
    );
    let page = grammar.run("report -o - --input &lt;<script>").fine();
    assert!(!page.contains("<script") && page.contains("&lt;script&gt;") && page.contains("&amp;lt;"));
    assert_eq!(page.matches("<svg").count(), page.matches("</svg>").count());
}

#[test]
fn a_grammar_with_no_parser_gets_its_page_with_each_tree() {
    let grammar = case(AMBIGUOUS);
    grammar.write("input.txt", "a + a + a");
    let page = grammar.run("report -o - --input input.txt").fine();
    assert!(page.contains("class=\"clash\"") && page.contains("has two trees"));
    assert_eq!(page.matches("class=\"tree\"").count(), 2);
}

#[test]
fn a_refused_input_is_shown_and_fails_the_command() {
    let said = case(EXPRESSIONS).run("report -o - --input id+");
    assert!(said.code == 1 && said.stdout.contains("unexpected end of input"), "{}", said.stderr);
}

#[test]
fn joint_rules_come_with_their_legend() {
    let page = case(JOINT).run("report -o -").quiet();
    assert!(page.contains("reads A and B") && page.contains("has been read"));
}

#[test]
fn a_backtick_terminal_is_shown_as_code() {
    let page = case("S → ` a | ` b\n").run("report -o -").fine();
    assert!(page.contains("<code>S → ` a</code>") && page.contains("<code>`</code>"), "{page}");
}
