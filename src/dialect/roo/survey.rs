//! Follows values through a file's assignments, elements, arguments and results, and so decides which indexes go to an
//! instance.

use rustc_hash::FxHashMap;

use super::values::{Kinds, Routines, Values};
use crate::dialect::settings::Settings;
use crate::infer::{Flow, Node as Place};
use crate::ir::Name;
use crate::large_vec::LargeVec;
use crate::outline::{Outline, Scopes, base_name};
use crate::problem::{Code, Problem};
use crate::runtime::builtins;
use crate::syntax::{Node, Tag, Tree};

/// The first places, which hold these kinds and are given nothing.
const CONSTANTS: [Kinds; 4] = [Kinds::STRING, Kinds::STRING.union(Kinds::TEXT), ANYTHING, ANYTHING.union(Kinds::TEXT)];
const ANYTHING: Kinds = Kinds::STRING.union(Kinds::OUTSIDE).union(Kinds::OOREXX_OBJECT);
const STRING: Place = Place(0);
const TEXT: Place = Place(1);
const OUTSIDE: Place = Place(2);
const INPUT: Place = Place(3);

#[derive(PartialEq, Eq, Hash)]
enum Key {
    /// By home pool, the number of its base name, and its number of tails.
    Variable(u32, u32, u16),
    /// Whether a stem has elements, by home pool and name.
    Elements(u32, u32),
    /// By activation and position. 0 has those of every position.
    Argument(u32, u32),
    Result(u32),
    /// The pieces that a template cuts from a place.
    Pieces(Place),
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
enum Edge {
    #[default]
    Copy,
    /// To a lone target of `PARSE ARG`, which takes an instance in roo! and no object in ooRexx.
    Parse,
    /// To the items of an instance.
    Store,
    /// From the place that says a stem has elements, to a copy of its variable.
    Leave,
    /// To an element, which in ooRexx would be an item.
    Index,
    /// To a piece of the string, or to a longer string.
    Cut,
}

impl Edge {
    fn carry(self, kinds: Kinds) -> Kinds {
        match self {
            Self::Copy => kinds,
            Self::Parse => kinds - Kinds::OOREXX_OBJECT,
            Self::Store if kinds.contains(Kinds::STRING) => (kinds - Kinds::STRING) | Kinds::STRING_ITEM,
            Self::Store => kinds,
            Self::Leave if kinds.is_empty() => kinds,
            Self::Leave => Kinds::COPY_WITHOUT_ELEMENTS,
            Self::Index => kinds & Kinds::OOREXX_OBJECT,
            Self::Cut if kinds.intersects(Kinds::TEXT | Kinds::OUTSIDE | Kinds::UNASSIGNED) => Kinds::TEXT,
            Self::Cut => Kinds::empty(),
        }
    }
}

pub(crate) fn uses_objects(tree: &Tree<'_>, settings: &Settings) -> bool {
    !settings.instances.is_empty()
        || tree.tagged([Tag::Message, Tag::Construction, Tag::OwnCall, Tag::Braces]).next().is_some()
        || tree.tagged([Tag::Term]).any(|term| term.head().is("self"))
}

/// `tree` must have all its clauses parsed.
pub(crate) fn survey(tree: &Tree<'_>, settings: &Settings) -> (Values, Routines) {
    let outline = Outline::new(tree);
    let (scopes, has_methods) = (Scopes::new(tree, &outline), tree.clauses().any(opens_method));
    let (kinds, messages, doubts, names, uses) = Default::default();
    let places = tree.nodes().map(|_| STRING).collect();
    let mut flow = Flow::default();
    for kinds in CONSTANTS {
        flow.node(kinds);
    }
    let values = Values { uses_objects: uses_objects(tree, settings), places, kinds, messages, doubts };
    let routines = Routines { outline, scopes };
    let mut survey =
        Survey { settings, has_methods, values, routines, flow, names, uses, section: 0, has_grown: false };
    let mut order: Vec<_> = (0..tree.clauses().len() as u32).collect();
    // What an index gives depends on what it goes to, so a file with instances is read until nothing is new.
    loop {
        survey.values.messages.clear();
        survey.values.doubts.clear();
        for (number, clause) in order.iter().filter_map(|&at| Some((at as usize, tree.clause(at as usize)?))) {
            survey.section = survey.routines.outline.positions[number].section as usize;
            survey.clause(clause);
            survey.has_grown |= survey.flow.solve(|&kinds, _, edge| edge.carry(kinds) - Kinds::TEXT);
        }
        if !std::mem::take(&mut survey.has_grown) || !survey.values.uses_objects {
            return survey.finish();
        }
        order.reverse();
    }
}

/// Whether `clause` opens a method, as `name : method` or `::method name` does.
fn opens_method(clause: Node<'_>) -> bool {
    match clause.tag() {
        Tag::Directive => matches!(clause.name().as_str(), "METHOD" | "ATTRIBUTE"),
        Tag::Command => clause.head().head().is("method"),
        _ => false,
    }
}

fn is_arithmetic(part: Node<'_>) -> bool {
    part.tag() == Tag::Operator && part.text().starts_with(['+', '-', '*', '/', '%'])
}

/// `lines.0`, which is a number whatever the other compounds hold.
fn is_count(term: Node<'_>) -> bool {
    term.text().ends_with(".0")
}

#[derive(Clone, Copy, Default)]
struct Use {
    /// What a command may put in a simple variable or a stem that the file never assigns.
    from_commands: Kinds,
    is_assigned: bool,
    gets_text: bool,
    /// It is an operand of arithmetic, and so holds no text.
    is_number: bool,
}

struct Survey<'s> {
    settings: &'s Settings,
    has_methods: bool,
    values: Values,
    routines: Routines,
    flow: Flow<Key, Kinds, Edge>,
    names: FxHashMap<Name, u32>,
    /// By place.
    uses: LargeVec<Use>,
    section: usize,
    has_grown: bool,
}

