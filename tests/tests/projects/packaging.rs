//! The published crates, as others get them. These are slow, and see only what is committed.
//!
//! Run them with `cargo test -p unleft-tests --test projects -- --ignored`.

use std::fs;
use std::process::Command;

use crate::project::{Finished, Project, checkout, read};
use crate::readme;

const PUBLISHED: [&str; 3] = ["unleft-templates", "unleft", "unleft-build"];
const CALCULATOR: [&str; 4] = ["build.rs", "src/main.rs", "src/arithmetic.rs", "src/calc.grammar"];

fn git_url() -> String {
    format!("file://{}", checkout().display())
}

/// The example's sources, with the README's dependencies.
fn calculator(name: &'static str) -> Project {
    let project = readme::project(name);
    for file in CALCULATOR {
        project.write(file, &read(&format!("example-calc/{file}")));
    }
    project
}

#[track_caller]
fn assert_calculates(project: &Project) {
    let run = Finished::run(project.command("run --").arg("100 - 20 - 3 * (8 / 4 / 2)")).succeeds();
    assert_eq!(run.stdout, "77\n");
}

#[test]
#[ignore = "slow"]
fn a_crate_builds_from_the_packages() {
    let project = calculator("from-packages");
    let packages = PUBLISHED.map(|name| format!("--package {name}")).join(" ");
    // In a folder that it has used before, Cargo would verify against that run's packages.
    let mut package = project.command(&format!("package {packages} --target-dir"));
    Finished::run(package.arg(project.path("packed")).current_dir(checkout())).succeeds();

    let unpacked = PUBLISHED.map(|name| {
        let stem = format!("{name}-{}", env!("CARGO_PKG_VERSION"));
        let archive = project.path(&format!("packed/package/{stem}.crate"));
        Finished::run(Command::new("tar").arg("-xzf").arg(archive).current_dir(project.path(""))).succeeds();
        for (file, words) in
            [("LICENSE-MIT", "free of charge"), ("LICENSE-APACHE", "Apache License"), ("README.md", "unleft")]
        {
            let text = fs::read_to_string(project.path(&stem).join(file)).unwrap_or_default();
            assert!(text.contains(words), "{name} lacks its {file}");
        }
        (name, project.path(&stem))
    });
    readme::patch(&project, &unpacked);
    let manifest = fs::read_to_string(project.path("Cargo.toml")).unwrap();
    let (others, _) = manifest.split_once("unleft-build =").unwrap();
    project.write("Cargo.toml", &format!("{others}unleft-build = {:?}\n", env!("CARGO_PKG_VERSION")));
    assert_calculates(&project);
}

#[test]
#[ignore = "slow"]
fn a_crate_builds_from_a_git_url() {
    let project = calculator("from-git");
    Finished::run(project.command("add --build unleft-build --git").arg(git_url())).succeeds();
    assert_calculates(&project);
}

#[test]
#[ignore = "slow"]
fn the_command_installs_from_a_git_url() {
    let project = Project::empty("installed");
    Finished::run(project.command("install unleft --debug --root . --git").arg(git_url())).succeeds();
    project.write("sum.grammar", "E → E + n | n\n");
    let mut command = Command::new(project.path("bin/unleft"));
    let run = Finished::run(command.arg("transform").arg(project.path("sum.grammar"))).succeeds();
    assert!(run.stdout.contains("E'"), "{}", run.stdout);
}

/// A project that switches from LALRPOP brings its own lock file, which may be years old.
#[test]
#[ignore = "slow"]
fn a_crate_builds_with_the_oldest_dependencies() {
    let project = calculator("from-oldest");
    let mut resolve = Command::new("cargo");
    resolve.args(["+nightly", "generate-lockfile", "-Zminimal-versions"]).current_dir(project.path(""));
    Finished::run(&mut resolve).succeeds();
    assert_calculates(&project);
}

#[test]
#[ignore = "slow"]
fn older_releases_of_lalrpop_util_work() {
    for version in ["0.20", "0.21", "0.22"] {
        let project = Project::new("older-util", "2021");
        project.write("Cargo.toml", &project.manifest("2021").replace("\"0.23\"", &format!("{version:?}")));
        project.write("src/dish.grammar", r#"grammar; pub Dish: u8 = { "soup" => 1, ! => 0 };"#);
        project.write(
            "src/main.rs",
            r#"use lalrpop_util::lalrpop_mod;
            lalrpop_mod!(dish);
            fn main() { print!("{:?}", ["soup", "soup soup"].map(|input| dish::DishParser::new().parse(input))) }"#,
        );
        assert_eq!(Finished::run(&mut project.command("run")).succeeds().stdout, "[Ok(1), Ok(0)]");
    }
}
