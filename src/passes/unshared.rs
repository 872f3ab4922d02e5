//! Makes a plain stem of an indexed string that never leaves its variable, and has strings for sub-values.
//!
//! ```text
//! total = ub_indexed(0)                               total = 0; total. = total; ub_has_total. = 0
//! ub_ = ub_set_sub(total, i, ub_sub(total, j))        total.i = total.j; ub_has_total.i = 1
//! say ub_has_sub(total, i) ub_plain(total)            say ub_has_total.i total
//! ```
//!
//! It serves `.nrx` programs and Rexx programs with NetRexx's brackets alike, once their strings have been given nodes.

use rustc_hash::{FxHashMap, FxHashSet};

use super::preceding::Temporaries;
use crate::infer::{Changes, Facts, Storage, calls_out, least_values};
use crate::ir::{Body, Callee, Expr, Form, Program, Span, Stmt, VariableId};
use crate::options::Host;
use crate::runtime::Helper;
use crate::syntax::is_symbol_char;

/// The stems that stand for one indexed string.
#[derive(Clone, Copy)]
struct Stems {
    values: VariableId,
    /// 1 for each key that exists, if the program asks.
    flags: Option<VariableId>,
    /// Whether a key before the last may have a dot, which would run into the next.
    has_dotted_keys: bool,
}

/// Says whether anything has changed, so that the facts must be found again.
pub(super) fn run(program: &mut Program, facts: &Facts) -> bool {
    if !(program.features.has_indexed_strings || program.features.is_netrexx()) || program.features.keeps_objects {
        return false;
    }
    let bodies = program.bodies.iter().filter(|&(id, body)| body.is_reached && program.is_users(id));
    let (mut changes, mut found) = (None, Vec::new());
    for (_, body) in bodies {
        let mut wholes = None;
        for (variable, references) in confined(body, facts) {
            let changes = changes.get_or_insert_with(|| Changes::new(program));
            let mut may_be_any = |key: &&Expr| match key.literal() {
                Some(text) => text.is_empty() || text.contains('.'),
                None => !wholes.get_or_insert_with(|| least_values(program, facts, body)).contains_key(&key.number),
            };
            let mut keys = references.iter().flat_map(|reference| &reference.keys);
            let depth = references.first().map_or(0, |first| first.keys.len());
            let suits = |reference: &Reference<'_>| {
                let is_flat = matches!(reference.helper, Helper::HasSub | Helper::DropSub);
                reference.keys.len() == depth && (depth == 1 || !is_flat)
            };
            let mut operands = references.iter().flat_map(|reference| reference.keys.iter().chain(&reference.value));
            // BREXX takes a compound with an empty tail for the whole stem.
            if references.iter().all(suits)
                && !operands.any(|operand| may_assign(program, changes, operand, &variable.into()))
                && !(program.features.host == Some(Host::Brexx) && keys.any(&mut may_be_any))
            {
                let is_tested = references.iter().any(|reference| reference.helper == Helper::HasSub);
                let has_dotted_keys = references.iter().flat_map(|it| &it.keys[..depth - 1]).any(&mut may_be_any);
                found.push((variable, is_tested, has_dotted_keys));
            }
        }
    }
    let Some(mut changes) = changes.filter(|_| !found.is_empty()) else { return false };
    found.sort_unstable();
    let (taken, mut stems) = (stem_names(program), FxHashMap::default());
    for (variable, is_tested, has_dotted_keys) in found {
        let own = program.variables[variable].clone();
        let values = match own.is_generated || taken.contains(own.name.to_ascii_uppercase().as_str()) {
            true => program.generated(format!("stem_{}.", own.name)),
            false => program.local(&format!("{}.", own.name)),
        };
        let flags = is_tested.then(|| program.generated(format!("has_{}.", own.name)));
        stems.insert(variable, Stems { values, flags, has_dotted_keys });
    }
    let catches = program.bodies.values().flat_map(Body::statements).any(|it| matches!(it, Stmt::Trap(_)));
    let minds_faults = catches && program.features.is_netrexx();
    program.rewrite_bodies(|program, _, clauses| {
        for clause in clauses {
            let temporaries = Temporaries::after(program, &clause.statements);
            let mut rewriter = Rewriter { program, changes: &mut changes, stems: &stems, temporaries, minds_faults };
            Stmt::rewrite_all(&mut clause.statements, &mut |statement, done| rewriter.statement(statement, done));
        }
    });
    true
}

