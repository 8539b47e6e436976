//! Pushing points on a line apart, as little as possible.

/// Keeps its working memory from one line to the next.
#[derive(Default)]
pub struct Separator {
    /// Runs of points that move as one: the first of them, their weight, and their weighted sum.
    blocks: Vec<(usize, f64, f64)>,
}

impl Separator {
    /// Moves `xs` to the nearest places, in weighted least squares, at which x_j − x_i is at least
    /// `packed[j] − packed[i]` for all i < j. This is isotonic regression of x − `packed`, by
    /// pooling adjacent violators.
    pub fn separate(&mut self, xs: &mut [f64], weights: &[f64], packed: &[f64]) {
        for (i, ((x, &weight), offset)) in xs.iter().zip(weights).zip(packed).enumerate() {
            let mut block = (i, weight, weight * (x - offset));
            while let Some(left) = self.blocks.pop_if(|left| left.2 * block.1 > block.2 * left.1) {
                block = (left.0, left.1 + block.1, left.2 + block.2);
            }
            self.blocks.push(block);
        }
        let mut end = xs.len();
        while let Some((first, weight, sum)) = self.blocks.pop() {
            let shift = sum / weight;
            (first..end).for_each(|i| xs[i] = shift + packed[i]);
            end = first;
        }
    }
}
