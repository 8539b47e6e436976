//! The one place where work is spread over threads.

use std::cell::Cell;

use rayon::prelude::*;

use crate::meter;

thread_local!(static ALONE: Cell<bool> = const { Cell::new(false) });

/// Runs one task for each item, in parallel, and returns the results in the order of the items.
/// So no result depends on the number of threads.
pub fn map<T: Send, R: Send>(
    items: impl IntoIterator<Item = T>,
    task: impl Fn(T) -> R + Sync + Send,
) -> Vec<R> {
    let items: Vec<T> = items.into_iter().collect();
    if meter::is_running() {
        return meter::region(items, task);
    }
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

/// The results of several tasks, end to end.
pub fn join<T>(pages: Vec<Vec<T>>) -> Vec<T> {
    let mut all = Vec::with_capacity(pages.iter().map(Vec::len).sum());
    pages.into_iter().for_each(|mut page| all.append(&mut page));
    all
}
