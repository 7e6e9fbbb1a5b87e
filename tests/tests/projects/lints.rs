//! Generated code in a crate with the strictest settings.

use crate::project::{Project, read};

const SETTINGS: &str = "//! Parsers.
#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, rust_2018_idioms, clippy::pedantic)]
";

/// Each kind of module that the generator writes.
const GRAMMARS: [&str; 11] = [
    "features/lexer_layers",
    "hostile/joint_nesting",
    "hostile/literals",
    "hostile/nesting",
    "hostile/soup",
    "hostile/view_names",
    "strict/external",
    "strict/recovering",
    "textbook/arithmetic",
    "textbook/script",
    "textbook/syntax_tree",
];

fn is_clean(name: &'static str, edition: &str) {
    let project = Project::new(name, edition);
    let mut library = String::from(SETTINGS);
    for grammar in GRAMMARS {
        let module = grammar.rsplit('/').next().unwrap();
        let text = read(&format!("tests/grammars/{grammar}.grammar"));
        project.write(&format!("src/{module}.grammar"), &text);
        // A private module that nothing uses must not be called dead either.
        library += &format!("lalrpop_util::lalrpop_mod!(#[doc = \"Public.\"] pub {module});\n");
        library += &format!("lalrpop_util::lalrpop_mod!(private_{module}, \"/{module}.rs\");\n");
    }
    project.write("src/lib.rs", &library);

    assert!(
        project.cargo("clippy --version").succeeded(),
        "this test needs Clippy: `rustup component add clippy`"
    );
    project.cargo("clippy").succeeds();
}

#[test]
fn edition_2018() {
    is_clean("lints-2018", "2018");
}

#[test]
fn edition_2021() {
    is_clean("lints-2021", "2021");
}

#[test]
fn edition_2024() {
    is_clean("lints-2024", "2024");
}

#[test]
fn the_users_own_code_is_warned_of() {
    let project = Project::new("warned", "2024");
    project.write(
        "src/lib.rs",
        "#[derive(Clone)]\npub enum T { Equals, Name }\nlalrpop_util::lalrpop_mod!(pub setting);",
    );
    project.write(
        "src/setting.grammar",
        r#"use crate::T::{self, *};
grammar;
extern { enum T { "=" => Equal, "name" => Name } }
pub Setting: () = "name" "=" => { "1".parse::<u8>(); };
"#,
    );
    project
        .cargo("check")
        .succeeds()
        .says("unused variable: `Equal`")
        .says("unused `Result`")
        .says("generated 3 warnings");
}
