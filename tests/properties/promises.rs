//! What must hold for any input at all. The fuzz target shares this file.
//!
//! Nothing here runs a translation: on an interpreter, a damaged clause is a host command.

use unbracket::{Code, Dialect, Encoding, Keys, Options, Severity, Target, decode, translate};

/// Each way to read a file: its dialect, its target and its name.
pub const READINGS: [(Option<Dialect>, Target, &str); 9] = [
    (Some(Dialect::Roo), Target::Plain, "a.rexx"),
    (Some(Dialect::NetRexx), Target::Plain, "a.rexx"),
    (Some(Dialect::OoRexx), Target::Plain, "a.rexx"),
    (Some(Dialect::Chora), Target::Plain, "a.rexx"),
    (Some(Dialect::UserTalk), Target::Plain, "a.rexx"),
    (Some(Dialect::Roo), Target::Classic, "a.rexx"),
    (Some(Dialect::OoRexx), Target::Classic, "a.rexx"),
    (None, Target::Plain, "a.nrx"),
    (None, Target::Plain, "a.rexx"),
];

/// The low four bits of `choice` pick a reading, and the others the rarer options.
pub fn options(choice: u8) -> Options {
    let (dialect, target, name) = READINGS[usize::from(choice & 15) % READINGS.len()];
    let mut options = Options::default();
    (options.dialect, options.target, options.file_name) = (dialect, target, Some(name.into()));
    options.keys = if choice & 16 == 0 { Keys::Value } else { Keys::Exact };
    match choice >> 5 {
        6 => options.max_line = Some(72),
        7 => options.encoding = Encoding::Ibm1047,
        _ => {}
    }
    options
}

fn line_ends(bytes: &[u8], options: &Options) -> usize {
    decode(bytes, options.encoding).replace("\r\n", "\n").matches(['\r', '\n']).count()
}

/// Translates `input`, and says which promise is broken, if any.
pub fn check(input: &[u8], options: &Options) -> Result<(), String> {
    let translation = translate(input, options);
    let lines = line_ends(input, options) + 1;
    if let Some(lost) = translation.diagnostics.iter().find(|found| !(1..=lines).contains(&found.line)) {
        return Err(format!("a diagnostic is on no line of the file: {lost}"));
    }
    if translation.output.is_none() != translation.diagnostics.iter().any(|found| found.severity == Severity::Error) {
        return Err(format!("there must be either output or an error: {:?}", translation.diagnostics));
    }
    let Some(output) = translation.output.filter(|output| **output != *input) else { return Ok(()) };
    let shown = decode(&output, options.encoding);
    if line_ends(&output, options) + 1 < lines {
        return Err(format!("lines are lost:\n{shown}"));
    }
    let mut options = options.clone();
    options.file_name = Some("a.rexx".into());
    let again = translate(&output, &options);
    // Text that is mostly not ASCII may be taken for EBCDIC after the smallest change.
    let is_misread = again.diagnostics.iter().any(|found| found.code == Code::WrongEncoding);
    if again.output.as_ref() != Some(&output) && !is_misread {
        return Err(format!("converting this again does not give the same: {:?}\n{shown}", again.diagnostics));
    }
    Ok(())
}
