//! How soon the language server's diagnostics follow an edit.

use std::error::Error;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Command, Stdio};
use std::time::Instant;

use serde_json::{Value, json};
use unleft_bench::large::Language;
use unleft_bench::measure::{print_header, print_row};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const ROUNDS: usize = 25;
const URI: &str = "file:///large.grammar";

/// What is added to the grammar, and whether that leaves it a parser.
const EDITS: [(&str, &str, bool); 4] = [
    ("A comment", "// remark", true),
    ("Half a rule", "Half = (", false),
    ("An unknown name", "pub Unknown = Nothing;", false),
    ("An ambiguous rule", r#"pub Twice: () = { Twice Twice => (), "(" => () };"#, false),
];

fn main() -> Result<()> {
    let mut command = Command::new(env!("CARGO"));
    command.args(["run", "--quiet", "--release", "-p", "unleft", "--", "lsp"]);
    let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let mut input = server.stdin.take().ok_or("no pipe")?;
    let mut output = BufReader::new(server.stdout.take().ok_or("no pipe")?);
    let mut exchange = |message: Value| -> Result<Value> {
        let body = message.to_string();
        input.write_all(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())?;
        let mut header = String::new();
        output.read_line(&mut header)?;
        let mut body = vec![0; header.trim_start_matches("Content-Length: ").trim().parse::<usize>()? + 2];
        output.read_exact(&mut body)?;
        Ok(serde_json::from_slice(&body)?)
    };
    let Language { grammar, productions, .. } = Language::new(700);
    exchange(json!({ "id": 0, "method": "initialize" }))?;
    let opened = json!({ "uri": URI, "languageId": "unleft", "version": 0, "text": grammar });
    exchange(json!({ "method": "textDocument/didOpen", "params": { "textDocument": opened } }))?;

    print_header(&[&format!("Added to {productions} productions"), "Median ms", "Worst"]);
    for (name, added, has_parser) in EDITS {
        let mut times = Vec::new();
        for version in 1..=ROUNDS {
            let change = json!({
                "textDocument": { "uri": URI, "version": version },
                "contentChanges": [{ "text": format!("{grammar}{}{added}\n", "\n".repeat(version)) }],
            });
            let start = Instant::now();
            let published = exchange(json!({ "method": "textDocument/didChange", "params": change }))?;
            times.push(start.elapsed());
            let diagnostics = published["params"]["diagnostics"].as_array().ok_or("no diagnostics")?;
            assert_eq!(diagnostics.iter().all(|each| each["severity"] != 1), has_parser, "{name}");
        }
        times.sort();
        print_row(name, [times[ROUNDS / 2], times[ROUNDS - 1]].map(|time| time.as_millis().to_string()));
    }
    drop(input);
    server.wait()?;
    Ok(())
}
