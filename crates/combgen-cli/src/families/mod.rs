//! Turns the words after a verb into a description of a family.
//!
//! What each family allows is in [`combgen::spec`]. The subcommands, their options and their help
//! are all made from the entries there, so nothing here is written for one family alone.
//!
//! | module | job |
//! | --- | --- |
//! | `subcommand` | one subcommand for each family, and what happens when it is called |
//! | `options` | each form of option, as the user types it |
//! | `material` | the options that give the elements, letters, factors or rule |
//! | `notations` | what the name of each notation means |

mod material;
mod notations;
mod options;
mod subcommand;

pub use subcommand::FamilyCommand;
