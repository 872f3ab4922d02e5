//! The manual's section on each diagnostic code.

const MANUAL: &str = include_str!("../../docs/diagnostics.md");

pub struct Section {
    pub code: &'static str,
    pub title: &'static str,
    /// Markdown.
    pub body: &'static str,
}

pub fn sections() -> impl Iterator<Item = Section> {
    MANUAL.split("\n## ").skip(1).filter_map(|section| {
        let (heading, body) = section.split_once('\n')?;
        let (code, title) = heading.split_once(": ")?;
        Some(Section { code, title: title.trim_end(), body: body.trim() })
    })
}

pub fn section(code: &str) -> Option<Section> {
    sections().find(|section| section.code.eq_ignore_ascii_case(code))
}
