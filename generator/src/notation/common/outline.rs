//! A first look at a file: what each line is, and which names it defines.

use std::collections::{HashMap, HashSet};

use super::head::{Head, Making};
use super::spelling::{
    LONGEST_NAME, after_primes, arrow_at, ends_with_arrow, hyphenated_ends, is_bar, is_blank, is_in_word,
    normalised, number_length, plainly, run_length,
};
use crate::base::source::Span;

/// One file of a grammar, to be read.
#[derive(Clone, Copy)]
pub(crate) struct FileText<'a> {
    /// The grammar's text up to the end of this file, which begins at `start`.
    pub text: &'a str,
    pub start: usize,
    /// The names of all the grammar's files. `None` if this one is the whole grammar, and so must have a rule.
    pub shared: Option<&'a DefinedNames>,
}

impl<'a> FileText<'a> {
    pub(crate) fn whole(text: &'a str) -> Self {
        Self { text, start: 0, shared: None }
    }

    /// A file by itself, which may be one of several.
    #[cfg(feature = "cli")]
    pub(crate) fn among(text: &'a str, shared: &'a DefinedNames) -> Self {
        Self { text, start: 0, shared: Some(shared) }
    }
}

pub(crate) struct Outline<'a> {
    pub text: &'a str,
    /// The lines, without comments and blank ones.
    pub lines: Vec<Line<'a>>,
    pub defined: DefinedNames,
}

pub(crate) struct Line<'a> {
    pub kind: LineKind<'a>,
    /// The line, without the blanks around it.
    pub span: Span,
    /// What comes after the arrow or the directive's name.
    pub body: Span,
    pub indent: usize,
    pub follows_gap: bool,
}

pub(crate) enum LineKind<'a> {
    Directive(&'a str),
    Rule(Head),
    /// More of the rule above, or a stray line.
    Other,
}

/// What decides how a line splits into symbols.
#[derive(Default)]
pub(crate) struct DefinedNames {
    pub compact: bool,
    pub actions: bool,
    pub ignores_case: bool,
    pub rules: HashSet<String>,
    /// The rules that are defined without `<>`. In `<if> ::= if <test>`, the bare `if` is a terminal.
    pub bare_rules: HashSet<String>,
    /// The names that directives declare as tokens.
    pub tokens: HashSet<String>,
    /// A trie of the names of rules and tokens: each node's child for a character.
    spellings: HashMap<(usize, char), usize>,
}

impl DefinedNames {
    pub(crate) fn declares(&self, word: &str) -> bool {
        self.bare_rules.contains(word) || self.tokens.contains(word)
    }

    /// How many bytes of `text` some name begins with. No name need be looked for beyond them.
    pub(crate) fn reach(&self, text: &str) -> usize {
        let mut node = Some(0);
        let leaves_trie = |character: char| {
            for plain in plainly(character) {
                node = node.and_then(|node| self.spellings.get(&(node, plain)).copied());
            }
            node.is_none()
        };
        text.find(leaves_trie).unwrap_or(text.len())
    }

    /// Adds the names of another file. How that one is spelt does not carry over.
    pub(crate) fn include(&mut self, other: &Self) {
        other.rules.iter().chain(&other.tokens).for_each(|name| add_spelling(&mut self.spellings, name));
        self.rules.extend(other.rules.iter().cloned());
        self.bare_rules.extend(other.bare_rules.iter().cloned());
        self.tokens.extend(other.tokens.iter().cloned());
        self.ignores_case |= other.ignores_case;
    }

    pub(crate) fn learn<'t>(&mut self, kind: &LineKind<'_>, body: &'t str) {
        let mut spelt = |name: String| {
            add_spelling(&mut self.spellings, &name);
            name
        };
        match kind {
            LineKind::Directive("ignore-case") => self.ignores_case = true,
            LineKind::Directive("compact") => self.compact = true,
            LineKind::Directive("actions") => self.actions = true,
            LineKind::Directive("token") => {
                let words = body.split(is_blank).filter(|word| !word.is_empty());
                let names = words.take_while(|word| !word.starts_with("r\"") && !word.starts_with("r#"));
                let unbracketed = |name: &'t str| {
                    name.strip_prefix('<')
                        .and_then(|name| name.strip_suffix('>'))
                        .filter(|name| name.starts_with(is_in_word))
                        .unwrap_or(name)
                };
                self.tokens.extend(names.map(unbracketed).map(normalised).map(spelt));
            }
            LineKind::Directive(name @ ("layout" | "nested" | "error")) => {
                let words = body.split(is_blank).filter(|word| word.starts_with(is_in_word));
                self.tokens.extend(
                    words.take(if *name == "nested" { 1 } else { usize::MAX }).map(normalised).map(spelt),
                );
            }
            LineKind::Rule(head) => {
                self.rules.insert(spelt(head.name.clone()));
                self.bare_rules.extend((!head.bracketed).then(|| head.name.clone()));
            }
            LineKind::Directive(_) | LineKind::Other => {}
        }
    }
}

