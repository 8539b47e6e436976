//! A table without end, whose entries are computed on first use, by any thread.

use std::sync::OnceLock;

/// The first chunk has 2^this entries, and each later one twice as many as the one before.
const FIRST: u32 = 5;

/// Entries never move or change, so they are read without a lock.
pub struct Memo<T> {
    /// The first entries, which are found at once.
    head: Box<[OnceLock<T>]>,
    chunks: [OnceLock<Box<[OnceLock<T>]>>; 32],
}

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self::with_capacity(0)
    }
}

impl<T> Memo<T> {
    pub fn with_capacity(capacity: usize) -> Self {
        Self { head: empty(capacity), chunks: Default::default() }
    }

    #[inline(always)]
    pub fn get_or_init(&self, index: usize, compute: impl FnOnce() -> T) -> &T {
        self.head.get(index).unwrap_or_else(|| self.beyond_head(index)).get_or_init(compute)
    }

    #[inline]
    fn beyond_head(&self, index: usize) -> &OnceLock<T> {
        let place = index - self.head.len() + (1 << FIRST);
        let size = 1 << place.ilog2();
        &self.chunks[(place.ilog2() - FIRST) as usize].get_or_init(|| empty(size))[place - size]
    }

    /// An entry that has been computed.
    #[inline]
    pub fn get(&self, index: usize) -> &T {
        self.get_or_init(index, || unreachable!("an entry is made before its number is known"))
    }
}

fn empty<T>(size: usize) -> Box<[OnceLock<T>]> {
    (0..size).map(|_| OnceLock::new()).collect()
}