/// A read, a test or a change of a sub-value.
struct Reference<'e> {
    helper: Helper,
    root: &'e Expr,
    keys: Vec<&'e Expr>,
    value: Option<&'e Expr>,
}

impl<'e> Reference<'e> {
    fn of(expression: &'e Expr) -> Option<Self> {
        use Helper::{Branch, DropSub, HasSub, Peek, SetSub, Sub, SubText};
        let (helper @ (Sub | SubText | Peek | HasSub | SetSub | DropSub), [root, key, value @ ..]) =
            called(expression)?
        else {
            return None;
        };
        let mut reference = Self { helper, root, keys: vec![key], value: value.first() };
        while let Some((Peek | Branch, [outer, key])) = called(reference.root) {
            reference.root = outer;
            reference.keys.insert(0, key);
        }
        Some(reference)
    }
}

fn called(expression: &Expr) -> Option<(Helper, &[Expr])> {
    let Form::Call(call) = &expression.form else { return None };
    if let Callee::Helper(helper) = call.callee { Some((helper, &call.arguments)) } else { None }
}

/// What `ub_plain` takes the text of, without parentheses.
fn text_of(expression: &Expr) -> Option<&Expr> {
    let (Helper::Plain, [inner]) = called(expression)? else { return None };
    Some(if let Form::Group(inner) = &inner.form { inner } else { inner })
}

/// The target and the text of `target = ub_indexed(text)`.
fn new_string(statement: &Stmt) -> Option<[&Expr; 2]> {
    let Stmt::Assign(parts) = statement else { return None };
    if let (Helper::Indexed, [text]) = called(&parts[1])? { Some([&parts[0], text]) } else { None }
}

/// The variables that are only given new strings, and only have their text and their sub-values used.
fn confined<'b>(body: &'b Body, facts: &Facts) -> FxHashMap<VariableId, Vec<Reference<'b>>> {
    let (mut found, mut harmless) = (FxHashMap::<_, Vec<_>>::default(), FxHashSet::default());
    for clause in body.clauses.iter() {
        let mut parsed = Vec::new();
        for statement in &clause.statements {
            statement.walk(&mut |inner| match inner {
                Stmt::Parse(_) => inner.expressions(&mut |part, is_target| {
                    if is_target {
                        parsed.push(part);
                    }
                }),
                Stmt::Procedure(names) => harmless.extend(names.iter().map(|name| name.number)),
                _ if let Some([target, text]) = new_string(inner)
                    && let Some(variable) = target.variable() =>
                {
                    found.entry(variable).or_default();
                    if let Some(part) =
                        parsed.iter().find(|part| [part, &text].map(|it| it.variable()) == [Some(variable); 2])
                    {
                        harmless.extend([target.number, text.number, part.number]);
                    } else if facts.is_text(text) {
                        harmless.insert(target.number);
                    }
                }
                _ => {}
            });
        }
    }
    if found.is_empty() {
        return found;
    }
    let (mut names_variables, mut escaped) = (false, FxHashSet::default());
    for statement in body.statements() {
        statement.walk(&mut |inner| match inner {
            Stmt::Procedure(names) | Stmt::Drop(names) => {
                names_variables |= names.iter().any(|name| matches!(name.form, Form::Source(_)))
            }
            _ => names_variables |= matches!(inner, Stmt::Keyword("interpret", _)),
        });
        let mut references: Vec<Reference<'b>> = Vec::new();
        statement.walk_expressions(&mut |part| {
            harmless.extend(text_of(part).map(|inner| inner.number));
            names_variables |=
                matches!(&part.form, Form::Call(call) if call.callee.goes_by_name() && call.arguments.len() == 2);
            if let Some(reference) = Reference::of(part) {
                references.retain(|inner| inner.root.number != reference.root.number);
                references.push(reference);
            }
        });
        for reference in references {
            harmless.insert(reference.root.number);
            if let Some(others) = reference.root.variable().and_then(|variable| found.get_mut(&variable)) {
                others.push(reference);
            }
        }
        statement.walk_expressions(&mut |part| {
            if let Some(variable) = part.variable().filter(|_| !harmless.contains(&part.number)) {
                escaped.insert(variable);
            }
        });
    }
    found.retain(|variable, references| !names_variables && !references.is_empty() && !escaped.contains(variable));
    found
}

