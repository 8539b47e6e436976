//! The elements of a Coxeter group, each made when a product first needs it.

use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Mutex, OnceLock};

use super::cartan::Orders;
use super::{Generator, Word};
use crate::field::MAX_RANK;
use crate::memo::Memo;

/// An element of one system. Its number depends on what was computed before, so no result may
/// depend on it: sort by [`System::key`](super::System::key).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Element(u32);

impl Element {
    pub const IDENTITY: Self = Self(0);

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

const UNKNOWN: u32 = u32::MAX;

/// What is known of an element w.
pub struct Node {
    /// w·r by r. Those that are shorter than w are known from the start.
    products: [AtomicU32; MAX_RANK],
    /// The r with wr < w, as bits.
    pub descents: u8,
    pub length: u32,
    pub word: OnceLock<Word>,
}

/// A part of the group that holds, with each element, the prefixes of all its reduced words.
pub struct Elements {
    pub orders: Orders,
    nodes: Memo<Node>,
    /// Locked while elements are made.
    count: Mutex<u32>,
}

impl Elements {
    pub fn new(orders: Orders) -> Self {
        let elements = Self { orders, nodes: Memo::with_capacity(256), count: Mutex::new(0) };
        elements.add(&mut elements.count.lock().expect("no panic"), 0, &[]);
        elements
    }

    #[inline]
    pub fn node(&self, w: Element) -> &Node {
        self.nodes.get(w.index())
    }

    /// w·r.
    #[inline]
    pub fn times(&self, w: Element, r: Generator) -> Element {
        match self.node(w).products[r.index()].load(Ordering::Acquire) {
            UNKNOWN => self.make(&mut self.count.lock().expect("no panic"), w, r),
            product => Element(product),
        }
    }

    /// A new element v = wr is joined to all its shorter neighbours vx, so it is never made twice.
    /// By the braid relation, x is a descent of v just if w = b·(…xrx) with m_rx − 1 letters in the
    /// bracket, and then vx = b·(…rxr).
    #[cold]
    fn make(&self, count: &mut u32, w: Element, r: Generator) -> Element {
        let known = self.node(w).products[r.index()].load(Ordering::Acquire);
        if known != UNKNOWN {
            return Element(known);
        }
        let mut shorter = vec![(r, w)];
        for (x, order) in self.orders[r.index()].iter().enumerate() {
            let (x, Some(m @ 2..)) = (Generator::new(x), *order) else { continue };
            let down = |b: Element, i: usize| {
                let letter = [x, r][i % 2];
                (self.node(b).descents >> letter.index() & 1 == 1).then(|| self.times(b, letter))
            };
            if let Some(b) = (0..m - 1).try_fold(w, down) {
                shorter
                    .push((x, (0..m - 1).rev().fold(b, |b, i| self.make(count, b, [r, x][i % 2]))));
            }
        }
        self.add(count, self.node(w).length + 1, &shorter)
    }

    fn add(&self, count: &mut u32, length: u32, shorter: &[(Generator, Element)]) -> Element {
        let (new, mut products, mut descents) = (Element(*count), [UNKNOWN; MAX_RANK], 0);
        for (x, product) in shorter {
            products[x.index()] = product.0;
            descents |= 1 << x.index();
        }
        let node = Node {
            products: products.map(AtomicU32::new),
            descents,
            length,
            word: OnceLock::new(),
        };
        self.nodes.get_or_init(new.index(), || node);
        for &(x, product) in shorter {
            self.node(product).products[x.index()].store(new.0, Ordering::Release);
        }
        *count += 1;
        new
    }
}
