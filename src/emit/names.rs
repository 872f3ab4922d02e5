//! Hands out the names of the output, and keeps them clear of the program's own.
//!
//! Helpers are written with the prefix `ub_` and plain calls of built-in functions. This changes the prefix if the
//! program uses it, and quotes a built-in's name if one of its labels would capture that.

use std::borrow::Cow;

use compact_str::format_compact;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::ir::{File, Name, Origin, Program, RoutineId, Stmt, VariableId};
use crate::outline::occurs;
use crate::runtime::{Helper, builtins};
use crate::source::pieces::{Kind, pieces};
use crate::syntax::is_symbol_char;

const PREFIX: &str = "ub_";

pub(super) struct Names {
    prefix: String,
    captured: Vec<Name>,
    /// Those of the routines that do not keep their own.
    labels: FxHashMap<RoutineId, Name>,
}

impl Names {
    pub fn new(program: &Program) -> Self {
        // Longer and longer candidates, so that no file can rule out many.
        let mut candidates =
            (0..).map(|count: u32| format!("ub{}_", (1..=count).map(|n| n.to_string()).collect::<String>()));
        let files = program.files.values().filter(|file| file.origin != Origin::Library);
        let prefix = candidates.find(|prefix| !files.clone().any(|file| code_contains(file, prefix)));
        let kept = program.routines.values().filter(|routine| routine.keeps_name);
        let kept = kept.map(|routine| routine.name.trim_matches(['\'', '"']).to_ascii_uppercase().into());
        let captured = kept.clone().filter(|name: &Name| builtins::is_builtin(name)).collect();
        let mut names = Self { prefix: prefix.unwrap_or_default(), captured, labels: FxHashMap::default() };
        if program.routines.values().any(|routine| !routine.keeps_name) {
            names.name_labels(program, kept.collect());
        }
        names
    }

    fn name_labels(&mut self, program: &Program, mut taken: FxHashSet<Name>) {
        let mut bodies = program.reached_bodies();
        bodies.sort_by_key(|&body| !program.is_users(body));
        let mut labels = Vec::new();
        for statement in bodies.iter().flat_map(|&body| program.bodies[body].statements()) {
            statement.walk(&mut |inner| match inner {
                Stmt::Label(routine) if !program.routines[*routine].keeps_name => labels.push(*routine),
                _ => {}
            });
        }
        if !labels.is_empty() {
            taken.extend(program.external_calls().into_iter().map(Name::from));
        }
        let mut counts: FxHashMap<String, usize> = FxHashMap::default();
        for routine in labels {
            let wanted = symbol_like(&program.routines[routine].name);
            let is_users = program.is_users(program.body_of(routine));
            let wanted = if is_users { wanted } else { [PREFIX, &wanted].concat() };
            let count = counts.entry(wanted.to_ascii_uppercase()).or_default();
            let name = loop {
                *count += 1;
                let name = if *count == 1 { wanted.as_str().into() } else { format_compact!("{wanted}_{count}") };
                let is_reserved = builtins::is_builtin(&name.to_ascii_uppercase())
                    || Helper::find(&name.to_ascii_lowercase()).is_some()
                    || ["on", "off", "value"].iter().any(|word| name.eq_ignore_ascii_case(word));
                if !is_reserved && taken.insert(name.to_ascii_uppercase()) {
                    break name;
                }
            };
            self.labels.insert(routine, if is_users { name } else { self.adapt(&name).into() });
        }
    }

    pub fn label<'a>(&'a self, program: &'a Program, routine: RoutineId) -> &'a str {
        self.labels.get(&routine).unwrap_or(&program.routines[routine].name)
    }

    pub fn variable(&self, program: &Program, variable: VariableId) -> Name {
        let variable = &program.variables[variable];
        if variable.is_generated { self.fresh(&variable.name) } else { variable.name.clone() }
    }

    /// The generated name that ends in `suffix`.
    pub fn fresh(&self, suffix: &str) -> Name {
        Name::from(self.prefix.as_str()) + suffix
    }

    pub fn builtin<'a>(&self, name: &'a str) -> Cow<'a, str> {
        match self.captured.iter().find(|label| label.eq_ignore_ascii_case(name)) {
            Some(label) => format!("'{label}'").into(),
            None => name.into(),
        }
    }

    /// A helper's name or code, adapted to this program.
    pub fn adapt<'a>(&self, code: &'a str) -> Cow<'a, str> {
        if self.prefix == PREFIX && self.captured.is_empty() {
            return Cow::Borrowed(code);
        }
        let code = code.replace(PREFIX, &self.prefix).replace("UB_", &self.prefix.to_ascii_uppercase());
        let mut adapted = String::new();
        for piece in code.split_inclusive('(') {
            let before = piece.strip_suffix('(').map(|call| call.trim_end_matches(is_symbol_char));
            match before.map(|before| (before, self.builtin(&piece[before.len()..piece.len() - 1]))) {
                Some((before, Cow::Owned(quoted))) => {
                    adapted.extend([before, if before.ends_with('\'') { "||" } else { "" }, &quoted, "("]);
                }
                _ => adapted.push_str(piece),
            }
        }
        Cow::Owned(adapted)
    }
}

/// Whether `prefix` is in the file outside its comments. A string counts, since it can name a variable.
fn code_contains(file: &File, prefix: &str) -> bool {
    let text = &file.source.text;
    // Where `--` starts no comment, it is not among the trivia.
    let is_trivia = |start| file.trivia.binary_search_by_key(&start, |piece| piece.span().start).is_ok();
    let is_comment = |kind, start| kind == Kind::Comment || (kind == Kind::LineComment && is_trivia(start));
    occurs(text, prefix) && pieces(text).any(|it| !is_comment(it.kind, it.span.start) && occurs(&text[it.span], prefix))
}

/// A symbol that reads like `name`, which may be that of an operator's method.
fn symbol_like(name: &str) -> String {
    #[rustfmt::skip]
    const WORDS: [(&str, &str); 16] = [
        ("[]=", "put"), ("[]", "at"), ("==", "same"), ("**", "power"), ("//", "remainder"), ("||", "join"),
        ("+", "plus"), ("-", "minus"), ("*", "times"), ("/", "over"), ("\\", "not_"), ("<", "less"), (">", "more"),
        ("_=", "_equal"), ("=", "_set"), (" ", "blank"),
    ];
    let mut symbol = name.to_owned();
    if !symbol.chars().all(is_symbol_char) {
        symbol = if symbol == "=" { "equal".into() } else { symbol };
        symbol = WORDS.iter().fold(symbol, |symbol, (sign, word)| symbol.replace(sign, word));
    }
    let is_portable = |c: char| c.is_ascii_alphanumeric() || "_!?".contains(c);
    let symbol: String = symbol.chars().map(|c| if is_portable(c) { c } else { '_' }).take(100).collect();
    if symbol.starts_with(|first: char| !first.is_ascii_digit()) { symbol } else { format!("_{symbol}") }
}
