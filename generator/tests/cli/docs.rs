//! Each `console` block of the manual shows what its commands print.
//!
//! `$ cat NAME` makes the file that it shows. `UNLEFT_BLESS=1` rewrites the output in the pages.

use std::fs::{self, File};
use std::path::Path;

use crate::run::{Case, case};

/// The output of `[echo '…' | ]unleft …`, both streams as a terminal would show them.
fn output(folder: &Case, line: &str) -> String {
    let piped = line.strip_prefix("echo '").and_then(|rest| rest.split_once("' | "));
    let (input, command) =
        piped.map_or((String::new(), line), |(input, command)| (format!("{input}\n"), command));
    let parts = command.strip_prefix("unleft ").expect(line).split('\'').enumerate();
    let words = parts.flat_map(
        |(index, part)| if index % 2 == 1 { vec![part] } else { part.split_whitespace().collect() },
    );
    let screen = File::create(folder.folder.path().join("screen")).unwrap();
    folder.command(&input).args(words).stdout(screen.try_clone().unwrap()).stderr(screen).status().unwrap();
    let shown = folder.read("screen");
    if shown.is_empty() { shown } else { format!("{}\n", shown.trim_end()) }
}

fn replayed(folder: &Case, block: &str) -> String {
    let mut replayed = String::new();
    // The last line of a trace also begins with `$`, but has more blanks after it.
    let marked = block.replace("\n$  ", "\n");
    for entry in marked.strip_prefix("$ ").expect(block).split("\n$ ") {
        let (line, shown) = entry.split_once('\n').unwrap_or((entry, ""));
        replayed += &format!("$ {line}\n");
        if let Some(name) = line.strip_prefix("cat ") {
            folder.write(name, format!("{shown}\n"));
            replayed += &folder.read(name);
        } else {
            replayed += &output(folder, line);
        }
    }
    replayed
}

#[test]
fn the_manual_shows_what_the_command_prints() {
    const OPENING: &str = "```console\n";
    for name in [
        "tutorial.md",
        "ebnf.md",
        "ast.md",
        "imports.md",
        "tokens.md",
        "errors.md",
        "textbook.md",
        "yacc.md",
        "command-line.md",
        "editors.md",
        "architecture.md",
    ] {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs").join(name);
        let (page, folder) = (fs::read_to_string(&path).unwrap().replace("\r\n", "\n"), case(""));
        let mut parts = page.split(OPENING);
        let mut fresh = parts.next().unwrap().to_string();
        for part in parts {
            let (block, rest) = part.split_once("\n```").unwrap();
            fresh += &format!("{OPENING}{}```{rest}", replayed(&folder, block));
        }
        if std::env::var_os("UNLEFT_BLESS").is_some() {
            fs::write(path, fresh).unwrap();
        } else {
            assert!(page.contains(OPENING) && fresh == page, "{name} should now read:\n{fresh}");
        }
    }
}
