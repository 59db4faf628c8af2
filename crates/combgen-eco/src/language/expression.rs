//! Integer expressions. They are kept in postfix form, so that no length of one recurses.

use alloc::string::String;
use alloc::vec::Vec;

use combgen_core::Error;
use smallvec::SmallVec;

use super::tokens::{Place, Tokens};

/// The deepest nesting of parentheses and signs.
const MAX_NESTING: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Operation {
    Number(i64),
    /// A parameter, or after those a name that the label binds.
    Variable(usize),
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Min,
    Max,
}

/// The operators of each precedence, the loosest first.
const OPERATORS: [&[(&str, Operation)]; 2] = [
    &[("+", Operation::Add), ("-", Operation::Subtract)],
    &[
        ("*", Operation::Multiply),
        ("/", Operation::Divide),
        ("%", Operation::Remainder),
    ],
];

/// Why a value cannot be had.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fault(pub(super) Place, pub(super) &'static str);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Expression {
    operations: Vec<Operation>,
    pub(super) place: Place,
}

struct Reader<'a, 'b> {
    tokens: &'a mut Tokens<'b>,
    names: &'a [String],
    operations: Vec<Operation>,
}

impl Reader<'_, '_> {
    fn chain(&mut self, precedence: usize, nesting: usize) -> Result<(), Error> {
        let Some(operators) = OPERATORS.get(precedence) else {
            return self.operand(nesting);
        };
        self.chain(precedence + 1, nesting)?;
        while let Some(&(_, operation)) = operators.iter().find(|(sign, _)| self.tokens.take(sign))
        {
            self.chain(precedence + 1, nesting)?;
            self.operations.push(operation);
        }
        Ok(())
    }

    fn operand(&mut self, nesting: usize) -> Result<(), Error> {
        let (token, place) = (self.tokens.peek(0), self.tokens.place());
        if nesting > MAX_NESTING {
            return Err(place.error(format_args!(
                "the nesting is above the limit of {MAX_NESTING}"
            )));
        }
        let operation = if self.tokens.take("(") {
            self.chain(0, nesting + 1)?;
            return self.tokens.require(")", "an operator or `)`");
        } else if self.tokens.take("-") {
            self.operations.push(Operation::Number(0));
            self.operand(nesting + 1)?;
            Operation::Subtract
        } else if self.tokens.take("min") || self.tokens.take("max") {
            return self.arguments(
                if token == "min" {
                    Operation::Min
                } else {
                    Operation::Max
                },
                nesting,
            );
        } else if let Some(name) = self.tokens.name() {
            let unknown = || {
                place.error(format_args!("`{name}` is unknown; expected a parameter, or a name from the label on the left"))
            };
            self.tokens.skip();
            Operation::Variable(
                self.names
                    .iter()
                    .position(|known| known == name)
                    .ok_or_else(unknown)?,
            )
        } else if !token.is_empty()
            && token
                .bytes()
                .all(|byte| byte.is_ascii_digit() || byte == b'_')
        {
            let number = token.replace('_', "").parse();
            self.tokens.skip();
            Operation::Number(number.map_err(|_| place.error("expected a number below 2^63"))?)
        } else {
            return Err(self.tokens.expected("a number, a name or `(`"));
        };
        self.operations.push(operation);
        Ok(())
    }

    fn arguments(&mut self, operation: Operation, nesting: usize) -> Result<(), Error> {
        self.tokens.require("(", "`(`")?;
        self.chain(0, nesting + 1)?;
        self.tokens.require(",", "`,` and a second argument")?;
        loop {
            self.chain(0, nesting + 1)?;
            self.operations.push(operation);
            if !self.tokens.take(",") {
                return self.tokens.require(")", "`,` or `)`");
            }
        }
    }
}

impl Expression {
    pub(super) fn read(tokens: &mut Tokens<'_>, names: &[String]) -> Result<Self, Error> {
        Self::read_from(0, tokens, names)
    }

    /// A number, a name, or an expression in parentheses.
    pub(super) fn read_operand(tokens: &mut Tokens<'_>, names: &[String]) -> Result<Self, Error> {
        Self::read_from(OPERATORS.len(), tokens, names)
    }

    fn read_from(
        precedence: usize,
        tokens: &mut Tokens<'_>,
        names: &[String],
    ) -> Result<Self, Error> {
        let place = tokens.place();
        let mut reader = Reader {
            tokens,
            names,
            operations: Vec::new(),
        };
        reader.chain(precedence, 0)?;
        Ok(Self {
            operations: reader.operations,
            place,
        })
    }

    pub(super) fn number(value: i64, place: Place) -> Self {
        Self {
            operations: [Operation::Number(value)].into(),
            place,
        }
    }

    /// The value, if it depends on no name.
    pub(super) fn constant(&self) -> Option<i64> {
        let has_name = self
            .operations
            .iter()
            .any(|operation| matches!(operation, Operation::Variable(_)));
        if has_name {
            None
        } else {
            Scope::default().value(self).ok()
        }
    }
}

/// The values of the names, and a count of the operations done with them.
#[derive(Default)]
pub(super) struct Scope {
    pub(super) values: SmallVec<[i64; 8]>,
    pub(super) steps: usize,
}

impl Scope {
    pub(super) fn value(&mut self, expression: &Expression) -> Result<i64, Fault> {
        self.steps += expression.operations.len();
        let mut stack: SmallVec<[i64; 8]> = SmallVec::new();
        for &operation in &expression.operations {
            let mut binary = |apply: fn(i64, i64) -> Option<i64>| {
                let (right, left) = (stack.pop().unwrap_or(0), stack.pop().unwrap_or(0));
                let reason = if right == 0 {
                    "the divisor is 0"
                } else {
                    "the value overflows 64 bits"
                };
                apply(left, right).ok_or(Fault(expression.place, reason))
            };
            let value = match operation {
                Operation::Number(value) => value,
                Operation::Variable(index) => self.values[index],
                Operation::Add => binary(i64::checked_add)?,
                Operation::Subtract => binary(i64::checked_sub)?,
                Operation::Multiply => binary(i64::checked_mul)?,
                Operation::Divide => binary(i64::checked_div_euclid)?,
                Operation::Remainder => binary(i64::checked_rem_euclid)?,
                Operation::Min => binary(|left, right| Some(left.min(right)))?,
                Operation::Max => binary(|left, right| Some(left.max(right)))?,
            };
            stack.push(value);
        }
        Ok(stack.pop().unwrap_or(0))
    }
}
