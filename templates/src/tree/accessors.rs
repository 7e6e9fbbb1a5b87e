//! How the accessors of typed views find a node's children.
//!
//! Counting the children of one kind would go wrong where one is absent or has been repaired. So
//! where kind and place do not tell, the children are matched against their production.

use super::nodes::Node;
use super::records::Record;
use crate::alloc::vec::Vec;

/// What a child is. `R` is the grammar's enum of rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol<R> {
    /// A leaf of this kind.
    Token(usize),
    /// A node of this rule.
    Rule(R),
}

/// A production with its options, groups and repetitions spelt out is a list of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction<R> {
    /// The next child is this symbol, and belongs to the accessor with this number.
    Take(Symbol<R>, usize),
    /// Go on with the next instruction, and if that fails, with this one.
    Fork(usize),
    /// Go there. The production ends after the last instruction.
    Jump(usize),
}

impl<R: Copy + PartialEq> Node<'_, '_, R> {
    fn error_number(self) -> Option<usize> {
        (self.record().class() == Record::ERROR).then(|| self.record().number())
    }

    fn is_stray(self) -> bool {
        self.error_number() == Some(Record::STRAY as usize)
    }

    fn is(self, symbol: Symbol<R>) -> bool {
        match symbol {
            Symbol::Token(kind) => self.record().tag == Record::TOKEN | kind as u32,
            Symbol::Rule(rule) => self.rule() == Some(rule),
        }
    }

    fn stands_for(self, symbol: Symbol<R>) -> bool {
        let number = if let Symbol::Token(kind) = symbol { kind } else { Record::FOR_RULE as usize };
        self.is(symbol) || self.error_number() == Some(number)
    }
}

/// The children that are `symbol`.
pub fn every<'tree, 'input, R: Copy + PartialEq>(
    node: Node<'tree, 'input, R>,
    symbol: Symbol<R>,
) -> impl Iterator<Item = Node<'tree, 'input, R>> {
    node.children().filter(move |child| child.is(symbol))
}

/// The child for the production's `nth` symbol, unless that is an error node.
pub fn at<'tree, 'input, R: Copy + PartialEq>(
    node: Node<'tree, 'input, R>,
    nth: usize,
) -> impl Iterator<Item = Node<'tree, 'input, R>> {
    let child = node.children().filter(|child| !child.is_stray()).nth(nth);
    child.into_iter().filter(|child| child.error_number().is_none())
}

/// The children that `production` gives to `accessor`, but for error nodes. It backtracks, and
/// tries no instruction twice on one child.
pub fn matched<'tree, 'input, R: Copy + PartialEq>(
    node: Node<'tree, 'input, R>,
    production: &[Instruction<R>],
    accessor: usize,
) -> impl Iterator<Item = Node<'tree, 'input, R>> {
    let children: Vec<_> = node.children().filter(|child| !child.is_stray()).collect();
    let mut tried = crate::alloc::vec![0_u8; ((children.len() + 1) * production.len()).div_ceil(8)];
    let (mut found, mut forks) = (Vec::new(), Vec::from([(0, 0, 0)]));
    while let Some((mut next, mut read, kept)) = forks.pop() {
        found.truncate(kept);
        while let Some(&instruction) = production.get(next) {
            let attempt = read * production.len() + next;
            if tried[attempt / 8] >> (attempt % 8) & 1 == 1 {
                break;
            }
            tried[attempt / 8] |= 1 << (attempt % 8);
            match instruction {
                Instruction::Take(symbol, owner) => {
                    let Some(&child) = children.get(read).filter(|child| child.stands_for(symbol)) else {
                        break;
                    };
                    found.extend((owner == accessor && child.is(symbol)).then_some(child));
                    (next, read) = (next + 1, read + 1);
                }
                Instruction::Fork(other) => {
                    forks.push((other, read, found.len()));
                    next += 1;
                }
                Instruction::Jump(target) => next = target,
            }
        }
        if (next, read) == (production.len(), children.len()) {
            return found.into_iter();
        }
    }
    Vec::new().into_iter()
}
