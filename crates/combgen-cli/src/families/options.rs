//! A family's own options: how each form of value is typed, and how it is read back.

use std::ops::RangeInclusive;

use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::{Arg, ArgAction, ArgMatches, Command};
use combgen::Pattern;
use combgen::spec::{Choice, Definition, Form, Kind, Parameter, Request, Value};

use crate::failure::Outcome;
use crate::values::{self, List, Numbers};

/// `name` with hyphens for its underscores. Clap keeps names for the whole run.
pub fn hyphenated(name: &'static str) -> &'static str {
    match name.contains('_') {
        true => name.replace('_', "-").leak(),
        false => name,
    }
}

fn argument(parameter: &Parameter) -> Arg {
    let arg = Arg::new(parameter.name)
        .help(parameter.help)
        .required(parameter.is_required);
    let arg = match parameter.name.parse::<char>() {
        Ok(letter) => arg.short(letter),
        Err(_) => arg.long(hyphenated(parameter.name)),
    };
    let list = |arg: Arg| arg.action(ArgAction::Append).value_name("LIST");
    match parameter.form {
        Form::Flag => arg.action(ArgAction::SetTrue),
        Form::Number => arg
            .value_name(&*parameter.name.to_uppercase().leak())
            .value_parser(values::number::<usize>)
            .allow_negative_numbers(true),
        Form::Range => arg.value_name("RANGE").value_parser(values::range),
        Form::Set => list(arg).value_parser(values::list),
        Form::Positions => list(arg).value_parser(values::positions),
        Form::Numbers => arg.value_name("NUMBERS").value_parser(values::numbers),
        Form::Text => arg.value_name("TEXT"),
        Form::Patterns => arg
            .action(ArgAction::Append)
            .value_name("PATTERN")
            .value_parser(values::pattern),
    }
}

/// The value that the user gave to [`argument`], if any.
fn value(parameter: &Parameter, matches: &ArgMatches) -> Option<Value> {
    let name = parameter.name;
    Some(match parameter.form {
        Form::Flag => matches.get_flag(name).then_some(Value::Flag)?,
        Form::Number => Value::Number(*matches.get_one(name)?),
        Form::Range => Value::Range(matches.get_one::<RangeInclusive<usize>>(name)?.clone()),
        Form::Set | Form::Positions => {
            Value::Set(matches.get_many::<List>(name)?.flatten().cloned().collect())
        }
        Form::Numbers => Value::Numbers(matches.get_one::<Numbers>(name)?.to_vec()),
        Form::Text => Value::Text(matches.get_one::<String>(name)?.clone()),
        Form::Patterns => Value::Patterns(matches.get_many::<Pattern>(name)?.cloned().collect()),
    })
}

fn one_of(name: &'static str, value_name: &'static str, choices: &[Choice]) -> Arg {
    let possible = |&(name, help): &Choice| PossibleValue::new(name).help(help);
    let parser = PossibleValuesParser::new(choices.iter().map(possible));
    Arg::new(name)
        .long(name)
        .value_name(value_name)
        .value_parser(parser)
}

/// Adds the family's options to its subcommand, with `--order` and `--notation`.
pub fn add(definition: &Definition, command: Command) -> Command {
    let order = one_of("order", "ORDER", definition.orders)
        .help("The order of the listing and the ranks")
        .default_value(definition.orders[0].0);
    let notation =
        one_of("notation", "NOTATION", definition.notations).help(match definition.kind {
            Kind::SetPartition => {
                "How an object is written [default: blocks with items, else plain]"
            }
            _ => "How an object is written [default: plain]",
        });
    let own = definition.parameters.iter().map(argument);
    command.args(own).args([order, notation])
}

/// Puts the options that the user gave, and the order, into `request`.
pub fn read(definition: &Definition, matches: &ArgMatches, request: &mut Request) -> Outcome {
    for parameter in definition.parameters {
        if let Some(value) = value(parameter, matches) {
            request.set(parameter, value);
        }
    }
    if let Some(order) = matches.get_one::<String>("order") {
        request.set_order(order)?;
    }
    Ok(())
}
