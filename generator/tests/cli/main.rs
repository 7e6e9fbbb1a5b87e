//! The `unleft` command, run as users run it.

mod analysis;
mod conduct;
mod dialects;
mod docs;
mod ebnf;
mod editor;
mod formatting;
mod generated;
mod imports;
mod line_ends;
mod losses;
mod lsp;
mod notation;
mod parsing;
mod pitfalls;
mod precedence;
mod report;
mod run;
mod sampling;
mod textbook;
mod tokens;
mod transform;
mod types;
mod yacc;
