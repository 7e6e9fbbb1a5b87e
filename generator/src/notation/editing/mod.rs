//! What an editor needs of a notation: the meaning of each piece of a text, and the text formatted.
//!
//! A notation gives the first as `markup`, from which come highlighting, navigation and renaming:
//!
//! ```text
//! Sum → Sum "+" num      ⇒      rule Sum (defined here), sign, rule Sum, literal, token num
//! ```
//!
//! For the second it tells a `page` what goes between the pieces, and the page works out the edits.

mod markup;
mod page;

pub(crate) use markup::{Class, Mark, Markup};
pub(crate) use page::{Gap, Page};
