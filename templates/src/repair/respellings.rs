//! Signs and keywords that are misspelt, or spelt as another language has them.
//!
//! ```text
//! a => b      a >= b          a && b      a and b          whlie      while
//! ```

use super::aids::{Spot, Suggestion};
use super::edits::Edit;
use super::token_list::{Category, LONGEST_LINE, TokenList};
use crate::alloc::string::String;
use crate::alloc::vec::Vec;

/// The spellings of one thing in common languages. One that a grammar lacks stands for the first that it has.
const MEANINGS: &[&[&str]] = &[
    &["==", "=", "===", "eq", "equals"],
    &["!=", "<>", "~=", "≠", "!==", "/=", "><", "ne"],
    &["<=", "≤"],
    &[">=", "≥"],
    &["&&", "and", "&", "∧"],
    &["||", "or", "|", "∨"],
    &["not", "!", "¬", "~"],
    &[":=", "=", "<-", "←"],
    &["mod", "%"],
    &["*", "×", "·"],
    &["/", "÷"],
    &["-", "−", "–"],
    &["**", "^"],
    &["->", "=>", "→"],
    &["elseif", "elif", "elsif", "else if"],
    &["function", "def", "fn", "func", "fun"],
    &["let", "local", "var"],
    &["null", "nil", "none", "undefined"],
    &["end", "endif", "fi", "endfor", "endwhile", "done"],
];

/// A spelling, and those that it is written for even in a grammar that has both.
const CONFUSIONS: &[(&str, &[&str])] = &[
    ("=", &["==", ":=", ":"]),
    ("==", &["=", ":="]),
    (":=", &["="]),
    (":", &["=", ":=", "=>", ";", "then", "do"]),
    (";", &[",", ":"]),
    (",", &[";"]),
    ("&", &["&&"]),
    ("|", &["||"]),
    ("->", &["=>"]),
    ("=>", &["->", ":"]),
    ("then", &["do", ":"]),
    ("do", &["then", ":"]),
];

/// These are one letter from a keyword, and mean something else.
const OTHER_WORDS: [&str; 3] = ["xor", "nor", "nand"];
/// The most tokens and bytes of a piece.
const MOST_TOKENS: usize = 3;
const MOST_BYTES: usize = 40;
/// How many tokens may come between a wrong sign and the error.
const SIGNS_BACK: usize = 2;

/// A few tokens in a row, taken as one.
struct Piece<'a> {
    tokens: &'a TokenList<'a>,
    from: usize,
    to: usize,
    /// The tokens' text without the blanks between them.
    text: String,
}

/// The suggestions for an error, likeliest first.
pub fn find(spot: &Spot<'_>) -> Vec<Suggestion> {
    let mut found = Vec::new();
    for from in (spot.earliest..=spot.noticed).rev() {
        for piece in (from + 1..=from + MOST_TOKENS).rev().filter_map(|to| Piece::of(spot.tokens, from, to)) {
            let is_word = piece.text.chars().all(char::is_alphanumeric);
            let corrected = piece.corrected();
            // A grammar's own word on a text is the last.
            if !corrected.is_empty() {
                found.extend(corrected);
            } else if (is_word && piece.to == from + 1) || piece.to + SIGNS_BACK >= spot.noticed {
                found.extend(piece.as_others_spell_it());
                found.extend(piece.as_misspelt());
                found.extend(piece.as_two_keywords());
            }
        }
    }
    found
}

/// The edit that makes one keyword of the token at `position` and the one before it.
pub fn joined_with_previous(tokens: &TokenList<'_>, position: usize) -> Option<Edit> {
    let piece = Piece::of(tokens, position.checked_sub(1)?, position + 1)?;
    let mut suggestions = piece.as_others_spell_it().into_iter().chain(piece.as_misspelt());
    suggestions.find(|_| tokens.category_at(position) == Category::Keyword).map(|suggestion| suggestion.edit)
}

/// Whether two words differ by one slip of the fingers, or only in their letter case.
pub fn is_near(word: &str, keyword: &str) -> bool {
    let (word, keyword) = (word.as_bytes(), keyword.as_bytes());
    let is_alike = |(one, other): &(&u8, &u8)| one.eq_ignore_ascii_case(other);
    let front = word.iter().zip(keyword).take_while(is_alike).count();
    let back = word[front..].iter().rev().zip(keyword[front..].iter().rev()).take_while(is_alike).count();
    match (&word[front..word.len() - back], &keyword[front..keyword.len() - back]) {
        ([], []) => true,
        (&[first, second], swapped @ [_, _]) => swapped.eq_ignore_ascii_case(&[second, first]),
        ([] | [_], [] | [_]) => word.len().max(keyword.len()) > 2,
        _ => false,
    }
}

