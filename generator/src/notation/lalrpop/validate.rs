//! Checks on each part of a file that need nothing but that part.

use std::collections::HashMap;
use std::hash::Hash;

use super::Context;
use super::syntax::{
    Alternative, Attribute, File, Item, MatchEntry, Rule, Selection, Symbol, SymbolKind, TerminalName,
};
use super::tokens::is_word_character;
use crate::base::rust_names::is_variant_name;
use crate::base::source::Span;
use crate::diagnostics::general::warning_code;
use crate::diagnostics::lalrpop as mistake;

pub(crate) fn check(file: &File, context: &mut Context) {
    let declaration = &file.declaration;
    check_attributes(
        &declaration.attributes,
        &[
            "LALR",
            "recursive_ascent",
            "table_driven",
            "test_all",
            "allow",
            "hint",
            "correct",
            "ast",
            "import",
        ],
        context,
    );
    let imports = declaration.attributes.iter().filter(|attribute| attribute.name == "import");
    for import in imports.filter(|import| import.value.is_none()) {
        context.report(mistake::malformed_attribute("import", import.span, "`#[import = \"expr.grammar\"]`"));
    }
    let parameters = declaration.parameters.iter().map(|(parameter, span)| (&parameter.name, *span));
    check_distinct(parameters.clone(), "the parameter", context);
    if let Some(token_enum) = file.token_enum() {
        for conversion in &token_enum.conversions {
            check_attributes(&conversion.attributes, &["cfg", "describe"], context);
        }
        if !file.rungs.is_empty() {
            context.report(mistake::two_lexers(token_enum.span));
        }
    } else if let Some((_, span)) = parameters.clone().find(|(name, _)| *name == "input") {
        context.report(mistake::parameter_named_input(span));
    }
    check_match(file, context);
    for rule in file.rules.iter().filter(|rule| !rule.is_broken) {
        check_rule(rule, context);
    }
    if file.rules.iter().all(|rule| rule.visibility.is_none()) {
        let first = file.rules.iter().find(|rule| rule.parameters.is_empty()).map(|rule| &rule.name);
        let span = first.map_or(declaration.span, |name| name.span);
        context.report(mistake::no_public_rule(first.map(|name| name.text.as_str()), span));
    }
}

/// The codes of each `#[allow(U409)]` before `grammar`.
pub(crate) fn allowed_warnings(file: &File, context: &mut Context) -> Vec<&'static str> {
    let mut allowed = Vec::new();
    for attribute in file.declaration.attributes.iter().filter(|attribute| attribute.name == "allow") {
        let codes = if attribute.arguments.is_empty() {
            std::slice::from_ref(attribute)
        } else {
            &attribute.arguments
        };
        for code in codes {
            allowed.extend(warning_code(&code.name, code.span).map_err(|mistake| context.report(mistake)));
        }
    }
    allowed
}

fn check_match(file: &File, context: &mut Context) {
    let entries = file.rungs.iter().flatten().map(|entry| match entry {
        MatchEntry::Pattern { text, span, .. } => (TerminalName::Quoted(text.clone()), *span),
        MatchEntry::Rest(span, _) => (TerminalName::Bare("_".into()), *span),
    });
    check_distinct(entries, "the entry", context);
    for made in file.lexing.layout.iter().flatten() {
        let alike = file.declared_terminals().filter(|other| other.name == made.name);
        check_distinct(alike.map(|other| ((), other.span)), "the terminal", context);
    }
}

