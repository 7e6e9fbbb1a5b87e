//! bison's token for the end of the input: `YYEOF`, or one that has the number 0.
//!
//! Every parser checks for the end anyway, so the token is dropped wherever nothing but the end can follow it.

use std::collections::{HashMap, HashSet};

use super::mistakes;
use super::syntax::{Alternative, File, Named, Part};
use super::tokens::Name;

pub(crate) fn remove(file: &mut File) {
    let mut ends = HashSet::from([Name::Word("YYEOF".into())]);
    ends.extend(file.ends.iter().cloned());
    let aliases =
        file.tokens.iter().filter(|(token, _)| ends.contains(&token.name)).flat_map(|(_, alias)| alias);
    ends.extend(Vec::from_iter(aliases.map(|alias| alias.name.clone())));
    let is_end = |part: &Part| matches!(part, Part::Symbol(named) if ends.contains(&named.name));
    let inner = followed_rules(&file.alternatives, is_end);
    for Alternative { rule, parts, .. } in &mut file.alternatives {
        while !inner.contains(&rule.name) && parts.pop_if(|last| is_end(last)).is_some() {}
        if let Some(Part::Symbol(end)) = parts.iter().find(|part| is_end(part)) {
            file.warnings.push(mistakes::end_within_input(end.name.text(), end.span));
        }
    }
}

/// The rules after which something other than the end of the input can come.
fn followed_rules(alternatives: &[Alternative], is_end: impl Fn(&Part) -> bool) -> HashSet<Name> {
    let (mut pending, mut tails) = (Vec::new(), HashMap::<_, Vec<_>>::new());
    for Alternative { rule, parts, .. } in alternatives {
        let mut from_last =
            parts.iter().rev().skip_while(|part| is_end(part)).filter_map(|part| match part {
                Part::Symbol(Named { name, .. }) => Some(name),
                Part::MidRuleAction(_) => None,
            });
        tails.entry(&rule.name).or_default().extend(from_last.next());
        pending.extend(from_last);
    }
    let mut followed = HashSet::new();
    while let Some(name) = pending.pop() {
        if followed.insert(name.clone()) {
            pending.extend(tails.get(name).into_iter().flatten());
        }
    }
    followed
}
