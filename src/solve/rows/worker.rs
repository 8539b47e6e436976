//! What one thread needs to run programs.

use std::sync::Mutex;

use rustc_hash::FxHashMap;

use super::descend::Level;
use super::{Program, Rungs, Space, Stack, Tracer};
use crate::coxeter::Element;
use crate::diagram::{Rung, Stop};
use crate::localization::Functor;
use crate::solve::kernels::{Choice, Packs};

/// Partial sums are wiped when they fill this many packs.
const BETWEEN: usize = 256;

/// The points at which the lanes of a few packs stand.
pub struct Lanes {
    pub sheaf: usize,
    /// One for each pack.
    pub choices: Vec<Choice>,
}

/// Workers that are not at work. They are kept for what they have looked up.
pub struct Workers<'a, F: Packs> {
    rungs: &'a Rungs,
    /// Λ̃ at each sheaf of points.
    pub functors: &'a [Functor<'a, F>],
    idle: Mutex<Vec<Worker<'a, F>>>,
}

impl<'a, F: Packs> Workers<'a, F> {
    pub fn new(rungs: &'a Rungs, functors: &'a [Functor<'a, F>]) -> Self {
        Self { rungs, functors, idle: Mutex::default() }
    }

    pub fn employ<R>(&self, task: impl FnOnce(&mut Worker<'a, F>) -> R) -> R {
        let idle = self.idle.lock().expect("no panic").pop();
        let mut worker = idle.unwrap_or_else(|| Worker {
            field: self.functors[0].field(),
            rungs: self.rungs,
            functors: self.functors,
            tracer: Tracer::new(self.rungs.leaves.system(), &self.rungs.weights),
            programs: FxHashMap::default(),
            weights: vec![Vec::new(); self.functors.len()],
            between: Stack::default(),
            images: Stack::default(),
            levels: Vec::new(),
        });
        let result = task(&mut worker);
        self.idle.lock().expect("no panic").push(worker);
        result
    }
}

pub struct Worker<'a, F: Packs> {
    pub field: &'a F,
    pub rungs: &'a Rungs,
    pub functors: &'a [Functor<'a, F>],
    pub(super) tracer: Tracer<'a>,
    /// Those of [`Rungs::programs`] that this worker has met, to be read without a lock.
    programs: FxHashMap<u64, &'a [Program; 2]>,
    /// By sheaf, and by number.
    weights: Vec<Vec<F::Scalar>>,
    /// The partial sums of the last few programs.
    between: Stack<F::Scalar>,
    /// Memory that one batch leaves to the next.
    pub images: Stack<F::Scalar>,
    pub(super) levels: Vec<Level<F::Scalar>>,
}

impl<'a, F: Packs> Worker<'a, F> {
    #[inline(always)]
    pub(super) fn programs(
        &mut self,
        stop: Stop,
        rung: &Rung,
        endpoint: Element,
    ) -> &'a [Program; 2] {
        let key = (rung.id as u64) << 32 | endpoint.index() as u64;
        match self.programs.get(&key) {
            Some(programs) => programs,
            None => self.fetch(key, stop, rung, endpoint),
        }
    }

    #[cold]
    fn fetch(&mut self, key: u64, stop: Stop, rung: &Rung, endpoint: Element) -> &'a [Program; 2] {
        let programs = self.rungs.programs(stop, rung, endpoint, &mut self.tracer);
        self.programs.insert(key, programs);
        programs
    }

    /// Adds the pull of one vector to another, and returns the partial sums.
    #[inline(always)]
    pub(super) fn pull(
        &mut self,
        field: &F,
        program: &Program,
        lanes: &Lanes,
        above: &mut [F::Scalar],
        below: &mut [F::Scalar],
    ) -> &[F::Scalar] {
        let (between, weights) = self.prepare(field, program, lanes.sheaf, lanes.choices.len());
        program.pull(field, [above, between, below], weights, &lanes.choices);
        between
    }

    /// Adds the push of one vector to another.
    #[inline(always)]
    pub(super) fn push(
        &mut self,
        field: &F,
        program: &Program,
        sheaf: usize,
        below: &mut [F::Scalar],
        above: &mut [F::Scalar],
    ) {
        let (between, weights) = self.prepare(field, program, sheaf, 1);
        program.push(field, [above, between, below], weights);
    }

    /// Room for a program's partial sums, and its weights.
    #[inline(always)]
    fn prepare(
        &mut self,
        field: &F,
        program: &Program,
        sheaf: usize,
        width: usize,
    ) -> (&mut [F::Scalar], &[F::Scalar]) {
        let weights = &mut self.weights[sheaf];
        if weights.len() < program.weights() {
            self.rungs.weights.complete(&self.functors[sheaf], weights);
        }
        if self.between.len() > BETWEEN {
            self.between.truncate(field, 0);
        }
        let start = self.between.grow(field, program.size(Space::Between) * width);
        (&mut self.between[start..], weights)
    }
}
