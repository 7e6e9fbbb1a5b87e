//! Alternatives and declarations to a [`Grammar`].

use std::collections::{HashMap, HashSet};

use super::PHRASES;
use super::symbols::{Kind, Piece};
use super::syntax::{Alternative, File, Token};
use crate::Diagnostics;
use crate::base::ids::{Id, LabelId, RuleId, TokenId};
use crate::base::source::Span;
use crate::diagnostics::suggest::nearest;
use crate::diagnostics::textbook as mistake;
use crate::grammar::{
    Grammar, Level, LevelLine, Lexicon, Occurrence, Origin, OwnLevel, Pattern, PatternText, PlacedLabel,
    Precedence, Production, Rule, Start, Symbol, Terminal,
};

const MOST_UNUSED_REPORTED: usize = 10;

pub fn lower(file: &File, diagnostics: &mut Diagnostics) -> Grammar {
    let mut lowering = Lowering {
        grammar: Grammar::new(Lexicon::BuiltIn(Vec::new()), PHRASES),
        patterns: Vec::new(),
        rules: HashMap::new(),
        labels: HashMap::new(),
        terminals: HashMap::new(),
        named_tokens: HashSet::new(),
        levels: HashMap::new(),
        used_by_prec: HashSet::new(),
        diagnostics,
    };
    lowering.declare_rules(file);
    file.tokens.iter().for_each(|token| lowering.declare_token(token));
    lowering.declare_levels(file);
    let greedy = file.greedy.iter().map(|piece| lowering.key(piece)).collect();
    for alternative in &file.alternatives {
        lowering.add_production(file, alternative, &greedy);
    }
    lowering.resolve_declarations(file);
    lowering.rank_patterns(file);
    lowering.choose_starts(file);
    lowering.finish(file)
}

