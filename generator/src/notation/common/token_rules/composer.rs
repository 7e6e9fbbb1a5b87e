//! A rule as a regex. The parts are joined as `Hir`, so no character can be taken for syntax.

use std::collections::{HashMap, HashSet};

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind, Repetition};

use super::printer::{Printer, verbatim};
use crate::base::source::Span;
use crate::diagnostics::general::{Limit, limit_passed};
use crate::diagnostics::{ebnf, textbook};
use crate::notation::common::charset;
use crate::notation::common::head::{Head, Making};
use crate::notation::common::symbols::{Kind, Piece};
use crate::notation::common::syntax::{Definition, Definitions, File, reachable};
use crate::{Diagnostic, Diagnostics, Limits};

/// A set with this many characters is taken for letters or digits, and not for a few operators.
const FEWEST_LETTERS: usize = 5;

/// The longest pattern that is tried as a set of characters: parsing one has no limit of its own. One with
/// flags is not tried either.
const LONGEST_SET: usize = 200;

fn one_of(set: ClassUnicode) -> Hir {
    Hir::class(Class::Unicode(set))
}

fn repeated(body: Hir, min: u32, max: Option<u32>) -> Hir {
    match (body.kind(), min, max) {
        // The reader has made `x*` into `[ x+ ]`.
        (HirKind::Repetition(inner @ Repetition { min: 1, max: None, .. }), 0, Some(1)) => {
            Hir::repetition(Repetition { min, ..inner.clone() })
        }
        _ => Hir::repetition(Repetition { min, max, greedy: true, sub: Box::new(body) }),
    }
}

/// The regex for any of `options`. A choice of sets is a set, so that `-` can take characters out of it.
fn choice(options: Vec<Hir>) -> Hir {
    match options.iter().map(charset::of).collect::<Option<Vec<_>>>() {
        Some(sets) => one_of(ClassUnicode::new(sets.iter().flat_map(ClassUnicode::iter).copied())),
        None => Hir::alternation(options),
    }
}

fn has_many_letters(regex: &Hir) -> bool {
    charset::of(regex).is_some_and(|set| {
        let characters = set.iter().flat_map(|range| range.start()..=range.end());
        characters.filter(|character| character.is_alphanumeric()).nth(FEWEST_LETTERS - 1).is_some()
    })
}

/// About the length of the text of `regex`.
fn size(regex: &Hir) -> usize {
    match regex.kind() {
        HirKind::Literal(text) => text.0.len(),
        HirKind::Class(Class::Unicode(set)) => set.ranges().len(),
        other => 1 + other.subs().iter().map(size).sum::<usize>(),
    }
}

pub(crate) struct Composer<'f> {
    file: &'f File,
    definitions: &'f Definitions<'f>,
    /// The patterns that `%token` gives each name.
    patterns: HashMap<&'f str, Vec<&'f Piece>>,
    nested: HashSet<&'f str>,
    /// The regex of each rule and token that has been composed.
    known: HashMap<&'f str, Hir>,
    printer: Printer,
    /// The rules that are being composed, from the outermost.
    path: Vec<&'f str>,
    /// The name of the token that is being composed, as its directive has it.
    token: Option<&'f Piece>,
    bare_words: Vec<&'f Piece>,
    used: HashSet<String>,
    limits: &'f Limits,
    /// How much more text may be made. Rules that use each other twice can double it with each level.
    bytes_left: usize,
}

impl<'f> Composer<'f> {
    pub(crate) fn new(file: &'f File, definitions: &'f Definitions<'f>, limits: &'f Limits) -> Self {
        let mut patterns: HashMap<_, Vec<_>> = HashMap::new();
        for token in file.tokens.iter().filter(|token| token.name.kind != Kind::Quoted) {
            if let Some(pattern) = &token.pattern {
                patterns.entry(token.name.text.as_str()).or_default().push(pattern);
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
            printer: Printer::default(),
            path: Vec::new(),
            token: None,
            bare_words: Vec::new(),
            used: HashSet::new(),
            limits,
            bytes_left: limits.file_bytes,
        }
    }

    /// Whether a directive says what this rule's token matches.
    pub(crate) fn has_pattern(&self, name: &Piece) -> bool {
        self.patterns.contains_key(name.text.as_str()) || self.nested.contains(name.text.as_str())
    }

    /// The names that the patterns so far are made of.
    pub(crate) fn take_used(&mut self) -> HashSet<String> {
        std::mem::take(&mut self.used)
    }

    /// The pattern of the rule with this `name`.
    pub(crate) fn pattern(&mut self, name: &'f Piece, diagnostics: &mut Diagnostics) -> Option<Piece> {
        self.token = Some(name);
        let regex = self.outermost(&name.text).map_err(|mistake| diagnostics.push(mistake)).ok()?;
        for word in self.bare_words.drain(..) {
            diagnostics.push(textbook::name_without_rule(word.span, &word.text, None));
        }
        Some(Piece::new(
            Kind::Regex,
            self.printer.print(&regex),
            self.definitions[name.text.as_str()].head.span,
        ))
    }

    /// The class of characters of each exception among `rules`.
    pub(crate) fn exceptions(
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
            let regex = self
                .outermost(&head.name)
                .map_err(|_| diagnostics.push(ebnf::exception_of_sequences(head.span)));
            (head.name.clone(), regex.ok().map(|regex| self.printer.print(&regex)))
        };
        heads.map(class).collect()
    }

