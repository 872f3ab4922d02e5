//! Seeded property tests. `docs/testing.md` says how to run more of them, or one again.

mod code;
mod damage;
mod generator;
mod judge;
mod languages;
mod machine;
mod meaning;
mod program;
mod promises;
mod statements;
#[path = "../support/mod.rs"]
mod support;

use languages::{chora, compounds, netrexx, usertalk};

#[test]
fn roo_with_keys_by_value() {
    meaning::check(&compounds::ROO_VALUE);
}

#[test]
fn roo_with_exact_keys() {
    meaning::check(&compounds::ROO_EXACT);
}

#[test]
fn oorexx_stems() {
    meaning::check(&compounds::OOREXX);
}

#[test]
fn netrexx_strings_and_arrays() {
    meaning::check(&netrexx::NETREXX);
    if let Some(jar) = support::optional("NETREXX") {
        judge::compare(&jar);
    }
}

#[test]
fn chora_characters_and_arrays() {
    meaning::check(&chora::CHORA);
}

#[test]
fn usertalk_items_and_names() {
    meaning::check(&usertalk::USERTALK);
}
