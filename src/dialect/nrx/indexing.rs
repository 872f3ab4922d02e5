//! Arrays and indexed strings.
//!
//! ```text
//! scores[i] = 0            ub_ = ub_set_elem(scores, i, 0, 'scores')
//! say stock['pear']        say ub_sub(stock, 'pear')
//! ```

use std::ops::Range;

use super::flow::{FlowNode, Key, Traits};
use super::lowerer::{Lowerer, Value};
use super::types::{CHAR, INT, NULL, OBJECT, REXX, STRING, Type};
use crate::infer::{Operation, Purpose, calls_out};
use crate::ir::{Callee, Expr, Form, Span, Stmt};
use crate::problem::Code;
use crate::runtime::Helper;
use crate::syntax::Node;

/// TSO/E allows twenty arguments.
const ITEMS_AT_ONCE: usize = 19;

/// What the helpers call the type of an array's items.
fn type_word(item: Type) -> Expr {
    Expr::string(item.base.keyword().filter(|_| !item.is_array()).unwrap_or("any"))
}

impl<'t> Lowerer<'t> {
    fn indexes(&mut self, list: Node<'t>) -> Vec<Value> {
        let items = list.items();
        if items.is_empty() || items.iter().any(Option::is_none) {
            return vec![self.refuse(
                Code::BadIndex,
                list.span(),
                "an index is missing",
                "add it, or remove the comma",
            )];
        }
        items.into_iter().flatten().map(|item| self.value(item)).collect()
    }

    /// A size or a position. The helpers take a whole number in any form.
    fn position(&mut self, value: Value) -> Expr {
        if value.declared == REXX && !self.found.catches_faults {
            self.text(value).expr
        } else {
            self.converted(value, INT).expr
        }
    }

    /// What an error calls the array.
    fn name_of(&self, array: &Value) -> Expr {
        let text = self.tree().text;
        let name =
            text.get(array.span()).unwrap_or_default().split(['[', '(', ' ', '\n', '\r']).next().unwrap_or_default();
        Expr::string(if name.is_empty() { "an array" } else { name })
    }

    pub fn new_array(&mut self, item: Type, list: Node<'t>) -> Value {
        let sizes = self.indexes(list);
        let (place, declared) = (self.site_place(list.end()), Type { dimensions: sizes.len(), ..item });
        let innermost = sizes.iter().fold(place, |outer, _| self.found.flow.items(outer));
        if !item.is_whole() {
            self.found.flow.add(innermost, if item == CHAR { Traits::ANY_TEXT } else { Traits::NULL });
        }
        let sizes: Vec<_> = sizes.into_iter().map(|size| self.position(size)).collect();
        Value::held(Expr::helper(Helper::Dim, [vec![type_word(item)], sizes].concat()), declared, place)
    }

    pub fn initialiser(&mut self, list: Node<'t>) -> Value {
        let mut values = self.indexes(list);
        values[0] = self.with_default_type(values[0].clone());
        let (place, item) = (self.site_place(list.end()), values[0].declared);
        if item.is_unknown() || item == NULL {
            return if item == NULL { self.mismatch(OBJECT, item, list.span()) } else { self.unknown() };
        }
        let items = self.found.flow.items(place);
        let each = values.into_iter().map(|value| {
            let value = self.converted(value, item);
            self.handed_over(value, items)
        });
        let first = if item == CHAR { type_word(item) } else { Expr::string("any") };
        let add = |array, chunk: &[Expr]| {
            Expr::helper(Helper::Elems, Vec::from_iter([array].into_iter().chain(chunk.to_vec())))
        };
        Value::held(each.collect::<Vec<_>>().chunks(ITEMS_AT_ONCE).fold(first, add), item.array(), place)
    }

    pub fn cloned_array(&mut self, array: Value, span: Range<usize>) -> Value {
        let place = array.place;
        let copy = Expr::helper(Helper::CopyArray, [self.not_null(array)]);
        self.instantiate(self.model.library("Fixed"));
        Value::held(copy, OBJECT, place).at(span)
    }

    pub fn item(&mut self, owner: Value, list: Node<'t>) -> Value {
        let (name, indexes) = (self.name_of(&owner), self.indexes(list));
        self.descend(owner, indexes, &name)
    }

