//! Precedence gives the trees of a shift-reduce parser that settles conflicts as yacc does.

use crate::pipeline::compile;
use crate::tools::trees::predictive;
use crate::{Diagnostics, Options, Source};
use fastrand::Rng;

use super::read;

#[derive(Clone, Copy, PartialEq)]
enum Fixity {
    Prefix,
    Infix,
    Postfix,
}

struct Operator {
    sign: char,
    fixity: Fixity,
    level: usize,
}

struct Table {
    operators: Vec<Operator>,
    /// The directive of each level.
    levels: Vec<&'static str>,
}

impl Table {
    fn random(random: &mut Rng) -> Self {
        let levels: Vec<_> = (0..random.usize(1..=4))
            .map(|_| ["left", "left", "right", "nonassoc"][random.usize(..4)])
            .collect();
        let operators = "pqrst".chars().take(random.usize(2..=5)).map(|sign| Operator {
            sign,
            fixity: [Fixity::Prefix, Fixity::Infix, Fixity::Infix, Fixity::Postfix][random.usize(..4)],
            level: random.usize(..levels.len()),
        });
        Self { operators: operators.collect(), levels }
    }

    fn grammar(&self) -> String {
        let mut text = String::from("E → a\n");
        for (level, directive) in self.levels.iter().enumerate() {
            let signs: String = self
                .operators
                .iter()
                .filter(|operator| operator.level == level)
                .flat_map(|operator| [' ', operator.sign])
                .collect();
            text.extend((!signs.is_empty()).then(|| format!("%{directive}{signs}\n")));
        }
        for Operator { sign, fixity, .. } in &self.operators {
            text += &match fixity {
                Fixity::Prefix => format!("E → {sign} E\n"),
                Fixity::Infix => format!("E → E {sign} E\n"),
                Fixity::Postfix => format!("E → E {sign}\n"),
            };
        }
        text
    }

    /// The operators of a sentence of the ambiguous grammar. Its operands go without saying.
    fn sentence(&self, random: &mut Rng) -> Vec<&Operator> {
        let mut operators: Vec<&Operator> = Vec::new();
        for _ in 0..random.usize(..8) {
            let next = &self.operators[random.usize(..self.operators.len())];
            if next.fixity != Fixity::Prefix
                || operators.last().is_none_or(|last| last.fixity != Fixity::Postfix)
            {
                operators.push(next);
            }
        }
        operators
    }

    /// The input, and its tree unless `%nonassoc` refuses it.
    fn shift_and_reduce(&self, operators: &[&Operator]) -> (String, Option<String>) {
        let (mut input, mut is_refused) = (String::new(), false);
        // Each waiting operator, with the text of its node up to its right operand.
        let (mut stack, mut operand) = (Vec::<(usize, String)>::new(), None);
        for next in operators.iter().map(Some).chain([None]) {
            if next.is_none_or(|next| next.fixity != Fixity::Prefix) {
                let mut tree = operand.take().unwrap_or_else(|| {
                    input.push('a');
                    "(E \"a\")".to_string()
                });
                while let Some((level, front)) = stack.last() {
                    match next.map(|next| (next.level.cmp(level), self.levels[*level])) {
                        Some((std::cmp::Ordering::Greater, _) | (std::cmp::Ordering::Equal, "right")) => {
                            break;
                        }
                        Some((std::cmp::Ordering::Equal, "nonassoc")) => is_refused = true,
                        _ => {}
                    }
                    tree = format!("{front} {tree})");
                    stack.pop();
                }
                operand = Some(tree);
            }
            let Some(&&Operator { sign, fixity, level }) = next else { break };
            input.push(sign);
            let front = format!("(E {}\"{sign}\"", operand.take().map(|left| left + " ").unwrap_or_default());
            match fixity {
                Fixity::Postfix => operand = Some(front + ")"),
                _ => stack.push((level, front)),
            }
        }
        (input, operand.filter(|_| !is_refused))
    }
}

#[test]
fn operators_group_as_in_yacc() {
    let mut refused = 0;
    for seed in 0..300 {
        let random = &mut Rng::with_seed(seed);
        let table = Table::random(random);
        let (text, mut diagnostics) = (table.grammar(), Diagnostics::default());
        let (grammar, source) = (read(&text), Source::new("random", &text));
        let compiled = compile(&grammar, &source, &Options::default(), &mut diagnostics);
        let compiled = compiled.unwrap_or_else(|_| panic!("{text}{}", diagnostics.render(&source)));
        assert!(compiled.read_together.is_empty(), "{text}");
        for _ in 0..30 {
            let operators = table.sentence(random);
            let (input, wanted) = table.shift_and_reduce(&operators);
            let (tree, errors) = predictive::parse(&compiled, 0, &Source::new("input", &input));
            let found = errors.is_empty().then(|| tree.line(&compiled.grammar, &input));
            refused += usize::from(found.is_none());
            assert_eq!(found, wanted, "{input} in\n{text}");
        }
    }
    assert!(refused > 100, "{refused}");
}
