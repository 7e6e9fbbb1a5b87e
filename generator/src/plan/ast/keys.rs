//! Says which field each symbol of an alternative goes to.
//!
//! Symbols with one label share a field. Without labels each has its own, but for the two places of a list:
//!
//! ```text
//! expr "(" [ expr { "," expr } ] ")"      ⇒      expr, exprs
//! ```

use rustc_hash::{FxHashMap, FxHashSet};

use super::steps::{Element, Step};
use super::telling::{Teller, Weight};
use super::types::{Key, Role};
use crate::base::ids::RuleId;
use crate::base::sorted::SortedMap;
use crate::grammar::{Grammar, Occurrence, Origin, Symbol};
use crate::plan::views::choices;
use crate::rewrite::{Child, LiveGrammar, Part};

/// How many unlabelled fields of each role lie to the left.
type Seen = SortedMap<Role, usize>;

pub(super) struct Keys<'g> {
    grammar: &'g Grammar,
    live: &'g LiveGrammar,
    teller: Teller<'g>,
}

impl<'g> Keys<'g> {
    pub(super) fn new(grammar: &'g Grammar, live: &'g LiveGrammar) -> Self {
        Self { grammar, live, teller: Teller::new(grammar, &live.nullable) }
    }

    /// The steps of each of `parts`, which make one variant.
    pub(super) fn steps(&self, parts: &[Part]) -> Vec<Vec<Step>> {
        self.choices(parts, None, &mut Seen::new())
    }

    /// The position at which a production's own symbols begin: in a repetition, after the list so far.
    fn first_own(&self, part: Part) -> usize {
        let production = &self.grammar.productions[part.production];
        let continues =
            production.symbols.first().is_some_and(|at| at.symbol == Symbol::Rule(production.rule));
        usize::from(continues && self.is_repetition(production.rule))
    }

    fn is_repetition(&self, rule: RuleId) -> bool {
        self.grammar.rules[rule].origin == Origin::Repetition
    }

    /// The steps of each of `parts`, under the `label` of what holds them. This recurses as deeply as constructs nest.
    fn choices(&self, parts: &[Part], label: Option<&'g str>, seen: &mut Seen) -> Vec<Vec<Step>> {
        let own = |&part: &Part| {
            let production = &self.grammar.productions[part.production];
            (production, self.first_own(part)..production.symbols.len())
        };
        let repeats = parts.iter().any(|&part| self.first_own(part) > 0);
        // A repetition has each element twice, as its first and as a later one.
        let distinct = &parts[..if repeats { parts.len() / 2 } else { parts.len() }];
        let telling = self.teller.of(&Vec::from_iter(distinct.iter().map(own)), repeats);
        let before = seen.clone();
        let each = parts.iter().zip(telling.iter().cycle()).map(|(&part, (role, positions))| {
            let mut own = before.clone();
            let telling = Vec::from_iter(positions.iter().map(|position| position + self.first_own(part)));
            let steps = self.sequence(part, label, (*role, &telling), &mut own);
            raise(seen, &own);
            steps
        });
        each.collect()
    }

    fn sequence(
        &self,
        part: Part,
        inherited: Option<&'g str>,
        (told_as, telling): (Role, &[usize]),
        seen: &mut Seen,
    ) -> Vec<Step> {
        let (production, first) = (&self.grammar.productions[part.production], self.first_own(part));
        let label_at = |position| production.child_name(position).or(inherited);
        let with_content = (first..production.symbols.len())
            .filter(|&at| self.teller.has_content(production.symbols[at].symbol));
        let naming_content: FxHashSet<_> = with_content.filter_map(label_at).collect();
        let rewinds = self.rewinds(&production.symbols, first);
        let mut marks: FxHashMap<usize, Seen> = rewinds.values().map(|&from| (from, Seen::new())).collect();
        let (mut steps, mut furthest, mut keys, mut told) =
            (Vec::new(), Seen::new(), FxHashMap::default(), None);
        for (position, child) in self.live.children(self.grammar, part).into_iter().enumerate().skip(first) {
            let Occurrence { symbol, span, .. } = production.symbols[position];
            if let Some(from) = rewinds.get(&position) {
                raise(&mut furthest, &std::mem::replace(seen, marks[from].clone()));
            }
            marks.entry(position).and_modify(|mark| mark.clone_from(seen));
            // In `arguments:( x { "," x } )` the commas are not meant.
            let label = label_at(position)
                .filter(|label| self.teller.has_content(symbol) || !naming_content.contains(label));
            let shown = self.grammar.shown_symbol(symbol);
            let key = match (self.teller.weight(symbol), label) {
                (Weight::Construct, _) => {
                    steps.extend(self.construct(child, label, seen));
                    continue;
                }
                (_, Some(label)) => Key::Label(label.into()),
                _ if telling.contains(&position) => {
                    told.get_or_insert_with(|| next_key(told_as, seen)).clone()
                }
                (Weight::Content, _) if span == production.span => next_key(Role::Symbol(shown), seen),
                // The copies that a count makes stand at one place within the production.
                (Weight::Content, _) => {
                    keys.entry(span).or_insert_with(|| next_key(Role::Symbol(shown), seen)).clone()
                }
                _ => {
                    steps.push(Step::Skip);
                    continue;
                }
            };
            steps.push(Step::Take(shown, key));
            if let Child::Inline(parts) = child {
                steps.extend(one_of(parts.into_iter().map(|part| vec![Step::Make(part)]).collect()));
            }
        }
        raise(seen, &furthest);
        steps
    }

