//! The paper's descending induction on the length of the endpoint.
//!
//! With S[f, e] = ζ(f)·Λ̃(M)[f, e], the identity is symmetric in the two words:
//!
//! S[f, e] = Σ c(e′, f′) Σ_g LL_e′[g, e] · ζ(g) · LL_f′[g, f].
//!
//! In the block of u, the terms with a longer endpoint are known. [`Job`] computes what they
//! contribute, and [`substitution`] solves for the terms with endpoint u.

use std::sync::{Mutex, OnceLock};

use super::kernels::Packs;
use super::known::{Block, Known};
use super::plan::{Batch, End, Grid, Staircase};
use super::residual::Job;
use super::rows::{Rungs, Workers};
use super::substitution;
use crate::coxeter::{Generator, System, Word};
use crate::diagram::{Morphism, Part};
use crate::localization::Functor;
use crate::parallel::{self, Progress};

/// A batch has up to this many lines, and fewer in a very wide morphism, to save memory.
const BATCH: usize = 32;
const WIDE: usize = 20;
/// The most entries of S that are computed ahead of their turn.
const AHEAD: usize = 1 << 19;

/// A staircase and its batches, each with its lines of S if they were computed ahead.
type Cover<'a, S> = (&'a Staircase, Vec<(Batch, OnceLock<Vec<S>>)>);

/// What does not depend on the field.
pub struct Problem<'a> {
    pub rungs: &'a Rungs,
    /// M upside down, and M: the composites whose rows belong to each [`End`].
    pub composites: [&'a Morphism; 2],
    pub staircases: &'a [Staircase],
    pub grid: Grid,
}

impl Problem<'_> {
    pub fn system(&self) -> &System {
        self.rungs.leaves.system()
    }

    pub fn word(&self, end: End) -> &Word {
        &self.composites[end as usize].target
    }

    /// The coefficients of the composite, without its divisor. `None` if a root vanishes at a point.
    pub fn expand<F: Packs>(&self, field: &F, progress: Progress) -> Option<Vec<Block<F::Scalar>>> {
        let degree =
            self.staircases.iter().map(|staircase| staircase.degree(0, 0)).max().unwrap_or(0);
        let functors: Vec<Functor<F>> =
            (0..self.grid.sheaves(degree)).map(|sheaf| self.functor(field, sheaf)).collect();
        let workers = Workers::new(self.rungs, &functors);
        let numbers = (1..=degree)
            .map(|k| field.integer(&k.into()))
            .map(|k| Some([k.clone(), field.inverse(&k)?]));
        let numbers: Vec<[F::Scalar; 2]> = numbers.collect::<Option<_>>()?;

        let Morphism { source, parts, .. } = self.composites[1];
        let size = if width(parts, source.len()).1 > WIDE { F::LANES } else { BATCH };
        let covers = parallel::map(self.staircases, |staircase| {
            let batches = staircase.cover(&self.grid, size).into_iter();
            (staircase, batches.map(|batch| (batch, OnceLock::new())).collect())
        });
        // The first layers have too few blocks for all threads. So one of them works ahead, from the
        // last batch backwards, on the part that needs no known term.
        let ahead = || {
            let batches =
                covers.iter().rev().flat_map(|(staircase, batches): &Cover<F::Scalar>| {
                    batches.iter().map(move |(batch, whole)| (staircase, batch, whole))
                });
            let mut room = AHEAD;
            for (staircase, batch, whole) in batches {
                let Some(rest) = room.checked_sub(batch.lines.len() * batch.partners().len())
                else {
                    break;
                };
                room = rest;
                whole.get_or_init(|| {
                    workers.employ(|worker| Job::new::<F>(self, staircase, batch).whole(worker))
                });
            }
        };
        let (blocks, ()) =
            parallel::both(|| self.induction(&workers, &numbers, &covers, progress), ahead);
        blocks.filter(|_| functors.iter().all(Functor::is_regular))
    }

    fn induction<F: Packs>(
        &self,
        workers: &Workers<F>,
        numbers: &[[F::Scalar; 2]],
        covers: &[Cover<F::Scalar>],
        progress: Progress,
    ) -> Option<Vec<Block<F::Scalar>>> {
        let tick = parallel::ticker(progress, covers.iter().map(|cover| cover.1.len()).sum());
        let mut known = Known::default();
        let length = |staircase: &Staircase| self.system().length(staircase.endpoint);
        for layer in covers.chunk_by(|a, b| length(a.0) == length(b.0)) {
            let higher = parallel::map(layer, |cover| known.above(self.system(), cover.0.endpoint));
            let done: Vec<Mutex<Vec<_>>> = layer.iter().map(|_| Mutex::default()).collect();
            let batches = layer
                .iter()
                .enumerate()
                .flat_map(|(i, cover)| cover.1.iter().map(move |batch| (i, batch)));
            // Whoever finishes the last batch of a block solves it.
            let blocks = parallel::map(batches, |(i, (batch, ahead))| {
                workers.employ(|worker| {
                    let (staircase, batches) = &layer[i];
                    let job = Job::new::<F>(self, staircase, batch);
                    let known = job.known_part(worker, &higher[i]);
                    // An empty list tells the thread that works ahead that it is too late.
                    let mut residual = ahead.get_or_init(Vec::new).clone();
                    if residual.is_empty() {
                        residual = job.whole(worker);
                    }
                    residual.iter_mut().zip(&known).for_each(|(a, b)| *a = worker.field.sub(a, b));
                    tick();

                    let mut done = done[i].lock().expect("no panic");
                    done.push((batch, residual));
                    (done.len() == batches.len()).then(|| {
                        substitution::solve(
                            self,
                            worker,
                            numbers,
                            staircase,
                            std::mem::take(&mut done),
                        )
                    })
                })
            });
            known.extend(blocks.into_iter().flatten().collect::<Option<_>>()?);
        }
        Some(known.blocks)
    }

    fn functor<'a, F: Packs>(&'a self, field: &'a F, sheaf: usize) -> Functor<'a, F> {
        let coordinate = |r: Generator| {
            let mut pack = field.zero();
            for lane in 0..F::LANES {
                field.copy_lane(
                    &mut pack,
                    lane,
                    &field.integer(&self.grid.coordinate(sheaf, lane, r).into()),
                    0,
                );
            }
            pack
        };
        Functor::new(field, self.system(), self.system().generators().map(coordinate).collect())
    }
}

/// The letters above a composite, and in its widest word.
fn width(parts: &[Part], below: usize) -> (usize, usize) {
    parts.iter().fold((below, below), |(letters, widest), part| {
        let (above, within) = match part {
            Part::Slice(slice) => {
                (letters + slice.vertex.target().len() - slice.vertex.source().len(), 0)
            }
            Part::Sum(summands) => {
                summands.iter().map(|parts| width(parts, letters)).max().unwrap_or_default()
            }
        };
        (above, widest.max(above).max(within))
    })
}
