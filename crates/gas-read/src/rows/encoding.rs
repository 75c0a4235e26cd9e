//! From the bytes of a text file to UTF-8 with one kind of line ending.

use std::io::{self, Read};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251, WINDOWS_1252};

use super::Bytes;

/// The encoding of a file that starts with `head`.
pub(crate) fn detect(head: &[u8]) -> &'static Encoding {
    if let Some((marked, _)) = Encoding::for_bom(head) {
        return marked;
    }
    // Digits and separators in UTF-16 have a zero for every other byte.
    let zeros = |parity| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > head.len() / 8 && odd > 4 * even => UTF_16LE,
        (even, odd) if even > head.len() / 8 && even > 4 * odd => UTF_16BE,
        // The head may end inside a character.
        _ if str::from_utf8(head).err().is_none_or(|error| error.error_len().is_none()) => UTF_8,
        _ => code_page(head),
    }
}

/// A code page is always a guess, and is said to be.
pub(crate) fn remark(encoding: &'static Encoding) -> Option<String> {
    (![UTF_8, UTF_16LE, UTF_16BE].contains(&encoding))
        .then(|| format!("read as {}", encoding.name()))
}

/// Windows-1251 or -1252, whichever suits these bytes better.
pub(crate) fn code_page(bytes: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, false);
    // A few short words give the detector too little, but no Western word has four accents in a row.
    let has_cyrillic_word =
        bytes.windows(4).any(|letters| letters.iter().all(|&byte| byte >= 0xC0));
    if has_cyrillic_word || detector.guess(None, Utf8Detection::Deny) == WINDOWS_1251 {
        WINDOWS_1251
    } else {
        WINDOWS_1252
    }
}

/// UTF-8 passes unchecked, since a file that starts as ASCII may yet turn out to be in a code page.
pub(crate) fn decode(bytes: Bytes, encoding: &'static Encoding) -> Bytes {
    let mut builder = encoding_rs_io::DecodeReaderBytesBuilder::new();
    builder
        .encoding((encoding != UTF_8).then_some(encoding))
        .utf8_passthru(true)
        .strip_bom(true)
        .bom_override(true);
    Box::new(LineFeeds { inner: builder.build(bytes), last: b'\n' })
}

/// Turns CR LF and CR into LF, and ends the last line.
struct LineFeeds<R> {
    inner: R,
    last: u8,
}

impl<R: Read> Read for LineFeeds<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = self.inner.read(buffer)?;
            if count == 0 {
                let is_open = !matches!(self.last, b'\n' | b'\r') && !buffer.is_empty();
                if is_open {
                    (buffer[0], self.last) = (b'\n', b'\n');
                }
                return Ok(usize::from(is_open));
            }
            if self.last != b'\r' && !buffer[..count].contains(&b'\r') {
                self.last = buffer[count - 1];
                return Ok(count);
            }
            let mut kept = 0;
            for index in 0..count {
                let byte = buffer[index];
                if (self.last, byte) != (b'\r', b'\n') {
                    buffer[kept] = if byte == b'\r' { b'\n' } else { byte };
                    kept += 1;
                }
                self.last = byte;
            }
            if kept > 0 {
                return Ok(kept);
            }
        }
    }
}
