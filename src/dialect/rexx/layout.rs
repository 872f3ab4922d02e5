//! Gives a file's bodies and labels their places in the program, so that a call can come before its routine.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::state;
use super::translated::is_translation;
use crate::ir::{
    ActivationId, Body, BodyId, BodyKind, File, FileId, Origin, PoolId, Program, Routine, RoutineId, State,
};
use crate::outline::{Outline, Scopes, sections_that_see_sigl};
use crate::problem::RequiredFile;
use crate::syntax::{Node, Tag, Tree};

/// How much of a file a dialect wants read, and how.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Style {
    /// Read every clause, and tell the variables of different routines apart. Otherwise only brackets are looked at.
    pub reads_all: bool,
    /// Values may be references. So operators are read by precedence, and it is marked where a string is needed.
    pub has_objects: bool,
    /// Give `LOOP`, labels of blocks, `SELECT CASE`, `USE ARG`, `+=`, `--` and `-` their classic forms.
    pub classic_syntax: bool,
    /// Each directive, and each header of a NetRexx method, starts a body that becomes a labelled routine.
    pub joins_bodies: bool,
    /// A comma between conditions means "or", and not "and".
    pub comma_is_or: bool,
    /// The file is an exec for a classic interpreter, so not even `USE ARG` stays.
    pub is_exec: bool,
}

impl Style {
    pub const EXEC: Self = Self {
        reads_all: true,
        has_objects: false,
        classic_syntax: true,
        joins_bodies: false,
        comma_is_or: false,
        is_exec: true,
    };
}

/// The clauses from one label or header up to the next.
#[derive(Clone, Copy)]
pub(crate) struct Region {
    pub routine: RoutineId,
    pub body: BodyId,
    pub pool: PoolId,
    pub activation: ActivationId,
    pub sees_sigl: bool,
}

pub(crate) struct Layout {
    pub file: FileId,
    pub style: Style,
    pub outline: Outline,
    /// Empty unless the style reads all.
    pub scopes: Scopes,
    /// By section.
    pub places: Vec<Region>,
}

impl Layout {
    /// Adds the file to `program`, with an empty body for each of its own.
    pub fn declare(
        program: &mut Program,
        tree: &Tree<'_>,
        outline: Outline,
        source: Arc<RequiredFile>,
        origin: Origin,
        style: Style,
    ) -> Self {
        let file = program.files.add(Arc::new(File { source, trivia: tree.trivia.clone(), origin }));
        let state = if origin == Origin::Library { State::empty() } else { state::touched(tree) };
        program.features.state |= state;
        let reads_sigl = state.contains(State::SIGL);
        let has_scopes = style.reads_all || reads_sigl;
        let scopes = if has_scopes { Scopes::new(tree, &outline) } else { Scopes::default() };
        let sees_sigl = if reads_sigl { sections_that_see_sigl(tree, &outline, &scopes) } else { Vec::new() };
        let (mut pools, mut activations) = (FxHashMap::default(), FxHashMap::default());
        let mut places: Vec<Region> = Vec::with_capacity(outline.sections.len());
        for (number, section) in outline.sections.iter().enumerate() {
            let first = tree.clause(section.clauses.start).filter(|_| number > 0);
            let is_header = first.is_none_or(|first| style.joins_bodies && first.tag() != Tag::Label);
            let body = places.last().filter(|_| !is_header).map_or(program.bodies.next_id(), |last| last.body);
            let (pool, activation) = if has_scopes { (scopes.pool(number), scopes.activation(number)) } else { (0, 0) };
            let pool = *pools.entry(pool).or_insert_with(|| program.pools.add(()));
            let activation = *activations.entry((body, activation)).or_insert_with(|| program.activations.add(body));
            let name = first.map_or("prologue", written_name);
            let is_main = origin == Origin::Main && places.first().is_some_and(|main| main.body == body);
            // Regina would take `'a':` and `a:` for the same label.
            let is_quoted = style.joins_bodies && first.is_some_and(|first| first.head().tag() == Tag::String);
            let name = if is_quoted { name.trim_matches(['\'', '"']) } else { name }.into();
            let routine = program.routines.add(Routine { name, keeps_name: is_main && !is_quoted, activation });
            if is_header {
                let kind = if number == 0 && origin == Origin::Main { BodyKind::Main } else { BodyKind::Routine };
                let (clauses, comment, problems) = Default::default();
                program.bodies.add(Body {
                    file: Some(file),
                    kind,
                    entry: routine,
                    clauses,
                    digits: None,
                    comment,
                    problems,
                    is_reached: true,
                });
            }
            places.push(Region { routine, body, pool, activation, sees_sigl: sees_sigl.get(number) == Some(&true) });
        }
        // A list that grows would be copied, and keep room to spare.
        let mut sections = outline.sections.iter();
        for own in places.chunk_by(|one, next| one.body == next.body) {
            let count: usize = sections.by_ref().take(own.len()).map(|section| section.clauses.len()).sum();
            program.bodies[own[0].body].clauses.to_mut().reserve_exact(count + 2);
        }
        if origin == Origin::Main {
            program.main = places[0].body;
            program.features.respells = style.classic_syntax;
            program.features.is_whole = style.has_objects;
            program.features.is_translation = is_translation(tree);
        }
        Self { file, style, outline, scopes, places }
    }

    /// The place of the clause with this number.
    pub fn place_of(&self, clause: usize) -> Region {
        self.places[self.outline.positions.get(clause).map_or(0, |position| position.section as usize)]
    }
}

/// The name that a label or a `::routine` gives.
fn written_name(first: Node<'_>) -> &str {
    match first.tag() {
        Tag::Label => first.head().text(),
        Tag::Directive if first.routine_name().is_some() => {
            first.child(Tag::Expression).map_or("", |name| name.head().text())
        }
        _ => "",
    }
}
