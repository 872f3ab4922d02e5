//! Reading and writing one item of a collection: `c[k]`, `c~at(k)`, `d~name` and a stem's compounds.

use std::ops::Range;

use super::collections::{COLLECTION, MAP};
use super::text;
use crate::analysis::{Kinds, Place};
use crate::lower::{Access, Cx, Form, Held, Value};
use crate::problem::Code;
use crate::syntax::Node;

/// What is between the brackets, as one string.
pub(super) struct Index {
    pub key: Value,
    /// Whether it is several positions in an array. Regina hashes them well only if dots are between them.
    pub is_cell: bool,
}

impl Index {
    pub fn plain(key: Value) -> Self {
        Self { key, is_cell: false }
    }

    pub fn new<'t>(cx: &mut Cx<'t>, container: &Value, keys: Vec<Value>, site: Node<'t>) -> Self {
        let keys: Vec<_> = keys.into_iter().map(|key| text::only_string(cx, key)).collect();
        let kinds = cx.kinds(container);
        let is_cell = keys.len() > 1 && !kinds.contains(Kinds::STEM);
        let fits = match keys.len() {
            0 => false,
            1 => true,
            _ => (kinds & COLLECTION) == Kinds::STEM || kinds.contains(Kinds::SEQUENCE) == is_cell || kinds.is_empty(),
        };
        if !fits && !kinds.contains(Kinds::UNKNOWN) {
            let message = format!("this collection cannot take {} indexes on a classic interpreter", keys.len());
            cx.report(Code::BadIndex, site.span(), message, "give it one index");
        }
        if is_cell && kinds.contains(Kinds::SEQUENCE) {
            cx.flow.add_kinds(container.place, Kinds::GRID);
        }
        Self { key: joined(keys, if is_cell { "||'..'||" } else { "||'.'||" }), is_cell }
    }
}

pub(super) fn joined(mut keys: Vec<Value>, joint: &str) -> Value {
    if keys.len() == 1 {
        return keys.remove(0);
    }
    let code = keys.iter().map(Value::operand).collect::<Vec<_>>().join(joint);
    Value { has_effect: keys.iter().any(|key| key.has_effect), ..Value::operation(code) }
}

/// An item, and what an error says of it.
pub(super) struct Item<'t> {
    pub container: Value,
    pub index: Index,
    pub label: String,
    pub site: Node<'t>,
    pub span: Range<usize>,
}

impl<'t> Item<'t> {
    fn access(self, cx: &mut Cx<'t>, helper: &'static str) -> Access<'static> {
        let container = if helper == "ub_get_any" { self.container } else { id(cx, self.container) };
        Access { container, key: self.index.key, helper, extra: vec![self.label], has_shortcut: true, span: self.span }
    }

    /// The item, or the character if the container is a string.
    pub fn read(self, cx: &mut Cx<'t>) -> Value {
        if self.index.is_cell || !cx.kinds(&self.container).contains(Kinds::TEXT) {
            return self.read_entry(cx);
        }
        let place = place_of_read(cx, self.container.place, self.site);
        cx.flow.connect(Place::TEXT, place);
        let mut access = self.access(cx, "ub_get_any");
        access.extra.push(u8::from(cx.held_in(place) == Held::Id).to_string());
        Value { place, ..cx.read_item(access) }
    }

    /// The same where only a collection can have the item.
    pub fn read_entry(self, cx: &mut Cx<'t>) -> Value {
        let place = place_of_read(cx, self.container.place, self.site);
        let helper = match self.index.is_cell {
            true => "ub_get_cell",
            false if !cx.kinds(&self.container).contains(Kinds::STEM) => "ub_get",
            false if cx.held_in(place) == Held::Id => "ub_get_tail_node",
            false => "ub_get_tail",
        };
        let access = self.access(cx, helper);
        Value { place, ..cx.read_item(access) }
    }

    /// The operands must be settled.
    pub fn write(self, cx: &mut Cx<'t>, value: Value) {
        let items = cx.flow.item(self.container.place);
        // An array must note that it holds the empty string, which otherwise means no item.
        let is_noted = cx.kinds(&self.container).contains(Kinds::SEQUENCE) && !self.index.is_cell;
        let check = if is_noted && may_be_empty(cx, &value, items) { " & {} \\== ''" } else { "" };
        let access = match cx.kinds(&self.container) {
            _ if self.index.is_cell => self.access(cx, "ub_set_cell"),
            kinds if MAP.contains(kinds) && !kinds.is_empty() => {
                Access { extra: Vec::new(), ..self.access(cx, "ub_put") }
            }
            _ => self.access(cx, "ub_set"),
        };
        cx.write_item(access, value, check);
    }

    /// The same for a stem's compound, with the steps of `ub_put` written out. Loops mostly fill a stem.
    pub fn put_inline(self, cx: &mut Cx<'t>, value: Value) {
        let items = cx.flow.item(self.container.place);
        let value = cx.bound_for(value, items).code;
        let (stem, key, slot) = (self.container.code, cx.as_tail(self.index.key).code, cx.temporary());
        cx.emit_code("ub_.{}.{} = {}", &[&stem, &key, &value]);
        let steps = "if ub_.0slot.STEM.KEY <= 0 then do; SLOT = ub_.0slots.STEM + 1; ub_.0slots.STEM = SLOT; \
            ub_.0key.STEM.SLOT = KEY; ub_.0slot.STEM.KEY = SLOT; ub_.0size.STEM = ub_.0size.STEM + 1; end";
        let names = [("STEM", stem.as_str()), ("KEY", &key), ("SLOT", &slot)];
        let used = steps.split(['.', ' ', ';']).filter_map(|word| names.iter().find(|name| name.0 == word));
        let template = names.iter().fold(steps.to_owned(), |template, name| template.replace(name.0, "{}"));
        cx.emit_code(&template, &used.map(|name| name.1).collect::<Vec<_>>());
    }
}

