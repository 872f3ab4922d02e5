//! Makes a body of each method that is reached.
//!
//! ```text
//! method pass(kind, times = 1)       Gate_pass: procedure expose ub_.; parse arg this, kind, times; if arg() < 3 ...
//! method Gate(side)                  Gate: procedure expose ub_.; parse arg this, side; ... return this
//! ```

use super::declarations::{header_terms, written_name};
use super::flow::{FlowNode, Key, Traits};
use super::lowerer::{Lowerer, Scope, Value};
use super::model::{Accessor, Code as Kind, Method, MethodNumber};
use super::types::{OBJECT_CLASS, REXX, STRING, Type, VOID};
use super::variables::first_value;
use crate::ir::{Callee, Clause, Expr, Form, Parameter, Receive, Role, Span, Stmt};
use crate::problem::Code;
use crate::runtime::Helper;
use crate::syntax::{Node, Tag};

/// Enough for the product of two of Java's longest whole numbers, and for sums of those.
const JAVA_DIGITS: usize = 60;

impl<'t> Lowerer<'t> {
    pub fn clauses_of(&self, method: &'t Method<'t>) -> impl Iterator<Item = Node<'t>> + use<'t> {
        let tree = self.model.files[self.model.classes[method.class].file];
        method.clauses.clone().filter_map(|number| tree.clause(number))
    }

    /// Makes a clause of the statements that have been emitted.
    pub fn add_clause(&mut self, role: Role, span: impl Into<Span>) {
        let activation =
            self.routines.get(&self.scope.method).map(|&routine| self.program.routines[routine].activation);
        let pool = self.scope.clauses.first().map_or_else(|| self.program.pools.add(()), |first| first.pool);
        let clause =
            Clause::new(role, pool, activation.unwrap_or_default(), std::mem::take(&mut self.scope.statements));
        let in_loop = self.scope.blocks.iter().any(|block| block.is_loop);
        self.scope.clauses.push(Clause { span: span.into(), in_loop, ..clause });
    }

    /// A method that is not reached has only its first and last place.
    pub fn lower_method(&mut self, number: MethodNumber, is_reached: bool) {
        let (method, routine) = (&self.model.methods[number], self.routine(number));
        let first =
            self.clauses_of(method).next().or(self.model.files[self.model.classes[method.class].file].clause(0));
        let start = first.map_or(self.model.files[self.model.classes[method.class].file].text.len(), Node::start);
        let end = self.clauses_of(method).last().map_or(start, Node::end);
        let has_source = method.header.is_some() || method.code == Kind::Opening;
        let [opening, closing] = [method.header.map_or(start..start, Node::span), end..end]
            .map(|span| if has_source { span.into() } else { Span::NONE });
        self.scope = Scope {
            method: number,
            next: method.clauses.start + usize::from(method.header.is_some()),
            ..Scope::default()
        };
        self.site = method.header.map_or(0..0, Node::span);
        if is_reached {
            self.open_method(routine);
        }
        self.add_clause(Role::Opening, opening);
        if is_reached && self.lower_code() {
            self.leave_method(None);
        }
        self.add_clause(Role::Closing, closing);
        let mut unassigned: Vec<_> = self
            .scope
            .locals
            .iter()
            .filter(|(name, _)| self.found.unassigned.contains(&(number, (*name).clone())))
            .map(|(_, local)| local)
            .collect();
        unassigned.sort_by_key(|local| local.variable);
        self.scope.clauses[0]
            .statements
            .extend(unassigned.iter().map(|local| Stmt::assign(local.variable, first_value(local.declared))));
        let body = self.program.body_of(routine);
        self.program.bodies[body].is_reached = is_reached;
        self.program.bodies[body].clauses = std::mem::take(&mut self.scope.clauses).into();
    }

