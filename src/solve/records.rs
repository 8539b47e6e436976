//! From the solved matrices to the records of a certificate.

use super::Failure;
use super::coefficients::Coefficients;
use super::staircase::X;
use crate::certificate::Record;
use crate::coxeter::Mask;
use crate::field::kernels::Kernels;
use crate::field::{Monomial, ZPhi};
use crate::parallel;

/// The nonzero scalars, lifted, in ascending order of (e, f) and of monomials.
pub fn records<F: Kernels>(
    known: &[Coefficients<F>],
    lift: impl Fn(&F::Scalar) -> Option<ZPhi> + Sync,
) -> Result<Vec<Record>, Failure> {
    let mut columns: Vec<(Mask, usize, &Coefficients<F>)> = Vec::new();
    for matrix in known {
        columns
            .extend(matrix.cell.masks[X].iter().enumerate().map(|(place, &e)| (e, place, matrix)));
    }
    columns.sort_unstable_by_key(|column| column.0);
    let pages = parallel::map(columns.chunks(64), |columns| {
        let mut page: Vec<(Mask, Mask, Monomial, &F::Scalar)> = Vec::new();
        for &(e, place, matrix) in columns {
            let start = page.len();
            page.extend(matrix.column(place).map(|(f, monomial, scalar)| (e, f, monomial, scalar)));
            page[start..].sort_unstable_by_key(|&(_, f, monomial, _)| (f, monomial));
        }
        page
    });
    let records = parallel::each(&pages.concat(), |&(e, f, monomial, scalar)| {
        Some(Record::new(e, f, monomial, lift(scalar)?))
    });
    records.into_iter().collect::<Option<_>>().ok_or(Failure::NoLift)
}
