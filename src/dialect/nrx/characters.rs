//! Finds which strings may hold characters that a classic interpreter treats differently.
//!
//! This follows names, and not values: whatever is assigned, passed or returned has the traits of all its parts.

use std::cell::Cell;
use std::ops::Range;

use bitflags::bitflags;
use rustc_hash::FxHashMap;

use super::layout::Layout;
use super::{Nrx, literals, members};
use crate::lower::{Cx, Form, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tag, Tree};

bitflags! {
    #[derive(Clone, Copy, Default, PartialEq, Eq)]
    pub(super) struct Traits: u8 {
        /// Beyond ASCII: one character in NetRexx, and several bytes in the output.
        const WIDE = 1;
        /// Tabs and line ends, which Regina takes for blanks and NetRexx does not.
        const SPACING = 1 << 1;
        /// `\-`, which leaves the line of a `say` open.
        const OPEN_END = 1 << 2;
        /// Made from a number at run time.
        const COMPUTED = 1 << 3;
    }
}

/// After this many sweeps, every name is taken to have every trait that occurs.
const MAX_SWEEPS: usize = 30;

/// The bytes that Regina takes for blanks, and as many that no UTF-8 text has.
const SPACING: &str = "'090A0B0C0D'x";
const STAND_INS: &str = "'F8F9FAFBFC'x";

#[derive(PartialEq, Eq, Hash)]
enum Holder {
    /// By method, which is `None` for a property, and name.
    Variable(Option<usize>, String),
    Result(usize),
    /// All the items and keys in the program.
    Items,
}

#[derive(Default)]
pub(super) struct Characters {
    held: FxHashMap<Holder, Traits>,
    everywhere: Traits,
    /// Whether any literal or method gives a trait at all.
    has_traits: bool,
    pub leaves_lines_open: bool,
    /// Whether the program counts or converts characters that it has made from numbers.
    counts_computed: Cell<bool>,
}

fn own_traits(node: Node<'_>) -> Traits {
    match node.tag() {
        Tag::String => literals::string_value(node).unwrap_or_default().chars().fold(Traits::empty(), |traits, c| {
            traits
                | match c {
                    '\0' => Traits::OPEN_END,
                    '\t'..='\r' => Traits::SPACING,
                    '\u{80}'.. => Traits::WIDE,
                    _ => Traits::empty(),
                }
        }),
        Tag::Member | Tag::Call if matches!(node.name().as_str(), "D2C" | "X2C" | "CHAR" | "SEQUENCE") => {
            Traits::COMPUTED | Traits::SPACING
        }
        _ => Traits::empty(),
    }
}

impl Characters {
    pub fn new<'t>(tree: &'t Tree<'t>, layout: &Layout) -> Self {
        let all = tree.nodes().fold(Traits::empty(), |traits, node| traits | own_traits(node));
        let mut found = Self { has_traits: !all.is_empty(), ..Self::default() };
        if found.has_traits && !(0..MAX_SWEEPS).any(|_| !found.sweep(tree, layout)) {
            found.everywhere = all;
            found.sweep(tree, layout);
        }
        found
    }

    /// Carries traits through every clause once, and says whether any was new.
    fn sweep<'t>(&mut self, tree: &'t Tree<'t>, layout: &Layout) -> bool {
        let mut method = None;
        let mut changed = false;
        for clause in tree.clauses() {
            if clause.is_method_header() {
                method = Some(method.map_or(0, |method| method + 1));
            }
            let mut moves = Vec::new();
            for node in clause.descendants() {
                self.find_moves(tree, layout, method, node, &mut moves);
            }
            for (holder, traits) in moves.into_iter().filter(|(_, traits)| !traits.is_empty()) {
                let held = self.held.entry(holder).or_default();
                changed |= !held.contains(traits);
                *held |= traits;
            }
            self.leaves_lines_open |=
                clause.starts_with("say") && self.of(layout, method, clause).contains(Traits::OPEN_END);
        }
        changed
    }

    fn find_moves<'t>(
        &self,
        tree: &'t Tree<'t>,
        layout: &Layout,
        method: Option<usize>,
        node: Node<'t>,
        moves: &mut Vec<(Holder, Traits)>,
    ) {
        let of = |node| self.of(layout, method, node);
        let of_rest = |node: Node<'t>| node.children().skip(1).fold(Traits::empty(), |traits, part| traits | of(part));
        match node.tag() {
            Tag::Assignment if node.head().tag() == Tag::Term => {
                let keys =
                    node.head().children_tagged(Tag::Index).fold(Traits::empty(), |traits, keys| traits | of(keys));
                moves.push((Holder::Items, keys | of_rest(node)));
            }
            Tag::Assignment => moves.push((variable(layout, method, node.head()), of_rest(node))),
            Tag::Over => moves.push((variable(layout, method, node.head()), of_rest(node) | self.get(&Holder::Items))),
            Tag::Instruction if node.starts_with("return") => {
                moves.extend(method.map(|it| (Holder::Result(it), of(node))))
            }
            Tag::Declaration if node.starts_with("parse") => {
                let traits = node.children().nth(1).map(of).unwrap_or_default();
                moves.extend(node.children().skip(2).map(|target| (variable(layout, method, target), traits)));
            }
            Tag::Declaration => {
                let parameters = node.arguments().into_iter().flatten();
                moves.extend(parameters.map(|parameter| (variable(layout, method, parameter.head()), of(parameter))));
            }
            Tag::Call | Tag::Member => {
                for &callee in layout.overloads(&node.name()) {
                    let parameters =
                        layout.methods[callee].header(tree).into_iter().flat_map(Node::arguments).flatten();
                    for (parameter, argument) in parameters.zip(node.arguments().into_iter().flatten()) {
                        moves.push((variable(layout, Some(callee), parameter.head()), of(argument)));
                    }
                }
            }
            _ => {}
        }
    }

    fn get(&self, holder: &Holder) -> Traits {
        self.held.get(holder).copied().unwrap_or_default() | self.everywhere
    }

    /// The traits that the value of `node`, in `method`, may have.
    pub fn of(&self, layout: &Layout, method: Option<usize>, node: Node<'_>) -> Traits {
        self.until(layout, method, node, node.end())
    }

    /// The same, for the part of `node` that ends at `end`.
    fn until(&self, layout: &Layout, method: Option<usize>, node: Node<'_>, end: usize) -> Traits {
        if !self.has_traits {
            return Traits::empty();
        }
        let results = |name: &str| {
            layout.overloads(name).iter().fold(Traits::empty(), |traits, &it| traits | self.get(&Holder::Result(it)))
        };
        let mut traits = own_traits(node);
        match node.tag() {
            Tag::Symbol | Tag::Name => return self.get(&variable(layout, method, node)) | results(&node.upper()),
            Tag::Call if layout.has_method(&node.name()) => return results(&node.name()),
            Tag::Expression if node.children_tagged(Tag::Operator).any(|it| it.text().contains(['=', '<', '>'])) => {
                // A parameter's `=` is no comparison, but its default starts after it.
                let is_parameter = node.children().nth(1).is_some_and(|second| second.is("="));
                if !is_parameter {
                    return traits;
                }
            }
            _ => {}
        }
        for part in node.children().take_while(|part| part.end() <= end) {
            traits = match part.tag() {
                Tag::Member if members::gives_number(&part.name()) && !layout.has_method(&part.name()) => {
                    Traits::empty()
                }
                Tag::Index if node.tag() == Tag::Term => traits | self.get(&Holder::Items),
                _ => traits | self.of(layout, method, part),
            };
        }
        traits
    }
}

