//! A Hom space, as text and as JSON.

use std::fmt::Write;

use super::json::{Json, object};
use super::{forms, text};
use crate::coxeter::{DoubleLeaf, Hom};

/// With the dimension in a degree k, and a list of double leaves, if those are given.
pub fn text(hom: &Hom, k: Option<i32>, listed: Option<&[DoubleLeaf]>) -> String {
    // The grading is not called v, which is a generator from rank 4 on.
    let term = |(&degree, &count): (&i32, &u128)| match (count, degree) {
        (_, 0) => count.to_string(),
        (1, 1) => "q".into(),
        (1, _) => format!("q^{degree}"),
        (_, 1) => format!("{count}q"),
        _ => format!("{count}q^{degree}"),
    };
    let mut fields = vec![
        ("type", text::system(&hom.system)),
        ("source", hom.source.name()),
        ("target", hom.target.name()),
        ("rank", hom.rank.values().sum::<u128>().to_string()),
        ("graded rank", hom.rank.iter().map(term).collect::<Vec<String>>().join(" + ")),
    ];
    fields.extend(k.map(|k| ("dimension", format!("{} in degree {k}", hom.dimension(k)))));
    let mut out = text::fields(&fields);
    if let Some(leaves) = listed {
        out += "\n      e        f  degree  endpoint\n";
        for DoubleLeaf { e, f, endpoint, degree } in leaves {
            let _ = writeln!(out, "{e:>7}  {f:>7}  {degree:>6}  {}", hom.system.name(*endpoint));
        }
    }
    out
}

/// As [`text()`].
pub fn json(hom: &Hom, k: Option<i32>, listed: Option<&[DoubleLeaf]>) -> Json {
    let term = |(&degree, count): (&i32, &u128)| object! {"degree" => degree, "count" => Json::number(count)};
    let leaf = |leaf: &DoubleLeaf| {
        let endpoint = hom.system.word(leaf.endpoint).to_string();
        object! {"e" => leaf.e.0, "f" => leaf.f.0, "degree" => leaf.degree, "endpoint" => endpoint}
    };
    object! {
        "type" => hom.system.type_name(),
        "cartan" => forms::cartan(&hom.system),
        "source" => hom.source.to_string(),
        "target" => hom.target.to_string(),
        "graded_rank" => Json::list(hom.rank.iter().map(term)),
        "degree" => k,
        "dimension" => k.map(|k| Json::number(hom.dimension(k))),
        "double_leaves" => listed.map(|leaves| Json::list(leaves.iter().map(leaf))),
    }
}
