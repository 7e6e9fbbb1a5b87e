//! One HTML page about a grammar. It has no script, and loads nothing.
//!
//! It has the grammar before and after the rewrite, railroad `diagrams`, the sets and `tables`, and a `picture` of an
//! input that was `parsed`. All of it goes through `html`, so `html!("<td>{}</td>", "<")` gives `<td>&lt;</td>`.

mod diagrams;
mod html;
mod parsed;
mod picture;
mod tables;

use crate::base::TokenSet;
use crate::explain::Refusal;
use crate::grammar::Grammar;
use crate::pipeline::Compiled;
use crate::tools::narration::{self, Told};
use crate::tools::prediction::Prediction;
use crate::tools::trees::InputError;
use crate::tools::verdict::Verdict;
use crate::{Diagnostic, Source};

use html::{Html, html, prose};
pub(crate) use parsed::Parsed;

/// The most tokens with which sets and tables stand side by side. With more, each needs the whole width of
/// the page.
const MOST_TOKENS_SIDE_BY_SIDE: usize = 12;

pub(crate) struct Report<'a> {
    source: &'a Source,
    diagnostics: &'a [Diagnostic],
    verdict: Verdict,
    written: Prediction<'a>,
    /// The rewritten grammar, unless there is no parser.
    rewritten: Option<Prediction<'a>>,
    steps: Vec<Told>,
    pub parsed: Option<Parsed<'a>>,
}

impl<'a> Report<'a> {
    pub(crate) fn new(
        source: &'a Source,
        diagnostics: &'a [Diagnostic],
        written: &'a Grammar,
        result: &'a Result<Compiled, Refusal>,
        parsed: Option<Parsed<'a>>,
    ) -> Self {
        Self {
            source,
            diagnostics,
            verdict: Verdict::of(written, result),
            written: Prediction::as_written(written),
            rewritten: result.as_ref().ok().map(Prediction::rewritten),
            steps: result.as_ref().map(|compiled| narration::of_build(written, compiled)).unwrap_or_default(),
            parsed,
        }
    }

    pub(crate) fn page(&self) -> String {
        let sections = [
            (
                "diagnostics",
                "Diagnostics",
                (!self.diagnostics.is_empty()).then(|| messages(self.diagnostics, self.source)),
            ),
            ("rules", "Rules", Some(diagrams::all(&self.written))),
            ("grammar", "Before and after", Some(self.grammars())),
            ("tree", "Parse tree", self.parsed.as_ref().map(trees)),
            ("steps", "Steps", (!self.steps.is_empty()).then(|| steps(&self.steps))),
            ("sets", "FIRST and FOLLOW", Some(self.both(tables::sets))),
            ("table", "Predict table", Some(self.both(tables::predict))),
        ];
        let (mut links, mut bodies) = (Vec::new(), Vec::new());
        for (id, title, body) in sections.into_iter().filter_map(|(id, title, body)| Some((id, title, body?)))
        {
            links.push(html!("<a href=\"#{}\">{}</a>", id, title));
            bodies.push(html!("<section id=\"{}\"><h2>{}</h2>\n{}</section>\n", id, title, body));
        }
        let page = html!(
            "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
             <title>{0}</title>\n<style>\n{1}</style></head>\n<body class=\"{7}\"><h1>{0}</h1>\n\
             <p class=\"verdict {2}\"><b>{3}</b> {4}</p>\n<nav>{5}</nav>\n{6}</body></html>\n",
            self.source.name(),
            Html::trusted(include_str!("style.css").into()),
            if self.verdict.is_accepted { "accepted" } else { "refused" },
            self.verdict.word(),
            prose(&self.verdict.explanation()),
            Html::from_iter(links),
            Html::from_iter(bodies),
            if self.written.columns().len() > MOST_TOKENS_SIDE_BY_SIDE { "large" } else { "small" },
        );
        page.to_string()
    }

    /// The same view of the grammar as written and as rewritten.
    fn both(&self, view: fn(&Prediction<'_>) -> Html) -> Html {
        side_by_side(view(&self.written), self.rewritten.as_ref().map(view))
    }

    /// The grammar before and after the rewrite. It is shown as its file has it, unless that is full of Rust.
    fn grammars(&self) -> Html {
        let Prediction { printer, bnf, .. } = &self.written;
        let before = match printer.grammar.rust {
            Some(_) => printer.file(bnf, &TokenSet::new()),
            None => self.source.joined().into(),
        };
        let after = self.rewritten.as_ref().map(|rewritten| {
            let text = rewritten.printer.file(&rewritten.bnf, &rewritten.settled_by_greed());
            html!("<pre>{}</pre>{}", text, tables::exits(rewritten).unwrap_or_default())
        });
        side_by_side(html!("<pre>{}</pre>", before), after)
    }
}

fn side_by_side(written: Html, rewritten: Option<Html>) -> Html {
    let after = rewritten.map(|rewritten| html!("<div><h3>Rewritten</h3>{}</div>", rewritten));
    html!("<div class=\"pair\"><div><h3>As written</h3>{}</div>{}</div>", written, after.unwrap_or_default())
}

fn messages(diagnostics: &[Diagnostic], source: &Source) -> Html {
    diagnostics.iter().map(|diagnostic| html!("<pre>{}</pre>", diagnostic.render(source))).collect()
}

fn steps(steps: &[Told]) -> Html {
    let items = steps.iter().map(|Told { title, before, after }| {
        html!(
            "<li>{}.<div class=\"pair\"><pre>{}</pre><pre>{}</pre></div></li>\n",
            title,
            before.join("\n"),
            after.join("\n")
        )
    });
    html!("<ol class=\"steps\">{}</ol>", Html::from_iter(items))
}

fn trees(Parsed { input, grammar, trees, has_more_trees, errors }: &Parsed<'_>) -> Html {
    let pictures =
        trees.iter().map(|tree| html!("<figure>{}</figure>", picture::tree(tree, grammar, input.text())));
    html!(
        "<pre class=\"wrapped\">{}</pre>{}<div class=\"figures\">{}</div>{}",
        input.text(),
        Html::from_iter(errors.iter().map(|InputError(error)| html!("<pre>{}</pre>", error))),
        Html::from_iter(pictures),
        if *has_more_trees {
            html!("<p>The input has more trees; <code>unleft parse --all</code> lists them.</p>")
        } else {
            Html::default()
        }
    )
}
