//! Bounds the work for a program in which objects of very many allocation sites get mixed.
//!
//! A node that holds too many is saturated. Its objects go to one node, [`MIXED`], and it passes on only the mark
//! [`Value::MANY`], which stands for all of those. What an edge does to them is then worked out once for all edges like it.

use super::facts::Shape;
use super::flow::Node;
use super::solver::{Content, Edge, Filter, Listed, MIXED, Passed, Site, Slot, Solver};
use super::values::{Traits, Value, Values};

/// A node that has more values is saturated.
const MOST_VALUES: usize = 64;

impl Solver<'_> {
    /// What `node` passes on for these of its values.
    pub fn passed_on(&mut self, node: Node, values: Values) -> Values {
        if node == MIXED || self.flow[node].len() <= MOST_VALUES {
            return values;
        }
        let (objects, rest) = (values.objects(), values.iter().take_while(|value| !value.is_object()));
        self.flow.add(MIXED, &objects);
        rest.chain(objects.iter().next().map(|_| Value::MANY)).collect()
    }

    /// Follows an edge for all that the mark stands for. Says whether the mark itself can cross it instead.
    pub fn cross_with_many(&mut self, edge: Edge, other: Node) -> bool {
        match edge {
            Edge::Filter(Filter::IsA(..)) | Edge::Read(_) | Edge::Load(_) => self.load_from_many(edge, other),
            Edge::Instances(_) | Edge::Classes | Edge::Parents => self.load_from_many(edge, other),
            Edge::Copy | Edge::Filter(_) | Edge::Stringified(_) => return true,
            Edge::Write(_) | Edge::Store(_) => {
                let stored = self.end_of(edge);
                self.copy(other, stored);
            }
            Edge::Receiver(site) => self.send_to_many(site, other),
            Edge::Lacks(_) => self.add(other, Value::NIL),
            Edge::Mark(traits) => self.mark(MIXED, traits),
            Edge::Subscript => self.mark(other, Traits::DIMENSIONS),
        }
        false
    }

    /// The end of the one edge from [`MIXED`] that is like `edge`. Constant keys are not told apart there.
    fn end_of(&mut self, edge: Edge) -> Node {
        let edge = match edge {
            Edge::Read(Content::Entry(_)) => Edge::Read(Content::Items),
            Edge::Write(Content::Entry(_)) => Edge::Write(Content::Loose),
            _ => edge,
        };
        self.slot(Slot::FromMixed(edge), |solver, end| solver.flow.connect(MIXED, end, edge))
    }

    fn load_from_many(&mut self, edge: Edge, to: Node) {
        let loaded = self.end_of(edge);
        self.flow.connect(loaded, to, Edge::Filter(Filter::Everything));
    }

    fn send_to_many(&mut self, position: u32, result: Node) {
        let site = self.sites[position as usize].clone();
        let Passed::Listed(listed) = &site.arguments else {
            return self.flow.connect(MIXED, result, Edge::Receiver(position));
        };
        let (parameters, returned) = self.shared_site(&site, listed);
        let passed = listed.iter().flatten().copied().zip(parameters.into_iter().flatten());
        passed.chain([(returned, result)]).for_each(|(from, to)| self.copy(from, to));
    }

    /// The arguments and the result of the one message to [`MIXED`] that is like `site`.
    fn shared_site(&mut self, site: &Site, listed: &Listed) -> (Listed, Node) {
        let key = (self.facts.anyones(&site.selector), Shape::of(listed.iter().map(Option::is_some)));
        self.shared_sites.get(&key).cloned().unwrap_or_else(|| {
            let parameters: Listed = listed.iter().map(|argument| argument.map(|_| self.fresh())).collect();
            let shared = self.site(&key.0, Passed::Listed(parameters.clone()), site.caller);
            let result = self.send(MIXED, shared);
            self.shared_sites.entry(key).or_insert((parameters, result)).clone()
        })
    }
}