    fn open_method(&mut self, routine: crate::ir::RoutineId) {
        let method = self.method();
        match method.code {
            Kind::Declarations => return self.emit(Stmt::Remark),
            Kind::Opening => {}
            _ => {
                self.scope.statements.extend([Stmt::Label(routine), Stmt::Procedure(Vec::new())]);
                self.class_id(method.class);
            }
        }
        self.set_precision();
        if method.is_static || method.code == Kind::Constructor {
            self.model.classes[method.class]
                .ancestors
                .iter()
                .rev()
                .filter(|&&class| class == method.class || !self.model.classes[class].is_interface)
                .for_each(|&class| self.require_setup(class));
        }
        self.receive_arguments();
        if method.code == Kind::Opening && self.reads_argument_as_variable() {
            let local = self.declare("arg", REXX);
            let (place, argument) = (self.local_place("arg"), self.program_argument());
            self.note_assigned(place);
            let value = self.handed_over(argument, place);
            self.emit(Stmt::assign(local.variable, value));
        }
        if method.is("protect") && !self.in_library() {
            self.refuse_threads(self.site.clone());
        }
    }

    pub fn program_argument(&mut self) -> Value {
        self.made_value(Form::Argument(1).into(), REXX, Traits::ANY_TEXT)
    }

    /// Whether the main program has more use for `arg` than to parse it.
    fn reads_argument_as_variable(&self) -> bool {
        let uses = |clause: Node<'_>| {
            let is_parsed =
                clause.starts_with("parse") && clause.children().nth(1).is_some_and(|source| source.is("arg"));
            clause.descendants().filter(|node| node.tag() == Tag::Symbol && node.is("arg")).count()
                > usize::from(is_parsed)
        };
        self.clauses_of(self.method()).any(uses)
    }

    fn receive_arguments(&mut self) {
        let (number, method) = (self.scope.method, self.method());
        self.scope.this = (!method.is_static).then(|| self.program.local("this"));
        let mut parameters =
            Vec::from_iter(self.scope.this.map(|this| Parameter { target: this.into(), default: Expr::OMITTED }));
        for (position, declared) in self.parameter_types(number).into_iter().enumerate() {
            let parameter = method.parameters.get(position);
            let given =
                parameter.filter(|parameter| parameter.is_optional).map(|parameter| self.value_of(&parameter.given));
            let local = self.declare(method.parameter_names()[position], declared);
            let place = self.parameter_place(number, position);
            self.note_assigned(place);
            let default = given.map_or(Expr::OMITTED, |given| self.default_value(given, declared, place));
            parameters.push(Parameter { target: local.variable.into(), default });
            if let Some(&written) = parameter.and_then(|parameter| parameter.given.first()) {
                self.check_type(declared, written);
            }
        }
        if let Some(written) = method
            .header
            .map(header_terms)
            .and_then(|terms| terms.into_iter().skip_while(|term| !term.is("returns")).nth(1))
        {
            self.check_type(method.result, written);
        }
        if !parameters.is_empty() {
            self.emit(Stmt::Receive(Box::new(Receive { first: 1, parameters, is_strict: true, allows_more: true })));
        }
    }

    fn check_type(&mut self, declared: Type, written: Node<'_>) {
        if declared.is_floating() {
            self.refuse_float(written.span());
        } else if declared.is_unknown() {
            let message = format!("`{}` is no type that has a classic form", written_name(written));
            self.report(Code::JavaType, written.span(), message, "use `Rexx`, or a class that the manual lists");
        }
    }

    fn default_value(&mut self, value: Value, declared: Type, place: FlowNode) -> Expr {
        let value = self.with_default_type(value);
        let value = self.converted(value, declared);
        self.handed_over(value, place)
    }

    /// A classic routine inherits its caller's settings, and a method has those of its class.
    fn set_precision(&mut self) {
        let (number, method) = (self.scope.method, self.method());
        let is_decimal = self.found.decimal.contains(&number);
        if !is_decimal && self.found.binary.contains(&number) && !self.in_library() {
            return self.emit(Stmt::Keyword("numeric digits", Expr::whole(JAVA_DIGITS)));
        }
        let calculates = is_decimal || (self.in_library() && method.native().is_none());
        if !calculates || method.code == Kind::Opening {
            return;
        }
        let settings = &self.model.classes[method.class].settings;
        let [digits, form] = ["DIGITS", "FORM"].map(|word| settings.iter().rfind(|setting| setting.name() == word));
        let uses_own = self.clauses_of(method).nth(1).is_some_and(|first| {
            first.starts_with("numeric")
                && first.name() == "DIGITS"
                && first.child(Tag::Expression).and_then(Node::literal).is_some()
        });
        // The library only needs nine digits or more.
        let is_changed = self.found.sets_digits || (is_decimal && self.found.sets_java_digits);
        if is_changed && !uses_own && (is_decimal || self.found.binary.contains(&number) || self.found.lowers_digits) {
            let given = digits.and_then(|setting| setting.child(Tag::Expression));
            if let Some(given) = given.filter(|given| given.literal().is_none()) {
                self.report(
                    Code::NotClassic,
                    given.span(),
                    "the digits of a class must be a number here",
                    "write the number",
                );
            }
            let count = given.and_then(Node::literal).unwrap_or("9".into());
            self.emit(Stmt::Keyword("numeric digits", Expr::constant(&count)));
        }
        if self.found.sets_form && is_decimal {
            let is_engineering =
                form.is_some_and(|setting| setting.child(Tag::Expression).is_some_and(|word| word.is("engineering")));
            self.emit(Stmt::Keyword(
                if is_engineering { "numeric form engineering" } else { "numeric form scientific" },
                Expr::OMITTED,
            ));
        }
    }

    /// Says whether control can reach the end.
    fn lower_code(&mut self) -> bool {
        let (number, method) = (self.scope.method, self.method());
        match method.code {
            Kind::Constructor => self.chain_constructors(),
            Kind::Properties => {
                let properties = &self.model.classes[method.class].properties;
                self.scope.initialised =
                    properties.iter().copied().find(|&own| self.model.properties[own].run == number).unwrap_or(0);
            }
            Kind::Accessor(accessor) => return self.lower_accessor(accessor),
            Kind::Method if method.is("native") => return self.lower_native(),
            Kind::Method | Kind::Opening | Kind::Declarations => {}
        }
        let falls_through = self.instructions_to_end();
        if method.code == Kind::Opening {
            self.start_main_method();
        }
        falls_through && method.code != Kind::Declarations
    }

    fn lower_accessor(&mut self, accessor: Accessor) -> bool {
        let mut arguments = Vec::new();
        for name in accessor.parameters() {
            let local = self.scope.locals[name].clone();
            arguments.push(Value::held(local.variable.into(), local.declared, self.local_place(name)));
        }
        let name = Expr::string(&self.model.properties[accessor.property].name);
        match arguments.pop_if(|_| accessor.sets) {
            None => {
                let whole = self.read_property(accessor.property, None, 0..0);
                let value = self.descend(whole, arguments, &name);
                self.leave_method(Some(value));
            }
            Some(value) if accessor.is_indexed => {
                let array = self.read_property(accessor.property, None, 0..0);
                self.store_item(array, arguments, value, name);
            }
            Some(value) => {
                let cell = self.property_cell(accessor.property, None, 0..0);
                let statement = self.store(cell, value);
                self.emit(statement);
            }
        }
        accessor.sets
    }

    /// The routine that a message runs for a native method.
    fn lower_native(&mut self) -> bool {
        let method = self.method();
        if !self.in_library() {
            self.report(
                Code::NotClassic,
                self.site.clone(),
                "a native method has no classic form",
                "write it in NetRexx",
            );
            return false;
        }
        let this = self.this(0..0, false);
        let arguments = method.parameters.iter().filter_map(|parameter| self.read_variable(parameter.name)).collect();
        let value = self.call_native(self.scope.method, Some(this), arguments, 0..0);
        self.leave_method(Some(value));
        false
    }

    fn start_main_method(&mut self) {
        if self.scope.clauses.iter().flat_map(|clause| &clause.statements).any(|statement| {
            !matches!(
                statement,
                Stmt::Remark
                    | Stmt::Keyword("numeric digits" | "numeric form scientific" | "numeric form engineering", _)
            )
        }) {
            return;
        }
        let Some(main) = self.model.main_method() else {
            let header = self.model.classes[self.method().class].header.or(self
                .model
                .methods
                .get(self.scope.method + 1)
                .and_then(|next| next.header));
            let help = "give its first class `method main(args = String[]) static`";
            return header
                .into_iter()
                .for_each(|header| self.report(Code::Class, header.span(), "this file has no main program", help));
        };
        let place = self.site_place(usize::MAX);
        let words = self.found.flow.items(place);
        self.found.flow.add(words, Traits::ANY_TEXT);
        self.class_id(self.model.library("Fixed"));
        let arguments = Value::held(Expr::helper(Helper::WordArray, [Form::Argument(1).into()]), STRING.array(), place);
        let call = self.call_directly(main, None, vec![arguments], 0..0);
        self.emit(Stmt::Invoke(call.expr, None));
    }

    /// Runs the constructor that this one starts with, and then the first values of the properties.
    fn chain_constructors(&mut self) {
        let (model, method) = (self.model, self.method());
        let class = &model.classes[method.class];
        let clause = self.clauses_of(method).nth(1).filter(|first| first.tag() == Tag::Command);
        let call = clause
            .map(|clause| clause.head().sole())
            .filter(|call| call.tag() == Tag::Call && (call.head().is("this") || call.head().is("super")));
        let is_own = call.is_some_and(|call| call.head().is("this"));
        let (arguments, span) =
            (call.map(|call| self.arguments(call)).unwrap_or_default(), call.map_or(self.site.clone(), Node::span));
        let other = if is_own { method.class } else { class.parent.unwrap_or(OBJECT_CLASS) };
        if other != OBJECT_CLASS {
            let this = self.this(span.clone(), false);
            match self.choose(&model.classes[other].constructors, &arguments) {
                Some(constructor) if model.is_idle(constructor) => {}
                Some(constructor) => {
                    let call = self.call_directly(constructor, Some(this), arguments, span.clone());
                    self.emit(Stmt::Invoke(call.expr, None));
                }
                None => drop(self.refuse_method(
                    Type::instance(other),
                    &model.classes[other].name,
                    &arguments,
                    span.clone(),
                )),
            }
        }
        for &run in class.initialisers.iter().filter(|&&run| !is_own && !model.methods[run].is_static) {
            let (routine, this) = (self.reach(run, self.cause(span.clone())), self.this(0..0, false).expr);
            self.emit(Stmt::Invoke(Expr::call(Callee::Routine(routine), [this]), None));
        }
        self.scope.initialised = usize::MAX;
        for &property in class.properties.iter().filter(|_| is_own) {
            let place = self.found.flow.named(Key::Property(property));
            self.note_assigned(place);
        }
        if call.is_some() {
            if self.scope.statements.is_empty() {
                self.emit(Stmt::Remark);
            }
            self.scope.next += 1;
            return self.add_clause(Role::Other, span);
        }
        let statements = std::mem::take(&mut self.scope.statements);
        self.scope.clauses[0].statements.extend(statements);
    }

    /// `return`, and the end of a method.
    pub fn leave_method(&mut self, value: Option<Value>) {
        let (number, method) = (self.scope.method, self.method());
        let result = match (method.code, value) {
            (Kind::Opening, _) if self.scope.blocks.is_empty() => return self.exit(Expr::OMITTED),
            // Unlike `exit`, this runs each `finally` on its way.
            (Kind::Opening, _) => {
                self.exit(Expr::OMITTED);
                self.scope.statements.pop();
                Expr::OMITTED
            }
            (Kind::Constructor, _) => {
                self.note_unset_properties(false);
                self.this(0..0, false).expr
            }
            (_, Some(value)) if value.declared == VOID => value.expr,
            (_, Some(value)) => {
                let (declared, place) = (self.result_type(number), self.found.flow.named(Key::Result(number)));
                let value = self.converted(value, declared);
                self.handed_over(value, place)
            }
            // What can be called as a function must give something.
            (Kind::Method, None) if method.is_static && method.result == VOID => Expr::OMITTED,
            (_, None) => Expr::string(""),
        };
        self.emit(Stmt::Return(result));
    }
}
