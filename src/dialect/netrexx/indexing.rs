//! What a program does with a whole reference, whether it leads to a stem or into the store.

use std::cell::RefCell;
use std::ops::Range;

use super::stems::Stems;
use super::steps::{checked, step, write};
use crate::analysis::{Base, Key, Kinds, Marks, Type};
use crate::lower::{Assignment, Cx, Form, Held, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tree};

/// A value and the keys that follow it.
#[derive(Clone)]
pub(crate) struct Reference {
    pub receiver: Value,
    pub keys: Vec<Value>,
    /// The receiver in the source.
    pub name: Range<usize>,
    /// The receiver and its brackets in the source.
    pub span: Range<usize>,
}

impl Reference {
    pub fn new(receiver: Value, span: Range<usize>) -> Self {
        Self { receiver, keys: Vec::new(), name: span.clone(), span }
    }
}

/// What a sub-value is wanted for. A missing one must be kept only if it may be given sub-values.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    Text,
    /// To look at its sub-values.
    Looking,
    Writing,
    /// Whatever becomes of the value of the node with this id.
    Site(u32),
}

pub(crate) struct Indexing {
    stems: Stems,
    /// Whether the program can tell an unset item of an array from an empty string.
    pub compares_null: bool,
    /// While an assignment is lowered: the code of its target's keys, and the temporaries that hold them.
    target_keys: RefCell<Vec<(String, String)>>,
}

pub(crate) fn null<'t>(cx: &mut Cx<'t>, site: Node<'t>) -> Value {
    let place = cx.made_at(site, Kinds::NULL);
    cx.fetched("0", Form::Digits, place)
}

/// Whether `value` is null, or if not `is_equal`, whether it is not.
pub(crate) fn is_null(cx: &mut Cx<'_>, value: Value, is_equal: bool) -> Value {
    let code = match value.held {
        Held::Text if value.has_effect => cx.code("length({}) {} 0", &[&value.code, if is_equal { "<" } else { ">=" }]),
        Held::Text => return Value::number(usize::from(!is_equal)),
        _ => format!("{} {}== 0", cx.id_if_any(&value).code, if is_equal { "" } else { "\\" }),
    };
    Value::operation(code).whole()
}

impl Indexing {
    pub fn new(tree: &Tree<'_>, compares_null: bool) -> Self {
        Self { stems: Stems::new(tree), compares_null, target_keys: RefCell::default() }
    }

    pub fn read(&self, cx: &mut Cx<'_>, mut reference: Reference, purpose: Purpose) -> Value {
        if reference.keys.is_empty() {
            return reference.receiver;
        }
        for key in &mut reference.keys {
            if let Some((_, name)) = self.target_keys.borrow().iter().find(|(code, _)| *code == key.code) {
                *key = key.recoded(name, Form::Variable);
            }
        }
        if matches!(purpose, Purpose::Text | Purpose::Site(_))
            && let Some(stem) = self.stems.of(cx, &reference, reference.keys.len())
        {
            return stem.read(cx, reference).typed(Type::of(Base::Rexx));
        }
        let site = if let Purpose::Site(id) = purpose { Some(cx.flow.place(Key::Site(id))) } else { None };
        let is_kept = site.is_some_and(|site| {
            cx.flow.marks(site).contains(Marks::INDEXED) || cx.flow.kinds(site).intersects(Kinds::STORED)
        });
        let must_keep = purpose == Purpose::Writing || is_kept;
        let mut value = reference.receiver.clone();
        for key in &reference.keys {
            value = step(cx, value, key.clone(), &reference, must_keep);
        }
        match site.filter(|_| !value.place.is_fresh()) {
            Some(site) => {
                cx.flow.connect(value.place, site);
                Value { place: site, ..if must_keep { value } else { cx.stored_text(value) } }
            }
            None => value,
        }
    }

    /// The container of the last key, and that key.
    fn split(&self, cx: &mut Cx<'_>, mut reference: Reference, purpose: Purpose) -> [Value; 2] {
        let key = reference.keys.pop().unwrap_or_else(Value::unknown);
        self.stems.rule_out(cx, &reference.receiver);
        let container = self.read(cx, reference.clone(), purpose);
        [checked(cx, container, &reference), key]
    }

    /// `fit` makes the value suit the item's declared type, where the dialect knows types in full.
    pub fn assign<'t>(
        &self,
        cx: &mut Cx<'t>,
        mut reference: Reference,
        assignment: &Assignment<'t>,
        fit: impl Fn(&mut Cx<'t>, Value, Option<Type>) -> Value,
    ) {
        if let Some(value) = assignment.expression().filter(|_| cx.can_hoist(reference.span.clone())) {
            self.hoist_repeated_keys(cx, &mut reference.keys, value.text());
        }
        self.store(cx, reference, assignment, fit);
        self.target_keys.take();
    }

    /// `x[i + 1] = x[i + 1] * 2` works out `i + 1` once. Nothing in the clause may have an effect.
    fn hoist_repeated_keys(&self, cx: &mut Cx<'_>, keys: &mut [Value], value: &str) {
        for key in keys.iter_mut().filter(|key| key.form > Form::Constant && !key.code.contains("/*")) {
            if value.contains(&format!("{}]", key.code)) || value.contains(&format!("[{},", key.code)) {
                let code = key.code.clone();
                *key = cx.as_tail(key.clone());
                self.target_keys.borrow_mut().push((code, key.code.clone()));
            }
        }
    }

