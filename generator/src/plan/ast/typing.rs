//! A type for each rule, and a variant for each alternative.

use rustc_hash::{FxHashMap, FxHashSet};

use super::keys::Keys;
use super::sole_children::{always_has_one, families, ways};
use super::steps::{Pass, Recipe, Step, counts, each_taken};
use super::types::{Count, Field, Form, Key, Role, Source, Subject, Type, TypeId, Value, Variant};
use crate::base::ids::{IdVec, RuleId, TokenId};
use crate::base::sorted::SortedSet;
use crate::grammar::{Grammar, Symbol};
use crate::plan::alternatives::{self, Alternative};
use crate::rewrite::{Child, LiveGrammar, Part};

pub(super) struct Typed {
    pub types: IdVec<TypeId, Type>,
    pub rule_types: IdVec<RuleId, Option<TypeId>>,
    pub recipes: FxHashMap<Part, Recipe>,
}

struct Typing<'g> {
    grammar: &'g Grammar,
    keys: Keys<'g>,
    is_fixed: IdVec<TokenId, bool>,
    /// The parts that some sentence uses.
    reached: FxHashSet<Part>,
    typed: Typed,
}

pub(super) fn of(grammar: &Grammar, live: &LiveGrammar) -> Typed {
    let typed =
        Typed { types: IdVec::new(), rule_types: grammar.rules.map(|_| None), recipes: FxHashMap::default() };
    let (keys, reached) = (Keys::new(grammar, live), reached_parts(grammar, live));
    let mut typing = Typing { grammar, keys, is_fixed: grammar.fixed_tokens(), reached, typed };
    let mut used = alternatives::by_rule(grammar);
    used.iter_mut().for_each(|all| all.retain(|alternative| !typing.parts(alternative).is_empty()));
    let mut passes = grammar.rules.map(|_| Vec::new());
    for &rule in grammar.transparent.iter() {
        let steps = used[rule].iter().flat_map(|alternative| typing.keys.steps(&typing.parts(alternative)));
        passes[rule] = steps
            .flat_map(|steps| ways(&steps))
            .filter_map(|way| typing.transparent_rule(way.child))
            .collect();
    }
    let mut families = families(&passes, grammar);
    families.retain(|family| !used[family[0]].is_empty());
    for family in &families {
        let form = typing.form_of(family, &used);
        let id = typing.add_type(Subject::Rules(family.clone()), form);
        family.iter().for_each(|&rule| typing.typed.rule_types[rule] = Some(id));
    }
    for (id, family) in typing.typed.types.ids().zip(families) {
        let alternatives = family.iter().flat_map(|&rule| std::mem::take(&mut used[rule]));
        // Rules that share a type also share each variant that they give one name.
        typing.fill(id, alternatives::joined_by_name(alternatives));
    }
    typing.typed
}

fn reached_parts(grammar: &Grammar, live: &LiveGrammar) -> FxHashSet<Part> {
    let mut pending = Vec::from_iter(live.reduced(grammar).into_iter().map(Part::whole));
    let mut reached = FxHashSet::from_iter(pending.iter().copied());
    while let Some(part) = pending.pop() {
        for child in live.children(grammar, part) {
            let Child::Inline(parts) = child else { continue };
            pending.extend(parts.into_iter().filter(|&part| reached.insert(part)));
        }
    }
    reached
}

