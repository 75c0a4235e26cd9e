//! The density, mass and energy of a bunker delivery.

use lng_density::iso6976::{self, Conditions};
use lng_density::{Cargo, Component::*, Composition, Temperature};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let lng = Composition::from_mole_percent([(Methane, 93.0), (Ethane, 6.5), (Nitrogen, 0.5)])?;
    let density = lng_density::calculate(&lng, Temperature::from_celsius(-160.0)?)?.density();
    let cargo = Cargo::new(density, 2500.0, &iso6976::calculate(&lng, Conditions::ISO_STANDARD))?;
    println!(
        "{density:.1}, {:.0} kg, {:.0} MMBtu gross",
        cargo.mass,
        cargo.gross_energy.to_mmbtu()
    );
    Ok(())
}
