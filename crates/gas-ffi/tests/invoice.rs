//! The C functions for LNG, GPA 2172 and emissions, on methane.
#![cfg(all(feature = "lng-density", feature = "gpa2172", feature = "gas-emissions"))]
#![allow(
    unsafe_code,
    clippy::undocumented_unsafe_blocks,
    reason = "every pointer is to a live value"
)]

use std::mem::MaybeUninit;

use gas_ffi::*;

const GAS: &[GasqAmount] =
    &[GasqAmount { component: GASQ_METHANE, mole_fraction: 1.0, uncertainty: 0.001 }];
const CELSIUS_15: u32 = GasqTemperature::Celsius15 as u32;
const ISO: GasqConditions =
    GasqConditions { combustion: CELSIUS_15, metering: CELSIUS_15, pressure_kpa: 101.325 };

fn call<T>(function: impl Fn(*mut T) -> GasqStatus) -> (GasqStatus, T) {
    let mut out = MaybeUninit::<T>::zeroed();
    assert_eq!(function(out.as_mut_ptr()), GasqStatus::BadSize);
    unsafe { out.as_mut_ptr().cast::<u32>().write(size_of::<T>() as u32) };
    (function(out.as_mut_ptr()), unsafe { out.assume_init() })
}

#[test]
fn results_follow_from_the_tables_rows() {
    let lng =
        |kelvin| call(|out| unsafe { gasq_lng_density(GAS.as_ptr(), 1, kelvin, 2.0, ISO, 0, out) });
    let density = 16.04246 / (0.037_735 - 1e-3 * (-0.008 + 0.188 * 0.04246));
    assert!((lng(110.0).1.gross_energy - 2.0 * density * 891.51 / 16.04246).abs() < 1e-6);
    let (status, warm) = lng(130.0);
    assert_eq!(
        (status, warm.notes.warnings, warm.density.is_nan()),
        (GasqStatus::OutOfRange, GASQ_CAUSE_TEMPERATURE, true)
    );

    let gpa = |psia| call(|out| unsafe { gasq_gpa2172(GAS.as_ptr(), 1, psia, 0, out) });
    assert_eq!([gpa(14.696).1.ideal_gross_cv_dry, gpa(14.696).1.ideal_net_cv_dry], [1010.0, 909.4]);
    assert_eq!(gpa(101.325).0, GasqStatus::BadPressure);

    let (_, factors) = call(|out| unsafe { gasq_emissions(GAS.as_ptr(), 1, ISO, 0, out) });
    assert!((factors.co2_per_gross_energy - 44_009.5 / 891.51).abs() < 1e-9);
    let (_, u) = call(|out| unsafe { gasq_emissions_uncertainty(GAS.as_ptr(), 1, ISO, 0, out) });
    assert!((u.stoichiometric_air - 0.002 * 4.7758).abs() < 1e-12);
}
