//! One call, from start to end: find, generate everything, and only then write.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use unleft::{Diagnostics, Options, Source};

use crate::cache::Cache;
use crate::error::{Failure, Problem};
use crate::search::{self, Found};
use crate::settings::{Destination, Settings};
use crate::sources::{self, Loaded};
use crate::{cargo, naming, output, paths};

#[derive(Clone, Copy)]
pub(crate) enum Input<'a> {
    Folder(&'a Path),
    File(&'a Path),
}

pub(crate) fn run(settings: &Settings, input: Input<'_>) -> Result<(), Failure> {
    let run = Run::new(settings, input)?;
    let Found { grammars, extras, warnings, mut problems } = match input {
        Input::Folder(folder) => run.search(&paths::tidy(folder)),
        Input::File(file) => {
            run.watch(file);
            Found { grammars: vec![paths::tidy(file)], ..Found::default() }
        }
    };
    run.warn(&warnings);

    let mut sources = run.load(&[&grammars[..], &extras].concat());
    let mut extra_sources: BTreeMap<_, _> =
        extras.iter().map(PathBuf::as_path).zip(sources.split_off(grammars.len())).collect();
    let mut files = Vec::new();
    for (grammar, loaded) in grammars.iter().zip(sources) {
        match loaded.and_then(|loaded| run.files_for(grammar, &loaded)) {
            Ok(more) => files.extend(more),
            Err(problem) => problems.push(problem),
        }
    }
    if !problems.is_empty() {
        return Err(Failure(problems));
    }
    for (output, rivals) in run.by_output(&extras, &grammars) {
        let more =
            extra_sources.remove(rivals[0]).and_then(|first| run.files_for_extras(&rivals, first, output));
        files.extend(more.unwrap_or_default());
    }

    output::write_all(&files)?;
    // Orphans are removed only from `OUT_DIR`. Elsewhere a parser may be meant to outlive its grammar, as in
    // a published crate.
    if let (Input::Folder(folder), Some(out_dir)) =
        (input, run.out_dir.as_deref().filter(|out_dir| cargo::owns(out_dir)))
    {
        for orphan in output::remove_orphans(out_dir, folder)? {
            settings.verbosity.progress("removed", &orphan);
        }
    }
    Ok(())
}

/// A file for `output` that stops only a build which includes it.
fn stub(output: PathBuf, grammar: &str, problem: &Problem) -> (PathBuf, String) {
    let code =
        format!("{}{grammar}\ncompile_error!({:?});\n", output::header(&output), format!("\n{problem}"));
    (output, code)
}

/// The settings, with their defaults filled in.
struct Run<'a> {
    settings: &'a Settings,
    /// The folder whose subfolders are mirrored.
    in_dir: Option<&'a Path>,
    /// The output folder. Without one, a parser goes beside its grammar.
    out_dir: Option<PathBuf>,
    options: Options,
    coloured: bool,
}

impl<'a> Run<'a> {
    fn new(settings: &'a Settings, input: Input<'a>) -> Result<Self, Problem> {
        let (searched, usual_destination) = match input {
            Input::Folder(folder) => (Some(folder), Destination::OutDir),
            Input::File(_) => (None, Destination::BesideGrammar),
        };
        let out_dir = match settings.destination.clone().unwrap_or(usual_destination) {
            Destination::OutDir => Some(cargo::out_dir().ok_or(Problem::NoOutDir)?),
            Destination::Folder(folder) => Some(paths::tidy(&folder)),
            Destination::BesideGrammar => None,
        };
        let mut options = settings.options.clone();
        (options.features, options.exact_features) = match (&settings.features, cargo::exact_features()) {
            (Some(chosen), _) => (chosen.iter().cloned().collect(), false),
            (None, Some(exact)) => (exact, true),
            (None, None) => (cargo::folded_features(), false),
        };
        let in_dir = settings.in_dir.as_deref().or(searched);
        Ok(Self { settings, in_dir, out_dir, options, coloured: settings.colours.wanted() })
    }

    fn search(&self, folder: &Path) -> Found {
        let extension = &self.settings.extension;
        let mut found = search::grammars_in(folder, extension);
        if *extension == Settings::default().extension && self.out_dir.as_deref().is_some_and(cargo::owns) {
            found.extras = search::grammars_in(folder, "ebnf").grammars;
        }
        let all = [&found.grammars[..], &found.extras].concat();
        search::paths_to_watch(folder, &all).iter().for_each(|path| self.watch(path));
        if all.is_empty() && found.problems.is_empty() {
            let mut warning = format!("no `.{extension}` file was found under `{}`", folder.display());
            if !search::grammars_in(folder, "lalrpop").grammars.is_empty() {
                warning += "; to read its `.lalrpop` files, call `Configuration::extension(\"lalrpop\")`";
            }
            found.warnings.push(warning);
        }
        found
    }

    /// Reads each grammar with the files that it imports, which Cargo is told to watch.
    fn load(&self, grammars: &[PathBuf]) -> Vec<Result<Loaded, Problem>> {
        let sources = sources::load(grammars, &self.options);
        let imported = sources.iter().flatten().flat_map(|loaded| loaded.source.imported_paths());
        imported.for_each(|path| self.watch(path));
        sources
    }

