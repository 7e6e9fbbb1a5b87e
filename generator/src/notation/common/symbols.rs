//! Splits a line into symbols, bars, labels and patterns.

use super::outline::{DefinedNames, bracketed_names};
use super::spelling::{
    after_primes, arrow_at, closing_quote, hyphenated_ends, is_bar, is_blank, is_epsilon, is_in_word,
    normalised, run_length, stands_alone, word_length,
};
use crate::base::source::Span;
use crate::diagnostics::general::{Limit, limit_passed};
use crate::diagnostics::textbook as mistake;
use crate::{Diagnostic, Limits};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Piece {
    pub kind: Kind,
    /// A name, or what stands between the quotes or braces.
    pub text: String,
    pub span: Span,
    /// The name of a tree's accessor for the piece.
    pub label: Option<String>,
}

impl Piece {
    pub(crate) fn new(kind: Kind, text: String, span: Span) -> Self {
        Self { kind, text, span, label: None }
    }

    /// The one character that it matches, if it is no token's name.
    pub(crate) fn character(&self) -> Option<char> {
        self.text.parse().ok().filter(|_| matches!(self.kind, Kind::Bare | Kind::Quoted))
    }
}

impl DefinedNames {
    /// Whether `piece` has quotes that plain textbook notation would do without.
    pub(crate) fn needs_no_quotes(&self, piece: &Piece) -> bool {
        let is_word = || {
            piece.text.chars().all(|letter| letter.is_ascii_lowercase())
                && !self.rules.contains(&piece.text)
                && !self.tokens.contains(&piece.text)
                && piece.text != "epsilon"
        };
        let is_sign = |sign| stands_alone(sign) || "+-*/=:.!".contains(sign);
        piece.kind == Kind::Quoted && (is_word() || piece.character().is_some_and(is_sign))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    Rule,
    /// A terminal without quotes.
    Bare,
    Quoted,
    Empty,
    Bar,
    Label,
    /// `%prec`.
    Precedence,
    Regex,
    /// A set of characters. Its text is a class in the syntax of a regex.
    Class,
    /// A description in words of what is matched.
    Prose,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    Alternatives,
    /// After `%left` and the like, where a bar or a slash is a terminal.
    SymbolList,
    /// After `%token` or `%skip`, where names are new and patterns can stand.
    Declaration,
}

/// Splits the lines of one file, up to a limit on all their pieces.
pub(crate) struct Splitting<'a> {
    pub text: &'a str,
    pub defined: &'a DefinedNames,
    pieces: usize,
    most: usize,
}

impl<'a> Splitting<'a> {
    pub(crate) fn new(text: &'a str, defined: &'a DefinedNames, limits: &Limits) -> Self {
        Self { text, defined, pieces: 0, most: limits.symbols() }
    }

    pub(crate) fn is_exhausted(&self) -> bool {
        self.pieces > self.most
    }

    /// The pieces of `text[span]`.
    pub(crate) fn split(&mut self, mut span: Span, place: Place) -> Result<Vec<Piece>, Diagnostic> {
        let mut pieces = Vec::new();
        loop {
            span.start += run_length(&self.text[span.range()], is_blank);
            let Some(piece) = first_piece(self.text, span, place, self.defined).transpose()? else {
                return Ok(pieces);
            };
            self.pieces += 1;
            if self.is_exhausted() {
                return Err(limit_passed(Limit::Symbols, self.most, piece.span));
            }
            span.start = piece.span.end;
            pieces.push(piece);
        }
    }
}

/// The piece that `text[span]` begins with, unless that is empty.
pub(crate) fn first_piece(
    text: &str,
    span: Span,
    place: Place,
    defined: &DefinedNames,
) -> Option<Result<Piece, Diagnostic>> {
    let first = text[span.range()].chars().next()?;
    Some(Splitter { text: &text[..span.end], at: span.start, place, defined }.piece(first))
}

struct Splitter<'a> {
    text: &'a str,
    at: usize,
    place: Place,
    defined: &'a DefinedNames,
}

