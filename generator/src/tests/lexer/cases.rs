//! Sets of patterns, each with inputs.

use std::collections::BTreeSet;

use crate::grammar::Pattern;
use fastrand::Rng;

use crate::tests::lexer::ranked;

pub(crate) struct Case {
    pub patterns: Vec<Pattern>,
    pub inputs: Vec<String>,
}

impl Case {
    /// The inputs are made of `pieces`, a few of them repeated past the lexer's patience.
    fn new(written: &[impl AsRef<str>], pieces: &[impl AsRef<str>], count: usize, random: &mut Rng) -> Self {
        let mut input = || {
            let mut text = String::new();
            for _ in 0..random.usize(..12) {
                let times = if random.usize(..25) == 0 { random.usize(..70) } else { 1 };
                text += &pieces[random.usize(..pieces.len())].as_ref().repeat(times);
            }
            text
        };
        Self { patterns: ranked(written), inputs: (0..count).map(|_| input()).collect() }
    }
}

const COMMENT: &str = r"~/\*([^*]|\*+[^*/])*\*+/";
const STRING: &str = r#"/"([^"\\]|\\.)*""#;

/// Patterns, and the pieces of their inputs with `|` between them.
#[rustfmt::skip]
const WRITTEN: &[(&[&str], &str)] = &[
    (&[], "a|é"),
    (&["=+"], "+|-"),
    (&[r"~\s*"], " |\n|\u{a0}|x"),
    (&["/(?s).+"], "a|é|\0"),
    (
        &["=true", "=null", "={", "=}", STRING, r"/-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?", r"~\s*"],
        "true|nul|l|{|}|\"|\\|é|🦀|-|0|17|.|e|+| |\t|\u{2003}|٣",
    ),
    (
        &["=if", "=in", "=i", "=continue", "=interface", "=implements", "=/", "=*", "=.", "=..", "=...", r"/[a-z_]\w*",
            r"/[0-9]+(\.[0-9]+)?", STRING, COMMENT, "~//[^\n]*", r"~\s+"],
        "if|in|i|continue|interface|implements|/|*|.|1|\"|\\|é| |  |\n|_|\0",
    ),
    (
        &["=Ask", "/(?i)class", "/(?i)ask", "/(?i)kick_starts", "/(?i)x1", "/[a-zA-Z_][a-zA-Z0-9_]*", "~ +"],
        "cla|CLA|ss|S|ſ|As|as|k|K|\u{212a}|kick_|Start|X|x|1|\u{11}| | ",
    ),
    (&["/(?i)ask", "=a", "=é", "/[^ ]+", "~ "], "a|A|s|ſ|k|\u{212a}|é|\0| | "),
    (
        &[r#"/"""([^"]|"[^"]|""[^"])*""""#, r#"/"([^"\\]|\\["n]|\\u[0-9a-f]{4})+""#, "/'.'", "='", r"=\"],
        "\"|\"\"\"|\\|u|00e9|n|é|'",
    ),
    (&["=\"", "=*/", "=\n", "={", "=a\"b\\{", "=\0\u{7f}", "/[a-z\"\\\\{]+", r"/(?-u)\d"], "\"|*/|\n|{|a\"b\\{|\0|\u{7f}|1"),
    (&["=<", "=<=", "=<<", "=<<=", "===", "=-", "=->", "~--.*", "=<é", "~#", "=#!", "~ "], "<|=|-|>|é|#|!| |\n"),
    (&["/[acegikmoqs]+", r"/[^acegikmoqs ]+", r"~ (  )*"], "a|b|s|t|é| "),
    (&["/[ab]*a[ab]{6}", "=a", "=b"], "a|b|ab|c"),
    (&["/a{0,40}b", "/(aaa)*c", "/(aaaaa)*d", "=a"], "a|aa|aaaa|b|c|d|e"),
    (&[r"/[\x{D000}-\x{D7FF}]+", r"/[\x{E000}-\x{10FFFF}]", "/[a&&b]", "/c[a&&b]"], "\u{d7ff}|\u{e000}|\u{10ffff}|a|c"),
];

/// The written cases, and `count` random ones.
pub(crate) fn all(count: usize) -> Vec<Case> {
    let mut random = Rng::with_seed(1);
    let mut cases = vec![keywords(300, "="), keywords(100, "/(?i)")];
    for (written, pieces) in WRITTEN {
        cases.push(Case::new(written, &pieces.split('|').collect::<Vec<_>>(), 250, &mut random));
    }
    let words = words(200, &mut random);
    let nameless: Vec<_> = words.iter().map(|word| format!("={word}")).collect();
    cases.push(Case::new(&nameless, &words, 20, &mut random));
    for _ in 0..count {
        let written: Vec<_> = (0..random.usize(1..6)).map(|_| random_pattern(&mut random)).collect();
        cases.push(Case::new(&written, &["a", "b", "c", "A", "ab", " ", "é", "漢", "1"], 25, &mut random));
    }
    cases
}

fn words(count: usize, random: &mut Rng) -> Vec<String> {
    let mut words = BTreeSet::new();
    while words.len() < count {
        words.insert((0..random.usize(2..12)).map(|_| random.lowercase()).collect());
    }
    words.into_iter().collect()
}

/// `count` keywords of the given form, beside several `\w` tokens.
pub(crate) fn keywords(count: usize, form: &str) -> Case {
    let mut random = Rng::with_seed(2);
    let words = words(count, &mut random);
    let mut written: Vec<_> = words.iter().map(|word| format!("{form}{word}")).collect();
    written.extend([r"/[\p{L}_]\w*", r"/@\w+", r"/\$\w+", r"/\d\w*", STRING, r"~\s+"].map(String::from));
    let mut case = Case::new(&written, &words, 5, &mut random);
    for few in words.chunks(20) {
        let forms = |word: &String| format!("{word} {}x {} {word}é ", word, word.to_uppercase());
        case.inputs.push(few.iter().map(forms).collect::<String>() + &few[0]);
    }
    case
}

fn random_pattern(random: &mut Rng) -> String {
    let word: String = (0..random.usize(1..4)).filter_map(|_| random.choice(['a', 'b', 'c', '1'])).collect();
    match random.usize(..10) {
        0 | 1 => format!("={word}"),
        2 => format!("/(?i){word}"),
        3 => format!("~{}", random_regex(2, random)),
        _ => format!("/{}", random_regex(3, random)),
    }
}

fn random_regex(depth: usize, random: &mut Rng) -> String {
    const ATOMS: [&str; 12] =
        ["a", "b", "c", " ", "é", ".", "[ab]", "[^a]", "[^é ]", "[a-cA-C1]+", r"\s", "ab"];
    let choice = if depth == 0 { 0 } else { random.usize(..8) };
    let mut part = || random_regex(depth - 1, random);
    match choice {
        0 => ATOMS[random.usize(..ATOMS.len())].into(),
        1..=3 => part() + &part(),
        4 => format!("({}|{})", part(), part()),
        _ => format!("({}){}", part(), ["*", "+", "?", "{2}", "{1,3}", "{2,}"][random.usize(..6)]),
    }
}

/// Patterns for which plain longest match takes quadratic time on `unit` repeated.
pub(crate) struct BackingUp {
    pub patterns: Vec<Pattern>,
    pub unit: &'static str,
    pub lexemes_per_unit: usize,
}

pub(crate) fn backing_up() -> Vec<BackingUp> {
    let case = |written: &[&str], unit, lexemes_per_unit| BackingUp {
        patterns: ranked(written),
        unit,
        lexemes_per_unit,
    };
    vec![
        case(&["=/", "=*", COMMENT, r"~\s+"], "/* ", 2),
        case(&[STRING], "\\\"", 2),
        case(&["=a", "/a*b"], "a", 1),
        case(&["=é", "/(ééé)*b", "/(éé)*c"], "é", 1),
        case(&["~a", "/a*b"], "a", 0),
    ]
}
