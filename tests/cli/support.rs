//! A scratch folder to run the binary in.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use unbracket::Options;

pub const BINARY: &str = env!("CARGO_BIN_EXE_unbracket");

/// Prints 42.
pub const BRACKETS: &str = "/* REXX */\nn = 1\nitem[n + 1] = 42\nsay item[2]\n";
pub const PLAIN: &str = "/* REXX */\nsay 'plain [1]'\n";
/// Has an error on line 2.
pub const BROKEN: &str = "/* REXX */\nsay item[1\n";
/// Has two keys that differ only in case.
pub const DOUBTFUL: &str = "/* REXX */\nitem['key'] = 1\nitem['KEY'] = 2\n";

pub fn translated(source: impl AsRef<[u8]>) -> Vec<u8> {
    translated_with(source, |_| {})
}

pub fn translated_with(source: impl AsRef<[u8]>, change: impl FnOnce(&mut Options)) -> Vec<u8> {
    let mut options = Options::default();
    change(&mut options);
    let translation = unbracket::translate(source.as_ref(), &options);
    translation.output.unwrap_or_else(|| panic!("{:?}", translation.diagnostics)).into_owned()
}

/// What a plain program prints.
pub fn regina(program: &[u8]) -> String {
    let folder = Sandbox::new().with("program.rexx", program);
    let ran = Ran::of(folder.command("regina").arg("./program.rexx"), b"");
    assert_eq!((ran.status, &*ran.stderr), (0, ""), "{}", String::from_utf8_lossy(program));
    ran.text()
}

pub fn snapshot(name: &str, text: &str) {
    insta::with_settings!(
        { snapshot_path => "../../snapshots/cli", prepend_module_to_snapshot => false, omit_expression => true },
        { insta::assert_snapshot!(name, text) }
    );
}

pub struct Sandbox(tempfile::TempDir);

impl Sandbox {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn with(self, name: impl AsRef<Path>, content: impl AsRef<[u8]>) -> Self {
        self.write(name, content);
        self
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: impl AsRef<Path>, content: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    pub fn read(&self, name: impl AsRef<Path>) -> Vec<u8> {
        fs::read(self.path(&name)).unwrap_or_else(|error| panic!("{}: {error}", name.as_ref().display()))
    }

    pub fn link(&self, name: &str, target: &str) {
        std::os::unix::fs::symlink(target, self.path(name)).unwrap();
    }

    pub fn chmod(&self, name: &str, mode: u32) {
        fs::set_permissions(self.path(name), fs::Permissions::from_mode(mode)).unwrap();
    }

    pub fn mode(&self, name: &str) -> u32 {
        self.path(name).metadata().unwrap().mode() & 0o7777
    }

    /// Every file below a folder, sorted.
    pub fn files(&self, folder: &str) -> Vec<String> {
        let root = self.path(folder);
        let walk = ignore::WalkBuilder::new(&root).standard_filters(false).sort_by_file_name(Ord::cmp).build();
        let files = walk.map(|entry| entry.unwrap().into_path()).filter(|path| path.is_file());
        files.map(|path| path.strip_prefix(&root).unwrap().to_string_lossy().into_owned()).collect()
    }

    /// A command in this folder, with the binary on its PATH and none of the caller's taste in colours or git.
    pub fn command(&self, program: &str) -> Command {
        let path = format!("{}:{}", Path::new(BINARY).parent().unwrap().display(), std::env::var("PATH").unwrap());
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).env_clear().env("PATH", path).env("TERM", "xterm");
        command.envs(std::env::var_os("LD_LIBRARY_PATH").map(|value| ("LD_LIBRARY_PATH", value)));
        command
    }

    /// Runs the binary with arguments that blanks separate.
    pub fn run(&self, arguments: &str) -> Ran {
        self.feed(arguments, b"")
    }

    pub fn feed(&self, arguments: &str, input: &[u8]) -> Ran {
        Ran::of(self.command(BINARY).args(arguments.split_whitespace()), input)
    }

    /// Installs a shell script as `bin/NAME`.
    pub fn script(&self, name: &str, body: &str) {
        // Written by a shell, since a file that any thread of this process has open for writing cannot be executed.
        self.write("draft", format!("#!/bin/sh\n{body}\n"));
        self.shell(&format!("mkdir -p bin; cp draft bin/{name}; rm draft; chmod +x bin/{name}")).exits(0);
    }

    pub fn watch(&self, arguments: &str) -> Watcher {
        let mut child = self.command(BINARY).args(arguments.split(' ')).stderr(Stdio::piped()).spawn().unwrap();
        let (sender, lines) = mpsc::channel();
        let stderr = BufReader::new(child.stderr.take().unwrap());
        std::thread::spawn(move || stderr.lines().try_for_each(|line| sender.send(line.unwrap())));
        Watcher { child, lines }
    }

    pub fn shell(&self, script: &str) -> Ran {
        Ran::of(self.command("sh").args(["-ec", script]), b"")
    }
}

/// A command that runs until it is dropped.
pub struct Watcher {
    child: Child,
    lines: mpsc::Receiver<String>,
}

impl Watcher {
    /// Waits for a line of standard error.
    pub fn until(&self, words: &str) {
        while !self.lines.recv_timeout(Duration::from_secs(60)).expect(words).contains(words) {}
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        let _ = (self.child.kill(), self.child.wait());
    }
}

#[path = "../support/optional.rs"]
mod optional;
pub use optional::optional;

pub struct Ran {
    pub status: i32,
    pub stdout: Vec<u8>,
    pub stderr: String,
}

impl Ran {
    pub fn of(command: &mut Command, input: &[u8]) -> Self {
        let spawned = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
        let mut child =
            spawned.unwrap_or_else(|error| panic!("{:?} must be installed: {error}", command.get_program()));
        // A command that refuses its arguments does not read its input.
        let _ = child.stdin.take().unwrap().write_all(input);
        let output = child.wait_with_output().unwrap();
        let stderr = String::from_utf8_lossy(&output.stderr).into_owned();
        Self { status: output.status.code().unwrap_or(-1), stdout: output.stdout, stderr }
    }

    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{}", self.stderr);
        self
    }

    #[track_caller]
    pub fn says(self, words: &str) -> Self {
        assert!(self.stderr.contains(words), "{words:?} is not in:\n{}", self.stderr);
        self
    }

    #[track_caller]
    pub fn never_says(self, words: &str) -> Self {
        assert!(!self.stderr.contains(words), "{words:?} is in:\n{}", self.stderr);
        self
    }

    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.stdout).into_owned()
    }
}
