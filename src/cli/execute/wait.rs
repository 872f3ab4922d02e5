//! Waits for an interpreter.

use std::io;
use std::process::{Command, ExitStatus};

/// The status as a shell gives it.
pub fn code(status: ExitStatus) -> u8 {
    #[cfg(unix)]
    let code = status.code().or(std::os::unix::process::ExitStatusExt::signal(&status).map(|signal| 128 + signal));
    #[cfg(not(unix))]
    let code = status.code();
    code.and_then(|code| u8::try_from(code).ok()).unwrap_or(u8::MAX)
}

/// Runs the interpreter to its end, outliving the signals that it may trap, so that the temporary folder is removed.
#[cfg(unix)]
pub fn to_the_end(command: &mut Command) -> io::Result<u8> {
    use rustix::process::{Pid, Signal, kill_process};
    use signal_hook::consts::{SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    let mut signals = signal_hook::iterator::Signals::new([SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM])?;
    let mut child = command.spawn()?;
    loop {
        if let Some(status) = child.try_wait()? {
            return Ok(code(status));
        }
        // A terminal sends its interrupts to the interpreter too, and a second one would break into the handler.
        let on_terminal = || std::fs::File::open("/dev/tty").is_ok();
        let unseen = |&signal: &i32| signal != SIGCHLD && !(matches!(signal, SIGINT | SIGQUIT) && on_terminal());
        for signal in signals.wait().filter(unseen).filter_map(Signal::from_named_raw) {
            kill_process(Pid::from_child(&child), signal)?;
        }
    }
}

#[cfg(not(unix))]
pub fn to_the_end(command: &mut Command) -> io::Result<u8> {
    command.status().map(code)
}
