//! Runs the command on a grammar.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

pub const EXPRESSIONS: &str = "E → E + T | T\nT → T * F | F\nF → ( E ) | id\n";
pub const AMBIGUOUS: &str = "E → E + E | a\n";
pub const JOINT: &str = "S → A | B\nA → a A b | x\nB → a B c | y\n";

/// A folder of its own, with the grammar in `case.grammar`.
pub struct Case {
    pub folder: TempDir,
}

#[derive(Debug)]
pub struct Output {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

pub fn case(grammar: impl AsRef<[u8]>) -> Case {
    let case = Case { folder: TempDir::new().unwrap() };
    case.write("case.grammar", grammar);
    case
}

impl Case {
    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.folder.path().join(name)).unwrap()
    }

    /// The command with no arguments yet, and `input` on its standard input.
    pub fn command(&self, input: &str) -> Command {
        self.write("stdin", input);
        let mut command = Command::new(env!("CARGO_BIN_EXE_unleft"));
        command.current_dir(&self.folder).stdin(File::open(self.folder.path().join("stdin")).unwrap());
        command.env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
        command
    }

    /// Runs `words` with the grammar's file after the first of them.
    pub fn run_on(&self, words: &str, input: &str) -> Output {
        let mut words = words.split(' ');
        finish(self.command(input).args(words.next()).arg("case.grammar").args(words))
    }

    pub fn run(&self, words: &str) -> Output {
        self.run_on(words, "")
    }

    pub fn verdict(&self) -> String {
        self.run("check --json").json()["verdict"].as_str().unwrap().into()
    }

    /// The text of each token of an input that is taken.
    #[track_caller]
    pub fn tokens(&self, input: &str) -> Vec<String> {
        let parsed: Value = serde_json::from_str(&self.run_on("parse --json", input).fine()).unwrap();
        let (mut pending, mut tokens) = (vec![&parsed["tree"]], Vec::new());
        while let Some(node) = pending.pop() {
            tokens.extend(node["text"].as_str().map(String::from));
            pending.extend(node["children"].as_array().into_iter().flatten().rev());
        }
        tokens
    }

    /// `None` if the input is refused.
    #[track_caller]
    pub fn tree(&self, input: &str) -> Option<String> {
        let output = self.run_on("parse", input);
        assert!(output.code == 0 || output.stderr.contains("<stdin>"), "{}", output.stderr);
        (output.code == 0).then(|| output.stdout.trim_end().into())
    }
}

/// `grammar` draws no warning, takes the `sentences`, and refuses the `others`.
#[track_caller]
pub fn assert_language(grammar: &str, sentences: &[&str], others: &[&str]) {
    assert_warned_language(grammar, &[], sentences, others);
}

/// The same, for a grammar that draws just the warnings with these `codes`.
#[track_caller]
pub fn assert_warned_language(grammar: &str, codes: &[&str], sentences: &[&str], others: &[&str]) {
    let grammar = case(grammar);
    let checked = grammar.run("check --json");
    let said = checked.json();
    let drawn = said["diagnostics"].as_array().unwrap().iter().map(|each| each["code"].as_str().unwrap());
    assert_eq!((checked.code, &Vec::from_iter(drawn)[..]), (0, codes), "{}", checked.stderr);
    sentences.iter().for_each(|text| assert!(grammar.tree(text).is_some(), "{text:?} is refused"));
    others.iter().for_each(|text| assert_eq!(grammar.tree(text), None, "{text:?} is taken"));
}

pub fn finish(command: &mut Command) -> Output {
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Output { code: output.status.code().unwrap(), stdout: text(output.stdout), stderr: text(output.stderr) }
}

impl Output {
    /// Standard output, of a run that must have gone well.
    #[track_caller]
    pub fn fine(self) -> String {
        assert_eq!(self.code, 0, "{}", self.stderr);
        self.stdout
    }

    /// As [`fine`](Self::fine), with no warning either.
    #[track_caller]
    pub fn quiet(self) -> String {
        assert_eq!(self.stderr, "");
        self.fine()
    }

    #[track_caller]
    pub fn fails(self, code: i32, mention: &str) {
        assert!(self.code == code && self.stderr.contains(mention), "{self:#?}");
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|_| panic!("{self:#?}"))
    }
}

/// The productions of a printed grammar whose terminals hold no blank.
pub fn productions(text: &str) -> BTreeSet<String> {
    let joined = text.lines().filter(|line| !line.starts_with(['#', '%'])).collect::<Vec<_>>().join("\n");
    let (mut found, mut name) = (BTreeSet::new(), "");
    for line in joined.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let alternatives = line.strip_prefix("| ").unwrap_or_else(|| {
            let (head, body) = line.split_once(" → ").unwrap();
            name = head;
            body
        });
        found.extend(alternatives.split(" | ").map(|alternative| format!("{name} → {alternative}")));
    }
    found
}

/// A JSON list of strings, in sorted order.
pub fn sorted(list: &Value) -> Vec<&str> {
    let mut words = strings(list);
    words.sort_unstable();
    words
}

/// Empty for a list that is absent.
pub fn strings(list: &Value) -> Vec<&str> {
    list.as_array().into_iter().flatten().map(|word| word.as_str().unwrap()).collect()
}
