//! A name for people for each set of tokens that some rule begins with.
//!
//! Many rules have the same FIRST set. Of `program`, `statements` and `statement`, the innermost is what comes next.
//! Of `expr`, `sum` and `term` it is the one that the rest of the grammar uses. Where unrelated rules begin alike, the
//! tokens do not tell which is expected, and the set gets no name.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::operators::Operators;
use super::rules::Rules;
use crate::base::TokenSet;
use crate::base::graph::{Components, Edges};
use crate::base::ids::{IdVec, RuleId, TokenId};
use crate::base::ordering::OrderBy;
use crate::grammar::{Origin, Symbol};

/// Fewer tokens than this say more than the name of their rule does.
const FEWEST_TOKENS: usize = 3;
const ABBREVIATIONS: [(&str, &str); 14] = [
    ("arg", "argument"),
    ("args", "arguments"),
    ("decl", "declaration"),
    ("def", "definition"),
    ("exp", "expression"),
    ("expr", "expression"),
    ("id", "identifier"),
    ("ident", "identifier"),
    ("op", "operator"),
    ("param", "parameter"),
    ("params", "parameters"),
    ("stat", "statement"),
    ("stm", "statement"),
    ("stmt", "statement"),
];

#[derive(Clone, Debug)]
pub(crate) struct Phrase {
    /// The rule's name with its article, such as "an expression".
    pub words: String,
    pub first: TokenSet,
}

struct Naming<'a> {
    rules: &'a Rules<'a>,
    operators: &'a Operators,
    described: HashMap<RuleId, &'a str>,
    /// Whether a rule begins with another written one that has the same FIRST.
    is_outer: IdVec<RuleId, bool>,
    /// How often a rule is a start, or follows a token that is no operator.
    uses: IdVec<RuleId, usize>,
}

/// The phrases, largest first.
pub(super) fn of(
    rules: &Rules<'_>,
    operators: &Operators,
    left_corners: &Edges,
    recursion: &Components,
) -> Vec<Phrase> {
    let grammar = rules.grammar;
    let described = grammar.wording.descriptions.iter().filter_map(|description| match description.symbol {
        Symbol::Rule(rule) => Some((rule, description.words.as_str())),
        Symbol::Token(_) => None,
    });
    let naming = Naming {
        rules,
        operators,
        described: described.collect(),
        is_outer: outer_rules(rules, left_corners, recursion),
        uses: uses(rules, operators),
    };
    let mut alike: HashMap<&TokenSet, Vec<RuleId>> = HashMap::new();
    for rule in grammar.rules.ids().filter(|&rule| !grammar.is_construct(rule)) {
        alike.entry(&rules.first.tokens[rule]).or_default().push(rule);
    }
    let mut sets = Vec::from_iter(alike);
    sets.order_by(|(first, alike)| (Reverse(first.iter().count()), alike[0]));

    let (mut phrases, mut expressions) = (Vec::new(), Vec::<Phrase>::new());
    for (first, alike) in sets {
        let first = first.without(&TokenSet::from_iter([TokenId::RECOVERY]));
        let is_expression = alike.iter().any(|&rule| operators.is_expression[rule]);
        let own = alike.iter().find_map(|&rule| naming.described.get(&grammar.shown_rule(rule)));
        // An operand is an expression to a person, whatever its level is called.
        let looser = expressions.iter().find(|looser| is_expression && first.is_within(&looser.first));
        let size = first.iter().take(FEWEST_TOKENS).count();
        let words = match own {
            Some(words) if size > 1 => Some(words.to_string()),
            _ if size < FEWEST_TOKENS || first.is_within(&operators.all) => None,
            _ if is_expression => {
                looser.map(|looser| looser.words.clone()).or_else(|| naming.most_used(&alike))
            }
            _ => naming.innermost(&alike),
        };
        let phrase = words.map(|words| Phrase { words, first });
        expressions.extend(phrase.clone().filter(|_| is_expression));
        phrases.extend(phrase);
    }
    phrases
}

