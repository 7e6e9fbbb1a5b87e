//! The command against the parser that it generates, on the same bytes.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use fastrand::Rng;

use crate::run::{Case, case, finish};

/// Each grammar has the start rule `file`, and comes with sentences in which `\n` stands for any line end.
const GRAMMARS: [(&str, &[&str]); 7] = [
    ("file = { 'get' \"\\r\\n\" | 'é' } .", &["get\n", "é ", "\n"]),
    ("%skip r\"\\\\\\n\" r\"#.*\"\nfile = { 'a' 'b' } .", &["a \\\nb ", "a b # 日本\n"]),
    (
        "%token here r\"<<([A-Z]+)\\n(?:[^\\n]*\\n)*?\\1\\n\"\n%token word r\"[<\\w]+\"\nfile = { here | word } .",
        &["<<A\nß\nA\n", "größe\n"],
    ),
    (
        "%layout INDENT DEDENT NEWLINE\n%skip r\"\\A#![^\\r\\n]*\" r\"\\\\(\\r\\n?|\\n)\"\n%token rest r\"[^\\r\\n]+\"\n%contextual rest\n\
         file = { 'go' NEWLINE | 'if' NEWLINE INDENT file DEDENT | 'say' NEWLINE INDENT { rest NEWLINE } DEDENT } .",
        &["#!😀\n", "go\n", "if\n go \\\n\n\n if\n \u{a0}go\n", "say\n\tä ö\n\t日本\n"],
    ),
    (
        "%whitespace none\n%token text r\"[^{}]+\"\n%contextual text\nfile = { text | '{' file '}' } .",
        &["ä\n", "{\n{😀}}"],
    ),
    (
        "%ignore-case\n%nested 'été' 'fin'\n%skip r\"rem(?s:.*?);\"\n%token name r\"\\w+\"\nfile = { 'remark' name } .",
        &["remark ñ\n", "ÉTÉ\nété FIN fin ", "rem\n; "],
    ),
    ("grammar;\npub file = (\"a\" r\"\\p{Greek}+\")*;", &["a λ\n", "a\nξψ "]),
];
const NOISE: [&str; 9] = ["\n", "\r", "\r\n", "\u{feff}", " ", "\u{a0}", "é", "😀", "}"];

/// Prints the tree of each file that it is given, and the message of each error.
const RUNNER: &str = r#"
macro_rules! run {
    ($parser:expr, $text:expr) => {{
        let recovered = $parser.parse_recovering($text);
        assert_eq!($parser.parse($text).is_ok(), recovered.errors.is_empty());
        println!("{}", recovered.tree);
        recovered.mistakes().iter().for_each(|mistake| println!("{}", mistake.explain($text).lines().next().unwrap()));
    }};
}
"#;

/// `lalrpop-util` as Cargo has built it for these tests.
fn runtime_crate() -> PathBuf {
    let folder = std::env::current_exe().unwrap().with_file_name("");
    let files = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let is_wanted = |name: &str| name.starts_with("liblalrpop_util-") && name.ends_with(".rlib");
    let builds = files.filter(|path| is_wanted(&path.file_name().unwrap().to_string_lossy()));
    builds.max_by_key(|path| path.metadata().unwrap().modified().unwrap()).unwrap()
}

/// A program that takes a grammar's position and a file.
fn compile_parsers(folder: &Case) -> PathBuf {
    let (mut modules, mut arms) = (String::new(), String::new());
    for (nth, (grammar, _)) in GRAMMARS.iter().enumerate() {
        folder.write(&format!("g{nth}.grammar"), grammar);
        finish(folder.command("").args([
            "generate",
            "--trees",
            &format!("g{nth}.grammar"),
            "-o",
            &format!("g{nth}.rs"),
        ]))
        .fine();
        modules += &format!("mod g{nth};\n");
        arms += &format!("\"{nth}\" => run!(g{nth}::FileParser::new(), &text),\n");
    }
    let main = "let words = Vec::from_iter(std::env::args()); let text = std::fs::read_to_string(&words[2]).unwrap();";
    folder.write(
        "main.rs",
        format!("{modules}{RUNNER}fn main() {{ {main} match &*words[1] {{ {arms} _ => panic!() }} }}"),
    );
    let (mut rustc, runtime) =
        (Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into())), runtime_crate());
    rustc
        .current_dir(&folder.folder)
        .args(["main.rs", "--edition=2024", "-Awarnings", "-L"])
        .arg(runtime.with_file_name(""));
    finish(rustc.arg(format!("--extern=lalrpop_util={}", runtime.display()))).fine();
    folder.folder.path().join("main")
}

fn input(sentences: &[&str], random: &mut Rng) -> String {
    let text = String::from_iter((0..random.usize(..4)).map(|_| sentences[random.usize(..sentences.len())]));
    let mut text = text.replace('\n', ["\n", "\r\n", "\r"][random.usize(..3)]);
    if let Some((at, _)) =
        random.choice(Vec::from_iter(text.char_indices())).filter(|_| random.usize(..3) == 0)
    {
        text.insert_str(at, NOISE[random.usize(..NOISE.len())]);
    }
    if random.usize(..3) == 0 { format!("\u{feff}{text}") } else { text }
}

#[test]
fn the_command_gives_what_the_generated_parser_gives_for_the_same_bytes() {
    let (folder, random) = (case(""), &mut Rng::with_seed(1));
    let (program, mut counts) = (compile_parsers(&folder), [0; 3]);
    for (nth, (grammar, sentences)) in GRAMMARS.iter().enumerate().cycle().take(280) {
        let generated = |text: &str| {
            folder.write("input", text);
            finish(Command::new(&program).current_dir(&folder.folder).args([&nth.to_string(), "input"]))
                .fine()
        };
        let text = input(sentences, random);
        let plain = generated(&text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n"));
        let saved = generated(&text);
        let command = finish(folder.command("").args(["parse", &format!("g{nth}.grammar"), "input"]));
        let errors = command.stderr.lines().filter_map(|line| line.strip_prefix("error: input:"));
        let said = command.stdout
            + &String::from_iter(
                errors.map(|error| format!("line {}\n", error.replacen(':', ", column ", 1))),
            );

        let [takes_saved, takes_plain] = [&saved, &plain].map(|output| output.lines().count() == 1);
        let falls_back = !takes_saved && takes_plain;
        assert_eq!(said, if falls_back { plain } else { saved }, "{text:?} in\n{grammar}");
        assert_eq!(command.stderr.contains("U508"), falls_back, "{text:?} in\n{grammar}");
        assert_eq!(command.code == 0, takes_saved || takes_plain, "{text:?} in\n{grammar}");
        counts[usize::from(!takes_saved) + usize::from(falls_back)] += 1;
    }
    assert!(counts.iter().all(|&count| count >= 20), "taken, refused, and taken with a warning: {counts:?}");
}
