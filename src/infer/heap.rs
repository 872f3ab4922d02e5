//! What is stored in the objects of each allocation site, and what the helpers do to that.
//!
//! A helper that is not described here may move anything between the collections that it is given.

use super::facts::Key;
use super::flow::Node;
use super::initialised::unset_fields;
use super::solver::{Caller, Content, Context, Edge, Filter, Maker, STORED, Slot, Solver, TEXT};
use super::values::{Traits, Value};
use crate::ir::{ClassId, FieldId, Kind, Side};
use crate::runtime::{Gives, Helper, Uses};

impl Solver<'_> {
    /// The node of a constant that may be an index.
    pub fn constant(&mut self, text: String) -> Node {
        self.constants.get(&text).copied().unwrap_or_else(|| {
            let node = self.fresh();
            self.add(node, Value::TEXT);
            self.constant_nodes.insert(node, text.parse::<u32>().is_ok_and(|number| number.to_string() == text));
            *self.constants.entry(text).or_insert(node)
        })
    }

    /// Whether a node is known from the start to hold only a string.
    pub fn is_text(&self, node: Node) -> bool {
        node == TEXT || self.constant_nodes.contains_key(&node)
    }

    pub fn allocate(&mut self, class: ClassId, maker: &Maker) -> Value {
        let (program, kind) = (self.program, Kind::Instance(class));
        if !self.has_sites {
            return self.value(kind, 0, 0);
        }
        let value = if program.classes[class].is_builtin {
            let origin = self.origin(maker.caller);
            let value = self.value(kind, maker.caller.expression, origin);
            self.first_keys.extend(maker.first_keys.iter().map(|&key| (value, key)));
            value
        } else {
            self.value(kind, 0, 0)
        };
        if self.initialised.insert((value, maker.runs_init)) {
            let scopes = program.classes[class].order.iter();
            let mut fields: Vec<_> =
                scopes.flat_map(|&scope| &program.classes[scope].fields[Side::Instance as usize]).copied().collect();
            if maker.runs_init && !fields.is_empty() {
                fields = unset_fields(program, self.facts.methods, class, &fields);
            }
            for field in fields {
                let node = self.field(value, field);
                self.add(node, Value::UNSET);
            }
        }
        value
    }

    /// Each instance of a built-in class has fields of its own. The user's classes have one node for each field.
    pub fn field(&mut self, owner: Value, field: FieldId) -> Node {
        if self.instance_fields.get(&field) == Some(&true) {
            self.slot(Slot::Field(owner, field), |solver, node| solver.keys.push((Key::Field(field), node)))
        } else {
            self.keyed(Key::Field(field), Context::Shared)
        }
    }

    pub fn content(&mut self, collection: Value, content: Content) -> Node {
        self.slot(Slot::Content(collection, content), |solver, node| match content {
            Content::Items | Content::Indexes => solver.copy(node, STORED),
            Content::Entry(_) | Content::Loose => {
                let [items, loose] = [Content::Items, Content::Loose].map(|other| solver.content(collection, other));
                solver.copy(loose, node);
                solver.copy(node, items);
            }
            Content::Removed | Content::Gap => {}
        })
    }

    /// Follows an edge that acts on an object.
    pub fn touch(&mut self, object: Value, edge: Edge, other: Node) {
        match (edge, self.kind(object)) {
            (Edge::Load(field), _) => {
                let field = self.field(object, field);
                self.flow.connect(field, other, Edge::Filter(Filter::Everything));
            }
            (Edge::Store(field), _) => {
                let field = self.field(object, field);
                self.copy(other, field);
            }
            (_, Kind::Text | Kind::Nil | Kind::Nothing | Kind::Class(_)) => {}
            (Edge::Read(content), _) => {
                let content = self.content(object, content);
                self.copy(content, other);
            }
            (Edge::Write(content), _) => {
                let content = self.content(object, content);
                self.copy(other, content);
            }
            (Edge::Lacks(key), _) if self.first_keys.contains(&(object, key)) => {
                self.touch(object, Edge::Read(Content::Removed), other);
            }
            (Edge::Lacks(_), _) => self.add(other, Value::NIL),
            (Edge::Subscript, _) => self.mark(other, Traits::DIMENSIONS),
            (Edge::Mark(traits), _) => {
                self.objects[object.index()].traits |= traits;
                for (cause, content) in [(Traits::SHRINKS, Content::Removed), (Traits::GAPS, Content::Gap)] {
                    if traits.contains(cause) {
                        let missing = self.content(object, content);
                        self.add(missing, Value::NIL);
                    }
                }
            }
            _ => {}
        }
    }

    pub fn mark(&mut self, collections: Node, traits: Traits) {
        self.flow.connect(collections, TEXT, Edge::Mark(traits));
    }

    /// Notes that `to` gets any item of the collections.
    pub fn read_any(&mut self, collections: Node, to: Node) {
        if self.has_sites {
            self.flow.connect(collections, to, Edge::Read(Content::Items));
            self.mark(collections, Traits::COMPUTED);
        } else {
            self.copy(STORED, to);
        }
    }

    /// Notes that the collections get `item` under any index.
    pub fn write_any(&mut self, collections: Node, item: Node) {
        if self.has_sites {
            self.flow.connect(collections, item, Edge::Write(Content::Loose));
            self.mark(collections, Traits::COMPUTED);
        } else {
            self.copy(item, STORED);
        }
    }

    /// `key` is the index, if that is a constant.
    fn read(&mut self, collections: Node, key: Option<Node>, to: Node) {
        let Some(key) = key else {
            self.add(to, Value::NIL);
            return self.read_any(collections, to);
        };
        self.flow.connect(collections, to, Edge::Read(Content::Entry(key)));
        self.flow.connect(collections, to, Edge::Lacks(key));
    }

    fn write(&mut self, collections: Node, key: Option<Node>, item: Node) {
        match key {
            Some(key) => self.flow.connect(collections, item, Edge::Write(Content::Entry(key))),
            None => self.write_any(collections, item),
        }
    }

    fn items(&mut self, collections: Node) -> Node {
        let items = self.fresh();
        self.read_any(collections, items);
        items
    }

    /// Notes that the Arrays' items change places.
    fn shuffle(&mut self, arrays: Node, traits: Traits) {
        let items = self.items(arrays);
        self.write_any(arrays, items);
        self.mark(arrays, traits | Traits::REWRITTEN);
    }

    /// The constant that these indexes are, if the Arrays have no other way to write it.
    fn position(&mut self, arrays: Node, indexes: &[Option<Node>]) -> Option<Node> {
        let &[Some(index)] = indexes else {
            self.mark(arrays, Traits::DIMENSIONS);
            return None;
        };
        if !self.is_text(index) {
            self.flow.connect(index, arrays, Edge::Subscript);
        }
        Some(index).filter(|index| self.constant_nodes.get(index) == Some(&true))
    }

    fn key(&self, index: Node) -> Option<Node> {
        Some(index).filter(|index| self.constant_nodes.contains_key(index))
    }

    /// A node with a new object of the built-in class that has this key.
    pub fn make(&mut self, key: &'static str, caller: Caller) -> Node {
        self.make_with(key, Maker { caller, runs_init: false, first_keys: Vec::new() })
    }

    fn make_with(&mut self, key: &'static str, maker: Maker) -> Node {
        let Some(class) = self.class_keyed(key) else { return self.fresh() };
        let value = self.allocate(class, &maker);
        self.single(value)
    }

    /// A node with a new instance of each of the classes.
    fn instances(&mut self, classes: Node, maker: Maker) -> Node {
        let (made, position) = (self.fresh(), self.makers.len() as u32);
        self.makers.push(maker);
        self.flow.connect(classes, made, Edge::Instances(position));
        made
    }

    /// An Array of these items, or an instance of each of `classes`.
    pub fn array_of(&mut self, classes: Option<Node>, items: &[Option<Node>], caller: Caller) -> Node {
        let positions: Vec<_> = (1..=items.len()).map(|position| self.constant(position.to_string())).collect();
        // The same expression may be met again with fewer items.
        let is_fixed = !self.varying.contains(&caller.expression) && items.iter().all(Option::is_some);
        let maker =
            Maker { caller, runs_init: false, first_keys: if is_fixed { positions.clone() } else { Vec::new() } };
        let made = match classes {
            Some(classes) => self.instances(classes, maker),
            None => self.make_with("ARRAY", maker),
        };
        // Strings alone are not worth telling apart by their positions.
        let are_strings = items.iter().flatten().all(|&item| self.is_text(item));
        for (item, position) in items.iter().zip(positions) {
            match item {
                Some(_) if self.has_sites && are_strings => self.flow.connect(made, TEXT, Edge::Write(Content::Loose)),
                Some(item) if self.has_sites => self.write(made, Some(position), *item),
                Some(item) => self.copy(*item, STORED),
                None => self.mark(made, Traits::GAPS),
            }
        }
        made
    }

    /// The node for the result of a call of `helper`.
    pub fn result_of(&mut self, helper: Helper) -> Node {
        let depends = |gives: &Gives| matches!(gives, Gives::First | Gives::Instance | Gives::Class | Gives::Parent);
        if self.has_sites || helper.gives.iter().any(depends) {
            self.fresh()
        } else {
            self.slot(Slot::Given(helper), |_, _| {})
        }
    }

    /// Notes what a call of `helper` does.
    pub fn help(&mut self, helper: Helper, arguments: &[Option<Node>], result: Node, caller: Caller) {
        if !self.has_sites || !self.described(helper, arguments, result, caller) {
            self.undescribed(helper, arguments, result, caller);
        }
        let first = arguments.first().copied().flatten().unwrap_or(TEXT);
        for gives in helper.gives {
            match gives {
                Gives::Nothing => self.add(result, Value::NOTHING),
                Gives::First => self.copy(first, result),
                Gives::Class => self.flow.connect(first, result, Edge::Classes),
                Gives::Parent => self.flow.connect(first, result, Edge::Parents),
                Gives::Text | Gives::Nil | Gives::Item | Gives::Instance | Gives::Made(_) => {}
            }
        }
    }

    /// Says whether it knows what the helper stores, reads and makes.
    fn described(&mut self, helper: Helper, arguments: &[Option<Node>], result: Node, caller: Caller) -> bool {
        use Helper as H;
        let plain = Maker { caller, runs_init: false, first_keys: Vec::new() };
        let given = match (helper, arguments) {
            (H::Array | H::ArrayOf, items) => self.array_of(None, items, caller),
            (H::ArrayWith, &[Some(classes), ref items @ ..]) if !items.is_empty() => {
                self.array_of(Some(classes), items, caller)
            }
            (H::ArrayNew, &[Some(classes), ref sizes @ ..]) => {
                let made = self.instances(classes, plain);
                if !sizes.is_empty() {
                    self.position(made, sizes);
                    self.mark(made, Traits::GAPS);
                }
                made
            }
            (H::MapNew, &[Some(classes), ref sizes @ ..]) => {
                let keys = self.keys_of_maps.get(&caller.expression).cloned().unwrap_or_default();
                let first_keys = keys.into_iter().map(|key| self.constant(key)).collect();
                let made = self.instances(classes, Maker { first_keys, ..plain });
                if !sizes.is_empty() {
                    self.mark(made, Traits::COMPUTED);
                }
                made
            }
            (H::ArrayItems | H::MapIndexes | H::MapValues | H::StemIndexes | H::TextSplit, &[Some(source), ..]) => {
                let (made, items) = (self.make("ARRAY", caller), self.fresh());
                match helper {
                    H::ArrayItems | H::MapValues => self.read_any(source, items),
                    H::MapIndexes => self.flow.connect(source, items, Edge::Read(Content::Indexes)),
                    _ => self.add(items, Value::TEXT),
                }
                self.mark(source, Traits::LISTED);
                self.write_any(made, items);
                made
            }
            (H::StemNew, _) => self.make("STEM", caller),
            (H::StemAssigned, &[_, Some(default)]) if let Some(class) = self.class_keyed("STEM") => {
                let made = self.make("STEM", caller);
                self.flow.connect(default, result, Edge::Filter(Filter::IsA(class, true)));
                self.write_any(made, default);
                made
            }
            (_, &[Some(collection), ref rest @ ..]) => return self.operation(helper, collection, rest, result),
            _ => return false,
        };
        self.copy(given, result);
        true
    }

    /// The same, for a helper that acts on the collections that are its first argument.
    fn operation(&mut self, helper: Helper, collection: Node, rest: &[Option<Node>], result: Node) -> bool {
        use Helper as H;
        let mut traits = Traits::empty();
        match (helper, rest) {
            (H::ArrayAt, indexes) => {
                let position = self.position(collection, indexes);
                self.read(collection, position, result);
            }
            (H::ArrayPut, &[Some(item), ref indexes @ ..]) => {
                let position = self.position(collection, indexes);
                self.write(collection, position, item);
                traits = Traits::GAPS | Traits::REWRITTEN;
            }
            (H::ArrayAppend, &[Some(item)]) => self.write_any(collection, item),
            (H::ArrayFill | H::ArraySet, &[Some(item), ..]) => {
                self.write_any(collection, item);
                traits = Traits::REWRITTEN;
            }
            (H::ArrayMore, [_, items @ ..]) if items.iter().all(Option::is_some) => {
                items.iter().flatten().for_each(|&item| self.write_any(collection, item));
            }
            (H::ArrayCell, _) => self.read_any(collection, result),
            (H::ArrayTake, _) => {
                self.read(collection, None, result);
                traits = Traits::GAPS | Traits::SHRINKS | Traits::REWRITTEN;
            }
            (H::ArrayDelete, _) => {
                self.read(collection, None, result);
                self.shuffle(collection, Traits::SHRINKS);
            }
            (H::ArraySortStrings, _) => {
                let items = self.items(collection);
                self.copy(items, result);
                self.add(result, Value::TEXT);
                self.shuffle(collection, Traits::empty());
            }
            (H::ArrayEmpty, _) => traits = Traits::GAPS | Traits::SHRINKS | Traits::REWRITTEN,
            (H::MapItem | H::DirectoryAt, &[Some(index)]) => self.read(collection, self.key(index), result),
            (H::MapEnter, &[Some(index), Some(item)]) | (H::MapPut | H::DirectoryPut, &[Some(item), Some(index)]) => {
                self.write(collection, self.key(index), item);
                let index = if helper.takes_name { TEXT } else { index };
                self.flow.connect(collection, index, Edge::Write(Content::Indexes));
            }
            (H::MapTake | H::StemTake, _) => {
                self.read(collection, None, result);
                traits = Traits::LISTED | Traits::SHRINKS;
            }
            (H::MapEmpty, _) => traits = Traits::LISTED | Traits::SHRINKS,
            (H::StemAt, _) => self.read_any(collection, result),
            (H::StemPut | H::StemSwap, &[Some(item), ..]) => {
                self.write_any(collection, item);
                if helper == H::StemSwap {
                    self.read_any(collection, result);
                }
            }
            (H::Duplicate, _) => traits = Traits::LISTED,
            (H::ArrayCount | H::ArrayHas | H::ArrayPlace | H::ArraySeek | H::ArrayLike | H::ArrayIndex, _) => {}
            (H::IsObject | H::Identical, _) => {}
            (H::IsA | H::ClassOf | H::DefaultName | H::Identity | H::ObjectHash, _) => traits = Traits::CLASSIFIED,
            (
                H::ArraySize | H::ArraySizes | H::ArrayIsGrid | H::HasTitle | H::TitleOf | H::Entitle | H::HandOver,
                _,
            ) => {}
            _ => return false,
        }
        // A Stem's compound that has no value gives its name.
        let is_stem = matches!(helper, H::StemAt | H::StemSwap | H::StemTake);
        if helper.gives.contains(&Gives::Text) && (is_stem || !helper.gives.contains(&Gives::Item)) {
            self.add(result, Value::TEXT);
        }
        if !traits.is_empty() {
            self.mark(collection, traits);
        }
        true
    }

    fn undescribed(&mut self, helper: Helper, arguments: &[Option<Node>], result: Node, caller: Caller) {
        let first = arguments.first().copied().flatten().unwrap_or(TEXT);
        let mut changed: Vec<_> = arguments.iter().flatten().copied().filter(|&argument| argument != TEXT).collect();
        let given = changed.clone();
        if !helper.changes && !helper.keeps {
            changed.clear();
        }
        for &gives in helper.gives {
            let made = match gives {
                Gives::Text => TEXT,
                Gives::Nil => self.single(Value::NIL),
                Gives::Item => STORED,
                Gives::Made(key) => self.make(key, caller),
                Gives::Instance => {
                    let runs_init = self.constructors.contains(&caller.expression);
                    self.instances(first, Maker { caller, runs_init, first_keys: Vec::new() })
                }
                Gives::Nothing | Gives::First | Gives::Class | Gives::Parent => continue,
            };
            self.copy(made, result);
            if matches!(gives, Gives::Made(_) | Gives::Instance) && helper != Helper::Instance {
                changed.push(made);
            }
        }
        let moved = if self.has_sites && !changed.is_empty() { self.fresh() } else { STORED };
        if helper.keeps {
            // A helper that makes a collection of its arguments has no receiver.
            let skipped = usize::from(!matches!(helper, Helper::ArrayOf | Helper::Vector | Helper::Signal));
            arguments.iter().skip(skipped).flatten().for_each(|&item| self.copy(item, moved));
            self.copy(moved, STORED);
        }
        if !self.has_sites {
            return;
        }
        for collection in given {
            self.mark(collection, Traits::COMPUTED);
            if helper.relies_on(Uses::Keys) {
                self.mark(collection, Traits::LISTED);
            }
            if moved != STORED {
                self.read_any(collection, moved);
                self.flow.connect(collection, moved, Edge::Read(Content::Indexes));
            }
        }
        for collection in changed {
            self.add(moved, Value::TEXT);
            self.write_any(collection, moved);
            self.flow.connect(collection, moved, Edge::Write(Content::Indexes));
            self.mark(collection, Traits::all());
        }
    }
}
