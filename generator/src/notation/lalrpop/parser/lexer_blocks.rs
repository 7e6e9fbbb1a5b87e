//! The `match` and `extern` blocks.

use super::super::syntax::{Conversion, External, MatchEntry, Terminal, TerminalName, TokenEnum};
use super::cursor::{Parsed, Parser};
use crate::base::source::Span;
use crate::diagnostics::lalrpop as mistake;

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
        let span = self.peek().span;
        if self.eat("_") {
            return Ok(MatchEntry::Rest(span));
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
        Ok(MatchEntry::Pattern { text, span, terminal })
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
