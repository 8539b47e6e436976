//! The leaf tables: the entries of Λ̃(flip LL) that the solver needs.
//!
//! A *leaf* e′ with endpoint z and a *column* e with endpoint u give the entries flip(LL_e′)[e, g],
//! for the subexpressions g of z's fixed word that end at u. They are built letter by letter, for
//! all prefixes of leaves and columns at once. Most pairs vanish early, and are dropped. The pairs
//! that take the same step form a batch, with one lane for each.

use smallvec::SmallVec;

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
    /// The set of the lanes that are not zero.
    alive: SmallVec<[u8; 16]>,
    /// A row for each slot.
    values: Vec<S>,
}

/// The batches whose leaves stand at one element w, and whose columns at one element v.
type Sheet<S> = Vec<Batch<S>>;

/// The bits of a leaf and of a column. A letter r mixes a *quad* of sheets, at w or wr and v or vr.
const BITS: [[bool; 2]; 4] = [[false, false], [false, true], [true, false], [true, true]];

/// The quads of one letter are shared out in tasks of about this many values.
const VALUES_PER_TASK: usize = 20_000;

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
    /// By v, then w.
    sheets: Vec<Sheet<F::Scalar>>,
}

impl<'a, F: Kernels> Table<'a, F> {
    /// The table with all its entries multiplied by N.
    pub fn new(at: &'a Specialization<'a, F>, word: &'a Word, trie: &'a Trie) -> Self {
        let stride = at.scales.len().next_multiple_of(PACK);
        let (mut pairs, mut values) = (vec![[0, 0]; stride], vec![at.field.zero(); stride]);
        for (point, scale) in at.scales.iter().enumerate() {
            (pairs[point], values[point]) = ([0, point as u16], scale.clone());
        }
        let sheets = (0..at.group.size().pow(2)).map(|_| Vec::new()).collect();
        let mut table =
            Self { at, steps: Steps::of(at.group.kind()), word, trie, depth: 0, sheets };
        table.sheets[0] =
            table.batch(&[Row { to: 0, from: 0 }], &pairs, &values).into_iter().collect();
        while table.depth + 1 < word.len() {
            table.read_letter();
        }
        table
    }

    /// Where the sheet is from which (w, v) is reached with these bits.
    #[inline]
    fn place(&self, w: Element, v: Element, bits: [bool; 2]) -> usize {
        let (group, r) = (self.at.group, self.word[self.depth]);
        group.step(v, r, bits[1]).index() * group.size() + group.step(w, r, bits[0]).index()
    }

    /// Replaces each quad by its next one. So a sheet is read while it is in the cache, and its
    /// memory is used again at once.
    fn read_letter(&mut self) {
        let (group, r) = (self.at.group, self.word[self.depth]);
        let lower: Vec<Element> = group.elements().filter(|&w| !group.is_descent(w, r)).collect();
        let (mut tasks, mut values) = (Vec::new(), VALUES_PER_TASK);
        for (w, v) in lower.iter().flat_map(|&v| lower.iter().map(move |&w| (w, v))) {
            let places = BITS.map(|bits| self.place(w, v, bits));
            if places.iter().all(|&place| self.sheets[place].is_empty()) {
                continue;
            }
            if values >= VALUES_PER_TASK {
                tasks.push(Vec::new());
                values = 0;
            }
            let old = places.map(|place| std::mem::take(&mut self.sheets[place]));
            // A batch costs about as much as 100 values, whatever its size.
            values += old.iter().flatten().map(|batch| batch.values.len() + 100).sum::<usize>();
            tasks.last_mut().expect("a task was begun").push((w, v, old));
        }
        let done = parallel::map(tasks, |quads| {
            let (mut workspace, mut done) = (Workspace::new(), Vec::with_capacity(4 * quads.len()));
            for (w, v, old) in quads {
                for (i, bits) in BITS.into_iter().enumerate() {
                    let (mut sheet, sources) = (Vec::new(), [0, 1, 2, 3].map(|j| &old[i ^ j][..]));
                    let (new_w, new_v) = (group.step(w, r, bits[0]), group.step(v, r, bits[1]));
                    self.advance(
                        new_w,
                        new_v,
                        sources,
                        &mut workspace,
                        |results, pairs, values| {
                            sheet.extend(self.batch(results, pairs, values));
                        },
                    );
                    done.push((self.place(w, v, bits), sheet));
                }
            }
            done
        });
        for (place, sheet) in done.into_iter().flatten() {
            self.sheets[place] = sheet;
        }
        self.depth += 1;
    }

    /// A batch to keep, unless it is zero.
    fn batch(
        &self,
        results: &'static [Row],
        pairs: &[[u16; 2]],
        values: &[F::Scalar],
    ) -> Option<Batch<F::Scalar>> {
        let mut alive = SmallVec::from_elem(0, pairs.len() / PACK);
        self.at.field.mark_nonzero(values, &mut alive);
        let nonzero = alive.iter().any(|&set| set != 0);
        nonzero.then(|| Batch { results, pairs: pairs.to_vec(), alive, values: values.to_vec() })
    }

    /// Frees the table on all threads.
    pub fn discard(mut self) {
        parallel::map(self.sheets.chunks_mut(256), |sheets| sheets.fill_with(Vec::new));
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
            let sources = BITS.map(|bits| &self.sheets[self.place(z, u, bits)][..]);
            self.advance(z, u, sources, workspace, |results, pairs, values| {
                for &Row { to: g, from: slot } in results {
                    let values = &values[usize::from(slot) * pairs.len()..][..pairs.len()];
                    self.at.field.push_nonzero(&mut entries[usize::from(g)], pairs, values);
                }
            });
        });
        workspace.entries = entries;
        &workspace.entries[..size]
    }

    /// Reads the next letter, for the pairs that arrive at (w, v). They come from the four
    /// `sources`, by their [`BITS`], in a batch from each; `take` gets each one's results, pairs
    /// and values.
    #[inline]
    fn advance(
        &self,
        w: Element,
        v: Element,
        sources: [&[Batch<F::Scalar>]; 4],
        workspace: &mut Workspace<F::Scalar>,
        mut take: impl FnMut(&'static [Row], &[[u16; 2]], &[F::Scalar]),
    ) {
        let (field, group, r) = (self.at.field, self.at.group, self.word[self.depth]);
        if !group.bruhat_le(v, w) {
            return;
        }
        for (bits, batches) in BITS.into_iter().zip(sources) {
            let (old_w, old_v) = (group.step(w, r, bits[0]), group.step(v, r, bits[1]));

            // A U0 step puts a dot on the letter, which kills the columns that use it.
            if batches.is_empty() || (bits == [false, true] && !group.is_descent(w, r)) {
                continue;
            }
            let stride = self.choose(batches, bits, workspace);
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
                let own = keep.split_off(..batch.alive.len()).expect("a set for each batch");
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
            keep.extend_from_slice(&batch.alive);
            self.at.field.descend(&batch.pairs, children, &mut keep[start..], &mut survivors);
        }
        let (lanes, stride) = (survivors.count, survivors.count.next_multiple_of(PACK));
        pairs[lanes..stride].fill([0, 0]);
        points[lanes..stride].fill(0);
        points.truncate(stride);
        stride
    }
}
