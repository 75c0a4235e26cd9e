//! The methane numbers.

use crate::gas::run;
use crate::{GasqAmount, GasqNotes, GasqStatus};

/// A methane number.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct GasqMethaneNumber {
    /// Unrounded.
    pub value: f64,
    /// The propane knock index, also when it is too high for a methane number. NaN for the other methods.
    pub pki: f64,
    /// The whole number to report; -1 if there is none.
    pub rounded: i32,
    /// Warnings, and the limit that was broken.
    pub notes: GasqNotes,
}

fn blank() -> GasqMethaneNumber {
    GasqMethaneNumber { value: f64::NAN, pki: f64::NAN, rounded: -1, notes: GasqNotes::default() }
}

/// The methane number by the propane knock index (ISO 23306, TR 56-2 Annex J).
///
/// # Safety
/// Each pointer must be null or valid: `gas` for `count` amounts.
#[cfg(feature = "mn-pki")]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gasq_mn_pki(
    gas: *const GasqAmount,
    count: usize,
    flags: u32,
    result: *mut GasqMethaneNumber,
) -> GasqStatus {
    use mn_pki::{Calculator, Error, Warning};
    let calculate = |gas: &_, extrapolate, out: &mut GasqMethaneNumber| {
        let number = Calculator::new().extrapolate(extrapolate).calculate(gas).map_err(
            |error| match error {
                Error::OutOfRange(violation) | Error::BeyondExtrapolation(violation) => {
                    out.notes.refuse(violation)
                }
                Error::PkiTooHigh { pki, .. } => {
                    out.pki = pki;
                    out.notes.because(crate::GASQ_CAUSE_PKI_TOO_HIGH)
                }
                _ => out.notes.because(crate::GASQ_CAUSE_OFF_SCALE),
            },
        )?;
        (out.value, out.pki, out.rounded) =
            (number.value(), number.pki(), number.rounded().try_into().unwrap_or(-1));
        out.notes.accept();
        number.warnings().for_each(|warning| match warning {
            Warning::LeftOut(left_out) => out.notes.left_out(left_out),
            Warning::Extrapolated(violation) => out.notes.extrapolated(violation),
            _ => {}
        });
        Ok(())
    };
    // SAFETY: as this function requires.
    unsafe { run(gas, count, flags, result, blank(), calculate) }
}

/// The methane number by GOST 34704-2020. Its expanded uncertainty is 1.
///
/// # Safety
/// Each pointer must be null or valid: `gas` for `count` amounts.
#[cfg(feature = "mn-gost")]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gasq_mn_gost(
    gas: *const GasqAmount,
    count: usize,
    flags: u32,
    result: *mut GasqMethaneNumber,
) -> GasqStatus {
    use mn_gost::{Calculator, Error, Warning};
    let calculate = |gas: &_, extrapolate, out: &mut GasqMethaneNumber| {
        let number = Calculator::new().extrapolate(extrapolate).calculate(gas).map_err(
            |error| match error {
                Error::OutOfRange(violation) => out.notes.refuse(violation),
                Error::NoConvergence => GasqStatus::NoConvergence,
                _ => out.notes.because(crate::GASQ_CAUSE_OFF_SCALE),
            },
        )?;
        (out.value, out.rounded) = (number.value(), number.rounded().try_into().unwrap_or(-1));
        out.notes.accept();
        number.warnings().for_each(|warning| match warning {
            Warning::Absent(_) => out.notes.warnings |= crate::GASQ_WARNING_ABSENT_GROUP,
            Warning::LeftOut(left_out) => out.notes.left_out(left_out),
            Warning::Extrapolated(violation) => out.notes.extrapolated(violation),
            _ => {}
        });
        Ok(())
    };
    // SAFETY: as this function requires.
    unsafe { run(gas, count, flags, result, blank(), calculate) }
}

/// The methane number by the MWM method, after EN 16726 Annex A. It has no stated uncertainty, and
/// jumps as the gas changes. In its notes, pentanes, C6+ and hydrogen sulfide are in vol %.
///
/// # Safety
/// Each pointer must be null or valid: `gas` for `count` amounts.
#[cfg(feature = "mn-mwm")]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gasq_mn_mwm(
    gas: *const GasqAmount,
    count: usize,
    flags: u32,
    result: *mut GasqMethaneNumber,
) -> GasqStatus {
    use mn_mwm::{Calculator, Component, Error, Heavies, Warning};
    let too_heavy = |notes: &mut GasqNotes, heavies: Heavies| {
        let first =
            if heavies.carbon_number == 5 { Component::NPentane } else { Component::NHexane };
        notes.beyond(first, heavies.volume_percent, heavies.limit)
    };
    let calculate = |gas: &_, extrapolate, out: &mut GasqMethaneNumber| {
        let notes = &mut out.notes;
        let number = Calculator::new().extrapolate(extrapolate).calculate(gas).map_err(
            |error| match error {
                Error::OutOfRange(violation) => notes.refuse(violation),
                Error::TooHeavy(heavies) => too_heavy(notes, heavies),
                Error::TooFewCombustibles { .. } => {
                    notes.because(crate::GASQ_CAUSE_FEW_COMBUSTIBLES)
                }
                Error::TooMuchHydrogenSulfide { volume_percent, limit, .. } => {
                    notes.beyond(Component::HydrogenSulfide, volume_percent, limit)
                }
                Error::CarbonMonoxide { mol_percent, .. } => notes.beyond(
                    Component::CarbonMonoxide,
                    mol_percent,
                    gas_components::LeftOut::MAX_COMBUSTIBLE_MOL_PERCENT,
                ),
                Error::NoConvergence => GasqStatus::NoConvergence,
                _ => notes.because(crate::GASQ_CAUSE_OFF_SCALE),
            },
        )?;
        (out.value, out.rounded) = (number.value(), number.rounded().try_into().unwrap_or(-1));
        notes.accept();
        number.warnings().for_each(|warning| match warning {
            Warning::LeftOut(left_out) => notes.left_out(left_out),
            Warning::Extrapolated(violation) => notes.extrapolated(violation),
            Warning::TooHeavy(heavies) => {
                too_heavy(notes, heavies);
                notes.warnings |= crate::GASQ_WARNING_EXTRAPOLATED;
            }
            _ => notes.warnings |= crate::GASQ_WARNING_LITTLE_METHANE,
        });
        Ok(())
    };
    // SAFETY: as this function requires.
    unsafe { run(gas, count, flags, result, blank(), calculate) }
}
