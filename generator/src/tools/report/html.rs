//! HTML in which the user's text stays text.

use std::fmt;

/// HTML that is safe to print. It is made only from escaped text, from this program's constants, and by the
/// railroad crate.
#[derive(Clone, Default)]
pub(crate) struct Html(String);

/// `html!("<td>{}</td>", name)`: each argument is escaped, unless it is [`Html`] already.
macro_rules! html {
    ($template:literal $(, $argument:expr)* $(,)?) => {
        // `concat!` keeps the template from capturing a variable unescaped.
        $crate::tools::report::html::Html::trusted(format!(concat!($template) $(, $crate::tools::report::html::Html::from($argument))*))
    };
}
pub(super) use html;

impl Html {
    pub(crate) fn trusted(markup: String) -> Self {
        Self(markup)
    }
}

impl<Text: AsRef<str>> From<Text> for Html {
    fn from(text: Text) -> Self {
        let text = text.as_ref().replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        Self(
            text.replace('"', "&quot;")
                .replace(|character: char| character.is_control() && !character.is_whitespace(), "�"),
        )
    }
}

impl FromIterator<Html> for Html {
    fn from_iter<Parts: IntoIterator<Item = Html>>(parts: Parts) -> Self {
        Self(parts.into_iter().map(|part| part.0).collect())
    }
}

impl fmt::Display for Html {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

/// Text in which `backticks` mark code, as in diagnostics.
pub(crate) fn prose(mut text: &str) -> Html {
    let mut parts = Vec::new();
    while let Some((plain, rest)) = text.split_once('`') {
        let Some(end) = code_end(rest) else { break };
        parts.extend([Html::from(plain), html!("<code>{}</code>", &rest[..end])]);
        text = &rest[end + 1..];
    }
    parts.into_iter().chain([Html::from(text)]).collect()
}

/// The offset of the backtick that ends code. One that is a terminal stands first, after a blank, or within
/// quotes.
fn code_end(rest: &str) -> Option<usize> {
    let is_end =
        |&at: &usize| at > 0 && !rest[..at].ends_with(' ') && !rest[at + 1..].starts_with(['`', '"']);
    rest.match_indices('`').map(|(at, _)| at).find(is_end)
}
