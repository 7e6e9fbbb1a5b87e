//! Alternatives and declarations to a [`Grammar`].

use std::collections::{HashMap, HashSet};

use super::head::Making;
use super::symbols::{Kind, Piece};
use super::syntax::{Alternative, File};
use super::terminals::{TerminalKey, Terminals};
use super::{PHRASES, wording};
use crate::base::ids::{Id, LabelId, RuleId};
use crate::base::source::Span;
use crate::diagnostics::suggest::nearest;
use crate::diagnostics::textbook as mistake;
use crate::grammar::{
    ChildName, Grammar, Level, LevelLine, Lexicon, Occurrence, Origin, OwnLevel, Phrasebook, PlacedLabel,
    Precedence, Production, Rule, Settling, Start, Symbol,
};
use crate::{Diagnostic, Diagnostics};

const MOST_UNUSED_REPORTED: usize = 10;

pub(crate) fn lower(file: &File, diagnostics: &mut Diagnostics) -> Grammar {
    let settling = Settling::Directives { has_greedy: true, ranks_choices: file.is_ebnf };
    let mut grammar = Grammar::new(Lexicon::BuiltIn(Vec::new()), Phrasebook { settling, ..PHRASES });
    let mut lowering = Lowering {
        terminals: Terminals::declared(file, &mut grammar, diagnostics),
        grammar,
        rules: HashMap::new(),
        labels: HashMap::new(),
        levels: HashMap::new(),
        used_by_prec: HashSet::new(),
        diagnostics,
    };
    lowering.declare_rules(file);
    lowering.declare_levels(file);
    let greedy = file.greedy.iter().map(|piece| lowering.terminals.key(piece)).collect();
    for alternative in &file.alternatives {
        lowering.add_production(file, alternative, &greedy);
    }
    lowering.resolve_declarations(file);
    lowering.report_unused_tokens(file);
    lowering.choose_starts(file);
    lowering.grammar.transparent =
        lowering.rules_named(&file.transparent, mistake::transparent_without_rule).into_iter().collect();
    lowering.grammar.has_ast = file.has_ast;
    let lexical_rules = file.lexical_rules.iter().map(|name| lowering.rules[name.as_str()]).collect();
    let (lexicon, allowed) = (lowering.terminals.into_lexicon(file), file.allowed.clone());
    let grammar =
        Grammar { lexicon, lexical_rules, allowed, skips_byte_order_mark: true, ..lowering.grammar };
    Grammar { wording: wording::lower(file, &grammar, diagnostics), ..grammar }
}

struct Lowering<'a> {
    grammar: Grammar,
    rules: HashMap<&'a str, RuleId>,
    labels: HashMap<&'a str, LabelId>,
    terminals: Terminals<'a>,
    /// Each operator's level, and its place in the declaration.
    levels: HashMap<TerminalKey<'a>, (Level, Span)>,
    used_by_prec: HashSet<TerminalKey<'a>>,
    diagnostics: &'a mut Diagnostics,
}

impl<'a> Lowering<'a> {
    fn declare_rules(&mut self, file: &'a File) {
        // The first written rule is the first of all.
        let (written, made): (Vec<_>, Vec<_>) =
            file.heads.iter().partition(|head| head.making == Making::Written);
        for head in written.into_iter().chain(made) {
            let origin = match &head.making {
                Making::Written => Origin::Written,
                Making::Choice | Making::UpTo(_) | Making::Exception => Origin::Shorthand,
                Making::Repetition => Origin::Repetition,
                Making::Operator(rule) => Origin::Level(self.rules[rule.as_str()]),
            };
            self.rules.entry(&head.name).or_insert_with(|| {
                self.grammar.rules.push(Rule {
                    name: head.name.clone(),
                    span: head.span,
                    origin,
                    inline: origin == Origin::Shorthand,
                    productions: Vec::new(),
                    value_type: None,
                })
            });
        }
    }

