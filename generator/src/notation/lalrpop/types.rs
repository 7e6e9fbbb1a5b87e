//! Gives each rule its type: the declared one, or that of an alternative without action code.

use std::collections::{HashMap, VecDeque};

use super::Context;
use super::expand::{Expanded, TypePart};
use super::syntax::File;
use crate::base::graph::{Components, Edges};
use crate::base::ids::{IdVec, ProductionId, RuleId, TokenId};
use crate::base::ordering::OrderBy;
use crate::diagnostics::lalrpop as mistake;
use crate::grammar::{Action, Generic, Grammar, Production, RustContext, RustType, Symbol};

const OPTION: &str = "::core::option::Option";
const VEC: &str = "__alloc::vec::Vec";
/// The value of a built-in lexer's terminal.
pub(crate) const TEXT: &str = "&'input str";

/// One way to work out a rule's type. It applies once the symbols in it have theirs.
struct Formula {
    rule: RuleId,
    /// `None` for a declaration.
    production: Option<ProductionId>,
    parts: Vec<TypePart>,
}

impl Formula {
    fn symbols(&self) -> impl Iterator<Item = Symbol> {
        self.parts.iter().filter_map(|part| match part {
            TypePart::Of(symbol) => Some(*symbol),
            TypePart::Text(_) => None,
        })
    }
}

struct Types {
    tokens: IdVec<TokenId, Option<RustType>>,
    rules: IdVec<RuleId, Option<RustType>>,
}

impl Types {
    fn of(&self, symbol: Symbol) -> Option<&RustType> {
        match symbol {
            Symbol::Token(token) => self.tokens[token].as_ref(),
            Symbol::Rule(rule) => self.rules[rule].as_ref(),
        }
    }

    /// The texts that make up a type, if all are known.
    fn spell<'a>(&'a self, parts: &'a [TypePart]) -> Option<Vec<&'a str>> {
        let text = |part: &'a TypePart| match part {
            TypePart::Text(text) => Some(text.as_str()),
            TypePart::Of(symbol) => self.of(*symbol).map(|known| known.0.as_str()),
        };
        parts.iter().map(text).collect()
    }
}

/// Infers the types, and gives the grammar its Rust context. `None` if the types grow past the limit.
pub(crate) fn infer(expanded: &mut Expanded, file: &File, context: &mut Context) -> Option<()> {
    let rust = rust_context(file);
    let location = rust.location_type.as_ref().map_or("()", |declared| &declared.0);
    let mut types = Types {
        tokens: token_types(expanded, file, location, &rust.error_type),
        rules: expanded.grammar.rules.map(|_| None),
    };
    let grammar = &mut expanded.grammar;
    let mut formulas = Vec::new();
    for rule in grammar.rules.ids() {
        match expanded.declared_types[rule].take() {
            Some(parts) => formulas.push(Formula { rule, production: None, parts }),
            None => formulas.extend(grammar.productions_of(rule).filter_map(|(id, production)| {
                Some(Formula { rule, production: Some(id), parts: value_of(production, location)? })
            })),
        }
    }
    solve(&formulas, &mut types, grammar, context)?;
    report_untyped(&formulas, &types, grammar, context);
    for &(id, comma) in &expanded.commas_within_lines {
        if gives_misplaced_text(&grammar.productions[id], &types) {
            context.report(mistake::stray_comma(comma, grammar.productions[id].span));
        }
    }

    // A rule of type `()` needs no actions: its symbols' values are dropped.
    for production in grammar.productions.iter_mut() {
        if let Some(Action::Select(selected)) = &mut production.action
            && types.rules[production.rule].as_ref().is_some_and(RustType::is_unit)
        {
            selected.clear();
        }
    }
    for (rule, value_type) in grammar.rules.iter_mut().zip(types.rules) {
        rule.value_type = value_type;
    }
    grammar.terminals[TokenId::RECOVERY].value_type = types.tokens[TokenId::RECOVERY].take();
    grammar.rust = Some(rust);
    Some(())
}

/// Whether a production hands on a token's text, alone or in a tuple, where its rule's type
/// cannot be that. An alias of such a type would have a lifetime.
fn gives_misplaced_text(production: &Production, types: &Types) -> bool {
    let (Some(Action::Select(selected)), Some(RustType(wanted))) =
        (&production.action, &types.rules[production.rule])
    else {
        return false;
    };
    let is_text = |&position: &usize| {
        types.of(production.symbols[position].symbol).is_some_and(|known| known.0 == TEXT)
    };
    selected.iter().any(is_text) && !wanted.contains(['\'', '(', '&', ':'])
}

fn rust_context(file: &File) -> RustContext {
    let declaration = &file.declaration;
    let external = file.external.as_ref();
    let mut generics = declaration.generics.clone();
    let mut location_type = external.and_then(|external| external.location_type.clone());
    if file.token_enum().is_none() {
        let input = Generic::Lifetime("'input".into());
        if !generics.contains(&input) {
            generics.insert(0, input);
        }
        location_type = Some(RustType("usize".into()));
    }
    generics.order_by(|generic| matches!(generic, Generic::Type(_)));
    RustContext {
        attributes: file.module_attributes.clone(),
        uses: file.uses.clone(),
        span: file.declaration.span,
        generics,
        bounds: declaration.bounds.clone(),
        parameters: declaration.parameters.iter().map(|(parameter, _)| parameter.clone()).collect(),
        location_type,
        error_type: (external.and_then(|external| external.error_type.clone()))
            .unwrap_or_else(|| RustType("&'static str".into())),
    }
}

