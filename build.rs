//! Turns the helpers in `src/runtime/*.rexx` into the enum `Helper` and its table, so that a misspelt helper or
//! declaration does not compile. `src/runtime/helpers.rs` describes their form.

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

const DECLARATIONS: [&str; 9] = ["needs", "takes", "gives", "keeps", "changes", "named", "restores", "uses", "quick"];

/// `array_at` as `ArrayAt`.
fn variant(name: &str) -> String {
    name.trim_start_matches("ub_").split(['_', ' ']).map(|word| word[..1].to_uppercase() + &word[1..]).collect()
}

fn gives(word: &str) -> String {
    match word {
        "none" => "Gives::Nothing".into(),
        "text" | "nil" | "item" | "first" | "instance" | "class" | "parent" => format!("Gives::{}", variant(word)),
        class => format!("Gives::Made({class:?})"),
    }
}

/// `with node list` as `When::With(Conditions::NODE_LIST)`. A semicolon joins two. `None` for any other text.
fn when(mark: &str) -> Option<String> {
    if let Some((first, rest)) = mark.split_once(';') {
        return Some(format!("When::Both(&{}, &{})", when(first)?, when(rest)?));
    }
    let (word, name) = mark.trim().split_once(' ').filter(|(word, _)| ["with", "without"].contains(word))?;
    Some(format!("When::{}(Conditions::{})", variant(word), name.to_uppercase().replace(' ', "_")))
}

/// The `Line` for each of `texts`.
fn lines(texts: &[&str]) -> Vec<String> {
    // The marks that hold, each with the indentation of its line.
    let mut marks: Vec<(usize, String)> = Vec::new();
    let each = texts.iter().map(|&text| {
        let indent = text.len() - text.trim_start().len();
        marks.retain(|&(own, _)| own < indent || (own == indent && text.trim() == "end"));
        let marked =
            text.strip_suffix(" */").and_then(|it| it.rsplit_once(" /* ")).filter(|it| !it.0.trim().is_empty());
        let marked = marked.and_then(|(code, mark)| Some((code, when(mark)?)));
        let text = marked.as_ref().map_or(text, |&(code, _)| code);
        marks.extend(marked.map(|(_, when)| (indent, when)));
        match marks.last() {
            Some((_, mark)) => format!("Line::Code({mark}, {text:?})"),
            None if text == "  numeric digits 9" => "Line::OwnPrecision".into(),
            None if text == "  ub_line = sigl" => "Line::NotesCaller".into(),
            None => format!("Line::Code(When::Always, {text:?})"),
        }
    });
    each.collect()
}

/// The pairs for `ub_a ub_b`, or for `with gaps ub_c`.
fn needs(words: &str) -> Vec<String> {
    let (mark, names) = words.split_at(words.find("ub_").unwrap_or_default());
    let mark = when(mark).unwrap_or("When::Always".into());
    names.split_whitespace().map(|name| format!("(Helper::{}, {mark})", variant(name))).collect()
}

/// The name and the `Definition` of the helper in `block`, if it has one.
fn definition(block: &str) -> Option<(&str, String)> {
    let texts: Vec<_> = block.lines().collect();
    let label = texts.iter().position(|line| line.starts_with("ub_"))?;
    let name = texts[label].strip_suffix(':').expect("a helper's label stands alone on its line");
    let is_part = |part: &str| part.split([' ', ';']).next().is_some_and(|word| DECLARATIONS.contains(&word));
    let declaration =
        texts[label + 1].strip_prefix("  /* ").and_then(|it| it.strip_suffix(" */")).filter(|it| is_part(it));
    let parts: Vec<_> = declaration.iter().flat_map(|it| it.split(';')).map(str::trim).collect();
    assert!(parts.iter().all(|part| is_part(part)), "{name} declares something other than {DECLARATIONS:?}");
    let part = |word: &str| parts.iter().find_map(|part| part.strip_prefix(word));
    let list =
        |words: &str, each: &dyn Fn(&str) -> String| words.split_whitespace().map(each).collect::<Vec<_>>().join(", ");
    let code = lines(&texts[label + 1 + usize::from(declaration.is_some())..]);
    let needs: Vec<_> = parts.iter().filter_map(|part| part.strip_prefix("needs")).flat_map(needs).collect();
    let fields = [
        ("name", format!("{name:?}")),
        ("comment", format!("&{:?}", &texts[..label])),
        ("code", format!("&[{}]", code.join(", "))),
        ("needs", format!("&[{}]", needs.join(", "))),
        ("uses", format!("&[{}]", list(part("uses").unwrap_or(""), &|name| format!("Uses::{}", variant(name))))),
        ("gives", format!("&[{}]", list(part("gives").unwrap_or("text"), &gives))),
        ("takes", part("takes").map_or("None".into(), |count| format!("Some({count})"))),
        ("keeps", part("keeps").is_some().to_string()),
        ("changes", part("keeps").or(part("changes")).is_some().to_string()),
        ("takes_name", part("named").is_some().to_string()),
        ("restores_sigl", part("restores").is_some().to_string()),
        ("quick", format!("{:?}", part("quick").unwrap_or(""))),
    ];
    Some((name, format!("Definition {{ {} }}", fields.map(|(field, value)| format!("{field}: {value}")).join(", "))))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=src/runtime");
    let mut paths = fs::read_dir("src/runtime")?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "rexx"));
    paths.sort();
    let files = paths.iter().map(|path| Ok(fs::read_to_string(path)?.replace("\r\n", "\n")));
    let files = files.collect::<std::io::Result<Vec<_>>>()?;
    let mut helpers: Vec<_> = files.iter().flat_map(|file| file.split("\n\n")).filter_map(definition).collect();
    helpers.sort();

    let (mut variants, mut definitions) = (String::new(), String::new());
    for (name, definition) in &helpers {
        writeln!(variants, "    {},", variant(name))?;
        writeln!(definitions, "    {definition},")?;
    }
    let code = format!(
        "/// A hand-written routine that the output can carry. `ub_array_at` is `ArrayAt`.\n\
         #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, strum::VariantArray)]\n\
         pub(crate) enum Helper {{\n{variants}}}\n\n\
         /// In the order of their names, which is that of the variants.\n\
         static DEFINITIONS: &[Definition] = &[\n{definitions}];\n"
    );
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("helpers.rs"), code)?)
}
