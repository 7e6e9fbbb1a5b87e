//! An editor's side of the language server protocol, over real pipes.

use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};

pub const URI: &str = "file:///nowhere/case.grammar";

pub struct Editor {
    server: Child,
    output: BufReader<ChildStdout>,
    /// What has come while something else was awaited.
    unread: VecDeque<Value>,
    requests: i64,
    pub version: i64,
    pub text: String,
}

impl Editor {
    /// Before `initialize`.
    pub fn start() -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_unleft"));
        let mut server = command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let output = BufReader::new(server.stdout.take().unwrap());
        Self { server, output, unread: VecDeque::new(), requests: 0, version: 1, text: String::new() }
    }

    pub fn with(text: &str) -> Self {
        Self::able_to(json!({}), text)
    }

    pub fn able_to(capabilities: Value, text: &str) -> Self {
        let mut editor = Self::start();
        assert_eq!(
            editor.ask("initialize", json!({ "capabilities": capabilities }))["result"]["serverInfo"]["name"],
            "unleft"
        );
        editor.notify("initialized", json!({}));
        editor.notify(
            "textDocument/didOpen",
            json!({ "textDocument": { "uri": URI, "languageId": "unleft", "version": 1, "text": text } }),
        );
        editor.text = text.into();
        editor
    }

    pub fn write(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn send(&mut self, body: &str) {
        self.write(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    pub fn notify(&mut self, method: &str, parameters: Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": parameters }).to_string());
    }

    pub fn request(&mut self, method: &str, parameters: Value) -> i64 {
        self.requests += 1;
        self.send(
            &json!({ "jsonrpc": "2.0", "id": self.requests, "method": method, "params": parameters })
                .to_string(),
        );
        self.requests
    }

    /// The first message of which `is_wanted` holds.
    pub fn receive(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        while !self.unread.iter().any(&is_wanted) {
            let mut header = String::new();
            self.output.read_line(&mut header).unwrap();
            let length: usize = header
                .strip_prefix("Content-Length: ")
                .expect("the server has ended")
                .trim()
                .parse()
                .unwrap();
            let mut body = vec![0; length + 2];
            self.output.read_exact(&mut body).unwrap();
            self.unread.push_back(serde_json::from_slice(&body).unwrap());
        }
        self.unread.remove(self.unread.iter().position(is_wanted).unwrap()).unwrap()
    }

    pub fn has_received(&self, is_wanted: impl Fn(&Value) -> bool) -> bool {
        self.unread.iter().any(is_wanted)
    }

    pub fn ask(&mut self, method: &str, parameters: Value) -> Value {
        let id = self.request(method, parameters);
        self.receive(|message| message["id"] == id)
    }

    /// The parameters of any request about the place before the first `‸` of `marked`, which is part of the text.
    pub fn at(&self, marked: &str) -> Value {
        let offset = self.text.find(&marked.replace('‸', "")).unwrap() + marked.find('‸').unwrap_or(0);
        let position = self.position(offset);
        json!({
            "textDocument": { "uri": URI },
            "position": position,
            "range": { "start": position, "end": position },
            "context": { "includeDeclaration": true, "diagnostics": [], "triggerKind": 1 },
            "options": { "tabSize": 2, "insertSpaces": true },
        })
    }

    #[track_caller]
    pub fn result(&mut self, method: &str, marked: &str) -> Value {
        let answer = self.ask(&format!("textDocument/{method}"), self.at(marked));
        answer.get("result").unwrap_or_else(|| panic!("{answer}")).clone()
    }

    /// The reason, if it is refused.
    pub fn rename(&mut self, marked: &str, name: &str) -> Result<(), String> {
        let mut parameters = self.at(marked);
        parameters["newName"] = name.into();
        let answer = self.ask("textDocument/rename", parameters);
        answer["error"]["message"].as_str().map_or(Ok(()), |reason| Err(reason.to_owned()))?;
        self.apply(&answer["result"]["changes"][URI]);
        Ok(())
    }

    fn position(&self, offset: usize) -> Value {
        let line = self.text[..offset].rsplit('\n').next().unwrap();
        json!({ "line": self.text[..offset].matches('\n').count(), "character": line.encode_utf16().count() })
    }

    fn offset(&self, position: &Value) -> usize {
        (0..=self.text.len())
            .find(|&at| self.text.is_char_boundary(at) && self.position(at) == *position)
            .unwrap()
    }

    pub fn slice(&self, range: &Value) -> &str {
        &self.text[self.offset(&range["start"])..self.offset(&range["end"])]
    }

    /// Each goes to the server as a change of its own range.
    pub fn apply(&mut self, edits: &Value) {
        let mut edits = edits.as_array().unwrap().clone();
        edits.sort_by_key(|edit| self.offset(&edit["range"]["start"]));
        let changes = edits.iter().rev().map(|edit| {
            let range = self.offset(&edit["range"]["start"])..self.offset(&edit["range"]["end"]);
            self.text.replace_range(range, edit["newText"].as_str().unwrap());
            json!({ "range": edit["range"], "text": edit["newText"] })
        });
        let changes = Value::from_iter(changes);
        self.change(changes);
    }

    pub fn retype(&mut self, text: &str) {
        self.text = text.into();
        self.change(json!([{ "text": text }]));
    }

    pub fn change(&mut self, changes: Value) {
        self.version += 1;
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": { "uri": URI, "version": self.version }, "contentChanges": changes }),
        );
    }

    /// Those of the present version.
    pub fn diagnostics(&mut self) -> Vec<Value> {
        let version = self.version;
        self.receive(|message| message["params"]["version"] == version)["params"]["diagnostics"]
            .as_array()
            .unwrap()
            .clone()
    }

    /// Applies the quick fix whose title holds `words`.
    #[track_caller]
    pub fn fix(&mut self, marked: &str, words: &str) {
        let actions = self.result("codeAction", marked);
        let action = actions
            .as_array()
            .unwrap()
            .iter()
            .find(|action| action["title"].as_str().unwrap().contains(words));
        self.apply(&action.unwrap_or_else(|| panic!("{actions}"))["edit"]["changes"][URI]);
    }

    pub fn exit_status(mut self) -> Option<i32> {
        self.notify("exit", Value::Null);
        self.server.wait().unwrap().code()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        // The end of its input ends it.
        self.server.wait().unwrap();
    }
}
