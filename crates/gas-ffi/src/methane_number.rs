//! The two methane numbers.

use crate::gas::run;
use crate::{GasqAmount, GasqNotes, GasqStatus};

/// A methane number.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct GasqMethaneNumber {
    /// Unrounded.
    pub value: f64,
    /// The propane knock index, also when it is too high for a methane number. NaN for GOST.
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
