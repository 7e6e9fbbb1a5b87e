//! `%import`, through each command and the language server.

use serde_json::{Value, json};

use crate::editor::Editor;
use crate::run::{Case, case};

const EXPR: &str = "%import \"names.grammar\"\n%left +\n%end EOF\n%describe unused \"nothing\"\n%transparent unused\n\
    whole = expr EOF .\nexpr = expr ( \"+\" | \"*\" ) expr | atom .\natom = Name .\nunused = \"while\" .\n%left *\n";
const NAMES: &str = "%token Name r\"[a-z]+\"\n%token Int r\"[0-9]+\"\n";

fn importing(grammar: &str) -> Case {
    let files = case(grammar);
    files.write("lib/expr.ebnf", EXPR);
    files.write("lib/names.grammar", NAMES);
    files
}

fn tree(grammar: &Case, input: &str) -> String {
    grammar.run_on("parse", input).quiet().trim_end().replace('"', "")
}

#[test]
fn the_importing_file_has_the_start_and_replaces_rules_tokens_and_levels() {
    let grammar = importing("%import \"lib/expr.ebnf\"\ns = expr .\natom = Int | Name .\n");
    assert_eq!(tree(&grammar, "1 + while"), "(s (expr (expr (atom 1)) + (expr (atom while))))");
    let grammar = importing("%import \"lib/expr.ebnf\"\n%token Name r\"[A-Z]\"\n%right +\ns = expr .\n");
    let right =
        "(s (expr (expr (expr (atom A)) + (expr (expr (atom B)) + (expr (atom C)))) * (expr (atom D))))";
    assert_eq!((tree(&grammar, "A + B + C * D"), grammar.tree("a")), (right.into(), None));
    let grammar = importing("%import \"lib/expr.ebnf\"\ns = expr .\nName = \"x\" \"y\" .\n");
    assert_eq!(tree(&grammar, "x y"), "(s (expr (atom (Name x y))))");
    assert_eq!(tree(&importing("%import \"lib/expr.ebnf\"\n"), "a"), "(whole (expr (atom a)))");
}

#[test]
fn levels_stand_where_their_file_is_imported() {
    let rules = "s = expr .\nexpr = expr ( \"+\" | \"*\" | \"<\" ) expr | Name .\n";
    let [loose, tight] = ["%left <\n%import \"lib/expr.ebnf\"\n", "%import \"lib/expr.ebnf\"\n%left <\n"]
        .map(|head| tree(&importing(&format!("{head}{rules}")), "a * b < c").replace("(expr ", "("));
    assert_eq!([loose, tight], ["(s (((a) * (b)) < (c)))", "(s ((a) * ((b) < (c))))"]);
}

#[test]
fn a_file_is_read_once_and_in_its_own_notation() {
    let grammar = importing(
        "%import \"lib/expr.ebnf\"\n%import \"./lib/../lib/names.grammar\"\n%import \"pair.ebnf\"\nS → [ name-pair ] expr\n",
    );
    grammar.write("pair.ebnf", "%import \"lib/names.grammar\"\nname-pair = Int [ Int ] .\n");
    assert_eq!(tree(&grammar, "[ 1 ] a"), "(S [ (name-pair 1) ] (expr (atom a)))");
    // By itself the file would be split at the hyphen.
    grammar.run("fmt").quiet();
    assert!(grammar.read("case.grammar").ends_with("S → [ name-pair ] expr\n"));
    let flat = case(grammar.run("transform --method none").quiet());
    assert!(flat.tree("[ 1 2 ] a + b").is_some());
}

#[test]
fn lalrpops_notation_imports_rules_macros_and_terminals() {
    let grammar = case(
        "#[import = \"list.grammar\"]\ngrammar;\npub Top: usize = \"(\" <List<Item>> \")\" => <>.len();\nItem = { N, \"x\" };\n",
    );
    grammar.write(
        "list.grammar",
        "use std::vec::Vec;\r\ngrammar;\r\nmatch { r\"[0-9]+\" => N, \",\" }\r\npub Own = \"own\";\r\nItem = \"y\";\r\n\
         List<T>: Vec<T> = <mut all:(<T> \",\")*> <last:T> => { all.push(last); all };\r\n",
    );
    assert_eq!(
        (tree(&grammar, "(1, x)"), grammar.tree("(y)")),
        ("(Top ( (List<Item> (Item 1) , (Item x)) ))".into(), None)
    );
    let code = grammar.run("generate").quiet();
    assert!(code.contains("all.push(last); all } // list.grammar:6") && !code.contains("OwnParser"));
}