/// In a loop, `a~append(x)` needs no call unless `x` is empty or `a` is no simple array.
pub(super) fn append(cx: &mut Cx<'_>, array: Value, value: Value) {
    let items = cx.flow.item(array.place);
    let may_be_empty = may_be_empty(cx, &value, items);
    let mut operands = [id(cx, array), cx.bound_for(value, items)];
    cx.settle(&mut operands);
    let [array, value] = operands;
    let (array, value, last) = (cx.as_tail(array).code, cx.as_repeatable(value).code, cx.temporary());
    let (call, check) = (cx.helper("ub_append", &[&array, &value]), format!(" | {value} == ''"));
    cx.emit_code(
        "if ub_.0kind.{} \\== 'Array'{} then ub_ = {}",
        &[&array, if may_be_empty { &check } else { "" }, &call],
    );
    let template = "else do; {} = ub_.0size.{} + 1; ub_.0size.{} = {}; ub_.{}.{} = {}; end";
    cx.emit_code(template, &[&last, &array, &array, &last, &array, &last, &value]);
}

fn may_be_empty(cx: &Cx<'_>, value: &Value, items: Place) -> bool {
    let is_literal = value.is_constant() && !value.code.starts_with("''") && !value.code.starts_with("\"\"");
    cx.held_in(items) == Held::Text && !is_literal && cx.kinds(value) != Kinds::TEXT
}

/// The place of what `site` reads from `container`: an item, or what stands for a missing one.
pub(super) fn place_of_read<'t>(cx: &mut Cx<'t>, container: Place, site: Node<'t>) -> Place {
    let kinds = cx.flow.kinds(container);
    let place = cx.made_at(site, kinds & Kinds::UNKNOWN);
    if kinds.intersects(COLLECTION - Kinds::STEM) {
        cx.flow.add_kinds(place, Kinds::NIL);
    }
    if kinds.contains(Kinds::STEM) {
        cx.flow.connect(Place::TEXT, place);
    }
    let items = cx.flow.item(container);
    cx.flow.connect(items, place);
    place
}

/// Items pass between these collections as they are, so both must hold them the same way.
pub(super) fn share(cx: &mut Cx<'_>, one: Place, other: Place) {
    let (one, other) = (cx.flow.item(one), cx.flow.item(other));
    cx.flow.connect(one, other);
    cx.flow.connect(other, one);
}

/// The flag that tells a helper how `container` holds its items.
pub(super) fn are_nodes(cx: &mut Cx<'_>, container: Place) -> &'static str {
    let items = cx.flow.item(container);
    if cx.held_in(items) == Held::Id { "1" } else { "0" }
}

pub(super) fn refuse_cells<'t>(cx: &mut Cx<'t>, site: Node<'t>) {
    let message = "the indexes of an array with several dimensions have no classic form";
    cx.report(Code::NotClassic, site.span(), message, "count through each dimension");
}

/// The id of what must be a collection. A string that has no node is not given one.
pub(super) fn id(cx: &mut Cx<'_>, collection: Value) -> Value {
    let id = cx.id_if_any(&collection);
    Value { span: collection.span, ..id }
}

/// The id of a node that `code` gives.
pub(super) fn node(code: impl Into<String>, form: Form, place: Place) -> Value {
    Value { place, held: Held::Id, ..Value::new(code, form) }
}