/// Whether a call in `expression` can assign `variable`.
fn may_assign(program: &Program, changes: &mut Changes, expression: &Expr, variable: &Expr) -> bool {
    let Some(storage) = Storage::of(program, variable) else { return false };
    expression.contains(|part| match &part.form {
        Form::Call(call) => changes.can_change(&Expr::call(call.callee.clone(), []), &storage),
        form => matches!(form, Form::Source(_)) && part.acts(),
    })
}

/// The names, in upper case, that the program may use for stems of its own, be it in a string.
fn stem_names(program: &Program) -> FxHashSet<String> {
    if program.features.is_netrexx() {
        return FxHashSet::default();
    }
    let own = program.variables.values().filter_map(|variable| variable.name.strip_suffix('.'));
    let mut taken: FxHashSet<_> = own.map(str::to_ascii_uppercase).collect();
    for statement in program.bodies.values().flat_map(Body::statements) {
        statement.walk_expressions(&mut |part| {
            let Form::Constant(text) = &part.form else { return };
            let compounds = text.split(|c| !is_symbol_char(c)).filter_map(|symbol| symbol.split_once('.'));
            taken.extend(compounds.map(|(stem, _)| stem.to_ascii_uppercase()));
        });
    }
    taken
}

/// The parts of a [`Reference`] that becomes a compound.
struct Element {
    helper: Helper,
    stems: Stems,
    root: Expr,
    tails: Vec<Expr>,
    value: Option<Expr>,
    span: Span,
}

fn take_arguments(call: &mut Expr) -> Vec<Expr> {
    if let Form::Call(call) = &mut call.form { std::mem::take(&mut call.arguments) } else { Vec::new() }
}

struct Rewriter<'r> {
    program: &'r mut Program,
    changes: &'r mut Changes,
    stems: &'r FxHashMap<VariableId, Stems>,
    temporaries: Temporaries,
    /// Whether the program can tell which of two operands has failed.
    minds_faults: bool,
}

