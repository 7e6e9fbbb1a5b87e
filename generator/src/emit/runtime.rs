//! The inner module `unleft`: templates, lexer, tables, and `explain`.

use codegen::{Module, Scope};
use unleft_templates::text::{self as templates, Template};

use super::ALLOWED;
use super::text::array;
use crate::grammar::Lexicon;
use crate::lexer::vocabulary::Words;
use crate::{Compiled, Options};

/// A module under construction. Its `parts` are what the items around it know as `__unleft`.
pub struct Runtime {
    module: Module,
    parts: Scope,
}

impl Runtime {
    /// With what every parser needs. `index` is the integer type of the step table.
    pub fn new(compiled: &Compiled, options: &Options, index: &str) -> Self {
        let mut module = Module::new("unleft");
        module.vis("pub").doc("What goes with this module's parsers.");
        module.attr(ALLOWED.trim_start_matches("#[").trim_end_matches(']'));
        module.scope().raw(format!("extern crate alloc;\n\npub(super) type Index = {index};"));
        let mut runtime = Self { module, parts: Scope::new() };
        runtime.part("pub use core::result::Result::{self, Err, Ok};");
        runtime.include(&[templates::LEXEME, templates::INPUT, templates::MESSAGE]);
        let terminals = &compiled.grammar.terminals;
        runtime.part(array(
            "pub const NAMES: &[&str]",
            terminals.iter().map(|terminal| format!("{:?}", terminal.display)),
        ));
        if let Lexicon::BuiltIn(_) = compiled.grammar.lexicon {
            runtime.include(&[
                templates::AUTOMATON,
                templates::KEYWORDS,
                templates::SCAN,
                templates::TEXT_INPUT,
            ]);
            runtime.submodule("lexer", &compiled.lexer.emit());
            match options.lalrpop_token {
                true => runtime.submodule("token", "pub use lalrpop_util::lexer::Token;"),
                false => runtime.include(&[templates::TOKEN]),
            }
            runtime.part("pub use super::{lexer::Lexer, text_input::TextInput, token::Token};");
            runtime
                .part(array("pub const NUMBERS: &[u32]", terminals.iter().map(|terminal| terminal.number)));
        }
        runtime.add_explain(&Words::of(compiled.grammar, &compiled.lexer));
        runtime
    }

    pub fn include(&mut self, templates: &[Template]) {
        for template in templates {
            self.submodule(template.name, template.code());
        }
    }

    fn submodule(&mut self, name: &str, code: &str) {
        self.module.new_module(name).scope().raw(code);
    }

    pub fn part(&mut self, code: impl ToString) {
        self.parts.raw(code);
    }

    /// Makes items of the templates part of the module's interface.
    pub fn export(&mut self, items: &str) {
        self.module.scope().raw(format!("pub use self::{items};"));
    }

    fn add_explain(&mut self, words: &Words) {
        let pairs = |pairs: &[(String, String)]| Vec::from_iter(pairs.iter().map(|pair| format!("{pair:?}")));
        self.part(array("pub const ALIASES: &[(&str, &str)]", pairs(&words.aliases)));
        self.part(array("pub const KEYWORDS: &[(&str, &str)]", pairs(&words.keywords)));
        self.export("message::point_at");
        self.module
            .new_fn("explain")
            .doc("A message for people: line, column, what was found and expected, and the line with a caret.")
            .vis("pub")
            .generic("T, E: core::fmt::Display")
            .arg("error", "&lalrpop_util::ParseError<usize, T, E>")
            .arg("input", "&str")
            .ret("alloc::string::String")
            .line("message::explain(error, input, &message::Vocabulary { aliases: parts::ALIASES, keywords: parts::KEYWORDS })");
    }

    pub fn add_to(mut self, scope: &mut Scope) {
        *self.module.new_module("parts").vis("pub(super)").scope() = self.parts;
        scope.raw("#[allow(unused_imports)]\nuse self::unleft::parts as __unleft;");
        scope.push_module(self.module);
    }
}
