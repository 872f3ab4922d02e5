//! The options for one file: the caller's, overridden by its `/* unbracket: ... */` comments.

use std::ops::Range;
use std::str::FromStr;

use strum::VariantNames;

use crate::options::{Dialect, Host, Keys, Options, Target};
use crate::outline::mentions;
use crate::problem::{Code, Problem};
use crate::syntax::{Grammar, Reading, Tag, parse};

const MARKER: &str = "unbracket:";

pub(super) struct Settings {
    /// The dialect that a comment names.
    pub dialect: Option<Dialect>,
    /// Always classic if there is a host.
    pub target: Target,
    pub host: Option<Host>,
    pub inline: bool,
    pub keys: Keys,
    /// Names in upper case.
    pub instances: Vec<String>,
    pub compounds: Vec<String>,
}

impl Settings {
    pub fn read(text: &str, options: &Options, problems: &mut Vec<Problem>) -> Self {
        let mut settings = Self {
            dialect: None,
            target: if options.host.is_some() { Target::Classic } else { options.target },
            host: options.host,
            inline: options.inline,
            keys: options.keys,
            instances: Vec::new(),
            compounds: Vec::new(),
        };
        if !mentions(text, MARKER) {
            return settings;
        }
        // Parsing as far as the last marker tells comments from strings.
        let last = text.to_ascii_lowercase().rfind(MARKER).unwrap_or_default();
        let end = text[last..].find("*/").map_or(text.len(), |close| last + close + 2);
        let is_nrx = options.extension().as_deref() == Some("nrx");
        let tree = parse(&text[..end], if is_nrx { Grammar::Nrx } else { Grammar::Roo }, Reading::Everything);
        for comment in tree.trivia.iter().filter(|piece| matches!(piece.tag, Tag::Comment | Tag::LineComment)) {
            let body = text[comment.span()][2..].trim_start();
            if body.get(..MARKER.len()).is_some_and(|start| start.eq_ignore_ascii_case(MARKER)) {
                let body = body[MARKER.len()..].trim_end_matches("*/");
                problems.extend(settings.apply(body, comment.span()));
            }
        }
        settings
    }

    fn apply(&mut self, body: &str, span: Range<usize>) -> Vec<Problem> {
        let tidy = body.split_whitespace().collect::<Vec<_>>().join(" ");
        let tidy = tidy.replace(" =", "=").replace("= ", "=").replace(" ,", ",").replace(", ", ",");
        // A comment with no `=` is prose about the tool.
        let pairs = tidy.split(' ').filter(|_| tidy.contains('='));
        let faults = pairs.filter_map(|pair| self.set(pair).err().map(|help| (pair, help)));
        faults
            .map(|(pair, help)| {
                Problem::new(Code::BadOptionsComment, span.clone(), format!("`{pair}` is not an option"), help)
            })
            .collect()
    }

    fn set(&mut self, pair: &str) -> Result<(), String> {
        let (key, value) = pair.split_once('=').unwrap_or((pair, ""));
        let names = value.split(',').filter(|name| !name.is_empty()).map(str::to_ascii_uppercase);
        match key.to_ascii_lowercase().as_str() {
            "dialect" => self.dialect = Some(choice(value)?),
            "target" => {
                self.target = choice(value)?;
                self.host = self.host.filter(|_| self.target == Target::Classic);
            }
            "host" => (self.host, self.target) = (Some(choice(value)?), Target::Classic),
            "inline" => self.inline = value.to_ascii_lowercase().parse().map_err(|_| "the values are true, false")?,
            "keys" => self.keys = choice(value)?,
            "instance" if !value.is_empty() => self.instances.extend(names),
            "compound" if !value.is_empty() => self.compounds.extend(names),
            _ => {
                return Err(
                    "write `dialect=`, `target=`, `host=`, `inline=`, `keys=`, `instance=` or `compound=`, and a value"
                        .into(),
                );
            }
        }
        match self.instances.iter().find(|name| self.compounds.contains(name)) {
            Some(name) => Err(format!("`{name}` cannot be both an instance and a compound")),
            None => Ok(()),
        }
    }
}

fn choice<T: FromStr + VariantNames>(value: &str) -> Result<T, String> {
    value.parse().map_err(|_| format!("the values are {}", T::VARIANTS.join(", ")))
}
