//! Parse trees as the command shows them, and the two ways to get them.
//!
//! `predictive` runs the parser that a build would make, which `trace` can spell out. `earley` finds every tree in
//! any grammar, from its `chart`. Both give a flat list of events, so nothing recurses on a tree's depth:
//!
//! ```text
//! (E (T "1"))      is      open E, open T, token "1", close, close
//! ```

mod chart;
pub(crate) mod earley;
pub(crate) mod placed;
pub(crate) mod predictive;
pub(crate) mod trace;

use crate::Source;
use crate::base::ids::{ProductionId, TokenId};
use crate::base::source::Span;
use crate::grammar::{Grammar, PlacedLabel};

/// A tree, as the events of a walk from left to right.
pub(crate) struct Tree(pub Vec<Event>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    Open(ProductionId),
    /// Begins a node that holds the tokens which were passed over after an error.
    OpenError,
    Leaf(TokenId, Span),
    Close,
}

impl Tree {
    /// `(E (E (T "1")) "+" (T "2"))`
    pub(crate) fn line(&self, grammar: &Grammar, input: &str) -> String {
        let mut line = String::new();
        for &event in &self.0 {
            if event != Event::Close && !line.is_empty() {
                line.push(' ');
            }
            match event {
                Event::Open(production) => line.extend(["(", node_name(grammar, production)]),
                Event::OpenError => line.push_str("(error"),
                Event::Leaf(_, span) => line += &serde_json::Value::from(&input[span.range()]).to_string(),
                Event::Close => line.push(')'),
            }
        }
        line
    }

    /// The tree without each node of a transparent rule that has fewer than two children, but for its root.
    pub(crate) fn without_transparent_nodes(self, grammar: &Grammar) -> Self {
        // For each open node, the position of its event and the number of children so far.
        let (mut kept, mut open) = (Vec::new(), Vec::<(usize, usize)>::new());
        for event in self.0 {
            kept.push(Some(event));
            let gained = match event {
                Event::Open(_) | Event::OpenError => {
                    open.push((kept.len() - 1, 0));
                    continue;
                }
                Event::Leaf(..) => 1,
                Event::Close => match open.pop().map(|(at, children)| (at, kept[at], children)) {
                    Some((at @ 1.., Some(Event::Open(production)), children @ ..2))
                        if grammar.is_transparent(grammar.productions[production].rule) =>
                    {
                        kept.pop();
                        kept[at] = None;
                        children
                    }
                    _ => 1,
                },
            };
            open.last_mut().into_iter().for_each(|(_, children)| *children += gained);
        }
        Self(kept.into_iter().flatten().collect())
    }

    /// The action labels, in the order in which they fire.
    pub(crate) fn labels<'g>(&self, grammar: &'g Grammar) -> Vec<&'g str> {
        // For each open node, the labels still to fire and the number of children so far.
        let (mut fired, mut open) = (Vec::new(), Vec::<(&[PlacedLabel], usize)>::new());
        for &event in &self.0 {
            if let Some((waiting, children)) = open.last_mut() {
                let due =
                    waiting.partition_point(|placed| event == Event::Close || placed.position <= *children);
                fired.extend(waiting[..due].iter().map(|placed| grammar.labels[placed.label].as_str()));
                (*waiting, *children) = (&waiting[due..], *children + 1);
            }
            match event {
                Event::Open(production) => open.push((&grammar.productions[production].labels, 0)),
                Event::OpenError => open.push((&[], 0)),
                Event::Leaf(..) => {}
                Event::Close => drop(open.pop()),
            }
        }
        fired
    }
}

pub(crate) fn node_name(grammar: &Grammar, production: ProductionId) -> &str {
    &grammar.rules[grammar.shown_rule(grammar.productions[production].rule)].name
}

/// What is wrong with an input, with its line and a caret.
pub(crate) struct InputError(pub String);

impl InputError {
    /// The error that a generated parser would have `explained`, with its place as editors write it.
    fn new(input: &Source, explained: &str) -> Self {
        let placed = explained.strip_prefix("line ").map(|rest| rest.replacen(", column ", ":", 1));
        Self(format!("{}:{}", input.name(), placed.as_deref().unwrap_or(explained)))
    }
}
