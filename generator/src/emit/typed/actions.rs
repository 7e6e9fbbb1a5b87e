//! A function for each action that the user wrote.

use codegen::{Function, Scope};

use super::plan::action_of;
use super::signature::Signature;
use crate::Source;
use crate::base::ids::{Id, ProductionId};
use crate::base::source::Span;
use crate::emit::text::{KEPT_LINE_BREAK, comment};
use crate::grammar::{Action, Code, Grammar, RustType, Symbol};

pub fn name(production: ProductionId) -> String {
    format!("action{}", production.index())
}

/// The production and its `file:line`, for the comment above a function.
pub fn heading(grammar: &Grammar, production: ProductionId, source: &Source) -> String {
    let production = &grammar.productions[production];
    let symbols = production.symbols.iter().map(|occurrence| match occurrence.symbol {
        Symbol::Token(token) => grammar.terminals[token].display.as_str(),
        Symbol::Rule(rule) => grammar.rules[grammar.shown_rule(rule)].name.as_str(),
    });
    let name = &grammar.rules[grammar.shown_rule(production.rule)].name;
    let text = comment(&format!("{name} = {}", Vec::from_iter(symbols).join(" ")));
    format!("{}: `{text}`", place(source, production.span, 0))
}

fn place(source: &Source, span: Span, lines_down: usize) -> String {
    format!("{}:{}", comment(source.name()), source.position(span.start).line + lines_down)
}

pub fn type_text(value_type: &Option<RustType>) -> &str {
    value_type.as_ref().map_or("()", |value_type| &value_type.0)
}

/// Unused rules get their functions too, so that what their actions name counts as used.
pub fn add_actions(grammar: &Grammar, signature: &Signature, source: &Source, scope: &mut Scope) {
    scope.new_struct("__Actions").r#macro(signature.attributes());
    let actions = scope.new_impl("__Actions").r#macro(signature.attributes());
    for production in grammar.productions.ids() {
        if let Action::Code(code) = action_of(grammar, production) {
            actions.push_fn(function(grammar, production, code, signature, source));
        }
    }
}

fn function(
    grammar: &Grammar,
    id: ProductionId,
    code: &Code,
    signature: &Signature,
    source: &Source,
) -> Function {
    let production = &grammar.productions[id];
    let mut function = Function::new(name(id));
    function.doc(heading(grammar, id, source)).attr("inline");
    signature.add_generics(&mut function);
    for parameter in &signature.parameters {
        let is_name = |word: &str| word == parameter.name;
        let is_shadowed =
            code.bindings.iter().any(|binding| binding.pattern.split([' ', ',', '(', ')']).any(is_name));
        function.arg(if is_shadowed { "_" } else { &parameter.name }, parameter.value_type.as_str());
    }
    for binding in &code.bindings {
        let value_type = match production.symbols[binding.position].symbol {
            Symbol::Token(token) => &grammar.terminals[token].value_type,
            Symbol::Rule(rule) => &grammar.rules[rule].value_type,
        };
        function.arg(&binding.pattern, type_text(value_type));
    }
    let value_type = type_text(&grammar.rules[production.rule].value_type);
    function.ret(if code.fallible { signature.fallible(value_type) } else { value_type.into() });
    function.line(body(code, source));
    function
}

/// rustc shows only the lines that it objects to, so each of them says where it came from. Where
/// a string may run over a line's end, only the last can.
fn body(code: &Code, source: &Source) -> String {
    let lines: Vec<&str> = code.text.trim_end().split('\n').collect();
    let may_open_string = |line: &&str| {
        line.matches('"').count() % 2 == 1 || ["r#", "\\\"", "'\"'"].iter().any(|odd| line.contains(odd))
    };
    let plain_lines = lines.iter().position(may_open_string).unwrap_or(lines.len());
    let marked = lines.iter().enumerate().map(|(number, line)| {
        match number < plain_lines || number + 1 == lines.len() {
            true => format!("{line} // {}", place(source, code.span, number)),
            false => (*line).to_owned(),
        }
    });
    Vec::from_iter(marked).join(KEPT_LINE_BREAK)
}
