//! Which files in a tree are Rexx.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use unbracket::Encoding;

const EXTENSIONS: [&str; 10] = ["rexx", "rex", "rx", "rexh", "exec", "orx", "cls", "roo", "rooProgram", "nrx"];

pub fn has_extension(path: &Path, wanted: &str) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
}

pub fn is_source(path: &Path, encoding: Encoding) -> io::Result<bool> {
    // macOS keeps a file's attributes in a binary twin of this name.
    if path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"._")) {
        return Ok(false);
    }
    if path.extension().is_some() && !has_extension(path, "cmd") {
        return Ok(EXTENSIONS.iter().any(|extension| has_extension(path, extension)));
    }
    let mut head = Vec::with_capacity(4096);
    File::open(path)?.take(4096).read_to_end(&mut head)?;
    Ok(starts_as_rexx(&unbracket::decode(&head, encoding).to_ascii_lowercase()))
}

fn starts_as_rexx(head: &str) -> bool {
    if let Some(command) = head.strip_prefix("#!") {
        let words = command.split(['\n', '\r']).next().unwrap_or_default().split_whitespace();
        let mut names = words.filter(|word| !word.starts_with('-') && !word.contains('='));
        let interpreter = names.find_map(|word| word.rsplit('/').next().filter(|&name| name != "env"));
        return interpreter.is_some_and(|name| name.contains("rexx") || name.starts_with("regina") || name == "roo");
    }
    let comment = head.trim_start().strip_prefix("/*").and_then(|rest| rest.split("*/").next());
    comment.is_some_and(|comment| comment.contains("rexx"))
}
