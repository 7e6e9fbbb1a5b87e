//! A crate outside the workspace.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

pub fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// A file of the checkout.
pub fn read(name: &str) -> String {
    fs::read_to_string(checkout().join(name)).unwrap()
}

/// All projects share it, so that the generator is compiled once.
fn target_folder() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("projects")
}

pub struct Project {
    folder: TempDir,
    name: &'static str,
}

impl Project {
    /// A folder with the workspace's versions locked, and nothing else. Its path has a blank in it.
    pub fn empty(name: &'static str) -> Self {
        let project = Self { folder: tempfile::Builder::new().prefix("a project ").tempdir().unwrap(), name };
        fs::copy(checkout().join("Cargo.lock"), project.path("Cargo.lock")).unwrap();
        project
    }

    /// A package that has the usual build script, and no sources yet.
    pub fn new(name: &'static str, edition: &str) -> Self {
        let project = Self::empty(name);
        project.write("Cargo.toml", &project.manifest(edition));
        project.write(
            "build.rs",
            "//! Generates the parsers.\n\nfn main() {\n    unleft_build::process_src().unwrap();\n}\n",
        );
        project
    }

    pub fn manifest(&self, edition: &str) -> String {
        let (name, build_support) = (self.name, checkout().join("build-support"));
        format!(
            "[package]\nname = {name:?}\nversion = \"0.1.0\"\nedition = {edition:?}\n\
             [dependencies]\nlalrpop-util = {{ version = \"0.23\", default-features = false }}\n\
             [build-dependencies]\nunleft-build = {{ path = {build_support:?} }}\n"
        )
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    /// A Cargo command that may use the network.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO"));
        command.args(arguments.split(' ')).current_dir(self.folder.path());
        command.env("CARGO_TARGET_DIR", target_folder()).env("CARGO_TERM_COLOR", "never");
        command.env("CARGO_INCREMENTAL", "0").env("CARGO_PROFILE_DEV_DEBUG", "false");
        command
    }

    /// Runs Cargo offline.
    pub fn cargo(&self, arguments: &str) -> Finished {
        Finished::run(self.command(arguments).env("CARGO_NET_OFFLINE", "true"))
    }
}

impl Drop for Project {
    /// Each run has a new folder, whose artefacts would pile up in the shared one.
    fn drop(&mut self) {
        self.cargo(&format!("clean --package {}", self.name));
    }
}

pub struct Finished {
    succeeded: bool,
    pub stdout: String,
    pub stderr: String,
}

impl Finished {
    pub fn run(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        Self {
            succeeded: output.status.success(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }

    pub fn succeeded(&self) -> bool {
        self.succeeded
    }

    #[track_caller]
    pub fn succeeds(self) -> Self {
        assert!(self.succeeded, "the command failed:\n{}", self.stderr);
        self
    }

    #[track_caller]
    pub fn fails(self) -> Self {
        assert!(!self.succeeded, "the command succeeded:\n{}", self.stderr);
        self
    }

    #[track_caller]
    pub fn says(self, part: &str) -> Self {
        assert!(self.stderr.contains(part), "{part:?} is missing from:\n{}", self.stderr);
        self
    }

    #[track_caller]
    pub fn never_says(self, part: &str) -> Self {
        assert!(!self.stderr.contains(part), "{part:?} is in:\n{}", self.stderr);
        self
    }
}
