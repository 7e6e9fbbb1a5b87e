//! The built-in actions, which make a tree from tokens and reductions in its postorder.

use super::records::{MOST_UNLISTED, Record, Records};
use crate::Index;
use crate::alloc::collections::VecDeque;
use crate::alloc::vec::Vec;
use crate::lexer::lexeme::Lexeme;

/// One thing that a step does to the tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// Add the token at hand.
    Leaf,
    /// Make the node of a production from so many symbols, each of which is one child.
    Node(u32, u32),
    /// Join this many symbols into one, with no node.
    Group(u32),
    /// Reduce a production by its shape, in which no inline rule makes a node.
    Flatten(u32),
    /// Reduce any other production, by its shape.
    Assemble(u32),
    /// Note which alternative of an inline rule was read.
    Choose(u32),
    /// Set the token at hand aside.
    Hold,
    /// Add the token that was set aside first.
    Release,
    /// This many written rules begin here. Only `parse_recovering` needs `Enter` and `Leave`.
    Enter(u32),
    /// This many written rules end here.
    Leave(u32),
}

/// What each opcode does to the tree.
#[derive(Clone, Copy, Debug)]
pub struct Listing<'t> {
    /// Where each opcode's ops begin and end.
    pub bounds: &'t [[u32; 2]],
    /// The ops of all opcodes.
    pub ops: &'t [Op],
}

impl<'t> Listing<'t> {
    /// The ops of one opcode.
    #[inline(always)]
    pub fn of(&self, opcode: Index) -> &'t [Op] {
        let [start, end] = self.bounds[opcode as usize];
        &self.ops[start as usize..end as usize]
    }
}

/// How one production makes its part of the tree.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// The production whose node it makes, or `None` if its children stand in its place.
    pub node: Option<u32>,
    /// Whether that node is made only if it has several children.
    pub is_transparent: bool,
    /// The range of [`Shapes::slots`] that holds the production's symbols.
    pub slots: [u32; 2],
}

/// One symbol of a production.
#[derive(Clone, Copy, Debug)]
pub enum Slot {
    /// A token, or a rule that has been reduced.
    Stacked,
    /// An inline rule with this shape.
    Inline(u32),
    /// An inline rule with several alternatives, whose shapes begin at this number. The last [`Op::Choose`] picks one.
    Chosen(u32),
}

/// What [`Op::Flatten`] and [`Op::Assemble`] look up.
#[derive(Clone, Copy, Debug)]
pub struct Shapes<'t> {
    /// The shapes, by their numbers.
    pub shapes: &'t [Shape],
    /// The symbols of all shapes.
    pub slots: &'t [Slot],
}

/// How much of a tree has been built, to go back to after an error.
#[derive(Clone, Copy, Debug)]
pub struct Height {
    symbols: usize,
    choices: usize,
}

/// A token that the input lacks is put at offset 0, where no real one ends, not even an empty one.
pub fn is_invented(token: Lexeme) -> bool {
    token.end == 0
}

/// A tree whose upper nodes are still to come.
#[derive(Default)]
pub struct TreeBuilder {
    records: Records,
    /// Where each symbol of the unfinished productions begins among the records.
    symbols: Vec<u32>,
    /// Where the last token ends.
    end: u32,
    choices: Vec<u32>,
    held: VecDeque<Lexeme>,
    /// The children of the nodes that are being assembled, from the right.
    gathered: Vec<u32>,
    /// The last transparent production that made no node, and how many records there were then.
    passed_over: Option<(u32, u32)>,
}

impl TreeBuilder {
    /// An empty tree for an input of so many bytes.
    pub fn new(input_length: usize) -> Self {
        /// The most records that are reserved. The estimate is not worth more address space.
        const MOST_RESERVED: usize = 1 << 22;
        Self {
            records: Records::with_capacity((input_length / 4 + 16).min(MOST_RESERVED)),
            ..Self::default()
        }
    }

    /// Whether the tree has more records than it can number.
    #[inline(always)]
    pub fn is_too_large(&self) -> bool {
        self.records.all.len() > Records::MOST
    }

    /// Does `op`, with `token` at hand. Generated code calls the methods of the common ones itself.
    pub fn run(&mut self, op: Op, token: Lexeme, shapes: &Shapes<'_>) {
        match op {
            Op::Leaf => self.token(token),
            Op::Node(production, symbols) => self.node(production, symbols),
            Op::Group(symbols) => self.group(symbols),
            Op::Flatten(shape) => self.flatten(shape, shapes),
            Op::Assemble(shape) => self.assemble(shapes.shapes[shape as usize], shapes),
            Op::Choose(alternative) => self.choose(alternative),
            Op::Hold => self.held.push_back(token),
            Op::Release => self.held.pop_front().into_iter().for_each(|held| self.token(held)),
            Op::Enter(_) | Op::Leave(_) => {}
        }
    }

