//! The command line.

use std::path::PathBuf;

use crate::tools::classic::Method;
use crate::{Limits, Options};
use clap::{ArgGroup, Args, Parser, Subcommand};

const EXAMPLES: &str = "\
Examples:
  echo 'E -> E + id | id' > sum.grammar
  unleft check sum.grammar
  unleft transform sum.grammar --steps
  echo 'id + id' | unleft parse sum.grammar --trace
  unleft report sum.grammar -o sum.html

A grammar is in LALRPOP's notation if it declares `grammar;`, in yacc's if it has a
line `%%`, and otherwise in textbook notation. That is read as EBNF if it has a line
`%ebnf`, if its name ends in `.ebnf`, or if its rules use `=` or `:`.
Exit status: 0 fine, 1 the grammar or input was refused, 2 usage or I/O.";

/// See, step through and try any grammar, and turn it into an LL(1) parser
#[derive(Parser)]
#[command(name = "unleft", version, after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub settings: Settings,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Say whether a grammar has a parser, and how each rule recurses
    #[command(
        after_help = "Examples:\n  unleft check src/*.grammar\n  unleft check expr.grammar --json --strict"
    )]
    Check(Check),
    /// Write the parser as a Rust module
    #[command(after_help = "Example:\n  unleft generate expr.grammar -o src/expr.rs")]
    Generate(Generate),
    /// Print a grammar's syntax tree and views as short Rust declarations
    #[command(after_help = "Examples:\n  unleft types expr.ebnf\n  unleft types expr.ebnf --ast")]
    Types(Types),
    /// Print the grammar that a build uses, or apply a classic transformation
    #[command(after_help = "Examples:\n  unleft transform expr.grammar --steps\n  \
        unleft transform expr.grammar --method paull --order F,T,E --no-epsilon\n  \
        unleft transform expr.grammar --method none --factor")]
    Transform(Transform),
    /// Print nullable, FIRST and FOLLOW
    #[command(after_help = "Example:\n  unleft sets expr.grammar --as-written --json")]
    Sets(Analyse),
    /// Print the predict table, with its clashes marked
    #[command(after_help = "Example:\n  unleft table expr.grammar --as-written")]
    Table(Analyse),
    /// Parse some text with no compile step, and print its tree
    #[command(after_help = "Examples:\n  echo 'id + id * id' | unleft parse expr.grammar --trace\n  \
        unleft parse ambiguous.grammar input.txt --all")]
    Parse(Parse),
    /// Print random sentences
    #[command(after_help = "Example:\n  unleft sample expr.grammar -n 5 --seed 1")]
    Sample(Sample),
    /// Write one HTML page with diagrams, steps, sets and tables
    #[command(after_help = "Example:\n  unleft report expr.grammar --input 'id + id' -o expr.html")]
    Report(Report),
    /// Lay grammars out, in place
    #[command(after_help = "Examples:\n  unleft fmt src/*.grammar\n  unleft fmt --check expr.grammar")]
    Fmt(Fmt),
    /// Run a language server on standard input and output
    #[command(after_help = "Example, as an editor's command:\n  unleft lsp --features extended")]
    Lsp(Lsp),
    /// Print completions for a shell
    #[command(
        after_help = "Example:\n  unleft completions bash > ~/.local/share/bash-completion/completions/unleft"
    )]
    Completions(Completions),
}

#[derive(Args)]
pub(crate) struct Fmt {
    /// The grammars; `-` is standard input, and goes to standard output
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    /// Write nothing: show what would change, and fail if anything would
    #[arg(long)]
    pub check: bool,
}

#[derive(Args)]
pub(crate) struct Lsp {
    /// Changes nothing: some editors pass this flag to every server.
    #[arg(long, hide = true)]
    stdio: bool,
}

#[derive(Args)]
pub(crate) struct Completions {
    pub shell: clap_complete::Shell,
}

