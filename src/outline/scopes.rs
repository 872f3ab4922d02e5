//! Which sections share variables, and which share their arguments and result.

use rustc_hash::{FxHashMap, FxHashSet};

use super::lists::{constant_lists, list_variable};
use super::partition::Partition;
use super::sections::{Outline, computed_name, known_start};
use super::survey::base_name;
use crate::syntax::{Node, Tag, Tree};

#[derive(Default)]
pub(crate) struct Scopes {
    /// Sections that run on the same variables.
    pools: Partition,
    /// Sections that one call can pass through.
    activations: Partition,
    /// The exposed variables, by pool and name, and which of them are the same one.
    exposed: FxHashMap<usize, FxHashMap<String, usize>>,
    same_variable: Partition,
    exposed_pools: Vec<usize>,
    /// The names in each list that `PROCEDURE EXPOSE (list)` is sure to find there.
    lists: FxHashMap<String, Vec<String>>,
    /// Each call of the file's own routines, as the sections of caller and callee.
    pub calls: Vec<(usize, usize)>,
    called_sections: FxHashSet<usize>,
    /// The sections that each activation calls.
    callees: FxHashMap<usize, Vec<usize>>,
    /// Each activation that is called, and whether another one calls it.
    called_activations: FxHashMap<usize, bool>,
}

impl Scopes {
    pub fn new(tree: &Tree<'_>, outline: &Outline) -> Self {
        let sections = &outline.sections;
        let fresh = Partition::new(sections.len());
        let mut scopes = Self { pools: fresh.clone(), activations: fresh, ..Self::default() };
        scopes.lists = constant_lists(tree, outline);
        let mut jumps = Vec::new();
        // Whether it matters to a section whose arguments and result it has.
        let mut uses_frame = vec![false; sections.len()];
        for (clause, position) in tree.clauses().zip(outline.positions.iter()) {
            let here = position.section as usize;
            if let Some(label) = jump_target(clause).and_then(|name| outline.label(here, &name)) {
                if clause.tag() == Tag::CallClause { &mut scopes.calls } else { &mut jumps }.push((here, label));
            }
            // The main program's computed `SIGNAL` stays as it is.
            let is_call = clause.tag() == Tag::CallClause;
            if let Some(name) = computed_name(clause).filter(|_| is_call || sections[here].body != 0) {
                for (_, label) in outline.labels_starting(tree, here, &known_start(name)) {
                    if is_call {
                        scopes.calls.push((here, label));
                    } else if sections[label].procedure.is_none() {
                        jumps.push((here, label));
                    }
                }
            }
            for node in clause.descendants() {
                if matches!(node.tag(), Tag::Call | Tag::CallClause) {
                    scopes.calls.extend(outline.callee(here, node).map(|callee| (here, callee)));
                }
                let is_word = matches!(node.tag(), Tag::Keyword | Tag::Name);
                uses_frame[here] |= is_word && ["arg", "return", "signal", "raise"].iter().any(|word| node.is(word));
            }
        }
        for (number, pair) in sections.windows(2).enumerate() {
            let same_procedure = pair[1].procedure.is_none() || pair[0].procedure == pair[1].procedure;
            if pair[0].falls_through && same_procedure {
                jumps.push((number, number + 1));
            }
        }

        let mut is_reached = vec![false; sections.len()];
        for &(from, to) in &jumps {
            is_reached[to] = true;
            scopes.pools.join(from, to);
            if uses_frame[to] || sections[to].falls_through || sections[to].body != 0 {
                scopes.activations.join(from, to);
            }
        }
        for &(from, to) in &scopes.calls {
            is_reached[to] = true;
            let exposes_list = |number| tree.clause(number).and_then(|clause| scopes.unknown_list(clause)).is_some();
            if sections[to].body != to && sections[to].procedure.is_none_or(exposes_list) {
                scopes.pools.join(from, to);
            }
        }
        // Only `SIGNAL VALUE` or `INTERPRET` can reach these: from the code above, or from the main program.
        for (number, section) in sections.iter().enumerate() {
            if !is_reached[number] && section.procedure.is_none() && section.body != number {
                scopes.pools.join(number - 1, number);
                scopes.pools.join(section.body, number);
            }
        }
        for &(from, callee) in &scopes.calls {
            let (from, to) = (scopes.activation(from), scopes.activation(callee));
            scopes.called_sections.insert(callee);
            scopes.callees.entry(from).or_default().push(callee);
            *scopes.called_activations.entry(to).or_default() |= from != to;
        }
        scopes.join_exposed(tree, outline);
        scopes.forget_hidden_lists(tree, outline);
        scopes
    }

    fn join_exposed(&mut self, tree: &Tree<'_>, outline: &Outline) {
        let mut calls: Vec<_> = self.calls.iter().map(|&(from, to)| (self.pool(from), to)).collect();
        // A procedure that no other calls is taken to expose the main program's variables.
        let called: FxHashSet<_> =
            calls.iter().filter(|&&(from, to)| from != self.pool(to)).map(|&(_, to)| self.pool(to)).collect();
        let uncalled = outline.sections.iter().enumerate().filter(|&(number, _)| !called.contains(&self.pool(number)));
        calls.extend(uncalled.map(|(number, section)| (self.pool(section.body), number)));
        calls.sort_unstable();
        calls.dedup();
        for (caller, callee) in calls {
            if let Some(clause) = outline.sections[callee].procedure.and_then(|number| tree.clause(number)) {
                self.expose(clause, self.pool(callee), caller);
            }
        }
        // A method's variables live with its class.
        let mut class = 0;
        for (clause, position) in tree.clauses().zip(outline.positions.iter()) {
            let pool = self.pool(position.section as usize);
            if clause.tag() == Tag::Directive && clause.name() == "CLASS" {
                class = pool;
            } else if clause.tag() == Tag::NamesClause && clause.starts_with("expose") {
                self.expose(clause, pool, class);
            }
        }
    }

