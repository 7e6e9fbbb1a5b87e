//! Gives precedence a hold on EBNF.
//!
//! A level belongs to a whole alternative. So one that has a choice of operators, in a group, an option
//! or a rule of their own, becomes an alternative for each.
//!
//! ```text
//! e = e ( "+" | "*" ) e .      ⇒      e = e "+" e | e "*" e .
//! ```
//!
//! A rule's name can have a level too, so that a published grammar needs no `%prec` written into it.

use std::collections::{HashMap, HashSet};

use super::outline::Head;
use super::symbols::{Kind, Piece};
use super::syntax::{Alternative, Definitions, File, Making};
use crate::diagnostics::general::{Limit, limit_passed};
use crate::{Diagnostic, Limits};

pub fn multiply_out(file: &mut File, limits: &Limits) -> Result<(), Diagnostic> {
    let has_prec =
        file.alternatives.iter().flat_map(|each| &each.pieces).any(|piece| piece.kind == Kind::Precedence);
    if file.levels.is_empty() && !has_prec {
        return Ok(());
    }
    lend_levels(file);
    let definitions = file.definitions();
    let ranked = file.levels.iter().flat_map(|line| &line.names).map(key).collect();
    let mut expander =
        Expander { definitions: &definitions, ranked, decisive: HashMap::new(), operators: Vec::new() };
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
                None => done.push(Alternative { pieces: expander.with_level(head, pieces), ..*written }),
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

/// Bare and quoted terminals are alike here.
fn key(piece: &Piece) -> (bool, &str) {
    (piece.kind == Kind::Rule, &piece.text)
}

/// The terminals of a rule that is no more than a choice of them.
fn operators_of<'f>(definitions: &Definitions<'f>, rule: &str) -> Option<Vec<&'f Piece>> {
    let each = definitions.get(rule)?.alternatives.iter().map(|pieces| match pieces {
        [only] if matches!(only.kind, Kind::Bare | Kind::Quoted) => Some(only),
        _ => None,
    });
    each.collect()
}

/// `%left addop` ranks those terminals of that rule which have no level of their own.
fn lend_levels(file: &mut File) {
    let definitions = file.definitions();
    let mut ranked: HashSet<_> = file.levels.iter().flat_map(|line| &line.names).map(key).collect();
    let mut lent = Vec::new();
    for (rank, line) in file.levels.iter().enumerate() {
        for name in line.names.iter().filter(|name| name.kind == Kind::Rule) {
            let operators = operators_of(&definitions, &name.text).unwrap_or_default();
            lent.extend(
                operators
                    .into_iter()
                    .filter(|operator| ranked.insert(key(operator)))
                    .map(|operator| (rank, operator.clone())),
            );
        }
    }
    lent.into_iter().for_each(|(rank, operator)| file.levels[rank].names.push(operator));
}

struct Expander<'f> {
    definitions: &'f Definitions<'f>,
    ranked: HashSet<(bool, &'f str)>,
    /// Whether each group or option has a say in the level of what it stands in.
    decisive: HashMap<&'f str, bool>,
    /// The name of each rule for one operator, the written rule that it shows as, and that operator.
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
                Some((
                    at,
                    Vec::from_iter(operators.into_iter().map(|operator| self.one_operator(piece, operator))),
                ))
            })?;
        let with = |mut inner: Vec<Piece>| {
            inner.iter_mut().for_each(|piece| piece.label = piece.label.take().or(pieces[at].label.clone()));
            [&pieces[..at], &inner, &pieces[at + 1..]].concat()
        };
        Some(choices.into_iter().map(with).collect())
    }

    /// Those of a written rule that has no level itself, if any of them has one.
    fn ranked_operators(&self, rule: &Piece) -> Option<Vec<&'f Piece>> {
        let operators =
            operators_of(self.definitions, &rule.text).filter(|_| !self.ranked.contains(&key(rule)))?;
        operators.iter().any(|operator| self.ranked.contains(&key(operator))).then_some(operators)
    }

    /// It recurses as deeply as groups nest.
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

    /// A rule for just this operator, so that the tree still has the node of the written one.
    fn one_operator(&mut self, rule: &Piece, operator: &Piece) -> Vec<Piece> {
        let name = format!("{} {:?}", rule.text, operator.text);
        self.operators.push((name.clone(), rule.text.clone(), operator.clone()));
        let mut pieces = vec![Piece { text: name, ..rule.clone() }];
        if self.ranked.contains(&key(operator)) {
            pieces.extend(precedence_of(operator));
        }
        pieces
    }

    /// Whether it is a terminal, or a rule of nothing but terminals, that has a level.
    fn lends_level(&self, piece: &Piece) -> bool {
        self.ranked.contains(&key(piece))
            && (piece.kind != Kind::Rule || operators_of(self.definitions, &piece.text).is_some())
    }

    /// Unless it names a level, it has that of its own rule, or of a rule of operators after its last ranked terminal.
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
