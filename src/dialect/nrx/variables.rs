//! Variables, whose type is that of their first assignment, and assignments to them.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::{Nrx, REXX, is_refused, terms, type_of};
use crate::analysis::{Base, Key, Kinds, Place, Type};
use crate::dialect::netrexx::arrays;
use crate::lower::{Assignment, Cx, Form, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

/// A variable's method, and its name in upper case.
type Identity = (Option<usize>, String);

#[derive(Clone)]
struct Variable {
    declared: Type,
    /// The id of the symbol that first named it.
    site: u32,
    /// Its name in the output, if that is another.
    alias: Option<String>,
    /// The id of the block or branch outside which it may have no value.
    assigned_in: Option<u32>,
}

#[derive(Default)]
pub(super) struct Variables {
    known: FxHashMap<Identity, Variable>,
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
            Tag::DoClause | Tag::SelectClause => self.open.push(clause.id),
            Tag::EndClause => _ = self.open.pop(),
            _ if in_branch => {
                self.open.push(clause.id);
                self.is_in_branch = true;
            }
            _ => {}
        }
    }

    fn may_lack_value(&self, variable: &Variable) -> bool {
        variable.assigned_in.is_some_and(|block| self.open.binary_search(&block).is_err())
    }
}

impl Nrx {
    fn identity(&self, name: &str) -> Identity {
        let local = (self.method.get(), name.to_ascii_uppercase());
        let is_property = !self.variables.borrow().known.contains_key(&local) && self.layout.is_property(name);
        if is_property { (None, local.1) } else { local }
    }

    pub(super) fn is_variable(&self, name: &str) -> bool {
        self.variable_type(name).is_some()
    }

    pub(super) fn variable_type(&self, name: &str) -> Option<Type> {
        self.variables.borrow().known.get(&self.identity(name)).map(|variable| variable.declared)
    }

    pub(super) fn property_type(&self, name: &str) -> Option<Type> {
        let known = self.variables.borrow().known.get(&(None, name.to_ascii_uppercase()))?.declared;
        self.layout.is_property(name).then_some(known)
    }

    /// What the output calls the variable `name`.
    pub(super) fn spelling(&self, name: &str) -> String {
        let alias = self.variables.borrow().known.get(&self.identity(name)).and_then(|variable| variable.alias.clone());
        alias.unwrap_or_else(|| name.to_owned())
    }

    pub(super) fn read_variable(&self, cx: &mut Cx<'_>, name: &str) -> Option<Value> {
        let identity = self.identity(name);
        let mut variables = self.variables.borrow_mut();
        let variable = variables.known.get(&identity)?.clone();
        if variables.may_lack_value(&variable) {
            variables.presets.insert(identity, variable.clone());
        }
        Some(cx.read_variable(variable.alias.as_deref().unwrap_or(name)).typed(variable.declared))
    }

    /// Regina reads a variable only after the calls beside it, which may have changed a property by then.
    pub(super) fn steady(&self, cx: &Cx<'_>, value: Value) -> Value {
        let is_at_risk = value.form == Form::Variable
            && self.layout.is_property(&value.code)
            && !cx.is_undisturbed(value.span.clone())
            && value.held != crate::lower::Held::Shadowed;
        if !is_at_risk {
            return value;
        }
        value.recoded(cx.code("value('{}')", &[&value.code.to_ascii_uppercase()]), Form::Term)
    }

    /// Notes that `name` is assigned here. Gives its type, which is `first` if it has none yet.
    pub(super) fn declare(&self, cx: &mut Cx<'_>, name: Node<'_>, first: Type) -> Type {
        if name.is("sigl") || !name.text().is_ascii() || !name.is_variable() {
            let message = format!("`{}` cannot be the name of a variable in classic Rexx", name.text());
            cx.report(Code::NotClassic, name.span(), message, "rename it");
        }
        self.declare_as(self.identity(name.text()), name.id, first, None)
    }

    /// A parameter hides a property of its name, which must still be exposed for the methods that this one calls.
    pub(super) fn declare_parameter(&self, cx: &mut Cx<'_>, name: Node<'_>, declared: Type) {
        if self.layout.is_property(name.text()) {
            let alias = cx.program.names.fresh(format_args!("own_{}", name.text()));
            self.declare_as((self.method.get(), name.upper()), name.id, declared, Some(alias));
        } else {
            self.declare(cx, name, declared);
        }
    }

    pub(super) fn declare_command_line(&self, site: Node<'_>) {
        self.variables
            .borrow_mut()
            .known
            .insert((None, "ARG".into()), Variable { declared: REXX, site: site.id, alias: None, assigned_in: None });
    }

    fn declare_as(&self, identity: Identity, site: u32, declared: Type, alias: Option<String>) -> Type {
        let mut variables = self.variables.borrow_mut();
        let assigned_in = variables.open.last().copied();
        let mut variable =
            variables.known.get(&identity).cloned().unwrap_or(Variable { declared, site, alias, assigned_in });
        if variables.may_lack_value(&variable) {
            variable.assigned_in = assigned_in;
        }
        let declared = variable.declared;
        variables.known.insert(identity, variable);
        declared
    }

    /// `name = int` gives a type and no value, even when a loop comes to it again.
    pub(super) fn declare_only(&self, cx: &mut Cx<'_>, name: Node<'_>, declared: Type) {
        let was_known = self.is_variable(name.text());
        self.declare(cx, name, declared);
        let identity = self.identity(name.text());
        let mut variables = self.variables.borrow_mut();
        let Some(variable) = variables.known.get(&identity).cloned().filter(|_| !was_known) else { return };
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
        let own: Vec<_> = own.map(|((_, name), variable)| (name.to_ascii_lowercase(), variable.clone())).collect();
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
        if target.tag() == Tag::Symbol {
            let name = target;
            if let Some(declared) = expression.and_then(|expression| self.type_term(cx, expression.sole())) {
                return self.declare_only(cx, name, declared);
            }
            let value = cx.new_value(assignment, |_| Value::unknown());
            let first = if is_refused(cx, &value) { Type::of(Base::Object) } else { type_of(&value) };
            let declared = self.declare(cx, name, first);
            let value = self.convert(cx, value, declared, expression.unwrap_or(target));
            return cx.assign_variable(&self.spelling(name.text()), cx.equals(assignment), value);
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
