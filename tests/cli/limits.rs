//! Huge, deep and hopeless inputs.

use crate::support::*;

fn nested(levels: usize) -> String {
    format!("a[1] = 1\nsay {}1{}\n", "a[".repeat(levels), "]".repeat(levels))
}

#[test]
fn a_file_past_the_size_limit_is_refused() {
    let dir = Sandbox::new();
    std::fs::File::create(dir.path("a.rexx")).unwrap().set_len((64 << 20) + 1).unwrap();
    snapshot("too_large", &dir.run("convert a.rexx").exits(1).stderr);
    dir.write("a.rexx", vec![b' '; 64 << 20]);
    dir.run("check a.rexx").exits(0);
}

#[test]
fn nesting_is_refused_past_its_limit_and_never_overflows() {
    let dir =
        Sandbox::new().with("deep.rexx", nested(200)).with("over.rexx", nested(300)).with("far.rexx", nested(200_000));
    assert_eq!(dir.run("convert deep.rexx").exits(0).stdout, translated(nested(200)));
    dir.run("convert far.rexx").exits(1).says("E009");
    assert!(dir.run("check .").exits(1).says("1 passed, 2 failed").stderr.len() < 10_000);
}

#[test]
fn the_library_needs_little_stack_from_its_caller() {
    let small = std::thread::Builder::new().stack_size(128 << 10).spawn(|| translated(nested(200)));
    assert_eq!(small.unwrap().join().unwrap(), translated(nested(200)));
}

#[test]
fn fifty_thousand_references_fit_on_a_line() {
    let dir = Sandbox::new().with("a.rexx", format!("a[1] = 1\nsay{}\n", " a[1]".repeat(50_000)));
    assert!(!dir.run("convert a.rexx").exits(0).text().contains("a[1]"));
    assert!(dir.run("convert a.rexx --max-line 80").exits(0).text().lines().all(|line| line.len() <= 80));
    dir.run("diff a.rexx --side-by-side").exits(0);
}

#[test]
fn diagnostics_stay_short() {
    let padding = "'é' ".repeat(100_000);
    let dir = Sandbox::new()
        .with("wide.rexx", format!("say {padding}] {padding}\n"))
        .with("many.rexx", "say ]\n".repeat(5000));
    assert!(dir.run("convert wide.rexx").exits(1).says("wide.rexx:1:400005\n").stderr.len() < 1000);
    assert!(
        dir.run("check many.rexx").exits(1).says("4900 more not shown").says("(5000 errors)").stderr.len() < 20_000
    );
    assert_eq!(dir.run("check many.rexx --format json").text().matches("\"line\"").count(), 5000);
}
