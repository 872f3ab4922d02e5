//! The methods of ooRexx's collections, as a table of helpers.
//!
//! With the row `("APPEND", ARRAY, "ub_append", [Item], Number)`, `a~append(x)` is `ub_append(a, x)`.

use Gives::{Index, Indexes, Keys, Nothing, Number, Receiver, Same, Text, Values};
use Operand::{Cell, Fixed, Item, Label, Nodes, Optional, Other, Word};

use super::messages::Message;
use super::{items, text};
use crate::analysis::{Kinds, Place};
use crate::lower::{Cx, Form, Value};

const ARRAY: Kinds = Kinds::SEQUENCE;
const DIRECTORY: Kinds = Kinds::DIRECTORY;
pub(super) const MAP: Kinds = DIRECTORY.union(Kinds::KEYED).union(Kinds::STEM);
pub(super) const COLLECTION: Kinds = ARRAY.union(MAP);
const OBJECT: Kinds = COLLECTION.union(Kinds::TEXT);

/// One argument of a helper, after the receiver.
#[derive(Clone, Copy, PartialEq)]
enum Operand {
    /// The next argument, as a string.
    Word,
    /// The same, but it may be omitted.
    Optional,
    /// The next argument, held as the receiver's items are.
    Item,
    /// The next argument, a collection whose items the receiver is to share.
    Other,
    /// All further arguments, as one index.
    Cell,
    /// What an error calls the receiver.
    Label,
    /// 1 if the items of the result are nodes.
    Nodes,
    Fixed(&'static str),
}

#[derive(Clone, Copy, PartialEq)]
enum Gives {
    Nothing,
    Text,
    Number,
    /// An item, or `.nil`.
    Item,
    /// An index, or `.nil`.
    Index,
    Receiver,
    /// Another collection of the same class, with the same items.
    Same,
    /// An array of its items.
    Values,
    /// An array of strings.
    Indexes,
    /// An array of the items of an array, or else of strings.
    Keys,
}

/// The name, who answers it, the helper, its operands and its result.
pub(super) struct Row(&'static str, pub Kinds, &'static str, &'static [Operand], Gives);

const QUERIES: &[Row] = &[
    Row("ALLINDEXES", COLLECTION, "ub_all_indexes", &[Nodes], Indexes),
    Row("ALLITEMS", COLLECTION, "ub_all_items", &[], Values),
    Row("COPY", OBJECT, "ub_copy", &[], Same),
    Row("DIMENSION", ARRAY, "ub_rank", &[], Number),
    Row("DIMENSION", ARRAY, "ub_size", &[Word], Number),
    Row("ENTRY", DIRECTORY, "ub_entry", &[Word], Gives::Item),
    Row("FIRST", ARRAY, "ub_seek", &[Fixed(""), Fixed("1")], Index),
    Row("FIRSTITEM", ARRAY, "ub_seek", &[Fixed(""), Fixed("1"), Fixed("'item'")], Gives::Item),
    Row("HASENTRY", DIRECTORY, "ub_has_entry", &[Word], Number),
    Row("HASINDEX", COLLECTION, "ub_has_index", &[Cell, Label], Number),
    Row("HASITEM", COLLECTION, "ub_has_item", &[Item], Number),
    Row("INDEX", COLLECTION, "ub_index", &[Item], Index),
    Row("ISA", OBJECT, "ub_is_a", &[Word], Number),
    Row("ISEMPTY", COLLECTION, "ub_is_empty", &[], Number),
    Row("ISINSTANCEOF", OBJECT, "ub_is_a", &[Word], Number),
    Row("ISNIL", OBJECT, "ub_is_nil", &[], Number),
    Row("ITEMS", COLLECTION, "ub_items", &[], Number),
    Row("LAST", ARRAY, "ub_seek", &[Fixed(""), Fixed("-1")], Index),
    Row("LASTITEM", ARRAY, "ub_seek", &[Fixed(""), Fixed("-1"), Fixed("'item'")], Gives::Item),
    Row("MAKEARRAY", OBJECT, "ub_make_array", &[Nodes], Keys),
    Row("MAKESTRING", ARRAY.union(Kinds::TEXT), "ub_make_string", &[Optional, Optional], Text),
    Row("NEXT", ARRAY, "ub_seek", &[Word, Fixed("1")], Index),
    Row("PREVIOUS", ARRAY, "ub_seek", &[Word, Fixed("-1")], Index),
    Row("SECTION", ARRAY, "ub_section", &[Word, Optional], Values),
    Row("SIZE", ARRAY, "ub_size", &[], Number),
    Row("STRING", OBJECT, "ub_field", &[Fixed("'0TEXT'")], Text),
    Row("TOSTRING", ARRAY, "ub_make_string", &[Optional, Optional], Text),
];

/// Each of these helpers leaves the collection in `ub_h`, for `~~`.
const CHANGES: &[Row] = &[
    Row("APPEND", ARRAY, "ub_append", &[Item], Number),
    Row("APPENDALL", ARRAY, "ub_append_all", &[Other], Receiver),
    Row("DELETE", ARRAY, "ub_delete", &[Word], Gives::Item),
    Row("EMPTY", COLLECTION, "ub_empty", &[], Receiver),
    Row("FILL", ARRAY, "ub_flood", &[Item], Receiver),
    Row("INSERT", ARRAY, "ub_insert", &[Item, Optional], Number),
    Row("PUT", COLLECTION, "ub_put_item", &[Item, Cell, Label], Nothing),
    Row("PUTALL", MAP, "ub_put_all", &[Other], Receiver),
    Row("REMOVE", COLLECTION, "ub_take", &[Cell, Label], Gives::Item),
    Row("REMOVEENTRY", DIRECTORY, "ub_set_entry", &[Word], Gives::Item),
    Row("REMOVEITEM", COLLECTION, "ub_take_item", &[Item], Gives::Item),
    Row("SETENTRY", DIRECTORY, "ub_set_entry", &[Word], Nothing),
    Row("SETENTRY", DIRECTORY, "ub_set_entry", &[Word, Item], Nothing),
    Row("SORT", ARRAY, "ub_sort", &[], Receiver),
    Row("SORTWITH", ARRAY, "ub_sort", &[Word], Receiver),
    Row("STABLESORT", ARRAY, "ub_sort", &[], Receiver),
    Row("STABLESORTWITH", ARRAY, "ub_sort", &[Word], Receiver),
    Row("[]=", COLLECTION, "ub_put_item", &[Item, Cell, Label], Nothing),
];

/// The methods of strings that give an array. Their receiver is text.
const SPLITS: &[Row] = &[
    Row("MAKEARRAY", Kinds::TEXT, "ub_split", &[Optional, Nodes], Indexes),
    Row("SUBWORDS", Kinds::TEXT, "ub_split_words", &[Optional, Optional, Nodes], Indexes),
];

/// What needs no helper, if the receiver can only be of these kinds. `{}` is the receiver, and a second one the index.
const SHORTCUTS: &[(&str, Kinds, &str)] = &[
    ("ub_has_index", MAP, "(ub_.0slot.{}.{} > 0)"),
    ("ub_is_empty", COLLECTION, "(ub_.0size.{} = 0)"),
    ("ub_items", MAP, "ub_.0size.{}"),
    ("ub_items", COLLECTION, "(ub_.0size.{} - ub_.0holes.{})"),
    ("ub_size", ARRAY, "max(ub_.0room.{}, ub_.0size.{})"),
];

/// The helpers for an array's index of several numbers.
const FOR_CELLS: [(&str, &str); 3] =
    [("ub_has_index", "ub_has_cell"), ("ub_take", "ub_take_cell"), ("ub_put_item", "ub_put_cell")];

/// A directory answers these itself, and does not take them for names of entries.
const OTHER_METHODS: &str = "AT CLASS DEFAULTNAME DIFFERENCE DISJOINT EQUIVALENT HASHCODE HASMETHOD IDENTITYHASH INIT \
    INSTANCEMETHOD INSTANCEMETHODS INTERSECTION OBJECTNAME REQUEST SEND SENDWITH SETMETHOD START STARTWITH SUBSET \
    SUPPLIER UNION UNKNOWN UNSETMETHOD XOR []";

fn named(name: &str) -> impl Iterator<Item = &'static Row> {
    QUERIES.iter().chain(CHANGES).filter(move |row| row.0 == name)
}

pub(super) fn changes(name: &str) -> bool {
    CHANGES.iter().any(|row| row.0 == name)
}

pub(super) fn gives_nothing(name: &str) -> bool {
    named(name).any(|row| row.4 == Nothing)
}

pub(super) fn gives_new_list(name: &str) -> bool {
    matches!(name, "ALLINDEXES" | "ALLITEMS" | "MAKEARRAY" | "SUBWORDS")
}

pub(super) fn is_entry(name: &str) -> bool {
    !named(name).any(|row| row.1.contains(DIRECTORY)) && !OTHER_METHODS.split(' ').any(|method| method == name)
}

pub(super) fn method(message: &Message<'_>) -> Option<&'static Row> {
    named(&message.name).find(|row| row.takes(&message.arguments))
}

pub(super) fn split(message: &Message<'_>) -> Option<&'static Row> {
    SPLITS.iter().find(|row| row.0 == message.name && row.takes(&message.arguments))
}

pub(super) fn is_method(name: &str) -> bool {
    named(name).next().is_some() || SPLITS.iter().any(|row| row.0 == name)
}

impl Row {
    fn takes(&self, arguments: &[Option<Value>]) -> bool {
        let mut given = arguments.iter().map(Option::is_some);
        let has_enough = self.3.iter().all(|operand| match operand {
            Word | Item | Other => given.next() == Some(true),
            Optional => given.next().is_some() || given.len() == 0,
            Cell => given.len() > 0 && given.all(|is_given| is_given),
            Label | Nodes | Fixed(_) => true,
        });
        has_enough && given.len() == 0
    }

    /// The call of this row's helper. `receiver` is held as the helper needs it.
    pub fn apply<'t>(&self, cx: &mut Cx<'t>, receiver: Value, message: &Message<'t>, is_precise: bool) -> Value {
        let Self(_, _, mut helper, operands, _) = *self;
        let place = self.result(cx, &receiver, message);
        let mut arguments = message.arguments.iter().cloned();
        let mut values = vec![receiver.clone()];
        for operand in operands {
            values.push(match (operand, matches!(operand, Word | Optional | Item | Other).then(|| arguments.next())) {
                (Item, Some(Some(Some(item)))) => {
                    let items = cx.flow.item(receiver.place);
                    cx.bound_for(item, items)
                }
                (Other, Some(Some(Some(other)))) => {
                    items::share(cx, other.place, receiver.place);
                    cx.as_id(other)
                }
                (_, Some(Some(Some(word)))) => text::only_string(cx, word),
                (Cell, _) => {
                    let index = items::Index::new(cx, &receiver, arguments.by_ref().flatten().collect(), message.site);
                    helper =
                        FOR_CELLS.iter().find(|pair| index.is_cell && pair.0 == helper).map_or(helper, |pair| pair.1);
                    index.key
                }
                (Label, _) => Value::new(&message.label, Form::Constant),
                (Nodes, _) => Value::new(items::are_nodes(cx, place), Form::Digits),
                (Fixed(code), _) => Value::new(*code, Form::Constant),
                _ => Value::new("", Form::Constant),
            });
        }
        let shortcut = SHORTCUTS.iter().find(|(name, kinds, _)| *name == helper && kinds.contains(cx.kinds(&receiver)));
        let count = if operands.first() == Some(&Cell) { 2 } else { 1 };
        let is_at_hand = match values[..count].iter().all(Value::is_tail) {
            true => cx.is_undisturbed(message.span.clone()),
            false => cx.prefers_inline() && cx.can_hoist(message.span.clone()),
        };
        let code = match shortcut.filter(|_| is_precise && is_at_hand && operands.first() != Some(&Word)) {
            Some((_, _, template)) if !cx.kinds(&receiver).is_empty() => {
                let tails: Vec<_> = values.drain(..count).map(|value| cx.as_tail(value).code).collect();
                cx.code(template, &[&tails[0], &tails[count - 1]])
            }
            _ => {
                let given = values.iter().rposition(|value| !value.code.is_empty()).map_or(0, |last| last + 1);
                cx.helper(helper, &values[..given].iter().map(|value| &value.code).collect::<Vec<_>>())
            }
        };
        cx.fetched(code, Form::Term, place)
    }

    /// The place of what the message gives.
    fn result<'t>(&self, cx: &mut Cx<'t>, receiver: &Value, message: &Message<'t>) -> Place {
        let kinds = cx.kinds(receiver);
        if kinds.contains(Kinds::GRID) && matches!(self.4, Index | Indexes) {
            items::refuse_cells(cx, message.site);
        }
        match self.4 {
            Nothing | Text => Place::TEXT,
            Number => Place::WHOLE,
            Gives::Item => items::place_of_read(cx, receiver.place, message.site),
            Index => cx.made_at(message.site, Kinds::TEXT | Kinds::IRREGULAR | Kinds::NIL),
            Receiver => receiver.place,
            Same => {
                let copy = cx.made_at(message.site, Kinds::empty());
                cx.flow.connect(receiver.place, copy);
                copy
            }
            Values | Indexes | Keys => {
                let array = cx.made_at(message.site, ARRAY);
                if self.4 == Values || (self.4 == Keys && kinds.contains(ARRAY)) {
                    items::share(cx, receiver.place, array);
                }
                if self.4 == Indexes || (self.4 == Keys && kinds.intersects(MAP | Kinds::TEXT)) {
                    let items = cx.flow.item(array);
                    cx.flow.connect(Place::TEXT, items);
                }
                array
            }
        }
    }
}
