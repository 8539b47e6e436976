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
//! | `memo`, `parallel` | a table that fills itself; the parallel loops |
//! | `field` | Z\[φ\], Q(φ), prime fields, polynomials |
//! | `coxeter` | `System`, `Word`, `Mask`, strolls and defects, rex paths, the Hecke algebra |
//! | `diagram` | `Diagram` and `Morphism`: generators, composition, tensor, flip, sums; `Leaves` |
//! | `localization` | `Functor`: Λ̃ of any morphism at a point |
//! | `certificate` | the records, reading and writing; `Expansion`, the sum that they stand for |
//! | `language` | the one parser: morphisms, numbers, words, types and Cartan matrices |
//! | `verify` | the paper's steps 1–5, and the whole identity through Λ̃; launching GAP |
//! | `solve` | the descending induction, plain and fast |
//! | `forms` | intersection forms and p-canonical bases |
//! | `relations` | what is special to rank three: the catalog, scans, other realizations |
//! | `typed` | the way in for any morphism: [`Morphism`] and its [`Expansion`] |
//! | `render` | text, SVG and TikZ pictures, and exports |
//! | `cli` | one file for each subcommand; all printing |

mod certificate;
mod cli;
mod coxeter;
mod diagram;
mod field;
mod forms;
mod language;
mod localization;
mod memo;
mod parallel;
mod relations;
mod render;
mod solve;
mod typed;
mod verify;

pub use certificate::{Certificate, Rejection, Relation};
#[doc(hidden)]
pub use cli::{Allocator, main};
pub use solve::Arithmetic;
pub use typed::{Expansion, Morphism, Term};
pub use verify::Verified;

/// Computes the certificate of a relation, and checks it as [`verify()`] does.
///
/// # Errors
/// A [`Rejection`] if the paths do not join two reduced words of w0.
pub fn produce(relation: &Relation, arithmetic: Arithmetic) -> anyhow::Result<Certificate> {
    solve::solve(relation, arithmetic, &|_, _| ())?.expansion.certificate()
}

/// Checks a certificate, with random numbers from the operating system. This is a check with high
/// probability; the proof is the GAP verifier's.
///
/// # Errors
/// A [`Rejection`] if the certificate is false or not a proof.
pub fn verify(certificate: &Certificate) -> anyhow::Result<Verified> {
    let mut random = field::Random::from_system()?;
    verify::check(certificate, std::num::NonZeroU32::MIN, &mut random)
}
