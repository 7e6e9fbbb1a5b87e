//! The grammar file that a command works on. Each pass prints its diagnostics as it ends.

use std::path::Path;

use crate::base::ids::RuleId;
use crate::diagnostics::suggest::nearest;
use crate::explain::Refusal;
use crate::grammar::Grammar;
use crate::lexer::Lexer;
use crate::notation::common::spelling::normalised;
use crate::pipeline::{Compiled, compile, read};
use crate::{Diagnostic, Diagnostics, Options, Source, precedence};

use crate::command::console::Console;
use crate::command::failure::{Failure, Outcome};
use crate::command::files;

pub(crate) struct Subject<'a> {
    pub source: Source,
    pub options: &'a Options,
    /// What has been printed so far.
    pub said: Vec<Diagnostic>,
}

impl<'a> Subject<'a> {
    pub(crate) fn open(path: &Path, options: &'a Options) -> Outcome<Self> {
        let source = files::source(path, &files::read_grammar(path, options)?, options);
        Ok(Self { source, options, said: Vec::new() })
    }

    pub(crate) fn pass<T>(
        &mut self,
        console: &mut Console,
        run: impl FnOnce(&Source, &Options, &mut Diagnostics) -> T,
    ) -> T {
        let mut diagnostics = Diagnostics::default();
        let result = run(&self.source, self.options, &mut diagnostics);
        for diagnostic in diagnostics.iter() {
            if !self.said.contains(diagnostic) {
                console.explain(diagnostic, &self.source);
                self.said.push(diagnostic.clone());
            }
        }
        result
    }

    /// The grammar with the user's own rules, and no precedence applied.
    pub(crate) fn written(&mut self, console: &mut Console) -> Outcome<Grammar> {
        self.pass(console, read).ok_or(Failure::Refused)
    }

    /// The grammar with a rule for each precedence level.
    pub(crate) fn split(&mut self, written: &Grammar, console: &mut Console) -> Outcome<Grammar> {
        let split = self.pass(console, |_, options, diagnostics| {
            precedence::levels(written, &options.limits).map_err(|error| diagnostics.push(error)).ok()
        });
        split.ok_or(Failure::Refused)
    }

    pub(crate) fn compile(&mut self, grammar: &Grammar, console: &mut Console) -> Result<Compiled, Refusal> {
        self.pass(console, |source, options, diagnostics| compile(grammar, source, options, diagnostics))
    }

    /// As [`compile`](Self::compile), for a command with a `flag` under which it needs no parser.
    pub(crate) fn compile_or_suggest(
        &mut self,
        grammar: &Grammar,
        flag: &str,
        console: &mut Console,
    ) -> Outcome<Compiled> {
        self.compile(grammar, console).map_err(|refusal| {
            if !matches!(refusal, Refusal::Invalid | Refusal::Empty) {
                console
                    .tell(format_args!("With `{flag}`, this command works on a grammar that has no parser."));
            }
            Failure::Refused
        })
    }

    pub(crate) fn lexer(&mut self, grammar: &Grammar, console: &mut Console) -> Outcome<Lexer> {
        let build = |source: &Source, options: &Options, diagnostics: &mut Diagnostics| {
            Lexer::build(grammar, source, &options.limits, diagnostics)
        };
        self.pass(console, build).ok_or(Failure::Refused)
    }
}

/// The rule that an `option` of the command line names.
pub(crate) fn rule_named(grammar: &Grammar, name: &str, option: &str) -> Outcome<RuleId> {
    let name = normalised(name.trim());
    let unbracketed = name.strip_prefix('<').and_then(|name| name.strip_suffix('>')).unwrap_or(&name);
    let found = grammar.rules.entries().find(|(_, rule)| rule.name == unbracketed);
    found.map(|(id, _)| id).ok_or_else(|| {
        let near = nearest(&name, grammar.rules.iter().map(|rule| rule.name.as_str()));
        let guess = near.map(|near| format!("; did you mean `{near}`?")).unwrap_or_default();
        Failure::Unusable(format!("{option}: the grammar has no rule `{name}`{guess}"))
    })
}

/// The position among the start rules of the one that `--start` names. Any rule can be made one.
pub(crate) fn choose_start(grammar: &mut Grammar, name: Option<&str>) -> Outcome<usize> {
    let Some(name) = name else { return Ok(0) };
    let rule = rule_named(grammar, name, "--start")?;
    Ok(grammar.make_start(rule))
}
