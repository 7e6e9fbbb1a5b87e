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
        let span_arms = of.variants.iter().enumerate().map(|(nth, variant)| {
            match (self.path(id, nth), variant.is_tuple) {
                (path, true) => Lines::from(format!("{path}(only) => only.span(),")),
                (path, false) => Lines::from(format!("{path} {{ span, .. }} => span.clone(),")),
            }
        });
        let span = (of.form != Form::Words).then(|| span(Lines::block("match self", span_arms.collect())));
        let owned = if of.borrows { self.owning(id) } else { "self".into() };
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

    /// The body of `into_owned`. Each variant has a closure, since a debug build would give the locals of all of them
    /// room in one frame, at each level of the tree.
    fn owning(&self, id: TypeId) -> Lines {
        let variants = 0..self.plan.types[id].variants.len();
        if variants.len() == 1 {
            return Lines::block("match self", self.owning_arm(id, 0));
        }
        let closures = variants.map(|variant| {
            let arms = lines![self.owning_arm(id, variant), "_ => ::core::unreachable!(),"];
            let head = format!("{} {{ .. }} => |this| match this", self.path(id, variant));
            Lines::block(head, arms).between("", ",")
        });
        let head = format!("let convert: fn(Self) -> {} = match self", self.type_with(id, "'static"));
        lines![Lines::block(head, closures.collect()).between("", ";"), "convert(self)"]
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
            Count::Many => format!("__each({name}, |each| {})", convert("each")),
        }
    }
}
