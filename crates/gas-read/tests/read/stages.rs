//! The reader's stages import one way.

use std::fs;
use std::path::Path;

const STAGES: [&str; 4] = ["rows", "words", "layouts", "samples"];

fn assert_never_names(path: &Path, later: &[&str]) {
    if path.is_dir() {
        return fs::read_dir(path)
            .unwrap()
            .for_each(|entry| assert_never_names(&entry.unwrap().path(), later));
    }
    let source = fs::read_to_string(path).unwrap();
    for stage in later.iter().chain(&["source", "reader", "documents"]) {
        assert!(!source.contains(&format!("crate::{stage}")), "{} imports {stage}", path.display());
    }
}

#[test]
fn no_stage_imports_a_later_one() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    for (position, stage) in STAGES.iter().enumerate() {
        assert_never_names(&source.join(stage), &STAGES[position + 1..]);
    }
}
