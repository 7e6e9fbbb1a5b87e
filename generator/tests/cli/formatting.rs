//! `unleft fmt`, `generate --check` and `completions`.

use std::fs;
use std::path::{Path, PathBuf};

use unleft::internal::{edited, format as format_edits};
use unleft::{Options, Source, generate};

use crate::run::{EXPRESSIONS, case, finish};

#[track_caller]
fn assert_laid_out(written: &str, wanted: &str) {
    let file = case(written);
    assert_eq!(file.run("fmt").quiet(), "");
    assert_eq!(file.read("case.grammar"), wanted);
    assert_eq!(file.run("fmt --check").quiet(), "");
}

#[test]
fn lalrpops_notation_keeps_its_rust_and_its_comments() {
    let written = r##"

use  a::{b,c};grammar < 'a >( x : u8 ) ;
match{r"\s*"=>{ },"+"=>PLUS}else{ _ } // ranks
extern{type Error=Vec< u8 >;}


#[inline]pub  List < T,U >:Vec< T > ={ // opens

  # [ precedence(level="1") ] #[assoc(side="left")] < mut v : ( < T > "," ) * > /* rest */ U ? if T=="a"=>?{
     f( <> , 1 ) // own
  }


  ,List<T,U> < @L >
        ! =>@R // last
  // closes
};
One=A <B>;Empty:()={ };
Long =
  "a" =>;
"##;
    let wanted = r##"use  a::{b,c};
grammar < 'a >( x : u8 ) ;
match {
    r"\s*" => {},
    "+" => PLUS,
} else {
    _,
} // ranks
extern {
    type Error = Vec< u8 >;
}

#[inline]
pub List<T, U>: Vec< T > = { // opens

    # [ precedence(level="1") ] #[assoc(side="left")]
    <mut v:(<T> ",")*> /* rest */ U? if T == "a" =>? {
     f( <> , 1 ) // own
  },
    List<T, U> <@L>
        ! =>@R, // last
    // closes
};
One = A <B>;
Empty: () = {};
Long =
    "a" =>;
"##;
    assert_laid_out(written, wanted);
}

#[test]
fn textbook_rules_line_up() {
    assert_laid_out(
        "  %left   +  -\n# sums\nE->E+T|T\nTerm ->(E)\n  # or\n|id x\n\n\n\nF ::=\n  a|\n  b c\n -> d",
        "%left + -\n# sums\nE    -> E + T | T\nTerm -> ( E )\n      # or\n      | id x\n\nF ::= a\n    | b c\n   -> d\n",
    );
    assert_laid_out("%compact\n1. S→aSb/ε\n2. | c\n", "%compact\n1. S → aSb\n     / ε\n2. | c\n");
    let long = format!("S → {}\n", ["word"; 30].join(" | "));
    let file = case(&long);
    file.run("fmt").quiet();
    assert_eq!(
        Vec::from_iter(file.read("case.grammar").lines().map(|line| line.matches("word").count())),
        [14, 14, 2]
    );
}

#[test]
fn ebnf_keeps_each_style() {
    assert_laid_out(
        "list=item{\",\"item}(*many*). item=3 * x , { y }- , key:(a|b) ? |[0-9]+\n|\"a\"…\"z\";",
        "list = item { \",\" item } (*many*) .\nitem = 3 * x, { y }-, key:( a | b )?\n     | [0-9]+\n     | \"a\" … \"z\" ;\n",
    );
}

