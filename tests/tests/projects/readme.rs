//! New crates made of the README's and the tutorial's lines alone.

use std::path::Path;

use crate::project::{Project, checkout, read};

/// The language and the text of each fenced block.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'))
}

/// What `cargo new` writes, with the README's first TOML block.
pub fn project(name: &'static str) -> Project {
    let readme = read("README.md");
    let (_, dependencies) = blocks(&readme).find(|(language, _)| *language == "toml").unwrap();
    let project = Project::empty(name);
    let package = format!("[package]\nname = {name:?}\nversion = \"0.1.0\"\nedition = \"2024\"\n");
    project.write("Cargo.toml", &(package + dependencies));
    project
}

/// Such a project, with each block of `page` that begins with a file's name in a comment.
fn following(page: &str, name: &'static str) -> Project {
    let project = project(name);
    patch(&project, &[("unleft-build", checkout().join("build-support"))]);
    for (_, text) in blocks(page) {
        let comment = text.lines().next().and_then(|line| line.strip_prefix("// "));
        if let Some(file) = comment.filter(|file| *file == "build.rs" || file.starts_with("src/")) {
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
    following(&readme, "from-readme").cargo("run").succeeds().never_says("warning");
}

#[test]
fn the_tutorial_makes_a_working_crate() {
    let tutorial = read("docs/tutorial.md");
    let project = following(&tutorial, "from-tutorial");
    let listing = blocks(&tutorial).find_map(|(_, text)| text.strip_prefix("$ cat expr.grammar\n")).unwrap();
    project.write("src/expr.grammar", listing.split("\n$ ").next().unwrap());
    assert_eq!(project.cargo("run").succeeds().never_says("warning").stdout, "77\n");
}
