//! `gasq blend`.

use insta::assert_snapshot;

use crate::*;

#[test]
fn shares_mix_by_mole() {
    let record = gasq("blend --gas CH4=100 --gas C2H4=100 --shares 90,10 --format jsonl").only();
    assert_eq!(rounded(&record["iso6976"]["gross_cv_volume"]["value"], 5), "39.99840");
    assert_eq!(rounded(&record["composition"]["ethene"], 9), "10.000000000");
    gasq("blend testdata/lng-and-biomethane.csv --shares 50,30,20")
        .assert_says(2, "3 shares for 2 samples");
    gasq("blend testdata/lng-and-biomethane.csv --shares 110,-10").assert_says(2, "a share is -10");
    gasq("blend testdata/lng-and-biomethane.csv --shares 70,20")
        .assert_says(0, "the shares sum to 90");
}

#[test]
fn a_blend_knows_only_what_all_its_parts_do() {
    let oxygen = |second: &str| {
        gasq(&format!(
            "blend --gas CH4=100,O2=0 --gas {second} --shares 1,1 --spec gsmr-2025 --format jsonl"
        ))
        .only()["limits"][2]["status"]
            .clone()
    };
    assert_eq!(
        ["CH4=100", "CH4=100,O2=<0.3", "CH4=100,O2=<0.5", "CH4=99.5,O2=0.5"].map(oxygen),
        ["not_assessed", "pass", "not_assessed", "fail"]
    );
}

#[test]
fn the_addition_found_passes_and_a_little_less_fails() {
    for (component, row, gas) in [
        ("N2", 0, "CH4=90,C2=6.5,C3=2.4,iC4=0.4,nC4=0.5,N2=0.2"),
        ("propane", 1, "CH4=93.4,N2=2.5,CO2=4,O2=0.1"),
    ] {
        let record = gasq(&format!("blend testdata/lng-and-biomethane.csv --add {component} --spec gsmr-2025 --format jsonl")).records().remove(row);
        let least = record["addition"]["min_percent"].as_f64().unwrap();
        let verdict = |percent: f64| {
            gasq(&format!("blend --gas {gas} --gas {component}=100 --shares {},{percent} --spec gsmr-2025 --format jsonl", 100.0 - percent)).only()["verdict"].clone()
        };
        assert_eq!(
            [record["verdict"].clone(), verdict(least + 1e-9), verdict(least - 0.01)],
            ["pass", "pass", "fail"]
        );
    }
}

#[test]
fn output_in_every_format() {
    let command =
        "blend testdata/lng-and-biomethane.csv --add N2 --spec gsmr-2025 --methods mn-pki --format";
    for format in ["table", "json", "csv"] {
        assert_snapshot!(format, gasq(&format!("{command} {format}")).transcript());
    }
}
