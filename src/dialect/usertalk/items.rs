//! Reading what a reference refers to.

use super::computed;
use super::reference::{Reading, Reference, Root, Step};
use crate::analysis::{Kinds, Place};
use crate::emit::quote;
use crate::lower::{Access, Cx, Held, Value};
use crate::problem::Code;

/// What a missing item causes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Missing {
    Fails,
    IsEmpty,
}

impl Reference {
    pub fn read(&self, cx: &mut Cx<'_>) -> Value {
        let root = self.root_value(cx);
        self.check_root(cx);
        self.follow(cx, root, Missing::Fails)
    }

    pub fn root_value(&self, cx: &mut Cx<'_>) -> Value {
        let span = self.steps.first().map_or(&self.span, |step| &step.container).clone();
        let value = match &self.root {
            Root::Variable(name) => cx.read_variable(name),
            Root::Computed(name) => computed::read(cx, name, span.clone()),
            Root::Value(value) => value.clone(),
        };
        // A variable's node is found by name, which raises no `NOVALUE`.
        if value.held == Held::Shadowed && cx.program.mentions_novalue && cx.can_hoist(span.clone()) {
            cx.emit_discarded(&value.code);
        }
        Value { span, ..value }
    }

    /// Refuses `a.[i]` where there is no `a`: it is meant as a compound, or as a table that is out of sight.
    pub fn check_root(&self, cx: &mut Cx<'_>) {
        let (Root::Variable(name), Some(step)) = (&self.root, self.steps.first()) else { return };
        let place = cx.variable(name);
        if step.reading == Reading::Name && cx.flow.kinds(place).is_empty() {
            let help = format!("make it with `new(tableType, @{name})`, or name it after `EXPOSE`");
            cx.report(Code::NeverAssigned, step.container.clone(), format!("there is no table `{name}` here"), help);
        }
    }

    pub fn follow(&self, cx: &mut Cx<'_>, root: Value, missing: Missing) -> Value {
        let item = self.steps.iter().fold(root, |container, step| {
            let has_effect = container.has_effect || step.key.has_effect;
            Value { has_effect, span: self.span.clone(), ..self.item(cx, container, step, missing) }
        });
        Value { span: self.span.clone(), ..item }
    }

    /// `x[i]` is `ub_pick(x, i, LABEL)`, or `ub_letter(x, i, LABEL)` if `x` can only be a string.
    fn item(&self, cx: &mut Cx<'_>, container: Value, step: &Step, missing: Missing) -> Value {
        let items = items_of(cx, container.place);
        if container.held == Held::Text && step.reading != Reading::Name && missing == Missing::Fails {
            let call =
                cx.helper("ub_letter", &[&container.code, &step.key.code, &cx.located_label(step.container.clone())]);
            return Value { place: items, ..Value::term(call) };
        }
        let has_shortcut = step.is_list_position(cx, &container) && missing == Missing::Fails;
        let extra = step.details(cx, items, missing);
        let (key, span) = (step.key.clone(), self.span.clone());
        let item = cx.read_item(Access { container, key, helper: "ub_pick", extra, has_shortcut, span });
        cx.fetched(item.code, item.form, items)
    }
}

/// The place of the items of what is in `container`. Those of a string or a binary are text.
pub(super) fn items_of(cx: &mut Cx<'_>, container: Place) -> Place {
    let kinds = cx.flow.kinds(container);
    if kinds.contains(Kinds::TEXT) && !kinds.intersects(Kinds::STORED) {
        return Place::TEXT;
    }
    let items = cx.flow.item(container);
    if kinds.intersects(Kinds::TEXT | Kinds::BINARY) {
        cx.flow.connect(Place::TEXT, items);
    }
    items
}

impl Step {
    /// Whether `container` can only be a list, and the key is no name.
    pub fn is_list_position(&self, cx: &Cx<'_>, container: &Value) -> bool {
        cx.kinds(container) & (Kinds::STORED | Kinds::TEXT) == Kinds::LIST && self.reading != Reading::Name
    }

    /// The last arguments of a helper: what the container is called, and how to take the key and the `items`.
    pub fn details(&self, cx: &Cx<'_>, items: Place, missing: Missing) -> Vec<String> {
        let words = [
            ("named", self.reading == Reading::Name),
            ("quoted", self.reading == Reading::Quoted),
            ("nodes", cx.held_in(items) == Held::Id),
            ("quiet", missing == Missing::IsEmpty),
        ];
        let words: Vec<_> = words.into_iter().filter_map(|(word, applies)| applies.then_some(word)).collect();
        let how = (!words.is_empty()).then(|| quote(&words.join(" ")));
        std::iter::once(cx.located_label(self.container.clone())).chain(how).collect()
    }
}
