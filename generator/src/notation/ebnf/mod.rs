//! EBNF as manuals print it: Wirth's, ISO's, W3C's, and the postfix style of books.
//!
//! Each option, group and repetition becomes a rule, so that what comes after knows plain alternatives alone:
//!
//! ```text
//! list = item { "," item } .      ⇒      list → item X        X → ε | Y        Y → "," item | Y "," item
//! ```
//!
//! `tokens` goes over the text twice, first for the `knowledge` of its names and its `style`, which decides what
//! `brackets` and `braces` mean. `rules` parses the tokens, and `constructs` makes those rules. The steps after
//! that are listed in `lower`.

#[cfg(feature = "cli")]
mod atoms;
mod braces;
mod brackets;
mod class_members;
mod constructs;
mod disjoint_classes;
mod heads;
mod knowledge;
mod operator_choices;
mod operators;
mod rules;
mod spelt_counts;
mod style;
mod tokens;

pub(super) use self::constructs::ConstructNames;
use self::constructs::Constructs;
use self::tokens::{Knowledge, Scanned, Sort, Token};
use super::loading::Import;
use super::{Family, Notation, common};
use crate::diagnostics::ebnf::guessed;
use crate::diagnostics::general::{Foreign, Limit, foreign_notation, limit_passed};
use crate::diagnostics::textbook::no_rules;
use crate::grammar::Grammar;
use crate::notation::common::directives;
use crate::notation::common::head::Head;
use crate::notation::common::outline::{self, DefinedNames, FileText, LineKind, Outline};
use crate::notation::common::symbols::{Kind, Splitting};
use crate::notation::common::syntax::File;
use crate::{Diagnostics, Limits, Options, Source};

/// The most guesses that are reported. More would repeat one misunderstanding, which one line mends.
const MOST_GUESSES_TOLD: usize = 10;

pub(crate) const NOTATION: Notation = Notation {
    claims: |source, options| {
        is_declared(source, options) || is_implied(&Outline::of(source.text()), &options.limits)
    },
    comment_start: outline::comment_start,
    family: Family::Ebnf,
    imports,
    read,
    #[cfg(feature = "cli")]
    editor: Some(super::editor::Editor {
        mark_up: |source, options, shared| {
            common::editing::mark_up(&atoms::atoms(FileText::among(source.text(), shared), &options.limits))
        },
        format: |source, options, shared, diagnostics| {
            let (text, found) = (FileText::among(source.text(), shared), &mut Diagnostics::default());
            let file =
                parse(text, &mut ConstructNames::default(), &options.limits, found).map(|(file, _)| file);
            common::editing::format(file, found, || atoms::atoms(text, &options.limits), diagnostics)
        },
    }),
};

fn imports(source: &Source, limits: &Limits) -> Vec<Import> {
    let tokens = tokens::scan(FileText::whole(source.text()), &Knowledge::default(), limits.symbols()).tokens;
    let paths = tokens.iter().filter_map(|token| match &token.sort {
        Sort::Directive(_, line) => directives::import(source.text(), line),
        _ => None,
    });
    paths.map(|path| Import { path: path.text, span: path.span }).collect()
}

/// The names that a file defines.
pub(super) fn names(text: &str, limits: &Limits) -> DefinedNames {
    knowledge::learn(FileText::whole(text), limits).defined
}

fn read(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let (limits, found) = (&options.limits, &mut Diagnostics::default());
    let parsed = parse(FileText::whole(source.text()), &mut ConstructNames::default(), limits, found);
    lower(common::resolve(source.text(), parsed, found, limits, diagnostics)?, limits, diagnostics)
}

pub(super) fn lower(mut file: File, limits: &Limits, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    // Make a choice of each count.
    spelt_counts::spell_out(&mut file, limits).map_err(|error| diagnostics.push(error)).ok()?;
    // Cut the classes, so that no two terminals match one character.
    disjoint_classes::separate(&mut file, limits).map_err(|error| diagnostics.push(error)).ok()?;
    // Give each operator an alternative of its own, with its level.
    operators::multiply_out(&mut file, limits).map_err(|error| diagnostics.push(error)).ok()?;
    Some(common::lower(&file, diagnostics))
}

