//! The first bytes of an input, which tell what it is.

use std::io::{self, Cursor, ErrorKind, Read};

use super::Bytes;

const HEAD_BYTES: usize = 64 << 10;

pub(crate) struct Head {
    pub(crate) bytes: Vec<u8>,
    /// The input from its start, with the pause that cut the head short, if one did.
    pub(crate) whole: Bytes,
}

impl Head {
    /// Where the input pauses, it is waited for until what has come `is_enough`.
    pub(crate) fn read(mut input: Bytes, is_enough: impl Fn(&[u8]) -> bool) -> io::Result<Self> {
        let mut bytes = Vec::new();
        let pauses = loop {
            let room = (HEAD_BYTES - bytes.len()) as u64;
            match (&mut input).take(room).read_to_end(&mut bytes) {
                Ok(_) => break 0,
                Err(error) if error.kind() != ErrorKind::WouldBlock => return Err(error),
                Err(_) if is_enough(&bytes) => break 1,
                Err(_) => {}
            }
        };
        let whole = Cursor::new(bytes.clone()).chain(Pause(pauses)).chain(input);
        Ok(Self { bytes, whole: Box::new(whole) })
    }
}

/// Holds nothing, and pauses this many times.
pub(crate) struct Pause(u64);

impl Pause {
    pub(crate) fn always() -> Self {
        Self(u64::MAX)
    }
}

impl Read for Pause {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        let Some(left) = self.0.checked_sub(1) else { return Ok(0) };
        self.0 = left;
        Err(ErrorKind::WouldBlock.into())
    }
}

/// Reads up to `limit` bytes, waiting through any pause.
pub(crate) fn read_all(input: Bytes, limit: u64) -> io::Result<Vec<u8>> {
    let (mut input, mut bytes) = (input.take(limit), Vec::new());
    loop {
        match input.read_to_end(&mut bytes) {
            Err(error) if error.kind() == ErrorKind::WouldBlock => {}
            result => return result.map(|_| bytes),
        }
    }
}
