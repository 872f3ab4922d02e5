//! Assigning and deleting what a reference refers to.
//!
//! Each node on the way to the item is first made the root's own, so that no copy sees the change.

use std::ops::Range;

use super::CONTAINERS;
use super::computed;
use super::items::{Missing, items_of};
use super::reference::{Reading, Reference, Root, Step};
use crate::analysis::Place;
use crate::lower::{Assignment, Cx, Form, Held, Value};
use crate::problem::Code;

impl Reference {
    pub fn assign<'t>(self, cx: &mut Cx<'t>, assignment: &Assignment<'t>) {
        let current = |cx: &mut Cx<'t>, operands: &[Value]| self.with_operands(operands).read(cx);
        let (operands, value) = cx.keys_then_value(self.operands(), assignment, current);
        self.with_operands(&operands).store(cx, value, cx.equals(assignment));
    }

    pub fn delete(self, cx: &mut Cx<'_>) {
        let mut operands = self.operands();
        cx.settle(&mut operands);
        let reference = self.with_operands(&operands);
        match (&reference.root, reference.steps.is_empty()) {
            (Root::Variable(name), true) => {
                let names = std::iter::once(name.clone()).chain(cx.companions(name));
                cx.emit(format!("drop {}", names.collect::<Vec<_>>().join(" ")));
            }
            (Root::Computed(name), true) => computed::delete(cx, name),
            _ => reference.change_item(cx, None),
        }
    }

    /// What must be evaluated to find the item: the root's name, if it is computed, and the keys.
    fn operands(&self) -> Vec<Value> {
        let name = if let Root::Computed(name) = &self.root { Some(name) } else { None };
        name.into_iter().chain(self.steps.iter().map(|step| &step.key)).cloned().collect()
    }

    fn with_operands(&self, operands: &[Value]) -> Self {
        let mut reference = self.clone();
        let name = if let Root::Computed(name) = &mut reference.root { Some(name) } else { None };
        for (old, new) in name.into_iter().chain(reference.steps.iter_mut().map(|step| &mut step.key)).zip(operands) {
            old.clone_from(new);
        }
        reference
    }

    /// The same reference, in a form that can be evaluated twice.
    fn repeatable(&self, cx: &mut Cx<'_>) -> Self {
        let operands: Vec<_> = self.operands().into_iter().map(|operand| cx.as_repeatable(operand)).collect();
        self.with_operands(&operands)
    }

    /// The operands and `value` have no effects left.
    fn store(&self, cx: &mut Cx<'_>, value: Value, equals: &str) {
        match (&self.root, self.steps.is_empty()) {
            (Root::Variable(name), true) => cx.assign_variable(name, equals, value),
            (Root::Computed(name), true) => computed::write(cx, name, value),
            _ => self.change_item(cx, Some(value)),
        }
    }

    /// Sets the item to `value`, or without one deletes it.
    fn change_item(&self, cx: &mut Cx<'_>, value: Option<Value>) {
        let root = match &self.root {
            Root::Variable(name) => cx.variable(name),
            Root::Computed(name) => computed::source(cx, name),
            Root::Value(_) => return refuse_unheld(cx, self.span.clone()),
        };
        self.check_root(cx);
        let Some(last) = self.steps.last() else { return };
        // The place of the root, then that of the items at each step.
        let mut places = vec![root];
        for depth in 0..self.steps.len() {
            places.push(items_of(cx, places[depth]));
        }
        let container = places[self.steps.len() - 1];
        if cx.held_in(container) == Held::Text && last.reading != Reading::Name {
            self.repeatable(cx).change_character(cx, value);
        } else if matches!(self.root, Root::Computed(_)) {
            self.repeatable(cx).change_node(cx, value, &places);
        } else {
            self.change_node(cx, value, &places);
        }
    }

    /// `s[i] = c` is `s = ub_set_char(i, c, s, LABEL, 1)`, wherever the string is kept.
    fn change_character(&self, cx: &mut Cx<'_>, value: Option<Value>) {
        let Some((container, step)) = self.split_last() else { return };
        let character = value.map(|value| cx.as_text(value).code).unwrap_or_default();
        let string = container.read(cx);
        let label = cx.located_label(step.container.clone());
        let call = cx.helper("ub_set_char", &[&step.key.code, &character, &string.code, &label, "1"]);
        container.store(cx, string.recoded(call, Form::Term), " = ");
    }

    /// `t[a][b] = v` is `ub_1 = ub_unshare(t); ub_ = ub_change(ub_descend(ub_1, a, ...), b, v, ...); t = ub_1`.
    ///
    /// In a loop, an item of a list that nothing else holds is replaced without a call.
    fn change_node(&self, cx: &mut Cx<'_>, value: Option<Value>, places: &[Place]) {
        let Some((last, outer)) = self.steps.split_last() else { return };
        let items = places[self.steps.len()];
        let value = value.map(|value| {
            // It may hold the root itself, and must be seen to before that is changed.
            let may_hold_root = cx.kinds(&value).intersects(CONTAINERS);
            let value = cx.bound_for(value, items);
            if may_hold_root { cx.hoist(value) } else { value }
        });
        let root = self.root_value(cx);
        let is_direct = outer.is_empty() && root.held == Held::Id && matches!(self.root, Root::Variable(_));
        let has_shortcut = is_direct && root.is_tail() && last.is_list_position(cx, &root) && cx.prefers_inline();
        let (held, id) = (root.held, cx.as_id(root));
        let (key, value, shortcut) = match value {
            Some(value) if has_shortcut => {
                let (key, value) = (cx.as_tail(last.key.clone()).code, cx.as_repeatable(value));
                let item = cx.code("ub_.{}.{}", &[&id.code, &key]);
                let test = "if {} \\== '' & ub_.0shared.{} == '' then {} = {}";
                cx.emit_code(test, &[&item, &id.code, &item, &value.code]);
                (key, Some(value), "else ")
            }
            value => (last.key.code.clone(), value, ""),
        };
        let arguments: Vec<_> = std::iter::once(id.code.clone()).chain(nodes_word(cx, places[1])).collect();
        let own = id.recoded(cx.helper("ub_unshare", &arguments), Form::Term);
        let own = if is_direct { own } else { cx.hoist(own) };

        let mut node = own.code.clone();
        for (step, places) in outer.iter().zip(places[1..].windows(2)) {
            node = descend(cx, node, step, places[0], places[1]);
        }
        let helper = if value.is_some() { "ub_change" } else { "ub_excise" };
        let operands = [node, key].into_iter().chain(value.map(|value| value.code));
        let arguments: Vec<_> = operands.chain(last.details(cx, items, Missing::Fails)).collect();
        let change = cx.helper(helper, &arguments);
        if is_direct {
            return cx.emit(format!("{shortcut}{} = {change}", id.code));
        }
        cx.emit_discarded(&change);
        self.put_back(cx, held, &own.code);
    }

    /// Gives the root the changed `node`. That is no copy, so it is not marked as shared.
    fn put_back(&self, cx: &mut Cx<'_>, held: Held, node: &str) {
        match (&self.root, held) {
            (Root::Variable(name), Held::Id) => cx.emit(format!("{name} = {node}")),
            (Root::Variable(name), Held::Shadowed) => {
                cx.emit_code("{} = {}; {} = ub_.0text.{}", &[&cx.shadow(name), node, name, node]);
            }
            (Root::Computed(name), Held::Id) => {
                let call = cx.helper("ub_assign_node", &[&name.code, node]);
                cx.emit_discarded(&call);
            }
            // A string has no named items, so the change has failed.
            _ => {}
        }
    }
}

pub(super) fn refuse_unheld(cx: &mut Cx<'_>, span: Range<usize>) {
    cx.report(Code::ReadOnly, span, "no variable holds this value", "assign the value to a variable, and change that");
}

/// The item of `node` that `step` leads to, whose own items are in `inner`.
fn descend(cx: &mut Cx<'_>, node: String, step: &Step, items: Place, inner: Place) -> String {
    let mut arguments = vec![node, step.key.code.clone()];
    arguments.extend(step.details(cx, items, Missing::Fails));
    if cx.held_in(items) == Held::Text {
        let text = cx.helper("ub_pick", &arguments);
        return cx.as_id(Value::term(text)).code;
    }
    arguments.extend(nodes_word(cx, inner));
    cx.helper("ub_descend", &arguments)
}

fn nodes_word(cx: &Cx<'_>, items: Place) -> Option<String> {
    (cx.held_in(items) == Held::Id).then(|| "'nodes'".into())
}
