//! A parser generator that takes left-recursive grammars as they are written.
//!
//! [`generate`] turns a grammar's text, a [`Source`], into the text of a Rust module, or into
//! [`Diagnostics`]. It touches no files and prints nothing: build scripts call it through the
//! `unleft-build` crate. A grammar that has an `%import` goes through [`with_imports`] first.
//!
//! ```
//! use unleft::{Options, Source, generate};
//!
//! let source = Source::new("sum.grammar", "E → E + T | T \n T → ( E ) | id");
//! let module = generate(&source, &Options::default()).unwrap();
//! assert!(module.code.contains("pub struct EParser"));
//!
//! let source = Source::new("sum.grammar", "E → E + E | id");
//! let refusal = generate(&source, &Options::default()).unwrap_err();
//! assert!(refusal.render(&source).contains("`id + id + id` has two trees"));
//! ```
//!
//! # How it works
//!
//! `pipeline.rs` lists the passes. Each folder uses only those above it here.
//!
//! | Folder | From | To |
//! |---|---|---|
//! | `base`, `diagnostics`, `grammar`, `bnf` | | the types that the passes share |
//! | `analysis` | any `Bnf` | FIRST, FOLLOW and the predict table |
//! | `notation` | text | a `Grammar` of plain productions |
//! | `lexer` | its token patterns | a minimal automaton |
//! | `rewrite` | its productions | a `Bnf` in which one token makes every choice |
//! | `precedence` | its declarations | a rewrite that decides as yacc does |
//! | `steps` | the predict table | one step for each state and token |
//! | `plan` | actions, or the wish for a tree | what each marker does |
//! | `explain` | a grammar and its rewrite | why it has no parser, and warnings about its rules |
//! | `emit` | the lexer, the steps and the plan | Rust |
//! | `sentences` | a `Grammar` | inputs to test a parser with, behind the `sentences` feature |
//! | `tools` | all of these | what the `unleft` command shows, behind the `cli` feature |
//! | `command` | arguments and files | output, behind the same feature |
//!
//! Those modules are private. `docs/architecture.md` follows one grammar through them.
//!
//! # Glossary
//!
//! | Word | Meaning |
//! |---|---|
//! | rule, production, token | A nonterminal, one of its alternatives as the user wrote it, and a terminal. |
//! | marker | An item of a rewritten rule that reads nothing. Most stand where a production's action runs. |
//! | held | A token that is read before the markers that precede it, because only the token after it says which markers those are. Its value waits until it is *released*. |
//! | slide | To move a marker past the next symbol. Only one that leaves the values alone can slide. |
//! | written | As the user wrote it, and not made up for a construct, a level or the rewrite. |
//! | inline | A rule whose action runs as part of its user's, such as that of `X?`. |
//! | greedy | Read wherever the parser could also stop before it, as a dangling `else` is. |
//! | level | The precedence of an operator: one line such as `%left + -`. |
//! | opening | A sequence of the rewrite, taken apart at its first symbol. |
//! | joint rule | Several unfinished productions that are read together, where no lookahead tells them apart. |
//! | exit | The way in which a joint rule returns, which tells its caller what it has read. |
//! | LR state | A set of unfinished productions with their lookaheads, from which a joint rule is made. |
//! | survey | The conflicts of a grammar's LR states, and how its declarations settle them. |
//! | state, step | In a parser: the symbols that are still to be read, and all that one token does to them. |
//! | opcode | The number of a step's list of actions. |
//! | frame | An entry of the parser's stack: the state to return to, or the site of a joint rule's call. |
//! | kind, lexeme | A token's number at run time, and such a number with its place in the input. |
//! | delimited token | A token whose end no automaton can find from its *opener*, such as a nested comment. |
//! | layout | The tokens that come from indentation and line breaks. |
//! | markup | What an editor is told of each piece of a grammar's text. |
//! | recovery | Going on after an error in the input: by a repair, or where the grammar has `!`. |
//! | repair | An edit of a wrong input, which `parse_recovering` finds with no help from the grammar. |
//! | action label, child name | The `{print}` of a textbook grammar, and the `left:` that names a child in a tree. The manual calls both labels. |

#![forbid(unsafe_code)]
#![warn(missing_docs, unreachable_pub)]
// Much of each folder serves only the command. Dead code shows in a build that has it.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod analysis;
mod base;
mod bnf;
#[cfg(feature = "cli")]
mod command;
mod diagnostics;
mod emit;
mod explain;
mod grammar;
#[doc(hidden)]
pub mod internal;
mod lexer;
mod messages;
mod notation;
mod pipeline;
mod plan;
mod precedence;
mod rewrite;
#[cfg(feature = "sentences")]
mod sentences;
mod steps;
#[cfg(all(test, feature = "cli"))]
mod tests;
#[cfg(feature = "cli")]
mod tools;

pub use base::options::{Limits, Options};
pub use base::source::{Source, Span};
pub use diagnostics::{Diagnostic, Diagnostics, Edit, Fix, Label, Severity};
pub use notation::with_imports;
pub use pipeline::{Generated, generate};
#[cfg(feature = "sentences")]
pub use sentences::{Sampler, Sentence};
