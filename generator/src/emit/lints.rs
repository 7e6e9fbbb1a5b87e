//! The lints that generated code is not held to.

use super::lines::{Lines, lines};

/// The attribute for an item that the user's code can name.
pub(crate) const INTERFACE: &str =
    "#[allow(unused, nonstandard_style, unreachable_pub, clippy::pedantic, clippy::restriction)]";

/// The attribute for a `use` or an `extern crate`.
pub(crate) const IMPORT: &str =
    "#[allow(unused_imports, unused_extern_crates, unreachable_pub, clippy::pedantic)]";

/// The attribute for our own items in a block that has [`around_users_code`].
pub(crate) const OWN_CODE: &str = "#[allow(unused, nonstandard_style)]";

/// The attribute for actions, which need not use the grammar's parameters, and in which `<>` may leave
/// needless brackets.
pub(crate) const ACTIONS: &str = "#[allow(dead_code, unused_variables, unused_braces, unused_parens)]";

/// The attribute for the `match` over a token enum. A misspelt variant still shows, as a variable that is not
/// used.
pub(crate) const TOKEN_PATTERNS: &str = "allow(unreachable_patterns)";

/// The attributes for a module that the user's code cannot name.
pub(crate) fn internals() -> Lines {
    lines![OWN_CODE, around_users_code()]
}

/// The attribute for a block with actions in it. It leaves on the warnings that rustc gives by default.
pub(crate) fn around_users_code() -> Lines {
    const ALLOWED: [&str; 17] = [
        "unreachable_pub",
        "private_interfaces",
        "private_bounds",
        "unused_qualifications",
        "unused_lifetimes",
        "single_use_lifetimes",
        "elided_lifetimes_in_paths",
        "explicit_outlives_requirements",
        "missing_debug_implementations",
        "missing_copy_implementations",
        "trivial_numeric_casts",
        "unused_results",
        "unused_extern_crates",
        "clippy::all",
        "clippy::pedantic",
        "clippy::nursery",
        "clippy::restriction",
    ];
    Lines::list("#[allow(", ALLOWED, ")]")
}
