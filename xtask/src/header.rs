//! The C header, from cbindgen.

use std::path::Path;

use anyhow::{Result, anyhow};

use crate::generated::Generated;

pub(crate) fn generate(root: &Path) -> Result<Generated> {
    let folder = root.join("crates/gas-ffi");
    let config = cbindgen::Config::from_file(folder.join("cbindgen.toml"))
        .map_err(|error| anyhow!(error))?;
    let mut text = Vec::new();
    cbindgen::Builder::new()
        .with_config(config)
        .with_src(folder.join("src/lib.rs"))
        .generate()?
        .write(&mut text);
    Ok(Generated {
        path: folder.join("include/gasq.h"),
        text: String::from_utf8(text)?,
        task: "header",
    })
}

#[test]
fn the_committed_header_is_fresh() -> Result<()> {
    generate(crate::root())?.ensure_fresh()
}
