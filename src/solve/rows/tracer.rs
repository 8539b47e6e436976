//! Fact 5, each block of a generator has rank one: its rows are added up once, for all its columns.
//! Only dots, splits and wider braid vertices cost products.

use std::hint::select_unpredictable;

use super::Weights;
use super::program::{Link, Program, Register, Space};
use crate::coxeter::{Element, Generator, Mask, System, Word};
use crate::diagram::{Diagram, Slice, Vertex};
use crate::localization::Shape;

/// A table with a number for some masks, which is empty between uses.
#[derive(Default)]
struct Slots(Vec<u32>);

impl Slots {
    /// Makes room for the masks of a word. Only the pages that are touched take memory.
    fn fit(&mut self, letters: usize) {
        if self.0.len() < 1 << letters {
            self.0 = vec![0; 1 << letters];
        }
    }

    /// The number of a mask. If it has none, it gets `next`.
    #[inline(always)]
    fn number(&mut self, mask: Mask, next: usize) -> usize {
        let slot = &mut self.0[mask.index()];
        *slot = select_unpredictable(*slot == 0, next as u32 + 1, *slot);
        *slot as usize - 1
    }

    #[inline(always)]
    fn forget(&mut self, mask: Mask) {
        self.0[mask.index()] = 0;
    }
}

/// Writes programs, one after the other, by following a row vector down through slices.
pub struct Tracer<'a> {
    system: &'a System,
    weights: &'a Weights,
    /// The subexpressions that have been reached, each with the register of its entry.
    pub reached: Vec<(Mask, Register)>,
    pub links: Vec<Link>,
    /// The number of registers above, and of partial sums.
    above: usize,
    between: usize,
    scratch: Scratch,
}

/// Memory that one step leaves to the next.
#[derive(Default)]
struct Scratch {
    slots: Slots,
    word: Word,
    rows: Vec<(Mask, Register)>,
    table: Vec<Element>,
    twists: Vec<(Element, u32)>,
    /// By partial sum, how often it is taken, and its register in the program.
    uses: Vec<(u32, Option<Register>)>,
    links: Vec<Link>,
    copies: Vec<Link>,
}

impl<'a> Tracer<'a> {
    pub fn new(system: &'a System, weights: &'a Weights) -> Self {
        let (reached, links, scratch) = Default::default();
        Self { system, weights, reached, links, above: 0, between: 0, scratch }
    }

    /// Begins a program on some rows.
    pub fn start(&mut self, rows: &[Mask]) {
        self.reached.clear();
        self.reached
            .extend(rows.iter().enumerate().map(|(i, &row)| (row, Register::new(Space::Above, i))));
        self.links.clear();
        (self.above, self.between) = (rows.len(), 0);
    }

    /// Passes a diagram that has no box.
    pub fn pass_all(&mut self, diagram: &Diagram) {
        let mut word = std::mem::take(&mut self.scratch.word);
        word.0.clone_from(&diagram.target().0);
        for slice in diagram.slices().iter().rev() {
            self.pass(slice, &word);
            slice.flip().pass(&mut word);
        }
        self.scratch.word = word;
    }

    /// Passes a slice that is not a box. `word` is the one above it.
    pub fn pass(&mut self, &Slice { position, ref vertex }: &Slice, word: &[Generator]) {
        let shape = Shape::of(vertex);
        if matches!(vertex, Vertex::Braid(_, _, 2)) {
            for (mask, _) in &mut self.reached {
                mask.0 ^= ((mask.0 >> position ^ mask.0 >> (position + 1)) & 1) * (3 << position);
            }
            return;
        }
        self.scratch.rows.clone_from(&self.reached);
        if !matches!(vertex, Vertex::Create(_) | Vertex::Merge(_)) {
            self.scratch.slots.fit(word.len());
            self.add_up(vertex, &word[..position]);
        }
        self.reached.clear();
        for &(row, register) in &self.scratch.rows {
            for &column in &shape.columns[row.part(position, shape.above).index()] {
                self.reached
                    .push((row.spliced(position, shape.above, column, shape.below), register));
            }
        }
    }

