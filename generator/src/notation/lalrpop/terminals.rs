//! Gives each terminal its patterns, and numbers the terminals as LALRPOP does, since that order
//! shows in `expected` lists and in a `Token`'s first field.

use std::collections::{HashMap, HashSet};

use super::Context;
use super::expand::Expanded;
use super::syntax::{self, File, MatchEntry, TerminalName, TokenEnum};
use super::types::TEXT;
use crate::base::ids::TokenId;
use crate::base::source::Span;
use crate::diagnostics::lalrpop as mistake;
use crate::grammar::{
    ExternalLexer, Grammar, Indentation, Lexicon, Manner, Pattern, PatternText, RustType, Symbol, Terminal,
};

/// The terminals numbered so far.
struct Numbering<'g> {
    grammar: &'g mut Grammar,
    ids: HashMap<TerminalName, TokenId>,
}

pub(crate) fn number(expanded: Expanded, file: &File, context: &mut Context) -> Grammar {
    let Expanded { mut grammar, terminals: met, .. } = expanded;
    let mut is_used = met.map(|_| false);
    for occurrence in grammar.productions.iter().flat_map(|production| &production.symbols) {
        if let Symbol::Token(token) = occurrence.symbol {
            is_used[token] = true;
        }
    }
    let declared: HashSet<_> = file.declared_terminals().map(|terminal| &terminal.name).collect();
    let used =
        met.entries().filter(|&(token, _)| is_used[token]).filter_map(|(_, terminal)| terminal.as_ref());
    let mut undeclared: Vec<_> = used.filter(|terminal| !declared.contains(&terminal.name)).collect();

    let mut numbering = Numbering { grammar: &mut grammar, ids: HashMap::new() };
    numbering.grammar.lexicon = match file.token_enum() {
        Some(token_enum) => Lexicon::External(numbering.external(token_enum, context)),
        None => Lexicon::BuiltIn(numbering.built_in(file, &mut undeclared)),
    };
    let ids = numbering.ids;
    for terminal in undeclared {
        if !context.is_full() {
            report_undeclared(terminal, file, context);
        }
    }

    let renumbered = met.map(|terminal| {
        terminal.as_ref().map(|terminal| ids.get(&terminal.name).copied().unwrap_or(TokenId::INVALID))
    });
    for occurrence in grammar.productions.iter_mut().flat_map(|production| &mut production.symbols) {
        if let Symbol::Token(token) = &mut occurrence.symbol {
            *token = renumbered[*token].unwrap_or(*token);
        }
    }
    grammar
}

fn report_undeclared(terminal: &syntax::Terminal, file: &File, context: &mut Context) {
    let source = context.source;
    let spelling = source.slice(terminal.span);
    let near = context
        .suggest(terminal.name.unquoted(), file.declared_terminals().map(|other| other.name.unquoted()));
    let is_meant = |other: &&syntax::Terminal| {
        [near, Some(terminal.name.unquoted())].contains(&Some(other.name.unquoted()))
    };
    let suggestion = file.declared_terminals().find(is_meant).map(|other| source.slice(other.span));
    context.report(match file.token_enum() {
        Some(_) => mistake::terminal_not_in_enum(spelling, terminal.span, suggestion),
        None => mistake::terminal_not_in_match(spelling, terminal.span, suggestion),
    });
}

fn place(pattern: &Pattern) -> (i32, bool, &str) {
    match &pattern.text {
        PatternText::Regex(text) => (pattern.rank, false, text),
        PatternText::Literal(text) => (pattern.rank, true, text),
    }
}

impl Numbering<'_> {
    fn id(&mut self, terminal: &syntax::Terminal, number: usize, value_type: RustType) -> TokenId {
        *self.ids.entry(terminal.name.clone()).or_insert_with(|| {
            self.grammar.terminals.push(Terminal {
                name: terminal.name.unquoted().into(),
                display: terminal.name.to_string(),
                span: terminal.span,
                number,
                value_type: Some(value_type),
                level: None,
            })
        })
    }

    /// Numbers the terminals of a token enum, in the order of their declarations.
    fn external(&mut self, token_enum: &TokenEnum, context: &mut Context) -> ExternalLexer {
        let (mut patterns, mut order) = (self.grammar.terminals.map(|_| None), Vec::new());
        for conversion in &token_enum.conversions {
            let terminal = &conversion.terminal;
            let token = self.id(terminal, order.len(), conversion.value_type(&token_enum.token_type));
            if token == patterns.next_id() {
                order.push(patterns.push(Some(conversion.pattern.clone())));
            } else {
                let declared = &mut self.grammar.terminals[token];
                context.report(mistake::terminal_declared_again(terminal.span, declared.span));
                declared.value_type = Some(conversion.value_type(&token_enum.token_type));
                patterns[token] = Some(conversion.pattern.clone());
            }
        }
        ExternalLexer { token_type: token_enum.token_type.clone(), patterns, order }
    }

    /// Numbers the terminals of a built-in lexer: the weakest block of `match` first, and within one, regexes
    /// before strings, each sorted by their text. A `_`, or the lack of a `match` block, takes all of
    /// `undeclared`.
    fn built_in(&mut self, file: &File, undeclared: &mut Vec<&syntax::Terminal>) -> Vec<Pattern> {
        let only_rest = [vec![MatchEntry::Rest(Span::default(), Manner::default())]];
        let rungs = if file.rungs.is_empty() { &only_rest[..] } else { &file.rungs };
        let (mut entries, mut listed) = (Vec::new(), HashSet::new());
        for (rank, rung) in (0..).zip(rungs.iter().rev()) {
            let pattern = |text: &PatternText, span, manner: &Manner| {
                let manner = Manner {
                    ignores_case: manner.ignores_case || file.lexing.ignores_case,
                    ..manner.clone()
                };
                Pattern { text: text.clone(), token: None, rank, span, manner }
            };
            for entry in rung {
                match entry {
                    // A pattern that is listed twice has been reported already.
                    MatchEntry::Pattern { text, .. } if !listed.insert(text) => {}
                    MatchEntry::Pattern { text, span, terminal, manner, .. } => {
                        entries.push((pattern(text, *span, manner), terminal.as_ref()))
                    }
                    MatchEntry::Rest(_, manner) => {
                        entries.extend(undeclared.drain(..).filter_map(|terminal| match &terminal.name {
                            TerminalName::Quoted(text) => {
                                Some((pattern(text, terminal.span, manner), Some(terminal)))
                            }
                            TerminalName::Bare(_) => None,
                        }))
                    }
                }
            }
        }
        entries.sort_by(|(one, _), (other, _)| place(one).cmp(&place(other)));
        let mut patterns = Vec::new();
        for (pattern, terminal) in entries {
            let token = terminal.map(|terminal| self.id(terminal, patterns.len(), RustType(TEXT.into())));
            patterns.push(Pattern { token, ..pattern });
        }
        if patterns.iter().all(|pattern| pattern.token.is_some()) && !file.lexing.has_no_white_space {
            patterns.push(Pattern::built_in(r"\s+", i32::MAX));
        }
        if let Some(names) = &file.lexing.layout {
            let [indent, dedent, newline] =
                [0, 1, 2].map(|nth| self.id(&names[nth], patterns.len() + nth, RustType(TEXT.into())));
            self.grammar.indentation = Some(Indentation { indent, dedent, newline });
            patterns.push(Pattern::margins());
        }
        patterns
    }
}
