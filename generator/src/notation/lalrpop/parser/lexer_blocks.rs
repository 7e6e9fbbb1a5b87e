//! The `match` and `extern` blocks.

use super::super::syntax::{
    Attribute, Conversion, External, Lexing, MatchEntry, Terminal, TerminalName, TokenEnum,
};
use super::cursor::{Parsed, Parser};
use crate::base::source::Span;
use crate::diagnostics::lalrpop as mistake;
use crate::grammar::{Manner, PatternText};

/// What the attributes before `match` say.
pub(super) fn lexing(attributes: &[Attribute]) -> Parsed<Lexing> {
    let mut lexing = Lexing::default();
    let terminal =
        |name: &Attribute| Terminal { name: TerminalName::Bare(name.name.clone()), span: name.span };
    for Attribute { name, value, arguments, span } in attributes {
        let is_plain =
            value.is_none() && arguments.iter().all(|word| word.value.is_none() && word.arguments.is_empty());
        match (name.as_str(), &arguments[..]) {
            ("ignore_case", []) if is_plain => lexing.ignores_case = true,
            ("whitespace", [word]) if is_plain && word.name == "none" => lexing.has_no_white_space = true,
            ("layout", [indent, dedent, newline]) if is_plain && lexing.layout.is_none() => {
                lexing.layout = Some([indent, dedent, newline].map(terminal));
            }
            _ => return refuse(name, *span, &["ignore_case", "whitespace", "layout"]),
        }
    }
    Ok(lexing)
}

/// What the attributes before an entry say. The entry has this `text`, unless it is `_`.
fn manner(attributes: &[Attribute], text: Option<&PatternText>, is_skipped: bool) -> Parsed<Manner> {
    let mut manner = Manner::default();
    let is_literal = matches!(text, Some(PatternText::Literal(text)) if !text.is_empty());
    for Attribute { name, value, arguments, span } in attributes {
        match (name.as_str(), value, arguments.is_empty()) {
            ("contextual", None, true) if text.is_some() && !is_skipped => manner.is_contextual = true,
            ("ignore_case", None, true) if is_literal || text.is_none() => manner.ignores_case = true,
            ("nested", Some(closer), true) if is_literal && !closer.is_empty() => {
                manner.closer = Some(closer.clone())
            }
            ("describe", ..) if text.is_some() && !is_skipped => {}
            _ => return refuse(name, *span, &["contextual", "ignore_case", "nested", "describe"]),
        }
    }
    Ok(manner)
}

fn refuse<T>(attribute: &str, span: Span, known: &[&str]) -> Parsed<T> {
    if known.contains(&attribute) {
        Err(mistake::misused_lexer_attribute(attribute, span).into())
    } else {
        Err(mistake::unknown_attribute(attribute, span, known).into())
    }
}

impl Parser<'_> {
    pub(super) fn rungs(&mut self) -> Parsed<Vec<Vec<MatchEntry>>> {
        let mut rungs = Vec::new();
        while self.eat(if rungs.is_empty() { "match" } else { "else" }) {
            self.expect("{")?;
            rungs.push(self.list("}", Self::match_entry)?);
        }
        Ok(rungs)
    }

    fn match_entry(&mut self) -> Parsed<MatchEntry> {
        let (attributes, span) = (self.attributes()?, self.peek().span);
        if self.eat("_") {
            return Ok(MatchEntry::Rest(span, manner(&attributes, None, false)?));
        }
        let Some(text) = self.quoted()? else { return self.unexpected("a string, a regex or `_`") };
        let terminal = if !self.eat("=>") {
            Some(Terminal { name: TerminalName::Quoted(text.clone()), span })
        } else if self.eat("{") {
            self.expect("}")?;
            None
        } else {
            Some(self.terminal()?)
        };
        let manner = manner(&attributes, Some(&text), terminal.is_none())?;
        Ok(MatchEntry::Pattern { text, span, terminal, manner, attributes })
    }

    fn terminal(&mut self) -> Parsed<Terminal> {
        let span = self.peek().span;
        let name = match self.quoted()? {
            Some(text) => TerminalName::Quoted(text),
            None => TerminalName::Bare(self.word("a terminal")?.text),
        };
        Ok(Terminal { name, span })
    }

    pub(super) fn external(&mut self) -> Parsed<External> {
        self.advance();
        self.expect("{")?;
        let mut external = External::default();
        let mut seen: Vec<(&str, Span)> = Vec::new();
        while !self.eat("}") {
            let is_type = self.eat("type");
            let (name, span) = (self.text_ahead(0), self.peek().span);
            match (is_type, name) {
                (true, "Location" | "Error") | (false, "enum") => self.advance(),
                (true, _) => return self.unexpected("`Location` or `Error`"),
                (false, _) => return self.unexpected("`type`, `enum` or `}`"),
            };
            if let Some(&(_, first)) = seen.iter().find(|(earlier, _)| *earlier == name) {
                return Err(mistake::defined_twice(&format!("`{name}`"), span, first).into());
            }
            seen.push((name, span));
            if is_type {
                self.expect("=")?;
                let slot =
                    if name == "Error" { &mut external.error_type } else { &mut external.location_type };
                *slot = Some(self.plain_type()?);
                self.expect(";")?;
            } else {
                let token_type = self.plain_type()?;
                self.expect("{")?;
                let conversions = self.list("}", Self::conversion)?;
                external.token_enum = Some(TokenEnum { token_type, conversions, span });
            }
        }
        Ok(external)
    }

    fn conversion(&mut self) -> Parsed<Conversion> {
        let attributes = self.attributes()?;
        let terminal = self.terminal()?;
        self.expect("=>")?;
        let (pattern, holes) = self.token_pattern()?;
        Ok(Conversion { attributes, terminal, pattern, holes })
    }
}
