//! Decides which values are kept, on which stacks, and which markers have nothing to do.

use std::rc::Rc;

use super::inlining;
use crate::Options;
use crate::analysis::{First, Follow};
use crate::base::TokenSet;
use crate::base::ids::{Id, IdVec, ProductionId, RuleId, TokenId, ids};
use crate::base::numbering::Numbering;
use crate::bnf::{Bnf, Item, Marker};
use crate::grammar::{Action, Grammar, Lexicon, RustContext, RustType, Symbol};
use crate::rewrite::{Child, LiveGrammar, Part};
use crate::steps::Effects;

ids! {
    /// The stack for all the values of one type.
    pub(crate) StackId;
}

/// What an action does, together with those of its inline rules.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Traits {
    pub runs_code: bool,
    pub fallible: bool,
    pub reads_locations: bool,
    pub has_choices: bool,
    /// Whether any of its symbols has a value on a stack.
    pub pops: bool,
    /// Whether it always has a symbol that is not inline.
    pub has_symbols: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct ValuePlan {
    pub grammar: Rc<Grammar>,
    pub live: Rc<LiveGrammar>,
    pub rust: RustContext,
    pub stacks: IdVec<StackId, RustType>,
    rule_stacks: IdVec<RuleId, Option<StackId>>,
    /// The stack of each token's value, or `None` if no action uses it.
    token_stacks: IdVec<TokenId, Option<StackId>>,
    pub tracks_spans: bool,
    /// The order in which LALRPOP inlines the rules, if its locations are asked for.
    pub inlining: Option<IdVec<RuleId, usize>>,
    pub recovers: bool,
    /// One token whose value is kept and one whose value is not, to stand for their like.
    examples: [Option<TokenId>; 2],
    traits: IdVec<ProductionId, Traits>,
    silent: IdVec<ProductionId, bool>,
    follow: Follow,
    runs_late: IdVec<ProductionId, bool>,
}

/// The positions of the symbols whose values `action` takes.
pub(crate) fn used_positions(action: &Action) -> Vec<usize> {
    match action {
        Action::Code(code) => code.bindings.iter().map(|binding| binding.position).collect(),
        Action::Select(positions) => positions.clone(),
        Action::Present | Action::NewList => vec![0],
        Action::Append => vec![0, 1],
        Action::Absent | Action::EmptyList | Action::StartLocation | Action::EndLocation => Vec::new(),
    }
}

static UNIT: Action = Action::Select(Vec::new());

pub(crate) fn action_of(grammar: &Grammar, production: ProductionId) -> &Action {
    grammar.productions[production].action.as_ref().unwrap_or(&UNIT)
}

/// The positions whose values `action` needs. The user's code always runs; a made-up action only passes
/// values on, and needs them only if its own is `wanted`.
pub(crate) fn wants(action: &Action, wanted: bool) -> Vec<usize> {
    if wanted || matches!(action, Action::Code(_)) { used_positions(action) } else { Vec::new() }
}

impl ValuePlan {
    pub(crate) fn of(
        grammar: &Rc<Grammar>,
        rust: &RustContext,
        live: &Rc<LiveGrammar>,
        runs_late: IdVec<ProductionId, bool>,
        options: &Options,
    ) -> Self {
        let written = Bnf::as_written(grammar);
        let mut plan = Self {
            grammar: Rc::clone(grammar),
            live: Rc::clone(live),
            rust: rust.clone(),
            stacks: IdVec::new(),
            rule_stacks: IdVec::new(),
            token_stacks: IdVec::new(),
            tracks_spans: false,
            inlining: None,
            recovers: false,
            examples: [None; 2],
            traits: grammar.productions.map(|_| Traits::default()),
            silent: grammar.productions.map(|_| false),
            follow: Follow::of(&written, &First::of(&written)),
            runs_late,
        };
        plan.assign_stacks();
        plan.inlining = (options.lalrpop_locations && plan.tracks_spans).then(|| inlining::ranks(grammar));
        for production in live.reduced(grammar) {
            plan.traits[production] = plan.traits_of(Part::whole(production));
            plan.silent[production] = plan.only_passes_on(production);
        }
        plan
    }

