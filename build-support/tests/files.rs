//! What a run does to files. What Cargo makes of it is tested in the workspace's `tests` crate.

use std::error::Error;
use std::fs::{self, File};
use std::path::PathBuf;
use std::time::SystemTime;

use tempfile::TempDir;
use unleft_build::{Configuration, Limits};
use walkdir::WalkDir;

const GOOD: &str = "grammar;\npub Dish = \"soup\";\n";
const BAD: &str = "grammar;\npub Dish = Soup;\n";

/// A folder with grammars in `in`, whose parsers go to `out`.
struct Sandbox(TempDir);

impl Sandbox {
    fn with(files: &[(&str, &str)]) -> Self {
        let sandbox = Self(tempfile::Builder::new().prefix("with blanks ").tempdir().unwrap());
        fs::create_dir(sandbox.path("in")).unwrap();
        files.iter().for_each(|(name, text)| sandbox.write(name, text));
        sandbox
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn configuration(&self) -> Configuration {
        Configuration::new()
            .set_in_dir(self.path("in"))
            .set_out_dir(self.path("out"))
            .never_use_colors()
            .clone()
    }

    fn process(&self) -> Result<(), Box<dyn Error>> {
        self.configuration().process()
    }

    fn files_in(&self, folder: &str) -> Vec<String> {
        let folder = self.path(folder);
        let entries = WalkDir::new(&folder).sort_by_file_name().into_iter().flatten();
        let files = entries.filter(|entry| entry.file_type().is_file());
        files
            .map(|file| file.path().strip_prefix(&folder).unwrap().to_string_lossy().replace('\\', "/"))
            .collect()
    }
}

/// Checks the text that `.unwrap()` would show.
#[track_caller]
fn assert_fails(result: Result<(), Box<dyn Error>>, parts: &[&str]) {
    let message = format!("{:?}", result.unwrap_err());
    for part in parts {
        assert!(message.contains(part), "{part:?} is missing from:\n{message}");
    }
}

#[test]
fn subfolders_are_mirrored_and_nothing_else_is_written() {
    let inputs =
        [("in/my-lang.grammar", GOOD), ("in/notes.txt", BAD), ("in/sub folder/my lang.grammar", GOOD)];
    let sandbox = Sandbox::with(&inputs);
    sandbox.process().unwrap();
    let outputs = ["out/my_lang.rs", "out/sub folder/my_lang.rs"];
    assert_eq!(sandbox.files_in(""), [&inputs.map(|(name, _)| name)[..], &outputs].concat());
    assert!(sandbox.read(outputs[0]).contains("DishParser"));
}

#[test]
fn a_leading_src_is_not_mirrored() {
    let sandbox = Sandbox::with(&[("in/src/a.grammar", GOOD), ("in/tests/src/b.grammar", GOOD)]);
    sandbox.process().unwrap();
    assert_eq!(sandbox.files_in("out"), ["a.rs", "tests/src/b.rs"]);
}

#[test]
fn hidden_files_and_target_folders_are_not_searched() {
    let sandbox = Sandbox::with(&[
        ("in/menu.grammar", GOOD),
        ("in/._menu.grammar", BAD),
        ("in/.git/old.grammar", BAD),
        ("in/target/CACHEDIR.TAG", ""),
        ("in/target/package/menu.grammar", BAD),
    ]);
    sandbox.process().unwrap();
    assert_eq!(sandbox.files_in("out"), ["menu.rs"]);
}

#[test]
fn another_extension_can_be_chosen() {
    let sandbox = Sandbox::with(&[("in/my-lang.lalrpop", GOOD), ("in/other.grammar", BAD)]);
    sandbox.configuration().extension("lalrpop").process().unwrap();
    assert_eq!(sandbox.files_in("out"), ["my-lang.rs"]);
}

#[test]
fn two_grammars_cannot_share_an_output() {
    for other in ["my_lang.grammar", "My_Lang.grammar"] {
        let sandbox = Sandbox::with(&[("in/my-lang.grammar", GOOD), (&format!("in/{other}"), GOOD)]);
        assert_fails(sandbox.process(), &["my-lang.grammar", other, "would both be written to"]);
        assert!(!sandbox.path("out").exists());
    }
}

#[test]
fn calls_can_share_an_output_folder_but_not_a_file() {
    let sandbox = Sandbox::with(&[("a/one.grammar", GOOD), ("b/two.grammar", GOOD), ("c/one.grammar", GOOD)]);
    let process =
        |folder| Configuration::new().set_out_dir(sandbox.path("out")).process_dir(sandbox.path(folder));
    process("a").unwrap();
    process("b").unwrap();
    assert_fails(process("c"), &["would both be written to"]);
    assert_eq!(sandbox.files_in("out"), ["one.rs", "two.rs"]);
}

#[test]
fn an_output_is_written_only_when_it_changes() {
    let sandbox = Sandbox::with(&[("in/menu.grammar", GOOD)]);
    sandbox.process().unwrap();
    let output = sandbox.path("out/menu.rs");
    File::options().write(true).open(&output).unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap();
    sandbox.configuration().force_build(true).process().unwrap();
    assert_eq!(output.metadata().unwrap().modified().unwrap(), SystemTime::UNIX_EPOCH);

    sandbox.write("in/menu.grammar", &GOOD.replace("Dish", "Course"));
    sandbox.process().unwrap();
    assert!(sandbox.read("out/menu.rs").contains("CourseParser"));
}

#[test]
fn a_failed_run_shows_every_snippet_writes_nothing_and_fails_again() {
    let sandbox = Sandbox::with(&[("in/a.grammar", GOOD), ("in/b.grammar", GOOD)]);
    sandbox.process().unwrap();
    let before = sandbox.read("out/a.rs");
    sandbox.write("in/a.grammar", &GOOD.replace("Dish", "Course"));
    sandbox.write("in/b.grammar", BAD);
    sandbox.write("in/c.grammar", BAD);
    sandbox.write("in/d.grammar", GOOD);
    for _ in 0..2 {
        let parts = ["\nerror[U", "b.grammar:2:12\n", "c.grammar:2:12\n", "\n2 | pub Dish = Soup;\n", "^^^^"];
        assert_fails(sandbox.process(), &parts);
        assert_eq!(sandbox.files_in("out"), ["a.rs", "b.rs"]);
        assert_eq!(sandbox.read("out/a.rs"), before);
    }
}

#[test]
fn a_failed_write_leaves_no_file() {
    let sandbox =
        Sandbox::with(&[("in/a.grammar", GOOD), ("in/sub/b.grammar", GOOD), ("out/sub", "in the way")]);
    assert_fails(sandbox.process(), &["cannot write", "b.rs"]);
    assert_eq!(sandbox.files_in("out"), ["sub"]);
}

#[test]
fn a_parser_outside_out_dir_outlives_its_grammar() {
    let sandbox = Sandbox::with(&[("in/a.grammar", GOOD)]);
    let process = || {
        sandbox.process().unwrap();
        sandbox.configuration().generate_in_source_tree().process().unwrap();
    };
    process();
    fs::remove_file(sandbox.path("in/a.grammar")).unwrap();
    process();
    assert_eq!(sandbox.files_in(""), ["in/a.rs", "out/a.rs"]);
}

#[test]
fn in_the_source_tree_only_a_parser_is_replaced() {
    let sandbox = Sandbox::with(&[("in/src/menu.grammar", GOOD), ("in/src/menu.rs", "fn precious() {}")]);
    let process = || sandbox.configuration().generate_in_source_tree().process();
    assert_fails(process(), &["menu.rs", "did not write"]);
    assert_eq!(sandbox.read("in/src/menu.rs"), "fn precious() {}");

    let by_command =
        unleft::generate(&unleft::Source::new("old", &GOOD.replace("Dish", "Old")), &Default::default());
    for parser in ["// auto-generated: \"lalrpop 0.23.1\"\n", &by_command.unwrap().code] {
        sandbox.write("in/src/menu.rs", parser);
        process().unwrap();
        assert!(sandbox.read("in/src/menu.rs").contains("DishParser"));
    }
    assert_eq!(sandbox.files_in(""), ["in/src/menu.grammar", "in/src/menu.rs"]);
}

#[test]
fn one_file_goes_beside_its_grammar_or_to_the_output_folder() {
    let sandbox = Sandbox::with(&[("in/sub/menu.txt", GOOD), ("elsewhere.grammar", GOOD)]);
    let grammar = sandbox.path("in/sub/menu.txt");
    Configuration::new().process_file(&grammar).unwrap();
    assert_eq!(sandbox.files_in("in"), ["sub/menu.rs", "sub/menu.txt"]);
    Configuration::new().set_out_dir(sandbox.path("out")).process_file(&grammar).unwrap();
    sandbox.configuration().process_file(&grammar).unwrap();
    assert_eq!(sandbox.files_in("out"), ["menu.rs", "sub/menu.rs"]);

    let outside = sandbox.configuration().process_file(sandbox.path("in/../elsewhere.grammar"));
    assert_fails(outside, &["outside the input folder"]);
}

#[test]
fn what_is_missing_is_named() {
    let sandbox = Sandbox::with(&[("in/menu.grammar", GOOD)]);
    assert_fails(
        Configuration::new().process_dir(sandbox.path("in")),
        &["`OUT_DIR` is not set", "set_out_dir"],
    );
    assert_fails(Configuration::new().use_cargo_dir_conventions().process(), &["`OUT_DIR` is not set"]);
    assert_fails(sandbox.configuration().process_dir(sandbox.path("nowhere")), &["cannot read", "nowhere"]);
    assert_fails(sandbox.configuration().process_file(sandbox.path("in/gone")), &["cannot read", "gone"]);
    assert_fails(sandbox.configuration().process_file(sandbox.path("in")), &["not a regular file"]);
    assert_fails(sandbox.configuration().process_dir(sandbox.path("in/menu.grammar")), &["cannot search"]);
    assert_eq!(sandbox.files_in(""), ["in/menu.grammar"]);
}

#[test]
fn options_reach_the_generator() {
    let sandbox = Sandbox::with(&[(
        "in/menu.grammar",
        &format!("{GOOD}#[cfg(feature = \"bar\")] pub Drink = \"tea\";"),
    )]);
    sandbox.process().unwrap();
    assert!(!sandbox.read("out/menu.rs").contains("DrinkParser"));
    assert!(!sandbox.read("out/menu.rs").contains("lalrpop_util::lexer::Token"));
    sandbox.configuration().set_features(["bar".to_owned()]).lalrpop_token(true).process().unwrap();
    assert!(sandbox.read("out/menu.rs").contains("DrinkParser"));
    assert!(sandbox.read("out/menu.rs").contains("lalrpop_util::lexer::Token"));

    let mut limits = Limits::default();
    limits.file_bytes = 10;
    assert_fails(sandbox.configuration().limits(limits).process(), &["menu.grammar", "`file_bytes`, 10"]);

    sandbox.write("in/menu.grammar", BAD);
    assert_fails(sandbox.configuration().always_use_colors().process(), &["\u{1b}["]);
}

#[test]
fn strict_ll1_refuses_joint_rules() {
    let sandbox = Sandbox::with(&[("in/test.grammar", "Test → Sum < Sum | ( Test )\nSum → n | ( Sum )\n")]);
    assert_fails(sandbox.configuration().strict_ll1(true).process(), &["error[U", "Test", "Sum"]);
    sandbox.process().unwrap();
}

#[cfg(unix)]
mod unix {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;
    use std::os::unix::fs::symlink;

