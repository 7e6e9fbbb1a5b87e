//! A yacc file's tokens. Code is scanned only as far as is needed to find its end.

use super::mistakes;
use crate::Diagnostic;
use crate::base::source::Span;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Name {
    Word(String),
    /// `'+'`, with its escape resolved.
    Character(String),
    /// `"=="`, likewise.
    Text(String),
}

impl Name {
    pub(crate) fn text(&self) -> &str {
        let (Self::Word(text) | Self::Character(text) | Self::Text(text)) = self;
        text
    }

    pub(crate) fn is_word(&self, word: &str) -> bool {
        matches!(self, Self::Word(own) if own == word)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    Name(Name),
    /// A directive's name, without its `%`, and with `-` for `_`.
    Directive(String),
    Number(u64),
    /// `{ … }`
    Code,
    /// `%{ … %}` or `<type>`, which say nothing of the grammar.
    Aside,
    /// `[name]`, by which code refers to a symbol.
    Reference,
    /// `%%`
    Separator,
    Punctuation(char),
    End,
}

#[derive(Clone, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub span: Span,
}

type Scanned<T> = Result<T, Diagnostic>;

/// The tokens up to the second `%%`, after which all is code. The last is [`Kind::End`].
pub(crate) fn tokens(text: &str) -> Scanned<Vec<Token>> {
    let (mut scanner, mut tokens, mut separators) = (Scanner { text, at: 0 }, Vec::new(), 0);
    loop {
        scanner.skip_blanks()?;
        let start = scanner.at;
        let kind = scanner.token()?;
        separators += usize::from(kind == Kind::Separator);
        if kind == Kind::End || separators == 2 {
            tokens.push(Token { kind: Kind::End, span: Span::new(start, start) });
            return Ok(tokens);
        }
        tokens.push(Token { kind, span: Span::new(start, scanner.at) });
    }
}

struct Scanner<'a> {
    text: &'a str,
    at: usize,
}

fn is_in_word(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '_' | '.' | '-')
}

