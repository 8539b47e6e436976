use std::collections::BTreeSet;

use super::*;
use crate::field::ZPhi;

fn word(text: &str) -> Word {
    text.parse().unwrap()
}

fn groups() -> impl Iterator<Item = &'static Group> {
    CoxeterType::ALL.into_iter().map(Group::of)
}

#[test]
fn the_groups_have_their_orders_and_roots() {
    assert_eq!(groups().map(Group::size).collect::<Vec<_>>(), [120, 24, 48, 8, 12, 16, 20, 24]);
    let lengths: Vec<_> = groups().map(|g| g.positive_roots().count()).collect();
    assert_eq!(lengths, [15, 6, 9, 3, 4, 5, 6, 7]);
    let h3 = Group::of(CoxeterType::H3);
    let s_of_alpha_t = h3.root(h3.product(&word("s")), Generator::T);
    assert_eq!(*s_of_alpha_t, [ZPhi::new(0, 1), ZPhi::new(1, 0), ZPhi::new(0, 0)]);
}

#[test]
fn the_fixed_word_is_the_least_and_bruhat_order_is_the_subword_order() {
    for group in groups() {
        for w in group.elements() {
            assert_eq!(group.word(w), &group.rex_graph(w).words()[0]);
            let below: BTreeSet<_> = group.elements().filter(|&v| group.bruhat_le(v, w)).collect();
            assert_eq!(below, group.endpoints(group.word(w)).into_iter().collect());
        }
    }
}

#[test]
fn the_rex_graph_of_h3_is_the_papers() {
    let group = Group::of(CoxeterType::H3);
    let graph = group.rex_graph(group.longest());
    assert_eq!(graph.words().len(), 286);
    assert_eq!((0..286).map(|v| graph.edges(v).len()).sum::<usize>(), 2 * 640);
    assert_eq!(graph.commutation_classes().into_iter().collect::<BTreeSet<_>>().len(), 44);
    let quoted =
        Move::new(Generator::U, Generator::T, 6).apply(CoxeterType::H3, &word("utstsutustustst"));
    assert_eq!(quoted, Some(word("utststutstustst")));
}

#[test]
fn a_rex_path_takes_the_least_word_among_the_shortest_ways() {
    let group = Group::of(CoxeterType::A3);
    let path =
        group.rex_graph(group.product(&word("ustus"))).rex_path(&word("ustus"), &word("sutsu"));
    assert_eq!(path.iter().map(Move::to_string).collect::<Vec<_>>(), ["su 1", "su 4"]);
}

#[test]
fn the_papers_example_ends_at_sts_with_degree_one() {
    let group = Group::of(CoxeterType::H3);
    let pair = [(word("utstuststuststs"), Mask(12398)), (word("ststsutstsutstu"), Mask(16435))];
    assert!(pair.iter().all(|(x, e)| group.name(group.endpoint(x, *e)) == "sts"));
    assert_eq!(pair.iter().map(|(x, e)| group.defects(x)[e.index()]).sum::<i8>(), -2);
    assert_eq!(
        pair.iter().flat_map(|(x, e)| group.labels(x, *e)).map(Step::defect).sum::<i32>(),
        -2
    );
}

#[test]
fn altitude_extends_path_dominance() {
    let (group, x) = (Group::of(CoxeterType::B3), word("utsutust"));
    for (e, f) in Mask::all(8).flat_map(|e| Mask::all(8).map(move |f| (e, f))) {
        if e != f && group.dominated(&x, e, f) {
            assert!(group.altitude(&x, e) < group.altitude(&x, f));
        }
    }
}

#[test]
fn a_word_that_is_not_of_w0_is_told_why() {
    let why = |text| Group::of(CoxeterType::A3).check_longest(&word(text)).unwrap_err().to_string();
    assert!(why("ststus").contains("not reduced: its letter 4 (t)"));
    assert!(why("stsut").contains("5 letters, and w0 has length 6"));
}

#[test]
fn the_ways_round_sweep_every_face_once() {
    for group in groups() {
        let kind = group.kind();
        let words = group.rex_graph(group.longest()).words();
        let pairs = [
            (Generator::S, Generator::T),
            (Generator::T, Generator::U),
            (Generator::S, Generator::U),
        ];
        let faces: usize = pairs.iter().map(|&(x, y)| group.size() / (2 * kind.order(x, y))).sum();
        let stride = words.len() / 40 + 1;
        for source in words.iter().step_by(stride) {
            let opposite = group.opposite(source);
            for target in words.iter().step_by(2 * stride + 1).chain([source, &opposite]) {
                let [left, right] = group.ways_round(source, target).map(|path| {
                    let (mut here, mut height, mut sweeps) = (source.clone(), 0, 0);
                    for step in &path {
                        (height, sweeps) =
                            (height + step.direction(&here), sweeps + step.sweep(&here));
                        here = step.apply(kind, &here).unwrap();
                    }
                    assert_eq!(&here, target);
                    (height, sweeps, path.len())
                });
                assert_eq!((left.0 - right.0, left.1 - right.1), (faces as i32, 1));
                if *target == opposite {
                    assert_eq!((left.2, right.2, left.0), (faces / 2, faces / 2, faces as i32 / 2));
                }
            }
        }
    }
}
