//! The command line. Its doc comments are the text of `--help` and of the man page.

use std::ffi::OsString;
use std::path::PathBuf;
use std::str::FromStr;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ColorChoice, Parser, Subcommand, ValueEnum, ValueHint};
use strum::VariantNames;
use unbracket::{Dialect, Encoding, Keys, Target};

/// Below this, the names in the generated helpers would not fit.
pub const SHORTEST_MAX_LINE: u16 = 40;

/// Translates Rexx that indexes with square brackets into plain Rexx
#[derive(Parser)]
#[command(version, max_term_width = 100, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    /// When to use colour. `auto` respects NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value_t, display_order = 100)]
    pub color: ColorChoice,
}

const EXAMPLES: &str = "\
Examples:
  unbracket convert report.rexx        Print the translation
  unbracket convert src -o build       Convert a tree
  unbracket check src -o build         Fail if build is out of date
  unbracket diff src                   Show what would change
  unbracket run report.rexx 2024       Translate and run

Exit status:
  0  success
  1  errors in the sources, or stale output
  2  a wrong call, or an I/O failure";

#[derive(Subcommand)]
pub enum Command {
    /// Translate a file to standard output, or files and trees to a folder or in place
    #[command(after_help = "\
Examples:
  unbracket convert report.rexx > plain.rexx
  unbracket convert src -o build --copy-other --watch
  unbracket convert src --in-place --exclude 'vendor/'
  unbracket convert PAYROLL --encoding ibm-1047 --max-line 80 -o host")]
    Convert(Convert),
    /// Report every problem, and write nothing
    #[command(after_help = "\
Examples:
  unbracket check src --deny-warnings
  unbracket check src -o build --format github
  unbracket check src --target classic")]
    Check(Check),
    /// Show each source against its translation
    #[command(after_help = "\
Examples:
  unbracket diff src --side-by-side
  unbracket diff src --html review.html
  unbracket diff src | git apply")]
    Diff(Diff),
    /// Translate a program and run it on an installed interpreter
    #[command(after_help = "\
Examples:
  unbracket run report.rexx 2024 --wide
  unbracket run --keys exact --interpreter regina report.rexx")]
    Run(Run),
    /// Describe a diagnostic
    #[command(after_help = "Example:\n  unbracket explain E011")]
    Explain {
        /// A code such as E001
        code: String,
    },
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(unbracket completions bash)")]
    Completions {
        /// The shell that will read the script
        shell: clap_complete::Shell,
    },
    /// Print the man page
    #[command(after_help = "Example:\n  unbracket man > unbracket.1")]
    Man,
}

#[derive(Args)]
pub struct Convert {
    /// Mirror the sources into this folder
    #[arg(short, long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub output: Option<PathBuf>,
    /// Rewrite the sources
    #[arg(long, conflicts_with_all = ["output", "copy_other", "watch"])]
    pub in_place: bool,
    /// With -o, also copy the files that are not Rexx
    #[arg(long, requires = "output")]
    pub copy_other: bool,
    /// With -o, convert again whenever a source changes
    #[arg(long, requires = "output")]
    pub watch: bool,
    /// Treat warnings as errors
    #[arg(long)]
    pub deny_warnings: bool,
    #[command(flatten)]
    pub inputs: Inputs,
}

#[derive(Args)]
pub struct Check {
    /// Also report each output in this folder that is missing or stale
    #[arg(short, long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub output: Option<PathBuf>,
    /// With -o, also compare the files that are not Rexx
    #[arg(long, requires = "output")]
    pub copy_other: bool,
    /// Treat warnings as errors
    #[arg(long)]
    pub deny_warnings: bool,
    /// How to report. Every format but `human` goes to standard output
    #[arg(long, default_value = "human")]
    pub format: Format,
    #[command(flatten)]
    pub inputs: Inputs,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Human,
    Json,
    Github,
    Sarif,
}

#[derive(Args)]
pub struct Diff {
    /// Show two columns
    #[arg(long, group = "view")]
    pub side_by_side: bool,
    /// Show only how many lines change in each file
    #[arg(long, group = "view")]
    pub stat: bool,
    /// Write one self-contained page
    #[arg(long, group = "view", value_name = "FILE")]
    pub html: Option<PathBuf>,
    /// Exit with 1 if anything would change
    #[arg(long)]
    pub exit_code: bool,
    #[command(flatten)]
    pub inputs: Inputs,
}

#[derive(Args)]
pub struct Run {
    /// The program, then its arguments. Whatever follows the program is passed on
    #[arg(required = true, trailing_var_arg = true, value_names = ["FILE", "ARG"], num_args = 1..)]
    pub program: Vec<OsString>,
    /// The interpreter's name or path [default: one found on PATH]
    #[arg(long, value_name = "PROGRAM", value_hint = ValueHint::CommandName)]
    pub interpreter: Option<OsString>,
    /// Say which dialect the program got and why, and which interpreter runs it
    #[arg(short, long)]
    pub verbose: bool,
    #[command(flatten)]
    pub settings: Settings,
}

/// Which files a command works on, and how they are read.
#[derive(Args)]
pub struct Inputs {
    /// Files and folders, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Leave out what matches this pattern, written as in .gitignore. May be repeated
    #[arg(long, value_name = "GLOB")]
    pub exclude: Vec<String>,
    /// The name of standard input, for messages, its extension and unbracket.toml
    #[arg(long, value_name = "PATH")]
    pub stdin_filename: Option<PathBuf>,
    /// Say which dialect each file got, and why
    #[arg(short, long)]
    pub verbose: bool,
    #[command(flatten)]
    pub settings: Settings,
}

/// The translation options that one place gives: the flags, or a table of `unbracket.toml`.
#[derive(Args, Clone, Copy, Default)]
#[command(next_help_heading = "Translation")]
pub struct Settings {
    /// Whose bracket rules apply [default: by extension, then by content, else roo]
    #[arg(long, ignore_case = true, value_parser = one_of::<Dialect>())]
    pub dialect: Option<Dialect>,
    /// `plain` leaves objects as they are; `classic` output runs on a classic interpreter [default: plain]
    #[arg(long, ignore_case = true, value_parser = one_of::<Target>())]
    pub target: Option<Target>,
    /// For roo: keys go through VALUE, or are taken exactly [default: value]
    #[arg(long, ignore_case = true, value_parser = one_of::<Keys>())]
    pub keys: Option<Keys>,
    /// The encoding of sources and outputs. Only EBCDIC must be named [default: auto]
    #[arg(long, ignore_case = true, value_parser = one_of::<Encoding>())]
    pub encoding: Option<Encoding>,
    /// Continue generated lines that are longer than this. Line numbers may move
    #[arg(long, value_name = "COLUMNS", value_parser = clap::value_parser!(u16).range(i64::from(SHORTEST_MAX_LINE)..))]
    pub max_line: Option<u16>,
}

fn one_of<T>() -> impl TypedValueParser<Value = T>
where
    T: VariantNames + FromStr<Err = strum::ParseError> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(T::VARIANTS).try_map(|name| name.parse())
}
