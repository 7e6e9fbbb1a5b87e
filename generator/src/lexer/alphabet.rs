//! Classes of the characters that no pattern tells apart.

use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;

use super::PatternId;
use super::budget::{Budget, Exhausted};
use crate::base::ids::{IdVec, ids};

ids! {
    /// A set of characters that some pattern reads in one step.
    pub(crate) SetId;
}

/// A class's number. Classes are numbered in the order of their first characters.
pub(crate) type Class = u16;

/// Code points or classes from `start` up to, but without, `end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Interval {
    pub start: u32,
    pub end: u32,
}

const ASCII_END: u32 = 128;
const SURROGATES: Interval = Interval { start: 0xd800, end: 0xe000 };
const UNICODE_END: u32 = char::MAX as u32 + 1;

/// Each distinct set of characters in the patterns.
#[derive(Clone, Debug, Default)]
pub(crate) struct CharacterSets {
    ids: FxHashMap<Vec<Interval>, SetId>,
    sets: IdVec<SetId, (Vec<Interval>, PatternId)>,
}

impl CharacterSets {
    /// The id of the set of `ranges`, which are in order and include both ends.
    pub(crate) fn intern(&mut self, ranges: impl Iterator<Item = (char, char)>, user: PatternId) -> SetId {
        // The surrogates go with the character before them, and so never make a class.
        let after =
            |last: char| if last as u32 + 1 == SURROGATES.start { SURROGATES.end } else { last as u32 + 1 };
        let set = ranges.map(|(first, last)| Interval { start: first as u32, end: after(last) }).collect();
        *self.ids.entry(set).or_insert_with_key(|set| self.sets.push((set.clone(), user)))
    }

    pub(crate) fn intervals(&self, set: SetId) -> &[Interval] {
        &self.sets[set].0
    }

    pub(crate) fn ranges(&self, set: SetId) -> Vec<RangeInclusive<char>> {
        let range = |interval: &Interval| {
            let end = if interval.end == SURROGATES.end { SURROGATES.start } else { interval.end };
            Some(char::from_u32(interval.start)?..=char::from_u32(end - 1)?)
        };
        self.intervals(set).iter().filter_map(range).collect()
    }

    pub(crate) fn has_everything(&self, set: SetId) -> bool {
        self.intervals(set) == [Interval { start: 0, end: UNICODE_END }]
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Alphabet {
    pub ascii_classes: [u8; 128],
    /// The first code point of each run of other characters that share a class.
    pub run_starts: Vec<u32>,
    pub run_classes: Vec<Class>,
    /// The most readable character of each class.
    pub examples: Vec<char>,
    /// The classes that make up each set, in order.
    pub classes_of: IdVec<SetId, Vec<Interval>>,
}

impl Alphabet {
    pub(crate) fn new(sets: &CharacterSets, budget: &mut Budget) -> Result<Self, Exhausted> {
        // A piece is the characters between two neighbouring cuts.
        let mut cuts: Vec<u32> = (0..=ASCII_END).chain([UNICODE_END]).collect();
        cuts.extend(sets.sets.iter().flat_map(|(set, _)| set).flat_map(|range| [range.start, range.end]));
        cuts.sort();
        cuts.dedup();

        // Each set splits every group of pieces into those inside it and those outside.
        let mut groups = vec![0; cuts.len() - 1];
        let mut split_into = vec![0];
        let mut pieces_of = Vec::new();
        for (set, user) in sets.sets.iter() {
            let pieces = pieces_in(set, &cuts);
            budget.blame(*user);
            budget.spend(3 * pieces.len() + 20 * set.len())?;
            let first_new = split_into.len();
            for &piece in &pieces {
                let group = groups[piece];
                if split_into[group] < first_new {
                    split_into[group] = split_into.len();
                    split_into.push(0);
                }
                groups[piece] = split_into[group];
            }
            pieces_of.push(pieces);
        }

        let mut class_of_group = vec![None; split_into.len()];
        let mut alphabet = Self {
            ascii_classes: [0; 128],
            run_starts: Vec::new(),
            run_classes: Vec::new(),
            examples: Vec::new(),
            classes_of: IdVec::new(),
        };
        for (group, &start) in groups.iter_mut().zip(&cuts) {
            *group = *class_of_group[*group].get_or_insert(alphabet.len());
            budget.require(*group < usize::from(Class::MAX))?;
            alphabet.add_piece(start, *group as Class);
        }
        for pieces in pieces_of {
            alphabet
                .classes_of
                .push(intervals_of(pieces.iter().map(|&piece| groups[piece] as u32).collect()));
        }
        Ok(alphabet)
    }

    /// The number of classes.
    pub(crate) fn len(&self) -> usize {
        self.examples.len()
    }

    pub(crate) fn class_of_ascii(&self, byte: u8) -> u32 {
        self.ascii_classes[usize::from(byte)].into()
    }

    fn add_piece(&mut self, start: u32, class: Class) {
        let character = char::from_u32(start).expect("no cut is a surrogate");
        match self.examples.get_mut(usize::from(class)) {
            None => self.examples.push(character),
            Some(example) if readability(character) > readability(*example) => *example = character,
            Some(_) => {}
        }
        if start < ASCII_END {
            self.ascii_classes[start as usize] = class as u8;
        } else if self.run_classes.last() != Some(&class) {
            self.run_starts.push(start);
            self.run_classes.push(class);
        }
    }
}

/// How well a character does in an example: the higher, the better.
pub(crate) fn readability(character: char) -> u8 {
    match character {
        'a'..='z' => 5,
        'A'..='Z' | '0'..='9' => 4,
        '!'..='~' => 3,
        ' ' => 2,
        _ => u8::from(character.is_alphanumeric()),
    }
}

fn pieces_in(set: &[Interval], cuts: &[u32]) -> Vec<usize> {
    let mut pieces = Vec::new();
    for range in set {
        let mut piece = cuts.partition_point(|&cut| cut < range.start);
        while cuts[piece] < range.end {
            pieces.push(piece);
            piece += 1;
        }
    }
    pieces
}

/// The fewest intervals that hold just these numbers.
pub(crate) fn intervals_of(mut numbers: Vec<u32>) -> Vec<Interval> {
    numbers.sort();
    let mut intervals: Vec<Interval> = Vec::new();
    for number in numbers {
        match intervals.last_mut() {
            Some(last) if number <= last.end => last.end = number + 1,
            _ => intervals.push(Interval { start: number, end: number + 1 }),
        }
    }
    intervals
}
