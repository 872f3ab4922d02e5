//! Passes on an interpreter's messages with the user's file names in place of the temporary ones.

use std::io::{self, ErrorKind, Read, Write};
use std::path::Path;

use crate::cli::paths;

/// Written to the pipe once the interpreter has ended. A process that it left behind may hold the pipe open for good.
pub const END: &[u8] = b"\0\0the interpreter has ended\0";

pub struct Renaming {
    from: Vec<u8>,
    to: Vec<u8>,
}

impl Renaming {
    pub fn new(from: &Path, to: &Path) -> Self {
        let [from, to] = [from, paths::tidy(to)].map(|path| path.as_os_str().as_encoded_bytes().to_vec());
        Self { from, to }
    }
}

/// Copies `from` as it arrives. Only what may be the start of a temporary name is held back.
pub fn relay(mut from: impl Read, mut to: impl Write, renamings: &[Renaming]) -> io::Result<()> {
    let (mut pending, mut chunk) = (Vec::new(), [0; 8192]);
    loop {
        let length = match from.read(&mut chunk) {
            Err(error) if error.kind() == ErrorKind::Interrupted => continue,
            result => result?,
        };
        pending.extend_from_slice(if length == 0 { END } else { &chunk[..length] });
        let (mut renamed, mut rest) = (Vec::with_capacity(pending.len()), &pending[..]);
        let may_grow = |rest: &[u8]| {
            let mut names = renamings.iter().map(|it| &it.from[..]).chain([END]);
            names.any(|name| name.len() > rest.len() && name.starts_with(rest))
        };
        while !rest.starts_with(END) && !may_grow(rest) {
            let renaming = renamings.iter().filter(|it| rest.starts_with(&it.from)).max_by_key(|it| it.from.len());
            renamed.extend_from_slice(renaming.map_or(&rest[..1], |it| &it.to));
            rest = &rest[renaming.map_or(1, |it| it.from.len())..];
        }
        to.write_all(&renamed).and_then(|()| to.flush())?;
        if rest.starts_with(END) {
            return Ok(());
        }
        pending = rest.to_vec();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_found_wherever_the_pipe_cuts_it() {
        let renamings = [("/t/a.rex", "one"), ("/t/a.rexx", "two")].map(|(a, b)| Renaming::new(a.as_ref(), b.as_ref()));
        let message = b"in /t/a.rexx, /t/a.rex and /t/b /t/";
        for cut in 1..message.len() {
            let mut relayed = Vec::new();
            relay(message[..cut].chain(&message[cut..]), &mut relayed, &renamings).unwrap();
            assert_eq!(relayed, b"in two, one and /t/b /t/");
        }
    }
}
