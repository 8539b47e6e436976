//! The one place where work is spread over threads.

use std::cell::Cell;

use rayon::prelude::*;

thread_local!(static ALONE: Cell<bool> = const { Cell::new(false) });

/// Runs one task for each item, in parallel, and returns the results in the order of the items.
/// So no result depends on the number of threads.
pub fn map<T: Send, R: Send>(
    items: impl IntoIterator<Item = T>,
    task: impl Fn(T) -> R + Sync + Send,
) -> Vec<R> {
    let items: Vec<T> = items.into_iter().collect();
    if ALONE.get() {
        return items.into_iter().map(task).collect();
    }
    items.into_par_iter().with_max_len(1).map(task).collect()
}

/// Like [`map`], but each task keeps to its thread. So no more tasks hold memory at one time than
/// there are threads.
pub fn map_alone<T: Send, R: Send>(
    items: impl IntoIterator<Item = T>,
    task: impl Fn(T) -> R + Sync + Send,
) -> Vec<R> {
    map(items, |item| {
        let outer = ALONE.replace(true);
        let result = task(item);
        ALONE.set(outer);
        result
    })
}

/// Like [`map`], for many small items: a task takes a page of them, and writes straight into the
/// result.
pub fn each<'a, T: Sync, R: Send>(
    items: &'a [T],
    task: impl Fn(&'a T) -> R + Sync + Send,
) -> Vec<R> {
    const PAGE: usize = 1024;
    if ALONE.get() {
        return items.iter().map(task).collect();
    }
    items.par_iter().with_min_len(PAGE).map(task).collect()
}

/// Runs two tasks in parallel.
pub fn both<A: Send, B: Send>(
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    let (mut first, mut second) = (None, None);
    let tasks: [Box<dyn FnOnce() + Send>; 2] =
        [Box::new(|| first = Some(a())), Box::new(|| second = Some(b()))];
    map(tasks, |task| task());
    first.zip(second).expect("both tasks have run")
}
