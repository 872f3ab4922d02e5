//! What the library promises of every dialect, on inputs that cannot be files in `tests/cases`.

mod support;

use support::{dialect, regina, translated};
use unbracket::{Code, Dialect, Options, translate};

const DIALECTS: [Dialect; 5] = [Dialect::Roo, Dialect::NetRexx, Dialect::OoRexx, Dialect::Chora, Dialect::UserTalk];

#[test]
fn a_file_with_nothing_to_translate_is_copied_though_it_is_not_rexx() {
    let sources =
        ["select 7\n".into(), "x =,\n  'a[1]' /* b[2] */\nsay 'open".into(), "/*".repeat(300), "a >= b)".into()];
    for (source, named) in sources.iter().flat_map(|source: &String| DIALECTS.map(|named| (source, named))) {
        assert_eq!(&translated(source, &dialect(named)), source, "{named}");
    }
}

#[test]
fn an_assignment_without_brackets_keeps_its_layout() {
    let kept = "x /* why */ =,\n  'text'\n";
    for named in DIALECTS {
        let receiver = if named == Dialect::OoRexx { "x." } else { "x" };
        let output = translated(&format!("{}x = 'ab'; say {receiver}[1]\n", kept.replace('x', "y")), &dialect(named));
        assert!(output.contains(&kept.replace('x', "y")), "{named}: {output}");
    }
}

#[test]
fn each_operator_with_a_not_sign_takes_references() {
    for (operator, expected) in [("=", 1), ("==", 1), ("<", 1), (">", 0), ("<<", 1), (">>", 0)] {
        let source =
            format!("n.1 = 7; n.2 = 2; b.2 = 0; say (n.[2 - 1] \u{AC}{operator} n.[1 + 1]) (\u{AC}b.[1 + 1])\n");
        let latin1: Vec<u8> = source.chars().map(|c| c as u8).collect();
        let output = translate(&latin1, &Options::default()).output.unwrap();
        // Regina takes only a backslash for this sign.
        let output: Vec<u8> = output.iter().map(|&byte| if byte == 0xAC { b'\\' } else { byte }).collect();
        assert_eq!(regina(&output).stdout, format!("{expected} 1\n"), "{operator}");
    }
}

#[test]
fn the_dialect_comes_from_the_comment_then_the_options_then_the_name_then_the_text() {
    let detected = |source: &str, named, file_name: &str| {
        let mut options = Options::default();
        (options.dialect, options.file_name) = (named, Some(file_name.into()));
        translate(source.as_bytes(), &options).dialect
    };
    assert_eq!(detected("/* unbracket: dialect=chora */", Some(Dialect::Roo), "a.cls"), Dialect::Chora);
    assert_eq!(detected("", Some(Dialect::Roo), "a.cls"), Dialect::Roo);
    assert_eq!(detected("say s.[1]", None, "a.ROO"), Dialect::Roo);
    for evidence in ["::requires 'x'", "a = .array~new", "use arg a", "say s.[1]"] {
        assert_eq!(detected(&format!("say a[1]\n{evidence}"), None, "a.rex"), Dialect::OoRexx, "{evidence}");
    }
    assert_eq!(detected("say a[1] '::class .array~new' /* use arg s.[1] */", None, "a.rex"), Dialect::Roo);
}

#[test]
fn a_long_initialiser_keeps_its_order() {
    let items: Vec<_> = (1..=2000).map(|item| item.to_string()).collect();
    let source = format!("a = [{}]\nsay a.length a[0] a[18] a[1999]\n", items.join(", "));
    assert_eq!(regina(translated(&source, &dialect(Dialect::NetRexx)).as_bytes()).stdout, "2000 1 19 2000\n");
}

#[test]
fn a_clause_beyond_the_limit_is_refused_but_a_long_comment_is_not() {
    let clause = format!("say 1\na[1] = {}1\n", "1 + ,\n".repeat(200_000));
    let found = translate(clause.as_bytes(), &Options::default()).diagnostics;
    assert_eq!(found.iter().map(|found| (found.line, found.code)).collect::<Vec<_>>(), [(2, Code::TooLarge)]);
    let comment = format!("a[1] = /* {} */ 1\n", "x ".repeat(600_000));
    assert_eq!(translate(comment.as_bytes(), &Options::default()).diagnostics, []);
}

#[test]
fn a_long_file_is_translated_as_its_parts_are() {
    let part = "if n > 0 then do i = 1 to s.[n + 1]\n  do 2; say s.[i - 1] /* why */\n  end\nend\nelse s.[n * 2] = 0\n";
    let translated = |source: &str| translated(source, &Options::default());
    assert_eq!(translated(&part.repeat(300)), translated(part).repeat(300));
}

/// `tests/released` has outputs of the release `635a9bf`, in the folders that give their options.
#[test]
fn what_an_earlier_release_wrote_converts_to_itself() {
    let folders = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released")).unwrap();
    let files: Vec<_> = folders.flat_map(|folder| std::fs::read_dir(folder.unwrap().path()).unwrap()).collect();
    assert_eq!(files.len(), 7);
    for path in files.into_iter().map(|file| file.unwrap().path()) {
        let output = std::fs::read(&path).unwrap();
        assert_eq!(translate(&output, &support::options_for(&path)).output.as_deref(), Some(&output[..]), "{path:?}");
    }
}
