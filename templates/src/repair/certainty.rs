//! Whether a repair is clearly what was meant, or only a way to go on.
//!
//! Getting furthest finds where a slip is, but in `f(a b)` a `,` and a `+` get equally far. Such an edit is a *rival*.
//! A name, a number or an operator is never sure, whether it is put in or taken out.

use super::choice::{Choice, Ground};
use super::edits::{Edit, ends_a_neighbour};
use super::search::single_edits;
use super::token_list::{Category, LONGEST_LINE, TokenList};
use super::trial::Trial;
use crate::alloc::vec::Vec;
use crate::lexer::lexeme::END;

/// After so many tokens on its line, another error counts as a slip of its own and not as a sign of a wrong repair.
const CLEAR_RUN: usize = 8;

/// Whether `edit`, which is one of `choice`, is advice. `opener` is the position of the first opener that it closes.
pub fn is_certain(trial: &mut Trial<'_>, choice: &Choice, edit: &Edit, opener: Option<usize>) -> bool {
    let tokens = trial.tokens;
    if choice.ground == Ground::Doubtful || !is_borne_out(trial, choice, edit) {
        return false;
    } else if choice.edits.len() > 1 {
        return true;
    }
    let mut judge = Judge { reach: trial.reach(edit), trial, tokens, edit };
    let closes =
        edit.from == edit.to && edit.inserted.first().is_some_and(|&kind| tokens.vocabulary.closes(kind));
    let is_sure = match (choice.ground, edit.to - edit.from, &edit.inserted[..]) {
        (Ground::Known, ..) if !closes => return true,
        (Ground::Known, ..) => opener.is_some_and(|opener| judge.has_one_place(opener)),
        _ if closes => opener.is_some_and(|opener| judge.is_sure_closing(opener)),
        (_, 0, &[kind]) => judge.is_sure_insertion(kind),
        (_, 1, []) => judge.is_sure_removal(),
        (_, 1, &[kind]) => judge.is_sure_replacement(kind),
        _ => false,
    };
    is_sure && !judge.trial.is_spent()
}

/// Whether the input parses after `edit`, up to an error that is probably not its doing.
fn is_borne_out(trial: &Trial<'_>, choice: &Choice, edit: &Edit) -> bool {
    let (tokens, noticed) = (trial.tokens, trial.noticed);
    if choice.reach == trial.horizon() || choice.is_among_many() {
        return true;
    }
    let stop = tokens.found(choice.reach);
    let adds_structure = choice.ground == Ground::Searched
        && edit.inserted.iter().any(|&kind| tokens.category(kind) != Category::Separator);
    let is_unbalanced =
        (adds_structure || edit.changes_nesting(tokens)) && (stop == END || tokens.vocabulary.closes(stop));
    // Moving the wrong line puts later ones out of line.
    let is_out_of_line = edit.moves_line(tokens) && tokens.is_at_margin(choice.reach);
    let run = if edit.moves_line(tokens) {
        tokens.line_end(edit.to.max(noticed)) + 1
    } else {
        tokens.line_end(noticed).min(noticed + CLEAR_RUN)
    };
    !is_unbalanced && !is_out_of_line && choice.reach >= run.max(edit.to + 1)
}

struct Judge<'j, 'a> {
    trial: &'j mut Trial<'a>,
    tokens: &'a TokenList<'a>,
    edit: &'j Edit,
    /// How far a rival has to get.
    reach: usize,
}

/// A bracket within the one that an edit closes.
struct Nested {
    /// Whether closing it before an operator would only put brackets around one operand.
    is_idle: bool,
    kind: usize,
}

impl Judge<'_, '_> {
    /// Whether some other edit of one token, for which `counts` holds, gets as far.
    fn has_rival(&mut self, counts: &dyn Fn(&Edit) -> bool) -> bool {
        let Self { trial, edit, reach, .. } = self;
        single_edits(trial)
            .iter()
            .any(|other| other != *edit && counts(other) && trial.reach(other) >= *reach)
    }

    fn is_sure_insertion(&mut self, kind: usize) -> bool {
        let (tokens, at) = (self.tokens, self.edit.from);
        let inserts = |other: &Edit| other.from == other.to;
        // `2x` or `007` is one word to its writer.
        let splits_word =
            tokens.is_glued(at) && [at - 1, at].iter().all(|&at| tokens.category_at(at) == Category::Pattern);
        match tokens.category(kind) {
            _ if splits_word || tokens.vocabulary.is_layout(kind) => false,
            Category::Pattern | Category::Closer => false,
            // The parser was content with the tokens in between, so one of those may be the stray one.
            _ if at != self.trial.noticed => !self.has_rival(&|_| true),
            Category::Opener => !self.has_rival(&|other| other.inserted.is_empty() || inserts(other)),
            _ if self.trial.expected(at).len() == 1 => true,
            Category::Separator if tokens.follows_line_end(at) && !tokens.is_indented_further(at) => {
                let separates = |other: &Edit| {
                    inserts(other) && tokens.category(other.inserted[0]) == Category::Separator
                };
                ends_a_neighbour(tokens, at, kind)
                    || !self.has_rival(&|other| other.from == at && separates(other))
            }
            Category::Separator => !self.has_rival(&inserts),
            _ => {
                !tokens.vocabulary.operators.contains(kind)
                    && !self.has_rival(&inserts)
                    && !self.could_be_call()
            }
        }
    }

