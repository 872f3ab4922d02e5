//! Which calls of built-in functions go to the library, because a classic interpreter would answer otherwise.

use rustc_hash::FxHashSet;

use super::survey::{any_has_word, has_symbol};
use crate::options::Host;
use crate::outline::clause_has_word;
use crate::runtime::Fault;
use crate::runtime::hosts::has_function;
use crate::syntax::{Node, Tag, Tree};

/// ooRexx has these and TSO/E has not.
const LACKING: [&str; 5] = ["CHANGESTR", "COUNTSTR", "LOWER", "UPPER", "VAR"];

/// The position of an argument, and the options there that only ooRexx has. With none, the argument is its own.
const EXTENSIONS: [(&str, usize, &str); 13] = [
    ("DATATYPE", 2, "9IOSV"),
    ("DATE", 1, "FILT"),
    ("DATE", 3, "FIT"),
    ("DATE", 4, ""),
    ("DATE", 5, ""),
    ("LASTPOS", 4, ""),
    ("POS", 4, ""),
    ("TIME", 1, "FOT"),
    ("TIME", 2, ""),
    ("TRANSLATE", 5, ""),
    ("TRANSLATE", 6, ""),
    ("VERIFY", 5, ""),
    ("XRANGE", 3, ""),
];

const STREAM_FUNCTIONS: [&str; 7] = ["CHARIN", "CHAROUT", "CHARS", "LINEIN", "LINEOUT", "LINES", "STREAM"];

pub(super) fn is_lacking(name: &str) -> bool {
    LACKING.contains(&name)
}

/// A call of a built-in function.
pub(super) struct Call<'t> {
    name: String,
    arguments: Vec<Option<Node<'t>>>,
}

impl<'t> Call<'t> {
    pub fn new(name: &str, call: Node<'t>) -> Self {
        Self { name: name.into(), arguments: call.call_arguments() }
    }

    pub fn is_given(&self, position: usize) -> bool {
        self.arguments.get(position - 1).is_some_and(Option::is_some)
    }

    /// Whether an option is omitted, or is a literal that starts with one of `letters`.
    fn is_among(&self, position: usize, letters: &str) -> bool {
        !self.is_given(position)
            || self.literal(position).is_some_and(|option| option.starts_with(|first| letters.contains(first)))
    }

    /// Whether the first argument of `XRANGE` may be a name such as `digit`. Only another name can follow one.
    fn may_name_class(&self) -> bool {
        let is_character = |first: Node<'_>| first.sole().tag() == Tag::String || first.sole().name() == "D2C";
        let is_unknown =
            |position| self.is_computed(position) && !self.arguments[position - 1].is_some_and(is_character);
        self.literal(1).is_some_and(|class| class.len() > 2) || (is_unknown(1) && (!self.is_given(2) || is_unknown(2)))
    }

    pub fn is_computed(&self, position: usize) -> bool {
        self.is_given(position) && self.literal(position).is_none()
    }

    /// In upper case.
    fn literal(&self, position: usize) -> Option<String> {
        Some((*self.arguments.get(position - 1)?)?.literal()?.to_ascii_uppercase())
    }

    fn names_file(&self) -> bool {
        self.is_given(1) && self.literal(1).is_none_or(|name| !name.is_empty() && !is_standard_stream(&name))
    }

    fn has_extension(&self) -> bool {
        let is_extension = |&(function, position, options): &(&str, usize, &str)| {
            let has_option =
                || self.literal(position).is_some_and(|text| text.starts_with(|first| options.contains(first)));
            // `XRANGE` takes any number of ranges, and each end may be omitted.
            let is_given = self.is_given(position) || (function == "XRANGE" && self.arguments.len() >= position);
            function == self.name && is_given && (options.is_empty() || has_option())
        };
        EXTENSIONS.iter().any(is_extension)
    }

    /// Regina knows a pool only by its name in upper case.
    pub fn respelt_pool(&self) -> Option<String> {
        let written = (*self.arguments.get(2).filter(|_| self.name == "VALUE")?)?.literal()?;
        self.literal(3).filter(|upper| *upper == "ENVIRONMENT" && *upper != written)
    }
}

