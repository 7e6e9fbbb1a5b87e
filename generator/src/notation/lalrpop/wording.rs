//! The attributes `describe`, `hint` and `correct`, once the grammar has its symbols.

use super::Context;
use super::syntax::{Attribute, File, MatchEntry, Terminal};
use crate::diagnostics::general::corrects_to_nothing;
use crate::diagnostics::lalrpop::malformed_attribute;
use crate::grammar::{Correction, Description, Grammar, Hint, Symbol, Wording};

pub(super) fn lower(file: &File, grammar: &Grammar, context: &mut Context) -> Wording {
    let mut wording = Wording { descriptions: descriptions(file, grammar, context), ..Wording::default() };
    for attribute in &file.declaration.attributes {
        match attribute.name.as_str() {
            "hint" => wording
                .hints
                .extend(text_and(attribute, "say", context).map(|[text, message]| Hint { text, message })),
            "correct" => {
                let Some([text, right]) = text_and(attribute, "to", context) else { continue };
                match grammar.token_spelt(&right) {
                    Some(token) => wording.corrections.push(Correction { text, token }),
                    // The rules that had the token may have been left out.
                    None if context.source.file_at(attribute.span.start) > 0 => {}
                    None => context.report(corrects_to_nothing(&right, attribute.span)),
                }
            }
            _ => {}
        }
    }
    wording
}

/// The values of the arguments `text` and `other`.
fn text_and(attribute: &Attribute, other: &str, context: &mut Context) -> Option<[String; 2]> {
    let value =
        |name| Attribute::find(&attribute.arguments, name)?.value.clone().filter(|value| !value.is_empty());
    let values = value("text").zip(value(other)).filter(|_| attribute.arguments.len() == 2);
    if values.is_none() {
        let form = format!("#[{}(text = \"…\", {other} = \"…\")]", attribute.name);
        context.report(malformed_attribute(&attribute.name, attribute.span, &form));
    }
    values.map(Into::into)
}

fn descriptions(file: &File, grammar: &Grammar, context: &mut Context) -> Vec<Description> {
    let mut descriptions = Vec::new();
    let mut describe = |attributes: &[Attribute], symbols: &mut dyn Iterator<Item = Symbol>| {
        let Some(attribute) = Attribute::find(attributes, "describe") else { return };
        match attribute.value.as_ref().filter(|words| !words.is_empty()) {
            Some(words) => {
                descriptions.extend(symbols.map(|symbol| Description { symbol, words: words.clone() }))
            }
            None => context.report(malformed_attribute(
                "describe",
                attribute.span,
                "#[describe = \"an expression\"]",
            )),
        }
    };
    for written in &file.rules {
        // A macro is a rule for each of its uses.
        let rules = grammar.rules.entries().filter(|(_, rule)| rule.span == written.name.span);
        describe(&written.attributes, &mut rules.map(|(rule, _)| Symbol::Rule(rule)));
    }
    let conversions = file.token_enum().into_iter().flat_map(|declared| &declared.conversions);
    let entries = file.rungs.iter().flatten().filter_map(|entry| match entry {
        MatchEntry::Pattern { terminal, attributes, .. } => Some((terminal.as_ref()?, attributes)),
        MatchEntry::Rest(..) => None,
    });
    for (Terminal { name, .. }, attributes) in
        conversions.map(|each| (&each.terminal, &each.attributes)).chain(entries)
    {
        let tokens = grammar.terminals.entries().filter(|(_, terminal)| terminal.display == name.to_string());
        describe(attributes, &mut tokens.map(|(token, _)| Symbol::Token(token)));
    }
    descriptions
}
