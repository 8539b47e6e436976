//! Λ̃ of some slices as a short list of products, the same at every point, and how it is run.

use smallvec::SmallVec;

use crate::solve::kernels::{Choice, Packs};

/// Where a register lies: in the vector above the slices, among the partial sums, or below.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Space {
    Above,
    Between,
    Below,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Register(u32);

impl Register {
    #[inline(always)]
    pub fn new(space: Space, index: usize) -> Self {
        Self((index as u32) << 2 | space as u32)
    }

    #[inline(always)]
    pub fn index(self) -> usize {
        (self.0 >> 2) as usize
    }

    /// As an index, in the order of [`Space`].
    #[inline(always)]
    pub fn space(self) -> usize {
        (self.0 & 3) as usize
    }
}

/// In a pull, lower += weight·upper. In a push, upper += weight·lower.
#[derive(Clone, Copy)]
pub struct Link {
    pub upper: Register,
    pub lower: Register,
    /// Its number in [`Weights`](super::Weights).
    pub weight: u32,
}

/// Λ̃ of some slices on a part of a block.
#[derive(Default)]
pub struct Program {
    /// From the top down. Most programs have a few, which then need no second fetch from memory.
    links: SmallVec<[Link; 4]>,
    /// The links from this one on are copies: their weight is 1, which saves the product.
    products: u32,
    /// The number of registers in each [`Space`].
    sizes: [u32; 3],
    /// No link has a weight with this number or a higher one.
    weights: u32,
}

impl Program {
    /// The links are checked here, once, so that a run needs no checks of its own.
    pub fn new(products: &[Link], copies: &[Link], sizes: [usize; 3]) -> Self {
        let (sizes, mut weights) = (sizes.map(|size| size as u32), 0);
        let exists = |register: Register| register.index() < sizes[register.space()] as usize;
        let mut links: SmallVec<[Link; 4]> = SmallVec::with_capacity(products.len() + copies.len());
        links.extend_from_slice(products);
        links.extend_from_slice(copies);
        for link in &links {
            assert!(exists(link.upper) && exists(link.lower) && link.upper != link.lower);
            weights = weights.max(link.weight.checked_add(1).expect("few weights"));
        }
        Self { links, products: products.len() as u32, sizes, weights }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.links.is_empty()
    }

    #[inline(always)]
    pub fn size(&self, space: Space) -> usize {
        self.sizes[space as usize] as usize
    }

    /// How many weights it needs.
    #[inline(always)]
    pub fn weights(&self) -> usize {
        self.weights as usize
    }

    /// A register is one pack for each choice, which says at what points its lanes stand.
    #[inline(always)]
    pub fn pull<F: Packs>(
        &self,
        field: &F,
        spaces: [&mut [F::Scalar]; 3],
        weights: &[F::Scalar],
        choices: &[Choice],
    ) {
        let mut run = self.start(spaces, weights, choices.len());
        let (products, copies) = self.links.split_at(self.products as usize);
        for link in products {
            // SAFETY: the link is one of the program's.
            let (upper, lower, weight) = unsafe { run.operands(link) };
            for ((sum, value), choice) in lower.iter_mut().zip(upper).zip(choices) {
                field.add_product(sum, &field.choose(weight, choice), value);
            }
        }
        for link in copies {
            // SAFETY: likewise.
            let (upper, lower, _) = unsafe { run.operands(link) };
            for (sum, value) in lower.iter_mut().zip(upper) {
                *sum = field.add(sum, value);
            }
        }
    }

    /// A register is one pack, with a lane for each point.
    #[inline(always)]
    pub fn push<F: Packs>(&self, field: &F, spaces: [&mut [F::Scalar]; 3], weights: &[F::Scalar]) {
        let mut run = self.start(spaces, weights, 1);
        let (products, copies) = self.links.split_at(self.products as usize);
        for link in copies {
            // SAFETY: the link is one of the program's.
            let (upper, lower, _) = unsafe { run.operands(link) };
            upper[0] = field.add(&upper[0], &lower[0]);
        }
        for link in products.iter().rev() {
            // SAFETY: likewise.
            let (upper, lower, weight) = unsafe { run.operands(link) };
            field.add_product(&mut upper[0], weight, &lower[0]);
        }
    }

    #[inline(always)]
    fn start<'a, S>(&self, spaces: [&'a mut [S]; 3], weights: &'a [S], width: usize) -> Run<'a, S> {
        let fitted =
            |space: &mut [S], i: usize| space[..self.sizes[i] as usize * width].as_mut_ptr();
        let [above, between, below] = spaces;
        let spaces = [fitted(above, 0), fitted(between, 1), fitted(below, 2)];
        Run { spaces, weights: &weights[..self.weights()], width }
    }
}

/// Borrowed memory that is large enough for one program.
struct Run<'a, S> {
    spaces: [*mut S; 3],
    weights: &'a [S],
    /// The packs in a register.
    width: usize,
}

impl<S> Run<'_, S> {
    /// The upper register, the lower one, and the weight.
    ///
    /// # Safety
    /// The link must belong to the program, whose constructor has checked that all three exist and
    /// that the registers differ.
    #[inline(always)]
    unsafe fn operands(&mut self, link: &Link) -> (&mut [S], &mut [S], &S) {
        let packs = |register: Register| unsafe {
            let space = self.spaces.get_unchecked(register.space());
            std::slice::from_raw_parts_mut(space.add(register.index() * self.width), self.width)
        };
        (packs(link.upper), packs(link.lower), unsafe {
            self.weights.get_unchecked(link.weight as usize)
        })
    }
}
