//! The generics, parameters and types that a grammar's functions have in common.

use codegen::Function;

use super::type_names::TypeNames;
use crate::emit::lines::Lines;
use crate::grammar::{Generic, Grammar, Lexicon, RustContext, RustType};

pub(crate) struct Signature<'a> {
    pub rust: &'a RustContext,
    pub lexicon: &'a Lexicon,
    /// The grammar's parameters, and `input` with a built-in lexer: each one's name and type.
    pub parameters: Vec<Parameter>,
    pub location: String,
    pub token: String,
    pub types: TypeNames,
    /// Each bounded type or lifetime, with one of its bounds.
    bounds: Vec<(&'a str, &'a str)>,
    /// The lifetimes that no value has. Each method takes them anew, so that a parameter which is
    /// a `&mut` behind an alias can be passed on more than once.
    lent: Vec<&'a str>,
}

pub(crate) struct Parameter {
    pub name: String,
    pub value_type: String,
}

impl<'a> Signature<'a> {
    pub(crate) fn new(rust: &'a RustContext, grammar: &'a Grammar, types: TypeNames) -> Self {
        let (declared, lexicon) = (rust.parameters.iter(), &grammar.lexicon);
        let mut parameters: Vec<_> = declared
            .map(|each| Parameter { name: each.name.clone(), value_type: each.value_type.to_string() })
            .collect();
        let token = match lexicon {
            Lexicon::BuiltIn(_) => {
                parameters.push(Parameter { name: "input".into(), value_type: "&'input str".into() });
                "__Token<'input>".into()
            }
            Lexicon::External(external) => external.token_type.to_string(),
        };
        let location = rust.location_type.as_ref().map_or("()".into(), ToString::to_string);
        let value_types = grammar
            .rules
            .iter()
            .map(|rule| &rule.value_type)
            .chain(grammar.terminals.iter().map(|terminal| &terminal.value_type));
        let mut kept = Vec::from_iter(value_types.flatten().map(|value_type| value_type.0.as_str()));
        kept.extend([token.as_str(), &location, &rust.error_type.0]);
        // A value's type may be `T::Value`, which needs a bound such as `T: Trait<'a>`.
        let bounds = Vec::from_iter(
            rust.bounds
                .iter()
                .flat_map(|bound| terms(&bound.bounds).map(|term| (bound.bounded.as_str(), term))),
        );
        kept.extend(bounds.iter().map(|&(_, term)| term).filter(|term| !term.starts_with('\'')));
        let lifetimes =
            rust.generics.iter().filter(|generic| matches!(generic, Generic::Lifetime(_))).map(Generic::name);
        let lent = lifetimes.filter(|lifetime| !kept.iter().any(|text| mentions(text, lifetime))).collect();
        Self { rust, lexicon, parameters, location, token, types, bounds, lent }
    }

    /// What to write for a symbol's type.
    pub(crate) fn type_of<'t>(&'t self, value_type: &'t Option<RustType>) -> &'t str {
        value_type.as_ref().map_or("()", |value_type| self.types.name(&value_type.0))
    }

    /// The grammar's attributes, which an included file cannot have as `#![…]`.
    pub(crate) fn attributes(&self) -> Lines {
        self.rust.attributes.iter().map(|own| format!("#[{own}]").into()).collect()
    }

    fn generics(&self) -> impl Iterator<Item = &str> {
        self.rust.generics.iter().map(Generic::name)
    }

    /// The generics of the struct of value stacks.
    pub(crate) fn kept_generics(&self) -> impl Iterator<Item = &Generic> {
        self.rust.generics.iter().filter(|generic| !self.lent.contains(&generic.name()))
    }

    pub(crate) fn kept_bounds(&self) -> impl Iterator<Item = (&str, &str)> {
        self.bounds().filter(|&bound| !self.is_lent(bound))
    }

    fn is_lent(&self, (bounded, bounds): (&str, &str)) -> bool {
        self.lent.iter().any(|lifetime| mentions(bounded, lifetime) || mentions(bounds, lifetime))
    }