    /// The `rules` that repeat letters or digits, and could be tokens.
    pub(crate) fn likely_tokens(&mut self, rules: &HashSet<&str>) -> Vec<&'f Head> {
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
            if self
                .alternatives(&alternatives[..alternatives.len() / 2])
                .is_ok_and(|item| has_many_letters(&item))
            {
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

    fn outermost(&mut self, name: &'f str) -> Result<Hir, Diagnostic> {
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

    fn rule(&mut self, name: &'f str) -> Result<Hir, Diagnostic> {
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
        let regex = match (&head.making, &alternatives[..]) {
            (Making::Written, [[]]) => return Err(ebnf::prose(head.span, Some(name))),
            (Making::Repetition, _) => {
                repeated(self.alternatives(&alternatives[..alternatives.len() / 2])?, 1, None)
            }
            (&Making::UpTo(most), _) => {
                repeated(self.alternatives(alternatives)?, 0, Some(most.try_into().unwrap_or(u32::MAX)))
            }
            (Making::Exception, [kept, removed]) => {
                let sets = charset::of(&self.sequence(kept)?).zip(charset::of(&self.sequence(removed)?));
                let (mut kept, removed) = sets.ok_or_else(|| ebnf::exception_of_sequences(head.span))?;
                kept.difference(&removed);
                one_of(kept)
            }
            _ => self.alternatives(alternatives)?,
        };
        self.path.pop();
        Ok(self.known.entry(name).or_insert(regex).clone())
    }

    fn alternatives(&mut self, alternatives: &[&'f [Piece]]) -> Result<Hir, Diagnostic> {
        let filled = alternatives.iter().filter(|pieces| !pieces.is_empty());
        let options = filled.map(|pieces| self.sequence(pieces)).collect::<Result<Vec<_>, _>>()?;
        Ok(match options.len() {
            0 => Hir::empty(),
            count if count < alternatives.len() => repeated(choice(options), 0, Some(1)),
            _ => choice(options),
        })
    }

    fn sequence(&mut self, pieces: &'f [Piece]) -> Result<Hir, Diagnostic> {
        Ok(Hir::concat(pieces.iter().map(|piece| self.piece(piece)).collect::<Result<_, _>>()?))
    }

    fn piece(&mut self, piece: &'f Piece) -> Result<Hir, Diagnostic> {
        self.spend(0, piece.span)?;
        let regex = match piece.kind {
            Kind::Rule | Kind::Bare if self.patterns.contains_key(piece.text.as_str()) => {
                self.declared(&piece.text)
            }
            Kind::Rule => self.rule(&piece.text)?,
            Kind::Class => self.set(&piece.text).ok_or_else(|| ebnf::bad_characters(piece.span))?,
            Kind::Bare | Kind::Quoted => {
                let is_word = piece.kind == Kind::Bare && piece.character().is_none();
                self.bare_words.extend((is_word && self.token.is_some()).then_some(piece));
                self.literal(&piece.text)
            }
            Kind::Prose => {
                return Err(ebnf::prose(piece.span, self.token.map(|token| token.text.as_str())));
            }
            Kind::Empty => Hir::empty(),
            _ => return Err(ebnf::unexpected(piece.span, "no action and no `%prec` in a token")),
        };
        if matches!(piece.kind, Kind::Rule | Kind::Bare) {
            self.used.insert(piece.text.clone());
        }
        self.spend(size(&regex), piece.span)?;
        Ok(regex)
    }

    fn literal(&self, text: &str) -> Hir {
        if !self.file.ignores_case {
            return Hir::literal(text.as_bytes());
        }
        Hir::concat(
            text.chars().map(|each| one_of(charset::in_any_case(&charset::between(each, each)))).collect(),
        )
    }

    /// `None` unless `regex` matches one character at a time.
    fn set(&mut self, regex: &str) -> Option<Hir> {
        let set = charset::parse(regex)?;
        self.printer.learn(&set, regex);
        Some(one_of(set))
    }

    /// The patterns that `%token` gives this name.
    fn declared(&mut self, name: &'f str) -> Hir {
        if let Some(known) = self.known.get(name) {
            return known.clone();
        }
        let each = self.patterns[name].clone().into_iter().map(|Piece { kind, text: pattern, .. }| {
            if *kind == Kind::Quoted {
                return self.literal(pattern);
            }
            let is_cheap = pattern.len() <= LONGEST_SET && !pattern.contains("(?");
            let set = is_cheap.then(|| self.set(pattern)).flatten();
            set.unwrap_or_else(|| verbatim(pattern))
        });
        let regex = choice(each.collect());
        self.known.entry(name).or_insert(regex).clone()
    }
}
