//! The leaf tables: the entries of Λ̃(flip LL) that the solver needs.
//!
//! A *leaf* e′ with endpoint z and a *column* e with endpoint u give the entries flip(LL_e′)[e, g],
//! for the subexpressions g of z's fixed word that end at u. They are built letter by letter, for
//! all prefixes of leaves and columns at once. Most pairs vanish early, and are dropped. The pairs
//! that take the same step form a batch, with one lane for each.

use super::specialization::Specialization;
use super::steps::Steps;
use super::transfer::Lanes;
use super::trie::Trie;
use crate::coxeter::{Element, Word};
use crate::field::kernels::{Entry, Kernels, PACK, Row, Survivors};

use crate::meter::{self, Phase};
use crate::parallel;

/// Pairs of prefixes that have taken the same last step.
struct Batch<S> {
    /// Which slot holds which g.
    results: &'static [Row],
    /// For each lane, the nodes of the leaf and the column.
    pairs: Vec<[u16; 2]>,
    /// Where [`Slab::alive`] has its lanes.
    alive: usize,
    /// A row for each slot.
    values: Vec<S>,
}

/// The batches whose columns stand at one element v.
struct Slab<S> {
    batches: Vec<Batch<S>>,
    /// For each batch in turn, the set of the lanes that are not zero.
    alive: Vec<u8>,
    /// By the element w at which the leaves stand, where its batches start; then the end.
    starts: Vec<u16>,
}

impl<S: Clone> Slab<S> {
    fn new() -> Self {
        Self { batches: Vec::new(), alive: Vec::new(), starts: vec![0] }
    }

    /// Keeps a batch, unless it is zero.
    fn push<F: Kernels<Scalar = S>>(
        &mut self,
        field: &F,
        results: &'static [Row],
        pairs: &[[u16; 2]],
        values: &[S],
    ) {
        let alive = self.alive.len();
        self.alive.resize(alive + pairs.len() / PACK, 0);
        field.mark_nonzero(values, &mut self.alive[alive..]);
        if self.alive[alive..].iter().any(|&set| set != 0) {
            self.batches.push(Batch {
                results,
                pairs: pairs.to_vec(),
                alive,
                values: values.to_vec(),
            });
        }
    }

    #[inline]
    fn at(&self, w: Element) -> &[Batch<S>] {
        match self.starts.get(w.index()..w.index() + 2) {
            Some(&[start, end]) => &self.batches[start.into()..end.into()],
            _ => &[],
        }
    }
}

/// Buffers that a task reuses.
pub struct Workspace<S> {
    keep: Vec<u8>,
    pairs: Vec<[u16; 2]>,
    lanes: Lanes<S>,
    /// The result of [`Table::entries`].
    entries: Vec<Vec<Entry<S>>>,
}

impl<S> Workspace<S> {
    pub fn new() -> Self {
        Self { keep: Vec::new(), pairs: Vec::new(), lanes: Lanes::new(), entries: Vec::new() }
    }
}

/// The table of one word, short of its last letter. The last step is taken on demand.
pub struct Table<'a, F: Kernels> {
    at: &'a Specialization<'a, F>,
    steps: &'static Steps,
    pub word: &'a Word,
    trie: &'a Trie,
    depth: usize,
    slabs: Vec<Slab<F::Scalar>>,
}

impl<'a, F: Kernels> Table<'a, F> {
    /// The table with all its entries multiplied by N.
    pub fn new(at: &'a Specialization<'a, F>, word: &'a Word, trie: &'a Trie) -> Self {
        let group = at.group;
        let stride = at.scales.len().next_multiple_of(PACK);
        let (mut pairs, mut values) = (vec![[0, 0]; stride], vec![at.field.zero(); stride]);
        for (point, scale) in at.scales.iter().enumerate() {
            (pairs[point], values[point]) = ([0, point as u16], scale.clone());
        }
        let mut slabs: Vec<Slab<F::Scalar>> = group.elements().map(|_| Slab::new()).collect();
        slabs[0].push(at.field, &[Row { to: 0, from: 0 }], &pairs, &values);
        slabs[0].starts.push(1);
        let mut table = Self { at, steps: Steps::of(group.kind()), word, trie, depth: 0, slabs };
        for &r in &word[..word.len() - 1] {
            let occupied = |v: Element| !table.slabs[v.index()].batches.is_empty();
            let reached: Vec<Element> =
                group.elements().filter(|&v| occupied(v) || occupied(group.times(v, r))).collect();
            for (v, slab) in reached.iter().zip(parallel::map(&reached, |&v| table.next_slab(v))) {
                table.slabs[v.index()] = slab;
            }
            table.depth += 1;
        }
        table
    }

