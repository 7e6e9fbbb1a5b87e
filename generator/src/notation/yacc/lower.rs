//! A yacc file's declarations and alternatives to a [`Grammar`].

use std::collections::{HashMap, HashSet};

use super::mistakes;
use super::syntax::{Alternative, File, Named, Part};
use super::tokens::Name;
use crate::Diagnostics;
use crate::base::ids::{Id, RuleId, TokenId};
use crate::base::ordering::OrderBy;
use crate::base::source::Span;
use crate::diagnostics::suggest::nearest;
use crate::diagnostics::textbook::{precedence_twice, start_without_rule, token_with_rule};
use crate::grammar::{
    Grammar, Level, LevelLine, Lexicon, Occurrence, Origin, OwnLevel, Pattern, PatternText, Phrasebook,
    Precedence, Production, Rule, Settling, Start, Symbol, Terminal,
};

const PHRASES: Phrasebook = Phrasebook {
    rank_patterns: "give it another alias",
    contextual: None,
    settling: Settling::Directives { has_greedy: false, ranks_choices: false },
};

struct Lowering<'a> {
    file: &'a File,
    grammar: Grammar,
    rules: HashMap<&'a Name, RuleId>,
    /// The declaration of each token, by its name and by its alias.
    declared: HashMap<&'a Name, &'a Named>,
    aliases: HashMap<&'a Name, &'a Name>,
    levels: HashMap<&'a Name, (Level, Span)>,
    /// The tokens that the rules use, in order.
    terminals: Vec<&'a Name>,
    ids: HashMap<&'a Name, TokenId>,
    diagnostics: &'a mut Diagnostics,
}

pub(crate) fn lower(file: &File, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    file.warnings.iter().for_each(|warning| diagnostics.push(warning.clone()));
    let mut lowering = Lowering {
        file,
        grammar: Grammar {
            allowed: file.allowed.clone(),
            skips_byte_order_mark: true,
            ..Grammar::new(Lexicon::BuiltIn(Vec::new()), PHRASES)
        },
        rules: HashMap::new(),
        declared: HashMap::new(),
        aliases: HashMap::new(),
        levels: HashMap::new(),
        terminals: Vec::new(),
        ids: HashMap::new(),
        diagnostics,
    };
    lowering.declare_tokens();
    lowering.declare_rules();
    file.alternatives.iter().for_each(|alternative| lowering.add_production(alternative));
    lowering.doubt_aliases();
    lowering.choose_starts();
    lowering.describe_levels();
    lowering.spell_terminals();
    (!lowering.diagnostics.has_errors()).then_some(lowering.grammar)
}

impl<'a> Lowering<'a> {
    fn expects_conflicts(&self) -> bool {
        self.file.expects_conflicts && !self.file.is_glr
    }