    /// As `print x` is `print(x)` rather than `print = x`.
    fn could_be_call(&mut self) -> bool {
        let (tokens, at) = (self.tokens, self.edit.from);
        let (Some(open), Some(close)) = (tokens.kind_spelt("("), tokens.kind_spelt(")")) else {
            return false;
        };
        let line_end = tokens.line_end(at);
        let end = (at..line_end).find(|&at| tokens.written(at) == ";").unwrap_or(line_end);
        let call = [Edit::new(at..at, &[open]), Edit::new(end..end, &[close])];
        !tokens.follows_line_end(at) && self.trial.reach_of_all(&call) >= self.reach
    }

    fn is_sure_removal(&mut self) -> bool {
        let (tokens, at) = (self.tokens, self.edit.from);
        let (ends_line, next) = (tokens.follows_line_end(at + 1), tokens.category_at(at + 1));
        let follows_whole =
            at > 0 && !matches!(tokens.category_at(at - 1), Category::Operator | Category::Opener);
        let is_doubled = tokens.is_doubled(at) && tokens.margin(at).is_none();
        match (tokens.written(at), tokens.category_at(at)) {
            // With a blank between two separators, an item may be missing.
            ("," | ";", _) if is_doubled => tokens.is_glued(at),
            ("," | ";", _) if (follows_whole && next == Category::Closer) => true,
            ("," | ";" | ":", _) if follows_whole && ends_line && at == self.trial.noticed => true,
            (",", _) => follows_whole && next == Category::Keyword && at + 1 == self.trial.noticed,
            (";", _) if ends_line || next == Category::Keyword => {
                follows_whole && !self.has_rival(&|other| other.from == other.to)
            }
            // In `a + f(b)) * c` it is the opener that is missing.
            (_, Category::Closer) => is_doubled && (ends_line || next != Category::Operator),
            (_, Category::Keyword) => is_doubled,
            _ => false,
        }
    }

    /// Only a closer of the wrong shape is sure, and only if the opener is not the one that is wrong.
    fn is_sure_replacement(&mut self, kind: usize) -> bool {
        let tokens = self.tokens;
        tokens.category(kind) == Category::Closer
            && matches!(tokens.written(self.edit.from), ")" | "]" | "}")
            && !self.has_rival(&|other| other.changes_nesting(tokens))
    }

    /// Whether the closers that the search has found belong where it put them.
    fn is_sure_closing(&mut self, opener: usize) -> bool {
        let (tokens, edit) = (self.tokens, self.edit);
        let only_closes =
            edit.inserted.iter().all(|&kind| tokens.vocabulary.closes(kind) || tokens.spelling(kind) == ";");
        // The indentation would have shown where a block of several lines ends.
        let is_on_one_line = tokens.line_end(opener) >= edit.from;
        only_closes
            && (is_on_one_line || tokens.category_at(edit.to) == Category::Closer)
            && self.has_one_place(opener)
    }

    /// A bracket with nothing in it may as well be stray, unless it is a call at the end of something.
    fn has_one_place(&mut self, opener: usize) -> bool {
        let (tokens, at) = (self.tokens, self.edit.from);
        let ends = tokens.follows_line_end(at) || matches!(tokens.written(at), ";" | ":" | "{");
        (opener + 1 < at || (ends && tokens.follows_operand(opener))) && !self.could_close_earlier(opener)
    }

    /// Whether the first closer could stand earlier, and mean something else: `(a + b) * c` beside
    /// `(a + b * c)`, or `f(g(a), b)` beside `f(g(a, b))`.
    fn could_close_earlier(&mut self, opener: usize) -> bool {
        let (tokens, edit) = (self.tokens, self.edit);
        let nested = |at: usize| Nested {
            is_idle: tokens.written(at) == "(" && !tokens.follows_operand(at),
            kind: tokens.kind(at),
        };
        // At the end of a line, the indentation has ruled out the lines before.
        let line = tokens.line_start(edit.from - 1).filter(|_| tokens.follows_line_end(edit.from));
        let line = line.unwrap_or(edit.from.saturating_sub(LONGEST_LINE));
        let mut open = Vec::from([nested(opener)]);
        for at in line.max(opener + 1)..edit.from {
            let (depth, kind) = (open.len(), tokens.kind(at));
            let Some(inner) = open.last_mut() else { break };
            let is_like_outer = depth > 1 && inner.kind == tokens.kind(opener);
            // `f(g(x).y` may be `f(g(x)).y`, and `a[i.y` may be `a[i].y`. A number or a string is seldom indexed.
            let goes_on_chain = tokens.category_at(at - 1) == Category::Closer
                || (tokens.spelling(inner.kind) == "[" && tokens.follows_operand(at))
                || tokens
                    .written(at - 1)
                    .starts_with(|first: char| first.is_numeric() || "\"'".contains(first));
            let is_other_meaning = match (tokens.category(kind), tokens.written(at)) {
                (Category::Opener, _) | (_, "." | ":") => goes_on_chain,
                (Category::Separator, _) => is_like_outer,
                (Category::Keyword, _) if !tokens.vocabulary.operators.contains(kind) => {
                    tokens.category(inner.kind) == Category::Opener
                        && (is_like_outer || tokens.margin(at).is_some())
                }
                _ => {
                    tokens.vocabulary.operators.contains(kind)
                        && at > opener + 1
                        && !core::mem::take(&mut inner.is_idle)
                }
            };
            match tokens.category(kind) {
                Category::Opener => open.push(nested(at)),
                Category::Closer => open.truncate((depth - 1).max(1)),
                _ => {}
            }
            let (first, rest) = edit.inserted.split_at(1);
            let moved = [Edit::new(at..at, first), Edit::new(edit.from..edit.to, rest)];
            if is_other_meaning && self.trial.reach_of_all(&moved) >= self.reach {
                return true;
            }
        }
        false
    }
}
