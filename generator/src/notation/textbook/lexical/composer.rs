//! A rule as the text of a regex.

use std::collections::{HashMap, HashSet};

use super::super::classes::escaped;
use super::super::outline::Head;
use super::super::symbols::{Kind, Piece};
use super::super::syntax::{Definition, Definitions, File, Making, reachable};
use crate::base::source::Span;
use crate::diagnostics::general::{Limit, limit_passed};
use crate::diagnostics::{ebnf, textbook};
use crate::{Diagnostic, Diagnostics, Limits};

/// A set with so many characters is taken for letters or digits, rather than for a few operators.
const FEWEST_LETTERS: usize = 5;

#[derive(Clone)]
enum Text {
    /// What stands between the brackets of a class, and about how many letters and digits it has.
    Set { inside: String, letters: usize },
    /// It can be joined to others as it is.
    Sequence(String),
    /// It can be repeated as it is.
    Atom(String),
}

impl Text {
    fn part(&self) -> String {
        match self {
            Self::Set { inside, .. }
                if inside.trim_start_matches('\\').len() == 1 || is_one_class(inside) =>
            {
                inside.clone()
            }
            Self::Set { inside, .. } => format!("[{inside}]"),
            Self::Sequence(text) | Self::Atom(text) => text.clone(),
        }
    }

    fn repeated(&self, sign: char) -> Self {
        Self::Sequence(match self {
            Self::Sequence(text) => format!("(?:{text}){sign}"),
            _ => format!("{}{sign}", self.part()),
        })
    }

    fn choice(mut options: Vec<Self>) -> Self {
        let sets = options.iter().map(|option| match option {
            Self::Set { inside, letters } => Some((inside.as_str(), *letters)),
            _ => None,
        });
        match sets.collect::<Option<(String, Vec<usize>)>>() {
            Some((inside, letters)) => {
                Self::Set { inside, letters: letters.into_iter().fold(0, usize::saturating_add) }
            }
            None if options.len() == 1 => options.remove(0),
            None => Self::Atom(format!("(?:{})", Vec::from_iter(options.iter().map(Self::part)).join("|"))),
        }
    }
}

fn is_one_class(inside: &str) -> bool {
    inside.starts_with('[') && inside.find(']') == Some(inside.len() - 1)
}

pub struct Composer<'f> {
    file: &'f File,
    definitions: &'f Definitions<'f>,
    /// The patterns that `%token` gives each name.
    patterns: HashMap<&'f str, Vec<&'f str>>,
    nested: HashSet<&'f str>,
    known: HashMap<&'f str, Text>,
    /// The rules that are being composed, from the outermost.
    path: Vec<&'f str>,
    /// The name in the directive, and the bare words in its rules.
    token: Option<&'f Piece>,
    bare_words: Vec<&'f Piece>,
    used: HashSet<String>,
    limits: &'f Limits,
    /// Rules that use each other twice can double the text with each level.
    bytes_left: usize,
}

impl<'f> Composer<'f> {
    pub fn new(file: &'f File, definitions: &'f Definitions<'f>, limits: &'f Limits) -> Self {
        let mut patterns: HashMap<_, Vec<_>> = HashMap::new();
        for token in file.tokens.iter().filter(|token| token.name.kind != Kind::Quoted) {
            if let Some(pattern) = &token.pattern {
                patterns.entry(token.name.text.as_str()).or_default().push(pattern.text.as_str());
            }
        }
        Self {
            file,
            definitions,
            patterns,
            nested: file
                .nested
                .iter()
                .flat_map(|nested| &nested.name)
                .map(|name| name.text.as_str())
                .collect(),
            known: HashMap::new(),
            path: Vec::new(),
            token: None,
            bare_words: Vec::new(),
            used: HashSet::new(),
            limits,
            bytes_left: limits.file_bytes,
        }
    }

    /// Whether a directive says what this rule's token matches.
    pub fn has_pattern(&self, name: &Piece) -> bool {
        self.patterns.contains_key(name.text.as_str()) || self.nested.contains(name.text.as_str())
    }

    /// The names that the patterns so far are made of.
    pub fn take_used(&mut self) -> HashSet<String> {
        std::mem::take(&mut self.used)
    }

    /// That of the rule with this `name`.
    pub fn pattern(&mut self, name: &'f Piece, diagnostics: &mut Diagnostics) -> Option<Piece> {
        self.token = Some(name);
        let text = self.outermost(&name.text).map_err(|mistake| diagnostics.push(mistake)).ok()?;
        for word in self.bare_words.drain(..) {
            diagnostics.push(textbook::name_without_rule(word.span, &word.text, None));
        }
        Some(Piece::new(Kind::Regex, text.part(), self.definitions[name.text.as_str()].head.span))
    }