fn variable(layout: &Layout, method: Option<usize>, name: Node<'_>) -> Holder {
    Holder::Variable(method.filter(|_| !layout.is_property(name.text())), name.upper())
}

impl Nrx {
    pub(super) fn traits(&self, node: Node<'_>) -> Traits {
        self.characters.of(&self.layout, self.method.get(), node)
    }

    /// The traits of what `member` of `term` is applied to.
    pub(super) fn receiver_traits(&self, term: Node<'_>, member: Node<'_>) -> Traits {
        self.characters.until(&self.layout, self.method.get(), term, member.start())
    }

    /// Refuses what is at `span`, which counts the characters of `node`, if bytes would not do.
    pub(super) fn require_narrow(&self, cx: &mut Cx<'_>, node: Node<'_>, span: Range<usize>) {
        self.require_narrow_traits(cx, self.traits(node), span);
    }

    pub(super) fn require_narrow_traits(&self, cx: &mut Cx<'_>, traits: Traits, span: Range<usize>) {
        if traits.contains(Traits::WIDE) {
            self.refuse_wide(cx, span);
        } else if traits.contains(Traits::COMPUTED) {
            self.characters.counts_computed.set(true);
        }
    }

    pub(super) fn refuse_wide(&self, cx: &mut Cx<'_>, span: Range<usize>) {
        let message = "this may meet a character beyond ASCII, which classic Rexx takes for several";
        cx.report(Code::NotClassic, span, message, "join such characters to a string only after it is cut to size");
    }

    /// The character whose encoding is `number`. Beyond ASCII it can be printed, but not counted.
    pub(super) fn character(&self, cx: &mut Cx<'_>, number: Value) -> Value {
        let number = cx.as_text(number);
        let helper = if self.characters.counts_computed.get() { "ub_ascii" } else { "ub_utf8" };
        match number.code.parse::<u32>() {
            Ok(..128) => Value::term(cx.code("d2c({})", &[&number.code])),
            Ok(_) if self.characters.counts_computed.get() => {
                self.refuse_wide(cx, number.span);
                Value::unknown()
            }
            _ => Value::term(cx.helper(helper, &[&number.code])),
        }
    }

    /// `text` with stand-ins for its tabs and line ends, so that only a blank parts its words.
    pub(super) fn hide_spacing(&self, cx: &Cx<'_>, text: Value) -> Value {
        text.recoded(cx.code("translate({}, {}, {})", &[&text.code, STAND_INS, SPACING]), Form::Term)
    }

    pub(super) fn show_spacing(&self, cx: &Cx<'_>, text: Value) -> Value {
        text.recoded(cx.code("translate({}, {}, {})", &[&text.code, SPACING, STAND_INS]), Form::Term)
    }
}
