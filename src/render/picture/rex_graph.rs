//! The picture of the rex graph. The source is at the bottom, and path L goes up on the left.

use std::f64::consts::TAU;

use super::cycle::{Cycle, Node, Vertices};
use super::scene::{Colour, Pen, Scene, Shape};
use crate::certificate::{Relation, Side};
use crate::coxeter::Word;
use crate::render::formula::{Atom, Formula};
use crate::render::layout::{Curve, Point};

/// A graph with more vertices has no room for their words.
const MOST_LABELLED: usize = 50;
const FONT: f64 = 8.0;
const FRAME_HEIGHT: f64 = 12.0;
/// The distance between dots on one ray of the ring.
const RING_STEP: f64 = 9.0;

pub fn scene(relation: &Relation, vertices: Vertices) -> Scene {
    let cycle = Cycle::new(relation, vertices);
    let mut scene = Scene::new();
    if cycle.nodes.len() <= MOST_LABELLED {
        columns(&mut scene, &cycle);
    } else {
        ring(&mut scene, &cycle);
    }
    legend(&mut scene, &cycle);
    scene
}

/// Words in frames, one level in a row, up the left side and down the right.
fn columns(scene: &mut Scene, cycle: &Cycle) {
    let width = frame_width(&cycle.nodes[0].word);
    let widest = cycle.nodes.iter().map(|node| node.offset.abs()).fold(0.0, f64::max);
    let centre = |node: &Node| {
        let back = (cycle.period - node.level) % cycle.period;
        let side = f64::from(node.level.cmp(&back) as i8);
        let x = (side * (widest + 0.65) + node.offset) * (width + 6.0);
        Point::new(x, node.level.min(back) as f64 * 30.0)
    };
    edges(scene, cycle, |from, to| {
        let (a, b) = (centre(from), centre(to));
        // From the rim of one frame to that of the next, so that no edge passes behind a word.
        let rim = (FRAME_HEIGHT / 2.0).copysign(b.y - a.y);
        // With only two levels, the two ways round join the same pair of frames.
        let apart = if cycle.period == 2 { -2.0 * rim } else { 0.0 };
        Curve::line(Point::new(a.x + apart, a.y + rim), Point::new(b.x + apart, b.y - rim))
    });
    for (v, node) in cycle.nodes.iter().enumerate() {
        frame(scene, &node.word, centre(node), cycle.ends.contains(&v));
    }
}

fn frame_width(word: &Word) -> f64 {
    Formula::word(word).width() * FONT + 6.0
}

fn frame(scene: &mut Scene, word: &Word, centre: Point, heavy: bool) {
    let (width, outline) = (frame_width(word), if heavy { 1.3 } else { 0.4 });
    scene.add(Shape::Frame { centre, width, height: FRAME_HEIGHT, outline });
    scene.label(Formula::word(word), centre.x, centre.y, FONT);
}

/// Dots, one level on each ray of a ring. Only the source and the target are named.
fn ring(scene: &mut Scene, cycle: &Cycle) {
    let polar = |level: f64, offset: f64| {
        let (sin, cos) = (TAU * level / cycle.period as f64).sin_cos();
        let radius = 165.0 + RING_STEP * offset;
        Point::new(-radius * sin, -radius * cos)
    };
    let centre = |node: &Node| polar(node.level as f64, node.offset);
    edges(scene, cycle, |from, to| Curve::line(centre(from), centre(to)));
    for (v, node) in cycle.nodes.iter().enumerate() {
        let (centre, radius) = (centre(node), if cycle.ends.contains(&v) { 3.4 } else { 1.5 });
        let title = Some(node.word.to_string());
        scene.add(Shape::Dot { colour: Colour::INK, centre, radius, title });
    }
    // The source is named outside the ring and the target inside, so the two names never meet.
    for (v, outwards) in cycle.ends.into_iter().zip([1.0, -1.0]) {
        let node = &cycle.nodes[v];
        let near =
            |other: &&Node| (other.level + cycle.period + 3 - node.level) % cycle.period <= 6;
        let reach = cycle.nodes.iter().filter(near).map(|other| other.offset.abs());
        let offset = outwards * (reach.fold(0.0, f64::max) + 1.2);
        let [foot, beyond] = [offset, offset + outwards].map(|x| polar(node.level as f64, x));
        let at = Point::new(
            foot.x + (beyond.x - foot.x) / RING_STEP * frame_width(&node.word) / 2.0,
            foot.y + (beyond.y - foot.y) / RING_STEP * FRAME_HEIGHT / 2.0,
        );
        scene.add(Shape::Stroke(Pen::BOUNDARY, Curve::line(centre(node), at)));
        frame(scene, &node.word, at, true);
    }
}

fn edges(scene: &mut Scene, cycle: &Cycle, line: impl Fn(&Node, &Node) -> Curve) {
    let lines =
        || cycle.edges.iter().map(|(&[a, b], e)| (line(&cycle.nodes[a], &cycle.nodes[b]), e));
    for side in Side::BOTH {
        for (line, _) in lines().filter(|(_, edge)| edge.used[side as usize]) {
            scene.add(Shape::Stroke(Pen::band(side), line));
        }
    }
    lines().for_each(|(line, edge)| scene.add(Shape::Stroke(pen(edge.order), line)));
}

/// The more letters a move changes, the heavier its edge.
fn pen(order: usize) -> Pen {
    match order {
        2 => Pen::solid(Colour::FAINT, 0.35),
        3 => Pen::solid(Colour::INK, 0.55),
        _ => Pen::solid(Colour::INK, 1.3),
    }
}

/// The key to the lines, under the graph.
fn legend(scene: &mut Scene, cycle: &Cycle) {
    let mut orders: Vec<usize> = cycle.edges.values().map(|edge| edge.order).collect();
    orders.sort_unstable();
    orders.dedup();
    let paths = Side::BOTH.map(|side| (Pen::band(side), Formula(vec![Atom::Path(side)])));
    let moves = orders.into_iter().map(|m| (pen(m), Formula::math(format!("m = {m}"))));
    let keys: Vec<(Pen, Formula)> = paths.into_iter().chain(moves).collect();
    let room = |formula: &Formula| 30.0 + formula.width() * FONT;
    let y = scene.low.y - 16.0;
    let mut x = 4.0 - keys.iter().map(|key| room(&key.1)).sum::<f64>() / 2.0;
    for (pen, formula) in keys {
        scene.add(Shape::Stroke(pen, Curve::line(Point::new(x, y), Point::new(x + 14.0, y))));
        x += room(&formula);
        let middle = x - 10.0 - formula.width() * FONT / 2.0;
        scene.label(formula, middle, y, FONT);
    }
}
