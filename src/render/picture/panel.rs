//! One diagram between its two dashed boundaries.

use super::scene::{Colour, Pen, Scene, Shape};
use crate::diagram::{Diagram, Slice, Vertex};
use crate::field::Polynomial;
use crate::render::formula::Formula;
use crate::render::layout::{Curve, Layout, Point};

/// The distance between strands on the boundary, in points.
const UNIT: f64 = 9.0;
const FONT: f64 = 8.0;
const LINE: f64 = 1.3 * FONT;
/// The room kept clear around a box, in points.
const CLEARANCE: f64 = 5.0;

/// The picture of a diagram, centred on y = 0. It may hold one box, in its leftmost region.
pub fn panel(diagram: &Diagram) -> Scene {
    draw(diagram, &Layout::new(diagram))
}

/// The pictures of two diagrams, with their boundaries at the same heights.
pub fn pair(diagrams: [Diagram; 2]) -> [Scene; 2] {
    let [left, right] = diagrams.each_ref().map(Layout::new);
    let height = left.height.max(right.height);
    [draw(&diagrams[0], &left.stretched(height)), draw(&diagrams[1], &right.stretched(height))]
}

fn draw(diagram: &Diagram, layout: &Layout) -> Scene {
    let top = layout.height * UNIT / 2.0;
    let place = |point: Point| Point::new(point.x * UNIT, point.y * UNIT - top);
    let mut scene = Scene::new();
    for (r, curve) in &layout.strands {
        scene.add(Shape::Stroke(Pen::solid(Colour::of(*r), 0.8), curve.map(place)));
    }
    for &(r, centre) in &layout.dots {
        let (colour, centre) = (Colour::of(r), place(centre));
        scene.add(Shape::Dot { colour, centre, radius: 1.75, title: None });
    }
    let mut boxes = diagram.slices().iter().filter_map(|Slice { position, vertex }| match vertex {
        Vertex::Box(polynomial) => Some((*position, polynomial)),
        _ => None,
    });
    if let Some((position, polynomial)) = boxes.next() {
        assert!(position == 0 && boxes.next().is_none(), "only a coefficient is drawn in a box");
        add_box(&mut scene, layout, polynomial);
    }
    let (left, right) = (scene.low.x - UNIT / 2.0, scene.high.x + UNIT / 2.0);
    for y in [-top, top] {
        let line = Curve::line(Point::new(left, y), Point::new(right, y));
        scene.add(Shape::Stroke(Pen::BOUNDARY, line));
    }
    scene
}

/// Sets one summand on each line, and tucks the box as far into the leftmost region as it goes.
fn add_box(scene: &mut Scene, layout: &Layout, polynomial: &Polynomial) {
    let lines = Formula::summands(polynomial, abridge);
    let width = lines.iter().map(Formula::width).fold(0.0, f64::max) * FONT + 5.0;
    let height = lines.len() as f64 * LINE + 3.0;
    let (middle, half) = (layout.height / 2.0, (height / 2.0 + CLEARANCE) / UNIT);
    // A box too tall for the space between the boundaries stands beside them.
    let wall = layout.leftmost(middle - half, middle + half).unwrap_or(0.0) * UNIT;
    let x = wall - CLEARANCE - width / 2.0;
    scene.add(Shape::Frame { centre: Point::new(x, 0.0), width, height, outline: 0.4 });
    let first = (lines.len() - 1) as f64 * LINE / 2.0;
    for (i, line) in lines.into_iter().enumerate() {
        scene.label(line, x, first - i as f64 * LINE, FONT);
    }
}

/// A number too long for a picture keeps only its first and last digits.
fn abridge(digits: &str) -> String {
    match digits.len() {
        ..=20 => digits.into(),
        length => format!("{}…{}", &digits[..6], &digits[length - 6..]),
    }
}