/// Whether `text`, which has no blanks, is `spelling` without its own.
fn spells(text: &str, spelling: &str) -> bool {
    let letters = spelling.bytes().filter(|&byte| byte != b' ').map(|byte| byte.to_ascii_lowercase());
    letters.eq(text.bytes().map(|byte| byte.to_ascii_lowercase()))
}

/// The ASCII character of which `character` is the full-width form, or else itself.
fn narrowed(character: char) -> char {
    let narrow = u32::from(character).checked_sub(0xfee0).and_then(char::from_u32);
    narrow.filter(char::is_ascii_graphic).unwrap_or(character)
}

impl<'a> Piece<'a> {
    fn of(tokens: &'a TokenList<'a>, from: usize, to: usize) -> Option<Self> {
        let fits = |at: usize| {
            at < tokens.end
                && (1..=MOST_BYTES).contains(&tokens.written(at).len())
                && !tokens.is_blank(at)
                && (at == from || tokens.margin(at).is_none())
        };
        let text = || (from..to).flat_map(|at| tokens.written(at).chars()).map(narrowed).collect();
        (from..to).all(fits).then(|| Self { tokens, from, to, text: text() })
    }

    fn becomes(&self, kinds: &[usize], is_sure: bool) -> Suggestion {
        Suggestion { edit: Edit::new(self.from..self.to, kinds), is_sure }
    }

    /// Whether it is one of the grammar's signs or keywords.
    fn is_own(&self) -> bool {
        self.to == self.from + 1 && self.tokens.category_at(self.from) != Category::Pattern
    }

    fn corrected(&self) -> Vec<Suggestion> {
        let corrections = self.tokens.vocabulary.corrections.iter();
        let own =
            corrections.filter(|(text, kind)| spells(&self.text, text) && self.tokens.can_invent[*kind]);
        own.map(|&(_, kind)| self.becomes(&[kind], true)).collect()
    }

