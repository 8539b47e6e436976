//! A table without end, whose entries are computed on first use, by any thread.

use std::sync::OnceLock;

/// The first chunk has 2^this entries, and each later one twice as many as the one before.
const FIRST: u32 = 5;

/// Entries never move or change, so they are read without a lock.
pub struct Memo<T> {
    chunks: [OnceLock<Box<[OnceLock<T>]>>; 32],
}

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self { chunks: Default::default() }
    }
}

impl<T> Memo<T> {
    #[inline]
    pub fn get_or_init(&self, index: usize, compute: impl FnOnce() -> T) -> &T {
        let place = index + (1 << FIRST);
        let size = 1 << place.ilog2();
        let chunk = self.chunks[(place.ilog2() - FIRST) as usize]
            .get_or_init(|| (0..size).map(|_| OnceLock::new()).collect());
        chunk[place - size].get_or_init(compute)
    }

    /// An entry that has been computed.
    #[inline]
    pub fn get(&self, index: usize) -> &T {
        self.get_or_init(index, || unreachable!("an entry is made before its number is known"))
    }
}
