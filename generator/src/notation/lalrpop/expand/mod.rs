//! Makes plain productions. Each distinct use of a macro, repetition or group becomes one rule (`constructs`), and
//! nothing is multiplied out.
//!
//! ```text
//! Call = Name "(" Arg* ")";    →    Call = Name "(" `Arg*` ")";
//!                                   #[inline] `Arg*` = { ε, `Arg+` };
//!                                   `Arg+` = { Arg, `Arg+` Arg };
//! ```

mod constructs;

use std::collections::{HashMap, HashSet};

use self::constructs::{Construct, Instance, Part};
use super::size::Size;
use super::syntax::{
    self, Attribute, File, Item, Selection, SymbolKind, TerminalName, TypePiece, selected_positions,
};
use super::{Context, condition};

use crate::base::ids::{IdVec, ProductionId, RuleId, TokenId};
use crate::base::source::Span;
use crate::diagnostics::lalrpop as mistake;
use crate::grammar::{
    Action, ChildName, Grammar, Lexicon, Occurrence, Origin, PatternText, Production, Start, Symbol,
};

/// A grammar that lacks types, and whose terminals are numbered as they were met.
pub(crate) struct Expanded {
    pub grammar: Grammar,
    /// Each terminal as it was written, or `None` for a built-in one. A string that only steers a macro is
    /// here too.
    pub terminals: IdVec<TokenId, Option<syntax::Terminal>>,
    pub declared_types: IdVec<RuleId, Option<Vec<TypePart>>>,
    /// Each production without an action whose line goes on with another, and the comma between.
    pub commas_within_lines: Vec<(ProductionId, Span)>,
}

pub(crate) enum TypePart {
    Text(String),
    Of(Symbol),
}

/// What stands in for a mistake. It has no type, so nothing more is said of what holds it.
const INVALID: Symbol = Symbol::Token(TokenId::INVALID);

/// The arguments of the macro that is being expanded, by the names of its parameters.
type Arguments<'f> = HashMap<&'f str, Part>;

struct Expander<'f, 'c, 'a> {
    file: &'f File,
    context: &'c mut Context<'a>,
    expanded: Expanded,
    positions: HashMap<&'f str, usize>,
    tokens: HashMap<TerminalName, TokenId>,
    rules: HashMap<Construct, RuleId>,
    names: HashSet<String>,
    instances: IdVec<RuleId, Instance>,
    /// Written rules that have no productions yet. Taking the newest first finds a macro that
    /// grows for ever by its depth, before its uses multiply.
    pending: Vec<RuleId>,
    current: Option<RuleId>,
    /// Whether a macro's arguments have nested too deeply. No more macros are expanded then.
    is_overgrown: bool,
    size: Size,
}

/// `None` if a limit was passed.
pub(crate) fn expand(file: &File, context: &mut Context) -> Option<Expanded> {
    let grammar = Grammar::new(Lexicon::BuiltIn(Vec::new()), super::PHRASES);
    let terminals = grammar.terminals.map(|_| None);
    let mut expander = Expander {
        size: Size::new(&context.options.limits),
        file,
        context,
        expanded: Expanded {
            grammar,
            terminals,
            declared_types: IdVec::new(),
            commas_within_lines: Vec::new(),
        },
        positions: file.rules.iter().enumerate().map(|(at, rule)| (rule.name.text.as_str(), at)).collect(),
        tokens: HashMap::new(),
        rules: HashMap::new(),
        names: HashSet::new(),
        instances: IdVec::new(),
        pending: Vec::new(),
        current: None,
        is_overgrown: false,
    };
    for (position, written) in file.rules.iter().enumerate().filter(|(_, rule)| rule.parameters.is_empty()) {
        let rule = expander.rule_for(Construct::Written(position, Vec::new()), written.name.span)?;
        if let Some(visibility) = written.visibility.clone() {
            expander.expanded.grammar.starts.push(Start { rule, visibility });
        }
    }
    expander.pending.reverse();
    while let Some(rule) = expander.pending.pop() {
        expander.fill_written(rule)?;
    }
    Some(expander.expanded)
}

