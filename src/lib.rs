//! The H3 three-colour (Zamolodchikov) relation of the diagrammatic Hecke category.
//!
//! A [`Relation`] is a pair of rex paths P_L, P_R between reduced words of w0. [`produce`] writes
//! their difference as a sum of double leaves, in a [`Certificate`], and [`verify()`] checks one.
//!
//! ```
//! use h3cert::{Arithmetic, Certificate, Relation};
//!
//! let relation = Relation::named("paper").unwrap();
//! let text = h3cert::produce(&relation, Arithmetic::Modular)?.to_string();
//! assert!(text.contains("C 12398 16435 1 0 0 -20 -29\n"));
//!
//! let certificate = Certificate::read(text.as_bytes())?;
//! assert_eq!(certificate.records(), 54_452);
//! assert!(h3cert::verify(&certificate)?.error_bits() >= 32);
//! # Ok::<(), anyhow::Error>(())
//! ```
//!
//! # Map of the source
//!
//! The modules are private. Each uses only those above it.
//!
//! | module | what it holds |
//! | --- | --- |
//! | `meter`, `parallel` | the benchmark's stopwatch; the one parallel loop |
//! | `field` | Z\[φ\], Q(φ), prime fields, polynomials; the tuned loops, in `kernels` |
//! | `coxeter` | `Group`, `Word`, `Mask`, strolls and defects, the rex graph and its cycle |
//! | `diagram` | `Diagram`: generators, composition, tensor, flip; rex morphisms and leaves |
//! | `localization` | `Functor`: Λ̃ of any diagram at a point |
//! | `certificate` | the records, reading and writing; `Expansion`, the sum that they stand for |
//! | `catalog` | the built-in pairs of paths |
//! | `verify` | the paper's steps 1–5, and the whole identity through Λ̃ |
//! | `solve` | the descending induction |
//! | `scan` | the survey of cuts, and the search for equal walks |
//! | `render` | a relation as text, as SVG and TikZ pictures, and as exports |
//! | `specialize` | the relation in other realizations, over Q(φ) and finite fields |
//! | `cli` | one file for each subcommand; all printing |
//! | `bench` | what the benchmark measures from inside |

#[doc(hidden)]
pub mod bench;
mod catalog;
mod certificate;
mod cli;
mod coxeter;
mod diagram;
mod field;
mod localization;
mod meter;
mod parallel;
mod render;
mod scan;
mod solve;
mod specialize;
mod verify;

pub use certificate::{Certificate, Rejection, Relation};
#[doc(hidden)]
pub use cli::main;
pub use solve::Arithmetic;
pub use verify::Verified;

/// Computes the certificate of a relation, and checks it as [`verify()`] does.
///
/// # Errors
/// A [`Rejection`] if the paths do not join two reduced words of w0.
pub fn produce(relation: &Relation, arithmetic: Arithmetic) -> anyhow::Result<Certificate> {
    Ok(solve::solve(relation, arithmetic, &|_, _| ())?.certificate)
}

/// Checks a certificate, with random numbers from the operating system. This is a check with high
/// probability; the proof is the GAP verifier's.
///
/// # Errors
/// A [`Rejection`] if the certificate is false or not a proof.
pub fn verify(certificate: &Certificate) -> anyhow::Result<Verified> {
    let mut random = field::Random::from_system()?;
    Ok(verify::check(certificate, std::num::NonZeroU32::MIN, &mut random)?)
}
