//! Each `diagnostics/*/name.grammar` gives exactly the text of `name.stderr`.
//!
//! `UNLEFT_BLESS=1` writes those files instead. A first line `// strict` sets `strict_ll1`, and
//! `// trees` sets `trees`. A grammar imports from the folder `diagnostics/imports`.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use unleft::{Diagnostics, Options, Source, generate, with_imports};

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path())
}

fn grammars() -> impl Iterator<Item = PathBuf> {
    let files = entries(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/diagnostics"))
        .flat_map(|folder| entries(&folder));
    files.filter(|path| path.extension().is_some_and(|extension| extension == "grammar"))
}

fn diagnostics_of(source: &Source) -> Diagnostics {
    with_diagnostics(source).1
}

/// `source` with its imports, and what is said of it.
fn with_diagnostics(source: &Source) -> (Source, Diagnostics) {
    let mut options = Options::default();
    options.strict_ll1 = source.text().starts_with("// strict");
    options.trees = source.text().starts_with("// trees");
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/diagnostics/imports");
    // The system's own words for a missing file vary.
    let source = with_imports(source.clone(), &options, |path| {
        fs::read(folder.join(path)).map_err(|error| error.kind().into())
    });
    let diagnostics =
        generate(&source, &options).map_or_else(|errors| errors, |generated| generated.warnings);
    (source, diagnostics)
}

#[test]
fn each_grammar_gives_its_snapshot() {
    let mut differing = Vec::new();
    for path in grammars() {
        let source =
            Source::from_bytes(path.file_name().unwrap().to_string_lossy(), &fs::read(&path).unwrap());
        let (source, diagnostics) = with_diagnostics(&source);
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

/// Each file is saved as Windows would, and edited as bytes.
#[test]
fn each_fix_that_has_edits_mends_its_mistake() {
    let mut mended = BTreeSet::new();
    for path in grammars() {
        let text = Source::from_bytes("", &fs::read(&path).unwrap()).text().replace('\n', "\r\n");
        let saved = format!("\u{feff}{text}");
        let source = Source::from_bytes("saved", saved.as_bytes());
        let before = diagnostics_of(&source);
        for diagnostic in before.iter() {
            for fix in diagnostic.fixes().iter().filter(|fix| !fix.edits.is_empty()) {
                let (mut edited, mut edits) = (saved.clone(), fix.edits.clone());
                edits.sort_by_key(|edit| edit.span);
                edits
                    .iter()
                    .rev()
                    .for_each(|edit| edited.replace_range(source.saved_range(edit.span), &edit.text));
                let after = diagnostics_of(&Source::new("edited", &edited));
                let alike = |all: &Diagnostics| {
                    all.iter().filter(|other| other.message() == diagnostic.message()).count()
                };
                assert!(alike(&after) < alike(&before), "{} in\n{edited}", fix.text);
                mended.insert(diagnostic.code());
            }
        }
    }
    for code in ["U110", "U114", "U131", "U201", "U208", "U210", "U251", "U253", "U403"] {
        assert!(mended.contains(code), "{code} is not among {mended:?}");
    }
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

#[test]
fn no_code_has_two_rows_in_the_manual() {
    let mut seen = BTreeSet::new();
    for row in include_str!("../../docs/diagnostics.md").lines().filter(|line| line.starts_with("| U")) {
        assert!(seen.insert(row.split('|').nth(1)), "{row}");
    }
}

#[test]
fn each_warning_of_a_grammar_can_be_allowed_and_no_error_can() {
    for row in include_str!("../../docs/diagnostics.md").lines().filter(|line| line.starts_with("| U")) {
        let (code, is_warning) =
            (&row[2..6], row.to_lowercase().contains("warning:") || row.contains("otherwise a warning"));
        let is_taken = diagnostics_of(&Source::new("allowing", &format!("%allow {code}\nS → a"))).is_empty();
        assert_eq!(is_taken, is_warning && !code.starts_with("U5"), "{row}");
    }
}
