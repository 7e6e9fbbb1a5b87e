//! Formats a file. The parser finds the end of each piece of Rust, which is kept as it is.

use super::super::Context;
use super::super::tokens::{Kind, Token, comments, tokens};
use super::cursor::{Parsed, Parser};
use crate::notation::editing::{Gap, Page};
use crate::{Diagnostics, Edit, Limits, Options, Source};

const INDENT: usize = Page::INDENT;

pub(crate) fn format(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Option<Vec<Edit>> {
    super::parse(source.file(0), &mut Context::new(source, options, diagnostics))
        .filter(|_| !diagnostics.has_errors())?;
    let (tokens, comments) = (Vec::from_iter(tokens(source.text())), comments(source.text()));
    // The file is within its limits, and some of it is now read twice.
    let limits = Limits { productions: usize::MAX, ..options.limits };
    let mut writer =
        Writer { parser: Parser::new(source, &tokens, &limits), page: Page::new(source.text(), &comments) };
    while writer.parser.peek().kind != Kind::End {
        writer.item().map_err(|mistake| diagnostics.push(*mistake)).ok()?;
    }
    Some(writer.page.finish())
}

struct Writer<'a> {
    parser: Parser<'a>,
    page: Page<'a>,
}

impl<'a> Writer<'a> {
    fn token(&mut self, gap: Gap) {
        self.page.put(gap, self.parser.advance().span);
    }

    fn token_if(&mut self, text: &str, gap: Gap) -> bool {
        let is_there = self.parser.at(text);
        if is_there {
            self.token(gap);
        }
        is_there
    }

    /// Keeps whatever `read` passes over as it is.
    fn verbatim<T>(&mut self, gap: Gap, read: impl FnOnce(&mut Parser<'a>) -> Parsed<T>) -> Parsed<()> {
        let (position, first) = (self.parser.position, self.parser.peek().span);
        read(&mut self.parser)?;
        if self.parser.position > position {
            self.page.put(gap, self.parser.span_from(first));
        }
        Ok(())
    }

    /// Puts the attributes that come next on one line, above what they belong to.
    fn attributes(&mut self, margin: usize) -> Parsed<()> {
        let mut gap = Gap::Line(margin);
        self.page.hang = margin;
        while self.parser.at("#") && self.parser.text_ahead(1) != "!" {
            self.verbatim(std::mem::replace(&mut gap, Gap::Soft), |parser| {
                parser.position += 2;
                parser.attribute()?;
                parser.expect("]")
            })?;
        }
        self.page.hang = margin + INDENT;
        Ok(())
    }

    fn item(&mut self) -> Parsed<()> {
        self.attributes(0)?;
        match self.parser.text_ahead(0) {
            "#" | "use" | "grammar" => self.verbatim(Gap::Line(0), |parser| {
                parser.item(&mut Default::default(), &mut Default::default())
            }),
            "extern" => self.external(),
            "match" => {
                let mut gap = Gap::Line(0);
                while self.token_if(if gap == Gap::SPACE { "else" } else { "match" }, gap) {
                    self.list(0, Self::match_entry)?;
                    gap = Gap::SPACE;
                }
                Ok(())
            }
            _ => self.rule(),
        }
    }

    /// Braces around elements that each have a line, and a comma.
    fn list(&mut self, margin: usize, element: fn(&mut Self, Gap) -> Parsed<()>) -> Parsed<()> {
        self.token(Gap::SPACE);
        self.page.open_block();
        let is_empty = self.parser.at("}");
        while !self.parser.at("}") {
            self.attributes(margin + INDENT)?;
            element(self, Gap::Line(margin + INDENT))?;
            if !self.token_if(",", Gap::NONE) {
                self.page.add_comma();
            }
        }
        self.token(if is_empty { Gap::NONE } else { Gap::Closing(margin) });
        Ok(())
    }

    fn match_entry(&mut self, gap: Gap) -> Parsed<()> {
        self.token(gap);
        if self.token_if("=>", Gap::Soft) {
            let is_skipped = self.parser.at("{");
            self.token(Gap::Soft);
            if is_skipped {
                self.token(Gap::NONE);
            }
        }
        Ok(())
    }

    fn external(&mut self) -> Parsed<()> {
        self.token(Gap::Line(0));
        self.token(Gap::SPACE);
        self.page.open_block();
        while !self.token_if("}", Gap::Closing(0)) {
            let is_type = self.parser.at("type");
            self.page.hang = 2 * INDENT;
            self.token(Gap::Line(INDENT));
            if is_type {
                self.token(Gap::SPACE);
                self.token(Gap::SPACE);
            }
            self.verbatim(Gap::Soft, Parser::plain_type)?;
            if !self.token_if(";", Gap::NONE) {
                self.list(INDENT, |writer, gap| {
                    writer.token(gap);
                    writer.token(Gap::Soft);
                    writer.verbatim(Gap::Soft, Parser::token_pattern)
                })?;
            }
        }
        Ok(())
    }

    fn rule(&mut self) -> Parsed<()> {
        let is_public = self.parser.at("pub");
        self.verbatim(Gap::Line(0), Parser::visibility)?;
        self.token(if is_public { Gap::SPACE } else { Gap::Line(0) });
        if self.token_if("<", Gap::NONE) {
            let mut gap = Gap::NONE;
            while !self.token_if(">", Gap::NONE) {
                self.token(std::mem::replace(&mut gap, Gap::Soft));
                self.token_if(",", Gap::NONE);
            }
        }
        if self.token_if(":", Gap::NONE) {
            self.verbatim(Gap::Soft, |parser| parser.type_pieces(Some(&Default::default())))?;
        }
        self.token(Gap::SPACE);
        if self.parser.at("{") {
            self.list(0, Self::alternative)?;
        } else {
            self.verbatim(Gap::Soft, Parser::attributes)?;
            self.alternative(Gap::Soft)?;
        }
        self.token_if(";", Gap::NONE);
        Ok(())
    }

    fn alternative(&mut self, mut gap: Gap) -> Parsed<()> {
        let start = self.parser.position;
        self.parser.items()?;
        let end = std::mem::replace(&mut self.parser.position, start);
        while self.parser.position < end {
            let written = self.parser.peek();
            self.token(gap);
            gap = self.gap_after(written);
        }
        if self.token_if("if", gap) {
            (0..3).for_each(|_| self.token(Gap::SPACE));
            gap = Gap::Soft;
        }
        if !self.token_if("=>", gap) {
            return Ok(());
        } else if self.token_if("@", Gap::NONE) {
            self.token(Gap::NONE);
            return Ok(());
        } else if self.parser.previous_end() == self.parser.peek().span.start {
            self.token_if("?", Gap::NONE);
        }
        self.verbatim(Gap::Soft, Parser::code)
    }

    /// The gap after `last`, among an alternative's symbols. With a blank between them, `A <B>` is two
    /// symbols.
    fn gap_after(&self, last: Token) -> Gap {
        let is_macro =
            matches!(last.kind, Kind::Word | Kind::Escaped) && last.span.end == self.parser.peek().span.start;
        match (self.parser.source.slice(last.span), self.parser.text_ahead(0)) {
            ("<" | "(" | "@" | ":", _) | (_, ">" | ")" | "?" | "*" | "+" | "," | ":") => Gap::NONE,
            (_, "<") if is_macro => Gap::NONE,
            _ => Gap::Soft,
        }
    }
}