    fn assign_stacks(&mut self) {
        let grammar = &*self.grammar;
        let mut used = grammar.terminals.map(|_| false);
        let mut pending: Vec<_> = self
            .live
            .reduced(grammar)
            .into_iter()
            .map(|production| (Part::whole(production), true))
            .collect();
        while let Some((part, wanted)) = pending.pop() {
            let action = action_of(grammar, part.production);
            self.tracks_spans |= wanted && matches!(action, Action::StartLocation | Action::EndLocation);
            let positions = wants(action, wanted);
            for (position, child) in self.live.children(grammar, part).into_iter().enumerate() {
                match child {
                    Child::Stacked(Symbol::Token(token)) => {
                        self.recovers |= token == TokenId::RECOVERY;
                        used[token] |= positions.contains(&position);
                    }
                    Child::Stacked(Symbol::Rule(_)) => {}
                    Child::Inline(parts) => {
                        pending.extend(parts.into_iter().map(|part| (part, positions.contains(&position))))
                    }
                }
            }
        }
        self.tracks_spans |= self.recovers;
        let mut types = Numbering::default();
        let mut stack = |kept: bool, value_type: &Option<RustType>| {
            value_type
                .as_ref()
                .filter(|value_type| kept && !value_type.is_unit())
                .map(|kept| StackId::new(types.number(kept)))
        };
        let rules = grammar.rules.entries();
        self.rule_stacks = rules
            .map(|(id, rule)| stack(!rule.inline && !self.live.productions[id].is_empty(), &rule.value_type))
            .collect();
        self.token_stacks =
            grammar.terminals.entries().map(|(id, terminal)| stack(used[id], &terminal.value_type)).collect();
        self.stacks = types.into_values().into();
        for token in grammar.terminals.ids().filter(|token| token.is_written()) {
            self.examples[usize::from(self.token_stacks[token].is_some())].get_or_insert(token);
        }
    }

    pub(crate) fn stack_of(&self, symbol: Symbol) -> Option<StackId> {
        match symbol {
            Symbol::Token(token) => self.token_stacks[token],
            Symbol::Rule(rule) => self.rule_stacks[rule],
        }
    }

    /// The stack that a production's value goes on.
    pub(crate) fn result_stack(&self, production: ProductionId) -> Option<StackId> {
        self.rule_stacks[self.grammar.productions[production].rule]
    }

    /// Whether `child` is `@L` or `@R`.
    pub(crate) fn is_location(&self, child: &Child) -> bool {
        let locates = |part: &Part| {
            matches!(action_of(&self.grammar, part.production), Action::StartLocation | Action::EndLocation)
        };
        matches!(child, Child::Inline(parts) if parts.iter().any(locates))
    }

    /// Whether any action is written with `=>?`.
    pub(crate) fn can_fail(&self) -> bool {
        self.traits.iter().any(|traits| traits.fallible)
    }

    pub(crate) fn traits(&self, production: ProductionId) -> Traits {
        self.traits[production]
    }

    pub(crate) fn traits_of(&self, part: Part) -> Traits {
        let action = action_of(&self.grammar, part.production);
        let mut traits = Traits {
            runs_code: matches!(action, Action::Code(_)),
            fallible: matches!(action, Action::Code(code) if code.fallible),
            reads_locations: matches!(action, Action::StartLocation | Action::EndLocation),
            ..Traits::default()
        };
        for child in self.live.children(&self.grammar, part) {
            let of_child = self.traits_of_child(&child);
            traits.include(of_child);
            traits.has_symbols |= of_child.has_symbols;
        }
        traits
    }

