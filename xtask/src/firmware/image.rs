//! What a linked image holds.

use std::fs;
use std::path::Path;

use anyhow::Result;
use object::{Object, ObjectSegment, ObjectSymbol};

pub(super) struct Image {
    /// Everything that is written to flash.
    flash: Vec<u8>,
    symbols: Vec<String>,
}

impl Image {
    pub(super) fn read(path: &Path) -> Result<Self> {
        let bytes = fs::read(path)?;
        let file = object::File::parse(&*bytes)?;
        let segments =
            file.segments().map(|segment| segment.data()).collect::<Result<Vec<_>, _>>()?;
        Ok(Self {
            flash: segments.concat(),
            symbols: file
                .symbols()
                .filter_map(|symbol| Some(symbol.name().ok()?.to_owned()))
                .collect(),
        })
    }

    pub(super) fn flash_bytes(&self) -> usize {
        self.flash.len()
    }

    /// Looks for one entry of each table: a name, a formula and an alias.
    pub(super) fn has_names(&self) -> bool {
        ["dimethylpropane", "C5H12", "isobutane"]
            .iter()
            .any(|name| self.flash.windows(name.len()).any(|bytes| bytes == name.as_bytes()))
    }

    pub(super) fn has_symbol(&self, name: &str) -> bool {
        self.symbols.iter().any(|symbol| symbol == name)
    }
}
