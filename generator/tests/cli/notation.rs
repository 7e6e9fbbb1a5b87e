//! Grammars as people type, save and paste them.

use crate::run::{EXPRESSIONS, case, productions};

const WITHOUT_RECURSION: &str = "E → T E'\nE' → + T E' | ε\nT → F T'\nT' → * F T' | ε\nF → ( E ) | id\n";

#[track_caller]
fn reads_as_expressions(saved: impl AsRef<[u8]>) {
    let printed = case(saved).run("transform --method paull").quiet();
    assert_eq!(productions(&printed), productions(WITHOUT_RECURSION));
}

/// The grammar printed with nothing done to it.
#[track_caller]
fn echo(grammar: &str) -> String {
    let printed = case(grammar).run("transform --method none").quiet();
    assert_eq!(case(&printed).run("transform --method none").quiet(), printed, "it reads back");
    printed
}

#[test]
fn every_way_of_typing_gives_the_same_grammar() {
    for text in [
        "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n",
        "E→E+T|T\nT→T*F|F\nF→(E)|id\n",
        "E->E+T|T\nT-->T*F|F\nF–>(E)|id",
        "<E> ::= <E> \"+\" <T> | <T>\n<T> ::= <T> '*' <F> | <F>\n<F> ::= \"(\" <E> \")\" | 'id'",
        "⟨E⟩ ::= ⟨E⟩+⟨T⟩ | ⟨T⟩\n⟨T⟩ ::= ⟨T⟩ ‘*’ ⟨F⟩ | ⟨F⟩\n⟨F⟩ ::= “(” ⟨E⟩ “)” | “id”",
        "E → E + T\nE → T\n\nT → T * F\n\t| F\n\n\nF → (E)\n  | id",
        "E → E +\n    T |\nT\nT → T * F\n  → F\nF →\n  ( E ) | id",
        "# sums\nE → E + T | T\n// products\nT → T * F | F\nF → ( E ) | id\n",
        "E\u{a0}⟶\u{a0}E + T ∣ T\nT ⟶ T\u{200b} * F ∣ F\n\u{feff}F ⟶ ( E ) ∣ id\n",
        "%compact\n%token id\nE → E+T / T\nT → T*F / F\nF → (E) / id\n",
        "%compact\n%token id\nE → TE′\nE’ → +TE' | ϵ\nT → FT′\nT′ → *FT′ | epsilon\nF → (E) | id\n",
    ] {
        reads_as_expressions(text);
    }
}

#[test]
fn every_way_of_saving_gives_the_same_grammar() {
    let notepad = format!("\u{feff}{}", EXPRESSIONS.replace('\n', "\r\n"));
    reads_as_expressions(&notepad);
    reads_as_expressions(EXPRESSIONS.replace('\n', "\r"));
    reads_as_expressions(notepad.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    reads_as_expressions(EXPRESSIONS.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>());
    reads_as_expressions([b"# r\xe8gles\n", EXPRESSIONS.replace('→', "->").as_bytes()].concat());
}

#[test]
fn where_it_is_unclear_the_message_names_the_cause() {
    for (text, cause) in [
        ("S → aSb | ε\n".as_bytes(), "%compact"),
        ("S → S a / b\n".as_bytes(), "%compact"),
        (format!("Exercise 3\n{EXPRESSIONS}").as_bytes(), "Exercise 3"),
        (format!("{EXPRESSIONS}Page 2").as_bytes(), "Page 2"),
        ("A → B r\nB → C d\nC → A t\n".as_bytes(), "A → B"),
        (b"E -> E \xd7 a | a\n", "Windows-1252"),
        (b"E ? E + a | a\n", "UTF-8"),
    ] {
        let said = case(text).run("check").stderr;
        assert!(said.contains(cause), "{said}");
    }
}

#[test]
fn ordinary_grammars_draw_no_warning() {
    for text in [
        "E → E / T\nE → T\nT → True | False | NUM",
        "Print → print Items\nItems → Items item | ε",
        "items → items item | item",
        "S → a # b | id < S >",
        "Term → λ x . Term | x",
    ] {
        case(text).run("check").quiet();
    }
}

#[test]
fn symbols_split_as_the_manual_says() {
    assert_eq!(echo("E → E||a | E<=b | (([c]));,"), "E → E \"||\" a | E <= b | ( ( [ c ] ) ) ; ,\n");
    assert_eq!(echo("stmt-list → stmt-list a-b | %empty | ''"), "stmt-list → stmt-list a - b | ε | ε\n");
    assert_eq!(echo("<if> ::= if <a b>\n<a b> ::= x"), "if → \"if\" <a b>\n<a b> → x\n");
    assert_eq!(echo("T ::= a -> T | a |> a"), "T → a \"->\" T | a \"|>\" a\n");
    assert_eq!(echo("%compact\nS → aS″b | 'xy'\nS'' → ε"), "S → a S'' b | xy\nS'' → ε\n");
}

#[test]
fn awkward_terminals_are_quoted_and_read_back() {
    let grammar =
        r##"S → "|" "ε" "S" "→" "#" '"' "'" "\\n" \ "a b" "\n" "$" "%prec" "<S>" "((" "\u{7}" "x′""##;
    assert_eq!(echo(grammar).trim_end(), grammar.replace("'\"'", r#""\"""#));
    assert_eq!(echo("%actions\nS → '{' {print('}')} '}'"), "%actions\nS → \"{\" {print('}')} \"}\"\n");
}

#[test]
fn directives_are_printed_and_read_back() {
    let grammar = "%start S T\n%token num r\"[0-9]+\"\n%token hex r\"[0-9a-f]+\"\n%token text r#\"\"[^\"]*\"\"#\n\
        %skip r\";.*\"\n%prefer num\n%greedy else\nS → num \"num\" else hex\nT → text\n";
    assert_eq!(echo(grammar), grammar);
    let tree = case(grammar).tree("12 num ; remark\nelse 1f");
    assert_eq!(tree.unwrap(), r#"(S "12" "num" "else" "1f")"#);
    assert_eq!(case(grammar).run_on("parse --start T", "\"é\"").fine(), "(T \"\\\"é\\\"\")\n");
}

#[test]
fn a_line_break_can_be_a_token() {
    let lines = case("%token end r\"\\n\"\nLines → Lines x end | ε");
    assert_eq!(lines.tree("x  \n x\n").unwrap(), r#"(Lines (Lines (Lines) "x" "\n") "x" "\n")"#);
}

#[test]
fn a_keyword_beats_a_preferred_pattern() {
    let grammar = case("%token id r\"[a-z]+\"\n%token any r\"\\w+\"\n%prefer id\nS → if id any");
    assert!(grammar.tree("if x 1").is_some());
    assert_eq!(grammar.tree("if if 1"), None);
}
