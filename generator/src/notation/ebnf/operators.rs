//! Lets precedence apply to EBNF's choices of operators.
//!
//! A level belongs to a whole alternative. So one that has a choice of operators, in a group, an option
//! or a rule of their own, becomes an alternative for each. Such choices may nest.
//!
//! ```text
//! e = e ( "+" | "*" ) e .      ⇒      e = e "+" e | e "*" e .
//! ```
//!
//! A rule's name can have a level too, so that a published grammar needs no `%prec` written into it.

use std::collections::{HashMap, HashSet};

use super::operator_choices::{Choices, Way};
use crate::base::ordering::OrderBy;
use crate::diagnostics::general::{Limit, limit_passed};
use crate::notation::common::head::{Head, Making};
use crate::notation::common::symbols::{Kind, Piece};
use crate::notation::common::syntax::{Definitions, File};
use crate::{Diagnostic, Limits};

pub(crate) fn multiply_out(file: &mut File, limits: &Limits) -> Result<(), Diagnostic> {
    if file.levels.is_empty() && file.pieces().all(|piece| piece.kind != Kind::Precedence) {
        return Ok(());
    }
    lend_levels(file, limits);
    let definitions = file.definitions();
    let ranked = file.levels.iter().flat_map(|line| &line.names).map(key).collect();
    let mut expander = Expander {
        definitions: &definitions,
        choices: Choices::of(&definitions, limits),
        ranked,
        decisive: HashMap::new(),
        operators: Vec::new(),
    };
    let (mut done, mut symbols) = (Vec::new(), 0);
    for written in &file.alternatives {
        let (head, mut pending) = (&file.heads[written.head], vec![written.pieces.clone()]);
        while let Some(pieces) = pending.pop() {
            symbols += pieces.len();
            if done.len() + pending.len() > limits.productions {
                return Err(limit_passed(Limit::Productions, limits.productions, written.span));
            } else if symbols > limits.symbols() * 4 {
                return Err(limit_passed(Limit::Symbols, limits.symbols(), written.span));
            }
            match expander.step(&head.name, &pieces).filter(|_| head.making == Making::Written) {
                Some(more) => pending.extend(more.into_iter().rev()),
                None => done.push(written.with(expander.with_level(head, pieces))),
            }
        }
    }
    let (operators, mut seen) = (expander.operators, HashSet::new());
    file.alternatives = done;
    for (name, rule, operator) in operators.into_iter().filter(|(name, ..)| seen.insert(name.clone())) {
        file.add_rule(name, Making::Operator(rule), operator.span, vec![vec![operator]]);
    }
    file.drop_unused_constructs();
    Ok(())
}

/// What a level is looked up by. Bare and quoted terminals are alike here.
fn key(piece: &Piece) -> (bool, &str) {
    (piece.kind == Kind::Rule, &piece.text)
}

/// `%left addop` ranks those terminals of that rule which have no level of their own. An inner choice lends first.
fn lend_levels(file: &mut File, limits: &Limits) {
    let choices = Choices::of(&file.definitions(), limits);
    let mut ranked: HashSet<_> = file.levels.iter().flat_map(|line| &line.names).map(key).collect();
    let mut offered = Vec::new();
    for (rank, line) in file.levels.iter().enumerate() {
        offered
            .extend(line.names.iter().filter_map(|name| choices.get(name)).flatten().map(|way| (rank, way)));
    }
    offered.order_by(|(_, way)| way.len());
    let operators = offered.into_iter().map(|(rank, way)| (rank, way[way.len() - 1]));
    let lent = operators.filter(|(_, operator)| ranked.insert(key(operator)));
    let lent = Vec::from_iter(lent.map(|(rank, operator)| (rank, operator.clone())));
    lent.into_iter().for_each(|(rank, operator)| file.levels[rank].names.push(operator));
}

struct Expander<'f> {
    definitions: &'f Definitions<'f>,
    choices: Choices<'f>,
    ranked: HashSet<(bool, &'f str)>,
    /// Whether each group or option has a say in the level of what it stands in.
    decisive: HashMap<&'f str, bool>,
    /// The name of each rule for one operator, the written rule that it shows as, and its one symbol.
    operators: Vec<(String, String, Piece)>,
}

