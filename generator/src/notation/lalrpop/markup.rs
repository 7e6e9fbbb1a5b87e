//! What each token is. The parser says so for a sound item, and in a broken one it is guessed.

use std::collections::{HashMap, HashSet};

use super::parser::{Item, items};
use super::syntax::{Action, Name, Rule, Selection, Symbol, SymbolKind, TerminalName, TypePiece};
use super::tokens::{Kind, Token, comments};
use crate::base::source::Span;
use crate::notation::editing::{Class, Mark, Markup};
use crate::{Options, Source};

const KEYWORDS: [&str; 11] =
    ["else", "enum", "extern", "grammar", "if", "match", "mut", "pub", "type", "use", "where"];

pub(crate) fn mark_up(source: &Source, options: &Options) -> Markup {
    let mut marks = Vec::new();
    for mut item in items(source, &options.limits) {
        let (Some(first), Some(last)) = (item.tokens.first(), item.tokens.last()) else { continue };
        let whole = first.span.to(last.span);
        let mut classifier = Classifier { source, whole, parameters: HashSet::new(), known: HashMap::new() };
        classifier.item(&mut item);
        for &token in &item.tokens {
            if marks.last().is_none_or(|last: &Mark| last.span.end <= token.span.start) {
                marks.push(
                    classifier
                        .known
                        .remove(&token.span.start)
                        .unwrap_or_else(|| classifier.by_spelling(token)),
                );
            }
        }
    }
    let declared = marks.iter().filter(|mark| mark.class == Class::Token).map(|mark| mark.name.clone());
    let declared: HashSet<_> = declared.collect();
    let uses = marks.iter_mut().filter(|mark| mark.class == Class::Rule && mark.defines.is_none());
    uses.filter(|mark| declared.contains(&mark.name)).for_each(|mark| mark.class = Class::Token);
    let is_apart = |comment: &Span| {
        marks
            .get(marks.partition_point(|mark| mark.span.end <= comment.start))
            .is_none_or(|next| comment.end <= next.span.start)
    };
    let comments = Vec::from_iter(comments(source.text()).into_iter().filter(is_apart));
    marks.extend(comments.into_iter().map(|comment| Mark::plain(comment, Class::Comment)));
    Markup::new(marks, KEYWORDS.map(String::from).into())
}

/// Works on one item.
struct Classifier<'a> {
    source: &'a Source,
    whole: Span,
    parameters: HashSet<String>,
    /// The marks that the parser has settled, by where they start.
    known: HashMap<usize, Mark>,
}

