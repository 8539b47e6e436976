//! Soergel diagrams: the generators, and composition, tensor product and flip.
//!
//! A diagram is read from bottom to top. It is stored as a stack of slices, each one generator
//! with plain strands to its left and right. No relation is imposed.

mod leaves;
mod morphism;

pub use leaves::{Convention, Leaves, Rung, Stop};
pub use morphism::{Morphism, Part};

use crate::coxeter::{Generator, Move, System, Word};
use crate::field::Polynomial;

/// A generating morphism, named by what it does to the strands that come from below.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Vertex {
    /// x → ∅, a dot of degree 1 (the paper's "startdot").
    Kill(Generator),
    /// ∅ → x, a dot of degree 1 (the paper's "enddot").
    Create(Generator),
    /// xx → x, of degree −1.
    Merge(Generator),
    /// x → xx, of degree −1.
    Split(Generator),
    /// xyx… → yxy…, with m letters on each side, of degree 0.
    Braid(Generator, Generator, usize),
    /// ∅ → ∅, a polynomial in a box.
    Box(Polynomial),
}

impl Vertex {
    pub fn source(&self) -> Word {
        match *self {
            Self::Create(_) | Self::Box(_) => Word::default(),
            Self::Kill(x) | Self::Split(x) => Word(vec![x]),
            Self::Merge(x) => Word(vec![x, x]),
            Self::Braid(x, y, m) => Word::alternating(x, y, m),
        }
    }

    pub fn target(&self) -> Word {
        self.flip().source()
    }

    /// A root has degree 2.
    pub fn degree(&self) -> i32 {
        match self {
            Self::Kill(_) | Self::Create(_) => 1,
            Self::Merge(_) | Self::Split(_) => -1,
            Self::Braid(..) => 0,
            Self::Box(f) => 2 * f.degree() as i32,
        }
    }

    pub fn flip(&self) -> Self {
        match *self {
            Self::Kill(x) => Self::Create(x),
            Self::Create(x) => Self::Kill(x),
            Self::Merge(x) => Self::Split(x),
            Self::Split(x) => Self::Merge(x),
            Self::Braid(x, y, m) => Self::Braid(y, x, m),
            Self::Box(_) => self.clone(),
        }
    }
}

/// One generator, with `position` plain strands to its left.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Slice {
    pub position: usize,
    pub vertex: Vertex,
}

impl Slice {
    /// Turns the word below the slice into the word above it.
    pub fn pass(&self, word: &mut Word) {
        let (letters, i) = (&mut word.0, self.position);
        match self.vertex {
            Vertex::Kill(_) | Vertex::Merge(_) => _ = letters.remove(i),
            Vertex::Create(x) | Vertex::Split(x) => letters.insert(i, x),
            Vertex::Braid(x, y, m) => (0..m).for_each(|k| letters[i + k] = [y, x][k % 2]),
            Vertex::Box(_) => {}
        }
    }

    pub fn flip(&self) -> Self {
        Self { position: self.position, vertex: self.vertex.flip() }
    }
}

/// A morphism of the free monoidal category on the generators.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagram {
    source: Word,
    target: Word,
    slices: Vec<Slice>,
}

impl From<Vertex> for Diagram {
    fn from(vertex: Vertex) -> Self {
        let (source, target) = (vertex.source(), vertex.target());
        Self { source, target, slices: vec![Slice { position: 0, vertex }] }
    }
}

impl Diagram {
    pub fn identity(word: &[Generator]) -> Self {
        Self { source: Word(word.to_vec()), target: Word(word.to_vec()), slices: Vec::new() }
    }

    pub fn kill(x: Generator) -> Self {
        Vertex::Kill(x).into()
    }

    pub fn merge(x: Generator) -> Self {
        Vertex::Merge(x).into()
    }

    pub fn polynomial(f: Polynomial) -> Self {
        Vertex::Box(f).into()
    }

    /// The rex morphism of a path, whose moves must apply.
    pub fn rex(system: &System, source: &Word, path: &[Move]) -> Self {
        let mut diagram = Self::identity(source);
        for step in path {
            let next = step.apply(system, &diagram.target).expect("a move that applies");
            let position = step.position() - 1;
            let vertex =
                Vertex::Braid(diagram.target[position], next[position], step.width(system));
            diagram.slices.push(Slice { position, vertex });
            diagram.target = next;
        }
        diagram
    }

    pub fn source(&self) -> &Word {
        &self.source
    }

    pub fn target(&self) -> &Word {
        &self.target
    }

    /// The slices, from bottom to top.
    pub fn slices(&self) -> &[Slice] {
        &self.slices
    }

    /// The slices from bottom to top, each with the word just below it.
    pub fn levels(&self) -> impl Iterator<Item = (Word, &Slice)> {
        self.slices.iter().scan(self.source.clone(), |word, slice| {
            let below = word.clone();
            slice.pass(word);
            Some((below, slice))
        })
    }

    /// This diagram with `above` on top of it: the composite above ∘ self.
    pub fn then(mut self, above: Self) -> Self {
        assert_eq!(self.target, above.source, "the boundaries must match");
        self.slices.extend(above.slices);
        Self { target: above.target, ..self }
    }

    /// This diagram with `right` beside it: self ⊗ right.
    pub fn tensor(mut self, right: Self) -> Self {
        let shift = self.target.len();
        let shifted = |slice: Slice| Slice { position: slice.position + shift, ..slice };
        self.slices.extend(right.slices.into_iter().map(shifted));
        self.source.0.extend(right.source.0);
        self.target.0.extend(right.target.0);
        self
    }

    /// The diagram upside down.
    pub fn flip(&self) -> Self {
        let slices = self.slices.iter().rev().map(Slice::flip).collect();
        Self { source: self.target.clone(), target: self.source.clone(), slices }
    }
}
