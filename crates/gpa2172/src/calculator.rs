use gas_components::constants::air_compression_factor;
use gas_components::{Component, ComponentSet, Composition, MeteringTemperature};

use crate::data::Data;
use crate::{BasePressure, Error, HeatingValues, Properties, tables};

/// Even extrapolation ends here.
const LOWEST_COMPRESSION_FACTOR: f64 = 0.5;

/// The results for a gas inside the method's range.
///
/// # Errors
/// As [`Calculator::calculate`].
pub fn calculate(gas: &Composition, pressure: BasePressure) -> Result<Properties, Error> {
    Calculator::new(pressure).calculate(gas)
}

/// The method with its options.
#[derive(Clone, Copy, Debug)]
pub struct Calculator {
    pressure: BasePressure,
    extrapolate: bool,
}

impl Calculator {
    /// Refuses a gas whose compression factor is 0.9 or less.
    pub const fn new(pressure: BasePressure) -> Self {
        Self { pressure, extrapolate: false }
    }

    /// Whether results are given, with a warning, for Z from 0.9 down to 0.5.
    #[must_use]
    pub const fn extrapolate(mut self, extrapolate: bool) -> Self {
        self.extrapolate = extrapolate;
        self
    }

    /// The results for `gas`.
    ///
    /// # Errors
    /// If it is too far from ideal, or all water.
    pub fn calculate(&self, gas: &Composition) -> Result<Properties, Error> {
        let (mut sums, mut from_iso, mut dry_share) = (Data::default(), ComponentSet::EMPTY, 0.0);
        for (component, fraction) in gas.iter().filter(|&(_, fraction)| fraction > 0.0) {
            let data = Data::tabulated(component).unwrap_or_else(|| {
                from_iso = from_iso.with(component);
                Data::from_iso(component)
            });
            sums.add(fraction, data);
            dry_share += if component == Component::Water { 0.0 } else { fraction };
        }
        if dry_share < 1e-6 {
            return Err(Error::OnlyWater);
        }
        let (ratio, water_fraction) = (self.pressure.ratio(), gas.mole_fraction(Component::Water));
        let dry = self.heating_values(&sums, 1.0, sums.summation_factor)?;

        // Saturation replaces the gas's own water.
        let water = Data::tabulated(Component::Water).unwrap_or_default().summation_factor;
        let wet = tables::WATER_VAPOR_PRESSURE / self.pressure.psia();
        let kept = (1.0 - wet) / dry_share;
        let summation = kept * (sums.summation_factor - water_fraction * water) + wet * water;
        let air = 1.0 - ratio * (1.0 - air_compression_factor(MeteringTemperature::Fahrenheit60));
        let mut properties = Properties {
            pressure: self.pressure,
            dry,
            saturated: self.heating_values(&sums, kept, summation)?,
            molar_mass: sums.molar_mass,
            relative_density: sums.relative_density * air / dry.compression_factor,
            ideal_relative_density: sums.relative_density,
            total_gpm: 0.0,
            from_iso,
            water_fraction,
        };
        properties.total_gpm = properties.gpm(gas).fold(0.0, |sum, (_, gallons)| sum + gallons);
        Ok(properties)
    }

    /// One result per row of `samples`.
    #[cfg(feature = "ndarray")]
    pub fn calculate_many(
        &self,
        samples: &crate::SampleRows<'_>,
    ) -> impl ExactSizeIterator<Item = Result<Properties, Error>> {
        let calculator = *self;
        samples.compositions().map(move |gas| calculator.calculate(&gas?))
    }

    fn heating_values(
        &self,
        sums: &Data,
        share: f64,
        summation: f64,
    ) -> Result<HeatingValues, Error> {
        let ratio = self.pressure.ratio();
        let compression_factor = 1.0 - ratio * summation * summation;
        let limit = if self.extrapolate {
            LOWEST_COMPRESSION_FACTOR
        } else {
            tables::MIN_COMPRESSION_FACTOR
        };
        if compression_factor <= limit {
            return Err(Error::CompressionFactorTooLow { compression_factor, limit });
        }
        let [ideal_gross, ideal_net] = [sums.gross, sums.net].map(|sum| share * ratio * sum);
        Ok(HeatingValues {
            gross: ideal_gross / compression_factor,
            net: ideal_net / compression_factor,
            ideal_gross,
            ideal_net,
            compression_factor,
        })
    }
}
