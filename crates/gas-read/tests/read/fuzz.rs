//! The reader on arbitrary and mutated bytes: it must end, without a panic, in a valid gas or a message.

use std::io::{Cursor, Read, Write};

use fastrand::Rng;
use gas_read::plan::Plan;
use gas_read::{Options, Reader, Record};

const TOKENS: [&str; 34] = [
    ",",
    ";",
    "\t",
    "\n",
    "\r",
    "\"",
    "CH4",
    "C6+",
    "u(N2)",
    "%",
    "ppm",
    "mg/m3",
    "±",
    "<",
    "-",
    "1e308",
    "NaN",
    "9999999999",
    "{",
    "]",
    "sep=;",
    "id",
    "Unit",
    "é",
    "   ",
    "\0\0\0\0",
    "\n\nComponent,A\n",
    "Total",
    "balance",
    "O2+Ar",
    "(47/35/17)",
    " MW 140",
    "\"samples\":[",
    "mass %",
];

fn read_all(bytes: Vec<u8>, profile: Option<Plan>, rng: &mut Rng) -> usize {
    let most = bytes.len().max(100_000);
    let how = Options {
        normalize: rng.bool(),
        split: rng.bool().then(Default::default),
        keeps_plan: true,
        profile,
        ..Options::default()
    };
    let (mut record, mut records, mut gases) = (Record::default(), 0, 0);
    let Ok(mut reader) = Reader::open(Box::new(Cursor::new(bytes)), &how) else {
        return 0;
    };
    while reader.read(&mut record) == Ok(true) {
        records += 1;
        assert!(records <= most, "the reader does not end");
        if let Ok(sample) = record.sample(&how) {
            assert!((sample.gas.iter().map(|(_, x)| x).sum::<f64>() - 1.0).abs() < 1e-9);
            gases += 1;
        }
    }
    gases
}

fn mutate(bytes: &mut Vec<u8>, rng: &mut Rng, keeps_length: bool) {
    for _ in 0..rng.usize(1..5) {
        let at = rng.usize(..=bytes.len());
        let end = bytes.len().min(at + rng.usize(1..12));
        match if keeps_length { rng.u8(..2) } else { rng.u8(..6) } {
            0 => bytes[at..end].iter_mut().take(1).for_each(|byte| *byte = rng.u8(..)),
            1 => bytes[at..end].fill([0, 0xFF][rng.usize(..2)]),
            2 => drop(bytes.drain(at..end)),
            3 => drop(bytes.splice(at..at, bytes[at..end].to_vec())),
            _ => drop(bytes.splice(at..at, TOKENS[rng.usize(..TOKENS.len())].bytes())),
        }
    }
}

