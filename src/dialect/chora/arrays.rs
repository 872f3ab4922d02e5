//! Fixed arrays. They are nodes of the store, each held by one variable and never passed on.

use rustc_hash::{FxHashMap, FxHashSet};

use super::constants::{Constant, fold};
use super::declarations::{Declaration, declared_name};
use crate::dialect::hosted;
use crate::dialect::rexx::{Assignment, Layout, Lifter};
use crate::ir::{Expr, Stmt};
use crate::outline::assigned_symbols;
use crate::problem::Code;
use crate::runtime::Helper;
use crate::syntax::{Node, Tree};

/// The size of each dimension, where it is known at translation time.
type Shape = Vec<Option<i64>>;

/// A variable, as its home and its name in upper case.
type Variable = (usize, String);

#[derive(Default)]
pub(super) struct Arrays {
    /// The names that are arrays in some part of the file.
    names: FxHashSet<String>,
    /// For a variable that is declared more than once, the largest sizes.
    shapes: FxHashMap<Variable, Shape>,
    /// The variables with those names that are given a string.
    strings: FxHashSet<Variable>,
}

fn variable(layout: &Layout, section: usize, name: &str) -> Variable {
    let name = name.to_ascii_uppercase();
    (layout.scopes.home(section, &name), name)
}

impl Arrays {
    pub fn new(tree: &Tree<'_>, layout: &Layout) -> Self {
        let (mut arrays, mut strings) = (Self::default(), Vec::new());
        for (clause, position) in tree.clauses().zip(layout.outline.positions.iter()) {
            let Some(Declaration::Array { name, sizes }) = Declaration::of(clause) else {
                strings.extend(declared_name(clause));
                continue;
            };
            let size = |size: Option<Node<'_>>| fold(size?).and_then(Constant::whole).filter(|&size| size >= 0);
            let shape: Shape = sizes.items().into_iter().map(size).collect();
            arrays.names.insert(name.upper());
            let known = arrays.shapes.entry(variable(layout, position.section as usize, name.text()));
            for (known, size) in known.or_insert_with(|| shape.clone()).iter_mut().zip(shape) {
                *known = known.zip(size).map(|(one, other)| one.max(other));
            }
        }
        let starts: Vec<_> = tree.clauses().map(Node::start).collect();
        for name in assigned_symbols(tree).chain(strings).filter(|name| arrays.names.contains(&name.upper())) {
            let clause = starts.partition_point(|&start| start <= name.start()).saturating_sub(1);
            arrays.strings.insert(variable(layout, layout.outline.positions[clause].section as usize, name.text()));
        }
        arrays
    }

    fn shape(&self, lifter: &Lifter<'_, '_>, name: &str) -> Option<&Shape> {
        (!self.is_empty()).then(|| self.shapes.get(&variable(lifter.layout, lifter.section, name)))?
    }

    pub fn is_empty(&self) -> bool {
        self.names.is_empty()
    }

    pub fn has(&self, lifter: &Lifter<'_, '_>, name: &str) -> bool {
        self.shape(lifter, name).is_some()
    }

    /// Reports `name` if it can only be meant as an array that is out of sight, and says whether it is one.
    pub fn check_sight(&self, lifter: &mut Lifter<'_, '_>, name: &str, at: Node<'_>) -> bool {
        let variable = variable(lifter.layout, lifter.section, name);
        let is_hidden = self.names.contains(&variable.1)
            && !self.shapes.contains_key(&variable)
            && !self.strings.contains(&variable);
        if is_hidden {
            let message = format!("the array `{name}` is not declared in this routine");
            lifter.report(Code::NeverAssigned, at.span(), message, "declare it here, or name it after `EXPOSE`");
        }
        is_hidden
    }

