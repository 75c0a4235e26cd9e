use encoding_rs::Encoding;
use gas_components::{HexanesPlusSplit, MeteringTemperature};

use crate::plan::{Basis, Plan};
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
