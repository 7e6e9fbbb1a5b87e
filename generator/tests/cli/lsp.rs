//! `unleft lsp`

use serde_json::{Value, json};

use crate::editor::{Editor, URI};

fn each(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().unwrap().iter()
}

fn names<'v>(list: &'v Value, key: &str) -> Vec<&'v str> {
    each(list).map(|entry| entry[key].as_str().unwrap()).collect()
}

fn lines(places: &Value) -> Vec<u64> {
    each(places).map(|place| place["range"]["start"]["line"].as_u64().unwrap()).collect()
}

#[test]
fn a_whole_visit_with_a_mark_crlf_and_wide_characters() {
    let mut editor = Editor::with("\u{feff}Sum→Sum \"𝜀\" Sum|Trem\r\nTerm → n\r\n");
    let diagnostics = editor.diagnostics();
    let misspelt = diagnostics.iter().find(|each| each["code"] == "U253").unwrap();
    assert_eq!((editor.slice(&misspelt["range"]), &misspelt["severity"]), ("Trem", &json!(2)));

    editor.fix("Trem", "did you mean `Term`");
    assert_eq!(editor.diagnostics()[0]["code"], "U403");
    editor.fix("Sum \"𝜀\"", "%left");
    assert_eq!(editor.diagnostics(), [] as [Value; 0]);

    let definition = editor.result("definition", "|Te‸rm");
    assert_eq!((editor.slice(&definition[0]["range"]), lines(&definition)), ("Term", vec![2]));
    assert_eq!(lines(&editor.result("references", "Sum‸|")), [1, 1, 1]);
    assert_eq!(names(&editor.result("documentSymbol", ""), "name"), ["Sum", "Term"]);
    let hover = editor.result("hover", "Sum→");
    for fact in [
        "FIRST: `n`",
        "FOLLOW: `\"𝜀\" $`",
        "Recursion: immediate left, right",
        "sentence: `n`",
        "Sum → Sum₁ Sum'",
    ] {
        assert!(hover["contents"]["value"].as_str().unwrap().contains(fact), "{fact}: {hover}");
    }

    editor.rename("Term →", "Größe").unwrap();
    let layout = editor.result("formatting", "");
    editor.apply(&layout);
    assert_eq!(editor.text, "\u{feff}%left \"𝜀\"\r\nSum   → Sum \"𝜀\" Sum | Größe\r\nGröße → n\r\n");
    assert_eq!((editor.diagnostics(), editor.result("formatting", "")), (vec![], json!([])));
    let tokens = editor.result("semanticTokens/full", "");
    assert_eq!(tokens["data"].as_array().unwrap()[..15], [0, 1, 5, 1, 0, 0, 6, 4, 5, 0, 1, 0, 3, 2, 1]);

    editor.notify("textDocument/didClose", json!({ "textDocument": { "uri": URI } }));
    assert_eq!(editor.diagnostics(), [] as [Value; 0]);
    assert_eq!(editor.ask("shutdown", Value::Null).get("result"), Some(&Value::Null));
    assert_eq!(editor.exit_status(), Some(0));
}

#[test]
fn ebnf_and_greed_have_quick_fixes() {
    let mut editor = Editor::with(
        "list ::= item { \",\" item }\nitem ::= \"if\" item | \"if\" item \"else\" item | \"x\"\n",
    );
    editor.fix("{", "%ebnf");
    editor.fix("\"else\"", "%greedy");
    assert_eq!(editor.diagnostics(), [] as [Value; 0]);
    assert!(editor.text.starts_with("%greedy \"else\"\n%ebnf\n"), "{}", editor.text);
}

const TYPED: &str = r#"grammar;
match { "+" => PLUS, _ }
pub Expr: Box<Expr> = {
    <l:Expr> PLUS <r:Term> => Expr::add(l, r),
    Term,
};
Term: Box<Expr> = {
    "(" <List<Expr>> ")" => Expr::list(<>),
    "-" <e:Expr> "." => e,
    "n" => Expr::leaf(),
};
List<Term> = <Term+>;
"#;

