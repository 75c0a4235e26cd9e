//! A live input gives what the same bytes give as a file, wherever it pauses.

use std::io::{self, Cursor, ErrorKind, Read};

use gas_read::{Bytes, Options, Reader, Record, Stop};

/// Pauses after every `step` bytes.
struct Halting {
    bytes: Cursor<Vec<u8>>,
    step: usize,
    is_due: bool,
}

impl Read for Halting {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if std::mem::take(&mut self.is_due) {
            return Err(ErrorKind::WouldBlock.into());
        }
        let room = buffer.len().min(self.step);
        self.bytes.read(&mut buffer[..room]).inspect(|&count| self.is_due = count > 0)
    }
}

fn samples(bytes: Bytes) -> Vec<String> {
    let (options, mut record, mut samples) = (Options::default(), Record::default(), Vec::new());
    let mut reader = Reader::open(bytes, &options).unwrap();
    loop {
        match reader.read(&mut record) {
            Ok(true) => samples.push(format!(
                "{} {:?} {:?}",
                record.id(),
                record.place(),
                record.sample(&options).unwrap().gas
            )),
            Ok(false) => return samples,
            Err(stop) => assert_eq!(stop, Stop::Paused),
        }
    }
}

#[test]
fn a_pause_changes_nothing() {
    let files = [
        "chromatograph-log.csv",
        "german-excel.csv",
        "unicode-text.txt",
        "samples.json",
        "certificate.xlsx",
    ];
    let texts = [
        "Methane   91.2   Ethane   5.1\nPropane    1.5   N2       2.2\n",
        "Mole percent\nid,CH4,N2\nA,99,1\n\nMass percent\nid,N2,CH4\nB,2,98\n",
        "Station 4\nid;CH4;N2\n\"A\na\";99;1\nB;98,5;1,5\nC;97;3\n",
        "sample,component,value\nA,CH4,99\nA,N2,1\nB,CH4,98\nB,N2,2\nC,CH4,99\nC,N2,1\n",
        "[{\"CH4\": 99.5, \"N2\": 5e-1},\n {\"CH4\": 98.5, \"N2\": 15e-1}]",
        "{\"CH4\": 99, \"N2\": 1}\n{\"CH4\": 98, \"N2\": 2}\n",
    ];
    for bytes in files.map(crate::testdata).into_iter().chain(texts.map(Vec::from)) {
        let whole = samples(Box::new(Cursor::new(bytes.clone())));
        for step in [1, 7, 40] {
            assert_eq!(
                samples(Box::new(Halting {
                    bytes: Cursor::new(bytes.clone()),
                    step,
                    is_due: false
                })),
                whole
            );
        }
    }
}
