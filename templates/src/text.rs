//! Each template as text.

/// A file to paste into a generated module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Template {
    /// The name of the module that holds it.
    pub name: &'static str,
    source: &'static str,
}

impl Template {
    /// The file without its unit tests.
    pub fn code(&self) -> &'static str {
        self.source.split("#[cfg(test)]").next().unwrap_or_default().trim_end()
    }
}

macro_rules! templates {
    ($($constant:ident = $name:literal,)*) => {$(
        #[doc = concat!("The text of [`crate::", $name, "`].")]
        pub const $constant: Template = Template {
            name: $name,
            source: include_str!(concat!($name, ".rs")),
        };
    )*};
}

templates! {
    LEXEME = "lexeme",
    SCAN = "scan",
}
