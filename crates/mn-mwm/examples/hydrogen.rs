//! How a pipeline gas's methane number falls as hydrogen is blended in.

use mn_mwm::gas_components::Scale;
use mn_mwm::{Calculator, Component, Composition};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let analysis = [
        ("CH4", 91.2),
        ("C2H6", 4.6),
        ("C3H8", 1.1),
        ("nC4", 0.3),
        ("C6+", 0.05),
        ("N2", 1.6),
        ("CO2", 1.15),
    ];
    let gas = Composition::normalize_within(analysis, Scale::Percent, 0.05)?;
    for percent in [0, 2, 5, 10, 20, 30] {
        let sheet = Calculator::new()
            .worksheet(&gas.with_added(Component::Hydrogen, f64::from(percent) / 100.0)?)?;
        let systems: Vec<String> = sheet.solved().map(|state| state.system.to_string()).collect();
        println!("{percent:>2} % hydrogen: {}, by {}", sheet.methane_number, systems.join(" "));
    }
    println!("{}", mn_mwm::EDITION);
    Ok(())
}
