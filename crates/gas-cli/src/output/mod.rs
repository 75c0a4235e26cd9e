//! Where results go, and in which format.

mod destination;
mod draft;
mod naming;

pub(crate) use self::destination::{Destination, Writer};
pub(crate) use self::draft::discard as discard_draft;
pub(crate) use self::naming::{ensure_html, ensure_toml};
