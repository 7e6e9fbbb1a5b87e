//! What the user reads when something is wrong.

use crate::project::Project;

#[test]
fn warnings_and_mistakes_reach_the_user() {
    let project = Project::new("messages", "2024");
    project.write("src/lib.rs", "");
    project.write("src/old.lalrpop", "");
    project
        .cargo("check")
        .succeeds()
        .says("no `.grammar` file was found under `src`")
        .says("extension(\"lalrpop\")");

    project.write("src/menu.grammar", "grammar;\npub Dish = \"soup\";\nSpare = \"tea\";\n");
    let warning =
        || project.cargo("check").succeeds().says("--> src/menu.grammar:3:1").says("3 | Spare = \"tea\";");
    warning();
    // The parser is not generated again, but the warning still holds.
    project.write("src/lib.rs", "// Edited.");
    warning();

    project.write("src/menu.grammar", "grammar;\npub Dish = Soup;\n");
    let failed =
        project.cargo("check").fails().says("--> src/menu.grammar:2:12\n").says("2 | pub Dish = Soup;\n");
    failed.never_says("\\n");

    project.write("src/menu.grammar", "%token SOUP\n%%\ndish: SOUP;\n");
    project.cargo("check").fails().says("U601").says("--> src/menu.grammar:2:1\n").says("--method none");
}

#[test]
fn rustc_leads_to_the_line_of_a_mistyped_action() {
    let project = Project::new("mistyped", "2024");
    project.write("src/lib.rs", "lalrpop_util::lalrpop_mod!(pub sum);");
    project.write(
        "src/sum.grammar",
        r#"grammar;
pub Sum: i64 = {
    <left:Sum> "+" <right:Digit> => left + right,
    <left:Sum> "-" <right:Digit> => left > right,
    Digit,
};
Digit: i64 = r"[0-9]" => {
    let text = <>;
    text.no_such_method()
};
"#,
    );
    let failed = project.cargo("check").fails().says("2 previous errors");
    failed.says("left > right // src/sum.grammar:4\n").says("text.no_such_method() // src/sum.grammar:9\n");
}

#[test]
fn an_ebnf_file_stops_only_a_build_that_includes_it() {
    let project = Project::new("ebnf", "2024");
    project.write("src/list.ebnf", "list ::= item { ',' item }\nitem ::= 'a'\n");
    project.write("src/notes.ebnf", "rule ::= ( unfinished\n");
    project.write("src/twin.ebnf", "other ::= 'b'\n");
    project.write("src/twin.grammar", "Twin → c\n");
    let main = "lalrpop_util::lalrpop_mod!(list);\nlalrpop_util::lalrpop_mod!(twin);\n\
        fn main() { print!(\"{:?} {:?}\", list::ListParser::new().parse(\"a, a\"), twin::TwinParser::new().parse(\"c\")); }\n";
    project.write("src/main.rs", main);
    assert_eq!(
        project.cargo("run").succeeds().stdout,
        r#"Ok((list (item "a") "," (item "a"))) Ok((Twin "c"))"#
    );
    project.write("src/main.rs", &format!("{main}lalrpop_util::lalrpop_mod!(notes);"));
    project.cargo("check").fails().says("src/notes.ebnf:1:10").says("this `(` is not closed");
}
