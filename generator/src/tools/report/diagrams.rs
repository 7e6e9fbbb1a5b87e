//! A railroad diagram of each rule.

use crate::base::ids::{Id, RuleId};
use crate::bnf::Item;
use crate::grammar::Origin;
use crate::tools::prediction::Prediction;
use crate::tools::recursion;
use railroad::{
    Choice, Comment, Diagram, Empty, Link, Node, NonTerminal, Optional, Repeat, Sequence, SimpleEnd,
    SimpleStart, Stack, Terminal,
};

use super::html::{Html, html};

/// A longer alternative goes on in a further row.
const WIDEST_ROW: i64 = 900;

/// The most groups, options and loops that one diagram draws. The others stand by their names.
const MOST_CONSTRUCTS: usize = 200;

type Track = Box<dyn Node>;

pub(crate) fn all(written: &Prediction<'_>) -> Html {
    let printer = &written.printer;
    let mut kinds = printer.grammar.rules.map(|_| Vec::new());
    recursion::of_written_rules(printer.grammar).into_iter().for_each(|(rule, found)| kinds[rule] = found);
    let figures = written.rules.iter().filter(|&&rule| !is_construct(written, rule)).map(|&rule| {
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

/// Whether `rule` is drawn where it is used, and not by its name.
fn is_construct(written: &Prediction<'_>, rule: RuleId) -> bool {
    let grammar = written.printer.grammar;
    grammar.is_construct(rule) || grammar.shown_rule(rule) != rule
}

fn diagram(written: &Prediction<'_>, rule: RuleId) -> Html {
    let choices = Drawing { written, constructs: 0 }.choice(written.bnf.rules[rule].alternatives.iter());
    let whole: Vec<Track> = vec![Box::new(SimpleStart), choices, Box::new(SimpleEnd)];
    let diagram = Diagram::new(Sequence::new(whole));
    html!(
        "<div style=\"width:{}px\">{}</div>",
        diagram.width().to_string(),
        Html::trusted(diagram.to_string())
    )
}

struct Drawing<'a> {
    written: &'a Prediction<'a>,
    constructs: usize,
}

impl Drawing<'_> {
    fn choice<'i>(&mut self, alternatives: impl Iterator<Item = &'i Vec<Item>>) -> Track {
        Box::new(Choice::new(alternatives.map(|items| self.alternative(items)).collect()))
    }

    fn alternative(&mut self, items: &[Item]) -> Track {
        let (mut rows, mut width) = (Vec::<Vec<Track>>::new(), 0);
        for &item in items {
            let station = self.station(item);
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

    fn station(&mut self, item: Item) -> Track {
        let text = self.written.printer.item(item).unwrap_or_default();
        match item {
            Item::Rule(rule) if !is_construct(self.written, rule) => {
                Box::new(Link::new(NonTerminal::new(text), format!("#{}", anchor(rule))))
            }
            Item::Rule(rule) if self.constructs < MOST_CONSTRUCTS => self.construct(rule),
            Item::Rule(_) => Box::new(NonTerminal::new(text)),
            Item::Token(_) | Item::Held(_) => Box::new(Terminal::new(text)),
            Item::Marker(_) => Box::new(Comment::new(text)),
        }
    }

    fn construct(&mut self, rule: RuleId) -> Track {
        self.constructs += 1;
        let alternatives = &self.written.bnf.rules[rule].alternatives;
        let once = self.choice(
            alternatives.iter().filter(|items| items.first().is_some_and(|&first| first != Item::Rule(rule))),
        );
        match self.written.printer.grammar.rules[rule].origin {
            Origin::Repetition => Box::new(Repeat::new(once, Empty)),
            _ if alternatives.iter().all(Vec::is_empty) => Box::new(Empty),
            _ if alternatives.iter().any(Vec::is_empty) => Box::new(Optional::new(once)),
            _ => once,
        }
    }
}
