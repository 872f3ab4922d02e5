//! Finds the block that each `LEAVE` and `ITERATE` means, and the blocks that must get a name for that.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::syntax::{Node, Tag, Tree};

/// All by the numbers of clauses.
#[derive(Default)]
pub(super) struct Jumps {
    /// The block that a jump must name.
    pub targets: FxHashMap<usize, usize>,
    pub named: FxHashSet<usize>,
}

/// The name that `LABEL` gives a block.
pub(super) fn label_of(block: Node<'_>) -> Option<Node<'_>> {
    block.children_tagged(Tag::Naming).find(|naming| naming.starts_with("label"))?.child(Tag::Name)
}

fn is_called(block: Node<'_>, name: &str) -> bool {
    let variable = block.child(Tag::Control).or(block.child(Tag::Over)).map(Node::head);
    label_of(block).into_iter().chain(variable).any(|own| own.is(name))
}

impl Jumps {
    pub fn find(tree: &Tree<'_>) -> Self {
        let mut jumps = Self::default();
        // A block that is left by name becomes a loop, which an unnamed jump inside it must then pass over.
        for wants_name in [true, false] {
            let mut open: Vec<(usize, Node<'_>)> = Vec::new();
            for (number, clause) in tree.clauses().enumerate() {
                match clause.tag() {
                    Tag::DoClause | Tag::SelectClause => open.push((number, clause)),
                    Tag::EndClause => drop(open.pop()),
                    Tag::Directive => open.clear(),
                    Tag::Instruction if clause.starts_with("leave") || clause.starts_with("iterate") => {
                        let target = match clause.child(Tag::Name) {
                            Some(name) if wants_name => open.iter().rfind(|(_, block)| is_called(*block, name.text())),
                            None if !wants_name => jumps.loop_beyond_named(&open),
                            _ => None,
                        };
                        if let Some(&(block, _)) = target {
                            jumps.targets.insert(number, block);
                            jumps.named.insert(block);
                        }
                    }
                    _ => {}
                }
            }
        }
        jumps
    }

    fn loop_beyond_named<'o, 't>(&self, open: &'o [(usize, Node<'t>)]) -> Option<&'o (usize, Node<'t>)> {
        let innermost = open.iter().rposition(|(_, block)| block.is_loop())?;
        open[innermost + 1..].iter().any(|(number, _)| self.named.contains(number)).then(|| &open[innermost])
    }
}
