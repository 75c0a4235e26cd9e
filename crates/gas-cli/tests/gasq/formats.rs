//! The same gas in every file format, encoding and spelling.

use std::io::Cursor;

use crate::*;

fn clean() -> String {
    format!("id,{HEADER}\nA,{AMOUNTS}\n")
}

#[test]
fn every_sample_file_gives_example_3_with_no_flag() {
    for (name, samples, has_uncertainty) in [
        ("wide.csv", 1, false),
        ("wide-uncertainty.csv", 1, true),
        ("long-uncertainty.csv", 1, true),
        ("chromatograph-log.csv", 2, false),
        ("german-excel.csv", 1, false),
        ("russian-lab.csv", 1, true),
        ("unicode-text.txt", 1, false),
        ("certificate.xlsx", 1, false),
        ("two-sheets.xls", 1, true),
        ("log.ods", 1, false),
        ("samples.json", 1, true),
    ] {
        let run = gasq(&format!("calc testdata/{name} --format jsonl"));
        assert_eq!(
            (run.status, run.outcomes()),
            (0, vec![GROSS_CV.to_owned(); samples]),
            "{name}: {}",
            run.stderr
        );
        let u =
            run.records()[0]["iso6976"]["gross_cv_volume"]["u"].as_f64().map(|u| format!("{u:.6}"));
        assert_eq!(u.as_deref(), has_uncertainty.then_some("0.026917"), "{name}");
        assert_eq!(
            calc("", std::fs::read(root().join("testdata").join(name)).unwrap()).stdout,
            run.stdout,
            "{name} on standard input"
        );
    }
}

#[test]
fn encodings_and_line_endings() {
    let text = clean().replace("A,", "Süd é,");
    let utf16 = |text: &str, to_bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(to_bytes).collect::<Vec<u8>>()
    };
    let marked = format!("\u{feff}{text}");
    for bytes in [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&text, u16::to_le_bytes),
        utf16(&text, u16::to_be_bytes),
        encoding_rs::WINDOWS_1252.encode(&text).0.into_owned(),
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").trim_end().into(),
    ] {
        let run = calc("", bytes);
        assert_eq!(
            (&run.only()["id"], run.outcomes()),
            (&"Süd é".into(), vec![GROSS_CV.to_owned()])
        );
    }
    let cyrillic = encoding_rs::WINDOWS_1251.encode("id;СН4\nЮг;100\n").0;
    assert_eq!(calc("--encoding cp1251", &cyrillic).only()["id"], "Юг");
}

#[test]
fn a_code_page_that_shows_only_late_in_a_file() {
    let text = format!("id,CH4\n{}Süd,100\n", format!("{},100\n", "a1".repeat(100)).repeat(400));
    assert_eq!(
        calc("--methods mn-pki", encoding_rs::WINDOWS_1252.encode(&text).0).records()[400]["id"],
        "Süd"
    );
}

#[test]
fn separators_cases_and_number_spellings() {
    let each_amount = |spell: fn(f64) -> String| {
        format!(
            "{HEADER}\n{}",
            AMOUNTS.split(',').map(|x| spell(x.parse().unwrap())).collect::<Vec<_>>().join(",")
        )
    };
    for text in [
        clean().replace(',', ";"),
        clean().replace(',', "\t").replace('.', ","),
        clean().replace(',', ";").replace('.', ","),
        format!("sep=|\n{}", clean().replace(',', "|")),
        clean().replace(',', " , ").to_uppercase(),
        clean().to_lowercase().replace('\n', ",,\n"),
        each_amount(|x| format!("\"{x}\"").replace('.', ",")),
        each_amount(|x| format!("{:E}", x / 100.0)),
        each_amount(|x| format!("{x} %")),
        each_amount(|x| format!("{:.0} ppm", x * 1e4)),
        each_amount(|x| {
            let mut grouped = format!("{x:.4}");
            grouped.insert(grouped.len() - 1, '\u{a0}');
            grouped
        }),
    ] {
        let run = calc("", &text);
        assert_eq!(run.outcomes(), [GROSS_CV], "{text}\n{}", run.stderr);
    }
}

#[test]
fn a_number_that_could_be_a_thousand_times_off_is_refused() {
    assert_eq!(
        calc("", "CH4;H2S (ppm)\n99.88;1,200\n99.88;1 200\n100;1.200").outcomes()[..1],
        ["bad_number"]
    );
    assert_eq!(
        calc("", "CH4;H2S (ppm)\n99,88;1.200\n99,88;1.200,0").outcomes(),
        ["bad_number".to_owned(), calc("", "CH4,H2S\n99.88,0.12").outcomes().remove(0)]
    );
}

