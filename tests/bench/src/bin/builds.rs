//! What each generator costs a crate that uses it: build time, binary size and generated source.
//!
//! Arguments choose parts: `calculator`, `large`, `tenfold`. Each builds new crates in a temporary
//! folder, with the versions of this workspace's Cargo.lock.

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;
use unleft_bench::large;
use unleft_bench::measure::{best_of, is_chosen, print_header, print_row};
use wait4::Wait4;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const CALCULATOR: &str = include_str!("../../grammars/calculator.grammar");
const CALCULATOR_MAIN: &str = r#"lalrpop_util::lalrpop_mod!(parser);
fn main() {
    for input in std::env::args().skip(1) {
        match parser::TopParser::new().parse(&input) {
            Ok(value) => println!("{value}"),
            Err(error) => println!("{error}"),
        }
    }
}"#;
const EMPTY_MAIN: &str = r#"fn main() { std::env::args().skip(1).for_each(|input| println!("{input}")) }"#;

fn main() -> Result<()> {
    let crates = [Crate::new(Generator::Unleft)?, Crate::new(Generator::Lalrpop)?];
    print_header(&["", "unleft", "LALRPOP", "Ratio"]);
    if is_chosen("calculator") {
        let times = best_of(3, |generator| crates[generator].cold_build().expect("the calculator builds"));
        print_pair("Cold debug build of the calculator, CPU seconds", times);
        compare(&crates, "What it adds to a stripped release binary, kB", |each| {
            Ok(each.binary_kilobytes(CALCULATOR_MAIN)? - each.binary_kilobytes(EMPTY_MAIN)?)
        })?;
    }
    if is_chosen("large") {
        let large = large::Language::new(300);
        let name = format!("{} productions", large.productions);
        compare(&crates, &format!("Generating {name} in a debug build script, CPU seconds"), |each| {
            Ok(each.generate(&large.grammar)?.seconds)
        })?;
        compare(&crates, "Its generated source, kB", |each| kilobytes(&each.path("out/parser.rs")))?;
        for profile in ["debug", "release"] {
            compare(&crates, &format!("Compiling that source for {profile}, CPU seconds"), |each| {
                // The first build is of the dependencies.
                each.set_main(EMPTY_MAIN)?;
                each.build(profile)?;
                each.set_main(&format!("#[path = \"../out/parser.rs\"] mod parser;\n{}", large.main))?;
                let seconds = each.build(profile)?;
                run(&mut Command::new(each.binary(profile)))?;
                Ok(seconds)
            })?;
        }
    }
    if is_chosen("tenfold") {
        growth(&crates[0])?;
    }
    Ok(())
}

fn compare(crates: &[Crate; 2], name: &str, measure: impl Fn(&Crate) -> Result<f64>) -> Result<()> {
    print_pair(name, [measure(&crates[0])?, measure(&crates[1])?]);
    Ok(())
}

fn print_pair(name: &str, [ours, theirs]: [f64; 2]) {
    print_row(name, [rounded(ours), rounded(theirs), format!("1 : {:.2}", theirs / ours)]);
}

fn growth(unleft: &Crate) -> Result<()> {
    print_header(&["Productions", "CPU seconds to generate", "Peak memory, MB", "Source, kB"]);
    for large in [300, 3000, 5000].map(large::Language::new) {
        let Usage { seconds, megabytes } = unleft.generate(&large.grammar)?;
        let figures = [seconds, megabytes, kilobytes(&unleft.path("out/parser.rs"))?];
        print_row(&large.productions.to_string(), figures.map(rounded));
    }
    Ok(())
}

fn rounded(figure: f64) -> String {
    let decimals = usize::from(figure < 100.0) + usize::from(figure < 10.0);
    format!("{figure:.decimals$}")
}

fn kilobytes(file: &Path) -> Result<f64> {
    Ok(fs::metadata(file)?.len() as f64 / 1e3)
}

/// Of a process and its children.
struct Usage {
    seconds: f64,
    megabytes: f64,
}

fn run(command: &mut Command) -> Result<Usage> {
    let finished = command.stdout(Stdio::null()).spawn()?.wait4()?;
    if !finished.status.success() {
        return Err(format!("{command:?} failed").into());
    }
    let usage = finished.rusage;
    Ok(Usage { seconds: (usage.utime + usage.stime).as_secs_f64(), megabytes: usage.maxrss as f64 / 1e6 })
}

