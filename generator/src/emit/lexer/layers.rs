//! The layers around a lexer's automaton, and the functions that put them together.

use codegen::{Function, Impl};
use unleft_templates::contextual::Candidate;
use unleft_templates::fences::{Fence, Search};
use unleft_templates::indentation::Layout;
use unleft_templates::text::{self, Template};

use super::definition;
use crate::emit::lines::{Lines, lines};
use crate::emit::text::{array, function, implementation, slice};
use crate::lexer::Lexer;

/// Those that the lexer's module needs beside it.
pub fn templates(lexer: &Lexer) -> Vec<Template> {
    let optional = [
        (text::LAYERS, lexer.has_layers()),
        (text::CONTEXTUAL, !lexer.automata.contextual.is_empty()),
        (text::FENCES, !lexer.automata.fences.is_empty()),
        (text::INDENTATION, lexer.layout().is_some()),
    ];
    let needed = optional.into_iter().filter(|&(_, is_needed)| is_needed).map(|(template, _)| template);
    [text::AUTOMATON, text::KEYWORDS, text::SCAN].into_iter().chain(needed).collect()
}

/// The function `scanner`, with what it needs.
pub fn items(lexer: &Lexer) -> Lines {
    let mut scanner = Function::new("scanner");
    scanner.attr("inline(always)").vis("pub").arg("input", "&str");
    if !lexer.has_layers() {
        return function(scanner.ret("Lexer<'_>"), "Lexer::new(input)");
    }
    let mut items = Lines::spaced([lines!["use super::layers::{InnerLayer, Layer, Skipping};"], innermost()]);
    let mut body = lines!["let lexer = Lexer::new(input);"];
    let mut wrap = |layer: &str, arguments: &str, data: Lines| {
        body.push(format!("let lexer = super::{layer}::new(lexer, input, {arguments});"));
        items.push_spaced(data);
    };
    let (candidates, fences) = (lexer.automata.candidates(), lexer.fences());
    if !candidates.all.is_empty() {
        let fields = vec![
            ("all", slice(candidates.all.iter().map(candidate))),
            ("rivals", format!("{:?}", candidates.rivals).into()),
        ];
        wrap(
            "contextual::Contextual",
            "TABLES, CANDIDATES",
            definition("const CANDIDATES", "super::contextual::Candidates", fields),
        );
    }
    if !fences.is_empty() {
        let data = array("pub const FENCES: &[Fence]", fences.iter().map(fence));
        let arguments = format!("TABLES, FENCES, {}", lexer.first_opener);
        wrap("fences::Fenced", &arguments, lines!["use super::fences::{Fence, Search};", data]);
    }
    if let Some(Layout { indent, dedent, newline, brackets }) = lexer.layout() {
        let kinds = [("indent", indent), ("dedent", dedent), ("newline", newline)];
        let kinds = kinds.into_iter().map(|(name, kind)| (name, kind.to_string().into()));
        let fields = kinds.chain([("brackets", slice(brackets))]).collect();
        wrap(
            "indentation::Indented",
            "LAYOUT",
            definition("const LAYOUT", "super::indentation::Layout", fields),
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
    let resuming = lines!["self.0.resume_at(end, &TABLES);", "self.0.hand_back(&OPENINGS);"];
    Lines::spaced([
        implementation(Impl::new("Lexer<'_>").impl_trait("Layer"), [function(&read, "self.next_lexeme()")]),
        implementation(Impl::new("Lexer<'_>").impl_trait("InnerLayer"), [function(&resume, resuming)]),
    ])
}

fn candidate(candidate: &Candidate) -> String {
    format!("super::contextual::{candidate:?}")
}

fn fence(Fence { kind, closer, search, ignores_case }: &Fence<'_>) -> String {
    let search = match search {
        Search::Nested(_) => format!("{search:?}"),
        Search::Repeating { parts, holes, middle, may_be_empty } => {
            format!(
                "Repeating {{ parts: &{parts:?}, holes: &{holes:?}, middle: {middle:?}, may_be_empty: {may_be_empty} }}"
            )
        }
    };
    format!(
        "Fence {{ kind: {kind}, closer: {closer:?}, search: Search::{search}, ignores_case: {ignores_case} }}"
    )
}
