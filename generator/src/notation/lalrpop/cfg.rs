//! Drops the rules, alternatives and terminals whose `#[cfg(…)]` does not hold.

use super::Context;
use super::syntax::{Attribute, File};
use crate::diagnostics::lalrpop as mistake;

pub(crate) fn strip(file: &mut File, context: &mut Context) {
    file.rules.retain(|rule| is_enabled(&rule.attributes, context));
    for rule in &mut file.rules {
        rule.alternatives.retain(|alternative| is_enabled(&alternative.attributes, context));
    }
    if let Some(token_enum) = file.external.as_mut().and_then(|external| external.token_enum.as_mut()) {
        token_enum.conversions.retain(|conversion| is_enabled(&conversion.attributes, context));
    }
}

fn is_enabled(attributes: &[Attribute], context: &mut Context) -> bool {
    let mut conditions = attributes.iter().filter(|attribute| attribute.name == "cfg");
    conditions.all(|condition| match &condition.arguments[..] {
        [predicate] => holds(predicate, context),
        _ => malformed(condition, context),
    })
}

fn holds(predicate: &Attribute, context: &mut Context) -> bool {
    // Every argument is looked at, so that a mistake shows whatever the features.
    let arguments: Vec<bool> = predicate.arguments.iter().map(|argument| holds(argument, context)).collect();
    match (predicate.name.as_str(), &predicate.value, &arguments[..]) {
        ("feature", Some(wanted), _) if context.options.exact_features => {
            context.options.features.contains(wanted)
        }
        ("feature", Some(wanted), _) => {
            let folded = |name: &str| name.to_lowercase().replace('-', "_");
            context.options.features.iter().any(|feature| folded(feature) == folded(wanted))
        }
        ("not", None, [argument]) => !argument,
        ("all", None, _) => !arguments.contains(&false),
        ("any", None, _) => arguments.contains(&true),
        ("feature" | "not" | "all" | "any", ..) | (_, _, [_, ..]) => malformed(predicate, context),
        (name, ..) => {
            context.report(mistake::unknown_condition(name, predicate.span));
            false
        }
    }
}

fn malformed(attribute: &Attribute, context: &mut Context) -> bool {
    let form = r#"`#[cfg(feature = "name")]`, with `not(…)`, `all(…)` or `any(…)` if need be"#;
    context.report(mistake::malformed_attribute("cfg", attribute.span, form));
    true
}
