//! Rust names for the types, variants and fields of a syntax tree. They are those of the views wherever they can be.

use rustc_hash::FxHashMap;

use super::super::names::{Names, Scope, identifier, label_name, plural, type_name};
use super::super::variants;
use crate::base::ids::{IdVec, ProductionId, RuleId};
use crate::base::rust_names::is_keyword;
use crate::grammar::{Grammar, Symbol};
use crate::plan::alternatives::{self, Alternative};
use crate::plan::ast::AstPlan;
use crate::plan::ast::types::{Count, Field, Form, Key, Role, Source, Subject, Type, TypeId, Variant};

pub(super) struct TypeNames {
    pub own: String,
    pub variants: Vec<VariantNames>,
}

pub(super) struct VariantNames {
    pub own: String,
    pub fields: Vec<String>,
}

/// The names of each type, and the aliases for rules that share another's.
pub(super) fn of(
    plan: &AstPlan,
    grammar: &Grammar,
    names: &Names,
) -> (IdVec<TypeId, TypeNames>, Vec<(String, TypeId)>) {
    let mut scope = Scope::with(names.rules.values().map(String::as_str).chain(["Token"]));
    let of_rule = |rule: RuleId, scope: &mut Scope| match names.rules[&rule].clone() {
        name if name == "Token" => scope.claim(name),
        name => name,
    };
    let namer = Namer { grammar, names, alternatives: names_of_alternatives(grammar, names) };
    let (mut all, mut aliases) = (IdVec::<TypeId, TypeNames>::new(), Vec::new());
    for (id, each) in plan.types.entries() {
        let own = match each.subject {
            Subject::Rules(ref rules) => {
                aliases.extend(rules[1..].iter().map(|&rule| (of_rule(rule, &mut scope), id)));
                of_rule(rules[0], &mut scope)
            }
            Subject::Field { owner, variant, field } => {
                let within = if plan.types[owner].form == Form::Struct {
                    ""
                } else {
                    &all[owner].variants[variant].own
                };
                let field = type_name(&namer.singular(&plan.types[owner].variants[variant].fields[field]));
                scope.claim(format!("{}{within}{field}", all[owner].own))
            }
        };
        all.push(TypeNames { own, variants: namer.variants(each) });
    }
    (all, aliases)
}

/// What the views call the alternative of each production.
fn names_of_alternatives(grammar: &Grammar, names: &Names) -> FxHashMap<ProductionId, String> {
    let mut known = FxHashMap::default();
    for all in alternatives::by_rule(grammar).iter() {
        let named = all.iter().zip(variants::of(&Vec::from_iter(all), grammar, names));
        known.extend(named.map(|(alternative, name)| (alternative.productions[0], name)));
    }
    known
}

struct Namer<'a> {
    grammar: &'a Grammar,
    names: &'a Names,
    alternatives: FxHashMap<ProductionId, String>,
}

impl Namer<'_> {
    fn rule_of(&self, alternative: &Alternative) -> RuleId {
        self.grammar.shown_rule(self.grammar.productions[alternative.productions[0]].rule)
    }

    fn variants(&self, of: &Type) -> Vec<VariantNames> {
        let mut per_rule: FxHashMap<RuleId, usize> = FxHashMap::default();
        for variant in of.variants.iter().filter(|variant| !variant.is_tuple) {
            if let Source::Alternative(alternative) = &variant.source {
                *per_rule.entry(self.rule_of(alternative)).or_default() += 1;
            }
        }
        let wanted = Vec::from_iter(of.variants.iter().map(|variant| match &variant.source {
            Source::Symbol(symbol) => self.names.of_symbol(*symbol).into(),
            Source::Alternative(Alternative { name: Some(name), .. }) => identifier(name),
            Source::Alternative(alternative) => match self.rule_of(alternative) {
                // The one node that a transparent rule makes goes by that rule.
                rule if self.grammar.is_transparent(rule) && !variant.is_tuple && per_rule[&rule] == 1 => {
                    self.names.rules[&rule].clone()
                }
                _ => self.alternatives[&alternative.productions[0]].clone(),
            },
        }));
        let mut uses: FxHashMap<&str, usize> = FxHashMap::default();
        wanted.iter().for_each(|name| *uses.entry(name).or_default() += 1);
        let mut scope = Scope::with(["Self"]);
        let named = of.variants.iter().zip(&wanted).map(|(variant, name)| {
            let own = match &variant.source {
                Source::Alternative(alternative) if alternative.name.is_none() && uses[name.as_str()] > 1 => {
                    format!("{}{name}", self.names.rules[&self.rule_of(alternative)])
                }
                _ => name.clone(),
            };
            VariantNames { own: scope.claim(own), fields: self.fields(variant) }
        });
        named.collect()
    }

    fn fields(&self, variant: &Variant) -> Vec<String> {
        let (mut scope, mut names) = (Scope::with([]), vec![String::new(); variant.fields.len()]);
        // A label keeps its spelling, whatever else would have that name.
        for has_label in [true, false] {
            for (field, name) in variant.fields.iter().zip(&mut names) {
                if matches!(field.key, Key::Label(_)) == has_label {
                    let own = self.singular(field);
                    let own = if field.count == Count::Many && !has_label { plural(&own) } else { own };
                    *name = scope.claim(if is_keyword(&own) || own == "span" { own + "_" } else { own });
                }
            }
        }
        names
    }

    fn singular(&self, field: &Field) -> String {
        let is_word = |&symbol: &Symbol| matches!(symbol, Symbol::Token(token) if self.grammar.terminals[token].display.contains(char::is_alphabetic));
        match (&field.key, &field.symbols[..]) {
            (Key::Label(label), _) => label_name(label),
            (_, &[only]) => self.names.of_child(only),
            (Key::Unlabelled(Role::Sign, _), signs) if signs.iter().all(is_word) => "keyword".into(),
            (Key::Unlabelled(Role::Sign, _), _) => "operator".into(),
            _ => "item".into(),
        }
    }
}
