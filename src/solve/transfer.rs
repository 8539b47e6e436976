//! A diagram's action on one endpoint block, compiled to small sparse matrices.
//!
//! The solver follows rows of Λ̃(flip D), which travel upwards through D. Each block of a generator
//! has rank one, so after a slice many subexpressions hold the same value. They share a *slot*.
//! Dots and crossings only rename or drop subexpressions, and cost no arithmetic.

use std::cell::RefCell;

use crate::coxeter::{Element, Group, Mask, Word};
use crate::diagram::{Slice, Vertex};
use crate::field::kernels::{Kernels, Link};
use crate::localization::{Functor, Shape};

/// One slice of a diagram, ready for any block.
pub struct Level {
    position: usize,
    /// The shape of the flipped generator: its rows are the subexpressions below the slice.
    shape: &'static Shape,
    /// The endpoint of each subexpression to the left, unless the slice only renames.
    twists: Option<Vec<Element>>,
}

impl Level {
    pub fn new(group: &Group, below: &Word, slice: &Slice) -> Self {
        let shape = Shape::of(group.kind(), &slice.vertex.flip());
        let renames = shape.is_crossing() || matches!(slice.vertex, Vertex::Kill(_));
        let twists = (!renames).then(|| group.endpoints(&below[..slice.position]));
        Self { position: slice.position, shape, twists }
    }
}

/// The sparse matrix from the slots below a slice to those above it. It serves every point.
pub struct Stage {
    shape: &'static Shape,
    links: Vec<Link>,
    slots: usize,
}

impl Stage {
    /// The number of slots above the slice.
    pub fn slots(&self) -> usize {
        self.slots
    }

    /// Advances `lanes` rows at once. The values of one slot are adjacent.
    #[inline]
    pub fn run<F: Kernels>(
        &self,
        functor: &Functor<F>,
        lanes: usize,
        values: &mut Vec<F::Scalar>,
        spare: &mut Vec<F::Scalar>,
    ) {
        functor.field().transfer(
            &self.links,
            functor.weights(self.shape),
            self.slots,
            lanes,
            values,
            spare,
        );
        std::mem::swap(values, spare);
    }
}

/// The subexpressions whose value may be nonzero, each with its slot.
pub struct Support(pub Vec<(Mask, u16)>);

const NO_SLOT: u16 = u16::MAX;

thread_local! {
    /// The slot of a block of a generator, by the mask of its first row. Blank between uses.
    static SLOTS: RefCell<Vec<u16>> = RefCell::new(vec![NO_SLOT; 1 << 16]);
}

impl Support {
    /// The subexpressions in the slots 0, 1, ….
    pub fn new(masks: impl IntoIterator<Item = Mask>) -> Self {
        Self(masks.into_iter().zip(0..).collect())
    }

    /// Passes one slice, and returns the arithmetic that it takes, if any.
    pub fn advance(&mut self, level: &Level) -> Option<Stage> {
        let Level { position, shape, .. } = *level;
        let (below, above) = (shape.outputs, shape.inputs);
        let block = |mask: Mask| {
            shape.block_of_row[mask.part(position, below).index()]
                .map(|i| &shape.blocks[usize::from(i)])
        };
        let Some(twists) = &level.twists else {
            self.0.retain_mut(|(mask, _)| {
                block(*mask)
                    .map(|block| *mask = mask.spliced(position, below, block.columns[0], above))
                    .is_some()
            });
            return None;
        };
        let mut links = Vec::with_capacity(self.0.len());
        let mut keys: Vec<Mask> = Vec::with_capacity(self.0.len());
        let mut next = Vec::with_capacity(2 * self.0.len());
        SLOTS.with_borrow_mut(|slots| {
            for &(mask, from) in &self.0 {
                let Some(block) = block(mask) else { continue };
                let key = mask.spliced(position, below, block.rows[0], below);
                let to = &mut slots[key.index()];
                if *to == NO_SLOT {
                    *to = keys.len() as u16;
                    keys.push(key);
                    next.extend(
                        block
                            .columns
                            .iter()
                            .map(|&part| (mask.spliced(position, below, part, above), *to)),
                    );
                }
                let twist = twists[mask.part(0, position).index()];
                let weight = (twist.index() << below) + mask.part(position, below).index();
                links.push(Link { to: *to, from, weight: weight as u16 });
            }
            keys.iter().for_each(|key| slots[key.index()] = NO_SLOT);
        });
        self.0 = next;
        Some(Stage { shape, links, slots: keys.len() })
    }
}
