//! Disjoint sets of small numbers. The smallest member stands for its set.

use crate::large_vec::LargeVec;

#[derive(Clone, Debug, Default)]
pub(crate) struct Partition(LargeVec<u32>);

impl Partition {
    pub fn new(size: usize) -> Self {
        Self((0..size as u32).collect())
    }

    pub fn add(&mut self) -> usize {
        let member = self.0.len();
        self.0.push(member as u32);
        member
    }

    pub fn find(&self, mut member: usize) -> usize {
        while self.0[member] as usize != member {
            member = self.0[member] as usize;
        }
        member
    }

    pub fn join(&mut self, one: usize, other: usize) {
        let root = self.find(one).min(self.find(other)) as u32;
        for mut member in [one, other] {
            while self.0[member] != root {
                member = std::mem::replace(&mut self.0[member], root) as usize;
            }
        }
    }
}
