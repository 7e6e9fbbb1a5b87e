//! What each piece of a text is, and which pieces name the same thing.

use std::collections::HashSet;

use crate::base::source::{SourceFile, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Class {
    Comment,
    /// A keyword or a directive.
    Keyword,
    Rule,
    /// A terminal without quotes.
    Token,
    /// A parameter of the macro that begins at this offset.
    Parameter(usize),
    Literal,
    Pattern,
    /// The name of a child or of a value, or an action label.
    Label,
    /// Rust or C.
    Code,
    Sign,
}

#[derive(Clone, Debug)]
pub(crate) struct Mark {
    pub span: Span,
    pub class: Class,
    /// The name, if the piece is one. Marks of one class and name stand for one thing.
    pub name: Option<String>,
    /// The whole definition, if this is the name that it defines.
    pub defines: Option<Span>,
}

impl Mark {
    pub(crate) fn plain(span: Span, class: Class) -> Self {
        Self { span, class, name: None, defines: None }
    }

    pub(crate) fn named(span: Span, class: Class, name: &str) -> Self {
        Self { name: Some(name.into()), ..Self::plain(span, class) }
    }

    pub(crate) fn defining(self, whole: Span) -> Self {
        Self { defines: Some(whole), ..self }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Markup {
    /// The marks, in order. None overlaps another.
    pub marks: Vec<Mark>,
    /// The notation's own words.
    pub keywords: Vec<String>,
    /// The names by which actions refer to symbols, as `$name` does in a yacc file.
    pub named_in_code: HashSet<String>,
}

impl Markup {
    pub(crate) fn new(mut marks: Vec<Mark>, keywords: Vec<String>) -> Self {
        marks.sort_by_key(|mark| mark.span);
        Self { marks, keywords, named_in_code: HashSet::new() }
    }

    /// The markup of `file` by itself, with the spans that it has in its grammar.
    pub(crate) fn placed_in(mut self, file: SourceFile<'_>) -> Self {
        for mark in &mut self.marks {
            (mark.span, mark.defines) =
                (file.placed(mark.span), mark.defines.map(|whole| file.placed(whole)));
            if let Class::Parameter(start) = &mut mark.class {
                *start += file.start;
            }
        }
        self
    }

    /// The markup with that of a `later` file, whose tokens it may have taken for rules, or the other way round.
    pub(crate) fn joined(mut self, later: Self) -> Self {
        self.marks.extend(later.marks);
        let defined = |class| -> HashSet<_> {
            self.marks
                .iter()
                .filter(|mark| mark.class == class && mark.defines.is_some())
                .map(|mark| mark.name.clone())
                .collect()
        };
        let tokens = &defined(Class::Token) - &defined(Class::Rule);
        let uses =
            self.marks.iter_mut().filter(|mark| mark.class == Class::Rule && tokens.contains(&mark.name));
        uses.for_each(|mark| mark.class = Class::Token);
        self
    }

    /// The name that holds `offset`, or else the one that ends there.
    pub(crate) fn name_at(&self, offset: usize) -> Option<&Mark> {
        let begun = &self.marks[..self.marks.partition_point(|mark| mark.span.start <= offset)];
        begun.iter().rev().take_while(|mark| offset <= mark.span.end).find(|mark| mark.name.is_some())
    }

    /// Every mention of what `name` stands for.
    pub(crate) fn mentions<'s>(&'s self, name: &'s Mark) -> impl Iterator<Item = &'s Mark> {
        self.marks.iter().filter(|other| (other.class, &other.name) == (name.class, &name.name))
    }
}