impl Typing<'_> {
    fn parts(&self, alternative: &Alternative) -> Vec<Part> {
        let forms = |&production| [false, true].map(|hidden| Part { production, hidden });
        alternative.productions.iter().flat_map(forms).filter(|part| self.reached.contains(part)).collect()
    }

    fn transparent_rule(&self, symbol: Symbol) -> Option<RuleId> {
        let Symbol::Rule(rule) = symbol else { return None };
        self.grammar.is_transparent(rule).then_some(rule)
    }

    fn add_type(&mut self, subject: Subject, form: Form) -> TypeId {
        self.typed.types.push(Type { subject, form, variants: Vec::new(), borrows: false })
    }

    fn form_of(&self, family: &[RuleId], used: &IdVec<RuleId, Vec<Alternative>>) -> Form {
        let alternatives = &used[family[0]];
        let is_word = |alternative: &Alternative| {
            let mut productions = alternative.productions.iter().map(|&id| &self.grammar.productions[id]);
            productions.all(|production| {
                production.child_names.is_empty()
                    && production
                        .symbols
                        .iter()
                        .all(|at| matches!(at.symbol, Symbol::Token(token) if self.is_fixed[token]))
            })
        };
        let can_pass_on =
            |only| self.keys.steps(&self.parts(only)).iter().any(|steps| !ways(steps).is_empty());
        match &alternatives[..] {
            _ if family.len() > 1 => Form::Enum,
            [only] if self.grammar.is_transparent(family[0]) && can_pass_on(only) => Form::Enum,
            [only] if only.name.is_none() => Form::Struct,
            [_, _, ..] if alternatives.iter().all(is_word) => Form::Words,
            _ => Form::Enum,
        }
    }

    fn fill(&mut self, id: TypeId, alternatives: Vec<Alternative>) {
        let mut passing = Vec::new();
        for alternative in alternatives {
            let parts = self.parts(&alternative);
            let is_transparent =
                self.grammar.is_transparent(self.grammar.productions[parts[0].production].rule);
            let (mut making, variant) = (Vec::new(), self.typed.types[id].variants.len());
            for (&part, steps) in parts.iter().zip(self.keys.steps(&parts)) {
                // An alternative of one symbol whose type is another's is a variant like any other.
                let is_plain =
                    matches!(steps[..], [Step::Take(child, _)] if self.transparent_rule(child).is_none());
                let passes_on = is_transparent && !is_plain && self.typed.types[id].form == Form::Enum;
                passing.extend(passes_on.then(|| (part, ways(&steps))));
                let own = (!passes_on || !always_has_one(&steps)).then_some((variant, steps));
                making.extend(own.iter().map(|(_, steps)| steps.clone()));
                self.typed.recipes.insert(part, Recipe { passes: Vec::new(), making: own });
            }
            if !making.is_empty() {
                self.add_variant(id, Source::Alternative(alternative), &making);
            }
        }
        for (part, ways) in passing {
            let passes = Vec::from_iter(ways.into_iter().map(|way| {
                let variant =
                    self.transparent_rule(way.child).is_none().then(|| self.variant_for(id, way.child));
                Pass { way, variant }
            }));
            self.typed.recipes.entry(part).and_modify(|recipe| recipe.passes = passes);
        }
    }

    /// The variant of `id` that holds just `symbol`, which is added if there is none.
    fn variant_for(&mut self, id: TypeId, symbol: Symbol) -> usize {
        let key = Key::Unlabelled(Role::Symbol(symbol), 0);
        let variants = &self.typed.types[id].variants;
        let holds_it = |variant: &Variant| match &variant.source {
            Source::Symbol(own) => *own == symbol,
            Source::Alternative(_) => variant.is_tuple && variant.fields[0].symbols == [symbol],
        };
        let (known, next) = (variants.iter().position(holds_it), variants.len());
        known.unwrap_or_else(|| {
            self.add_variant(id, Source::Symbol(symbol), &[vec![Step::Take(symbol, key)]]);
            next
        })
    }

    fn add_variant(&mut self, owner: TypeId, source: Source, making: &[Vec<Step>]) {
        let (form, variant) = (self.typed.types[owner].form, self.typed.types[owner].variants.len());
        let counts = counts(&Vec::from_iter(making.iter().map(Vec::as_slice)));
        let (mut taken, mut positions) = (Vec::<(&Key, Vec<Symbol>)>::new(), FxHashMap::default());
        for steps in making.iter().filter(|_| form != Form::Words) {
            each_taken(steps, &mut |symbol, key| {
                let position = *positions.entry(key).or_insert(taken.len());
                taken.resize_with(taken.len().max(position + 1), || (key, Vec::new()));
                let symbols = &mut taken[position].1;
                symbols.extend((!symbols.contains(&symbol)).then_some(symbol));
            });
        }
        let fields = Vec::from_iter(taken.into_iter().enumerate().map(|(field, (key, symbols))| {
            let value = self.value_of_all(&symbols, Subject::Field { owner, variant, field });
            Field { key: key.clone(), symbols, value, count: counts[key], is_boxed: false }
        }));
        let is_lone = |steps: &Vec<Step>| match &steps[..] {
            [Step::Take(_, Key::Unlabelled(..)), rest @ ..] => rest.iter().all(is_making),
            _ => false,
        };
        let has_span = |field: &Field| !matches!(field.value, Value::Node(id) if self.typed.types[id].form == Form::Words);
        let is_tuple = form == Form::Enum
            && making.iter().all(is_lone)
            && matches!(&fields[..], [only] if only.count == Count::One && has_span(only));
        self.typed.types[owner].variants.push(Variant { source, fields, is_tuple });
    }

    /// The type of a field that holds `symbols`. If theirs differ, it is a new enum.
    fn value_of_all(&mut self, symbols: &[Symbol], subject: Subject) -> Value {
        let value = |&symbol: &Symbol| match symbol {
            Symbol::Rule(rule) => self.typed.rule_types[rule].map_or(Value::Token, Value::Node),
            Symbol::Token(_) => Value::Token,
        };
        if let [only] = SortedSet::from_iter(symbols.iter().map(value))[..] {
            return only;
        }
        let id = self.add_type(subject, Form::Enum);
        symbols.iter().for_each(|&symbol| _ = self.variant_for(id, symbol));
        Value::Node(id)
    }
}

/// Whether a step only has an inline rule make its node.
fn is_making(step: &Step) -> bool {
    match step {
        Step::Choose(choices) => choices.iter().all(|choice| matches!(choice[..], [Step::Make(_)])),
        _ => matches!(step, Step::Make(_)),
    }
}
