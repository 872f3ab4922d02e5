//! An exec under `--target classic`: a file with no object or directive, whose Rexx is the host's own.
//! See `docs/hosts.md`.
//!
//! ```text
//! x = outtrap(got.)                x = outtrap(got.)
//! n += 1; say got.[n + 1]          n = n + 1; ub_1 = n + 1; say got.ub_1
//! ```
//!
//! Its dialect lifts the brackets as ever, in the style [`Style::EXEC`](crate::dialect::rexx::Style::EXEC). This module does the rest.

mod lacking;
mod reading;
mod siblings;
pub(crate) mod tabs;

use super::functions::calls_oorexx;
use super::survey::{belongs_in_method, extensions, first_extension, first_object};
use crate::dialect::oorexx::stem_reference;
use crate::dialect::rexx::{check_structure, is_translation};
use crate::ir::Program;
use crate::options::Host;
use crate::outline::Outline;
use crate::problem::{Code, Problem};
use crate::runtime::builtins;
use crate::syntax::{Node, Tag, Tree};
pub(crate) use reading::HostText;
pub(crate) use siblings::Siblings;

fn is_mainframe(host: Option<Host>) -> bool {
    matches!(host, Some(Host::Tso | Host::Cms))
}

/// Whether a file with no other dialect's syntax is an exec, and not an ooRexx program to port.
pub(crate) fn is_exec(tree: &Tree<'_>, is_named_oorexx: bool, host: Option<Host>) -> bool {
    // What has been translated is classic, whatever its options comment says.
    if is_translation(tree) && first_extension(tree).is_none() {
        return true;
    }
    if !is_mainframe(host) {
        // Regina has `+=` too.
        let is_oorexx = extensions(tree).any(|node| node.tag() != Tag::Assign);
        return !(is_named_oorexx || is_oorexx || calls_oorexx(tree, host));
    }
    let is_list = |node: Node<'_>| node.child(Tag::Comma).is_some();
    let names_object =
        || tree.tagged([Tag::Assignment, Tag::Group, Tag::Instruction]).any(is_list) || calls_oorexx(tree, host);
    // Alone in a clause, a reference is a message instruction.
    let has_object = first_object(tree).is_some()
        || tree.tagged([Tag::Over, Tag::With]).next().is_some()
        || tree.tagged([Tag::Term]).any(|term| stem_reference(term).is_none())
        || tree.tagged([Tag::Command]).any(|command| command.head().sole().is_reference());
    !(has_object || (is_named_oorexx && names_object()))
}

/// Whether a file with another dialect's brackets also has something of ooRexx's that no exec can have.
pub(crate) fn has_objects(tree: &Tree<'_>, host: Option<Host>) -> bool {
    first_object(tree).is_some() || (!is_mainframe(host) && tree.clauses().any(belongs_in_method))
}

/// Reports what the host could not run, and lowers what it lacks.
pub(crate) fn finish(program: &mut Program, tree: &Tree<'_>, host: Option<Host>, is_supplied: &dyn Fn(&str) -> bool) {
    let outline = Outline::new(tree);
    let mut faults = check_structure(tree);
    if is_mainframe(host) {
        faults.retain(|fault| !is_never_read(tree, &outline, fault));
    }
    program.problems.extend(faults);
    // An earlier release left such calls in its output.
    if !program.features.is_translation {
        lacking::lower_terms(program, is_supplied);
    }
    lacking::lower_use_arg(program);
    program.problems.extend(unknown_routines(tree, &outline, is_supplied));
}

/// TSO/E and CMS read a clause only when they come to it, so they never see an `END` that follows an `EXIT`.
fn is_never_read(tree: &Tree<'_>, outline: &Outline, fault: &Problem) -> bool {
    let number = tree.clauses().take_while(|clause| clause.start() < fault.span.start).count();
    let is_end = tree.clause(number).is_some_and(|clause| clause.is("end"));
    let leaves = |before: usize| {
        let is_exit =
            tree.clause(before).is_some_and(|clause| clause.starts_with("exit") || clause.starts_with("return"));
        is_exit && !outline.positions[before].in_branch
    };
    is_end && number.checked_sub(1).is_some_and(leaves)
}

fn unknown_routines(tree: &Tree<'_>, outline: &Outline, is_supplied: &dyn Fn(&str) -> bool) -> Vec<Problem> {
    let is_unknown = |call: &Node<'_>| {
        let name = call.name();
        let is_trap = call.tag() == Tag::CallClause && (name == "ON" || name == "OFF");
        !is_trap && outline.label(0, &name).is_none() && !builtins::is_builtin(&name) && !is_supplied(&name)
    };
    let names = tree.tagged([Tag::Call, Tag::CallClause]).filter(is_unknown).filter_map(|call| call.child(Tag::Name));
    let warn = |name: Node<'_>| {
        let message = format!("`{}` is neither in this program nor built into classic Rexx", name.text());
        let help = "if the host supplies it, name it in `externals`, or name the host with `--host`";
        Problem::new(Code::External, name.span(), message, help)
    };
    names.filter(|name| !name.text().starts_with(['\'', '"'])).map(warn).collect()
}

/// Warns of `a. = b.` in a file that could be ooRexx.
pub(crate) fn doubt(tree: &Tree<'_>, host: Option<Host>) -> Option<Problem> {
    let is_shared = |clause: &Node<'_>| {
        clause.tag() == Tag::Assignment
            && clause.children().map(Node::sole).filter(|&part| part.is_bare_stem()).count() == 2
    };
    let message = "ooRexx would share a stem here; the file is read as classic Rexx, which takes only its default";
    let help = match is_mainframe(host) {
        true => "to share the data, keep it in a `.stem~new`",
        false => "if it is ooRexx, say so with `--dialect oorexx`",
    };
    let shared = tree.clauses().find(is_shared).filter(|_| !is_translation(tree))?;
    Some(Problem::new(Code::GuessedDialect, shared.span(), message, help))
}
