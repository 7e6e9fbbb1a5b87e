//! All the tokens of an input that has an error, and what repairs need to know of them.

use core::ops::Range;

use crate::alloc::vec::Vec;
use crate::lexer::lexeme::{END, INVALID, Lexeme, Scan};
use crate::lexer::line_ends::{first_line, first_line_start};
use crate::messages::vocabulary::Vocabulary;

/// The most tokens of one line that are looked at. The bound keeps an input of one long line linear.
pub const LONGEST_LINE: usize = 100;
/// Likewise, the most blanks of a margin.
const WIDEST_MARGIN: usize = 400;

/// What a kind of token is to a person.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Category {
    /// An opening bracket.
    Opener,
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

/// The tokens of a text.
pub struct Lexed {
    /// The last is the end of the text.
    pub lexemes: Vec<Lexeme>,
    /// The position of the first lexeme that the end of the text made. Under layout, it makes several.
    pub end: usize,
}

/// The built-in lexer, for any text.
pub type Lex<'a> = dyn Fn(&str) -> Lexed + 'a;

impl Lexed {
    /// Characters in a row that begin no token count as one, and so does the line of an unclosed string.
    pub fn of(text: &str, mut scanner: impl Scan, vocabulary: &Vocabulary<'_>) -> Self {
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
        Self { end: end.unwrap_or(lexemes.len() - 1), lexemes }
    }
}

/// The tokens, and their text if the lexer is the built-in one.
pub struct TokenList<'a> {
    /// The last is the end of the input. Those of an external lexer have no place.
    pub lexemes: Vec<Lexeme>,
    /// As [`Lexed::end`].
    pub end: usize,
    /// The input, which is empty with an external lexer.
    pub text: &'a str,
    /// `None` with an external lexer.
    pub lex: Option<&'a Lex<'a>>,
    /// The grammar's words.
    pub vocabulary: Vocabulary<'a>,
    /// Whether a token of each kind can be invented.
    pub can_invent: Vec<bool>,
}

impl<'a> TokenList<'a> {
    /// The tokens that `lex` finds in `text`.
    pub fn of_text(text: &'a str, lex: &'a Lex<'a>, vocabulary: Vocabulary<'a>) -> Self {
        let Lexed { lexemes, end } = lex(text);
        let can_invent = vocabulary.spellings.iter().map(|(text, _)| !text.is_empty()).collect();
        Self { lexemes, end, text, lex: Some(lex), vocabulary, can_invent }
    }

    /// The tokens of a piece of text on its own, without the end and those of layout.
    pub fn lex_piece(&self, piece: &str) -> Vec<Lexeme> {
        let mut lexemes = self.lex.map(|lex| lex(piece).lexemes).unwrap_or_default();
        lexemes.retain(|lexeme| lexeme.kind != END && !self.vocabulary.is_layout(lexeme.kind));
        lexemes
    }

    /// Whether a blank can be put between two tokens.
    pub fn skips_blanks(&self) -> bool {
        self.lex.is_some() && self.lex_piece("a b").iter().all(|lexeme| lexeme.end <= 1 || lexeme.start > 1)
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

    /// The text of the token at `position`, or else the only spelling of its kind, as an external lexer has no text.
    pub fn written(&self, position: usize) -> &'a str {
        match self.vocabulary.spellings[self.kind(position)] {
            (spelling, true) if self.lex.is_none() => spelling,
            _ => self.text_of(position),
        }
    }

    /// The place of the tokens from `from` up to `to`, of which there must be one.
    pub fn span(&self, from: usize, to: usize) -> Range<usize> {
        self.lexemes[from].start..self.lexemes[to - 1].end
    }

    /// The position of the first token that starts at `offset` or later.
    pub fn position_at(&self, offset: usize) -> usize {
        self.lexemes.partition_point(|lexeme| lexeme.start < offset)
    }

    /// Whether the token at `position` is invalid as a whole, and not as stray characters: a token that is not closed, a string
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

    /// The kind that can be invented and has only this spelling, in any letter case.
    pub fn kind_spelt(&self, text: &str) -> Option<usize> {
        let spellings = self.vocabulary.spellings;
        let is_it = |&kind: &usize| spellings[kind].1 && spellings[kind].0.eq_ignore_ascii_case(text);
        (0..spellings.len()).filter(is_it).find(|&kind| self.can_invent[kind])
    }

