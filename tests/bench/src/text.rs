//! Seeded text, too irregular for a branch predictor to learn.

use fastrand::Rng;

pub struct Text {
    pub text: String,
    pub random: Rng,
}

impl Text {
    /// At least `bytes` bytes of items, with a separator between each two.
    pub fn list(bytes: usize, item: impl Fn(&mut Self), separator: impl Fn(&mut Self)) -> String {
        let mut text = Self { text: String::new(), random: Rng::with_seed(7) };
        item(&mut text);
        while text.text.len() < bytes {
            separator(&mut text);
            item(&mut text);
        }
        text.text
    }

    pub fn push(&mut self, text: &str) {
        self.text.push_str(text);
    }

    pub fn percent(&mut self, chance: u32) -> bool {
        self.random.u32(..100) < chance
    }

    pub fn one_of(&mut self, choices: &[&str]) {
        let choice = choices[self.random.usize(..choices.len())];
        self.push(choice);
    }

    /// One of `operators`, more often than not between blanks.
    pub fn operator(&mut self, operators: &[&str]) {
        let blank = if self.percent(70) { " " } else { "" };
        self.push(blank);
        self.one_of(operators);
        self.push(blank);
    }

    /// `count` items with `separator` between them.
    pub fn separated(&mut self, count: usize, separator: &str, item: impl Fn(&mut Self)) {
        for index in 0..count {
            self.push(if index == 0 { "" } else { separator });
            item(self);
        }
    }

    pub fn enclosed(&mut self, open: &str, close: &str, inside: impl FnOnce(&mut Self)) {
        self.push(open);
        inside(self);
        self.push(close);
    }

    pub fn new_line(&mut self, indent: usize) {
        self.push("\n");
        self.push(&" ".repeat(indent));
    }

    pub fn number(&mut self) {
        let digits = self.random.u32(1..=5);
        let number = self.random.u32(..10u32.pow(digits));
        self.push(&number.to_string());
    }

    /// Never a keyword, though some begin like one.
    pub fn name(&mut self) {
        const PARTS: [&str; 16] = [
            "i", "x", "n", "id", "key", "len", "item", "left", "value", "index", "total", "letter", "result",
            "buffer", "format", "returned",
        ];
        self.one_of(&PARTS);
        while self.percent(25) {
            self.push("_");
            self.one_of(&PARTS);
        }
    }

    /// Up to `most` words, a few of them not ASCII.
    pub fn prose(&mut self, most: usize) {
        let count = self.random.usize(1..=most);
        self.separated(count, " ", |text| {
            if text.percent(3) {
                text.one_of(&["café", "größer", "数据", "→"]);
            } else {
                for _ in 0..text.random.usize(1..10) {
                    text.text.push(text.random.lowercase());
                }
            }
        });
    }

    /// In quotes, now and then with an escape.
    pub fn string(&mut self) {
        self.enclosed("\"", "\"", |text| {
            text.prose(5);
            while text.percent(10) {
                text.one_of(&["\\n", "\\\"", "\\\\", "\\u00e9"]);
                text.prose(3);
            }
        });
    }
}
