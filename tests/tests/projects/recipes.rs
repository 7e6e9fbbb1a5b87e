//! Each program of `docs/recipes.md` prints the block that comes after it.

use std::fs;

use crate::project::read;
use crate::readme::{blocks, following, project};

#[test]
fn each_recipe_prints_what_the_page_shows() {
    let page = read("docs/recipes.md");
    let (project, blocks) = (following(&page, project("recipes")), Vec::from_iter(blocks(&page)));
    let manifest = fs::read_to_string(project.path("Cargo.toml")).unwrap();
    project.write("Cargo.toml", &manifest.replace("[dependencies]\n", blocks[0].1));
    project.cargo("build").succeeds().never_says("warning");

    let trimmed = |text: &str| Vec::from_iter(text.trim_end().lines().map(str::trim_end)).join("\n");
    let recipes =
        blocks.windows(2).filter_map(|pair| Some((pair[0].1.strip_prefix("// src/bin/")?, pair[1].1)));
    let (mut printed, mut shown) = (Vec::new(), Vec::new());
    for (program, output) in recipes {
        let name = program.split('.').next().unwrap();
        printed.push((name, trimmed(&project.cargo(&format!("run --bin {name}")).succeeds().stdout)));
        shown.push((name, trimmed(output)));
    }
    assert_eq!((printed.len(), printed), (8, shown));
}
