use super::*;
use crate::field::tests::field_laws;
use crate::field::{QPhi, Random, Rationals, ZPhi};

#[test]
fn the_field_laws_hold() {
    field_laws(&Exact);
    for mut field in Narrow::all().take(2) {
        field_laws(&field);
        field.avx2 = false;
        field_laws(&field);
    }
}

#[test]
fn the_lanes_are_independent_with_and_without_avx2() {
    let random = &mut Random::from_seed(1);
    let tuned = Narrow::all().next().unwrap();
    let mut portable = tuned;
    portable.avx2 = false;
    let p = u64::from(tuned.characteristic());
    for _ in 0..1000 {
        let mut lane = |_| [0, 1, p - 1, random.below(p)][random.below(4) as usize] as u32;
        let [sum, a, b] = [(); 3].map(|()| Pack(std::array::from_fn(&mut lane)));
        let choice = [(); 8].map(|()| random.below(8) as u32);
        for field in [tuned, portable] {
            let mut found = sum;
            field.tuned(|field| field.add_product(&mut found, &field.choose(&a, &choice), &b));
            let at = |pack: &Pack, i: usize| u64::from(field.residue(&field.spread(pack, i)));
            for (i, &j) in choice.iter().enumerate() {
                assert_eq!(at(&found, i), (at(&sum, i) + at(&a, j as usize) * at(&b, i)) % p);
            }
        }
    }
}

#[test]
fn fractions_stay_exact_across_every_overflow() {
    let random = &mut Random::from_seed(2);
    let mut number = || {
        let mut part = |bits: u64| {
            let power = num_bigint::BigInt::from(1) << random.below(bits);
            (power + random.below(3)) * [-1, 1][random.below(2) as usize]
        };
        QPhi::new(ZPhi::new(part(130), part(130)), part(66))
    };
    for _ in 0..5000 {
        let (sum, a, b) = (number(), number(), number());
        let mut found = sum.clone().into();
        Exact.add_product(&mut found, &a.clone().into(), &b.clone().into());
        assert_eq!(found.value(), Rationals.add(&sum, &Rationals.mul(&a, &b)));
    }
}
