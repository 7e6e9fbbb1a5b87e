//! A record of the actions that a parser ran.

use std::cell::RefCell;
use std::fmt::{self, Debug};

/// Each action with its arguments, in order. An action's value is its [`Entry`], so two equal logs
/// also mean two equal trees.
#[derive(Default)]
pub struct Log(RefCell<Vec<String>>);

/// The place of an action in a [`Log`].
#[derive(Clone, Copy)]
pub struct Entry(usize);

impl Debug for Entry {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "#{}", self.0)
    }
}

impl Log {
    /// Records `action(arguments)`.
    pub fn record(&self, action: &str, arguments: &[&dyn Debug]) -> Entry {
        let arguments: Vec<_> = arguments.iter().map(|argument| format!("{argument:?}")).collect();
        let mut entries = self.0.borrow_mut();
        entries.push(format!("{action}({})", arguments.join(", ")));
        Entry(entries.len() - 1)
    }

    /// Records an action that has a value of its own, and passes the value on.
    pub fn value<T: Debug>(&self, action: &str, value: T) -> T {
        self.record(action, &[&value]);
        value
    }

    pub fn into_entries(self) -> Vec<String> {
        self.0.into_inner()
    }
}

/// [`Log::record`], in a form that takes `<>`.
#[macro_export]
macro_rules! record {
    ($log:expr, $action:literal $(, $argument:expr)* $(,)?) => {
        $log.record($action, &[$(&$argument),*])
    };
}
