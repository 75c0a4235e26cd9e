//! Writes CSV that a spreadsheet reads as data and never runs.

mod digits;

use std::collections::HashMap;

use gas_evaluate::results::Rounded;
use gas_facade::iso6976::{Properties, Reported};
use gas_read::Record;
use gas_read::text::is_unsafe;

use self::digits::{plain_cells, short_decimal};

#[derive(Clone, Copy)]
pub struct Dialect {
    pub delimiter: u8,
    pub decimal_comma: bool,
    /// Whether the text may reach a terminal, and so must not steer one.
    pub may_be_displayed: bool,
}

/// One row. Every cell is followed by the delimiter, and the last of those becomes the line's end.
pub(crate) struct Line<'a> {
    out: &'a mut Vec<u8>,
    dialect: Dialect,
}

impl Dialect {
    /// For cells that are to be [prepared](Line::prepared).
    pub(crate) fn cells(self, out: &mut Vec<u8>) -> Line<'_> {
        Line { out, dialect: self }
    }

    #[inline]
    pub(crate) fn line(self, out: &mut Vec<u8>, cells: impl FnOnce(&mut Line<'_>)) {
        cells(&mut Line { out, dialect: self });
        out.pop();
        out.push(b'\n');
    }

    /// The heading: `id`, the carried columns, then `columns`. A carried name never hides a result's.
    pub(crate) fn heading(self, extras: &[String], columns: &[String]) -> Vec<u8> {
        let mut out = Vec::new();
        self.line(&mut out, |line| {
            line.text("id");
            for name in extras {
                let is_taken = name == "id" || columns.contains(name);
                line.text(&if is_taken { format!("input_{name}") } else { name.clone() });
            }
            columns.iter().for_each(|column| line.text(column));
        });
        out
    }
}

impl Line<'_> {
    #[inline]
    pub(crate) fn empty(&mut self, cells: usize) {
        self.out.resize(self.out.len() + cells, self.dialect.delimiter);
    }

    /// Cells that were written before, delimiters included.
    #[inline]
    pub(crate) fn prepared(&mut self, cells: &[u8]) {
        self.out.extend_from_slice(cells);
    }

    #[inline]
    pub(crate) fn text(&mut self, text: &str) {
        if text.is_empty() { self.out.push(self.dialect.delimiter) } else { self.guarded(text) }
    }

    fn guarded(&mut self, text: &str) {
        let steers = |c: char| is_unsafe(c) && c != '\t' && c != '\n';
        if self.dialect.may_be_displayed && text.contains(steers) {
            return self.guarded(&text.replace('\r', " ").replace(steers, "\u{fffd}"));
        }
        let is_signed_number = || text.replace(',', ".").trim().parse().is_ok_and(f64::is_finite);
        let would_run = text.starts_with(['\t', '\r'])
            || (text.trim_start().starts_with(['=', '+', '-', '@'])
                && text != "-"
                && !is_signed_number());
        // A spreadsheet may split at any of these, whichever delimiter was meant.
        let needs_quotes =
            text.bytes().any(|byte| matches!(byte, b',' | b';' | b'\t' | b'"' | b'\n' | b'\r'));
        self.out.extend(needs_quotes.then_some(b'"').into_iter().chain(would_run.then_some(b'\'')));
        if needs_quotes {
            self.out.extend_from_slice(text.replace('"', "\"\"").as_bytes());
            self.out.push(b'"');
        } else {
            self.out.extend_from_slice(text.as_bytes());
        }
        self.out.push(self.dialect.delimiter);
    }

    /// With every digit needed to read the same number back.
    #[inline]
    pub(crate) fn number(&mut self, number: f64) {
        let start = self.out.len();
        self.out.extend_from_slice(zmij::Buffer::new().format(number).as_bytes());
        self.end_number(start);
    }

    #[inline]
    pub(crate) fn optional(&mut self, number: Option<f64>) {
        match number {
            Some(number) => self.number(number),
            None => self.out.push(self.dialect.delimiter),
        }
    }

    #[inline]
    pub(crate) fn whole(&mut self, number: u64) {
        self.out.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
        self.out.push(self.dialect.delimiter);
    }

    /// Each property's value, an empty uncertainty and the rounded value. `None`, with nothing
    /// written, if one needs the general way.
    pub(crate) fn plain_properties(&mut self, properties: &Properties) -> Option<()> {
        let (start, mut cells) = (self.out.len(), [0; digits::CELLS_BYTES]);
        let length = plain_cells(properties, self.dialect.delimiter, &mut cells)?;
        self.out.extend_from_slice(&cells[..length - 1]);
        self.end_number(start);
        Some(())
    }

    #[inline]
    pub(crate) fn rounded(&mut self, rounded: &Rounded) {
        match rounded {
            Rounded::Property(reported) => self.reported(reported),
            Rounded::Whole(number, None) => self.whole((*number).into()),
            other => {
                let start = self.out.len();
                self.out.extend(other.to_string().bytes());
                self.end_number(start);
            }
        }
    }

    /// As `Reported` prints itself, but several times faster.
    #[inline]
    fn reported(&mut self, reported: &Reported) {
        let (start, value) = (self.out.len(), reported.value());
        match (
            u64::try_from(value.mantissa()),
            reported.expanded_uncertainty().map(|u| u64::try_from(u.mantissa())).transpose(),
        ) {
            (Ok(mantissa), Ok(uncertainty)) => {
                self.digits(mantissa, value.scale());
                if let Some(uncertainty) = uncertainty {
                    self.out.extend_from_slice(" ± ".as_bytes());
                    self.digits(uncertainty, value.scale());
                }
            }
            _ => self.out.extend_from_slice(reported.to_string().as_bytes()),
        }
        self.end_number(start);
    }

    #[inline]
    fn digits(&mut self, mantissa: u64, decimals: u32) {
        let start = self.out.len();
        match short_decimal(mantissa, decimals) {
            Some((text, length)) => {
                self.out.extend_from_slice(&text);
                self.out.truncate(start + length);
            }
            None => {
                let digits = format!("{mantissa:0width$}", width = decimals as usize + 1);
                let (whole, fraction) = digits.split_at(digits.len() - decimals as usize);
                self.out.extend(
                    [whole, if fraction.is_empty() { "" } else { "." }, fraction].concat().bytes(),
                );
            }
        }
    }

    #[inline]
    fn end_number(&mut self, start: usize) {
        if self.dialect.decimal_comma {
            self.out[start..]
                .iter_mut()
                .filter(|byte| **byte == b'.')
                .for_each(|point| *point = b',');
        }
        self.out.push(self.dialect.delimiter);
    }

    /// The cells under `id` and the carried columns of [`Dialect::heading`].
    pub(crate) fn identity(&mut self, record: &Record, extras: &[String]) {
        self.text(&record.id());
        if record.extras().map(|extra| extra.name).eq(extras) {
            return record.extras().for_each(|extra| self.text(extra.text));
        }
        let own: HashMap<&str, &str> =
            record.extras().map(|extra| (extra.name, extra.text)).collect();
        extras.iter().for_each(|name| self.text(own.get(name.as_str()).unwrap_or(&"")));
    }
}
