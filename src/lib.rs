//! Translates Rexx that indexes with square brackets into Rexx that does not.
//!
//! [`translate`] works on bytes in memory. It opens no file, and the same input gives the same output.
//!
//! ```
//! use unbracket::{Dialect, Options, translate};
//!
//! let mut options = Options::default();
//! options.dialect = Some(Dialect::Roo);
//!
//! let source = b"say 'a[1] is only text here'\n";
//! let translation = translate(source, &options);
//! for diagnostic in &translation.diagnostics {
//!     eprintln!("demo.rexx:{diagnostic}");
//! }
//! assert_eq!(translation.output.as_deref(), Some(&source[..]));
//! ```

mod diagnostic;
mod dialect;
mod emit;
mod files;
mod finish;
mod infer;
mod ir;
mod large_vec;
mod line_map;
mod options;
mod outline;
mod passes;
mod pipeline;
mod problem;
mod runtime;
mod source;
mod syntax;
mod wrap;

use std::borrow::Cow;

pub use diagnostic::{Diagnostic, Severity};
pub use files::{Files, FoundFile};
pub use line_map::LineOrigin;
pub use options::{Dialect, Encoding, Host, Keys, Options, Target};
pub use problem::Code;
pub use source::objects::uses_objects;

use files::NoFiles;
use finish::finish;
use line_map::LineMap;
use problem::Problem;
use source::Source;

/// The largest input, in bytes. A larger one is refused with [`Code::TooLarge`].
pub const MAX_INPUT_SIZE: usize = 64 << 20;

/// The stack that the deepest nesting needs. [`translate`] allocates one if the calling thread has less left.
pub const STACK_SIZE: usize = 16 << 20;

/// The result of [`translate`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Translation<'a> {
    /// The translated file, or `None` after an error. It borrows the input if there was nothing to translate.
    pub output: Option<Cow<'a, [u8]>>,
    /// Every error and warning, in the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    /// The dialect that the file was read as.
    pub dialect: Dialect,
    /// Why that dialect, as a phrase such as "its extension is .nrx".
    pub reason: String,
    /// The paths of the files that were linked into the output.
    pub dependencies: Vec<String>,
    /// The names of the external routines that the output still calls.
    pub calls: Vec<String>,
    /// Whether the program has something that [`Options::faithful`] is for, and was translated without it.
    pub faithful_may_matter: bool,
    lines: LineMap,
}

impl Translation<'_> {
    /// What a line of the output, counted from 1, is from. The answer means nothing for a line that the output lacks.
    #[must_use]
    pub fn origin(&self, line: usize) -> LineOrigin {
        self.lines.origin(line)
    }
}

/// Translates one file.
#[must_use]
pub fn translate<'a>(input: &'a [u8], options: &Options) -> Translation<'a> {
    translate_with(input, options, &NoFiles)
}

/// Translates a program, and takes the files that it requires from `files`.
#[must_use]
pub fn translate_with<'a>(input: &'a [u8], options: &Options, files: &dyn Files) -> Translation<'a> {
    stacker::maybe_grow(STACK_SIZE, 2 * STACK_SIZE, || translate_on_this_stack(input, options, files))
}

/// The errors that a program can meet by using what is public in an ooRexx library, under [`Target::Classic`].
///
/// Translating the library itself does not find them, because it leaves out what nothing calls. Any other file has none.
#[must_use]
pub fn library_obstacles(input: &[u8], options: &Options, files: &dyn Files) -> Vec<Diagnostic> {
    if input.len() > MAX_INPUT_SIZE {
        return Vec::new();
    }
    let text = Source::read(input, options).text;
    let obstacles = || pipeline::library::obstacles(input, &text, options, files);
    diagnostic::locate(&text, stacker::maybe_grow(STACK_SIZE, 2 * STACK_SIZE, obstacles))
}

