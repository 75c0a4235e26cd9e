//! A file's name promises a format. It gets that format, or the command is refused.

use std::path::Path;

use anyhow::{Result, bail, ensure};
use gas_render::{Dialect, Format, Style};

use super::Destination;
use crate::args::OutputArgs;

#[derive(Clone, Copy, PartialEq)]
enum Promise {
    /// With the delimiter that it implies, if any.
    Listing(Format, Option<u8>),
    Html,
    /// A kind of text that gasq does not write. `--format` may still use the name.
    OtherText,
    Binary,
}

/// Other names, such as `.txt` or `.log`, promise nothing.
const EXTENSIONS: [(&str, Promise); 8] = [
    ("xlsx", Promise::Listing(Format::Cells, None)),
    ("csv", Promise::Listing(Format::Csv, None)),
    ("tsv tab", Promise::Listing(Format::Csv, Some(b'\t'))),
    ("json", Promise::Listing(Format::Json, None)),
    ("jsonl ndjson ldjson jsonlines", Promise::Listing(Format::Jsonl, None)),
    ("html htm xhtml", Promise::Html),
    ("xml yaml yml toml svg rtf tex sql fods mht mhtml", Promise::OtherText),
    (
        "xlsm xlsb xltx xltm xls xlt ods ots numbers pdf doc docx odt ppt pptx odp png jpg jpeg gif \
         parquet arrow feather avro orc h5 hdf5 nc mat npy npz pkl sqlite db zip gz bz2 xz zst 7z tar",
        Promise::Binary,
    ),
];

fn promise(path: Option<&Path>) -> Option<(String, Promise)> {
    let extension = path?.extension()?.to_str()?.to_lowercase();
    let (_, promise) =
        EXTENSIONS.iter().find(|(names, _)| names.split(' ').any(|name| name == extension))?;
    Some((extension, *promise))
}

pub(crate) fn ensure_html(path: Option<&Path>) -> Result<()> {
    match promise(path) {
        None | Some((_, Promise::Html)) => Ok(()),
        Some((extension, _)) => bail!(
            "a report is HTML, not .{extension}; write it to a .html file, which a browser prints to PDF"
        ),
    }
}

pub(crate) fn ensure_toml(path: Option<&Path>) -> Result<()> {
    match promise(path) {
        Some((extension, _)) if extension != "toml" => bail!("this is TOML, not .{extension}"),
        _ => Ok(()),
    }
}

impl OutputArgs {
    pub(crate) fn style(&self) -> Result<Style> {
        let (named, implied) = match promise(self.output.as_deref()) {
            Some((_, Promise::Listing(format, delimiter))) => (Some(format), delimiter),
            Some((_, Promise::Html)) if self.format.is_none() => {
                bail!("only `gasq report` writes HTML")
            }
            Some((extension, promise)) if promise == Promise::Binary || self.format.is_none() => {
                bail!(
                    "gasq does not write .{extension} files; name the output .xlsx, .csv or .json"
                )
            }
            _ => (None, None),
        };
        let wants_csv = self.delimiter.is_some() || self.decimal_comma;
        let format =
            self.format.or(named).unwrap_or(if wants_csv { Format::Csv } else { Format::Table });
        ensure!(
            format == Format::Csv || !wants_csv,
            "--delimiter and --decimal-comma apply to --format csv only"
        );
        ensure!(
            named != Some(Format::Cells) || format == Format::Cells,
            "an .xlsx file is a workbook, whatever --format says"
        );
        ensure!(
            format != Format::Cells || named.is_none_or(|named| named == format),
            "a workbook's name must end in .xlsx"
        );
        let is_shown = self.output.as_deref().is_none_or(|path| path == Path::new("-"))
            && std::io::IsTerminal::is_terminal(&std::io::stdout());
        ensure!(format != Format::Cells || !is_shown, "a workbook needs -o FILE.xlsx");
        let delimiter =
            self.delimiter.or(implied).unwrap_or(if self.decimal_comma { b';' } else { b',' });
        ensure!(
            !(self.decimal_comma && delimiter == b','),
            "--decimal-comma needs a delimiter other than the comma"
        );
        let may_be_displayed = !Destination::is_a_file(self.output.as_deref());
        Ok(Style {
            format,
            dialect: Dialect {
                delimiter,
                decimal_comma: self.decimal_comma,
                may_be_displayed,
                ..Style::of(format).dialect
            },
        })
    }
}
