//! The shipped relations are what `docs/relations.md` says.

use crate::support::*;

/// Each name, with its numbers of polynomials and records, and of non-commuting moves in L and R.
const SHIPPED: [(&str, (usize, usize), [usize; 2]); 5] = [
    ("coxeter", (665, 862), [16, 16]),
    ("32-terms", (32, 32), [24, 24]),
    ("24-terms", (24, 32), [23, 27]),
    ("term-free", (0, 0), [26, 26]),
    ("idempotent", (0, 0), [32, 32]),
];

fn path<'a>(text: &'a str, side: &str) -> Vec<&'a str> {
    text.lines()
        .filter_map(|line| line.strip_prefix("MOVE ")?.strip_prefix(side))
        .map(str::trim)
        .collect()
}

#[test]
fn each_shipped_certificate_is_regenerated_by_its_name() {
    assert_eq!(std::fs::read_dir(root("certificate")).unwrap().count(), SHIPPED.len() + 1);
    for (name, expected, lengths) in SHIPPED {
        let produced = run(&format!("produce --relation {name}"));
        assert!(produced.err.contains(", 1 turn: "), "{name}");
        let text = produced.ok();
        assert!(text == read(&format!("certificate/h3-{name}.txt")), "{name}");
        assert_eq!(size(&text), expected);
        assert_eq!(
            ["L", "R"]
                .map(|side| path(&text, side).iter().filter(|m| !m.starts_with("su")).count()),
            lengths
        );
        assert!(run("produce --help").ok().contains(name));
    }
}

#[test]
fn the_idempotent_relation_is_the_papers_paths_followed_by_the_flip_of_p_r() {
    let (paper, text) = (read("certificate/h3.txt"), read("certificate/h3-idempotent.txt"));
    let back: Vec<&str> = path(&paper, "R").into_iter().rev().collect();
    for side in ["L", "R"] {
        assert_eq!(path(&text, side), [path(&paper, side), back.clone()].concat());
    }
    let once: String = path(&text, "R").iter().map(|step| format!("MOVE R {step}\n")).collect();
    let squared = format!(
        "SOURCE utstuststuststs\nTARGET utstuststuststs\n{once}{}",
        once.replace(" R ", " L ").repeat(2)
    );
    assert_eq!(size(&pipe(squared, "produce --relation -").ok()), (0, 0));
}

#[test]
fn the_short_relations_vanish_in_characteristic_two() {
    for name in ["coxeter", "32-terms", "24-terms"] {
        let terms = records(&read(&format!("certificate/h3-{name}.txt")), "C");
        assert!(terms.iter().all(|c| c[5] % 2 == 0 && c[6] % 2 == 0), "{name}");
    }
}

#[test]
fn the_printed_relations_are_their_certificates() {
    let block = |es: [i64; 4], fs: &[i64], [b, c]: [i64; 2], n: i64| -> Vec<Vec<i64>> {
        es.iter().flat_map(|&e| fs.iter().map(move |&f| vec![e, f, 0, b, c, 0, n])).collect()
    };
    let (high, low) = ([16951, 17359, 20535, 20943], [55, 463, 4663, 5071]);
    let printed = [
        (
            "32-terms",
            [
                block(high, &[182, 1486, 4790, 13262], [0, 0], 2),
                block(low, &[445, 3525, 5053, 29637], [0, 0], -2),
            ]
            .concat(),
        ),
        (
            "24-terms",
            [
                block(high, &[206, 4814], [1, 0], 2),
                block(high, &[206, 4814], [0, 1], 2),
                block(high, &[230, 501, 4838, 5109], [0, 0], 2),
            ]
            .concat(),
        ),
    ];
    for (name, mut terms) in printed {
        terms.sort();
        assert_eq!(records(&read(&format!("certificate/h3-{name}.txt")), "C"), terms);
    }
}
