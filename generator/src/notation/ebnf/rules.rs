//! Tokens to rules, by recursive descent.

use super::braces::Count;
use super::constructs::{Constructs, Sequence};
use super::style::Style;
use super::tokens::{Sort, Token};
use crate::base::source::Span;
use crate::diagnostics::ebnf::Guess;
use crate::diagnostics::general::{Limit, limit_passed};
use crate::diagnostics::{ebnf as mistake, textbook};
use crate::notation::common::charset;
use crate::notation::common::head::Head;
use crate::notation::common::spelling::{is_blank, is_blank_in_line};
use crate::notation::common::symbols::{Kind, Piece};
use crate::{Diagnostic, Diagnostics, Limits};

/// The most errors that are reported. More would mostly repeat one misunderstanding.
const MOST_ERRORS: usize = 10;

type Parsed<T> = Result<T, Diagnostic>;

/// Adds the rules to the file of `constructs`, and returns the places that another dialect would read in another way.
pub(crate) fn parse<'f>(
    text: &str,
    tokens: &[Token<'_>],
    style: Style,
    constructs: Constructs<'f>,
    limits: &Limits,
    diagnostics: &'f mut Diagnostics,
) -> Vec<(Guess, Span)> {
    let mut parser = Parser {
        text,
        tokens,
        style,
        position: 0,
        constructs,
        limits,
        copies: 0,
        variants: Vec::new(),
        doubt: None,
        guesses: Vec::new(),
        diagnostics,
    };
    let mut errors = 0;
    while let Some(token) = parser.peek().filter(|_| errors < MOST_ERRORS) {
        let outcome = match &token.sort {
            Sort::Head(head) => parser.rule(head),
            Sort::Mistake(mistake) => Err((**mistake).clone()),
            _ => Err(mistake::unexpected(token.span, "a rule")),
        };
        if let Err(error) = outcome {
            errors += 1;
            parser.diagnostics.push(error);
            parser.position += tokens[parser.position..]
                .iter()
                .take_while(|token| !matches!(token.sort, Sort::Head(_)))
                .count();
        }
        if let Some(excess) = parser.constructs.file.alternatives.get(limits.productions) {
            parser.diagnostics.push(limit_passed(Limit::Productions, limits.productions, excess.span));
            errors = MOST_ERRORS;
        }
    }
    let Parser { doubt, guesses, constructs, diagnostics, .. } = parser;
    doubt.into_iter().for_each(|warning| diagnostics.push(warning));
    constructs.file.is_whole &= errors == 0;
    guesses
}

struct Parser<'a, 'f> {
    text: &'a str,
    tokens: &'a [Token<'a>],
    style: Style,
    position: usize,
    constructs: Constructs<'f>,
    limits: &'a Limits,
    /// How many symbols counts have made.
    copies: usize,
    /// The names that `%as` has given in the rule that is being read, each after the position of its alternative.
    variants: Vec<(usize, &'a str)>,
    /// The first sign that was probably meant as a terminal.
    doubt: Option<Diagnostic>,
    guesses: Vec<(Guess, Span)>,
    diagnostics: &'f mut Diagnostics,
}

