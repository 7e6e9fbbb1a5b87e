//! A pattern taken apart: `\A`, the opener, and what comes after that.

use regex_syntax::hir::{Class, Hir, HirKind, Look};

use super::alphabet::CharacterSets;
use super::regex::{Converter, Regex, folded_letter};
use crate::diagnostics::lexer::Misshapen;

#[derive(Clone, Debug)]
pub(crate) struct Form {
    pub is_anchored: bool,
    /// The opener, or all of a pattern that has none.
    pub head: Regex,
    pub tail: Option<Tail>,
}

/// What follows an opener.
#[derive(Clone, Debug)]
pub(crate) enum Tail {
    /// A regex that begins with a lazy repetition, and matches what it would in Perl.
    Lazy(Regex),
    Nested {
        opener: String,
        closer: String,
        ignores_case: bool,
    },
    Repeating(Repeating),
}

/// A lazy middle, and a closer that repeats parts of the opener.
#[derive(Clone, Debug)]
pub(crate) struct Repeating {
    /// The opener, cut before and after each group that is repeated.
    pub parts: Vec<Regex>,
    pub middle: Regex,
    /// The closer, without the parts that it repeats.
    pub closer: String,
    /// A place in `closer`, and the part that goes there.
    pub holes: Vec<[u32; 2]>,
    pub ignores_case: bool,
}

/// What stands for `\1` to `\9` in a regex, since regex-syntax refuses those. They are letters that are out of
/// use, as long as a backreference is, and with two cases so that the parsed regex shows whether `(?i)` covers them.
const STAND_INS: [char; 9] = ['Ԁ', 'Ԃ', 'Ԅ', 'Ԇ', 'Ԉ', 'Ԋ', 'Ԍ', 'Ԏ', 'Ԕ'];

pub(crate) fn stand_in(group: u8) -> char {
    STAND_INS[usize::from(group - 1)]
}

fn group_of(character: char) -> Option<u32> {
    (1..).zip(STAND_INS).find(|&(_, stand_in)| stand_in == character).map(|(group, _)| group)
}

/// The text of a closer, and whether its letters match in any case.
fn plain_text(closer: &[Hir]) -> Result<(String, bool), Misshapen> {
    let (mut text, mut has_exact, mut has_folded) = (String::new(), false, false);
    for part in closer {
        match part.kind() {
            HirKind::Literal(bytes) => {
                let exact = String::from_utf8_lossy(&bytes.0);
                has_exact |= exact.contains(|letter: char| letter.is_lowercase() || letter.is_uppercase());
                text += &exact;
            }
            HirKind::Class(Class::Unicode(set)) => {
                text.push(folded_letter(set).ok_or(Misshapen::ReferenceOutsideCloser)?);
                has_folded = true;
            }
            _ => return Err(Misshapen::ReferenceOutsideCloser),
        }
    }
    if has_exact && has_folded { Err(Misshapen::MixedCase) } else { Ok((text, has_folded)) }
}

impl Form {
    pub(crate) fn plain(head: Regex) -> Self {
        Self { is_anchored: false, head, tail: None }
    }

    /// Whether it matches one text, in one letter case or in any.
    pub(crate) fn is_fixed(&self, sets: &CharacterSets) -> bool {
        self.tail.is_none() && self.head.is_fixed(sets)
    }

    /// Takes `hir` apart. It has a stand-in for each of its backreferences, of which there are `references`.
    pub(crate) fn of(hir: &Hir, references: usize, converter: &mut Converter<'_>) -> Result<Self, Misshapen> {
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
        let HirKind::Repetition(repetition) = rest[0].kind() else {
            return Err(Misshapen::ReferenceOutsideCloser);
        };
        let (written, ignores_case) = plain_text(&rest[1..])?;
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
        Ok(Self {
            parts,
            middle: Regex::Repeat { body, least, most, is_lazy: false },
            closer,
            holes,
            ignores_case,
        })
    }
}
