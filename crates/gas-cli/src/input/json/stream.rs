//! Cuts a JSON file into the texts of its samples, without holding more than one.

use std::io::{self, BufRead, BufReader, Read};
use std::mem;

use serde::Deserialize;
use serde_json::value::RawValue;

use crate::input::limits::MAX_ROW_BYTES;
use crate::input::problem::{Place, Problem};
use crate::input::{Bytes, encoding};

#[derive(Clone, Copy, PartialEq)]
pub(in crate::input) enum Framing {
    /// One object to a line, so a broken one spoils only itself.
    Lines,
    /// `[{…}, {…}]`.
    Array,
    /// Objects over several lines each, one after another.
    Objects,
}

impl Framing {
    /// `None` unless `head` starts like JSON.
    pub(in crate::input) fn detect(head: &[u8]) -> Option<Self> {
        let head = head.trim_ascii_start();
        match (head.first()?, head[1..].trim_ascii_start().first()) {
            (b'[', Some(b'{' | b']')) => Some(Self::Array),
            (b'{', Some(b'"' | b'}')) => {
                let mut lines =
                    head.split(|&byte| byte == b'\n').filter(|line| !line.trim_ascii().is_empty());
                let first_is_whole = lines
                    .next()
                    .is_some_and(|line| serde_json::from_slice::<&RawValue>(line).is_ok());
                let first_opens_a_list = head
                    .split(|&byte| byte == b'\n')
                    .next()
                    .is_some_and(|line| line.trim_ascii_end().ends_with(b"["));
                let second_is_an_object = lines.next().is_some_and(|line| line.starts_with(b"{"));
                Some(if first_is_whole || (second_is_an_object && !first_opens_a_list) {
                    Self::Lines
                } else {
                    Self::Objects
                })
            }
            _ => None,
        }
    }
}

pub(super) struct Stream {
    text: Counted,
    framing: Framing,
    /// Whether the array's `[` has been read, and its `]`.
    opened: bool,
    closed: bool,
}

impl Stream {
    pub(super) fn new(text: Bytes, framing: Framing) -> Self {
        Self {
            text: Counted { inner: BufReader::new(text), line: 1, since_sample: 0 },
            framing,
            opened: false,
            closed: false,
        }
    }

    /// The next sample's text and line.
    pub(super) fn next_text(&mut self) -> Result<Option<(String, u64)>, Problem> {
        if self.framing == Framing::Array && !self.pass_punctuation()? {
            return Ok(None);
        }
        if self.text.peek()?.is_none() && self.framing != Framing::Array {
            return Ok(None);
        }
        let line = self.text.line;
        self.text.since_sample = 0;
        let text = if self.framing == Framing::Lines {
            let bytes =
                self.text.read_line().map_err(|error| Problem::file(Place::line(line), error))?;
            String::from_utf8(bytes).unwrap_or_else(|error| {
                encoding::code_page(error.as_bytes()).decode(error.as_bytes()).0.into_owned()
            })
        } else {
            let value = Box::<RawValue>::deserialize(&mut serde_json::Deserializer::from_reader(
                &mut self.text,
            ));
            value
                .map_err(|error| {
                    Problem::file(
                        Place::line(self.text.line),
                        format!("the JSON is broken: {}", without_position(&error)),
                    )
                })?
                .get()
                .to_owned()
        };
        Ok(Some((text, line)))
    }

    /// Passes the `[` or `,` before an element. False after the `]`.
    fn pass_punctuation(&mut self) -> Result<bool, Problem> {
        if self.closed {
            return Ok(false);
        }
        let expected = if mem::replace(&mut self.opened, true) { b',' } else { b'[' };
        let found = self.text.peek()? == Some(expected);
        if found {
            self.text.inner.consume(1);
        }
        if self.text.peek()? == Some(b']') {
            self.text.inner.consume(1);
            self.closed = true;
        }
        if (self.closed && self.text.peek()?.is_some()) || !(found || self.closed) {
            return Err(Problem::file(
                Place::line(self.text.line),
                "the JSON array is cut short, lacks a comma, or has text after its end",
            ));
        }
        Ok(!self.closed)
    }
}

/// Counts lines, and fails once too much has been read for one sample.
struct Counted {
    inner: BufReader<Bytes>,
    line: u64,
    since_sample: usize,
}

impl Counted {
    /// The next byte that is not white space.
    fn peek(&mut self) -> io::Result<Option<u8>> {
        loop {
            match self.inner.fill_buf()?.first().copied() {
                Some(byte) if byte.is_ascii_whitespace() => self.line += u64::from(byte == b'\n'),
                other => return Ok(other),
            }
            self.inner.consume(1);
        }
    }

    fn read_line(&mut self) -> io::Result<Vec<u8>> {
        let mut line = Vec::new();
        (&mut self.inner).take(MAX_ROW_BYTES as u64 + 1).read_until(b'\n', &mut line)?;
        self.count(&line).map(|()| line)
    }

    fn count(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.line += bytes.iter().filter(|&&byte| byte == b'\n').count() as u64;
        self.since_sample += bytes.len();
        if self.since_sample > MAX_ROW_BYTES {
            return Err(io::Error::other(format!(
                "one object is longer than the limit of {} MiB",
                MAX_ROW_BYTES >> 20
            )));
        }
        Ok(())
    }
}

impl Read for Counted {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.inner.read(buffer)?;
        self.count(&buffer[..count]).map(|()| count)
    }
}

/// The parser counts lines from the start of the sample, not of the file.
pub(super) fn without_position(error: &serde_json::Error) -> String {
    let text = error.to_string();
    text.rsplit_once(" at line ").map_or(&*text, |(what, _)| what).to_owned()
}
