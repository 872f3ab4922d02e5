//! NetRexx itself confirms the reference evaluator, on the programs whose translations Regina runs.

use crate::languages::netrexx::{NETREXX, type_of};
use crate::meaning::{report, seeds};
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

fn class(programs: &[Program]) -> String {
    let (mut properties, mut main, mut methods) = (String::new(), String::new(), String::new());
    for program in programs {
        let prefix = format!("p{}_", program.seed);
        for name in program.exposed.iter().chain(&["§calls"]) {
            properties += &format!("{} = {}\n", name.replace('§', &prefix), type_of(name));
        }
        main += &format!("do; {prefix}main(); catch ArrayIndexOutOfBoundsException; say 'Error'; end; say '===='\n");
        methods += &program.netrexx(&prefix);
    }
    format!("class program\nproperties static\n{properties}method main(words = String[]) static\n{main}{methods}")
}

pub fn compare(jar: &str) {
    let programs = seeds(200).map(|seed| Program::random(&NETREXX, seed));
    let programs: Vec<_> = programs.filter(|program| !program.departs_from_netrexx).collect();
    let mut failures = Vec::new();
    for batch in programs.chunks(BATCH) {
        let run = netrexx(jar, class(batch).as_bytes());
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
