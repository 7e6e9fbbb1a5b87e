//! A railroad diagram of each rule.

use crate::base::ids::{Id, RuleId};
use crate::bnf::Item;
use crate::tools::prediction::Prediction;
use crate::tools::recursion;
use railroad::{
    Choice, Comment, Diagram, Empty, Link, Node, NonTerminal, Sequence, SimpleEnd, SimpleStart, Stack,
    Terminal,
};

use super::html::{Html, html};

/// A longer alternative goes on in a further row.
const WIDEST_ROW: i64 = 900;

type Track = Box<dyn Node>;

pub fn all(written: &Prediction<'_>) -> Html {
    let printer = &written.printer;
    let mut kinds = printer.grammar.rules.map(|_| Vec::new());
    recursion::of_written_rules(printer.grammar).into_iter().for_each(|(rule, found)| kinds[rule] = found);
    let figures = written.rules.iter().map(|&rule| {
        let note = (!kinds[rule].is_empty())
            .then(|| html!(" <small>{}</small>", recursion::described(&kinds[rule])));
        html!(
            "<figure id=\"{}\"><figcaption><b>{}</b>{}</figcaption>{}</figure>\n",
            anchor(rule),
            printer.rule(rule),
            note.unwrap_or_default(),
            diagram(written, rule)
        )
    });
    html!("<div class=\"figures\">{}</div>", Html::from_iter(figures))
}

fn anchor(rule: RuleId) -> String {
    format!("rule-{}", rule.index())
}

fn diagram(written: &Prediction<'_>, rule: RuleId) -> Html {
    let choices =
        written.bnf.rules[rule].alternatives.iter().map(|items| alternative(written, items)).collect();
    let whole: Vec<Track> = vec![Box::new(SimpleStart), Box::new(Choice::new(choices)), Box::new(SimpleEnd)];
    let diagram = Diagram::new(Sequence::new(whole));
    html!(
        "<div style=\"width:{}px\">{}</div>",
        diagram.width().to_string(),
        Html::trusted(diagram.to_string())
    )
}

fn alternative(written: &Prediction<'_>, items: &[Item]) -> Track {
    let (mut rows, mut width) = (Vec::<Vec<Track>>::new(), 0);
    for &item in items {
        let text = written.printer.item(item).unwrap_or_default();
        let station: Track = match item {
            Item::Rule(rule) => Box::new(Link::new(NonTerminal::new(text), format!("#{}", anchor(rule)))),
            Item::Token(_) | Item::Held(_) => Box::new(Terminal::new(text)),
            Item::Marker(_) => Box::new(Comment::new(text)),
        };
        width += station.width();
        match rows.last_mut() {
            Some(row) if width <= WIDEST_ROW => row.push(station),
            _ => {
                width = station.width();
                rows.push(vec![station]);
            }
        }
    }
    match rows.len() {
        0 => Box::new(Empty),
        1 => Box::new(Sequence::new(rows.remove(0))),
        _ => Box::new(Stack::new(rows.into_iter().map(Sequence::new).collect())),
    }
}
