//! Any text, through a generated parser with actions, joint rules and `!`.

#![no_main]

lalrpop_util::lalrpop_mod!(recovering_program);

use recovering_program::unleft::{LimitedError, explain};

libfuzzer_sys::fuzz_target!(|input: &str| {
    let (parser, mut errors) = (recovering_program::ProgramParser::new(), Vec::new());
    let result = parser.parse(&mut errors, input);
    assert!(errors.iter().all(|&(start, end)| input.is_char_boundary(start) && input.is_char_boundary(end)));
    match &result {
        Ok(tokens) => assert!(*tokens <= input.len() as u64),
        Err(error) => assert!(explain(error, input).contains('^')),
    }
    let recovered = parser.parse_recovering(&mut Vec::new(), input);
    assert_eq!(recovered.errors.is_empty(), result.is_ok() && errors.is_empty());
    assert_eq!(recovered.value.is_some(), recovered.errors.iter().all(|mistake| mistake.repair.is_some()));
    assert!(recovered.errors.iter().take(3).all(|mistake| mistake.explain(input).contains('^')));
    match parser.parse_with_depth_limit(6, &mut Vec::new(), input) {
        Err(LimitedError::TooDeep { location }) => assert!(input.is_char_boundary(location)),
        limited => assert_eq!(limited, result.map_err(LimitedError::Parse)),
    }
});
