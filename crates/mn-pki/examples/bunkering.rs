//! Whether a ship's tank will still suit its engine after taking on each cargo that is offered.

use mn_pki::Composition;
use mn_pki::gas_components::Scale;

const ENGINE_MINIMUM: u32 = 75;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let lng = |percent: [f64; 4]| {
        Composition::normalize_within(
            ["CH4", "C2H6", "C3H8", "N2"].into_iter().zip(percent),
            Scale::Percent,
            0.05,
        )
    };
    let heel = lng([88.0, 9.0, 3.0, 0.0])?;
    for (name, cargo) in
        [("lean", lng([97.1, 2.4, 0.3, 0.2])?), ("rich", lng([87.9, 8.1, 3.7, 0.3])?)]
    {
        match mn_pki::calculate(&Composition::blend([(&heel, 20.0), (&cargo, 80.0)])?) {
            Ok(number) if number.rounded() >= ENGINE_MINIMUM => {
                println!("{name}: {number}, which will do")
            }
            Ok(number) => println!("{name}: {number}, below the engine's {ENGINE_MINIMUM}"),
            Err(refusal) => println!("{name}: no methane number, since {refusal}"),
        }
    }
    Ok(())
}
