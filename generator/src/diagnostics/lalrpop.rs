//! Mistakes in LALRPOP's notation.
