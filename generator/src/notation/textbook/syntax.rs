//! Collects a file's lines into alternatives and declarations.

use super::outline::{Head, Line, LineKind, Outline};
use super::spelling::{arrow_at, is_bar, is_blank, word_length};
use super::symbols::{Kind, Piece, Place, split};
use crate::base::source::Span;
use crate::diagnostics::general::{Limit, limit_passed};
use crate::diagnostics::textbook as mistake;
use crate::diagnostics::textbook::StrayLine;
use crate::grammar::Associativity;
use crate::{Diagnostic, Diagnostics, Limits};

#[derive(Default)]
pub struct File {
    /// Each rule's head, as often as it is written.
    pub heads: Vec<Head>,
    pub alternatives: Vec<Alternative>,
    pub starts: Vec<Piece>,
    pub tokens: Vec<Token>,
    pub skips: Vec<Piece>,
    pub greedy: Vec<Piece>,
    /// The lines of `%prefer`, strongest first.
    pub preferred: Vec<Vec<Piece>>,
    /// Loosest first.
    pub levels: Vec<Operators>,
    pub expects_conflicts: bool,
    pub has_bars: bool,
}

pub struct Alternative {
    /// A position in [`File::heads`].
    pub head: usize,
    pub pieces: Vec<Piece>,
    /// The arrow or bar before it.
    pub opener: Span,
}

impl Alternative {
    pub fn span(&self) -> Span {
        self.pieces.iter().map(|piece| piece.span).reduce(Span::to).unwrap_or(self.opener)
    }
}

/// A line such as `%left + -`.
pub struct Operators {
    pub associativity: Associativity,
    pub names: Vec<Piece>,
    pub span: Span,
}

pub struct Token {
    pub name: Piece,
    pub pattern: Option<Piece>,
}

impl File {
    /// `None` if a line could not be read, since what is missing would cause further errors.
    pub fn parse(outline: &Outline<'_>, limits: &Limits, diagnostics: &mut Diagnostics) -> Option<Self> {
        let mut parser = Parser {
            outline,
            file: Self::default(),
            rule_indent: None,
            pieces: 0,
            most_pieces: limits.symbols(),
            diagnostics,
        };
        let mut is_whole = true;
        for line in &outline.lines {
            if let Err(error) = parser.line(line) {
                parser.diagnostics.push(error);
                is_whole = false;
            }
            if let Some(excess) = parser.file.alternatives.get(limits.productions) {
                parser.diagnostics.push(limit_passed(Limit::Productions, limits.productions, excess.span()));
                return None;
            } else if parser.pieces > parser.most_pieces || (!is_whole && parser.diagnostics.is_full()) {
                return None;
            }
        }
        if is_whole && parser.file.heads.is_empty() {
            parser.diagnostics.push(mistake::no_rules());
            return None;
        }
        is_whole.then_some(parser.file)
    }
}

struct Parser<'a> {
    outline: &'a Outline<'a>,
    file: File,
    /// Of the rule that a line could continue.
    rule_indent: Option<usize>,
    /// How many symbols and bars have been read, and how many may be.
    pieces: usize,
    most_pieces: usize,
    diagnostics: &'a mut Diagnostics,
}

