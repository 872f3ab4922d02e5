//! From the paths on the command line to files, each with its options, in a stable order.

use std::collections::HashMap;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, bail};
use ignore::{DirEntry, WalkBuilder};
use unbracket::Options;

use super::args::{Inputs, Settings};
use super::config::{Configs, Patterns};
use super::paths::{self, folder_of, shown};
use super::{recognise, write};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Source,
    Stdin,
    /// A file in a tree that is not Rexx.
    Other,
}

#[derive(Debug, PartialEq)]
pub struct Input {
    pub kind: Kind,
    /// The path as the user would type it.
    pub path: PathBuf,
    /// The path below the argument that led to it.
    pub relative: PathBuf,
    /// The path with its links resolved.
    pub real: PathBuf,
    pub options: Options,
}

impl Input {
    /// A file that was named, which is a source whatever it is called.
    pub fn named(argument: &Path, stdin_name: Option<&Path>, flags: Settings, configs: &Configs) -> Result<Self> {
        let (kind, path) = match argument.to_str() {
            Some("-") => (Kind::Stdin, stdin_name.unwrap_or(Path::new("<stdin>"))),
            _ => (Kind::Source, argument),
        };
        let relative = PathBuf::from(path.file_name().unwrap_or_default());
        let folder = paths::real(folder_of(path));
        let options = configs.of(&folder)?.options(&folder.join(&relative), flags);
        Ok(Self { kind, path: path.to_owned(), relative, real: paths::real(path), options })
    }
}

#[derive(Default)]
pub struct Found {
    pub inputs: Vec<Input>,
    /// The real paths of the folders that were named.
    pub trees: Vec<PathBuf>,
    /// What could not be read, and why. The rest is still worth converting.
    pub failures: Vec<(PathBuf, String)>,
}

/// Whether a link to a folder is entered. A command that rewrites sources stays in the tree that it was given.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LinkedFolders {
    Enter,
    Skip,
}

/// What decides which parts of a tree are left out.
struct Filter {
    configs: Configs,
    exclude: Patterns,
    /// Those of `exclude` that are absolute paths, with their links resolved.
    absolute: Vec<PathBuf>,
    here: PathBuf,
    output: Option<PathBuf>,
    linked_folders: LinkedFolders,
}

impl Filter {
    /// `place` is absolute. `--exclude` counts both from the current folder and from the tree that was named.
    fn excludes(&self, tree: &Path, place: &Path, is_folder: bool) -> bool {
        self.exclude.matches(&self.here, place, is_folder)
            || self.exclude.matches(tree, place, is_folder)
            // To `.gitignore`, `/src` is a folder in the project, even where the project is `/src`.
            || self.absolute.iter().any(|path| place.starts_with(path) && !self.here.starts_with(path))
            // A configuration that does not load is reported when its files ask for their options.
            || self.configs.of(folder_of(place)).is_ok_and(|config| config.excludes(place, is_folder))
    }

    fn admits(&self, entry: &DirEntry, tree: &Path, place: &Path) -> bool {
        let is_folder = entry.file_type().is_some_and(|kind| kind.is_dir());
        let name = entry.file_name().as_encoded_bytes();
        if matches!(name, b".git" | b".hg" | b".svn") || name.starts_with(write::TEMPORARY_PREFIX.as_bytes()) {
            return false;
        }
        if is_folder {
            let real = paths::real(entry.path());
            let is_output = |output: &PathBuf| real.starts_with(output) && !tree.starts_with(output);
            let leads_back = || tree.starts_with(&real) || paths::real(folder_of(entry.path())).starts_with(&real);
            if self.output.as_ref().is_some_and(is_output)
                || entry.path_is_symlink() && (self.linked_folders == LinkedFolders::Skip || leads_back())
            {
                return false;
            }
        }
        !self.excludes(tree, place, is_folder)
    }
}

