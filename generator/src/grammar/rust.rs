//! The Rust in a grammar: types, actions, and what is in scope for them.

use std::fmt;

use crate::base::source::Span;

/// A type, spelt canonically so that equal types share a value stack. The unit type is `()`.
///
/// It is valid at the top of the generated module, given [`RustContext::generics`]. There,
/// `__lalrpop_util` and `__alloc` name those two crates; a type that the reader makes up uses
/// `::core::option::Option` and `__alloc::vec::Vec`, which a grammar's imports cannot shadow.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct RustType(pub String);

impl RustType {
    pub(crate) fn is_unit(&self) -> bool {
        self.0 == "()"
    }
}

impl fmt::Display for RustType {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

/// What the file declares besides its rules.
#[derive(Clone, Debug)]
pub(crate) struct RustContext {
    /// What stands between the brackets of each `#![…]`.
    pub attributes: Vec<String>,
    pub uses: Vec<Import>,
    /// The place of the keyword `grammar`.
    pub span: Span,
    /// The generics, lifetimes first. With a built-in lexer, `'input` is among them.
    pub generics: Vec<Generic>,
    /// The predicates of the `where` clause.
    pub bounds: Vec<Bound>,
    /// The parameters, without the `input` that a built-in lexer adds after them.
    pub parameters: Vec<Parameter>,
    /// `usize` with a built-in lexer; `None` for an external one that declares no `Location`.
    pub location_type: Option<RustType>,
    pub error_type: RustType,
}

#[derive(Clone, Debug)]
pub(crate) struct Import {
    /// What stands between `use` and its `;`.
    pub path: String,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Generic {
    /// A lifetime, with its tick.
    Lifetime(String),
    Type(String),
}

impl Generic {
    pub(crate) fn name(&self) -> &str {
        let (Self::Lifetime(name) | Self::Type(name)) = self;
        name
    }
}

/// `bounded: bounds`
#[derive(Clone, Debug)]
pub(crate) struct Bound {
    pub bounded: String,
    pub bounds: String,
}

#[derive(Clone, Debug)]
pub(crate) struct Parameter {
    pub name: String,
    pub value_type: RustType,
}

/// How a production's value is made. Numbers are positions among its symbols.
#[derive(Clone, Debug)]
pub(crate) enum Action {
    Code(Code),
    /// `()` for no symbol, the value itself for one, a tuple for more.
    Select(Vec<usize>),
    /// `Some` of the only symbol.
    Present,
    /// `None`.
    Absent,
    /// An empty `Vec`.
    EmptyList,
    /// A `Vec` of the only symbol.
    NewList,
    /// The first symbol, with the second pushed onto it.
    Append,
    /// `@L`, the only production of an inline rule.
    StartLocation,
    /// `@R`, likewise.
    EndLocation,
}

/// An action that the user wrote.
#[derive(Clone, Debug)]
pub(crate) struct Code {
    /// The arguments, in the order of their symbols and at most one for each.
    pub bindings: Vec<Binding>,
    /// An expression, with each `<>` filled in and its line breaks where they were.
    pub text: String,
    /// The offsets in `text` of the line breaks that are not part of a string.
    pub line_ends: Vec<usize>,
    /// Whether the action is written with `=>?`.
    pub fallible: bool,
    pub span: Span,
}

impl Code {
    /// Its lines. A string that runs over several keeps them together.
    pub(crate) fn lines(&self) -> impl Iterator<Item = &str> {
        let starts = std::iter::once(0).chain(self.line_ends.iter().map(|end| end + 1));
        let ends = self.line_ends.iter().copied().chain([self.text.len()]);
        starts.zip(ends).map(|(start, end)| &self.text[start..end])
    }
}

/// A symbol's value as an argument of an action.
#[derive(Clone, Debug)]
pub(crate) struct Binding {
    pub position: usize,
    /// `x`, `mut x` or `(a, b)`.
    pub pattern: String,
}
