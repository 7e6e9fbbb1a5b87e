//! A database language of any size: a core, and as many kinds of schema object as it takes.

const CORE: &str = include_str!("../large/core.txt");
const OBJECT: &str = include_str!("../large/object.txt");
const MAIN: &str = include_str!("../large/main.txt");

const NOUNS: [&str; 16] = [
    "table", "view", "index", "trigger", "schema", "role", "domain", "sequence", "policy", "server",
    "stream", "queue", "topic", "cluster", "volume", "catalog",
];

pub struct Language {
    /// With five start rules, `\w` tokens, and four keywords and two types for each kind of object.
    pub grammar: String,
    /// A program that holds the tree's types and runs each parser of a module `parser`.
    pub main: String,
    /// The alternatives as written, before macros and repetitions are expanded.
    pub productions: usize,
}

impl Language {
    pub fn new(least_productions: usize) -> Self {
        // Each alternative has an action, and a line to itself.
        let count = |grammar: &str| grammar.lines().filter(|line| line.contains("=>")).count();
        let lexer_lines = count(&CORE[..CORE.find("\n}\n").unwrap_or_default()]);
        let (mut grammar, mut main) = (CORE.to_owned(), MAIN.to_owned());
        for number in 0.. {
            if count(&grammar) - lexer_lines >= least_productions {
                break;
            }
            let noun = NOUNS[number % NOUNS.len()].to_owned() + &"s".repeat(number / NOUNS.len());
            let name = format!("Object{number}");
            grammar = grammar.replace("// objects\n", &format!("// objects\n    {name} => <>,\n"));
            grammar += &OBJECT.replace("Object", &name).replace("noun", &noun);
            main += &format!("#[derive(Debug)] pub struct {name}Part<'a>(pub Node<'a>);\n");
            main += &format!(
                "#[derive(Debug)] pub struct {name}Setting<'a>(pub &'a str, pub Option<Expression<'a>>);\n"
            );
        }
        Self { productions: count(&grammar) - lexer_lines, grammar, main }
    }
}
