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
    CHECKPOINTS = "checkpoints",
    DRIVER = "driver",
    INPUT = "input",
    AUTOMATON = "automaton",
    KEYWORDS = "keywords",
    LALRPOP_SPANS = "lalrpop_spans",
    LEXEME = "lexeme",
    LIMIT = "limit",
    LINKED = "linked",
    MEMO = "memo",
    MESSAGE = "message",
    RECORDS = "records",
    RECOVERY = "recovery",
    SCAN = "scan",
    SPANS = "spans",
    STREAM_INPUT = "stream_input",
    TABLES = "tables",
    TEXT_INPUT = "text_input",
    TOKEN = "token",
    TREE = "tree",
    TREE_BUILDER = "tree_builder",
    TREE_PARSER = "tree_parser",
    TREE_RECOVERY = "tree_recovery",
    VALUES = "values",
}
