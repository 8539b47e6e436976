//! JSON that describes itself. Unbounded integers are strings, since many readers round numbers.

use serde_json::{Map, Value, json};

use super::CONVENTIONS;
use crate::certificate::{Expansion, Side, Term};
use crate::coxeter::{Move, System};
use crate::field::Monomial;
use crate::parallel;
use crate::render::Selection;

/// Goes up when a key is removed or changes its meaning.
const VERSION: u32 = 1;

pub fn json(expansion: &Expansion, selection: Selection) -> String {
    json_with(expansion, selection, |_| ())
}

/// The same, after `amend` has seen all that comes before the terms.
pub fn json_with(
    expansion: &Expansion,
    selection: Selection,
    amend: impl FnOnce(&mut Value),
) -> String {
    let (relation, system) = (&expansion.relation, expansion.relation.system());
    let step = |step: &Move| {
        let [x, y] = step.pair();
        json!({"pair": format!("{x}{y}"), "position": step.position()})
    };
    let [left, right] =
        Side::BOTH.map(|side| Value::from_iter(relation.path(side).iter().map(step)));
    let cartan = relation.system().cartan();
    let mut head = json!({
        "format": "h3cert-relation",
        "version": VERSION,
        "type": relation.system().to_string(),
        "coxeter_matrix": Value::from_iter(system.generators().map(|x| Value::from_iter(system.generators().map(|y| system.order(x, y))))),
        "cartan_matrix": Value::from_iter(cartan.iter().map(|row| Value::from_iter(row.iter().map(|z| json!({"m": z.m.to_string(), "n": z.n.to_string()}))))),
        "source": relation.source.to_string(),
        "target": relation.target.to_string(),
        "paths": {"L": left, "R": right},
        "turns": relation.turns(),
        "conventions": Map::from_iter(CONVENTIONS.map(|(topic, text)| (topic.into(), text.into()))),
        "selection": (!selection.is_all()).then(|| json!({
            "layer": selection.layer,
            "endpoint": selection.endpoint.map(|w| system.word(w).to_string()),
        })),
    });
    amend(&mut head);
    let entries = head.as_object().into_iter().flatten().map(|(key, value)| {
        // Objects get a line for each key; everything deeper stays on one line.
        let lines = |object: &Map<String, Value>| {
            block(
                '{',
                object.iter().map(|(key, value)| format!("\"{key}\": {value}")).collect(),
                '}',
            )
        };
        format!("  \"{key}\": {},\n", value.as_object().map_or_else(|| value.to_string(), lines))
    });
    let terms = selection.terms(expansion);
    let terms = block('[', parallel::each(&terms, |one| term(system, one).to_string()), ']');
    format!("{{\n{}  \"terms\": {terms}\n}}\n", entries.collect::<String>())
}

fn block(open: char, lines: Vec<String>, close: char) -> String {
    if lines.is_empty() {
        return format!("{open}{close}");
    }
    format!("{open}\n    {}\n  {close}", lines.join(",\n    "))
}

fn term(system: &System, term: &Term) -> Value {
    let monomials = term.coefficient.terms().iter().map(|(Monomial(exponents), z)| {
        json!({"exponents": exponents[..system.rank()], "m": z.m.to_string(), "n": z.n.to_string()})
    });
    json!({
        "e": term.e.0,
        "f": term.f.0,
        "endpoint": system.word(term.endpoint).to_string(),
        "layer": system.length(term.endpoint),
        "coefficient": Value::from_iter(monomials),
    })
}
