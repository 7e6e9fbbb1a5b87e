//! A pattern taken apart: `\A`, the opener, and what comes after that.

use regex_syntax::hir::{Hir, HirKind, Look};

use super::regex::{Converter, Regex};
use crate::diagnostics::lexer::Misshapen;

#[derive(Clone, Debug)]
pub struct Form {
    pub is_anchored: bool,
    /// The opener, or all of a pattern that has none.
    pub head: Regex,
    pub tail: Option<Tail>,
}

/// What follows an opener.
#[derive(Clone, Debug)]
pub enum Tail {
    /// It begins with a lazy repetition, and matches what it would in Perl.
    Lazy(Regex),
    Nested {
        opener: String,
        closer: String,
    },
    Repeating(Repeating),
}

/// A lazy middle, and a closer that repeats parts of the opener.
#[derive(Clone, Debug)]
pub struct Repeating {
    /// The opener, cut before and after each group that is repeated.
    pub parts: Vec<Regex>,
    pub middle: Regex,
    /// Without the repeated parts.
    pub closer: String,
    /// A place in `closer`, and the part that goes there.
    pub holes: Vec<[u32; 2]>,
}

/// What stands for `\1` to `\9` in a regex, since regex-syntax refuses those. It is as long as they are.
pub fn stand_in(group: u8) -> char {
    char::from(0x80 + group)
}

fn group_of(character: char) -> Option<u32> {
    (character as u32).checked_sub(0x80).filter(|group| (1..=9).contains(group))
}

impl Form {
    pub fn plain(head: Regex) -> Self {
        Self { is_anchored: false, head, tail: None }
    }

    /// `hir` has so many stand-ins for `references`.
    pub fn of(hir: &Hir, references: usize, converter: &mut Converter<'_>) -> Result<Self, Misshapen> {
        let mut parts = parts_of(hir);
        let is_anchored = parts.first().is_some_and(|first| *first.kind() == HirKind::Look(Look::Start));
        parts.drain(..usize::from(is_anchored));
        if parts.iter().any(|part| !part.properties().look_set().is_empty()) {
            return Err(Misshapen::LateAnchor);
        }
        let Some(lazy) = parts.iter().position(has_lazy_part) else {
            let plain = Self { is_anchored, head: converter.sequence(&parts), tail: None };
            return if references == 0 { Ok(plain) } else { Err(Misshapen::ReferenceOutsideCloser) };
        };
        let (opener, rest) = parts.split_at(lazy);
        let head = converter.sequence(opener);
        if head.matches_empty() {
            return Err(Misshapen::NoOpener);
        }
        let closer = &rest[rest.iter().rposition(has_lazy_part).map_or(0, |last| last + 1)..];
        if converter.sequence(closer).matches_empty() {
            return Err(Misshapen::NoCloser);
        }
        let tail = match references {
            0 => Tail::Lazy(converter.sequence(rest)),
            _ => Tail::Repeating(Repeating::of(opener, rest, references, converter)?),
        };
        Ok(Self { is_anchored, head, tail: Some(tail) })
    }
}

/// The sequence at the top, where a group around a lazy repetition is no more than its contents.
fn parts_of(hir: &Hir) -> Vec<Hir> {
    match hir.kind() {
        HirKind::Concat(parts) => parts.iter().flat_map(parts_of).collect(),
        HirKind::Capture(group) if has_lazy_part(hir) => parts_of(&group.sub),
        _ => vec![hir.clone()],
    }
}

fn has_lazy_part(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy)
        || hir.kind().subs().iter().any(has_lazy_part)
}

impl Repeating {
    fn of(
        opener: &[Hir],
        rest: &[Hir],
        references: usize,
        converter: &mut Converter<'_>,
    ) -> Result<Self, Misshapen> {
        let [middle, closer] = rest else { return Err(Misshapen::ReferenceOutsideCloser) };
        let (HirKind::Repetition(repetition), HirKind::Literal(closer)) = (middle.kind(), closer.kind())
        else {
            return Err(Misshapen::ReferenceOutsideCloser);
        };
        let written = String::from_utf8_lossy(&closer.0);
        let groups = Vec::from_iter(written.chars().filter_map(group_of));
        if groups.len() != references || has_lazy_part(&repetition.sub) {
            return Err(Misshapen::ReferenceOutsideCloser);
        }
        let repeated = |part: &Hir| match part.kind() {
            HirKind::Capture(capture) if groups.contains(&capture.index) => Some(capture.index),
            _ => None,
        };
        let runs = Vec::from_iter(
            opener.chunk_by(|one, other| repeated(one).is_none() && repeated(other).is_none()),
        );
        let (mut closer, mut holes) = (String::new(), Vec::new());
        for character in written.chars() {
            match group_of(character) {
                Some(group) => {
                    let part = runs.iter().position(|run| repeated(&run[0]) == Some(group));
                    holes.push([closer.len() as u32, part.ok_or(Misshapen::NoSuchGroup)? as u32]);
                }
                None => closer.push(character),
            }
        }
        let parts = Vec::from_iter(runs.iter().map(|run| converter.sequence(run)));
        if closer.is_empty() && holes.iter().all(|&[_, part]| parts[part as usize].matches_empty()) {
            return Err(Misshapen::NoCloser);
        }
        let (body, least, most) =
            (Box::new(converter.convert(&repetition.sub)), repetition.min, repetition.max);
        Ok(Self { parts, middle: Regex::Repeat { body, least, most, is_lazy: false }, closer, holes })
    }
}
