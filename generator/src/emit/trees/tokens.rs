//! The enum of a grammar's tokens, and what a tree needs to give its pieces.

use codegen::{Enum, Function, Impl};

use super::names::Names;
use crate::emit::lines::{Lines, lines};
use crate::emit::lints;
use crate::emit::text::{array, comment, function, implementation};
use crate::grammar::Grammar;
use crate::lexer::Lexer;

pub(crate) fn declaration(grammar: &Grammar, names: &Names) -> Lines {
    let mut declaration = Enum::new("TokenKind");
    declaration.vis("pub").doc("The tokens of the grammar.").r#macro(lints::INTERFACE);
    declaration.derive("Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash").allow("clippy::all");
    declaration
        .new_variant("Invalid")
        .annotation("/// Text that is no token, or a token that is not closed.");
    for (token, terminal) in grammar.terminals.entries().filter(|(token, _)| token.is_written()) {
        declaration
            .new_variant(&names.tokens[token])
            .annotation(format!("/// `` {} ``", comment(&terminal.display)));
    }
    Lines::of_item(|out| declaration.fmt(out))
}

/// The `impl Language`, which goes in `__unleft`.
pub(crate) fn language(lexer: &Lexer, names: &Names) -> Lines {
    let (mut token, mut comments) = (Function::new("token"), Function::new("comments"));
    token.attr("inline").arg("kind", "usize").ret("TokenKind");
    comments
        .attr("inline")
        .arg("text", "&str")
        .arg("start", "usize")
        .ret("alloc::vec::Vec<core::ops::Range<usize>>");
    let whole = match lexer.delimited().is_empty() {
        true => "lexeme".into(),
        false => format!(
            "lexer::delimited::whole(generated::DELIMITED, {}, generated::TABLES, text, lexeme)",
            lexer.first_opener
        ),
    };
    let members = [
        "type Token = TokenKind;".into(),
        function(&token, "TOKEN_KINDS[kind]"),
        function(&comments, format!("comments::comments(&generated::TABLES, text, start, |lexeme| {whole})")),
    ];
    lines![
        array(
            "const TOKEN_KINDS: &[TokenKind]",
            names.tokens.iter().map(|name| format!("TokenKind::{name}"))
        ),
        "",
        implementation(Impl::new("Rule").impl_trait("Language"), members)
    ]
}
