//! Mistakes in textbook notation.
