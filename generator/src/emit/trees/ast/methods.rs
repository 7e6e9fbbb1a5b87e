//! `span` and `into_owned`, which the types of a syntax tree have.

use super::SyntaxTree;
use crate::emit::lines::{Lines, lines};
use crate::plan::ast::types::{Count, Field, Form, TypeId, Value};

fn span(body: Lines) -> Lines {
    lines![
        "/// Its bytes in the input.",
        "#[inline]",
        Lines::block("pub fn span(&self) -> __Range<usize>", body)
    ]
}

fn into_owned(result: &str, body: Lines) -> Lines {
    lines![
        "/// The same with a copy of its text, so that it can outlive the input.",
        "#[inline]",
        Lines::block(format!("pub fn into_owned(self) -> {result}"), body)
    ]
}

pub(super) fn of_token() -> Lines {
    let owned = "Token { kind: self.kind, text: __Cow::Owned(self.text.into_owned()), span: self.span }";
    let methods = [span("self.span.clone()".into()), into_owned("Token<'static>", owned.into())];
    Lines::block("impl Token<'_>", Lines::spaced(methods))
}

impl SyntaxTree<'_> {
    pub(super) fn methods(&self, id: TypeId) -> Lines {
        let of = &self.plan.types[id];
        let matching = |arm: &dyn Fn(usize) -> Lines| {
            Lines::block("match self", (0..of.variants.len()).map(arm).collect())
        };
        let span = (of.form != Form::Words).then(|| {
            span(matching(&|variant| match (self.path(id, variant), of.variants[variant].is_tuple) {
                (path, true) => format!("{path}(only) => only.span(),").into(),
                (path, false) => format!("{path} {{ span, .. }} => span.clone(),").into(),
            }))
        });
        let owned =
            if of.borrows { matching(&|variant| self.owning_arm(id, variant)) } else { "self".into() };
        let methods = span.into_iter().chain([into_owned(&self.type_with(id, "'static"), owned)]);
        Lines::block(format!("impl {}", self.type_with(id, "'_")), Lines::spaced(methods))
    }

    /// The path of a struct or a variant, within the module.
    pub(super) fn path(&self, id: TypeId, variant: usize) -> String {
        let names = &self.names[id];
        match self.plan.types[id].form {
            Form::Struct => names.own.clone(),
            _ => format!("{}::{}", names.own, names.variants[variant].own),
        }
    }

    /// A pattern or a value of a variant, with `value` for each field and `span` for that.
    pub(super) fn construction(
        &self,
        path: &str,
        (id, variant): (TypeId, usize),
        value: &dyn Fn(usize) -> String,
        span: &str,
    ) -> Lines {
        let fields = self.names[id].variants[variant].fields.iter().enumerate();
        match self.plan.types[id].form {
            Form::Words => path.into(),
            _ if self.plan.types[id].variants[variant].is_tuple => format!("{path}({})", value(0)).into(),
            _ => {
                let fields = fields.map(|(field, name)| format!("{name}: {}", value(field)));
                Lines::list(&format!("{path} {{ "), fields.chain([format!("span: {span}")]), " }")
            }
        }
    }

    fn owning_arm(&self, id: TypeId, variant: usize) -> Lines {
        let (path, fields) = (self.path(id, variant), &self.plan.types[id].variants[variant].fields);
        let pattern = self.construction(&path, (id, variant), &|field| format!("__field{field}"), "__span");
        let owned = self.construction(
            &path,
            (id, variant),
            &|field| self.owned(&fields[field], format!("__field{field}")),
            "__span",
        );
        Lines::arm(pattern, owned)
    }

    fn owned(&self, field: &Field, name: String) -> String {
        let convert = |value: &str| match field.is_boxed {
            true => format!("__Box::new({value}.into_owned())"),
            false => format!("{value}.into_owned()"),
        };
        match field.count {
            _ if matches!(field.value, Value::Node(id) if !self.plan.types[id].borrows) => name,
            Count::One => convert(&name),
            Count::Optional => format!("{name}.map(|each| {})", convert("each")),
            Count::Many => format!("{name}.into_iter().map(|each| {}).collect()", convert("each")),
        }
    }
}