/// With `%token num r"[0-9]+"`, `num` and `"num"` are two terminals.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum TerminalKey<'a> {
    Literal(&'a str),
    /// One with a pattern. Its name may be quoted, and is then used with its quotes.
    Named(Kind, &'a str),
}

struct Lowering<'a> {
    grammar: Grammar,
    patterns: Vec<Pattern>,
    rules: HashMap<&'a str, RuleId>,
    labels: HashMap<&'a str, LabelId>,
    terminals: HashMap<TerminalKey<'a>, TokenId>,
    named_tokens: HashSet<(Kind, &'a str)>,
    /// Each operator's level, and its place in the declaration.
    levels: HashMap<TerminalKey<'a>, (Level, Span)>,
    used_by_prec: HashSet<TerminalKey<'a>>,
    diagnostics: &'a mut Diagnostics,
}

impl<'a> Lowering<'a> {
    fn declare_rules(&mut self, file: &'a File) {
        for head in &file.heads {
            self.rules.entry(&head.name).or_insert_with(|| {
                self.grammar.rules.push(Rule {
                    name: head.name.clone(),
                    span: head.span,
                    origin: Origin::Written,
                    inline: false,
                    productions: Vec::new(),
                    value_type: None,
                })
            });
        }
    }

    fn key(&self, piece: &'a Piece) -> TerminalKey<'a> {
        if self.named_tokens.contains(&(piece.kind, piece.text.as_str())) {
            TerminalKey::Named(piece.kind, &piece.text)
        } else {
            TerminalKey::Literal(&piece.text)
        }
    }

    /// A literal gets its pattern at its first use.
    fn terminal(&mut self, key: TerminalKey<'a>, span: Span) -> TokenId {
        *self.terminals.entry(key).or_insert_with(|| {
            let token = self.grammar.terminals.next_id();
            let (name, display) = match key {
                TerminalKey::Named(Kind::Bare, name) => (name, name.to_string()),
                TerminalKey::Named(_, name) => (name, format!("{name:?}")),
                TerminalKey::Literal(text) => {
                    let literal = PatternText::Literal(text.into());
                    self.patterns.push(Pattern { text: literal, token: Some(token), rank: 0, span });
                    (text, format!("{text:?}"))
                }
            };
            let number = token.index() - TokenId::RECOVERY.index() - 1;
            self.grammar.terminals.push(Terminal {
                name: name.into(),
                display,
                span,
                number,
                value_type: None,
                level: None,
            })
        })
    }

    /// A name may be declared again with a further pattern.
    fn declare_token(&mut self, Token { name, pattern }: &'a Token) {
        if name.kind == Kind::Rule {
            let rule = self.grammar.rules[self.rules[name.text.as_str()]].span;
            self.diagnostics.push(mistake::token_with_rule(name.span, rule, &name.text));
        } else if let Some(pattern) = pattern {
            self.named_tokens.insert((name.kind, &name.text));
            let token = self.terminal(self.key(name), name.span);
            self.patterns.push(regex_pattern(pattern, Some(token)));
        } else {
            self.terminal(self.key(name), name.span);
        }
    }

    fn declare_levels(&mut self, file: &'a File) {
        for (rank, line) in file.levels.iter().enumerate() {
            for operator in &line.names {
                let level = Level { rank, associativity: line.associativity };
                if let Some((_, earlier)) = self.levels.insert(self.key(operator), (level, operator.span)) {
                    self.diagnostics.push(mistake::precedence_twice(operator.span, earlier, &operator.text));
                    if self.diagnostics.is_full() {
                        return;
                    }
                }
            }
        }
    }

    fn add_production(
        &mut self,
        file: &File,
        alternative: &'a Alternative,
        greedy: &HashSet<TerminalKey<'a>>,
    ) {
        let (mut symbols, mut labels, mut level) = (Vec::new(), Vec::new(), OwnLevel::FromTerminals);
        let mut pieces = alternative.pieces.iter();
        while let Some(piece) = pieces.next() {
            let (text, span) = (piece.text.as_str(), piece.span);
            match piece.kind {
                Kind::Rule => {
                    symbols.push(Occurrence { symbol: Symbol::Rule(self.rules[text]), span, greedy: false })
                }
                Kind::Bare | Kind::Quoted => {
                    let key = self.key(piece);
                    let symbol = Symbol::Token(self.terminal(key, span));
                    symbols.push(Occurrence { symbol, span, greedy: greedy.contains(&key) });
                }
                Kind::Label => {
                    let label =
                        *self.labels.entry(text).or_insert_with(|| self.grammar.labels.push(text.into()));
                    labels.push(PlacedLabel { label, position: symbols.len() });
                }
                Kind::Precedence => level = OwnLevel::Declared(self.level_named(span, pieces.next(), file)),
                Kind::Empty | Kind::Bar | Kind::Regex => {}
            }
        }
        let rule = self.rules[file.heads[alternative.head].name.as_str()];
        self.grammar.add_production(Production {
            labels,
            level,
            ..Production::plain(rule, symbols, alternative.span())
        });
    }

    fn level_named(&mut self, keyword: Span, name: Option<&'a Piece>, file: &File) -> Option<Level> {
        let key = name.map(|name| self.key(name));
        self.used_by_prec.extend(key);
        let level = key.and_then(|key| self.levels.get(&key)).map(|&(level, _)| level);
        // Under `%expect`, as in yacc, a name with no level takes the production's away.
        if level.is_none() && !(file.expects_conflicts && name.is_some()) {
            self.diagnostics
                .push(mistake::prec_without_level(name.map_or(keyword, |name| keyword.to(name.span))));
        }
        level
    }

    fn resolve_declarations(&mut self, file: &'a File) {
        let operators = file.levels.iter().flat_map(|line| &line.names);
        let mut unused = Vec::new();
        for piece in operators.chain(&file.greedy).chain(file.preferred.iter().flatten()) {
            let key = self.key(piece);
            match self.terminals.get(&key) {
                Some(&token) => {
                    self.grammar.terminals[token].level = self.levels.get(&key).map(|&(level, _)| level)
                }
                None if self.used_by_prec.contains(&key) => {}
                None => unused.push(piece),
            }
        }
        let lines = file.levels.iter().map(|line| {
            let name = line.names.iter().find(|name| !self.terminals.contains_key(&self.key(name)));
            LevelLine {
                associativity: line.associativity,
                name: name.map(|name| name.text.clone()),
                span: line.span,
            }
        });
        let expects_conflicts = file.expects_conflicts;
        self.grammar.precedence =
            Precedence { lines: lines.collect(), place: 0, is_strict: expects_conflicts, expects_conflicts };
        for piece in unused.into_iter().take(MOST_UNUSED_REPORTED) {
            self.diagnostics.push(mistake::unused_declaration(piece.span, &piece.text));
        }
    }

    /// Literals share the highest rank, so that a keyword still beats every pattern.
    fn rank_patterns(&mut self, file: &'a File) {
        let mut ranks = self.grammar.terminals.map(|_| 0);
        for (line, rank) in file.preferred.iter().rev().zip(1..) {
            for &token in line.iter().filter_map(|piece| self.terminals.get(&self.key(piece))) {
                ranks[token] = rank;
            }
        }
        let highest = ranks.iter().copied().max().unwrap_or(0);
        for pattern in &mut self.patterns {
            let is_literal = matches!(pattern.text, PatternText::Literal(_));
            pattern.rank = pattern.token.filter(|_| !is_literal).map_or(highest, |token| ranks[token]);
        }
    }

    fn choose_starts(&mut self, file: &File) {
        let mut starts = Vec::from_iter(file.starts.is_empty().then(|| RuleId::new(0)));
        let mut seen = HashSet::new();
        for start in file.starts.iter().filter(|start| start.text != ",") {
            match self.rules.get(start.text.as_str()) {
                Some(&rule) => starts.extend(seen.insert(rule).then_some(rule)),
                None if self.diagnostics.is_full() => break,
                None => {
                    let near = nearest(&start.text, self.grammar.rules.iter().map(|rule| rule.name.as_str()));
                    self.diagnostics.push(mistake::start_without_rule(start.span, &start.text, near));
                }
            }
        }
        self.grammar.starts =
            starts.into_iter().map(|rule| Start { rule, visibility: "pub".into() }).collect();
    }

    fn finish(mut self, file: &File) -> Grammar {
        // A run of blanks would swallow a token such as a line break, being the longer match.
        let white_space = if self.patterns.iter().any(may_begin_with_blank) { r"\s" } else { r"\s+" };
        self.patterns.extend(file.skips.iter().map(|skip| regex_pattern(skip, None)));
        let text = PatternText::Regex(white_space.into());
        self.patterns.push(Pattern { text, token: None, rank: -1, span: Span::default() });
        self.grammar.lexicon = Lexicon::BuiltIn(self.patterns);
        self.grammar
    }
}

fn regex_pattern(piece: &Piece, token: Option<TokenId>) -> Pattern {
    Pattern { text: PatternText::Regex(piece.text.clone()), token, rank: 0, span: piece.span }
}

/// A wrong yes costs only speed.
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
