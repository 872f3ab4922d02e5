//! Which files in a tree are Rexx.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use unbracket::Encoding;

/// What a file's name says of it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ending {
    Rexx,
    /// It is Rexx unless it starts as something else: `.exec` is also coverage data, and `.roo` a Spring Roo script.
    Shared,
    /// `.cls` is as often Apex, VBA or LaTeX, so it must show that it is Rexx.
    Class,
    /// A member or a command, which must open as Rexx does.
    Bare,
    Other,
}

const ENDINGS: [(&str, Ending); 11] = [
    ("rexx", Ending::Rexx),
    ("rexh", Ending::Rexx),
    ("orx", Ending::Rexx),
    ("rooProgram", Ending::Rexx),
    ("nrx", Ending::Rexx),
    ("rex", Ending::Shared),
    ("rx", Ending::Shared),
    ("exec", Ending::Shared),
    ("roo", Ending::Shared),
    ("cls", Ending::Class),
    ("cmd", Ending::Bare),
];

const DIRECTIVES: &str = "class method routine requires attribute constant options resource annotate";
const INSTRUCTIONS: &str = "say parse use call do address signal exit";
/// In Rexx, a first clause that starts so would be a host command.
const FOREIGN_WORDS: &str = "public private protected global abstract virtual with without inherited class interface \
    enum using import package namespace include version attribute option project typedef static extern";
/// No clause of Rexx starts so.
const FOREIGN_SIGNS: [&str; 5] = ["//", "%", "<", "# ", "##"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Source,
    /// Not taken, though the user may want it.
    Lookalike,
    /// Another language under an ending that Rexx uses too.
    Foreign,
    Other,
}

impl Verdict {
    pub fn may_be_rexx(self) -> bool {
        matches!(self, Self::Source | Self::Lookalike)
    }
}

pub fn has_extension(path: &Path, wanted: &str) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
}

fn ending(path: &Path) -> Ending {
    let known = ENDINGS.iter().find(|(extension, _)| has_extension(path, extension)).map(|&(_, ending)| ending);
    known.unwrap_or(if path.extension().is_none() { Ending::Bare } else { Ending::Other })
}

pub fn has_rexx_extension(path: &Path) -> bool {
    matches!(ending(path), Ending::Rexx | Ending::Shared | Ending::Class)
}

pub fn is_source(path: &Path, encoding: Encoding) -> bool {
    ending(path) != Ending::Other && judge(path, encoding).is_ok_and(|verdict| verdict == Verdict::Source)
}

pub fn judge(path: &Path, encoding: Encoding) -> io::Result<Verdict> {
    // macOS keeps a file's attributes in a binary twin of this name.
    if path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"._")) {
        return Ok(Verdict::Other);
    }
    let head = |length: u64| -> io::Result<String> {
        let mut head = Vec::new();
        File::open(path)?.take(length).read_to_end(&mut head)?;
        Ok(unbracket::decode(&head, encoding).to_ascii_lowercase())
    };
    Ok(match ending(path) {
        Ending::Rexx => Verdict::Source,
        Ending::Bare if starts_as_rexx(&head(4096)?) => Verdict::Source,
        Ending::Other if head(1024).is_ok_and(|head| announces_rexx(&head)) => Verdict::Lookalike,
        Ending::Bare | Ending::Other => Verdict::Other,
        ending @ (Ending::Shared | Ending::Class) => {
            // A licence and a long prologue may come before the first directive.
            let text = head(256 << 10)?;
            match ending {
                _ if has_directive(&text) || text.contains("/* unbracket:") => Verdict::Source,
                Ending::Shared if starts_as_rexx(&text) || !is_foreign(&text) => Verdict::Source,
                _ if is_foreign(&text) || has_braced_class(&text) => Verdict::Foreign,
                _ if starts_as_rexx(&text) || has_rexx_clause(&text) => Verdict::Source,
                _ if text.contains('[') => Verdict::Lookalike,
                _ => Verdict::Other,
            }
        }
    })
}

fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

/// Without the sequence number that a record may start with.
fn unnumbered(line: &str) -> &str {
    line.trim_start_matches(|it: char| it.is_ascii_digit()).trim_start()
}

fn starts_as_rexx(head: &str) -> bool {
    if let Some(command) = head.strip_prefix("#!") {
        let words = command.split(['\n', '\r']).next().unwrap_or_default().split_whitespace();
        let mut names = words.filter(|word| !word.starts_with('-') && !word.contains('='));
        let interpreter = names.find_map(|word| word.rsplit('/').next().filter(|&name| name != "env"));
        return interpreter.is_some_and(|name| name.contains("rexx") || name.starts_with("regina") || name == "roo");
    }
    let comment = unnumbered(head).strip_prefix("/*").and_then(|rest| rest.split("*/").next());
    comment.is_some_and(|comment| comment.contains("rexx"))
}

/// Whether the first line says what it is, as TSO/E asks. A C file may well speak of Rexx further on.
fn announces_rexx(head: &str) -> bool {
    let line = head.lines().next().unwrap_or_default();
    let words = line.split(|it: char| !it.is_ascii_alphanumeric() && it != '.').filter(|word| !word.is_empty());
    let has_word = words.take(6).any(|word| word == "rexx");
    starts_as_rexx(line) && (has_word || line.starts_with("#!")) && !is_foreign(head)
}

fn has_directive(text: &str) -> bool {
    let mut directives = text.split(['\n', '\r']).filter_map(|line| unnumbered(line).strip_prefix("::"));
    directives.any(|rest| rest.split_whitespace().next().is_some_and(|word| is_among(word, DIRECTIVES)))
}

/// As Apex has, whatever comes before it.
fn has_braced_class(text: &str) -> bool {
    let declares = |line: &str| {
        let mut words = line.split_whitespace().take_while(|word| is_among(word, FOREIGN_WORDS) || *word == "sharing");
        words.any(|word| word == "class") && line.contains('{')
    };
    text.lines().any(declares)
}

fn has_rexx_clause(text: &str) -> bool {
    let starts_with_instruction =
        |clause: &str| clause.split_whitespace().next().is_some_and(|it| is_among(it, INSTRUCTIONS));
    text.contains("~new") || text.split(['\n', '\r', ';']).any(|clause| starts_with_instruction(unnumbered(clause)))
}

/// Whether the first thing after the opening comments cannot be Rexx.
fn is_foreign(text: &str) -> bool {
    let mut rest = text.trim_start();
    while let Some(end) = [("/*", "*/"), ("--", "\n"), ("#!", "\n")].iter().find(|(start, _)| rest.starts_with(start)) {
        rest = rest[2..].split_once(end.1).map_or("", |(_, after)| after).trim_start();
    }
    let line = rest.lines().next().unwrap_or_default();
    let mut words = line.split_whitespace();
    let (first, second) = (words.next().unwrap_or_default(), words.next().unwrap_or_default());
    let is_binary = line.chars().take(8).any(|it| it.is_ascii_control() && !it.is_ascii_whitespace() && it != '\x1A');
    let is_annotation = first.starts_with('@') && (first.contains('(') || !line.contains(['=', ':', '[', '~']));
    is_binary
        || is_annotation
        || matches!(first, "#include" | "#define" | "#ifndef" | "#pragma" | "#if")
        || line.strip_prefix('\\').is_some_and(|command| command.starts_with(|it: char| it.is_ascii_alphabetic()))
        || FOREIGN_SIGNS.iter().any(|sign| line.starts_with(sign))
        || is_among(first, FOREIGN_WORDS)
            && second.starts_with(|it: char| it.is_ascii_alphanumeric() || "(%".contains(it))
        || first == "project" && second.starts_with("--")
        || text.contains("\nattribute vb_")
}
