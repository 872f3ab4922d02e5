//! Problems as callers see them: with a position, and drawn as rustc draws its own.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Origin, Renderer, Snippet};

use crate::problem::{Code, Problem};
use crate::source::lines::Locator;

/// How many bytes of a line are shown on each side of a problem, and of the problem itself.
const CONTEXT: usize = 80;
/// The longest message, in bytes. A message may quote a name or a key, and those can be huge.
const LONGEST_MESSAGE: usize = 400;

/// Whether a diagnostic stops the translation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::Display)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    /// There is no output.
    Error,
    /// The output rests on a guess.
    Warning,
}

/// An error or a warning. It displays on one line, as `3:7: error[E001]: message`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The stable code.
    pub code: Code,
    /// Whether it stops the translation.
    pub severity: Severity,
    /// The line, from 1.
    pub line: usize,
    /// The column in characters, from 1.
    pub column: usize,
    /// The range in the text that [`decode_with`](crate::decode_with) returns for its file.
    pub span: Range<usize>,
    /// The cause.
    pub message: String,
    /// A way out.
    pub help: String,
    /// The path of the required file that the position is in; `None` for the program itself.
    pub file: Option<String>,
}

/// Gives problems their positions: those of the program in the order of its text, then those of each required file.
pub(crate) fn locate(text: &str, mut problems: Vec<Problem>) -> Vec<Diagnostic> {
    fn path(problem: &Problem) -> Option<&str> {
        problem.file.as_ref().map(|file| file.path.as_str())
    }
    problems.sort_by(|a, b| (path(a), a.span.start, a.code).cmp(&(path(b), b.span.start, b.code)));
    problems.dedup();
    let mut diagnostics = Vec::with_capacity(problems.len());
    for of_one_file in problems.chunk_by(|a, b| path(a) == path(b)) {
        let text = of_one_file[0].file.as_ref().map_or(text, |file| &file.text);
        let mut locator = Locator::new(text);
        diagnostics.extend(of_one_file.iter().map(|problem| {
            let span = clamp(text, &problem.span);
            let (line, column) = locator.advance_to(span.start);
            Diagnostic {
                code: problem.code,
                severity: if problem.code.is_warning() { Severity::Warning } else { Severity::Error },
                line,
                column,
                span,
                message: shorten(&problem.message),
                help: shorten(&problem.help),
                file: path(problem).map(str::to_owned),
            }
        }));
    }
    diagnostics
}

fn clamp(text: &str, span: &Range<usize>) -> Range<usize> {
    let start = text.floor_char_boundary(span.start);
    start..text.ceil_char_boundary(span.end.clamp(start, text.len()))
}

fn shorten(message: &str) -> String {
    if message.len() <= LONGEST_MESSAGE {
        return message.to_owned();
    }
    let head = message.floor_char_boundary(LONGEST_MESSAGE / 2);
    let tail = message.ceil_char_boundary(message.len() - LONGEST_MESSAGE / 2);
    format!("{}...{}", &message[..head], &message[tail..])
}

/// The part of a line around `span`, and where the span is in it.
fn excerpt(text: &str, span: Range<usize>) -> (String, Range<usize>) {
    const ENDS: [char; 2] = ['\n', '\r'];
    let from = text.floor_char_boundary(span.start.saturating_sub(CONTEXT));
    let to = text.ceil_char_boundary((span.end.min(span.start + CONTEXT) + CONTEXT).min(text.len()));
    let (before, after) = (&text[from..span.start], &text[span.start..to]);
    let (lead, before) = match before.rsplit_once(ENDS) {
        Some((_, line)) => ("", line),
        None => (if from > 0 { "..." } else { "" }, before),
    };
    let (after, trail) = match after.split_once(ENDS) {
        Some((line, _)) => (line, ""),
        None => (after, if to < text.len() { "..." } else { "" }),
    };
    // The upper control codes are letters in Windows-1252 and CP437, but commands to a terminal. Both are two bytes.
    let shown = format!("{lead}{before}{after}{trail}").replace(|c| ('\u{80}'..='\u{9F}').contains(&c), "·");
    let start = lead.len() + before.len();
    (shown, start..start + span.len().min(after.len()))
}

impl Diagnostic {
    /// Draws the diagnostic with its source line. `text` is what [`decode`](crate::decode) returns for the file.
    #[must_use]
    pub fn render(&self, path: &str, text: &str) -> String {
        self.draw(Renderer::plain(), path, text)
    }

    /// As [`render`](Self::render), with the colours of a terminal.
    #[must_use]
    pub fn render_coloured(&self, path: &str, text: &str) -> String {
        self.draw(Renderer::styled(), path, text)
    }

    fn draw(&self, renderer: Renderer, path: &str, text: &str) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let title = level.primary_title(&self.message).id(<&str>::from(self.code));
        let (line, marked) = excerpt(text, clamp(text, &self.span));
        let column_in_excerpt = line[..marked.start].chars().count() + 1;
        let mut group = if line.is_empty() {
            title.element(Origin::path(path).line(self.line).char_column(self.column))
        } else {
            let snippet = Snippet::source(line).path(path).line_start(self.line);
            title.element(snippet.annotation(AnnotationKind::Primary.span(marked)))
        };
        if !self.help.is_empty() {
            group = group.element(Level::HELP.message(&self.help));
        }
        // The renderer counts columns from the start of the excerpt, which in a long line is not the line's.
        let place = |column| format!(":{}:{column}\n", self.line);
        renderer.render(&[group]).replacen(&place(column_in_excerpt), &place(self.column), 1)
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}[{}]: {}", self.line, self.column, self.severity, self.code, self.message)
    }
}
