//! Sets and a predict table, with the names to show them by.

use crate::analysis::{Analysis, Clash};
use crate::base::TokenSet;
use crate::base::ids::{IdVec, RuleId, TokenId};
use crate::bnf::{Bnf, Role};
use crate::grammar::Grammar;
use crate::pipeline::Compiled;
use crate::tools::print::{Printer, end_last, listed, tokens_of};

pub(crate) struct Prediction<'g> {
    pub bnf: Bnf,
    pub analysis: Analysis,
    pub printer: Printer<'g>,
    /// The rules, in the order in which they are shown.
    pub rules: Vec<RuleId>,
}

impl<'g> Prediction<'g> {
    pub(crate) fn as_written(grammar: &'g Grammar) -> Self {
        let bnf = Bnf::as_written(grammar);
        Self::new(grammar, Analysis::of(&bnf), bnf)
    }

    pub(crate) fn rewritten(compiled: &'g Compiled) -> Self {
        Self::new(&compiled.grammar, compiled.analysis.clone(), compiled.rewritten.clone())
    }

    fn new(grammar: &'g Grammar, analysis: Analysis, bnf: Bnf) -> Self {
        let printer = Printer::new(grammar, &bnf);
        Self { rules: printer.order(&bnf), bnf, analysis, printer }
    }

    /// The rules whose sets are shown. FIRST and FOLLOW do not see through exits, so they say nothing of the
    /// parts of a joint rule.
    pub(crate) fn rules_with_sets(&self) -> impl Iterator<Item = RuleId> {
        self.rules.iter().copied().filter(|&rule| {
            let role = &self.bnf.rules[rule].role;
            role.is_whole() || *role == Role::Helper
        })
    }

    /// FIRST of `rule`, with `ε` if it can be empty.
    pub(crate) fn first<'a>(&'a self, rule: RuleId, name: impl Fn(TokenId) -> &'a str) -> Vec<&'a str> {
        let first = &self.analysis.first;
        first.tokens[rule].iter().map(name).chain(first.nullable[rule].then_some("ε")).collect()
    }

    pub(crate) fn follow<'a>(&'a self, rule: RuleId, name: impl Fn(TokenId) -> &'a str) -> Vec<&'a str> {
        end_last(self.analysis.follow.tokens[rule].iter()).into_iter().map(name).collect()
    }

    /// Every token that the rules hold, and `$`.
    pub(crate) fn columns(&self) -> Vec<TokenId> {
        end_last(tokens_of(&self.bnf).iter().chain([TokenId::END]))
    }

    /// The tokens that win their cells by greed. Nothing else leaves a clash in a finished rewrite.
    pub(crate) fn settled_by_greed(&self) -> TokenSet {
        Analysis::of(&self.bnf).table.clashes().into_iter().map(|clash| clash.token).collect()
    }

    pub(crate) fn cell(&self, rule: RuleId, token: TokenId) -> Vec<String> {
        self.analysis
            .table
            .cell(rule, token)
            .map(|position| self.printer.alternative(&self.bnf, rule, position))
            .collect()
    }

    /// For each rule, the tokens on which it has more than one alternative.
    pub(crate) fn clashing_tokens(&self) -> IdVec<RuleId, TokenSet> {
        let mut tokens = self.bnf.rules.map(|_| TokenSet::new());
        self.analysis.table.clashes().into_iter().for_each(|clash| tokens[clash.rule].insert(clash.token));
        tokens
    }

    /// Whether an exit, and no token, picks the rule's alternative.
    pub(crate) fn resumes(&self, rule: RuleId) -> bool {
        matches!(self.bnf.rules[rule].role, Role::Resume(_))
    }

    /// The kind of a clash, as books name it, and its cause.
    pub(crate) fn explain(&self, clash: &Clash) -> (&'static str, String) {
        let (rule, token) = (self.printer.rule(clash.rule), self.printer.token(clash.token));
        let begins = |&position: &usize| {
            let mut first = TokenSet::new();
            self.analysis.first.add_sequence(&self.bnf.rules[clash.rule].alternatives[position], &mut first);
            first.contains(clash.token)
        };
        let (beginning, empty): (Vec<usize>, Vec<usize>) =
            clash.alternatives.iter().copied().partition(begins);
        let named =
            |positions: &[usize]| {
                listed(positions.iter().map(|&position| {
                    format!("`{}`", self.printer.production(&self.bnf, clash.rule, position))
                }))
            };
        let can_begin = format!("{} can begin with `{token}`", named(&beginning));
        let can_vanish = format!("{} can be empty, and `{token}` can follow {rule}", named(&empty));
        match (beginning.is_empty(), empty.is_empty()) {
            (_, true) => ("FIRST/FIRST", can_begin),
            (true, _) => ("FIRST/FIRST", can_vanish),
            _ => ("FIRST/FOLLOW", format!("{can_begin}, while {can_vanish}")),
        }
    }
}
