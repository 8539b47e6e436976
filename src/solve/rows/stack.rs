//! Memory for many short vectors.

use std::ops::{Deref, DerefMut};

use crate::field::Field;

/// Hands out zeros from its end. They are wiped in bulk, when they come back.
pub struct Stack<S> {
    /// Zero from `used` on.
    values: Vec<S>,
    used: usize,
}

impl<S> Default for Stack<S> {
    fn default() -> Self {
        Self { values: Vec::new(), used: 0 }
    }
}

impl<S: Clone> Stack<S> {
    /// Appends zeros, and returns the place of the first.
    #[inline(always)]
    pub fn grow(&mut self, field: &impl Field<Scalar = S>, count: usize) -> usize {
        self.used += count;
        if self.used > self.values.len() {
            self.extend(field.zero());
        }
        self.used - count
    }

    #[cold]
    fn extend(&mut self, zero: S) {
        self.values.resize(self.used + 64, zero);
    }

    #[inline(always)]
    pub fn truncate(&mut self, field: &impl Field<Scalar = S>, length: usize) {
        self.values[length..self.used].iter_mut().for_each(|value| *value = field.zero());
        self.used = length;
    }
}

impl<S> Deref for Stack<S> {
    type Target = [S];

    #[inline(always)]
    fn deref(&self) -> &[S] {
        &self.values[..self.used]
    }
}

impl<S> DerefMut for Stack<S> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [S] {
        &mut self.values[..self.used]
    }
}
