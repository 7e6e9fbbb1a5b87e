//! LALRPOP's notation: rules with Rust types and actions.
//!
//! ```text
//! pub Sum: i32 = { <l:Sum> "+" <r:Num> => l + r, Num };
//! ```
//!
//! `tokens` and `parser/` make a `syntax` tree of the text, and `read` lists the passes from there to a `Grammar`.
//! `detect` tells the notation from the others, and `markup` serves editors.

mod actions;
mod cfg;
mod condition;
mod context;
mod detect;
mod expand;
mod imports;
mod inline;
#[cfg(feature = "cli")]
mod markup;
mod names;
mod parser;
mod precedence;
mod repetition;
mod size;
mod syntax;
mod terminals;
#[cfg(test)]
mod tests;
mod tokens;
mod types;
mod validate;
mod wording;

pub use detect::declares_grammar;
pub(crate) use detect::words;

use self::context::Context;
use super::{Family, Notation};
use crate::grammar::{Grammar, Phrasebook, Settling};
use crate::{Diagnostics, Options, Source};

pub(crate) const NOTATION: Notation = Notation {
    claims: detect::claims,
    comment_start: |line| line.find("//"),
    family: Family::Lalrpop,
    imports: parser::imports,
    read,
    #[cfg(feature = "cli")]
    editor: Some(super::editor::Editor {
        mark_up: |source, options, _| markup::mark_up(source, options),
        format: |source, options, _, diagnostics| parser::format(source, options, diagnostics),
    }),
};

const PHRASES: Phrasebook = Phrasebook {
    rank_patterns: "rank them: `match { winner } else { loser, _ }`",
    contextual: Some("put `#[contextual]` before it in the `match` block"),
    settling: Settling::Attributes {
        precedence: "give each operator a precedence: `#[precedence(level=\"1\")] #[assoc(side=\"left\")]` on its \
                     alternative, with higher levels for looser ones, and level 0 for the operands",
        greed: "#[greedy]",
    },
};

/// Reads and lowers a file. Each pass reports what it finds and leaves something that the next
/// can work on, so that one run finds all independent mistakes.
///
/// The comment above each pass says what holds after it.
fn read(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let context = &mut Context::new(source, options, diagnostics);
    let files = Vec::from_iter(source.files().map(|file| parser::parse(file, context)));
    let mut files: Vec<_> = files.into_iter().collect::<Option<_>>()?;
    let allowed = Vec::from_iter(files.iter().flat_map(|file| validate::allowed_warnings(file, context)));
    context.diagnostics.allow(&allowed);
    context.has_ast |=
        files.iter().any(|file| syntax::Attribute::find(&file.declaration.attributes, "ast").is_some());
    // What a feature switches off is gone.
    files.iter_mut().for_each(|file| cfg::strip(file, context));
    // The imported files are part of this one.
    let mut file = imports::join(files, context);
    // Attributes, bindings and declarations make sense.
    validate::check(&file, context);
    // No rule is defined twice, and each name is defined.
    names::check(&mut file, context);
    // Each `<>` is filled in.
    actions::fill_in(&mut file, context)?;
    // Each precedence level is a rule.
    precedence::split_levels(&mut file, context)?;
    // Each use of a macro, each repetition and each group is a rule.
    let mut expanded = expand::expand(&file, context)?;
    // Each rule has a type.
    types::infer(&mut expanded, &file, context)?;
    // Each terminal has its patterns, and its place in `expected` lists.
    let grammar = terminals::number(expanded, &file, context);
    // Inlining ends, and so does each repetition.
    inline::check(&grammar, context);
    repetition::check(&grammar, context);
    Some(Grammar {
        allowed,
        has_ast: context.has_ast,
        wording: wording::lower(&file, &grammar, context),
        ..grammar
    })
}
