//! Fact 5, each block of a generator has rank one: its rows are added up once, for all its columns.
//! Only dots, splits and wider braid vertices cost products.

use std::hint::select_unpredictable;

use super::Weights;
use super::program::{Link, Program, Register, Space};
use crate::coxeter::{Element, Generator, Mask, System};
use crate::diagram::{Diagram, Slice, Vertex};
use crate::localization::Shape;

/// A table with a number for some masks, which is empty between uses.
#[derive(Default)]
pub struct Slots(Vec<u32>);

impl Slots {
    /// Makes room for the masks of a word. Only the pages that are touched take memory.
    pub fn fit(&mut self, letters: usize) {
        if self.0.len() < 1 << letters {
            self.0 = vec![0; 1 << letters];
        }
    }

    /// The number of a mask. If it has none, it gets `next`.
    #[inline(always)]
    pub fn number(&mut self, mask: Mask, next: usize) -> usize {
        let slot = &mut self.0[mask.index()];
        *slot = select_unpredictable(*slot == 0, next as u32 + 1, *slot);
        *slot as usize - 1
    }

    #[inline(always)]
    pub fn forget(&mut self, mask: Mask) {
        self.0[mask.index()] = 0;
    }
}

/// Writes a program, by following a row vector down through slices.
pub struct Tracer<'a> {
    system: &'a System,
    weights: &'a Weights,
    /// The subexpressions that have been reached, each with the register of its entry.
    reached: Vec<(Mask, Register)>,
    pub links: Vec<Link>,
    /// The number of registers above, and of partial sums.
    above: usize,
    between: usize,
    /// Memory that one slice leaves to the next.
    rows: Vec<(Mask, Register)>,
    twists: Vec<(Element, u32)>,
}

impl<'a> Tracer<'a> {
    pub fn new(system: &'a System, weights: &'a Weights, rows: &[Mask]) -> Self {
        let reached = rows
            .iter()
            .enumerate()
            .map(|(i, &row)| (row, Register::new(Space::Above, i)))
            .collect();
        let (above, links) = (rows.len(), Vec::with_capacity(8 * rows.len()));
        let (rows, twists) = (Vec::with_capacity(2 * above), Vec::with_capacity(2 * above));
        Self { system, weights, reached, links, above, between: 0, rows, twists }
    }

    /// Passes a diagram that has no box.
    pub fn pass_all(&mut self, diagram: &Diagram, slots: &mut Slots) {
        let mut word = diagram.target().clone();
        for slice in diagram.slices().iter().rev() {
            self.pass(slice, &word, slots);
            slice.flip().pass(&mut word);
        }
    }

    /// Passes a slice that is not a box. `word` is the one above it.
    pub fn pass(
        &mut self,
        &Slice { position, ref vertex }: &Slice,
        word: &[Generator],
        slots: &mut Slots,
    ) {
        let shape = Shape::of(vertex);
        if matches!(vertex, Vertex::Braid(_, _, 2)) {
            for (mask, _) in &mut self.reached {
                mask.0 ^= ((mask.0 >> position ^ mask.0 >> (position + 1)) & 1) * (3 << position);
            }
            return;
        }
        self.rows.clone_from(&self.reached);
        if !matches!(vertex, Vertex::Create(_) | Vertex::Merge(_)) {
            slots.fit(word.len());
            self.add_up(vertex, &word[..position], slots);
        }
        self.reached.clear();
        for &(row, register) in &self.rows {
            for &column in &shape.columns[row.part(position, shape.above).index()] {
                self.reached
                    .push((row.spliced(position, shape.above, column, shape.below), register));
            }
        }
    }

    /// Adds up the weighted rows of each block of a generator, and names the sum by its first row.
    /// The sums replace `rows`.
    fn add_up(&mut self, vertex: &Vertex, left: &[Generator], slots: &mut Slots) {
        let (shape, start, first) = (Shape::of(vertex), self.links.len(), self.between);
        let (sums, mut count) = (&mut self.rows, 0);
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

        // Letter by letter for all sums at once, so that no product waits for the one before it.
        self.twists.clear();
        self.twists.resize(count, (Element::IDENTITY, 0));
        for (i, &r) in left.iter().enumerate() {
            for ((w, _), (name, _)) in self.twists.iter_mut().zip(&*sums) {
                *w = select_unpredictable(name.bit(i), self.system.times(*w, r), *w);
            }
        }
        for (w, number) in &mut self.twists {
            *number = self.weights.first(self.system, vertex, *w);
        }
        for link in &mut self.links[start..] {
            link.weight += self.twists[link.lower.index() - first].1;
        }
    }

    /// The program that leaves each entry in its register, and the entries.
    pub fn finish(self) -> (Program, Vec<(Mask, Register)>) {
        (Program::new(&self.links, [self.above, self.between, 0]), self.reached)
    }

    /// The program that fills a vector below, on some columns in ascending order. `column` says
    /// which of them a subexpression is, if any. The program has no link that they do not need, and
    /// a sum that only one of them takes is made in its place.
    pub fn program(&self, columns: &[Mask], column: impl Fn(Mask) -> Option<Mask>) -> Program {
        let place = |e: Mask| columns.binary_search(&e).expect("Λ̃ keeps endpoints");
        let entries: Vec<(usize, Register)> = self
            .reached
            .iter()
            .filter_map(|&(e, register)| Some((place(column(e)?), register)))
            .collect();
        let is_between = |register: Register| register.space() == Space::Between as usize;
        let mut uses = vec![0_u32; self.between];
        entries
            .iter()
            .filter(|entry| is_between(entry.1))
            .for_each(|entry| uses[entry.1.index()] += 1);
        for link in self.links.iter().rev() {
            if uses[link.lower.index()] > 0 && is_between(link.upper) {
                uses[link.upper.index()] += 1;
            }
        }

        let mut names: Vec<Option<Register>> = vec![None; uses.len()];
        let mut copies = Vec::new();
        for &(place, upper) in &entries {
            let lower = Register::new(Space::Below, place);
            if is_between(upper) && uses[upper.index()] == 1 {
                names[upper.index()] = Some(lower);
            } else {
                copies.push(Link { upper, lower, weight: 0 });
            }
        }
        let mut between = 0;
        let mut rename = |register: Register| match is_between(register) {
            false => register,
            true => *names[register.index()].get_or_insert_with(|| {
                between += 1;
                Register::new(Space::Between, between - 1)
            }),
        };
        let needed = self.links.iter().filter(|link| uses[link.lower.index()] > 0).chain(&copies);
        let links: Vec<Link> = needed
            .map(|link| Link { upper: rename(link.upper), lower: rename(link.lower), ..*link })
            .collect();
        Program::new(&links, [self.above, between, columns.len()])
    }
}
