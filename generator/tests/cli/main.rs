//! The `unleft` command, run as users run it.

mod analysis;
mod conduct;
mod docs;
mod ebnf;
mod editor;
mod formatting;
mod lsp;
mod notation;
mod parsing;
mod pitfalls;
mod precedence;
mod report;
mod run;
mod sampling;
mod textbook;
mod transform;
mod yacc;
