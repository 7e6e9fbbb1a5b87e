//! When Cargo reruns the build script, and what the script does then.

use std::fs;
use std::path::PathBuf;

use crate::project::{Finished, Project};

const MENU: &str = r#"grammar;
pub Dish: &'static str = {
    "soup" => "soup",
    #[cfg(feature = "late-night")]
    "toast" => "toast",
};
"#;

const SCRIPT_RAN: &str = "build-script-build`";

fn generated(grammar: &str) -> String {
    format!("generating the parser of `{grammar}`")
}

fn script(call: &str) -> String {
    format!(
        "fn main() -> Result<(), Box<dyn std::error::Error>> {{ unleft_build::Configuration::new().log_info().{call} }}"
    )
}

/// A member of a workspace, in edition 2021, whose program prints its `OUT_DIR` and a verdict.
fn member(name: &'static str) -> Project {
    let project = Project::empty(name);
    project.write("Cargo.toml", "[workspace]\nresolver = \"3\"\nmembers = [\"member\"]\n");
    project.write("member/Cargo.toml", &(project.manifest("2021") + "[features]\nlate-night = []\n"));
    project.write("member/build.rs", &script("use_cargo_dir_conventions().process()"));
    project.write("member/README.md", "");
    project.write("member/src/menu.grammar", MENU);
    project.write(
        "member/src/main.rs",
        r#"lalrpop_util::lalrpop_mod!(menu);
        fn main() { print!("{}\n{}", env!("OUT_DIR"), menu::DishParser::new().parse("toast").is_ok()) }"#,
    );
    project
}

fn out_dir(run: &Finished) -> PathBuf {
    run.stdout.lines().rev().nth(1).unwrap().into()
}

#[test]
fn a_parser_follows_its_grammar_and_nothing_else() {
    let project = member("follows");
    let run = || project.cargo("run -vv");
    let menu = generated("src/menu.grammar");

    project.write(
        "member/src/menu.grammar",
        &MENU.replace("\"soup\" => \"soup\",", "\"soup\" => \"a\", \"soup\" => \"b\","),
    );
    for _ in 0..2 {
        run().fails().says("error[U").says("--> src/menu.grammar:3:");
    }

    project.write("member/src/menu.grammar", MENU);
    let first = run().succeeds().says(&menu);
    assert!(first.stdout.ends_with("false"));
    project.write("member/README.md", "Now with soup.");
    run().succeeds().never_says(SCRIPT_RAN);

    // Cargo cannot tell this from a new grammar, but the script can.
    project.write("member/src/other.rs", "");
    run().succeeds().says(SCRIPT_RAN).never_says(&menu);

    let added = out_dir(&first).join("sub/menu.rs");
    project.write("member/src/sub/menu.grammar", MENU);
    run().succeeds().says(&generated("src/sub/menu.grammar")).never_says(&menu);
    assert!(added.exists());
    fs::remove_file(project.path("member/src/sub/menu.grammar")).unwrap();
    run().succeeds().never_says(&menu);
    assert_eq!(fs::read_dir(added.parent().unwrap()).unwrap().count(), 0);

    project.write("member/src/menu.grammar", &MENU.replace("\"soup\" =>", "r\"[a-z]+\" =>"));
    assert!(run().succeeds().says(&menu).stdout.ends_with("true"));
    project.write("member/src/menu.grammar", MENU);
    assert!(run().succeeds().stdout.ends_with("false"));

    // A new version of the generator is a new build script too.
    project.write("member/build.rs", &script("set_in_dir(\"./src\").process()"));
    run().succeeds().says(&menu);
    run().succeeds().never_says(SCRIPT_RAN);

    assert!(project.cargo("run --features late-night").succeeds().stdout.ends_with("true"));
}

#[test]
fn a_search_of_the_whole_package_does_not_rerun_on_its_own_output() {
    let project = member("whole");
    let run = || project.cargo("run -vv").succeeds();
    project.write("member/build.rs", &script("process_current_dir()"));
    project.write("member/more/wine.grammar", MENU);
    project.write("member/target/CACHEDIR.TAG", "");
    assert!(out_dir(&run()).join("more/wine.rs").exists());

    project.write("member/target/artefact", "");
    project.write("member/README.md", "Now with wine.");
    run().never_says(SCRIPT_RAN);

    project.write("member/more/tea.grammar", MENU);
    run().says(&generated("more/tea.grammar"));
}

