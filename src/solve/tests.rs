use super::*;
use crate::catalog;
use crate::certificate::Side;
use crate::coxeter::{CoxeterType, Group};
use crate::diagram::{Diagram, Leaves};
use crate::field::Monomial;
use crate::localization::Functor;
use coefficients::{Coefficients, Interpolation};

fn cuts(kind: CoxeterType) -> impl Iterator<Item = Relation> {
    let group = Group::of(kind);
    let words = group.rex_graph(group.longest()).words().iter();
    words.map(move |word| Relation::cut(kind, word.clone(), group.opposite(word)))
}

fn text(relation: &Relation, attempts: &[Attempt]) -> String {
    solve_by(relation, attempts, &|_, _| ()).unwrap().certificate.to_string()
}

#[test]
fn the_plan_for_the_papers_words_has_the_expected_sizes() {
    let relation = catalog::standard(CoxeterType::H3);
    let plan = Plan::new(&relation);
    let by_layer =
        |count: &dyn Fn(&plan::Layer) -> usize| plan.layers.iter().map(count).collect::<Vec<_>>();
    assert_eq!(by_layer(&|layer| layer.length), (1..=11).collect::<Vec<_>>());
    assert_eq!(by_layer(&|layer| layer.systems.len()), [3, 5, 7, 9, 11, 11, 12, 12, 12, 9, 3]);
    assert_eq!(by_layer(&|layer| layer.highest_degree), [0, 1, 2, 3, 4, 3, 2, 2, 1, 1, 0]);
    assert_eq!(
        by_layer(&|layer| plan.systems[layer.systems.clone()]
            .iter()
            .map(|s| s.cell.pairs().size())
            .sum()),
        [163, 2941, 7762, 18346, 27421, 11331, 6391, 3210, 544, 274, 33]
    );
}

#[test]
fn the_solver_agrees_with_the_plain_functor_on_whole_matrices() {
    let k = PrimeField::random(&mut Random::from_seed(5));
    let mut terms = 0;
    for relation in CoxeterType::ALL[1..].iter().flat_map(|&kind| cuts(kind)) {
        let functor =
            Functor::new(&k, relation.group(), [1009, 20011, 300007].map(|x| k.scalar(x))).unwrap();
        let certificate = solve(&relation, Arithmetic::Modular, &|_, _| ()).unwrap().certificate;
        let lower = certificate.expansion().unwrap().terms.into_iter().map(|term| {
            terms += 1;
            let leaf = Leaves::of(relation.kind).double_leaf(
                &relation.source,
                term.e,
                &relation.target,
                term.f,
            );
            Diagram::polynomial(term.coefficient).tensor(leaf)
        });
        let right = functor.sum(lower.chain([relation.morphism(Side::R)]));
        assert_eq!(functor.matrix(&relation.morphism(Side::L)), right);
    }
    assert!(terms > 100);
}

#[test]
fn every_arithmetic_gives_the_same_records_without_falling_back() {
    for relation in CoxeterType::ALL[1..].iter().flat_map(|&kind| cuts(kind)) {
        let plan = Plan::new(&relation);
        let records =
            |attempt: Attempt| format!("{:?}", attempt.expand(&plan, &|_, _| ()).unwrap());
        for attempt in MODULAR {
            assert_eq!(records(attempt), records(Attempt::Rationals));
        }
    }
}

#[test]
fn a_prime_that_is_too_small_is_followed_by_the_next_attempt() {
    let (relation, tiny) = (catalog::standard(CoxeterType::H3), Attempt::Prime(10_039));
    let plan = Plan::new(&relation);
    let wrong = tiny.expand(&plan, &|_, _| ()).unwrap();
    assert!(matches!(certify(&plan, wrong, &mut Random::from_seed(6)), Err(Failure::SelfCheck(_))));
    assert!(
        text(&relation, &[tiny, Attempt::Prime((1 << 61) - 1)])
            == include_str!("../../certificate/h3.txt")
    );
}

#[test]
fn the_rationals_are_the_last_resort() {
    let fails = |relation: &Relation| {
        let plan = Plan::new(relation);
        let records = Attempt::Prime(11).expand(&plan, &|_, _| ());
        records.and_then(|records| certify(&plan, records, &mut Random::from_seed(7))).is_err()
    };
    let relation = cuts(CoxeterType::B3).find(fails).unwrap();
    assert_eq!(text(&relation, &[Attempt::Prime(11)]), text(&relation, &MODULAR));
}

#[test]
fn a_value_off_the_polynomial_fails_at_the_spare_point() {
    let relation = catalog::standard(CoxeterType::H3);
    let (plan, k) = (Plan::new(&relation), PrimeField::new(10_039).unwrap());
    let points: Vec<_> = plan::points().take(4).map(|p| p.map(|x| k.scalar(x.into()))).collect();
    let interpolation = Interpolation::new(&k, &points, 1).unwrap();
    let cell =
        plan.systems.iter().map(|s| &s.cell).find(|cell| cell.highest_degree() == 1).unwrap();
    let pairs = cell.staircase(1);
    for (monomial, expected) in [([1, 0, 0], Ok(())), ([2, 0, 0], Err(Failure::SparePoint))] {
        let mut coefficients = Coefficients::new(cell, &interpolation);
        let value = |point: usize| Monomial(monomial).evaluate(&k, &points[point]);
        assert_eq!(
            (0..4).try_for_each(|i| coefficients.record(i, pairs, vec![value(i); pairs.size()])),
            expected
        );
    }
}

/// Nodes are numbered in 16 bits and points in 8, whatever the two words are.
#[test]
fn no_pair_of_words_has_too_many_columns_or_points() {
    let group = Group::of(CoxeterType::H3);
    let words = group.rex_graph(group.longest()).words();
    let subexpressions = |word| group.endpoints(word).into_iter().zip(group.defects(word));
    let mut least = vec![i8::MAX; group.size()];
    for (w, defect) in words.iter().flat_map(|word| subexpressions(word)) {
        least[w.index()] = least[w.index()].min(defect);
    }
    for word in words {
        let degrees = subexpressions(word)
            .filter_map(|(w, defect)| usize::try_from(-(defect + least[w.index()]) / 2).ok());
        let points: Vec<usize> = degrees.map(|degree| Monomial::count(degree) + 1).collect();
        assert!(points.iter().all(|&count| count < 256));
        assert!(
            points.iter().sum::<usize>() < u16::MAX.into(),
            "{word}: {}",
            points.iter().sum::<usize>()
        );
    }
}
