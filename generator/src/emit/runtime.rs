//! The inner modules: `__unleft` with the templates, the lexer and the tables, and `unleft`, which
//! shows a few of those.

use codegen::{Function, Module};
use unleft_templates::text::{self as templates, Template};

use super::lines::{Lines, lines};
use super::text::{array, function, slice, structure};
use super::{lexer, lints};
use crate::Options;
use crate::grammar::{Grammar, Lexicon};
use crate::lexer::Lexer;
use crate::lexer::vocabulary::Words;

/// The two modules, under construction.
#[derive(Default)]
pub struct Runtime {
    imports: Lines,
    items: Lines,
    submodules: Lines,
    exports: Lines,
}

impl Runtime {
    /// With what every parser needs.
    pub fn new(grammar: &Grammar, lexer: &Lexer, options: &Options) -> Self {
        let mut runtime = Self { imports: "extern crate alloc;".into(), ..Self::default() };
        runtime.import("core::result::Result::{self, Err, Ok}");
        runtime.include(&[
            templates::LEXEME,
            templates::LINE_ENDS,
            templates::INPUT,
            templates::MESSAGE,
            templates::TABLES,
            templates::LIMIT,
            templates::MEMO,
            templates::FRAMES,
            templates::LINKED,
            templates::TOKEN_LIST,
            templates::BRACKETS,
            templates::EDITS,
            templates::SCOUT,
            templates::SEARCH,
            templates::WORDING,
            templates::REPAIR,
            templates::REPAIRING,
        ]);
        runtime.import("self::repair::{Invented, Mistake, Repair}");
        runtime.export("{Invented, Mistake, Repair}");
        let terminals = &grammar.terminals;
        runtime.add(array(
            "const NAMES: &[&str]",
            terminals.iter().map(|terminal| format!("{:?}", terminal.display)),
        ));
        if let Lexicon::BuiltIn(_) = grammar.lexicon {
            runtime.include(&lexer::templates(lexer));
            runtime.include(&[templates::TEXT_INPUT, templates::TEXT_ERRORS]);
            runtime.add_scanner_for_repairs(lexer);
            runtime.submodule("lexer", lexer::module(lexer));
            match options.lalrpop_token {
                true => runtime.submodule("token", "pub use lalrpop_util::lexer::Token;".into()),
                false => runtime.include(&[templates::TOKEN]),
            }
            runtime.import("self::{lexer::scanner, text_input::TextInput, token::Token}");
            runtime.add(array("pub const NUMBERS: &[u32]", terminals.iter().map(|terminal| terminal.number)));
        }
        runtime.add_explain(&Words::of(grammar, lexer));
        runtime
    }

    pub fn include(&mut self, templates: &[Template]) {
        for template in templates {
            self.submodule(template.name, Lines::of_text(template.code()));
        }
    }

    fn submodule(&mut self, name: &str, body: Lines) {
        self.submodules.push_spaced(module(&Module::new(name), body));
    }

    /// Brings `path` into `__unleft`, for its own items and for those around it.
    pub fn import(&mut self, path: &str) {
        self.imports.push(format!("pub use {path};"));
    }

    pub fn add(&mut self, item: impl Into<Lines>) {
        self.items.push_spaced(item.into());
    }

    /// Makes items of `__unleft` part of the module's interface.
    pub fn export(&mut self, items: &str) {
        self.exports.push(format!("pub use super::__unleft::{items};"));
    }

    fn add_scanner_for_repairs(&mut self, lexer: &Lexer) {
        let mut head = Function::new("scanner_for_repairs");
        head.vis("pub").attr("inline").ret("impl lexeme::Scan + '_");
        if lexer.has_layers() {
            self.include(&[templates::GUIDE]);
            head.arg("start", "Index").arg("input", "&str");
            self.add(function(&head, "guide::Guided::new(TABLES, start, scanner(input))"));
        } else {
            self.add(function(head.arg("_start", "Index").arg("input", "&str"), "scanner(input)"));
        }
    }

    fn add_explain(&mut self, words: &Words<'_>) {
        let pairs = |pairs: &[(String, String)]| Vec::from_iter(pairs.iter().map(|pair| format!("{pair:?}")));
        let spellings =
            words.examples.iter().map(|example| format!("{:?}", (&example.text, example.is_fixed)));
        let openers = words.lexer.automata.openers;
        let opener_length =
            openers.map(|state| format!("Some(&|text| lexer::TABLES.match_length({state}, text))"));
        let fields = vec![
            ("opener_length", opener_length.unwrap_or("None".into()).into()),
            ("has_layout", words.lexer.layout().is_some().to_string().into()),
            ("aliases", slice(pairs(&words.aliases))),
            ("keywords", slice(pairs(&words.keywords))),
            ("quotes", format!("{:?}", words.quotes).into()),
            ("spellings", slice(spellings)),
        ];
        self.add(
            structure("message::Vocabulary", fields)
                .between("pub const VOCABULARY: message::Vocabulary = ", ";"),
        );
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
        self.add(function(&explain, "message::explain(error, input, &VOCABULARY)"));
        self.import("self::{alloc::string::String, message::point_at}");
        self.import("lalrpop_util::ParseError");
        self.export("{explain, point_at}");
    }

    pub fn finish(self) -> Lines {
        let mut interface = Module::new("unleft");
        interface.vis("pub").doc("What goes with this module's parsers.");
        let internals = Lines::spaced([self.imports, self.items, self.submodules]);
        Lines::spaced([
            lines![lints::INTERFACE, module(&interface, self.exports)],
            lines![lints::internals(), module(&Module::new("__unleft"), internals)],
        ])
    }
}

fn module(head: &Module, body: Lines) -> Lines {
    Lines::of_item(|out| head.fmt(out)).holding(body)
}
