//! What the grammars of `grammars/features/` use.
