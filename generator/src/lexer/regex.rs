//! Regular expressions over sets of characters.

use regex_syntax::hir::{self, Hir, HirKind};

use super::PatternId;
use super::alphabet::{CharacterSets, SetId};

#[derive(Clone, Debug)]
pub(crate) enum Regex {
    Set(SetId),
    Sequence(Vec<Regex>),
    Choice(Vec<Regex>),
    Repeat { body: Box<Regex>, least: u32, most: Option<u32>, is_lazy: bool },
}

impl Regex {
    pub(crate) fn matches_empty(&self) -> bool {
        match self {
            Self::Set(_) => false,
            Self::Sequence(parts) => parts.iter().all(Self::matches_empty),
            Self::Choice(options) => options.iter().any(Self::matches_empty),
            Self::Repeat { body, least, .. } => *least == 0 || body.matches_empty(),
        }
    }

    /// Whether it matches one text, in one letter case or in any.
    pub(crate) fn is_fixed(&self, sets: &CharacterSets) -> bool {
        match self {
            Self::Set(set) if sets.intervals(*set).len() <= MOST_CASES => {
                let ranges = sets
                    .ranges(*set)
                    .into_iter()
                    .map(|range| hir::ClassUnicodeRange::new(*range.start(), *range.end()));
                folded_letter(&hir::ClassUnicode::new(ranges)).is_some()
            }
            Self::Sequence(parts) => parts.iter().all(|part| part.is_fixed(sets)),
            Self::Repeat { body, least, most, .. } => *most == Some(*least) && body.is_fixed(sets),
            Self::Set(_) | Self::Choice(_) => false,
        }
    }

    /// A bit for each character that it can begin with. The last stands for all from DEL on.
    pub(crate) fn beginnings(&self, sets: &CharacterSets) -> u128 {
        let of_all = |parts: &[Self]| parts.iter().fold(0, |all, part| all | part.beginnings(sets));
        match self {
            Self::Set(set) => sets.intervals(*set).iter().fold(0, |all, interval| {
                all | (u128::MAX << interval.start.min(127)) & (u128::MAX >> (128 - interval.end.min(128)))
            }),
            Self::Sequence(parts) => {
                let solid = parts.iter().position(|part| !part.matches_empty());
                of_all(&parts[..solid.map_or(parts.len(), |at| at + 1)])
            }
            Self::Choice(options) => of_all(options),
            Self::Repeat { body, .. } => body.beginnings(sets),
        }
    }
}

/// The most cases that one letter has, as in Θ, θ, ϑ and ϴ.
const MOST_CASES: usize = 4;

/// The first character of `set`, if any others are its other cases.
pub(crate) fn folded_letter(set: &hir::ClassUnicode) -> Option<char> {
    let first = set.ranges().first()?.start();
    let (mut cases, mut others) =
        (hir::ClassUnicode::new([hir::ClassUnicodeRange::new(first, first)]), set.clone());
    cases.case_fold_simple();
    others.difference(&cases);
    others.ranges().is_empty().then_some(first)
}

/// Makes the regexes of one pattern.
pub(crate) struct Converter<'a> {
    pub sets: &'a mut CharacterSets,
    pub pattern: PatternId,
}

impl Converter<'_> {
    fn set(&mut self, ranges: impl Iterator<Item = (char, char)>) -> Regex {
        Regex::Set(self.sets.intern(ranges, self.pattern))
    }

    pub(crate) fn literal(&mut self, text: &str) -> Regex {
        Regex::Sequence(
            text.chars().map(|character| self.set([(character, character)].into_iter())).collect(),
        )
    }

    /// A regex for `text` in any case. An ASCII letter matches ASCII letters alone, though Unicode folds the
    /// Kelvin sign to `k`.
    pub(crate) fn literal_in_any_case(&mut self, text: &str) -> Regex {
        let each = text.chars().map(|character| {
            let mut class = hir::ClassUnicode::new([hir::ClassUnicodeRange::new(character, character)]);
            class.case_fold_simple();
            let ranges = class.iter().map(|range| (range.start(), range.end()));
            self.set(ranges.filter(|(first, _)| first.is_ascii() || !character.is_ascii()))
        });
        Regex::Sequence(each.collect())
    }

    pub(crate) fn sequence(&mut self, parts: &[Hir]) -> Regex {
        Regex::Sequence(parts.iter().map(|part| self.convert(part)).collect())
    }

    pub(crate) fn convert(&mut self, hir: &Hir) -> Regex {
        match hir.kind() {
            HirKind::Empty => Regex::Sequence(Vec::new()),
            HirKind::Look(_) => unreachable!("anchors have been refused"),
            HirKind::Literal(bytes) => self.literal(&String::from_utf8_lossy(&bytes.0)),
            HirKind::Class(hir::Class::Unicode(class)) => {
                self.set(class.iter().map(|range| (range.start(), range.end())))
            }
            // Translating refuses any byte that is not ASCII.
            HirKind::Class(hir::Class::Bytes(class)) => {
                self.set(class.iter().map(|range| (range.start().into(), range.end().into())))
            }
            HirKind::Capture(group) => self.convert(&group.sub),
            HirKind::Concat(parts) => self.sequence(parts),
            HirKind::Alternation(options) => {
                Regex::Choice(options.iter().map(|option| self.convert(option)).collect())
            }
            HirKind::Repetition(repetition) => Regex::Repeat {
                body: Box::new(self.convert(&repetition.sub)),
                least: repetition.min,
                most: repetition.max,
                is_lazy: !repetition.greedy,
            },
        }
    }
}
