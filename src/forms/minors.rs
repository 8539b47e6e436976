//! The certificate that a finite system has no bad prime: a minor of unit determinant in each block
//! that matters.

use anyhow::{Context, Result};
use num_traits::One;

use super::basis::Bases;
use super::block::Block;
use super::chain::Chain;
use super::group::{Factor, Id};
use super::kazhdan_lusztig::KazhdanLusztig;
use super::paths::Paths;
use super::rank::Minor;
use crate::field::Random;
use crate::parallel;

/// The orders of rows and columns that are tried for one block.
const TRIALS: usize = 1000;

/// In the block of defect 0 of the ordinary Bott–Samelson object of the fixed word of w.
pub struct UnitMinor {
    pub w: Id,
    pub endpoint: Id,
    /// The numbers of paths.
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
}

/// The z ≠ w for which b_z occurs in b_wr·b_r, for every descent r of w on either side.
fn endpoints(basis: &KazhdanLusztig, w: Id) -> Vec<Id> {
    let terms = |r: Factor| {
        let mut terms = Vec::new();
        basis.product((basis.group.times(w, r), 0), r, |(z, _), _| {
            terms.extend((z != w).then_some(z))
        });
        terms
    };
    let both = |a: Vec<Id>, b: Vec<Id>| a.into_iter().filter(|z| b.contains(z)).collect();
    basis.group.descents(w).iter().map(terms).reduce(both).unwrap_or_default()
}

/// For bases that are complete and have no correction.
pub fn unit_minors(bases: &Bases) -> Result<Vec<UnitMinor>> {
    let (basis, group) = (bases.kazhdan_lusztig(), bases.group());
    let blocks =
        (0..group.count()).flat_map(|w| endpoints(basis, w).into_iter().map(move |z| (w, z)));
    let minors = parallel::map_alone(blocks, |(w, z)| {
        let paths = Paths::new(group, Chain::of_word(group.word(w)), z);
        bases
            .check_block(&paths, 0)
            .context("the certificate needs larger blocks than the bases")?;
        let block = Block::new(group, &paths, 0)?;
        // The certificate is the same on every run. Its checker does not trust it.
        let random = &mut Random::from_seed(0);
        let minor = (0..TRIALS).find_map(|trial| {
            let minor = Minor::of(&block.matrix, trial > 0, random);
            minor.norm(&block.matrix, random).is_one().then_some(minor)
        });
        let minor = minor.with_context(|| {
            format!(
                "no minor of unit determinant was found for {} at {}",
                group.word(w),
                group.word(z)
            )
        })?;
        let [rows, columns] = [(minor.rows, block.rows), (minor.columns, block.columns)].map(
            |(mut places, paths)| {
                places.sort_unstable();
                places.into_iter().map(|i| paths[i]).collect()
            },
        );
        Ok(UnitMinor { w, endpoint: z, rows, columns })
    });
    minors.into_iter().collect()
}
