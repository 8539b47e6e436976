//! A certificate's records as mathematics: a sum of double leaves with polynomial coefficients.

use std::fmt;

use super::{Certificate, Record, Relation};
use crate::coxeter::{Element, Mask};
use crate::field::{Monomial, Polynomial};
use crate::parallel;

/// Why a well-formed certificate is false, or not a proof.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection {
    step: u8,
    cause: String,
}

impl Rejection {
    pub(crate) fn new(step: u8, cause: String) -> Self {
        Self { step, cause }
    }

    /// Which of the paper's six steps of verification failed.
    pub fn step(&self) -> u8 {
        self.step
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "REJECTED at step {}: {}", self.step, self.cause)
    }
}

impl std::error::Error for Rejection {}

/// The double leaf (e, f) with its nonzero coefficient.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term {
    /// A subexpression of the source.
    pub e: Mask,
    /// A subexpression of the target.
    pub f: Mask,
    pub endpoint: Element,
    pub coefficient: Polynomial,
}

/// A sound pair of paths and an admissible sum of double leaves, which may or may not be equal to
/// their difference.
#[derive(Clone, Debug)]
pub struct Expansion {
    pub relation: Relation,
    /// In ascending order of (e, f).
    pub terms: Vec<Term>,
}

impl Certificate {
    /// The paper's steps 2 and 3: checks the words, the paths and that every record is
    /// admissible, and adds up the records of each double leaf.
    pub(crate) fn expansion(&self) -> Result<Expansion, Rejection> {
        let relation = self.relation.clone();
        relation.check()?;
        let group = relation.group();
        let words = [&relation.source, &relation.target];
        let tables = parallel::map(words, |word| (group.endpoints(word), group.defects(word)));
        let (endpoints, defects): (Vec<Vec<Element>>, Vec<Vec<i8>>) = tables.into_iter().unzip();
        let check = |record: &Record| record.check(&endpoints, &defects);
        let faults = parallel::map(self.records.chunks(2048), |page| {
            page.iter().find_map(|record| Some((record, check(record).err()?)))
        });
        if let Some((Record { e, f, line, .. }, cause)) = faults.into_iter().flatten().next() {
            return Err(Rejection::new(
                3,
                format!("the record C {e} {f} in line {line} is inadmissible: {cause}"),
            ));
        }

        let mut records = parallel::each(&self.records, |record| {
            ((Mask(record.e as u32), Mask(record.f as u32)), record)
        });
        records.sort_by_key(|(pair, _)| *pair);
        let leaves: Vec<&[((Mask, Mask), &Record)]> = records.chunk_by(|a, b| a.0 == b.0).collect();
        let mut terms = parallel::each(&leaves, |records| {
            let (e, f) = records[0].0;
            let monomials = records
                .iter()
                .map(|(_, r)| (Monomial(r.exponents.map(|x| x as u8)), r.scalar.clone()));
            Term {
                e,
                f,
                endpoint: endpoints[0][e.index()],
                coefficient: Polynomial::new(monomials),
            }
        });
        terms.retain(|term| !term.coefficient.is_zero());
        Ok(Expansion { relation, terms })
    }
}

impl Record {
    /// The tables are those of the source and of the target, by mask.
    fn check(&self, endpoints: &[Vec<Element>], defects: &[Vec<i8>]) -> Result<(), String> {
        let size = endpoints[0].len();
        let in_range = |mask: i32| usize::try_from(mask).ok().filter(|&mask| mask < size);
        let (Some(e), Some(f)) = (in_range(self.e), in_range(self.f)) else {
            return Err(format!("a mask must lie between 0 and {}", size - 1));
        };
        if endpoints[0][e] != endpoints[1][f] {
            return Err("the subexpressions have different endpoints".into());
        }
        let defect = i64::from(defects[0][e] + defects[1][f]);
        if defect > 0 {
            return Err(format!("the double leaf has the positive degree {defect}"));
        }
        let degree: i64 = self.exponents.iter().map(|&x| i64::from(x)).sum();
        if self.exponents.iter().any(|&x| x < 0) || 2 * degree + defect != 0 {
            return Err(format!("its coefficient must be a polynomial of degree {}", -defect / 2));
        }
        Ok(())
    }
}
