//! The store: one stem, `ub_.`, that holds every array, map and shared string as a numbered node.
//!
//! Item `k` of node `h` is `ub_.h.k`, and the stem's default is `''`. So an item that is not empty can be read or
//! replaced without a call; a helper deals with the rest. `src/runtime/store.rexx` has the other fields of a node.

use std::ops::Range;

use super::{Cx, Fact, Form, Held, Value};
use crate::analysis::{Key, Kinds, Place};
use crate::emit::quote;
use crate::problem::Code;
use crate::source::lines::lines;
use crate::syntax::Node;

/// The most that BREXX allows in a call. TSO/E allows 20.
pub(crate) const MAX_ARGUMENTS: usize = 15;

/// One item of a container, and how to reach it.
pub(crate) struct Access<'a> {
    pub container: Value,
    pub key: Value,
    /// The helper for when the item is missing or empty. It takes the id, the key, a new value if any, then `extra`.
    pub helper: &'a str,
    pub extra: Vec<String>,
    /// Whether an item that is not empty may be used without asking the helper.
    pub has_shortcut: bool,
    /// The reference in the source.
    pub span: Range<usize>,
}

impl<'t> Cx<'t> {
    /// Notes that the helper `name` works on the store.
    pub(super) fn use_store(&mut self, name: &str) {
        self.learn(Fact::UsesStore);
        if self.helpers.allocates(name) {
            self.may_allocate();
        }
    }

    pub fn uses_store(&self) -> bool {
        self.knows(Fact::UsesStore)
    }

    /// How an item, an argument or a result is held: all as text or all as ids.
    pub fn held_in(&self, place: Place) -> Held {
        if self.flow.kinds(place).intersects(Kinds::STORED) { Held::Id } else { Held::Text }
    }

    /// The value that `code` fetches from `place`.
    pub fn fetched(&self, code: impl Into<String>, form: Form, place: Place) -> Value {
        Value { place, held: self.held_in(place), ..Value::new(code, form) }
    }

    /// The place of what `site` makes, which is of these kinds.
    pub fn made_at(&mut self, site: Node<'t>, kinds: Kinds) -> Place {
        let place = self.flow.place(Key::Site(site.id));
        self.flow.add_kinds(place, kinds);
        place
    }

    /// `value` as it must be held in `place`, an item, an argument or a result, where it is about to go.
    pub fn bound_for(&mut self, value: Value, place: Place) -> Value {
        let value = self.rules.handed_over(self, value);
        self.flow.connect(value.place, place);
        if self.held_in(place) == Held::Id { self.as_id(value) } else { self.stored_text(value) }
    }

    /// The id of `value`'s node, which is made if it has none.
    pub fn as_id(&mut self, value: Value) -> Value {
        let code = match value.held {
            Held::Id => return value,
            Held::Text => self.helper("ub_new", &["'string'", &value.code]),
            Held::Shadowed => {
                let name = self.name_for_value(&value.code);
                self.helper("ub_of", &[name])
            }
        };
        Value { held: Held::Id, ..value.recoded(code, Form::Term) }
    }

    /// The id of `value`'s node, or something that is no id if it has none.
    pub fn id_if_any(&mut self, value: &Value) -> Value {
        match value.held {
            Held::Shadowed => {
                Value { held: Held::Id, span: 0..0, ..value.recoded(self.shadow(&value.code), value.form) }
            }
            _ => self.as_id(value.clone()),
        }
    }

    /// The string that `value` is, whether or not it has a node.
    pub fn stored_text(&mut self, value: Value) -> Value {
        let text = match value.held {
            Held::Text => return value,
            Held::Shadowed => value.clone(),
            Held::Id => value.recoded(self.field(value.clone(), "text"), Form::Term),
        };
        Value { held: Held::Text, place: Place::TEXT, ..text }
    }

    /// Code for a field of the node whose id is `id`, such as its `size`.
    pub fn field(&mut self, id: Value, field: &str) -> String {
        self.learn(Fact::UsesStore);
        let needs_no_statement = id.is_tail() && !self.program.mentions_novalue;
        if self.is_undisturbed(id.span.clone()) && (needs_no_statement || self.can_hoist(id.span.clone())) {
            let id = self.as_tail(id);
            return self.code("ub_.0{}.{}", &[field, &id.code]);
        }
        self.helper("ub_field", &[&id.code, &quote(&format!("0{}", field.to_ascii_uppercase()))])
    }

