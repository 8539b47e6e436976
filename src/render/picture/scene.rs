//! What is drawn, whatever the file format. Lengths are in points, and y grows upwards.

use super::colour::Colour;
use super::glyphs;
use crate::render::formula::Formula;
use crate::render::layout::{Curve, Point};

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
                self.hold(centre, glyphs::width(formula) * size, 1.3 * size);
            }
        }
        self.shapes.push(shape);
    }

    pub fn line(&mut self, pen: Pen, from: Point, to: Point) {
        self.add(Shape::Stroke(pen, Curve::line(from, to)));
    }

    pub fn label(&mut self, formula: Formula, x: f64, y: f64, size: f64) {
        self.add(Shape::Label { formula, centre: Point::new(x, y), size });
    }

    /// Makes the rectangle hold another one, of this centre and size.
    pub fn hold(&mut self, Point { x, y }: Point, width: f64, height: f64) {
        self.low = Point::new(self.low.x.min(x - width / 2.0), self.low.y.min(y - height / 2.0));
        self.high = Point::new(self.high.x.max(x + width / 2.0), self.high.y.max(y + height / 2.0));
    }
}

/// A length to a hundredth of a point, without needless zeros.
pub fn number(length: f64) -> f64 {
    // Adding zero turns −0 into 0.
    (length * 100.0).round() / 100.0 + 0.0
}