impl Rewriter<'_> {
    fn stems_of(&self, variable: &Expr) -> Option<Stems> {
        self.stems.get(&variable.variable()?).copied()
    }

    /// Takes apart a reference of one of `helpers`, if it goes to a string that becomes a stem.
    fn take_reference(&self, expression: &mut Expr, helpers: fn(Helper) -> bool) -> Option<Element> {
        let Reference { helper, root, keys, .. } = Reference::of(expression).filter(|it| helpers(it.helper))?;
        let (stems, depth) = (self.stems_of(root)?, keys.len());
        let span = expression.span.or(keys.iter().fold(root.span, |span, key| span.to(key.span)));
        let mut tails = take_arguments(expression);
        let value = tails.drain(2..).next();
        for _ in 1..depth {
            let outer = take_arguments(&mut tails[0]);
            tails.splice(..1, outer);
        }
        let root = tails.remove(0);
        tails.iter_mut().for_each(|tail| self.expression(tail));
        // The keys before the last are spelt in hexadecimal if they may have a dot.
        if stems.has_dotted_keys {
            tails.iter_mut().rev().skip(1).for_each(|tail| *tail = Expr::builtin("c2x", [tail.take()]));
        }
        Some(Element { helper, stems, root, tails, value, span })
    }

    fn expression(&self, expression: &mut Expr) {
        if let Some(Element { helper, stems, tails, .. }) = self.take_reference(expression, |_| true) {
            let stem = stems.flags.filter(|_| helper == Helper::HasSub).unwrap_or(stems.values);
            expression.form = Expr::compound(stem, tails).form;
        } else if text_of(expression).is_some_and(|inner| self.stems_of(inner).is_some())
            && let Form::Call(call) = &mut expression.form
        {
            expression.form = call.arguments[0].take().form;
        } else {
            expression.children_mut(&mut |child| self.expression(child));
        }
    }

    fn statement(&mut self, mut statement: Stmt, done: &mut Vec<Stmt>) {
        if let Stmt::Discard(call) = &mut statement
            && let Some(element) = self.take_reference(call, |it| matches!(it, Helper::SetSub | Helper::DropSub))
        {
            return self.write(element, done);
        }
        statement.expressions_mut(&mut |part, _| self.expression(part));
        if let Stmt::Procedure(names) = &mut statement {
            let exposed = names.iter().filter_map(|name| self.stems_of(name));
            let added: Vec<_> = exposed.flat_map(|stems| [Some(stems.values), stems.flags]).flatten().collect();
            names.extend(added.into_iter().map(Expr::from));
        }
        let Some(([target, text], stems)) = new_string(&statement).and_then(|it| Some((it, self.stems_of(it[0])?)))
        else {
            return done.push(statement);
        };
        if text.variable() != target.variable() {
            done.push(Stmt::assign(target.clone(), text.clone()));
        }
        done.push(Stmt::assign(stems.values, target.clone().at(Span::NONE)));
        done.extend(stems.flags.map(|flags| Stmt::assign(flags, Expr::whole(0))));
    }

    fn write(&mut self, Element { stems, root, mut tails, value, span, .. }: Element, done: &mut Vec<Stmt>) {
        let (exists, mut value) = (value.is_some(), value.unwrap_or(root.at(Span::NONE)));
        self.expression(&mut value);
        if self.is_order_seen(&tails, &value) {
            tails.push(value);
            let copies: Vec<Expr> =
                (1..=tails.len()).map(|n| self.program.generated(format!("arg{n}")).into()).collect();
            done.push(Stmt::Keep(Box::new([copies.clone(), std::mem::replace(&mut tails, copies)])));
            value = tails.pop().unwrap_or(Expr::OMITTED);
        } else if let (Some(_), [key]) = (stems.flags, &mut tails[..])
            && !bare(key).is_tail()
            && !acts(&value)
        {
            let temporary = self.temporaries.next(self.program);
            done.push(Stmt::assign(temporary, std::mem::replace(key, temporary.into())));
        }
        let flag = stems.flags.map(|flags| Expr::compound(flags, tails.clone()));
        done.push(Stmt::assign(Expr::compound(stems.values, tails).at(span), value));
        done.extend(flag.map(|flag| Stmt::assign(flag, Expr::whole(usize::from(exists)))));
    }

    /// NetRexx evaluates the keys before the value, and Rexx after it.
    fn is_order_seen(&mut self, keys: &[Expr], value: &Expr) -> bool {
        let mut stays = |operand: &Expr, other: &Expr| {
            let operand = bare(operand);
            operand.is_constant()
                || (operand.variable().is_some() && !may_assign(self.program, self.changes, other, operand))
        };
        let mut commute = |key| stays(key, value) || (keys.len() == 1 && !acts(value) && stays(value, key));
        (self.minds_faults || acts(value) || keys.iter().any(acts)) && !keys.iter().all(&mut commute)
    }
}

fn bare(operand: &Expr) -> &Expr {
    if let Form::Text(inner) = &operand.form { inner } else { operand }
}

/// Whether evaluating `operand` can change anything.
fn acts(operand: &Expr) -> bool {
    calls_out(operand) || operand.contains(|part| called(part).is_some_and(|(helper, _)| helper.changes))
}
