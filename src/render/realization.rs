//! A specialized relation as text and as JSON. See `docs/realizations.md`.

use super::json::{Json, object};
use super::{Selection, export, text};
use crate::certificate::Expansion;
use crate::field::QPhi;
use crate::relations::specialize::{Ground, Realization, fraction};

/// The realization, and how much of the relation survives in it.
pub fn summary(realization: &Realization, before: &Expansion, after: &Expansion) -> String {
    let [x, y, z, w] = realization.entries.each_ref().map(fraction);
    let [s, t, u] = realization.lambda.each_ref().map(fraction);
    let survivors =
        |count: fn(&Expansion) -> usize| format!("{} of {} survive", count(after), count(before));
    text::fields(&[
        ("relation", before.relation.headline()),
        ("field", realization.ground.to_string()),
        ("entries", format!("x = {x}, y = {y}, z = {z}, w = {w}")),
        ("base change", format!("φ ↦ ρ = {}", realization.rho)),
        ("rescaling", format!("β_r = λ_r α_r with λ_s = {s}, λ_t = {t}, λ_u = {u}")),
        ("polynomials", survivors(|expansion| expansion.terms.len())),
        ("records", survivors(|expansion| text::records(&expansion.terms))),
    ])
}

/// The chosen terms of a specialized relation, which are polynomials in the rescaled roots.
pub fn terms(after: &Expansion, selection: Selection) -> String {
    text::table(after, &selection.terms(after)).replace('α', "β")
}

/// The JSON of `export`, with the realization added and the conventions that it changes.
pub fn json(realization: &Realization, after: &Expansion, selection: Selection) -> String {
    let scalar = |value: &QPhi| {
        let [m, n] = value.parts().map(|part| part.to_string());
        object! {"m" => m, "n" => n}
    };
    let (characteristic, root) = match &realization.ground {
        Ground::Rational => ("0".into(), None),
        Ground::Finite(field) => {
            (field.characteristic().to_string(), field.root().map(ToString::to_string))
        }
    };
    let [x, y, z, w] = realization.entries.each_ref().map(scalar);
    let balanced =
        after.relation.system().cartan().iter().map(|row| {
            Json::list(row.iter().map(|entry| scalar(&realization.image(entry).into())))
        });
    export::json_with(after, selection, |head: &mut Json| {
        *head.entry("format") = "h3cert-specialized-relation".into();
        *head.entry("cartan_matrix") = Json::list(balanced);
        *head.entry("conventions").entry("monomials") = Json::text(
            "The exponents a, b, c stand for beta_s^a * beta_t^b * beta_u^c, where beta_r = \
             lambda_r * alpha_r. The Cartan matrix and the diagrams are those of the roots beta_r.",
        );
        *head.entry("realization") = object! {
            "characteristic" => characteristic,
            "phi" => root,
            "x" => x, "y" => y, "z" => z, "w" => w,
            "rho" => scalar(&realization.rho.clone().into()),
            "lambda" => realization.lambda.each_ref().map(scalar),
        };
    })
}
