//! Rex morphisms on one endpoint block, applied to many vectors at once. This lends the solver's
//! compiled diagrams to the search for walks.

use super::specialization::Specialization;
use super::steps::Blocks;
use super::transfer::{Lanes, Level, Stage, Support};
use crate::coxeter::{Element, Group};
use crate::diagram::Diagram;
use crate::field::kernels::{Kernels, PACK};

/// The transpose of Λ̃(flip D) on one block. It composes as D does.
pub struct BlockMap {
    stages: Vec<Stage>,
    /// For each subexpression of the target in the block, its slot if it has one.
    slots: Vec<Option<u16>>,
}

impl BlockMap {
    pub fn new(group: &Group, diagram: &Diagram, endpoint: Element) -> Self {
        let [source, target] =
            [diagram.source(), diagram.target()].map(|word| Blocks::new(group, word));
        let mut support = Support::new(source.block(endpoint).iter().copied());
        let levels = diagram.levels().map(|(word, slice)| Level::new(group, &word, slice));
        let stages = levels.filter_map(|level| support.advance(&level)).collect();
        let mut slots = vec![None; target.block(endpoint).len()];
        for (mask, slot) in support.entries {
            slots[usize::from(target.places[mask.index()])] = Some(slot);
        }
        Self { stages, slots }
    }

    /// The images of some vectors, at the first point.
    pub fn apply<F: Kernels>(
        &self,
        at: &Specialization<F>,
        vectors: &[&[F::Scalar]],
    ) -> Vec<Vec<F::Scalar>> {
        let (mut lanes, stride) = (Lanes::new(), vectors.len().next_multiple_of(PACK));
        lanes.points.resize(stride, 0);
        lanes
            .values
            .resize(vectors.first().map_or(0, |vector| vector.len()) * stride, at.field.zero());
        for (lane, vector) in vectors.iter().enumerate() {
            lanes.values[lane..]
                .iter_mut()
                .step_by(stride)
                .zip(*vector)
                .for_each(|(x, y)| *x = y.clone());
        }
        self.stages.iter().for_each(|stage| stage.run(at, &mut lanes));
        let entry = |lane: usize, slot: &Option<u16>| match *slot {
            Some(slot) => lanes.values[usize::from(slot) * stride + lane].clone(),
            None => at.field.zero(),
        };
        (0..vectors.len())
            .map(|lane| self.slots.iter().map(|slot| entry(lane, slot)).collect())
            .collect()
    }
}