    /// The struct of value stacks, in a form that is both a type and a path.
    pub(crate) fn values(&self) -> String {
        let generics = Vec::from_iter(self.kept_generics().map(Generic::name));
        if generics.is_empty() { "__Values".into() } else { format!("__Values::<{}>", generics.join(", ")) }
    }

    fn bounds(&self) -> impl Iterator<Item = (&str, &str)> {
        self.bounds.iter().copied()
    }

    /// The type arguments of `ParseError`: location, token and error.
    pub(crate) fn error_arguments(&self) -> String {
        format!("{}, {}, {}", self.location, self.token, self.rust.error_type)
    }

    /// The result of a fallible action, within the `impl` of the value stacks.
    pub(crate) fn fallible(&self, value_type: &str) -> String {
        format!("__unleft::Result<{value_type}, __unleft::ParseError<{}>>", self.error_arguments())
    }

    pub(crate) fn triple(&self) -> String {
        format!("({0}, {1}, {0})", self.location, self.token)
    }

    /// Makes `function` generic as the grammar is.
    pub(crate) fn add_generics(&self, function: &mut Function) {
        self.generics().for_each(|generic| _ = function.generic(generic));
        self.bounds().for_each(|(bounded, bound)| _ = function.bound(bounded, bound));
    }

    /// The path of an action. Its lifetimes are left to each call, which lends it its parameters.
    pub(crate) fn action(&self, name: &str) -> String {
        let types = self.generics().filter(|generic| !generic.starts_with('\''));
        match Vec::from_iter(types).join(", ") {
            types if types.is_empty() => format!("__Actions::{name}"),
            types => format!("__Actions::{name}::<{types}>"),
        }
    }

    /// Gives `function` the grammar's parameters, under names that no local of ours has.
    pub(crate) fn add_parameters(&self, function: &mut Function) {
        for parameter in &self.parameters {
            // A `&'a mut T` could be passed on only once, so each call borrows it for itself.
            let lent = parameter.value_type.strip_prefix("&'").and_then(|rest| rest.split_once(' '));
            match lent.filter(|(_, target)| target.starts_with("mut ")) {
                Some((_, target)) => function.arg(passed_name(parameter), format!("&{target}")),
                None => function.arg(passed_name(parameter), parameter.value_type.as_str()),
            };
        }
    }

    /// As [`add_parameters`](Self::add_parameters), for a method of the struct of value stacks.
    pub(crate) fn lend_parameters(&self, method: &mut Function) {
        self.lent.iter().for_each(|lifetime| _ = method.generic(*lifetime));
        self.bounds()
            .filter(|&bound| self.is_lent(bound))
            .for_each(|(bounded, bound)| _ = method.bound(bounded, bound));
        self.add_parameters(method);
    }

    /// What [`add_parameters`](Self::add_parameters) declared, as arguments.
    pub(crate) fn arguments(&self) -> Vec<String> {
        self.parameters.iter().map(passed_name).collect()
    }
}

/// The parts of `A + B<C + D> + 'e`.
fn terms(bounds: &str) -> impl Iterator<Item = &str> {
    let (mut depth, mut last) = (0, ' ');
    let ends_term = move |character| {
        match (std::mem::replace(&mut last, character), character) {
            ('-', '>') => {}
            (_, '<' | '(' | '[' | '{') => depth += 1,
            (_, '>' | ')' | ']' | '}') => depth -= 1,
            _ => {}
        }
        character == '+' && depth == 0
    };
    bounds.split(ends_term).map(str::trim)
}

fn mentions(text: &str, lifetime: &str) -> bool {
    let goes_on = |next: char| next.is_alphanumeric() || next == '_';
    text.match_indices(lifetime).any(|(at, _)| !text[at + lifetime.len()..].starts_with(goes_on))
}

fn passed_name(parameter: &Parameter) -> String {
    let name = &parameter.name;
    if name == "_" || name.starts_with("__") { format!("__parameter{name}") } else { name.clone() }
}
