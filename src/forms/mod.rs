//! Local intersection forms, and the p-canonical bases that their ranks give.
//!
//! Each file uses only those above it.
//!
//! | file | what it holds |
//! | --- | --- |
//! | `lift`, `prime` | matrices over Z\[φ\] from their residues; the primes of Z\[φ\] |
//! | `smith`, `rank` | elementary divisors of a small matrix; ranks at all primes of a large one |
//! | `leaves` | the form of a word as it is defined, by light leaves: `h3cert form` |
//! | `group`, `kazhdan_lusztig` | the elements in order; the Kazhdan–Lusztig basis |
//! | `chain`, `paths` | smaller objects than those of words, and their subexpressions |
//! | `lanes`, `plan`, `newton`, `block` | the form of a chain, by interpolation |
//! | `basis` | which blocks matter, and the bases: `h3cert basis` |
//! | `minors` | the certificate that a system has no bad prime |

mod basis;
mod block;
mod chain;
mod group;
mod kazhdan_lusztig;
mod lanes;
mod leaves;
mod lift;
mod minors;
mod newton;
mod paths;
mod plan;
mod prime;
mod rank;
mod smith;

#[cfg(test)]
mod tests;

pub use basis::{Bases, Correction};
pub use group::{Group, Id};
pub use leaves::{Form, FormBlock};
pub use minors::{UnitMinor, unit_minors};
pub use prime::Prime;
