//! Gives one standard input to several programs in turn.

use std::io::{self, BufRead, IsTerminal, Write};
use std::sync::{Arc, Mutex, PoisonError};

/// What has been read so far. Reading ahead would never end on a pipe that stays open, as in some CI jobs.
#[derive(Clone, Default)]
pub struct Replay(Arc<Mutex<Vec<u8>>>);

impl Replay {
    /// Feeds `program` from the start, in the background. At a terminal it gets nothing, since nobody sees its prompts.
    pub fn feed(&self, mut program: impl Write + Send + 'static) {
        let replay = self.clone();
        if !io::stdin().is_terminal() {
            std::thread::spawn(move || {
                let mut sent = 0;
                while let Some(more) = replay.after(sent).filter(|more| program.write_all(more).is_ok()) {
                    sent += more.len();
                }
            });
        }
    }

    /// Some bytes from `offset` on; `None` at the end.
    fn after(&self, offset: usize) -> Option<Vec<u8>> {
        let recording = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let recorded = || Some(recording()[offset..].to_vec()).filter(|more| !more.is_empty());
        recorded().or_else(|| {
            let mut stdin = io::stdin().lock();
            // The feeder of an earlier program may have read on while this one waited for the lock.
            recorded().or_else(|| {
                let more = stdin.fill_buf().ok()?.to_vec();
                stdin.consume(more.len());
                recording().extend(more);
                recorded()
            })
        })
    }
}
