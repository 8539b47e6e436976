//! What one thread needs to run programs.

use std::sync::Mutex;

use rustc_hash::FxHashMap;

use super::Rungs;
use super::program::{Program, Slots};
use crate::coxeter::Element;
use crate::diagram::{Rung, Stop};
use crate::localization::Functor;
use crate::solve::kernels::{Choice, Packs};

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
            slots: Slots::default(),
            programs: FxHashMap::default(),
            weights: vec![Vec::new(); self.functors.len()],
            between: Vec::new(),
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
    pub slots: Slots,
    /// Those of [`Rungs::programs`] that this worker has met, to be read without a lock.
    programs: FxHashMap<u64, &'a [Program; 2]>,
    /// By sheaf, and by number.
    weights: Vec<Vec<F::Scalar>>,
    between: Vec<F::Scalar>,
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
        let programs = self.rungs.programs(stop, rung, endpoint, &mut self.slots);
        self.programs.insert(key, programs);
        programs
    }

    /// Adds the pull of one vector to another.
    #[inline(always)]
    pub(super) fn pull(
        &mut self,
        field: &F,
        program: &Program,
        lanes: &Lanes,
        above: &mut [F::Scalar],
        below: &mut [F::Scalar],
    ) {
        self.prepare(field, program, lanes.sheaf, lanes.choices.len());
        program.pull(
            field,
            [above, &mut self.between, below],
            &self.weights[lanes.sheaf],
            &lanes.choices,
        );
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
        self.prepare(field, program, sheaf, 1);
        program.push(field, [above, &mut self.between, below], &self.weights[sheaf]);
    }

    /// The partial sums of the last program.
    pub(super) fn between(&self) -> &[F::Scalar] {
        &self.between
    }

    #[inline(always)]
    fn prepare(&mut self, field: &F, program: &Program, sheaf: usize, width: usize) {
        if self.weights[sheaf].len() < program.weights {
            self.rungs.weights.complete(&self.functors[sheaf], &mut self.weights[sheaf]);
        }
        self.between.clear();
        grow(field, &mut self.between, program.sizes[1] * width);
    }
}

/// Appends zeros, and returns the place of the first.
#[inline(always)]
pub fn grow<F: Packs>(field: &F, values: &mut Vec<F::Scalar>, count: usize) -> usize {
    let start = values.len();
    values.reserve(count);
    for _ in 0..count {
        values.push(field.zero());
    }
    start
}
