//! A first look at a file: what each line is, and which names it defines.

use std::collections::{HashMap, HashSet};

use super::spelling::{
    LONGEST_NAME, after_primes, arrow_at, hyphenated_ends, is_blank, is_in_word, normalised, plainly,
    run_length,
};
use crate::base::source::Span;

pub struct Outline<'a> {
    pub text: &'a str,
    /// Without comments and blank lines.
    pub lines: Vec<Line<'a>>,
    pub vocabulary: Vocabulary,
}

pub struct Line<'a> {
    pub kind: LineKind<'a>,
    /// Without the blanks around it.
    pub span: Span,
    /// What comes after the arrow or the directive's name.
    pub body: Span,
    pub indent: usize,
    pub follows_gap: bool,
}

pub enum LineKind<'a> {
    Directive(&'a str),
    Rule(Head),
    /// More of the rule above, or a stray line.
    Other,
}

#[derive(Clone)]
pub struct Head {
    pub name: String,
    pub span: Span,
    pub bracketed: bool,
    pub arrow: &'static str,
}

/// What decides how a line splits into symbols.
#[derive(Default)]
pub struct Vocabulary {
    pub compact: bool,
    pub actions: bool,
    pub rules: HashSet<String>,
    /// The rules that are defined without `<>`. In `<if> ::= if <test>`, the bare `if` is a terminal.
    pub bare_rules: HashSet<String>,
    /// The names given to `%token`.
    pub tokens: HashSet<String>,
    /// A trie of the names of rules and tokens: each node's child for a character.
    spellings: HashMap<(usize, char), usize>,
}

impl Vocabulary {
    pub fn declares(&self, word: &str) -> bool {
        self.bare_rules.contains(word) || self.tokens.contains(word)
    }

    /// How many bytes of `text` some name begins with. No name need be looked for beyond them.
    pub fn reach(&self, text: &str) -> usize {
        let mut node = Some(0);
        let leaves_trie = |character: char| {
            for plain in plainly(character) {
                node = node.and_then(|node| self.spellings.get(&(node, plain)).copied());
            }
            node.is_none()
        };
        text.find(leaves_trie).unwrap_or(text.len())
    }

    fn learn(&mut self, kind: &LineKind<'_>, body: &str) {
        let mut spelt = |name: String| {
            let mut node = 0;
            for character in name.chars().take(LONGEST_NAME) {
                let fresh = self.spellings.len() + 1;
                node = *self.spellings.entry((node, character)).or_insert(fresh);
            }
            name
        };
        match kind {
            LineKind::Directive("compact") => self.compact = true,
            LineKind::Directive("actions") => self.actions = true,
            LineKind::Directive("token") => {
                let words = body.split(is_blank).filter(|word| !word.is_empty());
                let names = words.take_while(|word| !word.starts_with("r\"") && !word.starts_with("r#"));
                self.tokens.extend(names.map(normalised).map(spelt));
            }
            LineKind::Rule(head) => {
                self.rules.insert(spelt(head.name.clone()));
                self.bare_rules.extend((!head.bracketed).then(|| head.name.clone()));
            }
            LineKind::Directive(_) | LineKind::Other => {}
        }
    }
}

/// Where the comment of `line` starts. Only a whole line is one.
pub fn comment_start(line: &str) -> Option<usize> {
    let text = line.trim_start_matches(is_blank);
    (text.starts_with('#') || text.starts_with("//")).then_some(0)
}

impl<'a> Outline<'a> {
    pub fn of(text: &'a str) -> Self {
        let mut outline = Self { text, lines: Vec::new(), vocabulary: Vocabulary::default() };
        let (mut next_start, mut follows_gap) = (0, true);
        for whole in text.split('\n') {
            let margin = &whole[..run_length(whole, is_blank)];
            let (start, line) = (next_start + margin.len(), whole.trim_matches(is_blank));
            next_start += whole.len() + 1;
            if line.is_empty() {
                follows_gap = true;
            } else if comment_start(line).is_none() {
                let (kind, body_start) = classify(line, start);
                outline.vocabulary.learn(&kind, &line[body_start..]);
                outline.lines.push(Line {
                    kind,
                    span: Span::new(start, start + line.len()),
                    body: Span::new(start + body_start, start + line.len()),
                    indent: margin.chars().map(|blank| if blank == '\t' { 8 } else { 1 }).sum(),
                    follows_gap: std::mem::take(&mut follows_gap),
                });
            }
        }
        outline
    }
}

/// The kind of a trimmed line that begins at `start`, and where in it its body begins.
fn classify(line: &str, start: usize) -> (LineKind<'_>, usize) {
    if let Some(rest) = line.strip_prefix('%') {
        let name = &rest[..run_length(rest, is_in_word)];
        if !matches!(name, "" | "prec" | "empty") {
            return (LineKind::Directive(name), 1 + name.len());
        }
    }
    let rule = |name: String, end: usize, bracketed: bool| {
        let arrow_start = end + run_length(&line[end..], is_blank);
        let arrow = arrow_at(&line[arrow_start..]).filter(|_| !name.is_empty())?;
        let head = Head { name, span: Span::new(start, start + end), bracketed, arrow };
        Some((LineKind::Rule(head), arrow_start + arrow.len()))
    };
    let found = if line.starts_with(['<', '⟨']) {
        bracketed_names(line, LONGEST_NAME * char::MAX.len_utf8())
            .find_map(|(name, end)| rule(name, end, true))
    } else {
        let end = hyphenated_ends(line).last().unwrap_or(0);
        rule(normalised(&line[..end]), end, false)
    };
    found.unwrap_or((LineKind::Other, 0))
}

/// Each way to read a `<name>` that is closed within `longest` bytes, with its length, shortest first.
pub fn bracketed_names(text: &str, longest: usize) -> impl Iterator<Item = (String, usize)> {
    let opener = text.chars().next().map_or(0, char::len_utf8);
    let within = text.char_indices().take_while(move |&(at, _)| at <= longest);
    let closers = within.filter(|(_, closer)| matches!(closer, '>' | '⟩'));
    closers.map(move |(at, closer)| {
        let (primes, end) = (at + closer.len_utf8(), after_primes(text, at + closer.len_utf8()));
        (normalised(&[text[opener..at].trim_matches(is_blank), &text[primes..end]].concat()), end)
    })
}