    /// In a loop, `a[i]` is `ub_1` after `ub_1 = ub_.a.i; if ub_1 == '' then ub_1 = helper(a, i)`.
    pub fn read_item(&mut self, access: Access<'_>) -> Value {
        let place = self.flow.item(access.container.place);
        let has_effect = access.container.has_effect || access.key.has_effect;
        let (code, form) = if access.has_shortcut && self.prefers_inline() && self.can_hoist(access.span.clone()) {
            let (access, item) = self.located(access);
            let (name, call) = (self.temporary(), self.slow_path(access, None));
            self.emit(format!("{name} = {item}; if {name} == '' then {name} = {call}"));
            (name, Form::Variable)
        } else {
            (self.slow_path(access, None), Form::Term)
        };
        Value { has_effect, ..self.fetched(code, form, place) }
    }

    /// In a loop, `a[i] = v` is `if ub_.a.i \== '' then ub_.a.i = v; else ub_ = helper(a, i, v)`.
    ///
    /// The operands must be settled. `check` is a further condition for the shortcut, with `{}` for the value.
    pub fn write_item(&mut self, access: Access<'_>, value: Value, check: &str) {
        let place = self.flow.item(access.container.place);
        let value = self.bound_for(value, place);
        if !(access.has_shortcut && self.prefers_inline()) {
            let call = self.slow_path(access, Some(value.code));
            return self.emit_discarded(&call);
        }
        let (access, item) = self.located(access);
        let value = self.as_repeatable(value).code;
        let check = self.code(check, &vec![value.as_str(); check.matches("{}").count()]);
        self.emit(format!("if {item} \\== ''{check} then {item} = {value}"));
        let call = self.slow_path(access, Some(value));
        self.emit_code("else ub_ = {}", &[&call]);
    }

    /// `access` with its operands in symbols, and the compound that holds its item.
    fn located<'a>(&mut self, mut access: Access<'a>) -> (Access<'a>, String) {
        let id = if access.container.held == Held::Shadowed {
            let id = self.id_if_any(&access.container);
            self.as_tail(id)
        } else {
            let id = self.as_id(access.container);
            access.container = self.as_tail(id);
            access.container.clone()
        };
        access.key = self.as_tail(access.key);
        let item = self.code("ub_.{}.{}", &[&id.code, &access.key.code]);
        (access, item)
    }

    fn slow_path(&mut self, access: Access<'_>, value: Option<String>) -> String {
        let id = self.as_id(access.container);
        let arguments: Vec<_> = [id.code, access.key.code].into_iter().chain(value).chain(access.extra).collect();
        self.helper(access.helper, &arguments)
    }

    /// `[a, b]` is `ub_fill(NODE, first, a, b)`. `node` makes the container, and `item` lowers each expression.
    pub fn filled(
        &mut self,
        list: Node<'t>,
        node: &str,
        first: usize,
        mut item: impl FnMut(&mut Self, Node<'t>) -> String,
    ) -> String {
        let items = list.items();
        if items.iter().any(Option::is_none) {
            self.report(Code::BadIndex, list.span(), "an item is missing", "write an expression after each comma");
        }
        let mut chunks = Vec::new();
        for (items, position) in items.chunks(MAX_ARGUMENTS - 2).zip((first..).step_by(MAX_ARGUMENTS - 2)) {
            let (mut codes, mut end) = (format!("{position}, "), None);
            for &expression in items.iter().flatten() {
                codes.extend(end.replace(expression.end()).map(|end| self.copy(end..expression.start())));
                codes.push_str(&item(self, expression));
            }
            chunks.push(codes);
        }
        // Each call goes around the one before. Writing the inner ones in one go keeps a long list linear.
        let Some(last) = chunks.pop() else { return node.to_owned() };
        let mut inner = self.code("ub_fill(", &[]).repeat(chunks.len()) + node;
        inner.extend(chunks.iter().flat_map(|chunk| [", ", chunk, ")"]));
        self.helper("ub_fill", &[inner, last])
    }

    /// The number of the line that `offset` is in.
    pub fn line_at(&self, offset: usize) -> usize {
        let find_starts = || lines(self.program.tree.text).map(|line| line.start).collect();
        self.program.line_starts.get_or_init(find_starts).partition_point(|&start| start <= offset)
    }

    /// A label that starts with its line. On Regina, a call among a helper's arguments leaves `SIGL` elsewhere.
    pub fn located_label(&self, span: Range<usize>) -> String {
        format!("'{} {}", self.line_at(span.start), &self.label_for(span)[1..])
    }

    /// How a run-time error names the source at `span`: as a string, and shortened.
    pub fn label_for(&self, span: Range<usize>) -> String {
        const LONGEST: usize = 30;
        let text = self.program.tree.text[span].chars().take_while(|c| !c.is_control()).take(LONGEST);
        // Brackets are left out, so that a search of the output finds none.
        quote(
            text.map(|c| match c {
                '[' | '{' => '(',
                ']' | '}' => ')',
                _ => c,
            })
            .collect::<String>()
            .trim_end(),
        )
    }
}
