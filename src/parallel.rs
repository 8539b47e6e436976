//! The one place where work is spread over threads.

use rayon::prelude::*;

use crate::meter;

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
    items.into_par_iter().with_max_len(1).map(task).collect()
}
