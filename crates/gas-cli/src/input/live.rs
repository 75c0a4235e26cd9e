//! A pipe that says when it pauses, so that what has come can be printed.

use std::io::{self, Cursor, ErrorKind, Read};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use gas_read::Bytes;

/// The waits are added up, so that a steady trickle pauses too.
const PATIENCE: Duration = Duration::from_millis(300);
const PIECE_BYTES: usize = 64 << 10;

pub(super) struct Live {
    pieces: Receiver<io::Result<Vec<u8>>>,
    piece: Cursor<Vec<u8>>,
    /// The time waited since the first bytes after the last pause; `None` until they come.
    waited: Option<Duration>,
}

impl Live {
    pub(super) fn new(mut input: Bytes) -> Self {
        let (sender, pieces) = mpsc::sync_channel(4);
        thread::spawn(move || {
            let mut buffer = vec![0; PIECE_BYTES];
            loop {
                let piece = match input.read(&mut buffer) {
                    Ok(0) => return,
                    Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                    read => read.map(|count| buffer[..count].to_vec()),
                };
                if sender.send(piece).is_err() {
                    return;
                }
            }
        });
        Self { pieces, piece: Cursor::default(), waited: None }
    }
}

impl Read for Live {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.piece.position() == self.piece.get_ref().len() as u64 {
            let (start, waited) = (Instant::now(), self.waited.take());
            let patience = waited.map_or(Duration::MAX, |waited| PATIENCE.saturating_sub(waited));
            match self.pieces.recv_timeout(patience) {
                Ok(piece) => self.piece = Cursor::new(piece?),
                Err(RecvTimeoutError::Timeout) => return Err(ErrorKind::WouldBlock.into()),
                Err(RecvTimeoutError::Disconnected) => return Ok(0),
            }
            self.waited = Some(waited.map_or(Duration::ZERO, |waited| waited + start.elapsed()));
        }
        self.piece.read(buffer)
    }
}
