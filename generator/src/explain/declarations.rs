//! Finds the declarations that a grammar lacks, by trying them.

use super::losses::{self, Cause, Loss};
use crate::base::ids::{ProductionId, TokenId};
use crate::base::sorted::SortedSet;
use crate::base::source::Span;
use crate::diagnostics::Fix;
use crate::diagnostics::rewrite::lossy_advice;
use crate::grammar::{
    Associativity, Grammar, Level, LevelLine, Occurrence, Origin, OwnLevel, Settling, Symbol,
};
use crate::precedence::Attempt;
use crate::rewrite::survey::{Survey, Unsettled};
use crate::{Limits, Source, precedence};

/// The productions that all trials together may rewrite.
const MOST_TRIED: usize = 6000;
const MOST_TRIALS: usize = 16;
/// A grammar that is too large for this many trials gets none, since a refusal would take several times as
/// long as a parser.
const FEWEST_TRIALS: usize = 3;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Declarations {
    /// Productions that get a level below all others, so that whatever can be read is.
    loosest: Vec<ProductionId>,
    /// Levels above all others, loosest first.
    tighter: Vec<NewLevel>,
    greedy: Vec<TokenId>,
    /// A sentence of the grammar that the parser would then refuse.
    lost: Option<Vec<TokenId>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum NewLevel {
    Token(TokenId),
    /// A named level, for a production that has no terminal to take one from.
    Named(ProductionId),
}

/// Declarations with which `written` has a parser, and under which all that it declares still holds.
pub(crate) fn missing(
    written: &Grammar,
    survey: &Survey,
    has_greedy: bool,
    limits: &Limits,
) -> Option<Declarations> {
    let mut trials = 0..Some(MOST_TRIED / written.productions.len())
        .filter(|&trials| trials >= FEWEST_TRIALS)?
        .min(MOST_TRIALS);
    let (mut found, mut grammar, mut survey) = (Declarations::default(), written.clone(), survey.clone());
    let mut attempt = loop {
        trials.next()?;
        if !survey.is_complete {
            survey = precedence::survey(&grammar, limits);
        }
        let known = found.clone();
        found.add_for(&grammar, &survey, has_greedy);
        if found == known {
            return None;
        }
        grammar = found.applied_to(written);
        match try_out(&grammar, limits)? {
            Ok(attempt) => break attempt,
            Err(left) => survey = left,
        }
    };
    // A choice that yacc cannot make may be one that factoring can.
    for token in found.greedy.clone().into_iter().zip(trials).map(|(token, _)| token) {
        let mut fewer = found.clone();
        fewer.greedy.retain(|&other| other != token);
        if let Some(Ok(with_fewer)) = try_out(&fewer.applied_to(written), limits) {
            (found, attempt) = (fewer, with_fewer);
        }
    }
    let exact = precedence::without_levels(&found.applied_to(written), &attempt, limits);
    let lost = losses::search(&attempt, exact.as_ref(), |loss| found.causes(loss, written));
    Some(Declarations { lost: lost.into_iter().next().map(|loss| loss.sentence), ..found })
}

/// The rewrite that has a parser, or else what is still unsettled. `None` if the parser goes against a declaration.
fn try_out(grammar: &Grammar, limits: &Limits) -> Option<Result<Attempt, Survey>> {
    let attempt = precedence::apply(grammar, limits).ok()?;
    match attempt.result {
        Ok(_) => (!attempt.is_approximate
            && super::endless_parser(&attempt).is_none()
            && super::doubts::overridden(grammar, &attempt, limits).is_empty())
        .then_some(Ok(attempt)),
        Err(_) => Some(Err(attempt.survey)),
    }
}

impl Declarations {
    /// Whether a loss comes from these declarations, and not from those that are `written`.
    fn causes(&self, loss: &Loss, written: &Grammar) -> bool {
        match loss.cause {
            Cause::Greed => self.greedy.contains(&loss.token()),
            Cause::Expect => false,
            Cause::Precedence(Some(ending)) => {
                written.outcome(&written.productions[ending], loss.token()).is_none()
            }
            Cause::Precedence(None) => {
                written.terminals[loss.token()].level.is_none() && !self.tighter.is_empty()
            }
        }
    }

    /// Adds declarations for the unsettled choices. Operators get their levels first, since that removes many
    /// of the other choices.
    fn add_for(&mut self, grammar: &Grammar, survey: &Survey, has_greedy: bool) {
        let choices = || survey.unsettled.iter().filter(|choice| !choice.is_held);
        let mut levels = SortedSet::new();
        for Unsettled { token, endings, .. } in
            choices().filter(|choice| is_between_operators(grammar, choice))
        {
            if let Some(token) = token.filter(|&token| grammar.terminals[token].level.is_none()) {
                levels.insert(NewLevel::Token(token));
            }
            for &ending in
                endings.iter().filter(|&&ending| grammar.level_of(&grammar.productions[ending]).is_none())
            {
                let production = &grammar.productions[ending];
                let own = grammar
                    .ranking_terminal(production)
                    .filter(|_| production.level == OwnLevel::FromTerminals);
                levels.insert(own.map_or(NewLevel::Named(ending), NewLevel::Token));
            }
        }
        levels.iter().for_each(|&level| push_new(&mut self.tighter, level));
        for Unsettled { token, endings, can_read, .. } in choices().filter(|_| levels.is_empty()) {
            let Some(token) = token.filter(|token| token.is_written()) else { continue };
            let has_level = grammar.terminals[token].level.is_some();
            if has_greedy && !(has_level && *can_read) {
                push_new(&mut self.greedy, token);
            } else if *can_read {
                let lacking = endings
                    .iter()
                    .filter(|&&ending| grammar.level_of(&grammar.productions[ending]).is_none());
                lacking.for_each(|&ending| push_new(&mut self.loosest, ending));
                if !has_level {
                    push_new(&mut self.tighter, NewLevel::Token(token));
                }
            }
        }
    }

    /// The productions whose level the new ones would change, and the terminals that they have it from.
    fn pinned(&self, written: &Grammar) -> Vec<(ProductionId, TokenId)> {
        let pinned = written.productions.entries().filter_map(|(id, production)| {
            let ranking = written.ranking_terminal(production).filter(|_| production.level == OwnLevel::FromTerminals)?;
            let mut later = production.symbols.iter().rev().take_while(|at| at.symbol != Symbol::Token(ranking));
            let is_taken_over = later.any(|at| matches!(at.symbol, Symbol::Token(token) if self.tighter.contains(&NewLevel::Token(token))));
            is_taken_over.then_some((id, ranking))
        });
        pinned.collect()
    }

    fn applied_to(&self, written: &Grammar) -> Grammar {
        let mut grammar = written.clone();
        let line = |associativity| LevelLine { associativity, name: None, span: Span::default() };
        for (production, token) in self.pinned(written) {
            grammar.productions[production].level = OwnLevel::Declared(written.terminals[token].level);
        }
        for &new in &self.tighter {
            let level =
                Some(Level { rank: grammar.precedence.lines.len(), associativity: Associativity::Left });
            grammar.precedence.lines.push(line(Associativity::Left));
            match new {
                NewLevel::Token(token) => grammar.terminals[token].level = level,
                NewLevel::Named(production) => {
                    grammar.productions[production].level = OwnLevel::Declared(level)
                }
            }
        }
        if !self.loosest.is_empty() {
            grammar.precedence.lines.insert(0, line(Associativity::Unspecified));
            let declared =
                grammar.productions.iter_mut().filter_map(|production| match &mut production.level {
                    OwnLevel::Declared(level) => level.as_mut(),
                    OwnLevel::FromTerminals => None,
                });
            declared
                .chain(grammar.terminals.iter_mut().filter_map(|terminal| terminal.level.as_mut()))
                .for_each(|level| level.rank += 1);
            let loosest =
                OwnLevel::Declared(Some(Level { rank: 0, associativity: Associativity::Unspecified }));
            self.loosest.iter().for_each(|&production| grammar.productions[production].level = loosest);
        }
        for at in grammar.productions.iter_mut().flat_map(|production| &mut production.symbols) {
            at.greedy |= matches!(at.symbol, Symbol::Token(token) if self.greedy.contains(&token));
        }
        grammar
    }

    /// The declarations as advice: in words, and as edits of `source` unless they lose a sentence.
    pub(crate) fn fix(&self, written: &Grammar, source: &Source) -> Fix {
        let spelling = |token: TokenId| source.slice(written.terminals[token].span);
        let mut names =
            (1..).map(|number| format!("LEVEL{number}")).filter(|name| !source.joined().contains(name));
        let mut endings = Vec::from_iter(
            self.pinned(written).into_iter().map(|(id, token)| (id, spelling(token).to_owned())),
        );
        let mut named = |productions: &[ProductionId]| {
            let name = names.next().unwrap_or_default();
            endings.extend(productions.iter().map(|&production| (production, name.clone())));
            name
        };
        let loosest = Vec::from_iter(
            (!self.loosest.is_empty()).then(|| format!("%precedence {}", named(&self.loosest))),
        );
        let mut tighter = Vec::new();
        for &new in &self.tighter {
            let names = match new {
                NewLevel::Token(token) => vec![spelling(token).into()],
                NewLevel::Named(production) => operators_to_rank(written, production, source)
                    .unwrap_or_else(|| vec![named(&[production])]),
            };
            names.iter().for_each(|name| push_new(&mut tighter, format!("%left {name}")));
        }
        let greedy = Vec::from_iter(self.greedy.iter().map(|&token| spelling(token)));

        let quoted = |lines: &[String]| format!("`{}`", lines.join("`, `"));
        let (mut parts, mut fix, lines) = (Vec::new(), Fix::advice(""), &written.precedence.lines);
        if !loosest.is_empty() {
            parts.push(format!("declare {} before any other level", quoted(&loosest)));
        }
        if !tighter.is_empty() {
            let place =
                if lines.is_empty() { "the loosest first" } else { "in order among those that you have" };
            parts.push(format!(
                "declare each operator's precedence, a line for each level and {place}: {} (or `%right`, `%nonassoc`)",
                quoted(&tighter)
            ));
        }
        for (production, name) in endings {
            let span = written.productions[production].span;
            let file = source.file_at(span.start);
            let of_file =
                if file == 0 { String::new() } else { format!(" of {}", source.file(file).source.name()) };
            parts.push(format!(
                "end the alternative at line {}{of_file} with `%prec {name}`",
                source.position(span.start).line
            ));
            fix = fix.inserting(span.end, format!(" %prec {name}"));
        }
        let mut first_lines = loosest;
        if !greedy.is_empty() {
            let (tokens, them) = (greedy.join("` and `"), if greedy.len() == 1 { "it" } else { "them" });
            first_lines.push(format!("%greedy {}", greedy.join(" ")));
            parts.push(format!(
                "to read `{tokens}` rather than stop before {them}, declare `%greedy {}`",
                greedy.join(" ")
            ));
        }
        match lines.last() {
            Some(last) if !tighter.is_empty() => {
                fix = fix.inserting(last.span.end, format!("\n{}", tighter.join("\n")))
            }
            _ => first_lines.extend(tighter),
        }
        if !first_lines.is_empty() {
            fix = fix.inserting(
                lines.first().map_or(written.precedence.place, |first| first.span.start),
                first_lines.join("\n") + "\n",
            );
        }
        match &self.lost {
            Some(lost) => lossy_advice(&super::sentence(written, lost), &parts.join("; ")),
            None => Fix { text: parts.join("; "), ..fix },
        }
    }
}

/// What to give a level to, so that a production gets its own from a choice of operators.
fn operators_to_rank(grammar: &Grammar, production: ProductionId, source: &Source) -> Option<Vec<String>> {
    let Settling::Directives { ranks_choices: true, .. } = grammar.phrasebook.settling else { return None };
    let [.., operator, _] = grammar.productions[production].symbols[..] else { return None };
    let Symbol::Rule(rule) = operator.symbol else { return None };
    let terminals = grammar.productions_of(rule).map(|(_, each)| match each.symbols[..] {
        [Occurrence { symbol: Symbol::Token(token), .. }] => Some(&grammar.terminals[token]),
        _ => None,
    });
    let unranked =
        terminals.collect::<Option<Vec<_>>>()?.into_iter().filter(|terminal| terminal.level.is_none());
    let is_prefix_rule =
        grammar.productions[production].symbols.len() == 2 && grammar.rules[rule].origin == Origin::Written;
    let spans =
        if is_prefix_rule { vec![operator.span] } else { unranked.map(|terminal| terminal.span).collect() };
    Some(spans.into_iter().map(|span| source.slice(span).into()).collect())
}

/// Whether a choice is between two operators that share an operand.
fn is_between_operators(grammar: &Grammar, choice: &Unsettled) -> bool {
    let has_last_operand = |&ending: &ProductionId| matches!(grammar.productions[ending].symbols[..], [_, .., last] if matches!(last.symbol, Symbol::Rule(_)));
    choice.follows_operand && choice.endings.iter().all(has_last_operand)
}

fn push_new<T: PartialEq>(list: &mut Vec<T>, item: T) {
    if !list.contains(&item) {
        list.push(item);
    }
}