/// The calls whose names are no labels of the file.
fn calls<'t>(tree: &'t Tree<'t>) -> impl Iterator<Item = Call<'t>> {
    let labels: FxHashSet<_> = tree.clauses().filter(|clause| clause.tag() == Tag::Label).map(Node::name).collect();
    let calls = tree.tagged([Tag::Call, Tag::CallClause]);
    calls.map(|call| Call::new(&call.name(), call)).filter(move |call| !labels.contains(&call.name))
}

/// Whether the file calls a function, or gives one an argument, that TSO/E does not have.
pub(super) fn calls_extension(tree: &Tree<'_>, host: Option<Host>) -> bool {
    // Regina's own `DATE` and `TIME` convert too.
    let is_hosts = |call: &Call<'_>| host == Some(Host::Regina) && ["DATE", "TIME"].contains(&call.name.as_str());
    calls(tree)
        .any(|call| is_lacking(&call.name) || is_native(&call.name) || (call.has_extension() && !is_hosts(&call)))
}

/// Whether a call shows that the file is ooRexx: no classic interpreter's own function takes it.
pub(super) fn calls_oorexx(tree: &Tree<'_>, host: Option<Host>) -> bool {
    let is_oorexx = |call: Call<'_>| match call.name.as_str() {
        "DATE" | "TIME" if host == Some(Host::Regina) => false,
        "DATE" => [1, 3].iter().any(|&at| call.literal(at).is_some_and(|it| it.starts_with(['F', 'I', 'L', 'T']))),
        "DATATYPE" if call.literal(2).is_some_and(|kind| kind.starts_with('S')) => false,
        "UPPER" | "LOWER" => call.is_given(2) || call.is_given(3),
        "CHANGESTR" => call.is_given(4),
        name => name == "VAR" || is_native(name) || call.has_extension(),
    };
    calls(tree).any(is_oorexx)
}

/// Whether `name` is like those in ooRexx's native libraries.
pub(super) fn is_native(name: &str) -> bool {
    const LIBRARIES: [&str; 5] = ["BSF", "RXCALC", "RXMESSAGE", "SOCK", "SYS"];
    LIBRARIES.iter().any(|start| name.starts_with(start)) && !has_function(Host::Tso, name)
}

/// What else in a program decides where a call goes.
#[derive(Default)]
pub(super) struct Usage {
    host: Option<Host>,
    is_faithful: bool,
    /// Whether a string may have a tab, which ooRexx takes for a blank.
    has_tabs: bool,
    /// Whether `RANDOM` is given a seed, after which its numbers are the same in every run.
    is_seeded: bool,
    /// Whether the library keeps the files. It must then do so for every call, since it keeps their positions too.
    keeps_files: bool,
    /// Whether standard input may be read ahead, to see if it has more.
    reads_ahead: bool,
    /// The files that the stream functions read, in upper case. `None` stands for a name that is computed.
    read_files: FxHashSet<Option<String>>,
}

/// The functions, methods and instructions that can give a tab that no literal of the program has.
const TAB_SOURCES: [&str; 14] = [
    "d2c",
    "x2c",
    "xrange",
    "bitand",
    "bitor",
    "bitxor",
    "decodebase64",
    "tab",
    "cntrl",
    "linein",
    "charin",
    "pull",
    "arrayin",
    "interpret",
];

fn has_tab(literal: &str) -> bool {
    match literal.as_bytes().last() {
        Some(b'x' | b'X') => literal.contains('9'),
        Some(b'b' | b'B') => literal.contains("1001"),
        _ => literal.contains('\t'),
    }
}

fn is_standard_stream(name: &str) -> bool {
    ["STDIN", "STDOUT", "STDERR"].iter().any(|standard| name.trim_end_matches(':').eq_ignore_ascii_case(standard))
}

