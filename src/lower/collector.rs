//! Frees, at the head of a loop, the nodes that the loop has made and dropped.
//!
//! Only there is it known that no value is in the middle of an expression, and that the callers' variables, which
//! cannot be seen, hold only nodes that are older than the loop.

use super::{Cx, Fact, Held};
use crate::emit::quote;

impl Cx<'_> {
    /// Notes that the current clause may make nodes.
    pub(super) fn may_allocate(&mut self) {
        if self.section() != 0 {
            self.learn(Fact::SomeRoutineAllocates);
        }
        for at in (0..self.blocks.len()).rev() {
            if !self.facts.insert(Fact::Allocates(self.blocks[at].clause)) {
                break;
            }
        }
    }

    /// The statements for before the loop that the current clause opens, and for the start of its body.
    pub(super) fn collection(&mut self) -> Option<(String, String)> {
        if !self.knows(Fact::Allocates(self.clause.number)) {
            return None;
        }
        let collector = self.collector()?;
        let (from, due) = (self.lasting("from"), self.lasting("due"));
        // A walk's list of keys is held by no variable of the program.
        let walks = self.blocks.iter().filter_map(|block| block.walked.clone());
        let call = self.call_generated(&collector, &std::iter::once(from.clone()).chain(walks).collect::<Vec<_>>());
        let before = self.code("{} = ub_.0made; {} = ub_.0made + 1000", &[&from, &due]);
        Some((before, self.code("if ub_.0made > {} then {} = {}", &[&due, &due, &call])))
    }

    /// The routine that lists this pool's variables and then collects. A stem's ids cannot be listed.
    fn collector(&mut self) -> Option<String> {
        let scopes = &self.program.scopes;
        let pool = scopes.pool(self.section());
        if let Some(known) = self.collectors.get(&pool) {
            return known.clone();
        }
        let homes = scopes.shared_names(pool).map(|name| (name, scopes.home(pool, name)));
        let elsewhere = homes.filter(|&(_, home)| home != pool);
        let elsewhere = elsewhere.flat_map(|(name, home)| self.flow.depths(home, name).map(move |place| (name, place)));
        let visible = self.flow.variables(pool).chain(elsewhere);
        let mut variables: Vec<_> = visible.map(|(name, place)| (name.to_owned(), place)).collect();
        variables.sort_unstable();
        let mut roots = Vec::new();
        for (name, place) in variables {
            roots.extend(self.companions(&name).into_iter().filter(|companion| !companion.ends_with('.')));
            match self.held_by_variable(place) {
                Held::Shadowed if name.ends_with('.') => roots.push(name),
                Held::Id => roots.push(name),
                _ => {}
            }
        }
        let name = roots.iter().all(|root| !root.ends_with('.')).then(|| {
            let name = self.program.names.fresh(format_args!("collect{}", pool + 1));
            let lists = roots.chunks(6).map(|names| quote(&names.join(" ").to_ascii_uppercase()));
            let list = lists.chain(roots.is_empty().then(|| quote(""))).collect::<Vec<_>>().join(" ");
            self.helpers.want("ub_collect");
            self.helpers.add(self.code("{}: ub_roots = {}; signal ub_collect", &[&name, &list]));
            name
        });
        self.collectors.insert(pool, name.clone());
        name
    }
}
