//! Helpers for generated lexers.
