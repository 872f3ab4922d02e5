//! The programs that are measured: one computation, written with stems and in each dialect.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::Result;

/// A way to write a program, and to have it translated.
pub struct Form {
    pub name: &'static str,
    pub flags: &'static [&'static str],
    pub extension: &'static str,
    /// A whole program, or a routine with `@` for its number and `$` for operations that spell it out.
    pub text: &'static str,
}

const fn form(name: &'static str, flags: &'static [&'static str], text: &'static str) -> Form {
    Form { name, flags, extension: "rexx", text }
}

const fn nrx(name: &'static str, text: &'static str) -> Form {
    Form { extension: "nrx", ..form(name, &[], text) }
}

const ROO: &[&str] = &["--dialect", "roo"];
const ROO_EXACT: &[&str] = &["--dialect", "roo", "--keys", "exact"];
const ROO_CLASSIC: &[&str] = &["--dialect", "roo", "--target", "classic"];
const OOREXX: &[&str] = &["--dialect", "oorexx"];
const OOREXX_CLASSIC: &[&str] = &["--dialect", "oorexx", "--target", "classic"];
const NETREXX: &[&str] = &["--dialect", "netrexx"];
const CHORA: &[&str] = &["--dialect", "chora"];
const USERTALK: &[&str] = &["--dialect", "usertalk"];

const INDEXED: &str = include_str!("routines/indexed.rexx");
const BRACES: &str = include_str!("routines/braces.rexx");

pub const STEMS: Form = form("stems", &[], include_str!("routines/stems.rexx"));

const DETECTED_ROO: Form = form("roo", &[], INDEXED);

/// Only the clauses with brackets are parsed, so these must outrun Regina's loader.
pub const SKIMMED: &[Form] = &[
    DETECTED_ROO,
    form("roo, --keys exact", ROO_EXACT, INDEXED),
    form("oorexx", &[], include_str!("routines/stem-index.rexx")),
];

/// No two clauses with brackets have one shape, so pest must parse each. The second has the same with stems.
pub const VARIED: [Form; 2] = [
    form("roo, no shape repeated", &[], include_str!("routines/varied.rexx")),
    form("stems", &[], include_str!("routines/varied-stems.rexx")),
];

/// Every clause is parsed, and its values are followed.
pub const ANALYSED: &[Form] = &[
    form("netrexx", NETREXX, INDEXED),
    form("chora", CHORA, include_str!("routines/chora.rexx")),
    form("usertalk", USERTALK, BRACES),
    nrx(".nrx", include_str!("routines/method.nrx")),
    form("roo, --target classic", ROO_CLASSIC, BRACES),
    form("oorexx, --target classic", OOREXX_CLASSIC, include_str!("routines/array.rexx")),
];

pub const STEMS_LOOP: &str = include_str!("loops/stems.rexx");

/// The loop with brackets, after a line that makes `total`.
macro_rules! rounds_after {
    ($opening:literal) => {
        concat!($opening, "\n", include_str!("loops/rounds.rexx"))
    };
}

/// Each with the most that it may take, in times the hand-written loop.
pub const LOOPS: &[(Form, f64)] = &[
    (form("stem.[i + 1]", OOREXX, include_str!("loops/stem-index.rexx")), 1.2),
    (form("unshared indexed string", NETREXX, rounds_after!("total = 0")), 1.3),
    (nrx("unshared indexed string, .nrx", include_str!("loops/program.nrx")), 1.3),
    (form("roo, --keys exact", ROO_EXACT, rounds_after!("total = 0")), 2.3),
    (form("roo, --keys value", ROO, rounds_after!("total = 0")), 3.7),
    (form("shared indexed string", NETREXX, include_str!("loops/shared.rexx")), 3.5),
    (form("NetRexx array", NETREXX, rounds_after!("total = int[1002]")), 3.5),
    (form("Chora array", CHORA, rounds_after!("array int32 total[1002]")), 3.5),
    (form("UserTalk list", USERTALK, include_str!("loops/usertalk-list.rexx")), 3.5),
    (
        form("ooRexx Array", OOREXX_CLASSIC, rounds_after!("total = .array~new; do i = 1 to 1001; total[i] = 0; end")),
        3.5,
    ),
    (
        form("ooRexx Table", OOREXX_CLASSIC, rounds_after!("total = .table~new; do i = 1 to 1001; total[i] = 0; end")),
        3.5,
    ),
    (form("roo! map", ROO_CLASSIC, rounds_after!("total = ^^ map; do i = 1 to 1001; total[i] = 0; end")), 3.5),
];

impl Form {
    /// How many routines make a file of `size` bytes.
    pub fn routines_in(&self, size: usize) -> usize {
        size / self.routine(FIRST).len()
    }

    fn routine(&self, number: usize) -> String {
        const IDLE: [&str; 10] = ["+0 ", "-0 ", "*1 ", "/1 ", "%1 ", "+ 0", "- 0", "* 1", "/ 1", "% 1"];
        let digits = number.to_string();
        let operations: String = digits.bytes().map(|digit| IDLE[usize::from(digit - b'0')]).collect();
        self.text.replace('@', &digits).replace('$', &operations)
    }

    /// Writes a program that starts with `opening`, and calls the first, middle and last of its routines.
    ///
    /// It is never held whole: a child's peak memory counts its parent's too.
    pub fn write(&self, path: &Path, opening: &str, routines: usize) -> Result<()> {
        let mut file = BufWriter::new(File::create(path)?);
        file.write_all(opening.as_bytes())?;
        for number in [0, routines / 2, routines - 1] {
            writeln!(file, "say step{}(5, 'north')", FIRST + number)?;
        }
        writeln!(file, "exit")?;
        for number in 0..routines {
            file.write_all(self.routine(FIRST + number).as_bytes())?;
        }
        Ok(file.flush()?)
    }
}

/// Numbers from here on all have five digits, so a tenth of the routines is a tenth of the bytes.
const FIRST: usize = 10_000;

pub fn tree_file(number: usize) -> PathBuf {
    format!("part{}/program{number}.rexx", number / 50).into()
}

/// Writes 1,000 programs of 5 KB in 20 folders. Every fifth indexes with brackets, and the rest with stems.
pub fn write_tree(root: &Path) -> Result<()> {
    for number in 0..1000 {
        let path = root.join(tree_file(number));
        fs::create_dir_all(path.parent().unwrap_or(root))?;
        let form = if number % 5 == 0 { DETECTED_ROO } else { STEMS };
        form.write(&path, "", DETECTED_ROO.routines_in(5000))?;
    }
    Ok(())
}
