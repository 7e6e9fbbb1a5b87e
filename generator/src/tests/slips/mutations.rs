//! Slips at every place of a correct program, and inputs that are all slips.

use fastrand::Rng;

use super::Language;
use crate::tests::rounds;

const LUA: &str = r#"local function sum(list)
  local total = 0
  for _, item in ipairs(list) do
    if item.size > 10 then
      total = total + item.size * 2
    elseif item.name == "x" then
      print(item.name, #list)
    else
      while item.next do
        item = item.next
      end
      skip(item)
    end
    note(item, function(count)
      return count - 1
    end)
  end
  return total
end

function main()
  do
    print(sum({ { size = 1 }, { name = "y" } }))
  end
  exit()
end
main()
"#;

const PYTHON: &str = r#"import os
def total(items, limit):
    count = 0
    size = len(items)
    for item in items:
        note(item, [1, 2])
        if item.size > limit:
            count += weigh(item)
            log("large")
        else:
            match item.kind:
                case 1:
                    found = match(item)
                    use(match)
        done(item)
    return count
names = {"a": 1, "b": 2}
print(total(names, 3))
"#;

/// Each text that `program` becomes if `change` gives something for one of its lines, with that line's number.
fn with_a_line_changed(
    program: &str,
    change: impl Fn(&[&str], usize) -> Option<String>,
) -> Vec<(usize, String)> {
    let lines = Vec::from_iter(program.split_inclusive('\n'));
    let changed =
        |nth| Some((nth + 1, lines[..nth].concat() + &change(&lines, nth)? + &lines[nth + 1..].concat()));
    (0..lines.len()).filter_map(changed).collect()
}

#[track_caller]
fn assert_restored(language: &Language, program: &str, mutants: &[(usize, String)], lines_before: usize) {
    assert!(mutants.len() > 5, "{}", mutants.len());
    for (line, mutant) in mutants {
        let outcome = language.check(mutant);
        let said = outcome.said();
        assert_eq!((outcome.mistakes.len(), outcome.is_certain()), (1, true), "{mutant}{said}");
        assert!(said.starts_with(&format!("line {},", line - lines_before)), "{mutant}{said}");
        assert_eq!(language.tree(&outcome.repaired().unwrap()), language.tree(program), "{mutant}{said}");
    }
}

#[test]
fn a_missing_end_is_reported_where_it_belongs_however_long_the_file_goes_on() {
    let mutants = with_a_line_changed(LUA, |lines, nth| (lines[nth].trim() == "end").then(String::new));
    let rest = LUA.repeat(15);
    let mutants = Vec::from_iter(mutants.into_iter().map(|(line, mutant)| (line, mutant + &rest)));
    assert_restored(&Language::named("lua"), &LUA.repeat(16), &mutants, 1);
}

#[test]
fn a_line_that_is_indented_too_far_is_one_error_and_keeps_its_block() {
    let margin = |line: &str| line.len() - line.trim_start().len();
    let mutants = with_a_line_changed(PYTHON, |lines, nth| {
        (nth > 0 && margin(lines[nth]) == margin(lines[nth - 1])).then(|| format!("  {}", lines[nth]))
    });
    assert_restored(&Language::named("python"), PYTHON, &mutants, 0);
}

#[test]
fn an_unclosed_bracket_does_not_hide_the_lines_after_it() {
    let mutants = with_a_line_changed(PYTHON, |lines, nth| {
        let last = lines[nth].rfind([')', '}']).filter(|_| !lines[nth].contains("))"))?;
        Some([&lines[nth][..last], &lines[nth][last + 1..]].concat())
    });
    assert_restored(&Language::named("python"), PYTHON, &mutants, 0);
}

const PIECES: [&str; 24] = [
    "(", ")", "[", "}", ",", ":", "=", "-", "--", ".", "1", "x", " end ", " if ", " then", "not", "&&", "!",
    "“", "'", "// a b", "/*", "\n", "\n  ",
];

/// `program` with a few characters dropped, or a piece put in, at each of `count` places.
fn mutated(program: &str, count: usize, random: &mut Rng) -> String {
    let mut characters = Vec::from_iter(program.chars());
    for _ in 0..count {
        let at = random.usize(..characters.len() - 2);
        match random.bool() {
            true => drop(characters.drain(at..at + random.usize(1..=2))),
            false => drop(characters.splice(at..at, PIECES[random.usize(..PIECES.len())].chars())),
        }
    }
    String::from_iter(characters)
}

#[test]
fn repairs_can_be_applied_as_they_are() {
    for (name, program) in [("lua", LUA), ("python", PYTHON)] {
        let (language, mut applied) = (Language::named(name), 0);
        for seed in 0..400 * rounds() {
            let mutant = mutated(program, 1 + seed as usize % 2, &mut Rng::with_seed(seed));
            let outcome = language.check(&mutant);
            // Under layout, a guess that takes out the first token of a line changes its margin.
            if let Some(repaired) = outcome.repaired().filter(|_| name == "lua" || outcome.is_certain()) {
                assert!(language.tree(&repaired).is_some(), "{mutant}{}{repaired}", outcome.said());
                applied += outcome.mistakes.len();
            }
        }
        assert!(applied > 40, "{name}: {applied}");
    }
}

/// At these sizes, lexing the input again or reading a whole line for each error would take hours.
#[test]
fn many_usual_slips_take_linear_work() {
    for (name, slip, count) in
        [("python", "if a && b:\n    f(c\n", 1500), ("json", "'a',", 5000), ("lua", "x = 1 // a b /* ", 3000)]
    {
        let input = if name == "json" { format!("[{}1]", slip.repeat(count)) } else { slip.repeat(count) };
        let found = Language::named(name).check(&input).mistakes.len();
        assert!(found > 0 && (name != "json" || found == count), "{name}: {found}");
    }
}

#[test]
fn a_repair_that_takes_in_blanks_does_not_overlap_the_next() {
    let language = Language::named("python");
    for input in ["d§ f():\n    a ", "d§ := f\n"] {
        let spans = Vec::from_iter(
            language.check(input).mistakes.into_iter().filter_map(|mistake| Some(mistake.repair?.span)),
        );
        assert!(!spans.is_empty() && spans.windows(2).all(|pair| pair[0].end <= pair[1].start), "{spans:?}");
    }
}
