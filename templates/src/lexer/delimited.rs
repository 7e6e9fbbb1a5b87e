//! Tokens whose end no automaton can find: those that nest, and those whose closer repeats their opener.
//!
//! One that is not closed is invalid as far as it was read, so no text is searched twice.

use core::ops::Range;

use super::automaton::Tables;
use super::layers::{InnerLayer, Layer};
use super::lexeme::{INVALID, Lexeme};
use crate::alloc::string::String;
use crate::alloc::vec::Vec;

/// A token of which the inner layers read only the opener.
#[derive(Clone, Copy, Debug)]
pub struct DelimitedToken<'t> {
    /// The kind of the whole token.
    pub kind: usize,
    /// What ends it, without the parts that come from the opener.
    pub closer: &'t str,
    /// How the closer is looked for.
    pub search: Search<'t>,
    /// Whether the closer, and a further opener, match in any letter case.
    pub ignores_case: bool,
}

/// How to find the end of a [`DelimitedToken`].
#[derive(Clone, Copy, Debug)]
pub enum Search<'t> {
    /// Each further opener, which has this text, needs a closer of its own.
    Nested(&'t str),
    /// The first closer ends it.
    Repeating {
        /// The automaton of each part of the opener, from the left.
        parts: &'t [u32],
        /// A place in the closer, and the part whose text goes there.
        holes: &'t [[u32; 2]],
        /// The automaton of what may lie before the closer, unless anything may.
        middle: Option<u32>,
        /// Whether the closer may come directly after the opener.
        may_be_empty: bool,
    },
}

/// The layer that reads each delimited token on from its opener.
pub struct Delimited<'t, L> {
    inner: L,
    input: &'t str,
    tables: Tables<'t>,
    delimited: &'t [DelimitedToken<'t>],
    /// The kind of the first one's opener. It lies above every token's, and the others follow it.
    first_opener: usize,
}

impl<'t, L: InnerLayer> Delimited<'t, L> {
    /// `inner` is at the start of `input`.
    #[inline(always)]
    pub fn new(
        inner: L,
        input: &'t str,
        tables: Tables<'t>,
        delimited: &'t [DelimitedToken<'t>],
        first_opener: usize,
    ) -> Self {
        Self { inner, input, tables, delimited, first_opener }
    }

    #[inline(always)]
    fn closed(&mut self, lexeme: Lexeme) -> Lexeme {
        let Some(number) = lexeme.kind.checked_sub(self.first_opener) else { return lexeme };
        let (kind, end) = self.delimited[number].close(self.tables, self.input, lexeme.start..lexeme.end);
        self.inner.resume_at(end);
        Lexeme { kind, end, ..lexeme }
    }
}

impl<L: InnerLayer> Layer for Delimited<'_, L> {
    #[inline(always)]
    fn identify(&mut self, invalid: Lexeme) -> Lexeme {
        let lexeme = self.inner.identify(invalid);
        self.closed(lexeme)
    }

    #[inline(always)]
    fn read(&mut self, takes: &mut impl FnMut(usize) -> bool) -> Lexeme {
        let lexeme = self.inner.read(takes);
        self.closed(lexeme)
    }
}

impl<L: InnerLayer> InnerLayer for Delimited<'_, L> {
    #[inline(always)]
    fn resume_at(&mut self, end: usize) {
        self.inner.resume_at(end);
    }

    #[inline(always)]
    fn read_again(&mut self, last: Lexeme, takes: &mut impl FnMut(usize) -> bool) -> Lexeme {
        let lexeme = self.inner.read_again(last, takes);
        self.closed(lexeme)
    }
}

