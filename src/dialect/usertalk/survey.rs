//! Finds which variables can hold a table or record, because that decides whether `t.name` is an item or a compound.
//!
//! Until that is known, such a symbol is taken for both.

use rustc_hash::{FxHashMap, FxHashSet};

use super::names::{Verb, Vocabulary, constant_name, is_colon};
use crate::dialect::hosted::{argument_templates, sole_target};
use crate::dialect::rexx::Layout;
use crate::infer::{Graph, Holds, Node as FlowNode};
use crate::outline::base_name;
use crate::syntax::{Node, Tag, Tree};

#[derive(Clone, PartialEq, Eq, Hash)]
enum Home {
    /// By pool and base name.
    Variable(usize, String),
    /// By activation and position. Position 0 is the result.
    Argument(usize, usize),
    /// What the computed names of a pool read, and what they write.
    ReadByName(usize),
    WrittenByName(usize),
}

pub(super) struct Survey {
    graph: Graph,
    homes: FxHashMap<Home, FlowNode>,
    /// By the id of a node.
    values: FxHashMap<u32, FlowNode>,
    /// The [`family`] of each variable that is given a table or record in some routine.
    tables: FxHashSet<(String, usize)>,
    pub has_containers: bool,
}

/// The base name and the number of tail parts. Any two compounds of a family may be the same one.
fn family(symbol: &str) -> (String, usize) {
    (base_name(symbol), symbol.matches('.').count())
}

fn variable_home(layout: &Layout, section: usize, symbol: &str) -> Home {
    let name = base_name(symbol);
    Home::Variable(layout.scopes.home(section, &name), name)
}

impl Survey {
    pub fn new(tree: &Tree<'_>, layout: &Layout, vocabulary: &Vocabulary) -> Self {
        let (homes, values, tables, assigned, naming) = Default::default();
        let survey = Self { graph: Graph::default(), homes, values, tables, has_containers: false };
        let mut reader = Reader { survey, layout, vocabulary, section: 0, assigned, naming };
        let clauses =
            || tree.clauses().zip(layout.outline.positions.iter()).map(|(clause, at)| (clause, at.section as usize));
        for (_, section) in clauses().filter(|(clause, _)| clause.descendants().any(computes_name)) {
            reader.naming.insert(layout.scopes.pool(section));
        }
        for (clause, section) in clauses() {
            reader.section = section;
            reader.clause(clause);
        }
        let Reader { mut survey, assigned, .. } = reader;
        survey.graph.solve(|holds, _, _| holds);
        let is_table = |(_, value): &(_, FlowNode)| survey.graph.flow[*value].contains(Holds::NAMED);
        survey.tables = assigned.into_iter().filter(is_table).map(|(family, _)| family).collect();
        survey
    }

    fn at(&self, home: &Home) -> Holds {
        self.homes.get(home).map(|&place| self.graph.flow[place]).unwrap_or_default()
    }

    /// What a term gives, or for a target, what its place can hold.
    pub fn value(&self, node: Node<'_>) -> Holds {
        self.values.get(&node.id).map_or(Holds::all(), |&place| self.graph.flow[place])
    }

    pub fn variable(&self, layout: &Layout, section: usize, symbol: &str) -> Holds {
        self.at(&variable_home(layout, section, symbol))
    }

    /// What computed names can put in the variables of a section.
    pub fn written_by_name(&self, layout: &Layout, section: usize) -> Holds {
        self.at(&Home::WrittenByName(layout.scopes.pool(section)))
    }

    pub fn was_table(&self, symbol: &str) -> bool {
        self.tables.contains(&family(symbol))
    }
}

/// Whether `term` starts with a name that is known only at run time.
fn computes_name(term: Node<'_>) -> bool {
    let is_named = term.tag() == Tag::Term && matches!(term.head().text(), "" | "@");
    is_named && term.child(Tag::Index).is_some_and(|name| constant_name(name).is_none())
}

struct Reader<'r> {
    survey: Survey,
    layout: &'r Layout,
    vocabulary: &'r Vocabulary,
    section: usize,
    /// Each variable that is assigned, with the value.
    assigned: Vec<((String, usize), FlowNode)>,
    /// The pools that have computed names.
    naming: FxHashSet<usize>,
}

