//! A list that grows with the size of a file.

use std::alloc::System;
use std::ops::{Deref, DerefMut};

use allocator_api2::vec::Vec;

/// Its memory is the system allocator's, which moves a large block without copying it and gives it back at once. The
/// command's own allocator keeps what is freed for a while, so one step's lists would add to the next one's.
#[derive(Clone, Debug)]
pub(crate) struct LargeVec<T>(Vec<T, System>);

impl<T> Default for LargeVec<T> {
    fn default() -> Self {
        Self(Vec::new_in(System))
    }
}

impl<T> FromIterator<T> for LargeVec<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut list = Self::default();
        list.extend(items);
        list
    }
}

impl<T> Deref for LargeVec<T> {
    type Target = Vec<T, System>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<T> DerefMut for LargeVec<T> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<T> Drop for LargeVec<T> {
    /// Once it has seen a large block freed, glibc keeps those of that size too. It does not mind one that shrinks.
    fn drop(&mut self) {
        self.0.clear();
        self.0.shrink_to(1);
    }
}
