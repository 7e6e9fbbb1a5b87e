//! Imports run one way: between folders in the order that the docs give, and within a folder in no circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use regex::Regex;

/// Each may use those before it.
const GENERATOR: [&str; 20] = [
    "base",
    "diagnostics",
    "grammar",
    "bnf",
    "analysis",
    "notation",
    "lexer",
    "messages",
    "rewrite",
    "precedence",
    "steps",
    "plan",
    "explain",
    "emit",
    "pipeline",
    "sentences",
    "tools",
    "command",
    "internal",
    "main",
];
/// What some must not use all the same.
const BARRED: [(&str, &str); 6] = [
    ("precedence", "notation"),
    ("lexer", "notation"),
    ("rewrite", "notation"),
    ("explain", "notation"),
    ("emit", "notation"),
    ("emit", "analysis"),
];
const TEMPLATES: [&str; 7] = ["lexer", "engine", "messages", "tree", "values", "repair", "source"];

/// The names from the crate's root to a module or an item.
type ModulePath = Vec<String>;

/// Each module of a crate, with every path into that crate which it holds.
#[derive(Default)]
struct Crate(BTreeMap<ModulePath, Vec<ModulePath>>);

impl Crate {
    /// Tests are left out.
    fn read(sources: &str) -> Self {
        let mut found = Self::default();
        found.add_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join(sources), &[]);
        found
    }

    fn add_folder(&mut self, folder: &Path, parent: &[String]) {
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let module = match path.file_stem().unwrap().to_str().unwrap() {
                "tests" => continue,
                "mod" | "lib" => parent.to_vec(),
                name => [parent, &[name.into()]].concat(),
            };
            if path.is_dir() {
                self.add_folder(&path, &module);
            } else if path.extension().is_some_and(|extension| extension == "rs") {
                self.add_module(module, &fs::read_to_string(path).unwrap());
            }
        }
    }

    fn add_module(&mut self, module: ModulePath, text: &str) {
        let is_no_code = Regex::new(r#"(?s)//[^\n]*|'"'|r#".*?"\#|r"[^"]*"|"(\\.|[^"\\])*""#).unwrap();
        let code = is_no_code.replace_all(text.split("#[cfg(test)]\nmod tests {").next().unwrap(), " ");
        let paths = Regex::new(r"\buse ([^;]+);|\b((?:crate|super)(?:::\w+)+)").unwrap();
        let trees = paths.captures_iter(&code).map(|found| found.extract::<1>().1[0]);
        let paths = trees.flat_map(leaves).map(|path| absolute(&module, &path)).collect();
        self.0.insert(module, paths);
    }

    /// The module that defines the item at `path`, through any `use` that passes it on.
    fn home<'a>(&'a self, path: &'a [String]) -> &'a [String] {
        let depth = (0..=path.len()).rfind(|&depth| self.0.contains_key(&path[..depth])).unwrap();
        let (module, item) = (&path[..depth], path.get(depth));
        let is_elsewhere =
            |used: &&ModulePath| used.last() == item && used.len() > 1 && **used != path[..=depth];
        self.0[module].iter().find(is_elsewhere).map_or(module, |used| self.home(used))
    }

    /// Each pair of a folder's files or subfolders in which the first uses the second.
    fn uses(&self) -> BTreeSet<(&[String], &[String])> {
        let all =
            self.0.iter().flat_map(|(user, paths)| paths.iter().map(move |path| (user, self.home(path))));
        let between_siblings = all.filter_map(|(user, used)| {
            let shared = user.iter().zip(used).take_while(|(ours, theirs)| ours == theirs).count();
            Some((user.get(..=shared)?, used.get(..=shared)?))
        });
        between_siblings.collect()
    }

    /// The uses that lie on a circle.
    fn circles(&self) -> Vec<String> {
        let uses = self.uses();
        let leads_back = |&&(user, used): &&(&[String], &[String])| {
            let (mut seen, mut pending) = (BTreeSet::new(), vec![used]);
            while let Some(next) = pending.pop() {
                pending.extend(
                    uses.iter().filter(|pair| pair.0 == next && seen.insert(pair.1)).map(|pair| pair.1),
                );
            }
            seen.contains(user)
        };
        uses.iter()
            .filter(leads_back)
            .map(|(user, used)| format!("{} uses {}", user.join("/"), used.join("/")))
            .collect()
    }

    fn assert_order(&self, order: &[&str], barred: &[(&str, &str)]) {
        let place = |name: &str| order.iter().position(|&folder| folder == name);
        for name in self.0.keys().filter_map(|module| module.first()) {
            assert!(place(name).is_some(), "{name} has no place");
        }
        for pair in self.uses() {
            if let ([user], [used]) = pair {
                assert!(place(used) < place(user) && !barred.contains(&(user, used)), "{user} uses {used}");
            }
        }
    }
}

/// The paths of a `use` tree: `a::{b, c::d}` has `a::b` and `a::c::d`.
fn leaves(tree: &str) -> Vec<String> {
    let Some((before, after)) = tree.split_once('}') else {
        let path = tree.split(" as ").next().unwrap().replace(char::is_whitespace, "");
        return Vec::from_iter(Some(path).filter(|path| !path.ends_with("::")));
    };
    let (prefix, members) = before.rsplit_once('{').unwrap();
    let (outer, own) = prefix.split_at(prefix.rfind(['{', ',']).map_or(0, |at| at + 1));
    let paths = members.split(',').map(|member| format!("{own}{member}"));
    match outer {
        "" => paths.flat_map(|path| leaves(&path)).collect(),
        _ => leaves(&format!("{outer}{}{after}", Vec::from_iter(paths).join(","))),
    }
}

/// A path into another crate becomes one to an item that `module` lacks, and so leads nowhere else.
fn absolute(module: &[String], path: &str) -> ModulePath {
    path.split("::").fold(module.to_vec(), |mut found, name| {
        match name {
            "crate" => found.clear(),
            "super" => drop(found.pop()),
            "self" => {}
            _ => found.push(name.into()),
        }
        found
    })
}

#[test]
fn each_folder_uses_only_those_before_it() {
    Crate::read("src").assert_order(&GENERATOR, &BARRED);
    Crate::read("../templates/src").assert_order(&TEMPLATES, &[]);
}

#[test]
fn no_folder_has_a_circle() {
    for sources in ["src", "../templates/src", "../build-support/src"] {
        assert_eq!(Crate::read(sources).circles(), [""; 0]);
    }
}

#[test]
fn a_circle_is_found_however_its_paths_are_spelt() {
    let mut made = Crate::default();
    for (module, text) in [
        ("", "pub use f::c::Item;"),
        ("f", ""),
        ("f/a", "use super::{d, b::{self, X as Y},\n};"),
        ("f/b", "fn b() { crate::Item::new() }"),
        ("f/c", "use crate::f::a::Z;"),
        ("f/d", "// use super::a;\nconst D: &str = \"super::a\";"),
    ] {
        made.add_module(module.split_terminator('/').map(String::from).collect(), text);
    }
    assert_eq!(made.circles(), ["f/a uses f/b", "f/b uses f/c", "f/c uses f/a"]);
}
