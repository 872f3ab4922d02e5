//! Bytes to text and back, so that whatever the translator leaves alone keeps its bytes.

pub(crate) mod blanks;
mod code_pages;
pub(crate) mod columns;
mod ebcdic;
mod garbled;
pub(crate) mod lines;
pub(crate) mod objects;
pub(crate) mod pieces;
mod records;
pub(crate) mod seal;
mod sequence;
mod wide;

use std::borrow::Cow;
use std::num::NonZeroUsize;

use crate::options::{Encoding, Options};
use crate::problem::{Code, Problem};
use blanks::NEL;
use code_pages::CodePage;
use columns::Columns;
use ebcdic::Ebcdic;
use sequence::Side;

const UTF8_BOM: &[u8] = b"\xEF\xBB\xBF";
const CTRL_Z: char = '\x1A';

/// How characters are written.
enum Form {
    Utf8,
    /// Any single-byte extension of ASCII. Reading it as Latin-1 keeps every byte.
    Latin1,
    Ebcdic(Box<Ebcdic>),
}

/// What stands in the file where the text has `\n`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum LineEnd {
    Same,
    Nel,
    /// The file is made of fixed records.
    Nothing,
}

/// A file as the translator reads it.
pub(crate) struct Source<'a> {
    /// Without a byte-order mark or a trailing Ctrl-Z, and with blanks for sequence numbers.
    pub text: Cow<'a, str>,
    /// Why the text cannot be trusted to be the program that the user means.
    pub flaw: Option<Problem>,
    pub warnings: Vec<Problem>,
    pub columns: Option<Columns>,
    form: Form,
    line_end: LineEnd,
    /// The Ctrl-Z and what follows it. It goes back after the helpers, which an interpreter would not read past it.
    trailer: String,
}

impl<'a> Source<'a> {
    /// Reads a file of which only the encoding is known.
    pub fn decode(bytes: &'a [u8], encoding: Encoding) -> Self {
        Self::read(bytes, &Options { encoding, ..Options::default() })
    }

    pub fn read(bytes: &'a [u8], options: &Options) -> Self {
        let mut source = match CodePage::of(options.encoding) {
            None => Self::detect(bytes, options),
            Some(page) => Self::declared_ebcdic(bytes, page, options),
        };
        // Editors that know nothing of the mark put a line end after it.
        let body = source.text.trim_end_matches([CTRL_Z, '\r', '\n']).len();
        if let Some(mark) = source.text[body..].find(CTRL_Z) {
            source.end_at(body + mark);
        }
        if source.flaw.is_none() {
            source.flaw = source.find_lines(options.record_length).err();
        }
        if source.flaw.is_none() {
            let record = options.record_length.map(NonZeroUsize::get);
            source.columns = Columns::take(&mut source.text, record, source.line_end == LineEnd::Nothing);
        }
        if source.flaw.is_none() && !matches!(source.form, Form::Ebcdic(_)) {
            source.flaw = garbled::in_text(&source.text, options.is_nrx());
        }
        source
    }

    fn new(text: impl Into<Cow<'a, str>>, form: Form, flaw: Option<Problem>) -> Self {
        let (warnings, trailer) = Default::default();
        Self { text: text.into(), flaw, warnings, columns: None, form, line_end: LineEnd::Same, trailer }
    }

    fn detect(bytes: &'a [u8], options: &Options) -> Self {
        if let Some((text, flaw)) = wide::decode(bytes) {
            return Self::new(text, Form::Utf8, flaw);
        }
        let mut bytes = bytes;
        while let Some(rest) = bytes.strip_prefix(UTF8_BOM) {
            bytes = rest;
        }
        // Records in UTF-8 were measured either before their conversion, in characters, or after it.
        let counts_bytes = |text: &str, length: usize| {
            bytes.len().is_multiple_of(length) && !text.chars().count().is_multiple_of(length) && !text.contains('\n')
        };
        match str::from_utf8(bytes) {
            Ok(text) if options.record_length.is_some_and(|length| counts_bytes(text, length.get())) => {}
            Ok(text) => return Self::new(text, Form::Utf8, None),
            Err(_) if ebcdic::resembles(bytes) => return Self::undeclared_ebcdic(bytes),
            Err(_) => {}
        }
        Self::new(bytes.iter().copied().map(char::from).collect::<String>(), Form::Latin1, None)
    }

    fn ebcdic(bytes: &[u8], page: &CodePage) -> Self {
        let (reading, problems) = Ebcdic::new(page, bytes);
        let (warnings, errors): (Vec<_>, Vec<_>) = problems.into_iter().partition(|problem| problem.code.is_warning());
        let text = reading.decode(bytes);
        Self { warnings, ..Self::new(text, Form::Ebcdic(Box::new(reading)), errors.into_iter().next()) }
    }

