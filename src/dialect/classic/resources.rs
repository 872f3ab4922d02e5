//! `.resources`: the main file's `::resource` texts. Like `.routines`, they are a file that it is made to require.
//!
//! ```text
//! ::resource motto        lines = .Array~new; all['MOTTO'] = lines
//! It's done               lines~append('It''s done')
//! ::END
//! ```

use crate::syntax::{Node, Tag, Tree, is_symbol_char};

pub(super) const PATH: &str = ".resources";

const TEMPLATE: &str = include_str!("../../runtime/oorexx/resources.template");

/// That file, if `main` needs it.
pub(super) fn file(main: &Tree<'_>) -> Option<String> {
    main.nodes().find(|node| node.is_environment_symbol() && node.is(PATH))?;
    let entries: Option<String> = main.clauses().filter(|clause| clause.tag() == Tag::Resource).map(entry).collect();
    Some(TEMPLATE.replace("  ENTRIES\n", &entries.filter(|entries| !entries.is_empty())?))
}

fn entry(resource: Node<'_>) -> Option<String> {
    let lines: Vec<_> = resource.text().lines().collect();
    let [header, body @ .., _] = &lines[..] else { return None };
    let header = header.to_ascii_uppercase();
    let written = header.split_once("RESOURCE")?.1.trim_start();
    let name = match written.strip_prefix(['\'', '"']) {
        Some(quoted) => quoted.split(&written[..1]).next(),
        None => written.split(|c| !is_symbol_char(c)).next(),
    };
    let quoted = |text: &str| format!("'{}'", text.replace('\'', "''"));
    let start = format!("  lines = .Array~new; all[{}] = lines\n", quoted(name.filter(|name| !name.is_empty())?));
    Some([start].into_iter().chain(body.iter().map(|line| format!("  lines~append({})\n", quoted(line)))).collect())
}
