//! Splits a whole file into tokens, and not line by line, since its rules and comments run over lines.

use super::braces::{Count, count_at};
use super::brackets::{self, Shape};
use super::class_members::{Backslash, Class, code_at};
use super::heads::{OpenRule, head_at, word_runs};
use super::style::Style;
use crate::Diagnostic;
use crate::base::rust_names::is_variant_name;
use crate::base::source::Span;
use crate::diagnostics::ebnf::Guess;
use crate::diagnostics::general::Foreign;
use crate::diagnostics::{ebnf, textbook};
use crate::notation::common::head::Head;
use crate::notation::common::outline::{
    DefinedNames, FileText, Line, LineKind, bracketed_names, directive_name, width_of,
};
use crate::notation::common::spelling::{
    LONGEST_NAME, arrow_at, closing_quote, hyphenated_ends, is_bar, is_blank, is_in_word, run_length,
    stands_alone, word_length,
};
use crate::notation::common::symbols::{Kind, Piece, Place, first_piece};
use crate::notation::common::syntax::Dialect;

pub(crate) struct Token<'a> {
    pub sort: Sort<'a>,
    pub span: Span,
}

pub(crate) enum Sort<'a> {
    Directive(&'a str, Line<'a>),
    Head(Head),
    Piece(Piece),
    /// A `<name>` with no rule, which is taken as a terminal.
    Unknown(Piece),
    /// `[eE]`, before the style of the file is known.
    Doubtful,
    /// `{2,3}`
    Count(Count),
    /// The `name:` before a symbol.
    Label(&'a str),
    /// `%as`, with the name after it.
    Variant(&'a str),
    /// One of `( ) [ ] { } * + ? , - .` or `…`, whatever its spelling. `.` ends a rule.
    Sign(char),
    /// What would be a terminal if it had quotes.
    Punctuation,
    Foreign(Foreign),
    Mistake(Box<Diagnostic>),
}

/// What the first pass learns for the second.
#[derive(Default)]
pub(crate) struct Knowledge {
    pub defined: DefinedNames,
    /// `None` in the first pass.
    pub style: Option<Style>,
}

pub(crate) struct Scanned<'a> {
    pub tokens: Vec<Token<'a>>,
    pub comments: Vec<Span>,
    /// The places that another dialect would read in another way.
    pub guesses: Vec<(Guess, Span)>,
}

/// Splits a file. It stops once it has more than `most` tokens.
pub(crate) fn scan<'a>(
    FileText { text, start, .. }: FileText<'a>,
    knowledge: &Knowledge,
    most: usize,
) -> Scanned<'a> {
    let mut scanner = Scanner {
        text,
        knowledge,
        at: start,
        line_end: 0,
        indent: 0,
        starts_line: true,
        open: None,
        operand_end: None,
        comments: Vec::new(),
        guesses: Vec::new(),
    };
    let tokens = std::iter::from_fn(|| scanner.next()).take(most.saturating_add(1)).collect();
    Scanned { tokens, comments: scanner.comments, guesses: scanner.guesses }
}

struct Scanner<'a, 'k> {
    text: &'a str,
    knowledge: &'k Knowledge,
    at: usize,
    line_end: usize,
    indent: usize,
    /// Whether only blanks and comments lie before `at` on its line.
    starts_line: bool,
    open: Option<OpenRule>,
    /// Where the last token ended, if a count can follow it.
    operand_end: Option<usize>,
    comments: Vec<Span>,
    guesses: Vec<(Guess, Span)>,
}

/// A sort, and the length of its text.
type Found<'a> = (Sort<'a>, usize);

