//! Rules, their alternatives and their symbols.

use super::super::syntax::{
    Action, Alternative, Binder, Condition, Item, Name, Repeat, Rule, Selection, Symbol, SymbolKind, Test,
};
use super::super::tokens::{Kind, Token};
use super::cursor::{Parsed, Parser};
use crate::base::source::Span;
use crate::diagnostics::lalrpop as mistake;

impl Parser<'_> {
    pub(super) fn visibility(&mut self) -> Parsed<Option<String>> {
        if !self.eat("pub") {
            return Ok(None);
        }
        if !self.eat("(") {
            return Ok(Some("pub".into()));
        }
        let keyword = if self.eat("in") { "in " } else { "" };
        let path = self.plain_type()?;
        self.expect(")")?;
        Ok(Some(format!("pub({keyword}{path})")))
    }

    pub(super) fn rule_name(&mut self) -> Parsed<Name> {
        match self.peek() {
            Token { kind: Kind::Escaped, span } => {
                Ok(Name { text: self.take_text().trim_matches('`').into(), span })
            }
            _ => self.word("a rule's name"),
        }
    }

    /// All that follows a rule's name.
    pub(super) fn rule_body(&mut self, rule: &mut Rule) -> Parsed<()> {
        if self.eat("<") {
            rule.parameters = self.list(">", |parser| parser.word("a parameter's name"))?;
        }
        if self.eat(":") {
            rule.declared_type = Some(self.type_pieces(Some(&rule.parameters_by_name()))?);
        }
        self.expect("=")?;
        if self.eat("{") {
            rule.alternatives = self.list("}", Self::alternative)?;
            self.eat(";");
            if rule.alternatives.is_empty() {
                self.size.add_production(rule.name.span)?;
            }
        } else {
            rule.alternatives = vec![self.alternative()?];
            if self.at(",") {
                return Err(mistake::stray_comma(self.peek().span, rule.alternatives[0].span).into());
            }
            self.expect(";")?;
        }
        Ok(())
    }

    fn alternative(&mut self) -> Parsed<Alternative> {
        self.size.add_production(self.peek().span)?;
        let attributes = self.attributes()?;
        let first = self.peek().span;
        let items = self.items()?;
        let span = if items.is_empty() { first } else { self.span_from(first) };
        let condition = if self.eat("if") { Some(self.condition()?) } else { None };
        let action = if self.eat("=>") { Some(self.action()?) } else { None };
        if items.is_empty() && action.is_none() {
            return self.unexpected("a symbol or `=>`");
        }
        let comma = self.peek().span;
        let continues = self.at(",")
            && self.text_ahead(1) != "}"
            && !self.source.slice(Span::new(comma.end, self.ahead(1).span.start)).contains('\n');
        let comma_within_line = continues.then_some(comma);
        Ok(Alternative { attributes, items, condition, action, span, comma_within_line, is_link: false })
    }

    fn condition(&mut self) -> Parsed<Condition> {
        let parameter = self.word("a macro's parameter")?;
        let test = match self.text_ahead(0) {
            "==" | "!=" => Test::Equals,
            "~~" | "!~" => Test::Matches,
            _ => return self.unexpected("`==`, `!=`, `~~` or `!~`"),
        };
        let is_negated = self.take_text().starts_with('!');
        let text = self.string()?;
        Ok(Condition { span: self.span_from(parameter.span), parameter, test, is_negated, text })
    }

    fn action(&mut self) -> Parsed<Action> {
        if self.eat("@") {
            return self.location(Action::StartLocation, Action::EndLocation);
        }
        let fallible = self.eat_adjacent("?");
        let (mut code, holes) = self.code()?;
        code.fallible = fallible;
        Ok(Action::Code { code, holes })
    }

    /// `start` for `@L` and `end` for `@R`, from after the `@`.
    fn location<T>(&mut self, start: T, end: T) -> Parsed<T> {
        if self.eat_adjacent("L") {
            Ok(start)
        } else if self.eat_adjacent("R") {
            Ok(end)
        } else {
            self.unexpected("`L` or `R` directly after `@`")
        }
    }

    pub(super) fn items(&mut self) -> Parsed<Vec<Item>> {
        let mut items = Vec::new();
        loop {
            let begins_item = match self.peek().kind {
                Kind::Word => !matches!(self.text_ahead(0), "if" | "pub"),
                Kind::Escaped | Kind::String | Kind::RawString => true,
                _ => matches!(self.text_ahead(0), "<" | "(" | "@" | "!"),
            };
            if !begins_item {
                return Ok(items);
            }
            items.push(self.bracketed_symbol()?);
        }
    }

    fn bracketed_symbol(&mut self) -> Parsed<Item> {
        let opening = self.peek().span;
        if !self.eat("<") {
            return Ok(Item::plain(self.symbol()?));
        }
        let selection = if self.at_binder() {
            let mut binder = Binder::default();
            (binder.pattern, binder.value) = self.pattern(&mut binder.names)?;
            self.expect(":")?;
            Selection::Named(binder)
        } else {
            Selection::Anonymous
        };
        let symbol = self.symbol()?;
        self.expect(">")?;
        Ok(Item { selection, symbol, span: self.span_from(opening) })
    }

    /// Whether a colon comes before anything that a pattern cannot hold.
    fn at_binder(&self) -> bool {
        let is_in_pattern = |&ahead: &usize| {
            self.ahead(ahead).kind == Kind::Word || matches!(self.text_ahead(ahead), "(" | ")" | ",")
        };
        self.text_ahead((0..).take_while(is_in_pattern).count()) == ":"
    }

    /// The pattern, and its value as an expression.
    fn pattern(&mut self, names: &mut Vec<Name>) -> Parsed<(String, String)> {
        if self.eat("(") {
            let parts = self.nested(|parser| parser.list(")", |parser| parser.pattern(names)))?;
            let (patterns, values): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
            let comma = if patterns.len() == 1 { "," } else { "" };
            return Ok((
                format!("({}{comma})", patterns.join(", ")),
                format!("({}{comma})", values.join(", ")),
            ));
        }
        let mutability = if self.eat("mut") { "mut " } else { "" };
        let name = self.word("a name")?;
        let spellings = (format!("{mutability}{}", name.text), name.text.clone());
        names.push(name);
        Ok(spellings)
    }

    pub(super) fn symbol(&mut self) -> Parsed<Symbol> {
        let first = self.peek().span;
        self.size.add_symbol(first)?;
        let kind = self.unrepeated()?;
        let mut symbol = Symbol { kind, span: self.span_from(first) };
        for repeats in 1.. {
            let repeat = match self.text_ahead(0) {
                "?" => Repeat::Optional,
                "*" => Repeat::Any,
                "+" => Repeat::AtLeastOne,
                _ => break,
            };
            self.advance();
            self.check_depth(repeats)?;
            self.size.add_symbol(first)?;
            symbol =
                Symbol { kind: SymbolKind::Repeat(Box::new(symbol), repeat), span: self.span_from(first) };
        }
        Ok(symbol)
    }

    fn unrepeated(&mut self) -> Parsed<SymbolKind> {
        if let Some(text) = self.quoted()? {
            Ok(SymbolKind::Quoted(text))
        } else if matches!(self.peek().kind, Kind::Word | Kind::Escaped) {
            let name = self.rule_name()?;
            // With a blank between them, `A <B>` is two symbols.
            let arguments = match self.eat_adjacent("<") {
                true => self.nested(|parser| parser.list(">", Self::bracketed_symbol))?,
                false => Vec::new(),
            };
            Ok(SymbolKind::Name(name, arguments))
        } else if self.eat("(") {
            let items = self.nested(Self::items)?;
            self.expect(")")?;
            Ok(SymbolKind::Group(items))
        } else if self.eat("@") {
            self.location(SymbolKind::StartLocation, SymbolKind::EndLocation)
        } else if self.eat("!") {
            Ok(SymbolKind::Recovery)
        } else {
            self.unexpected("a symbol")
        }
    }
}
