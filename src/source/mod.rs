//! Bytes to text and back, so that whatever the translator leaves alone keeps its bytes.

mod ebcdic;
pub(crate) mod lines;
pub(crate) mod objects;
pub(crate) mod pieces;
pub(crate) mod sequence;
mod wide;

use std::borrow::Cow;

use crate::options::Encoding;
use crate::problem::{Code, Problem};
use ebcdic::CodePage;
use pieces::{Kind, pieces};

const UTF8_BOM: &[u8] = b"\xEF\xBB\xBF";
const CTRL_Z: char = '\x1A';

/// How a translation is written.
#[derive(Clone, Copy)]
enum Form {
    Utf8,
    /// Any single-byte extension of ASCII. Reading it as Latin-1 keeps every byte.
    Latin1,
    Ebcdic(CodePage),
}

/// A file's text, without a byte-order mark or a trailing Ctrl-Z.
pub(crate) struct Source<'a> {
    pub text: Cow<'a, str>,
    /// Why the text cannot be trusted to be the program that the user means.
    pub flaw: Option<Problem>,
    form: Form,
    /// The Ctrl-Z and what follows it. It goes back after the helpers, which an interpreter would not read past it.
    trailer: String,
}

impl<'a> Source<'a> {
    pub fn decode(bytes: &'a [u8], encoding: Encoding) -> Self {
        let mut source = match encoding {
            Encoding::Auto => Self::detect(bytes),
            Encoding::Ibm1047 | Encoding::Ibm037 => Self::declared_ebcdic(bytes, encoding),
        };
        // Editors that know nothing of the mark put a line end after it.
        let body = source.text.trim_end_matches([CTRL_Z, '\r', '\n']).len();
        if let Some(mark) = source.text[body..].find(CTRL_Z) {
            source.trailer = source.text[body + mark..].to_owned();
            match &mut source.text {
                Cow::Borrowed(text) => *text = &text[..body + mark],
                Cow::Owned(text) => text.truncate(body + mark),
            }
        }
        source
    }

    fn new(text: impl Into<Cow<'a, str>>, form: Form, flaw: Option<Problem>) -> Self {
        Self { text: text.into(), flaw, form, trailer: String::new() }
    }

    fn detect(bytes: &'a [u8]) -> Self {
        if let Some((text, flaw)) = wide::decode(bytes) {
            return Self::new(text, Form::Utf8, flaw);
        }
        let mut bytes = bytes;
        while let Some(rest) = bytes.strip_prefix(UTF8_BOM) {
            bytes = rest;
        }
        if let Ok(text) = str::from_utf8(bytes) {
            return Self::new(text, Form::Utf8, None);
        }
        if ebcdic::resembles(bytes) {
            let has = |open, close| bytes.contains(&open) && bytes.contains(&close);
            let (encoding, help) = match (has(0xAD, 0xBD), has(0xBA, 0xBB)) {
                (true, false) => (Encoding::Ibm1047, "its brackets suggest `--encoding ibm-1047`, not `ibm-037`"),
                (false, true) => (Encoding::Ibm037, "its brackets suggest `--encoding ibm-037`, not `ibm-1047`"),
                _ => (Encoding::Ibm1047, "name its code page with `--encoding ibm-1047` or `--encoding ibm-037`"),
            };
            let page = CodePage::new(encoding, bytes);
            let flaw = Problem::new(Code::WrongEncoding, 0..0, "this file looks like EBCDIC", help);
            return Self::new(page.decode(bytes), Form::Ebcdic(page), Some(flaw));
        }
        Self::new(bytes.iter().copied().map(char::from).collect::<String>(), Form::Latin1, None)
    }

    fn declared_ebcdic(bytes: &'a [u8], encoding: Encoding) -> Self {
        let plain = bytes.iter().filter(|&&byte| matches!(byte, b' ' | b'\n' | b'[')).count();
        let blanks = bytes.iter().filter(|&&byte| matches!(byte, 0x40 | 0x15 | 0x25)).count();
        if plain > blanks && !ebcdic::resembles(bytes) {
            let message = format!("this file does not look like EBCDIC, but its encoding is given as {encoding}");
            let flaw = Problem::new(Code::WrongEncoding, 0..0, message, "use `--encoding auto` for this file");
            return Self { flaw: Some(flaw), ..Self::detect(bytes) };
        }
        let page = CodePage::new(encoding, bytes);
        let text = page.decode(bytes);
        let flaw = misread_ebcdic(&text, encoding);
        Self::new(text, Form::Ebcdic(page), flaw)
    }

    /// The bytes of a translation of this source.
    pub fn encode(&self, mut text: String) -> Result<Vec<u8>, Problem> {
        text.push_str(&self.trailer);
        let latin1 = |text: &str| {
            text.chars().map(u8::try_from).collect::<Result<Vec<u8>, _>>().map_err(|_| {
                let message = "the translation needs a character that this file's encoding lacks";
                Problem::new(Code::WrongEncoding, 0..0, message, "save the file as UTF-8")
            })
        };
        match self.form {
            Form::Utf8 => Ok(text.into_bytes()),
            Form::Latin1 => latin1(&text),
            Form::Ebcdic(page) => latin1(&text).map(|bytes| page.encode(bytes)),
        }
    }
}

/// Finds signs that EBCDIC text has other brackets or lines than it was read with.
fn misread_ebcdic(text: &str, encoding: Encoding) -> Option<Problem> {
    let length = text.chars().count();
    if length > 80 && length.is_multiple_of(80) && !text.contains(['\n', '\r']) {
        let message = "this file has no line ends; it looks like fixed 80-byte records";
        let help = "copy it as text, so that each record ends in a newline";
        return Some(Problem::new(Code::WrongEncoding, 0..0, message, help));
    }
    // In either code page, the other one's `[` reads as `Ý`, and the line end that is not the file's own as NEL.
    let (at, found) = pieces(text).filter(|piece| piece.kind == Kind::Code).find_map(|piece| {
        let (offset, found) = text[piece.span.clone()].match_indices(['Ý', '\u{85}']).next()?;
        Some((piece.span.start + offset, found))
    })?;
    let other = if encoding == Encoding::Ibm037 { Encoding::Ibm1047 } else { Encoding::Ibm037 };
    let (message, help) = match found {
        "Ý" => (format!("this is a bracket in {other}, but not in {encoding}"), format!("use `--encoding {other}`")),
        _ => ("this file mixes the line ends NL and LF".into(), "end every line with the same one".into()),
    };
    Some(Problem::new(Code::WrongEncoding, at..at + found.len(), message, help))
}
