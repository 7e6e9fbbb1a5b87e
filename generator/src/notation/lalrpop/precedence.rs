//! Makes a rule of each precedence level. The loosest keeps the rule's name.
//!
//! ```text
//! E = { #[precedence(level="0")] N,                          E0 = N;
//!       #[precedence(level="1")] #[assoc(side="left")]  →    E  = { E "+" E0, E0 };
//!       E "+" E };
//! ```

use std::collections::HashSet;

use super::Context;
use super::syntax::{Alternative, Attribute, File, Item, Name, Rule, Symbol, SymbolKind};
use crate::base::sorted::SortedMap;
use crate::base::source::Span;
use crate::diagnostics::lalrpop as mistake;

/// Which uses of the rule within an alternative stay on its level. The others go one tighter.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Left,
    Right,
    None,
    All,
}

type Levels = SortedMap<u32, Vec<(Alternative, Side)>>;

/// `None` if a limit was passed.
pub(crate) fn split_levels(file: &mut File, context: &mut Context) -> Option<()> {
    let names = file.rules.iter().flat_map(|rule| rule.parameters.iter().chain([&rule.name]));
    let terminals = file.declared_terminals().map(|terminal| terminal.name.unquoted().to_owned());
    let mut taken: HashSet<String> = names.map(|name| name.text.clone()).chain(terminals).collect();
    for mut rule in std::mem::take(&mut file.rules) {
        let body_start = rule.alternatives.first().map_or(rule.name.span.end, |first| first.span.start);
        let head_start = rule.attributes.first().map_or(rule.name.span, |first| first.span).start;
        match take_levels(&mut rule, context) {
            Some(levels) => {
                // Each level has a copy of the rule's attributes, parameters and type.
                context.make(levels.len().saturating_mul(body_start - head_start), rule.name.span)?;
                file.rules.extend(level_rules(&rule, levels, &mut taken).into_iter().rev());
            }
            None => file.rules.push(rule),
        }
    }
    Some(())
}

/// Takes the rule's alternatives, if they have levels. One without attributes goes with the one
/// before it.
fn take_levels(rule: &mut Rule, context: &mut Context) -> Option<Levels> {
    let attribute = |alternative: &Alternative, name| Attribute::find(&alternative.attributes, name).cloned();
    let first_marked = (rule.alternatives.iter()).find_map(|alternative| {
        attribute(alternative, "precedence").or_else(|| attribute(alternative, "assoc"))
    })?;
    if attribute(&rule.alternatives[0], "precedence").is_none() {
        context.report(mistake::missing_precedence(rule.alternatives[0].span, first_marked.span));
        return None;
    }
    let (mut levels, mut level, mut side) = (Levels::new(), 0, Side::All);
    let mut first_sides: SortedMap<u32, Span> = SortedMap::new();
    let mut is_well_formed = true;
    // Each associativity, and whether some alternative under it has an operand.
    let mut sides: Vec<(Span, bool)> = Vec::new();
    for mut alternative in std::mem::take(&mut rule.alternatives) {
        let mut malformed = |attribute: &Attribute, form| {
            is_well_formed = false;
            context.report(mistake::malformed_attribute(&attribute.name, attribute.span, form));
        };
        if let Some(precedence) = attribute(&alternative, "precedence") {
            match argument(&precedence, "level").and_then(|digits| digits.parse().ok()) {
                Some(number) => (level, side) = (number, Side::All),
                None => malformed(&precedence, r#"`#[precedence(level="1")]`, where level 0 binds tightest"#),
            }
        }
        if let Some(assoc) = attribute(&alternative, "assoc") {
            match argument(&assoc, "side") {
                Some("left") => side = Side::Left,
                Some("right") => side = Side::Right,
                Some("none") => side = Side::None,
                Some("all") => side = Side::All,
                _ => malformed(&assoc, r#"`#[assoc(side="left")]`, or with `right`, `none` or `all`"#),
            }
            if side != Side::All {
                first_sides.get_or_insert_with(level, || assoc.span);
                sides.push((assoc.span, false));
            }
        }
        if let Some((_, acts)) = sides.last_mut().filter(|_| side != Side::All) {
            visit_own_uses(&mut alternative, rule, |_| *acts = true);
        }
        levels.get_or_insert_with(level, Vec::new).push((alternative, side));
    }
    if let Some(&span) = levels.keys().next().and_then(|tightest| first_sides.get(tightest))
        && is_well_formed
    {
        context.report(mistake::assoc_on_tightest_level(span));
    } else {
        let idle = sides.into_iter().filter(|&(_, acts)| !acts);
        idle.for_each(|(span, _)| context.report(mistake::assoc_without_operands(&rule.name.text, span)));
    }
    Some(levels)
}

fn argument<'a>(attribute: &'a Attribute, name: &str) -> Option<&'a str> {
    match &attribute.arguments[..] {
        [only] if only.name == name => only.value.as_deref(),
        _ => None,
    }
}

/// A rule for each level, tightest first.
fn level_rules(rule: &Rule, levels: Levels, taken: &mut HashSet<String>) -> Vec<Rule> {
    let count = levels.len();
    let mut rules: Vec<Rule> = Vec::new();
    for (level, alternatives) in levels {
        let mut made = rule.clone();
        if rules.len() + 1 < count {
            made.name.text += &level.to_string();
            while !taken.insert(made.name.text.clone()) {
                made.name.text.push('_');
            }
            made.visibility = None;
            made.level_of = Some(rule.name.text.clone());
        }
        let tighter = rules.last().map(|tighter| &tighter.name);
        for (mut alternative, side) in alternatives {
            let mut uses = 0;
            visit_own_uses(&mut alternative, rule, |_| uses += 1);
            let mut index = 0;
            visit_own_uses(&mut alternative, rule, |name| {
                index += 1;
                let stays = side == Side::All
                    || (side, index) == (Side::Left, 1)
                    || (side, index) == (Side::Right, uses);
                name.text = tighter.filter(|_| !stays).unwrap_or(&made.name).text.clone();
            });
            made.alternatives.push(alternative);
        }
        if let Some(tighter) = tighter {
            let arguments = rule.parameters.iter().map(|parameter| use_of(parameter, Vec::new())).collect();
            let items = vec![use_of(tighter, arguments)];
            made.alternatives.push(Alternative {
                items,
                span: rule.name.span,
                is_link: true,
                ..Alternative::default()
            });
        }
        rules.push(made);
    }
    rules
}

fn use_of(name: &Name, arguments: Vec<Item>) -> Item {
    Item::plain(Symbol { kind: SymbolKind::Name(name.clone(), arguments), span: name.span })
}

/// Visits each use of `rule` in `alternative`. A macro's use counts if it hands on the parameters as they
/// are.
fn visit_own_uses(alternative: &mut Alternative, rule: &Rule, mut visitor: impl FnMut(&mut Name)) {
    let is_handed_on = |(argument, parameter): (&Item, &Name)| matches!(&argument.symbol.kind, SymbolKind::Name(name, _) if name.text == parameter.text);
    for item in &mut alternative.items {
        item.symbol.visit(&mut |symbol| {
            if let SymbolKind::Name(name, arguments) = &mut symbol.kind
                && name.text == rule.name.text
                && arguments.len() == rule.parameters.len()
                && arguments.iter().zip(&rule.parameters).all(is_handed_on)
            {
                visitor(name);
            }
        });
    }
}