#[derive(Clone, Copy)]
enum Generator {
    Unleft,
    Lalrpop,
}

/// A crate with the calculator's grammar, set up as its generator's documentation says.
struct Crate {
    folder: TempDir,
    grammar_file: &'static str,
}

impl Crate {
    fn new(generator: Generator) -> Result<Self> {
        let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
        let (grammar_file, library, runtime, build_dependency) = match generator {
            Generator::Unleft => {
                let dependency = format!("unleft-build.path = {:?}", workspace.join("build-support"));
                ("src/parser.grammar", "unleft_build", "default-features = false", dependency)
            }
            Generator::Lalrpop => (
                "src/parser.lalrpop",
                "lalrpop",
                r#"features = ["lexer", "unicode"]"#,
                r#"lalrpop = "0.23""#.into(),
            ),
        };
        let manifest = format!(
            r#"package = {{ name = "user", edition = "2024" }}
workspace = {{}}
profile.release.strip = true
dependencies.lalrpop-util = {{ version = "0.23", {runtime} }}
build-dependencies.{build_dependency}
"#
        );
        let new = Self { folder: tempfile::tempdir()?, grammar_file };
        fs::create_dir(new.path("src"))?;
        fs::write(new.path("Cargo.toml"), manifest)?;
        fs::write(new.path("build.rs"), format!("fn main() {{ {library}::process_src().unwrap() }}"))?;
        fs::copy(workspace.join("Cargo.lock"), new.path("Cargo.lock"))?;
        new.set_grammar(CALCULATOR)?;
        new.set_main(EMPTY_MAIN)?;
        run(new.cargo().arg("fetch"))?;
        Ok(new)
    }

    fn path(&self, file: &str) -> PathBuf {
        self.folder.path().join(file)
    }

    fn set_main(&self, main: &str) -> Result<()> {
        Ok(fs::write(self.path("src/main.rs"), main)?)
    }

    fn set_grammar(&self, grammar: &str) -> Result<()> {
        Ok(fs::write(self.path(self.grammar_file), grammar)?)
    }

    fn cargo(&self) -> Command {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(self.folder.path()).env("CARGO_TARGET_DIR", self.path("target"));
        // A path dependency would be built incrementally, unlike one from a registry.
        cargo.env("CARGO_INCREMENTAL", "0").env("RUSTC_WRAPPER", "").arg("--quiet");
        cargo
    }

    /// The CPU seconds that it takes.
    fn build(&self, profile: &str) -> Result<f64> {
        Ok(run(self.cargo().arg("build").args((profile == "release").then_some("--release")))?.seconds)
    }

    fn cold_build(&self) -> Result<f64> {
        self.set_main(CALCULATOR_MAIN)?;
        run(self.cargo().arg("clean"))?;
        self.build("debug")
    }

    fn binary(&self, profile: &str) -> PathBuf {
        self.path(&format!("target/{profile}/user{}", std::env::consts::EXE_SUFFIX))
    }

    fn binary_kilobytes(&self, main: &str) -> Result<f64> {
        self.set_main(main)?;
        self.build("release")?;
        kilobytes(&self.binary("release"))
    }

    /// Runs the debug build's script alone on `grammar`, into an empty folder `out`.
    fn generate(&self, grammar: &str) -> Result<Usage> {
        self.set_main(EMPTY_MAIN)?;
        self.build("debug")?;
        let name = format!("build-script-build{}", std::env::consts::EXE_SUFFIX);
        let folders = fs::read_dir(self.path("target/debug/build"))?.flatten();
        let ours = folders.filter(|folder| folder.file_name().to_string_lossy().starts_with("user-"));
        let script = ours.map(|folder| folder.path().join(&name)).find(|script| script.exists());
        let out = self.path("out");
        if out.exists() {
            fs::remove_dir_all(&out)?;
        }
        fs::create_dir(&out)?;
        let mut command = Command::new(script.ok_or("the build script has not been built")?);
        self.set_grammar(grammar)?;
        let usage = run(command
            .current_dir(self.folder.path())
            .env("OUT_DIR", out)
            .env("CARGO_MANIFEST_DIR", self.folder.path()));
        self.set_grammar(CALCULATOR)?;
        usage
    }
}
