//! The functions of a file that have a name, each with the comment above it.

use std::io::{self, Write};

use crate::lua::views::{Assignment, Body, Definition, Expr, Field, Local};
use crate::lua::{Node, Tree};

pub fn write(tree: &Tree, out: &mut impl Write) -> io::Result<()> {
    let lines = tree.lines();
    for node in tree.root().descendants() {
        for (name, body) in functions(node) {
            for comment in comments_above(node, &lines) {
                writeln!(out, "{comment}")?;
            }
            let parameters = body.parameters().map_or("", |parameters| parameters.text());
            writeln!(out, "{}: {}({parameters})", lines.position(name.span().start).line, name.text())?;
        }
    }
    Ok(())
}

/// Those that `node` gives a name to.
fn functions<'tree, 'input>(node: Node<'tree, 'input>) -> Vec<(Node<'tree, 'input>, Body<'tree, 'input>)> {
    let named = |(name, value): (Option<Node<'tree, 'input>>, Expr<'tree, 'input>)| {
        name.zip(value.function()?.body())
    };
    if let Some(definition) = Definition::cast(node) {
        definition.name().zip(definition.body()).into_iter().collect()
    } else if let Some(local) = Local::cast(node) {
        let names = local.bindings().map(|binding| binding.name());
        names.zip(local.exprs().into_iter().flat_map(|list| list.exprs())).filter_map(named).collect()
    } else if let Some(assignment) = Assignment::cast(node) {
        let names = assignment.variables().map(|variable| Some(variable.node()));
        names.zip(assignment.exprs().into_iter().flat_map(|list| list.exprs())).filter_map(named).collect()
    } else {
        Field::cast(node).and_then(|field| named((field.name(), field.value()?))).into_iter().collect()
    }
}

/// Those that no blank line parts from `node`.
fn comments_above<'input>(node: Node<'_, 'input>, lines: &crate::lua::unleft::Lines) -> Vec<&'input str> {
    let (mut above, mut below) = (Vec::new(), node.span().start);
    for comment in node.comments_before().into_iter().rev() {
        if lines.position(comment.span().end).line + 1 < lines.position(below).line
            || comment.text().starts_with('#')
        {
            break;
        }
        above.push(comment.text());
        below = comment.span().start;
    }
    above.reverse();
    above
}
