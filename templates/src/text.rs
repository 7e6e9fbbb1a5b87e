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
    ACCESSORS = "accessors",
    ANCESTRY = "ancestry",
    AUTOMATON = "automaton",
    BRACKETS = "brackets",
    CHECKPOINTS = "checkpoints",
    COMMENTS = "comments",
    CONTEXTUAL = "contextual",
    DRIVER = "driver",
    EDITS = "edits",
    FENCES = "fences",
    FRAMES = "frames",
    GUIDE = "guide",
    INDENTATION = "indentation",
    INPUT = "input",
    KEYWORDS = "keywords",
    LALRPOP_SPANS = "lalrpop_spans",
    LAYERS = "layers",
    LEXEME = "lexeme",
    LIMIT = "limit",
    LINE_ENDS = "line_ends",
    LINKED = "linked",
    MEMO = "memo",
    MESSAGE = "message",
    NAVIGATION = "navigation",
    PIECES = "pieces",
    POSITIONS = "positions",
    RECORDS = "records",
    RECOVERY = "recovery",
    REPAIR = "repair",
    REPAIRING = "repairing",
    SCAN = "scan",
    SCOUT = "scout",
    SEARCH = "search",
    SPANS = "spans",
    STREAM_INPUT = "stream_input",
    STREAM_REPAIR = "stream_repair",
    TABLES = "tables",
    TEXT_ERRORS = "text_errors",
    TEXT_INPUT = "text_input",
    TEXT_REPAIR = "text_repair",
    TOKEN = "token",
    TOKEN_LIST = "token_list",
    TREE = "tree",
    TREE_BUILDER = "tree_builder",
    TREE_PARSER = "tree_parser",
    TREE_RECOVERY = "tree_recovery",
    VALIDATION = "validation",
    VALUE_RECOVERY = "value_recovery",
    VALUES = "values",
    WORDING = "wording",
}