#[test]
fn a_rename_passes_over_rust_and_parameters_whatever_is_broken() {
    for (sound, broken) in [
        ("", ""),
        ("list(<>),", "list(<>,"),
        ("list(<>),", "list(<>)"),
        ("\"(\" <", "\"( <"),
        ("<r:Term>", "<r:Term"),
        ("PLUS, _", "PLUS _"),
        ("Term,\n};", "Term,\n"),
    ] {
        let text = TYPED.replacen(sound, broken, 1);
        let mut editor = Editor::with(&text);
        assert_eq!(editor.diagnostics().is_empty(), sound.is_empty(), "{text}");
        assert_eq!(
            names(&editor.result("documentSymbol", ""), "name"),
            ["PLUS", "Expr", "Term", "List"],
            "{text}"
        );
        editor.rename("<l:‸Expr", "Sum").unwrap();
        editor.rename("> ‸PLUS <", "ADD").unwrap();
        editor.rename("<‸Term+", "T").unwrap();
        // Nothing is known of the rest of a line with an open quote.
        let list = if broken.starts_with('"') { "List<Expr>" } else { "List<Sum>" };
        let wanted =
            text.replace("pub Expr", "pub Sum").replace(":Expr>", ":Sum>").replace("List<Expr>", list);
        assert_eq!(editor.text, wanted.replace("PLUS", "ADD").replace("List<Term> = <Term", "List<T> = <T"));
    }
}

#[test]
fn a_rename_that_would_change_the_language_is_refused() {
    let mut editor = Editor::with("%token num r\"[0-9]+\"\n<a list> → <a list> , num | item\nB → b\n");
    assert!(editor.rename("item", "other").unwrap_err().contains("nothing defines `item`"));
    for taken in ["item", "num", "B"] {
        assert!(editor.rename("<a list>", taken).is_err(), "{taken}");
    }
    for unfit in ["", "a b", "+", "\"x\""] {
        assert!(editor.rename("B →", unfit).is_err(), "{unfit}");
    }
    editor.rename("<a list>", "two words").unwrap();
    editor.rename(", ‸num", "int").unwrap();
    assert_eq!(editor.text, "%token int r\"[0-9]+\"\n<two words> → <two words> , int | item\nB → b\n");
    editor.retype(TYPED);
    assert!(editor.rename("Term,", "match").is_err() && editor.rename("Term,", "Expr").is_err());
}

#[test]
fn hover_has_the_type_and_outlasts_a_mistake() {
    let mut editor = Editor::with(TYPED);
    let hover = |editor: &mut Editor, marked| {
        editor.result("hover", marked)["contents"]["value"].as_str().unwrap().to_owned()
    };
    assert!(hover(&mut editor, "Term,").contains("Term: Box<Expr>"));
    assert!(hover(&mut editor, "List<Term>").contains("List<Expr>: "));
    editor.retype(&TYPED.replace("=> e,", "=> (e,"));
    assert!(hover(&mut editor, "Term,").ends_with("before the file had its mistakes."));
    assert_eq!(editor.ask("textDocument/formatting", editor.at(""))["error"]["code"], -32803);
    editor.retype("grammar;\npub A = \"a\";\nA = \"b\";\n");
    let related = &editor.diagnostics()[0]["relatedInformation"][0]["location"];
    assert_eq!((&related["uri"], &related["range"]["start"]["line"]), (&json!(URI), &json!(1)));
}

#[test]
fn completion_replaces_what_has_been_typed_in_a_broken_file() {
    let mut editor = Editor::with("%le\nif-statement = ( \"if\" if-st\nblock = { if-statement .\n");
    for (marked, label, typed) in
        [("%le‸", "%left", "%le"), ("\" if-st‸", "if-statement", "if-st"), ("( ‸", "block", "")]
    {
        let items = editor.result("completion", marked);
        let item = each(&items).find(|item| item["label"] == label).unwrap();
        assert_eq!(editor.slice(&item["textEdit"]["range"]), typed);
    }
    assert_eq!(lines(&editor.result("references", "{ ‸if")), [1, 2]);
}

