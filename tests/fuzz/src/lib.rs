//! What the fuzz targets that read grammars share.

use unleft::{Options, Source};

/// Limits low enough that a slow input is a fault, and not merely a large grammar.
pub fn options() -> Options {
    let mut options = Options::default();
    options.limits.productions = 500;
    options.limits.rewrite_size = 20_000;
    options.limits.lexer_states = 500;
    options
}

/// Any file gives a module or an error, and each diagnostic can be shown.
pub fn generate(source: &Source) {
    let diagnostics = match unleft::generate(source, &options()) {
        Ok(generated) => {
            assert!(!generated.warnings.has_errors());
            generated.warnings
        }
        Err(diagnostics) => {
            assert!(diagnostics.has_errors(), "a refusal gives no reason");
            diagnostics
        }
    };
    for diagnostic in diagnostics.iter() {
        assert!(diagnostic.render(source).contains(diagnostic.code()));
    }
}