    pub fn descend(&mut self, mut owner: Value, indexes: Vec<Value>, name: &Expr) -> Value {
        let mut indexes = indexes.into_iter();
        while let Some(index) = indexes.next() {
            let item = owner.declared.item();
            owner = match owner.declared {
                REXX => self.sub_value(owner, index),
                own if own.is_unknown() => owner,
                own if !own.is_array() => return self.refuse_index(&owner),
                own if self.may_have_strings(own) => {
                    let span = owner.span();
                    self.call_library("Language", "item", vec![owner.typed(OBJECT.array()), index], span).typed(item)
                }
                _ => {
                    let mut items = self.found.flow.items(owner.place);
                    let mut arguments = vec![owner.expr, self.position(index)];
                    let second = (item.dimensions == 1 && item.item().is_primitive()).then(|| indexes.next()).flatten();
                    let (helper, item) = match second {
                        Some(second) => {
                            items = self.found.flow.items(items);
                            arguments.push(self.position(second));
                            (Helper::Elem2, item.item())
                        }
                        None => (if item.is_primitive() { Helper::Elem } else { Helper::Member }, item),
                    };
                    arguments.push(name.clone());
                    Value::held(Expr::helper(helper, arguments), item, items)
                }
            };
        }
        owner
    }

    /// Whether an array of this type can be one of `String`, whose items are not held as other objects are.
    fn may_have_strings(&self, array: Type) -> bool {
        self.found.widens_strings
            && array.item() != STRING
            && self.model.widens(array, STRING.array())
            && array.dimensions == 1
            && !self.method().is("bare")
    }

    fn refuse_index(&mut self, owner: &Value) -> Value {
        let message = format!("`{}` is neither an array nor a `Rexx` string", self.model.describe(owner.declared));
        self.refuse(Code::TypeMismatch, owner.span(), message, "index a variable of the type `Rexx`")
    }

    fn key(&mut self, key: Value) -> Expr {
        let key = self.converted(key, REXX);
        let (key, keys) = (self.text(key), self.found.flow.named(Key::Keys));
        self.found.flow.derive(key.place, keys, Traits::TEXTUAL);
        key.expr
    }

    fn sub_value(&mut self, mut owner: Value, key: Value) -> Value {
        let place = self.found.flow.named(Key::SubValue(self.scope.method, key.span().start));
        let items = self.found.flow.items(owner.place);
        self.found.flow.pass(items, place, !Traits::NULL);
        self.found.flow.part_of(owner.place, place);
        // A missing one stands in for its key from then on, and has the text of its owner.
        self.found.flow.derive(owner.place, items, Traits::TEXTUAL);
        self.found.flow.note(Operation::Read, owner.place, place);
        let helper = self.found.flow.reader(place, Purpose::Keeping);
        self.narrow_read(&mut owner, Purpose::of_container(helper, calls_out(&key.expr)));
        let is_plain = owner.is_fresh && helper == Helper::Branch;
        let owner = self.not_null(owner);
        let arguments = [if is_plain { Expr::helper(Helper::Indexed, [owner]) } else { owner }, self.key(key)];
        Value::held(Expr::helper(helper, arguments), REXX, place)
    }

    /// If `value` reads a sub-value to keep it, makes it do no more than `purpose` asks. Says whether it now gives text.
    pub fn narrow_read(&self, value: &mut Value, purpose: Purpose) -> bool {
        let Form::Call(call) = &mut value.expr.form else { return false };
        let Callee::Helper(helper @ (Helper::Branch | Helper::Peek)) = &mut call.callee else { return false };
        *helper = self.found.flow.reader(value.place, purpose);
        purpose == Purpose::Text
    }

    /// The node of a string that is about to be given `value` as a sub-value, and the place of those.
    fn written(&mut self, string: Value, value: FlowNode) -> (Expr, FlowNode) {
        self.found.flow.note(Operation::Write, string.place, value);
        let (items, is_fresh) = (self.found.flow.items(string.place), string.is_fresh);
        let node = self.not_null(string);
        (if is_fresh { Expr::helper(Helper::Indexed, [node]) } else { node }, items)
    }

