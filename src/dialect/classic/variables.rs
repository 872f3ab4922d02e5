//! Variables: the receiver's own, and the stems that are used as objects.
//!
//! ```text
//! expose count; count = 1        ub_.0count.self = 1
//! call show s.; s.i = 1          call show ub_stem_s; ub_ = ub_stem_put(ub_stem_s, 1, i)
//! ```

use compact_str::format_compact;
use rustc_hash::FxHashSet;

use super::rules::OoRexx;
use crate::dialect::rexx::Lifter;
use crate::ir::{ClassId, Expr, Field, FieldId, Form, Part, Role, Side, Stmt, VariableId};
use crate::outline::base_name;
use crate::problem::Code;
use crate::runtime::Helper;
use crate::syntax::{Node, Tag};

/// These are never the receiver's, even after `USE LOCAL`.
const ALWAYS_LOCAL: [&str; 5] = ["SELF", "SUPER", "RC", "RESULT", "SIGL"];

const REFERENCE: &str = "VARIABLEREFERENCE";

/// A symbol that names a variable.
pub(super) enum Named {
    /// A simple variable, a field, or a stem or compound of the interpreter's own.
    Plain(Expr),
    /// A stem that is an object, with the tails if it is a compound.
    InStem { holder: Expr, name: String, tails: Vec<Expr> },
}

pub(super) fn field(lifter: &mut Lifter<'_, '_>, class: ClassId, side: Side, name: &str) -> FieldId {
    let name = name.replace('.', "_");
    let program = &mut *lifter.program;
    let own = &program.classes[class].fields[side as usize];
    own.iter().copied().find(|&field| program.fields[field].name.eq_ignore_ascii_case(&name)).unwrap_or_else(|| {
        let field = program.fields.add(Field { name: name.into(), rank: 0 });
        program.classes[class].fields[side as usize].push(field);
        field
    })
}

/// Gives the variable of an object its stem, unless it has one.
pub(super) fn make_stem(holder: Expr, name: &str) -> Stmt {
    let made = Stmt::assign(holder.clone(), Expr::helper(Helper::StemNew, [Expr::string(name)]));
    Stmt::either(Expr::helper(Helper::IsObject, [holder]), [], [made])
}

impl OoRexx<'_, '_> {
    /// Makes `name` a variable of the receiver.
    pub fn expose(&self, lifter: &mut Lifter<'_, '_>, name: &str) {
        if let Some(receiver) = self.receiver() {
            let (variable, field) = (lifter.variable(name), field(lifter, receiver.class, receiver.side, name));
            self.current.borrow_mut().fields.insert(variable, field);
        }
    }

    fn as_field(&self, lifter: &mut Lifter<'_, '_>, name: &str) -> Option<Expr> {
        let (receiver, variable) = (self.receiver()?, lifter.variable(name));
        let is_exposed = self.current.borrow().locals.as_ref().is_some_and(|locals| !locals.contains(&variable));
        let is_on_top = || {
            let (scopes, top) = (&lifter.layout.scopes, lifter.layout.outline.sections[lifter.section].body);
            scopes.home(lifter.section, &name.to_ascii_uppercase()) == scopes.home(top, &name.to_ascii_uppercase())
        };
        if is_exposed && is_on_top() && !ALWAYS_LOCAL.iter().any(|local| local.eq_ignore_ascii_case(name)) {
            self.expose(lifter, name);
        }
        let field = *self.current.borrow().fields.get(&variable)?;
        Some(Expr::cell(Part::Field(field), [receiver.owner.into()]))
    }

    pub fn simple(&self, lifter: &mut Lifter<'_, '_>, name: &str) -> Expr {
        let cell = self.as_referenced(lifter, name).or_else(|| self.as_field(lifter, name));
        cell.unwrap_or_else(|| lifter.variable(name).into())
    }

