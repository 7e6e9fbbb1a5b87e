//! The Rust within a grammar. It is scanned only as far as is needed to find its end and its
//! holes; checking it is left to rustc.

use super::super::syntax::{Hole, HolePlace, Parameters, Symbol, SymbolKind, TypePiece};
use super::super::tokens::{Kind, Token, is_word_character};
use super::cursor::{Parsed, Parser};
use crate::base::source::Span;
use crate::diagnostics::lalrpop as mistake;
use crate::grammar::{Code, RustType, TokenPattern};

fn closing_of(opening: &str) -> Option<&'static str> {
    match opening {
        "(" => Some(")"),
        "[" => Some("]"),
        "{" => Some("}"),
        "<" => Some(">"),
        _ => None,
    }
}

impl Parser<'_> {
    /// Passes over Rust up to a `,`, a `;` or a closing bracket that is not its own.
    fn skip_rust(&mut self) -> Parsed<Span> {
        let first = self.peek().span;
        let mut open: Vec<Span> = Vec::new();
        // The commas of `f::<A, B>()` end nothing.
        let mut open_generics = 0;
        loop {
            let Token { kind, span } = self.peek();
            match (self.text_ahead(0), open.last()) {
                ("(" | "[" | "{", _) => open.push(span),
                ("<", None) if open_generics > 0 || self.source.joined()[..span.start].ends_with("::") => {
                    open_generics += 1;
                }
                (">", None) if open_generics > 0 => open_generics -= 1,
                (",", None) if open_generics > 0 => {}
                ("," | ";" | ")" | "]" | "}" | "", None) => return Ok(self.span_from(first)),
                ("=>", None) => return Err(mistake::missing_separator(span, first).into()),
                (closing @ (")" | "]" | "}" | ""), Some(&opening)) => {
                    if closing_of(self.source.slice(opening)) != Some(closing) {
                        let met = (kind != Kind::End).then_some(span);
                        return Err(
                            mistake::unclosed_bracket(self.source.slice(opening), opening, met).into()
                        );
                    }
                    open.pop();
                }
                _ => {}
            }
            self.advance();
        }
    }

    pub(super) fn module_attribute(&mut self) -> Parsed<String> {
        Ok(self.source.slice(self.skip_rust()?).into())
    }

    pub(super) fn import(&mut self) -> Parsed<String> {
        self.advance();
        let first = self.peek().span;
        let mut follows_name = false;
        loop {
            let is_name = self.peek().kind == Kind::Word && !self.at("as");
            if (is_name && follows_name)
                || !(is_name || matches!(self.text_ahead(0), "as" | "::" | "{" | "}" | "," | "*"))
            {
                break;
            }
            follows_name = is_name || self.at("}") || self.at("*");
            self.advance();
        }
        let path = self.source.slice(self.span_from(first));
        if path.is_empty() {
            return self.unexpected("a path");
        }
        self.expect(";")?;
        Ok(path.into())
    }

    /// An action's code, without the comments around it.
    pub(super) fn code(&mut self) -> Parsed<(Code, Vec<Hole>)> {
        let start = self.position;
        let span = self.skip_rust()?;
        let text = if span.range().is_empty() { "()" } else { self.source.slice(span) };
        let mut holes = Vec::new();
        for position in start..self.position {
            self.find_holes(position, &mut holes);
        }
        Ok((
            Code { bindings: Vec::new(), text: text.into(), line_ends: Vec::new(), fallible: false, span },
            holes,
        ))
    }

    fn find_holes(&self, position: usize, holes: &mut Vec<Hole>) {
        let Token { kind, span } = self.tokens[position];
        let text_at = |position: usize| self.source.slice(self.tokens[position].span);
        let mut add = |start: usize, place| holes.push(Hole { span: Span::new(start, start + 2), place });
        if matches!(kind, Kind::String | Kind::RawString) {
            let string = text_at(position);
            for (offset, _) in string.match_indices("<>") {
                // `{{` is a brace and opens no argument.
                let braces = string[..offset].bytes().rev().take_while(|&byte| byte == b'{').count();
                if braces % 2 == 1 {
                    add(span.start + offset, HolePlace::FormatString);
                }
            }
        } else if self.source.joined()[span.start..].starts_with("<>") {
            let is_in_braces = text_at(position - 1) == "{" && text_at(position + 2) == "}";
            let is_struct = is_in_braces && text_at(position - 2).starts_with(char::is_uppercase);
            add(span.start, if is_struct { HolePlace::Fields } else { HolePlace::Expression });
        }
    }

    /// The pattern of a token enum's entry, and the types in its holes.
    pub(super) fn token_pattern(&mut self) -> Parsed<(TokenPattern, Vec<RustType>)> {
        let start = self.position;
        let span = self.skip_rust()?;
        if span.range().is_empty() {
            return self.unexpected("a pattern");
        }
        let end = std::mem::replace(&mut self.position, start);
        let (mut pieces, mut holes, mut piece_start) = (Vec::new(), Vec::new(), span.start);
        while self.position < end {
            let token = self.advance();
            if self.source.slice(token.span) == "<" {
                pieces.push(self.source.joined()[piece_start..token.span.start].into());
                holes.push(self.plain_type()?);
                piece_start = self.expect(">")?.end;
            }
        }
        pieces.push(self.source.joined()[piece_start..self.previous_end()].into());
        Ok((TokenPattern { pieces }, holes))
    }

    /// A type, or the bounds of one, outside any rule.
    pub(super) fn plain_type(&mut self) -> Parsed<RustType> {
        match self.type_pieces(None)?.pop() {
            Some(TypePiece::Text(text)) => Ok(RustType(text)),
            _ => self.unexpected("a type"),
        }
    }

    /// A type. That of a rule, which has `parameters`, can refer to the types of symbols.
    pub(super) fn type_pieces(&mut self, parameters: Option<&Parameters>) -> Parsed<Vec<TypePiece>> {
        let (mut pieces, mut text) = (Vec::new(), String::new());
        // Each open bracket's closing one, and whether a comma has been seen within it.
        let mut open: Vec<(&str, bool)> = Vec::new();
        // Whether what has been read could end here, so that no name can follow it.
        let mut is_complete = false;
        loop {
            let (Token { kind, span }, word, next) = (self.peek(), self.text_ahead(0), self.text_ahead(1));
            let is_parameter = parameters.is_some_and(|all| all.contains_key(word))
                && !text.ends_with("::")
                && !matches!(next, "::" | "<" | "(")
                // Before `=` or `:` it is the name of an associated type, or of a function's argument.
                && (open.is_empty() || !matches!(next, "=" | ":"));
            if !is_complete && (is_parameter || (word == "#" && parameters.is_some())) {
                let symbol = if self.eat("#") {
                    let symbol = self.nested(Self::symbol)?;
                    self.expect("#")?;
                    symbol
                } else {
                    Symbol { kind: SymbolKind::Name(self.word("a name")?, Vec::new()), span }
                };
                pieces.extend([TypePiece::Text(std::mem::take(&mut text)), TypePiece::Of(symbol)]);
                is_complete = true;
                continue;
            }
            if self.is_at_expression(&text, open.last().map(|&(closing, _)| closing)) {
                text.push_str(self.expression_in_type(text.ends_with("; "))?);
                is_complete = true;
                continue;
            }
            match (word, open.last_mut()) {
                ("(" | "[" | "<", _) => {
                    open.extend(closing_of(word).map(|closing| (closing, false)));
                    text.push_str(word);
                }
                (_, Some(&mut (closing, _))) if word == closing => {
                    open.pop();
                    text.truncate(text.trim_end().len());
                    text.push_str(word);
                }
                (",", Some((closing, has_comma))) => {
                    // Among trailing commas, only that of `(T,)` means something.
                    if next != *closing || (*closing == ")" && !*has_comma) {
                        text.push_str(", ");
                    }
                    *has_comma = true;
                }
                (";", Some(("]", _))) | (":", Some((">" | ")", _))) => text.extend([word, " "]),
                ("-", Some((">", _))) | (".", Some((")", _))) if !is_complete => text.push_str(word),
                (_, Some((">", _))) if kind == Kind::Character && !is_complete => text.push_str(word),
                _ if kind == Kind::String && text.ends_with("extern ") => text.extend([word, " "]),
                ("=", Some((">", _))) | ("+" | "->" | "as", _) => {
                    text.truncate(text.trim_end().len());
                    text.extend([" ", word, " "]);
                }
                ("::" | "&" | "*" | "?" | "!", _) => text.push_str(word),
                ("mut" | "dyn" | "impl" | "const" | "unsafe" | "extern", _)
                    if !is_complete || ends_with_binder(&text) =>
                {
                    text.extend([if is_complete { " " } else { "" }, word, " "]);
                }
                _ if kind == Kind::Lifetime && !is_complete => {
                    let is_of_reference = text.ends_with('&');
                    text.extend([word, if is_of_reference { " " } else { "" }]);
                }
                _ if matches!(kind, Kind::Word | Kind::Number)
                    && (!is_complete || ends_with_binder(&text)) =>
                {
                    text.extend([if is_complete { " " } else { "" }, word]);
                }
                (_, Some((closing, _))) => return self.unexpected(&format!("`{closing}`")),
                _ if text.is_empty() && pieces.is_empty() => return self.unexpected("a type"),
                _ => break,
            }
            is_complete = text.ends_with(|last| is_word_character(last) || matches!(last, ')' | ']' | '>'));
            self.advance();
            self.check_depth(open.len())?;
        }
        pieces.push(TypePiece::Text(text));
        Ok(pieces)
    }

    /// Whether an array's length, a constant in braces or a macro's input comes next, after the
    /// type's `text` so far and before its innermost `closing` bracket.
    fn is_at_expression(&self, text: &str, closing: Option<&str>) -> bool {
        let is_macro = text.strip_suffix('!').is_some_and(|name| name.ends_with(is_word_character));
        match self.text_ahead(0) {
            "]" => false,
            _ if text.ends_with("; ") => true,
            "{" => is_macro || closing == Some(">"),
            "(" | "[" => is_macro,
            _ => false,
        }
    }

    /// Rust up to the array's end, or else within one pair of brackets.
    fn expression_in_type(&mut self, is_length: bool) -> Parsed<&str> {
        let first = self.peek().span;
        if is_length {
            self.skip_rust()?;
        } else {
            let closing = closing_of(self.take_text()).unwrap_or_default();
            while self.skip_rust().map(|_| self.eat(",") || self.eat(";"))? {}
            self.expect(closing)?;
        }
        match self.source.slice(self.span_from(first)) {
            "" => self.unexpected("a length"),
            expression => Ok(expression),
        }
    }
}

/// Whether a type so far ends in `for<'a>`.
fn ends_with_binder(text: &str) -> bool {
    let before_bracket = text.strip_suffix('>').and_then(|text| text.rsplit_once('<'));
    before_bracket.is_some_and(|(before, _)| before.ends_with("for"))
}
