//! Makes a parser of each grammar by unleft and by LALRPOP, and of some a second pair that use logos.
//! The parsers that build trees are by unleft and by lelwel.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=grammars");
    let read = |file: &str| fs::read_to_string(format!("grammars/{file}"));
    for language in ["calculator", "levels", "json", "statements"] {
        let grammar = read(&format!("{language}.grammar"))?;
        generate(language, "", &grammar)?;
        // The `extern` block takes the place of the `match` block.
        let (head, rest) = grammar.split_once("grammar;").ok_or("no declaration")?;
        let (_, rules) = rest.split_once("\n}\n").ok_or("no `match` block")?;
        let declaration = format!("use crate::languages::{language}::tokens::Lexeme;\ngrammar<'input>;\n");
        generate(
            language,
            "_logos",
            &[head, &declaration, &read(&format!("{language}.extern"))?, rules].concat(),
        )?;
    }
    generate_trees("json")?;
    generate_trees("statements")?;
    unleft_build::Configuration::new()
        .set_out_dir(env::var("OUT_DIR")?)
        .process_file("../../example-lua/src/lua.ebnf")?;
    unleft_build::Configuration::new()
        .set_out_dir(PathBuf::from(env::var("OUT_DIR")?).join("ast"))
        .process_dir("grammars/ast")?;
    generate("conditions", "", &read("conditions.grammar")?)?;
    let statements = read("statements.grammar")?;
    for count in [400, 1200] {
        generate_ours(
            &format!("unused_{count}"),
            "",
            &with_unused(&statements, &read("unused.txt")?, count)?,
        )?;
    }
    let with = |old: &str, new: &str| -> Result<String> {
        let (before, after) = statements.split_once(old).ok_or("the alternative to replace is gone")?;
        Ok([before, new, after].concat())
    };
    let located = r#"<start:@L> "name" <end:@R> => Expression::Name(&input[start..end])"#;
    generate("located", "", &with(r#""name" => Expression::Name(<>)"#, located)?)?;
    generate("recovering", "", &with(r#""break" ";""#, r#"! ";" => Statement::Break, "break" ";""#)?)
}

/// The statement language with `count` more productions, from copies of `template`.
fn with_unused(statements: &str, template: &str, count: usize) -> Result<String> {
    let mut grammar = statements.to_owned();
    for copy in 0..count / template.matches("=>").count() {
        let text = template.replace('#', &copy.to_string());
        let mut rest = text.as_str();
        for (rule, place) in
            [("Statement = {\n", r#"    "break" ";""#), ("Postfix = {\n", r#"    "true" =>"#)]
        {
            let alternatives;
            (alternatives, rest) =
                rest.split_once(rule).and_then(|(_, body)| body.split_once("\n};\n")).ok_or(rule)?;
            grammar.insert_str(grammar.find(place).ok_or(place)?, &format!("{alternatives}\n"));
        }
        grammar += rest;
    }
    Ok(grammar)
}

/// Returns the folder.
fn generate_ours(language: &str, suffix: &str, grammar: &str) -> Result<PathBuf> {
    let folder = PathBuf::from(env::var("OUT_DIR")?).join(language);
    fs::create_dir_all(&folder)?;
    let ours = folder.join(format!("unleft{suffix}.grammar"));
    fs::write(&ours, grammar)?;
    // Cargo is to watch the originals, not these copies.
    unleft_build::Configuration::new()
        .emit_rerun_directives(false)
        .set_out_dir(&folder)
        .process_file(ours)?;
    Ok(folder)
}

fn generate(language: &str, suffix: &str, grammar: &str) -> Result<()> {
    let theirs = generate_ours(language, suffix, grammar)?.join(format!("lalrpop{suffix}.lalrpop"));
    fs::write(&theirs, grammar)?;
    lalrpop::Configuration::new().log_quiet().process_file(theirs)
}

fn generate_trees(language: &str) -> Result<()> {
    let folder = PathBuf::from(env::var("OUT_DIR")?).join("trees").join(language);
    unleft_build::Configuration::new()
        .set_out_dir(&folder)
        .process_file(format!("grammars/trees/{language}.grammar"))?;
    // lelwel writes stubs beside a grammar, so it gets a copy.
    let copy = folder.join("lelwel.llw");
    fs::copy(format!("grammars/trees/{language}.llw"), &copy)?;
    let is_written =
        lelwel::compile(&copy.to_string_lossy(), &folder.to_string_lossy(), false, false, 0, false, false)?;
    if is_written { Ok(()) } else { Err(format!("lelwel refuses {language}").into()) }
}
