//! Random grammars, compiled by both generators and run on the sampler's inputs.

mod grammar;

use fastrand::Rng;
use unleft::{Options, Sampler, Source};

use crate::project::Project;

/// Prints two lines for each input: what each parser pulled and ran, and its result.
const RUN: &str = r#"
#![allow(warnings)]
pub type Count<'a> = &'a mut usize;
#[derive(Default)]
pub struct Log(std::cell::RefCell<Vec<String>>);
impl Log {
    fn note(&self, entry: String) -> String {
        self.0.borrow_mut().push(entry);
        format!("r{}", self.0.borrow().len())
    }
}
macro_rules! run { ($($module:ident)*; $inputs:expr) => {
    for input in $inputs { $(
        let (log, mut letters) = (Log::default(), input.char_indices().filter(|&(_, letter)| letter != ' '));
        let tokens = std::iter::from_fn(|| {
            log.note("pull".into());
            letters.next().map(|(at, letter)| (at + 1, letter, at + 2))
        });
        let result = format!("{:?}", $module::R0Parser::new().parse(&log, &mut 0, tokens));
        println!("{}\t{}", result.split("expected").next().unwrap(), log.0.borrow().join(";"));
    )* }
} }
"#;

struct Case {
    grammar: String,
    ours: String,
    lalrpops: String,
    inputs: Vec<String>,
}

impl Case {
    /// `None` if LALRPOP refuses the grammar, or it shows too little.
    fn of(grammar: String, scratch: &Project, seed: u64) -> Option<Self> {
        let (source, mut options) = (Source::new("random", &grammar), Options::default());
        (options.lalrpop_locations, options.limits.rewrite_size) = (true, 50_000);
        // LALRPOP is slow to refuse a grammar, so it only gets those that we take.
        let ours = unleft::generate(&source, &options).ok().filter(|ours| ours.warnings.is_empty())?.code;
        let sampler = Sampler::new(&source, &options).ok()?;
        let mut sentences = sampler.covering(seed);
        sentences.extend(sampler.random(seed).take(15));
        sentences.extend(sampler.near_misses(&sentences, seed));
        let inputs = Vec::from_iter(sentences.iter().map(ToString::to_string));
        if inputs.iter().all(|input| input.len() < 10) {
            return None;
        }
        scratch.write("scratch.lalrpop", &grammar);
        let mut lalrpop = lalrpop::Configuration::new();
        lalrpop.log_quiet().force_build(true).process_file(scratch.path("scratch.lalrpop")).ok()?;
        let lalrpops = std::fs::read_to_string(scratch.path("scratch.rs")).unwrap();
        Some(Self { grammar, ours, lalrpops, inputs })
    }
}

/// The actions just before an error may differ, as the manual says.
fn comparable(line: &str) -> &str {
    line.rfind("pull").filter(|_| line.starts_with("Err")).map_or(line, |last| &line[..last])
}

/// `tolerated` grammars with `!` may recover elsewhere, for the reason that the manual gives.
fn check(name: &'static str, seed: u64, count: usize, tolerated: usize) {
    let (project, mut random) = (Project::new(name, "2024"), Rng::with_seed(seed));
    let mut cases = Vec::new();
    for _ in 0..300 * count {
        let recovers = cases.len() % 2 == 1;
        if cases.len() < count {
            cases.extend(Case::of(grammar::random(&mut random, recovers), &project, seed));
        }
    }
    assert_eq!(cases.len(), count, "too few grammars were accepted");

    let (mut modules, mut calls) = (String::new(), String::new());
    for (index, case) in cases.iter().enumerate() {
        project.write(&format!("src/ours{index}.rs"), &case.ours);
        project.write(&format!("src/lalrpops{index}.rs"), &case.lalrpops);
        modules += &format!("mod ours{index};\nmod lalrpops{index};\n");
        calls += &format!("run!(ours{index} lalrpops{index}; {:?});\n", case.inputs);
    }
    project.write("build.rs", "fn main() {}");
    project.write("src/main.rs", &format!("{RUN}{modules}fn main() {{\n{calls}}}"));

    let output = project.cargo("run").succeeds().stdout;
    let (mut lines, mut differences) = (output.lines().map(comparable), Vec::new());
    for Case { grammar, inputs, .. } in &cases {
        let runs =
            Vec::from_iter(inputs.iter().map(|input| (input, lines.next().unwrap(), lines.next().unwrap())));
        let differing = runs.iter().filter(|(_, ours, lalrpops)| ours != lalrpops);
        if let Some((input, ours, lalrpops)) = differing.min_by_key(|(input, ..)| input.len()) {
            differences.push(format!("{grammar}on {input:?}\nunleft:  {ours}\nLALRPOP: {lalrpops}\n"));
        }
    }
    differences.sort_by_key(String::len);
    let is_tolerable =
        differences.len() <= tolerated && differences.iter().all(|shown| shown.contains("Error: usize"));
    assert!(is_tolerable, "{} grammars differ:\n{}", differences.len(), differences.join("\n"));
}

#[test]
fn pulls_actions_and_locations_are_lalrpops() {
    check("against-lalrpop", 1, 30, 0);
}

#[test]
#[ignore = "slow"]
fn pulls_actions_and_locations_are_lalrpops_for_many_more_grammars() {
    check("more-against-lalrpop", 2, 300, 1);
}
