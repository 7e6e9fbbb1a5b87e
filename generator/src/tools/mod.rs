//! What the commands are made of. It prints nothing and touches no files, and no build script compiles it.
//!
//! | Command | Mostly uses |
//! |---|---|
//! | `check` | `verdict`, `recursion`, `json` |
//! | `transform` | `classic/`, `transformed`, `narration`, `print/` |
//! | `sets`, `table` | `prediction` |
//! | `parse` | `interpreter`, `trees/` |
//! | `report` | `report/` |
//! | `fmt`, `lsp` | `editing/` |

pub(crate) mod classic;
pub(crate) mod editing;
pub(crate) mod interpreter;
pub(crate) mod json;
pub(crate) mod mistakes;
pub(crate) mod narration;
pub(crate) mod prediction;
pub(crate) mod print;
pub(crate) mod recursion;
pub(crate) mod report;
pub(crate) mod transformed;
pub(crate) mod trees;
pub(crate) mod verdict;