#[test]
fn json_in_each_shape() {
    let members: Vec<String> = HEADER
        .split(',')
        .zip(AMOUNTS.split(','))
        .map(|(name, x)| format!("\"{name}\": {x}"))
        .collect();
    let flat = format!("{{{}}}", members.join(", "));
    for (text, samples) in [
        (flat.clone(), 1),
        (format!("{flat}\n\n{flat}\n"), 2),
        (format!("[{flat},\n{flat}]"), 2),
        (flat.replace(", ", ",\n  "), 1),
        (format!("{{\"samples\": [\n{flat},\n{flat}]}}"), 2),
        (format!("{{\"id\": 7, \"composition\": {flat}}}"), 1),
        (flat.replace("92.2393", r#"{"value": 922393, "unit": "ppm"}"#), 1),
    ] {
        assert_eq!(calc("", &text).outcomes(), vec![GROSS_CV; samples], "{text}");
    }
    let run = calc(
        "",
        "{\"CH4\": 100, \"n\": 1.50, \"tags\": [1]}\n{\"CH4\": 10\n{\"CH4\": 50, \"CH4\": 50}\n{\"CH4\": true}\n{\"CH4\": 1}",
    );
    assert_eq!(run.outcomes(), ["37.77911", "bad_json", "repeated", "bad_number", "37.77911"]);
    assert!(
        run.stdout.starts_with(r#"{"id":"1","extra":{"n":1.50,"tags":[1]},"#)
            && run.records()[1]["line"] == 2
    );
    calc("", format!("[{flat},\n{flat}")).assert_says(2, "cut short");
}

#[test]
fn sheets() {
    gasq("calc testdata/two-sheets.xls").assert_says(0, "only \"Analysis\" is read");
    assert_eq!(
        gasq("calc testdata/two-sheets.xls --sheet 2 --format jsonl").only()["id"],
        "Cargo 12"
    );
    gasq("calc testdata/two-sheets.xls --sheet cover").assert_says(2, "no table of components");
    gasq("calc testdata/two-sheets.xls --sheet Third")
        .assert_says(2, "only \"Cover\", \"Analysis\"");
    assert_eq!(gasq("calc testdata/log.ods --format jsonl").only()["extra"]["Date"], "2026-02-02");
}

/// A workbook from `testdata/` with one piece of its XML replaced.
fn edited(name: &str, from: &str, to: &str) -> Vec<u8> {
    let mut archive =
        zip::ZipArchive::new(std::fs::File::open(root().join("testdata").join(name)).unwrap())
            .unwrap();
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..archive.len() {
        let member = archive.by_index(index).unwrap();
        writer
            .start_file(member.name().unwrap(), zip::write::SimpleFileOptions::default())
            .unwrap();
        writer
            .write_all(std::io::read_to_string(member).unwrap().replacen(from, to, 1).as_bytes())
            .unwrap();
    }
    writer.finish().unwrap().into_inner()
}

#[test]
fn limits_refuse_with_their_size() {
    calc("", format!("CH4,N2\n99,1\n{}", "9".repeat(2 << 20)))
        .assert_says(2, "line 3: the row is longer than the limit of 1 MiB");
    calc("", format!("CH4{}\n100", ",x".repeat(5000))).assert_says(2, "limit of 4096 columns");
    calc("", format!("[{{\"CH4\": \"{}\"}}]", "9".repeat(2 << 20)))
        .assert_says(2, "limit of 1 MiB");
    calc("", edited("certificate.xlsx", "\"C14\"", "\"XFD1048576\""))
        .assert_says(2, "over the limit of 4096 columns");
    calc(
        "",
        edited(
            "log.ods",
            "office:value-type=\"date\"",
            "table:number-columns-repeated=\"9999999\" office:value-type=\"date\"",
        ),
    )
    .assert_says(2, "over the limit");

    // The first entry of the archive's directory declares 2 GiB.
    let mut bomb = std::fs::read(root().join("testdata/certificate.xlsx")).unwrap();
    let entry = bomb.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    bomb[entry + 27] = 0x7F;
    calc("", bomb).assert_says(2, "over the limit of 256 MiB");
}

#[test]
fn a_formula_error_in_a_workbook_is_no_empty_cell() {
    assert_eq!(
        calc("", edited("certificate.xlsx", "t=\"n\"><v>0.000523", "t=\"e\"><v>#N/A")).outcomes(),
        ["bad_number"]
    );
}

#[test]
fn what_holds_no_samples_says_why() {
    calc("", "").assert_says(2, "there is nothing in it");
    calc("", "CH4,N2\n").assert_says(2, "there are no samples");
    calc("", "Methanee,Time\n100,3").assert_says(2, "did you mean methane?");
    calc("", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR").assert_says(2, "neither a workbook nor text");
}