fn outer_rules(rules: &Rules<'_>, left_corners: &Edges, recursion: &Components) -> IdVec<RuleId, bool> {
    let mut is_outer = left_corners.map(|_| false);
    for cycle in &recursion.members {
        let corners = cycle.iter().flat_map(|&rule| &left_corners[rule]);
        let has_inner = corners.filter(|&&corner| !recursion.together(cycle[0], corner)).any(|&corner| {
            (is_outer[corner] || !rules.grammar.is_construct(corner))
                && rules.first.tokens[corner] == rules.first.tokens[cycle[0]]
        });
        cycle.iter().for_each(|&rule| is_outer[rule] = has_inner);
    }
    is_outer
}

fn uses(Rules { grammar, .. }: &Rules<'_>, operators: &Operators) -> IdVec<RuleId, usize> {
    let mut uses = grammar.rules.map(|_| 0);
    grammar.starts.iter().for_each(|start| uses[start.rule] += 1);
    for pair in grammar.productions.iter().flat_map(|production| production.symbols.windows(2)) {
        if let (Symbol::Token(token), Symbol::Rule(rule)) = (pair[0].symbol, pair[1].symbol) {
            uses[rule] += usize::from(!operators.infix_signs.contains(token));
        }
    }
    uses
}

impl Naming<'_> {
    fn most_used(&self, alike: &[RuleId]) -> Option<String> {
        let named = alike.iter().rev().filter_map(|&rule| Some((rule, self.words_for(rule)?)));
        let rank = |(rule, words): &(RuleId, String)| {
            (words == "an expression", self.uses[*rule], self.operators.is_expression[*rule])
        };
        named.max_by_key(rank).map(|(_, words)| words)
    }

    fn innermost(&self, alike: &[RuleId]) -> Option<String> {
        let Rules { grammar, first, .. } = self.rules;
        let [rule] = Vec::from_iter(alike.iter().copied().filter(|&rule| !self.is_outer[rule]))[..] else {
            return None;
        };
        // A rule such as `{ statement } [ return ]` is a run of things, and a person expects one of those.
        let mut heads = grammar.productions_of(rule).filter_map(|(_, production)| production.symbols.first());
        let is_run = heads.any(|head| {
            matches!(head.symbol, Symbol::Rule(head) if first.nullable[head] || grammar.rules[head].origin == Origin::Repetition)
        });
        self.words_for(rule).filter(|_| !is_run)
    }

    fn words_for(&self, rule: RuleId) -> Option<String> {
        let grammar = self.rules.grammar;
        let rule = &grammar.rules[grammar.shown_rule(rule)];
        in_words(&rule.name).filter(|_| rule.origin == Origin::Written)
    }
}

/// `TypeDecl` as "a type declaration". `None` for a name such as `E`, which means nothing to those who see the message.
fn in_words(name: &str) -> Option<String> {
    let (mut spaced, mut follows_small) = (String::new(), false);
    for character in name.chars() {
        spaced.extend((follows_small && character.is_uppercase()).then_some(' '));
        spaced.extend(if character.is_alphabetic() { character } else { ' ' }.to_lowercase());
        follows_small = character.is_lowercase();
    }
    let in_full =
        |word| ABBREVIATIONS.iter().find(|(short, _)| *short == word).map_or(word, |&(_, full)| full);
    let words = Vec::from_iter(spaced.split(' ').filter(|word| word.len() > 1).map(in_full)).join(" ");
    let is_plural = words.ends_with('s') && !["ss", "us", "as", "is"].iter().any(|end| words.ends_with(end));
    let sounds_like_vowel = words.starts_with(['a', 'e', 'i', 'o', 'u'])
        && !["uni", "unary", "us"].iter().any(|start| words.starts_with(start));
    match words.len() {
        ..3 => None,
        _ if is_plural => Some(words),
        _ => Some(format!("{} {words}", if sounds_like_vowel { "an" } else { "a" })),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_name_becomes_words_with_an_article() {
        let names = ["TypeDecl", "a_expr", "if-stmt2", "args", "unary", "class", "E'"];
        let wanted =
            ["a type declaration", "an expression", "an if statement", "arguments", "a unary", "a class", ""];
        assert_eq!(names.map(|name| super::in_words(name).unwrap_or_default()), wanted);
    }
}