    fn as_referenced(&self, lifter: &mut Lifter<'_, '_>, name: &str) -> Option<Expr> {
        let mut current = self.current.borrow_mut();
        if current.referenced.is_empty() || !current.referenced.contains(&name.to_ascii_uppercase()) {
            return None;
        }
        let (class, variable) = (self.view.class(Some("REXX"), REFERENCE)?, lifter.variable(name));
        let made = || lifter.program.generated(format_compact!("ref_{}", name.to_ascii_lowercase()));
        let holder = *current.holders.entry(variable).or_insert_with(made);
        Some(Expr::cell(Part::Field(field(lifter, class, Side::Instance, "value")), [holder.into()]))
    }

    pub fn new_reference(&self, name: &str, value: Expr) -> Expr {
        let class = self.view.class(Some("REXX"), REFERENCE).map(|class| Expr::cell(Part::ClassObject(class), []));
        Expr::send(class.unwrap_or_else(Expr::nil), "NEW", [Expr::string(name), value])
    }

    /// What the holder of the stem or the referenced variable `name` starts with.
    fn first_held(&self, name: &str) -> Expr {
        let own = Expr::string(name);
        if name.ends_with('.') { Expr::helper(Helper::StemNew, [own]) } else { self.new_reference(name, own) }
    }

    /// What holds the stem `name`, if that is an object.
    pub fn holder(&self, lifter: &mut Lifter<'_, '_>, name: &str) -> Option<Expr> {
        if !self.current.borrow().survey.object_stems.contains(&name.to_ascii_uppercase()) {
            return None;
        }
        self.as_field(lifter, name).or_else(|| {
            let stem = lifter.variable(name);
            let made = || {
                lifter.program.generated(format_compact!("stem_{}", name.trim_end_matches('.').to_ascii_lowercase()))
            };
            Some((*self.current.borrow_mut().holders.entry(stem).or_insert_with(made)).into())
        })
    }

    pub fn resolve(&self, lifter: &mut Lifter<'_, '_>, symbol: &str) -> Named {
        let Some(dot) = symbol.find('.') else { return Named::Plain(self.simple(lifter, symbol)) };
        let mut plain = lifter.symbol_named(symbol, &mut |lifter, tail| self.simple(lifter, tail).text());
        let Some(holder) = self.holder(lifter, &symbol[..=dot]) else { return Named::Plain(plain) };
        let tails = if let Form::Compound(compound) = &mut plain.form {
            std::mem::take(&mut compound.tails)
        } else {
            Vec::new()
        };
        let tails = tails.into_iter().map(|tail| match tail.literal() {
            _ if tail.is_omitted() => Expr::string(""),
            Some(constant) if !constant.bytes().all(|byte| byte.is_ascii_digit()) => Expr::string(&constant),
            _ => tail,
        });
        Named::InStem { holder, name: base_name(symbol), tails: tails.collect() }
    }

    /// A variable that the translation assigns in place.
    pub fn plain(&self, lifter: &mut Lifter<'_, '_>, name: &str) -> Expr {
        match self.resolve(lifter, name) {
            Named::Plain(variable) => variable,
            Named::InStem { .. } => {
                let clause = lifter.tree.clause(lifter.number).map(Node::span).unwrap_or_default();
                let message = format!("`{name}` is in a stem that is used as an object, so it cannot count here");
                lifter.refuse(Code::NameRequired, clause, message, "count with a simple variable, and assign that")
            }
        }
    }

    pub fn read(&self, lifter: &mut Lifter<'_, '_>, symbol: &str) -> Expr {
        match self.resolve(lifter, symbol) {
            Named::Plain(value) => value,
            Named::InStem { holder, tails, .. } if tails.is_empty() => holder,
            Named::InStem { holder, tails, .. } => {
                let arguments = [vec![holder], tails].concat();
                // The interpreter's own stem of that name is empty, so reading it raises the condition as the original does.
                if self.current.borrow().survey.traps_novalue {
                    let unassigned = lifter.symbol_named(symbol, &mut |lifter, tail| self.simple(lifter, tail).text());
                    lifter.emit(Stmt::either(
                        Expr::helper(Helper::StemHas, arguments.clone()),
                        [],
                        [Stmt::Discard(unassigned)],
                    ));
                }
                Expr::helper(Helper::StemAt, arguments)
            }
        }
    }