/// Mutates one member of a zip file, since a mutated archive seldom gets past its checksums.
fn mutate_member(bytes: &[u8], rng: &mut Rng) -> Vec<u8> {
    let (mut archive, mut writer) = (
        zip::ZipArchive::new(Cursor::new(bytes)).unwrap(),
        zip::ZipWriter::new(Cursor::new(Vec::new())),
    );
    for index in 0..archive.len() {
        let (mut member, mut content) = (archive.by_index(index).unwrap(), Vec::new());
        member.read_to_end(&mut content).unwrap();
        if rng.u8(..3) == 0 {
            mutate(&mut content, rng, false);
        }
        let stored = zip::write::SimpleFileOptions::default()
            .compression_method(zip::CompressionMethod::Stored);
        writer.start_file(member.name().unwrap(), stored).unwrap();
        writer.write_all(&content).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// `GASQ_FUZZ_ROUNDS` sets a longer run.
fn rounds() -> u64 {
    std::env::var("GASQ_FUZZ_ROUNDS").map_or(60, |rounds| rounds.parse().unwrap())
}

#[test]
fn mutated_samples() {
    let names = [
        "wide-uncertainty.csv",
        "long-uncertainty.csv",
        "chromatograph-log.csv",
        "german-excel.csv",
        "russian-lab.csv",
        "unicode-text.txt",
        "samples.json",
        "certificate.xlsx",
        "two-sheets.xls",
        "log.ods",
        "cases/space-aligned-two-up.txt",
        "cases/stacked-blocks.csv",
        "cases/unsorted-long-table.csv",
        "cases/subtotal-beside-its-parts.csv",
        "cases/plus-fraction-with-molar-mass.csv",
        "cases/second-block-by-mass.csv",
        "cases/parallel-arrays.json",
        "cases/nested-composition.json",
        "cases/basis-beside-samples.json",
        "cases/times.xlsx",
        "cases/times.ods",
        "merged.xlsx",
    ];
    for name in names {
        let (original, mut gases) = (crate::testdata(name), 0);
        for seed in 0..rounds() {
            let (mut rng, mut bytes) = (Rng::with_seed(seed), original.clone());
            if original.starts_with(b"PK") && seed % 4 > 0 {
                bytes = mutate_member(&original, &mut rng);
            } else {
                mutate(&mut bytes, &mut rng, name.ends_with(".xls"));
            }
            gases += read_all(bytes, None, &mut rng);
        }
        assert!(gases > 0, "no mutation of {name} got as far as a gas");
    }
}

#[test]
fn arbitrary_bytes_and_tokens() {
    for seed in 0..10 * rounds() {
        let mut rng = Rng::with_seed(seed);
        let mut bytes = Vec::new();
        for _ in 0..rng.usize(..60) {
            match rng.u8(..4) {
                _ if seed % 5 == 0 => bytes.push(rng.u8(..)),
                0 => bytes.extend(rng.u8(..101).to_string().bytes()),
                _ => bytes.extend(TOKENS[rng.usize(..TOKENS.len())].bytes()),
            }
        }
        read_all(bytes, None, &mut rng);
    }
}

#[test]
fn mutated_profiles_and_the_files_that_they_read() {
    for name in [
        "chromatograph-log.csv",
        "german-excel.csv",
        "samples.json",
        "cases/space-aligned-two-up.txt",
    ] {
        let (original, mut gases) = (crate::testdata(name), 0);
        let profile =
            crate::reading::read(&original, &Options { keeps_plan: true, ..Options::default() })
                .plan
                .profile();
        let profile = profile[profile.find("version").unwrap()..]
            .replace("# range = \"B4:H\"", "range = \"A1:Z99\"");
        for seed in 0..rounds() {
            let (mut rng, mut texts) =
                (Rng::with_seed(seed), [original.clone(), profile.clone().into_bytes()]);
            mutate(&mut texts[seed as usize % 2], &mut rng, false);
            let [bytes, profile] = texts;
            gases += Plan::read(&profile, &mut Vec::new())
                .map_or(0, |plan| read_all(bytes, Some(plan), &mut rng));
        }
        assert!(gases > 0, "no mutation of {name} got as far as a gas");
    }
}

/// A list too long to hold is cut out of its document by a parser of its own.
#[test]
fn mutated_long_json_documents() {
    let sample = format!("{{\"note\": \"{}\", \"CH4\": 99, \"N2\": 1}}", "x".repeat(100_000));
    let original = format!(
        "{{\"a\": 1, \"b\": {{\"unit\": \"%\", \"samples\": [{}], \"c\": [2]}}, \"d\": 3}}",
        vec![sample; 12].join(",")
    );
    let mut gases = 0;
    for seed in 0..rounds() / 4 {
        let (mut rng, (start, rest)) = (Rng::with_seed(seed), original.as_bytes().split_at(50));
        let (middle, end) = rest.split_at(rest.len() - 30);
        let mut ends = [start.to_vec(), end.to_vec()];
        mutate(&mut ends[seed as usize % 2], &mut rng, false);
        gases += read_all([&ends[0], middle, &ends[1]].concat(), None, &mut rng);
    }
    assert!(gases > 0);
}
