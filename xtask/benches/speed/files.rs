//! The command on a long file, against merely reading that file. `cargo xtask bench` provides both.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use criterion::{BatchSize, Criterion};

use crate::time;

/// Reads every record with the csv crate on one thread, and sums what `take` makes of it.
fn read(input: &Path, take: impl Fn(&csv::StringRecord) -> f64) -> f64 {
    let (mut reader, mut record, mut sum) =
        (csv::Reader::from_path(input).unwrap(), csv::StringRecord::new(), 0.0);
    while reader.read_record(&mut record).unwrap() {
        sum += take(&record);
    }
    sum
}

pub(crate) fn benchmarks(criterion: &mut Criterion) {
    let (Some(gasq), Some(folder)) =
        (std::env::var_os("GASQ"), std::env::var_os("CRITERION_HOME").map(PathBuf::from))
    else {
        return;
    };
    let (input, output) = (folder.join("input.csv"), folder.join("output.csv"));
    let calc = |more: &[&Path]| {
        let mut command = Command::new(&gasq);
        command
            .args(["calc", "--methods", "iso6976,mn-pki", "--format", "csv"])
            .arg(&input)
            .args(more)
            .stdout(Stdio::null());
        assert!(command.status().unwrap().success());
    };
    time(criterion, "csv_cells", 1, || read(&input, |record| record.len() as f64));
    time(criterion, "csv_numbers", 1, || {
        read(&input, |record| record.iter().skip(1).map(|cell| cell.parse::<f64>().unwrap()).sum())
    });
    time(criterion, "file_to_null", 1, || calc(&[]));
    let remove_output = || drop(std::fs::remove_file(&output));
    criterion.bench_function("file_to_file", |bencher| {
        bencher.iter_batched(
            remove_output,
            |()| calc(&["-o".as_ref(), &output]),
            BatchSize::PerIteration,
        )
    });
    remove_output();
}