impl Reader<'_> {
    fn home(&mut self, home: Home) -> FlowNode {
        *self.survey.homes.entry(home).or_insert_with(|| self.survey.graph.flow.node(Holds::empty()))
    }

    fn flow(&mut self, from: FlowNode, to: FlowNode) {
        self.survey.graph.copy(from, to);
    }

    fn argument(&mut self, section: usize, position: usize) -> FlowNode {
        let activation = self.layout.scopes.activation(section);
        let place = self.home(Home::Argument(activation, position));
        if self.layout.scopes.is_entry(activation) {
            self.flow(Graph::TEXT, place);
        }
        place
    }

    /// What computed names read, and what they write.
    fn by_name(&mut self) -> [FlowNode; 2] {
        let pool = self.layout.scopes.pool(self.section);
        let [read, written] = [Home::ReadByName(pool), Home::WrittenByName(pool)].map(|home| self.home(home));
        self.flow(Graph::TEXT, written);
        self.flow(written, read);
        [read, written]
    }

    fn variable(&mut self, symbol: &str) -> FlowNode {
        let place = self.home(variable_home(self.layout, self.section, symbol));
        if self.naming.contains(&self.layout.scopes.pool(self.section)) && !symbol.contains('.') {
            let [read, written] = self.by_name();
            self.flow(place, read);
            self.flow(written, place);
        }
        place
    }

    fn symbol(&mut self, symbol: &str) -> FlowNode {
        let compound = self.variable(symbol);
        if let Some(owner) = self.vocabulary.owner(symbol) {
            let owner = self.variable(owner);
            let item = symbol.split('.').skip(1).fold(owner, |container, _| self.item(container));
            self.flow(item, compound);
            self.flow(compound, item);
        }
        compound
    }

    fn item(&mut self, container: FlowNode) -> FlowNode {
        if Graph::is_constant(container) {
            return Graph::TEXT;
        }
        let items = self.survey.graph.flow.items(container);
        self.flow(Graph::TEXT, items);
        items
    }

    fn made(&mut self, holds: Holds) -> FlowNode {
        self.survey.has_containers = true;
        self.survey.graph.flow.node(holds)
    }

    fn clause(&mut self, clause: Node<'_>) {
        match clause.tag() {
            Tag::Assignment => {
                let is_plain = clause.child(Tag::Assign).is_some_and(|assign| assign.is("="));
                let value = clause.child(Tag::Expression).map_or(Graph::TEXT, |value| self.value(value));
                self.assign(clause.head(), if is_plain { value } else { Graph::TEXT });
            }
            Tag::ParseClause if argument_templates(clause).is_some() => {
                for (template, position) in argument_templates(clause).unwrap_or_default().iter().zip(1..) {
                    let value = if sole_target(template).is_some() {
                        self.argument(self.section, position)
                    } else {
                        Graph::TEXT
                    };
                    template.iter().for_each(|&target| self.assign(target, value));
                }
            }
            Tag::ParseClause | Tag::Control => {
                for part in clause.children() {
                    if part.is_variable() || part.tag() == Tag::Term {
                        self.assign(part, Graph::TEXT)
                    } else {
                        _ = self.value(part)
                    }
                }
            }
            Tag::UseClause => {
                let parts: Vec<_> = clause.children().collect();
                for (parts, position) in parts.split(|part| part.tag() == Tag::Comma).zip(1..) {
                    let argument = self.argument(self.section, position);
                    parts
                        .iter()
                        .filter(|part| part.tag() == Tag::Parameter)
                        .for_each(|part| self.assign(part.head(), argument));
                }
            }
            Tag::NamesClause => {
                self.layout.scopes.named_in(clause).for_each(|name| _ = self.variable(name));
                clause.children().for_each(|part| _ = self.value(part));
            }
            Tag::CallClause => {
                let (value, result) = (self.call(clause), self.variable("result"));
                self.flow(value, result);
            }
            Tag::Instruction if clause.starts_with("return") => {
                let value = clause.child(Tag::Expression).map_or(Graph::TEXT, |value| self.value(value));
                let result = self.home(Home::Argument(self.layout.scopes.activation(self.section), 0));
                self.flow(value, result);
            }
            _ => clause.children().for_each(|part| _ = self.value(part)),
        }
    }

    fn assign(&mut self, target: Node<'_>, value: FlowNode) {
        let is_computed = computes_name(target) && target.children().count() == 2;
        let place = self.value(target);
        let place = if is_computed { self.by_name()[1] } else { place };
        self.flow(value, place);
        if target.tag() == Tag::Symbol {
            self.assigned.push((family(target.text().trim_start_matches('@')), value));
        }
    }

    fn value(&mut self, node: Node<'_>) -> FlowNode {
        let node = node.sole();
        let place = match node.tag() {
            Tag::Symbol if node.is_variable() => {
                self.symbol(&node.text()[usize::from(self.vocabulary.is_address(node))..])
            }
            Tag::Term => self.term(node),
            Tag::Call => self.call(node),
            Tag::Braces => self.braces(node),
            Tag::Group if node.children().count() == 1 => self.value(node.head()),
            Tag::Control => {
                self.clause(node);
                Graph::TEXT
            }
            _ => {
                node.children().for_each(|part| _ = self.value(part));
                Graph::TEXT
            }
        };
        self.survey.values.insert(node.id, place);
        place
    }

    fn term(&mut self, term: Node<'_>) -> FlowNode {
        let (head, mut suffixes) = (term.head(), term.children().skip(1));
        let symbol = &head.text()[usize::from(self.vocabulary.is_address(head))..];
        let mut place = match symbol.is_empty().then(|| suffixes.next()).flatten() {
            Some(name) => {
                self.value(name);
                match constant_name(name) {
                    Some(name) => self.variable(&name),
                    None => self.by_name()[0],
                }
            }
            None if head.is_variable() => self.symbol(symbol.strip_suffix('.').unwrap_or(symbol)),
            None => self.value(head),
        };
        for suffix in suffixes.filter(|suffix| suffix.tag() != Tag::Dot) {
            self.value(suffix);
            place = self.item(place);
        }
        place
    }

    fn braces(&mut self, braces: Node<'_>) -> FlowNode {
        let entries = || braces.children_tagged(Tag::Expression);
        // The first name that is assigned makes an empty list a record.
        let has_names = entries().next().is_none_or(|first| first.children().any(is_colon));
        let container = self.made(if has_names { Holds::NAMED } else { Holds::ARRAY });
        let items = self.item(container);
        for entry in entries() {
            let parts: Vec<_> = entry.children().map(|part| (part, self.value(part))).collect();
            if let Some(&[(_, value)]) = parts.rsplit(|&(part, _)| is_colon(part)).next() {
                self.flow(value, items);
            }
        }
        container
    }

    fn call(&mut self, call: Node<'_>) -> FlowNode {
        let (given, callee) = (call.call_arguments(), self.layout.outline.callee(self.section, call));
        let verb = self.vocabulary.verb(call).filter(|_| callee.is_none());
        if let (Some(Verb::New), &[Some(wanted), Some(address)]) = (verb, &given[..]) {
            let value = match () {
                () if wanted.is("stringType") => Graph::TEXT,
                () if wanted.is("binaryType") => self.made(Holds::OBJECT),
                () => self.made(Holds::NAMED),
            };
            self.assign(address.sole(), value);
            return Graph::TEXT;
        }
        let values: Vec<_> =
            given.iter().map(|argument| argument.map_or(Graph::TEXT, |argument| self.value(argument))).collect();
        match (callee, call.name().as_str(), &given[..]) {
            (Some(callee), ..) => {
                for (value, position) in values.into_iter().zip(1..) {
                    let parameter = self.argument(callee, position);
                    self.flow(value, parameter);
                }
                self.home(Home::Argument(self.layout.scopes.activation(callee), 0))
            }
            (_, "ARG", [Some(position)]) => {
                let any = self.survey.graph.flow.node(Holds::empty());
                for position in position.text().parse().map_or(1..=20, |only| only..=only) {
                    let argument = self.argument(self.section, position);
                    self.flow(argument, any);
                }
                any
            }
            (_, "VALUE", [Some(name)]) => name.literal().map_or(Graph::UNKNOWN, |name| self.variable(&name)),
            _ if verb == Some(Verb::Binary) => self.made(Holds::OBJECT),
            _ => Graph::TEXT,
        }
    }
}