    use super::*;

    #[test]
    fn links_are_followed_but_not_in_circles() {
        let sandbox = Sandbox::with(&[("in/sub/menu.grammar", GOOD), ("shared/wine.grammar", GOOD)]);
        for (target, link) in [
            ("../shared", "in/linked"),
            ("..", "in/sub/up"),
            ("itself", "in/itself"),
            ("nowhere", "in/dangling"),
            ("an editor's lock", "in/.#menu.grammar"),
        ] {
            symlink(target, sandbox.path(link)).unwrap();
        }
        sandbox.process().unwrap();
        assert_eq!(sandbox.files_in("out"), ["linked/wine.rs", "sub/menu.rs"]);
    }

    #[test]
    fn an_unreadable_grammar_is_named() {
        // Permissions would not stop a test that runs as root.
        let sandbox = Sandbox::with(&[]);
        symlink("nowhere", sandbox.path("in/dangling.grammar")).unwrap();
        symlink("circle.grammar", sandbox.path("in/circle.grammar")).unwrap();
        assert_fails(sandbox.process(), &["cannot read", "dangling.grammar`: ", "circle.grammar`: "]);
    }

    #[test]
    #[cfg_attr(target_vendor = "apple", ignore = "its file systems allow only UTF-8 names")]
    fn a_path_that_cargo_cannot_name_is_refused_if_it_is_a_grammar() {
        let sandbox = Sandbox::with(&[("in/menu.grammar", GOOD)]);
        let write = |name| fs::write(sandbox.path("in").join(OsStr::from_bytes(name)), GOOD).unwrap();
        write(b"caf\xe9.txt");
        sandbox
            .configuration()
            .set_out_dir(sandbox.path("out").join(OsStr::from_bytes(b"\xe9")))
            .process()
            .unwrap();
        assert_eq!(sandbox.files_in("out"), ["\u{fffd}/menu.rs"]);

        write(b"caf\xe9.grammar");
        write(b"two\nlines.grammar");
        assert_fails(sandbox.process(), &["not printable UTF-8", r"caf\xE9.grammar", r"two\nlines.grammar"]);
    }