#[test]
fn a_mistake_in_an_imported_file_has_its_own_place() {
    let grammar = importing("%import \"bad.ebnf\"\ns = t .\n");
    grammar.write("bad.ebnf", "\u{feff}\r\nt = ( \"x\" .\r\n");
    let said = grammar.run("check --json");
    let first = &said.json()["diagnostics"][0];
    assert_eq!(
        [&first["file"], &first["line"], &first["labels"][0]["start"]],
        [&json!("bad.ebnf"), &json!(2), &json!(9)]
    );
    said.fails(1, "--> bad.ebnf:2:5");
    importing("%import \"lib\"\ns = t .\n").run("check").fails(1, "it is not a regular file");
    importing("%import \"case.grammar\"\ns = t .\n").run("fmt").fails(1, "`case.grammar` imports itself");
    importing("%import \"lib/expr.ebnf\"\n")
        .run("generate -o lib/expr.ebnf")
        .fails(2, "is the grammar itself");
}

#[test]
fn endless_imports_meet_a_limit() {
    let grammar = case("%import \"0.ebnf\"\ns = \"x\" .\n");
    (0..100).for_each(|nth| grammar.write(&format!("{nth}.ebnf"), format!("%import \"{}.ebnf\"\n", nth + 1)));
    grammar.run("check").fails(1, "nests more than 64 levels");
    grammar.run("check --limit file_bytes=200").fails(1, "larger than 200 bytes together");
}

#[test]
fn the_language_server_crosses_files() {
    let (files, mut editor) = (importing(""), Editor::with(""));
    files.write("a folder/atoms.ebnf", "atom = \"n\" .\n");
    let folder = format!("file://{}/a%20folder", files.folder.path().display());
    let (main, atoms) = (format!("{folder}/main.ebnf"), format!("{folder}/atoms.ebnf"));
    let open = |editor: &mut Editor, uri: &str, text: &str| {
        let document = json!({ "uri": uri, "languageId": "unleft", "version": 1, "text": text });
        editor.notify("textDocument/didOpen", json!({ "textDocument": document }));
    };
    let diagnostics = |editor: &mut Editor| {
        editor.receive(|message| message["params"]["uri"] == main)["params"]["diagnostics"].take()
    };
    open(&mut editor, &main, "%import \"atoms.ebnf\"\nlist = { atom } .\n");
    assert_eq!(diagnostics(&mut editor), json!([]));

    let at_atom = json!({ "textDocument": { "uri": main }, "position": { "line": 1, "character": 10 }, "newName": "item" });
    let mut ask =
        |method: &str| editor.ask(&format!("textDocument/{method}"), at_atom.clone())["result"].take();
    let first_word = json!({ "start": { "line": 0, "character": 0 }, "end": { "line": 0, "character": 4 } });
    assert_eq!(ask("definition"), json!([{ "uri": atoms, "range": first_word }]));
    let changes = ask("rename")["changes"].take();
    assert_eq!((&changes[&atoms][0]["range"], &changes[&main][0]["newText"]), (&first_word, &json!("item")));
    assert_eq!(ask("documentSymbol").as_array().map(Vec::len), Some(1));
    assert!(ask("completion").as_array().unwrap().iter().any(|item| item["label"] == "atom"));

    // What the editor has counts, until it is closed.
    open(&mut editor, &atoms, "\natom = ( \"n\" .\n");
    let said = diagnostics(&mut editor)[0].take();
    let related = &said["relatedInformation"][0]["location"];
    assert_eq!(
        [&said["range"]["start"]["line"], &related["range"]["start"]["line"], &related["uri"]],
        [&json!(0), &json!(1), &json!(atoms)]
    );
    editor.notify("textDocument/didClose", json!({ "textDocument": { "uri": atoms } }));
    assert_eq!(diagnostics(&mut editor), Value::Array(Vec::new()));
}
