//! A rule for each kind of operand.

use std::collections::HashSet;

use super::dangling::Extension;
use super::operators::{Family, Form};
use super::{CLOSED, Power};
use crate::base::ids::{IdVec, ProductionId, RuleId};
use crate::base::sorted::SortedMap;
use crate::diagnostics::general::{Limit, limit_passed};
use crate::grammar::{Grammar, Occurrence, Origin, Production, Rule, Symbol};
use crate::{Diagnostic, Limits};

/// The forms that may stand at one place.
///
/// With infix operators alone, either bound decides the other, and these are the usual levels.
/// They part for a loose prefix operator (`a * - b`) and a loose postfix one (`a ! * b`).
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Operand {
    /// The least pull of any form down the operand's left edge.
    least_pull: Power,
    /// The least hold of the form at the operand's top.
    least_hold: Power,
}

impl Operand {
    const ANY: Self = Self { least_pull: 0, least_hold: 0 };

    fn right_of(hold: Power) -> Self {
        Self { least_pull: hold, least_hold: 0 }
    }

    fn admits(self, form: &Form) -> bool {
        form.pull() >= self.least_pull && form.hold >= self.least_hold
    }

    /// The operand with both bounds as tight as they can be, so that equal operands share a rule.
    fn canonical(self, forms: &[Form], work: &mut usize) -> Self {
        let least_hold = forms.iter().filter(|form| self.admits(form)).map(|form| form.hold).min();
        let (mut edge, mut least_pull) = (self, CLOSED);
        loop {
            *work += forms.len();
            let lefts = forms.iter().filter(|form| edge.admits(form)).filter_map(|form| form.left);
            match lefts.min_by_key(|left| left.rank).filter(|left| left.pull() < least_pull) {
                Some(left) => (least_pull, edge.least_hold) = (left.pull(), left.least_hold_on_left()),
                None => return Self { least_pull, least_hold: least_hold.unwrap_or(CLOSED) },
            }
        }
    }
}

/// `grammar` with a rule for each kind of operand. Written rules keep their ids, and each stands for an
/// operand of any kind.
pub(crate) fn stratify(
    mut grammar: Grammar,
    families: &[Family],
    extensions: &IdVec<ProductionId, Vec<Extension>>,
    limits: &Limits,
) -> Result<Grammar, Diagnostic> {
    let written = std::mem::take(&mut grammar.productions);
    grammar.rules.iter_mut().for_each(|rule| rule.productions.clear());
    let forms = families.iter().flat_map(|family| &family.forms);
    let replaced: HashSet<_> = forms.flat_map(|form| form.via.into_iter().chain([form.production])).collect();
    for (_, production) in written.entries().filter(|(id, _)| !replaced.contains(id)) {
        grammar.add_production(production.clone());
    }
    let rule_names = grammar.rules.iter().map(|rule| rule.name.clone());
    let names = rule_names.chain(grammar.terminals.iter().map(|terminal| terminal.name.clone())).collect();
    let numbers = grammar.rules.map(|_| 0);
    let mut builder = Builder { grammar, written: &written, extensions, names, numbers, work: 0 };
    for family in families {
        builder.add_family(family, limits)?;
    }
    Ok(builder.grammar)
}

struct Builder<'a> {
    grammar: Grammar,
    written: &'a IdVec<ProductionId, Production>,
    extensions: &'a IdVec<ProductionId, Vec<Extension>>,
    names: HashSet<String>,
    /// The last subscript given to a level of each written rule.
    numbers: IdVec<RuleId, usize>,
    work: usize,
}

/// The rules of one family.
struct Levels<'a> {
    family: &'a Family,
    rules: SortedMap<Operand, RuleId>,
    unfilled: SortedMap<Operand, RuleId>,
}

