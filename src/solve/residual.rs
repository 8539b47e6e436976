//! Lines of S, and of the terms of higher endpoints: the paper's L^u and H^u.
//!
//! The comments speak of rows f. For columns, the two words change places.

use rustc_hash::FxHashMap;

use super::induction::Problem;
use super::kernels::{Choice, Packs};
use super::known::{Block, Higher, Leaf};
use super::plan::{Batch, Line, Staircase};
use super::rows::{Climb, Lanes, Rows, Sieve, Stack, Worker, descend};
use crate::coxeter::{Element, Mask};
use crate::localization::Functor;

/// ζ(g)·LL_f′[g, f] for some f′, with a register for each g.
struct Images<S> {
    values: Stack<S>,
    /// By the number of f′, where its image starts, if it may be nonzero.
    starts: Vec<Option<u32>>,
    /// By the block of f′, the packs in an image.
    sizes: Vec<usize>,
}

/// The work on one batch. Its results have a register for each of the batch's partners, with line i
/// in lane i.
pub struct Job<'a> {
    problem: &'a Problem<'a>,
    batch: &'a Batch,
    endpoint: Element,
    /// The partners.
    columns: &'a [Mask],
    lanes: Lanes,
    /// The different f, each with its lines.
    rows: Vec<(Mask, Vec<usize>)>,
}

impl<'a> Job<'a> {
    pub fn new<F: Packs>(problem: &'a Problem, staircase: &'a Staircase, batch: &'a Batch) -> Self {
        let choice = |lines: &[Line]| -> Choice {
            std::array::from_fn(|i| lines.get(i).map_or(0, |line| line.point as u32))
        };
        let lanes = Lanes {
            sheaf: batch.sheaf,
            choices: batch.lines.chunks(F::LANES).map(choice).collect(),
        };
        let mut rows: Vec<(Mask, Vec<usize>)> = Vec::new();
        for (i, line) in batch.lines.iter().enumerate() {
            let mask = staircase.masks(batch.end)[line.member];
            match rows.iter_mut().find(|row| row.0 == mask) {
                Some(row) => row.1.push(i),
                None => rows.push((mask, vec![i])),
            }
        }
        let columns = &staircase.masks(batch.end.other())[batch.partners()];
        Self { problem, batch, endpoint: staircase.endpoint, columns, lanes, rows }
    }

    /// Hands a value at all points of the sheaf to the lines of one row.
    #[inline(always)]
    fn deal<F: Packs>(&self, field: &F, row: usize, value: &F::Scalar, register: &mut [F::Scalar]) {
        for &i in &self.rows[row].1 {
            field.copy_lane(
                &mut register[i / F::LANES],
                i % F::LANES,
                value,
                self.batch.lines[i].point,
            );
        }
    }

    fn masks(&self) -> Vec<Mask> {
        self.rows.iter().map(|row| row.0).collect()
    }

    /// S[f, ·].
    pub fn whole<F: Packs>(&self, worker: &mut Worker<F>) -> Vec<F::Scalar> {
        let (composite, width) =
            (self.problem.composites[self.batch.end as usize], self.lanes.choices.len());
        let values = vec![worker.field.zero(); self.rows.len() * width];
        let mut rows = Rows { word: composite.target.clone(), masks: self.masks(), values };
        for (row, register) in rows.values.chunks_exact_mut(width).enumerate() {
            let zeta = worker.functors[self.batch.sheaf].zeta(
                Element::IDENTITY,
                &rows.word,
                rows.masks[row],
            );
            self.deal(worker.field, row, &zeta, register);
        }
        rows.pull(worker, &self.lanes, &composite.parts);
        let mut entries = vec![worker.field.zero(); self.columns.len() * width];
        let places: FxHashMap<Mask, usize> = self.columns.iter().copied().zip(0..).collect();
        for (mask, register) in rows.masks.iter().zip(rows.values.chunks_exact(width)) {
            if let Some(place) = places.get(mask) {
                entries[place * width..][..width].clone_from_slice(register);
            }
        }
        entries
    }

