//! `cargo xtask bench`: runs the criterion benchmarks, sets each beside its baseline from the same
//! run, and measures the command's peak memory.

use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::shell::{cargo, output, run};

const HEADING: &str = "id,CH4,C2H6,C3H8,nC4,iC4,nC5,iC5,neoC5,nC6,N2,CO2\n";
const MILLION: usize = 1_000_000;

/// Each benchmark's name, what it times, and its baseline.
const JOBS: [(&str, &str, Option<&str>); 19] = [
    ("iso_values", "ISO 6976, all values, 11 components", None),
    ("iso_from_fractions", "  with validating the composition", None),
    ("iso_fractions", "  straight from fractions, validated", Some("iso_values")),
    ("iso_columns", "  per sample of columns, validated", Some("iso_values")),
    ("iso_million", "  a million of those, into new columns", None),
    ("iso_many", "  per sample of a many-sample call, validated", None),
    ("iso_uncertainties", "ISO 6976, all values and uncertainties", Some("annex_b_dense")),
    ("annex_b_dense", "  baseline: Annex B as dense double sums", None),
    ("pki", "PKI", None),
    ("gost", "GOST, the six gases of Annex A, each", None),
    ("mwm", "MWM, the same gases, each", None),
    ("mwm_hydrogen", "  example 3 with 2 to 30 % hydrogen, each", None),
    ("interchangeability", "all interchangeability indices", None),
    ("file_to_file", "gasq calc, a million rows, to a file", Some("csv_numbers")),
    ("chosen_to_file", "  with four chosen columns", Some("csv_numbers")),
    ("file_to_null", "  with the output discarded", Some("csv_numbers")),
    ("json_to_file", "  from JSON Lines", Some("file_to_file")),
    ("csv_numbers", "  baseline: csv crate, cells parsed as numbers", None),
    ("csv_cells", "  baseline: csv crate, cells only split", None),
];

pub(crate) fn measure() -> Result<()> {
    let target = crate::root().join("target");
    let (gasq, folder) = (target.join("release/gasq"), target.join("bench"));
    run(cargo("build --release --package gas-cli --target-dir").arg(&target))?;
    fs::create_dir_all(&folder)?;
    let rows = rows(MILLION);
    fs::write(folder.join("input.csv"), [HEADING, &rows].concat())?;
    fs::write(folder.join("input.jsonl"), as_json_lines(&rows))?;
    let environment = [("CRITERION_HOME", &folder), ("GASQ", &gasq)];
    run(cargo("bench --package xtask --bench speed --target-dir").arg(&target).envs(environment))?;

    println!("\n{:<50}{:>12}  ratio to its baseline", "median of", "time");
    for (name, job, baseline) in JOBS {
        let time = median(&folder, name)?;
        let ratio = baseline
            .map(|baseline| {
                median(&folder, baseline).map(|base| format!("{:.3} × {baseline}", time / base))
            })
            .transpose()?;
        println!(
            "{job:<50}{:>12}  {}",
            format!("{:.1?}", std::time::Duration::from_secs_f64(time * 1e-9)),
            ratio.unwrap_or_default()
        );
    }
    match output(Command::new("python3").arg("xtask/benches/frame.py").current_dir(crate::root())) {
        Ok(seconds) => {
            let seconds: f64 = seconds.trim().parse()?;
            println!(
                "a million rows from Python: {seconds:.3} s, {:.2} × iso_million",
                1e9 * seconds / median(&folder, "iso_million")?
            );
        }
        Err(_) => println!("Python is not measured: that needs `pip install . pandas`"),
    }
    for millions in [1, 10] {
        println!(
            "peak memory at {millions} million rows: {:.1} MB",
            peak_memory(&gasq, &rows, millions)?
        );
    }
    Ok(["input.csv", "input.jsonl"]
        .iter()
        .try_for_each(|name| fs::remove_file(folder.join(name)))?)
}

fn as_json_lines(rows: &str) -> String {
    let object = |row: &str| {
        let members = HEADING.trim_end().split(',').zip(row.split(',')).map(|(key, cell)| {
            if key == "id" { format!("{key:?}:{cell:?}") } else { format!("{key:?}:{cell}") }
        });
        format!("{{{}}}\n", members.collect::<Vec<_>>().join(","))
    };
    rows.lines().map(object).collect()
}

/// ISO 6976's example 3, with each minor component varied by up to a fifth.
fn rows(count: usize) -> String {
    let mut rng = fastrand::Rng::with_seed(6976);
    let row = |number| {
        let minor = [25358, 15190, 523, 1512, 2846, 2832, 1015, 2865, 10230, 15236]
            .map(|ppm: u32| rng.u32(ppm * 4 / 5..ppm * 6 / 5));
        let amounts = [1_000_000 - minor.iter().sum::<u32>()].into_iter().chain(minor);
        format!(
            "S{number}{}\n",
            amounts.map(|ppm| format!(",{}.{:04}", ppm / 10_000, ppm % 10_000)).collect::<String>()
        )
    };
    (0..count).map(row).collect()
}

/// In nanoseconds.
fn median(folder: &Path, name: &str) -> Result<f64> {
    let estimates: serde_json::Value =
        serde_json::from_slice(&fs::read(folder.join(name).join("new/estimates.json"))?)?;
    estimates["median"]["point_estimate"].as_f64().context("criterion gave no median")
}

/// In MB, read from Linux's `/proc` once all the input is written.
fn peak_memory(gasq: &Path, rows: &str, repeats: usize) -> Result<f64> {
    let arguments = ["calc", "-", "--methods", "iso6976,mn-pki", "--format", "csv"];
    let mut child =
        Command::new(gasq).args(arguments).stdin(Stdio::piped()).stdout(Stdio::null()).spawn()?;
    let mut input = child.stdin.take().context("no pipe")?;
    [HEADING]
        .into_iter()
        .chain(std::iter::repeat_n(rows, repeats))
        .try_for_each(|text| input.write_all(text.as_bytes()))?;
    let status = fs::read_to_string(format!("/proc/{}/status", child.id()))
        .context("measuring memory needs Linux")?;
    drop(input);
    ensure!(child.wait()?.success(), "gasq failed");
    let kibibytes = status.lines().find_map(|line| {
        line.strip_prefix("VmHWM:")?.trim().strip_suffix(" kB")?.parse::<f64>().ok()
    });
    Ok(kibibytes.context("no peak in /proc")? * 1024.0 / 1e6)
}
