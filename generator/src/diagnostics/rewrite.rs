//! Why a grammar has no parser, or has rules that play no part in it.

use super::{Diagnostic, Fix, shortened};
use crate::base::source::Span;

/// The most characters of a sentence or a tree that are shown.
const LONGEST_EXAMPLE: usize = 2000;

/// An alternative to point at.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Alternative<'g> {
    pub rule: &'g str,
    pub span: Span,
}

/// What comes of a rule that derives nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Consequence {
    /// A start rule derives nothing either.
    NoParser,
    /// The alternatives that use it are left out.
    Ignored,
}

/// A rule derives no sentence: an error if a start rule needs it, otherwise a warning.
///
/// `path` leads from the rule through the ones that it waits for.
pub(crate) fn no_sentence(path: &[&str], span: Span, consequence: Consequence) -> Diagnostic {
    let message = format!("`{}` derives no sentence", path[0]);
    let diagnostic = match consequence {
        Consequence::NoParser => Diagnostic::error("U401", message),
        Consequence::Ignored => Diagnostic::warning("U401", message)
            .note("neither it nor an alternative that uses it can ever match"),
    };
    match path {
        [_] => diagnostic.label(span, "it has no alternative").help("give it one, or remove it"),
        _ => diagnostic
            .label(span, format!("every alternative leads back: {}", path.join(" → ")))
            .help("add an alternative that does not recurse, to end the recursion"),
    }
}

/// No start rule leads to a rule (a warning).
pub(crate) fn unreachable(name: &str, span: Span) -> Diagnostic {
    Diagnostic::warning("U402", format!("`{name}` is unreachable"))
        .label(span, "no start rule leads here")
        .help("use it, make it a start rule, or remove it")
}

/// The two trees of a sentence, each on one line.
#[derive(Clone, Debug)]
pub(crate) struct Trees {
    pub trees: [String; 2],
    /// Whether parts that they share are left out.
    pub is_abridged: bool,
}

/// A sentence has two trees.
pub(crate) fn ambiguous(
    sentence: &str,
    Trees { trees, is_abridged }: &Trees,
    involved: &[Alternative],
    advice: Fix,
) -> Diagnostic {
    let message =
        format!("the grammar is ambiguous in {}: {} has two trees", rules_of(involved), input(sentence));
    let alike = trees[0].chars().zip(trees[1].chars()).take_while(|(one, other)| one == other).count();
    let mut shown = format!(
        "one tree:  {}\nthe other: {}",
        shortened(&trees[0], LONGEST_EXAMPLE),
        shortened(&trees[1], LONGEST_EXAMPLE)
    );
    if *is_abridged && alike < LONGEST_EXAMPLE {
        shown += &format!(
            "\n           {}^ they differ from here; `…` stands for what both have",
            " ".repeat(alike)
        );
    }
    point_at(Diagnostic::error("U403", message), involved, "the trees differ in this alternative")
        .note(shown)
        .fix(advice)
}

/// The parser cannot choose among alternatives, and no sentence with two trees was found.
pub(crate) fn undecidable(
    involved: &[Alternative],
    read: Option<&str>,
    token: Option<&str>,
    advice: Option<Fix>,
) -> Diagnostic {
    let message = format!("the parser cannot choose in {} when {}", rules_of(involved), coming(token));
    let mut diagnostic = point_at(Diagnostic::error("U404", message), involved, "one of the choices");
    match read {
        Some("") => diagnostic = diagnostic.note("the choice comes at the start of the input"),
        Some(read) => {
            diagnostic = diagnostic.note(format!("the choice comes after the input {}", input(read)))
        }
        None => {}
    }
    diagnostic.note("the parser would have to say here which alternative has ended, but that depends on input too far ahead, or is not settled at all").fix(advice.unwrap_or(Fix::advice(
        "make the alternatives share one rule for the part that they have in common, or add a token that tells them apart early",
    )))
}

/// Advice that is no edit, since the parser that it gives refuses the sentence `lost`.
pub(crate) fn lossy_advice(lost: &str, advice: &str) -> Fix {
    Fix::advice(format!(
        "make the alternatives share one rule for the part that they have in common, and tell them apart after it\n\
         declarations give a parser too, but one that refuses {}; if that is meant: {advice}",
        input(lost)
    ))
}

/// A sentence that the parser refuses, and the place in it at which a declaration chose.
#[derive(Clone, Copy)]
pub(crate) struct LostSentence<'a> {
    pub sentence: &'a str,
    pub read: &'a str,
    /// `None` for the end of the input.
    pub token: Option<&'a str>,
}

pub(crate) const LOST_SENTENCE: &str = "U409";

/// Greed or `%expect` makes the parser refuse a sentence of the grammar (a warning).
pub(crate) fn lost_sentence(
    declaration: &str,
    lost: LostSentence<'_>,
    span: Span,
    allowing: &str,
) -> Diagnostic {
    let next = coming(lost.token);
    let place =
        if lost.read.is_empty() { "at the start".into() } else { format!("after {}", input(lost.read)) };
    Diagnostic::warning(LOST_SENTENCE, format!("`{declaration}` makes the parser refuse {}", input(lost.sentence)))
        .label(span, "")
        .note(format!("the rules allow this sentence, but {place}, when {next}, the parser goes another way"))
        .help(format!("make the alternatives share one rule for the part that they have in common; or, if this is meant, declare {allowing}"))
}

