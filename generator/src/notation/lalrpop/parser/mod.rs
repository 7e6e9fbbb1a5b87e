//! Tokens to a syntax tree, by recursive descent.
//!
//! A file is a list of items, such as `use …;`, `grammar;`, `match { … }` (`lexer_blocks`) and `Sum = …;` (`rules`).
//! After a syntax error the parser goes on at the next item, so that one run finds them all. `cursor` has the steps
//! that every part takes, and `rust` finds the end of a type or an action. `items` and `formatter` serve editors.

mod cursor;
#[cfg(feature = "cli")]
mod formatter;
#[cfg(feature = "cli")]
mod items;
mod lexer_blocks;
mod rules;
mod rust;

use std::collections::HashMap;

use self::cursor::{Parsed, Parser};
#[cfg(feature = "cli")]
pub(crate) use self::{
    formatter::format,
    items::{Item, items},
};
use super::Context;
use super::syntax::{Attribute, Declaration, File, Rule};
use super::tokens::{Kind, Token, tokens};
use crate::base::source::{SourceFile, Span};
use crate::diagnostics::lalrpop as mistake;
use crate::grammar::Import;
use crate::grammar::{Bound, Generic, Parameter};
use crate::notation::loading;
use crate::{Diagnostics, Limits, Options, Source};

/// The most syntax errors that are reported. Each failed search for an action's end can take a pass over the
/// file.
const MOST_SYNTAX_ERRORS: usize = 12;

/// The imports of a file's declaration.
pub(crate) fn imports(source: &Source, limits: &Limits) -> Vec<loading::Import> {
    let (options, diagnostics) =
        (Options { limits: *limits, ..Options::default() }, &mut Diagnostics::default());
    let file = parse(source.file(0), &mut Context::new(source, &options, diagnostics)).unwrap_or_default();
    let imports = file.declaration.attributes.into_iter().filter(|attribute| attribute.name == "import");
    imports.filter_map(|import| Some(loading::Import { path: import.value?, span: import.span })).collect()
}

/// `None` if so much is unreadable that further checks would only report echoes.
pub(crate) fn parse(own: SourceFile<'_>, context: &mut Context) -> Option<File> {
    let tokens = Vec::from_iter(
        tokens(own.source.text()).map(|token| Token { span: own.placed(token.span), ..token }),
    );
    if let [before @ .., Token { kind: Kind::Unclosed, span }, _] = &tokens[..] {
        let opening = Span::new(span.start, span.start + 1);
        let suspect =
            before.iter().map(|token| token.span).find(|&span| context.source.slice(span).contains('\n'));
        context.report(mistake::unclosed_text(
            opening,
            suspect.map(|span| Span::new(span.start, span.start + 1)),
        ));
        return None;
    }
    let mut parser = Parser::new(context.source, &tokens, &context.options.limits);
    let (mut file, mut once) = (File::default(), HashMap::new());
    let (mut errors, mut is_usable) = (0, true);
    while parser.peek().kind != Kind::End {
        let (start, rules_before) = (parser.position, file.rules.len());
        if let Err(diagnostic) = parser.item(&mut file, &mut once) {
            is_usable &= file.rules.len() > rules_before;
            errors += 1;
            parser.resume_after(start, diagnostic.span());
            context.report(*diagnostic);
            if errors == MOST_SYNTAX_ERRORS || parser.size.check(Span::default()).is_err() {
                return None;
            }
        }
    }
    if !once.contains_key("grammar") {
        context.report(mistake::missing_declaration(
            file.rules.first().map_or(tokens[0].span, |rule| rule.name.span),
        ));
    }
    is_usable.then_some(file)
}

impl<'a> Parser<'a> {
    /// Parses one item into `file`. `once` has the place of each item that a file can have only one of.
    fn item(&mut self, file: &mut File, once: &mut HashMap<&'a str, Span>) -> Parsed<()> {
        if self.at("#") && self.text_ahead(1) == "!" {
            self.position += 2;
            self.expect("[")?;
            file.module_attributes.push(self.module_attribute()?);
            return self.expect("]").map(drop);
        }
        let attributes = self.attributes()?;
        let (keyword, span) = (self.text_ahead(0), self.peek().span);
        if matches!(keyword, "grammar" | "extern" | "match")
            && let Some(first) = once.insert(keyword, span)
        {
            return Err(mistake::defined_twice(&format!("`{keyword}`"), span, first).into());
        }
        if let ("use" | "extern", Some(attribute)) = (keyword, attributes.first()) {
            return Err(mistake::unknown_attribute(&attribute.name, attribute.span, &[]).into());
        }
        match keyword {
            "use" => file.uses.push(Import { span: self.peek().span, path: self.import()? }),
            "grammar" => file.declaration = self.declaration(attributes)?,
            "extern" => file.external = Some(self.external()?),
            "match" => (file.lexing, file.rungs) = (lexer_blocks::lexing(&attributes)?, self.rungs()?),
            _ => {
                let mut rule = Rule { attributes, visibility: self.visibility()?, ..Rule::default() };
                rule.name = self.rule_name()?;
                let outcome = self.rule_body(&mut rule);
                rule.is_broken = outcome.is_err();
                file.rules.push(rule);
                outcome?;
            }
        }
        Ok(())
    }