impl Parser<'_> {
    fn split(&mut self, span: Span, place: Place) -> Result<Vec<Piece>, Diagnostic> {
        let left = self.most_pieces.saturating_sub(self.pieces);
        let pieces = split(self.outline.text, span, place, &self.outline.vocabulary, left)?;
        self.pieces += pieces.len();
        match pieces.get(left) {
            Some(excess) => Err(limit_passed(Limit::Symbols, self.most_pieces, excess.span)),
            None => Ok(pieces),
        }
    }

    fn line(&mut self, line: &Line<'_>) -> Result<(), Diagnostic> {
        match &line.kind {
            LineKind::Directive(name) => {
                self.rule_indent = None;
                self.directive(name, line)
            }
            LineKind::Rule(head) => {
                self.rule_indent = Some(line.indent);
                self.file.heads.push(head.clone());
                self.open_alternative(Span::new(line.body.start - head.arrow.len(), line.body.start));
                self.alternatives(line.body)
            }
            LineKind::Other => self.continuation(line),
        }
    }

    fn open_alternative(&mut self, opener: Span) {
        let head = self.file.heads.len() - 1;
        self.file.alternatives.push(Alternative { head, pieces: Vec::new(), opener });
    }

    /// A line goes on with the rule above if it begins with a bar or an arrow, if it is indented
    /// further, or if the line before it ends with one of the two.
    fn continuation(&mut self, line: &Line<'_>) -> Result<(), Diagnostic> {
        let text = &self.outline.text[line.span.range()];
        let (Some(indent), Some(open)) = (self.rule_indent, self.file.alternatives.last()) else {
            return Err(stray_line(line.span, text));
        };
        let is_separator =
            |first: &char| is_bar(*first) || (*first == '/' && self.outline.vocabulary.compact);
        let bar = text.chars().next().filter(is_separator).map(char::len_utf8);
        let is_unfinished = open.pieces.is_empty();
        if let Some(length) = bar.or(arrow_at(text).map(str::len)) {
            let opener = Span::new(line.span.start, line.span.start + length);
            if is_unfinished {
                self.diagnostics.push(mistake::unwritten_empty_alternative(open.opener, opener));
            }
            self.open_alternative(opener);
            self.alternatives(Span::new(opener.end, line.span.end))
        } else if line.indent > indent || (is_unfinished && !line.follows_gap) {
            self.alternatives(line.span)
        } else {
            Err(stray_line(line.span, text))
        }
    }

    fn alternatives(&mut self, span: Span) -> Result<(), Diagnostic> {
        let arrow = self.file.heads.last().map(|head| head.arrow);
        for piece in self.split(span, Place::Alternatives)? {
            if piece.kind == Kind::Bar {
                self.file.has_bars = true;
                self.open_alternative(piece.span);
            } else if piece.kind == Kind::Bare && arrow == Some(&piece.text) {
                return Err(mistake::second_arrow(piece.span, &piece.text));
            } else if let Some(open) = self.file.alternatives.last_mut() {
                open.pieces.push(piece);
            }
        }
        Ok(())
    }

    fn directive(&mut self, name: &str, line: &Line<'_>) -> Result<(), Diagnostic> {
        let misuse = |span: Span| mistake::malformed_directive(span, name);
        let mut list = |place: Place, kinds: &[Kind]| {
            let pieces = self.split(line.body, place)?;
            match pieces.iter().find(|piece| !kinds.contains(&piece.kind)) {
                Some(wrong) => Err(misuse(wrong.span)),
                None if pieces.is_empty() != kinds.is_empty() => Err(misuse(line.span)),
                None => Ok(pieces),
            }
        };
        let mut terminals = || list(Place::SymbolList, &[Kind::Bare, Kind::Quoted]);
        let (associativity, names) = match name {
            "left" => (Associativity::Left, terminals()?),
            "right" => (Associativity::Right, terminals()?),
            "nonassoc" => (Associativity::None, terminals()?),
            "precedence" => (Associativity::Unspecified, terminals()?),
            "expect" => return self.expect(line).ok_or(misuse(line.span)),
            "greedy" => return terminals().map(|tokens| self.file.greedy.extend(tokens)),
            "prefer" => return terminals().map(|tokens| self.file.preferred.push(tokens)),
            "compact" | "actions" => return list(Place::Declaration, &[]).map(drop),
            "skip" => {
                return list(Place::Declaration, &[Kind::Regex]).map(|skips| self.file.skips.extend(skips));
            }
            "start" => {
                let starts = list(Place::Declaration, &[Kind::Rule, Kind::Bare]);
                return starts.map(|starts| self.file.starts.extend(starts));
            }
            "token" => {
                let pieces = list(Place::Declaration, &[Kind::Rule, Kind::Bare, Kind::Quoted, Kind::Regex])?;
                return self.tokens(pieces).map_err(misuse);
            }
            _ => return Err(mistake::unknown_directive(Span::new(line.span.start, line.body.start), name)),
        };
        self.file.levels.push(Operators { associativity, names, span: line.span });
        Ok(())
    }

    /// The count is yacc's, of the conflicts in its states. Only whether it is zero matters here.
    fn expect(&mut self, line: &Line<'_>) -> Option<()> {
        let count: usize = self.outline.text[line.body.range()].trim_matches(is_blank).parse().ok()?;
        self.file.expects_conflicts |= count > 0;
        Some(())
    }

    /// One name with a pattern, or several names. Anything else is likely a pattern without its `r""`.
    fn tokens(&mut self, mut names: Vec<Piece>) -> Result<(), Span> {
        if matches!(&names[..], [name, pattern] if name.kind != Kind::Regex && pattern.kind == Kind::Regex) {
            let pattern = names.pop();
            self.file.tokens.push(Token { name: names.remove(0), pattern });
            return Ok(());
        }
        let is_odd = |pair: &[Piece]| {
            pair[0].span.end == pair[1].span.start
                || (pair[0].kind, pair[1].kind) == (Kind::Bare, Kind::Quoted)
        };
        if names.iter().any(|name| name.kind == Kind::Regex) || names.windows(2).any(is_odd) {
            return Err(names[0].span.to(names[names.len() - 1].span));
        }
        self.file.tokens.extend(names.into_iter().map(|name| Token { name, pattern: None }));
        Ok(())
    }
}

fn stray_line(span: Span, line: &str) -> Diagnostic {
    let after_name = line[word_length(line)..].trim_start_matches(is_blank);
    let false_arrow =
        [":=", "=>", "⇒", "⟹", "←", "<-", ":", "="].into_iter().find(|arrow| after_name.starts_with(arrow));
    let seems = if ["pub ", "use ", "grammar"].iter().any(|word| line.starts_with(word)) {
        StrayLine::OtherNotation
    } else if after_name.starts_with(['?', 'â', '�']) {
        StrayLine::LostArrow
    } else if let Some(sign) = false_arrow {
        let start = span.end - after_name.len();
        StrayLine::FalseArrow(sign, Span::new(start, start + sign.len()))
    } else if line.char_indices().any(|(at, _)| arrow_at(&line[at..]).is_some()) {
        StrayLine::OddName
    } else {
        StrayLine::Prose
    };
    mistake::stray_line(span, seems)
}
