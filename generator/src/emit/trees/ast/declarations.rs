//! The structs and enums of a syntax tree.

use super::SyntaxTree;
use crate::emit::lines::{Lines, lines};
use crate::emit::text::{comment, derives};
use crate::plan::ast::types::{Count, Field, Form, Source, Subject, TypeId, Value};

const DERIVES: &str = "Clone, Debug, PartialEq";
const DERIVES_OF_WORDS: &str = "Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash";

/// Whom declarations are written for.
#[derive(Clone, Copy)]
pub(super) enum Style<'a> {
    /// rustc, with these further derives.
    Module { derives: &'a [String] },
    /// A person: no attributes, and a line for each struct and variant.
    Outline,
}

impl Style<'_> {
    /// What comes before an imported name.
    fn prefix(self) -> &'static str {
        if let Self::Module { .. } = self { "__" } else { "" }
    }

    fn documented(self, doc: &str, item: Lines) -> Lines {
        if let Self::Module { .. } = self { lines![format!("/// {doc}"), item] } else { item }
    }

    fn deriving(self, own: &str, item: Lines) -> Lines {
        let Self::Module { derives: further } = self else { return item };
        lines![format!("#[derive({})]", derives(own, further)), item]
    }

    /// `head { fields }`, where each field comes after its documentation.
    fn with_fields(self, head: &str, visibility: &str, fields: Vec<(String, String)>) -> Lines {
        let span = ("Its bytes in the input.".into(), format!("span: {}Range<usize>", self.prefix()));
        let fields =
            fields.into_iter().chain([span]).map(|(doc, field)| (doc, format!("{visibility}{field}")));
        match self {
            Self::Outline => {
                format!("{head} {{ {} }}", Vec::from_iter(fields.map(|(_, field)| field)).join(", ")).into()
            }
            Self::Module { .. } => Lines::block(
                head,
                fields.map(|(doc, field)| self.documented(&doc, lines![field + ","])).collect(),
            ),
        }
    }
}

impl SyntaxTree<'_> {
    pub(super) fn token(&self, style: Style<'_>) -> Lines {
        let fields = vec![
            ("Which token it is.".into(), format!("kind: {}TokenKind", style.prefix())),
            ("Its text.".into(), format!("text: {}Cow<'input, str>", style.prefix())),
        ];
        let declaration = style.with_fields("pub struct Token<'input>", "pub ", fields);
        style.documented("A token. It displays as its text.", style.deriving(DERIVES, declaration))
    }

    pub(super) fn declaration(&self, id: TypeId, style: Style<'_>) -> Lines {
        let (of, head) = (&self.plan.types[id], self.type_with(id, "'input"));
        let variants = || (0..of.variants.len()).map(|variant| self.variant(id, variant, style)).collect();
        let declaration = match (of.form, style) {
            (Form::Struct, _) => {
                style.with_fields(&format!("pub struct {head}"), "pub ", self.fields(id, 0, style))
            }
            (Form::Words, Style::Outline) => Lines::list(
                &format!("pub enum {head} {{ "),
                self.names[id].variants.iter().map(|each| &each.own),
                " }",
            ),
            _ => Lines::block(format!("pub enum {head}"), variants()),
        };
        let doc = match &of.subject {
            Subject::Rules(rules) => {
                format!(
                    "`` {} ``",
                    comment(
                        &Vec::from_iter(rules.iter().map(|&rule| &*self.grammar.rules[rule].name)).join(", ")
                    )
                )
            }
            Subject::Field { owner, .. } => {
                format!("What a field of [`{}`] can hold.", self.names[*owner].own)
            }
        };
        style.documented(
            &doc,
            style.deriving(if of.form == Form::Words { DERIVES_OF_WORDS } else { DERIVES }, declaration),
        )
    }

    fn variant(&self, id: TypeId, nth: usize, style: Style<'_>) -> Lines {
        let (variant, name) = (&self.plan.types[id].variants[nth], &self.names[id].variants[nth].own);
        let declaration = match self.plan.types[id].form {
            Form::Words => name.as_str().into(),
            _ if variant.is_tuple => format!("{name}({})", self.field_type(&variant.fields[0], style)).into(),
            _ => style.with_fields(name, "", self.fields(id, nth, style)),
        };
        let written = match &variant.source {
            Source::Alternative(alternative) => {
                self.source.slice(self.grammar.productions[alternative.productions[0]].span)
            }
            Source::Symbol(symbol) => self.grammar.display(*symbol),
        };
        style.documented(&format!("`` {} ``", comment(written)), declaration.between("", ","))
    }

    /// Each field's documentation and declaration.
    fn fields(&self, id: TypeId, variant: usize, style: Style<'_>) -> Vec<(String, String)> {
        let fields =
            self.plan.types[id].variants[variant].fields.iter().zip(&self.names[id].variants[variant].fields);
        let each = fields.map(|(field, name)| {
            let symbols = Vec::from_iter(field.symbols.iter().map(|&symbol| self.grammar.display(symbol)));
            (
                format!("`` {} ``", comment(&symbols.join(" | "))),
                format!("{name}: {}", self.field_type(field, style)),
            )
        });
        each.collect()
    }

    fn field_type(&self, field: &Field, style: Style<'_>) -> String {
        let around = |outer: &str, inner: String| format!("{}{outer}<{inner}>", style.prefix());
        let value = match field.value {
            Value::Token => "Token<'input>".into(),
            Value::Node(id) => self.type_with(id, "'input"),
        };
        let value = if field.is_boxed { around("Box", value) } else { value };
        match field.count {
            Count::One => value,
            Count::Optional => around("Option", value),
            Count::Many => around("Vec", value),
        }
    }

    pub(super) fn aliases(&self, style: Style<'_>) -> Lines {
        let each = self.aliases.iter().map(|&(ref name, id)| {
            let alias =
                format!("pub type {name}{} = {};", self.generics(id, "'input"), self.type_with(id, "'input"));
            style.documented("A transparent rule, which shares this type.", alias.into())
        });
        each.collect()
    }
}
