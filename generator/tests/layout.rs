//! Imports run one way, in the order that docs/architecture.md gives.

use std::fs;
use std::path::Path;

/// Each may use those before it.
const FOLDERS: [&str; 17] = [
    "base",
    "diagnostics",
    "grammar",
    "bnf",
    "analysis",
    "notation",
    "lexer",
    "rewrite",
    "precedence",
    "steps",
    "plan",
    "explain",
    "emit",
    "pipeline",
    "sentences",
    "tools",
    "bin",
];
/// What some must not use all the same.
const BARRED: [(&str, &str); 6] = [
    ("precedence", "notation"),
    ("lexer", "notation"),
    ("rewrite", "notation"),
    ("explain", "notation"),
    ("emit", "notation"),
    ("emit", "analysis"),
];

/// The code under `path`, without its unit tests.
fn code_under(path: &Path) -> String {
    if path.is_dir() {
        return fs::read_dir(path).unwrap().map(|entry| code_under(&entry.unwrap().path())).collect();
    }
    let text = if path.ends_with("tests.rs") { String::new() } else { fs::read_to_string(path).unwrap() };
    text.split("#[cfg(test)]\nmod tests {").next().unwrap().into()
}

#[test]
fn each_folder_uses_only_those_before_it() {
    let sources = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    for entry in fs::read_dir(sources).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        if name == "lib" {
            continue;
        }
        let position = FOLDERS
            .iter()
            .position(|&folder| folder == name)
            .unwrap_or_else(|| panic!("{name} has no place"));
        let barred = BARRED.iter().filter(|(user, _)| *user == name).map(|(_, used)| used);
        let code = code_under(&path);
        for later in FOLDERS[position + 1..].iter().chain(barred) {
            assert!(!code.contains(&format!("crate::{later}::")), "{name} uses {later}");
        }
        let is_after_pipeline = FOLDERS[..=position].contains(&"pipeline");
        assert!(is_after_pipeline || !code.contains("&Compiled"), "{name} uses pipeline");
    }
}
