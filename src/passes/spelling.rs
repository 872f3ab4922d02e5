//! Takes the text of a variable that Rexx reads with no expression around it, where that may hold a reference.
//!
//! ```text
//! say list.key                    ub_1 = ub_text(key); say list.ub_1
//! ```
//!
//! It serves the bracket dialects, whose values become strings without running any of the user's code.

use rustc_hash::FxHashSet;

use crate::infer::{Facts, Key};
use crate::ir::{BodyId, Expr, Form, Kind, Name, Program, Stmt, TemplateItem, VariableId};
use crate::problem::Code;
use crate::syntax::is_symbol_char;

pub(super) fn run(program: &mut Program, facts: &Facts) {
    if !program.features.has_indexed_strings && !program.features.copies_values {
        return;
    }
    let holders: Vec<_> = program.variables.iter().filter(|&(id, _)| may_refer(facts, &id.into())).collect();
    if holders.is_empty() {
        return;
    }
    let stems = holders.iter().map(|(_, it)| it.name.to_ascii_uppercase()).filter(|name| name.ends_with('.')).collect();
    program.rewrite_bodies(|program, body, clauses| {
        for clause in clauses {
            Stmt::rewrite_all(&mut clause.statements, &mut |mut statement, statements| {
                let mut template = Vec::new();
                match &mut statement {
                    Stmt::Parse(parse) => template = std::mem::take(&mut parse.template),
                    Stmt::Procedure(names) => {
                        for name in names.iter().filter(|name| name.tails().iter().any(|tail| may_refer(facts, tail))) {
                            let message = "a tail of this compound may have sub-values or items";
                            program.report(body, Code::SharingLost, name.span, message, "expose the whole stem");
                        }
                    }
                    Stmt::Command(_) | Stmt::Source(_) => check_command(program, body, &statement, &stems),
                    _ => {}
                }
                statement.expressions_mut(&mut |part, _| part.walk_mut(&mut |symbol| spell_tails(facts, symbol, &[])));
                // What the template has assigned so far is a string.
                let mut assigned = Vec::new();
                for item in &mut template {
                    match item {
                        TemplateItem::Target(target) => {
                            spell_tails(facts, target, &assigned);
                            assigned.extend(target.variable());
                        }
                        TemplateItem::Pattern(pattern) => {
                            pattern.walk_mut(&mut |symbol| spell_tails(facts, symbol, &assigned))
                        }
                        TemplateItem::Comma => {}
                    }
                }
                if let Stmt::Parse(parse) = &mut statement {
                    parse.template = template;
                }
                statements.push(statement);
            });
        }
    });
}

/// Warns of a command such as `EXECIO`, which reads a stem by the name that it is given.
fn check_command(program: &mut Program, body: BodyId, command: &Stmt, stems: &FxHashSet<Name>) {
    command.walk_expressions(&mut |part| {
        let text = part.literal().filter(|_| !stems.is_empty()).unwrap_or_default().to_ascii_uppercase();
        if let Some(stem) = text.split(|c| !is_symbol_char(c)).find(|&word| stems.contains(word)) {
            let message =
                format!("if the command reads `{stem}`, it will not see the values that have sub-values or items");
            program.report(body, Code::Interpreted, part.span, message, "copy their text to another stem for it");
        }
    });
}

fn may_refer(facts: &Facts, tail: &Expr) -> bool {
    tail.variable()
        .is_some_and(|variable| facts.kinds_of(Key::Variable(variable)).iter().any(|&kind| kind != Kind::Text))
}

fn spell_tails(facts: &Facts, symbol: &mut Expr, strings: &[VariableId]) {
    let Form::Compound(compound) = &mut symbol.form else { return };
    let is_string = |tail: &Expr| tail.variable().is_some_and(|variable| strings.contains(&variable));
    for tail in
        compound.tails.iter_mut().filter(|tail| !compound.is_reference && may_refer(facts, tail) && !is_string(tail))
    {
        *tail = tail.take().text();
    }
}
