//! The steps and the code that docs/architecture.md shows are those of its grammar. The command's tests replay
//! the page's other blocks.

use std::fmt::Write;

use unleft_templates::engine::step_table::{LAST_STATE, Move};

use crate::base::ids::Id;
use crate::pipeline::{compile, read};
use crate::{Diagnostics, Options, Source, generate};

fn page() -> String {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/architecture.md");
    std::fs::read_to_string(path).unwrap().replace("\r\n", "\n")
}

fn grammar() -> Source {
    Source::new(
        "sum.grammar",
        page().split("$ cat sum.grammar\n").nth(1).unwrap().split("\n$ ").next().unwrap(),
    )
}

#[test]
fn the_page_shows_every_step_that_a_sentence_can_take() {
    let (source, options, diagnostics) = (grammar(), Options::default(), &mut Diagnostics::default());
    let written = read(&source, &options, diagnostics).unwrap();
    let compiled = compile(&written, &source, &options, diagnostics).unwrap();
    let names = Vec::from_iter(written.terminals.iter().map(|terminal| terminal.name.as_str()));
    let tables = compiled.machine.steps.tables(&names);

    let mut shown = String::from("state  token  opcode  move\n");
    let (mut states, mut done) = (vec![LAST_STATE, compiled.machine.starts[0].index() as u32], 0);
    while let Some(&state) = states.get(done) {
        for (kind, name) in names.iter().enumerate() {
            let step = tables.step(state, kind);
            let made = match tables.moves[step.opcode as usize] {
                Move::Fail => continue,
                Move::Read => format!("Read, and go to {}", step.next),
                other => format!("{other:?}"),
            };
            writeln!(shown, "{state:<7}{name:<7}{:<8}{made}", step.opcode).unwrap();
            states.extend(Some(step.next).filter(|next| !states.contains(next)));
        }
        done += 1;
    }
    assert!(page().contains(&format!("```text\n{shown}```")), "the page should show:\n{shown}");
}

#[test]
fn the_page_quotes_the_generated_module() {
    let unindented = |code: &str| String::from_iter(code.lines().flat_map(|line| [line.trim(), "\n"]));
    let module = unindented(&generate(&grammar(), &Options::default()).unwrap().code);
    let page = page();
    let blocks = page.split("```rust\n").skip(1).map(|rest| unindented(rest.split("```").next().unwrap()));
    let quotations =
        Vec::from_iter(blocks.flat_map(|block| Vec::from_iter(block.split("// …\n").map(String::from))));
    assert!(quotations.len() > 2);
    for quotation in quotations {
        assert!(module.contains(&quotation), "the module lacks:\n{quotation}");
    }
}
