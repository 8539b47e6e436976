//! Many vectors of one block through many diagrams, modulo a prime at one random point. A search
//! tells morphisms apart by this.

use super::kernels::{Narrow, Pack, Packs};
use super::rows::{Program, Space, Tracer, Weights};
use crate::coxeter::{Element, Mask, System, Word};
use crate::diagram::Diagram;
use crate::field::{Field, Random};
use crate::localization::Functor;

/// A vector is a list of residues, one for each subexpression with the endpoint. It goes from the
/// source of a diagram to its target, by Λ̃.
pub struct Transport {
    field: Narrow,
    programs: Vec<Program>,
    weights: Vec<Pack>,
}

impl Transport {
    /// `None` if a root vanishes at the point. No diagram may hold a box.
    pub fn new(
        system: &System,
        diagrams: &[Diagram],
        endpoint: Element,
        random: &mut Random,
    ) -> Option<Self> {
        let (field, numbers) = (Narrow::all().next()?, Weights::default());
        let mut tracer = Tracer::new(system, &numbers);
        let block = |word: &Word| -> Vec<Mask> {
            (0..)
                .map(Mask)
                .zip(system.endpoints(word))
                .filter(|(_, w)| *w == endpoint)
                .map(|(e, _)| e)
                .collect()
        };
        let program = |diagram: &Diagram| {
            tracer.start(&block(diagram.target()));
            tracer.pass_all(diagram);
            tracer.program(&block(diagram.source()), Some)
        };
        let programs = diagrams.iter().map(program).collect();
        let point = system
            .generators()
            .map(|_| field.integer(&random.below(field.characteristic().into()).into()));
        let (functor, mut weights) = (Functor::new(&field, system, point.collect()), Vec::new());
        numbers.complete(&functor, &mut weights);
        functor.is_regular().then_some(Self { field, programs, weights })
    }

    /// A vector at the source of a diagram.
    pub fn random_vector(&self, diagram: usize, random: &mut Random) -> Vec<u32> {
        let entries = 0..self.programs[diagram].size(Space::Below);
        entries.map(|_| random.below(self.field.characteristic().into()) as u32).collect()
    }

    /// The images of some vectors.
    pub fn apply(&self, diagram: usize, vectors: &[&[u32]]) -> Vec<Vec<u32>> {
        let (program, mut images) = (&self.programs[diagram], Vec::with_capacity(vectors.len()));
        for vectors in vectors.chunks(Narrow::LANES) {
            let [mut above, mut between, mut below] = [Space::Above, Space::Between, Space::Below]
                .map(|space| vec![self.field.zero(); program.size(space)]);
            for (lane, vector) in vectors.iter().enumerate() {
                below.iter_mut().zip(*vector).for_each(|(pack, &x)| pack.0[lane] = x);
            }
            self.field.tuned(
                #[inline(always)]
                |field| program.push(field, [&mut above, &mut between, &mut below], &self.weights),
            );
            images.extend(
                (0..vectors.len()).map(|lane| above.iter().map(|pack| pack.0[lane]).collect()),
            );
        }
        images
    }
}