    pub fn write(&self, lifter: &mut Lifter<'_, '_>, target: Node<'_>, value: Expr) {
        self.check_changeable(lifter, target);
        let statement = match self.resolve(lifter, target.text()) {
            Named::Plain(variable) => Stmt::assign(variable.at(target.span()), value),
            Named::InStem { holder, name, tails } if tails.is_empty() => {
                Stmt::assign(holder, Expr::helper(Helper::StemAssigned, [Expr::string(&name), value]))
            }
            // The value may replace the stem.
            Named::InStem { holder, tails, .. } => {
                let value = if value.contains(|part| matches!(&part.form, Form::Call(_)) && part.acts()) {
                    lifter.hoist(value)
                } else {
                    value
                };
                Stmt::Discard(Expr::helper(Helper::StemPut, [vec![holder, value], tails].concat()))
            }
        };
        lifter.emit(statement);
    }

    fn check_changeable(&self, lifter: &mut Lifter<'_, '_>, target: Node<'_>) {
        if target.is("self") && self.receiver().is_some() {
            lifter.report(
                Code::ReadOnly,
                target.span(),
                "the translation needs `SELF` to stay the receiver",
                "use another variable",
            );
        }
    }

    /// `target` as the interpreter itself can assign it, perhaps after a variable in its tail.
    pub fn in_place(&self, lifter: &mut Lifter<'_, '_>, target: Node<'_>) -> Option<Expr> {
        self.check_changeable(lifter, target);
        let Named::Plain(mut variable) = self.resolve(lifter, target.text()) else { return None };
        let clause = lifter.tree.clause(lifter.number).filter(|clause| clause.tag() == Tag::ParseClause);
        let mut is_plain = true;
        variable.children_mut(&mut |tail| {
            let Form::Text(inner) = &mut tail.form else { return is_plain &= tail.is_tail() };
            is_plain &= inner.is_tail();
            // The string of an object is made before a `PARSE`, which may itself give the variable a string.
            let name = inner.variable().map_or("", |own| &lifter.program.variables[own].name);
            if clause.is_none_or(|clause| clause.children().any(|part| part.is(name))) {
                *tail = inner.take();
            }
        });
        is_plain.then(|| variable.at(target.span()))
    }

    pub fn drop_variable(&self, lifter: &mut Lifter<'_, '_>, target: Node<'_>) -> bool {
        if !target.is_variable() {
            self.check_list(lifter, target);
            return false;
        }
        let statement = match self.resolve(lifter, target.text()) {
            Named::Plain(variable) if !variable.contains(|part| part.part().is_some()) => {
                lifter.emit_drop(variable.at(target.span()));
                return true;
            }
            Named::Plain(variable) => Stmt::Drop(vec![variable]),
            Named::InStem { holder, name, tails } if tails.is_empty() => {
                Stmt::assign(holder, Expr::helper(Helper::StemNew, [Expr::string(&name)]))
            }
            Named::InStem { holder, tails, .. } => {
                Stmt::Discard(Expr::helper(Helper::StemDrop, [vec![holder], tails].concat()))
            }
        };
        lifter.emit(statement);
        true
    }

    /// Whether some variable of this body is not where the interpreter would look for it by its name.
    pub fn hides_variables(&self) -> bool {
        let current = self.current.borrow();
        !current.fields.is_empty()
            || !current.referenced.is_empty()
            || current.locals.is_some()
            || !current.survey.object_stems.is_empty()
    }