impl Splitter<'_> {
    fn rest(&self) -> &str {
        &self.text[self.at..]
    }

    fn span(&self, length: usize) -> Span {
        Span::new(self.at, self.at + length)
    }

    fn verbatim(&self, kind: Kind, length: usize) -> Piece {
        Piece::new(kind, self.rest()[..length].into(), self.span(length))
    }

    fn piece(&self, first: char) -> Result<Piece, Diagnostic> {
        let (rest, in_rule) = (self.rest(), self.place == Place::Alternatives);
        if first.is_control() {
            Err(mistake::control_character(self.span(first.len_utf8()), first))
        } else if self.place == Place::Declaration && (rest.starts_with("r\"") || rest.starts_with("r#")) {
            self.regex()
        } else if let Some(closer) = closing_quote(first) {
            self.quoted(closer)
        } else if in_rule && first == '{' && self.defined.actions {
            self.label()
        } else if let Some(piece) = self.keyword().or_else(|| self.bracketed(0)) {
            Ok(piece)
        } else if self.defined.compact && self.place != Place::Declaration {
            Ok(self.compact(first))
        } else if is_in_word(first) {
            Ok(self.word())
        } else {
            Ok(self.punctuation(first))
        }
    }

    fn keyword(&self) -> Option<Piece> {
        let rest = self.rest().strip_prefix('%')?;
        match &rest[..word_length(rest)] {
            "prec" => Some(self.verbatim(Kind::Precedence, "%prec".len())),
            "empty" => Some(self.verbatim(Kind::Empty, "%empty".len())),
            _ => None,
        }
    }

    /// A `<name>` that has a rule, `offset` bytes ahead.
    fn bracketed(&self, offset: usize) -> Option<Piece> {
        let text = Some(&self.rest()[offset..]).filter(|text| text.starts_with(['<', '⟨']))?;
        let DefinedNames { rules, bare_rules, tokens, .. } = self.defined;
        let opened = &text[text.chars().next()?.len_utf8()..];
        let inside = opened.trim_start_matches(is_blank);
        let beyond = inside[self.defined.reach(inside)..].trim_start_matches(is_blank);
        // In `id < T >`, the brackets are terminals.
        let is_tight = inside.len() == opened.len();
        let brackets_are_usual = bare_rules.is_empty();
        let known = bracketed_names(text, text.len() - beyond.len()).filter(|(name, _)| {
            let is_rule = rules.contains(name) && (is_tight || !bare_rules.contains(name));
            is_rule || (brackets_are_usual && is_tight && tokens.contains(name))
        });
        let (name, length) = known.last()?;
        let kind = if rules.contains(&name) { Kind::Rule } else { Kind::Bare };
        Some(Piece::new(kind, name, self.span(length)))
    }

    fn named(&self, length: usize) -> Piece {
        let text = normalised(&self.rest()[..length]);
        let kind = if self.defined.bare_rules.contains(&text) {
            Kind::Rule
        } else if is_epsilon(&text) && !self.defined.tokens.contains(&text) {
            Kind::Empty
        } else {
            Kind::Bare
        };
        Piece::new(kind, text, self.span(length))
    }

    /// The word that comes next. A hyphen joins words only where that gives a declared name, since `E-T` is a
    /// difference.
    fn word(&self) -> Piece {
        let rest = self.rest();
        let joined = hyphenated_ends(rest).skip(1).take_while(|&end| end <= self.defined.reach(rest));
        let declared = joined.filter(|&end| self.defined.declares(&normalised(&rest[..end])));
        self.named(declared.last().unwrap_or_else(|| word_length(rest)))
    }

    fn compact(&self, first: char) -> Piece {
        let rest = self.rest();
        let ends = rest.char_indices().map(|(at, character)| at + character.len_utf8());
        let epsilon = if rest.starts_with("epsilon") { "epsilon".len() } else { 0 };
        let reach = self.defined.reach(rest).max(epsilon);
        let candidates = ends.take_while(|&end| end <= reach);
        let whole = candidates.filter(|&end| after_primes(rest, end) == end || !is_in_word(first));
        let declared = whole.filter(|&end| {
            let name = normalised(&rest[..end]);
            self.defined.declares(&name) || is_epsilon(&name)
        });
        let separates = self.place == Place::Alternatives && (first == '/' || is_bar(first));
        match declared.last() {
            Some(end) => self.named(end),
            None if separates => self.verbatim(Kind::Bar, first.len_utf8()),
            None if is_in_word(first) => self.named(after_primes(rest, first.len_utf8())),
            None => self.verbatim(Kind::Bare, arrow_at(rest).map_or(first.len_utf8(), str::len)),
        }
    }

    fn punctuation(&self, first: char) -> Piece {
        const OPERATORS_WITH_BARS: [&str; 5] = ["||=", "<|>", "|=", "|>", "<|"];
        let (rest, in_rule) = (self.rest(), self.place == Place::Alternatives);
        let stands_apart = |operator: &&str| {
            let after = rest.strip_prefix(*operator);
            self.text[..self.at].ends_with(is_blank)
                && after.is_some_and(|after| after.is_empty() || after.starts_with(is_blank))
        };
        if let Some(operator) = OPERATORS_WITH_BARS.into_iter().find(stands_apart) {
            return self.verbatim(Kind::Bare, operator.len());
        } else if rest.starts_with("||") {
            return self.verbatim(Kind::Bare, 2);
        } else if in_rule && is_bar(first) {
            return self.verbatim(Kind::Bar, first.len_utf8());
        } else if stands_alone(first) {
            return self.verbatim(Kind::Bare, first.len_utf8());
        }
        let ends_run = |&(at, next): &(usize, char)| {
            is_blank(next)
                || next.is_control()
                || is_in_word(next)
                || stands_alone(next)
                || closing_quote(next).is_some()
                || (in_rule && is_bar(next))
                || self.bracketed(at).is_some()
        };
        self.verbatim(Kind::Bare, rest.char_indices().skip(1).find(ends_run).map_or(rest.len(), |(at, _)| at))
    }

    fn quoted(&self, closer: char) -> Result<Piece, Diagnostic> {
        let rest = self.rest();
        let (mut text, mut characters) = (String::new(), rest.chars());
        characters.next();
        while let Some(character) = characters.next() {
            if character == closer {
                let kind = if text.is_empty() { Kind::Empty } else { Kind::Quoted };
                return Ok(Piece::new(kind, text, self.span(rest.len() - characters.as_str().len())));
            }
            match escape(characters.as_str()).filter(|_| character == '\\') {
                Some((meant, after)) => {
                    text.push(meant);
                    characters = after.chars();
                }
                None => text.push(character),
            }
        }
        Err(mistake::unclosed_quote(self.span(rest.len()), closer))
    }

    fn regex(&self) -> Result<Piece, Diagnostic> {
        let rest = self.rest();
        let after_hashes = rest[1..].trim_start_matches('#');
        let closer = format!("\"{}", &rest[1..rest.len() - after_hashes.len()]);
        let inside = after_hashes.strip_prefix('"').and_then(|inside| inside.split_once(&closer));
        let (text, after) = inside.ok_or_else(|| mistake::unclosed_pattern(self.span(rest.len())))?;
        Ok(Piece::new(Kind::Regex, text.into(), self.span(rest.len() - after.len())))
    }

    /// The action label that comes next. Braces nest, unless they are quoted as in `{print('}')}`.
    fn label(&self) -> Result<Piece, Diagnostic> {
        let (rest, mut depth) = (self.rest(), 0);
        for (at, brace) in rest.match_indices(['{', '}']) {
            let is_quoted = ['\'', '"']
                .iter()
                .any(|&quote| rest[..at].ends_with(quote) && rest[at + 1..].starts_with(quote));
            if !is_quoted {
                depth += if brace == "{" { 1 } else { -1 };
            }
            if depth == 0 {
                let text = rest[1..at].trim_matches(is_blank).into();
                return Ok(Piece::new(Kind::Label, text, self.span(at + 1)));
            }
        }
        Err(mistake::unclosed_label(self.span(1)))
    }
}

/// The character that the text after a backslash stands for, and the text after that.
pub(crate) fn escape(text: &str) -> Option<(char, &str)> {
    let meant = match text.chars().next()? {
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        same @ ('\\' | '"' | '\'') => same,
        _ => {
            let inside = text.strip_prefix("u{")?;
            let after = inside.trim_start_matches(|digit: char| digit.is_ascii_hexdigit());
            let code = u32::from_str_radix(&inside[..inside.len() - after.len()], 16).ok()?;
            return Some((char::from_u32(code)?, after.strip_prefix('}')?));
        }
    };
    Some((meant, &text[1..]))
}