    /// What a token of this kind is to a person.
    pub fn category(&self, kind: usize) -> Category {
        match self.vocabulary.spellings[kind] {
            (_, false) => Category::Pattern,
            ("(" | "[" | "{", _) => Category::Opener,
            (")" | "]" | "}", _) => Category::Closer,
            (";" | "," | ":" | "\n", _) => Category::Separator,
            (word, _) if word.starts_with(char::is_alphabetic) => Category::Keyword,
            _ => Category::Operator,
        }
    }

    /// The category of the token at `position`.
    pub fn category_at(&self, position: usize) -> Category {
        self.category(self.kind(position))
    }

    /// Whether the token before `position` can end an operand, so that a bracket there calls or indexes it.
    pub fn follows_operand(&self, position: usize) -> bool {
        position > 0
            && !self.is_blank(position - 1)
            && matches!(self.category_at(position - 1), Category::Pattern | Category::Closer)
    }

    /// Whether the token at `position` cannot be seen: the end, a line break or a margin.
    pub fn is_blank(&self, position: usize) -> bool {
        self.kind(position) == END || (self.lex.is_some() && self.text_of(position).trim_start().is_empty())
    }

    /// Whether nothing stands between the token at `position` and the one before.
    pub fn is_glued(&self, position: usize) -> bool {
        position > 0
            && self.lex.is_some()
            && self.lexemes[position - 1].end == self.lexemes[position].start
            && !self.is_blank(position - 1)
            && !self.is_blank(position)
    }

    /// Whether the token at `position` repeats the one before.
    pub fn is_doubled(&self, position: usize) -> bool {
        position > 0
            && self.kind(position - 1) == self.kind(position)
            && self.text_of(position - 1) == self.text_of(position)
    }

    /// The place of the blanks before the token at `position`, if it is the first of its line.
    pub fn margin(&self, position: usize) -> Option<Range<usize>> {
        let start = self.lexemes[position].start;
        let blanks =
            self.text[..start].bytes().rev().take(WIDEST_MARGIN).take_while(|byte| b" \t".contains(byte));
        let before = &self.text[..start - blanks.count()];
        let is_first = before.ends_with(['\n', '\r']) || before.len() == first_line_start(self.text);
        (is_first && self.lex.is_some() && !self.is_blank(position)).then_some(before.len()..start)
    }

    /// Whether the token at `position` is the first of its line, or a token of layout directly before that.
    pub fn is_at_margin(&self, position: usize) -> bool {
        position == 0 || self.is_blank(position - 1) || self.margin(position).is_some()
    }

    /// The width of the margin of the token at `position`, if it is the first of its line.
    pub fn indentation(&self, position: usize) -> Option<usize> {
        self.margin(position).map(|margin| margin_width(&self.text[margin]))
    }

    /// Whether a line ends before the token at `position`.
    pub fn follows_line_end(&self, position: usize) -> bool {
        position > 0 && (self.is_blank(position) || self.margin(position).is_some())
    }

    /// The position of the first token on the line of that at `position`.
    pub fn line_start(&self, position: usize) -> Option<usize> {
        (0..=position).rev().take(LONGEST_LINE).find(|&at| self.margin(at).is_some())
    }

    /// The position after the last token on the line of that at `position`.
    pub fn line_end(&self, position: usize) -> usize {
        let furthest = (position + LONGEST_LINE).min(self.lexemes.len() - 1);
        (position + 1..furthest).find(|&at| self.follows_line_end(at)).unwrap_or(furthest)
    }

    /// Whether the token at `position` begins a line that is indented further than the one before.
    pub fn is_indented_further(&self, position: usize) -> bool {
        let above = || self.indentation(self.line_start(position.checked_sub(1)?)?);
        self.indentation(position).is_some_and(|own| above().is_some_and(|above| own > above))
    }
}

/// The columns that these blanks take, with eight for a tab.
pub fn margin_width(margin: &str) -> usize {
    margin.bytes().map(|blank| if blank == b'\t' { 8 } else { 1 }).sum()
}