    pub fn assign_item(&mut self, owner: Value, list: Node<'t>, source: Node<'t>) {
        let (name, indexes) = (self.name_of(&owner), self.indexes(list));
        let value = self.value(source);
        self.store_item(owner, indexes, value, name);
    }

    pub fn store_item(&mut self, owner: Value, mut indexes: Vec<Value>, value: Value, name: Expr) {
        let is_pair = owner.declared.dimensions == indexes.len() && indexes.len() > 1 && !value.expr.has_effect();
        let last = indexes.split_off(indexes.len() - 1 - usize::from(is_pair));
        let owner = self.descend(owner, indexes, &name);
        let call = match owner.declared {
            REXX => {
                let (node, items) = self.written(owner, value.place);
                let mut arguments: Vec<_> =
                    [node].into_iter().chain(last.into_iter().map(|key| self.key(key))).collect();
                let is_dropped = value.declared == NULL;
                let value = self.converted(value, REXX);
                let setter =
                    if self.has(&value, Traits::NULL | Traits::INDEXED) { Helper::SetBranch } else { Helper::SetSub };
                arguments.extend((!is_dropped).then(|| self.handed_over(value, items)));
                Expr::helper(if is_dropped { Helper::DropSub } else { setter }, arguments)
            }
            own if own.is_unknown() => return,
            own if !own.is_array() => return drop(self.refuse_index(&owner)),
            own if self.may_have_strings(own) => {
                let (span, value) = (owner.span(), self.converted(value, own.item()));
                let arguments = [owner.typed(OBJECT.array())].into_iter().chain(last).chain([value]).collect();
                self.call_library("Language", "setItem", arguments, span).expr.at(Span::NONE)
            }
            own => {
                let (items, item) = last
                    .iter()
                    .fold((owner.place, own), |(place, item), _| (self.found.flow.items(place), item.item()));
                let mut arguments: Vec<_> =
                    [owner.expr].into_iter().chain(last.into_iter().map(|index| self.position(index))).collect();
                let value = self.converted(value, item);
                arguments.extend([self.handed_over(value, items), name]);
                Expr::helper(if is_pair { Helper::SetElem2 } else { Helper::SetElem }, arguments)
            }
        };
        self.emit(Stmt::Discard(call));
    }

    pub fn copy_indexed(&mut self, target: Value, arguments: Vec<Value>, span: Range<usize>) -> Value {
        let Ok([source]) = <[Value; 1]>::try_from(arguments) else {
            return self.refuse_method(REXX, "copyindexed", &[], span);
        };
        let (place, source) = (self.site_place(span.end), self.converted(source, REXX));
        let target = Value::held(self.handed_over(target, place), REXX, place);
        let given = self.found.flow.items(source.place);
        let (node, items) = self.written(target, given);
        self.found.flow.note(Operation::List, source.place, given);
        self.found.flow.pass(given, items, Traits::all());
        Value::held(Expr::helper(Helper::CopyIndexed, [node, self.not_null(source)]), REXX, place)
    }

    /// What `loop ... over` goes through, and a value like each of its items.
    pub fn snapshot(&mut self, collection: Value) -> (Expr, Type, FlowNode) {
        let span = collection.span();
        if collection.declared == REXX {
            if self.has(&collection, Traits::LIST) && !self.method().is("raw") {
                let message = "the keys that NetRexx gives a structured list have no classic form";
                self.report(Code::NotClassic, span, message, "count from 1 to its `elementcount`");
            }
            let keys = self.found.flow.named(Key::Keys);
            self.found.flow.note(Operation::List, collection.place, keys);
            return (Expr::helper(Helper::EachKey, [self.not_null(collection)]), REXX, keys);
        }
        let array = match collection.declared {
            own if self.may_have_strings(own) => {
                let list = self.call_library("Arrays", "asList", vec![collection], span.clone());
                self.call_library("Language", "items", vec![list], span).typed(own)
            }
            own if own.is_array() || own.is_unknown() => collection,
            STRING => self.mismatch(REXX, STRING, span),
            _ if self.in_library() => self.call_library("Language", "items", vec![collection], span),
            _ => self.call_library("Language", "snapshot", vec![collection], span),
        };
        let (items, item) = (self.found.flow.items(array.place), array.declared.item());
        (Expr::helper(Helper::Each, [self.not_null(array)]), item, items)
    }
}
