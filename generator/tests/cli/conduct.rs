//! Exit codes, streams, colour and files.

use std::io::Read;
use std::process::Stdio;

use crate::run::{AMBIGUOUS, EXPRESSIONS, case, finish};

const COMMANDS: [&str; 8] =
    ["check", "generate", "transform", "sets", "table", "parse", "sample", "report -o -"];

#[test]
fn exit_codes_tell_refusal_from_misuse() {
    let (good, bad) = (case(EXPRESSIONS), case("E => a"));
    for command in COMMANDS {
        assert_ne!(good.run_on(command, "id").quiet(), "");
        bad.run(command).fails(1, "case.grammar:1:1");
        good.run(&format!("{command} --nonsense")).fails(2, "--nonsense");
        for unreadable in ["absent.grammar", "."] {
            finish(good.command("").args(command.split(' ')).arg(unreadable)).fails(2, "cannot read");
        }
    }
}

#[test]
fn each_help_has_an_example() {
    for command in COMMANDS.into_iter().chain(["help"]) {
        let words = if command == "help" { "--help".into() } else { format!("{command} --help") };
        assert!(finish(case("").command("").args(words.split(' '))).quiet().contains("Example"), "{command}");
    }
}

#[test]
fn a_dash_is_standard_input() {
    assert!(finish(case("").command(EXPRESSIONS).args(["check", "-"])).quiet().starts_with("<stdin>: ll1"));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let grammar = case(EXPRESSIONS);
    let mut command = grammar.command("");
    command
        .args(["sample", "case.grammar", "-n", "1000000000"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn colour_follows_the_environment() {
    let grammar = case(AMBIGUOUS);
    let coloured = |variables: &[&str]| {
        let said = finish(
            grammar
                .command("")
                .args(["check", "case.grammar"])
                .envs(variables.iter().map(|name| (name, "1"))),
        );
        [said.stdout, said.stderr].map(|text| text.contains('\u{1b}'))
    };
    assert_eq!(coloured(&[]), [false, false], "a pipe is no terminal");
    assert_eq!(coloured(&["CLICOLOR_FORCE"]), [true, true]);
    assert_eq!(coloured(&["CLICOLOR_FORCE", "NO_COLOR"]), [false, false]);
}

#[test]
fn generate_writes_what_a_build_would() {
    let grammar = case(EXPRESSIONS);
    assert_eq!(grammar.run("generate -o parser.rs").quiet(), "");
    let built =
        unleft::generate(&unleft::Source::new("case.grammar", EXPRESSIONS), &unleft::Options::default());
    assert_eq!(grammar.read("parser.rs"), built.unwrap().code);
}

#[test]
fn no_file_is_lost() {
    let grammar = case(AMBIGUOUS);
    grammar.write("parser.rs", "earlier");
    grammar.run("generate -o parser.rs").fails(1, "error");
    assert_eq!(grammar.read("parser.rs"), "earlier");
    grammar.run("report -o ./case.grammar").fails(2, "the grammar itself");
    assert_eq!(grammar.read("case.grammar"), AMBIGUOUS);
    grammar.run("report -o absent/page.html").fails(2, "cannot write");
}

#[cfg(unix)]
#[test]
fn an_output_that_is_a_link_stays_one() {
    use std::fs::{self, OpenOptions};

    let grammar = case("S → a");
    let path = |name: &str| grammar.folder.path().join(name);
    grammar.write("log", "earlier\n");
    let log = OpenOptions::new().append(true).open(path("log")).unwrap();
    assert!(
        grammar
            .command("")
            .args(["generate", "case.grammar", "-o", "/dev/stdout"])
            .stdout(log)
            .status()
            .unwrap()
            .success()
    );
    assert_eq!(grammar.read("log"), format!("earlier\n{}", grammar.run("generate").quiet()));

    std::os::unix::fs::symlink("absent.rs", path("dangling.rs")).unwrap();
    grammar.run("generate -o dangling.rs").quiet();
    assert!(fs::symlink_metadata(path("dangling.rs")).unwrap().is_symlink());
    assert!(grammar.read("absent.rs").contains("pub struct SParser"));
    std::os::unix::fs::symlink("loop.rs", path("loop.rs")).unwrap();
    grammar.run("generate -o loop.rs").fails(2, "loop.rs");
}

#[cfg(unix)]
#[test]
fn formatting_keeps_hard_links_and_the_owner() {
    use std::fs;
    use std::os::unix::fs::{MetadataExt, chown};

    for has_twin in [true, false] {
        let grammar = case("S   →   a|b\n");
        let path = grammar.folder.path().join("case.grammar");
        let twin = has_twin.then(|| fs::hard_link(&path, path.with_file_name("twin")).unwrap());
        // Only root may give a file away. For anyone else the owner is the same anyway.
        _ = chown(&path, Some(4321), Some(4321));
        let owner = || path.metadata().map(|file| (file.uid(), file.gid())).unwrap();
        let before = owner();
        grammar.run("fmt").quiet();
        assert_eq!(
            (grammar.read(twin.map_or("case.grammar", |()| "twin")), owner()),
            ("S → a | b\n".into(), before)
        );
    }
}