impl<'f> Expander<'f> {
    /// What `pieces`, of the rule `host`, become once their first choice of operators is made.
    fn step(&mut self, host: &str, pieces: &[Piece]) -> Option<Vec<Vec<Piece>>> {
        let is_host = |piece: Option<&Piece>| piece.is_some_and(|piece| key(piece) == (true, host));
        let (at, choices) = pieces
            .iter()
            .enumerate()
            .filter(|(_, piece)| piece.kind == Kind::Rule)
            .find_map(|(at, piece)| {
                let definition = self.definitions.get(piece.text.as_str())?;
                if definition.head.making == Making::Choice {
                    let choices = definition.alternatives.iter().map(|inner| inner.to_vec());
                    return self.is_decisive(piece).then(|| (at, choices.collect()));
                }
                let operators = self
                    .ranked_operators(piece)
                    .filter(|_| is_host(pieces[..at].last()) || is_host(pieces.get(at + 1)))?;
                Some((at, Vec::from_iter(operators.into_iter().map(|way| self.one_operator(piece, &way)))))
            })?;
        let with = |mut inner: Vec<Piece>| {
            inner.iter_mut().for_each(|piece| piece.label = piece.label.take().or(pieces[at].label.clone()));
            [&pieces[..at], &inner, &pieces[at + 1..]].concat()
        };
        Some(choices.into_iter().map(with).collect())
    }

    /// The operators of a written rule that has no level itself, if any of them has one.
    fn ranked_operators(&self, rule: &Piece) -> Option<Vec<Way<'f>>> {
        let ways = self.choices.get(rule).filter(|_| !self.ranked.contains(&key(rule)))?;
        ways.iter().flatten().any(|piece| self.ranked.contains(&key(piece))).then(|| ways.to_vec())
    }

    /// Whether a group or an option has a say in the level. This recurses as deeply as groups nest.
    fn is_decisive(&mut self, piece: &Piece) -> bool {
        let definition = self.definitions.get(piece.text.as_str()).filter(|_| piece.kind == Kind::Rule);
        match definition {
            Some(choice) if choice.head.making == Making::Choice => {
                let known = self.decisive.get(piece.text.as_str()).copied();
                let found = known.unwrap_or_else(|| {
                    choice.alternatives.iter().copied().flatten().any(|inner| self.is_decisive(inner))
                });
                *self.decisive.entry(&choice.head.name).or_insert(found)
            }
            _ => {
                piece.kind == Kind::Precedence
                    || self.lends_level(piece)
                    || (definition.is_some() && self.ranked_operators(piece).is_some())
            }
        }
    }

    /// A rule for just this operator in place of each written one on its `way`, so that the tree still has their nodes.
    /// The outermost part of the way that has a level gives it.
    fn one_operator(&mut self, rule: &Piece, way: &Way<'f>) -> Vec<Piece> {
        let mut inner = way[way.len() - 1].clone();
        for written in way.iter().rev().skip(1).copied().chain([rule]) {
            let name = format!("{} {:?}", written.text, inner.text);
            self.operators.push((name.clone(), written.text.clone(), inner));
            inner = Piece { text: name, ..written.clone() };
        }
        let ranked = way.iter().find(|piece| self.ranked.contains(&key(piece)));
        [inner].into_iter().chain(ranked.into_iter().flat_map(|piece| precedence_of(piece))).collect()
    }

    /// Whether it is a terminal, or a rule of nothing but terminals, that has a level.
    fn lends_level(&self, piece: &Piece) -> bool {
        self.ranked.contains(&key(piece)) && (piece.kind != Kind::Rule || self.choices.get(piece).is_some())
    }

    /// `pieces` with a `%prec`. Unless they name a level, they take that of their own rule, or of a rule of
    /// operators after their last ranked terminal.
    fn with_level(&self, head: &Head, mut pieces: Vec<Piece>) -> Vec<Piece> {
        let own = Some(Piece::new(Kind::Rule, head.name.clone(), head.span))
            .filter(|own| self.ranked.contains(&key(own)));
        let lent = || {
            pieces
                .iter()
                .rfind(|piece| self.lends_level(piece))
                .filter(|last| last.kind == Kind::Rule)
                .cloned()
        };
        if let Some(rule) =
            own.or_else(lent).filter(|_| pieces.iter().all(|piece| piece.kind != Kind::Precedence))
        {
            pieces.extend(precedence_of(&rule));
        }
        pieces
    }
}

/// `%prec name`
fn precedence_of(name: &Piece) -> [Piece; 2] {
    [Piece::new(Kind::Precedence, "%prec".into(), name.span), name.clone()]
}
