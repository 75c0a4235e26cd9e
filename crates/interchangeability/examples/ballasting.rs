//! How an LNG stands against the British limits, and how much nitrogen would admit it.

use interchangeability::gas_components::Scale;
use interchangeability::{Component, Composition, Sample, Specification};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let analysis =
        [("CH4", 90.0), ("C2H6", 6.5), ("C3H8", 2.4), ("nC4", 0.9), ("N2", 0.2), ("O2", 0.0)];
    let lng = Composition::normalize_within(analysis, Scale::Percent, 0.05)?;
    let (specification, sample) = (Specification::GSMR_2025, Sample::new(&lng));

    for assessment in specification.assess(&sample) {
        let value = assessment.value.map(|value| format!(" at {value:.3}")).unwrap_or_default();
        println!("{}: {:?}{value}", assessment.limit, assessment.status);
    }
    let nitrogen = specification.addition(&sample, Component::Nitrogen)?;
    println!(
        "Add nitrogen, as {:.2} to {:.2} mol % of the blend.",
        100.0 * nitrogen.min,
        100.0 * nitrogen.max
    );
    Ok(())
}
