//! Binds each action's arguments, and fills in its `<>`.
//!
//! | Written | Becomes |
//! |---|---|
//! | `<a:A> B <c:C> => f(<>)` | `f(a, c)` |
//! | `<A> B <C> => f(<>)` | `f(__0, __1)` |
//! | `<A> B <C> => f(<>, 1, <>)` | `f(__0, 1, __1)` |
//! | `<A> B => f(<>, <>)` | `f(__0, __0)` |

use super::Context;
use super::syntax::{Action, File, Hole, HolePlace, Item, Selection, selected_positions};
use super::tokens::{Kind, tokens};
use crate::diagnostics::lalrpop as mistake;
use crate::grammar::{Binding, Code};

pub(crate) fn fill_in(file: &mut File, context: &mut Context) -> Option<()> {
    for alternative in file.rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
        if let Some(Action::Code { code, holes }) = &mut alternative.action {
            fill_code(code, holes, &alternative.items, context)?;
            code.line_ends = line_ends(&code.text);
        }
    }
    Some(())
}

fn line_ends(code: &str) -> Vec<usize> {
    let mut strings =
        tokens(code).filter(|token| matches!(token.kind, Kind::String | Kind::RawString)).peekable();
    let is_outside = |&at: &usize| {
        while strings.next_if(|string| string.span.end <= at).is_some() {}
        strings.peek().is_none_or(|string| at < string.span.start)
    };
    code.match_indices('\n').map(|(at, _)| at).filter(is_outside).collect()
}

fn fill_code(code: &mut Code, holes: &[Hole], items: &[Item], context: &mut Context) -> Option<()> {
    let is_named = items.iter().any(Item::is_named);
    let mut values = Vec::new();
    if is_named {
        for (position, item) in items.iter().enumerate() {
            if let Selection::Named(binder) = &item.selection {
                code.bindings.push(Binding { position, pattern: binder.pattern.clone() });
                values.extend((binder.value != "_").then(|| binder.value.clone()));
            }
        }
    } else if !holes.is_empty() || code.text.contains("__") {
        // Some grammars spell out the names that `<>` stands for.
        for position in selected_positions(items.iter().map(Item::is_selected)) {
            let name = format!("__{}", values.len());
            code.bindings.push(Binding { position, pattern: name.clone() });
            values.push(name);
        }
    }
    if holes.is_empty() {
        return Some(());
    }

    let in_place = |place| holes.iter().find(|hole| hole.place == place);
    let in_format_string = in_place(HolePlace::FormatString);
    let takes_one_each = holes.len() == values.len() && (!is_named || in_format_string.is_some());
    if let (Some(hole), false) = (in_place(HolePlace::Fields), is_named || values.is_empty()) {
        context.report(mistake::fields_without_names(hole.span));
    } else if !takes_one_each && values.len() != 1 {
        if let Some(hole) = in_format_string {
            context.report(mistake::format_holes_mismatch(holes.len(), values.len(), hole.span));
        } else if !is_named && holes.len() > 1 && values.len() > 1 {
            context.report(mistake::holes_mismatch(holes.len(), values.len(), code.span));
        }
    }

    let all = values.join(", ");
    let binders = items.iter().filter_map(|item| match &item.selection {
        Selection::Named(binder) => Some(&binder.names),
        _ => None,
    });
    let names = binders.flatten().map(|name| name.text.as_str()).filter(|&name| name != "_");
    let fields = Vec::from_iter(names).join(", ");
    let (source, mut copied_to) = (context.source.joined(), code.span.start);
    code.text.clear();
    for (index, hole) in holes.iter().enumerate() {
        let filling = match hole.place {
            HolePlace::Fields if is_named => &fields,
            _ if takes_one_each => &values[index],
            _ => &all,
        };
        context.make(filling.len(), hole.span)?;
        let before = &source[copied_to..hole.span.start];
        // `return<>` and `<>as u8` are two tokens each.
        let blank = |is_needed| if is_needed && hole.place != HolePlace::FormatString { " " } else { "" };
        let (blank_before, blank_after) = (
            blank(before.ends_with(char::is_alphanumeric)),
            blank(source[hole.span.end..].starts_with(char::is_alphanumeric)),
        );
        code.text.extend([before, blank_before, filling, blank_after]);
        copied_to = hole.span.end;
    }
    code.text.push_str(&source[copied_to..code.span.end]);
    Some(())
}
