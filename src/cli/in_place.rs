//! What converting in place would write, for `convert --in-place` and for `diff`.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use super::batch::Original;
use super::paths::shown;
use super::plan::Job;
use super::report::FileReport;
use super::terminal;
use super::write::{self, Content, State};

/// Everything that is appended to a file follows the line that holds this.
pub const BANNER: &str = "/* Helpers added by unbracket. */";

pub enum Effect {
    Nothing,
    /// The source is replaced, or the `.rexx` twin of a `.nrx` file is new.
    Writes,
    /// The twin is an earlier translation with this content.
    Renews(Vec<u8>),
    /// The same, but it has no checksum to show that nobody edited it. A copy is kept at `backup`.
    RenewsUnsealed {
        earlier: Vec<u8>,
        backup: PathBuf,
    },
}

/// A `.nrx` file stays, and its `.rexx` twin replaces only an earlier translation.
pub fn effect(job: &Job, original: &Original, output: &[u8]) -> Result<Effect> {
    if !job.is_renamed() {
        return Ok(if output == original.bytes { Effect::Nothing } else { Effect::Writes });
    }
    match write::state(&job.output, Content::Bytes(output))? {
        State::Missing => return Ok(Effect::Writes),
        State::Right => return Ok(Effect::Nothing),
        State::Stale => {}
    }
    let options = &job.input.options;
    let earlier = std::fs::read(&job.output).with_context(|| format!("cannot read {}", shown(&job.output)))?;
    if unbracket::is_unedited_translation(&earlier, options) {
        return Ok(Effect::Renews(earlier));
    }
    let [source, old, new] =
        [&original.bytes[..], &earlier, output].map(|bytes| unbracket::decode_with(bytes, options));
    let backup = job.output.with_added_extension("old");
    if new.strip_prefix(&*old).is_some_and(|rest| rest.trim_start().starts_with("/* Checksum ")) {
        return Ok(Effect::Renews(earlier));
    }
    if is_unsealed_translation(&source, &old) && backup.symlink_metadata().is_err() {
        return Ok(Effect::RenewsUnsealed { earlier, backup });
    }
    bail!(
        "the translation of {} would overwrite {}, which is not an unedited translation; remove or rename that file",
        shown(&job.input.path),
        shown(Path::new(job.output.file_name().unwrap_or_default()))
    )
}

/// Whether `old` has helpers but no seal, as the first release wrote it, and most of the words of `source`.
fn is_unsealed_translation(source: &str, old: &str) -> bool {
    fn words(text: &str) -> HashSet<&str> {
        text.split(|it: char| !it.is_alphanumeric()).filter(|word| !word.is_empty()).collect()
    }
    let Some((program, helpers)) = old.split_once(BANNER) else { return false };
    let own = words(source);
    !helpers.contains("/* Checksum ") && 2 * own.intersection(&words(program)).count() > own.len()
}

/// Tells which files must stay as they are, because the translation of another is made from them.
pub struct Libraries<'a>(HashSet<&'a Path>);

impl<'a> Libraries<'a> {
    pub fn of(reports: &'a [FileReport]) -> Self {
        Self(reports.iter().flat_map(|report| &report.linked).map(PathBuf::as_path).collect())
    }

    /// Says so too, if `job`'s source stays.
    pub fn keep(&self, job: &Job) -> bool {
        let is_kept = !job.is_renamed() && self.0.contains(job.input.real.as_path());
        if is_kept {
            terminal::note(&format!(
                "{} stays as it is, because other programs are built from it",
                shown(&job.input.path)
            ));
        }
        is_kept
    }
}
