//! The tree that a parser without actions returns.
//!
//! The [`parser`] has the [`builder`] append to one vector of [`records`], in postorder. A node's record says
//! where its subtree begins:
//!
//! ```text
//! (E (E "1") "+" "2")      ⇒      0: "1"    1: E from 0    2: "+"    3: "2"    4: E from 0
//! ```
//!
//! [`nodes`] has the `Tree` and `Node` that users see. [`navigation`] (by way of [`ancestry`]), [`positions`] and
//! [`pieces`] add methods to them, and the typed views find their children through [`accessors`]. An [`owned`] tree has a
//! copy of its input.

pub mod accessors;
pub mod ancestry;
pub mod builder;
pub mod navigation;
pub mod nodes;
pub mod owned;
pub mod parser;
pub mod pieces;
pub mod positions;
pub mod records;
