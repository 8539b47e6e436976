//! Where the matrix of a generator is nonzero.

use std::sync::OnceLock;

use crate::coxeter::{CoxeterType, Element, Group, Mask, Word};
use crate::diagram::Vertex;
use crate::field::Polynomial;

/// The rows and columns of a generator's matrix that have one endpoint. The block has rank one.
pub struct Block {
    pub columns: Vec<Mask>,
    pub rows: Vec<Mask>,
}

/// The pattern of a generator's matrix, which does not depend on the point.
pub struct Shape {
    /// A number below [`Self::COUNT`].
    pub id: usize,
    pub vertex: Vertex,
    /// The number of strands below.
    pub inputs: usize,
    /// The number of strands above.
    pub outputs: usize,
    pub blocks: Vec<Block>,
    /// The block that holds each row, if any does.
    pub block_of_row: Vec<Option<u8>>,
}

impl Shape {
    pub const COUNT: usize = 22;

    /// All boxes share one shape.
    pub fn of(kind: CoxeterType, vertex: &Vertex) -> &'static Self {
        type Shapes = [OnceLock<Shape>; Shape::COUNT];
        static SHAPES: [Shapes; CoxeterType::ALL.len()] =
            [const { [const { OnceLock::new() }; _] }; _];
        let id = match *vertex {
            Vertex::Kill(x) => x.index(),
            Vertex::Create(x) => 3 + x.index(),
            Vertex::Merge(x) => 6 + x.index(),
            Vertex::Split(x) => 9 + x.index(),
            Vertex::Braid(x, y, m) => {
                assert_eq!(m, kind.order(x, y), "a braid vertex of another type");
                12 + 3 * x.index() + y.index()
            }
            Vertex::Box(_) => 21,
        };
        SHAPES[kind.index()][id].get_or_init(|| Self::new(Group::of(kind), id, vertex))
    }

    fn new(group: &Group, id: usize, vertex: &Vertex) -> Self {
        let (source, target) = (vertex.source(), vertex.target());
        let ending_at = |word: &Word, v: Element| -> Vec<Mask> {
            Mask::all(word.len()).filter(|&e| group.endpoint(word, e) == v).collect()
        };
        let mut endpoints = group.endpoints(&source);
        endpoints.sort();
        endpoints.dedup();
        let blocks: Vec<Block> = (endpoints.into_iter())
            .map(|v| Block { columns: ending_at(&source, v), rows: ending_at(&target, v) })
            .filter(|block| !block.rows.is_empty())
            .collect();
        let block_of_row = Mask::all(target.len())
            .map(|row| blocks.iter().position(|block| block.rows.contains(&row)).map(|i| i as u8))
            .collect();
        let vertex = match vertex {
            Vertex::Box(_) => Vertex::Box(Polynomial::default()),
            _ => vertex.clone(),
        };
        Self { id, vertex, inputs: source.len(), outputs: target.len(), blocks, block_of_row }
    }
}
