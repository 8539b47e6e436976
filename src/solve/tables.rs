//! The leaf tables: the entries of Λ̃(flip LL) that the solver needs, at one point.
//!
//! A *leaf* e′ with endpoint z and a *column* e with endpoint u give the entries flip(LL_e′)[e, g],
//! for the subexpressions g of z's fixed word that end at u. They are built letter by letter, for
//! all prefixes of leaves and columns at once. Most pairs vanish early, and are dropped.

use super::steps::{Program, Steps};
use super::trie::{NO_NODE, Trie};
use crate::coxeter::{Element, Word};
use crate::field::kernels::{Entry, Kernels};
use crate::localization::Functor;
use crate::meter::{self, Phase};
use crate::parallel;

/// The nonzero pairs of prefixes whose column stands at one element.
struct Slab<S> {
    /// The nodes of the leaf and the column.
    pairs: Vec<[u16; 2]>,
    /// For each pair in turn, one entry for each g.
    values: Vec<S>,
    /// By the element at which the leaf stands, where its pairs and values start; then the end.
    starts: Vec<(u32, u32)>,
}

impl<S> Slab<S> {
    fn new() -> Self {
        Self { pairs: Vec::new(), values: Vec::new(), starts: vec![(0, 0)] }
    }

    #[inline]
    fn sheet(&self, w: Element) -> Option<(&[[u16; 2]], &[S])> {
        let (&start, &end) = (self.starts.get(w.index())?, self.starts.get(w.index() + 1)?);
        (start != end).then(|| {
            (
                &self.pairs[start.0 as usize..end.0 as usize],
                &self.values[start.1 as usize..end.1 as usize],
            )
        })
    }
}

/// Buffers that a task reuses.
pub struct Workspace<S> {
    places: Vec<u32>,
    nodes: Vec<[u16; 2]>,
    values: Vec<S>,
    spare: Vec<S>,
    /// The result of [`Table::entries`].
    entries: Vec<Vec<Entry<S>>>,
}

impl<S> Default for Workspace<S> {
    fn default() -> Self {
        let (places, nodes, values, spare, entries) = Default::default();
        Self { places, nodes, values, spare, entries }
    }
}

/// The table of one word, short of its last letter. The last step is taken on demand.
pub struct Table<'a, F: Kernels> {
    functor: &'a Functor<'a, F>,
    steps: &'static Steps,
    word: &'a Word,
    leaves: &'a Trie,
    columns: &'a Trie,
    depth: usize,
    slabs: Vec<Slab<F::Scalar>>,
}

impl<'a, F: Kernels> Table<'a, F> {
    /// The table with all its entries multiplied by `scale`.
    pub fn new(
        functor: &'a Functor<'a, F>,
        word: &'a Word,
        leaves: &'a Trie,
        columns: &'a Trie,
        scale: F::Scalar,
    ) -> Self {
        let group = functor.group();
        let mut slabs: Vec<Slab<F::Scalar>> = group.elements().map(|_| Slab::new()).collect();
        slabs[0] = Slab { pairs: vec![[0, 0]], values: vec![scale], starts: vec![(0, 0), (1, 1)] };
        let mut table = Self {
            functor,
            steps: Steps::of(group.kind()),
            word,
            leaves,
            columns,
            depth: 0,
            slabs,
        };
        while table.depth + 1 < word.len() {
            table.slabs = parallel::map(group.elements(), |v| table.next_slab(v));
            table.depth += 1;
        }
        table
    }

