//! References to what is not an instance: compounds, with the variable itself for a default.

use std::ops::Range;

use crate::analysis::Place;
use crate::emit::quote;
use crate::lower::{Assignment, Cx, Form, Value};
use crate::options::Keys;
use crate::syntax::Node;

/// A variable and the keys that follow it.
#[derive(Clone)]
pub(crate) struct Element<'t> {
    pub symbol: Node<'t>,
    pub keys: Vec<Value>,
    pub mode: Keys,
}

impl<'t> Element<'t> {
    pub fn new(symbol: Node<'t>, mode: Keys) -> Self {
        Self { symbol, keys: Vec::new(), mode }
    }

    fn is_stem(&self) -> bool {
        self.symbol.text().ends_with('.')
    }

    /// The symbol with the dot that its first key follows.
    pub fn stem(&self) -> String {
        [self.symbol.text(), if self.is_stem() { "" } else { "." }].concat()
    }

    pub fn place(&self, cx: &mut Cx<'t>) -> Place {
        if self.keys.is_empty() || !cx.program.style.follows_values {
            return cx.variable(self.symbol.text());
        }
        let stem = self.stem();
        cx.element(&stem, stem.matches('.').count() - 1 + self.keys.len())
    }

    /// The name that `VALUE` gets for the first `depth` keys: `'A.'||i||'.'||j`.
    fn name(&self, depth: usize) -> String {
        let mut name = String::with_capacity(64);
        name.extend(["'", self.symbol.text(), if depth == 0 || self.is_stem() { "'" } else { ".'" }]);
        name.make_ascii_uppercase();
        for (at, key) in self.keys[..depth].iter().enumerate() {
            name.extend([if at == 0 { "||" } else { "||'.'||" }, &key.operand()]);
        }
        name
    }

    /// How many keys lead to the last thing that can stand in. A stem has a default of its own.
    fn shallowest(&self) -> usize {
        usize::from(self.is_stem())
    }

    pub fn read(self, cx: &mut Cx<'t>, span: Range<usize>) -> Value {
        if self.keys.is_empty() {
            return cx.value(self.symbol);
        }
        let place = self.place(cx);
        let has_effect = self.keys.iter().any(|key| key.has_effect);
        let is_inline = cx.prefers_inline() && cx.can_hoist(span.clone());
        let value = match (self.mode, self.keys.len() == self.shallowest()) {
            (Keys::Exact, true) => cx.read_compound(&self.stem(), self.keys, span),
            (Keys::Exact, false) if is_inline && !cx.program.mentions_novalue => self.test_exactly(cx),
            (Keys::Value, true) => Value::term(cx.code("value({})", &[&self.name(1)])),
            (Keys::Value, false) if is_inline => self.test_by_value(cx),
            (_, false) => self.find(cx),
        };
        Value { place, has_effect, ..value }
    }

    /// `a[i]` is `value(ub_find('A', i))`. An error in the key is then raised on the line that has it.
    fn find(self, cx: &mut Cx<'t>) -> Value {
        let given = if self.mode == Keys::Exact { 0 } else { self.shallowest() };
        let helper = match self.mode {
            Keys::Exact => "ub_find_exact",
            _ if self.keys.len() == given + 1 => "ub_find",
            _ => "ub_find_deep",
        };
        let name = self.name(given);
        let arguments: Vec<_> = std::iter::once(&name).chain(self.keys[given..].iter().map(|key| &key.code)).collect();
        let found = cx.helper(helper, &arguments);
        Value::term(cx.code("value({})", &[&found]))
    }

    /// `a[i]` is `value(ub_1)` after `ub_1 = 'A.'||i; if symbol(ub_1) == 'LIT' then ub_1 = 'A'`.
    fn test_by_value(mut self, cx: &mut Cx<'t>) -> Value {
        for at in 0..self.keys.len() - 1 {
            self.keys[at] = cx.as_repeatable(self.keys[at].clone());
        }
        let name = cx.hoist(Value::operation(self.name(self.keys.len()))).code;
        for depth in (self.shallowest()..self.keys.len()).rev() {
            cx.emit_code("if symbol({}) == 'LIT' then {} = {}", &[&name, &name, &self.name(depth)]);
        }
        Value::term(cx.code("value({})", &[&name]))
    }

    /// `a[i]` is `ub_1` after `ub_1 = a.i; if symbol('a.i') \== 'VAR' then ub_1 = a`.
    ///
    /// BREXX's `SYMBOL` finds a compound only once it has been used, and by a string that is spelt unlike any symbol.
    fn test_exactly(self, cx: &mut Cx<'t>) -> Value {
        let (stem, shallowest) = (self.stem(), self.shallowest());
        let tails: Vec<_> = self.keys.into_iter().map(|key| cx.as_tail(key).code).collect();
        let symbol = |depth: usize| {
            if depth == 0 { self.symbol.text().into() } else { stem.clone() + &tails[..depth].join(".") }
        };
        let result = cx.temporary();
        let mut statement = format!("{result} = {}", symbol(tails.len()));
        for depth in (shallowest..tails.len()).rev() {
            let unassigned = (depth + 1..=tails.len())
                .map(|deeper| cx.code("symbol({}) \\== 'VAR'", &[&quote(&symbol(deeper).to_ascii_lowercase())]));
            let unassigned = unassigned.collect::<Vec<_>>().join(" then if ");
            cx.emit(std::mem::replace(&mut statement, format!("if {unassigned} then {result} = {}", symbol(depth))));
        }
        cx.emit(statement);
        Value::new(result, Form::Variable)
    }

    /// Indexes are evaluated once, left to right, and then the value.
    pub fn assign(mut self, cx: &mut Cx<'t>, assignment: &Assignment<'t>) {
        if assignment.operator.is_some() {
            cx.settle(&mut self.keys);
            self.keys = self.keys.into_iter().map(|key| cx.as_repeatable(key)).collect();
        }
        let mut value = cx.new_value(assignment, |cx| self.clone().read(cx, assignment.target.span()));
        if cx.program.style.follows_values {
            let place = self.place(cx);
            cx.flow.connect(value.place, place);
        }
        if self.mode != Keys::Exact {
            // Regina would read an earlier key only after a later one's call had changed it.
            if self.keys[1..].iter().any(|key| key.has_effect) {
                cx.settle(&mut self.keys);
            }
            return cx.emit_code("ub_ = value({}, {})", &[&self.name(self.keys.len()), &value.code]);
        }
        if !self.keys.iter().all(|key| key.form == Form::Digits) {
            self.keys.push(value);
            cx.settle(&mut self.keys);
            value = self.keys.remove(self.keys.len() - 1);
        }
        cx.reuse_tails(&mut self.keys, assignment);
        let name = cx.compound(&self.stem(), self.keys);
        cx.emit([&name, cx.equals(assignment), &value.code].concat());
    }

    /// `drop a[i]` is `ub_1 = 'A.'||i; drop (ub_1)`, which folds the key as `VALUE` does.
    pub fn drop(mut self, cx: &mut Cx<'t>) {
        cx.settle(&mut self.keys);
        if self.mode == Keys::Exact {
            let name = cx.compound(&self.stem(), self.keys);
            return cx.emit(format!("drop {name}"));
        }
        let name = cx.hoist(Value::operation(self.name(self.keys.len()))).code;
        // `VALUE` rejects a key with blanks, which `DROP` would take for several names.
        cx.emit_code("ub_ = value({}); drop ({})", &[&name, &name]);
    }
}