impl<'a> Scanner<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let is_there = self.rest().starts_with(prefix);
        self.at += if is_there { prefix.len() } else { 0 };
        is_there
    }

    fn next(&mut self) -> Option<char> {
        let next = self.rest().chars().next()?;
        self.at += next.len_utf8();
        Some(next)
    }

    fn run(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let run = &rest[..rest.find(|character| !test(character)).unwrap_or(rest.len())];
        self.at += run.len();
        run
    }

    fn skip_blanks(&mut self) -> Scanned<()> {
        loop {
            // bison takes a stray comma for a blank, and passes over `#line`.
            self.run(|character| character.is_whitespace() || character == ',');
            if self.eat("#line") {
                self.run(|character| character != '\n');
            } else if !self.skip_comment()? {
                return Ok(());
            }
        }
    }

    fn skip_comment(&mut self) -> Scanned<bool> {
        let start = self.at;
        if self.eat("//") {
            self.run(|character| character != '\n');
        } else if self.eat("/*") {
            let length = self
                .rest()
                .find("*/")
                .ok_or_else(|| mistakes::unclosed("*/", Span::new(start, start + 2)))?;
            self.at += length + 2;
        }
        Ok(self.at > start)
    }

    fn token(&mut self) -> Scanned<Kind> {
        let start = self.at;
        Ok(match self.next() {
            None => Kind::End,
            Some('%') if self.eat("%") => Kind::Separator,
            Some('%') if self.eat("{") => self.code(start, "%}").map(|()| Kind::Aside)?,
            Some('%') if self.eat("?") => Kind::Aside,
            Some('%') => Kind::Directive(self.run(is_in_word).replace('_', "-")),
            Some('{') => self.code(start, "}").map(|()| Kind::Code)?,
            Some('<') => self.tag(start).map(|()| Kind::Aside)?,
            Some('[') => {
                self.run(|character| is_in_word(character) || character.is_whitespace());
                if self.eat("]") {
                    Kind::Reference
                } else {
                    return Err(mistakes::unclosed("]", Span::new(start, start + 1)));
                }
            }
            Some('\'') => Kind::Name(Name::Character(self.quoted(start, '\'')?)),
            Some('"') => Kind::Name(Name::Text(self.quoted(start, '"')?)),
            // An alias that is marked for translation.
            Some('_') if self.eat("(\"") => {
                let text = self.quoted(start + 2, '"')?;
                self.eat(")");
                Kind::Name(Name::Text(text))
            }
            Some(first) if first.is_ascii_digit() => {
                self.run(|character| character.is_ascii_alphanumeric());
                let digits = &self.text[start..self.at];
                let hexadecimal = digits.strip_prefix("0x").or(digits.strip_prefix("0X"));
                Kind::Number(
                    hexadecimal
                        .map_or(digits.parse(), |digits| u64::from_str_radix(digits, 16))
                        .unwrap_or(u64::MAX),
                )
            }
            Some(first) if is_in_word(first) && first != '-' => {
                self.run(is_in_word);
                Kind::Name(Name::Word(self.text[start..self.at].into()))
            }
            Some(other) => Kind::Punctuation(other),
        })
    }

    /// Passes over code, up to `closer`. Braces nest, but not in comments, strings or characters.
    fn code(&mut self, start: usize, closer: &str) -> Scanned<()> {
        let (opening, mut depth) = (Span::new(start, self.at), 0usize);
        loop {
            if depth == 0 && self.eat(closer) {
                return Ok(());
            } else if self.skip_comment()? {
                continue;
            }
            match self.next().ok_or_else(|| mistakes::unclosed(closer, opening))? {
                '{' if closer == "}" => depth += 1,
                '}' if closer == "}" => depth -= 1,
                '"' => self.skip_literal('"', usize::MAX),
                '\'' => self.skip_literal('\'', LONGEST_CHARACTER),
                _ => {}
            }
        }
    }

    /// Passes over a literal in code. A quote with no partner nearby on its line is a digit separator, a
    /// lifetime or an apostrophe.
    fn skip_literal(&mut self, quote: char, longest: usize) {
        let after_quote = self.at;
        while let Some(character) =
            self.next().filter(|&next| next != '\n' && self.at - after_quote <= longest)
        {
            if character == quote {
                return;
            } else if character == '\\' {
                self.next();
            }
        }
        // A string that is not closed ends with its line, so that no line is scanned twice.
        if quote == '\'' {
            self.at = after_quote;
        }
    }

    fn tag(&mut self, start: usize) -> Scanned<()> {
        let mut depth = 1;
        while depth > 0 {
            match self.next().ok_or_else(|| mistakes::unclosed(">", Span::new(start, start + 1)))? {
                '-' => _ = self.eat(">"),
                '<' => depth += 1,
                '>' => depth -= 1,
                _ => {}
            }
        }
        Ok(())
    }

    fn quoted(&mut self, start: usize, quote: char) -> Scanned<String> {
        let mut text = String::new();
        loop {
            match self.next().filter(|&next| next != '\n') {
                None => return Err(mistakes::unclosed(&quote.to_string(), Span::new(start, start + 1))),
                Some(closer) if closer == quote => return Ok(text),
                Some('\\') => text.push(self.escape()?),
                Some(character) => text.push(character),
            }
        }
    }

    /// An escape of C, from after its backslash.
    fn escape(&mut self) -> Scanned<char> {
        let start = self.at - 1;
        let code = match self.next() {
            Some('0'..='7') => {
                self.at -= 1;
                self.number(8, 3)
            }
            Some('x') => self.number(16, 8),
            Some('u') => self.number(16, 4),
            Some('U') => self.number(16, 8),
            Some(same @ ('\\' | '\'' | '"' | '?')) => Some(same.into()),
            Some(letter) => "abtnvfr".find(letter).map(|position| 7 + position as u32),
            None => None,
        };
        code.and_then(char::from_u32)
            .ok_or_else(|| mistakes::unexpected("one of C's escapes", Span::new(start, self.at)))
    }

    fn number(&mut self, radix: u32, most_digits: usize) -> Option<u32> {
        let rest = self.rest();
        let length = rest.chars().take(most_digits).take_while(|digit| digit.is_digit(radix)).count();
        self.at += length;
        u32::from_str_radix(&rest[..length], radix).ok()
    }
}

/// The bytes of the longest character literal after its opening quote: `'\U0001F600'`.
const LONGEST_CHARACTER: usize = 11;
