//! Which method a receiver runs for a message.

use crate::ir::{ClassId, Implementation, Kind, Lookup, Message, Method, Name, Program, Selector, Side};
use crate::runtime::Helper;

/// What a message comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Target {
    /// A routine or a helper.
    Method(Implementation),
    /// The receiver has no such method, and this is its `UNKNOWN`.
    Unknown(Implementation),
    /// The receiver is a Directory, and the message gets or sets the entry of its name.
    Entry,
    /// The message asks a string for its text.
    Itself,
    Abstract,
    Refused,
    Private,
    Missing,
}

/// The classes that values of no class of their own belong to.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Methods {
    pub string: Option<ClassId>,
    pub nil: Option<ClassId>,
    pub class: Option<ClassId>,
    pub object: Option<ClassId>,
    pub array: Option<ClassId>,
}

impl Methods {
    pub fn new(program: &Program) -> Self {
        let [string, nil, class, object, array] =
            ["STRING", "NIL", "CLASS", "OBJECT", "ARRAY"].map(|key| program.class_keyed(key));
        Self { string, nil, class, object, array }
    }

    /// The classes whose methods a value has, nearest first.
    pub fn scopes<'p>(&self, program: &'p Program, kind: Kind) -> impl Iterator<Item = (ClassId, Side)> + use<'p> {
        let (own, instance_of) = match kind {
            Kind::Text => (None, self.string),
            Kind::Nil => (None, self.nil),
            Kind::Nothing => (None, None),
            Kind::Instance(class) => (None, Some(class)),
            Kind::Class(class) => (Some(class), self.class),
        };
        let order = |class: Option<ClassId>, side| {
            class
                .into_iter()
                .flat_map(move |class| program.classes[class].order.iter().map(move |&scope| (scope, side)))
        };
        order(own, Side::Class).chain(order(instance_of, Side::Instance))
    }

    /// The method of that name, with the class that defines it.
    pub fn find<'p>(
        &self,
        program: &'p Program,
        kind: Kind,
        name: &str,
        lookup: Lookup,
    ) -> Option<(ClassId, &'p Method)> {
        let start = if let Lookup::After(class) | Lookup::From(class) = lookup { Some(class) } else { None };
        let scopes = self.scopes(program, kind).skip_while(|&(scope, _)| start.is_some_and(|start| scope != start));
        let mut scopes = scopes.skip(usize::from(matches!(lookup, Lookup::After(_))));
        scopes.find_map(|(scope, side)| Some((scope, program.classes[scope].methods(side).get(name)?)))
    }

    /// Whether the method of that name is the one that Object defines.
    pub fn is_from_object(self, program: &Program, kind: Kind, name: &str, lookup: Lookup) -> bool {
        self.find(program, kind, name, lookup).is_some_and(|(scope, _)| Some(scope) == self.object)
    }

    /// A Directory takes `+` for the name of an entry, and gives nil. Unless errors are trapped, it may as well fail.
    pub fn takes_names_for_entries(self, program: &Program, kind: Kind) -> bool {
        let unknown = self.find(program, kind, "UNKNOWN", Lookup::Own);
        unknown.is_some_and(|(scope, _)| program.classes[scope].is_builtin && program.classes[scope].key == "NAMES")
    }

    /// What a value answers to `isA`, if that is sure.
    pub fn is_a(self, program: &Program, kind: Kind, class: ClassId) -> Option<bool> {
        let is_plain = |name| self.is_from_object(program, kind, name, Lookup::Own);
        let is_known =
            matches!(kind, Kind::Text | Kind::Nil | Kind::Instance(_)) && is_plain("ISA") && is_plain("ISINSTANCEOF");
        is_known.then(|| self.scopes(program, kind).any(|(scope, _)| scope == class))
    }

    /// `selector` must name its message, or ask for text.
    pub fn resolve(&self, program: &Program, kind: Kind, selector: &Selector) -> Target {
        let named = |name| self.find(program, kind, name, selector.lookup);
        let found = match selector.message.name() {
            Some(name) => named(name),
            None if kind == Kind::Text => return Target::Itself,
            None => named("MAKESTRING").or_else(|| named("STRING")),
        };
        let is_open = |&(scope, method): &(ClassId, &Method)| {
            let is_kin = |sender: ClassId| {
                let is_peer = !program.classes[sender].is_builtin || program.classes[scope].is_builtin;
                program.classes[sender].order.contains(&scope)
                    || (is_peer && self.scopes(program, kind).any(|(own, _)| own == sender))
            };
            !method.is_private || selector.message == Message::Text || selector.sender.is_some_and(is_kin)
        };
        let Some((scope, method)) = found.filter(is_open) else {
            if matches!(&selector.message, Message::Named(name) if name != ".")
                && self.takes_names_for_entries(program, kind)
            {
                return Target::Entry;
            }
            return match self.find(program, kind, "UNKNOWN", Lookup::Own).map(|(_, method)| method.implementation) {
                Some(method @ (Implementation::Routine(_) | Implementation::Helper(_))) => Target::Unknown(method),
                Some(Implementation::Refused) => Target::Refused,
                _ if found.is_some() => Target::Private,
                _ => Target::Missing,
            };
        };
        let constructor = match (kind, selector.message.name()) {
            (Kind::Class(class), Some(name)) if program.classes[scope].is_builtin => {
                program.classes[class].constructors.get(name)
            }
            _ => None,
        };
        match (constructor, method.implementation) {
            (_, Implementation::Refused) => Target::Refused,
            // A constructor runs the helper itself, by naming its class.
            (_, helper @ Implementation::Helper(_)) if selector.lookup == Lookup::From(scope) => Target::Method(helper),
            (Some(&routine), Implementation::Constructor | Implementation::Helper(_)) => {
                Target::Method(Implementation::Routine(routine))
            }
            (None, Implementation::Constructor) => Target::Refused,
            (_, Implementation::Abstract) => Target::Abstract,
            (_, implementation) => Target::Method(implementation),
        }
    }

    /// The names of all the methods that a value has, in order.
    pub fn names<'p>(&self, program: &'p Program, kind: Kind) -> Vec<&'p Name> {
        let scopes = self.scopes(program, kind);
        let mut names: Vec<_> = scopes.flat_map(|(scope, side)| program.classes[scope].methods(side).keys()).collect();
        names.sort_unstable();
        names.dedup();
        names
    }
}

impl Target {
    pub fn helper(self) -> Option<Helper> {
        if let Self::Method(Implementation::Helper(helper)) = self { Some(helper) } else { None }
    }

    pub fn runs(self) -> bool {
        matches!(self, Self::Method(_) | Self::Unknown(_) | Self::Entry | Self::Itself)
    }
}