    /// The class of each exception among these rules.
    pub fn exceptions(
        &mut self,
        rules: &HashSet<&str>,
        diagnostics: &mut Diagnostics,
    ) -> HashMap<String, Option<String>> {
        self.token = None;
        let heads = self
            .file
            .heads
            .iter()
            .filter(|head| head.making == Making::Exception && rules.contains(head.name.as_str()));
        let class = |head: &'f Head| {
            let text = self
                .outermost(&head.name)
                .map_err(|_| diagnostics.push(ebnf::exception_of_sequences(head.span)));
            (head.name.clone(), text.ok().map(|text| text.part()))
        };
        heads.map(class).collect()
    }

    /// Those of these rules that repeat letters or digits, and could be tokens.
    pub fn likely_tokens(&mut self, rules: &HashSet<&str>) -> Vec<&'f Head> {
        let (definitions, mut likely) = (self.definitions, Vec::new());
        let mut lists = HashSet::new();
        for head in self
            .file
            .heads
            .iter()
            .filter(|head| head.making == Making::Repetition && rules.contains(head.name.as_str()))
        {
            let alternatives = &definitions[head.name.as_str()].alternatives;
            self.path.clear();
            if matches!(
                self.alternatives(&alternatives[..alternatives.len() / 2]),
                Ok(Text::Set { letters: FEWEST_LETTERS.., .. })
            ) {
                lists.insert(head.name.as_str());
            }
        }
        for head in self.file.heads.iter().filter(|head| !lists.is_empty() && head.making == Making::Written)
        {
            let is_other = |name: &str| name != head.name && definitions[name].head.making == Making::Written;
            if rules.contains(head.name.as_str())
                && std::ptr::eq(definitions[head.name.as_str()].head, head)
                && self.outermost(&head.name).is_ok()
                && !reachable(definitions, [head.name.as_str()], is_other).is_disjoint(&lists)
            {
                likely.push(head);
            }
        }
        likely
    }

    fn outermost(&mut self, name: &'f str) -> Result<Text, Diagnostic> {
        self.path.clear();
        self.rule(name)
    }

    fn spend(&mut self, bytes: usize, span: Span) -> Result<(), Diagnostic> {
        self.bytes_left = self.bytes_left.saturating_sub(bytes + 1);
        if self.bytes_left == 0 {
            Err(limit_passed(Limit::PatternBytes, self.limits.file_bytes, span))
        } else {
            Ok(())
        }
    }

    fn rule(&mut self, name: &'f str) -> Result<Text, Diagnostic> {
        let Definition { head, alternatives } = &self.definitions[name];
        if let Some(known) = self.known.get(name) {
            return Ok(known.clone());
        } else if self.path.contains(&name) {
            return Err(ebnf::token_recurses(
                self.token.map_or(head.span, |token| token.span),
                head.span,
                name,
            ));
        } else if self.path.len() == self.limits.nesting {
            return Err(limit_passed(Limit::Nesting, self.limits.nesting, head.span));
        }
        self.path.push(name);
        let text = match (&head.making, &alternatives[..]) {
            (Making::Written, [[]]) => return Err(ebnf::prose(head.span, Some(name))),
            (Making::Repetition, _) => {
                self.alternatives(&alternatives[..alternatives.len() / 2])?.repeated('+')
            }
            (Making::Exception, [kept, removed]) => match (self.sequence(kept)?, self.sequence(removed)?) {
                (Text::Set { inside, letters }, Text::Set { inside: removed, .. }) => {
                    Text::Set { inside: format!("[{inside}--{removed}]"), letters }
                }
                _ => return Err(ebnf::exception_of_sequences(head.span)),
            },
            _ => self.alternatives(alternatives)?,
        };
        self.path.pop();
        Ok(self.known.entry(name).or_insert(text).clone())
    }

    fn alternatives(&mut self, alternatives: &[&'f [Piece]]) -> Result<Text, Diagnostic> {
        let filled = alternatives.iter().filter(|pieces| !pieces.is_empty());
        let options = filled.map(|pieces| self.sequence(pieces)).collect::<Result<Vec<_>, _>>()?;
        Ok(match options.len() {
            0 => Text::Sequence(String::new()),
            count if count < alternatives.len() => Text::choice(options).repeated('?'),
            _ => Text::choice(options),
        })
    }

    fn sequence(&mut self, pieces: &'f [Piece]) -> Result<Text, Diagnostic> {
        let mut parts = pieces.iter().map(|piece| self.piece(piece)).collect::<Result<Vec<_>, _>>()?;
        Ok(if parts.len() == 1 {
            parts.remove(0)
        } else {
            Text::Sequence(parts.iter().map(Text::part).collect())
        })
    }

    fn piece(&mut self, piece: &'f Piece) -> Result<Text, Diagnostic> {
        self.spend(0, piece.span)?;
        let patterns =
            self.patterns.get(piece.text.as_str()).filter(|_| matches!(piece.kind, Kind::Rule | Kind::Bare));
        let text = match (piece.kind, patterns, piece.character()) {
            (_, Some(patterns), _) => Text::Atom(format!("(?:(?:{}))", patterns.join(")|(?:"))),
            (Kind::Rule, ..) => self.rule(&piece.text)?,
            (_, _, Some(one)) => {
                Text::Set { inside: escaped(one), letters: usize::from(one.is_alphanumeric()) }
            }
            (Kind::Class, ..) => Text::Set { inside: piece.text.clone(), letters: FEWEST_LETTERS },
            (Kind::Bare | Kind::Quoted, ..) => {
                self.bare_words.extend((piece.kind == Kind::Bare && self.token.is_some()).then_some(piece));
                Text::Sequence(piece.text.chars().map(escaped).collect())
            }
            (Kind::Prose, ..) => {
                return Err(ebnf::prose(piece.span, self.token.map(|token| token.text.as_str())));
            }
            (Kind::Empty, ..) => Text::Sequence(String::new()),
            _ => return Err(ebnf::unexpected(piece.span, "no action and no `%prec` in a token")),
        };
        if matches!(piece.kind, Kind::Rule | Kind::Bare) {
            self.used.insert(piece.text.clone());
        }
        self.spend(text.part().len(), piece.span)?;
        Ok(text)
    }
}
