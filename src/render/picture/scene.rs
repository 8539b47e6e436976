//! What is drawn, whatever the file format. Lengths are in points, and y grows upwards.

use crate::certificate::Side;
use crate::coxeter::Generator;
use crate::render::formula::Formula;
use crate::render::layout::{Curve, Point};

/// A colour, with the name under which TikZ knows it.
#[derive(Clone, Copy, PartialEq)]
pub struct Colour {
    pub name: &'static str,
    pub rgb: [u8; 3],
}

impl Colour {
    /// The paper's colours of s, t and u, under the paper's names.
    pub const GENERATORS: [Self; 3] = [
        Self { name: "scolor", rgb: [255, 0, 0] },
        Self { name: "tcolor", rgb: [0, 0, 255] },
        Self { name: "ucolor", rgb: [100, 200, 80] },
    ];
    pub const PATHS: [Self; 2] = [
        Self { name: "leftpathcolor", rgb: [255, 176, 59] },
        Self { name: "rightpathcolor", rgb: [190, 150, 240] },
    ];
    pub const INK: Self = Self { name: "inkcolor", rgb: [0, 0, 0] };
    pub const FAINT: Self = Self { name: "faintcolor", rgb: [128, 128, 128] };
    pub const PAPER: Self = Self { name: "papercolor", rgb: [255, 255, 255] };

    pub fn of(r: Generator) -> Self {
        Self::GENERATORS[r.index()]
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Pen {
    pub colour: Colour,
    pub width: f64,
    pub dashed: bool,
}

impl Pen {
    pub const BOUNDARY: Self = Self { colour: Colour::INK, width: 0.35, dashed: true };

    pub fn solid(colour: Colour, width: f64) -> Self {
        Self { colour, width, dashed: false }
    }

    /// The band under the edges of a path. L is the wider, so both show on an edge that they share.
    pub fn band(side: Side) -> Self {
        Self::solid(Colour::PATHS[side as usize], [6.4, 3.2][side as usize])
    }
}

pub enum Shape {
    Stroke(Pen, Curve),
    /// A viewer that can will show the `title` under the pointer.
    Dot {
        colour: Colour,
        centre: Point,
        radius: f64,
        title: Option<String>,
    },
    /// A rectangle of blank paper, with an outline of this width.
    Frame {
        centre: Point,
        width: f64,
        height: f64,
        outline: f64,
    },
    /// A line of text with the font size `size`, centred on a point.
    Label {
        formula: Formula,
        centre: Point,
        size: f64,
    },
}

/// Shapes from back to front, and a rectangle that holds them. Scenes that stand in a row are
/// aligned at y = 0.
pub struct Scene {
    pub shapes: Vec<Shape>,
    pub low: Point,
    pub high: Point,
}

impl Scene {
    pub fn new() -> Self {
        let corner = |far: f64| Point::new(far, far);
        Self { shapes: Vec::new(), low: corner(f64::INFINITY), high: corner(f64::NEG_INFINITY) }
    }

    pub fn width(&self) -> f64 {
        self.high.x - self.low.x
    }

    pub fn height(&self) -> f64 {
        self.high.y - self.low.y
    }

    pub fn add(&mut self, shape: Shape) {
        match shape {
            Shape::Stroke(pen, ref curve) => {
                curve.samples(1).for_each(|point| self.hold(point, pen.width, pen.width));
            }
            Shape::Dot { centre, radius, .. } => self.hold(centre, 2.0 * radius, 2.0 * radius),
            Shape::Frame { centre, width, height, outline } => {
                self.hold(centre, width + outline, height + outline);
            }
            Shape::Label { ref formula, centre, size } => {
                self.hold(centre, formula.width() * size, 1.3 * size);
            }
        }
        self.shapes.push(shape);
    }

    pub fn label(&mut self, formula: Formula, x: f64, y: f64, size: f64) {
        self.add(Shape::Label { formula, centre: Point::new(x, y), size });
    }

    fn hold(&mut self, Point { x, y }: Point, width: f64, height: f64) {
        self.low = Point::new(self.low.x.min(x - width / 2.0), self.low.y.min(y - height / 2.0));
        self.high = Point::new(self.high.x.max(x + width / 2.0), self.high.y.max(y + height / 2.0));
    }
}

/// A length to a hundredth of a point, without needless zeros.
pub fn number(length: f64) -> f64 {
    // Adding zero turns −0 into 0.
    (length * 100.0).round() / 100.0 + 0.0
}
