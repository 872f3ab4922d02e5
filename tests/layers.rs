//! Checks that the folders of `src` import one another in one direction only.

use std::fs;
use std::path::Path;

/// A module may import those before it.
const ORDER: [&str; 10] =
    ["options", "problem", "source", "diagnostic", "syntax", "analysis", "emit", "lower", "dialect", "wrap"];

fn sources(path: &Path) -> Vec<String> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => vec![fs::read_to_string(path).or_else(|_| fs::read_to_string(path.with_extension("rs"))).unwrap()],
    }
}

#[test]
fn imports_run_one_way() {
    for (layer, module) in ORDER.iter().enumerate() {
        for source in sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(module)) {
            for later in &ORDER[layer + 1..] {
                assert!(!source.contains(&format!("crate::{later}")), "`{module}` imports `{later}`");
            }
        }
    }
}
