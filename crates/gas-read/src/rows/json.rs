//! Cuts a JSON file into the texts of its samples, without holding more than one.

use std::io::Read;

use serde::de::IgnoredAny;
use serde_json::value::RawValue;

use super::{Bytes, encoding};
use crate::limits::MAX_ROW_BYTES;
use crate::problem::{Place, Problem, Stop};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Framing {
    /// One object to a line, so a broken one spoils only itself.
    Lines,
    /// `[{…}, {…}]`.
    Array,
    /// Objects over several lines each, one after another.
    Objects,
}

impl Framing {
    /// `None` unless `head` starts like JSON.
    pub(crate) fn detect(head: &[u8]) -> Option<Self> {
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

/// What comes next in an array.
#[derive(Clone, Copy, PartialEq)]
enum Due {
    Opening,
    Element,
    Comma,
    Nothing,
}

/// Bytes leave its buffer only once they are understood, so it can go on after a pause.
pub(crate) struct Stream {
    text: Bytes,
    buffer: Vec<u8>,
    start: usize,
    line: u64,
    framing: Framing,
    due: Due,
}

impl Stream {
    pub(crate) fn new(text: Bytes, framing: Framing) -> Self {
        Self { text, buffer: Vec::new(), start: 0, line: 1, framing, due: Due::Opening }
    }

    /// The next sample's text and line.
    pub(crate) fn next_text(&mut self) -> Result<Option<(String, u64)>, Stop> {
        let has_more = if self.framing == Framing::Array {
            self.pass_punctuation()?
        } else {
            self.peek()?.is_some()
        };
        if !has_more {
            return Ok(None);
        }
        let length =
            if self.framing == Framing::Lines { self.line_length()? } else { self.value_length()? };
        let (bytes, line) = (&self.rest()[..length], self.line);
        let text = str::from_utf8(bytes).map_or_else(
            |_| encoding::code_page(bytes).decode(bytes).0.into_owned(),
            str::to_owned,
        );
        self.consume(length);
        self.due = Due::Comma;
        Ok(Some((text, line)))
    }

    /// Passes the `[` or `,` before an element. False after the `]`.
    fn pass_punctuation(&mut self) -> Result<bool, Stop> {
        loop {
            self.due = match (self.due, self.peek()?) {
                (Due::Opening, Some(b'[')) | (Due::Comma, Some(b',')) => Due::Element,
                (Due::Element | Due::Comma, Some(b']')) => Due::Nothing,
                (Due::Element, Some(_)) => return Ok(true),
                (Due::Nothing, None) => return Ok(false),
                _ => {
                    return Err(self.fault(
                        "the JSON array is cut short, lacks a comma, or has text after its end",
                    ));
                }
            };
            self.consume(1);
        }
    }

    fn line_length(&mut self) -> Result<usize, Stop> {
        loop {
            match self.rest().iter().position(|&byte| byte == b'\n') {
                Some(end) => return Ok(end),
                None if !self.fill()? => return Ok(self.rest().len()),
                None => {}
            }
        }
    }

    fn value_length(&mut self) -> Result<usize, Stop> {
        loop {
            let mut values =
                serde_json::Deserializer::from_slice(self.rest()).into_iter::<IgnoredAny>();
            match (values.next(), values.byte_offset()) {
                (Some(Err(error)), _) => {
                    // The buffer may end inside a number, which the parser calls invalid.
                    let is_cut_short = error.is_eof()
                        || self.rest().last().is_some_and(|byte| b"+-.eE".contains(byte));
                    if !(is_cut_short && self.fill()?) {
                        self.line += (error.line() as u64).saturating_sub(1);
                        return Err(self
                            .fault(&format!("the JSON is broken: {}", without_position(&error))));
                    }
                }
                (_, length) => return Ok(length),
            }
        }
    }

    /// The next byte that is not white space.
    fn peek(&mut self) -> Result<Option<u8>, Stop> {
        loop {
            self.consume(self.rest().len() - self.rest().trim_ascii_start().len());
            if !self.rest().is_empty() || !self.fill()? {
                return Ok(self.rest().first().copied());
            }
        }
    }

    fn rest(&self) -> &[u8] {
        &self.buffer[self.start..]
    }

    fn consume(&mut self, length: usize) {
        self.line += self.rest()[..length].iter().filter(|&&byte| byte == b'\n').count() as u64;
        self.start += length;
    }

    /// False at the end of the input.
    fn fill(&mut self) -> Result<bool, Stop> {
        if self.rest().len() > MAX_ROW_BYTES {
            return Err(self.fault(&format!(
                "one object is longer than the limit of {} MiB",
                MAX_ROW_BYTES >> 20
            )));
        }
        self.buffer.drain(..std::mem::take(&mut self.start));
        let held = self.buffer.len();
        self.buffer.resize(held + (64 << 10), 0);
        let count = self.text.read(&mut self.buffer[held..]);
        self.buffer.truncate(held + count.as_ref().map_or(0, |&count| count));
        Ok(count? > 0)
    }

    fn fault(&self, message: &str) -> Stop {
        Problem::file(Place::line(self.line), message).into()
    }
}

/// The parser counts lines from the start of the sample, not of the file.
pub(crate) fn without_position(error: &serde_json::Error) -> String {
    let text = error.to_string();
    text.rsplit_once(" at line ").map_or(&*text, |(what, _)| what).to_owned()
}
