//! A diagram's action on one endpoint block, compiled to small sparse matrices.
//!
//! The solver follows rows of Λ̃(flip D), which travel upwards through D. Each block of a generator
//! has rank one, so after a slice many subexpressions hold the same value. They share a *slot*.
//! Dots and crossings only rename or drop subexpressions, and cost no arithmetic.

use std::cell::RefCell;

use super::specialization::Specialization;
use crate::coxeter::{Element, Group, Mask, Word};
use crate::diagram::{Slice, Vertex};
use crate::field::kernels::{Kernels, Link};
use crate::localization::Shape;

/// One slice of a diagram, ready for any block.
pub struct Level {
    position: usize,
    action: Action,
}

enum Action {
    Cross,
    Kill,
    /// The shape of the flipped generator, whose rows are the subexpressions below the slice, and
    /// the endpoint of each subexpression to the left.
    Sum(&'static Shape, Vec<Element>),
}

impl Level {
    /// For the generators of light leaves and rex morphisms.
    pub fn new(group: &Group, below: &Word, slice: &Slice) -> Self {
        let action = match slice.vertex {
            Vertex::Braid(_, _, 2) => Action::Cross,
            Vertex::Kill(_) => Action::Kill,
            _ => Action::Sum(
                Shape::of(group.kind(), &slice.vertex.flip()),
                group.endpoints(&below[..slice.position]),
            ),
        };
        Self { position: slice.position, action }
    }
}

/// The sparse matrix from the slots below a slice to those above it. It serves every point.
pub struct Stage {
    shape: &'static Shape,
    links: Vec<Link>,
    slots: usize,
}

/// A matrix with a row for each slot, and a lane for each row of Λ̃ that is followed.
pub struct Lanes<S> {
    /// The point of each lane. Its length is the stride.
    pub points: Vec<u8>,
    pub values: Vec<S>,
    spare: Vec<S>,
}

impl<S> Lanes<S> {
    pub fn new() -> Self {
        Self { points: Vec::new(), values: Vec::new(), spare: Vec::new() }
    }
}

impl Stage {
    #[inline]
    pub fn run<F: Kernels>(&self, at: &Specialization<F>, lanes: &mut Lanes<F::Scalar>) {
        let Lanes { points, values, spare } = lanes;
        spare.clear();
        spare.resize(self.slots * points.len(), at.field.zero());
        at.field.transfer(&self.links, at.weights(self.shape), points, values, spare);
        std::mem::swap(values, spare);
    }
}

/// The subexpressions whose value may be nonzero.
pub struct Support {
    /// Each with its slot.
    pub entries: Vec<(Mask, u16)>,
    spare: Vec<(Mask, u16)>,
}

const NO_SLOT: u16 = u16::MAX;

thread_local! {
    /// The slot of a block of a generator, by the mask of its first row. Blank between uses.
    static SLOTS: RefCell<Vec<u16>> = RefCell::new(vec![NO_SLOT; 1 << 16]);
}

impl Support {
    /// The subexpressions in the slots 0, 1, ….
    pub fn new(masks: impl IntoIterator<Item = Mask>) -> Self {
        Self { entries: masks.into_iter().zip(0..).collect(), spare: Vec::new() }
    }

    /// Passes one slice, and returns the arithmetic that it takes, if any.
    pub fn advance(&mut self, level: &Level) -> Option<Stage> {
        let position = level.position;
        match &level.action {
            Action::Cross => {
                for (mask, _) in &mut self.entries {
                    mask.0 ^=
                        (3 * ((mask.0 >> position ^ mask.0 >> (position + 1)) & 1)) << position;
                }
                None
            }
            Action::Kill => {
                self.entries.retain(|(mask, _)| !mask.bit(position));
                self.entries
                    .iter_mut()
                    .for_each(|(mask, _)| *mask = mask.spliced(position, 1, Mask(0), 0));
                None
            }
            Action::Sum(shape, twists) => {
                Some(SLOTS.with_borrow_mut(|slots| self.sum(position, shape, twists, slots)))
            }
        }
    }

    fn sum(
        &mut self,
        position: usize,
        shape: &'static Shape,
        twists: &[Element],
        slots: &mut [u16],
    ) -> Stage {
        let (below, above) = (shape.outputs, shape.inputs);
        let mut links = Vec::with_capacity(self.entries.len());
        // The first subexpression of each new slot goes to the front of the list.
        let mut count = 0;
        for i in 0..self.entries.len() {
            let (mask, from) = self.entries[i];
            let row = mask.part(position, below);
            let block = shape.block_of_row[row.index()].expect("only a dot has a row of zeros");
            let key =
                Mask(mask.0 ^ (row.0 ^ shape.blocks[usize::from(block)].rows[0].0) << position);
            let to = slots[key.index()].min(count);
            slots[key.index()] = to;
            self.entries[usize::from(count)] = (key, block.into());
            count += u16::from(to == count);
            let weight = (twists[mask.part(0, position).index()].index() << below) + row.index();
            links.push(Link { to, from, weight: weight as u16 });
        }
        self.spare.clear();
        for (&(key, block), slot) in self.entries.iter().zip(0..count) {
            slots[key.index()] = NO_SLOT;
            let (rest, parts) = (
                key.spliced(position, below, Mask(0), above),
                &shape.blocks[usize::from(block)].columns,
            );
            self.spare.extend(parts.iter().map(|part| (Mask(rest.0 | part.0 << position), slot)));
        }
        std::mem::swap(&mut self.entries, &mut self.spare);
        Stage { shape, links, slots: count.into() }
    }
}