    fn next_slab(&self, v: Element) -> Slab<F::Scalar> {
        let (group, field) = (self.functor.group(), self.functor.field());
        let (mut slab, mut workspace) = (Slab::new(), Workspace::default());
        let sources = [v, group.times(v, self.word[self.depth])];
        if sources.iter().all(|v| self.slabs[v.index()].pairs.is_empty()) {
            return slab;
        }
        for w in group.elements() {
            self.advance(w, v, &mut workspace, |program, nodes, values| {
                let size = self.steps.block(w, v).len();
                let mut end = slab.values.len();
                slab.values.resize(end + nodes.len() * size, field.zero());
                for (lane, pair) in nodes.iter().enumerate() {
                    let mut nonzero = false;
                    for &(g, slot) in &program.results {
                        let value = &values[usize::from(slot) * nodes.len() + lane];
                        nonzero |= !field.is_zero(value);
                        slab.values[end + usize::from(g)] = value.clone();
                    }
                    if nonzero {
                        slab.pairs.push(*pair);
                        end += size;
                    }
                }
                slab.values.truncate(end);
            });
            slab.starts.push((slab.pairs.len() as u32, slab.values.len() as u32));
        }
        slab
    }

    /// For each g, the nonzero entries of the leaves at z on the columns at u. Leaves and columns
    /// are named by their places in their cells.
    pub fn entries<'b>(
        &self,
        z: Element,
        u: Element,
        workspace: &'b mut Workspace<F::Scalar>,
    ) -> &'b [Vec<Entry<F::Scalar>>] {
        let size = self.steps.block(z, u).len();
        let mut entries = std::mem::take(&mut workspace.entries);
        entries.resize_with(size.max(entries.len()), Vec::new);
        entries[..size].iter_mut().for_each(Vec::clear);
        meter::phase(Phase::LeafTables, || {
            self.advance(z, u, workspace, |program, nodes, values| {
                for &(g, slot) in &program.results {
                    let values = &values[usize::from(slot) * nodes.len()..][..nodes.len()];
                    self.functor.field().push_nonzero(&mut entries[usize::from(g)], nodes, values);
                }
            });
        });
        workspace.entries = entries;
        &workspace.entries[..size]
    }

    /// Reads the next letter, for the pairs that arrive at (w, v). They come in up to four batches,
    /// by their two bits; `take` gets each one's program, nodes, and values slot by slot.
    #[inline]
    fn advance(
        &self,
        w: Element,
        v: Element,
        workspace: &mut Workspace<F::Scalar>,
        mut take: impl FnMut(&Program, &[[u16; 2]], &[F::Scalar]),
    ) {
        let (group, r) = (self.functor.group(), self.word[self.depth]);
        if !group.bruhat_le(v, w) {
            return;
        }
        let Workspace { places, nodes, values, spare, .. } = workspace;
        for bits in [[false, false], [false, true], [true, false], [true, true]] {
            // A U0 step puts a dot on the letter, which kills the columns that use it.
            if bits == [false, true] && !group.is_descent(w, r) {
                continue;
            }
            let (old_w, old_v) = (group.step(w, r, bits[0]), group.step(v, r, bits[1]));
            let Some((old_pairs, old_values)) = self.slabs[old_v.index()].sheet(old_w) else {
                continue;
            };
            let leaves = self.leaves.children(self.depth, bits[0]);
            let columns = self.columns.children(self.depth, bits[1]);
            if places.len() < old_pairs.len() {
                places.resize(old_pairs.len(), 0);
                nodes.resize(old_pairs.len(), [0, 0]);
            }
            let size = self.steps.block(old_w, old_v).len();
            let mut lanes = 0;
            for (i, &[leaf, column]) in old_pairs.iter().enumerate() {
                let children = [leaves[usize::from(leaf)], columns[usize::from(column)]];
                (places[lanes], nodes[lanes]) = ((i * size) as u32, children);
                lanes += usize::from((children[0] != NO_NODE) & (children[1] != NO_NODE));
            }
            if lanes == 0 {
                continue;
            }
            let program = self.steps.program(old_w, old_v, r, bits);
            if program.results.is_empty() {
                continue;
            }
            values.clear();
            for g in 0..size {
                values.extend(
                    places[..lanes].iter().map(|&place| old_values[place as usize + g].clone()),
                );
            }
            for stage in &program.stages {
                stage.run(self.functor, lanes, values, spare);
            }
            take(program, &nodes[..lanes], values);
        }
    }
}
