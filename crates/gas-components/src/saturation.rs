use crate::constants::water_vapor_pressure;
use crate::{Component, Composition, Error, MeteringTemperature};

impl Composition {
    /// The gas saturated with water, as an ideal mixture. Any water that it has is replaced.
    ///
    /// ```
    /// use gas_components::{Component::*, Composition, MeteringTemperature::Celsius15};
    ///
    /// let wet = Composition::pure(Methane).saturated(Celsius15, 101.325)?;
    /// assert_eq!(format!("{:.6}", wet.mole_fraction(Water)), "0.016835");
    /// # Ok::<(), gas_components::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the gas is all water, or the pressure is not above water's vapour pressure.
    pub fn saturated(
        &self,
        temperature: MeteringTemperature,
        pressure_kpa: f64,
    ) -> Result<Self, Error> {
        let vapor_pressure_kpa = water_vapor_pressure(temperature);
        if !(pressure_kpa.is_finite() && pressure_kpa > vapor_pressure_kpa) {
            return Err(Error::CannotSaturate { pressure_kpa, vapor_pressure_kpa });
        }
        let (dry, _) = Self::normalize(self.iter().filter(|&(one, _)| one != Component::Water))?;
        dry.with_added(Component::Water, vapor_pressure_kpa / pressure_kpa)
    }
}
