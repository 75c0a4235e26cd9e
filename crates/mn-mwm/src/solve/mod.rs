//! Equalising: of all splits at which every system in use has one methane number, the one with the
//! least Σ (r − r⁰)².
//!
//! That sum has several local minima. The one meant is at the end of a path on which the
//! differences between the systems are weighted more at each stage.

mod driver;
mod path;
mod split;
mod step;

pub(crate) use self::split::Split;
use crate::FuelAmounts;

/// How near to their mean the systems' methane numbers must end, and a bounded one to its bound.
const TOLERANCE: f64 = 0.05;

/// Whether `split` has been brought to the solution for `mixture`.
#[inline(never)]
pub(crate) fn equalize(mixture: &FuelAmounts, split: &mut Split) -> bool {
    split.divide_equally(mixture);
    // There is nothing to move in a pure gas, so its systems are averaged.
    if mixture.present().count() == 1 {
        return true;
    }
    driver::follow(&mut path::Path::new(split)) && is_equal(split)
}

fn is_equal(split: &Split) -> bool {
    let mean = split.methane_number();
    split.parts().iter().filter(|part| part.is_used()).all(|part| {
        (part.number - mean).abs() <= TOLERANCE
            && part.first_percent() >= part.system.minimum() - TOLERANCE
    })
}