fn check_rule(rule: &Rule, context: &mut Context) {
    check_attributes(&rule.attributes, &["inline", "cfg", "describe", "transparent"], context);
    check_distinct(rule.parameters.iter().map(|name| (&name.text, name.span)), "the parameter", context);
    if rule.visibility.is_some() {
        let name = &rule.name;
        let obstacle = if !rule.parameters.is_empty() {
            Some("is a macro")
        } else if Attribute::find(&rule.attributes, "inline").is_some() {
            Some("is `#[inline]`")
        } else {
            let bare = name.text.trim_start_matches("r#");
            let is_identifier = bare.chars().all(is_word_character) && !bare.starts_with(char::is_numeric);
            (!is_identifier).then_some("has a name that is no identifier")
        };
        if let Some(obstacle) = obstacle {
            context.report(mistake::cannot_be_public(&name.text, obstacle, name.span));
        }
    }
    let parameters = rule.parameters_by_name();
    for alternative in &rule.alternatives {
        check_attributes(&alternative.attributes, &["precedence", "assoc", "greedy", "cfg", "as"], context);
        if let Some(named) = Attribute::find(&alternative.attributes, "as")
            && !named.value.as_deref().is_some_and(is_variant_name)
        {
            context.report(mistake::malformed_attribute(
                "as",
                named.span,
                "`#[as = \"Binary\"]`, with a name in ASCII",
            ));
        }
        // In a syntax tree, names are labels and no variables.
        if !context.has_ast {
            check_bindings(alternative, context);
        }
        alternative.items.iter().for_each(|item| check_within(&item.symbol, context));
        if let Some(condition) = &alternative.condition
            && !parameters.contains_key(&condition.parameter.text)
        {
            context.report(mistake::condition_on_no_parameter(
                &condition.parameter.text,
                condition.parameter.span,
            ));
        }
    }
}

fn check_bindings(alternative: &Alternative, context: &mut Context) {
    let Some(named) = alternative.items.iter().find(|item| item.is_named()) else { return };
    if alternative.action.is_none() {
        context.report(match alternative.comma_within_line {
            Some(comma) => mistake::stray_comma(comma, alternative.span),
            None => mistake::name_without_action(named.span),
        });
    }
    if let Some(anonymous) = alternative.items.iter().find(|item| item.is_selected()) {
        context.report(mistake::mixed_selections(anonymous.span, named.span));
    }
    let names = alternative.items.iter().flat_map(|item| match &item.selection {
        Selection::Named(binder) => &binder.names[..],
        _ => &[],
    });
    check_distinct(
        names.filter(|name| name.text != "_").map(|name| (&name.text, name.span)),
        "the name",
        context,
    );
}

/// Refuses names within `symbol`: an action sees only the symbols of its own alternative.
fn check_within(symbol: &Symbol, context: &mut Context) {
    let items: &[Item] = match &symbol.kind {
        SymbolKind::Name(_, items) | SymbolKind::Group(items) => items,
        SymbolKind::Repeat(repeated, _) => return check_within(repeated, context),
        _ => return,
    };
    for item in items {
        if item.is_named() && matches!(symbol.kind, SymbolKind::Group(_)) {
            context.report(mistake::name_within_group(item.span));
        }
        check_within(&item.symbol, context);
    }
}

fn check_attributes(attributes: &[Attribute], allowed: &[&str], context: &mut Context) {
    for attribute in attributes.iter().filter(|attribute| !allowed.contains(&attribute.name.as_str())) {
        if context.is_full() {
            return;
        }
        context.report(mistake::unknown_attribute(&attribute.name, attribute.span, allowed));
    }
    let flags =
        attributes.iter().filter(|attribute| matches!(attribute.name.as_str(), "ast" | "transparent"));
    for flag in flags.filter(|flag| flag.value.is_some() || !flag.arguments.is_empty()) {
        context.report(mistake::malformed_attribute(&flag.name, flag.span, &format!("`#[{}]`", flag.name)));
    }
    let unrepeatable = attributes.iter().filter(|attribute| {
        !matches!(attribute.name.as_str(), "cfg" | "allow" | "hint" | "correct" | "import")
    });
    check_distinct(unrepeatable.map(|attribute| (&attribute.name, attribute.span)), "the attribute", context);
}

fn check_distinct<T: Hash + Eq>(things: impl Iterator<Item = (T, Span)>, noun: &str, context: &mut Context) {
    let mut seen = HashMap::new();
    for (thing, span) in things {
        let first = *seen.entry(thing).or_insert(span);
        if first != span && !context.is_full() {
            let spelling = context.source.slice(span);
            context.report(mistake::defined_twice(&format!("{noun} `{spelling}`"), span, first));
        }
    }
}