#[test]
fn a_folder_of_its_own_spares_the_script_all_other_edits() {
    let project = member("apart");
    let run = || project.cargo("run -vv").succeeds();
    project.write("member/build.rs", &script("process_dir(\"grammars\")"));
    project.write("member/grammars/menu.grammar", MENU);
    run().says(&generated("grammars/menu.grammar"));
    project.write("member/src/other.rs", "");
    run().never_says(SCRIPT_RAN);
}

#[test]
fn a_search_leaves_out_an_untagged_target_folder_and_other_packages() {
    let project = member("untagged");
    project.write("member/build.rs", &script("process_current_dir()"));
    for copy in ["target/package/src", "nested/src"] {
        project.write(&format!("member/{copy}/menu.grammar"), "grammar; Broken");
    }
    project.write("member/nested/Cargo.toml", "");
    project.write("member/src/target/own.grammar", MENU);
    project.cargo("run -vv").succeeds().says(&generated("src/target/own.grammar"));
    project.write("member/target/artefact", "");
    project.cargo("run -vv").succeeds().never_says(SCRIPT_RAN);
}

#[test]
fn features_that_differ_only_in_their_dash_are_distinct() {
    let project = member("dashes");
    project.write(
        "member/Cargo.toml",
        &(project.manifest("2021") + "[features]\nlate-night = []\nlate_night = []\n"),
    );
    assert!(project.cargo("run --features late_night").succeeds().stdout.ends_with("false"));
}

#[test]
fn only_the_scripts_own_orphans_are_removed() {
    let project = member("orphans");
    for name in ["gone", "taken_over"] {
        project.write(&format!("member/src/{name}.grammar"), MENU);
    }
    let out = out_dir(&project.cargo("run").succeeds());
    fs::copy(out.join("gone.rs"), out.join("copy.rs")).unwrap();
    fs::write(out.join("taken_over.rs"), "// Now written by something else.").unwrap();
    for name in ["gone", "taken_over"] {
        fs::remove_file(project.path(&format!("member/src/{name}.grammar"))).unwrap();
    }
    project.cargo("run").succeeds();
    assert_eq!(
        ["gone.rs", "copy.rs", "taken_over.rs"].map(|name| out.join(name).exists()),
        [false, true, true]
    );
}

#[test]
fn a_grammar_can_become_ebnf_and_two_of_those_cannot_share_a_module() {
    let project = Project::new("renamed", "2024");
    project.write("src/my_lang.grammar", "S → a");
    project.write("src/main.rs", "lalrpop_util::lalrpop_mod!(my_lang);\nfn main() { assert!(my_lang::SParser::new().parse(\"a\").is_ok()) }");
    project.cargo("check").succeeds();
    fs::rename(project.path("src/my_lang.grammar"), project.path("src/my_lang.ebnf")).unwrap();
    project.cargo("run").succeeds();

    project.write("src/my-lang.ebnf", "S → b");
    project.cargo("check").fails().says("`src/my-lang.ebnf` and `src/my_lang.ebnf` would both be written");
    fs::remove_file(project.path("src/my-lang.ebnf")).unwrap();
    project.cargo("run").succeeds();
}

#[test]
fn a_grammar_that_the_script_writes_does_not_rerun_it() {
    let project = Project::new("written", "2024");
    project.write(
        "build.rs",
        r#"fn main() {
            let folder = std::path::PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
            std::fs::write(folder.join("made.grammar"), "S → a").unwrap();
            unleft_build::Configuration::new().process_file(folder.join("made.grammar")).unwrap();
            unleft_build::Configuration::new().process_dir(folder).unwrap();
        }"#,
    );
    project.write("src/lib.rs", "lalrpop_util::lalrpop_mod!(pub made);");
    project.cargo("check -vv").succeeds().says(SCRIPT_RAN);
    project.cargo("check -vv").succeeds().never_says(SCRIPT_RAN);
}

#[test]
fn a_parser_follows_a_file_that_it_imports_from_anywhere() {
    let project = member("imports");
    project.write(
        "member/src/menu.grammar",
        "#[import = \"../../common/snack.grammar\"] grammar;\npub Dish = Snack;",
    );
    for (snack, verdict) in [("soup", "false"), ("toast", "true")] {
        project.write("common/snack.grammar", &format!("grammar;\nSnack = {snack:?};"));
        assert!(project.cargo("run").succeeds().stdout.ends_with(verdict));
    }
    project.cargo("run -vv").succeeds().never_says(SCRIPT_RAN);
}
