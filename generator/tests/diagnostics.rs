//! Each `diagnostics/*/name.grammar` gives exactly the text of `name.stderr`.
//!
//! `UNLEFT_BLESS=1` writes those files instead. A first line with `strict` in a comment sets
//! `strict_ll1`.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use unleft::{Options, Source, generate};

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path())
}

#[test]
fn each_grammar_gives_its_snapshot() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/diagnostics");
    let mut differing = Vec::new();
    for path in entries(&root).flat_map(|folder| entries(&folder)) {
        if path.extension().is_none_or(|extension| extension != "grammar") {
            continue;
        }
        let source =
            Source::from_bytes(path.file_name().unwrap().to_string_lossy(), &fs::read(&path).unwrap());
        let mut options = Options::default();
        options.strict_ll1 = source.text().starts_with("// strict");
        let diagnostics =
            generate(&source, &options).map_or_else(|errors| errors, |generated| generated.warnings);
        assert!(!diagnostics.is_empty(), "{} gives no diagnostic", path.display());
        let (said, snapshot) = (diagnostics.render(&source), path.with_extension("stderr"));
        if std::env::var_os("UNLEFT_BLESS").is_some() {
            fs::write(snapshot, said).unwrap();
        } else if fs::read_to_string(&snapshot).ok().as_ref() != Some(&said) {
            differing.push(format!("{} now says:\n{said}", path.display()));
        }
    }
    assert!(differing.is_empty(), "{}", differing.join("\n"));
}

/// Every `Unnn` in the files under `path` that have this extension.
fn codes_in(path: &Path, extension: &str) -> BTreeSet<String> {
    if path.is_dir() {
        return entries(path).flat_map(|entry| codes_in(&entry, extension)).collect();
    }
    if path.extension().is_none_or(|own| own != extension) {
        return BTreeSet::new();
    }
    let is_code = |word: &&str| word.len() == 4 && word.starts_with('U') && word[1..].parse::<u16>().is_ok();
    let text = fs::read_to_string(path).unwrap();
    text.split(|character: char| !character.is_ascii_alphanumeric())
        .filter(is_code)
        .map(String::from)
        .collect()
}

#[test]
fn each_code_is_in_the_manual_and_the_librarys_have_snapshots() {
    let codes =
        |path: &str, extension| codes_in(&Path::new(env!("CARGO_MANIFEST_DIR")).join(path), extension);
    assert_eq!(codes("src", "rs"), codes("../docs/diagnostics.md", "md"));
    assert_eq!(codes("src/diagnostics", "rs"), codes("tests/diagnostics", "stderr"));
}
