//! Strings in quotes that this grammar lacks, or with a quote missing.
//!
//! ```text
//! ‘a b’      'a b'          f("a b)      f("a b")          {key: 1}      {"key": 1}
//! ```

use super::aids::{Spot, Suggestion};
use super::edits::{Edit, Patch};
use super::token_list::TokenList;
use crate::alloc::format;
use crate::alloc::vec::Vec;
use crate::lexer::lexeme::INVALID;
use crate::messages::explain::clipped;
use crate::messages::hints::is_in_word;

/// The marks that are taken for each other. The first of each is the plain one.
const FAMILIES: [&str; 3] = ["\"“”„«»", "'‘’‚´", "`"];
/// The most characters of a line that are looked at.
const LONGEST: usize = 400;

/// The rest of the line from the wrong token on.
struct Line<'a> {
    tokens: &'a TokenList<'a>,
    from: usize,
    text: &'a str,
}

/// The suggestions for an error, likeliest first.
pub fn find(&Spot { tokens, noticed, .. }: &Spot<'_>) -> Vec<Suggestion> {
    let rest = &tokens.text[tokens.lexemes[noticed].start..];
    let characters = rest.chars().take(LONGEST).take_while(|next| !matches!(next, '\n' | '\r'));
    let line = Line { tokens, from: noticed, text: &rest[..characters.map(char::len_utf8).sum()] };
    let Some(first) = line.text.chars().next().filter(|_| !tokens.is_blank(noticed)) else {
        return Vec::new();
    };
    let Some(family) = FAMILIES.iter().find(|family| family.contains(first)) else {
        return line.bare_key().into_iter().collect();
    };
    let inside = &line.text[first.len_utf8()..];
    match inside.char_indices().find(|&(_, next)| family.contains(next)) {
        Some((length, closer)) => {
            let (body, end) = (&inside[..length], first.len_utf8() + length + closer.len_utf8());
            let quotes = family.chars().take(1).chain(tokens.vocabulary.quotes.chars());
            // Backquotes with braces in them are a template.
            let is_sure = first != '`' || !body.contains('{');
            quotes.filter_map(|quote| line.quoted(body, quote, end, is_sure)).take(1).collect()
        }
        None if tokens.vocabulary.quotes.contains(first) => line.unclosed(first),
        None => Vec::new(),
    }
}

impl Line<'_> {
    /// Puts `body` between two of `quote`, in place of the line's first `length` bytes.
    fn quoted(&self, body: &str, quote: char, length: usize, is_sure: bool) -> Option<Suggestion> {
        let (tokens, start) = (self.tokens, self.tokens.lexemes[self.from].start);
        let string = format!("{quote}{body}{quote}");
        let ends_token = tokens.lexemes[tokens.position_at(start + length) - 1].end == start + length;
        // What the lexer made of the string's inside may run on past it, and then the whole line is read anew.
        let end = if ends_token { length } else { self.text.len() };
        let text = format!("{string}{}", &self.text[length..end]);
        let to = tokens.position_at(start + end).min(tokens.end);
        let lexemes = tokens.lex_piece(&text);
        let kinds: Vec<_> = lexemes.iter().map(|lexeme| lexeme.kind).collect();
        let is_read = lexemes.first()?.end == string.len()
            && kinds.iter().all(|&kind| kind != INVALID && tokens.can_invent[kind])
            && tokens.lexemes[to - 1].end <= start + end;
        let wanted = match &self.text[..length] {
            open if string.starts_with(open) => {
                format!("`{quote}` after `{}`, to close the string", clipped(open))
            }
            written => format!("`{}` in place of `{}`", clipped(&string), clipped(written)),
        };
        let patches = Vec::from([Patch { span: start..start + end, text }]);
        is_read.then(|| Suggestion {
            edit: Edit::new(self.from..to, &kinds).rewriting(patches, wanted),
            is_sure,
        })
    }

    /// Closes the string at the end of its line, or before some of the punctuation there.
    fn unclosed(&self, quote: char) -> Vec<Suggestion> {
        let inside = self.text[1..].trim_end();
        let words = inside.trim_end_matches([')', ']', '}', ',', ';', ':']);
        // Signs within it may well be code, so that the quote belongs before them.
        let is_plain = words.chars().all(|next| next.is_alphanumeric() || " !?\"'".contains(next));
        let (body, length) = (words.strip_suffix(['"', '\'']).unwrap_or(words), 1 + words.len());
        let is_sure = is_plain && !body.is_empty() && !body.ends_with(' ');
        let early = self.quoted(body, quote, length, is_sure);
        let late = self.quoted(inside, quote, 1 + inside.len(), false).filter(|_| words != inside);
        early.into_iter().chain(late).collect()
    }

    fn bare_key(&self) -> Option<Suggestion> {
        let rest = self.text.trim_start_matches(is_in_word);
        let key = &self.text[..self.text.len() - rest.len()];
        let begins_entry = matches!(self.tokens.written(self.from.checked_sub(1)?), "{" | ",");
        let quote = self.tokens.vocabulary.quotes.chars().next()?;
        let is_key = begins_entry && !key.is_empty() && rest.trim_start().starts_with(':');
        is_key.then(|| self.quoted(key, quote, key.len(), true))?
    }
}