impl<'a> Scanner<'a, '_> {
    /// The rest of the line.
    fn rest(&self) -> &'a str {
        &self.text[self.at..self.line_end]
    }

    fn span(&self, length: usize) -> Span {
        Span::new(self.at, self.at + length)
    }

    fn advance(&mut self, length: usize) {
        self.at += length;
        if self.at > self.line_end || self.line_end == 0 {
            let start = self.text[..self.at].rfind('\n').map_or(0, |at| at + 1);
            self.line_end = self.text[self.at..].find('\n').map_or(self.text.len(), |end| self.at + end);
            let line = &self.text[start..self.line_end];
            (self.indent, self.starts_line) = (width_of(&line[..run_length(line, is_blank)]), true);
        }
    }

    fn next(&mut self) -> Option<Token<'a>> {
        let (sort, length) = loop {
            self.advance(run_length(&self.text[self.at..], is_blank));
            match self.comment() {
                Some(Ok(length)) => {
                    self.comments.push(self.span(length));
                    self.advance(length);
                }
                Some(Err(unclosed)) => break (Sort::Mistake(unclosed), self.text.len() - self.at),
                None => break self.directive_or_head().or_else(|| self.within_rule())?,
            }
        };
        let span = self.span(length);
        self.advance(length);
        self.starts_line = false;
        let is_operand = match &sort {
            Sort::Piece(piece) => piece.kind != Kind::Bar,
            other => matches!(other, Sort::Unknown(_) | Sort::Doubtful | Sort::Sign(')' | ']' | '}')),
        };
        self.operand_end = is_operand.then_some(span.end);
        Some(Token { sort, span })
    }

    /// The length of the comment that begins here. W3C's notes on constraints count as comments.
    fn comment(&self) -> Option<Result<usize, Box<Diagnostic>>> {
        let (rest, all) = (self.rest(), &self.text[self.at..]);
        let unclosed = |opener, closer| Box::new(ebnf::unclosed(self.span(2), opener, closer));
        let is_code = code_at(rest).is_some_and(|(_, after)| !after.starts_with(is_in_word));
        let note = rest.strip_prefix('[').map(|note| note.trim_start_matches(' '));
        if rest.starts_with("//")
            || (rest.starts_with('#') && !is_code && (self.starts_line || rest[1..].starts_with(is_blank)))
        {
            Some(Ok(rest.len()))
        } else if rest.starts_with("/*") {
            Some(all[2..].find("*/").map(|end| end + 4).ok_or_else(|| unclosed("/*", "*/")))
        } else if rest.starts_with("(*") {
            Some(nested_comment(all).ok_or_else(|| unclosed("(*", "*)")))
        } else if note.is_some_and(|note| {
            ["wfc: ", "WFC: ", "vc: ", "VC: ", "NSC: "].iter().any(|kind| note.starts_with(kind))
        }) {
            Some(Ok(rest.find(']').map_or(rest.len(), |end| end + 1)))
        } else {
            None
        }
    }

    fn directive_or_head(&mut self) -> Option<Found<'a>> {
        let line = self.rest().trim_end_matches(is_blank);
        let is_directive = |&name: &&str| self.starts_line && name != "as" && !is_abnf_code(line);
        if let Some(name) = directive_name(line).filter(is_directive) {
            let (span, body) =
                (self.span(line.len()), Span::new(self.at + 1 + name.len(), self.at + line.len()));
            self.open = None;
            let kind = LineKind::Directive(name);
            return Some((
                Sort::Directive(name, Line { kind, span, body, indent: 0, follows_gap: false }),
                line.len(),
            ));
        } else if !self.starts_line && self.open.is_some() {
            return None;
        } else if line.strip_prefix("fragment ").is_some_and(|rule| {
            word_runs(rule).next().is_some_and(|(_, end)| rule[end..].trim_start().starts_with(':'))
        }) {
            return Some((Sort::Foreign(Foreign::Antlr), "fragment".len()));
        }
        let (head, end) = head_at(self.text, self.at, self.indent, self.open)?;
        self.open = Some(OpenRule { indent: self.indent, sign: head.arrow });
        Some((Sort::Head(head), end - self.at))
    }

    fn within_rule(&mut self) -> Option<Found<'a>> {
        let rest = self.rest();
        let first = rest.chars().next()?;
        if let Some(found) = self.foreign(first).or_else(|| self.symbol(first)) {
            return Some(found);
        } else if let Some(arrow) = arrow_at(rest) {
            return Some(if self.starts_line {
                self.piece(Kind::Bar, "|", arrow.len())
            } else {
                (Sort::Punctuation, arrow.len())
            });
        }
        Some(match first {
            '.' if rest.starts_with("..") => (Sort::Sign('…'), run_length(rest, |dot| dot == '.').min(3)),
            '.' | ';' => {
                self.open = None;
                (Sort::Sign('.'), 1)
            }
            '∗' => (Sort::Sign('*'), first.len_utf8()),
            '−' | '–' => (Sort::Sign('-'), first.len_utf8()),
            '(' | ')' | '[' | ']' | '{' | '}' | '*' | '+' | '?' | ',' | '-' | '…' => {
                (Sort::Sign(first), first.len_utf8())
            }
            _ if is_bar(first) => self.piece(Kind::Bar, "|", first.len_utf8()),
            _ => {
                let ends = |next: char| {
                    is_blank(next)
                        || is_in_word(next)
                        || stands_alone(next)
                        || is_bar(next)
                        || closing_quote(next).is_some()
                };
                (
                    Sort::Punctuation,
                    rest.char_indices()
                        .skip(1)
                        .find(|&(_, next)| ends(next))
                        .map_or(rest.len(), |(at, _)| at),
                )
            }
        })
    }

    /// A sign of another notation: ABNF's `%x2D`, `1*DIGIT` and `*( x )`, or ANTLR's `-> skip`.
    fn foreign(&self, first: char) -> Option<Found<'a>> {
        let (rest, sign) = (self.rest(), self.open?.sign);
        let counted = rest.trim_start_matches(|digit: char| digit.is_ascii_digit()).strip_prefix('*');
        let is_prefix = counted
            .is_some_and(|after| after.starts_with(|next| is_in_word(next) || "(\"%[".contains(next)))
            && self.text[..self.at].ends_with(|before| is_blank(before) || before == '[');
        let command = rest.strip_prefix("->").map(str::trim_start);
        match sign {
            _ if self.dialect().is_some() => None,
            "=" if is_abnf_code(rest)
                || is_prefix
                || (first == '/' && self.text[..self.at].ends_with('=')) =>
            {
                Some((Sort::Foreign(Foreign::Abnf), rest.find(is_blank).unwrap_or(rest.len())))
            }
            ":" if command
                .is_some_and(|command| ["skip", "channel"].iter().any(|word| command.starts_with(word))) =>
            {
                Some((Sort::Foreign(Foreign::Antlr), 2))
            }
            _ => None,
        }
    }

    fn dialect(&self) -> Option<Dialect> {
        self.knowledge.style?.declared
    }

    fn piece(&self, kind: Kind, text: &str, length: usize) -> Found<'a> {
        (Sort::Piece(Piece::new(kind, text.into(), self.span(length))), length)
    }

    /// The next piece as textbook notation reads it, in at most `within` bytes.
    fn as_in_textbook(&self, within: usize) -> Option<Found<'a>> {
        Some(match first_piece(self.text, self.span(within), Place::Alternatives, &self.knowledge.defined)? {
            Ok(piece) => {
                let length = piece.span.range().len();
                (Sort::Piece(piece), length)
            }
            Err(mistake) => (Sort::Mistake(mistake.into()), within),
        })
    }

    fn symbol(&mut self, first: char) -> Option<Found<'a>> {
        let (rest, defined) = (self.rest(), &self.knowledge.defined);
        let is_keyword = first == '%' && matches!(&rest[1..][..word_length(&rest[1..])], "prec" | "empty");
        match first {
            '%' if directive_name(rest) == Some("as") => Some(self.variant()),
            '[' => self.class(),
            '{' if !defined.actions => self.count(),
            '<' | '⟨' => self.bracketed(),
            '`' => Some(match rest[1..].find('`') {
                Some(end) => {
                    self.piece(if end == 0 { Kind::Empty } else { Kind::Quoted }, &rest[1..=end], end + 2)
                }
                None => {
                    (Sort::Mistake(textbook::unclosed_quote(self.span(rest.len()), first).into()), rest.len())
                }
            }),
            '#' => code_at(rest).map(|(code, after)| {
                let length = rest.len() - after.len();
                char::from_u32(code).map_or_else(
                    || self.bad_characters(length),
                    |character| self.piece(Kind::Quoted, &character.to_string(), length),
                )
            }),
            // ISO's special sequence, where `?` cannot make anything optional.
            '?' if self.text[..self.at]
                .trim_end_matches(is_blank)
                .ends_with(['=', '|', ',', '(', '[', '{']) =>
            {
                rest[1..].find('?').map(|end| self.piece(Kind::Prose, &rest[..end + 2], end + 2))
            }
            _ if is_in_word(first) => self.word(),
            _ if closing_quote(first).is_some() => {
                self.odd_quotation(first).or_else(|| self.as_in_textbook(rest.len()))
            }
            _ if is_keyword || first.is_control() || first == '{' => self.as_in_textbook(rest.len()),
            _ => None,
        }
    }

    fn variant(&self) -> Found<'a> {
        let rest = self.rest();
        let after = rest["%as".len()..].trim_start_matches(is_blank);
        let name = &after[..run_length(after, is_in_word)];
        let length = rest.len() - after.len() + name.len();
        match is_variant_name(name) {
            true => (Sort::Variant(name), length),
            false => (Sort::Mistake(textbook::malformed_directive(self.span(length), "as").into()), length),
        }
    }

    fn bad_characters(&self, length: usize) -> Found<'a> {
        (Sort::Mistake(ebnf::bad_characters(self.span(length)).into()), length)
    }

    /// Manuals without escapes write `"""` for a quote, and `"\"` for a backslash.
    fn odd_quotation(&self, opener: char) -> Option<Found<'a>> {
        let (closer, mut characters) = (closing_quote(opener)?, self.rest().chars().skip(1));
        let only = characters.next().filter(|&only| only == closer || only == '\\')?;
        (characters.next() == Some(closer) && characters.next() != Some(closer)).then(|| {
            self.piece(
                Kind::Quoted,
                &only.to_string(),
                opener.len_utf8() + only.len_utf8() + closer.len_utf8(),
            )
        })
    }

    /// `None` if the bracket opens an option.
    fn class(&mut self) -> Option<Found<'a>> {
        let after = &self.rest()[1..];
        let inside = match self.dialect() {
            // No class lists a blank twice.
            Some(Dialect::W3c) => brackets::up_to_bracket(after).filter(|inside| {
                inside.trim_matches(' ').len() + 2 > inside.len() && !inside.is_empty() || *inside == " "
            })?,
            Some(Dialect::Iso | Dialect::Wirth) => return None,
            None => brackets::inside(after)?,
        };
        let length = inside.len() + 2;
        if self.dialect().is_none() {
            let is_declared = |word| self.knowledge.defined.declares(word);
            match (brackets::shape(inside, &after[length - 1..]), self.knowledge.style) {
                (Shape::Option, _) => return None,
                _ if is_declared(inside) => return None,
                (Shape::Class, _) => {}
                (Shape::Doubtful, _) if inside.split(is_blank).any(is_declared) => return None,
                (Shape::Doubtful, None) => return Some((Sort::Doubtful, length)),
                (Shape::Doubtful, Some(style)) => {
                    let reading = style.has_class(brackets::has_range(inside));
                    // Signs alone make no option: they draw an error for their lack of quotes.
                    if reading.is_guess && inside.contains(is_in_word) {
                        self.guesses.push((Guess::Option, self.span(length)));
                    }
                    reading.meaning.then_some(())?;
                }
            }
        }
        let reading = self.knowledge.style.unwrap_or_default().backslash();
        let class = Class::of(inside, reading.meaning);
        let (other, guess) = match reading.meaning {
            Backslash::Escapes => (Backslash::MostlyItself, Guess::Escape),
            _ => (Backslash::Escapes, Guess::Backslash),
        };
        if class.as_ref().is_some_and(Class::has_unknown_escape) {
            self.guesses.push((Guess::Backslash, self.span(length)));
        } else if reading.is_guess && class != Class::of(inside, other) {
            self.guesses.push((guess, self.span(length)));
        }
        Some(class.map_or_else(
            || self.bad_characters(length),
            |class| self.piece(Kind::Class, &class.as_regex(), length),
        ))
    }

    /// `None` if the brace opens a repetition.
    fn count(&mut self) -> Option<Found<'a>> {
        let touches = self.operand_end? == self.at;
        let (count, braces) = count_at(self.rest())?;
        let numbers = || braces[1..braces.len() - 1].split(',').map(str::trim);
        // `{2,}` can be nothing else.
        if let Some(style) = self.knowledge.style.filter(|_| !numbers().any(str::is_empty)) {
            if numbers().any(|number| self.knowledge.defined.declares(number)) {
                return None;
            }
            let reading = style.has_count_in_braces(braces, touches);
            let guess = if reading.meaning { Guess::CountInBraces } else { Guess::RepeatedNumber };
            self.guesses.extend(reading.is_guess.then_some((guess, self.span(braces.len()))));
            reading.meaning.then_some(())?;
        }
        Some((Sort::Count(count), braces.len()))
    }

    fn bracketed(&self) -> Option<Found<'a>> {
        let (name, length) = bracketed_names(self.rest(), LONGEST_NAME)
            .next()
            .filter(|(name, _)| name.starts_with(is_in_word))?;
        let defined = &self.knowledge.defined;
        Some(match name.as_str() {
            name if defined.rules.contains(name) => self.piece(Kind::Rule, name, length),
            name if defined.tokens.contains(name) => self.piece(Kind::Bare, name, length),
            "empty" => self.piece(Kind::Empty, "", length),
            _ if hyphenated_ends(&name).last() == Some(name.len()) => {
                (Sort::Unknown(Piece::new(Kind::Bare, name, self.span(length))), length)
            }
            name => self.piece(Kind::Prose, name, length),
        })
    }

    fn word(&self) -> Option<Found<'a>> {
        let (rest, defined) = (self.rest(), &self.knowledge.defined);
        if defined.compact {
            return self.as_in_textbook(rest.len());
        }
        let letters = run_length(rest, is_in_word);
        if rest[letters..]
            .strip_prefix(':')
            .is_some_and(|after| after.starts_with(|next: char| !is_blank(next) && !":=".contains(next)))
        {
            return Some((Sort::Label(&rest[..letters]), letters + 1));
        }
        let known = &rest[..defined.reach(rest)];
        let phrase = word_runs(rest).skip(1).take(if known.contains(' ') { usize::MAX } else { 0 });
        if let Some((name, length)) = phrase.filter(|(name, _)| defined.bare_rules.contains(name)).last() {
            return Some(self.piece(Kind::Rule, &name, length));
        }
        match self.as_in_textbook(rest.len())? {
            (Sort::Piece(piece), length) if !defined.declares(&piece.text) => {
                match hyphenated_ends(rest).last() {
                    // A quote that touches an unknown word begins a terminal.
                    _ if length > letters => self.as_in_textbook(letters),
                    Some(end) if end > length => Some(self.piece(Kind::Bare, &rest[..end], end)),
                    _ => Some((Sort::Piece(piece), length)),
                }
            }
            found => Some(found),
        }
    }
}

fn is_abnf_code(text: &str) -> bool {
    matches!(text.as_bytes(), [b'%', b'x' | b'd' | b'b', digit, ..] if digit.is_ascii_digit() || (b'A'..=b'F').contains(digit))
}

/// The length of the `(* *)` that `text` begins with.
fn nested_comment(text: &str) -> Option<usize> {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 {
        (at, depth) = match text.as_bytes().get(at..at + 2)? {
            b"*)" => (at + 2, depth - 1),
            b"(*" => (at + 2, depth + 1),
            _ => (at + 1, depth),
        };
    }
    Some(at)
}
