//! Variables, whose type is that of their first assignment, and assignments to them.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::{Nrx, is_refused, terms, type_of};
use crate::analysis::{Base, Key, Kinds, Place, Type};
use crate::dialect::netrexx::arrays;
use crate::lower::{Assignment, Cx, Form, Held, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

/// A variable's method, and its name in upper case.
type Identity = (Option<usize>, String);

#[derive(Clone, Copy)]
struct Variable {
    declared: Type,
    /// The id of the symbol that first named it.
    site: u32,
    /// The id of the block or branch outside which it may have no value.
    assigned_in: Option<u32>,
}

#[derive(Default)]
pub(super) struct Variables {
    /// Those of no method, then those of the current one.
    known: [FxHashMap<Identity, Variable>; 2],
    /// Those that can be read before they are assigned, and so get a value when their method starts.
    presets: BTreeMap<Identity, Variable>,
    /// The ids of the blocks and the branch that the current clause is in, outermost first.
    open: Vec<u32>,
    is_in_branch: bool,
}

impl Variables {
    pub fn begin_pass(&mut self) {
        *self = Self { presets: std::mem::take(&mut self.presets), ..Self::default() };
    }

    pub fn begin_clause(&mut self, clause: Node<'_>, in_branch: bool) {
        if std::mem::take(&mut self.is_in_branch) {
            self.open.pop();
        }
        match clause.tag() {
            _ if clause.is_method_header() => self.known[1] = FxHashMap::default(),
            Tag::DoClause | Tag::SelectClause => self.open.push(clause.id),
            Tag::EndClause => _ = self.open.pop(),
            _ if in_branch => {
                self.open.push(clause.id);
                self.is_in_branch = true;
            }
            _ => {}
        }
    }

    fn get(&self, identity: &Identity) -> Option<Variable> {
        self.known[usize::from(identity.0.is_some())].get(identity).copied()
    }

    fn may_lack_value(&self, variable: &Variable) -> bool {
        variable.assigned_in.is_some_and(|block| self.open.binary_search(&block).is_err())
    }
}

impl Nrx {
    fn identity(&self, name: &str) -> Identity {
        (self.method.get().filter(|_| !self.layout.is_property(name)), name.to_ascii_uppercase())
    }

    pub(super) fn is_variable(&self, name: &str) -> bool {
        self.variable_type(name).is_some()
    }

    pub(super) fn variable_type(&self, name: &str) -> Option<Type> {
        self.variables.borrow().get(&self.identity(name)).map(|variable| variable.declared)
    }

    pub(super) fn property_type(&self, name: &str) -> Option<Type> {
        let known = self.variables.borrow().get(&(None, name.to_ascii_uppercase()))?.declared;
        self.layout.is_property(name).then_some(known)
    }

    pub(super) fn read_variable(&self, cx: &mut Cx<'_>, name: &str) -> Option<Value> {
        let identity = self.identity(name);
        let mut variables = self.variables.borrow_mut();
        let variable = variables.get(&identity)?;
        if variables.may_lack_value(&variable) {
            variables.presets.insert(identity, variable);
        }
        Some(cx.read_variable(name).typed(variable.declared))
    }

    /// Regina reads a variable only after the calls beside it, which may have changed a property by then.
    pub(super) fn steady(&self, cx: &Cx<'_>, value: Value) -> Value {
        let is_at_risk = value.form == Form::Variable
            && self.layout.is_property(&value.code)
            && !cx.is_undisturbed(value.span.clone())
            && value.held != Held::Shadowed;
        if !is_at_risk {
            return value;
        }
        value.recoded(cx.code("value('{}')", &[&value.code.to_ascii_uppercase()]), Form::Term)
    }

    /// Notes that `name` is assigned here. Gives its type, which is `first` if it has none yet.
    pub(super) fn declare(&self, cx: &mut Cx<'_>, name: Node<'_>, first: Type) -> Type {
        if name.is("sigl") || !name.text().is_ascii() || (name.tag() == Tag::Symbol && !name.is_variable()) {
            let message = format!("`{}` cannot be the name of a variable in classic Rexx", name.text());
            cx.report(Code::NotClassic, name.span(), message, "rename it");
        }
        self.declare_as(name.text(), name.id, first)
    }

    pub(super) fn declare_as(&self, name: &str, site: u32, declared: Type) -> Type {
        let mut variables = self.variables.borrow_mut();
        let (identity, assigned_in) = (self.identity(name), variables.open.last().copied());
        let mut variable = variables.get(&identity).unwrap_or(Variable { declared, site, assigned_in });
        if variables.may_lack_value(&variable) {
            variable.assigned_in = assigned_in;
        }
        variables.known[usize::from(identity.0.is_some())].insert(identity, variable);
        variable.declared
    }

    /// `name = int` gives a type and no value, even when a loop comes to it again.
    pub(super) fn declare_only(&self, cx: &mut Cx<'_>, name: Node<'_>, declared: Type) {
        let was_known = self.is_variable(name.text());
        self.declare(cx, name, declared);
        let identity = self.identity(name.text());
        let mut variables = self.variables.borrow_mut();
        let Some(variable) = variables.get(&identity).filter(|_| !was_known) else { return };
        if variable.assigned_in.is_some() {
            variables.presets.insert(identity, variable);
        } else {
            drop(variables);
            self.preset(cx, name.text(), &variable);
        }
    }

    /// Emits the values that the current method's variables start with.
    pub(super) fn preset_variables(&self, cx: &mut Cx<'_>) {
        let from = (self.method.get(), String::new());
        let variables = self.variables.borrow();
        let own = variables.presets.range(from..).take_while(|((method, _), _)| *method == self.method.get());
        let own: Vec<_> = own.map(|((_, name), variable)| (name.to_ascii_lowercase(), *variable)).collect();
        drop(variables);
        for (name, variable) in own {
            self.preset(cx, &name, &variable);
        }
    }

    fn preset(&self, cx: &mut Cx<'_>, name: &str, variable: &Variable) {
        let Type { base, dimensions } = variable.declared;
        let value = match base {
            _ if dimensions > 0 || (self.indexing.compares_null && !base.is_primitive()) => {
                let place = cx.flow.place(Key::Site(variable.site));
                cx.flow.add_kinds(place, Kinds::NULL);
                cx.fetched("0", Form::Digits, place)
            }
            Base::Char => Value::new("'00'x", Form::Constant),
            _ if base.is_whole() => Value::number(0),
            _ => Value::string("").whole(),
        };
        let place = cx.variable(name);
        seed(cx, place, variable.declared);
        cx.assign_variable(name, " = ", value);
    }

    pub(super) fn assignment<'t>(&self, cx: &mut Cx<'t>, assignment: &Assignment<'t>) {
        let (target, expression) = (assignment.target, assignment.expression());
        if assignment.operator.is_some() {
            let help = "write the variable again after the `=`";
            return cx.report(Code::Malformed, target.span(), "NetRexx has no operator of this kind", help);
        }
        let target = self.qualified_property(target).unwrap_or(target);
        if target.tag() != Tag::Term {
            if let Some(declared) = expression.and_then(|expression| self.type_term(cx, expression.sole())) {
                return self.declare_only(cx, target, declared);
            }
            let value = cx.new_value(assignment, |_| Value::unknown());
            let first = if is_refused(cx, &value) { Type::of(Base::Object) } else { type_of(&value) };
            let declared = self.declare(cx, target, first);
            let value = self.convert(cx, value, declared, expression.unwrap_or(target));
            return match target.id == assignment.target.id {
                true => cx.assign_as_written(assignment, value),
                false => cx.assign_variable(target.text(), " = ", value),
            };
        }
        let reference = self.reference(cx, target);
        let item = terms::type_after_keys(&reference);
        if is_refused(cx, &reference.receiver) {
            cx.new_value(assignment, |_| Value::unknown());
        } else if reference.keys.is_empty() {
            cx.report(Code::ReadOnly, target.span(), "this cannot be assigned", "assign a variable or an item");
        } else if expression.is_some_and(|value| self.is_null(value.sole())) {
            self.indexing.remove(cx, reference, target);
        } else {
            let site = expression.unwrap_or(target);
            self.indexing.assign(cx, reference, assignment, |cx, value, _| self.convert(cx, value, item, site));
        }
    }
}

/// Records what a declared type alone says about `place`.
pub(super) fn seed(cx: &mut Cx<'_>, place: Place, declared: Type) {
    match declared {
        Type { base: Base::Object, .. } => cx.flow.connect(Place::UNKNOWN, place),
        Type { dimensions: 0, .. } => cx.flow.connect(Place::WHOLE, place),
        _ => _ = arrays::shape(cx, place, declared),
    }
}
