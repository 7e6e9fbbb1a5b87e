//! New crates made of the manual's lines alone.

use std::fs;
use std::path::Path;

use crate::project::{Project, checkout, read};

/// The language and the text of each fenced block.
pub fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'))
}

/// What `cargo new` writes, with the page's first TOML block.
fn with_dependencies(page: &str, name: &'static str) -> Project {
    let (_, dependencies) = blocks(page).find(|(language, _)| *language == "toml").unwrap();
    let project = Project::empty(name);
    let package = format!("[package]\nname = {name:?}\nversion = \"0.1.0\"\nedition = \"2024\"\n");
    let checkout = format!("{:?}", checkout());
    project.write(
        "Cargo.toml",
        &(package + &dependencies.replace("\"../unleft", checkout.trim_end_matches('"'))),
    );
    project
}

/// With the README's dependencies.
pub fn project(name: &'static str) -> Project {
    with_dependencies(&read("README.md"), name)
}

/// Writes each block of `page` that begins with a file's name in a comment.
pub fn following(page: &str, project: Project) -> Project {
    for (_, text) in blocks(page) {
        let comment = text.lines().next().and_then(|line| line.strip_prefix("// "));
        if let Some(file) = comment.filter(|file| file.ends_with(".rs") || file.starts_with("src/")) {
            project.write(file, text);
        }
    }
    project
}

/// Has `project` take these crates from these folders, in place of the registry.
pub fn patch(project: &Project, crates: &[(&str, impl AsRef<Path>)]) {
    let lines: Vec<_> =
        crates.iter().map(|(name, folder)| format!("{name} = {{ path = {:?} }}", folder.as_ref())).collect();
    project.write(".cargo/config.toml", &format!("[patch.crates-io]\n{}\n", lines.join("\n")));
}

#[test]
fn the_readme_makes_a_working_crate() {
    let readme = read("README.md");
    assert!(readme.contains("assert_eq!"), "its program checks nothing");
    following(&readme, project("from-readme")).cargo("run").succeeds().never_says("warning");
}

#[test]
fn the_tutorial_makes_a_working_crate() {
    let tutorial = read("docs/tutorial.md");
    let project = following(&tutorial, project("from-tutorial"));
    let listing = blocks(&tutorial).find_map(|(_, text)| text.strip_prefix("$ cat src/calc.ebnf\n")).unwrap();
    project.write("src/calc.ebnf", listing);
    assert_eq!(project.cargo("run").succeeds().never_says("warning").stdout, "77\n");
}

#[test]
fn the_comparison_with_lalrpop_passes_and_can_fail() {
    let page = read("docs/from-lalrpop.md");
    let project = following(&page, with_dependencies(&page, "compared"));
    project.write("src/lib.rs", "");
    // The default `@R` differs from LALRPOP's before `)`, when `Unit` is empty.
    project.write(
        "src/calc.lalrpop",
        r#"grammar;
pub Expr: String = { <l:Expr> "-" <r:Term> => format!("({l} - {r})"), Term };
Term: String = { <n:r"[0-9]+"> Unit <end:@R> => format!("{n} to {end}"), "(" <Expr> ")" };
Unit: () = { "cm" => (), => () };
"#,
    );
    assert!(project.cargo("test").succeeds().stdout.contains("1 passed"));
    assert!(!project.cargo("tree").succeeds().stdout.contains("clap"));

    let script = fs::read_to_string(project.path("build.rs")).unwrap();
    project.write("build.rs", &script.replace("lalrpop_locations(true)", "lalrpop_locations(false)"));
    assert!(project.cargo("test").fails().stdout.contains("1 failed"));
}

#[test]
fn repairs_go_into_codespan_as_the_manual_shows() {
    let (page, readme) = (read("docs/generated-api.md"), read("README.md"));
    let project = following(&page, following(&readme, project("with-codespan")));
    let manifest = fs::read_to_string(project.path("Cargo.toml")).unwrap();
    project
        .write("Cargo.toml", &format!("{manifest}[dependencies.codespan-reporting]\nversion = \"0.13\"\n"));
    let shown = project.cargo("run").succeeds().never_says("warning").stdout;
    let trimmed = Vec::from_iter(shown.trim_end().lines().map(str::trim_end)).join("\n");
    assert!(shown.contains("opened here") && page.contains(&trimmed), "{shown}");
}