#[test]
fn a_slow_analysis_holds_up_neither_requests_nor_the_next_edit() {
    // Its lexer takes as much work as the limit allows.
    let mut editor = Editor::with("%token t r\"[ab]*a[ab]{20}\"\nS → t\n");
    let hover = editor.request("textDocument/hover", editor.at("S →"));
    assert_eq!(names(&editor.result("documentSymbol", ""), "name"), ["t", "S"]);
    editor.retype("S → a\n");
    assert_eq!(editor.diagnostics(), [] as [Value; 0]);
    // Unless the first analysis had ended before the edit came, its text gets neither diagnostics nor a hover.
    let is_superseded = editor.receive(|message| message["id"] == hover)["error"]["code"] == -32801;
    assert_ne!(is_superseded, editor.has_received(|message| message["params"]["version"] == 1));
}

#[test]
fn no_message_ends_the_server() {
    let mut early = Editor::start();
    assert_eq!(early.ask("textDocument/hover", json!({}))["error"]["code"], -32002);
    assert_eq!(early.exit_status(), Some(1));

    let mut editor = Editor::with("S → a\n");
    let code = |editor: &mut Editor| {
        editor.receive(|message| message.get("error").is_some())["error"]["code"].clone()
    };
    for (body, wanted) in [
        ("{", -32700),
        ("", -32700),
        (&"[".repeat(9999), -32700),
        ("[]", -32600),
        (r#"{"id":7}"#, -32600),
        (r#"{"id":1.5,"method":"x"}"#, -32600),
        (r#"{"id":"a","method":"x"}"#, -32601),
        (r#"{"id":"b","method":"textDocument/rename"}"#, -32602),
    ] {
        editor.send(body);
        assert_eq!(code(&mut editor), wanted, "{body}");
    }
    for bytes in [
        &b"hello\r\n\r\n"[..],
        b"Content-Length: x\r\n\r\n",
        b"Content-Length: 99999999999\r\n\r\n",
        b"Content-Length: 2\r\n\r\n\xff\xfe{}",
    ] {
        editor.write(bytes);
        assert_eq!(code(&mut editor), -32700);
    }
    editor.notify("textDocument/didChange", json!({ "textDocument": 1 }));
    assert_eq!(editor.receive(|message| message["method"] == "window/logMessage")["params"]["type"], 1);
    let far = json!({ "line": 99, "character": 99 });
    assert_eq!(
        editor.ask("textDocument/definition", json!({ "textDocument": { "uri": URI }, "position": far }))["result"],
        json!([])
    );
    assert_eq!(names(&editor.result("documentSymbol", ""), "name"), ["S"]);
}

#[test]
fn a_batch_of_many_changes_is_one_pass() {
    const RULES: usize = 15_000;
    let mut editor = Editor::with(&"S → a\n".repeat(RULES));
    // Rebuilding the text for each of these would take minutes.
    let changes = (0..RULES).rev().flat_map(|line| [(line, 5, " b"), (line, 1, "ub")]).map(
        |(line, character, text)| {
            let place = json!({ "line": line, "character": character });
            json!({ "range": { "start": place, "end": place }, "text": text })
        },
    );
    editor.change(changes.collect());
    editor.text = "Sub → a b\n".repeat(RULES);
    assert_eq!(editor.result("references", "Sub →").as_array().unwrap().len(), RULES);
    assert_eq!(editor.result("formatting", ""), json!([]));
}

#[test]
fn a_lone_surrogate_keeps_the_texts_in_step_and_a_lost_change_stops_requests() {
    let mut editor = Editor::with("S → A B\nA → a\nB → b\n");
    let start = json!({ "line": 0, "character": 4 });
    let change = json!({ "range": { "start": start, "end": start }, "text": "'HALF' " });
    let parameters = json!({ "textDocument": { "uri": URI, "version": 2 }, "contentChanges": [change] });
    let message = json!({ "jsonrpc": "2.0", "method": "textDocument/didChange", "params": parameters });
    editor.send(&message.to_string().replace("HALF", r"\\ud800\ud800\ud83d\ude00"));
    editor.text = "S → '\\ud800\u{fffd}😀' A B\nA → a\nB → b\n".into();
    editor.rename("‸B →", "C").unwrap();
    assert_eq!(editor.text, "S → '\\ud800\u{fffd}😀' A C\nA → a\nC → b\n");

    editor.change(json!([{ "range": "nowhere", "text": "D " }]));
    assert!(editor.rename("‸C →", "E").unwrap_err().contains("could not be read"));
    editor.retype("S → T\nT → t\n");
    editor.rename("‸T →", "U").unwrap();
}

#[test]
fn a_uri_that_is_not_well_formed_comes_back_as_it_was_sent() {
    let (mut editor, uri) = (Editor::with("S → a"), "file:///a [b]/größe%20|.ebnf");
    let document =
        json!({ "uri": uri, "languageId": "unleft", "version": 7, "text": "s ::= { t }\nt ::= 'a'" });
    editor.notify("textDocument/didOpen", json!({ "textDocument": document }));
    assert_eq!(editor.receive(|message| message["params"]["uri"] == uri)["params"]["diagnostics"], json!([]));
    let place =
        json!({ "textDocument": { "uri": uri }, "position": { "line": 1, "character": 0 }, "newName": "u" });
    assert_eq!(editor.ask("textDocument/definition", place.clone())["result"][0]["uri"], uri);
    assert_eq!(
        editor.ask("textDocument/rename", place)["result"]["changes"][uri].as_array().unwrap().len(),
        2
    );
}

#[test]
fn a_client_gets_only_what_it_can_take() {
    let features = json!({ "hover": { "contentFormat": ["plaintext"] }, "documentSymbol": {}, "codeAction": {}, "publishDiagnostics": {} });
    let mut editor = Editor::able_to(
        json!({ "textDocument": features }),
        "%token n r\"1\"\nS → if S\n  | if S else S | n\n",
    );
    let diagnostic = &editor.diagnostics()[0];
    assert!(
        diagnostic["relatedInformation"].is_null()
            && diagnostic["message"].as_str().unwrap().ends_with("line 3: and this"),
        "{diagnostic}"
    );
    let hover = &editor.result("hover", "S →")["contents"];
    assert!(hover["kind"] == "plaintext" && !hover["value"].as_str().unwrap().contains("```"), "{hover}");
    let symbol = &editor.result("documentSymbol", "")[0];
    assert_eq!((&symbol["location"]["uri"], &symbol["kind"]), (&json!(URI), &json!(14)));

    let command = editor.result("codeAction", "if S")[0].clone();
    assert_eq!(editor.ask("workspace/executeCommand", command.clone())["error"], Value::Null);
    let asked = editor.receive(|message| message["method"] == "workspace/applyEdit");
    editor.apply(&asked["params"]["edit"]["changes"][URI]);
    assert_eq!(editor.diagnostics(), [] as [Value; 0]);
    assert_eq!(editor.ask("workspace/executeCommand", command)["error"]["code"], -32801);
}

#[test]
fn only_the_kinds_of_action_that_are_asked_for_come() {
    let mut editor = Editor::with("S → if S | if S else S | n\n");
    for (only, count) in [("quickfix", 1), ("refactor", 0), ("source.fixAll", 0)] {
        let mut parameters = editor.at("if S");
        parameters["context"]["only"] = json!([only]);
        assert_eq!(
            editor.ask("textDocument/codeAction", parameters)["result"].as_array().unwrap().len(),
            count
        );
    }
}

#[test]
fn a_rule_that_a_yacc_action_names_is_not_renamed() {
    let mut editor =
        Editor::with("%%\nsum: term[left] '+' atom { $$ = $left + $<n>atom; };\nterm: 'n';\natom: 'n';\n");
    assert!(editor.rename("‸atom:", "unit").unwrap_err().contains("`$atom`"));
    assert!(editor.rename("‸term:", "left").unwrap_err().contains("in use"));
    editor.rename("‸term:", "first").unwrap();
}