/// A file's text as [`translate`] reads it: without a byte-order mark or a trailing Ctrl-Z, and with any
/// single-byte extension of ASCII taken for Latin-1.
#[must_use]
pub fn decode(input: &[u8], encoding: Encoding) -> Cow<'_, str> {
    Source::decode(input, encoding).into_shown()
}

/// As [`decode`], for a file that may be made of records. The spans of diagnostics are in this text.
#[must_use]
pub fn decode_with<'a>(input: &'a [u8], options: &Options) -> Cow<'a, str> {
    Source::read(input, options).into_shown()
}

/// A program as an interpreter on a workstation reads it: not in EBCDIC or UTF-16, in lines, and with neither sequence
/// numbers nor a byte-order mark.
#[must_use]
pub fn localise(input: &[u8], options: &Options) -> Vec<u8> {
    Source::read(input, options).into_local()
}

/// Whether a file is the translation of a NetRexx program, and has not been edited since it was written.
#[must_use]
pub fn is_unedited_translation(file: &[u8], options: &Options) -> bool {
    source::seal::is_intact(&Source::read(file, options).text)
}

/// The phases of the translation in order, each with its passes. No stable interface.
#[doc(hidden)]
#[must_use]
pub fn phases() -> Vec<(&'static str, Vec<&'static str>)> {
    passes::names()
}

fn translate_on_this_stack<'a>(input: &'a [u8], options: &Options, files: &dyn Files) -> Translation<'a> {
    if input.len() > MAX_INPUT_SIZE {
        let message = format!("this file is larger than the limit of {} MiB", MAX_INPUT_SIZE >> 20);
        return refuse("", Problem::new(Code::TooLarge, 0..0, message, "split it into smaller programs"), options);
    }
    let mut source = Source::read(input, options);
    if let Some(flaw) = source.flaw.take() {
        return refuse(&source.text, flaw, options);
    }

    let pipeline::Outcome { text, mut lines, mut problems, dialect, reason, dependencies, calls, faithful_may_matter } =
        pipeline::translate_text(&source.text, options, files);
    let failed = |problems: &[Problem]| problems.iter().any(|problem| !problem.code.is_warning());
    let is_nrx = dialect == Dialect::NetRexx && options.is_nrx();
    let text = if is_nrx { text } else { text.filter(|text| *text != source.text) };
    let is_sealed = is_nrx && text.is_some();
    let text = text.or_else(|| options.recodes().then(|| source.text.to_string()));
    let is_copy = text.is_none() && !failed(&problems);
    if !is_copy {
        problems.extend(source.stray_numbers(text.as_deref()));
    }
    if !is_copy || options.target == Target::Classic || options.host.is_some() {
        problems.extend(source::blanks::false_blanks(&source.text));
    }
    let output = match text {
        _ if failed(&problems) => None,
        _ if options.dump_after.is_some() => Some(Cow::Owned(text.unwrap_or_default().into_bytes())),
        None => Some(Cow::Borrowed(input)),
        Some(text) => finish(&source, text, &mut lines, options, is_sealed, &mut problems).map(Cow::Owned),
    };
    problems.append(&mut source.warnings);
    dialect::settings::drop_allowed(&mut problems, &source.text, options);
    Translation {
        output,
        diagnostics: diagnostic::locate(&source.text, problems),
        dialect,
        reason,
        dependencies,
        calls,
        faithful_may_matter,
        lines,
    }
}

/// The result for a file that cannot be read as a program. Only the options can say what its dialect is.
fn refuse(text: &str, problem: Problem, options: &Options) -> Translation<'static> {
    let pipeline::Outcome { dialect, reason, dependencies, calls, .. } =
        pipeline::translate_text("", options, &NoFiles);
    Translation {
        output: None,
        diagnostics: diagnostic::locate(text, vec![problem]),
        dialect,
        reason,
        dependencies,
        calls,
        faithful_may_matter: false,
        lines: LineMap::default(),
    }
}
