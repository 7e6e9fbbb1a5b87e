//! The grammar's words as a constant.

use std::fmt::Debug;

use unleft_templates::messages::vocabulary::KindSet;

use super::lines::Lines;
use super::text::{slice, structure};
use crate::messages::vocabulary::Words;

/// `VOCABULARY`, which needs `NAMES` and the types of the template `messages::vocabulary`.
pub(super) fn constant(words: &Words<'_>) -> Lines {
    let openers = words.lexer.automata.openers;
    let opener_length =
        openers.map(|state| format!("Some(&|text| generated::TABLES.match_length({state}, text))"));
    let fields = words.with(|vocabulary| {
        let phrases =
            vocabulary.phrases.iter().map(|&(words, first)| format!("({words:?}, {})", kind_set(first)));
        vec![
            ("names", "NAMES".into()),
            ("aliases", listed(vocabulary.aliases)),
            ("phrases", slice(phrases)),
            ("operators", kind_set(vocabulary.operators).into()),
            ("infix_signs", kind_set(vocabulary.infix_signs).into()),
            ("keywords", listed(vocabulary.keywords)),
            ("quotes", format!("{:?}", vocabulary.quotes).into()),
            ("spellings", listed(vocabulary.spellings)),
            ("pairs", listed(vocabulary.pairs)),
            ("middles", listed(vocabulary.middles)),
            ("hints", listed(vocabulary.hints)),
            ("corrections", listed(vocabulary.corrections)),
            ("opener_length", opener_length.unwrap_or("None".into()).into()),
            ("layout", format!("{:?}", vocabulary.layout).into()),
        ]
    });
    structure("Vocabulary", fields).between("pub const VOCABULARY: Vocabulary = ", ";")
}

fn listed(items: &[impl Debug]) -> Lines {
    slice(items.iter().map(|item| format!("{item:?}")))
}

fn kind_set(KindSet(words): KindSet<'_>) -> String {
    format!("KindSet(&{words:?})")
}
