//! FIRST and FOLLOW, and the predict table.

use super::html::{Html, html, prose};
use crate::tools::prediction::Prediction;
use crate::tools::print::JOINT_LEGEND;

/// The most columns of a grid. A larger one is too sparse to read and slow to render, so it gives way to a
/// list.
const MOST_COLUMNS: usize = 24;

/// The most clashes that are explained. Later ones are still marked in the table.
const MOST_EXPLAINED: usize = 200;

pub(crate) fn sets(prediction: &Prediction<'_>) -> Html {
    let printer = &prediction.printer;
    let rows = prediction.rules_with_sets().map(|rule| {
        let first = prediction.first(rule, |token| printer.token(token));
        let follow = prediction.follow(rule, |token| printer.token(token));
        html!(
            "<tr><th>{}</th><td>{}</td><td>{}</td></tr>\n",
            printer.rule(rule),
            first.join(" "),
            follow.join(" ")
        )
    });
    table("list", html!("<th>rule</th><th>FIRST</th><th>FOLLOW</th>"), rows.collect())
}

pub(crate) fn predict(prediction: &Prediction<'_>) -> Html {
    let printer = &prediction.printer;
    let (clashes, exits) = (prediction.analysis.table.clashes(), exits(prediction));
    let is_small = exits.is_none() && prediction.columns().len() <= MOST_COLUMNS;
    let explained = clashes.iter().take(MOST_EXPLAINED).map(|clash| {
        let ((kind, cause), rule) = (prediction.explain(clash), printer.rule(clash.rule));
        html!(
            "<li><b>{} clash</b> in <code>{}</code> on <code>{}</code>: {}.</li>\n",
            kind,
            rule,
            printer.token(clash.token),
            prose(&cause)
        )
    });
    let unexplained = clashes.len().checked_sub(MOST_EXPLAINED).filter(|&more| more > 0);
    let more = unexplained.map(|more| html!("<li>and {} more</li>", more.to_string()));
    let notes = if clashes.is_empty() {
        html!("<p>No cell has two alternatives.</p>")
    } else {
        html!("<ul class=\"clashes\">{}</ul>", Html::from_iter(explained.chain(more)))
    };
    html!(
        "{}{}{}",
        if is_small { grid(prediction) } else { list(prediction) },
        notes,
        exits.unwrap_or_default()
    )
}

/// What the exits of joint rules mean, if there are any.
pub(crate) fn exits(prediction: &Prediction<'_>) -> Option<Html> {
    let exits = prediction.printer.exits(&prediction.bnf);
    let items = exits.iter().map(|(exit, meaning)| html!("<li><code>{}</code> {}</li>", exit, meaning));
    (!exits.is_empty())
        .then(|| html!("<p>{}</p><ul class=\"exits\">{}</ul>", JOINT_LEGEND, Html::from_iter(items)))
}

fn table(class: &str, headings: Html, rows: Html) -> Html {
    html!(
        "<div class=\"scroll\"><table class=\"{}\"><thead><tr>{}</tr></thead><tbody>\n{}</tbody></table></div>",
        class,
        headings,
        rows
    )
}

fn grid(prediction: &Prediction<'_>) -> Html {
    let (printer, tokens) = (&prediction.printer, prediction.columns());
    let rows = prediction.rules.iter().map(|&rule| {
        let cells = tokens.iter().map(|&token| {
            let cell = prediction.cell(rule, token);
            let lines = Html::from_iter(cell.iter().map(|alternative| html!("<div>→ {}</div>", alternative)));
            if cell.len() > 1 {
                html!("<td class=\"clash\">{}</td>", lines)
            } else {
                html!("<td>{}</td>", lines)
            }
        });
        html!("<tr><th>{}</th>{}</tr>\n", printer.rule(rule), Html::from_iter(cells))
    });
    let headings = tokens.iter().map(|&token| html!("<th>{}</th>", printer.token(token)));
    table("grid", html!("<th></th>{}", Html::from_iter(headings)), rows.collect())
}

fn list(prediction: &Prediction<'_>) -> Html {
    let Prediction { printer, bnf, analysis, .. } = prediction;
    let clashing = prediction.clashing_tokens();
    let mut rows = Vec::new();
    for &rule in &prediction.rules {
        let row = &analysis.table.rows[rule];
        let remark = printer.remark(bnf, rule).map(|remark| html!("<br><small>{}</small>", remark));
        let mut name = html!(
            "<th rowspan=\"{}\">{}{}</th>",
            row.len().to_string(),
            printer.rule(rule),
            remark.unwrap_or_default()
        );
        for (position, tokens) in row.iter().enumerate() {
            let (marked, plain) = (tokens.intersection(&clashing[rule]), tokens.without(&clashing[rule]));
            let taken_on = if prediction.resumes(rule) {
                html!("<small>that exit</small>")
            } else if marked.is_empty() {
                Html::from(printer.tokens(plain.iter()))
            } else {
                html!(
                    "<span class=\"clash\">{}</span> {}",
                    printer.tokens(marked.iter()),
                    printer.tokens(plain.iter())
                )
            };
            let alternative = printer.alternative(bnf, rule, position);
            rows.push(html!(
                "<tr>{}<td>→ {}</td><td>{}</td></tr>\n",
                std::mem::take(&mut name),
                alternative,
                taken_on
            ));
        }
    }
    table("list", html!("<th>rule</th><th>alternative</th><th>taken on</th>"), Html::from_iter(rows))
}
