//! Finds the rules that are a choice of operators, such as `binary = "||" | add` with `add = "+" | "-"`.

use std::collections::HashMap;

use crate::Limits;
use crate::base::ordering::OrderBy;
use crate::notation::common::head::Making;
use crate::notation::common::symbols::{Kind, Piece};
use crate::notation::common::syntax::{Definition, Definitions};

/// The path from a choice of operators to one of its terminals: the written rules between, and then the
/// terminal.
pub(crate) type Way<'f> = Vec<&'f Piece>;

/// The rules that are no more than a choice of terminals and of such rules.
pub(crate) struct Choices<'f>(HashMap<&'f str, Vec<Way<'f>>>);

impl<'f> Choices<'f> {
    /// Finds the choices, one level of nesting in each round. A rule that recurses is never found.
    pub(crate) fn of(definitions: &Definitions<'f>, limits: &Limits) -> Self {
        let is_choice = |definition: &&Definition<'f>| {
            matches!(definition.head.making, Making::Written | Making::Choice)
                && definition.alternatives.iter().all(|pieces| matches!(pieces, [only] if matches!(only.kind, Kind::Rule | Kind::Bare | Kind::Quoted)))
        };
        let mut pending = Vec::from_iter(definitions.values().filter(is_choice));
        pending.order_by(|definition| definition.head.span);
        let (mut known, mut room) = (Self(HashMap::new()), limits.symbols());
        for _ in 0..limits.nesting {
            let before = pending.len();
            pending.retain(|definition| {
                let ways = known.ways(definition, definitions, &mut room);
                ways.map(|ways| known.0.insert(&definition.head.name, ways)).is_none()
            });
            if pending.len() == before {
                break;
            }
        }
        known
    }

    /// `None` while an alternative is not known to be a choice, or once choices that share rules have used up the `room`.
    fn ways(
        &self,
        choice: &Definition<'f>,
        definitions: &Definitions<'f>,
        room: &mut usize,
    ) -> Option<Vec<Way<'f>>> {
        let options = choice.alternatives.iter().map(|pieces| &pieces[0]);
        options
            .clone()
            .all(|only| only.kind != Kind::Rule || self.0.contains_key(only.text.as_str()))
            .then_some(())?;
        let mut ways = Vec::new();
        for only in options {
            let Some(inner) = self.get(only) else {
                ways.push(vec![only]);
                continue;
            };
            *room = room.checked_sub(inner.iter().map(Vec::len).sum())?;
            let node =
                Some(only).filter(|rule| definitions[rule.text.as_str()].head.making == Making::Written);
            ways.extend(inner.iter().map(|way| Vec::from_iter(node.into_iter().chain(way.iter().copied()))));
        }
        Some(ways)
    }

    pub(crate) fn get(&self, rule: &Piece) -> Option<&[Way<'f>]> {
        self.0.get(rule.text.as_str()).filter(|_| rule.kind == Kind::Rule).map(Vec::as_slice)
    }
}