    /// The token's own name, if `name` is its alias.
    fn own_name(&self, name: &'a Name) -> &'a Name {
        self.declared.get(name).map_or(name, |token| &token.name)
    }

    fn declare_tokens(&mut self) {
        for (token, alias) in &self.file.tokens {
            self.declared.entry(&token.name).or_insert(token);
            if let Some(alias) = alias {
                self.declared.insert(&alias.name, token);
                self.aliases.entry(&token.name).or_insert(&alias.name);
            }
        }
        for (rank, line) in self.file.levels.iter().enumerate() {
            for operator in &line.names {
                let (name, level) = (
                    &self.declared.entry(&operator.name).or_insert(operator).name,
                    Level { rank, associativity: line.associativity },
                );
                if let Some((_, earlier)) = self.levels.insert(name, (level, operator.span)) {
                    self.diagnostics.push(precedence_twice(operator.span, earlier, name.text()));
                }
            }
        }
    }

    fn declare_rules(&mut self) {
        for Alternative { rule: Named { name, span }, .. } in &self.file.alternatives {
            if self.rules.contains_key(name) {
                continue;
            } else if let Some(token) = self.declared.get(name) {
                self.diagnostics.push(token_with_rule(token.span, *span, name.text()));
            }
            let rule = self.add_rule(name.text().into(), *span, Origin::Written);
            self.rules.insert(name, rule);
        }
    }

    fn add_rule(&mut self, name: String, span: Span, origin: Origin) -> RuleId {
        self.grammar.rules.push(Rule {
            name,
            span,
            origin,
            inline: false,
            productions: Vec::new(),
            value_type: None,
        })
    }

    fn add_production(&mut self, alternative: &'a Alternative) {
        let mut symbols = Vec::new();
        for part in &alternative.parts {
            let (symbol, span) = match *part {
                Part::Symbol(ref named) => (self.symbol(named), named.span),
                // The empty rule that yacc makes of an action can only add conflicts, so it matters
                // only where those are settled.
                Part::MidRuleAction(span) if self.expects_conflicts() => {
                    let rule =
                        self.add_rule(format!("@{}", self.grammar.rules.len()), span, Origin::Shorthand);
                    self.grammar.add_production(Production::plain(rule, Vec::new(), span));
                    (Symbol::Rule(rule), span)
                }
                Part::MidRuleAction(_) => continue,
            };
            symbols.push(Occurrence { symbol, span, greedy: false });
        }
        let level = match &alternative.prec {
            Some(named) => OwnLevel::Declared(self.level_of(&named.name)),
            None if self.file.needs_prec => OwnLevel::Declared(None),
            None => OwnLevel::FromTerminals,
        };
        let rule = self.rules[&alternative.rule.name];
        self.grammar
            .add_production(Production { level, ..Production::plain(rule, symbols, alternative.span) });
    }

    fn level_of(&self, name: &'a Name) -> Option<Level> {
        self.levels.get(self.own_name(name)).map(|&(level, _)| level)
    }

    fn symbol(&mut self, Named { name, span }: &'a Named) -> Symbol {
        if let Some(&rule) = self.rules.get(name) {
            return Symbol::Rule(rule);
        }
        let (own, level) = (self.own_name(name), self.level_of(name));
        if own.is_word("error") || own.is_word("YYerror") {
            let error = &mut self.grammar.terminals[TokenId::RECOVERY];
            (error.level, error.span) = (level, *span);
            return Symbol::Token(TokenId::RECOVERY);
        }
        if let Some(&token) = self.ids.get(own) {
            return Symbol::Token(token);
        }
        if let (Name::Word(word), false) = (name, self.declared.contains_key(name))
            && !matches!(word.as_str(), "YYEOF" | "YYUNDEF")
            && !self.diagnostics.is_full()
        {
            let tokens = self.file.tokens.iter().map(|(token, _)| token.name.text());
            let near = nearest(word, self.grammar.rules.iter().map(|rule| rule.name.as_str()).chain(tokens));
            self.diagnostics.push(mistakes::undefined(word, *span, near));
        }
        let token = self.grammar.terminals.push(Terminal {
            span: *span,
            number: self.terminals.len(),
            level,
            ..Terminal::default()
        });
        self.terminals.push(own);
        self.ids.insert(own, token);
        Symbol::Token(token)
    }

    fn doubt_aliases(&mut self) {
        for [word, character] in
            self.file.false_aliases.iter().filter(|[_, character]| !self.ids.contains_key(&character.name))
        {
            self.diagnostics.push(mistakes::character_is_no_alias(
                word.name.text(),
                character.name.text(),
                character.span,
            ));
        }
    }

    fn choose_starts(&mut self) {
        let mut starts = Vec::from_iter(self.file.starts.is_empty().then(|| RuleId::new(0)));
        for Named { name, span } in &self.file.starts {
            match self.rules.get(name) {
                Some(rule) => starts.extend((!starts.contains(rule)).then_some(*rule)),
                None => self.diagnostics.push(start_without_rule(*span, name.text(), None)),
            }
        }
        self.grammar.starts =
            starts.into_iter().map(|rule| Start { rule, visibility: "pub".into() }).collect();
    }

    fn describe_levels(&mut self) {
        let lines = self.file.levels.iter().map(|line| {
            let unused = line
                .names
                .iter()
                .map(|named| self.own_name(&named.name))
                .find(|name| !self.ids.contains_key(name));
            LevelLine {
                associativity: line.associativity,
                name: unused.map(|name| name.text().into()),
                span: line.span,
            }
        });
        self.grammar.precedence = Precedence {
            lines: lines.collect(),
            place: self.file.separator.start,
            is_strict: true,
            expects_conflicts: self.expects_conflicts(),
        };
    }

    /// Gives each terminal patterns: its character or alias, and its name too. No two may match one text, so
    /// characters choose first, then plain names, then aliases.
    fn spell_terminals(&mut self) {
        let (mut taken, mut patterns) = (HashSet::from([String::new()]), Vec::new());
        let mut order = self.terminals.clone();
        order.order_by(|&name| {
            (
                !matches!(name, Name::Character(_)),
                matches!(name, Name::Text(_)) || self.aliases.contains_key(name),
            )
        });
        for &own in &order {
            let wanted = self.aliases.get(own).into_iter().chain([&own]).map(|name| name.text().to_owned());
            let numbered = (2..).map(|number| format!("{}{number}", own.text()));
            let name = wanted.chain(numbered).find(|text| taken.insert(text.clone())).unwrap_or_default();
            let (token, terminal) = (self.ids[own], &mut self.grammar.terminals[self.ids[own]]);
            patterns.push(Pattern::plain(PatternText::Literal(name.clone()), Some(token), terminal.span));
            (terminal.display, terminal.name) = (format!("{name:?}"), name);
        }
        // bison gives `YYUNDEF` for a character that is no token.
        for &token in order.iter().filter(|own| own.is_word("YYUNDEF")).map(|own| &self.ids[own]) {
            let span = self.grammar.terminals[token].span;
            patterns.push(Pattern {
                rank: -2,
                ..Pattern::plain(PatternText::Regex(r"\S".into()), Some(token), span)
            });
        }
        for own in order.into_iter().filter(|own| taken.insert(own.text().into())) {
            patterns.push(Pattern::plain(
                PatternText::Literal(own.text().into()),
                Some(self.ids[own]),
                Span::default(),
            ));
        }
        // A run of blanks would swallow a token such as a line break, being the longer match.
        let has_blank_token = taken.iter().any(|text| text.starts_with(char::is_whitespace));
        patterns.push(Pattern::built_in(if has_blank_token { r"\s" } else { r"\s+" }, -1));
        self.grammar.lexicon = Lexicon::BuiltIn(patterns);
    }
}