    /// `array int32 a[2, 3]` is `a = ub_dim('int', 2, 3)`.
    pub fn declare<'t>(&self, lifter: &mut Lifter<'t, '_>, name: Node<'t>, sizes: Node<'t>, kind: &str) {
        for size in sizes.items().into_iter().flatten() {
            if fold(size).is_some_and(|size| size.whole().is_none_or(|size| size < 0)) {
                let help = "use a whole number from 0 up";
                lifter.report(Code::OutOfRange, size.span(), "an array cannot have this size", help);
            }
        }
        if self.shape(lifter, name.text()).is_some_and(|shape| shape.len() != sizes.items().len()) {
            let message = format!("elsewhere `{}` has other dimensions", name.text());
            lifter.report(Code::TypeMismatch, name.span(), message, "give each its own name");
        }
        let (variable, sizes) = (lifter.symbol(name), lifter.keys(sizes));
        lifter.emit(Stmt::assign(variable, Expr::helper(Helper::Dim, [vec![Expr::string(kind)], sizes].concat())));
    }

    /// The values in `index`, with the mistakes reported that can be seen now.
    fn checked_keys<'t>(&self, lifter: &mut Lifter<'t, '_>, array: Node<'t>, index: Node<'t>) -> Vec<Expr> {
        let (keys, name) = (lifter.keys(index), array.text());
        let Some(shape) = self.shape(lifter, name) else { return keys };
        if keys.len() != shape.len() {
            let indexes = if shape.len() == 1 { "one index".into() } else { format!("{} indexes", shape.len()) };
            let help = "give one for each dimension, in one pair of brackets";
            lifter.report(Code::BadIndex, index.span(), format!("`{name}` takes {indexes}"), help);
            return keys;
        }
        for (key, &size) in index.items().into_iter().flatten().zip(shape) {
            let message = match fold(key) {
                Some(Constant::Whole(at)) if at < 0 || size.is_some_and(|size| at >= size) => {
                    format!("index {at} of `{name}` is out of range")
                }
                Some(Constant::Other) => format!("this index of `{name}` is not a whole number in range"),
                _ => continue,
            };
            let help = match size {
                Some(0) => "declare the array with room for an item".into(),
                Some(size) => format!("use an index from 0 to {}", size - 1),
                None => "use an index from 0 up".into(),
            };
            lifter.report(Code::OutOfRange, key.span(), message, help);
        }
        keys
    }

    /// `a[i, j]` is `ub_elem2(a, i, j, 'a')`.
    pub fn read<'t>(&self, lifter: &mut Lifter<'t, '_>, array: Node<'t>, index: Node<'t>) -> Expr {
        let keys = self.checked_keys(lifter, array, index);
        access(lifter, array, keys, None)
    }

    /// `a[i] = v` is `ub_ = ub_set_elem(a, i, v, 'a')`.
    pub fn write<'t>(
        &self,
        lifter: &mut Lifter<'t, '_>,
        array: Node<'t>,
        index: Node<'t>,
        assignment: &Assignment<'t>,
    ) {
        let keys = self.checked_keys(lifter, array, index);
        let (keys, value) =
            hosted::keys_then_value(lifter, keys, assignment, |lifter, keys| access(lifter, array, keys, None));
        let write = access(lifter, array, keys, Some(value));
        lifter.emit(Stmt::Discard(write));
    }
}

/// Reads an item, or with a `value` writes it. One call takes the last two keys.
fn access<'t>(lifter: &mut Lifter<'t, '_>, array: Node<'t>, mut keys: Vec<Expr>, value: Option<Expr>) -> Expr {
    let (name, last) = (Expr::caption(array.text()), keys.split_off(keys.len().saturating_sub(2)));
    let helper = match (value.is_some(), last.len()) {
        (false, 2) => Helper::Elem2,
        (false, _) => Helper::Elem,
        (true, 2) => Helper::SetElem2,
        (true, _) => Helper::SetElem,
    };
    let row =
        keys.into_iter().fold(lifter.symbol(array), |row, key| Expr::helper(Helper::Member, [row, key, name.clone()]));
    Expr::helper(helper, [row].into_iter().chain(last).chain(value).chain([name]).collect::<Vec<_>>())
}
