//! Small programs, with one token dropped, added or replaced.

use std::marker::PhantomData;
use std::ops::Range;

use fastrand::Rng;
use unleft_bench::trees::TreeParser;

/// So that slips in neighbouring parts of a program are far apart.
const LEAST_TOKENS: usize = 30;
const MOST_TOKENS: usize = 400;

/// How the parts of a program are put together.
#[derive(Clone, Copy)]
pub struct Frame {
    pub before: &'static str,
    pub between: &'static str,
    pub after: &'static str,
    /// What each part begins with.
    pub lead: &'static str,
}

pub struct Case {
    pub original: String,
    pub spoilt: String,
}

pub struct Slips<P> {
    frame: Frame,
    parts: Vec<(String, Vec<Range<usize>>)>,
    random: Rng,
    parser: PhantomData<P>,
}

impl<P: TreeParser> Slips<P> {
    /// Takes the parts from one long `program`.
    pub fn new(program: &str, frame: Frame) -> Self {
        let separator = [frame.between, frame.lead].concat();
        let parts = program.split(&separator).skip(1).filter_map(|rest| {
            let part = [frame.lead, rest].concat();
            let tokens = P::census(&P::parse(&part)?).tokens;
            (LEAST_TOKENS..=MOST_TOKENS).contains(&tokens.len()).then_some((part, tokens))
        });
        Self { frame, parts: parts.collect(), random: Rng::with_seed(1), parser: PhantomData }
    }

    /// A program with so many slips, each in a part of its own and with a sound part between them.
    pub fn case(&mut self, slips: usize) -> Case {
        let (mut original, mut spoilt) = (Vec::new(), Vec::new());
        for position in 0..2 * slips - 1 {
            let part = self.random.usize(..self.parts.len());
            original.push(self.parts[part].0.clone());
            spoilt.push(if position % 2 == 0 { self.spoil(part) } else { self.parts[part].0.clone() });
        }
        let [original, spoilt] = [original, spoilt].map(|parts| self.whole(&parts));
        Case { original, spoilt }
    }

    fn whole(&self, parts: &[String]) -> String {
        [self.frame.before, &parts.join(self.frame.between), self.frame.after].concat()
    }

    fn spoil(&mut self, part: usize) -> String {
        let (text, tokens) = &self.parts[part];
        loop {
            let [place, other] = [(); 2].map(|()| tokens[self.random.usize(..tokens.len())].clone());
            let mut spoilt = text.clone();
            match self.random.u8(..3) {
                0 => spoilt.replace_range(place, " "),
                1 => spoilt.insert_str(place.start, &format!(" {} ", &text[other])),
                _ => spoilt.replace_range(place, &format!(" {} ", &text[other])),
            }
            if P::parse(&self.whole(std::slice::from_ref(&spoilt))).is_none() {
                return spoilt;
            }
        }
    }
}