    pub(crate) fn traits_of_child(&self, child: &Child) -> Traits {
        match child {
            Child::Stacked(symbol) => {
                Traits { pops: self.stack_of(*symbol).is_some(), has_symbols: true, ..Traits::default() }
            }
            Child::Inline(parts) => {
                let mut traits =
                    Traits { has_choices: parts.len() > 1, has_symbols: true, ..Traits::default() };
                for of_part in parts.iter().map(|&part| self.traits_of(part)) {
                    traits.include(of_part);
                    traits.has_symbols &= of_part.has_symbols;
                }
                traits
            }
        }
    }

    /// Whether the stacks are the same after the production's action as before it.
    fn only_passes_on(&self, production: ProductionId) -> bool {
        let Action::Select(selected) = action_of(&self.grammar, production) else { return false };
        let children = self.live.children(&self.grammar, Part::whole(production));
        let result = self.result_stack(production);
        let stays = |(position, child): (usize, &Child)| {
            let wanted = if selected == &[position] { result } else { None };
            matches!(child, Child::Stacked(symbol) if self.stack_of(*symbol) == wanted)
        };
        // Recovery must see the production end, if `!` could have been read just before that.
        let hides_checkpoint = |child: &Child| match *child {
            Child::Stacked(Symbol::Rule(rule)) => self.follow.tokens[rule].contains(TokenId::RECOVERY),
            _ => self.recovers,
        };
        (selected.len() == 1 || result.is_none())
            && !children.iter().any(hides_checkpoint)
            && (children.len() == 1 || !self.tracks_spans)
            && children.iter().enumerate().all(stays)
    }

    /// The token that stands for all those whose values are taken by the same code.
    fn example_of(&self, token: TokenId) -> TokenId {
        let kept = self.token_stacks[token].is_some();
        match self.grammar.lexicon {
            Lexicon::External(_) if kept => token,
            _ => self.examples[usize::from(kept)].unwrap_or(token),
        }
    }
}

impl Traits {
    /// Whether it matters when the action runs.
    pub(crate) fn needs_order(self) -> bool {
        self.runs_code || self.reads_locations
    }

    fn include(&mut self, other: Self) {
        self.runs_code |= other.runs_code;
        self.fallible |= other.fallible;
        self.reads_locations |= other.reads_locations;
        self.has_choices |= other.has_choices;
        self.pops |= other.pops;
    }
}

impl Effects for ValuePlan {
    fn effect(&self, item: Item) -> Option<Item> {
        let matters = |token: TokenId| self.tracks_spans || self.token_stacks[token].is_some();
        match item {
            // Recovery has pushed its value before `!` is read.
            Item::Token(TokenId::RECOVERY) => None,
            Item::Token(token) => matters(token).then(|| Item::Token(self.example_of(token))),
            Item::Held(token) => matters(token).then_some(Item::Held(TokenId::END)),
            Item::Marker(Marker::Release(token)) => {
                matters(token).then(|| Item::Marker(Marker::Release(self.example_of(token))))
            }
            Item::Marker(Marker::Reduce(production)) => (!self.silent[production]).then_some(item),
            Item::Marker(Marker::Choose(_)) => Some(item),
            Item::Marker(_) | Item::Rule(_) => None,
        }
    }

    fn can_run_early(&self, marker: Marker) -> bool {
        match marker {
            Marker::Reduce(production) => {
                let traits = self.traits[production];
                // An external lexer can see what an action does, so the next token is pulled first.
                let may_steer = traits.runs_code && matches!(self.grammar.lexicon, Lexicon::External(_));
                self.guard(production).is_none() && !may_steer && (traits.has_symbols || !self.tracks_spans)
            }
            Marker::Exit(_) => false,
            _ => true,
        }
    }

    // A syntax error comes before the error of an action that it cuts short, and recovery must
    // still find the productions that the wrong token was in.
    fn guard(&self, production: ProductionId) -> Option<&TokenSet> {
        let rule = self.grammar.productions[production].rule;
        let matters = self.recovers || self.traits[production].fallible;
        (matters && !self.runs_late[production]).then(|| &self.follow.tokens[rule])
    }

    fn token_count(&self) -> usize {
        self.grammar.terminals.len()
    }

    fn recovers(&self) -> bool {
        self.recovers
    }
}