impl<'a> Parser<'a, '_> {
    fn peek(&self) -> Option<&'a Token<'a>> {
        self.tokens.get(self.position)
    }

    fn last_span(&self) -> Span {
        self.tokens[self.position - 1].span
    }

    fn sign(&self, ahead: usize) -> Option<char> {
        match &self.tokens.get(self.position + ahead)?.sort {
            Sort::Sign(sign) => Some(*sign),
            Sort::Piece(piece) if piece.kind == Kind::Bar => Some('|'),
            _ => None,
        }
    }

    fn eat(&mut self, sign: char) -> bool {
        let is_there = self.sign(0) == Some(sign);
        self.position += usize::from(is_there);
        is_there
    }

    /// Whether the token that is `ahead` tokens on belongs to the alternative that is being read.
    fn goes_on(&self, ahead: usize) -> bool {
        let ends_it = |token: &Token<'_>| matches!(token.sort, Sort::Head(_) | Sort::Variant(_));
        !self.tokens.get(self.position + ahead).is_none_or(ends_it)
            && !matches!(self.sign(ahead), Some('|' | '.' | ')' | ']' | '}'))
    }

    fn bare(&self, span: Span) -> Diagnostic {
        mistake::bare_punctuation(span, &self.text[span.range()])
    }

    fn rule(&mut self, head: &Head) -> Parsed<()> {
        self.position += 1;
        let position = self.constructs.file.heads.len();
        self.constructs.file.heads.push(head.clone());
        self.variants.clear();
        let choices = self.choices(0)?;
        let first = self.constructs.file.alternatives.len();
        self.constructs.add_alternatives(position, choices);
        for &(nth, name) in &self.variants {
            self.constructs.file.alternatives[first + nth].variant = Some(name.into());
        }
        let end = self.eat('.').then(|| self.last_span());
        match self.peek().filter(|next| !matches!(next.sort, Sort::Head(_) | Sort::Mistake(_))) {
            // What follows an end on its line shows that it was meant as a terminal.
            Some(next) => match end {
                Some(end) if self.text[end.end..next.span.start].contains('\n') && self.sign(0).is_none() => {
                    Ok(())
                }
                _ => Err(self.bare(end.unwrap_or(next.span))),
            },
            None => Ok(()),
        }
    }

    fn choices(&mut self, depth: usize) -> Parsed<Vec<Sequence>> {
        if depth > self.limits.nesting {
            return Err(limit_passed(Limit::Nesting, self.limits.nesting, self.last_span()));
        }
        // A bar before the first alternative is often only for looks, but it makes an empty one.
        let is_on_own_line = |bar: &Token<'_>| self.text[self.last_span().end..bar.span.start].contains('\n');
        if let Some(bar) = self.peek().filter(|bar| self.sign(0) == Some('|') && is_on_own_line(bar)) {
            self.diagnostics.push(textbook::unwritten_empty_alternative(self.last_span(), bar.span));
        }
        let mut choices = vec![self.alternative(0, depth)?];
        while self.eat('|') {
            let count = choices.len();
            match (self.sign(0), self.sign(1), choices.last_mut()) {
                (Some('…'), Some('|'), Some(first)) => {
                    self.position += 2;
                    let last = self.alternative(count - 1, depth)?;
                    *first = self.range(first, &last)?;
                }
                _ => choices.push(self.alternative(count, depth)?),
            }
        }
        Ok(choices)
    }

    /// The `nth` of some choices, with its `%as`. A `%prec` may stand on either side of that.
    fn alternative(&mut self, nth: usize, depth: usize) -> Parsed<Sequence> {
        let mut sequence = self.sequence(depth)?;
        let Some(&Token { sort: Sort::Variant(name), span }) = self.peek() else { return Ok(sequence) };
        self.position += 1;
        let rest = self.sequence(depth)?.pieces;
        let is_last = matches!(&rest[..], [] | [Piece { kind: Kind::Precedence, .. }, _])
            && !matches!(self.peek(), Some(Token { sort: Sort::Variant(_), .. }));
        if depth > 0 || !is_last {
            return Err(textbook::malformed_directive(span, "as"));
        }
        self.variants.push((nth, name));
        sequence.pieces.extend(rest);
        Ok(sequence)
    }

    fn sequence(&mut self, depth: usize) -> Parsed<Sequence> {
        let mut sequence = Sequence { pieces: Vec::new(), span: self.last_span() };
        let start = self.position;
        while self.goes_on(0) {
            let term = self.labelled(depth)?;
            sequence.pieces.extend(term.pieces);
            sequence.span = self.tokens[start].span.to(term.span);
            if self.eat(',') && !self.goes_on(0) {
                return Err(self.bare(self.last_span()));
            }
        }
        Ok(sequence)
    }

    fn labelled(&mut self, depth: usize) -> Parsed<Sequence> {
        let Some(Sort::Label(label)) = self.peek().map(|token| &token.sort) else { return self.term(depth) };
        self.position += 1;
        let mut term = self.term(depth)?;
        term.pieces.iter_mut().for_each(|piece| _ = piece.label.get_or_insert_with(|| (*label).into()));
        Ok(term)
    }

    /// A factor, or a range or an exception of two.
    fn term(&mut self, depth: usize) -> Parsed<Sequence> {
        let mut term = self.counted(depth)?;
        for nesting in depth.. {
            let Some(sign @ ('…' | '-')) = self.sign(0) else { break };
            self.position += 1;
            let sign_span = self.last_span();
            if !self.goes_on(0) || nesting > self.limits.nesting {
                return Err(if sign == '-' {
                    self.bare(self.last_span())
                } else {
                    mistake::bad_characters(self.last_span())
                });
            }
            let other = self.factor(depth)?;
            if sign == '-' {
                self.doubt_minus(&term, sign_span, &other);
            }
            term = match self.range(&term, &other) {
                Err(_) if sign == '-' => {
                    let exception = self.constructs.exception(term, other);
                    Sequence { span: exception.span, pieces: vec![exception] }
                }
                range => range?,
            };
        }
        Ok(term)
    }

    /// Warns of a `-` between two characters, unless it plainly makes a range: they are digits or quoted, and
    /// in order.
    fn doubt_minus(&mut self, left: &Sequence, sign: Span, right: &Sequence) {
        let (Some(first), Some(last)) = (left.character(), right.character()) else { return };
        let is_bare_letter = |end: &Sequence| end.pieces[0].kind == Kind::Bare && !first.is_ascii_digit();
        let meaning = match first < last {
            true if is_bare_letter(left) || is_bare_letter(right) => "makes a range of characters",
            true => return,
            false => "makes no range, since the higher character comes first",
        };
        self.doubt.get_or_insert_with(|| mistake::sign_like_terminal(sign, "-", meaning));
    }

    /// The characters from one to another. Its ends are literals, so `%ignore-case` reaches it.
    fn range(&self, first: &Sequence, last: &Sequence) -> Parsed<Sequence> {
        let span = first.span.to(last.span);
        let ends = first.character().zip(last.character()).filter(|(first, last)| first < last);
        let (first, last) = ends.ok_or_else(|| mistake::bad_characters(span))?;
        let exact = charset::between(first, last);
        let set = if self.constructs.file.ignores_case { charset::in_any_case(&exact) } else { exact };
        Ok(alone(Piece::new(Kind::Class, charset::spelt(&set), span)))
    }

    /// ISO's `3 * x`.
    fn counted(&mut self, depth: usize) -> Parsed<Sequence> {
        let count = self.peek().and_then(|token| match &token.sort {
            Sort::Piece(piece) if piece.kind == Kind::Bare => {
                Some((piece.text.parse::<usize>().ok()?, piece.span))
            }
            _ => None,
        });
        let Some((count, span)) = count.filter(|_| self.sign(1) == Some('*') && self.goes_on(2)) else {
            return self.factor(depth);
        };
        if !self.text[span.end..].starts_with(is_blank) {
            let reading = self.style.has_count_before_star(count);
            let guess = if reading.meaning { Guess::CountBeforeStar } else { Guess::StarredNumber };
            self.guesses
                .extend(reading.is_guess.then_some((guess, span.to(self.tokens[self.position + 1].span))));
            if !reading.meaning {
                return self.factor(depth);
            }
        }
        self.position += 2;
        let factor = self.factor(depth)?;
        Ok(Sequence { pieces: self.copied(&factor.pieces, count, span)?, span: span.to(factor.span) })
    }

    fn copied(&mut self, pieces: &[Piece], count: usize, span: Span) -> Parsed<Vec<Piece>> {
        self.copies = self.copies.saturating_add(count.saturating_mul(pieces.len().max(1)));
        if self.copies > self.limits.symbols() {
            return Err(limit_passed(Limit::Symbols, self.limits.symbols(), span));
        }
        Ok(vec![pieces; count].concat())
    }

    /// `x{2,4}` is `x x` and up to two more, and `x{2,}` is `x x+`.
    fn repeated(
        &mut self,
        choices: Vec<Sequence>,
        Count { least, most }: Count,
        span: Span,
    ) -> Parsed<Sequence> {
        let once = Sequence { pieces: self.constructs.group(choices, span), span };
        let (required, rest) = match most {
            Some(most) if most < least => return Err(mistake::backwards_count(self.last_span())),
            Some(most) => (least, (most > least).then(|| self.constructs.up_to(most - least, once.clone()))),
            None if least == 0 => (0, Some(self.constructs.any_number(vec![once.clone()], span))),
            None => (least - 1, Some(self.constructs.at_least_one(vec![once.clone()], span))),
        };
        let mut pieces = self.copied(&once.pieces, required, self.last_span())?;
        pieces.extend(rest);
        Ok(Sequence { pieces, span })
    }

    /// A symbol or brackets, with the signs after it.
    fn factor(&mut self, depth: usize) -> Parsed<Sequence> {
        let Some(first) = self.peek().filter(|_| self.goes_on(0)) else {
            return Err(mistake::unexpected(self.last_span(), "a symbol after this"));
        };
        self.position += 1;
        let (mut choices, mut sign) = match &first.sort {
            Sort::Piece(piece) => (vec![alone(piece.clone())], None),
            Sort::Unknown(piece) => {
                self.diagnostics.push(textbook::name_without_rule(piece.span, &piece.text, None));
                (vec![alone(piece.clone())], None)
            }
            Sort::Sign('(') => (self.within(first.span, "(", ')', depth)?, None),
            Sort::Sign('[') => (self.within(first.span, "[", ']', depth)?, Some('?')),
            Sort::Sign('{') => {
                let choices = self.within(first.span, "{", '}', depth)?;
                // ISO's `{ x }-` takes the empty sequence out.
                let is_filled =
                    self.eat('+') || ((!self.goes_on(1) || self.sign(1) == Some(',')) && self.eat('-'));
                (choices, Some(if is_filled { '+' } else { '*' }))
            }
            Sort::Sign('…') => return Err(mistake::bad_characters(first.span)),
            Sort::Mistake(mistake) => return Err((**mistake).clone()),
            _ => return Err(self.bare(first.span)),
        };
        if let (Sort::Sign('('), [only]) = (&first.sort, &choices[..])
            && matches!(&only.pieces[..], [piece] if piece.kind == Kind::Rule && self.text[piece.span.range()] == piece.text && !piece.text.contains(' '))
            && !matches!(
                self.peek().map(|next| &next.sort),
                Some(Sort::Count(_) | Sort::Sign('*' | '+' | '?'))
            )
        {
            self.doubt.get_or_insert_with(|| mistake::sign_like_terminal(first.span, "(", "begins a group"));
        }
        for nesting in depth.. {
            if let (None, Some(&Sort::Count(count))) = (sign, self.peek().map(|token| &token.sort)) {
                self.position += 1;
                choices = vec![self.repeated(choices, count, first.span.to(self.last_span()))?];
                continue;
            }
            let Some(next) = sign.take().or_else(|| self.postfix()) else { break };
            let span = first.span.to(self.last_span());
            choices = vec![alone(match next {
                _ if nesting > self.limits.nesting => {
                    return Err(limit_passed(Limit::Nesting, self.limits.nesting, span));
                }
                '?' => self.constructs.option(choices, span),
                '+' => self.constructs.at_least_one(choices, span),
                _ => self.constructs.any_number(choices, span),
            })];
        }
        let span = first.span.to(self.last_span());
        Ok(Sequence { pieces: self.constructs.group(choices, span), span })
    }

    fn postfix(&mut self) -> Option<char> {
        let sign = self.sign(0).filter(|sign| matches!(sign, '*' | '+' | '?'))?;
        let (before, span) = (self.last_span(), self.peek()?.span);
        self.position += 1;
        let is_infix = before.end < span.start
            && self.goes_on(0)
            && self
                .peek()
                .is_some_and(|next| self.text[span.end..next.span.start].chars().all(is_blank_in_line));
        if is_infix && sign != '?' {
            self.doubt.get_or_insert_with(|| {
                mistake::sign_like_terminal(span, &sign.to_string(), "repeats what comes before it")
            });
        }
        Some(sign)
    }

    fn within(&mut self, span: Span, opener: &str, closer: char, depth: usize) -> Parsed<Vec<Sequence>> {
        let choices = self.choices(depth + 1)?;
        if self.sign(0) == Some('.')
            && self.tokens.get(self.position + 1).is_some_and(|next| !matches!(next.sort, Sort::Head(_)))
        {
            Err(self.bare(self.tokens[self.position].span))
        } else if !self.eat(closer) {
            Err(mistake::unclosed(span, opener, &closer.to_string()))
        } else if matches!(&choices[..], [only] if only.pieces.is_empty()) {
            Err(self.bare(span))
        } else {
            Ok(choices)
        }
    }
}

fn alone(piece: Piece) -> Sequence {
    Sequence { span: piece.span, pieces: vec![piece] }
}
