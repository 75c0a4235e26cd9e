//! Bounds on what is read, far above real use. `docs/input.md` states them.

/// One row of text, or one JSON sample.
pub(super) const MAX_ROW_BYTES: usize = 1 << 20;
pub(super) const MAX_COLUMNS: usize = 4096;
/// The table's heading must be within this many rows that are not blank.
pub(super) const HEAD_ROWS: usize = 200;
/// Rows read together when each holds one component.
pub(super) const MAX_COMPONENT_ROWS: usize = 1000;
/// Rows held at one time for these two purposes.
pub(super) const MAX_HELD_BYTES: usize = 8 << 20;
/// A workbook as a file, and unpacked.
pub(super) const MAX_WORKBOOK_BYTES: u64 = 256 << 20;
/// Rows times columns, up to the last cell in use.
pub(super) const MAX_WORKBOOK_CELLS: u64 = 10_000_000;
/// A specification, metadata or correlation file.
pub(super) const MAX_SIDE_FILE_BYTES: u64 = 1 << 20;
