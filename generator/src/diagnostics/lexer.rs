//! Mistakes in token patterns.
