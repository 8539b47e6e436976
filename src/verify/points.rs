//! Steps 4 and 5: the listed points would serve for an exact proof.

use crate::certificate::{Certificate, Point, Rejection};
use crate::coxeter::Word;
use crate::field::{Field, Monomial, PrimeField, Random, ZPhi, linear};

/// Step 4: every point belongs to a layer, and lies on no root hyperplane.
pub fn check_hyperplanes(certificate: &Certificate) -> Result<(), Rejection> {
    let group = certificate.relation.group();
    let top = group.length(group.longest());
    for Point { layer, coordinates, line } in &certificate.points {
        let reject =
            |cause: String| Err(Rejection::new(4, format!("the point in line {line} {cause}")));
        if !usize::try_from(*layer).is_ok_and(|layer| layer <= top) {
            return reject(format!("names a layer outside 0…{top}"));
        }
        for root in group.positive_roots() {
            let terms = root.iter().zip(coordinates).map(|(c, x)| c.scaled(x));
            if terms.fold(ZPhi::default(), |sum, term| &sum + &term).is_zero() {
                let [a, b, c] = root;
                return reject(format!(
                    "lies on the root hyperplane ({a}) α_s + ({b}) α_t + ({c}) α_u = 0"
                ));
            }
        }
    }
    Ok(())
}

/// Step 5: the points of each layer below w0 determine the forms of its highest degree.
///
/// Full rank modulo one prime proves full rank. A rank that falls short modulo three random primes
/// of 62 bits is taken to fall short, which can at worst reject a good certificate.
pub fn check_ranks(certificate: &Certificate, random: &mut Random) -> Result<(), Rejection> {
    let fields = [(); 3].map(|()| PrimeField::random(random));
    for (layer, degree) in highest_degrees(certificate).into_iter().enumerate() {
        let Some(degree) = degree else { continue };
        let needed = Monomial::count(degree);
        let rank = |field: &PrimeField| {
            let row = |point: &Point| -> Vec<u64> {
                let point = point.coordinates.each_ref().map(|x| field.integer(x));
                Monomial::all(degree).map(|monomial| monomial.evaluate(field, &point)).collect()
            };
            let points = certificate.points.iter().filter(|point| point.layer == layer as i32);
            linear::eliminate(field, &mut points.map(row).collect::<Vec<Vec<u64>>>(), needed)
        };
        if fields.iter().all(|field| rank(field) < needed) {
            let found = rank(&fields[0]);
            let cause = format!(
                "layer {layer} has {found} independent points, and its degree {degree} needs {needed}"
            );
            return Err(Rejection::new(5, cause));
        }
    }
    Ok(())
}

/// For each layer below w0, the highest degree of an admissible pair, if it has one.
fn highest_degrees(certificate: &Certificate) -> Vec<Option<usize>> {
    let (relation, group) = (&certificate.relation, certificate.relation.group());
    let least_defects = |word: &Word| {
        let mut least = vec![i8::MAX; group.size()];
        for (w, defect) in group.endpoints(word).into_iter().zip(group.defects(word)) {
            least[w.index()] = least[w.index()].min(defect);
        }
        least
    };
    let (source, target) = (least_defects(&relation.source), least_defects(&relation.target));
    let mut degrees = vec![None; group.length(group.longest())];
    for w in group.elements().filter(|&w| w != group.longest()) {
        let degree = usize::try_from(-(source[w.index()] + target[w.index()]) / 2).ok();
        degrees[group.length(w)] = degrees[group.length(w)].max(degree);
    }
    degrees
}
