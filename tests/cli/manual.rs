//! Help, `explain`, and the examples in the manual.

use crate::support::*;

const COMMANDS: &str = include_str!("../../docs/commands.md");
const FILES: &str = include_str!("../../docs/files.md");
const SUBCOMMANDS: [&str; 8] = ["convert", "check", "diff", "run", "verify", "explain", "completions", "man"];

fn blocks<'a>(page: &'a str, language: &'a str) -> Vec<&'a str> {
    let blocks: Vec<_> =
        page.split("```").filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n')).collect();
    assert!(!blocks.is_empty(), "no {language} example");
    blocks
}

fn project() -> Sandbox {
    Sandbox::new().with("report.rexx", BRACKETS).with("src/a.rexx", BRACKETS).with("src/lib/b.rexx", PLAIN)
}

#[test]
fn explain_prints_one_section() {
    let dir = Sandbox::new();
    let text = dir.run("explain e012").exits(0).text();
    assert!(text.starts_with("E012: ") && !text.contains("E013:"), "{text}");
    dir.run("explain E999").exits(2).says("not a diagnostic code");
}

#[test]
fn explain_alone_lists_every_code() {
    let text = Sandbox::new().run("explain").exits(0).text();
    let listed: Vec<unbracket::Code> =
        text.lines().map(|line| line.split_once(": ").unwrap().0.parse().unwrap()).collect();
    assert_eq!(listed, <unbracket::Code as strum::IntoEnumIterator>::iter().collect::<Vec<_>>());
}

#[test]
fn help_has_examples_and_every_option_is_in_the_manuals() {
    let dir = Sandbox::new();
    let man = dir.run("man").exits(0).text().replace("\\-", "-");
    assert!(man.contains(".TH unbracket 1") && dir.run("--help").exits(0).text().contains("Examples:"));
    for subcommand in SUBCOMMANDS {
        let help = dir.run(&format!("{subcommand} --help")).exits(0).text();
        assert!(help.contains("Example"), "{help}");
        for option in help.split([' ', '\n', '[', ']', ',']).filter(|word| word.starts_with("--") && *word != "--help")
        {
            assert!(option == "--wide" || COMMANDS.contains(option) && man.contains(option), "{option}");
        }
    }
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(
            Sandbox::new().run(&format!("completions {shell}")).exits(0).text().contains("side-by-side"),
            "{shell}"
        );
    }
}

#[test]
fn the_shell_examples_run() {
    for example in [blocks(COMMANDS, "sh"), blocks(FILES, "sh")].concat() {
        let ran = project().with("report.out", "42\n").shell(example);
        assert!(ran.status == 0, "{example}{}", ran.stderr);
    }
}

#[test]
fn the_configuration_example_loads() {
    let dir = project().with("unbracket.toml", blocks(COMMANDS, "toml")[0]).with("src/old/c.rexx", BROKEN);
    dir.write("src/net/d.rexx", PLAIN);
    dir.run("check src -v").exits(0).says("src/net/d.rexx: netrexx").says("3 passed");
}

#[test]
fn the_makefile_example_builds() {
    let dir = project().with("Makefile", blocks(COMMANDS, "make")[0]);
    dir.shell("make; make check").exits(0);
    assert_eq!(regina(&dir.read("build/a.rexx")), "42\n");
}

#[test]
fn the_ci_job_and_the_hooks_pass_a_good_tree_and_fail_a_bad_one() {
    let hooks = include_str!("../../.pre-commit-hooks.yaml").lines().filter_map(|line| line.strip_prefix("  entry: "));
    let steps = COMMANDS
        .lines()
        .filter_map(|line| line.trim().strip_prefix("- run: "))
        .filter(|step| step.starts_with("unbracket"));
    let commands: Vec<String> = hooks.map(|entry| format!("{entry} src/a.rexx")).chain(steps.map(Into::into)).collect();
    assert_eq!(commands.len(), 3);
    for command in commands {
        let dir = project();
        dir.run("convert src -o build").exits(0);
        dir.shell(&command).exits(0);
        dir.with("src/a.rexx", BROKEN).shell(&command).exits(1);
    }
}
