//! Step 6: both sides of the identity, applied through Λ̃ to one random vector.

use std::sync::OnceLock;

use crate::certificate::{Expansion, Rejection, Side};
use crate::coxeter::{Element, Group, Mask, Word};
use crate::diagram::{Diagram, Leaves};
use crate::field::{Field, PrimeField, Random};
use crate::localization::{Functor, Operator};
use crate::parallel;

/// The branches of the tree of leaves above this depth are parallel tasks.
const PARALLEL_DEPTH: usize = 8;

/// One round, with a fresh prime, point and vector.
pub fn round(expansion: &Expansion, random: &mut Random) -> Result<(), Rejection> {
    let (relation, group) = (&expansion.relation, expansion.relation.group());
    let field = PrimeField::random(random);
    let functor = loop {
        if let Some(functor) =
            Functor::new(&field, group, [(); 3].map(|()| field.random_scalar(random)))
        {
            break functor;
        }
    };
    let vector: Vec<u64> =
        Mask::all(relation.source.len()).map(|_| field.random_scalar(random)).collect();
    let residual = residual(&functor, expansion, &vector);
    let rows = group.endpoints(&relation.target).into_iter().zip(residual);
    // A wrong coefficient spoils the block of its endpoint, and only lower ones besides.
    match rows.filter(|(_, value)| *value != 0).map(|(w, _)| w).max() {
        None => Ok(()),
        Some(w) => {
            let (name, layer) = (group.name(w), group.length(w));
            Err(Rejection::new(
                6,
                format!("the two sides differ in the block of {name}, in layer {layer}"),
            ))
        }
    }
}

/// Λ̃(P_L − P_R − Σ c·LL) applied to a vector.
pub fn residual<F: Field>(
    functor: &Functor<F>,
    expansion: &Expansion,
    vector: &[F::Scalar],
) -> Vec<F::Scalar> {
    let field = functor.field();
    let parts = parallel::map([Some(Side::L), Some(Side::R), None], |part| match part {
        Some(side) => functor.apply(&expansion.relation.morphism(side), vector),
        None => lower_terms(functor, expansion, vector),
    });
    let entries = parts[0].iter().zip(&parts[1]).zip(&parts[2]);
    entries.map(|((left, right), lower)| field.sub(&field.sub(left, right), lower)).collect()
}

/// Σ_f flip(LL_f) (Σ_e c_{f,e} LL_e v), with each light leaf applied only once.
fn lower_terms<F: Field>(
    functor: &Functor<F>,
    expansion: &Expansion,
    vector: &[F::Scalar],
) -> Vec<F::Scalar> {
    let (relation, field) = (&expansion.relation, functor.field());
    let up_the_source = || {
        let mut sources: Vec<Mask> =
            expansion.terms.chunk_by(|a, b| a.e == b.e).map(|terms| terms[0].e).collect();
        let images: Vec<OnceLock<Vec<F::Scalar>>> =
            vector.iter().map(|_| OnceLock::new()).collect();
        let tree = Tree::new(functor, &relation.source, Diagram::clone);
        tree.spread(Branch::root(&mut sources), vector, &|e, image| {
            images[e.index()].get_or_init(|| image.to_vec());
        });
        images
    };
    let coefficients_by_target = || {
        let mut values = parallel::each(&expansion.terms, |term| {
            (term.f, term.e, term.coefficient.evaluate(field, functor.point()))
        });
        values.sort_unstable_by_key(|value| value.0);
        values
    };
    let (images, values) = parallel::both(up_the_source, coefficients_by_target);
    let rows: Vec<&[(Mask, Mask, F::Scalar)]> = values.chunk_by(|a, b| a.0 == b.0).collect();
    let mut targets: Vec<Mask> = rows.iter().map(|row| row[0].0).collect();
    let tree = Tree::new(functor, &relation.target, Diagram::flip);
    let sum = tree.collect(Branch::root(&mut targets), &|f| {
        let image = |e: Mask| images[e.index()].get().expect("every leaf in use was applied");
        let row = rows[rows.partition_point(|row| row[0].0 < f)];
        let mut sum = vec![field.zero(); image(row[0].1).len()];
        for (_, e, c) in row {
            sum.iter_mut()
                .zip(image(*e))
                .for_each(|(total, x)| *total = field.add(total, &field.mul(c, x)));
        }
        sum
    });
    sum.unwrap_or_else(|| vec![field.zero(); vector.len()])
}

