//! The enum of a grammar's tokens, and what a tree needs to give its pieces.

use codegen::{Enum, Function, Impl};

use super::names::Names;
use crate::base::ids::{Id, TokenId};
use crate::emit::lines::{Lines, lines};
use crate::emit::text::{array, comment, derives, display, function, implementation};
use crate::emit::{lints, unnamed};
use crate::grammar::Grammar;
use crate::lexer::Lexer;

pub(crate) fn declaration(grammar: &Grammar, names: &Names, further_derives: &[String]) -> Lines {
    let mut declaration = Enum::new("TokenKind");
    declaration.vis("pub").doc("The tokens of the grammar.").r#macro(lints::INTERFACE);
    declaration
        .derive(derives("Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash", further_derives))
        .allow("clippy::all");
    declaration
        .new_variant("Invalid")
        .annotation("/// Text that is no token, or a token that is not closed.");
    for (token, terminal) in grammar.terminals.entries().filter(|(token, _)| token.is_written()) {
        declaration
            .new_variant(&names.tokens[token])
            .annotation(format!("/// `` {} ``", comment(&terminal.display)));
    }
    let mut name = Function::new("name");
    name.doc("The token's name, as an `expected` list spells it: `\"while\"` with its quotes, or `Name`.");
    name.attr("inline").vis("pub").set_const(true).arg_self().ret("&'static str");
    // The enum has no variant for the end or for `!`.
    let (invalid, skipped) = (TokenId::INVALID.index(), TokenId::RECOVERY.index());
    let body = format!(
        "__unleft::NAMES[if self as usize == 0 {{ {invalid} }} else {{ self as usize + {skipped} }}]"
    );
    let methods = [
        implementation(&Impl::new("TokenKind"), [function(&name, body)]),
        display("TokenKind", "self.name()"),
    ];
    Lines::spaced([
        Lines::of_item(|out| declaration.fmt(out)),
        unnamed(lints::OWN_CODE.into(), Lines::spaced(methods)),
    ])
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
        lines!["type Token = TokenKind;", "const RULES: &'static [Self] = PROGRAM.rules;"],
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