    fn undeclared_ebcdic(bytes: &[u8]) -> Self {
        let usual = &CodePage::all()[0];
        let pages = garbled::fitting_pages(&Self::ebcdic(bytes, usual).text, usual);
        let mut source = Self::ebcdic(bytes, pages.first().unwrap_or(&usual));
        let mut help = match pages[..] {
            [] => "name its code page, as with `--encoding ibm-1047` or `--encoding ibm-037`".into(),
            _ => format!("its brackets suggest {}", garbled::flags(&pages)),
        };
        help.extend(
            records::undeclared(&source.text, true).map(|records| format!("; for its records, {}", records.help)),
        );
        source.flaw = Some(Problem::new(Code::WrongEncoding, 0..0, "this file looks like EBCDIC", help));
        source
    }

    fn declared_ebcdic(bytes: &'a [u8], page: &CodePage, options: &Options) -> Self {
        if !ebcdic::is_ruled_out(bytes) {
            return Self::ebcdic(bytes, page);
        }
        let message = format!("this file does not look like EBCDIC, but its encoding is given as {}", page.encoding);
        let flaw = Problem::new(Code::WrongEncoding, 0..0, message, "use `--encoding auto` for this file");
        Self { flaw: Some(flaw), ..Self::detect(bytes, options) }
    }

    /// Moves the text from `end` on to the trailer.
    fn end_at(&mut self, end: usize) {
        self.trailer.insert_str(0, &self.text[end..]);
        match &mut self.text {
            Cow::Borrowed(text) => *text = &text[..end],
            Cow::Owned(text) => text.truncate(end),
        }
    }

    /// Gives the text the line ends that the translator knows.
    fn find_lines(&mut self, record_length: Option<NonZeroUsize>) -> Result<(), Problem> {
        let is_ebcdic = matches!(self.form, Form::Ebcdic(_));
        let body = self.text.trim_end_matches(['\r', '\n']).len();
        if !is_ebcdic && blanks::ends_lines_with_nel(&self.text) {
            self.end_at(body);
            (self.text, self.line_end) = (self.text.replace(NEL, "\n").into(), LineEnd::Nel);
        } else if let Some(text) = blanks::without_stray_nel(&self.text, lines::line_end(&self.text)) {
            self.text = text.into();
        } else if let Some(length) = record_length.filter(|_| !records::has_line_ends(&self.text[..body])) {
            self.end_at(body);
            let text = records::split(&self.text, length)?;
            for warning in &mut self.warnings {
                let shift = self.text[..warning.span.start].chars().count() / length;
                warning.span = warning.span.start + shift..warning.span.end + shift;
            }
            (self.text, self.line_end) = (text.into(), LineEnd::Nothing);
        }
        let flaw = match record_length {
            Some(length) => records::overlong_line(&self.text, length),
            None => records::undeclared(&self.text, is_ebcdic),
        };
        flaw.map_or(Ok(()), Err)
    }

    /// The text with its sequence numbers. Its offsets are those of `text`.
    pub fn into_shown(self) -> Cow<'a, str> {
        self.columns.map_or(self.text, |columns| columns.original().to_owned().into())
    }

    /// The errors for sequence numbers that `columns` could not account for.
    pub fn stray_numbers(&self, translation: Option<&str>) -> Vec<Problem> {
        let sides = [Side::Leading, Side::Trailing(records::USUAL_LENGTH)];
        let may_be_numbered = |line| sides.iter().any(|side| side.may_be_numbered(line));
        if !lines::lines(&self.text).any(|line| may_be_numbered(&self.text[line])) {
            return Vec::new();
        }
        sides.into_iter().flat_map(|side| side.check(&self.text, translation)).collect()
    }

    /// The program as an interpreter on a workstation reads it.
    pub fn into_local(self) -> Vec<u8> {
        let text = match &self.form {
            Form::Utf8 => return self.text.into_owned().into_bytes(),
            Form::Latin1 => self.text,
            Form::Ebcdic(reading) => reading.localise(&self.text).into(),
        };
        latin1(&text).unwrap_or_else(|| text.into_owned().into_bytes())
    }

    /// The bytes of a translation of this source.
    pub fn encode(&self, text: String) -> Result<Vec<u8>, Problem> {
        let text = match self.line_end {
            LineEnd::Same => text,
            LineEnd::Nel => text.replace('\n', NEL),
            LineEnd::Nothing => text.replace('\n', ""),
        } + &self.trailer;
        let bytes = match &self.form {
            Form::Utf8 => Some(text.into_bytes()),
            Form::Latin1 => latin1(&text),
            Form::Ebcdic(reading) => reading.encode(&text),
        };
        let message = "the translation needs a character that this file's encoding lacks";
        bytes.ok_or_else(|| Problem::new(Code::WrongEncoding, 0..0, message, "save the file as UTF-8"))
    }
}

fn latin1(text: &str) -> Option<Vec<u8>> {
    text.chars().map(|character| u8::try_from(character).ok()).collect()
}
