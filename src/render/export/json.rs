//! JSON that describes itself. Unbounded integers are strings, since many readers round numbers.

use super::conventions;
use crate::certificate::{Expansion, Side, Term};
use crate::coxeter::{Move, System};
use crate::field::{Monomial, ZPhi};
use crate::parallel;
use crate::render::json::{Json, object};
use crate::render::{Selection, is_version_one, typed};

pub fn json(expansion: &Expansion, selection: Selection) -> String {
    json_with(expansion, selection, |_| {})
}

/// `amend` may change or add any key but `terms`.
pub fn json_with(
    expansion: &Expansion,
    selection: Selection,
    amend: impl FnOnce(&mut Json),
) -> String {
    let mut head = head(expansion, selection);
    amend(&mut head);
    let Json::Object(head) = head else { unreachable!("the head stays an object") };
    // Objects get a line for each key; everything deeper stays on one line.
    let entries = head.iter().map(|(key, value)| match value {
        Json::Object(entries) => {
            let lines = entries.iter().map(|(key, value)| format!("\"{key}\": {value}"));
            format!("  \"{key}\": {},\n", block('{', lines.collect(), '}'))
        }
        _ => format!("  \"{key}\": {value},\n"),
    });
    let (system, terms) = (expansion.relation.system(), selection.terms(expansion));
    let terms = block('[', parallel::each(&terms, |one| term(system, one).to_string()), ']');
    format!("{{\n{}  \"terms\": {terms}\n}}\n", entries.collect::<String>())
}

fn head(expansion: &Expansion, selection: Selection) -> Json {
    let (relation, system) = (&expansion.relation, expansion.relation.system());
    let scalar = |z: &ZPhi| object! {"m" => z.m.to_string(), "n" => z.n.to_string()};
    let orders = |x| Json::list(system.generators().map(|y| system.order(x, y)));
    let entries = |row: &Vec<ZPhi>| Json::list(row.iter().map(scalar));
    let mut head = object! {
        "format" => "h3cert-relation",
        "version" => if is_version_one(relation) { 1 } else { 2 },
        "type" => system.type_name(),
        "coxeter_matrix" => Json::list(system.generators().map(orders)),
        "cartan_matrix" => Json::list(system.cartan().iter().map(entries)),
        "source" => relation.source.to_string(),
        "target" => relation.target.to_string(),
    };
    if relation.has_paths() {
        let step = |step: &Move| {
            let [x, y] = step.pair();
            object! {"pair" => format!("{x}{y}"), "position" => step.position()}
        };
        let [left, right] = Side::BOTH.map(|side| Json::list(relation.path(side).iter().map(step)));
        *head.entry("paths") = object! {"L" => left, "R" => right};
        *head.entry("turns") = relation.turns().into();
    } else {
        *head.entry("morphism") = typed::morphism(&expansion.morphism).into();
    }
    if !is_version_one(relation) {
        *head.entry("degree") = expansion.morphism.degree.into();
        *head.entry("leaves") = Json::text(relation.leaves.convention());
        *head.entry("denominator") = Json::text(&expansion.denominator);
    }
    let conventions = conventions(relation).into_iter().map(|(topic, text)| (topic, text.into()));
    *head.entry("conventions") = Json::Object(conventions.collect());
    let endpoint = selection.endpoint.map(|w| system.word(w).to_string());
    let chosen = object! {"layer" => selection.layer, "endpoint" => endpoint};
    *head.entry("selection") = (!selection.is_all()).then_some(chosen).into();
    head
}

fn block(open: char, lines: Vec<String>, close: char) -> String {
    if lines.is_empty() {
        return format!("{open}{close}");
    }
    format!("{open}\n    {}\n  {close}", lines.join(",\n    "))
}

fn term(system: &System, term: &Term) -> Json {
    let monomials = term.coefficient.terms().iter().map(|(Monomial(exponents), z)| {
        let exponents = exponents[..system.rank()].to_vec();
        object! {"exponents" => exponents, "m" => z.m.to_string(), "n" => z.n.to_string()}
    });
    object! {
        "e" => term.e.0,
        "f" => term.f.0,
        "endpoint" => system.word(term.endpoint).to_string(),
        "layer" => system.length(term.endpoint),
        "coefficient" => Json::list(monomials),
    }
}
