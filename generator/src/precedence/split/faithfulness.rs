//! Whether the levels mean what the declarations mean in yacc.
//!
//! Levels only leave out trees in which an operand holds less tightly than its operator, and yacc
//! makes none of those. So if what is left has a parser, each sentence that yacc takes gets yacc's
//! tree. Three things can spoil that: an operator whose level is not its token's, the greed that
//! loose prefix operators and the dangling `else` need, and a `%nonassoc` that levels do not enforce.

use super::Split;
use super::operators::Form;
use crate::analysis::First;
use crate::base::TokenSet;
use crate::base::ids::{IdVec, ProductionId, TokenId};
use crate::base::sorted::SortedMap;
use crate::bnf::{Bnf, Item};
use crate::grammar::{Associativity, Outcome, Symbol};
use crate::rewrite::survey::{Crossroads, Decision, Place, Survey};

impl Split<'_> {
    /// Whether the levels are faithful without a survey: each operator has its token's level, they need no greed,
    /// and there is no `%nonassoc`.
    pub(crate) fn is_plainly_faithful(&self) -> bool {
        let written = self.written;
        let has_own_level = |form: &Form| {
            let operator = form.left.map(|_| written.productions[form.production].symbols[1].symbol);
            operator.is_none_or(
                |symbol| matches!(symbol, Symbol::Token(token) if written.terminals[token].level.is_some()),
            )
        };
        let is_plain = |associativity| matches!(associativity, Associativity::Left | Associativity::Right);
        !self.greedy.has_greed()
            && written.precedence.lines.iter().all(|line| is_plain(line.associativity))
            && self.families.iter().flat_map(|family| &family.forms).all(has_own_level)
    }

    /// Whether the levels agree with every decision that yacc makes.
    pub(crate) fn agrees_with(&self, survey: &Survey) -> bool {
        let forms = || self.families.iter().flat_map(|family| &family.forms);
        let comparison = Comparison::new(self);
        forms().all(|form| self.extensions[form.production].iter().all(|extension| extension.is_of_same_rule))
            && survey.crossroads.iter().all(|at| comparison.greed_spares_rivals(at) && comparison.follows(at))
    }
}

struct Comparison<'a> {
    split: &'a Split<'a>,
    first: First,
    /// The tokens that the split has made greedy somewhere.
    greedy: TokenSet,
    /// The forms that go on with each token after their left operand, and their families.
    operators: IdVec<TokenId, Vec<(usize, Form)>>,
}

impl<'a> Comparison<'a> {
    fn new(split: &'a Split<'a>) -> Self {
        let (first, operators) =
            (First::of(&Bnf::as_written(split.written)), split.written.terminals.map(|_| Vec::new()));
        let mut comparison = Self { split, first, greedy: TokenSet::new(), operators };
        for (production, definition) in split.written.productions.entries() {
            for place in (0..definition.symbols.len()).map(|position| Place { production, position }) {
                if comparison.is_made_greedy(place) {
                    comparison.greedy.add(&comparison.next_at(place));
                }
            }
            if let Some(member) = split.forms[production].filter(|(_, form)| form.left.is_some()) {
                let tokens = comparison.next_at(Place { production, position: 1 });
                tokens.iter().for_each(|token| comparison.operators[token].push(member));
            }
        }
        comparison
    }

    fn is_made_greedy(&self, Place { production, position }: Place) -> bool {
        let [written, now] = [self.split.written, &self.split.greedy]
            .map(|grammar| grammar.productions[production].symbols.get(position));
        written.zip(now).is_some_and(|(written, now)| now.greedy && !written.greedy)
    }

    fn next_at(&self, Place { production, position }: Place) -> TokenSet {
        let (rest, mut tokens) =
            (&self.split.written.productions[production].symbols[position..], TokenSet::new());
        self.first.add_sequence(&Vec::from_iter(rest.iter().map(|at| Item::from(at.symbol))), &mut tokens);
        tokens
    }

    /// Whether greed takes no token from a production at another level that could read it at this crossroads.
    fn greed_spares_rivals(&self, Crossroads { places, .. }: &Crossroads) -> bool {
        let level = |Place { production, position }: Place| {
            let powers = self.split.forms[production].map(|(_, form)| (form.hold, form.pull()));
            (self.split.written.productions[production].rule, position, powers)
        };
        let next = Vec::from_iter(places.iter().map(|&place| (place, self.next_at(place))));
        next.iter().filter(|(place, _)| self.is_made_greedy(*place)).all(|(greedy, tokens)| {
            next.iter().all(|(rival, wanted)| !wanted.overlaps(tokens) || level(*rival) == level(*greedy))
        })
    }

    fn follows(&self, crossroads: &Crossroads) -> bool {
        let mut among_operators = SortedMap::new();
        crossroads.decisions.iter().all(|&Decision { ending, token, outcome, is_overridden }| {
            // A choice that the levels leave open shows as a conflict, or is made by looking further.
            let may_stay_open =
                outcome == Outcome::Read || (outcome == Outcome::End && !self.greedy.contains(token));
            let Some((family, ended)) = self.split.open_form(ending) else {
                return may_stay_open || is_overridden;
            };
            let mut rivals = self.operators[token].iter().filter(|(other, _)| *other == family);
            rivals.all(|(_, form)| form.after(&ended) == outcome)
                && (may_stay_open
                    || *among_operators
                        .get_or_insert_with(ending, || self.has_only_operators(family, ending, crossroads)))
        })
    }

    /// Whether all that waits beside `ending` is the family's operators and the extensions of `ending`.
    fn has_only_operators(&self, family: usize, ending: ProductionId, crossroads: &Crossroads) -> bool {
        let Split { written, forms, extensions, .. } = self.split;
        crossroads.places.iter().all(|&Place { production, position }| {
            let extends =
                extensions[production].iter().any(|at| at.shorter == ending && at.shared == position);
            let is_operator = |(other, form): (usize, Form)| {
                other == family && (extends || (form.left.is_some() && position == 1))
            };
            (production == ending && position == written.productions[ending].symbols.len())
                || forms[production].is_some_and(is_operator)
        })
    }
}
