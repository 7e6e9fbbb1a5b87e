//! The lints that generated code is not held to.

use super::lines::Lines;

/// For an item that the user's code can name.
pub const INTERFACE: &str =
    "#[allow(unused, nonstandard_style, unreachable_pub, clippy::pedantic, clippy::restriction)]";

/// For a `use` or an `extern crate`.
pub const IMPORT: &str = "#[allow(unused_imports, unused_extern_crates, unreachable_pub, clippy::pedantic)]";

/// For a whole module or block of what it cannot.
pub fn internals() -> Lines {
    const ALLOWED: [&str; 19] = [
        "unused",
        "nonstandard_style",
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
