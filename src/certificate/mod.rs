//! Certificates: their records, and how they are read and written. See `docs/format.md`.

mod decode;
mod expansion;
mod read;
mod relation;
mod write;

use num_bigint::BigInt;

pub use expansion::{Expansion, Rejection, Term};
pub use read::MAX_DIGITS;
pub use relation::{Relation, Side};

use crate::coxeter::Mask;
use crate::field::{Monomial, ZPhi};

/// A `POINT` record. Like a [`Record`], it holds what the file says, possible or not; a small
/// field that does not fit holds the nearest value that does.
#[derive(Clone, Debug)]
pub(crate) struct Point {
    pub layer: i32,
    pub coordinates: [BigInt; 3],
    /// The line of the file, or 0 if it comes from none.
    pub line: u32,
}

/// A `C` record: `scalar` times a monomial, in the coefficient of the double leaf (e, f).
#[derive(Clone, Debug)]
pub(crate) struct Record {
    pub e: i32,
    pub f: i32,
    pub exponents: [i32; 3],
    pub scalar: ZPhi,
    pub line: u32,
}

impl Record {
    pub fn new(e: Mask, f: Mask, monomial: Monomial, scalar: ZPhi) -> Self {
        Self { e: e.0 as i32, f: f.0 as i32, exponents: monomial.0.map(i32::from), scalar, line: 0 }
    }
}

/// The claim that P_L − P_R is a given sum of double leaves, with the points at which to prove it.
///
/// A value of this type is well formed, but may be false: [`verify`](crate::verify()) decides.
/// `to_string` gives the text of the file.
#[derive(Clone, Debug)]
pub struct Certificate {
    pub(crate) relation: Relation,
    pub(crate) points: Vec<Point>,
    pub(crate) records: Vec<Record>,
}

impl Certificate {
    /// The two paths that the certificate is about.
    pub fn relation(&self) -> &Relation {
        &self.relation
    }

    /// The number of `C` records.
    pub fn records(&self) -> usize {
        self.records.len()
    }

    /// The number of double leaves with a record, if the records of each stand together, as the
    /// solver writes them.
    pub(crate) fn polynomials(&self) -> usize {
        self.records.chunk_by(|a, b| (a.e, a.f) == (b.e, b.f)).count()
    }
}