impl Survey<'_> {
    /// Carries text last, since only the whole file tells what is a number.
    fn finish(mut self) -> (Values, Routines) {
        self.uses.resize(self.flow.nodes().count(), Use::default());
        for (place, used) in self.flow.nodes().zip(self.uses.iter()) {
            let mut kinds = if used.is_assigned { Kinds::empty() } else { used.from_commands };
            if used.gets_text && !used.is_number {
                kinds |= Kinds::TEXT;
            }
            self.flow.add(place, &kinds);
        }
        self.flow.restart();
        let not_in_numbers = Kinds::TEXT | Kinds::UNASSIGNED;
        self.flow.solve(|&kinds, to, edge| {
            if self.uses[to.index()].is_number { edge.carry(kinds) - not_in_numbers } else { edge.carry(kinds) }
        });
        (Values { kinds: self.flow.nodes().map(|place| self.flow[place]).collect(), ..self.values }, self.routines)
    }

    fn use_of(&mut self, place: Place) -> &mut Use {
        let count = self.uses.len().max(place.index() + 1);
        self.uses.resize(count, Use::default());
        &mut self.uses[place.index()]
    }

    fn add(&mut self, place: Place, kinds: Kinds) {
        self.has_grown |= place > INPUT && self.flow.add(place, &kinds);
    }

    fn connect(&mut self, from: Place, to: Place, edge: Edge) {
        if to <= INPUT {
            return;
        }
        if from <= INPUT {
            let kinds = edge.carry(self.flow[from]);
            self.use_of(to).gets_text |= kinds.contains(Kinds::TEXT);
            return self.add(to, kinds - Kinds::TEXT);
        }
        self.flow.connect(from, to, edge);
        if !matches!(edge, Edge::Cut | Edge::Index) && self.flow[from].contains(Kinds::INSTANCE) {
            self.has_grown |= self.flow.family(from) != self.flow.family(to);
            self.flow.unite(from, to);
        }
    }

    fn items(&mut self, container: Place) -> Place {
        if container <= INPUT {
            return container;
        }
        let items = self.flow.items(container);
        self.add(items, self.flow[container] & (Kinds::OUTSIDE | Kinds::OOREXX_OBJECT));
        items
    }

    /// The place of what `node` makes, which is the same each time that it is read.
    fn site(&mut self, node: Node<'_>) -> Place {
        let place = &mut self.values.places[node.id as usize];
        if *place == STRING {
            *place = self.flow.node(Kinds::empty());
        }
        *place
    }

    /// The string that `site` cuts from, or joins of, these.
    fn cut(&mut self, site: Node<'_>, sources: &[Place]) -> Place {
        if sources.iter().all(|&source| source == STRING) {
            return STRING;
        }
        let piece = self.site(site);
        self.add(piece, Kinds::STRING);
        sources.iter().for_each(|&source| self.connect(source, piece, Edge::Cut));
        piece
    }

    fn clause(&mut self, clause: Node<'_>) {
        match clause.tag() {
            Tag::Assignment => {
                let value = clause.children().skip(1).fold(STRING, |_, part| self.value(part));
                match clause.child(Tag::Assign).and_then(|assign| assign.child(Tag::Operator)) {
                    None => {
                        self.assign(clause.head(), value, Edge::Copy);
                        if let Some(copied) = clause.child(Tag::Expression).filter(|_| clause.head().is_variable()) {
                            self.leave_elements(copied, self.values.places[clause.head().id as usize], Edge::Leave);
                        }
                    }
                    Some(operator) => {
                        let value = if is_arithmetic(operator) { STRING } else { self.cut(clause, &[value]) };
                        self.assign(clause.head(), value, Edge::Copy);
                    }
                }
            }
            Tag::ParseClause | Tag::UseClause => self.template(clause),
            Tag::CallClause if !matches!(clause.name().as_str(), "ON" | "OFF") => {
                let (value, result) = (self.call(clause, clause), self.variable("RESULT", 0));
                self.use_of(result).is_assigned = true;
                self.connect(value, result, Edge::Copy);
            }
            Tag::Instruction if clause.starts_with("return") => {
                let result = self.flow.named(Key::Result(self.routines.scopes.activation(self.section) as u32));
                for value in clause.children_tagged(Tag::Expression) {
                    self.leave_elements(value, result, Edge::Leave);
                    let value = self.value(value);
                    self.connect(value, result, Edge::Copy);
                }
            }
            _ => _ = self.value(clause),
        }
    }

    /// A target that stands alone in a template of `PARSE ARG` or `USE ARG` takes the argument as it is.
    fn template(&mut self, clause: Node<'_>) {
        let is_use = clause.tag() == Tag::UseClause;
        let keeps = is_use || (clause.starts_with("parse") && clause.children().nth(1).is_some_and(|it| it.is("arg")));
        let is_source = |part: &Node<'_>| matches!(part.tag(), Tag::ParseValue | Tag::ParseVar);
        let named = clause.children().find(is_source).and_then(|source| source.children().nth(1));
        let string = named.map_or(INPUT, |string| self.value(string));
        let parts: Vec<_> = clause.children().filter(|part| part.tag() != Tag::Keyword && !is_source(part)).collect();
        for (template, position) in parts.split(|part| part.tag() == Tag::Comma).zip(1..) {
            let source = if clause.has_keyword("arg") { self.argument(self.section, position) } else { string };
            for &part in template {
                if part.tag() == Tag::Parameter {
                    self.assign(part.head(), source, Edge::Copy);
                    part.children().skip(1).for_each(|default| _ = self.value(default));
                } else if !part.is_variable() && part.tag() != Tag::Term {
                    self.value(part);
                } else if keeps && template.len() == 1 {
                    self.assign(part, source, Edge::Parse);
                    let given = self.site(clause);
                    self.flow.connect(source, given, Edge::Parse);
                } else {
                    let piece = if source == STRING { STRING } else { self.flow.named(Key::Pieces(source)) };
                    self.add(piece, Kinds::STRING);
                    self.connect(source, piece, Edge::Cut);
                    self.assign(part, piece, Edge::Copy);
                }
            }
        }
    }

    fn assign(&mut self, target: Node<'_>, value: Place, edge: Edge) {
        let (home, symbol) = (self.value(target), target.head());
        match target.children().last() {
            Some(last) if last.tag() != Tag::Index => return,
            Some(index) if self.values.goes_to_instance(index) => return self.connect(value, home, Edge::Store),
            _ => self.connect(value, home, edge),
        }
        if target.tag() == Tag::Term || symbol.text().contains('.') {
            let (stem, elements) = self.stem(symbol.text());
            self.use_of(stem).is_assigned |= !is_count(target);
            self.add(elements, Kinds::LEFT_ELEMENTS);
        } else {
            self.use_of(home).is_assigned = true;
        }
    }

    /// Notes that `to` gets the value of `expression` and, if that is a variable, none of its elements.
    fn leave_elements(&mut self, expression: Node<'_>, to: Place, edge: Edge) {
        let symbol = expression.sole();
        if symbol.is_variable() && (symbol.is_bare_stem() || !symbol.text().contains('.')) {
            let (_, elements) = self.stem(symbol.text());
            self.connect(elements, to, edge);
        }
    }

    fn store_all(&mut self, list: Option<Node<'_>>, container: Place) {
        let items = self.items(container);
        for value in list.into_iter().flat_map(|list| list.children_tagged(Tag::Expression)) {
            let value = self.value(value);
            self.connect(value, items, Edge::Store);
        }
    }

    /// The stem that has the elements of `symbol`, and the place that says whether there are any.
    fn stem(&mut self, symbol: &str) -> (Place, Place) {
        let name = base_name(&[symbol, "."].concat());
        let (home, number) = self.find(&name);
        (self.variable(&name, 0), self.flow.named(Key::Elements(home, number)))
    }

    /// The home pool and the number of a base name.
    fn find(&mut self, name: &str) -> (u32, u32) {
        let next = self.names.len() as u32;
        (self.routines.scopes.home(self.section, name) as u32, *self.names.entry(name.into()).or_insert(next))
    }

    /// The variable `symbol`, with `keys` more tails.
    fn variable(&mut self, symbol: &str, keys: usize) -> Place {
        let tails = symbol.trim_end_matches('.').matches('.').count() + keys;
        let mut name = Name::from(symbol.split('.').next().unwrap_or(symbol)).to_ascii_uppercase();
        if keys > 0 || symbol.contains('.') {
            name.push('.');
        }
        let (home, number) = self.find(&name);
        let whole = self.flow.named(Key::Variable(home, number, 0));
        // A stem that the file never fills has the lines of `EXECIO` or `OUTTRAP`.
        self.use_of(whole).from_commands = if name.ends_with('.') { Kinds::TEXT } else { Kinds::UNASSIGNED };
        if tails == 0 {
            return whole;
        }
        let place = self.flow.named(Key::Variable(home, number, tails.try_into().unwrap_or(u16::MAX)));
        self.connect(whole, place, Edge::Copy);
        place
    }

    fn argument(&mut self, section: usize, position: usize) -> Place {
        let activation = self.routines.scopes.activation(section);
        let outside = if activation == 0 { INPUT } else { OUTSIDE };
        if !self.routines.scopes.is_called(activation) {
            return outside;
        }
        let [place, any] =
            [position, 0].map(|position| self.flow.named(Key::Argument(activation as u32, position as u32)));
        if self.routines.scopes.is_entry(activation) {
            self.connect(outside, place, Edge::Copy);
        }
        self.connect(place, any, Edge::Copy);
        place
    }

    fn value(&mut self, node: Node<'_>) -> Place {
        let (is_whole_value, node) = (node.tag() == Tag::Expression, node.sole());
        let place = match node.tag() {
            Tag::Symbol if is_whole_value && node.is_bare_stem() => {
                let (stem, value) = (self.variable(node.text(), 0), self.site(node));
                self.add(value, Kinds::OOREXX_OBJECT);
                self.connect(stem, value, Edge::Copy);
                value
            }
            Tag::Symbol if node.is_variable() => self.variable(node.text(), 0),
            Tag::Symbol if node.is_environment_symbol() => OUTSIDE,
            Tag::String if node.text().contains(|c: char| !c.is_ascii_digit() && !"'\". ".contains(c)) => TEXT,
            Tag::Expression => self.operation(node),
            Tag::Term => self.cascade(node),
            Tag::Call => self.call(node, node.child(Tag::Arguments).unwrap_or(node)),
            Tag::Group if node.children().count() == 1 => self.value(node.head()),
            Tag::Braces | Tag::Construction => {
                let class = if node.tag() == Tag::Braces { "VECTOR".into() } else { node.name() };
                let made = self.made(node, &class);
                self.store_all(node.child(Tag::Arguments).or(Some(node)), made);
                made
            }
            Tag::Over => {
                let walked = node.children().skip(1).fold(OUTSIDE, |_, part| self.value(part));
                let item = if self.flow[walked].contains(Kinds::INSTANCE) { self.items(walked) } else { OUTSIDE };
                self.assign(node.head(), item, Edge::Copy);
                if self.flow[walked].contains(Kinds::MAP) {
                    self.assign(node.head(), TEXT, Edge::Store);
                }
                STRING
            }
            tag => {
                for part in node.children() {
                    let value = self.value(part);
                    if matches!(tag, Tag::Control | Tag::Phrase | Tag::DoClause) && !is_count(part) {
                        self.use_of(value).is_number = true;
                    }
                }
                if tag == Tag::Control {
                    self.assign(node.head(), STRING, Edge::Copy);
                }
                if tag == Tag::OwnCall { OUTSIDE } else { STRING }
            }
        };
        self.values.places[node.id as usize] = place;
        place
    }

    fn operation(&mut self, expression: Node<'_>) -> Place {
        let parts: Vec<_> = expression.children().map(|part| (part, self.value(part))).collect();
        for pair in parts.windows(2).filter(|pair| pair.iter().any(|&(part, _)| is_arithmetic(part))) {
            pair.iter().for_each(|&(part, place)| self.use_of(place).is_number |= !is_count(part));
        }
        let only_joins = parts.iter().all(|(part, _)| part.tag() != Tag::Operator || part.operator() == "||");
        if !only_joins {
            return STRING;
        }
        self.cut(expression, &parts.iter().map(|&(_, place)| place).collect::<Vec<_>>())
    }

    fn made(&mut self, site: Node<'_>, class: &str) -> Place {
        let place = self.site(site);
        self.add(place, if class == "MAP" { Kinds::INSTANCE | Kinds::MAP } else { Kinds::INSTANCE });
        // Only a vector or a map is known to have no items but those that this file gives it.
        if !matches!(class, "VECTOR" | "MAP") {
            let items = self.items(place);
            self.add(items, Kinds::OUTSIDE);
        }
        place
    }

    fn call(&mut self, call: Node<'_>, list: Node<'_>) -> Place {
        let (callee, arguments) = (self.routines.outline.callee(self.section, call), list.items());
        let values: Vec<_> = arguments.iter().map(|given| given.map_or(STRING, |given| self.value(given))).collect();
        if let Some(callee) = callee {
            for ((argument, value), position) in arguments.iter().zip(values).zip(1..) {
                let Some(argument) = *argument else { continue };
                let parameter = self.argument(callee, position);
                self.connect(value, parameter, Edge::Copy);
                self.leave_elements(argument, parameter, Edge::Copy);
            }
            return self.flow.named(Key::Result(self.routines.scopes.activation(callee) as u32));
        }
        match (call.name().as_str(), &arguments[..]) {
            ("ARG", [Some(position)]) => {
                self.argument(self.section, position.literal().and_then(|digits| digits.parse().ok()).unwrap_or(0))
            }
            ("LINEIN" | "CHARIN" | "SOURCELINE" | "D2C" | "X2C" | "USERID", _) => TEXT,
            ("TRANSLATE" | "CHANGESTR" | "INSERT" | "OVERLAY", _) => self.cut(call, &values),
            ("WORD" | "SUBWORD" | "DELWORD" | "SUBSTR" | "DELSTR" | "LEFT" | "RIGHT" | "STRIP" | "SPACE", [_, ..])
            | ("UPPER" | "LOWER" | "REVERSE" | "COPIES" | "CENTER" | "CENTRE", [_, ..]) => self.cut(call, &values[..1]),
            (name, _) if builtins::is_builtin(name) && name != "VALUE" => STRING,
            _ => OUTSIDE,
        }
    }

    fn cascade(&mut self, term: Node<'_>) -> Place {
        let primary = term.head();
        let mut place = self.value(primary);
        // How many keys the compound has so far, until something is sent.
        let mut depth = primary.is_variable().then_some(0);
        for (position, suffix) in term.children().skip(1).enumerate() {
            if suffix.tag() != Tag::Index {
                (place, depth) = (self.message(place, primary, suffix), None);
                continue;
            }
            self.value(suffix);
            let is_string = self.flow[place] & (ANYTHING | Kinds::INSTANCE) == Kinds::STRING;
            match depth {
                Some(keys) if !self.is_instance(primary, keys, place) => {
                    let keys = keys + suffix.items().len().max(1);
                    let element = self.variable(primary.text(), keys);
                    self.connect(place, element, Edge::Index);
                    (place, depth) = (element, Some(keys));
                }
                None if !self.values.uses_objects => {}
                None if is_string && position == 0 && !primary.contains(Tag::Message) => {}
                _ => {
                    self.values.messages.insert(suffix.id);
                    (place, depth) = (self.items(place), None);
                }
            }
        }
        place
    }

    fn message(&mut self, receiver: Place, primary: Node<'_>, message: Node<'_>) -> Place {
        self.add(receiver, Kinds::INSTANCE);
        self.store_all(message.child(Tag::Arguments), receiver);
        match message.name().as_str() {
            _ if message.child(Tag::Cascade).is_some() => receiver,
            "GETAT" => self.items(receiver),
            "NEW" | "OF" if primary.is_environment_symbol() => self.made(message, ""),
            "SIZE" => STRING,
            _ => OUTSIDE,
        }
    }

    /// Whether the next index after `symbol` and this many `keys` goes to an instance.
    fn is_instance(&mut self, symbol: Node<'_>, keys: usize, place: Place) -> bool {
        if !self.values.uses_objects {
            return false;
        }
        let is_among = |names: &[String]| names.iter().any(|name| symbol.is(name));
        let (kinds, is_compound) = (self.flow[place], is_among(&self.settings.compounds));
        let is_receiver = self.has_methods && symbol.is("self") && !is_compound;
        if keys == 0 && (is_receiver || is_among(&self.settings.instances)) {
            self.add(place, Kinds::INSTANCE);
            let items = self.items(place);
            self.add(items, Kinds::OUTSIDE);
            return true;
        }
        let is_instance = kinds.contains(Kinds::INSTANCE);
        let (code, doubt) = match (is_instance, kinds.contains(Kinds::OUTSIDE)) {
            _ if is_compound && (keys == 0 || !is_instance) => return false,
            (true, false) if kinds.contains(Kinds::STRING) => {
                (Code::MixedEvidence, "holds an instance at some times and a string at others; taken for an instance")
            }
            (false, true) => {
                (Code::FromOutside, "comes from outside this file and may be an instance; taken for a compound")
            }
            _ => return is_instance,
        };
        let (name, part) = (symbol.text(), if keys == 0 { "" } else { "this element of " });
        let help = format!("settle it with `/* unbracket: instance={name} */` or `/* unbracket: compound={name} */`");
        self.values.doubts.push(Problem::new(code, symbol.span(), format!("{part}`{name}` {doubt}"), help));
        is_instance
    }
}
