//! Which alternatives are operators, and how tightly they bind on each side.

use super::{CLOSED, Power};
use crate::analysis::{First, Follow};
use crate::base::TokenSet;
use crate::base::ids::{IdVec, ProductionId, RuleId};
use crate::base::sorted::SortedSet;
use crate::bnf::{Bnf, Item};
use crate::grammar::{Grammar, Level, Outcome, Symbol};

/// A rule with operators, and all its forms.
pub(crate) struct Family {
    pub rule: RuleId,
    pub forms: Vec<Form>,
}

/// An alternative: infix if it has an operand on both sides, an atom if on neither.
///
/// One with no precedence counts as an atom, so the ambiguity that it causes is kept and reported.
#[derive(Clone, Copy)]
pub(crate) struct Form {
    pub production: ProductionId,
    /// The `E → Sum` through which a `Sum → E + E` belongs to `E`.
    pub via: Option<ProductionId>,
    /// The level of the operator, if the form begins with an operand.
    pub left: Option<Level>,
    pub hold: Power,
}

impl Form {
    /// What the levels do where this form's operator comes after the last operand of `earlier`.
    pub(crate) fn after(&self, earlier: &Self) -> Outcome {
        match self.left {
            _ if self.pull() >= earlier.hold => Outcome::Read,
            Some(left) if earlier.hold < left.least_hold_on_left() => Outcome::Refuse,
            _ => Outcome::End,
        }
    }

    pub(crate) fn pull(&self) -> Power {
        self.left.map_or(CLOSED, Level::pull)
    }

    fn is_atom(&self) -> bool {
        self.left.is_none() && self.hold == CLOSED
    }
}

/// The rules in which two operators can compete for an operand.
pub(crate) fn families(grammar: &Grammar) -> Vec<Family> {
    let mut uses = grammar.rules.map(|_| 0);
    grammar.starts.iter().for_each(|start| uses[start.rule] += 1);
    for occurrence in grammar.productions.iter().flat_map(|production| &production.symbols) {
        if let Symbol::Rule(rule) = occurrence.symbol {
            uses[rule] += 1;
        }
    }
    let families = grammar.rules.ids().map(|rule| Family { rule, forms: forms(grammar, rule, &uses) });
    let competes = |Family { forms, .. }: &Family| {
        forms.iter().any(|form| form.left.is_some())
            && forms.iter().any(|form| form.hold != CLOSED)
            && forms.iter().any(Form::is_atom)
    };
    families.filter(competes).collect()
}

fn forms(grammar: &Grammar, rule: RuleId, uses: &IdVec<RuleId, usize>) -> Vec<Form> {
    let form = |production: ProductionId, via: Option<ProductionId>| {
        let level = grammar.level_of(&grammar.productions[production]);
        let (left, right) = match &grammar.productions[production].symbols[..] {
            symbols @ [first, second, ..] => (
                operator_level(grammar, second.symbol, level).filter(|_| first.symbol == Symbol::Rule(rule)),
                level.filter(|_| symbols[symbols.len() - 1].symbol == Symbol::Rule(rule)),
            ),
            _ => (None, None),
        };
        Form { production, via, left, hold: right.map_or(CLOSED, Level::hold) }
    };
    let mut forms = Vec::new();
    for (id, production) in grammar.productions_of(rule) {
        let inner: Vec<_> = match production.symbols[..] {
            [only] => match only.symbol {
                Symbol::Rule(part) if uses[part] == 1 && part != rule => {
                    grammar.productions_of(part).map(|(inner, _)| form(inner, Some(id))).collect()
                }
                _ => Vec::new(),
            },
            _ => Vec::new(),
        };
        forms.extend(if inner.iter().all(Form::is_atom) { vec![form(id, None)] } else { inner });
    }
    forms
}

/// The level of what follows a left operand, in a production of the level `own`.
fn operator_level(grammar: &Grammar, operator: Symbol, own: Option<Level>) -> Option<Level> {
    let declared = Item::from(operator).token().and_then(|token| grammar.terminals[token].level);
    declared.or(own.filter(|_| !grammar.precedence.is_strict))
}

/// Makes greedy the operators that a loose prefix operator must take into its operand.
///
/// In `a * - b * c`, with `-` looser than `*`, levels alone allow `(a * - b) * c` too. Greed would
/// lose sentences if `*` could also follow the whole expression, so there the choice is left open.
pub(crate) fn settle_loose_operands(grammar: &mut Grammar, families: &[Family]) {
    let mut bnf = Bnf::as_written(grammar);
    let first = First::of(&bnf);
    for form in families.iter().flat_map(|family| &family.forms).filter(|form| form.left.is_some()) {
        let rule = grammar.productions[form.production].rule;
        let position = grammar.rules[rule].productions.partition_point(|&id| id < form.production);
        bnf.rules[rule].alternatives[position] = after_operand(grammar, form);
    }
    let follow = Follow::of(&bnf, &first);
    for family in families {
        for form in contested(&family.forms) {
            let mut tokens = TokenSet::new();
            first.add_sequence(&after_operand(grammar, form), &mut tokens);
            grammar.productions[form.production].symbols[1].greedy |=
                !tokens.overlaps(&follow.tokens[family.rule]);
        }
    }
}

fn after_operand(grammar: &Grammar, form: &Form) -> Vec<Item> {
    grammar.productions[form.production].symbols[1..].iter().map(|at| at.symbol.into()).collect()
}

/// The forms whose left operand can end in a form that holds less tightly than they pull.
fn contested(forms: &[Form]) -> impl Iterator<Item = &Form> {
    let holds: SortedSet<Power> = forms.iter().map(|form| form.hold).filter(|&hold| hold != CLOSED).collect();
    // Each loose form's hold, with the tightest hold under which it can be a right operand.
    let loose: SortedSet<(Power, Power)> = forms
        .iter()
        .filter_map(|form| {
            Some((form.hold, *holds[..holds.partition_point(|&hold| hold <= form.pull())].last()?))
        })
        .filter(|(hold, under)| hold < under)
        .collect();
    forms.iter().filter(move |form| {
        form.left.is_some_and(|left| {
            loose.iter().any(|&(hold, under)| hold <= left.pull() && under >= left.least_hold_on_left())
        })
    })
}
