//! What each term of a file can give: an instance, a string, or something from beyond the file. The order of clauses is
//! ignored. `survey` works it out.

use bitflags::bitflags;
use rustc_hash::FxHashSet;

use crate::infer::Node as Place;
use crate::large_vec::LargeVec;
use crate::outline::{Outline, Scopes};
use crate::problem::Problem;
use crate::syntax::Node;

bitflags! {
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub(crate) struct Kinds: u16 {
        const STRING = 1;
        const INSTANCE = 1 << 1;
        /// An instance that is a map.
        const MAP = 1 << 2;
        /// Anything at all, from beyond this file.
        const OUTSIDE = 1 << 3;
        /// A string that was an item of an instance. An instance can hold anything, so this is no evidence.
        const STRING_ITEM = 1 << 4;
        /// A string that is visibly text, and no number.
        const TEXT = 1 << 5;
        /// The value of a variable that the file never assigns, though a command may.
        const UNASSIGNED = 1 << 6;
        /// An argument whose variable in the caller has elements.
        const LEFT_ELEMENTS = 1 << 7;
        /// The same for the value of an assignment or a result.
        const COPY_WITHOUT_ELEMENTS = 1 << 8;
        /// What could be an object if the file were ooRexx.
        const OOREXX_OBJECT = 1 << 9;
    }
}

impl Kinds {
    pub fn is_surely_instance(self) -> bool {
        self.contains(Self::INSTANCE) && !self.intersects(Self::STRING | Self::STRING_ITEM | Self::OUTSIDE)
    }
}

/// Which routine each clause is in, and whose variables it has.
pub(crate) struct Routines {
    pub(super) outline: Outline,
    pub(super) scopes: Scopes,
}

pub(crate) struct Values {
    pub(super) uses_objects: bool,
    /// By the id of a node.
    pub(super) places: LargeVec<Place>,
    /// By place.
    pub(super) kinds: Vec<Kinds>,
    /// The indexes that go to an instance.
    pub(super) messages: FxHashSet<u32>,
    /// The warnings where that is a guess.
    pub(super) doubts: Vec<Problem>,
}

impl Values {
    /// What an expression or a term can give, or a target can hold. For `PARSE ARG`, what its lone targets are given.
    pub fn of(&self, node: Node<'_>) -> Kinds {
        self.kinds[self.places[node.sole().id as usize].index()]
    }

    pub fn goes_to_instance(&self, index: Node<'_>) -> bool {
        self.messages.contains(&index.id)
    }
}