    /// Does [`Op::Node`].
    #[inline]
    pub fn node(&mut self, production: u32, symbols: u32) {
        let from = self.join(symbols as usize);
        self.records.all.push(Record { tag: Record::RULE | production, from, to: self.end });
    }

    /// Does [`Op::Group`].
    #[inline]
    pub fn group(&mut self, symbols: u32) {
        self.join(symbols as usize);
    }

    /// Does [`Op::Choose`].
    #[inline]
    pub fn choose(&mut self, alternative: u32) {
        self.choices.push(alternative);
    }

    #[inline(always)]
    fn next(&self) -> u32 {
        self.records.all.len() as u32
    }

    /// Does [`Op::Leaf`].
    #[inline]
    pub fn token(&mut self, token: Lexeme) {
        self.symbols.push(self.next());
        self.leaf(token);
    }

    #[inline(always)]
    fn leaf(&mut self, Lexeme { kind, start, end }: Lexeme) {
        self.end = end as u32;
        self.records.all.push(Record { tag: Record::TOKEN | kind as u32, from: start as u32, to: self.end });
    }

    /// Makes one symbol of the last `count`, and returns where it begins.
    #[inline(always)]
    fn join(&mut self, count: usize) -> u32 {
        let position = self.symbols.len() - count;
        if let Some(&first) = self.symbols.get(position) {
            self.symbols.truncate(position + 1);
            return first;
        }
        self.symbols.push(self.next());
        self.next()
    }

    /// Does [`Op::Flatten`].
    pub fn flatten(&mut self, shape: u32, shapes: &Shapes<'_>) {
        let shape = shapes.shapes[shape as usize];
        let count = self.count(shape, shapes);
        let from = self.join(count);
        let Some(production) = shape.node else { return };
        let (tag, end) = (Record::RULE | production, self.next());
        if shape.is_transparent && self.passes_over(production, from) {
            return;
        }
        let needs_list = |(nth, child): (usize, u32)| {
            nth == MOST_UNLISTED || self.records.all[child as usize].class() == Record::SPLICE
        };
        if self.records.roots(from, end).enumerate().any(needs_list) {
            self.gathered.extend(self.records.roots(from, end));
            self.adopt(tag, from, end, 0);
        } else {
            self.records.all.push(Record { tag, from, to: self.end });
        }
    }

    /// Whether a transparent production whose records begin at `from` has too few children for a node.
    fn passes_over(&mut self, production: u32, from: u32) -> bool {
        let (last, has_more) = {
            let mut roots = self.records.roots(from, self.next());
            (roots.next(), roots.next().is_some())
        };
        if has_more || last.is_some_and(|last| self.width(last) > 1) {
            return false;
        }
        // A parent expects no splice from a rule, so one of a single child is undone.
        if last.is_some_and(|last| self.records.all[last as usize].class() == Record::SPLICE) {
            self.records.all.pop();
        }
        self.passed_over = Some((production, self.next()));
        true
    }

    /// How many children a record gives its parent.
    fn width(&self, child: u32) -> usize {
        match self.records.all[child as usize].class() {
            Record::SPLICE => self.records.list(child).map_or(0, <[u32]>::len),
            _ => 1,
        }
    }

    /// How many symbols a shape has by the choices that were noted, which it takes. It recurses only
    /// as deeply as the grammar nests inline rules.
    fn count(&mut self, shape: Shape, shapes: &Shapes<'_>) -> usize {
        let slots = shapes.slots[shape.slots[0] as usize..shape.slots[1] as usize].iter().rev();
        slots.map(|&slot| self.inner(slot, shapes).map_or(1, |inner| self.count(inner, shapes))).sum()
    }

    /// The shape of an inline rule, which takes its choice.
    #[inline(always)]
    fn inner(&mut self, slot: Slot, shapes: &Shapes<'_>) -> Option<Shape> {
        match slot {
            Slot::Stacked => None,
            Slot::Inline(inner) => Some(shapes.shapes[inner as usize]),
            Slot::Chosen(first) => Some(shapes.shapes[(first + self.choices.pop().unwrap_or(0)) as usize]),
        }
    }

    fn assemble(&mut self, shape: Shape, shapes: &Shapes<'_>) {
        let end = self.next();
        let first = self.gather(shape, shapes, end);
        self.symbols.push(first);
        let has_few = shape.is_transparent && !self.has_gathered_several(0);
        if has_few && shape.node.is_some_and(|production| self.passes_over(production, first)) {
            return self.gathered.clear();
        }
        let tag = shape.node.map_or(Record::SPLICE, |production| Record::RULE | production);
        self.adopt(tag, first, end, 0);
    }

