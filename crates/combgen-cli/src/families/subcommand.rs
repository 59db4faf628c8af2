//! One subcommand for each family, below each verb.

use clap::error::ErrorKind;
use clap::{ArgMatches, Args, Command, FromArgMatches, Subcommand};
use combgen::spec::{Definition, Description, FrontEnd, Kind, Request};

use super::material::Material;
use super::{notations, options};
use crate::constraints::Constraints;
use crate::failure::Outcome;
use crate::notation::Names;
use crate::verbs::Verb;

/// A call of the verb `V` on one family.
#[derive(Debug)]
pub struct FamilyCommand<V> {
    definition: &'static Definition,
    /// The family's own options, which only its definition can interpret.
    matches: ArgMatches,
    verb: V,
    constraints: Constraints,
}

impl<V: Verb> FamilyCommand<V> {
    pub fn run(self) -> Outcome {
        let (definition, matches) = (self.definition, &self.matches);
        let (pool, material) = Material::read(definition.source, matches)?;
        let notation = notations::chosen(definition.kind, matches, &material);
        let mut request = Request::new(FrontEnd::Command, definition, pool);
        options::read(definition, matches, &mut request)?;
        request.set_notation(notation)?;
        let description = Description::new(request)?;

        // Constraints name the symbols as the plain notation prints them.
        let names = match definition.kind {
            Kind::SetPartition => &Names::Numbers(0),
            _ => &material.names,
        };
        let clause = self.constraints.read(names, description.max_symbol())?;
        let description = description.with(clause)?;
        let notation = notations::make(notation, &description, matches, material)?;
        let family = match V::SEES_ORDER {
            true => description.build()?,
            false => description.build_in_any_order()?.family,
        };
        self.verb.run(&family, &notation)
    }
}

fn subcommand<V: Verb>(definition: &'static Definition) -> Command {
    let mut command = Command::new(definition.command);
    // Python's name for the family works too, with hyphens or as Python spells it.
    let hyphenated = options::hyphenated(definition.name);
    if hyphenated != definition.command {
        command = command.visible_alias(hyphenated);
    }
    if definition.name != hyphenated {
        command = command.alias(definition.name);
    }
    command = Material::add_options(definition.source, command);
    command = options::add(definition, command);
    command = Constraints::augment_args(V::augment_args(command));
    // This comes last, since each set of options above replaces the text with its own comment.
    command.about(definition.summary).long_about(None)
}

impl<V: Verb> Subcommand for FamilyCommand<V> {
    fn augment_subcommands(verb: Command) -> Command {
        verb.subcommands(Definition::all().map(subcommand::<V>))
    }

    fn augment_subcommands_for_update(verb: Command) -> Command {
        Self::augment_subcommands(verb)
    }

    fn has_subcommand(name: &str) -> bool {
        Definition::named(name).is_some()
    }
}

impl<V: Verb> FromArgMatches for FamilyCommand<V> {
    fn from_arg_matches(verb: &ArgMatches) -> Result<Self, clap::Error> {
        let (definition, matches) = verb
            .subcommand()
            .and_then(|(name, matches)| Some((Definition::named(name)?, matches)))
            .ok_or_else(|| clap::Error::new(ErrorKind::MissingSubcommand))?;
        Ok(Self {
            definition,
            matches: matches.clone(),
            verb: V::from_arg_matches(matches)?,
            constraints: Constraints::from_arg_matches(matches)?,
        })
    }

    fn update_from_arg_matches(&mut self, verb: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(verb).map(|updated| *self = updated)
    }
}
