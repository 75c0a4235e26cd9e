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
    let calc_file = |input: &Path, choice: [&str; 2], more: &[&Path]| {
        let mut command = Command::new(&gasq);
        command
            .args(["calc", "--format", "csv"])
            .args(choice)
            .arg(input)
            .args(more)
            .stdout(Stdio::null());
        assert!(command.status().unwrap().success());
    };
    let (full, chosen) =
        (["--methods", "iso6976,mn-pki"], ["--columns", "id,gross_cv_volume,gross_wobbe,mn_pki"]);
    time(criterion, "csv_cells", 1, || read(&input, |record| record.len() as f64));
    time(criterion, "csv_numbers", 1, || {
        read(&input, |record| record.iter().skip(1).map(|cell| cell.parse::<f64>().unwrap()).sum())
    });
    time(criterion, "file_to_null", 1, || calc_file(&input, full, &[]));
    let (remove_output, json) =
        (|| drop(std::fs::remove_file(&output)), folder.join("input.jsonl"));
    for (name, input, choice) in [
        ("file_to_file", &input, full),
        ("chosen_to_file", &input, chosen),
        ("json_to_file", &json, full),
    ] {
        let calc = |()| calc_file(input, choice, &["-o".as_ref(), &output]);
        criterion.bench_function(name, |bencher| {
            bencher.iter_batched(remove_output, calc, BatchSize::PerIteration)
        });
    }
    remove_output();
}