fn token_types(
    expanded: &Expanded,
    file: &File,
    location: &str,
    error: &RustType,
) -> IdVec<TokenId, Option<RustType>> {
    let token_enum = file.token_enum();
    let conversions = token_enum.into_iter().flat_map(|declared| &declared.conversions);
    let conversions: HashMap<_, _> =
        conversions.map(|conversion| (&conversion.terminal.name, conversion)).collect();
    let mut types = expanded.terminals.map(|terminal| match (terminal, token_enum) {
        (None, _) => None,
        (Some(_), None) => Some(RustType(TEXT.into())),
        (Some(terminal), Some(declared)) => {
            conversions.get(&terminal.name).map(|conversion| conversion.value_type(&declared.token_type))
        }
    });
    let token = token_enum.map_or("__Token<'input>", |declared| &declared.token_type.0);
    types[TokenId::RECOVERY] =
        Some(RustType(format!("__lalrpop_util::ErrorRecovery<{location}, {token}, {error}>")));
    types
}

/// The type of a production's value, if its action tells.
fn value_of(production: &Production, location: &str) -> Option<Vec<TypePart>> {
    let text = |text: &str| TypePart::Text(text.into());
    let symbol = |position: usize| TypePart::Of(production.symbols[position].symbol);
    Some(match production.action.as_ref()? {
        Action::Select(selected) if selected.len() == 1 => vec![symbol(selected[0])],
        Action::Select(selected) => {
            let fields = selected.iter().flat_map(|&position| [text(", "), symbol(position)]).skip(1);
            [text("(")].into_iter().chain(fields).chain([text(")")]).collect()
        }
        Action::Present => vec![text(OPTION), text("<"), symbol(0), text(">")],
        Action::NewList => vec![text(VEC), text("<"), symbol(0), text(">")],
        Action::StartLocation | Action::EndLocation => vec![text(location)],
        Action::Code(_) | Action::Absent | Action::EmptyList | Action::Append => return None,
    })
}

/// Applies each formula as soon as it can be. The first for a rule decides, and the rest must agree.
fn solve(formulas: &[Formula], types: &mut Types, grammar: &Grammar, context: &mut Context) -> Option<()> {
    let mut waiting_for = grammar.rules.map(|_| Vec::new());
    let mut unknowns = vec![0; formulas.len()];
    for (index, formula) in formulas.iter().enumerate() {
        for symbol in formula.symbols() {
            if let Symbol::Rule(rule) = symbol {
                waiting_for[rule].push(index);
                unknowns[index] += 1;
            }
        }
    }
    let components = Components::of(
        &waiting_for.map(|waiting| Vec::from_iter(waiting.iter().map(|&index: &usize| formulas[index].rule))),
    );
    let span_of = |formula: &Formula| {
        formula.production.map_or(grammar.rules[formula.rule].span, |id| grammar.productions[id].span)
    };
    let mut decided_at = grammar.rules.map(|rule| rule.span);
    let mut ready: VecDeque<usize> = (0..formulas.len()).filter(|&index| unknowns[index] == 0).collect();
    while let Some(index) = ready.pop_front() {
        let (formula, span) = (&formulas[index], span_of(&formulas[index]));
        let Some(texts) = types.spell(&formula.parts) else { continue };
        context.make(texts.iter().map(|text| text.len()).sum(), span)?;
        let found = RustType(texts.concat());
        if let Some(decided) = &types.rules[formula.rule] {
            // `List = { Unit, List Unit }` is `()`, which needs no action.
            let is_recursive =
                |symbol| matches!(symbol, Symbol::Rule(used) if components.together(used, formula.rule));
            let is_dropped = decided.is_unit() && formula.symbols().any(is_recursive);
            // A parser that builds trees never uses the types.
            if !is_dropped
                && !context.leaves_out_actions()
                && *decided != found
                && as_written(decided) != as_written(&found)
            {
                let name = &grammar.rules[grammar.shown_rule(formula.rule)].name;
                let earlier = (as_written(decided), decided_at[formula.rule]);
                context.report(mistake::types_differ(name, (as_written(&found), span), earlier));
            }
            continue;
        }
        (types.rules[formula.rule], decided_at[formula.rule]) = (Some(found), span);
        for &waiting in &waiting_for[formula.rule] {
            unknowns[waiting] -= 1;
            if unknowns[waiting] == 0 {
                ready.push_back(waiting);
            }
        }
    }
    Some(())
}

fn as_written(value_type: &RustType) -> String {
    value_type
        .0
        .replace(OPTION, "Option")
        .replace(VEC, "Vec")
        .replace("__lalrpop_util::", "")
        .replace("__Token", "Token")
}

/// Reports the rules that lack a type through no fault of another.
fn report_untyped(formulas: &[Formula], types: &Types, grammar: &Grammar, context: &mut Context) {
    let mut needs: Edges = grammar.rules.map(|_| Vec::new());
    let mut holds_mistake = grammar.rules.map(|_| false);
    for formula in formulas {
        for symbol in formula.symbols().filter(|&symbol| types.of(symbol).is_none()) {
            match symbol {
                Symbol::Rule(needed) => needs[formula.rule].push(needed),
                Symbol::Token(_) => holds_mistake[formula.rule] = true,
            }
        }
    }
    let components = Components::of(&needs);
    for members in &components.members {
        let rule = members[0];
        let is_echo = |&member: &RuleId| {
            holds_mistake[member] || needs[member].iter().any(|&needed| !components.together(rule, needed))
        };
        if types.rules[rule].is_none() && !context.leaves_out_actions() && !members.iter().any(is_echo) {
            let code = grammar.productions_of(rule).find_map(|(_, production)| match &production.action {
                Some(Action::Code(code)) => Some(code.span),
                _ => None,
            });
            let shown = &grammar.rules[grammar.shown_rule(rule)];
            context.report(mistake::type_not_inferred(&shown.name, shown.span, code));
        }
    }
}
