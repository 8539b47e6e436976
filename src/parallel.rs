//! The one place where work is spread over threads.

use std::cell::Cell;
use std::mem::MaybeUninit;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

thread_local!(static ALONE: Cell<bool> = const { Cell::new(false) });

/// Is told how many steps are done, and of how many.
pub type Progress<'a> = &'a (dyn Fn(usize, usize) + Sync);

/// What any thread calls when it has finished one of so many steps.
pub fn ticker(progress: Progress, steps: usize) -> impl Fn() + Sync {
    let done = AtomicUsize::new(0);
    move || progress(done.fetch_add(1, Ordering::Relaxed) + 1, steps)
}

/// Runs a task so many times. It is not generic, so that it is compiled only once.
fn spread(count: usize, task: &(dyn Fn() + Sync)) {
    if count < 2 || ALONE.get() {
        return (0..count).for_each(|_| task());
    }
    rayon_core::join(|| spread(count / 2, task), || spread(count - count / 2, task));
}

/// Runs one task for each item, in parallel. They start in the order of the items, and their results
/// come in that order. So no result depends on the number of threads.
pub fn map<T: Send, R: Send>(
    items: impl IntoIterator<Item = T>,
    task: impl Fn(T) -> R + Sync + Send,
) -> Vec<R> {
    let slots: Vec<Mutex<(Option<T>, Option<R>)>> =
        items.into_iter().map(|item| Mutex::new((Some(item), None))).collect();
    let next = AtomicUsize::new(0);
    spread(slots.len(), &|| {
        let mut slot =
            slots[next.fetch_add(1, Ordering::Relaxed)].lock().expect("only this task locks it");
        slot.1 = slot.0.take().map(&task);
    });
    let mut results = Vec::with_capacity(slots.len());
    for slot in slots {
        results.push(slot.into_inner().ok().and_then(|slot| slot.1).expect("every task has run"));
    }
    results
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
    let mut results = Vec::with_capacity(items.len());
    let pages = items.chunks(PAGE).zip(results.spare_capacity_mut().chunks_mut(PAGE));
    map(pages, |(items, places): (&'a [T], &mut [MaybeUninit<R>])| {
        for (item, place) in items.iter().zip(places) {
            place.write(task(item));
        }
    });
    // SAFETY: `map` has returned, so there is a result in the place of every item.
    unsafe { results.set_len(items.len()) };
    results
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

#[test]
fn results_keep_the_order_of_the_items() {
    for count in [0, 1, 2, 1023, 1024, 1025, 5000] {
        let items: Vec<usize> = (0..count).collect();
        let expected: Vec<String> = items.iter().map(usize::to_string).collect();
        assert_eq!(map(&items, usize::to_string), expected);
        assert_eq!(each(&items, usize::to_string), expected);
        assert_eq!(map_alone([(), ()], |()| each(&items, usize::to_string))[1], expected);
    }
}
