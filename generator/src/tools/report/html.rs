//! HTML in which the user's text stays text.

use std::fmt;

/// Markup. It is made only from escaped text, from this program's constants, and by the railroad crate.
#[derive(Clone, Default)]
pub struct Html(String);

/// `html!("<td>{}</td>", name)`: each argument is escaped, unless it is [`Html`] already.
macro_rules! html {
    ($template:literal $(, $argument:expr)* $(,)?) => {
        // `concat!` keeps the template from capturing a variable unescaped.
        $crate::tools::report::html::Html::trusted(format!(concat!($template) $(, $crate::tools::report::html::Html::from($argument))*))
    };
}
pub(super) use html;

impl Html {
    pub fn trusted(markup: String) -> Self {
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
pub fn prose(text: &str) -> Html {
    let parts = text.split('`').enumerate();
    parts
        .map(|(index, part)| if index % 2 == 1 { html!("<code>{}</code>", part) } else { Html::from(part) })
        .collect()
}