    /// The paths and texts to write for `grammar`: none if its parser is up to date.
    fn files_for(&self, grammar: &Path, loaded: &Loaded) -> Result<Vec<(PathBuf, String)>, Problem> {
        let output = self.output_path(grammar)?;
        output::claim(&output, grammar)?;
        match self.generate(grammar, loaded, output.clone()) {
            // An imported file needs no parser of its own. Outside `OUT_DIR`, a stub only takes the place of an old one.
            Err(problem) if loaded.is_imported => {
                let is_wanted = cargo::owns(&output) || output.exists();
                Ok(Vec::from_iter(is_wanted.then(|| stub(output, loaded.source.name(), &problem))))
            }
            result => result,
        }
    }

    /// The `extras` that want each output. They give way to the `grammars`.
    fn by_output<'p>(&self, extras: &'p [PathBuf], grammars: &[PathBuf]) -> BTreeMap<PathBuf, Vec<&'p Path>> {
        let mut wanted: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for extra in extras {
            self.output_path(extra)
                .into_iter()
                .for_each(|output| wanted.entry(output).or_default().push(extra.as_path()));
        }
        grammars
            .iter()
            .flat_map(|grammar| self.output_path(grammar))
            .for_each(|taken| _ = wanted.remove(&taken));
        wanted
    }

    /// The files to write for `.ebnf` files that were not asked for. Their mistakes, and a clash of their
    /// names, stop only a build that includes their parser.
    fn files_for_extras(
        &self,
        rivals: &[&Path],
        first: Result<Loaded, Problem>,
        output: PathBuf,
    ) -> Option<Vec<(PathBuf, String)>> {
        let name = paths::printable(rivals[0]).filter(|_| output::is_free_for(&output, rivals))?;
        let files = match *rivals {
            [first, second, ..] => {
                let collision =
                    Problem::Collision { first: first.into(), second: second.into(), output: output.clone() };
                self.warn(&[collision.to_string()]);
                Err(collision)
            }
            _ => first.and_then(|loaded| self.generate(rivals[0], &loaded, output.clone())),
        };
        Some(files.unwrap_or_else(|problem| vec![stub(output, &name, &problem)]))
    }

    fn generate(
        &self,
        grammar: &Path,
        loaded: &Loaded,
        output: PathBuf,
    ) -> Result<Vec<(PathBuf, String)>, Problem> {
        let &Loaded { ref source, ref bytes, is_imported } = loaded;
        let cache = Cache::new(
            &output,
            (source.name(), bytes, is_imported, format!("{:?}", self.options), self.coloured),
        );
        let trusted = cache.as_ref().filter(|_| !self.settings.force_build);
        if let Some(warnings) = trusted.and_then(|cache| cache.warnings_of(&fs::read(&output).ok()?)) {
            self.settings.verbosity.progress("nothing to do for", grammar);
            self.warn(&warnings);
            return Ok(Vec::new());
        }

        self.settings.verbosity.progress("generating the parser of", grammar);
        let generated = unleft::generate(source, &self.options)
            .map_err(|diagnostics| Problem::Grammar(self.render(&diagnostics, source).join("\n\n")))?;
        // What matters of an imported file is said with the grammar that imports it.
        let warnings = if is_imported { Vec::new() } else { self.render(&generated.warnings, source) };
        self.warn(&warnings);
        let code = format!("{}{}\n{}", output::header(&output), source.name(), generated.code);
        let stamp = cache.map(|cache| cache.stamp(code.as_bytes(), &warnings));
        Ok([(output, code)].into_iter().chain(stamp).collect())
    }

    fn output_path(&self, grammar: &Path) -> Result<PathBuf, Problem> {
        let name = naming::output_name(grammar).ok_or_else(|| Problem::NoModuleName(grammar.into()))?;
        let Some(out_dir) = &self.out_dir else { return Ok(grammar.with_file_name(name)) };
        let Some(in_dir) = self.in_dir else { return Ok(out_dir.join(name)) };
        let way = paths::within(grammar, in_dir)
            .ok_or_else(|| Problem::OutsideInDir { grammar: grammar.into(), in_dir: in_dir.into() })?
            .with_file_name(name);
        // A leading `src` is dropped, so that `process_root` and `process_src` put a parser in the same
        // place.
        Ok(out_dir.join(way.strip_prefix("src").unwrap_or(&way)))
    }

    fn render(&self, diagnostics: &Diagnostics, source: &Source) -> Vec<String> {
        let render =
            if self.coloured { unleft::Diagnostic::render_coloured } else { unleft::Diagnostic::render };
        diagnostics.iter().map(|diagnostic| render(diagnostic, source)).collect()
    }

    fn warn(&self, warnings: &[String]) {
        warnings.iter().for_each(|warning| self.settings.verbosity.warn(warning));
    }

    fn watch(&self, path: &Path) {
        if self.settings.emit_rerun_directives {
            cargo::watch(path);
        }
    }
}