impl Usage {
    pub fn of(trees: &[Tree<'_>], host: Option<Host>, is_faithful: bool) -> Self {
        let mut usage = Self {
            host,
            is_faithful,
            has_tabs: any_has_word(trees, &TAB_SOURCES),
            reads_ahead: trees
                .iter()
                .flat_map(|tree| tree.tagged([Tag::Symbol]))
                .any(|it| it.is(".stdin") || it.is(".input")),
            ..Self::default()
        };
        let has_streams = trees.iter().any(|tree| has_symbol(tree, &[".stream"]));
        let (mut names_standard_streams, mut computes_stream) = (false, false);
        for node in trees.iter().flat_map(Tree::nodes) {
            match node.tag() {
                Tag::String => {
                    usage.has_tabs |= has_tab(node.text());
                    names_standard_streams |= node.constant().is_some_and(|name| is_standard_stream(&name));
                }
                Tag::CallClause if node.name() == "ON" => usage.keeps_files |= clause_has_word(node.text(), "notready"),
                Tag::Call | Tag::CallClause => {
                    let call = Call::new(&node.name(), node);
                    let starts = |position, letter| call.literal(position).is_some_and(|text| text.starts_with(letter));
                    match call.name.as_str() {
                        "RANDOM" => usage.is_seeded |= call.is_given(3),
                        "LINES" | "CHARS" => usage.reads_ahead |= !call.is_given(1),
                        // Regina cuts a file off after a line that is written in its middle.
                        "LINEOUT" => usage.keeps_files |= call.is_given(3),
                        "STREAM" => usage.keeps_files |= starts(2, "D") || (node.tag() == Tag::Call && starts(3, "CL")),
                        _ => {}
                    }
                    if STREAM_FUNCTIONS.contains(&call.name.as_str()) && call.names_file() {
                        // Regina has one place in a file for these functions and for a Stream's device.
                        usage.keeps_files |= has_streams && !(call.name == "STREAM" && starts(3, "Q"));
                        if ["CHARIN", "LINEIN"].contains(&call.name.as_str()) {
                            usage.read_files.insert(call.literal(1));
                        }
                    }
                    computes_stream |= STREAM_FUNCTIONS.contains(&call.name.as_str()) && call.is_computed(1);
                }
                _ => {}
            }
        }
        usage.reads_ahead |= names_standard_streams;
        usage.keeps_files |= names_standard_streams && computes_stream;
        usage
    }

    /// Whether this may add to a file that Regina has just read, and would then write where the reading ended.
    pub fn writes_after_reading(&self, call: &Call<'_>) -> bool {
        let adds = ["CHAROUT", "LINEOUT"].contains(&call.name.as_str()) && call.is_given(2) && !call.is_given(3);
        let may_be_it = |read: &Option<String>| read.is_none() || call.is_computed(1) || *read == call.literal(1);
        adds && call.names_file() && !self.keeps_files && self.read_files.iter().any(may_be_it)
    }

    /// Whether ooRexx may answer this call otherwise than a classic interpreter does.
    pub fn differs(&self, call: &Call<'_>) -> bool {
        let (name, literal) = (call.name.as_str(), |position| call.literal(position));
        let is_computed = |position| call.is_computed(position);
        let number = |position| literal(position).and_then(|text| text.parse::<f64>().ok());
        match name {
            _ if is_lacking(name) || call.has_extension() => true,
            "FORMAT" | "TRUNC" => Fault::Format.is_on(self.host) || self.is_faithful,
            "DATATYPE" => {
                is_computed(2) || (call.is_given(2) && call.is_among(2, "B") && Fault::BitGroups.is_on(self.host))
            }
            // The library knows each option, and also which of the host's ooRexx lacks.
            "DATE" => is_computed(3) || !call.is_among(1, "BDEMNOSUW") || (call.is_given(3) && !call.is_given(2)),
            "TIME" => !call.is_among(1, "CEHLMNRS") || call.is_given(3),
            "TRANSLATE" => {
                call.is_given(4) && !call.is_given(2) && !call.is_given(3) && Fault::LonePad.is_on(self.host)
            }
            "DELSTR" => !call.is_given(2),
            "STRIP" if call.is_given(3) => literal(3).is_none_or(|characters| characters.len() != 1),
            // `--faithful` has helpers of its own for these.
            "STRIP" | "SPACE" => self.has_tabs && Fault::Tabs.is_on(self.host) && !self.is_faithful,
            "XRANGE" => call.may_name_class(),
            "RANDOM" => {
                let (least, most) = if call.arguments.len() == 1 { (None, number(1)) } else { (number(1), number(2)) };
                let is_classic = least.unwrap_or(0.0) >= 0.0 && most.unwrap_or(0.0) - least.unwrap_or(0.0) <= 100_000.0;
                self.is_seeded || is_computed(1) || is_computed(2) || !is_classic
            }
            "CHARIN" | "CHARS" | "LINEIN" | "LINES" if !call.is_given(1) => self.reads_ahead,
            _ if STREAM_FUNCTIONS.contains(&name) => {
                (self.keeps_files && call.is_given(1)) || literal(1).is_some_and(|name| is_standard_stream(&name))
            }
            _ => false,
        }
    }
}
