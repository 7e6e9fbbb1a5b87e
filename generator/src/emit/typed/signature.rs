//! The generics, parameters and types that a grammar's functions have in common.

use codegen::Function;

use crate::emit::lines::Lines;
use crate::grammar::{Generic, Lexicon, RustContext};

pub struct Signature<'a> {
    pub rust: &'a RustContext,
    pub lexicon: &'a Lexicon,
    /// The grammar's parameters, and `input` with a built-in lexer: each one's name and type.
    pub parameters: Vec<Parameter>,
    pub location: String,
    pub token: String,
}

pub struct Parameter {
    pub name: String,
    pub value_type: String,
}

impl<'a> Signature<'a> {
    pub fn new(rust: &'a RustContext, lexicon: &'a Lexicon) -> Self {
        let declared = rust.parameters.iter();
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
        Self { rust, lexicon, parameters, location, token }
    }

    /// The grammar's attributes, which an included file cannot have as `#![…]`.
    pub fn attributes(&self) -> Lines {
        self.rust.attributes.iter().map(|own| format!("#[{own}]").into()).collect()
    }

    pub fn generics(&self) -> impl Iterator<Item = &str> {
        self.rust.generics.iter().map(|(Generic::Lifetime(name) | Generic::Type(name))| name.as_str())
    }

    /// The struct of value stacks, in a form that is both a type and a path.
    pub fn values(&self) -> String {
        let generics: Vec<_> = self.generics().collect();
        if generics.is_empty() { "__Values".into() } else { format!("__Values::<{}>", generics.join(", ")) }
    }

    pub fn bounds(&self) -> impl Iterator<Item = (&str, &str)> {
        self.rust.bounds.iter().map(|bound| (bound.bounded.as_str(), bound.bounds.as_str()))
    }

    /// `L, T, E`.
    pub fn error_arguments(&self) -> String {
        format!("{}, {}, {}", self.location, self.token, self.rust.error_type)
    }

    /// The result of a fallible action, within the `impl` of the value stacks.
    pub fn fallible(&self, value_type: &str) -> String {
        format!("__unleft::Result<{value_type}, __unleft::ParseError<{}>>", self.error_arguments())
    }

    pub fn triple(&self) -> String {
        format!("({0}, {1}, {0})", self.location, self.token)
    }

    /// Makes `function` generic as the grammar is.
    pub fn add_generics(&self, function: &mut Function) {
        self.generics().for_each(|generic| _ = function.generic(generic));
        self.bounds().for_each(|(bounded, bound)| _ = function.bound(bounded, bound));
    }

    /// The path of an action. Its lifetimes are left to each call, which lends it its parameters.
    pub fn action(&self, name: &str) -> String {
        let types = self.generics().filter(|generic| !generic.starts_with('\''));
        match Vec::from_iter(types).join(", ") {
            types if types.is_empty() => format!("__Actions::{name}"),
            types => format!("__Actions::{name}::<{types}>"),
        }
    }

    /// Gives `function` the grammar's parameters, under names that no local of ours has.
    pub fn add_parameters(&self, function: &mut Function) {
        for parameter in &self.parameters {
            // A `&'a mut T` could be passed on only once, so each call borrows it for itself.
            let lent = parameter.value_type.strip_prefix("&'").and_then(|rest| rest.split_once(' '));
            match lent.filter(|(_, target)| target.starts_with("mut ")) {
                Some((_, target)) => function.arg(passed_name(parameter), format!("&{target}")),
                None => function.arg(passed_name(parameter), parameter.value_type.as_str()),
            };
        }
    }

    /// What [`add_parameters`](Self::add_parameters) declared, as arguments.
    pub fn arguments(&self) -> Vec<String> {
        self.parameters.iter().map(passed_name).collect()
    }
}

fn passed_name(parameter: &Parameter) -> String {
    let name = &parameter.name;
    if name == "_" || name.starts_with("__") { format!("__parameter{name}") } else { name.clone() }
}