#[derive(Args)]
pub(crate) struct Check {
    /// The grammars; `-` is standard input
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    /// Print a line of JSON for each file
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub(crate) struct Generate {
    /// The grammar; `-` is standard input
    pub file: PathBuf,
    /// Where to write the module
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    pub output: PathBuf,
    /// Use `lalrpop_util::lexer::Token` in place of the module's own
    #[arg(long)]
    pub lalrpop_token: bool,
    /// Make `@L` and `@R` exactly LALRPOP's around empty rules and absent optionals
    #[arg(long)]
    pub lalrpop_locations: bool,
    /// Have the parsers return trees, and leave the grammar's actions out
    #[arg(long)]
    pub trees: bool,
    /// Give the module a syntax tree, as `%ast` does
    #[arg(long)]
    pub ast: bool,
    /// Further traits for the syntax tree's types to derive
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    pub ast_derives: Vec<String>,
    /// Write nothing, and fail if OUT is not what would be written
    #[arg(long, requires = "output")]
    pub check: bool,
}

#[derive(Args)]
pub(crate) struct Types {
    /// The grammar; `-` is standard input
    pub file: PathBuf,
    /// Print the syntax tree alone
    #[arg(long, conflicts_with = "views")]
    pub ast: bool,
    /// Print the views alone
    #[arg(long)]
    pub views: bool,
}

#[derive(Args)]
pub(crate) struct Transform {
    /// The grammar; `-` is standard input
    pub file: PathBuf,
    /// Narrate each step, in comments before the result
    #[arg(long)]
    pub steps: bool,
    /// Only remove left recursion, from any grammar; the three options below imply `paull`
    #[arg(long)]
    pub method: Option<Method>,
    /// Run Paull's algorithm literally, on these rules first
    #[arg(long, value_name = "B,A,S", value_delimiter = ',')]
    pub order: Option<Vec<String>>,
    /// Also remove ε-productions and cycles
    #[arg(long)]
    pub no_epsilon: bool,
    /// Also factor equal prefixes
    #[arg(long)]
    pub factor: bool,
}

#[derive(Args)]
pub(crate) struct Analyse {
    /// The grammar; `-` is standard input
    pub file: PathBuf,
    /// Of the grammar as written, whether or not it has a parser
    #[arg(long)]
    pub as_written: bool,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
#[command(group(ArgGroup::new("view").args(["trace", "all"])))]
pub(crate) struct Parse {
    /// The grammar; `-` is standard input
    pub file: PathBuf,
    /// The text to parse
    #[arg(default_value = "-")]
    pub input_file: PathBuf,
    /// The rule to parse with [default: the first start rule]
    #[arg(long, value_name = "RULE")]
    pub start: Option<String>,
    /// Show the stack, the input and the move at each step
    #[arg(long)]
    pub trace: bool,
    /// List every tree; this works on any grammar, ambiguous or not
    #[arg(long)]
    pub all: bool,
    /// The most trees that `--all` lists
    #[arg(long, value_name = "N", default_value = "1000", requires = "all")]
    pub max_trees: std::num::NonZeroUsize,
    /// Print the action labels in the order they fire, in place of the tree
    #[arg(long)]
    pub actions: bool,
    /// Print a line for each node, with its span
    #[arg(long, conflicts_with = "actions")]
    pub indent: bool,
    /// Print the tree, the comments and the errors as a line of JSON
    #[arg(long, conflicts_with_all = ["actions", "indent", "trace"])]
    pub json: bool,
}

#[derive(Args)]
pub(crate) struct Sample {
    /// The grammar; `-` is standard input
    pub file: PathBuf,
    /// How many sentences
    #[arg(short = 'n', long, value_name = "N", default_value_t = 10)]
    pub count: usize,
    /// Print sentences that between them use every alternative, however many that takes
    #[arg(long, conflicts_with = "count")]
    pub cover: bool,
    /// Print each sentence with a token dropped, added, replaced or swapped, in its place
    #[arg(long)]
    pub near_misses: bool,
    /// The same seed gives the same sentences [default: random]
    #[arg(long, value_name = "S")]
    pub seed: Option<u64>,
    /// The rule to derive them from [default: the first start rule]
    #[arg(long, value_name = "RULE")]
    pub start: Option<String>,
}

#[derive(Args)]
pub(crate) struct Report {
    /// The grammar; `-` is standard input
    pub file: PathBuf,
    /// Where to write the page
    #[arg(short, long, value_name = "OUT.html")]
    pub output: PathBuf,
    /// Draw the parse tree of the file of this name, or else of this text
    #[arg(long, value_name = "FILE_OR_TEXT", allow_hyphen_values = true)]
    pub input: Option<String>,
    /// The rule to parse the input with [default: the first start rule]
    #[arg(long, value_name = "RULE", requires = "input")]
    pub start: Option<String>,
}

#[derive(Args)]
#[command(next_help_heading = "Options of every command")]
pub(crate) struct Settings {
    /// Refuse a grammar that needs joint rules
    #[arg(long, global = true)]
    strict: bool,
    /// Read textbook notation as EBNF
    #[arg(long, global = true)]
    ebnf: bool,
    /// The features that `#[cfg(feature = "…")]` finds enabled
    #[arg(long, global = true, value_name = "A,B", value_delimiter = ',')]
    features: Vec<String>,
    /// Change a limit: file_bytes, nesting, productions, rewrite_size or lexer_states
    #[arg(long, global = true, value_name = "NAME=N", value_parser = parse_limit)]
    limit: Vec<LimitSetting>,
}

impl Settings {
    pub(crate) fn options(&self) -> Options {
        let features =
            self.features.iter().flat_map(|list| list.split_whitespace()).map(String::from).collect();
        let mut options =
            Options { strict_ll1: self.strict, ebnf: self.ebnf, features, ..Options::default() };
        for setting in &self.limit {
            *(setting.field)(&mut options.limits) = setting.value;
        }
        options
    }
}

type LimitField = fn(&mut Limits) -> &mut usize;

#[derive(Clone)]
struct LimitSetting {
    field: LimitField,
    value: usize,
}

const LIMITS: [(&str, LimitField); 5] = [
    ("file_bytes", |limits| &mut limits.file_bytes),
    ("nesting", |limits| &mut limits.nesting),
    ("productions", |limits| &mut limits.productions),
    ("rewrite_size", |limits| &mut limits.rewrite_size),
    ("lexer_states", |limits| &mut limits.lexer_states),
];

fn parse_limit(text: &str) -> Result<LimitSetting, String> {
    let (name, value) = text.split_once('=').ok_or("write NAME=N, as in productions=50000")?;
    let known = LIMITS.into_iter().find(|(known, _)| *known == name.replace('-', "_"));
    let (_, field) = known.ok_or_else(|| {
        format!("the limits are {}", crate::tools::print::listed(LIMITS.map(|(name, _)| name)))
    })?;
    let value = value.replace('_', "").parse().map_err(|_| format!("`{value}` is not a whole number"))?;
    Ok(LimitSetting { field, value })
}
