//! Puts a `Box` where a type would otherwise hold itself or be huge, and finds the types that borrow the input.

use std::collections::VecDeque;

use super::types::{Count, Field, Subject, Type, TypeId, Value};
use crate::base::graph::{Components, Edges, reachable};
use crate::base::ids::IdVec;
use crate::base::ordering::OrderBy;
use crate::base::sorted::SortedSet;
use crate::grammar::Grammar;

/// The most words that a field may take without a box. Sizes can double with each rule, and values are moved by way of
/// the thread's stack.
const LARGEST_FIELD: usize = 128;
const TOKEN_WORDS: usize = 6;
const LIST_WORDS: usize = 3;
/// A span, and the tag of an enum.
const OWN_WORDS: usize = 3;

fn fields(of: &Type) -> impl Iterator<Item = &Field> {
    of.variants.iter().flat_map(|variant| &variant.fields)
}

fn node(field: &Field) -> Option<TypeId> {
    if let Value::Node(id) = field.value { Some(id) } else { None }
}

/// The type that a field holds in place.
fn held(field: &Field) -> Option<TypeId> {
    node(field).filter(|_| field.count != Count::Many && !field.is_boxed)
}

pub(super) fn add_boxes(types: &mut IdVec<TypeId, Type>, roots: &[TypeId], grammar: &Grammar) {
    let holding = |types: &IdVec<TypeId, Type>| types.map(|each| fields(each).filter_map(held).collect());
    let cycles = Components::of(&holding(types));
    // Each field stays in place unless it closes a cycle of those before it. So a box goes where people put it, on the way
    // back out to an outer rule, and the order of the rules does not matter.
    let depths = depths(types, roots);
    let mut order = Vec::from_iter(types.ids().filter(|&id| cycles.on_cycle[id]));
    order.order_by(|&id| (depths[id], rule_name(types, id, grammar)));
    let mut in_place: Edges<TypeId> = types.map(|_| Vec::new());
    for are_tuples in [true, false] {
        for &outer in &order {
            let variants = types[outer].variants.iter_mut().filter(|variant| variant.is_tuple == are_tuples);
            let mut boxed = SortedSet::new();
            for field in variants.flat_map(|variant| &mut variant.fields) {
                let Some(inner) = held(field)
                    .filter(|&inner| cycles.together(inner, outer) && !in_place[outer].contains(&inner))
                else {
                    continue;
                };
                field.is_boxed = boxed.contains(&inner) || reachable(&in_place, &[inner])[outer];
                if field.is_boxed { _ = boxed.insert(inner) } else { in_place[outer].push(inner) }
            }
        }
    }
    let mut sizes = types.map(|_| 0);
    for id in Components::of(&holding(types)).members.into_iter().flatten() {
        for variant in &mut types[id].variants {
            let size = variant.fields.iter_mut().map(|field| {
                field.is_boxed |= held(field).is_some_and(|inner| sizes[inner] > LARGEST_FIELD);
                match (held(field), field.count, field.value) {
                    (Some(inner), ..) => sizes[inner],
                    (_, Count::Many, _) => LIST_WORDS,
                    (.., Value::Token) => TOKEN_WORDS,
                    _ => 1,
                }
            });
            sizes[id] = (size.sum::<usize>() + OWN_WORDS).max(sizes[id]);
        }
    }
}

/// How many fields lie between a start rule and each type.
fn depths(types: &IdVec<TypeId, Type>, roots: &[TypeId]) -> IdVec<TypeId, Option<usize>> {
    let (mut depths, mut pending) =
        (types.map(|_| None), VecDeque::from_iter(roots.iter().map(|&root| (root, 0))));
    while let Some((id, depth)) = pending.pop_front() {
        if depths[id].is_none() {
            depths[id] = Some(depth);
            pending.extend(fields(&types[id]).filter_map(node).map(|inner| (inner, depth + 1)));
        }
    }
    depths
}

fn rule_name<'g>(types: &IdVec<TypeId, Type>, id: TypeId, grammar: &'g Grammar) -> &'g str {
    match types[id].subject {
        Subject::Rules(ref rules) => &grammar.rules[rules[0]].name,
        Subject::Field { owner, .. } => rule_name(types, owner, grammar),
    }
}

pub(super) fn add_lifetimes(types: &mut IdVec<TypeId, Type>) {
    let mut holders: Edges<TypeId> = types.map(|_| Vec::new());
    for (outer, each) in types.entries() {
        fields(each).filter_map(node).for_each(|inner| holders[inner].push(outer));
    }
    let with_tokens =
        Vec::from_iter(types.ids().filter(|&id| fields(&types[id]).any(|field| field.value == Value::Token)));
    for (id, &borrows) in reachable(&holders, &with_tokens).entries() {
        types[id].borrows = borrows;
    }
}