    /// Refuses the `(list)` of a `DROP` or `EXPOSE` if it could name such a variable.
    pub fn check_list(&self, lifter: &mut Lifter<'_, '_>, list: Node<'_>) {
        if list.tag() == Tag::Group && self.hides_variables() {
            let message = "a computed list may name a variable of the object, or a stem that is used as an object";
            lifter.report(Code::SharingLost, list.span(), message, "write the names out");
        }
    }

    pub fn exposed_variable<'t>(&self, lifter: &mut Lifter<'t, '_>, name: Node<'t>) -> Vec<Expr> {
        let exposed = match self.resolve(lifter, name.text()) {
            Named::Plain(variable) if variable.part().is_some() => variable,
            Named::Plain(_) => return vec![lifter.symbol(name)],
            Named::InStem { holder, .. } if name.is_bare_stem() => holder,
            Named::InStem { .. } => {
                let message = "one compound of a stem that is used as an object cannot be exposed";
                return vec![lifter.refuse(Code::SharingLost, name.span(), message, "expose the whole stem")];
            }
        };
        let mut exposed = if exposed.part().is_some() { exposed.tails().to_vec() } else { vec![exposed] };
        if self.opens_command_handler(lifter) && self.current.borrow().survey.host_stems.contains(&name.upper()) {
            exposed.push(lifter.variable(name.text()).into());
        }
        exposed
    }

    /// Makes the stems that are objects where their variables come to be: at the start, and in each `PROCEDURE`.
    pub fn make_stems(&self, lifter: &mut Lifter<'_, '_>) {
        let (current, body) = (self.current.borrow(), lifter.place().body);
        let mut holders: Vec<(VariableId, String)> = current
            .holders
            .iter()
            .map(|(&stem, &holder)| (holder, lifter.program.variables[stem].name.to_ascii_uppercase().into()))
            .collect();
        holders.sort_unstable();
        let clauses = lifter.program.bodies[body].clauses.to_mut();
        let (mut used, mut shared) = (FxHashSet::default(), FxHashSet::default());
        for (clause, statement) in clauses
            .iter()
            .filter(|_| !holders.is_empty())
            .flat_map(|clause| clause.statements.iter().map(move |statement| (clause, statement)))
        {
            statement
                .walk_expressions(&mut |part| used.extend(part.variable().map(|variable| (clause.pool, variable))));
            if let Stmt::Procedure(names) = statement {
                shared.extend(names.iter().filter_map(Expr::variable));
            }
        }
        for clause in clauses.iter_mut().filter(|_| !holders.is_empty()) {
            let exposed = clause.statements.iter().find_map(|statement| {
                if let Stmt::Procedure(names) = statement { Some(names.as_slice()) } else { None }
            });
            let Some(exposed) = exposed.or((clause.role == Role::Opening).then_some(&[])) else { continue };
            let is_exposed = |name: &str| {
                exposed
                    .iter()
                    .any(|own| holders.iter().any(|(holder, stem)| stem == name && own.variable() == Some(*holder)))
            };
            let is_wanted = |holder| {
                used.contains(&(clause.pool, holder)) || (clause.role == Role::Opening && shared.contains(&holder))
            };
            let mut own: Vec<_> =
                holders.iter().filter(|(holder, name)| is_wanted(*holder) && !is_exposed(name)).collect();
            own.dedup_by_key(|(holder, _)| *holder);
            let made: Vec<_> =
                own.into_iter().map(|(holder, name)| Stmt::assign(*holder, self.first_held(name))).collect();
            clause.statements.extend(made);
        }
        let Some(receiver) = &current.receiver else { return };
        let mut fields: Vec<_> = current
            .fields
            .iter()
            .map(|(&stem, &field)| (field, lifter.program.variables[stem].name.to_ascii_uppercase()))
            .collect();
        fields.sort_unstable();
        for (field, name) in fields.into_iter().filter(|(_, name)| name.ends_with('.')) {
            let holder = Expr::cell(Part::Field(field), [receiver.owner.into()]);
            lifter.program.bodies[body].clauses.to_mut()[0].statements.push(make_stem(holder, &name));
        }
    }
}
