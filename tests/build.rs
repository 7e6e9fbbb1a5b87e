//! Sends each file under `grammars/` through unleft and through LALRPOP, and lists the modules.
//!
//! A line of a grammar can mark it: `// test: unleft-only`, `// test: lalrpop-token`,
//! `// test: lalrpop-locations` or `// test: trees`.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// The one feature that `#[cfg]` finds enabled.
const FEATURE: &str = "enabled";

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=grammars");
    let out_dir = PathBuf::from(env::var("OUT_DIR")?);
    let grammars = Path::new("grammars");
    fs::write(
        out_dir.join("reference.rs"),
        modules(grammars, &out_dir, Path::new("reference"), with_lalrpop)?,
    )?;
    fs::write(out_dir.join("ours.rs"), modules(grammars, &out_dir, Path::new("ours"), with_unleft)?)?;
    Ok(())
}

/// Writes a grammar's parser to `mirror` in `out_dir`, and declares its module, if it has one.
type Generator = fn(grammar: &Path, name: &str, out_dir: &Path, mirror: &Path) -> Result<String>;

/// Declares a module for each entry of `folder`, whose parsers go to `mirror` in `out_dir`.
fn modules(folder: &Path, out_dir: &Path, mirror: &Path, generate: Generator) -> Result<String> {
    let mut paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.sort();
    let mut code = String::new();
    for path in paths {
        let name = path.file_stem().and_then(|stem| stem.to_str()).ok_or("a file has no name")?;
        if path.is_dir() {
            code +=
                &format!("pub mod {name} {{\n{}}}\n", modules(&path, out_dir, &mirror.join(name), generate)?);
        } else if path.extension() == Some("grammar".as_ref()) {
            code += &generate(&path, name, out_dir, mirror)?;
        }
    }
    Ok(code)
}

fn is_marked(text: &str, mark: &str) -> bool {
    text.lines().any(|line| line.strip_prefix("// test: ") == Some(mark))
}

fn with_unleft(grammar: &Path, name: &str, out_dir: &Path, mirror: &Path) -> Result<String> {
    let text = fs::read_to_string(grammar)?;
    unleft_build::Configuration::new()
        .set_out_dir(out_dir.join(mirror))
        .set_features([FEATURE.to_owned()])
        .lalrpop_token(is_marked(&text, "lalrpop-token"))
        .lalrpop_locations(is_marked(&text, "lalrpop-locations"))
        .trees(is_marked(&text, "trees"))
        .process_file(grammar)?;
    let output = format!("/{}/{name}.rs", mirror.display());
    Ok(format!("lalrpop_util::lalrpop_mod!(pub {name}, {output:?});\n"))
}

fn with_lalrpop(grammar: &Path, name: &str, out_dir: &Path, mirror: &Path) -> Result<String> {
    let text = fs::read_to_string(grammar)?;
    if is_marked(&text, "unleft-only") {
        return Ok(String::new());
    }
    // On the declaration's own line, so that LALRPOP's messages keep their line numbers.
    let mut text = format!("\n{text}");
    let declaration = text.find("\ngrammar").ok_or("no line begins with `grammar`")?;
    text.insert_str(declaration + 1, "#[LALR] ");
    let copy = out_dir.join(mirror).join(format!("{name}.lalrpop"));
    fs::create_dir_all(out_dir.join(mirror))?;
    fs::write(&copy, &text[1..])?;
    lalrpop::Configuration::new().set_features([FEATURE.to_owned()]).process_file(&copy)?;
    // `lalrpop_mod!` would fail on the inner attributes that LALRPOP copies from a grammar.
    Ok(format!("#[path = {:?}]\npub mod {name};\n", copy.with_extension("rs")))
}