/// The leaves that share their first `depth` steps, which lead to `w`.
#[derive(Clone, Copy)]
struct Branch<'a> {
    masks: &'a [Mask],
    depth: usize,
    w: Element,
}

impl<'a> Branch<'a> {
    fn root(masks: &'a mut [Mask]) -> Self {
        masks.sort_by_key(|mask| mask.0.reverse_bits());
        Self { masks, depth: 0, w: Element::IDENTITY }
    }
}

/// The light leaves of a word, or their flips, as a binary tree of steps.
struct Tree<'a, F: Field> {
    functor: &'a Functor<'a, F>,
    group: &'static Group,
    word: &'a Word,
    orient: fn(&Diagram) -> Diagram,
    /// Λ̃ of each step, by element, letter and bit.
    steps: Vec<[[OnceLock<Operator<'a, F>>; 2]; 3]>,
}

impl<'a, F: Field> Tree<'a, F> {
    fn new(functor: &'a Functor<'a, F>, word: &'a Word, orient: fn(&Diagram) -> Diagram) -> Self {
        let group = functor.group();
        Self {
            functor,
            group,
            word,
            orient,
            steps: group.elements().map(|_| Default::default()).collect(),
        }
    }

    /// Runs a task on each branch that grows from this one, with the step that leads to it.
    fn fork<R: Send>(
        &self,
        Branch { masks, depth, w }: Branch,
        task: impl Fn(Branch, &Operator<F>) -> R + Sync + Send,
    ) -> Vec<R> {
        let r = self.word[depth];
        let (unused, used) = masks.split_at(masks.partition_point(|mask| !mask.bit(depth)));
        let forks =
            [(false, unused), (true, used)].into_iter().filter(|(_, masks)| !masks.is_empty());
        let task = |(bit, masks): (bool, &[Mask])| {
            let step = self.steps[w.index()][r.index()][usize::from(bit)].get_or_init(|| {
                self.functor.operator(&(self.orient)(Leaves::of(self.group.kind()).step(w, r, bit)))
            });
            task(Branch { masks, depth: depth + 1, w: self.group.step(w, r, bit) }, step)
        };
        if depth < PARALLEL_DEPTH { parallel::map(forks, task) } else { forks.map(task).collect() }
    }

    /// Hands LL_e v to `keep`, for each leaf of the branch. `vector` has passed the shared steps.
    fn spread(
        &self,
        branch: Branch,
        vector: &[F::Scalar],
        keep: &(impl Fn(Mask, &[F::Scalar]) + Sync),
    ) {
        if branch.depth == self.word.len() {
            return keep(branch.masks[0], vector);
        }
        self.fork(branch, |next, step| self.spread(next, &step.apply(vector.into()), keep));
    }

    /// Σ flip(LL_f) `middle`(f) over the branch, short of the shared steps. `None` if it is empty.
    fn collect(
        &self,
        branch: Branch,
        middle: &(impl Fn(Mask) -> Vec<F::Scalar> + Sync),
    ) -> Option<Vec<F::Scalar>> {
        if branch.depth == self.word.len() {
            return Some(middle(branch.masks[0]));
        }
        let parts = self.fork(branch, |next, step| {
            Some(step.apply(self.collect(next, middle)?.into()).into_owned())
        });
        parts.into_iter().flatten().reduce(|mut sum, part| {
            sum.iter_mut().zip(&part).for_each(|(a, b)| *a = self.functor.field().add(a, b));
            sum
        })
    }
}
