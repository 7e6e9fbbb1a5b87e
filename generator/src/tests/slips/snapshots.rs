//! Typical slips, which are model-written, with what is said of each.
//!
//! In a `.slips` file a case is an input, its messages, and the repaired input if the repairs are certain. To add one,
//! write the input alone and run the test with `UNLEFT_BLESS=1`.

use std::fs;

use super::{Language, folder};

const BETWEEN_CASES: &str = "========\n";
const BETWEEN_PARTS: &str = "--------\n";

fn case(language: &Language, input: &str) -> String {
    let outcome = language.check(input);
    assert!(!outcome.mistakes.is_empty(), "there is no slip in\n{input}");
    let mut parts = vec![input.to_owned(), outcome.said()];
    if let Some(repaired) = outcome.repaired() {
        assert!(language.tree(&repaired).is_some(), "the repairs of\n{input}give\n{repaired}");
        parts.extend(outcome.is_certain().then_some(repaired));
    }
    parts.join(BETWEEN_PARTS)
}

#[test]
fn each_slip_gives_its_snapshot() {
    let paths = fs::read_dir(folder()).unwrap().map(|entry| entry.unwrap().path());
    let mut count = 0;
    for path in paths.filter(|path| path.extension().is_some_and(|extension| extension == "slips")) {
        let language = Language::named(&path.file_stem().unwrap().to_string_lossy());
        let snapshot = fs::read_to_string(&path).unwrap();
        let (before, inputs) = (snapshot.split(BETWEEN_CASES), snapshot.split(BETWEEN_CASES));
        let now = Vec::from_iter(
            inputs.flat_map(|case| case.split(BETWEEN_PARTS).next()).map(|input| case(&language, input)),
        );
        count += now.len();
        if std::env::var_os("UNLEFT_BLESS").is_some() {
            fs::write(path, now.join(BETWEEN_CASES)).unwrap();
        } else if let Some((before, now)) = before.zip(&now).find(|(before, now)| before != now) {
            panic!("{} has\n{before}\nbut it is now\n{now}", path.display());
        }
    }
    assert!(count > 200, "{count}");
}
