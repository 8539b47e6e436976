//! A diagram as a planar graph, without the accidental order of its slices.

use crate::coxeter::Generator;
use crate::diagram::{Diagram, Vertex};

/// A vertex, with its strands from left to right.
pub struct Node {
    pub inputs: Vec<usize>,
    pub outputs: Vec<usize>,
    /// The nodes that must lie lower although no strand leads there: the dots that this vertex
    /// arches over, or, for a dot that starts a strand, the floor of its region.
    pub over: Vec<usize>,
}

impl Node {
    pub fn valence(&self) -> usize {
        self.inputs.len() + self.outputs.len()
    }

    pub fn is_dot(&self) -> bool {
        self.valence() == 1
    }
}

pub struct Strand {
    pub colour: Generator,
    /// The nodes at its lower and upper end; `None` is the boundary.
    pub ends: [Option<usize>; 2],
}

pub struct Skeleton {
    /// Each comes after all that must lie below it.
    pub nodes: Vec<Node>,
    pub strands: Vec<Strand>,
    /// All strands, in an order that is left to right for those that pass any one height.
    pub order: Vec<usize>,
}

/// The space between two neighbouring strands, at the height that the sweep has reached.
#[derive(Clone)]
struct Region {
    mark: usize,
    floor: Vec<usize>,
}

/// A linked list of marks from left to right: one for each strand and each region there ever was.
struct Marks(Vec<(Option<usize>, Option<usize>)>);

impl Marks {
    /// Adds a mark just right of `cursor`, and moves the cursor to it.
    fn insert(&mut self, cursor: &mut usize, strand: Option<usize>) -> usize {
        let mark = self.0.len();
        let next = self.0[*cursor].1.replace(mark);
        self.0.push((strand, next));
        *cursor = mark;
        mark
    }

    fn strands(&self) -> Vec<usize> {
        let marks = std::iter::successors(Some(0), |&mark| self.0[mark].1);
        marks.filter_map(|mark| self.0[mark].0).collect()
    }
}

impl Skeleton {
    /// Sweeps the diagram from bottom to top.
    pub fn new(diagram: &Diagram) -> Self {
        let (mut nodes, mut strands) = (Vec::new(), Vec::new());
        let mut marks = Marks(vec![(None, None)]);
        // Starts strands side by side. Gives each with its mark, and the region on its right.
        let mut start = |strands: &mut Vec<Strand>, colours: &[Generator], from, mut cursor| {
            let start_one = |&colour: &Generator| {
                strands.push(Strand { colour, ends: [from, None] });
                let strand = strands.len() - 1;
                let open = (strand, marks.insert(&mut cursor, Some(strand)));
                let floor = Vec::from_iter(from);
                (open, Region { mark: marks.insert(&mut cursor, None), floor })
            };
            colours.iter().map(start_one).unzip::<_, _, Vec<_>, Vec<_>>()
        };
        let (mut open, mut regions) = start(&mut strands, diagram.source(), None, 0);
        regions.insert(0, Region { mark: 0, floor: Vec::new() });

        for slice in diagram.slices().iter().filter(|s| !matches!(s.vertex, Vertex::Box(_))) {
            let (node, left) = (nodes.len(), slice.position);
            let right = left + slice.vertex.source().len();
            let cursor = if left == right { regions[left].mark } else { open[left].1 };
            let (new, mut between) =
                start(&mut strands, &slice.vertex.target(), Some(node), cursor);
            let outputs = new.iter().map(|open| open.0).collect();
            let inputs: Vec<usize> = open.splice(left..right, new).map(|open| open.0).collect();
            inputs.iter().for_each(|&strand| strands[strand].ends[1] = Some(node));
            let over = match slice.vertex {
                Vertex::Create(_) => {
                    let floor = regions[left].floor.clone();
                    regions.insert(left + 1, Region { floor: floor.clone(), ..between.remove(0) });
                    floor
                }
                Vertex::Kill(_) => {
                    let joined = regions.remove(right);
                    regions[left].floor.extend(joined.floor.into_iter().chain([node]));
                    Vec::new()
                }
                _ => {
                    // The region on the right of the vertex goes on as it was.
                    between.pop();
                    regions.splice(left + 1..right, between).flat_map(|old| old.floor).collect()
                }
            };
            nodes.push(Node { inputs, outputs, over });
        }
        Self { nodes, strands, order: marks.strands() }
    }
}
