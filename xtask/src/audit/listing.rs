//! A table in its source's own order, decimal mark and digit grouping.

use crate::data::Table;

pub(super) fn describe(path: &str, table: &Table, checksum: &str) -> String {
    let estimates =
        table.rows().filter(|row| row.text("status").is_ok_and(|status| status == "estimate"));
    let estimates: Vec<&str> =
        estimates.filter_map(|row| row.text(&table.header[0]).ok()).collect();
    let estimates = if estimates.is_empty() { "none".to_owned() } else { estimates.join("; ") };
    let mut text = format!(
        "{path}\n  source: {}\n  rows: {}\n  sha256: {checksum}\n  estimates: {estimates}\n\n",
        table.source,
        table.cells.len()
    );

    let body = table
        .cells
        .iter()
        .map(|row| row.iter().map(|cell| as_printed(cell, &table.source)).collect());
    let rows: Vec<Vec<String>> = [table.header.clone()].into_iter().chain(body).collect();
    let widths: Vec<usize> = (0..table.header.len())
        .map(|column| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0))
        .collect();
    for row in &rows {
        let cells: Vec<String> =
            row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:<width$}")).collect();
        text += &format!("  {}\n", cells.join("   ").trim_end());
    }
    text + "\n"
}

/// ISO groups in threes with a decimal comma, TR 56 with a point; GOST has a comma and no groups.
fn as_printed(cell: &str, source: &str) -> String {
    if cell.parse::<f64>().is_err() {
        return cell.to_owned();
    }
    match source.split(' ').next() {
        Some("ISO") => grouped(cell, ','),
        Some("TR") => grouped(cell, '.'),
        Some("GOST") => cell.replace('.', ",").replace('e', "·10^"),
        _ => cell.to_owned(),
    }
}

fn grouped(number: &str, mark: char) -> String {
    let digits = number.trim_start_matches('-');
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let join = |groups: Vec<&[u8]>| String::from_utf8_lossy(&groups.join(&b' ')).into_owned();
    let (whole, fraction) = (
        join(whole.as_bytes().rchunks(3).rev().collect()),
        join(fraction.as_bytes().chunks(3).collect()),
    );
    let sign = &number[..number.len() - digits.len()];
    if fraction.is_empty() {
        format!("{sign}{whole}")
    } else {
        format!("{sign}{whole}{mark}{fraction}")
    }
}
