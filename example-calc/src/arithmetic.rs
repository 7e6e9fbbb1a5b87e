//! Arithmetic that says where it went wrong.

use std::fmt;

/// A sum that is well formed, but has no value in `i64`.
#[derive(Debug)]
pub struct Fault {
    message: &'static str,
    /// The byte offset of the operator or number at fault.
    pub at: usize,
}

impl fmt::Display for Fault {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.message)
    }
}

pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

impl Operator {
    pub fn apply(self, left: i64, right: i64, at: usize) -> Result<i64, Fault> {
        let result = match self {
            Self::Add => left.checked_add(right),
            Self::Subtract => left.checked_sub(right),
            Self::Multiply => left.checked_mul(right),
            Self::Divide if right == 0 => return Err(Fault { message: "division by zero", at }),
            Self::Divide => left.checked_div(right),
        };
        result.ok_or(Fault { message: "overflow: the result does not fit in 64 bits", at })
    }
}

pub fn negate(value: i64, at: usize) -> Result<i64, Fault> {
    Operator::Subtract.apply(0, value, at)
}

pub fn number(digits: &str, at: usize) -> Result<i64, Fault> {
    digits.parse().map_err(|_| Fault { message: "overflow: the number does not fit in 64 bits", at })
}
