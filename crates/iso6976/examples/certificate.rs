//! The figures of a certificate, from an analysis in mol % with expanded uncertainties.

use iso6976::{Basis, Calculator, Conditions, CoverageFactor, Measurement, Property, Scale};

fn main() -> Result<(), iso6976::Error> {
    let analysis = [
        ("methane", 93.3212, 0.0692),
        ("ethane", 2.5656, 0.0486),
        ("propane", 1.5368, 0.0296),
        ("N2", 1.0350, 0.0390),
        ("CO2", 1.5414, 0.0222),
    ];
    let (calculator, k) = (Calculator::new(Conditions::ISO_STANDARD), CoverageFactor::TWO);
    let gas =
        calculator.convert(Measurement::new(Scale::Percent, Basis::Mole).expanded(k), analysis)?;
    let result = calculator.uncertainties(gas.composition(), gas.uncertainty());

    println!("{}\nat {}; {}", gas.composition(), Conditions::ISO_STANDARD, result.correlation());
    for property in
        [Property::GrossCvVolume, Property::NetCvVolume, Property::Density, Property::GrossWobbe]
    {
        println!("{property:<32}{}", result.reported(property, k)?.in_full());
    }
    gas.warnings().chain(result.warnings()).for_each(|warning| println!("warning: {warning}"));
    Ok(())
}
