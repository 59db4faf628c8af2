//! Succession rules, from text or from the catalogue.

use std::sync::Arc;

use combgen::eco::{Label, NamedCoding, Rule as _};
use combgen::{Error, NamedRule, TextRule, discover_rule};
use pyo3::prelude::*;

use crate::errors::{Outcome, unknown};
use crate::integers::Natural;
use crate::requests::parse_patterns;
use crate::waiting::{wait_for, wait_unless};

/// Up to this level, a path is decoded in well under a second.
const QUICK_LEVEL: usize = 1000;

#[pyclass(frozen, module = "combgen._native")]
pub struct Rule {
    rule: Arc<TextRule>,
    #[pyo3(get)]
    text: String,
    /// Its entry, if it is from the catalogue.
    named: Option<NamedRule>,
}

impl Rule {
    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        question: impl FnOnce(&TextRule) -> Result<T, Error> + Send + 'static,
    ) -> Outcome<T> {
        let rule = self.rule.clone();
        wait_for(py, move || question(&rule))
    }

    fn coding(&self, notation: &str) -> Result<NamedCoding, Error> {
        let coding = match notation {
            "bits" => NamedRule::bits,
            "parts" => NamedRule::parts,
            "perm" => NamedRule::permutations,
            _ => return Err(unknown("the notation", notation, "bits, parts, perm")),
        };
        let lacking = || Error::invalid("the notation", notation, "is not one that this rule has");
        self.named.as_ref().and_then(coding).ok_or_else(lacking)
    }
}

#[pymethods]
impl Rule {
    /// `source` is the rule's text, unless it `is_name`.
    #[new]
    fn new(
        py: Python<'_>,
        source: String,
        is_name: bool,
        params: Vec<(String, i64)>,
    ) -> Outcome<Self> {
        wait_for(py, move || {
            let mut params = params.iter();
            if !is_name {
                let set =
                    |rule: TextRule, (name, value): &(String, i64)| rule.with_param(name, *value);
                let rule = Arc::new(params.try_fold(source.parse()?, set)?);
                return Ok(Self {
                    rule,
                    text: source,
                    named: None,
                });
            }
            let set =
                |rule: NamedRule, (name, value): &(String, i64)| rule.with_param(name, *value);
            let named = params.try_fold(NamedRule::new(&source)?, set)?;
            Ok(Self {
                rule: Arc::new(named.clone().into()),
                text: named.text().into(),
                named: Some(named),
            })
        })
    }

    /// The name and the summary of each built-in rule.
    #[staticmethod]
    fn catalog() -> Vec<(&'static str, &'static str)> {
        let entry = |rule: NamedRule| (rule.name(), rule.summary());
        NamedRule::all().map(entry).collect()
    }

    #[staticmethod]
    fn discover(py: Python<'_>, patterns: Vec<String>) -> Outcome<String> {
        wait_for(py, move || discover_rule(&parse_patterns(&patterns)?))
    }

    fn level(&self, py: Python<'_>, n: usize) -> Outcome<Level> {
        self.ask(py, move |rule| rule.level(n)).map(Level)
    }

    fn level_sizes(&self, py: Python<'_>, n: usize) -> Outcome<Vec<Natural>> {
        let sizes = self.ask(py, move |rule| rule.level_sizes(n))?;
        Ok(sizes.into_iter().map(Natural).collect())
    }

    fn generating_function(&self, py: Python<'_>) -> Outcome<String> {
        self.ask(py, |rule| Ok(rule.generating_function()?.to_string()))
    }

    fn guess(&self, py: Python<'_>) -> Outcome<Option<String>> {
        self.ask(py, |rule| {
            let guess = rule.guess()?;
            Ok((!guess.is_empty()).then(|| guess.to_string()))
        })
    }

    fn diagram(&self, py: Python<'_>, n: usize, format: String) -> Outcome<String> {
        self.ask(py, move |rule| {
            let diagram = rule.diagram(n)?.without_captions().caption_labels();
            match &*format {
                "text" => Ok(diagram.to_text()),
                "dot" => Ok(diagram.to_dot()),
                "svg" => Ok(diagram.to_svg()),
                "tikz" => diagram.to_tikz(),
                _ => Err(unknown("the format", &format, "text, dot, svg, tikz")),
            }
        })
    }

    fn decode(
        &self,
        py: Python<'_>,
        level: &Level,
        path: Vec<usize>,
        notation: &str,
    ) -> Outcome<Vec<usize>> {
        let (coding, level) = (self.coding(notation)?, level.0.clone());
        wait_unless(py, path.len() <= QUICK_LEVEL, move || {
            level.code(&coding, &path)
        })
    }
}

/// One level of a rule's tree.
#[pyclass(frozen, module = "combgen._native")]
pub struct Level(pub combgen::Level<Label>);

#[pymethods]
impl Level {
    /// The labels along `path`, from the axiom on.
    fn labels(&self, path: Vec<usize>) -> Outcome<Vec<Vec<i64>>> {
        let steps = self.0.steps(&path)?;
        let labels = std::iter::once(self.0.axiom()).chain(steps.iter().map(|step| step.child));
        Ok(labels.map(|label| label.to_vec()).collect())
    }
}
