//! Comments and blanks in a form that this grammar does not skip.
//!
//! ```text
//! // add one      -- add one          /* add one */      { add one }
//! ```

use super::aids::{Spot, Suggestion};
use super::edits::{Edit, Patch};
use super::token_list::{Category, TokenList};
use crate::alloc::format;
use crate::alloc::string::String;
use crate::alloc::vec::Vec;
use crate::lexer::lexeme::INVALID;
use crate::lexer::line_ends::first_line;

/// The most bytes of a comment, with those on the lines directly below it.
const LONGEST: usize = 4000;
/// How many of the comments before an error are tried.
const MOST_TRIED: usize = 3;

/// How a comment begins and ends. One with no closer ends with its line.
#[derive(Clone, Copy, PartialEq)]
struct Form {
    opener: &'static str,
    closer: &'static str,
}

const fn form(opener: &'static str, closer: &'static str) -> Form {
    Form { opener, closer }
}

/// The forms that are known for comments in any language.
const USUAL: [Form; 6] =
    [form("//", ""), form("#", ""), form("--", ""), form("/*", "*/"), form("(*", "*)"), form("<!--", "-->")];
/// The forms that are comments only where a grammar skips them.
const RARE: [Form; 5] = [form(";", ""), form("%", ""), form("--[[", "]]"), form("{", "}"), form("{-", "-}")];

/// The suggestions for an error, likeliest first.
pub fn find(&Spot { tokens, earliest, noticed, .. }: &Spot<'_>) -> Vec<Suggestion> {
    let begins = |at: usize| {
        let rest = &tokens.text[tokens.lexemes[at].start..];
        let form = USUAL.iter().find(|form| rest.starts_with(form.opener))?;
        (!tokens.is_blank(at) && !tokens.is_glued(at)).then_some((at, *form))
    };
    let openers = (earliest..=noticed).rev().filter_map(begins).take(MOST_TRIED);
    let mut found: Vec<_> = openers.filter_map(|(at, form)| comment(tokens, at, form)).collect();
    found.extend(odd_blanks(tokens, noticed));
    found
}

fn comment(tokens: &TokenList<'_>, from: usize, written: Form) -> Option<Suggestion> {
    let start = tokens.lexemes[from].start;
    let furthest =
        (start..=tokens.text.len().min(start + LONGEST)).rfind(|&at| tokens.text.is_char_boundary(at))?;
    let rest = &tokens.text[start..furthest];
    let text = &rest[..length(rest, written)?];
    let (end, inside) = (start + text.len(), first_line(&text[written.opener.len()..]));
    let to = tokens.position_at(end).min(tokens.end);
    let is_cut = end == furthest && end < tokens.text.len();
    if is_cut || tokens.lexemes[to - 1].end > end || !looks_like_comment(tokens, from, written, inside) {
        return None;
    }
    let ends_line = first_line(&rest[text.len()..]).trim().is_empty();
    let mut forms: Vec<_> =
        USUAL.iter().chain(&RARE).filter(|own| ends_line || !own.closer.is_empty()).collect();
    forms.sort_by_key(|own| own.closer.is_empty() != written.closer.is_empty());
    // A line break comes first, since a grammar may skip a first line that begins with `#`.
    let is_skipped = |text: &str| {
        let text = format!("\n{text}");
        tokens.lex_piece(&text).iter().all(|lexeme| text[lexeme.start..lexeme.end].trim().is_empty())
    };
    // `--[[ a ]]` is skipped wherever `--` is, but then so is the rest of its line.
    let forms = forms.into_iter().filter(|Form { opener, closer }| {
        is_skipped(&format!("{opener} a {closer}"))
            && (closer.is_empty() || !is_skipped(&format!("{opener} a {closer} a")))
    });
    let own = forms.map(|&own| (own, converted(text, written, own))).find(|(_, text)| is_skipped(text));
    let wanted = own.as_ref().map(|(Form { opener, closer }, _)| {
        let gap = if closer.is_empty() { "" } else { " … " };
        format!("a comment to be written with `{opener}{gap}{closer}`, not `{}`", written.opener)
    });
    let is_sure = own.is_some();
    let patch = Patch { span: start..end, text: own.map_or_else(|| String::from(" "), |(_, text)| text) };
    let edit = Edit::new(from..to, &[]).rewriting(Vec::from([patch]), wanted.unwrap_or_default());
    Some(Suggestion { edit, is_sure })
}

/// The length of the comment that begins `text`, with the comments of its form on the lines directly below.
fn length(text: &str, Form { opener, closer }: Form) -> Option<usize> {
    if !closer.is_empty() {
        return text[opener.len()..].find(closer).map(|inside| opener.len() + inside + closer.len());
    }
    let mut end = first_line(text).len();
    loop {
        let next = text[end..].trim_start();
        if !next.starts_with(opener) {
            return Some(end);
        }
        end = text.len() - next.len() + first_line(next).len();
    }
}

/// False for what may be code: `#include`, `--i`, `(*p)` or `a // b`.
fn looks_like_comment(
    tokens: &TokenList<'_>,
    from: usize,
    Form { opener, closer }: Form,
    inside: &str,
) -> bool {
    let is_set_off = opener.starts_with('/') || inside.is_empty() || inside.starts_with([' ', '\t']);
    let is_word = |word: &str| word.trim_end_matches(['.', ',', ':']).chars().all(char::is_alphabetic);
    let words: Vec<_> = inside.split_whitespace().take(3).map(is_word).collect();
    let may_be_operator = closer.is_empty()
        && (opener != "#" || tokens.category_at(from) == Category::Operator)
        && tokens.margin(from).is_none()
        && tokens.follows_operand(from);
    is_set_off && (!may_be_operator || words.starts_with(&[true, true]))
}

fn converted(text: &str, written: Form, own: Form) -> String {
    let inside = &text[written.opener.len()..text.len() - written.closer.len()];
    if !own.closer.is_empty() && !written.closer.is_empty() {
        return format!("{}{inside}{}", own.opener, own.closer);
    }
    let mut converted = String::new();
    for (nth, line) in inside.split_inclusive('\n').enumerate() {
        let content = line.trim_end();
        let words = if nth == 0 { content } else { content.trim_start() };
        let (margin, line_end) = (&content[..content.len() - words.len()], &line[first_line(line).len()..]);
        let words = if nth == 0 { words } else { words.strip_prefix(written.opener).unwrap_or(words) };
        let gap = if own.closer.is_empty() { "" } else { " " };
        converted.extend([margin, own.opener, words, gap, own.closer, line_end]);
    }
    converted
}

/// A no-break space, or a character of no width, comes with text that was copied from a page.
fn odd_blanks(tokens: &TokenList<'_>, at: usize) -> Option<Suggestion> {
    let text = tokens.text_of(at);
    let is_odd =
        |next: char| (next.is_whitespace() && !next.is_ascii()) || matches!(next, '\u{200b}' | '\u{feff}');
    let first = text.chars().next().filter(|_| tokens.kind(at) == INVALID && text.chars().all(is_odd))?;
    let patch = Patch { span: tokens.span(at, at + 1), text: " ".repeat(text.chars().count()) };
    let wanted = format!("a plain space in place of U+{:04X}", u32::from(first));
    let edit = Edit::new(at..at + 1, &[]).rewriting(Vec::from([patch]), wanted);
    tokens.skips_blanks().then_some(Suggestion { edit, is_sure: true })
}
