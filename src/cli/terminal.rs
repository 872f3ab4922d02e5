//! The standard streams: colour, closed pipes, and text that must not be taken for terminal commands.

use std::io::{self, ErrorKind, Write};

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use anyhow::{Context, Result};

pub fn set_colour(choice: clap::ColorChoice) {
    match choice {
        clap::ColorChoice::Auto => {}
        clap::ColorChoice::Always => ColorChoice::Always.write_global(),
        clap::ColorChoice::Never => ColorChoice::Never.write_global(),
    }
}

pub fn stdout_has_colour() -> bool {
    AutoStream::choice(&io::stdout()) != ColorChoice::Never
}

/// Whether standard output and standard error go to one file or pipe, as after `2>&1`.
pub fn streams_are_one_file() -> bool {
    #[cfg(unix)]
    {
        use std::io::IsTerminal;
        use std::os::fd::{AsFd, BorrowedFd};
        use std::os::unix::fs::MetadataExt;

        let identity = |stream: BorrowedFd| {
            let file = std::fs::File::from(stream.try_clone_to_owned().ok()?).metadata().ok()?;
            Some((file.dev(), file.ino()))
        };
        let stdout = identity(io::stdout().as_fd());
        !io::stdout().is_terminal() && stdout.is_some() && stdout == identity(io::stderr().as_fd())
    }
    #[cfg(not(unix))]
    false
}

/// Writes bytes as they are. A reader that has gone away, as `head` does, is no failure.
pub fn print(bytes: &[u8]) -> Result<()> {
    write_out(io::stdout().lock(), bytes)
}

/// Writes text, without its colours where they are not wanted.
pub fn print_styled(text: &str) -> Result<()> {
    write_out(anstream::stdout().lock(), text.as_bytes())
}

fn write_out(mut stream: impl Write, bytes: &[u8]) -> Result<()> {
    match stream.write_all(bytes).and_then(|()| stream.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result.context("cannot write to standard output"),
    }
}

/// Writes a line to standard error. If that fails, there is nowhere left to say so.
pub fn say(line: &str) {
    let _ = anstream::stderr().write_all(format!("{line}\n").as_bytes());
}

pub fn error(message: &str) {
    labelled(AnsiColor::BrightRed.on_default().bold(), "error", message);
}

pub fn warning(message: &str) {
    labelled(AnsiColor::Yellow.on_default().bold(), "warning", message);
}

pub fn note(message: &str) {
    labelled(AnsiColor::BrightGreen.on_default().bold(), "note", message);
}

fn labelled(style: Style, label: &str, message: &str) {
    say(&format!("{style}{label}{style:#}: {message}"));
}

/// `text` with a picture in place of each control character but the tab.
pub fn visible(text: &str) -> String {
    let picture = |character| match character {
        '\t' => character,
        '\0'..' ' => char::from_u32(0x2400 + u32::from(character)).unwrap_or(char::REPLACEMENT_CHARACTER),
        // The last two ranges reorder the text around them.
        '\x7F'..='\u{9F}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    text.chars().map(picture).collect()
}

/// "1 file", "2 files".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
