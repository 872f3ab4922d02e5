//! Interpreters that a test can do without.

use std::io::Write;

/// The interpreter that the environment variable `name` gives, if it is set.
pub fn optional(name: &str) -> Option<String> {
    let value = std::env::var(name).ok().filter(|value| !value.is_empty());
    // `tests/run` sums these up.
    if let (None, "OOREXX" | "BREXX" | "NETREXX", Ok(log)) = (&value, name, std::env::var("SKIPPED_LOG")) {
        let line = format!("{name} {}\n", std::thread::current().name().unwrap_or("a test"));
        std::fs::OpenOptions::new().append(true).open(log).unwrap().write_all(line.as_bytes()).unwrap();
    }
    value
}
