//! The methane number of a laboratory's analysis, with the mixes that a protocol's reader may ask for.

use mn_gost::gas_components::Scale;
use mn_gost::{Calculator, Composition};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let analysis = [
        ("CH4", 94.51),
        ("C2H6", 3.11),
        ("C3H8", 1.11),
        ("iC4", 0.17),
        ("nC4", 0.16),
        ("C6+", 0.06),
        ("CO2", 0.27),
        ("N2", 0.60),
    ];
    let gas = Composition::normalize_within(analysis, Scale::Percent, 0.05)?;
    let sheet = Calculator::new().worksheet(&gas)?;

    println!("{gas}");
    for state in sheet.solved {
        println!(
            "{:?}: {:.1} % of the hydrocarbons, at {:.2}",
            state.mix,
            100.0 * state.weight(),
            state.methane_number
        );
    }
    println!("Methane number by {}: {}", mn_gost::EDITION, sheet.methane_number);
    sheet.methane_number.warnings().for_each(|warning| println!("warning: {warning}"));
    Ok(())
}
