//! One output file, calls with no paths, outputs without a source, and the options for a host.

use crate::support::*;

#[test]
fn output_file_writes_one_file_and_never_its_source() {
    let dir = Sandbox::new().with("a.rexx", BRACKETS).with("b.rexx", BROKEN);
    dir.run("convert a.rexx --output-file new/out.rexx").exits(0);
    dir.run("convert b.rexx --output-file new/out.rexx").exits(1);
    assert_eq!(regina(&dir.read("new/out.rexx")), "42\n");
    dir.feed("convert - --output-file new/out.rexx", PLAIN.as_bytes()).exits(0);
    assert_eq!(dir.read("new/out.rexx"), PLAIN.as_bytes());
    dir.run("convert a.rexx --output-file ./a.rexx").exits(2).says("would overwrite a source");
    dir.run("convert a.rexx b.rexx --output-file out.rexx").exits(2);
    dir.run("convert a.rexx -o out.rexx").exits(0).says("makes out.rexx a folder").says("--output-file");
    assert_eq!(dir.read("out.rexx/a.rexx"), translated(BRACKETS));
}

#[test]
fn the_configuration_gives_the_paths_of_a_bare_call() {
    let dir = Sandbox::new().with("src/lib/a.rexx", BRACKETS).with("other.rexx", BROKEN);
    dir.run("convert").exits(2).says("sources = ");
    dir.write("unbracket.toml", "sources = ['src']\noutput = 'build'");
    dir.run("check").exits(1).says("the output build/lib/a.rexx is missing");
    dir.shell("cd src/lib; unbracket convert").exits(0);
    assert_eq!(regina(&dir.read("build/lib/a.rexx")), "42\n");
    dir.run("check --copy-other").exits(0);
    dir.run("diff --exit-code").exits(1);
    // Paths that are named leave the configured output out of it.
    assert_eq!(dir.run("convert src/lib/a.rexx").exits(0).stdout, translated(BRACKETS));
    dir.run("convert -o elsewhere").exits(0);
    dir.run("convert --in-place").exits(0);
    assert_eq!(dir.read("src/lib/a.rexx"), dir.read("elsewhere/lib/a.rexx"));
}

#[test]
fn an_output_whose_source_is_gone_is_mentioned_and_kept() {
    let dir = Sandbox::new().with("src/a.rexx", PLAIN).with("src/b.rexx", PLAIN).with("src/c.nrx", "say 1\n");
    dir.write("out/notes.txt", "Mine.\n");
    let watcher = dir.watch("convert src -o out --watch");
    watcher.until("Watching");
    dir.run("check src -o out --exclude b.rexx --exclude c.nrx").exits(0).never_says("gone");
    std::fs::remove_file(dir.path("src/b.rexx")).unwrap();
    watcher.until("the source of out/b.rexx is gone");
    dir.run("check src -o out --deny-warnings").exits(0).says("the source of out/b.rexx is gone");
    assert_eq!(dir.files("out"), ["a.rexx", "b.rexx", "c.rexx", "notes.txt"]);
}

#[test]
fn a_host_implies_the_classic_target_wherever_it_is_named() {
    // No classic interpreter has threads.
    let threads = "/* REXX */\n.thread~new~run\n::class thread\n::method run\nreply\n";
    let dir = Sandbox::new()
        .with("a.rex", threads)
        .with("b.rex", format!("/* unbracket: host=cms inline=true */\n{threads}"));
    dir.run("check a.rex").exits(0);
    dir.run("check b.rex").exits(1).never_says("E008");
    dir.run("check a.rex --host tso --inline").exits(1).says("0 of 1 file ready");
    dir.run("check a.rex --host tso --target plain").exits(2).says("--host implies");
    dir.write("unbracket.toml", "host = 'regina'\ninline = true\nexternals = ['MINE']\nsearch-path = ['lib']");
    dir.run("check a.rex --inline=false").exits(1);
    dir.run("check a.rex --target plain").exits(0);
}
