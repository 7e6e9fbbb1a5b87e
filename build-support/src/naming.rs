//! The name of a grammar's output file.

use std::path::Path;

use heck::ToSnakeCase;
use unleft::internal::is_keyword;

/// The file that `lalrpop_mod!` looks for, given the module's name.
pub(crate) fn output_name(grammar: &Path) -> Option<String> {
    let stem = grammar.file_stem()?.to_str()?;
    // A project that comes from LALRPOP already spells out any odd name in its `lalrpop_mod!`.
    let keeps_name = grammar.extension().is_some_and(|extension| extension == "lalrpop");
    Some(if keeps_name { stem.into() } else { module_name(stem)? } + ".rs")
}

fn module_name(stem: &str) -> Option<String> {
    if !stem.contains(char::is_alphanumeric) {
        return None;
    }
    let is_one_word = stem.chars().all(|character| character.is_alphanumeric() || character == '_');
    let name = if is_one_word { stem.into() } else { stem.to_snake_case() };
    Some(if name.starts_with(char::is_numeric) {
        format!("_{name}")
    } else if is_keyword(&name) && name != "mod" {
        // A `mod.rs` is named after its folder.
        format!("{name}_")
    } else {
        name
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn outputs_are_named_as_modules() {
        for (grammar, output) in [
            ("calc.grammar", "calc.rs"),
            ("src/my-lang.grammar", "my_lang.rs"),
            ("My Lang.v2.grammar", "my_lang_v2.rs"),
            ("MyLang.grammar", "MyLang.rs"),
            ("_calc2b.grammar", "_calc2b.rs"),
            ("größe.grammar", "größe.rs"),
            ("6502.grammar", "_6502.rs"),
            ("type.grammar", "type_.rs"),
            ("mod.grammar", "mod.rs"),
            ("my-lang.lalrpop", "my-lang.rs"),
        ] {
            assert_eq!(output_name(grammar.as_ref()).as_deref(), Some(output));
        }
    }

    #[test]
    fn punctuation_alone_is_no_name() {
        assert_eq!(output_name("--.grammar".as_ref()), None);
        assert_eq!(output_name("_.grammar".as_ref()), None);
    }
}
