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

#[test]
fn one_mistake_in_types_gives_few_errors_and_each_has_the_grammars_line() {
    const GRAMMAR: &str = r#"use crate::ast::{Expr, Name};
grammar;
pub Sum: Box<Expr<'input>> = {
    <left:Sum> "+" <right:Term> => Box::new(Expr::Add(left, right)),
    Term,
};
Term: Box<Expr<'input>> = {
    Name => Box::new(Expr::Name(<>)),
    "(" <Sum> ")",
    "[" <items:Sum*> "]" => Box::new(Expr::List(items)),
};
Name: Name<'input> = r"[a-z]+" => Name(<>);
"#;
    let project = Project::new("types", "2024");
    project.write(
        "src/lib.rs",
        "lalrpop_util::lalrpop_mod!(pub sum);\npub mod ast {\n    pub struct Name<'a>(pub &'a str);\n    \
         pub enum Expr<'a> { Add(Box<Self>, Box<Self>), Name(Name<'a>), List(Vec<Box<Self>>) }\n}\n",
    );
    project.write("src/sum.grammar", GRAMMAR);
    project.cargo("check").succeeds();
    for (right, wrong, line, most) in [
        ("\"(\" <Sum> \")\"", "\"(\" Sum \")\"", 9, 1),
        ("    Term,", "    Name,", 5, 1),
        ("Name: Name<'input>", "Name: u8", 12, 2),
        ("Name: Name<'input>", "Name: Name", 12, 1),
        ("Term: Box<Expr<'input>>", "Term: Box<Exrp<'input>>", 7, 1),
        ("Term: Box<Expr<'input>>", "Term: Box<ast::Expr<'input>>", 7, 1),
        ("crate::ast", "crate::ats", 1, 1),
        ("{Expr, Name}", "Name", 3, 1),
    ] {
        project.write("src/sum.grammar", &GRAMMAR.replace(right, wrong));
        let said = project.cargo("check").fails().says(&format!("src/sum.grammar:{line}")).stderr;
        let errors = Vec::from_iter(said.split("error[").skip(1));
        assert!(
            errors.len() <= most && errors.iter().all(|error| error.contains("src/sum.grammar:")),
            "{wrong}\n{said}"
        );
    }
}