/// The whole of the token that `lexeme` opens, or else `lexeme` itself.
pub fn whole(
    delimited: &[DelimitedToken<'_>],
    first_opener: usize,
    tables: Tables<'_>,
    input: &str,
    lexeme: Lexeme,
) -> Lexeme {
    let Some(number) = lexeme.kind.checked_sub(first_opener) else { return lexeme };
    let (kind, end) = delimited[number].close(tables, input, lexeme.start..lexeme.end);
    Lexeme { kind, end, ..lexeme }
}

/// How long the rest of a token is, or else how far it was read in vain.
type Length = Result<usize, usize>;

impl DelimitedToken<'_> {
    /// The kind and the end of the whole. A `Lexeme` would pass through memory, and every other token with it.
    #[inline(never)]
    fn close(&self, tables: Tables<'_>, input: &str, opener: Range<usize>) -> (usize, usize) {
        let rest = &input[opener.end..];
        let length = match self.ignores_case {
            true => self.length(tables, &input[opener.clone()], rest, folded_byte),
            false => self.length(tables, &input[opener.clone()], rest, |text, at| text.as_bytes()[at]),
        };
        match length {
            Ok(length) => (self.kind, opener.end + length),
            Err(length) => (INVALID, opener.end + length),
        }
    }

    /// `byte` gives the byte of a text at an offset, as it is to be compared.
    fn length(
        &self,
        tables: Tables<'_>,
        opener: &str,
        rest: &str,
        byte: impl Fn(&str, usize) -> u8,
    ) -> Length {
        match self.search {
            Search::Nested(opener) => nested_length(rest, opener, self.closer, byte),
            Search::Repeating { parts, holes, middle, may_be_empty } => {
                let closer = self.closer_for(&tables, opener, parts, holes);
                first_closer(
                    rest,
                    &closer,
                    Middle { tables, state: middle, at: 0, can_end: may_be_empty },
                    byte,
                )
            }
        }
    }

    fn closer_for(&self, tables: &Tables<'_>, opener: &str, parts: &[u32], holes: &[[u32; 2]]) -> String {
        let (mut closer, mut copied) = (String::new(), 0);
        for &[place, part] in holes {
            let (mut text, mut rest) = ("", opener);
            for &state in &parts[..=part as usize] {
                (text, rest) = rest.split_at(tables.match_length(state, rest).unwrap_or(0));
            }
            closer.extend([&self.closer[copied..place as usize], text].iter().copied());
            copied = place as usize;
        }
        closer + &self.closer[copied..]
    }
}

/// The byte at `at` once its character is a small letter. A letter whose small form has another length stays as it is.
fn folded_byte(text: &str, at: usize) -> u8 {
    let start = (0..=at).rfind(|&start| text.is_char_boundary(start)).unwrap_or(0);
    let letter = text[start..].chars().next().unwrap_or_default();
    let small = letter.to_lowercase().next().filter(|small| small.len_utf8() == letter.len_utf8());
    small.unwrap_or(letter).encode_utf8(&mut [0; 4]).as_bytes()[at - start]
}

fn nested_length(text: &str, opener: &str, closer: &str, byte: impl Fn(&str, usize) -> u8) -> Length {
    let stands_at = |at: usize, end: &str| {
        at + end.len() <= text.len() && (0..end.len()).all(|nth| byte(text, at + nth) == byte(end, nth))
    };
    let (first_bytes, mut at, mut depth) = ([byte(opener, 0), byte(closer, 0)], 0, 1_usize);
    while depth > 0 {
        at = (at..text.len()).find(|&at| first_bytes.contains(&byte(text, at))).ok_or(text.len())?;
        (at, depth) = match at {
            _ if stands_at(at, closer) => (at + closer.len(), depth - 1),
            _ if stands_at(at, opener) => (at + opener.len(), depth + 1),
            _ => (at + 1, depth),
        };
    }
    Ok(at)
}

/// What lies between an opener and its closer, as far as it has been read.
struct Middle<'t> {
    tables: Tables<'t>,
    state: Option<u32>,
    at: usize,
    can_end: bool,
}

impl Middle<'_> {
    /// Reads the characters that begin before `end`. It fails at one that cannot come.
    fn read_to(&mut self, text: &str, end: usize) -> Result<(), usize> {
        let Some(state) = &mut self.state else { return Ok(()) };
        while self.at < end {
            let Some(character) = text[self.at..].chars().next() else { break };
            *state = self.tables.after(*state, character);
            if *state == Tables::DEAD {
                return Err(self.at);
            }
            (self.at, self.can_end) = (self.at + character.len_utf8(), self.tables.accepts(*state).is_some());
        }
        Ok(())
    }
}

/// The search of Knuth, Morris and Pratt. A closer can be as long as the input, and the search must
/// stop where the middle does, so `str::find` would not do.
fn first_closer(
    text: &str,
    closer: &str,
    mut middle: Middle<'_>,
    byte: impl Fn(&str, usize) -> u8,
) -> Length {
    let closer: Vec<u8> = (0..closer.len()).map(|at| byte(closer, at)).collect();
    let step = |borders: &[usize], mut matched: usize, byte: u8| {
        while matched > 0 && closer.get(matched) != Some(&byte) {
            matched = borders[matched - 1];
        }
        matched + usize::from(closer.get(matched) == Some(&byte))
    };
    let mut borders = Vec::from([0]);
    for &byte in closer.iter().skip(1) {
        borders.push(step(&borders, borders[borders.len() - 1], byte));
    }
    let (mut end, mut matched) = (0, 0);
    loop {
        middle.read_to(text, end - matched)?;
        if matched == closer.len() && middle.can_end && text.is_char_boundary(end) {
            return Ok(end);
        }
        if end == text.len() {
            return Err(end);
        }
        (end, matched) = (end + 1, step(&borders, matched, byte(text, end)));
    }
}