    fn declare_levels(&mut self, file: &'a File) {
        for (rank, line) in file.levels.iter().enumerate() {
            for operator in &line.names {
                let level = Level { rank, associativity: line.associativity };
                if let Some((_, earlier)) =
                    self.levels.insert(self.terminals.key(operator), (level, operator.span))
                {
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
        let (mut pieces, mut child_names) = (alternative.pieces.iter(), Vec::new());
        while let Some(piece) = pieces.next() {
            let (text, span) = (piece.text.as_str(), piece.span);
            if let (Some(name), Kind::Rule | Kind::Bare | Kind::Quoted) = (&piece.label, piece.kind) {
                child_names.push(ChildName { name: name.clone(), position: symbols.len() });
            }
            match piece.kind {
                Kind::Rule => {
                    symbols.push(Occurrence { symbol: Symbol::Rule(self.rules[text]), span, greedy: false })
                }
                Kind::Bare | Kind::Quoted => {
                    let key = self.terminals.key(piece);
                    let symbol = Symbol::Token(self.terminals.add(piece, &mut self.grammar));
                    symbols.push(Occurrence { symbol, span, greedy: greedy.contains(&key) });
                }
                Kind::Label => {
                    let label =
                        *self.labels.entry(text).or_insert_with(|| self.grammar.labels.push(text.into()));
                    labels.push(PlacedLabel { label, position: symbols.len() });
                }
                Kind::Precedence => level = OwnLevel::Declared(self.level_named(span, pieces.next(), file)),
                Kind::Empty | Kind::Bar | Kind::Regex | Kind::Class | Kind::Prose => {}
            }
        }
        let rule = self.rules[file.heads[alternative.head].name.as_str()];
        self.grammar.add_production(Production {
            labels,
            child_names,
            variant: alternative.variant.clone(),
            level,
            ..Production::plain(rule, symbols, alternative.span)
        });
    }

    fn level_named(&mut self, keyword: Span, name: Option<&'a Piece>, file: &File) -> Option<Level> {
        let key = name.map(|name| self.terminals.key(name));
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
        for piece in
            operators.chain(&file.greedy).chain(&file.contextual).chain(file.preferred.iter().flatten())
        {
            let key = self.terminals.key(piece);
            match self.terminals.get(piece) {
                Some(token) => {
                    self.grammar.terminals[token].level = self.levels.get(&key).map(|&(level, _)| level)
                }
                None if self.used_by_prec.contains(&key) || file.is_imported(piece.span) => {}
                None => unused.push(piece),
            }
        }
        let lines = file.levels.iter().map(|line| {
            let name = line.names.iter().find(|name| self.terminals.get(name).is_none());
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

    fn report_unused_tokens(&mut self, file: &'a File) {
        let in_rules = file.pieces().filter(|piece| piece.kind != Kind::Rule);
        let mut known: HashSet<_> =
            in_rules.chain(&file.ends).map(|piece| self.terminals.key(piece)).collect();
        let names = file
            .tokens
            .iter()
            .map(|token| &token.name)
            .chain(file.nested.iter().flat_map(|nested| &nested.name));
        let own = names.filter(|name| !file.is_imported(name.span));
        for name in own.filter(|name| known.insert(self.terminals.key(name))).take(MOST_UNUSED_REPORTED) {
            self.diagnostics.push(mistake::unused_token(name.span, &name.text));
        }
    }

    /// The rules that a directive lists, each once.
    fn rules_named(
        &mut self,
        names: &[Piece],
        without_rule: fn(Span, &str, Option<&str>) -> Diagnostic,
    ) -> Vec<RuleId> {
        let (mut rules, mut seen) = (Vec::new(), HashSet::new());
        for name in names.iter().filter(|name| name.text != ",") {
            match self.rules.get(name.text.as_str()) {
                Some(&rule) => rules.extend(seen.insert(rule).then_some(rule)),
                None if self.diagnostics.is_full() => break,
                None => {
                    let near = nearest(&name.text, self.grammar.rules.iter().map(|rule| rule.name.as_str()));
                    self.diagnostics.push(without_rule(name.span, &name.text, near));
                }
            }
        }
        rules
    }

    fn choose_starts(&mut self, file: &File) {
        let mut starts = self.rules_named(&file.starts, mistake::start_without_rule);
        starts.extend(file.starts.is_empty().then(|| RuleId::new(0)));
        self.grammar.starts =
            starts.into_iter().map(|rule| Start { rule, visibility: "pub".into() }).collect();
    }
}