    /// Σ_e′ V_e′·LL_e′, where V_e′[g] = Σ_f′ c(e′, f′)·ζ(g)·LL_f′[g, f].
    pub fn known_part<F: Packs>(
        &self,
        worker: &mut Worker<F>,
        higher: &Higher<F::Scalar>,
    ) -> Vec<F::Scalar> {
        let (end, field) = (self.batch.end, worker.field);
        let Images { mut values, starts, sizes } = self.images(worker, higher);
        let mut is_met = vec![false; higher.counts[end.other() as usize]];
        for leaf in higher.leaves[end as usize].iter().filter(|leaf| starts[leaf.number].is_some())
        {
            leaf.terms.iter().for_each(|term| is_met[term.0 as usize] = true);
        }
        let partners = &higher.leaves[end.other() as usize];
        let met = partners.iter().zip(0..).filter(|(partner, _)| is_met[partner.number]);
        let met: Vec<(Mask, u32)> = met.map(|(partner, i)| (partner.mask, i)).collect();

        // The choice of each pack of an image.
        let choices =
            self.lanes.choices.iter().cycle().take(sizes.iter().copied().max().unwrap_or(0));
        let choices: Vec<Choice> = choices.copied().collect();
        let functor = &worker.functors[self.batch.sheaf];
        let row = |i: u32, sum: &mut Stack<F::Scalar>| {
            let Leaf { block, terms, .. } = partners[i as usize];
            let coefficients = self.values(functor, &higher.blocks[*block]);
            sum.grow(field, sizes[*block]);
            let sum = &mut sum[..];
            field.tuned(
                #[inline(always)]
                |field| {
                    for &(leaf, term) in terms {
                        let Some(start) = starts[leaf as usize] else { continue };
                        let (c, image) =
                            (&coefficients[term as usize], &values[start as usize..][..sum.len()]);
                        for ((sum, x), choice) in sum.iter_mut().zip(image).zip(&choices) {
                            field.add_product(sum, &field.choose(c, choice), x);
                        }
                    }
                },
            );
        };
        let word = self.problem.word(end.other());
        let entries =
            descend(worker, (word, &met), (self.columns, self.endpoint), &self.lanes, &row);
        values.truncate(field, 0);
        worker.images = values;
        entries
    }

    fn images<F: Packs>(
        &self,
        worker: &mut Worker<F>,
        higher: &Higher<F::Scalar>,
    ) -> Images<F::Scalar> {
        let (end, width, masks) = (self.batch.end, self.lanes.choices.len(), self.masks());
        let mut sieve = Sieve::new(worker.rungs, self.problem.word(end), &masks);
        let mut climb = Climb::new(worker, self.problem.word(end), &masks, self.batch.sheaf);
        let mut zetas: Vec<Vec<F::Scalar>> = vec![Vec::new(); higher.blocks.len()];
        let mut values = std::mem::take(&mut worker.images);
        let mut starts = vec![None; higher.counts[end as usize]];
        for leaf in higher.leaves[end as usize].iter().filter(|leaf| sieve.passes(leaf.mask)) {
            let zetas = &mut zetas[leaf.block];
            if zetas.is_empty() {
                *zetas = self.zetas(worker, higher.blocks[leaf.block].endpoint);
            }
            let columns = climb.through(worker, leaf.mask);
            worker.field.tuned(
                #[inline(always)]
                |field| {
                    for (row, column) in columns {
                        let start = *starts[leaf.number]
                            .get_or_insert_with(|| values.grow(field, zetas.len() * width) as u32);
                        let registers = values[start as usize..].chunks_exact_mut(width);
                        for ((x, zeta), register) in column.iter().zip(&*zetas).zip(registers) {
                            self.deal(field, row, &field.mul(x, zeta), register);
                        }
                    }
                },
            );
        }
        Images { values, starts, sizes: zetas.iter().map(|zetas| zetas.len() * width).collect() }
    }

    /// ζ(g), for the subexpressions g of a higher element's word that have this endpoint.
    fn zetas<F: Packs>(&self, worker: &Worker<F>, higher: Element) -> Vec<F::Scalar> {
        let (word, functor) =
            (self.problem.system().word(higher), &worker.functors[self.batch.sheaf]);
        let block = worker.rungs.block(worker.rungs.leaves.stop(word), self.endpoint);
        block.iter().map(|&g| functor.zeta(Element::IDENTITY, word, g)).collect()
    }

    /// The coefficients of a block at the points of the sheaf.
    fn values<'b, F: Packs>(
        &self,
        functor: &Functor<F>,
        block: &'b Block<F::Scalar>,
    ) -> &'b [F::Scalar] {
        let (grid, point) = (&self.problem.grid, functor.point());
        block.values[self.batch.sheaf].get_or_init(|| {
            let scalars = block.terms.iter().map(|term| {
                &block.scalars[term.start as usize..][..grid.points(term.degree.into())]
            });
            scalars.map(|scalars| grid.evaluate(functor.field(), scalars, point)).collect()
        })
    }
}
