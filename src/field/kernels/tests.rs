//! The tuned kernels against the portable ones, and lazy sums against the field's own operations.

use super::*;
use crate::field::tests::field_laws;
use crate::field::{PrimeField, Random, Rationals, ZPhi};

const PRIMES: [u64; 2] = [11, (1 << 31) - 69];

/// A third are zero, and many are the largest scalar.
#[cfg(target_arch = "x86_64")]
fn values(random: &mut Random, p: u64, count: usize) -> Vec<u32> {
    (0..count).map(|_| [0, p - 1, random.below(p)][random.below(3) as usize] as u32).collect()
}

fn lazy_sums_are_sums<F: Kernels>(k: &F) {
    let random = &mut Random::from_seed(8);
    let mut scalar = || {
        let z = k.embed(&ZPhi::new(random.below(1 << 60), random.below(3)));
        k.mul(&z, &k.inverse(&k.integer(&(1 + random.below(4)).into())).unwrap())
    };
    let (mut lazy, mut plain) = (F::Sum::default(), k.zero());
    for _ in 0..300 {
        let (a, b) = (scalar(), scalar());
        k.add_product(&mut lazy, &a, &b);
        plain = k.add(&plain, &k.mul(&a, &b));
        assert_eq!(k.reduce(lazy.clone()), plain);
    }
}

#[test]
fn lazy_sums_agree_with_field_operations() {
    lazy_sums_are_sums(&Rationals);
    lazy_sums_are_sums(&PrimeField::random(&mut Random::from_seed(9)));
    for p in PRIMES {
        let narrow = NarrowField::new(&PrimeField::new(p).unwrap()).unwrap();
        lazy_sums_are_sums(&narrow);
        field_laws(&narrow);
    }
}

#[test]
#[cfg(target_arch = "x86_64")]
#[cfg_attr(
    not(target_feature = "avx2"),
    ignore = "needs AVX2; run `cargo test --release -- --ignored`"
)]
fn the_vector_kernels_agree_with_the_portable_ones() {
    assert!(avx2::is_available());
    for (p, seed) in PRIMES.into_iter().flat_map(|p| (0..50).map(move |seed| (p, seed))) {
        let wide = PrimeField::new(p).unwrap();
        let [tuned, plain] = [NarrowField::new(&wide), NarrowField::portable(&wide)].map(|k| {
            let (k, random) = (k.unwrap(), &mut Random::from_seed(seed));
            let (packs, rows) = (1 + random.below(4) as usize, 1 + random.below(5) as usize);
            let stride = packs * PACK;
            let (input, weights) = (values(random, p, rows * stride), values(random, p, 10));
            let mut row = || random.below(rows as u64) as u16;

            let links: Vec<Link> =
                (0..20).map(|i| Link { to: row(), from: row(), weight: i % 10 }).collect();

            let copies: Vec<Row> = (0..rows as u16).map(|to| Row { to, from: row() }).collect();
            let by_point = values(random, p, 10 * 19);
            let points: Vec<u8> = (0..stride).map(|_| random.below(19) as u8).collect();
            let mut product = vec![0; input.len()];
            k.transfer(
                &links,
                &Weights::new(&by_point.chunks(10).collect::<Vec<_>>()),
                &points,
                &input,
                &mut product,
            );

            let keep: Vec<u8> = (0..packs).map(|_| random.below(256) as u8).collect();
            let mut selected = vec![0; rows * (stride + PACK)];
            k.select(&copies, &keep, &input, &mut selected, stride + PACK);

            let mut marks = vec![0xAA; packs];
            k.mark_nonzero(&input, &mut marks);

            let pairs: Vec<[u16; 2]> = (0..stride as u16).map(|i| [i, 1000 + i]).collect();
            let mut entries = Vec::new();
            input.chunks(stride).for_each(|row| k.push_nonzero(&mut entries, &pairs, row));

            let mut sums = vec![0; 12 * PACK];
            let mut below = |bound: usize| random.below(bound as u64) as usize;
            let terms: Vec<_> = (0..100)
                .map(|i| (below(PACK), weights[i % 10], &input[..below(stride + 1)]))
                .collect();
            k.scatter(&mut sums, &terms, |term| *term);

            let children: Vec<u32> = (0..1100)
                .map(|_| if below(4) == 0 { NO_CHILD } else { below(1 << 21) as u32 })
                .collect();
            let (mut kept, mut nodes, mut points) =
                (keep.clone(), vec![[0, 0]; stride + 1], vec![0; stride + 1]);
            let mut survivors = Survivors { pairs: &mut nodes, points: &mut points, count: 1 };
            k.descend(&pairs, [&children, &children[3..]], &mut kept, &mut survivors);
            let count = survivors.count;
            let descent = (kept, nodes[..count].to_vec(), points[..count].to_vec());

            let (mut emptied, mut transposed) = (sums.clone(), vec![0; sums.len()]);
            k.reduce_transposed(&mut emptied, [4, 12][rows % 2], &mut transposed);
            (product, selected, marks, entries, sums, emptied, transposed, descent)
        });
        assert_eq!(tuned, plain);
    }
}
