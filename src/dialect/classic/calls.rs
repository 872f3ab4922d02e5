//! The calls that a classic interpreter could not answer as ooRexx or roo! does.

use super::obstacles::{Finder, REWRITE};
use super::survey::arguments_of;
use crate::analysis::builtins;
use crate::problem::Code;
use crate::syntax::{Node, Tag};

/// How the names in ooRexx's libraries start.
const LIBRARIES: [&str; 5] = ["BSF", "RXCALC", "RXMESSAGE", "SOCK", "SYS"];
const TSO_FUNCTIONS: [&str; 4] = ["SOCKET", "SYSCPUS", "SYSDSN", "SYSVAR"];

/// Built into some classic interpreters, so that only an ooRexx program can define them.
pub(super) const NOT_IN_OOREXX: [&str; 3] = ["FIND", "INDEX", "JUSTIFY"];

/// The position of an argument, and the options there that only ooRexx has. With none, the argument is its own.
const EXTENSIONS: [(&str, usize, &str); 14] = [
    ("ARG", 2, "A"),
    ("CONDITION", 1, "AOR"),
    ("DATATYPE", 2, "9IOV"),
    ("DATE", 1, "FL"),
    ("DATE", 3, "F"),
    ("DATE", 4, ""),
    ("DATE", 5, ""),
    ("LASTPOS", 4, ""),
    ("POS", 4, ""),
    ("TIME", 1, "F"),
    ("TIME", 3, "F"),
    ("TRANSLATE", 5, ""),
    ("VERIFY", 5, ""),
    ("XRANGE", 3, ""),
];

impl<'t> Finder<'_, 't> {
    pub fn call(&mut self, call: Node<'t>) {
        let Some(written) = call.child(Tag::Name) else { return };
        let (name, is_quoted) = (call.name(), written.text().starts_with(['\'', '"']));
        let is_own = self.survey.outline.callee(self.section, call).is_some();
        let is_builtin = builtins::is_builtin(&name) || (name == "VAR" && call.tag() == Tag::Call);
        let is_library =
            LIBRARIES.iter().any(|start| name.starts_with(start)) && !TSO_FUNCTIONS.contains(&name.as_str());
        let (message, help) = match name.as_str() {
            "ON" | "OFF" if call.tag() == Tag::CallClause => return,
            _ if is_own && is_quoted => {
                ("a quoted name passes over the label that the routine becomes".into(), "remove the quotes")
            }
            _ if is_own => return,
            _ if !is_quoted && self.labels.contains_key(&name) => {
                ("a label in another part of the file would take this call".into(), "rename the label")
            }
            _ if is_builtin => return self.builtin(call, &name),
            _ if is_library => (format!("`{}` is in a library of ooRexx", written.text()), REWRITE),
            _ if is_quoted => return,
            _ => (
                format!("`{}` is neither in this file nor built into classic Rexx", written.text()),
                "copy it into this file; if the interpreter will find it, put its name in quotes",
            ),
        };
        // A program that is classic already finds its external routines as it always has.
        let is_tolerable = !self.survey.is_extended && !is_library && !is_own;
        self.refuse(if is_tolerable { Code::External } else { Code::NotClassic }, written, message, help);
    }

    fn builtin(&mut self, call: Node<'t>, name: &str) {
        let arguments = arguments_of(call);
        self.options(name, &arguments);
        if let Some(argument) = beyond_classic_range(name, &arguments) {
            self.refuse_argument(argument, name);
        }
        if let Some(stream) = standard_stream(name, &arguments)
            && self.survey.is_extended
            && !self.survey.assigned.contains(&stream.upper())
        {
            let message = "a classic interpreter may take this for the name of a file";
            self.refuse(Code::NotClassic, stream, message, "leave the name out, for the default input or output");
        }
        if let ("VALUE" | "SYMBOL" | "VAR", [Some(variable)] | [Some(variable), _]) = (name, &arguments[..]) {
            let is_computed = variable.head().tag() != Tag::String && !self.survey.object_stems.is_empty();
            if is_computed || self.names_object_stem(variable.head()) {
                self.refuse_stem(*variable);
            }
        }
    }

    pub fn options(&mut self, name: &str, arguments: &[Option<Node<'t>>]) {
        for (_, position, options) in EXTENSIONS.iter().filter(|row| row.0 == name) {
            let Some(&Some(argument)) = arguments.get(position - 1) else { continue };
            let option = argument.literal().and_then(|option| option.to_ascii_uppercase().chars().next());
            // The separators of `DATE` are in TSO/E and CMS too.
            let is_own = name != "DATE" || *position < 4 || self.survey.is_extended;
            if is_own && (options.is_empty() || option.is_some_and(|option| options.contains(option))) {
                self.refuse_argument(argument, name);
            }
        }
    }

    fn refuse_argument(&mut self, argument: Node<'t>, name: &str) {
        self.refuse(Code::NotClassic, argument, format!("classic `{name}` does not take this argument"), REWRITE);
    }
}

/// ooRexx's name for a standard stream, where a stream function gets one.
fn standard_stream<'t>(name: &str, arguments: &[Option<Node<'t>>]) -> Option<Node<'t>> {
    const FUNCTIONS: [&str; 7] = ["CHARIN", "CHAROUT", "CHARS", "LINEIN", "LINEOUT", "LINES", "STREAM"];
    let stream = (*arguments.first().filter(|_| FUNCTIONS.contains(&name))?)?;
    let spelling = stream.sole().constant()?.to_ascii_uppercase();
    ["STDIN", "STDOUT", "STDERR"].contains(&spelling.trim_end_matches(':')).then_some(stream)
}

/// The name of a class of characters in `XRANGE`, or a limit of `RANDOM` that is too far from the other.
fn beyond_classic_range<'t>(name: &str, arguments: &[Option<Node<'t>>]) -> Option<Node<'t>> {
    const WIDEST_RANDOM: f64 = 100_000.0;
    let number = |argument: Node<'t>| argument.literal()?.parse::<f64>().ok();
    match (name, arguments) {
        ("XRANGE", &[Some(class), ..]) => {
            class.literal().filter(|text| text.len() > 2 && text.bytes().all(|byte| byte.is_ascii_alphabetic()))?;
            Some(class)
        }
        ("RANDOM", &[Some(most)] | &[None, Some(most), ..]) => (number(most)? > WIDEST_RANDOM).then_some(most),
        ("RANDOM", &[Some(least), Some(most), ..]) => (number(most)? - number(least)? > WIDEST_RANDOM).then_some(most),
        _ => None,
    }
}
