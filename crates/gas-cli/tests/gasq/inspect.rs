//! Seeing how a file is read, and pinning that.

use insta::assert_snapshot;

use crate::*;

const LOG: &str = "Station 4\nTime,CH4 (mol %),C2H4,Flow\n06:00,90,10,1200\n07:00,90,10,1300\nAverage,90,10,1250\n";

#[test]
fn the_plan_is_shown() {
    assert_snapshot!(gasq("inspect testdata/certificate.xlsx").transcript());
    let plan: Value = serde_json::from_str(&piped("inspect - --format json", LOG).stdout).unwrap();
    assert!(plan.to_string().contains("ethene"), "{plan}");
}

#[test]
fn a_saved_profile_reads_its_kind_of_file_and_refuses_another() {
    let folder = tempfile::tempdir().unwrap();
    let profile = folder.path().join("log.toml");
    let saving = {
        let mut command = command("inspect - --save-profile");
        command.arg(&profile);
        run(command, LOG.as_bytes())
    };
    assert_eq!(saving.status, 0, "{}", saving.stderr);
    let by_profile = |text: &str| {
        let mut command = command("calc - --format jsonl --profile");
        command.arg(&profile);
        run(command, text.as_bytes())
    };
    assert_eq!(by_profile(LOG).records(), calc("", LOG).records());
    by_profile(&LOG.replace("C2H4", "C2H6")).assert_says(2, "C2H6");
    by_profile(&LOG.replace("mol %", "mass %")).assert_says(2, "mass %");
}

#[test]
fn the_gas_that_was_used_is_shown() {
    let record = calc("", "CH4,N2\n89.1,9.9\n").only();
    assert_eq!(rounded(&record["raw_sum"]["value"], 9), "99.000000000");
    assert_eq!(rounded(&record["composition"]["methane"], 9), "90.000000000");
}

#[test]
fn what_is_skipped_is_counted_and_listed() {
    let summary = piped("check - --spec gsmr-2025 --brief", LOG).stdout;
    assert!(summary.contains("skipped"), "{summary}");
    let report = piped("report -", LOG).stdout;
    assert!(report.contains("Skipped in the input") && report.contains("line 5"), "{report}");
}
