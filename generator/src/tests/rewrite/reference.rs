//! A general parser by brute force: it lists every short sentence with its derivations.

use std::collections::{BTreeMap, BTreeSet};

use crate::tests::rewrite::random::{Plain, is_rule};

/// A step of a tree's postorder.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Step {
    Token(char),
    /// A position among the grammar's productions.
    Reduce(usize),
}

/// For each sentence, one derivation, or two if it has more.
type Language = BTreeMap<String, BTreeSet<Vec<Step>>>;

pub(crate) struct Reference {
    pub sentences: Language,
    /// The beginnings of sentences, however long those are.
    pub prefixes: BTreeSet<String>,
}

impl Reference {
    /// The reference for all inputs of up to `longest` tokens.
    pub(crate) fn of(grammar: &Plain, longest: usize) -> Self {
        let productive = grammar.productive();
        let mut languages: BTreeMap<char, Language> = BTreeMap::new();
        let mut prefixes: BTreeMap<char, BTreeSet<String>> = BTreeMap::new();
        for token in crate::tests::rewrite::random::TOKENS {
            languages.insert(token, [(token.to_string(), [vec![Step::Token(token)]].into())].into());
            prefixes.insert(token, [token.to_string()].into());
        }
        let mut grew = true;
        while std::mem::take(&mut grew) {
            for (number, production) in grammar.productions.iter().enumerate() {
                if production.symbols.iter().any(|symbol| is_rule(*symbol) && !productive.contains(symbol)) {
                    continue;
                }
                let mut heads: Language = [(String::new(), [Vec::new()].into())].into();
                let mut begun = BTreeSet::from([String::new()]);
                for symbol in &production.symbols {
                    for head in heads.keys() {
                        let tails = prefixes
                            .get(symbol)
                            .into_iter()
                            .flatten()
                            .filter(|tail| head.len() + tail.len() <= longest);
                        begun.extend(tails.map(|tail| format!("{head}{tail}")));
                    }
                    heads = concatenate(&heads, languages.entry(*symbol).or_default(), longest);
                }
                begun
                    .into_iter()
                    .for_each(|prefix| grew |= prefixes.entry(production.rule).or_default().insert(prefix));
                for (sentence, derivations) in heads {
                    let known = languages.entry(production.rule).or_default().entry(sentence).or_default();
                    for mut derivation in derivations {
                        derivation.push(Step::Reduce(number));
                        grew |= known.len() < 2 && known.insert(derivation);
                    }
                }
            }
        }
        Self {
            sentences: languages.remove(&'A').unwrap_or_default(),
            prefixes: prefixes.remove(&'A').unwrap_or_default(),
        }
    }

    /// The length of the shortest sentence with two trees.
    pub(crate) fn shortest_ambiguous(&self) -> Option<usize> {
        self.sentences
            .iter()
            .filter(|(_, derivations)| derivations.len() > 1)
            .map(|(sentence, _)| sentence.len())
            .min()
    }
}

fn concatenate(heads: &Language, tails: &Language, longest: usize) -> Language {
    let mut joined = Language::new();
    for (head, firsts) in heads {
        for (tail, seconds) in tails.iter().filter(|(tail, _)| head.len() + tail.len() <= longest) {
            let known = joined.entry(format!("{head}{tail}")).or_default();
            let derivations = firsts
                .iter()
                .flat_map(|first| seconds.iter().map(move |second| [&first[..], second].concat()));
            known.extend(derivations.take(2usize.saturating_sub(known.len())));
        }
    }
    joined
}
