//! The types of a syntax tree, before they have names.

use crate::base::ids::{RuleId, ids};
use crate::grammar::Symbol;
use crate::plan::alternatives::Alternative;

ids! {
    /// A type of the syntax tree.
    pub(crate) TypeId;
}

#[derive(Clone, Debug)]
pub(crate) struct Type {
    pub subject: Subject,
    pub form: Form,
    /// A struct has one.
    pub variants: Vec<Variant>,
    /// Whether it holds a token, and so has a lifetime.
    pub borrows: bool,
}

/// What a type stands for.
#[derive(Clone, Debug)]
pub(crate) enum Subject {
    /// A rule, which names the type, and then any transparent ones that share it.
    Rules(Vec<RuleId>),
    /// A field whose symbols have different types. Its owner comes earlier.
    Field { owner: TypeId, variant: usize, field: usize },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Struct,
    Enum,
    /// A choice of keywords and signs, whose variants hold nothing.
    Words,
}

#[derive(Clone, Debug)]
pub(crate) struct Variant {
    pub source: Source,
    pub fields: Vec<Field>,
    /// Whether it holds just its one field, which has the span.
    pub is_tuple: bool,
}

/// What a variant comes from.
#[derive(Clone, Debug)]
pub(crate) enum Source {
    Alternative(Alternative),
    /// A symbol by itself: the sole child of a transparent rule, or one of those of a field.
    Symbol(Symbol),
}

#[derive(Clone, Debug)]
pub(crate) struct Field {
    pub key: Key,
    /// The tokens and written rules that go to the field, each once.
    pub symbols: Vec<Symbol>,
    pub value: Value,
    pub count: Count,
    pub is_boxed: bool,
}

/// What tells the fields of a variant apart.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Key {
    Label(String),
    /// What has no label, and how many like it come earlier.
    Unlabelled(Role, usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Role {
    Symbol(Symbol),
    /// Keywords or signs that say which choice was taken.
    Sign,
    /// The one symbol that matters in each of some choices.
    Item,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Value {
    Token,
    Node(TypeId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Count {
    One,
    Optional,
    Many,
}