    /// Adds up the weighted rows of each block of a generator, and names the sum by its first row.
    /// The sums replace the scratch copy of the rows.
    fn add_up(&mut self, vertex: &Vertex, left: &[Generator]) {
        let (shape, start, first) = (Shape::of(vertex), self.links.len(), self.between);
        let (Scratch { slots, rows: sums, table, twists, .. }, mut count) = (&mut self.scratch, 0);
        self.links.extend(self.reached.iter().map(|&(row, upper)| {
            let part = row.part(left.len(), shape.above);
            let name = Mask(row.0 ^ (part.0 ^ shape.first_row[part.index()].0) << left.len());
            let i = slots.number(name, count);
            sums[i] = (name, Register::new(Space::Between, first + i));
            count += usize::from(i == count);
            Link { upper, lower: sums[i].1, weight: part.0 }
        }));
        sums.truncate(count);
        sums.iter().for_each(|sum| slots.forget(sum.0));
        self.between += count;

        // The first letters come from a table that is shorter than the list of sums. The others
        // are taken for all sums at once, so that no product waits for the one before it.
        let tabled = left.len().min(count.max(1).ilog2() as usize);
        table.clear();
        table.push(Element::IDENTITY);
        for &r in &left[..tabled] {
            (0..table.len()).for_each(|i| table.push(self.system.times(table[i], r)));
        }
        twists.clear();
        twists.extend(sums.iter().map(|(name, _)| (table[name.part(0, tabled).index()], 0)));
        for (i, &r) in left.iter().enumerate().skip(tabled) {
            for ((w, _), (name, _)) in twists.iter_mut().zip(&*sums) {
                *w = select_unpredictable(name.bit(i), self.system.times(*w, r), *w);
            }
        }
        for (w, number) in twists.iter_mut() {
            *number = self.weights.first(self.system, vertex, *w);
        }
        for link in &mut self.links[start..] {
            link.weight += twists[link.lower.index() - first].1;
        }
    }

    /// The program that leaves each entry that has been reached in its register.
    pub fn whole_program(&self) -> Program {
        Program::new(&self.links, &[], [self.above, self.between, 0])
    }

    /// The program that fills a vector below, on some columns in ascending order. `column` says
    /// which of them a subexpression is, if any. The program has no link that they do not need, and
    /// a sum that only one of them takes is made in its place.
    pub fn program(&mut self, columns: &[Mask], column: impl Fn(Mask) -> Option<Mask>) -> Program {
        let Scratch { uses, links, copies, .. } = &mut self.scratch;
        let is_between = |register: Register| register.space() == Space::Between as usize;
        copies.clear();
        copies.extend(self.reached.iter().filter_map(|&(e, upper)| {
            let place = columns.binary_search(&column(e)?).expect("Λ̃ keeps endpoints");
            Some(Link { upper, lower: Register::new(Space::Below, place), weight: 0 })
        }));
        uses.clear();
        uses.resize(self.between, (0, None));
        for link in copies.iter().chain(self.links.iter().rev()) {
            if is_between(link.upper) && (!is_between(link.lower) || uses[link.lower.index()].0 > 0)
            {
                uses[link.upper.index()].0 += 1;
            }
        }
        copies.retain(|copy| {
            let is_only = is_between(copy.upper) && uses[copy.upper.index()].0 == 1;
            if is_only {
                uses[copy.upper.index()].1 = Some(copy.lower);
            }
            !is_only
        });

        links.clear();
        links.extend(self.links.iter().filter(|link| uses[link.lower.index()].0 > 0));
        let mut between = 0;
        for link in links.iter_mut().chain(&mut *copies) {
            for register in [&mut link.upper, &mut link.lower] {
                if is_between(*register) {
                    *register = *uses[register.index()].1.get_or_insert_with(|| {
                        between += 1;
                        Register::new(Space::Between, between - 1)
                    });
                }
            }
        }
        Program::new(links, copies, [self.above, between, columns.len()])
    }
}
