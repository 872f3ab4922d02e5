//! Programs of several files, as the command finds and watches them.

use crate::support::*;

const LIBRARY: &str = "::routine answer public\n  return 42\n";

fn project() -> Sandbox {
    (Sandbox::new().with("src/main.rex", "say answer()\n::requires 'lib.cls'\n").with("vendor/lib.cls", LIBRARY))
        .with("unbracket.toml", "target = 'classic'\nsearch-path = ['vendor']")
}

#[test]
fn an_output_is_stale_when_a_required_file_changes() {
    let dir = project();
    let watcher = dir.watch("convert src -o out --watch");
    watcher.until("Watching");
    assert_eq!(regina(&dir.read("out/main.rex")), "42\n");
    dir.write("vendor/lib.cls", LIBRARY.replace("42", "430"));
    watcher.until("1 translated");
    drop(watcher);
    assert_eq!(regina(&dir.read("out/main.rex")), "430\n");
    dir.shell("cd src; unbracket check . -o ../out").exits(0);
    dir.with("vendor/lib.cls", LIBRARY).run("check src -o out").exits(1).says("stale");
}

#[test]
fn a_problem_names_the_file_that_it_is_in() {
    let dir = project().with("vendor/lib.cls", LIBRARY.replace("42", "a[1"));
    dir.run("check src").exits(1).says("--> vendor/lib.cls:2:11").says("2 |   return a[1");
    assert!(dir.run("check src --format concise").text().starts_with("vendor/lib.cls:2:11: E001 "));
    std::fs::remove_file(dir.path("vendor/lib.cls")).unwrap();
    dir.run("check src").exits(1).says("E025").says("src/lib.cls").says("vendor/lib.cls");
}

#[test]
fn a_linked_file_is_never_overwritten() {
    let dir = project();
    dir.run("convert src/main.rex --output-file vendor/lib.cls").exits(2).says("would overwrite a source");
    dir.run("convert . --in-place").exits(0);
    assert_eq!((regina(&dir.read("src/main.rex")).as_str(), dir.read("vendor/lib.cls")), ("42\n", LIBRARY.into()));
}
