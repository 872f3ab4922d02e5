//! Carries kinds from place to place until none is new. Each kind crosses each edge once.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use smallvec::SmallVec;

use super::facts::{Facts, Key, Place, Shape};
use crate::ir::{ActivationId, BodyId, ClassId, Kind, Lookup, Name, Program, RoutineId, Selector, Span};

/// What must be done for each kind that a place gets.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Watch {
    /// The place gets it.
    Copies(Place),
    /// It is the receiver of the message with this position in `sites`.
    Receiver(u32),
    /// The place gets it, unless it is the mark of no result.
    Results(Place),
    /// The place gets an instance of it, its class, or its superclass.
    Instances(Place),
    Classes(Place),
    Parents(Place),
}

/// The arguments of a call. A message's receiver is not among them.
#[derive(Clone)]
pub(super) enum Passed {
    Listed(SmallVec<[Option<Place>; 2]>),
    Forwarded(ActivationId),
    Spread,
}

impl Passed {
    pub const NONE: Self = Self::Listed(SmallVec::new_const());
}

pub(super) struct Site {
    pub selector: Selector,
    pub arguments: Passed,
    pub result: Place,
    pub cause: (BodyId, Span),
}

pub(super) enum Work {
    Kind(Place, Kind),
    Watch(Watch, Kind),
    Shape(ActivationId, Shape),
}

/// Where the arguments of an activation go besides its own parameters.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Onward {
    Activation(ActivationId),
    /// Those from this position on.
    Place(Place, u32),
}

pub(super) struct Solver<'p> {
    pub program: &'p Program,
    pub facts: Facts,
    pub sites: Vec<Site>,
    /// The bodies that are reached and not yet read.
    pub unread: VecDeque<BodyId>,
    pub work: VecDeque<Work>,
    /// The places that a string is made of.
    pub stringified: FxHashSet<Place>,
    /// For a place, another that has a string too.
    with_text: FxHashMap<Place, Place>,
    pub onward: FxHashMap<ActivationId, Vec<Onward>>,
    /// The names that have come to a built-in `UNKNOWN`, and where such a method has sent them on to a kind.
    pub unanswered: Vec<Name>,
    pub relays: Vec<(Kind, Selector, (BodyId, Span))>,
    /// Each selector with a computed name that has met a kind.
    pub performed: FxHashSet<(Kind, Lookup, Option<ClassId>)>,
    /// The names that the user's messages and strings have.
    pub names_used: FxHashSet<Name>,
    /// Whether a trap may be handed the object that a message has failed on.
    pub keeps_culprits: bool,
    class_keys: FxHashMap<&'static str, Option<ClassId>>,
    /// By place.
    watches: Vec<SmallVec<[Watch; 2]>>,
    known_edges: FxHashSet<(Place, Place)>,
    singles: FxHashMap<Kind, Place>,
}

impl<'p> Solver<'p> {
    pub fn new(program: &'p Program, facts: Facts) -> Self {
        let (sites, work, onward, performed, watches, known_edges, singles) = Default::default();
        let (names_used, keeps_culprits, class_keys) = Default::default();
        let mut solver = Self {
            unread: VecDeque::new(),
            stringified: FxHashSet::default(),
            with_text: FxHashMap::default(),
            unanswered: Vec::new(),
            relays: Vec::new(),
            program,
            facts,
            sites,
            work,
            onward,
            performed,
            names_used,
            keeps_culprits,
            class_keys,
            watches,
            known_edges,
            singles,
        };
        for _ in [Place::ANYTHING, Place::TEXT, Place::ITEMS] {
            solver.fresh();
        }
        solver.add(Place::TEXT, Kind::Text);
        solver.add(Place::ITEMS, Kind::Text);
        solver
    }

    pub fn class_keyed(&mut self, key: &'static str) -> Option<ClassId> {
        *self.class_keys.entry(key).or_insert_with(|| self.program.class_keyed(key))
    }

    pub fn fresh(&mut self) -> Place {
        self.facts.kinds.push(SmallVec::new());
        self.watches.push(SmallVec::new());
        Place(self.facts.kinds.len() as u32 - 1)
    }

    pub fn place(&mut self, key: Key) -> Place {
        self.facts.places.get(&key).copied().unwrap_or_else(|| {
            let place = self.fresh();
            *self.facts.places.entry(key).or_insert(place)
        })
    }

    /// A place that has this kind alone.
    pub fn single(&mut self, kind: Kind) -> Place {
        self.singles.get(&kind).copied().unwrap_or_else(|| {
            let place = self.fresh();
            self.add(place, kind);
            *self.singles.entry(kind).or_insert(place)
        })
    }

    /// What `place` has, or a string.
    pub fn or_text(&mut self, place: Place) -> Place {
        if self.facts.kinds_at(place).contains(&Kind::Text) {
            return place;
        }
        self.with_text.get(&place).copied().unwrap_or_else(|| {
            let either = self.fresh();
            self.flow(place, either);
            self.add(either, Kind::Text);
            *self.with_text.entry(place).or_insert(either)
        })
    }

    pub fn add(&mut self, place: Place, kind: Kind) {
        let kinds = &mut self.facts.kinds[place.0 as usize];
        if let Err(position) = kinds.binary_search(&kind) {
            kinds.insert(position, kind);
            self.work.push_back(Work::Kind(place, kind));
            self.add(Place::ANYTHING, kind);
        }
    }

    pub fn flow(&mut self, from: Place, to: Place) {
        if from == Place::TEXT {
            self.add(to, Kind::Text);
        } else if from != to && self.known_edges.insert((from, to)) {
            self.watches[from.0 as usize].push(Watch::Copies(to));
            self.facts.kinds[from.0 as usize].clone().into_iter().for_each(|kind| self.add(to, kind));
        }
    }

    /// A kind that is on its way to `place` may be handled twice, which does no harm.
    pub fn watch(&mut self, place: Place, watch: Watch) {
        if place != Place::TEXT {
            self.watches[place.0 as usize].push(watch);
        }
        self.work.extend(self.facts.kinds[place.0 as usize].iter().map(|&kind| Work::Watch(watch, kind)));
    }

    pub fn carry(&mut self, place: Place, kind: Kind) {
        for at in 0..self.watches[place.0 as usize].len() {
            match self.watches[place.0 as usize][at] {
                Watch::Copies(to) => self.add(to, kind),
                watch => self.work.push_back(Work::Watch(watch, kind)),
            }
        }
    }

    pub fn add_shape(&mut self, activation: ActivationId, shape: Shape) {
        let shapes = self.facts.shapes.entry(activation).or_default();
        if let Err(position) = shapes.binary_search(&shape) {
            shapes.insert(position, shape);
            self.work.push_back(Work::Shape(activation, shape));
        }
    }

    /// Notes that `routine` runs, and gives its activation.
    pub fn reach(&mut self, routine: RoutineId, cause: (BodyId, Span)) -> ActivationId {
        let body = self.program.body_of(routine);
        if !self.facts.is_reached(body) {
            self.facts.reached.insert(body, cause);
            self.unread.push_back(body);
        }
        self.program.routines[routine].activation
    }
}