    /// Whether there are several children among what was gathered after the first `later`.
    fn has_gathered_several(&self, later: usize) -> bool {
        self.gathered[later..].iter().map(|&child| self.width(child)).sum::<usize>() > 1
    }

    /// Takes a shape's symbols, which end at the record `end`, and returns where they begin. It
    /// recurses only as deeply as the grammar nests inline rules.
    fn gather(&mut self, shape: Shape, shapes: &Shapes<'_>, mut end: u32) -> u32 {
        for &slot in shapes.slots[shape.slots[0] as usize..shape.slots[1] as usize].iter().rev() {
            let Some(inner) = self.inner(slot, shapes) else {
                let first = self.symbols.pop().unwrap_or(0);
                self.gathered.extend(self.records.roots(first, end));
                end = first;
                continue;
            };
            let later = self.gathered.len();
            let first = self.gather(inner, shapes, end);
            // Its node is made late, so it comes after its later siblings, and its parent lists it.
            if let Some(production) =
                inner.node.filter(|_| !inner.is_transparent || self.has_gathered_several(later))
            {
                self.adopt(Record::RULE | production, first, end, later);
                self.gathered.push(self.next() - 1);
            }
            end = first;
        }
        end
    }

    /// Makes a node over the records from `first` up to `end`, with the children that were gathered
    /// after the first `later`.
    fn adopt(&mut self, tag: u32, first: u32, end: u32, later: usize) {
        let records = &mut self.records;
        let is_splice = |position: u32| records.all[position as usize].class() == Record::SPLICE;
        let to = end.checked_sub(1).map_or(0, |last| records.end(last));
        let gathered = &self.gathered[later..];
        if tag != Record::SPLICE
            && end as usize == records.all.len()
            && gathered.len() <= MOST_UNLISTED
            && !gathered.iter().any(|&child| is_splice(child))
        {
            self.gathered.truncate(later);
            return records.all.push(Record { tag, from: first, to });
        }
        let mut children = Vec::with_capacity(gathered.len());
        while let Some(&child) = self.gathered[later..].last() {
            self.gathered.pop();
            // A list that grows by splices is laid flat once, in its node.
            match tag != Record::SPLICE && is_splice(child) {
                true => self.gathered.extend(records.children_from_right(child)),
                false => children.push(child),
            }
        }
        records.push_listed(tag, first, to, &children);
    }

    /// How much has been built.
    pub fn height(&self) -> Height {
        Height { symbols: self.symbols.len(), choices: self.choices.len() }
    }

    /// Adds a token, after an error node for any that were skipped before it. That node alone stands
    /// for a token that the input lacks.
    pub fn token_after(&mut self, skipped: &[Lexeme], token: Lexeme) {
        self.symbols.push(self.next());
        if is_invented(token) {
            return self.error(token.kind as u32, self.next(), skipped);
        } else if !skipped.is_empty() {
            self.error(Record::STRAY, self.next(), skipped);
        }
        self.leaf(token);
    }

    /// Replaces all above `height`, and `tokens`, by an error node.
    pub fn abandon(&mut self, height: Height, tokens: &[Lexeme]) {
        self.choices.truncate(height.choices);
        let first = self.join(self.symbols.len() - height.symbols);
        self.error(Record::FOR_RULE, first, tokens);
    }

    fn error(&mut self, number: u32, first: u32, tokens: &[Lexeme]) {
        tokens.iter().for_each(|&token| self.leaf(token));
        self.gathered.extend(self.records.roots(first, self.next()));
        self.adopt(Record::ERROR | number, first, self.next(), 0);
    }

    /// The tree. Any tokens that were skipped after its end go into an error node under its root.
    pub fn finish(mut self, skipped: &[Lexeme]) -> Records {
        if let Some((production, end)) = self.passed_over.filter(|&(_, end)| end == self.next()) {
            self.gathered.extend(self.records.roots(0, end));
            self.adopt(Record::RULE | production, 0, end, 0);
        }
        if !skipped.is_empty() {
            let root = self.next() - 1;
            let mut children: Vec<_> = self.records.children_from_right(root).collect();
            children.reverse();
            self.error(Record::STRAY, root + 1, skipped);
            children.push(self.next() - 1);
            self.records.push_listed(self.records.all[root as usize].tag, 0, self.end, &children);
            self.records.all[root as usize].tag |= Record::SPLICE;
        }
        self.records.shrink_to_fit();
        self.records
    }
}