/// Finds the files of `args`, leaving out the folder `output`.
pub fn discover(args: &Inputs, output: Option<&Path>, linked_folders: LinkedFolders) -> Result<Found> {
    let filter = Arc::new(Filter {
        configs: Configs::default(),
        exclude: Patterns::new(&args.exclude).context("cannot use --exclude")?,
        absolute: args.exclude.iter().map(Path::new).filter(|path| path.is_absolute()).map(paths::real).collect(),
        here: paths::real(Path::new(".")),
        output: output.map(paths::real),
        linked_folders,
    });
    let mut found = Found::default();
    for path in &args.paths {
        if path.as_os_str() != "-" {
            let metadata = path.metadata().with_context(|| format!("cannot read {}", shown(path)))?;
            if metadata.is_dir() {
                walk(path, args.settings, &filter, &mut found)?;
                continue;
            }
        } else if args.paths.len() > 1 {
            bail!("standard input (-) must be the only path");
        }
        let input = Input::named(path, args.stdin_filename.as_deref(), args.settings, &filter.configs)?;
        let folder = paths::real(folder_of(&input.path));
        if input.kind == Kind::Stdin || !filter.excludes(&folder, &folder.join(&input.relative), false) {
            found.inputs.push(input);
        }
    }
    Ok(found)
}

fn walk(root: &Path, flags: Settings, filter: &Arc<Filter>, found: &mut Found) -> Result<()> {
    let tree = paths::real(root);
    filter.configs.of(&tree)?;
    let admits = {
        let (filter, root, tree) = (Arc::clone(filter), root.to_owned(), tree.clone());
        move |entry: &DirEntry| filter.admits(entry, &tree, &tree.join(below(&root, entry)))
    };
    let walker = WalkBuilder::new(root)
        .standard_filters(false)
        .parents(true)
        .git_ignore(true)
        .git_exclude(true)
        // Outside a repository `.gitignore` still counts; inside one, those above it must not.
        .require_git(tree.ancestors().any(|folder| folder.join(".git").exists()))
        .follow_links(true)
        .sort_by_file_name(Ord::cmp)
        .filter_entry(admits)
        .build();

    let mut real_folders = HashMap::new();
    for entry in walker {
        let entry = match entry {
            Ok(entry) if entry.file_type().is_some_and(|kind| kind.is_file()) => entry,
            Ok(_) => continue,
            Err(error) => {
                found.failures.extend(failure(root, error));
                continue;
            }
        };
        let relative = below(root, &entry).to_owned();
        let place = tree.join(&relative);
        let folder = folder_of(&place);
        let options = filter.configs.of(folder)?.options(&place, flags);
        let real = if entry.path_is_symlink() {
            paths::real(&place)
        } else {
            real_folders.entry(folder.to_owned()).or_insert_with(|| paths::real(folder)).join(entry.file_name())
        };
        let path = entry.into_path();
        match recognise::is_source(&path, options.encoding) {
            Ok(is_source) => {
                let kind = if is_source { Kind::Source } else { Kind::Other };
                found.inputs.push(Input { kind, path, relative, real, options });
            }
            Err(error) => found.failures.push((path, error.to_string())),
        }
    }
    found.trees.push(tree);
    Ok(())
}

fn below<'a>(root: &Path, entry: &'a DirEntry) -> &'a Path {
    entry.path().strip_prefix(root).unwrap_or(entry.path())
}

/// What to report of an error of the walk. A link that leads in a circle or to nothing hides no file.
fn failure(path: &Path, error: ignore::Error) -> Option<(PathBuf, String)> {
    match error {
        ignore::Error::WithPath { path, err } => failure(&path, *err),
        ignore::Error::WithDepth { err, .. } => failure(path, *err),
        ignore::Error::Io(error) => match path.metadata().and_then(|_| path.read_dir()) {
            Err(cause) if path.is_symlink() && cause.kind() != ErrorKind::PermissionDenied => None,
            Err(cause) => Some((path.to_owned(), cause.to_string())),
            Ok(_) => Some((path.to_owned(), error.to_string())),
        },
        // Loops, and lines of `.gitignore` that git would skip too.
        _ => None,
    }
}
