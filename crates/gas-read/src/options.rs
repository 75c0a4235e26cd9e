use encoding_rs::Encoding;
use gas_components::{HexanesPlusSplit, MeteringTemperature};

use crate::plan::{Basis, Plan};
use crate::text::significant;
use crate::words::heading::Mapping;

/// What the user says about a file.
#[derive(Clone, Default)]
pub struct Options {
    pub encoding: Option<&'static Encoding>,
    /// By name, or by number from one.
    pub sheet: Option<String>,
    /// The plan to read by, instead of making one.
    pub profile: Option<Plan>,
    /// Whether [`Reader::plan`](crate::Reader::plan) is wanted.
    pub keeps_plan: bool,
    pub mappings: Vec<Mapping>,
    pub basis: Option<Basis>,
    /// That of volume fractions; 15 °C by default.
    pub volume_temperature: Option<MeteringTemperature>,
    /// Accept a sum that is far off.
    pub normalize: bool,
    pub split: Option<HexanesPlusSplit>,
    /// That of expanded uncertainties, where the file gives none.
    pub input_coverage: Option<f64>,
}

impl Options {
    /// Those that can change a gas, as the command spells them.
    pub fn flags(&self) -> Vec<String> {
        let split =
            |split| <[f64; 3]>::from(split).map(|share| significant(100.0 * share, 12)).join("/");
        let flags = [
            self.profile.as_ref().map(|_| "--profile".to_owned()),
            self.sheet.as_ref().map(|sheet| format!("--sheet '{sheet}'")),
            self.basis.map(|basis| format!("--basis {}", basis.key())),
            self.normalize.then(|| "--normalize".to_owned()),
            self.split.map(|shares| format!("--c6-split {}", split(shares))),
            self.input_coverage.map(|k| format!("--input-coverage {k}")),
        ];
        flags
            .into_iter()
            .flatten()
            .chain(self.mappings.iter().map(|mapping| format!("--map '{}'", mapping.text)))
            .collect()
    }
}
