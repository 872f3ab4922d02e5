//! Indexed strings that never leave their variable, as ordinary stems.
//!
//! ```text
//! x = 0; x[k] = 1; say x.exists(k)      x = 0; x. = x; ub_has_x. = 0; x.k = 1; ub_has_x.k = 1; say ub_has_x.k
//! ```

use rustc_hash::{FxHashMap, FxHashSet};

use super::rewriter::{Rewriter, Stems};
use crate::infer::{Operation, Sharing, calls_out};
use crate::ir::{Expr, Form, Name, Part, Program, Stmt, VariableId};
use crate::passes::preceding::Temporaries;
use crate::syntax::is_symbol_char;

/// A stem has its variable's name, unless the program may have a stem of that name itself.
pub(super) fn name_stems(program: &mut Program, sharing: &Sharing) -> FxHashMap<VariableId, Stems> {
    if sharing.stems.is_empty() {
        return FxHashMap::default();
    }
    let own = program.variables.values().filter_map(|variable| variable.name.strip_suffix('.'));
    let mut taken: FxHashSet<_> = own.map(str::to_ascii_uppercase).collect();
    for statement in program.bodies.values().flat_map(|body| body.statements()) {
        statement.walk_expressions(&mut |part| {
            let Form::Constant(text) = &part.form else { return };
            let compounds = text.split(|c| !is_symbol_char(c)).filter_map(|symbol| symbol.split_once('.'));
            taken.extend(compounds.map(|(stem, _)| stem.to_ascii_uppercase()));
        });
    }
    let mut found: Vec<_> = sharing.stems.iter().collect();
    found.sort_unstable_by_key(|(variable, _)| **variable);
    let named = found.into_iter().map(|(&variable, stem)| {
        let own = program.variables[variable].clone();
        let name = Name::from([&own.name, "."].concat());
        let values = match own.is_generated || taken.contains(own.name.to_ascii_uppercase().as_str()) {
            true => program.generated(format!("stem_{name}")),
            false => program.local(&name),
        };
        let flags = stem.is_tested.then(|| program.generated(format!("has_{name}")));
        (variable, Stems { values, flags, has_dotted_keys: stem.has_dotted_keys })
    });
    named.collect()
}

impl Rewriter<'_> {
    /// The variable that a reference starts with, if that is a stem.
    fn root(&self, reference: &Expr) -> Option<(VariableId, Stems)> {
        Operation::of(reference)?;
        let variable = Operation::root(reference).variable()?;
        Some((variable, *self.stems.get(&variable)?))
    }

    /// Takes the keys out of a reference. Those before the last are spelt in hexadecimal if they may have a dot.
    fn tails(&mut self, mut reference: &mut Expr, stems: Stems) -> Vec<Expr> {
        let mut tails = Vec::new();
        while let Form::Call(call) = &mut reference.form {
            let mut key = call.arguments[1].take();
            self.expression(&mut key);
            tails.push(if stems.has_dotted_keys && !tails.is_empty() { Expr::builtin("c2x", [key]) } else { key });
            reference = &mut call.arguments[0];
        }
        tails.reverse();
        tails
    }

    /// Rewrites `reference` if it reads or tests a stem, and says whether it does.
    pub fn stem_read(&mut self, reference: &mut Expr) -> bool {
        let Some((_, stems)) = self.root(reference) else { return false };
        let is_test = matches!(Operation::of(reference), Some((Operation::Test, _)));
        let tails = self.tails(reference, stems);
        reference.replace(|_| Expr::compound(stems.flags.filter(|_| is_test).unwrap_or(stems.values), tails));
        true
    }

    /// Pushes the statements for `write` if it assigns to a stem, and says whether it does.
    pub fn stem_write(&mut self, write: &mut Expr, temporaries: &mut Temporaries, statements: &mut Vec<Stmt>) -> bool {
        let Some((variable, stems)) = self.root(write) else { return false };
        let is_write = matches!(Operation::of(write), Some((Operation::Write, _)));
        let (Form::Call(call), true) = (&mut write.form, is_write) else { return false };
        let mut value = call.arguments[2].take();
        let is_drop = value.part() == Some(Part::Nil);
        if is_drop {
            value = variable.into()
        } else {
            self.text(&mut value)
        }
        let mut operands = self.tails(write, stems);
        // The keys come first, though Rexx would evaluate the value first.
        let stays = |key: &Expr| {
            let key = if let Form::Text(inner) = &key.form { inner } else { key };
            matches!(key.form, Form::Constant(_)) || key.variable().is_some_and(|key| self.sharing.is_stable(key))
        };
        let is_late = match calls_out(&value) {
            true => !operands.iter().all(stays),
            false => operands.iter().any(calls_out) && !(operands.len() == 1 && stays(&value)),
        };
        if is_late {
            operands.push(value);
            let copies: Vec<Expr> =
                (1..=operands.len()).map(|n| self.program.generated(format!("arg{n}")).into()).collect();
            statements.push(Stmt::Keep(Box::new([copies.clone(), std::mem::replace(&mut operands, copies)])));
            value = operands.pop().unwrap_or(Expr::OMITTED);
        } else if let (Some(_), [key]) = (stems.flags, &mut operands[..])
            && !key.is_tail()
            && !matches!(&key.form, Form::Text(inner) if inner.is_tail())
            && !calls_out(&value)
        {
            let temporary = temporaries.next(self.program);
            statements.push(Stmt::assign(temporary, std::mem::replace(key, temporary.into())));
        }
        let flag = stems.flags.map(|flags| Expr::compound(flags, operands.clone()));
        statements.push(Stmt::assign(Expr::compound(stems.values, operands).at(write.span), value));
        statements.extend(flag.map(|flag| Stmt::assign(flag, Expr::whole(usize::from(!is_drop)))));
        true
    }

    /// What must follow when `variable` gets a new value, which has no sub-values.
    pub fn start_afresh(&self, variable: VariableId, text: Expr) -> Vec<Stmt> {
        let Some(stems) = self.stems.get(&variable) else { return Vec::new() };
        let flags = stems.flags.map(|flags| Stmt::assign(flags, Expr::whole(0)));
        [Stmt::assign(stems.values, text)].into_iter().chain(flags).collect()
    }
}