    fn construct(&self, child: Child, label: Option<&'g str>, seen: &mut Seen) -> Vec<Step> {
        let parts = match child {
            Child::Inline(parts) => return one_of(self.choices(&parts, label, seen)),
            Child::Stacked(Symbol::Rule(rule)) => {
                Vec::from_iter(self.live.productions[rule].iter().copied().map(Part::whole))
            }
            Child::Stacked(Symbol::Token(_)) => Vec::new(),
        };
        let element = |(&part, steps): (&Part, Vec<Step>)| {
            let has_inline =
                self.live.children(self.grammar, part).iter().any(|child| matches!(child, Child::Inline(_)));
            Element { steps, is_first: self.first_own(part) == 0, has_inline }
        };
        vec![Step::Repeat(parts.iter().zip(self.choices(&parts, label, seen)).map(element).collect())]
    }

    /// The positions whose fields are numbered as those from an earlier position are: the list of `x { "," x }`, and
    /// the last `x` of `{ x "," } x` or `{ x "," } [ x ]`.
    fn rewinds(&self, symbols: &[Occurrence], first: usize) -> FxHashMap<usize, usize> {
        let is_alike = |&(one, other): &(&Occurrence, &Occurrence)| {
            self.grammar.shown_symbol(one.symbol) == self.grammar.shown_symbol(other.symbol)
        };
        let mut rewinds = FxHashMap::default();
        for position in first..symbols.len() {
            let Some(element) = self.element(symbols[position].symbol) else { continue };
            let before =
                symbols[first..position].iter().rev().zip(element.iter().rev()).take_while(is_alike).count();
            if before > 0 {
                rewinds.insert(position, position - before);
            }
            let after = &symbols[position + 1..];
            let after = after.first().and_then(|next| self.only_choice(next.symbol)).unwrap_or(after);
            if after.iter().zip(element).next().is_some_and(|pair| is_alike(&pair)) {
                rewinds.insert(position + 1, position);
            }
        }
        rewinds
    }

    /// What a construct holds, unless that is a choice.
    fn only_choice(&self, symbol: Symbol) -> Option<&'g [Occurrence]> {
        let (Symbol::Rule(rule), Weight::Construct) = (symbol, self.teller.weight(symbol)) else {
            return None;
        };
        let mut filled = choices(self.grammar, rule).into_iter().filter(|choice| !choice.symbols.is_empty());
        filled.next().filter(|_| filled.next().is_none()).map(|only| &only.symbols[..])
    }

    /// What a list repeats, within any options and groups.
    fn element(&self, symbol: Symbol) -> Option<&'g [Occurrence]> {
        match (symbol, self.only_choice(symbol)?) {
            (Symbol::Rule(rule), [only]) if self.is_repetition(rule) => {
                let is_group = !matches!(only.symbol, Symbol::Rule(inner) if self.live.nullable[inner]);
                self.only_choice(only.symbol).filter(|_| is_group).or(self.only_choice(symbol))
            }
            (Symbol::Rule(rule), element) if self.is_repetition(rule) => Some(element),
            (_, [only]) => self.element(only.symbol),
            _ => None,
        }
    }
}

fn one_of(mut choices: Vec<Vec<Step>>) -> Vec<Step> {
    if choices.len() == 1 { choices.remove(0) } else { vec![Step::Choose(choices)] }
}

fn next_key(role: Role, seen: &mut Seen) -> Key {
    let count = seen.get_or_insert_with(role, || 0);
    *count += 1;
    Key::Unlabelled(role, *count - 1)
}

fn raise(seen: &mut Seen, other: &Seen) {
    for &(role, count) in other.iter() {
        let known = seen.get_or_insert_with(role, || 0);
        *known = count.max(*known);
    }
}
