//! The calculator, run as a user runs it.

use std::io::Write;
use std::process::{Command, Stdio};

/// Standard output, standard error and the exit code.
fn run(arguments: &[&str], input: &[u8]) -> (String, String, Option<i32>) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_example-calc"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    (
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
        output.status.code(),
    )
}

#[test]
fn evaluates_its_argument() {
    for (expression, value) in [
        ("100 - 20 - 3 * (8 / 4 / 2)", 77),
        ("1-2-3", -4),
        ("2 + 3 * 4", 14),
        ("-7 / 2", -3),
        ("--5", 5),
        ("2 * -(1 + 2)", -6),
        ("-9223372036854775807 - 1", i64::MIN),
    ] {
        assert_eq!(run(&[expression], b""), (format!("{value}\n"), String::new(), Some(0)), "{expression}");
    }
    assert_eq!(run(&["1", "+", "2"], b"").0, "3\n");
    assert!(run(&["--help"], b"").0.starts_with("Usage:"));
}

#[test]
fn points_at_what_is_wrong() {
    for (expression, caret, message) in [
        ("1 + 6 / (2 - 2)", 6, "division by zero"),
        ("9223372036854775807 + 1", 20, "overflow"),
        ("0 - 9223372036854775807 - 2", 24, "overflow"),
        ("4294967296 * 4294967296", 11, "overflow"),
        ("(-9223372036854775807 - 1) / -1", 27, "overflow"),
        ("-(-9223372036854775807 - 1)", 0, "overflow"),
        ("1 + 9223372036854775808", 4, "overflow"),
        ("1 + * 2", 4, "unexpected `*`"),
        ("(1 + 2", 6, "unexpected end of input"),
        ("", 0, "expected an expression"),
        ("2 × 3", 2, "`×`"),
    ] {
        let (output, errors, code) = run(&[expression], b"");
        assert_eq!((output.as_str(), code), ("", Some(1)), "{expression}");
        let lines: Vec<_> = errors.lines().collect();
        assert!(lines[0].starts_with(&format!("error: line 1, column {}: ", caret + 1)), "{errors}");
        assert!(lines[0].contains(message), "{errors}");
        assert_eq!(lines[1..], [format!("1 | {expression}"), format!("  | {}^", " ".repeat(caret))]);
    }
}

#[test]
fn evaluates_each_line_and_goes_on_after_a_mistake() {
    assert_eq!(run(&[], b"1 + 1\r\n\n2 * 3"), ("2\n6\n".into(), String::new(), Some(0)));

    let (output, errors, code) = run(&[], b"1\n1 / 0\n\xff\n4\n");
    assert_eq!((output.as_str(), code), ("1\n4\n", Some(1)));
    assert!(
        errors.starts_with("error: line 2, column 3: division by zero\n2 | 1 / 0\n  |   ^\n"),
        "{errors}"
    );
    assert!(errors.contains("error: line 3, column 1: "), "{errors}");
}

#[test]
fn takes_a_million_nested_brackets() {
    let input = ["(".repeat(1_000_000), ")".repeat(1_000_000)].join("7");
    assert_eq!(run(&[], input.as_bytes()), ("7\n".into(), String::new(), Some(0)));
}