    #[test]
    fn an_output_has_the_usual_permissions() {
        let sandbox = Sandbox::with(&[("in/menu.grammar", GOOD)]);
        sandbox.process().unwrap();
        let permissions = |name| sandbox.path(name).metadata().unwrap().permissions();
        assert_eq!(permissions("out/menu.rs"), permissions("in/menu.grammar"));
    }
}

#[test]
fn an_imported_file_needs_no_parser_but_a_cycle_stops_the_build() {
    let sandbox = Sandbox::with(&[
        (
            "in/menu.grammar",
            "#[import = \"parts/dish.grammar\"] grammar;\npub Menu = Dish*;\nSide = \"rice\";\n",
        ),
        ("in/parts/dish.grammar", "grammar;\nDish = \"soup\" Side;\n"),
    ]);
    sandbox.process().unwrap();
    assert_eq!(sandbox.files_in("out"), ["menu.rs"]);

    sandbox.write("in/parts/dish.grammar", "grammar;\nDish = Soup;\n");
    let said = sandbox.process().unwrap_err().to_string();
    assert!(said.contains("dish.grammar:2:8") && said.matches("error[").count() == 1, "{said}");

    sandbox.write("in/parts/dish.grammar", "#[import = \"../menu.grammar\"] grammar;\nDish = \"soup\";\n");
    assert!(sandbox.process().unwrap_err().to_string().contains("imports itself"));
}
