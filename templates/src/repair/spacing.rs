//! An edit as text that can be applied as it is.
//!
//! ```text
//! if x⏎      `then` after `x`      if x then⏎
//! ```

use core::ops::Range;

use super::edits::{Edit, Patch, Rewrite, patched};
use super::token_list::{Category, TokenList};
use crate::alloc::format;
use crate::alloc::string::String;
use crate::alloc::vec::Vec;

/// The text of an edit.
pub struct Spelt {
    /// The bytes that are taken out.
    pub span: Range<usize>,
    /// The text of each token that is put there, with its blanks. If no token with a text is, there is at most one.
    pub texts: Vec<String>,
}

impl Spelt {
    /// The same change in one piece.
    pub fn into_patch(self) -> Patch {
        Patch { span: self.span, text: self.texts.concat() }
    }
}

/// Whether what `edit` inserts belongs with the token after it, rather than with the one before.
pub fn leads(tokens: &TokenList<'_>, edit: &Edit) -> bool {
    let Some(last) = edit.from.checked_sub(1) else { return true };
    let ends_something = |&kind: &usize| {
        tokens.category(kind) == Category::Separator
            || tokens.vocabulary.closes(kind)
            || tokens.spelling(kind) == "{"
    };
    tokens.is_blank(last)
        || (tokens.margin(edit.from).is_some()
            && !edit.inserted.iter().any(ends_something)
            && match tokens.category_at(last) {
                Category::Separator | Category::Opener => true,
                Category::Closer => !tokens.is_indented_further(edit.from),
                _ => false,
            })
}

/// `openers` has the position of the opener that each inserted token closes, as far as that is known.
pub fn spell(tokens: &TokenList<'_>, edit: &Edit, openers: &[Option<usize>]) -> Spelt {
    if let Some(rewrite) = &edit.rewrite {
        return rewritten(tokens, edit, rewrite);
    }
    let mut span = match (edit.to > edit.from, leads(tokens, edit)) {
        (true, _) => tokens.span(edit.from, edit.to),
        (false, true) => tokens.lexemes[edit.from].start..tokens.lexemes[edit.from].start,
        (false, false) => tokens.lexemes[edit.from - 1].end..tokens.lexemes[edit.from - 1].end,
    };
    // After a new line end, the blanks before the next token would add to its margin.
    if edit.inserted.last().is_some_and(|&kind| tokens.spelling(kind) == "\n") && !tokens.is_blank(edit.to) {
        let rest = &tokens.text[span.end..tokens.lexemes[edit.to].start];
        span.end += rest.len() - rest.trim_start_matches([' ', '\t']).len();
    }
    let plain: Vec<_> = edit.inserted.iter().map(|&kind| spelling(tokens, edit, kind)).collect();
    if !tokens.skips_blanks() {
        return Spelt { span, texts: plain };
    }
    let before =
        &tokens.text[edit.from.checked_sub(1).map_or(0, |last| tokens.lexemes[last].start)..span.start];
    let after = &tokens.text[span.end..tokens.lexemes[edit.to].end];
    let neat = neat(tokens, edit, openers, plain.clone(), [before, after]);
    let count = |text: &str| tokens.lex_piece(text).len();
    let apart = count(before) + plain.iter().map(|text| count(text)).sum::<usize>() + count(after);
    if count(&format!("{before}{}{after}", neat.concat())) == apart {
        return Spelt { span, texts: neat };
    }
    // Some of the tokens run together, as `-` and `-` make a comment.
    let mut texts: Vec<_> = plain.iter().map(|text| format!(" {text}")).collect();
    match texts.last_mut() {
        Some(last) => last.extend(after.starts_with(|next: char| !next.is_whitespace()).then_some(' ')),
        None => texts.push(String::from(" ")),
    }
    if before.is_empty() || before.ends_with(char::is_whitespace) {
        texts[0].remove(0);
    }
    Spelt { span, texts }
}

/// A line end brings the margin of the line that it breaks.
fn spelling(tokens: &TokenList<'_>, edit: &Edit, kind: usize) -> String {
    let is_break = tokens.spelling(kind) == "\n" && !tokens.is_blank(edit.to);
    format!("{}{}", tokens.spelling(kind), if is_break { margin_of_line(tokens, edit.from) } else { "" })
}

fn margin_of_line<'a>(tokens: &TokenList<'a>, position: usize) -> &'a str {
    let margin = tokens.line_start(position).and_then(|first| tokens.margin(first));
    margin.map_or("", |margin| &tokens.text[margin])
}

/// Sets keywords off by blanks, and gives one that closes a block of several lines a line of its own.
fn neat(
    tokens: &TokenList<'_>,
    edit: &Edit,
    openers: &[Option<usize>],
    mut texts: Vec<String>,
    [before, after]: [&str; 2],
) -> Vec<String> {
    let is_word = |text: &str| text.starts_with(char::is_alphanumeric);
    let replaces_word = edit.to > edit.from && is_word(tokens.text_of(edit.from));
    let line_end = if after.contains("\r\n") { "\r\n" } else { "\n" };
    let mut last = before.chars().next_back();
    for (nth, text) in texts.iter_mut().enumerate() {
        let opener = openers.get(nth).copied().flatten().filter(|&opener| {
            !before.ends_with(char::is_whitespace)
                && edit.from == edit.to
                && tokens.follows_line_end(edit.to)
                && tokens.line_end(opener) < edit.from
        });
        let touches = last.is_some_and(|last| !last.is_whitespace() && !"([{.".contains(last));
        match opener {
            _ if !is_word(text) || (nth == 0 && replaces_word) => {}
            Some(opener) => text.insert_str(0, &format!("{line_end}{}", margin_of_line(tokens, opener))),
            None if touches => text.insert(0, ' '),
            None => {}
        }
        last = text.chars().next_back();
    }
    let touches = after.starts_with(|next: char| !next.is_whitespace() && !")]},;:.".contains(next));
    if let Some(text) =
        texts.last_mut().filter(|text| touches && !replaces_word && is_word(text.trim_start()))
    {
        text.push(' ');
    }
    texts
}

fn rewritten(tokens: &TokenList<'_>, edit: &Edit, Rewrite { patches, .. }: &Rewrite) -> Spelt {
    let span = patches[0].span.start..patches[patches.len() - 1].span.end;
    let mut text = patched(tokens.text, span.clone(), patches);
    let has_tokens = edit.inserted.iter().any(|&kind| !tokens.vocabulary.is_layout(kind));
    let lexemes = if has_tokens { tokens.lex_piece(&text) } else { Vec::new() };
    let mut texts: Vec<_> = lexemes.iter().skip(1).rev().map(|lexeme| text.split_off(lexeme.start)).collect();
    texts.extend(Some(text).filter(|text| !text.is_empty()));
    texts.reverse();
    Spelt { span, texts }
}
