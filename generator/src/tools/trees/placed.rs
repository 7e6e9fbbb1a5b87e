//! A tree with the place of each node: as an indented list, and as JSON.
//!
//! Places count the bytes of the input as it is saved. The JSON is written piece by piece, since a nested
//! value would recurse on the tree's depth.

use serde_json::{Value, json};

use super::predictive::MOST_ERRORS;
use super::{Event, Tree, node_name};
use crate::Source;
use crate::base::ids::{RuleId, TokenId};
use crate::base::source::Span;
use crate::grammar::Grammar;
use crate::lexer::Lexer;
use crate::tools::interpreter::Recovered;

/// Beyond this depth a number stands for the blanks, or they would grow with the square of the input.
const DEEPEST: usize = 100;

impl Tree {
    /// Each event with the span of the node that it opens. An empty node stands after the token
    /// before it, but not before its parent.
    pub(crate) fn with_spans(&self) -> Vec<(Event, Span)> {
        let mut placed: Vec<_> = self.0.iter().map(|&event| (event, Span::default())).collect();
        // The open nodes, and how many of those have a token.
        let (mut open, mut filled, mut end) = (Vec::new(), 0, 0);
        for (at, &event) in self.0.iter().enumerate() {
            placed[at].1 = Span::new(end, end);
            match event {
                Event::Open(_) | Event::OpenError => open.push(at),
                Event::Leaf(_, span) => {
                    let first = open.get(filled).copied().unwrap_or(at);
                    placed[first..at]
                        .iter_mut()
                        .for_each(|(_, early)| *early = Span::new(span.start, span.start));
                    (placed[at].1, filled, end) = (span, open.len(), span.end);
                }
                Event::Close => {
                    open.pop().into_iter().for_each(|opened| placed[opened].1.end = end);
                    filled = filled.min(open.len());
                }
            }
        }
        placed
    }

    /// A line for each node.
    pub(crate) fn indented(&self, grammar: &Grammar, input: &Source) -> String {
        let (mut lines, mut depth) = (Vec::new(), 0);
        for (event, span) in self.with_spans() {
            let place = input.saved_range(span);
            let line = match event {
                Event::Open(production) => format!("{} {place:?}", node_name(grammar, production)),
                Event::OpenError => format!("(error) {place:?}"),
                Event::Leaf(token, _) => match Value::from(input.slice(span)).to_string() {
                    text if grammar.terminals[token].display == text => {
                        format!("{text} {place:?}")
                    }
                    text => format!("{} {place:?} {text}", grammar.terminals[token].display),
                },
                Event::Close => {
                    depth -= 1;
                    continue;
                }
            };
            let level = if depth > DEEPEST { format!("[{depth}] ") } else { String::new() };
            lines.push("  ".repeat(depth.min(DEEPEST)) + &level + &line);
            depth += usize::from(!matches!(event, Event::Leaf(..)));
        }
        lines.join("\n")
    }

    /// One object with `comments`, `errors` and `tree`. Keys may be added, but none may change.
    pub(crate) fn json(&self, grammar: &Grammar, lexer: &Lexer, input: &Source, errors: &Value) -> String {
        let mut json = format!(r#"{{"comments":{},"errors":{errors},"tree":"#, self.comments(lexer, input));
        for (event, span) in self.with_spans() {
            if event != Event::Close && json.ends_with('}') {
                json.push(',');
            }
            let bytes = input.saved_range(span);
            let place = format!(r#""start":{},"end":{}"#, bytes.start, bytes.end);
            json += &match event {
                Event::Open(production) => {
                    format!(r#"{{"rule":{},{place},"children":["#, json!(node_name(grammar, production)))
                }
                Event::OpenError => format!(r#"{{"error":true,{place},"children":["#),
                Event::Leaf(token, _) => {
                    let name = (token != TokenId::INVALID).then(|| &grammar.terminals[token].display);
                    format!(r#"{{"token":{},{place},"text":{}}}"#, json!(name), json!(input.slice(span)))
                }
                Event::Close => "]}".into(),
            };
        }
        json + "}"
    }

    fn comments(&self, lexer: &Lexer, input: &Source) -> Value {
        let (scanners, text, mut comments, mut at) = (lexer.scanners(), input.text(), Vec::new(), 0);
        let leaves = self
            .0
            .iter()
            .filter_map(|event| if let Event::Leaf(_, span) = event { Some(*span) } else { None });
        for leaf in leaves.chain([Span::new(text.len(), text.len())]) {
            let found = scanners
                .comments(&text[..leaf.start], at)
                .into_iter()
                .map(|found| Span::new(found.start, found.end));
            comments.extend(found.map(|span| crate::tools::json::placed(input, span, input.slice(span))));
            at = leaf.end;
        }
        comments.into()
    }
}

/// The `errors` of [`Tree::json`].
pub(crate) fn errors(recovered: &Recovered<'_, RuleId>, input: &Source) -> Value {
    let span = |range: std::ops::Range<usize>| Span::new(range.start, range.end);
    let errors = recovered.mistakes().iter().take(MOST_ERRORS).map(|mistake| {
        let repair = mistake.repair.as_ref().map(|repair| {
            let mut edit = crate::tools::json::placed(input, span(repair.span.clone()), &repair.text());
            edit["certain"] = json!(repair.is_certain());
            edit["message"] = json!(repair.message);
            edit
        });
        let position = input.position(mistake.span().unwrap_or_default().start);
        json!({ "message": mistake.message, "line": position.line, "column": position.column, "repair": repair })
    });
    errors.collect()
}