impl Classifier<'_> {
    fn add(&mut self, mark: Mark) {
        self.known.insert(mark.span.start, mark);
    }

    fn by_spelling(&self, Token { kind, span }: Token) -> Mark {
        let text = self.source.slice(span);
        match kind {
            Kind::String => Mark::named(span, Class::Literal, text),
            Kind::RawString => Mark::named(span, Class::Pattern, text),
            Kind::Word if KEYWORDS.contains(&text) => Mark::plain(span, Class::Keyword),
            Kind::Punctuation => Mark::plain(span, Class::Sign),
            _ => Mark::plain(span, Class::Code),
        }
    }

    fn item(&mut self, item: &mut Item) {
        for terminal in item.file.declared_terminals() {
            let kind = match &terminal.name {
                TerminalName::Bare(_) => Kind::Word,
                _ if self.source.slice(terminal.span).starts_with('r') => Kind::RawString,
                _ => Kind::String,
            };
            self.declare(Token { kind, span: terminal.span });
        }
        match item.file.rules.first_mut() {
            Some(rule) => {
                self.head(rule);
                if item.is_whole { self.body(rule) } else { self.guess_body(&item.tokens) }
            }
            None if !item.is_whole => self.guess_terminals(&item.tokens),
            None => {}
        }
    }

    fn declare(&mut self, token: Token) {
        let mark = match token.kind {
            Kind::Word => Mark::named(token.span, Class::Token, self.source.slice(token.span)),
            _ => self.by_spelling(token),
        };
        self.add(mark.defining(token.span));
    }

    fn head(&mut self, rule: &Rule) {
        self.add(Mark::named(rule.name.span, Class::Rule, &rule.name.text).defining(self.whole));
        for Name { text, span } in &rule.parameters {
            self.parameters.insert(text.clone());
            self.add(Mark::named(*span, Class::Parameter(self.whole.start), text).defining(*span));
        }
    }

    fn mention(&mut self, span: Span) {
        let name = self.source.slice(span).trim_matches('`');
        let class =
            if self.parameters.contains(name) { Class::Parameter(self.whole.start) } else { Class::Rule };
        self.add(Mark::named(span, class, name));
    }

    fn body(&mut self, rule: &mut Rule) {
        for piece in rule.declared_type.iter_mut().flatten() {
            if let TypePiece::Of(symbol) = piece {
                self.symbol(symbol);
            }
        }
        for alternative in &mut rule.alternatives {
            for item in &mut alternative.items {
                if let Selection::Named(binder) = &item.selection {
                    binder.names.iter().for_each(|name| self.add(Mark::plain(name.span, Class::Label)));
                }
                self.symbol(&mut item.symbol);
            }
            if let Some(condition) = &alternative.condition {
                self.mention(condition.parameter.span);
            }
            match &alternative.action {
                Some(Action::Code { code, .. }) if !code.span.range().is_empty() => {
                    self.add(Mark::plain(code.span, Class::Code))
                }
                _ => {}
            }
        }
    }

    fn symbol(&mut self, symbol: &mut Symbol) {
        symbol.visit(&mut |inner| {
            if let SymbolKind::Name(name, _) = &inner.kind {
                self.mention(name.span);
            }
        });
    }

    /// Guesses where the actions of a broken rule are. One ends at its comma, or at a line that is indented
    /// no further than the one with its arrow.
    fn guess_body(&mut self, tokens: &[Token]) {
        let source = self.source;
        let text = |at: usize| tokens.get(at).map_or("", |token| source.slice(token.span));
        // The `=` of `#[cfg(feature = "a")]` opens no body.
        let find =
            |sign: &str| (0..tokens.len()).find(|&at| text(at) == sign && text(at.wrapping_sub(2)) != "(");
        let (mut margin, mut action_margin, mut depth, mut is_in_attribute) = (0, None, 0_usize, false);
        for at in find("=").or(find("{")).map_or(tokens.len(), |opening| opening + 1)..tokens.len() {
            let Token { kind, span } = tokens[at];
            if let Some((_, blanks)) =
                self.source.text()[tokens[at - 1].span.end..span.start].rsplit_once('\n')
            {
                margin = blanks.len();
                action_margin =
                    action_margin.filter(|&outer| margin > outer || matches!(text(at), ")" | "]" | "}"));
            }
            match (text(at), action_margin) {
                ("(" | "[" | "{", Some(_)) => depth += 1,
                (")" | "]" | "}", Some(_)) if depth > 0 => depth -= 1,
                ("," | ";" | "}", Some(_)) if depth == 0 => action_margin = None,
                (_, Some(_)) => {}
                ("=>", None) => (action_margin, depth) = (Some(margin), 0),
                (bracket @ ("[" | "]"), None) => is_in_attribute = bracket == "[",
                _ if is_in_attribute
                    || !matches!(kind, Kind::Word | Kind::Escaped)
                    || text(at - 1) == "@" => {}
                ("if" | "mut", None) => {}
                _ if text(at + 1) == ":" => self.add(Mark::plain(span, Class::Label)),
                _ => self.mention(span),
            }
        }
    }

    /// Guesses the terminals of a broken block. They stand after the arrows of `match`, and before those of
    /// `extern`.
    fn guess_terminals(&mut self, tokens: &[Token]) {
        let source = self.source;
        let text = |token: &Token| source.slice(token.span);
        let Some(block) = tokens.iter().map(text).find(|&word| matches!(word, "match" | "extern")) else {
            return;
        };
        for around in tokens.windows(3).filter(|around| text(&around[1]) == "=>") {
            let terminal = around[if block == "match" { 2 } else { 0 }];
            if matches!(terminal.kind, Kind::Word | Kind::String | Kind::RawString) {
                self.declare(terminal);
            }
        }
    }
}
