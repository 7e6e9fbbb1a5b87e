//! The inner modules: `__unleft` with the templates, the lexer and the tables, and `unleft`, which
//! shows a few of those.

use std::collections::BTreeMap;

use codegen::{Function, Module};
use unleft_templates::source::{Template, imported_by, with_imports};

use super::lines::{Lines, lines};
use super::text::{array, function, structure};
use super::{lexer, lints, vocabulary};
use crate::Options;
use crate::base::sorted::SortedSet;
use crate::grammar::{Grammar, Lexicon};
use crate::lexer::Lexer;
use crate::messages::vocabulary::Words;

/// The two modules, under construction.
#[derive(Default)]
pub(crate) struct Runtime {
    imports: Lines,
    imported: SortedSet<String>,
    items: Lines,
    /// The templates that generated code names. Those that they import come with them.
    templates: Vec<Template>,
    /// The generated modules in the templates' folder `lexer`. Each replaces any template of its name.
    lexer_modules: Vec<(&'static str, Lines)>,
    exports: Lines,
}

impl Runtime {
    /// A runtime with what every parser needs.
    pub(crate) fn new(grammar: &Grammar, lexer: &Lexer, options: &Options) -> Self {
        let mut runtime = Self { imports: "extern crate alloc;".into(), ..Self::default() };
        runtime.import("core::result::Result::{self, Err, Ok}");
        runtime.use_template("messages::mistake::{Invented, Mistake, Repair}");
        runtime.export("{Invented, Mistake, Repair}");
        let terminals = &grammar.terminals;
        runtime.add(array(
            "pub const NAMES: &[&str]",
            terminals.iter().map(|terminal| format!("{:?}", terminal.display)),
        ));
        if let Lexicon::BuiltIn(_) = grammar.lexicon {
            runtime.add_lexer(lexer, options);
            runtime.add(array("pub const NUMBERS: &[u32]", terminals.iter().map(|terminal| terminal.number)));
        }
        runtime.add_explain(&Words::of(grammar, lexer));
        runtime
    }

    /// Pastes the template that `path` leads into, and imports `path`.
    pub(crate) fn use_template(&mut self, path: &str) {
        self.templates.push(Template::at(path).unwrap_or_else(|| panic!("`{path}` is in no template")));
        self.import(&format!("self::{path}"));
    }

    fn add_lexer(&mut self, lexer: &Lexer, options: &Options) {
        let generated = lexer::module(lexer);
        self.templates.extend(imported_by("lexer", &generated.to_string()));
        self.lexer_modules.push(("generated", generated));
        if options.lalrpop_token {
            self.lexer_modules.push(("token", "pub use lalrpop_util::lexer::Token;".into()));
        }
        self.import("self::lexer::generated::{self, scanner}");
        self.use_template("lexer::token::Token");
        self.use_template("lexer::lexeme");
        self.use_template("engine::text_input::TextInput");
        self.add_lexer_for_repairs(lexer);
        self.add_aids(lexer);
        self.add_reader(lexer);
    }

    /// `READER`, for the methods that every parser of text has.
    fn add_reader(&mut self, lexer: &Lexer) {
        self.use_template("engine::watched::{Progress, Watched}");
        self.use_template("messages::syntax_error::SyntaxError");
        self.use_template("repair::text_reader::{Expected, Reach, TextReader}");
        self.import("self::alloc::vec::Vec");
        self.export("{Expected, SyntaxError}");
        let contextual =
            Vec::from_iter(lexer.automata.candidates().all.iter().map(|candidate| candidate.start));
        let fields = [
            ("tables", "TABLES"),
            ("automata", "&generated::TABLES"),
            ("contextual_states", &format!("&{contextual:?}")),
            ("vocabulary", "VOCABULARY"),
            ("lex", "lex_for_repairs"),
            ("aids", "AIDS"),
        ];
        let reader = structure("TextReader", fields.map(|(name, value)| (name, value.into())).into());
        self.add(reader.between("pub const READER: TextReader = ", ";"));
    }

