//! Lines of S, less the terms of higher endpoints: the paper's L^u − H^u.
//!
//! The comments speak of rows f. For columns, the two words change places.

use rustc_hash::FxHashMap;

use super::induction::Problem;
use super::kernels::{Choice, Packs};
use super::known::{Block, Higher};
use super::plan::{Batch, Line, Staircase};
use super::rows::{Climb, Lanes, Rows, Seed, Sieve, Stack, Worker, descend};
use crate::coxeter::{Element, Mask};

/// A register for each of the batch's partners, with line i in lane i.
pub fn compute<F: Packs>(
    problem: &Problem,
    worker: &mut Worker<F>,
    higher: &Higher<F::Scalar>,
    staircase: &Staircase,
    batch: &Batch,
) -> Vec<F::Scalar> {
    let choice = |lines: &[Line]| -> Choice {
        std::array::from_fn(|i| lines.get(i).map_or(0, |line| line.point as u32))
    };
    let lanes =
        Lanes { sheaf: batch.sheaf, choices: batch.lines.chunks(F::LANES).map(choice).collect() };
    let mut rows: Vec<(Mask, Vec<usize>)> = Vec::new();
    for (i, line) in batch.lines.iter().enumerate() {
        let mask = staircase.masks(batch.end)[line.member];
        match rows.iter_mut().find(|row| row.0 == mask) {
            Some(row) => row.1.push(i),
            None => rows.push((mask, vec![i])),
        }
    }
    let job = Job { problem, batch, endpoint: staircase.endpoint, lanes, rows };

    let (field, width) = (worker.field, job.lanes.choices.len());
    let columns = &staircase.masks(batch.end.other())[batch.partners()];
    let mut entries = job.known_part(worker, higher, columns);
    entries.iter_mut().for_each(|pack| *pack = field.neg(pack));
    let whole = job.whole(worker);
    let places: FxHashMap<Mask, usize> = columns.iter().copied().zip(0..).collect();
    for (mask, register) in whole.masks.iter().zip(whole.values.chunks_exact(width)) {
        if let Some(place) = places.get(mask) {
            entries[place * width..]
                .iter_mut()
                .zip(register)
                .for_each(|(sum, pack)| *sum = field.add(sum, pack));
        }
    }
    entries
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Dropped,
    Awaited,
    At(u32),
}

struct Job<'a> {
    problem: &'a Problem<'a>,
    batch: &'a Batch,
    endpoint: Element,
    lanes: Lanes,
    /// The different f, each with its lines.
    rows: Vec<(Mask, Vec<usize>)>,
}

impl Job<'_> {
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
    fn whole<F: Packs>(&self, worker: &mut Worker<F>) -> Rows<F::Scalar> {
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
        rows
    }

    /// Σ_e′ V_e′·LL_e′[·, e] on some columns e, where V_e′[g] = Σ_f′ c(e′, f′)·ζ(g)·LL_f′[g, f].
    fn known_part<F: Packs>(
        &self,
        worker: &mut Worker<F>,
        higher: &Higher<F::Scalar>,
        columns: &[Mask],
    ) -> Vec<F::Scalar> {
        let (end, width) = (self.batch.end, self.lanes.choices.len());
        let mut climb = Climb::new(worker, self.problem.word(end), &self.masks(), self.batch.sheaf);
        let mut zetas: Vec<Vec<F::Scalar>> = vec![Vec::new(); higher.blocks.len()];
        let (mut sums, mut column) = (std::mem::take(&mut worker.sums), Stack::default());

        // The e′ that can matter, each with the place of V_e′ once it has one.
        let word = self.problem.word(end.other());
        let mut sieve = Sieve::new(worker.rungs, word, columns);
        let partners = &higher.leaves[end.other() as usize];
        let mut places = vec![Place::Dropped; higher.counts[end.other() as usize]];
        for partner in partners.iter().filter(|partner| sieve.passes(partner.mask)) {
            places[partner.number] = Place::Awaited;
        }

        let mut rows = Sieve::new(worker.rungs, self.problem.word(end), &self.masks());
        for leaf in &higher.leaves[end as usize] {
            let matters = |term: &(u32, u32)| places[term.0 as usize] != Place::Dropped;
            if !(rows.passes(leaf.mask) && leaf.terms.iter().any(matters)) {
                continue;
            }
            let mut images = climb.through(worker, leaf.mask).peekable();
            if images.peek().is_none() {
                continue;
            }
            let (block, zetas) = (&higher.blocks[leaf.block], &mut zetas[leaf.block]);
            if zetas.is_empty() {
                *zetas = self.zetas(worker, block.endpoint);
            }
            let coefficients = self.values(worker, block);
            worker.field.tuned(
                #[inline(always)]
                |field| {
                    column.truncate(field, 0);
                    column.grow(field, zetas.len() * width);
                    for (row, image) in images {
                        for ((x, zeta), register) in
                            image.iter().zip(&*zetas).zip(column.chunks_exact_mut(width))
                        {
                            self.deal(field, row, &field.mul(x, zeta), register);
                        }
                    }
                    for &(partner, term) in &leaf.terms {
                        let start = match places[partner as usize] {
                            Place::Dropped => continue,
                            Place::Awaited => sums.grow(field, column.len()) as u32,
                            Place::At(start) => start,
                        };
                        places[partner as usize] = Place::At(start);
                        let sums = sums[start as usize..].chunks_exact_mut(width);
                        let c = &coefficients[term as usize];
                        for (sums, values) in sums.zip(column.chunks_exact(width)) {
                            for ((sum, value), choice) in
                                sums.iter_mut().zip(values).zip(&self.lanes.choices)
                            {
                                field.add_product(sum, &field.choose(c, choice), value);
                            }
                        }
                    }
                },
            );
        }
        let seeds = partners.iter().filter_map(|partner| {
            let Place::At(start) = places[partner.number] else { return None };
            Some((partner.mask, &sums[start as usize..][..zetas[partner.block].len() * width]))
        });
        let seeds: Vec<Seed<F::Scalar>> = seeds.collect();
        let entries = descend(worker, (word, sieve), &seeds, (columns, self.endpoint), &self.lanes);
        sums.truncate(worker.field, 0);
        worker.sums = sums;
        entries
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
        worker: &Worker<F>,
        block: &'b Block<F::Scalar>,
    ) -> &'b [F::Scalar] {
        let (grid, point) = (&self.problem.grid, worker.functors[self.batch.sheaf].point());
        block.values[self.batch.sheaf].get_or_init(|| {
            let scalars = block.terms.iter().map(|term| {
                &block.scalars[term.start as usize..][..grid.points(term.degree.into())]
            });
            scalars.map(|scalars| grid.evaluate(worker.field, scalars, point)).collect()
        })
    }
}
