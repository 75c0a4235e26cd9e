//! Bounds on what is read, far above real use. `docs/input.md` states them.

/// One row of text, or one JSON sample.
pub(crate) const MAX_ROW_BYTES: usize = 1 << 20;
pub(crate) const MAX_COLUMNS: usize = 4096;
/// The table's heading must be within this many rows that are not blank.
pub(crate) const HEAD_ROWS: usize = 200;
/// Rows read together when each holds one component.
pub(crate) const MAX_COMPONENT_ROWS: usize = 1000;
/// Rows held at one time, for these two purposes and to gather a sample's scattered rows.
pub(crate) const MAX_HELD_BYTES: usize = 8 << 20;
/// A workbook as a file, and unpacked.
pub(crate) const MAX_WORKBOOK_BYTES: u64 = 256 << 20;
/// Rows times columns, up to the last cell in use.
pub(crate) const MAX_WORKBOOK_CELLS: u64 = 10_000_000;
/// A specification, metadata or correlation file.
pub const MAX_SIDE_FILE_BYTES: u64 = 1 << 20;