/// Declarations have chosen a way round a cycle that reads nothing. `token` comes next, or else the end of the input.
pub(crate) fn endless_cycle(involved: &[Alternative], token: Option<&str>) -> Diagnostic {
    let message = format!("the parser would go round a cycle in {} for ever", rules_of(involved));
    point_at(
        Diagnostic::error("U410", message),
        involved,
        "this leads back to its own rule with nothing read",
    )
    .note(format!("when {}, the declarations choose the cycle each time", coming(token)))
    .help("remove the alternative that leads back, or keep the parts beside the recursion from being empty")
}

/// Rules can only be read together, and `strict_ll1` is set.
pub(crate) fn needs_joint_rules(
    rules: &[&str],
    span: Span,
    involved: &[Alternative],
    inputs: &[String],
) -> Diagnostic {
    let message = format!("the grammar has no LL(1) form: {} must be read together", list(rules));
    let mut diagnostic =
        point_at(Diagnostic::error("U405", message), involved, "this can nest without bound");
    if involved.is_empty() {
        diagnostic = diagnostic.label(span, "factoring this rule does not end");
    }
    if let [one, other] = inputs {
        diagnostic = diagnostic.note(format!(
            "these inputs begin alike, and stay alike for longer the deeper they nest, so no fixed lookahead tells them apart:\n{}\n{}",
            shortened(one, LONGEST_EXAMPLE),
            shortened(other, LONGEST_EXAMPLE)
        ));
    }
    diagnostic
        .help("merge the rules into one that takes both forms, and tell the forms apart in its actions; write a list left-recursively")
        .help("or turn `strict_ll1` (`--strict`) off, and they are read together for you")
}

/// Precedence or greed leaves no input for which an alternative is used (a warning).
pub(crate) fn never_used(alternative: Alternative) -> Diagnostic {
    Diagnostic::warning("U406", format!("this alternative of `{}` can never be used", alternative.rule))
        .label(alternative.span, "wherever it could match, precedence or greed picks something else")
        .help("remove it, or change the declarations that decide against it")
}

/// A greedy token is read where its declared precedence says otherwise (a warning).
pub(crate) fn greed_overrides(token: &str, alternative: Span, declaration: Span) -> Diagnostic {
    Diagnostic::warning("U407", format!("`%greedy {token}` overrides the declared precedence of `{token}`"))
        .label(alternative, format!("`{token}` is read before this ends, so they group to the right"))
        .label(declaration, "this says otherwise")
        .help(format!("remove `{token}` from `%greedy`, and precedence decides"))
}

/// Precedence could only be applied by splitting rules into levels, which may differ from yacc (a warning).
pub(crate) fn precedence_approximated(involved: &[Alternative]) -> Diagnostic {
    point_at(
        Diagnostic::warning("U408", "operators may not group as they do in yacc"),
        involved,
        "deciding as yacc does gives no parser that can be used",
    )
    .note("so each rule's operators were split into levels, which is exact only for plain operators")
    .help("give a precedence to every token that can follow these alternatives, and leave `strict_ll1` (`--strict`) off")
}

/// Precedence is of a kind that levels cannot say, and `strict_ll1` is set.
pub(crate) fn precedence_needs_joint_rules(rules: &[&str], span: Span) -> Diagnostic {
    Diagnostic::error(
        "U405",
        format!("the grammar has no LL(1) form: precedence needs joint rules for {}", list(rules)),
    )
    .label(span, "")
    .note("its precedence declarations settle more than a rule for each level can say")
    .help("keep each operator in the rule of its operands, or write the levels out as rules")
    .help("or turn `strict_ll1` (`--strict`) off, and they are read together for you")
}

fn point_at(diagnostic: Diagnostic, involved: &[Alternative], text: &str) -> Diagnostic {
    let labelled = involved.iter().enumerate();
    labelled.fold(diagnostic, |diagnostic, (position, at)| {
        diagnostic.label(at.span, if position == 0 { text } else { "and this" })
    })
}

fn rules_of(involved: &[Alternative]) -> String {
    let mut names = Vec::new();
    for alternative in involved {
        names.extend((!names.contains(&alternative.rule)).then_some(alternative.rule));
    }
    list(&names)
}

/// "`A`, `B` and `C`".
fn list(names: &[&str]) -> String {
    const MOST: usize = 8;
    let mut quoted: Vec<_> = names.iter().take(MOST).map(|name| format!("`{name}`")).collect();
    quoted.extend((names.len() > MOST).then(|| format!("{} more", names.len() - MOST)));
    match quoted.pop() {
        Some(last) if !quoted.is_empty() => format!("{} and {last}", quoted.join(", ")),
        last => last.unwrap_or_default(),
    }
}

fn coming(token: Option<&str>) -> String {
    token.map_or("the input could end".into(), |token| format!("`{token}` comes next"))
}

fn input(sentence: &str) -> String {
    if sentence.is_empty() {
        "the empty input".into()
    } else {
        format!("`{}`", shortened(sentence, LONGEST_EXAMPLE))
    }
}
