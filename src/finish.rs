//! Gives a translated text the form that its source is kept in.

use crate::options::Options;
use crate::problem::Problem;
use crate::source::columns::Bare;
use crate::source::lines::{line_end, lines};
use crate::source::{Source, seal};
use crate::wrap::{Limit, wrap};

/// The bytes of `text`. `is_sealed` says that it will be a file of its own beside the source.
pub(crate) fn finish(
    source: &Source,
    text: String,
    options: &Options,
    is_sealed: bool,
) -> Result<Vec<u8>, Vec<Problem>> {
    let text = match &source.columns {
        None => {
            let limit = options.max_line.map(|columns| Limit { columns, shrinks_padding: false });
            fit(&source.text, Bare { text, origins: Vec::new() }, limit, is_sealed)?.text
        }
        Some(columns) => {
            let limit = columns.room(options.max_line).map(|columns| Limit { columns, shrinks_padding: true });
            let original = columns.strip(&source.text, &source.text).text;
            let fitted = fit(&original, columns.strip(&source.text, &text), limit, is_sealed);
            columns.restore(&fitted.map_err(|problems| relocate(problems, &original, &source.text))?, options.max_line)
        }
    };
    source.encode(text).map_err(|problem| vec![problem])
}

/// Continues the lines that are too long, and adds the seal.
fn fit(original: &str, mut bare: Bare, limit: Option<Limit>, is_sealed: bool) -> Result<Bare, Vec<Problem>> {
    if let Some(limit) = limit {
        let wrapped = wrap(original, bare.text, limit)?;
        let added = |index| std::iter::repeat_n(None, wrapped.heights.get(&index).map_or(0, |height| height - 1));
        let origins =
            bare.origins.into_iter().enumerate().flat_map(|(index, own)| [own].into_iter().chain(added(index)));
        bare = Bare { origins: origins.collect(), text: wrapped.text };
    }
    if is_sealed {
        if !bare.text.is_empty() && !bare.text.ends_with(['\n', '\r']) {
            bare.text.push_str(line_end(&bare.text));
        }
        let seal = fit("", Bare { text: seal::seal(&bare.text), origins: Vec::new() }, limit, false)?.text;
        bare.origins.extend(lines(&seal).map(|_| None));
        bare.text.push_str(&seal);
    }
    Ok(bare)
}

/// Moves each problem from its line in `from` to the same line in `to`.
fn relocate(mut problems: Vec<Problem>, from: &str, to: &str) -> Vec<Problem> {
    let pairs: Vec<_> = lines(from).zip(lines(to)).collect();
    for problem in &mut problems {
        let index = pairs.partition_point(|(line, _)| line.end < problem.span.start);
        problem.span = pairs.get(index).map_or(0..0, |(_, line)| line.clone());
    }
    problems
}
