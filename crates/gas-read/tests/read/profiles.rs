//! A profile reads what it was saved from, follows its edits, and refuses a file that has changed.

use gas_read::Options;
use gas_read::plan::Plan;

use crate::reading::{by_its_profile, distance, read};
use crate::testdata;

fn pinned(text: &str) -> Options {
    Options {
        profile: Some(Plan::read(text.as_bytes(), &mut Vec::new()).unwrap()),
        ..Options::default()
    }
}

#[test]
fn every_sample_file_reads_the_same_by_its_profile() {
    let names = "wide-uncertainty.csv long-uncertainty.csv chromatograph-log.csv german-excel.csv russian-lab.csv unicode-text.txt \
                 certificate.xlsx two-sheets.xls log.ods samples.json merged.xlsx";
    for bytes in names.split(' ').map(testdata) {
        let (fresh, again) = (
            read(&bytes, &Options::default()),
            read(&bytes, &by_its_profile(&bytes, &Options::default()).unwrap()),
        );
        assert_eq!((&again.gases, again.ids), (&fresh.gases, fresh.ids));
        assert!(fresh.gases.iter().all(Result::is_ok));
    }
}

/// `profile-v1.toml` is never edited: it stands for the files that users have saved.
#[test]
fn a_version_1_file_opens_whole() {
    let (log, options) = (
        testdata("chromatograph-log.csv"),
        pinned(str::from_utf8(&testdata("profile-v1.toml")).unwrap()),
    );
    assert_eq!(read(&log, &options).gases, read(&log, &Options::default()).gases);
}

#[test]
fn a_changed_file_is_refused_and_new_figures_are_not() {
    for (saved, changes) in [
        (
            "Site 4\nid,CH4,N2,H2S\n,%,%,ppm\nA,99,1,2\n",
            &[
                ("A,99,1,2", "B,98,2,3", ""),
                ("Site 4", "Site 5\nby Ann", ""),
                ("CH4,N2", "N2,CH4", "order"),
                ("N2", "CO2", "new: \"CO2 %\""),
                ("ppm", "%", "H2S"),
                ("H2S\n", "H2S,He\n", "new: \"He\""),
                ("Site 4", "By weight", "titles"),
                ("A,99,1,2", "A,0.99,0.01,2", "sum to"),
            ][..],
        ),
        (
            "Component,Unit,Cargo 12\nCH4,%,99\nN2,%,1\nH2S,ppm,2\n",
            &[
                ("Cargo 12", "Cargo 13", ""),
                ("H2S,ppm,2\n", "", "missing: \"H2S ppm\""),
                ("ppm", "%", "new: \"H2S %\""),
                ("Cargo 12", "Cargo 12 (mass %)", "columns"),
            ],
        ),
        (
            r#"{"data": [{"CH4": 99, "N2": 1}]}"#,
            &[
                ("99, \"N2\": 1", "98, \"N2\": 2", ""),
                ("N2", "CO2", "new: \"CO2\""),
                ("data", "rows", "path"),
            ],
        ),
    ] {
        let options = by_its_profile(saved, &Options::default()).unwrap();
        for (from, to, words) in changes {
            let found = read(saved.replacen(from, to, 1), &options).gases;
            assert!(
                matches!(&found[..], [gas] if gas.as_ref().map_or_else(|message| !words.is_empty() && message.contains(words), |_| words.is_empty())),
                "{to}: {found:?}"
            );
        }
    }
}

#[test]
fn edits_are_followed() {
    let text = "id,CH4,Peak 7,HE\nA,99.5,0.5,3\n";
    let profile = read(text, &Options { keeps_plan: true, ..Options::default() }).plan.profile();
    let edited = profile
        .replace(r#""Peak 7", role = "carried""#, r#""Peak 7", role = "amount", of = "CO2""#)
        .replace(r#"role = "amount", of = "helium""#, r#"role = "ignored""#);
    assert!(read(text, &pinned(&profile)).gases[0].is_err());
    assert!(
        distance(
            read(text, &pinned(&edited)).gases[0].as_ref().unwrap(),
            &[("CH4", 99.5), ("CO2", 0.5)]
        ) < 1e-9
    );

    for (text, place) in [
        ("CH4,N2,,CH4,N2\n99,1,,98,2\n97,3,,96,4\n", "range = \"D1:E2\""),
        (
            r#"{"old": [{"CH4": 99, "N2": 1}], "new": {"gases": [{"CH4": 98, "N2": 2}]}}"#,
            "path = \"new.gases\"",
        ),
    ] {
        let gases = read(text, &pinned(&format!("version = 1\n{place}"))).gases;
        assert!(
            matches!(&gases[..], [Ok(gas)] if distance(gas, &[("CH4", 98.0), ("N2", 2.0)]) < 1e-9),
            "{gases:?}"
        );
    }
}

#[test]
fn a_slip_in_a_profile_is_an_error() {
    let good = String::from_utf8(testdata("profile-v1.toml")).unwrap();
    for (from, to, words) in [
        ("\nversion = 1", "\nversion = 2", "format version 2"),
        ("of = \"methane\"", "of = \"methan e4\"", "is not a component"),
        ("of = \"methane\", ", "", "needs `of`"),
        ("unit = \"ppm\"", "unit = \"pmm\"", "is not understood"),
        ("role = \"total\"", "rol = \"total\"", "unknown field `rol`"),
        ("\nbasis = \"mole\"", "\nbasis = \"mass\"", "its unit is by mole"),
        ("# range = \"B4:H\"", "range = \"4B\"", "write the range"),
    ] {
        let error = Plan::read(good.replacen(from, to, 1).as_bytes(), &mut Vec::new()).unwrap_err();
        assert!(format!("{error:#}").contains(words), "{to}: {error:#}");
    }
}