    fn as_others_spell_it(&self) -> Vec<Suggestion> {
        let with_kinds = |&spelling: &&'static str| {
            let kinds: Option<Vec<_>> =
                spelling.split(' ').map(|word| self.tokens.kind_spelt(word)).collect();
            kinds.map(|kinds| (spelling, kinds))
        };
        let meanings = MEANINGS
            .iter()
            .filter(|meaning| !self.is_own() && meaning.iter().any(|spelling| spells(&self.text, spelling)));
        let confusions = CONFUSIONS.iter().filter(|confusion| spells(&self.text, confusion.0));
        let meant = meanings
            .filter_map(|meaning| meaning.iter().find_map(with_kinds))
            .chain(confusions.flat_map(|confusion| confusion.1.iter().filter_map(with_kinds)));
        // The `:` of `else:` stands for nothing.
        let meant = meant.filter(|(spelling, _)| *spelling != ";" || self.tokens.follows_operand(self.from));
        meant.map(|(spelling, kinds)| self.becomes(&kinds, self.surely_means(spelling))).collect()
    }

    /// The sign or keyword that it is with its blanks out, its two characters swapped or one letter changed.
    fn as_misspelt(&self) -> Vec<Suggestion> {
        let Self { tokens, from, to, text } = self;
        let is_whole = (from + 1..*to).all(|at| tokens.is_glued(at));
        let is_word =
            is_whole && text.chars().all(char::is_alphanumeric) && !OTHER_WORDS.contains(&text.as_str());
        let is_meant = |&kind: &usize| match (tokens.category(kind), tokens.spelling(kind)) {
            (Category::Pattern, _) => false,
            (_, spelling) if spelling == tokens.written(*from) && *to == from + 1 => false,
            (_, spelling) if spelling.eq_ignore_ascii_case(text) => true,
            (Category::Keyword, spelling) => is_word && is_near(text, spelling),
            (_, spelling) => is_whole && text.len() == 2 && spelling.chars().rev().eq(text.chars()),
        };
        // A short word that is used again nearby is probably a name.
        let is_name = || {
            let mut nearby = from.saturating_sub(LONGEST_LINE)..tokens.end.min(to + LONGEST_LINE);
            text.len() < 5 && nearby.any(|at| at != *from && tokens.text_of(at) == text)
        };
        let is_sure = |kind| !is_word || tokens.spelling(kind).eq_ignore_ascii_case(text) || !is_name();
        let kinds = (0..tokens.can_invent.len()).filter(|&kind| !self.is_own() && tokens.can_invent[kind]);
        kinds.filter(is_meant).map(|kind| self.becomes(&[kind], is_sure(kind))).collect()
    }

    /// As `orderby` is `order by`.
    fn as_two_keywords(&self) -> Option<Suggestion> {
        let is_word = self.to == self.from + 1 && self.text.bytes().all(|byte| byte.is_ascii_alphabetic());
        (2..self.text.len()).filter(|_| is_word && !self.is_own()).find_map(|at| {
            let kinds =
                [self.tokens.kind_spelt(&self.text[..at])?, self.tokens.kind_spelt(&self.text[at..])?];
            Some(self.becomes(&kinds, true))
        })
    }

    /// False where the piece may as well be something that this grammar lacks.
    fn surely_means(&self, spelling: &str) -> bool {
        let (tokens, ends_line) = (self.tokens, self.tokens.follows_line_end(self.to));
        let bracket = || self.bracket().map(|at| tokens.written(at));
        match (self.text.as_str(), spelling) {
            ("=", "==") => !self.is_second_assignment() && !self.names_argument(),
            // `x: int` gives a type.
            (":", "=" | "=>") => self.follows_first_of_item() && bracket() == Some("{"),
            // `let a = 1, b = 2` declares two names.
            (",", ";") => ends_line || bracket() == Some("("),
            (":" | ";", ";" | ":") => ends_line,
            // As an operator, `->` takes a member.
            (_, "->") => {
                !tokens.kind_spelt("->").is_some_and(|kind| tokens.vocabulary.operators.contains(kind))
            }
            ("then" | "do", ":") => !self.is_own(),
            (_, "do") => !self.would_open_block(spelling),
            // Beside a bitwise `&`, `^` may be exclusive or.
            ("**", "^") => tokens.kind_spelt("&").is_none(),
            // `not a == b` negates the comparison in some languages, and `a` in others.
            (_, "!" | "not") => !self.is_before_comparison(),
            _ => true,
        }
    }

    /// The position of the nearby bracket that the piece stands in.
    fn bracket(&self) -> Option<usize> {
        let mut closed = 0_usize;
        (0..self.from).rev().take(LONGEST_LINE).find(|&at| {
            match self.tokens.category_at(at) {
                Category::Opener if closed == 0 => return true,
                Category::Opener => closed -= 1,
                Category::Closer => closed += 1,
                _ => {}
            }
            false
        })
    }

    /// Whether this keyword would open a block of its own here, and not go on with one that its line has opened.
    fn would_open_block(&self, keyword: &str) -> bool {
        let (tokens, vocabulary) = (self.tokens, &self.tokens.vocabulary);
        let mut line = tokens.line_start(self.from).unwrap_or(self.from)..self.from;
        tokens.kind_spelt(keyword).is_some_and(|kind| {
            vocabulary.opens(kind) && !line.any(|at| vocabulary.middles.contains(&(tokens.kind(at), kind)))
        })
    }

    /// As in `a = b = 0`.
    fn is_second_assignment(&self) -> bool {
        let tokens = self.tokens;
        let is_in_operand = |&at: &usize| {
            !tokens.follows_line_end(at + 1)
                && !matches!(tokens.category_at(at), Category::Keyword | Category::Separator)
        };
        let after_bracket = self.bracket().map_or(0, |bracket| bracket + 1);
        let before = (after_bracket..self.from).rev().take(LONGEST_LINE);
        before.take_while(is_in_operand).any(|at| tokens.written(at) == "=")
    }

    /// As in `f(name = 1)`.
    fn names_argument(&self) -> bool {
        let is_call = |bracket| self.tokens.written(bracket) == "(" && self.tokens.follows_operand(bracket);
        self.follows_first_of_item() && self.bracket().is_some_and(is_call)
    }

    /// Whether it comes after the first token of an item in a list.
    fn follows_first_of_item(&self) -> bool {
        self.from >= 2 && matches!(self.tokens.written(self.from - 2), "(" | "{" | ",")
    }

    fn is_before_comparison(&self) -> bool {
        let tokens = self.tokens;
        let is_in_operand =
            |&at: &usize| tokens.category_at(at) == Category::Pattern || tokens.written(at) == ".";
        let after = (self.to..tokens.line_end(self.from)).find(|at| !is_in_operand(at));
        after.is_some_and(|at| tokens.written(at).contains(['=', '<', '>']) || tokens.written(at) == "in")
    }
}