#[test]
fn a_file_keeps_its_encoding_and_its_line_ends() {
    let (written, wanted) = ("\u{feff}# 𝜀 \r\nS→a\r\n|b c", "\u{feff}# 𝜀\r\nS → a\r\n  | b c\r\n");
    let encodings: [fn(&str) -> Vec<u8>; 4] = [
        |text| text.into(),
        |text| text.replace("\r\n", "\r").into(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    let latin = (b"# r\xe8gle\nS->a".to_vec(), b"# r\xe8gle\nS -> a\n".to_vec());
    for (written, wanted) in
        encodings.map(|encode| (encode(written), encode(wanted))).into_iter().chain([latin])
    {
        let file = case(written);
        file.run("fmt").quiet();
        assert_eq!(fs::read(file.folder.path().join("case.grammar")).unwrap(), wanted);
    }
}

#[test]
fn a_syntax_error_leaves_the_file_alone_and_any_other_mistake_does_not() {
    for broken in ["grammar;A  = \"a\" => (;", "S→ \"a", "s=( a .", "%%\ns:a;", "grammar G;\ns:a;"] {
        let file = case(broken);
        file.run("fmt").fails(1, "case.grammar is left as it is");
        assert_eq!(file.read("case.grammar"), broken);
    }
    assert_laid_out("grammar;A=Unknown;", "grammar;\nA = Unknown;\n");
}

#[test]
fn a_layout_that_would_be_read_in_another_way_is_refused() {
    let written = "S → <a+b>\n<a + b> → c\n";
    let file = case(written);
    file.run("fmt").fails(1, "U507");
    assert_eq!(file.read("case.grammar"), written);
}

#[test]
fn check_shows_the_change_and_standard_input_goes_to_standard_output() {
    let file = case("S→a\n");
    let checked = file.run("fmt --check");
    assert!(checked.code == 1 && checked.stdout.ends_with("-S→a\n+S → a\n"), "{checked:?}");
    assert_eq!(file.read("case.grammar"), "S→a\n");
    assert_eq!(finish(file.command("S→a\r\n").args(["fmt", "-"])).quiet(), "S → a\r\n");
    finish(file.command("").args(["fmt", "absent.grammar", "case.grammar"])).fails(2, "absent.grammar");
    assert_eq!(file.read("case.grammar"), "S → a\n");
}

fn grammars_under(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| grammars_under(&entry.unwrap().path())).collect(),
        Err(_) => Vec::from_iter(
            path.extension().is_some_and(|kind| kind == "grammar" || kind == "ebnf").then(|| path.into()),
        ),
    }
}

fn checkout() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
}

#[test]
fn the_examples_are_laid_out() {
    let examples = ["example-calc/src", "example-lua/src"]
        .map(|folder| grammars_under(&checkout().join(folder)))
        .concat();
    assert_eq!(examples.len(), 2);
    assert_eq!(finish(case("").command("").args(["fmt", "--check"]).args(examples)).stdout, "");
}

#[test]
fn every_test_grammar_keeps_its_parser_and_is_laid_out_at_once() {
    let options = Options::default();
    let code = |source: &Source| {
        let code = generate(source, &options).ok()?.code;
        let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
        let lines = lines.flat_map(|line| {
            line.split(" /* ").map(|part| part.split_once(" */").map_or(part, |(_, after)| after))
        });
        Some(String::from_iter(lines.flat_map(|line| line.split(&format!("// {}", source.name())).next())))
    };
    let mut changed = 0;
    for path in ["tests/grammars", "generator/tests/diagnostics"]
        .map(|folder| grammars_under(&checkout().join(folder)))
        .concat()
    {
        let source = Source::from_bytes(path.to_string_lossy(), &fs::read(&path).unwrap());
        let edits = match format_edits(&source, &options) {
            Ok(edits) => edits,
            Err(refusal) => {
                let is_yacc = refusal.iter().map(|diagnostic| diagnostic.code()).eq(["U601"]);
                assert!(is_yacc || code(&source).is_none(), "{path:?}");
                continue;
            }
        };
        let laid_out = edited(&source, &edits, &Default::default());
        assert_eq!(format_edits(&laid_out, &options), Ok(Vec::new()), "{path:?}");
        assert!(edits.is_empty() || code(&laid_out) == code(&source), "{path:?}");
        changed += usize::from(!edits.is_empty());
    }
    assert!(changed > 50, "{changed}");
}

#[test]
fn a_checked_in_parser_is_found_stale_and_never_written() {
    let file = case(EXPRESSIONS);
    file.run("generate --check -o parser.rs").fails(1, "parser.rs does not exist");
    file.run("generate -o parser.rs").quiet();
    let saved = file.read("parser.rs").replace('\n', "\r\n");
    file.write("parser.rs", &saved);
    file.run("generate --check -o parser.rs").quiet();
    file.write("case.grammar", EXPRESSIONS.replace('*', "/"));
    file.run("generate --check -o parser.rs").fails(1, "parser.rs is stale");
    assert_eq!(file.read("parser.rs"), saved);
    file.run("generate --check").fails(2, "--output");
}

#[test]
fn completions_know_the_commands() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = finish(case("").command("").args(["completions", shell])).quiet();
        assert!(script.contains("transform") && script.contains("near-misses"), "{shell}");
    }
}
