//! Gives a rule, a token or a macro's parameter another name.

use super::edited;
use crate::notation::editing::{Class, Mark, Markup};
use crate::notation::editor::mark_up;
use crate::{Edit, Options, Source};

/// The name at `offset`, or else why that cannot be changed.
pub(crate) fn subject(markup: &Markup, offset: usize) -> Result<&Mark, String> {
    let name = markup.name_at(offset).filter(|name| !matches!(name.class, Class::Literal | Class::Pattern));
    let name = name.ok_or("there is no name here")?;
    let text = name.name.as_deref().unwrap_or_default();
    if markup.mentions(name).all(|mention| mention.defines.is_none()) {
        Err(format!("nothing defines `{text}`, so its spelling may be what it matches"))
    } else if markup.named_in_code.contains(text) {
        Err(format!("an action refers to `${text}`, and actions are not changed"))
    } else {
        Ok(name)
    }
}

/// The changes, in order. The text is marked up again with them, since only its notation knows what a name may be.
pub(crate) fn edits(
    source: &Source,
    options: &Options,
    markup: &Markup,
    offset: usize,
    new: &str,
) -> Result<Vec<Edit>, String> {
    let old = subject(markup, offset)?;
    let new = new.trim();
    let new = new.strip_prefix(['<', '⟨']).and_then(|inner| inner.strip_suffix(['>', '⟩'])).unwrap_or(new);
    let edit = |mention: &Mark| {
        let text = match source.slice(mention.span).chars().next() {
            Some('<') => format!("<{new}>"),
            Some('⟨') => format!("⟨{new}⟩"),
            _ => new.into(),
        };
        Edit { span: mention.span, text }
    };
    let edits = Vec::from_iter(markup.mentions(old).map(edit));
    let after = mark_up(&edited(source, &edits, options), options).marks;
    let is_old = |mark: &Mark| (mark.class, &mark.name) == (old.class, &old.name);
    let renamed = markup.marks.iter().position(is_old).and_then(|nth| after.get(nth)?.name.as_ref());
    let is_word = |mark: &Mark| !matches!(mark.class, Class::Literal | Class::Pattern);
    let is_in_reach = |mark: &Mark| !matches!((mark.class, old.class), (Class::Parameter(one), Class::Parameter(other)) if one != other);
    let is_rival = |mark: &Mark| {
        renamed.is_some()
            && mark.name.as_ref() == renamed
            && is_word(mark)
            && is_in_reach(mark)
            && !is_old(mark)
    };
    let is_kept = |(before, after): (&Mark, &Mark)| {
        std::mem::discriminant(&before.class) == std::mem::discriminant(&after.class)
            && after.name.as_ref() == if is_old(before) { renamed } else { before.name.as_ref() }
    };
    if markup.marks.iter().any(is_rival) || markup.named_in_code.contains(new) {
        Err(format!("`{new}` is in use"))
    } else if markup.keywords.iter().any(|keyword| keyword == new)
        || after.len() != markup.marks.len()
        || !markup.marks.iter().zip(&after).all(is_kept)
    {
        Err(format!("`{new}` cannot be a name here"))
    } else {
        Ok(edits)
    }
}