    /// Goes on at the first line that looks like a new item, from the line of the error on.
    fn resume_after(&mut self, item_start: usize, error: Span) {
        let text = self.source.joined();
        let line_start = |offset: usize| text[..offset].rfind('\n').map_or(0, |at| at + 1);
        let item_offset = self.tokens[item_start].span.start;
        let (indent, error_line) = (item_offset - line_start(item_offset), line_start(error.start));
        let failed_at = self.position;
        self.position = item_start;
        // The item's own first line, after its attributes, is no new item.
        if self.attributes().is_err() {
            self.position = failed_at.max(item_start);
        }
        self.advance();
        while self.peek().kind != Kind::End {
            let start = self.peek().span.start;
            let gap = &text[self.previous_end()..start];
            let is_outermost = gap.rfind('\n').is_some_and(|at| gap.len() - at - 1 <= indent);
            if is_outermost && start >= error_line && self.at_item() {
                return;
            }
            self.advance();
        }
    }

    fn at_item(&self) -> bool {
        match (self.text_ahead(0), self.text_ahead(1)) {
            ("pub" | "use" | "grammar", _) | ("extern" | "match", "{") => true,
            ("#", "[") => self.text_ahead(2) == "inline",
            (_, ":" | "=") => self.peek().kind == Kind::Word,
            (_, "<") => {
                let closing = (2..32).find(|&ahead| self.text_ahead(ahead) == ">");
                closing.is_some_and(|ahead| matches!(self.text_ahead(ahead + 1), ":" | "="))
            }
            _ => false,
        }
    }

    fn declaration(&mut self, attributes: Vec<Attribute>) -> Parsed<Declaration> {
        let mut declaration = Declaration { span: self.advance().span, attributes, ..Declaration::default() };
        if self.eat("<") {
            declaration.generics = self.list(">", |parser| {
                let generic = match parser.peek().kind {
                    Kind::Lifetime => Generic::Lifetime(parser.take_text().into()),
                    _ => Generic::Type(parser.word("a lifetime or a type parameter")?.text),
                };
                if parser.eat(":") {
                    declaration.bounds.push(parser.bound(generic.name().into())?);
                }
                Ok(generic)
            })?;
        }
        if self.eat("(") {
            declaration.parameters = self.list(")", |parser| {
                let name = parser.word("a parameter's name")?;
                parser.expect(":")?;
                Ok((Parameter { name: name.text, value_type: parser.plain_type()? }, name.span))
            })?;
        }
        if self.eat("where") {
            declaration.bounds.extend(self.list(";", |parser| {
                let bounded = parser.plain_type()?;
                parser.expect(":")?;
                parser.bound(bounded.0)
            })?);
        } else {
            self.expect(";")?;
        }
        Ok(declaration)
    }

    /// A bound, from after its colon.
    fn bound(&mut self, bounded: String) -> Parsed<Bound> {
        let is_empty = matches!(self.text_ahead(0), "," | ";" | ">");
        Ok(Bound { bounded, bounds: if is_empty { String::new() } else { self.plain_type()?.0 } })
    }

    fn attributes(&mut self) -> Parsed<Vec<Attribute>> {
        let mut attributes = Vec::new();
        while self.eat("#") {
            self.expect("[")?;
            attributes.push(self.attribute()?);
            self.expect("]")?;
        }
        Ok(attributes)
    }

    fn attribute(&mut self) -> Parsed<Attribute> {
        let name = self.word("an attribute's name")?;
        let value = if self.eat("=") { Some(self.string()?) } else { None };
        let has_arguments = value.is_none() && self.eat("(");
        let arguments =
            if has_arguments { self.nested(|parser| parser.list(")", Self::attribute))? } else { Vec::new() };
        Ok(Attribute { name: name.text, value, arguments, span: self.span_from(name.span) })
    }
}
