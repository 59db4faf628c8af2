mod expression;
mod label;
mod production;
mod tokens;

use alloc::string::String;
use alloc::{format, vec::Vec};
use core::str::FromStr;

use combgen_core::{Error, limits};

use crate::{Children, Rule};
use expression::{Expression, Fault, Scope};
pub use label::Label;
use production::{Production, read_tuple};
use tokens::Tokens;

const MAX_TEXT_BYTES: usize = 1 << 20;
const MAX_PARAMETERS: usize = 100;

/// A rule in the rule language.
///
/// ```
/// use combgen_eco::{prelude::*, TextRule};
///
/// let rule: TextRule = "
///     param p = 3                 # a default
///     axiom (2, 0)                # a label is one integer or a tuple of them
///     (1, j) -> (2, 0)            # a number must be equal; a new name binds
///     (k, j) if k < p and j != 1 -> (k+1, j)^k (1..k-1, 0)
///     (k, j) -> (k-1 downto 1, j) (p-1, 0)@2
/// ".parse()?;
/// assert_eq!(rule.with_param("p", 4)?.level(2)?.iter().count(), 11);
/// # Ok::<(), combgen_eco::Error>(())
/// ```
///
/// The first line that matches a label applies. `^e` repeats a child, a range yields a child for
/// each value, `@e` puts the child that many levels down, and nothing after `->` makes a leaf.
/// Expressions have `+ - * / %` (Euclidean), `min`, `max` and parentheses, on `i64`. Guards compare
/// with `== != < <= > >=`, and join with `and`, which binds tighter, and `or`.
///
/// A mistake is an [`Error::Syntax`]: at once if it is in the text, and else with the label that
/// shows it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TextRule {
    /// The parameters: their names, what gives their values, and those.
    names: Vec<String>,
    definitions: Vec<Expression>,
    values: Vec<i64>,
    axiom_fields: Vec<Expression>,
    axiom: Label,
    productions: Vec<Production>,
}

impl TextRule {
    /// The same rule with another value for one of its parameters.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if it has no such parameter, and [`Error::Syntax`] if the axiom or a later
    /// parameter then has no value.
    pub fn with_param(mut self, name: &str, value: i64) -> Result<Self, Error> {
        let Some(index) = self.names.iter().position(|known| known == name) else {
            let known = if self.names.is_empty() {
                "none".into()
            } else {
                self.names.join(", ")
            };
            return Err(Error::invalid(
                "the parameter",
                name,
                format!("is not in the rule, which has {known}"),
            ));
        };
        self.definitions[index] = Expression::number(value, self.definitions[index].place);
        self.evaluated()
    }

    /// The name and the value of each parameter.
    pub fn params(&self) -> impl Iterator<Item = (&str, i64)> {
        self.names
            .iter()
            .map(String::as_str)
            .zip(self.values.iter().copied())
    }

    fn evaluated(mut self) -> Result<Self, Error> {
        let mut scope = Scope::default();
        for expression in self.definitions.iter().chain(&self.axiom_fields) {
            let value = scope
                .value(expression)
                .map_err(|Fault(place, reason)| place.error(reason))?;
            scope.values.push(value);
        }
        let (parameters, axiom) = scope.values.split_at(self.names.len());
        (self.values, self.axiom.values) = (parameters.into(), axiom.into());
        Ok(self)
    }

    fn read_parameter(&mut self, tokens: &mut Tokens<'_>) -> Result<(), Error> {
        let name = tokens
            .name()
            .ok_or_else(|| tokens.expected("the name of a parameter"))?;
        if self.names.iter().any(|known| known == name) {
            return Err(tokens
                .place()
                .error(format_args!("the parameter `{name}` is declared twice")));
        }
        limits::check_size(
            "the number of parameters",
            self.names.len() + 1,
            MAX_PARAMETERS,
        )?;
        tokens.skip();
        tokens.require("=", "`=` and a default value")?;
        self.definitions
            .push(Expression::read(tokens, &self.names)?);
        self.names.push(name.into());
        tokens.require("", "the end of the line")
    }

    fn read_axiom(&mut self, tokens: &mut Tokens<'_>) -> Result<(), Error> {
        if !self.axiom_fields.is_empty() {
            return Err(tokens.place().error("the rule has an axiom already"));
        }
        self.axiom.origin = tokens.place();
        self.axiom_fields = read_tuple(tokens, "a label in parentheses", |tokens| {
            Expression::read(tokens, &self.names)
        })?;
        tokens.require("", "the end of the line")
    }
}

impl FromStr for TextRule {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        limits::check_size("the length of the rule's text", text.len(), MAX_TEXT_BYTES)?;
        let lines = || {
            let lines = text
                .trim_start_matches('\u{FEFF}')
                .lines()
                .flat_map(|line| line.split('\r'));
            lines
                .zip(1..)
                .map(|(line, number)| Tokens::new(line, number))
        };
        let mut rule = Self {
            names: Vec::new(),
            definitions: Vec::new(),
            values: Vec::new(),
            axiom_fields: Vec::new(),
            axiom: Label::default(),
            productions: Vec::new(),
        };
        // Parameters come first, or a name declared further down would silently bind.
        for mut tokens in lines() {
            if tokens.take("param") {
                rule.read_parameter(&mut tokens)?;
            }
        }
        for mut tokens in lines() {
            if tokens.take("axiom") {
                rule.read_axiom(&mut tokens)?;
            } else if !matches!(tokens.peek(0), "" | "param") {
                rule.productions
                    .push(Production::read(&mut tokens, &mut rule.names)?);
            }
        }
        if rule.axiom_fields.is_empty() {
            return Err(Tokens::new("", 1)
                .place()
                .error("expected a line such as `axiom (2)`, and the rule has none"));
        }
        rule.evaluated()
    }
}

impl Rule for TextRule {
    type Label = Label;

    fn axiom(&self) -> Label {
        self.axiom.clone()
    }

    fn children(&self, label: &Label, children: &mut Children<Label>) -> Result<(), Error> {
        let mut scope = Scope {
            values: self.values[..].into(),
            steps: 0,
        };
        for production in &self.productions {
            scope.values.truncate(self.values.len());
            if production
                .matches(label, &mut scope)
                .map_err(|fault| label.blame(fault))?
            {
                production.apply(label, &mut scope, children)?;
                return children.spend(scope.steps);
            }
        }
        Err(label.origin.error(format_args!(
            "this makes the label {label}, which no line matches"
        )))
    }
}
