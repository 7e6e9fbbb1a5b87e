//! Emitted lexers, compiled by rustc into one program.

use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Command;

use unleft_templates::source::{imported_by, with_imports};

use crate::tests::lexer::{build, cases, patterns, reference};

const RUNNER: &str = r#"
fn show(mut lexer: impl lexeme::Scan) {
    let mut lexemes = vec![lexer.next_lexeme()];
    while lexemes[lexemes.len() - 1].kind != lexeme::END {
        lexemes.push(lexer.next_lexeme());
    }
    assert_eq!(Some(&lexer.next_lexeme()), lexemes.last());
    println!("{lexemes:?}");
}

fn count(mut lexer: impl lexeme::Scan) {
    println!("{}", (0..).take_while(|_| lexer.next_lexeme().kind != lexeme::END).count());
}
"#;

#[derive(Default)]
struct Program {
    modules: String,
    calls: String,
    /// Each line that it should print, with what that line is about.
    expected: Vec<(String, String)>,
}

impl Program {
    /// The name of the new lexer's module.
    fn add_lexer(&mut self, patterns: &[crate::grammar::Pattern]) -> String {
        let name = format!("lexer_{}", self.expected.len());
        writeln!(self.modules, "pub mod {name} {{\n{}}}", crate::emit::lexer_module(&build(patterns)))
            .unwrap();
        name
    }

    fn add_count(&mut self, lexer: &str, input: &str, count: usize) {
        writeln!(self.calls, "count({lexer}::scanner(&{input}));").unwrap();
        self.expected.push((count.to_string(), input.into()));
    }
}

fn succeed(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn rustc(folder: &Path, edition: &str) -> Command {
    let mut command = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    command.current_dir(folder).args(["main.rs", "-Dwarnings", "-Funsafe-code", "--edition", edition]);
    command
}

#[test]
fn emitted_lexers_agree_with_the_reference_and_stay_linear() {
    let mut program = Program::default();
    for case in cases::all(50) {
        let (lexer, reference) = (program.add_lexer(&case.patterns), reference::Matcher::new(&case.patterns));
        writeln!(program.calls, "for input in &{:?} {{ show({lexer}::scanner(input)) }}", case.inputs)
            .unwrap();
        for input in &case.inputs {
            program.expected.push((format!("{:?}", reference.scan(input)), format!("{input:?} in {lexer}")));
        }
    }
    // In quadratic time each of these would take hours.
    for case in cases::backing_up() {
        let lexer = program.add_lexer(&case.patterns);
        program.add_count(
            &lexer,
            &format!("{:?}.repeat(300_000)", case.unit),
            case.lexemes_per_unit * 300_000,
        );
    }
    let lexer = program.add_lexer(&patterns(&["/[^ ]+"]));
    program.add_count(&lexer, r#""é".repeat(50_000_000)"#, 1);

    let Program { modules, calls, expected } = program;
    let templates = String::from_iter(
        with_imports(imported_by("lexer", &modules))
            .iter()
            .map(|template| format!("pub mod {} {{\n{}\n}}\n", template.name, template.code())),
    );
    let text = format!(
        "#![allow(dead_code)]\nextern crate alloc;\nuse lexer::*;\nmod lexer {{\n{templates}{modules}}}\n{RUNNER}fn main() {{\n{calls}}}"
    );
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("main.rs"), text).unwrap();
    succeed(rustc(folder.path(), "2024").arg("--emit=metadata"));
    succeed(&mut rustc(folder.path(), "2021"));
    let printed = succeed(&mut Command::new(folder.path().join("main")));
    assert_eq!(printed.lines().count(), expected.len());
    for (line, (expected, about)) in printed.lines().zip(expected) {
        assert_eq!(line, expected, "{about}");
    }
}
