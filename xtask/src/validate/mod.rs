//! Checks against the papers' tables and OEIS values, and between the crates.

mod partitions;

use std::fmt::Debug;

use crate::Outcome;

/// What a check establishes, and the check.
type Check = (&'static str, fn() -> Outcome);

fn agree<T: PartialEq + Debug>(found: T, expected: T) -> Outcome {
    if found == expected {
        Ok(())
    } else {
        Err(format!("found {found:?}, expected {expected:?}").into())
    }
}

pub fn run() -> Outcome {
    let checks: &[Check] = partitions::CHECKS;
    let mut failed: usize = 0;
    for (name, check) in checks {
        match check() {
            Ok(()) => println!("ok      {name}"),
            Err(error) => {
                println!("FAILED  {name}: {error}");
                failed += 1;
            }
        }
    }
    println!("{} passed, {failed} failed", checks.len() - failed);
    if failed == 0 {
        Ok(())
    } else {
        Err("validation failed".into())
    }
}
