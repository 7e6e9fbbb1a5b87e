//! The templates as text to paste, and which others each one needs.

use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;

/// One file of one of this crate's folders.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Template {
    /// The folder, which becomes a module of the generated one.
    pub folder: &'static str,
    /// The file's stem, which becomes a module of the folder's.
    pub name: &'static str,
    source: &'static str,
}

macro_rules! template {
    ($folder:literal, $name:literal) => {
        Template {
            folder: $folder,
            name: $name,
            source: include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/src/", $folder, "/", $name, ".rs")),
        }
    };
}

/// Every template, as `build.rs` found them.
pub const ALL: &[Template] = include!(concat!(env!("OUT_DIR"), "/templates.rs"));

impl Template {
    /// The template that a path such as `tree::nodes::{Node, Tree}` leads into.
    pub fn at(path: &str) -> Option<Self> {
        let (folder, rest) = path.split_once("::")?;
        Self::in_folder(folder, rest)
    }

    fn in_folder(folder: &str, path: &str) -> Option<Self> {
        let name = path.split([':', ';']).next()?;
        ALL.iter().copied().find(|template| (template.folder, template.name) == (folder, name))
    }

    /// The text to paste. It has no unit tests, and its paths hold wherever the folders are put.
    pub fn code(self) -> String {
        let code = self.without_tests().replace("crate::", "super::super::");
        if self.folder == "repair" { compiled_on_use(&code) } else { code }
    }

    fn without_tests(self) -> &'static str {
        self.source.split("#[cfg(test)]").next().unwrap_or_default().trim_end()
    }
}

/// `code` with `#[inline]` on each function. rustc then makes machine code for it only in a crate that calls it, and a
/// library whose users never repair an input builds in half the time.
fn compiled_on_use(code: &str) -> String {
    let (mut marked, mut has_mark) = (String::new(), false);
    for line in code.split_inclusive('\n') {
        let item = line.trim();
        let has_body = item.trim_start_matches("pub ").starts_with("fn ") && !item.ends_with(';');
        if has_body && !has_mark {
            marked.extend([&line[..line.len() - line.trim_start().len()], "#[inline]\n"]);
        }
        has_mark = item.starts_with("#[inline");
        marked += line;
    }
    marked
}

/// The templates that the `use` lines of `code` name, where `code` is a module of `folder`.
pub fn imported_by<'a>(folder: &'a str, code: &'a str) -> impl Iterator<Item = Template> + 'a {
    code.lines().filter_map(move |line| match line.strip_prefix("use ")?.split_once("::")? {
        ("super", path) => Template::in_folder(folder, path),
        ("crate", path) => Template::at(path),
        _ => None,
    })
}

/// `wanted`, with every template that they import, directly or not.
pub fn with_imports(wanted: impl IntoIterator<Item = Template>) -> BTreeSet<Template> {
    let (mut all, mut pending) = (BTreeSet::new(), wanted.into_iter().collect::<Vec<_>>());
    while let Some(template) = pending.pop() {
        if all.insert(template) {
            pending.extend(imported_by(template.folder, template.without_tests()));
        }
    }
    all
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_template_brings_what_it_imports_and_no_more() {
        let all = with_imports(Template::at("engine::stream_input::StreamInput"));
        let names: Vec<_> = all.iter().map(|template| (template.folder, template.name)).collect();
        assert_eq!(names, [("engine", "input"), ("engine", "stream_input"), ("lexer", "lexeme")]);
    }

    #[test]
    fn each_function_with_a_body_is_marked_once() {
        let code = "pub fn a() {}\ntrait B {\n    fn b();\n    fn c() {}\n}\n#[inline(always)]\nfn d() {}";
        let marked = code.replace("pub fn a", "#[inline]\npub fn a").replace("fn c", "#[inline]\n    fn c");
        assert_eq!(compiled_on_use(code), marked);
    }

    /// A group such as `use super::{a, b}` would hide its templates from `imported_by`.
    #[test]
    fn each_path_to_another_template_is_an_import_that_is_found() {
        for template in ALL {
            let code = template.without_tests().replace("pub(in super::super)", "");
            for line in code.lines().filter(|line| line.contains("super::") || line.contains("crate::")) {
                let is_root_item = line.contains("crate::alloc::") || line.contains("crate::Index");
                assert!(is_root_item || imported_by(template.folder, line).count() == 1, "{}", line);
            }
        }
    }
}
