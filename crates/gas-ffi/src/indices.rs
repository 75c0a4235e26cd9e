//! Interchangeability.

use interchangeability::{Calculator, Component, Error, Warning};

use crate::gas::run;
use crate::{
    GASQ_CAUSE_COMPRESSION_FACTOR, GASQ_CAUSE_NO_EQUIVALENT_MIXTURE, GASQ_WARNING_ESTIMATE,
    GASQ_WARNING_UNCORRECTED_OXYGEN, GasqAmount, GasqNotes, GasqStatus,
};

/// Dutton's indices, at 15/15 degrees Celsius and 101.325 kPa.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct GasqDutton {
    /// The real gross Wobbe index, MJ/m3.
    pub wobbe: f64,
    /// Propane in the equivalent mixture, %.
    pub equivalent_propane: f64,
    /// Nitrogen in the equivalent mixture, %.
    pub equivalent_nitrogen: f64,
    /// The incomplete combustion factor.
    pub icf: f64,
    /// The soot index.
    pub soot_index: f64,
    /// The lift index.
    pub lift_index: f64,
    /// Warnings, and the limit that was broken.
    pub notes: GasqNotes,
}

/// Weaver's measure of burning velocity.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct GasqWeaver {
    /// The flame speed factor.
    pub flame_speed: f64,
    /// Volumes of air that burn one of the gas.
    pub stoichiometric_air: f64,
    /// Warnings, and the limit that was broken.
    pub notes: GasqNotes,
}

/// Delbourg's indices. They are estimates.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct GasqDelbourg {
    /// The corrected Wobbe number, millithermies per m3 at 0 degrees Celsius.
    pub corrected_wobbe: f64,
    /// The combustion potential.
    pub combustion_potential: f64,
    /// The yellow-tip index.
    pub yellow_tip_index: f64,
    /// Warnings, and the limit that was broken.
    pub notes: GasqNotes,
}

impl GasqNotes {
    fn refusal(&mut self, error: Error) -> GasqStatus {
        match error {
            Error::OutOfRange(violation) => self.refuse(violation),
            Error::TooMuchOxygen { mol_percent, .. } => {
                self.beyond(Component::Oxygen, mol_percent, f64::NAN)
            }
            Error::UncorrectedOxygen { mol_percent, limit, .. } => {
                self.beyond(Component::Oxygen, mol_percent, limit)
            }
            Error::NoEquivalentMixture { .. } => self.because(GASQ_CAUSE_NO_EQUIVALENT_MIXTURE),
            _ => self.because(GASQ_CAUSE_COMPRESSION_FACTOR),
        }
    }

    fn note(&mut self, warning: Warning) -> &mut Self {
        match warning {
            Warning::LeftOut(left_out) => self.left_out(left_out),
            Warning::Extrapolated(violation) => self.extrapolated(violation),
            Warning::UncorrectedOxygen(_) => self.warnings |= GASQ_WARNING_UNCORRECTED_OXYGEN,
            _ => self.warnings |= GASQ_WARNING_ESTIMATE,
        }
        self
    }
}

/// Dutton's equivalent mixture and indices.
///
/// # Safety
/// Each pointer must be null or valid: `gas` for `count` amounts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gasq_dutton(
    gas: *const GasqAmount,
    count: usize,
    flags: u32,
    result: *mut GasqDutton,
) -> GasqStatus {
    let new =
        |[wobbe, equivalent_propane, equivalent_nitrogen, icf, soot_index, lift_index]: [f64;
             6]| GasqDutton {
            wobbe,
            equivalent_propane,
            equivalent_nitrogen,
            icf,
            soot_index,
            lift_index,
            notes: GasqNotes::default(),
        };
    let calculate = |gas: &_, extrapolate, out: &mut GasqDutton| {
        let d = Calculator::new()
            .extrapolate(extrapolate)
            .dutton(gas)
            .map_err(|error| out.notes.refusal(error))?;
        *out = new([
            d.wobbe.0,
            d.equivalent_propane,
            d.equivalent_nitrogen,
            d.icf,
            d.soot_index,
            d.lift_index,
        ]);
        d.warnings().fold(out.notes.accept(), GasqNotes::note);
        Ok(())
    };
    // SAFETY: as this function requires.
    unsafe { run(gas, count, flags, result, new([f64::NAN; 6]), calculate) }
}

/// The Weaver flame speed factor, with the built-in coefficients.
///
/// # Safety
/// Each pointer must be null or valid: `gas` for `count` amounts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gasq_weaver(
    gas: *const GasqAmount,
    count: usize,
    flags: u32,
    result: *mut GasqWeaver,
) -> GasqStatus {
    let blank = GasqWeaver {
        flame_speed: f64::NAN,
        stoichiometric_air: f64::NAN,
        notes: GasqNotes::default(),
    };
    let calculate = |gas: &_, extrapolate, out: &mut GasqWeaver| {
        let weaver = Calculator::new()
            .extrapolate(extrapolate)
            .weaver(gas)
            .map_err(|error| out.notes.refusal(error))?;
        (out.flame_speed, out.stoichiometric_air) = (weaver.flame_speed, weaver.stoichiometric_air);
        weaver.warnings().fold(out.notes.accept(), GasqNotes::note);
        Ok(())
    };
    // SAFETY: as this function requires.
    unsafe { run(gas, count, flags, result, blank, calculate) }
}

/// Delbourg's indices, with the built-in coefficients.
///
/// # Safety
/// Each pointer must be null or valid: `gas` for `count` amounts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gasq_delbourg(
    gas: *const GasqAmount,
    count: usize,
    flags: u32,
    result: *mut GasqDelbourg,
) -> GasqStatus {
    let blank = GasqDelbourg {
        corrected_wobbe: f64::NAN,
        combustion_potential: f64::NAN,
        yellow_tip_index: f64::NAN,
        notes: GasqNotes::default(),
    };
    let calculate = |gas: &_, extrapolate, out: &mut GasqDelbourg| {
        let d = Calculator::new()
            .extrapolate(extrapolate)
            .delbourg(gas)
            .map_err(|error| out.notes.refusal(error))?;
        (out.corrected_wobbe, out.combustion_potential, out.yellow_tip_index) =
            (d.corrected_wobbe, d.combustion_potential, d.yellow_tip_index);
        d.warnings().fold(out.notes.accept(), GasqNotes::note);
        Ok(())
    };
    // SAFETY: as this function requires.
    unsafe { run(gas, count, flags, result, blank, calculate) }
}
