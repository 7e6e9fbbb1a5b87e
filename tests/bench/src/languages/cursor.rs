//! What the hand-written parsers share.

/// An error is the place at which it was found.
pub type Parsed<T> = Result<T, usize>;

pub struct Cursor<'input> {
    pub input: &'input str,
    pub at: usize,
}

static IN_NAME: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0u8);
    while byte < 128 {
        table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
        byte += 1;
    }
    table
};

impl<'input> Cursor<'input> {
    /// The next byte, or 0 at the end.
    #[inline(always)]
    pub fn peek(&self) -> u8 {
        self.input.as_bytes().get(self.at).copied().unwrap_or(0)
    }

    #[inline(always)]
    pub fn skip_while(&mut self, test: impl Fn(u8) -> bool) {
        let (bytes, mut at) = (self.input.as_bytes(), self.at);
        while at < bytes.len() && test(bytes[at]) {
            at += 1;
        }
        self.at = at;
    }

    /// The next byte after any blanks.
    #[inline(always)]
    pub fn peek_past_blanks(&mut self) -> u8 {
        self.skip_while(|byte| matches!(byte, b' ' | b'\t' | b'\r' | b'\n'));
        self.peek()
    }

    #[inline(always)]
    pub fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == byte;
        self.at += usize::from(found);
        found
    }

    #[inline(always)]
    pub fn expect(&mut self, byte: u8) -> Parsed<()> {
        if self.peek_past_blanks() != byte {
            return Err(self.at);
        }
        self.at += 1;
        Ok(())
    }

    #[inline(always)]
    pub fn since(&self, start: usize) -> &'input str {
        &self.input[start..self.at]
    }

    #[inline(always)]
    pub fn digits(&mut self) -> &'input str {
        let start = self.at;
        self.skip_while(|byte| byte.is_ascii_digit());
        self.since(start)
    }

    #[inline(always)]
    pub fn name(&mut self) -> &'input str {
        let start = self.at;
        self.skip_while(|byte| IN_NAME[usize::from(byte)]);
        self.since(start)
    }

    /// Moves to the next of `stops` or byte below `least`, eight bytes at a time.
    #[inline(always)]
    pub fn skip_to<const COUNT: usize>(&mut self, stops: [u8; COUNT], least: u8) {
        const ONES: u64 = u64::MAX / 255;
        let below = |word: u64, bound: u8| word.wrapping_sub(ONES * u64::from(bound)) & !word & (ONES << 7);
        while let Some(chunk) = self.input.as_bytes()[self.at..].first_chunk() {
            let word = u64::from_le_bytes(*chunk);
            let equal = |stop: &u8| below(word ^ (ONES * u64::from(*stop)), 1);
            let found = stops.iter().map(equal).fold(below(word, least), |all, one| all | one);
            if found != 0 {
                self.at += found.trailing_zeros() as usize / 8;
                return;
            }
            self.at += 8;
        }
        self.skip_while(|byte| byte >= least && !stops.contains(&byte));
    }

    /// `value`, if only blanks are left.
    pub fn finish<T>(&mut self, value: T) -> Parsed<T> {
        self.peek_past_blanks();
        if self.at == self.input.len() { Ok(value) } else { Err(self.at) }
    }
}
