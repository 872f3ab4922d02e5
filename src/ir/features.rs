//! What holds for a whole program.

use crate::options::Host;
use crate::runtime::Conditions;
use crate::runtime::Fault;

bitflags::bitflags! {
    /// The parts of the interpreter's state that a program may read or set. Generated code must respect just these.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub(crate) struct State: u8 {
        const RESULT = 1;
        const SIGL = 1 << 1;
        const NOVALUE = 1 << 2;
        /// Any of the settings.
        const NUMERIC = 1 << 3;
        const FUZZ = 1 << 4;
        const FORM = 1 << 5;
        /// A precision that may be too low for an index or a count.
        const LOW_DIGITS = 1 << 6;
        const TRACE = 1 << 7;
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Features {
    /// Whether `--` comments, `-` continuations and `¬` get their classic spelling.
    pub respells: bool,
    /// Whether every clause was read. Otherwise only those with brackets were, and there are no objects to lower.
    pub is_whole: bool,
    /// Whether objects stay objects, so that the output needs the interpreter that the source does.
    pub keeps_objects: bool,
    /// Whether strings can have NetRexx's sub-values.
    pub has_indexed_strings: bool,
    /// Whether it has UserTalk's values, which are copied when they are assigned.
    pub copies_values: bool,
    /// Whether the main file is classic Rexx already, unless it turns out to need another.
    pub may_be_classic: bool,
    /// Whether the main file is itself a translation, in which a helper looks like any routine of the program's.
    pub is_translation: bool,
    pub errors: Errors,
    pub inline: bool,
    /// Whether arithmetic, comparison, blanks and error numbers must be the source language's, and not the host's.
    pub faithful: bool,
    /// Whether an obstacle is a warning and a run-time error.
    pub defers_obstacles: bool,
    /// Whether inference takes every value for anything, which must change no result.
    pub without_facts: bool,
    pub host: Option<Host>,
    /// The routines that the site supplies.
    pub externals: Vec<String>,
    pub language: Language,
    pub state: State,
    /// What the program is known not to have. The helpers' lines for it are left out, with the helpers that they need.
    pub lacks: Conditions,
    /// Whether a run-time error can be trapped. The passes set this and the rest.
    pub traps_errors: bool,
    /// Whether an error must come back to the routine that traps it, through a check after each call that can fail.
    pub unwinds: bool,
    pub uses_store: bool,
    /// Whether anything, such as the collector, goes through all the nodes.
    pub lists_nodes: bool,
}

/// The language around the brackets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Language {
    #[default]
    Rexx,
    /// A `.nrx` file, whose run-time errors are Java's exceptions.
    NetRexx,
}

/// Whose rules a run-time error follows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Errors {
    /// Classic Rexx's: a helper says what is wrong, and raises `SYNTAX` in the clause that called it.
    #[default]
    Classic,
    /// It ends one routine after another, in silence, until one traps it.
    Propagated,
}

impl Features {
    /// `lacks`, with all that follows from the other features.
    pub fn lacking(&self) -> Conditions {
        let mut lacks = self.lacks;
        lacks.set(Conditions::TRAPS, !self.unwinds);
        lacks.set(Conditions::EXCEPTIONS, !self.is_netrexx());
        lacks.set(Conditions::NODE_LIST, !self.lists_nodes);
        lacks.set(Conditions::SIGL, !self.touches(State::SIGL));
        lacks.set(Conditions::TRACE, !self.touches(State::TRACE));
        lacks.set(Conditions::BREXX, !self.may_run_on(Host::Brexx));
        lacks.set(Conditions::REGINA, !self.may_run_on(Host::Regina));
        lacks
    }

    /// Output for no named host may run on any.
    pub fn may_run_on(&self, host: Host) -> bool {
        self.host.is_none_or(|named| named == host)
    }

    /// Whether the program may read or set any of `state`.
    pub fn touches(&self, state: State) -> bool {
        self.state.intersects(state)
    }

    /// Whether it is a whole ooRexx program, which must mean on its host what it means on ooRexx.
    pub fn is_oorexx(&self) -> bool {
        self.errors == Errors::Propagated && !self.is_netrexx()
    }

    /// Whether the program must be steered clear of `fault`.
    pub fn meets(&self, fault: Fault) -> bool {
        self.is_oorexx() && fault.is_on(self.host)
    }

    pub fn is_netrexx(&self) -> bool {
        self.language == Language::NetRexx
    }
}