    fn expose(&mut self, clause: Node<'_>, inner: usize, outer: usize) {
        for name in self.named_in(clause).map(base_name).collect::<Vec<_>>() {
            self.share(&name, inner, outer);
        }
    }

    /// A list is empty to a procedure whose caller has not exposed it in turn.
    fn forget_hidden_lists(&mut self, tree: &Tree<'_>, outline: &Outline) {
        if self.lists.is_empty() {
            return;
        }
        let procedure = |section: usize| tree.clause(outline.sections[section].procedure?);
        let mut entries: FxHashMap<usize, Vec<Node<'_>>> = FxHashMap::default();
        for section in 0..outline.sections.len() {
            entries.entry(self.pool(section)).or_default().extend(procedure(section));
        }
        let mut calls: Vec<_> = self.calls.iter().map(|&(from, to)| (self.pool(from), to)).collect();
        calls.sort_unstable();
        calls.dedup();
        for (caller, callee) in calls {
            for list in procedure(callee).into_iter().flat_map(Node::children).filter_map(list_variable) {
                let passes_on = |entry: &Node<'_>| self.named_in(*entry).any(|name| name.eq_ignore_ascii_case(&list));
                if self.lists.contains_key(&list) && !entries[&caller].iter().all(passes_on) {
                    self.lists.remove(&list);
                }
            }
        }
    }

    fn listed(&self, clause: Node<'_>, group: Node<'_>) -> Option<(&String, &Vec<String>)> {
        self.lists.get_key_value(&list_variable(group).filter(|_| clause.starts_with("procedure"))?)
    }

    /// The variables that a `PROCEDURE`, `EXPOSE` or `DROP` names, with those in its known lists.
    pub fn named_in<'a>(&'a self, clause: Node<'a>) -> impl Iterator<Item = &'a str> {
        let lists = clause.children().filter_map(move |group| self.listed(clause, group));
        let listed = lists.flat_map(|(list, names)| std::iter::once(list).chain(names)).map(String::as_str);
        clause.children().filter(|part| part.is_variable()).map(Node::text).chain(listed)
    }

    /// The first `(list)` in such a clause whose names are not known.
    pub fn unknown_list<'t>(&self, clause: Node<'t>) -> Option<Node<'t>> {
        clause.children_tagged(Tag::Group).find(|&group| self.listed(clause, group).is_none())
    }

    /// Makes `name` the same variable in two pools.
    pub fn share(&mut self, name: &str, one: usize, other: usize) {
        let [one, other] = [one, other].map(|pool| {
            *self.exposed.entry(pool).or_default().entry(name.to_owned()).or_insert_with(|| {
                self.exposed_pools.push(pool);
                self.same_variable.add()
            })
        });
        self.same_variable.join(one, other);
    }

    pub fn pool(&self, section: usize) -> usize {
        self.pools.find(section)
    }

    /// The pool that stands for all those in which `name`, a [`base_name`], is the same variable as in `section`.
    pub fn home(&self, section: usize, name: &str) -> usize {
        let pool = self.pool(section);
        let shared = self.exposed.get(&pool).and_then(|names| names.get(name));
        shared.map_or(pool, |&variable| self.exposed_pools[self.same_variable.find(variable)])
    }

    pub fn is_label_called(&self, section: usize) -> bool {
        self.called_sections.contains(&section)
    }

    pub fn activation(&self, section: usize) -> usize {
        self.activations.find(section)
    }

    /// Whether a call of `callee` can come back to `section` on the same variables, with no `PROCEDURE` between.
    pub fn reenters(&self, outline: &Outline, section: usize, callee: usize) -> bool {
        let (mut due, mut seen) = (vec![callee], FxHashSet::default());
        while let Some(next) = due.pop() {
            let (entered, activation) = (&outline.sections[next], self.activation(next));
            if entered.procedure.is_some() || entered.body == next || !seen.insert(activation) {
                continue;
            }
            if activation == self.activation(section) {
                return true;
            }
            due.extend(self.callees.get(&activation).into_iter().flatten());
        }
        false
    }

    pub fn is_called(&self, activation: usize) -> bool {
        self.called_activations.contains_key(&activation)
    }

    /// Whether its first arguments must come from beyond the file, though it may go on to call itself.
    pub fn is_entry(&self, activation: usize) -> bool {
        activation == 0 || self.called_activations.get(&activation) != Some(&true)
    }
}

/// The label of `SIGNAL label`, or of a trap that `SIGNAL ON` or `CALL ON` sets.
fn jump_target(clause: Node<'_>) -> Option<String> {
    let is_signal = clause.tag() == Tag::Instruction && clause.starts_with("signal");
    if !is_signal && clause.tag() != Tag::CallClause {
        return None;
    }
    match clause.name() {
        name if name == "ON" => {
            Some(clause.child(Tag::Expression)?.children().last()?.constant()?.to_ascii_uppercase())
        }
        name => is_signal.then_some(name),
    }
}