    fn next_slab(&self, v: Element) -> Slab<F::Scalar> {
        let (mut slab, mut workspace) = (Slab::new(), Workspace::new());
        for w in self.at.group.elements() {
            self.advance(w, v, &mut workspace, |results, pairs, values| {
                slab.push(self.at.field, results, pairs, values)
            });
            slab.starts.push(slab.batches.len() as u16);
        }
        slab
    }

    /// For each g, the nonzero entries of the leaves at z on the columns at u. Leaves and columns
    /// are named by their places in the cell of z and the system of u.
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
            self.advance(z, u, workspace, |results, pairs, values| {
                for &Row { to: g, from: slot } in results {
                    let values = &values[usize::from(slot) * pairs.len()..][..pairs.len()];
                    self.at.field.push_nonzero(&mut entries[usize::from(g)], pairs, values);
                }
            });
        });
        workspace.entries = entries;
        &workspace.entries[..size]
    }

    /// Reads the next letter, for the pairs that arrive at (w, v). They come in up to four batches,
    /// by their two bits; `take` gets each one's results, pairs and values.
    #[inline]
    fn advance(
        &self,
        w: Element,
        v: Element,
        workspace: &mut Workspace<F::Scalar>,
        mut take: impl FnMut(&'static [Row], &[[u16; 2]], &[F::Scalar]),
    ) {
        let (field, group, r) = (self.at.field, self.at.group, self.word[self.depth]);
        if !group.bruhat_le(v, w) {
            return;
        }
        for bits in [[false, false], [false, true], [true, false], [true, true]] {
            let (old_w, old_v) = (group.step(w, r, bits[0]), group.step(v, r, bits[1]));
            let slab = &self.slabs[old_v.index()];
            let batches = slab.at(old_w);
            // A U0 step puts a dot on the letter, which kills the columns that use it.
            if batches.is_empty() || (bits == [false, true] && !group.is_descent(w, r)) {
                continue;
            }
            let stride = self.choose(batches, &slab.alive, bits, workspace);
            if stride == 0 {
                continue;
            }
            let program = self.steps.program(old_w, old_v, r, bits);
            if program.results.is_empty() {
                continue;
            }
            let Workspace { keep, pairs, lanes, .. } = workspace;
            let values = &mut lanes.values;
            values.clear();
            values.resize(program.inputs * stride + PACK, field.zero());
            let (mut keep, mut lane) = (&keep[..], 0);
            for batch in batches {
                let own = keep.split_off(..batch.pairs.len() / PACK).expect("a set for each batch");
                field.select(batch.results, own, &batch.values, &mut values[lane..], stride);
                lane += own.iter().map(|set| set.count_ones() as usize).sum::<usize>();
            }
            values.truncate(program.inputs * stride);
            for stage in &program.stages {
                stage.run(self.at, lanes);
            }
            take(&program.results, &pairs[..stride], &lanes.values);
        }
    }

    /// Finds the pairs that go on with these bits: their old lanes in `keep`, and their new nodes
    /// and points. Returns their number, rounded up to whole packs.
    #[inline]
    fn choose(
        &self,
        batches: &[Batch<F::Scalar>],
        alive: &[u8],
        bits: [bool; 2],
        workspace: &mut Workspace<F::Scalar>,
    ) -> usize {
        let children =
            [self.trie.children(self.depth, bits[0]), self.trie.children(self.depth, bits[1])];
        let Workspace { keep, pairs, lanes: Lanes { points, .. }, .. } = workspace;
        let most = batches.iter().map(|batch| batch.pairs.len()).sum();
        pairs.resize(pairs.len().max(most), [0, 0]);
        points.resize(most, 0);
        keep.clear();
        let mut survivors = Survivors { pairs, points, count: 0 };
        for batch in batches {
            let start = keep.len();
            keep.extend_from_slice(&alive[batch.alive..][..batch.pairs.len() / PACK]);
            self.at.field.descend(&batch.pairs, children, &mut keep[start..], &mut survivors);
        }
        let (lanes, stride) = (survivors.count, survivors.count.next_multiple_of(PACK));
        pairs[lanes..stride].fill([0, 0]);
        points[lanes..stride].fill(0);
        points.truncate(stride);
        stride
    }
}
