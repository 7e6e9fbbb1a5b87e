//! The layers around a lexer's automaton, and the functions that put them together.

use codegen::{Function, Impl};
use unleft_templates::lexer::delimited::{DelimitedToken, Search};
use unleft_templates::lexer::indentation::Layout;

use super::definition;
use crate::emit::lines::{Lines, lines};
use crate::emit::text::{array, function, implementation, slice};
use crate::lexer::Lexer;

/// The function `scanner`, with what it needs.
pub(crate) fn items(lexer: &Lexer) -> Lines {
    let mut scanner = Function::new("scanner");
    scanner.attr("inline(always)").vis("pub").arg("input", "&str");
    if !lexer.has_layers() {
        return function(scanner.ret("Lexer<'_>"), "Lexer::new(input)");
    }
    let mut items = Lines::spaced([lines!["use super::layers::{InnerLayer, Layer, Skipping};"], innermost()]);
    let mut body = lines!["let lexer = Lexer::new(input);"];
    let mut wrap = |layer: &str, arguments: &str, import: &str, data: Lines| {
        body.push(format!("let lexer = {layer}::new(lexer, input, {arguments});"));
        items.push_spaced(lines![import, data]);
    };
    let (candidates, delimited) = (lexer.automata.candidates(), lexer.delimited());
    if !candidates.all.is_empty() {
        let fields = vec![
            ("all", slice(candidates.all.iter().map(|candidate| format!("{candidate:?}")))),
            ("rivals", format!("{:?}", candidates.rivals).into()),
        ];
        wrap(
            "Contextual",
            "TABLES, CANDIDATES",
            "use super::contextual::{Candidate, Candidates, Contextual};",
            definition("const CANDIDATES", "Candidates", fields),
        );
    }
    if !delimited.is_empty() {
        let data = array("pub const DELIMITED: &[DelimitedToken]", delimited.iter().map(delimited_token));
        let arguments = format!("TABLES, DELIMITED, {}", lexer.first_opener);
        wrap("Delimited", &arguments, "use super::delimited::{Delimited, DelimitedToken, Search};", data);
    }
    if let Some(Layout { indent, dedent, newline, brackets }) = lexer.layout() {
        let kinds = [("indent", indent), ("dedent", dedent), ("newline", newline)];
        let kinds = kinds.into_iter().map(|(name, kind)| (name, kind.to_string().into()));
        let fields = kinds.chain([("brackets", slice(brackets))]).collect();
        wrap(
            "Indented",
            "LAYOUT",
            "use super::indentation::{Indented, Layout};",
            definition("const LAYOUT", "Layout", fields),
        );
    }
    items.push_spaced(function(
        scanner.ret("Skipping<impl Layer + '_>"),
        lines![body, "Skipping::new(lexer)"],
    ));
    items
}

fn innermost() -> Lines {
    let (mut read, mut resume) = (Function::new("read"), Function::new("resume_at"));
    read.attr("inline(always)").arg_mut_self().arg("_takes", "&mut impl FnMut(usize) -> bool").ret("Lexeme");
    resume.attr("inline(always)").arg_mut_self().arg("end", "usize");
    let resuming = lines!["self.0.resume_at(end, &TABLES);", "self.0.hand_back(&BRANCHES);"];
    Lines::spaced([
        implementation(Impl::new("Lexer<'_>").impl_trait("Layer"), [function(&read, "self.next_lexeme()")]),
        implementation(Impl::new("Lexer<'_>").impl_trait("InnerLayer"), [function(&resume, resuming)]),
    ])
}

fn delimited_token(DelimitedToken { kind, closer, search, ignores_case }: &DelimitedToken<'_>) -> String {
    let search = match search {
        Search::Nested(_) => format!("{search:?}"),
        Search::Repeating { parts, holes, middle, may_be_empty } => {
            format!(
                "Repeating {{ parts: &{parts:?}, holes: &{holes:?}, middle: {middle:?}, may_be_empty: {may_be_empty} }}"
            )
        }
    };
    format!(
        "DelimitedToken {{ kind: {kind}, closer: {closer:?}, search: Search::{search}, ignores_case: {ignores_case} }}"
    )
}