impl Builder<'_> {
    fn add_family(&mut self, family: &Family, limits: &Limits) -> Result<(), Diagnostic> {
        let whole =
            SortedMap::from_iter([(Operand::ANY.canonical(&family.forms, &mut self.work), family.rule)]);
        let mut levels = Levels { family, rules: whole.clone(), unfilled: whole };
        let span = self.grammar.rules[family.rule].span;
        while let Some((operand, rule)) = levels.unfilled.pop_first() {
            self.fill(&mut levels, operand, rule);
            if self.grammar.productions.len() > limits.productions {
                return Err(limit_passed(Limit::Productions, limits.productions, span));
            } else if self.work > limits.rewrite_size {
                return Err(limit_passed(Limit::RewriteSize, limits.rewrite_size, span));
            }
        }
        Ok(())
    }

    /// Gives `rule` its productions: the forms with the least hold, and a link to the rule for the others.
    fn fill(&mut self, levels: &mut Levels<'_>, operand: Operand, rule: RuleId) {
        let tighter = operand.least_hold.checked_add(1).map(|least_hold| Operand { least_hold, ..operand });
        let next = tighter.map(|tighter| self.rule_for(levels, tighter));
        let mut parts = SortedMap::new();
        let forms = levels.family.forms.iter();
        for form in forms.filter(|form| operand.admits(form) && form.hold == operand.least_hold) {
            let mut production = self.written[form.production].clone();
            let left =
                form.left.map(|left| (0, Operand { least_hold: left.least_hold_on_left(), ..operand }));
            let right =
                (form.hold != CLOSED).then(|| (production.symbols.len() - 1, Operand::right_of(form.hold)));
            // The `S` before `else` is the one that ends `if e then S`.
            let shared = self.extensions[form.production].iter().filter(|extension| extension.shared > 1);
            let middle = shared.map(|extension| (extension.shared - 1, Operand::right_of(extension.hold)));
            for (position, operand) in left.into_iter().chain(middle).chain(right) {
                let symbol = &mut production.symbols[position].symbol;
                if *symbol == Symbol::Rule(levels.family.rule) {
                    *symbol = Symbol::Rule(self.rule_for(levels, operand));
                }
            }
            production.rule = match form.via {
                Some(via) => *parts.get_or_insert_with(via, || self.add_part(rule, via, production.rule)),
                None => rule,
            };
            self.grammar.add_production(production);
        }
        if let Some(next) = next {
            let span = self.grammar.rules[rule].span;
            let symbols = vec![Occurrence { symbol: Symbol::Rule(next), span, greedy: false }];
            let link = Production { is_link: true, ..Production::plain(rule, symbols, span) };
            self.grammar.add_production(link);
        }
    }

    /// Adds a copy of `E → Sum` to one level of `E`, and gives the copy of `Sum` that it leads to.
    fn add_part(&mut self, level: RuleId, via: ProductionId, part: RuleId) -> RuleId {
        let copy = if self.grammar.rules[part].productions.is_empty() { part } else { self.add_level(part) };
        let mut production = Production { rule: level, ..self.written[via].clone() };
        production.symbols[0].symbol = Symbol::Rule(copy);
        self.grammar.add_production(production);
        copy
    }

    fn rule_for(&mut self, levels: &mut Levels<'_>, operand: Operand) -> RuleId {
        if let Some(&rule) = levels.rules.get(&operand) {
            return rule;
        }
        let canonical = operand.canonical(&levels.family.forms, &mut self.work);
        let rule = *levels.rules.get_or_insert_with(canonical, || {
            let rule = self.add_level(levels.family.rule);
            levels.unfilled.insert(canonical, rule);
            rule
        });
        levels.rules.insert(operand, rule);
        rule
    }

    fn add_level(&mut self, written: RuleId) -> RuleId {
        let subscript = |digit: char| char::from_u32(u32::from('₀') + digit.to_digit(10)?);
        let original = &self.grammar.rules[written];
        let name = loop {
            self.numbers[written] += 1;
            let number: String = self.numbers[written].to_string().chars().filter_map(subscript).collect();
            let name = format!("{}{number}", original.name);
            if self.names.insert(name.clone()) {
                break name;
            }
        };
        let level =
            Rule { name, origin: Origin::Level(written), productions: Vec::new(), ..original.clone() };
        self.grammar.rules.push(level)
    }
}