impl<'f> Expander<'f, '_, '_> {
    fn fill_written(&mut self, rule: RuleId) -> Option<()> {
        let Construct::Written(position, parts) = self.instances[rule].construct.clone() else {
            return Some(());
        };
        let written = &self.file.rules[position];
        self.current = Some(rule);
        if !self.is_overgrown && self.instances[rule].depth > self.context.options.limits.nesting {
            self.is_overgrown = true;
            self.report_depth(rule);
        }
        if written.is_broken || (self.is_overgrown && !parts.is_empty()) {
            return self.add(rule, &[INVALID], Action::Select(vec![0]));
        }
        if let Some(whole) = &written.level_of {
            let whole = Construct::Written(self.positions[whole.as_str()], parts.clone());
            self.expanded.grammar.rules[rule].origin =
                Origin::Level(self.rule_for(whole, written.name.span)?);
        }
        if Attribute::find(&written.attributes, "transparent").is_some() {
            self.expanded.grammar.transparent.insert(self.expanded.grammar.shown_rule(rule));
        }
        let arguments: Arguments =
            written.parameters.iter().map(|name| name.text.as_str()).zip(parts).collect();
        if let Some(pieces) = &written.declared_type {
            let parts = pieces.iter().map(|piece| match piece {
                TypePiece::Text(text) => {
                    self.context.make(text.len(), written.name.span)?;
                    Some(TypePart::Text(text.clone()))
                }
                TypePiece::Of(symbol) => self.symbol(symbol, &arguments).map(TypePart::Of),
            });
            self.expanded.declared_types[rule] = Some(parts.collect::<Option<_>>()?);
        }
        for alternative in &written.alternatives {
            self.context.make(alternative.span.range().len(), alternative.span)?;
            if alternative
                .condition
                .as_ref()
                .map_or(Some(true), |condition| self.holds(condition, &arguments))?
            {
                self.add_alternative(rule, alternative, &arguments)?;
            }
        }
        Some(())
    }

    fn holds(&mut self, condition: &syntax::Condition, arguments: &Arguments) -> Option<bool> {
        let argument = arguments.get(condition.parameter.text.as_str()).map_or(INVALID, |part| part.symbol);
        let terminal = match argument {
            INVALID => return Some(true),
            Symbol::Token(token) => self.expanded.terminals[token].as_ref().map(|terminal| &terminal.name),
            Symbol::Rule(_) => None,
        };
        let outcome = match terminal {
            Some(TerminalName::Quoted(PatternText::Literal(text))) => {
                self.context.make(condition::cost(condition, text), condition.span)?;
                condition::holds(condition, text)
            }
            _ => Err(format!("the argument `{}` is not a string", self.name_of(argument))),
        };
        Some(outcome.unwrap_or_else(|reason| {
            let used_at = self.current.map_or(condition.span, |rule| self.expanded.grammar.rules[rule].span);
            self.context.report(mistake::undecidable_condition(&reason, condition.span, used_at));
            true
        }))
    }

    fn add_alternative(
        &mut self,
        rule: RuleId,
        alternative: &syntax::Alternative,
        arguments: &Arguments,
    ) -> Option<()> {
        let parts = self.parts(&alternative.items, arguments)?;
        let greedy = Attribute::find(&alternative.attributes, "greedy").is_some();
        let occurrence =
            |(part, item): (&Part, &Item)| Occurrence { symbol: part.symbol, span: item.symbol.span, greedy };
        let symbols = parts.iter().zip(&alternative.items).map(occurrence).collect();
        let action = match &alternative.action {
            None => select(&parts),
            Some(syntax::Action::Code { code, .. }) => {
                self.context.make(code.text.len(), code.span)?;
                Action::Code(code.clone())
            }
            Some(syntax::Action::StartLocation) => {
                return self.add_location(rule, symbols, Construct::StartLocation, alternative);
            }
            Some(syntax::Action::EndLocation) => {
                return self.add_location(rule, symbols, Construct::EndLocation, alternative);
            }
        };
        if let (None, Some(comma)) = (&alternative.action, alternative.comma_within_line) {
            self.expanded.commas_within_lines.push((self.expanded.grammar.productions.next_id(), comma));
        }
        let syntax::Alternative { span, is_link, .. } = *alternative;
        let child_names = child_names(&alternative.items);
        self.push(Production {
            action: Some(action),
            is_link,
            child_names,
            variant: Attribute::find(&alternative.attributes, "as").and_then(|named| named.value.clone()),
            ..Production::plain(rule, symbols, span)
        })
    }

