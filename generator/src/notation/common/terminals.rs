//! The terminals of a file, and their patterns.

use std::collections::{HashMap, HashSet};

use super::symbols::{Kind, Piece};
use super::syntax::{File, Nested, Token};
use crate::Diagnostics;
use crate::base::ids::{Id, TokenId};
use crate::diagnostics::textbook as mistake;
use crate::grammar::{Grammar, Indentation, Lexicon, Manner, Pattern, PatternText, Terminal};

/// The rank of white space, which gives way to everything else.
pub(crate) const WHITE_SPACE_RANK: i32 = -1;

/// What tells terminals apart. With `%token num r"[0-9]+"`, `num` and `"num"` are two terminals.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum TerminalKey<'a> {
    Literal(&'a str),
    /// A terminal that a directive defines. Its name may be quoted, and is then used with its quotes.
    Named(Kind, &'a str),
}

#[derive(Default)]
pub(crate) struct Terminals<'a> {
    patterns: Vec<Pattern>,
    ids: HashMap<TerminalKey<'a>, TokenId>,
    named: HashSet<(Kind, &'a str)>,
    /// The token that each spelling stands for. With `%token PLUS "+"`, `"+"` is another name of `PLUS`.
    aliases: HashMap<&'a str, &'a Piece>,
}

impl<'a> Terminals<'a> {
    /// The terminals that directives declare. A name may be declared again with a further pattern.
    pub(crate) fn declared(file: &'a File, grammar: &mut Grammar, diagnostics: &mut Diagnostics) -> Self {
        let mut terminals = Self::default();
        for name in &file.errors {
            terminals.named.insert((name.kind, &name.text));
            terminals.ids.insert(terminals.key(name), TokenId::RECOVERY);
            grammar.terminals[TokenId::RECOVERY].span = name.span;
        }
        if let Some(token) = file
            .tokens
            .iter()
            .map(|token| &token.name)
            .chain(file.nested.iter().flat_map(|nested| &nested.name))
            .find(|name| terminals.get(name).is_some())
        {
            diagnostics.push(mistake::malformed_directive(token.span, "error"));
        }
        for Token { name, pattern } in &file.tokens {
            if let Some(spelling) = pattern.as_ref().filter(|pattern| pattern.kind == Kind::Quoted) {
                terminals.aliases.entry(&spelling.text).or_insert(name);
                terminals.named.insert((name.kind, &name.text));
            }
        }
        for Token { name, pattern } in &file.tokens {
            match pattern {
                Some(pattern) => {
                    let token = terminals.add_named(name, grammar);
                    terminals.patterns.push(pattern_of(pattern, Some(token)));
                }
                None => _ = terminals.add(name, grammar),
            }
        }
        for Nested { name, opener, closer } in &file.nested {
            let token = name.as_ref().map(|name| terminals.add_named(name, grammar));
            let pattern =
                Pattern::plain(PatternText::Literal(opener.text.clone()), token, opener.span.to(closer.span));
            terminals.patterns.push(Pattern {
                manner: Manner { closer: Some(closer.text.clone()), ..Manner::default() },
                ..pattern
            });
        }
        if let Some(names) = &file.layout {
            if let Some(taken) = names.iter().find(|name| terminals.get(name).is_some()) {
                diagnostics.push(mistake::malformed_directive(taken.span, "layout"));
            }
            let [indent, dedent, newline] = names.each_ref().map(|name| terminals.add_named(name, grammar));
            grammar.indentation = Some(Indentation { indent, dedent, newline });
        }
        terminals
    }

    pub(crate) fn key(&self, piece: &'a Piece) -> TerminalKey<'a> {
        if self.named.contains(&(piece.kind, piece.text.as_str())) {
            TerminalKey::Named(piece.kind, &piece.text)
        } else if let Some(name) = self.aliases.get(piece.text.as_str()) {
            TerminalKey::Named(name.kind, &name.text)
        } else {
            TerminalKey::Literal(&piece.text)
        }
    }

    pub(crate) fn get(&self, piece: &'a Piece) -> Option<TokenId> {
        self.ids.get(&self.key(piece)).copied()
    }

    fn add_named(&mut self, name: &'a Piece, grammar: &mut Grammar) -> TokenId {
        self.named.insert((name.kind, &name.text));
        self.add(name, grammar)
    }

    /// The id of a terminal. A literal gets its pattern at its first use.
    pub(crate) fn add(&mut self, piece: &'a Piece, grammar: &mut Grammar) -> TokenId {
        let (key, span) = (self.key(piece), piece.span);
        *self.ids.entry(key).or_insert_with(|| {
            let token = grammar.terminals.next_id();
            let (name, display) = match key {
                TerminalKey::Named(Kind::Bare, name) => (name, name.to_string()),
                TerminalKey::Named(_, name) => (name, format!("{name:?}")),
                TerminalKey::Literal(text) => {
                    self.patterns.push(Pattern::plain(PatternText::Literal(text.into()), Some(token), span));
                    (text, format!("{text:?}"))
                }
            };
            let number = token.index() - TokenId::RECOVERY.index() - 1;
            grammar.terminals.push(Terminal {
                name: name.into(),
                display,
                span,
                number,
                value_type: None,
                level: None,
            })
        })
    }

    /// Finishes the patterns, once every terminal is known.
    pub(crate) fn into_lexicon(mut self, file: &'a File) -> Lexicon {
        let contextual: HashSet<_> = file.contextual.iter().filter_map(|piece| self.get(piece)).collect();
        let mut ranks = HashMap::new();
        for (line, rank) in file.preferred.iter().rev().zip(1..) {
            ranks.extend(line.iter().filter_map(|piece| Some((self.get(piece)?, rank))));
        }
        // Literals share the highest rank, so that a keyword still beats every pattern.
        let highest = ranks.values().copied().max().unwrap_or(0);
        for pattern in &mut self.patterns {
            let is_literal = pattern.literal().is_some();
            let own = pattern.token.and_then(|token| ranks.get(&token));
            pattern.rank = if is_literal { highest } else { own.copied().unwrap_or(0) };
            pattern.manner.ignores_case =
                matches!(pattern.text, PatternText::Literal(_)) && file.ignores_case;
            pattern.manner.is_contextual = pattern.token.is_some_and(|token| contextual.contains(&token));
        }
        let white_space = match &file.white_space {
            Some(own) => {
                own.iter().map(|skip| Pattern { rank: WHITE_SPACE_RANK, ..pattern_of(skip, None) }).collect()
            }
            // A run of blanks would swallow a token such as a line break, being the longer match.
            None if self.patterns.iter().any(may_begin_with_blank) => {
                vec![Pattern::built_in(r"\s", WHITE_SPACE_RANK)]
            }
            None => vec![Pattern::built_in(r"\s+", WHITE_SPACE_RANK)],
        };
        self.patterns.extend(file.skips.iter().map(|skip| pattern_of(skip, None)));
        self.patterns.extend(white_space);
        self.patterns.extend(file.layout.as_ref().map(|_| Pattern::margins()));
        Lexicon::BuiltIn(self.patterns)
    }
}

fn pattern_of(piece: &Piece, token: Option<TokenId>) -> Pattern {
    let text = if piece.kind == Kind::Quoted { PatternText::Literal } else { PatternText::Regex };
    Pattern::plain(text(piece.text.clone()), token, piece.span)
}

/// Whether the pattern may begin with a blank. A wrong yes costs only speed.
fn may_begin_with_blank(pattern: &Pattern) -> bool {
    match &pattern.text {
        PatternText::Literal(text) => text.starts_with(char::is_whitespace),
        PatternText::Regex(text) => {
            let mut outside_negations = text.split("[^").enumerate().map(|(index, part)| {
                if index == 0 { part } else { part.split_once(']').map_or(part, |(_, after)| after) }
            });
            let blanks =
                [" ", "\t", r"\n", r"\r", r"\t", r"\s", r"\f", r"\v", r"\x", r"\u", "space", "blank"];
            outside_negations.any(|part| blanks.iter().any(|blank| part.contains(blank)))
        }
    }
}