fn add_spelling(trie: &mut HashMap<(usize, char), usize>, name: &str) {
    let mut node = 0;
    for character in name.chars().take(LONGEST_NAME) {
        let fresh = trie.len() + 1;
        node = *trie.entry((node, character)).or_insert(fresh);
    }
}

/// Where the comment of `line` starts. Only a whole line is one.
pub(crate) fn comment_start(line: &str) -> Option<usize> {
    let text = line.trim_start_matches(is_blank);
    (text.starts_with('#') || text.starts_with("//")).then_some(0)
}

impl<'a> Outline<'a> {
    pub(crate) fn of(text: &'a str) -> Self {
        Self::of_file(FileText::whole(text))
    }

    pub(crate) fn of_file(FileText { text, start, shared }: FileText<'a>) -> Self {
        let mut outline = Self { text, lines: Vec::new(), defined: DefinedNames::default() };
        shared.into_iter().for_each(|shared| outline.defined.include(shared));
        let (mut next_start, mut follows_gap) = (start, true);
        let mut numbering = Numbering::default();
        for whole in text[start..].split('\n') {
            let margin = &whole[..run_length(whole, is_blank)];
            let (start, line) = (next_start + margin.len(), whole.trim_matches(is_blank));
            next_start += whole.len() + 1;
            if line.is_empty() {
                follows_gap = true;
            } else if comment_start(line).is_none() {
                let indent = width_of(margin);
                let number = numbering.length_in(line, indent);
                let (start, line) = (start + number, &line[number..]);
                let (kind, body_start) = classify(line, start);
                numbering.pass(&kind, line, indent, number > 0);
                outline.defined.learn(&kind, &line[body_start..]);
                outline.lines.push(Line {
                    kind,
                    span: Span::new(start, start + line.len()),
                    body: Span::new(start + body_start, start + line.len()),
                    indent,
                    follows_gap: std::mem::take(&mut follows_gap),
                });
            }
        }
        outline
    }
}

pub(crate) fn width_of(margin: &str) -> usize {
    margin.chars().map(|blank| if blank == '\t' { 8 } else { 1 }).sum()
}

/// Tells a rule's number from the same characters on a line that goes on with the rule above.
#[derive(Default)]
struct Numbering {
    /// The indentation of the last rule, unless it has a number or a directive has ended it.
    unnumbered_indent: Option<usize>,
    is_numbered: bool,
    awaits_more: bool,
}

impl Numbering {
    fn length_in(&self, line: &str, indent: usize) -> usize {
        let length = number_length(line);
        let may_go_on = self.unnumbered_indent.is_some_and(|rule| indent > rule || self.awaits_more);
        let is_rule = || matches!(classify(&line[length..], 0).0, LineKind::Rule(_));
        let is_alternative = self.is_numbered && line[length..].starts_with(is_bar) && indent == 0;
        if length > 0 && !may_go_on && (is_rule() || is_alternative) { length } else { 0 }
    }

    fn pass(&mut self, kind: &LineKind<'_>, line: &str, indent: usize, has_number: bool) {
        match kind {
            LineKind::Rule(_) => {
                (self.unnumbered_indent, self.is_numbered) = ((!has_number).then_some(indent), has_number)
            }
            LineKind::Directive(_) => self.unnumbered_indent = None,
            LineKind::Other => {}
        }
        self.awaits_more = line.ends_with(is_bar) || line.ends_with('/') || ends_with_arrow(line);
    }
}

/// The name of the directive that a trimmed line begins with.
pub(crate) fn directive_name(line: &str) -> Option<&str> {
    let rest = line.strip_prefix('%')?;
    let length =
        if rest.starts_with("ignore-case") { "ignore-case".len() } else { run_length(rest, is_in_word) };
    Some(&rest[..length]).filter(|name| !matches!(*name, "" | "prec" | "empty"))
}

pub(crate) fn declares_ebnf(line: &str) -> bool {
    directive_name(line.trim_start_matches(is_blank)) == Some("ebnf")
}

/// The kind of a trimmed line that begins at `start`, and where in it its body begins.
fn classify(line: &str, start: usize) -> (LineKind<'_>, usize) {
    if let Some(name) = directive_name(line) {
        return (LineKind::Directive(name), 1 + name.len());
    }
    let rule = |name: String, end: usize, bracketed: bool| {
        let arrow_start = end + run_length(&line[end..], is_blank);
        let arrow = arrow_at(&line[arrow_start..]).filter(|_| !name.is_empty())?;
        let head =
            Head { name, span: Span::new(start, start + end), bracketed, arrow, making: Making::Written };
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
pub(crate) fn bracketed_names(text: &str, longest: usize) -> impl Iterator<Item = (String, usize)> {
    let opener = text.chars().next().map_or(0, char::len_utf8);
    let within = text.char_indices().take_while(move |&(at, _)| at <= longest);
    let closers = within.filter(|(_, closer)| matches!(closer, '>' | '⟩'));
    closers.map(move |(at, closer)| {
        let (primes, end) = (at + closer.len_utf8(), after_primes(text, at + closer.len_utf8()));
        (normalised(&[text[opener..at].trim_matches(is_blank), &text[primes..end]].concat()), end)
    })
}