/// Whether an option, the file's extension or a line `%ebnf` says that it is EBNF.
pub(super) fn is_declared(source: &Source, options: &Options) -> bool {
    options.ebnf || source.name().ends_with(".ebnf") || source.text().lines().any(outline::declares_ebnf)
}

/// Whether all the rules use `=` or `:`. Those are no arrows of textbook notation, which would refuse the file's
/// first line.
fn is_implied(outline: &Outline<'_>, limits: &Limits) -> bool {
    let first = outline.lines.iter().find(|line| !matches!(line.kind, LineKind::Directive(_)));
    first.is_some_and(|line| matches!(line.kind, LineKind::Other)) && {
        let tokens =
            tokens::scan(FileText::whole(outline.text), &Knowledge::default(), limits.symbols()).tokens;
        heads(&tokens).next().is_some() && heads(&tokens).all(|head| matches!(head.arrow, "=" | ":"))
    }
}

fn heads<'t>(tokens: &'t [Token<'_>]) -> impl Iterator<Item = &'t Head> {
    tokens.iter().filter_map(|token| if let Sort::Head(head) = &token.sort { Some(head) } else { None })
}

/// The file as plain alternatives, or `None` if one error has said all.
pub(super) fn parse(
    own: FileText<'_>,
    construct_names: &mut ConstructNames,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Option<(File, DefinedNames)> {
    let (text, knowledge) = (own.text, knowledge::learn(own, limits));
    let Scanned { mut tokens, mut guesses, .. } = tokens::scan(own, &knowledge, limits.symbols());
    if let Some(excess) = tokens.get(limits.symbols()) {
        diagnostics.push(limit_passed(Limit::Symbols, limits.symbols(), excess.span));
        return None;
    } else if let Some((notation, token)) = foreign_sign(text, &tokens) {
        diagnostics.push(foreign_notation(notation, token.span));
        return None;
    }
    let ignores_case = knowledge.defined.ignores_case;
    let mut file = File { is_whole: true, is_ebnf: true, has_bars: true, ignores_case, ..File::default() };
    let mut splitting = Splitting::new(text, &knowledge.defined, limits);
    for token in &tokens {
        if let Sort::Directive(name, line) = &token.sort
            && let Err(mistake) = directives::read(name, line, &mut splitting, &mut file)
        {
            diagnostics.push(mistake);
            file.is_whole = false;
        }
    }
    tokens.retain(|token| !matches!(token.sort, Sort::Directive(..)));
    let style = knowledge.style.unwrap_or_default();
    let constructs = Constructs::new(&mut file, text, construct_names, &knowledge.defined.rules);
    guesses.extend(rules::parse(text, &tokens, style, constructs, limits, diagnostics));
    for (guess, span) in guesses.into_iter().take(MOST_GUESSES_TOLD) {
        diagnostics.push(guessed(guess, span, &text[span.range()]));
        file.doubted.push(span);
    }
    let unknown = tokens.iter().filter(|token| matches!(token.sort, Sort::Unknown(_)));
    file.doubted.extend(unknown.map(|token| token.span));
    if file.is_whole && own.shared.is_none() && file.heads.is_empty() {
        diagnostics.push(no_rules());
        return None;
    }
    Some((file, knowledge.defined))
}

fn foreign_sign<'t, 'a>(text: &str, tokens: &'t [Token<'a>]) -> Option<(Foreign, &'t Token<'a>)> {
    let has =
        |kind| tokens.iter().any(|token| matches!(&token.sort, Sort::Piece(piece) if piece.kind == kind));
    let slash_is_bar = has(Kind::Quoted) && !has(Kind::Bar) && heads(tokens).all(|head| head.arrow == "=");
    tokens.iter().find_map(|token| match token.sort {
        Sort::Foreign(notation) => Some((notation, token)),
        Sort::Punctuation if slash_is_bar && &text[token.span.range()] == "/" => Some((Foreign::Abnf, token)),
        _ => None,
    })
}