    fn store<'t>(
        &self,
        cx: &mut Cx<'t>,
        reference: Reference,
        assignment: &Assignment<'t>,
        fit: impl Fn(&mut Cx<'t>, Value, Option<Type>) -> Value,
    ) {
        if let Some(stem) = self.stems.of(cx, &reference, reference.keys.len()) {
            return stem.assign(cx, reference, assignment, |cx, value| fit(cx, value, Some(Type::of(Base::Rexx))));
        }
        let mut target = self.split(cx, reference.clone(), Purpose::Writing);
        if assignment.operator.is_some() {
            cx.settle(&mut target);
            target = target.map(|operand| cx.as_repeatable(operand));
        }
        let [container, key] = target;
        let value = cx.new_value(assignment, |cx| step(cx, container.clone(), key.clone(), &reference, false));
        let value = fit(cx, value, container.declared.map(Type::item));
        let mut operands = [container, key, value];
        cx.settle(&mut operands);
        let [container, key, value] = operands;
        write(cx, container, key, value, &reference);
    }

    /// `reference = null`.
    pub fn remove<'t>(&self, cx: &mut Cx<'t>, reference: Reference, site: Node<'t>) {
        if let Some(stem) = self.stems.with_one_level(cx, &reference, reference.keys.len()) {
            return stem.remove(cx, reference);
        }
        let mut operands = self.split(cx, reference.clone(), Purpose::Writing);
        cx.settle(&mut operands);
        let [container, key] = operands;
        if cx.kinds(&container).intersects(Kinds::ANY_ARRAY) {
            let null = null(cx, site);
            return write(cx, container, key, null, &reference);
        }
        let id = cx.id_if_any(&container);
        let call = cx.helper("ub_remove", &[id.code, key.code]);
        cx.emit_discarded(&call);
    }

    /// `reference.exists(key)`, whose source ends at `end`.
    pub fn exists(&self, cx: &mut Cx<'_>, mut reference: Reference, key: Value, end: usize) -> Value {
        reference.keys.push(key);
        reference.span.end = end;
        let boolean = Type::of(Base::Boolean);
        if let Some(stem) = self.stems.with_one_level(cx, &reference, reference.keys.len()) {
            return stem.exists(cx, reference).whole().typed(boolean);
        }
        let span = reference.span.clone();
        let [container, key] = self.split(cx, reference, Purpose::Looking);
        refuse_array(cx, &container, span.clone(), "`exists`");
        let id = if key.has_effect { cx.as_id(container) } else { cx.id_if_any(&container) };
        let code = if cx.prefers_inline() && cx.can_hoist(span) {
            let (id, key) = (cx.as_tail(id), cx.as_tail(key));
            cx.code("(ub_.0slot.{}.{} > 0)", &[&id.code, &key.code])
        } else {
            cx.helper("ub_has", &[id.code, key.code])
        };
        Value::term(code).whole().typed(boolean)
    }

    pub fn length(&self, cx: &mut Cx<'_>, reference: Reference) -> Value {
        let span = reference.span.clone();
        let value = Value { span, ..self.read(cx, reference, Purpose::Text) };
        let (kinds, has_effect) = (cx.kinds(&value), value.has_effect);
        let length = if !kinds.intersects(Kinds::ANY_ARRAY) {
            let text = cx.stored_text(value);
            Value::term(cx.code("length({})", &[&text.code])).typed(Type::of(Base::Rexx))
        } else if kinds.contains(Kinds::TEXT) {
            let id = cx.as_id(value);
            Value::term(cx.helper("ub_length", &[id.code]))
        } else {
            Value::term(cx.field(value, "size")).typed(Type::of(Base::Int))
        };
        Value { has_effect, ..length.whole() }
    }

    /// The keys of `reference`, for `LOOP ... OVER`.
    pub fn walk<'t>(&self, cx: &mut Cx<'t>, mut reference: Reference, site: Node<'t>) -> Value {
        let id = match self.stems.with_one_level(cx, &reference, reference.keys.len() + 1) {
            Some(stem) => stem.keys(cx),
            None => {
                reference.keys.push(Value::unknown());
                let [container, _] = self.split(cx, reference, Purpose::Looking);
                refuse_array(cx, &container, site.span(), "`OVER`");
                cx.id_if_any(&container).code
            }
        };
        Value::term(cx.helper("ub_keys", &[id]))
    }

    /// The variable `name` has a new value, and so no sub-values.
    pub fn start_afresh(&self, cx: &mut Cx<'_>, name: &str, text: &str) {
        if let Some(stem) = self.stems.of_variable(cx, name) {
            stem.clear(cx, text);
        }
    }

    pub fn companions(&self, cx: &mut Cx<'_>, name: &str) -> Vec<String> {
        self.stems.of_variable(cx, name).map(|stem| stem.variables(cx)).unwrap_or_default()
    }
}

fn refuse_array(cx: &mut Cx<'_>, container: &Value, span: Range<usize>, what: &str) {
    let kinds = cx.kinds(container);
    if kinds.intersects(Kinds::ANY_ARRAY) && !kinds.contains(Kinds::TEXT) {
        let message = format!("{what} is for indexed strings, and this is an array");
        cx.report(Code::TypeMismatch, span, message, "count from 0 to its `.length - 1`");
    }
}
