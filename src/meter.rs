//! A stopwatch for the benchmark: the time of each phase, and of each parallel task.
//!
//! While it runs, the tasks of [`parallel::map`](crate::parallel::map) run one after another on
//! the calling thread. Otherwise it costs one thread-local read for each phase entered.

use std::cell::RefCell;
use std::time::{Duration, Instant};

/// The parts of a run of `produce`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    Planning,
    LeafTables,
    RexPaths,
    Induction,
    Interpolation,
    SelfCheck,
    Writing,
}

impl Phase {
    pub const ALL: [Self; 7] = [
        Self::Planning,
        Self::LeafTables,
        Self::RexPaths,
        Self::Induction,
        Self::Interpolation,
        Self::SelfCheck,
        Self::Writing,
    ];

    pub fn name(self) -> &'static str {
        [
            "planning",
            "leaf tables",
            "rex paths",
            "induction",
            "interpolation",
            "self-check",
            "writing",
        ][self as usize]
    }
}

/// What the stopwatch saw.
#[derive(Clone, Debug, Default)]
pub struct Reading {
    /// The time in each of [`Phase::ALL`], less that of the phases inside it.
    pub phases: [Duration; Phase::ALL.len()],
    /// The time inside parallel regions.
    pub parallel: Duration,
    /// The part of it that lies off the critical path: what unlimited threads would save.
    pub overlapped: Duration,
    /// The longest task that holds no parallel region of its own.
    pub longest_task: Duration,
    pub tasks: usize,
}

struct Meter {
    reading: Reading,
    phase: Phase,
    since: Instant,
}

thread_local!(static METER: RefCell<Option<Meter>> = const { RefCell::new(None) });

fn with_meter<R>(action: impl FnOnce(&mut Meter) -> R) -> Option<R> {
    METER.with_borrow_mut(|meter| meter.as_mut().map(action))
}

/// Books the time so far, enters a phase, and returns the one that it left.
fn switch(phase: Phase) -> Option<Phase> {
    with_meter(|meter| {
        let now = Instant::now();
        meter.reading.phases[meter.phase as usize] +=
            now - std::mem::replace(&mut meter.since, now);
        std::mem::replace(&mut meter.phase, phase)
    })
}

/// Runs a job under the stopwatch.
pub fn measure<R>(job: impl FnOnce() -> R) -> (R, Reading) {
    let (reading, since) = (Reading::default(), Instant::now());
    METER.set(Some(Meter { reading, phase: Phase::Planning, since }));
    let result = job();
    switch(Phase::Planning);
    (result, METER.take().map(|meter| meter.reading).unwrap_or_default())
}

pub fn is_running() -> bool {
    with_meter(|_| ()).is_some()
}

/// Books the time of a job to a phase.
#[inline]
pub fn phase<R>(phase: Phase, job: impl FnOnce() -> R) -> R {
    let outer = switch(phase);
    let result = job();
    outer.map(switch);
    result
}

/// Runs the tasks of a parallel region in turn, and times each.
pub fn region<T, R>(items: Vec<T>, mut task: impl FnMut(T) -> R) -> Vec<R> {
    let now = || with_meter(|meter| meter.reading.clone()).unwrap_or_default();
    let (outer, start) = (now(), Instant::now());
    let mut critical = Duration::ZERO;
    let timed = |item: T| {
        let (before, start) = (now(), Instant::now());
        let result = task(item);
        let time = start.elapsed();
        with_meter(|Meter { reading, .. }| {
            critical = critical.max(time.saturating_sub(reading.overlapped - before.overlapped));
            if reading.tasks == before.tasks {
                reading.longest_task = reading.longest_task.max(time);
            }
            reading.tasks += 1;
        });
        result
    };
    let results = items.into_iter().map(timed).collect();
    let time = start.elapsed();
    with_meter(|Meter { reading, .. }| {
        reading.parallel = outer.parallel + time;
        reading.overlapped = outer.overlapped + time.saturating_sub(critical);
    });
    results
}
