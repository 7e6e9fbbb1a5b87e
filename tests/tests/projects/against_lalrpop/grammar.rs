//! Random grammars with an external lexer, parameters, locations, inline rules and `!`.

use fastrand::Rng;

const HEAD: &str = r#"use crate::{Count, Log};
grammar<'a>(log: &Log, count: Count<'a>);
extern {
    type Location = usize;
    enum char { "a" => 'a', "b" => 'b', "c" => 'c', "d" => 'd', "e" => 'e', "f" => 'f' }
}
"#;

const ERROR: &str = "#[inline] Error: usize = ! => <>.dropped_tokens.len();\n";

struct Writer<'a> {
    random: &'a mut Rng,
    /// Each rule's type, and whether it is inline.
    rules: Vec<(&'static str, bool)>,
    recovers: bool,
}

pub fn random(random: &mut Rng, recovers: bool) -> String {
    let rules = (0..random.usize(2..6))
        .map(|index| (["String", "String", "()"][random.usize(..3)], index > 0 && random.u8(..5) == 0));
    let mut writer = Writer { rules: rules.collect(), random, recovers };
    let head = [HEAD, if recovers { ERROR } else { "" }].concat();
    (0..writer.rules.len()).fold(head, |text, index| text + &writer.rule(index))
}

impl Writer<'_> {
    fn rule(&mut self, index: usize) -> String {
        let (value_type, is_inline) = self.rules[index];
        let before = match index {
            0 => "pub ",
            _ if is_inline => "#[inline] ",
            _ => "",
        };
        // The first alternative names only later rules, so that a derivation can always end.
        let alternatives = (0..self.random.usize(1..4))
            .map(|position| self.alternative(index, position, if position == 0 { index + 1 } else { 0 }));
        format!("{before}R{index}: {value_type} = {{\n{}}};\n", String::from_iter(alternatives))
    }

    fn alternative(&mut self, index: usize, position: usize, first_callee: usize) -> String {
        let (value_type, is_inline) = self.rules[index];
        let alike = (first_callee..self.rules.len()).filter(|&other| self.rules[other].0 == value_type);
        if let Some(other) = self.random.choice(Vec::from_iter(alike)).filter(|_| self.random.u8(..4) == 0) {
            let around =
                [(); 2].map(|()| if self.random.u8(..3) == 0 { self.token() } else { String::new() });
            return format!("    {} <R{other}> {},\n", around[0], around[1]);
        }
        let mut symbols = Vec::from_iter((0..self.random.usize(..5)).map(|_| self.symbol(first_callee, 2)));
        if self.recovers && position > 0 && self.random.u8(..3) == 0 {
            symbols.insert(self.random.usize(..=symbols.len()), "(@L Error @R)".into());
        }
        let shown = String::from_iter((0..symbols.len()).map(|slot| format!(" {{v{slot}:?}}")));
        let bound = String::from_iter(
            symbols.iter().enumerate().map(|(slot, symbol)| format!("<v{slot}:{symbol}> ")),
        );
        let value = format!("format!(\"R{index}.{position}{shown}\")");
        // As the manual says, the actions of inline rules run in another order, and a wrong token can end
        // an empty rule where it would not in LALRPOP. Only the values of those are compared.
        let may_be_empty =
            symbols.iter().all(|symbol| symbol.ends_with(['?', '*']) || !symbol.starts_with(['"', 'R']));
        let is_quiet = is_inline || (self.recovers && may_be_empty);
        let value = if is_quiet { value } else { format!("{{ *count += 1; log.note({value}) }}") };
        format!("    {bound}=> {},\n", if value_type == "()" { format!("drop({value})") } else { value })
    }

    fn token(&mut self) -> String {
        format!("\"{}\"", self.random.char('a'..='f'))
    }

    fn symbol(&mut self, first_callee: usize, depth: u8) -> String {
        match self.random.u8(if depth == 0 { 6..20 } else { 0..20 }) {
            0 | 1 => format!("{}?", self.atom(first_callee, depth - 1)),
            2 => format!("{}{}", self.atom(first_callee, depth - 1), ["*", "+"][self.random.usize(..2)]),
            3 | 4 => ["@L", "@R"][self.random.usize(..2)].into(),
            5 => format!("(@L {} @R)", self.symbol(first_callee, depth - 1)),
            _ => self.atom(first_callee, depth),
        }
    }

    fn atom(&mut self, first_callee: usize, depth: u8) -> String {
        match self.random.u8(..10) {
            0 if depth > 0 => {
                format!("({} {})", self.symbol(first_callee, depth - 1), self.symbol(first_callee, depth - 1))
            }
            1..5 if first_callee < self.rules.len() => {
                format!("R{}", self.random.usize(first_callee..self.rules.len()))
            }
            _ => self.token(),
        }
    }
}
