//! All the tokens of an input that has an error, and what repairs need to know of them.

use crate::alloc::vec::Vec;
use crate::lexer::lexeme::{END, INVALID, Lexeme, Scan};
use crate::lexer::line_ends::{breaks, first_line, line_start};
use crate::messages::explain::Vocabulary;

/// What a kind of token is to a person.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Category {
    /// An opening bracket, with its closer.
    Opener(&'static str),
    /// A closing bracket.
    Closer,
    /// `;`, `,` or `:`.
    Separator,
    /// Any other sign.
    Operator,
    /// A word of fixed spelling.
    Keyword,
    /// A token of many spellings, such as a name.
    Pattern,
}

/// The tokens, and their text if the lexer is the built-in one.
pub struct TokenList<'a> {
    /// The last is the end of the input. Those of an external lexer have no place.
    pub lexemes: Vec<Lexeme>,
    /// The position of the first lexeme that the end of the input made. Under layout, it makes several.
    pub end: usize,
    /// The input, which is empty with an external lexer.
    pub text: &'a str,
    /// The grammar's words.
    pub vocabulary: Vocabulary<'a>,
    /// Whether a token of each kind can be invented.
    pub can_invent: Vec<bool>,
}

impl<'a> TokenList<'a> {
    /// Characters in a row that begin no token count as one, and so does the line of an unclosed string.
    pub fn of_text(text: &'a str, mut scanner: impl Scan, vocabulary: Vocabulary<'a>) -> Self {
        let (mut lexemes, mut spoilt_until) = (Vec::<Lexeme>::new(), 0);
        let mut end = None;
        while lexemes.last().is_none_or(|last| last.kind != END) {
            let next = scanner.next_lexeme();
            end = end.or(scanner.is_at_end().then_some(lexemes.len()));
            let rest = &text[next.start..];
            let is_stray = next.kind == INVALID && vocabulary.opener(rest).is_none();
            match lexemes.last_mut().filter(|last| last.kind == INVALID && next.kind != END) {
                Some(last) if next.start < spoilt_until || (is_stray && next.start == last.end) => {
                    last.end = next.end;
                }
                _ => lexemes.push(next),
            }
            if is_stray
                && next.start >= spoilt_until
                && rest.starts_with(|first| vocabulary.quotes.contains(first))
            {
                spoilt_until = next.start + first_line(rest).len();
            }
        }
        let can_invent = vocabulary.spellings.iter().map(|(text, _)| !text.is_empty()).collect();
        Self { end: end.unwrap_or(lexemes.len() - 1), lexemes, text, vocabulary, can_invent }
    }

    /// The kind that an error at `position` is said to have found.
    pub fn found(&self, position: usize) -> usize {
        if position >= self.end { END } else { self.kind(position) }
    }

    /// The kind of the token at `position`.
    pub fn kind(&self, position: usize) -> usize {
        self.lexemes[position].kind
    }

    /// The text of the token at `position`.
    pub fn text_of(&self, position: usize) -> &'a str {
        &self.text[self.lexemes[position].start..self.lexemes[position].end]
    }

    /// Whether it is invalid as a whole, and not as stray characters: a token that is not closed, a string
    /// that no token matches with the rest of its line, or a wrong margin.
    pub fn is_one_mistake(&self, position: usize) -> bool {
        let (text, vocabulary) = (self.text_of(position), &self.vocabulary);
        self.kind(position) == INVALID
            && (text.starts_with(|first| vocabulary.quotes.contains(first))
                || vocabulary.opener(text).is_some()
                || vocabulary.is_margin(text))
    }

    /// The text of an invented token of this kind.
    pub fn spelling(&self, kind: usize) -> &'a str {
        self.vocabulary.spellings[kind].0
    }

    /// What a token of this kind is to a person.
    pub fn category(&self, kind: usize) -> Category {
        match self.vocabulary.spellings[kind] {
            (_, false) => Category::Pattern,
            ("(", _) => Category::Opener(")"),
            ("[", _) => Category::Opener("]"),
            ("{", _) => Category::Opener("}"),
            (")" | "]" | "}", _) => Category::Closer,
            (";" | "," | ":" | "\n", _) => Category::Separator,
            (word, _) if word.starts_with(char::is_alphabetic) => Category::Keyword,
            _ => Category::Operator,
        }
    }

    /// The indentation of the token at `position`, if it is the first of its line.
    pub fn indentation(&self, position: usize) -> Option<usize> {
        let start = self.lexemes[position].start;
        let Some(before) = position.checked_sub(1) else {
            return Some(start - line_start(self.text, start));
        };
        breaks(self.text, self.lexemes[before].end..start).next_back().map(|end| start - end - 1)
    }

    /// Whether the token at `position` is a word that differs from the keyword `kind` by one slip of the fingers.
    pub fn is_misspelt(&self, position: usize, kind: usize) -> bool {
        let (word, keyword) = (self.text_of(position).as_bytes(), self.spelling(kind).as_bytes());
        let is_alike = |(one, other): &(&u8, &u8)| one.eq_ignore_ascii_case(other);
        let front = word.iter().zip(keyword).take_while(is_alike).count();
        let back = word[front..].iter().rev().zip(keyword[front..].iter().rev()).take_while(is_alike).count();
        let is_near = match (&word[front..word.len() - back], &keyword[front..keyword.len() - back]) {
            ([], []) => true,
            ([first, second], [other_first, other_second]) => (first, second) == (other_second, other_first),
            ([] | [_], [] | [_]) => word.len().max(keyword.len()) > 2,
            _ => false,
        };
        is_near
            && self.category(kind) == Category::Keyword
            && self.category(self.kind(position)) == Category::Pattern
    }
}