    /// Brings `path` into `__unleft`, for its own items and for those around it.
    pub(crate) fn import(&mut self, path: &str) {
        if self.imported.insert(path.into()) {
            self.imports.push(format!("pub use {path};"));
        }
    }

    pub(crate) fn add(&mut self, item: impl Into<Lines>) {
        self.items.push_spaced(item.into());
    }

    /// Makes items of `__unleft` part of the module's interface.
    pub(crate) fn export(&mut self, items: &str) {
        self.exports.push(format!("pub use super::__unleft::{items};"));
    }

    fn add_lexer_for_repairs(&mut self, lexer: &Lexer) {
        self.use_template("repair::token_list::Lexed");
        let (start, scanner) = if lexer.has_layers() {
            self.use_template("repair::guided_lexer::Guided");
            ("start", "Guided::new(TABLES, start, scanner(input))")
        } else {
            ("_start", "scanner(input)")
        };
        let mut head = Function::new("lex_for_repairs");
        head.vis("pub").attr("inline").arg(start, "Index").arg("input", "&str").ret("Lexed");
        self.add(function(&head, format!("Lexed::of(input, {scanner}, &VOCABULARY)")));
    }

    /// The aids to repairs that a built-in lexer can use. The interpreter picks the same.
    fn add_aids(&mut self, lexer: &Lexer) {
        self.use_template("repair::aids::Aids");
        let mut finders = vec!["respellings", "quotes", "comments"];
        finders.extend(lexer.has_layout().then_some("margins"));
        finders
            .iter()
            .for_each(|finder| self.use_template(&format!("repair::{finder}::find as find_{finder}")));
        let finders = Vec::from_iter(finders.iter().map(|finder| format!("find_{finder}"))).join(", ");
        let reread = if lexer.depends_on_context() {
            self.use_template("repair::rereading::reread");
            "Some(reread)"
        } else {
            "None"
        };
        self.add(format!("pub const AIDS: Aids = Aids {{ finders: &[{finders}], reread: {reread} }};"));
    }

    fn add_explain(&mut self, words: &Words<'_>) {
        self.add(vocabulary::constant(words));
        let mut explain = Function::new("explain");
        explain
            .doc(
                "A message for people: line, column, what was found and expected, and the line with a caret.",
            )
            .vis("pub")
            .generic("T, E: core::fmt::Display")
            .arg("error", "&ParseError<usize, T, E>")
            .arg("input", "&str")
            .ret("String");
        self.add(function(&explain, "messages::explain::explain(error, input, &VOCABULARY)"));
        self.import("self::alloc::string::String");
        self.use_template("messages::explain::point_at");
        self.use_template("messages::vocabulary::{KindSet, LayoutKinds, Vocabulary}");
        self.import("lalrpop_util::ParseError");
        self.export("{explain, point_at}");
    }

    pub(crate) fn finish(self) -> Lines {
        let mut interface = Module::new("unleft");
        interface.vis("pub").doc("What goes with this module's parsers.");
        let internals =
            Lines::spaced([self.imports, self.items, folders(self.templates, self.lexer_modules)]);
        Lines::spaced([
            lines![lints::INTERFACE, module(&interface, self.exports)],
            lines![lints::internals(), module(&Module::new("__unleft"), internals)],
        ])
    }
}

/// A module for each folder of the templates, with one for each of its files that is needed.
fn folders(templates: Vec<Template>, lexer_modules: Vec<(&'static str, Lines)>) -> Lines {
    let mut folders: BTreeMap<&str, BTreeMap<&str, Lines>> = BTreeMap::new();
    for template in with_imports(templates) {
        folders.entry(template.folder).or_default().insert(template.name, Lines::of_text(&template.code()));
    }
    folders.entry("lexer").or_default().extend(lexer_modules);
    let public = |(name, body): (&str, Lines)| module(Module::new(name).vis("pub"), body);
    Lines::spaced(
        folders.into_iter().map(|(name, files)| public((name, Lines::spaced(files.into_iter().map(public))))),
    )
}

fn module(head: &Module, body: Lines) -> Lines {
    Lines::of_item(|out| head.fmt(out)).holding(body)
}
