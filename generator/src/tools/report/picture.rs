//! A parse tree as a picture.

use crate::grammar::Grammar;
use crate::tools::trees::{Event, Tree, node_name};
use unicode_width::UnicodeWidthStr;

use super::html::{Html, html};

const CHARACTER_WIDTH: usize = 9;
const PADDING: usize = 18;
const ROW_HEIGHT: usize = 44;

/// The most events of a tree that is drawn. A larger one is given as text, since nobody could read its
/// picture.
const MOST_EVENTS: usize = 10_000;

/// A node whose children are being placed.
struct Open<'a> {
    label: &'a str,
    class: &'static str,
    /// The left edge of its subtree.
    left: usize,
    /// The middle of each child.
    children: Vec<usize>,
}

/// The picture of `tree`. Each subtree gets a strip of its own, and its root stands over the middle of its
/// children.
pub(crate) fn tree(tree: &Tree, grammar: &Grammar, input: &str) -> Html {
    if tree.0.len() > MOST_EVENTS {
        return html!("<pre class=\"wrapped\">{}</pre>", tree.line(grammar, input));
    }
    let (mut open, mut shapes, mut right, mut deepest) = (Vec::<Open<'_>>::new(), Vec::new(), 0, 0);
    for &event in &tree.0 {
        let opened = match event {
            Event::Open(production) => Some((node_name(grammar, production), "rule")),
            Event::OpenError => Some(("error", "error")),
            Event::Leaf(_, span) => Some((&input[span.range()], "token")),
            Event::Close => None,
        };
        open.extend(opened.map(|(label, class)| Open { label, class, left: right, children: Vec::new() }));
        let Some(node) = open.pop_if(|_| matches!(event, Event::Leaf(..) | Event::Close)) else { continue };
        let half = (node.label.width() * CHARACTER_WIDTH + PADDING) / 2;
        let over_children =
            node.children.first().zip(node.children.last()).map_or(0, |(first, last)| (first + last) / 2);
        let middle = over_children.max(node.left + half);
        (right, deepest) = (right.max(middle + half), deepest.max(open.len()));
        shapes.push(draw(&node, middle, open.len() * ROW_HEIGHT + 16));
        if let Some(parent) = open.last_mut() {
            parent.children.push(middle);
        }
    }
    let (width, height) = (right.to_string(), (deepest * ROW_HEIGHT + 26).to_string());
    html!(
        "<div class=\"scroll\"><svg class=\"tree\" width=\"{}\" height=\"{}\">{}</svg></div>",
        width,
        height,
        Html::from_iter(shapes)
    )
}

fn draw(node: &Open<'_>, x: usize, y: usize) -> Html {
    let edges: String =
        node.children.iter().map(|child| format!("M{x} {}L{child} {}", y + 6, y + ROW_HEIGHT - 15)).collect();
    html!(
        "<path d=\"{}\"/><text class=\"{}\" x=\"{}\" y=\"{}\">{}</text>\n",
        edges,
        node.class,
        x.to_string(),
        y.to_string(),
        node.label
    )
}
