//! The random NetRexx programs as whole classes: NetRexx itself confirms the reference evaluator, and a translation
//! of the `.nrx` file must agree with it too.

use unbracket::{Options, translate};

use crate::languages::netrexx::{NETREXX, type_of};
use crate::meaning::{check_run, report, seeds};
use crate::program::Program;
use crate::support::netrexx;

/// A compilation takes seconds, so this many programs share one class.
const BATCH: usize = 100;

/// `output` with each run of lines from a `LOOP OVER` sorted.
fn in_any_order(output: &str) -> Vec<&str> {
    let mut lines: Vec<_> = output.lines().collect();
    lines.chunk_by_mut(|one, next| one.starts_with("over") && next.starts_with("over")).for_each(<[_]>::sort_unstable);
    lines
}

/// One class whose `main` runs each of `programs` by `call`, which has `§main` for the program's method.
fn class(programs: &[Program], call: &str) -> String {
    let (mut properties, mut main, mut methods) = (String::new(), String::new(), String::new());
    for program in programs {
        let prefix = format!("p{}_", program.seed);
        for name in program.exposed.iter().chain(&["§calls"]) {
            properties += &format!("{} = {}\n", name.replace('§', &prefix), type_of(name));
        }
        main += &call.replace('§', &prefix);
        methods += &program.netrexx(&prefix);
    }
    format!("class program\nproperties static\n{properties}method main(words = String[]) static\n{main}{methods}")
}

pub fn compare_with_netrexx(jar: &str) {
    let programs = seeds(200).map(|seed| Program::random(&NETREXX, seed));
    let programs: Vec<_> = programs.collect();
    let mut failures = Vec::new();
    for batch in programs.chunks(BATCH) {
        let call = "do; §main(); catch ArrayIndexOutOfBoundsException; say 'Error'; end; say '===='\n";
        let run = netrexx(jar, class(batch, call).as_bytes());
        assert!(run.succeeded, "{}", run.stderr);
        let outputs: Vec<_> = run.stdout.split_terminator("====\n").collect();
        assert_eq!(outputs.len(), batch.len());
        for (program, printed) in batch.iter().zip(outputs) {
            if in_any_order(printed) != in_any_order(&program.output) {
                let (seed, source, expected) = (program.seed, program.netrexx(""), &program.output);
                failures.push(format!("seed {seed}\n{source}\nNetRexx printed:\n{printed}\nexpected:\n{expected}"));
            }
        }
    }
    report(&failures);
    println!("{} programs agree with NetRexx", programs.len());
}

pub fn check_translations() {
    let mut options = Options::default();
    options.file_name = Some("program.nrx".into());
    let check_one = |program: Program| {
        let source = class(std::slice::from_ref(&program), "§main()\n");
        // That is how NetRexx is asked for what it has no brackets for.
        let translation = (!source.contains("getnode")).then(|| translate(source.as_bytes(), &options))?;
        let fault = match translation.output {
            Some(output) => check_run(&program, &source, &String::from_utf8_lossy(&output)).err(),
            None => Some(format!("refused: {:#?}", translation.diagnostics)),
        };
        Some(fault.map(|fault| format!("seed {}\n{source}\n{fault}", program.seed)))
    };
    let results: Vec<_> = seeds(300).filter_map(|seed| check_one(Program::random(&NETREXX, seed))).collect();
    assert!(results.len() >= seeds(300).count() / 5, "too few programs can be written in NetRexx");
    report(&results.into_iter().flatten().collect::<Vec<_>>());
}