    /// `A B =>@L` is `A B <@L>`.
    fn add_location(
        &mut self,
        rule: RuleId,
        mut symbols: Vec<Occurrence>,
        location: Construct,
        alternative: &syntax::Alternative,
    ) -> Option<()> {
        let (span, action) = (alternative.span, Some(Action::Select(vec![symbols.len()])));
        symbols.push(Occurrence {
            symbol: Symbol::Rule(self.rule_for(location, span)?),
            span,
            greedy: false,
        });
        self.push(Production { action, ..Production::plain(rule, symbols, span) })
    }

    fn parts(&mut self, items: &[Item], arguments: &Arguments) -> Option<Vec<Part>> {
        let part = |item: &Item| {
            // An argument's own brackets go with it: `Inner<<A>>`.
            let is_selected = item.is_selected()
                || matches!(&item.symbol.kind, SymbolKind::Name(name, _)
                    if arguments.get(name.text.as_str()).is_some_and(|argument| argument.is_selected));
            Some(Part { symbol: self.symbol(&item.symbol, arguments)?, is_selected })
        };
        items.iter().map(part).collect()
    }

    fn symbol(&mut self, symbol: &syntax::Symbol, arguments: &Arguments) -> Option<Symbol> {
        self.size.add_symbol(symbol.span).map_err(|passed| self.context.report(*passed)).ok()?;
        let construct = match &symbol.kind {
            SymbolKind::Name(name, items) => {
                match (arguments.get(name.text.as_str()), self.positions.get(name.text.as_str())) {
                    (Some(argument), _) => return Some(argument.symbol),
                    (None, Some(&position)) => Construct::Written(position, self.parts(items, arguments)?),
                    (None, None) => {
                        return Some(self.token(TerminalName::Bare(name.text.clone()), symbol.span));
                    }
                }
            }
            SymbolKind::Quoted(text) => {
                return Some(self.token(TerminalName::Quoted(text.clone()), symbol.span));
            }
            SymbolKind::Group(items) => Construct::Group(self.parts(items, arguments)?),
            SymbolKind::Repeat(repeated, repeat) => {
                Construct::Repeat(self.symbol(repeated, arguments)?, *repeat)
            }
            SymbolKind::StartLocation => Construct::StartLocation,
            SymbolKind::EndLocation => Construct::EndLocation,
            SymbolKind::Recovery => return Some(Symbol::Token(TokenId::RECOVERY)),
            SymbolKind::Invalid => return Some(INVALID),
        };
        self.rule_for(construct, symbol.span).map(Symbol::Rule)
    }

    fn token(&mut self, name: TerminalName, span: Span) -> Symbol {
        let terminals = &mut self.expanded.terminals;
        let add = |name: &TerminalName| terminals.push(Some(syntax::Terminal { name: name.clone(), span }));
        Symbol::Token(*self.tokens.entry(name).or_insert_with_key(add))
    }

    /// Adds a production that the user did not write. It stands where its rule does.
    fn add(&mut self, rule: RuleId, symbols: &[Symbol], action: Action) -> Option<()> {
        let span = self.expanded.grammar.rules[rule].span;
        let symbols = symbols.iter().map(|&symbol| Occurrence { symbol, span, greedy: false }).collect();
        self.push(Production { action: Some(action), ..Production::plain(rule, symbols, span) })
    }

    fn push(&mut self, production: Production) -> Option<()> {
        self.size.add_production(production.span).map_err(|passed| self.context.report(*passed)).ok()?;
        self.expanded.grammar.add_production(production);
        Some(())
    }
}

fn select(parts: &[Part]) -> Action {
    Action::Select(selected_positions(parts.iter().map(|part| part.is_selected)))
}

/// `<left:Expr>` labels a child of the tree too.
fn child_names(items: &[Item]) -> Vec<ChildName> {
    let named = items.iter().enumerate().filter_map(|(position, item)| match &item.selection {
        Selection::Named(binder) => {
            Some((position, binder.names.first().filter(|_| binder.names.len() == 1)?))
        }
        _ => None,
    });
    let meant = named.filter(|(_, name)| name.text != "_");
    meant.map(|(position, name)| ChildName { name: name.text.clone(), position }).collect()
}
