//! Fact 5, each block of a generator has rank one: a stack of slices becomes a short list of
//! products, the same at every point. Only dots, splits and wider braid vertices cost one.

use std::sync::Mutex;

use crate::coxeter::{Element, Generator, Mask, System};
use crate::diagram::{Diagram, Slice, Vertex};
use crate::localization::{Functor, Shape};
use crate::memo::Memo;
use crate::solve::kernels::{Choice, Packs};

/// Where a register lies: in the vector above the slices, among the partial sums, or below.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Space {
    Above,
    Between,
    Below,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Register(u32);

impl Register {
    #[inline(always)]
    pub fn new(space: Space, index: usize) -> Self {
        Self((index as u32) << 2 | space as u32)
    }

    #[inline(always)]
    pub fn index(self) -> usize {
        (self.0 >> 2) as usize
    }

    /// As an index, in the order of [`Space`].
    #[inline(always)]
    pub fn space(self) -> usize {
        (self.0 & 3) as usize
    }
}

/// In a pull, lower += weight·upper. In a push, upper += weight·lower.
#[derive(Clone, Copy)]
pub struct Link {
    pub upper: Register,
    pub lower: Register,
    /// Its number in [`Weights`].
    pub weight: u32,
}

/// Λ̃ of some slices on a part of a block.
#[derive(Default)]
pub struct Program {
    /// From the top down.
    pub links: Vec<Link>,
    /// The number of registers in each [`Space`].
    pub sizes: [usize; 3],
    /// No link has a weight with this number or a higher one.
    pub weights: usize,
}

impl Program {
    /// A register is one pack for each choice, which says at what points its lanes stand.
    #[inline(always)]
    pub fn pull<F: Packs>(
        &self,
        field: &F,
        spaces: [&mut [F::Scalar]; 3],
        weights: &[F::Scalar],
        choices: &[Choice],
    ) {
        let width = choices.len();
        for &Link { upper, lower, weight } in &self.links {
            let (from, to, weight) =
                (upper.index() * width, lower.index() * width, &weights[weight as usize]);
            for (i, choice) in choices.iter().enumerate() {
                let value = spaces[upper.space()][from + i].clone();
                field.add_product(
                    &mut spaces[lower.space()][to + i],
                    &field.choose(weight, choice),
                    &value,
                );
            }
        }
    }

    /// A register is one pack, with a lane for each point.
    #[inline(always)]
    pub fn push<F: Packs>(&self, field: &F, spaces: [&mut [F::Scalar]; 3], weights: &[F::Scalar]) {
        for &Link { upper, lower, weight } in self.links.iter().rev() {
            let value = spaces[lower.space()][lower.index()].clone();
            field.add_product(
                &mut spaces[upper.space()][upper.index()],
                &weights[weight as usize],
                &value,
            );
        }
    }
}

/// Numbers the values of [`Functor::weights`] that programs use. Number 0 is the scalar 1.
#[derive(Default)]
pub struct Weights {
    /// The number of the first row's weight, by [`Shape::index`].
    firsts: Memo<u32>,
    /// The twisted generators in the order of their numbers, each with its first number.
    listed: Mutex<Vec<(u32, Vertex, Element)>>,
}

impl Weights {
    #[inline]
    fn first(&self, system: &System, vertex: &Vertex, twist: Element) -> u32 {
        *self.firsts.get_or_init(Shape::index(vertex, twist, system.rank()), || {
            let mut listed = self.listed.lock().expect("no panic");
            let first =
                listed.last().map_or(1, |(first, last, _)| first + (1 << Shape::of(last).above));
            listed.push((first, vertex.clone(), twist));
            first
        })
    }

    /// Appends the values that a list lacks.
    #[cold]
    pub fn complete<F: Packs>(&self, functor: &Functor<F>, values: &mut Vec<F::Scalar>) {
        if values.is_empty() {
            values.push(functor.field().one());
        }
        let listed = self.listed.lock().expect("no panic");
        let missing =
            listed[listed.partition_point(|entry| (entry.0 as usize) < values.len())..].to_vec();
        drop(listed);
        values
            .extend(missing.iter().flat_map(|(_, vertex, twist)| functor.weights(vertex, *twist)));
    }
}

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
        if *slot == 0 {
            *slot = next as u32 + 1;
        }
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
    pub reached: Vec<(Mask, Register)>,
    pub program: Program,
}

impl<'a> Tracer<'a> {
    pub fn new(system: &'a System, weights: &'a Weights, rows: &[Mask]) -> Self {
        let reached = rows
            .iter()
            .enumerate()
            .map(|(i, &row)| (row, Register::new(Space::Above, i)))
            .collect();
        Self {
            system,
            weights,
            reached,
            program: Program { links: Vec::new(), sizes: [rows.len(), 0, 0], weights: 1 },
        }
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
        let mut rows = std::mem::take(&mut self.reached);
        if !matches!(vertex, Vertex::Create(_) | Vertex::Merge(_)) {
            slots.fit(word.len());
            rows = self.add_up(&rows, vertex, &word[..position], slots);
        }
        self.reached.reserve(2 * rows.len());
        for (row, register) in rows {
            for &column in &shape.columns[row.part(position, shape.above).index()] {
                self.reached
                    .push((row.spliced(position, shape.above, column, shape.below), register));
            }
        }
    }

    /// Adds up the weighted rows of each block of a generator, and names the sum by its first row.
    fn add_up(
        &mut self,
        rows: &[(Mask, Register)],
        vertex: &Vertex,
        left: &[Generator],
        slots: &mut Slots,
    ) -> Vec<(Mask, Register)> {
        let (shape, program) = (Shape::of(vertex), &mut self.program);
        let (mut sums, mut firsts): (Vec<(Mask, Register)>, Vec<u32>) =
            (Vec::with_capacity(rows.len()), Vec::with_capacity(rows.len()));
        program.links.reserve(rows.len());
        for &(row, upper) in rows {
            let part = row.part(left.len(), shape.above);
            let name = Mask(row.0 ^ (part.0 ^ shape.first_row[part.index()].0) << left.len());
            let i = slots.number(name, sums.len());
            if i == sums.len() {
                sums.push((name, Register::new(Space::Between, program.sizes[1] + i)));
                firsts.push(self.weights.first(
                    self.system,
                    vertex,
                    self.system.endpoint(left, row),
                ));
                program.weights = program.weights.max(firsts[i] as usize + (1 << shape.above));
            }
            program.links.push(Link { upper, lower: sums[i].1, weight: firsts[i] + part.0 });
        }
        program.sizes[1] += sums.len();
        sums.iter().for_each(|sum| slots.forget(sum.0));
        sums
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
        let (all, is_between) =
            (&self.program, |register: Register| register.space() == Space::Between as usize);
        let mut uses = vec![0_u32; all.sizes[1]];
        entries
            .iter()
            .filter(|entry| is_between(entry.1))
            .for_each(|entry| uses[entry.1.index()] += 1);
        for link in all.links.iter().rev() {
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
        let needed = all.links.iter().filter(|link| uses[link.lower.index()] > 0).chain(&copies);
        let mut links: Vec<Link> = needed
            .map(|link| Link { upper: rename(link.upper), lower: rename(link.lower), ..*link })
            .collect();
        links.shrink_to_fit();
        Program { links, sizes: [all.sizes[0], between, columns.len()], weights: all.weights }
    }
}
