//! Makes four parsers of each grammar: by unleft and by LALRPOP, with their own lexers and with logos.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=grammars");
    let out_dir = PathBuf::from(env::var("OUT_DIR")?);
    for language in ["calculator", "levels", "json", "statements"] {
        let own_lexer = fs::read_to_string(format!("grammars/{language}.grammar"))?;
        // The `extern` block takes the place of the `match` block.
        let (head, rest) = own_lexer.split_once("grammar;").ok_or("no declaration")?;
        let (_, rules) = rest.split_once("\n}\n").ok_or("no `match` block")?;
        let tokens = fs::read_to_string(format!("grammars/{language}.extern"))?;
        let logos = format!(
            "{head}use crate::languages::{language}::tokens::Lexeme;\ngrammar<'input>;\n{tokens}{rules}"
        );
        let folder = out_dir.join(language);
        fs::create_dir_all(&folder)?;
        for (suffix, text) in [("", &own_lexer), ("_logos", &logos)] {
            let ours = folder.join(format!("unleft{suffix}.grammar"));
            fs::write(&ours, text)?;
            // Cargo is to watch the originals, not these copies.
            unleft_build::Configuration::new()
                .emit_rerun_directives(false)
                .set_out_dir(&folder)
                .process_file(ours)?;
            let theirs = folder.join(format!("lalrpop{suffix}.lalrpop"));
            fs::write(&theirs, text)?;
            lalrpop::Configuration::new().log_quiet().process_file(theirs)?;
        }
    }
    Ok(())
}
