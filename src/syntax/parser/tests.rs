//! Each way of saving time must give what the plain grammar gives.

use std::ops::Range;

use super::*;
use crate::syntax::tree::Piece;

const GRAMMARS: [Grammar; 6] =
    [Grammar::Nrx, Grammar::Roo, Grammar::OoRexx, Grammar::NetRexx, Grammar::Chora, Grammar::UserTalk];

const WORDS: &str = "a b1 Total x_y s. s.i 1 20 1e 1e+5 2E-3 .5 .nil @t é if IF when then Then else otherwise do do end \
    end End loop select over with label to by while forever say call parse arg use drop interpret var array binary sizeOf";

const MARKS: &[&str] = &[
    "[", "]", "[", "]", "(", ")", "{", "}", "+", "-", "*", "/", "=", "==", "<", ">", "||", "|", "&", "\\", "¬", "^",
    "~", ".", ",", ":", "::", ";", "'s'", "\"[\"", "'41'x", "'", "/* c */", "/*\n*/", "/*", "*/", "--", "\t", "\x0C",
    "\r\n", ",\n", "-\n",
];

const PHRASES: &[&str] = &[
    "\n",
    "\n",
    "\n",
    "a[i]",
    "t[i + 1]",
    "t[i-1]",
    "x = ",
    "if a then ",
    "if (a) then do",
    "else if b then ",
    "do i = 1 to n",
    "::a ",
    "-- c\n",
    "\n::END\n",
];

/// Random text that is often nearly Rexx.
fn soup(seed: u64, length: usize) -> String {
    let mut random = fastrand::Rng::with_seed(seed);
    let words: Vec<_> = WORDS.split(' ').collect();
    let mut text = String::new();
    for _ in 0..length {
        let choices = [&words[..], &words, MARKS, PHRASES, PHRASES][random.usize(..5)];
        text.extend([choices[random.usize(..choices.len())], if random.u8(..3) == 0 { "" } else { " " }]);
    }
    text
}

fn samples() -> impl Iterator<Item = String> {
    let nests = (254..258).map(|depth| format!("x = {}a[i]{}", "(".repeat(depth), ")".repeat(depth)));
    (0..4000).map(|seed| soup(seed, 12)).chain(nests)
}

type Pieces = Vec<(Tag, Range<usize>, u32)>;

fn contents(tree: &Tree<'_>) -> ([Pieces; 3], Vec<u32>) {
    let list = |pieces: &[Piece]| pieces.iter().map(|piece| (piece.tag, piece.span(), piece.size)).collect();
    ([&tree.nodes[..], &tree.trivia, &tree.faults].map(list), tree.clause_starts.to_vec())
}

/// `text` with other names, numbers, strings, comments and blanks, some of which start like a keyword.
fn respelt(text: &str, variant: usize) -> String {
    let names = ["ending", "e1", "Bx", "iffy", "towards", "arrays", "x9", "resources"];
    let respell = |word: &str| match word.trim_end_matches(|c: char| !c.is_alphanumeric()) {
        name @ ("a" | "b1" | "Total" | "s" | "i" | "t" | "n" | "c") => word.replacen(name, names[variant], 1),
        number @ ("1" | "20" | "5") => word.replacen(number, &(variant * 101).to_string(), 1),
        _ => word.to_owned(),
    };
    text.split_inclusive(|c: char| !c.is_alphanumeric()).map(respell).collect::<String>().replace(' ', "  ")
}

fn by_pest(grammar: Grammar, builder: &mut Builder<'_>, offset: usize) -> Option<usize> {
    let mut events = Vec::new();
    let length = grammar.step()(&builder.tree.text[offset..], &mut events)?;
    builder.add(&events, offset);
    Some(offset + length)
}

#[test]
fn a_recalled_clause_is_what_pest_would_give() {
    for grammar in GRAMMARS {
        let mut recall = Recall::default();
        for (text, variant) in samples().zip((0..8).cycle()) {
            for text in [text.clone() + "\n", respelt(&text, variant) + "\n"] {
                let [mut recalled, mut parsed] = [Builder::new(&text), Builder::new(&text)];
                assert_eq!(recall.step(&mut recalled, 0, grammar.step()), by_pest(grammar, &mut parsed, 0));
                assert_eq!(contents(&recalled.tree), contents(&parsed.tree), "{grammar:?}: {text:?}");
            }
        }
    }
}

#[test]
fn the_cases_are_recalled_as_pest_parses_them() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases");
    let files = ignore::Walk::new(folder).flatten().filter_map(|entry| std::fs::read(entry.path()).ok());
    let texts: Vec<_> = files.map(|bytes| String::from_utf8_lossy(&bytes).into_owned()).collect();
    assert!(texts.len() > 100);
    for grammar in GRAMMARS {
        let mut recall = Recall::default();
        for text in &texts {
            let [mut recalled, mut parsed] = [Builder::new(text), Builder::new(text)];
            let mut offset = 0;
            while offset < text.len() {
                let end = by_pest(grammar, &mut parsed, offset);
                assert_eq!(recall.step(&mut recalled, offset, grammar.step()), end);
                offset = end.unwrap();
            }
            assert!(contents(&recalled.tree) == contents(&parsed.tree), "{grammar:?}: {text}");
        }
    }
}

#[test]
fn a_tree_that_reads_alike_is_the_one_that_oorexx_has() {
    let mut alike = 0;
    for text in (0..40_000).map(|seed| soup(seed, 5)) {
        let [roo, oorexx] = [Grammar::Roo, Grammar::OoRexx].map(|grammar| parse(&text, grammar, Reading::Everything));
        if reads_alike(&roo, Grammar::OoRexx) {
            alike += 1;
            assert_eq!(contents(&roo), contents(&oorexx), "{text:?}");
        }
    }
    assert!(alike > 10_000, "{alike}");
}

/// Each clause that the lowering of brackets looks at, and how it stands.
fn outline(tree: &Tree<'_>) -> Vec<String> {
    let mut in_branch = false;
    let described = tree.clauses().filter_map(|clause| {
        let follows_branch = in_branch;
        in_branch =
            matches!(clause.tag(), Tag::ThenClause | Tag::ElseClause) || (in_branch && clause.tag() == Tag::Label);
        let tells = |tag| {
            matches!(
                tag,
                Tag::Index
                    | Tag::LooseIndex
                    | Tag::Message
                    | Tag::Braces
                    | Tag::OwnCall
                    | Tag::Over
                    | Tag::With
                    | Tag::UseClause
            )
        };
        let is_telling = clause.descendants().any(|node| tells(node.tag()) || node.is_environment_symbol());
        let detail = match clause.tag() {
            _ if is_telling => follows_branch.to_string(),
            Tag::DoClause => clause.is_loop().to_string(),
            Tag::Label | Tag::EndClause => format!("{} to {}", clause.name(), clause.end()),
            Tag::SelectClause | Tag::Directive | Tag::Resource => String::new(),
            _ => clause.starts_with("interpret").then(String::new)?,
        };
        Some(format!("{:?} at {}: {detail}", clause.tag(), clause.start()))
    });
    described.collect()
}

#[test]
fn skimming_misses_no_bracket_label_or_block() {
    for text in samples() {
        for grammar in [Grammar::Roo, Grammar::OoRexx] {
            let [skimmed, parsed] =
                [Reading::Brackets, Reading::Everything].map(|reading| parse(&text, grammar, reading));
            assert_eq!(outline(&skimmed), outline(&parsed), "{grammar:?}: {text:?}");
        }
    }
}
