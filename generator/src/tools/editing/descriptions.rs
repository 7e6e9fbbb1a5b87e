//! What there is to say of each rule, in Markdown.

use std::collections::HashMap;

use crate::analysis::examples::Examples;
use crate::base::ids::{IdVec, RuleId};
use crate::bnf::Item;
use crate::grammar::{Grammar, Origin};
use crate::pipeline::Compiled;
use crate::tools::prediction::Prediction;
use crate::tools::print::Printer;
use crate::tools::recursion;

/// The most tokens of a set or a sentence that are shown.
const MOST_TOKENS: usize = 40;
/// The most rules of the rewrite that are shown for one.
const MOST_RULES: usize = 16;

/// The description of each rule, by its name. A macro goes by its first use.
pub(crate) fn of_rules(written: &Grammar, compiled: Option<&Compiled>) -> HashMap<String, String> {
    let prediction = Prediction::as_written(written);
    let (examples, printer) = (Examples::of(&prediction.bnf), &prediction.printer);
    let rewritten = compiled.map(rewritten_rules);
    let mut descriptions = HashMap::new();
    for (id, kinds) in recursion::of_written_rules(written) {
        let (rule, name) = (&written.rules[id], |token| printer.token(token));
        let value_type =
            rule.value_type.as_ref().map(|value_type| format!(": {value_type}")).unwrap_or_default();
        let sentence = match examples.length(&[Item::Rule(id)]) {
            0 => "`ε`".into(),
            usize::MAX => "none".into(),
            length if length > MOST_TOKENS => format!("{length} tokens"),
            _ => listed(examples.sentence(&[Item::Rule(id)]).into_iter().flatten().map(name).collect()),
        };
        let mut text = format!(
            "```\n{}{value_type}\n```\n\n- FIRST: {}\n- FOLLOW: {}\n- Recursion: {}\n- A shortest sentence: {sentence}\n\n",
            rule.name,
            listed(prediction.first(id, name)),
            listed(prediction.follow(id, name)),
            recursion::described(&kinds),
        );
        text += &match rewritten.as_ref().map(|all| &all[id]) {
            None => "The grammar has no parser.".into(),
            Some(rules) if rules.is_empty() => "The rewrite leaves it no rule of its own.".into(),
            Some(rules) => format!("The rewrite makes of it:\n\n```\n{}\n```", rules.join("\n")),
        };
        let key = if rule.origin == Origin::Macro {
            rule.name.split('<').next().unwrap_or_default()
        } else {
            &rule.name
        };
        descriptions.entry(key.into()).or_insert(text);
    }
    descriptions
}

fn listed(mut tokens: Vec<&str>) -> String {
    if tokens.len() > MOST_TOKENS {
        tokens.splice(MOST_TOKENS.., ["…"]);
    }
    match tokens.join(" ") {
        text if text.is_empty() => "nothing".into(),
        text if text.contains('`') => format!("`` {text} ``"),
        text => format!("`{text}`"),
    }
}

fn rewritten_rules(compiled: &Compiled) -> IdVec<RuleId, Vec<String>> {
    let (grammar, bnf) = (&*compiled.grammar, &compiled.rewritten);
    let (printer, mut rules) = (Printer::new(grammar, bnf), grammar.rules.map(|_| Vec::new()));
    for rule in printer.order(bnf) {
        let shown = &mut rules[grammar.shown_rule(bnf.rules[rule].origin)];
        match shown.len() {
            ..MOST_RULES => shown.push(printer.definition(bnf, rule)),
            MOST_RULES => shown.push("…".into()),
            _ => {}
        }
    }
    rules
}
