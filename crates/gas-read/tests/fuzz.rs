//! The reader on arbitrary and mutated bytes: it must end, without a panic, in a valid gas or a message.

use std::io::{Cursor, Read, Write};
use std::path::Path;

use fastrand::Rng;
use gas_read::{Options, Reader, Record};

const TOKENS: [&str; 24] = [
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
];

fn read_all(bytes: Vec<u8>, rng: &mut Rng) -> usize {
    let most = bytes.len().max(100_000);
    let how = Options {
        normalize: rng.bool(),
        split: rng.bool().then(Default::default),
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
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../testdata");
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
    ];
    for name in names {
        let (original, mut gases) = (std::fs::read(folder.join(name)).unwrap(), 0);
        for seed in 0..rounds() {
            let (mut rng, mut bytes) = (Rng::with_seed(seed), original.clone());
            if original.starts_with(b"PK") && seed % 4 > 0 {
                bytes = mutate_member(&original, &mut rng);
            } else {
                mutate(&mut bytes, &mut rng, name.ends_with(".xls"));
            }
            gases += read_all(bytes, &mut rng);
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
        read_all(bytes, &mut rng);
    }
}
