//! A new crate made of the README's lines alone.

use std::fs;
use std::path::Path;

use crate::project::{Project, checkout};

/// What `cargo new` writes, the README's first TOML block, and each of its blocks that begins
/// with a file's name in a comment.
pub fn project(name: &'static str) -> Project {
    let readme = fs::read_to_string(checkout().join("README.md")).unwrap();
    let blocks = || readme.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'));

    let project = Project::empty(name);
    let (_, dependencies) = blocks().find(|(language, _)| *language == "toml").unwrap();
    project.write(
        "Cargo.toml",
        &format!("[package]\nname = {name:?}\nversion = \"0.1.0\"\nedition = \"2024\"\n{dependencies}"),
    );
    for (_, text) in blocks() {
        let comment = text.lines().next().and_then(|line| line.strip_prefix("// "));
        if let Some(file) = comment.filter(|file| *file == "build.rs" || file.starts_with("src/")) {
            project.write(file, text);
        }
    }
    assert!(
        fs::read_to_string(project.path("src/main.rs")).unwrap().contains("assert_eq!"),
        "it checks nothing"
    );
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
    let project = project("from-readme");
    patch(&project, &[("unleft-build", checkout().join("build-support"))]);
    project.cargo("run").succeeds().never_says("warning");
}
