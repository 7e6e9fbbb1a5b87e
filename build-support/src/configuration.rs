//! What a build script can choose.

use std::error::Error;
use std::path::{Path, PathBuf};

use unleft::Limits;

use crate::cargo::{Colours, Verbosity};
use crate::run::{self, Input};
use crate::settings::{Destination, Settings};

/// Where grammars are found, where their parsers go, and how they are made.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let (grammars, parsers) = (folder.path().join("grammars"), folder.path().join("parsers"));
/// # std::fs::create_dir(&grammars)?;
/// std::fs::write(grammars.join("my-list.grammar"), r#"grammar; pub List = "item"+;"#)?;
///
/// unleft_build::Configuration::new().set_in_dir(&grammars).set_out_dir(&parsers).process()?;
///
/// assert!(parsers.join("my_list.rs").exists());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Configuration {
    settings: Settings,
}

/// Files and folders.
impl Configuration {
    /// Searches the current folder for `.grammar` files, and writes to `OUT_DIR`.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the folder that [`process`](Self::process) searches. Its subfolders are mirrored in
    /// the output folder, but for a leading `src`.
    pub fn set_in_dir<P: Into<PathBuf>>(&mut self, dir: P) -> &mut Self {
        self.settings.in_dir = Some(dir.into());
        self
    }

    /// Sets the folder that parsers are written to, in place of `OUT_DIR`.
    pub fn set_out_dir<P: Into<PathBuf>>(&mut self, dir: P) -> &mut Self {
        self.settings.destination = Some(Destination::Folder(dir.into()));
        self
    }

    /// Searches `src`, and writes to `OUT_DIR`.
    pub fn use_cargo_dir_conventions(&mut self) -> &mut Self {
        self.settings.destination = Some(Destination::OutDir);
        self.set_in_dir("src")
    }

    /// Writes each parser beside its grammar, where a plain `mod calc;` finds it.
    pub fn generate_in_source_tree(&mut self) -> &mut Self {
        self.settings.destination = Some(Destination::BesideGrammar);
        self
    }

    /// Searches for files with this extension in place of `grammar` and `ebnf`. With `lalrpop`, each output
    /// is named as LALRPOP names it: `my-lang.lalrpop` gives `my-lang.rs`.
    pub fn extension(&mut self, extension: impl AsRef<str>) -> &mut Self {
        self.settings.extension = extension.as_ref().trim_start_matches('.').into();
        self
    }

    /// Generates each parser afresh, even if nothing that it depends on has changed.
    pub fn force_build(&mut self, force: bool) -> &mut Self {
        self.settings.force_build = force;
        self
    }

    /// Whether Cargo is told which paths to watch; by default it is. A build script that names
    /// no path reruns after a change to any file of its package.
    pub fn emit_rerun_directives(&mut self, emit: bool) -> &mut Self {
        self.settings.emit_rerun_directives = emit;
        self
    }
}

/// The parsers.
impl Configuration {
    /// Sets the features that `#[cfg(feature = "…")]` finds enabled, in place of Cargo's.
    pub fn set_features<I: IntoIterator<Item = String>>(&mut self, features: I) -> &mut Self {
        self.settings.features = Some(features.into_iter().collect());
        self
    }

    /// Refuses a grammar that has no LL(1) form, rather than read its clashing rules together.
    pub fn strict_ll1(&mut self, strict: bool) -> &mut Self {
        self.settings.options.strict_ll1 = strict;
        self
    }

    /// Uses `lalrpop_util::lexer::Token` in place of a `Token` of each module's own. This needs
    /// the `lexer` feature of `lalrpop-util`.
    pub fn lalrpop_token(&mut self, enabled: bool) -> &mut Self {
        self.settings.options.lalrpop_token = enabled;
        self
    }

    /// Makes `@L` and `@R` exactly LALRPOP's around empty rules and absent optionals. A span can
    /// then take in the blanks after its last token, or run backwards.
    pub fn lalrpop_locations(&mut self, enabled: bool) -> &mut Self {
        self.settings.options.lalrpop_locations = enabled;
        self
    }

    /// Has each parser return a tree, and leaves the grammar's actions out. It needs the built-in lexer.
    pub fn trees(&mut self, enabled: bool) -> &mut Self {
        self.settings.options.trees = enabled;
        self
    }

    /// Gives each module a syntax tree, as a line `%ast` does. A grammar's actions are then left out.
    pub fn ast(&mut self, enabled: bool) -> &mut Self {
        self.settings.options.ast = enabled;
        self
    }

