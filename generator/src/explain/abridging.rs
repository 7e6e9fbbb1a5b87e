//! Shortens two trees of one sentence to the part in which they differ.
//!
//! ```text
//! (S (E (E (T (F "a"))) "-" (E (E (T (F "b"))) "-" (E (T (F "c"))))) ";")      ⇒      … (E (E … "a") "-" (E (E … "b") "-" (E … "c"))) …
//! ```

use rustc_hash::FxHashSet;
use unleft_templates::tree::nodes::{Event, Tree};

use crate::base::numbering::Numbering;

/// A node of either tree. Equal subtrees over the same tokens share one shape.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Shape {
    /// A rule's name, or a token in quotes.
    label: String,
    start: usize,
    /// `None` for a token.
    children: Option<Vec<usize>>,
}

pub(crate) fn abridged(trees: &[Tree<'_, &str>; 2]) -> [String; 2] {
    let mut shapes = Numbering::default();
    let numbered = trees.each_ref().map(|tree| number(tree, &mut shapes));
    let shapes = shapes.values();
    let roots = numbered.each_ref().map(|nodes| nodes[nodes.len() - 1]);
    let tops = std::iter::successors(Some(roots), |&pair| only_differing_children(shapes, pair))
        .last()
        .unwrap_or(roots);
    [0, 1].map(|side| {
        let text = print(shapes, tops[side], &numbered[1 - side].iter().copied().collect());
        if tops == roots { text } else { format!("… {text} …") }
    })
}

/// The number of each node, in postorder.
fn number(tree: &Tree<'_, &str>, shapes: &mut Numbering<Shape>) -> Vec<usize> {
    let (mut all, mut open) = (Vec::new(), vec![Vec::new()]);
    for event in tree.walk() {
        match event {
            Event::Enter(_) => open.push(Vec::new()),
            Event::Leave(node) => {
                let children = open.pop().filter(|_| node.rule().is_some());
                let label = node.rule().map_or_else(|| node.to_string(), String::from);
                let number = shapes.number(&Shape { label, start: node.span().start, children });
                open.last_mut().into_iter().for_each(|siblings| siblings.push(number));
                all.push(number);
            }
        }
    }
    all
}

/// The two children, if two nodes are alike but for those.
fn only_differing_children(shapes: &[Shape], pair: [usize; 2]) -> Option<[usize; 2]> {
    let [one, other] = pair.map(|node| &shapes[node]);
    let (ours, theirs) = (one.children.as_ref()?, other.children.as_ref()?);
    let mut differing = ours.iter().zip(theirs).filter(|(our, their)| our != their);
    let (&our, &their) =
        differing.next().filter(|_| one.label == other.label && ours.len() == theirs.len())?;
    differing.next().is_none().then_some([our, their])
}

/// The subtree at `top`, on one line. Within a node that is `shared`, only the tokens show.
fn print(shapes: &[Shape], top: usize, shared: &FxHashSet<usize>) -> String {
    // `None` closes a node. The flag is set within a shared one.
    let (mut text, mut pending) = (String::new(), vec![Some((top, false))]);
    while let Some(next) = pending.pop() {
        let Some((node, is_within_shared)) = next else {
            text.push(')');
            continue;
        };
        let Shape { label, children, .. } = &shapes[node];
        let is_shared = is_within_shared || shared.contains(&node);
        match children {
            None => text += &format!(" {label}"),
            Some(_) if is_within_shared => {}
            Some(children) => {
                let hides_nodes = is_shared && children.iter().any(|&child| shapes[child].children.is_some());
                text += &format!(" ({label}{}", if hides_nodes { " …" } else { "" });
                pending.push(None);
            }
        }
        pending.extend(children.iter().flatten().rev().map(|&child| Some((child, is_shared))));
    }
    text.trim_start().into()
}