    /// Has the types of each syntax tree derive these traits too, such as `serde::Serialize`.
    pub fn ast_derives<I: IntoIterator<Item: Into<String>>>(&mut self, paths: I) -> &mut Self {
        self.settings.options.ast_derives = paths.into_iter().map(Into::into).collect();
        self
    }

    /// Reads textbook notation as EBNF, as a line `%ebnf` does.
    pub fn ebnf(&mut self, enabled: bool) -> &mut Self {
        self.settings.options.ebnf = enabled;
        self
    }

    /// Sets how large a grammar may grow.
    ///
    /// ```
    /// let mut limits = unleft_build::Limits::default();
    /// limits.lexer_states *= 2;
    /// unleft_build::Configuration::new().limits(limits);
    /// ```
    pub fn limits(&mut self, limits: Limits) -> &mut Self {
        self.settings.options.limits = limits;
        self
    }

    /// Raises [`Limits::nesting`] to `depth`. It is never lowered, since it bounds more than macros.
    pub fn set_macro_recursion_limit(&mut self, depth: u16) -> &mut Self {
        self.settings.options.limits.nesting = self.settings.options.limits.nesting.max(depth.into());
        self
    }

    /// Changes nothing: generated code always has its comments.
    pub fn emit_comments(&mut self, _emit: bool) -> &mut Self {
        self
    }

    /// Changes nothing: generated code is always indented.
    pub fn emit_whitespace(&mut self, _emit: bool) -> &mut Self {
        self
    }

    /// Changes nothing: there are no LR states to list. `unleft report` describes a grammar.
    pub fn emit_report(&mut self, _emit: bool) -> &mut Self {
        self
    }
}

/// Messages.
impl Configuration {
    /// Colours diagnostics, wherever they go.
    pub fn always_use_colors(&mut self) -> &mut Self {
        self.settings.colours = Colours::Always;
        self
    }

    /// Never colours diagnostics.
    pub fn never_use_colors(&mut self) -> &mut Self {
        self.settings.colours = Colours::Never;
        self
    }

    /// Colours diagnostics if standard error is a terminal and `NO_COLOR` is unset. The default.
    pub fn use_colors_if_tty(&mut self) -> &mut Self {
        self.settings.colours = Colours::IfTerminal;
        self
    }

    /// Reports errors only, and no warnings.
    pub fn log_quiet(&mut self) -> &mut Self {
        self.settings.verbosity = Verbosity::Errors;
        self
    }

    /// Also says what became of each file, on standard error, which `cargo build -vv` shows.
    pub fn log_info(&mut self) -> &mut Self {
        self.settings.verbosity = Verbosity::Progress;
        self
    }

    /// The same as [`log_info`](Self::log_info).
    pub fn log_verbose(&mut self) -> &mut Self {
        self.log_info()
    }

    /// The same as [`log_info`](Self::log_info).
    pub fn log_debug(&mut self) -> &mut Self {
        self.log_info()
    }
}

/// Running.
impl Configuration {
    /// Generates a parser for each grammar under the input folder, and removes from `OUT_DIR`
    /// those whose grammar is gone.
    ///
    /// # Errors
    ///
    /// Every mistake of every grammar, and any file that cannot be read or written. No parser is
    /// written unless all can be generated. The error's `Debug` form is its message, so
    /// `.unwrap()` and `?` show snippets of the grammar.
    pub fn process(&self) -> Result<(), Box<dyn Error>> {
        self.process_dir(self.settings.in_dir.as_deref().unwrap_or(Path::new(".")))
    }

    /// As [`process`](Self::process), for the current folder: in a build script, the package's.
    ///
    /// # Errors
    ///
    /// As [`process_dir`](Self::process_dir).
    pub fn process_current_dir(&self) -> Result<(), Box<dyn Error>> {
        self.process_dir(".")
    }

    /// As [`process`](Self::process), for the folder `path`.
    ///
    /// # Errors
    ///
    /// As [`process`](Self::process), and a grammar outside the input folder, if one is set.
    pub fn process_dir<P: AsRef<Path>>(&self, path: P) -> Result<(), Box<dyn Error>> {
        Ok(run::run(&self.settings, Input::Folder(path.as_ref()))?)
    }

    /// Generates the parser of one grammar, whatever its extension. As in LALRPOP, it is written
    /// beside the grammar unless an output folder is set.
    ///
    /// # Errors
    ///
    /// As [`process_dir`](Self::process_dir).
    pub fn process_file<P: AsRef<Path>>(&self, path: P) -> Result<(), Box<dyn Error>> {
        Ok(run::run(&self.settings, Input::File(path.as_ref()))?)
    }
}
