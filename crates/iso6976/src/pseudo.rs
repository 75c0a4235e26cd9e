//! Pseudo-components (clause 1, note 5).

use core::ops::RangeInclusive;

use gas_components::{
    CombustionTemperature, Component, Composition, Element, MeteringTemperature, constants,
};

use crate::formulae::Sums;
use crate::uncertainty::TabulatedVariances;
use crate::{Conditions, Error};

/// Data that replace those of one component: whatever a composition lists under that component
/// is taken to be this pseudo-component. Amounts by mass or volume must go through
/// [`Calculator::convert`](crate::Calculator::convert), since a [`Composition`] knows only the tabulated data.
///
/// ```
/// use iso6976::{Calculator, Component::*, Composition, Conditions, PseudoComponent};
///
/// let gas = Composition::from_mole_percent([(Methane, 98.0), (NHexane, 0.5), (Water, 1.5)])?;
/// let hexanes_plus = Composition::from_mole_percent([(NHexane, 60.0), (NHeptane, 30.0), (Benzene, 10.0)])?;
/// let pseudo = [PseudoComponent::from_mixture(NHexane, &hexanes_plus), PseudoComponent::SPECTATOR_WATER];
/// let properties = Calculator::new(Conditions::ISO_STANDARD).with_pseudo_components(&pseudo)?.calculate(&gas);
/// assert_eq!(format!("{:.2}", properties.gross_cv_molar()), "895.21 kJ/mol");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct PseudoComponent {
    stands_for: Component,
    molar_mass: f64,
    /// Those that end up as condensable water.
    hydrogen_atoms: f64,
    gross_cv_molar: [f64; 5],
    summation_factors: [f64; 4],
    /// Of molar mass, gross calorific value and summation factor.
    pub(crate) uncertainties: [f64; 3],
    /// Atoms of each element, through which the molar mass is correlated with other components'.
    atoms: [f64; 8],
}

impl PseudoComponent {
    /// A pseudo-component from your own data, taken as exact until
    /// [`with_uncertainties`](Self::with_uncertainties).
    ///
    /// `molar_mass` is in kg/kmol. `hydrogen_atoms` per molecule sets the net value.
    /// `gross_cv_molar` is in kJ/mol at 0, 15, 15.55, 20 and 25 °C, and `summation_factors` are
    /// at 0, 15, 15.55 and 20 °C.
    ///
    /// # Errors
    /// [`Error::InvalidPseudoComponent`] if a number is not finite or is far from physical.
    /// [`Error::NegativeNetValue`] if the hydrogen is too much for the calorific value.
    pub fn new(
        stands_for: Component,
        molar_mass: f64,
        hydrogen_atoms: f64,
        gross_cv_molar: [f64; 5],
        summation_factors: [f64; 4],
    ) -> Result<Self, Error> {
        Self {
            molar_mass,
            hydrogen_atoms,
            gross_cv_molar,
            summation_factors,
            ..Self::empty(stands_for)
        }
        .validated()
    }

    /// Sets the standard uncertainties of the data, in their units.
    ///
    /// # Errors
    /// [`Error::InvalidPseudoComponent`] if one is negative or not finite.
    pub fn with_uncertainties(
        self,
        molar_mass: f64,
        gross_cv_molar: f64,
        summation_factor: f64,
    ) -> Result<Self, Error> {
        Self {
            uncertainties: [molar_mass, gross_cv_molar, summation_factor],
            atoms: [0.0; 8],
            ..self
        }
        .validated()
    }

    /// A fixed mixture of tabulated components, such as a characterised C6+. Its calorific value
    /// and summation factor count as independent of the same components elsewhere in the gas.
    pub fn from_mixture(stands_for: Component, mixture: &Composition) -> Self {
        let (mut pseudo, mut variances) = (Self::empty(stands_for), TabulatedVariances::default());
        for (component, x) in mixture.iter() {
            pseudo.molar_mass += x * component.molar_mass();
            pseudo.hydrogen_atoms += x * f64::from(component.atoms().count(Element::Hydrogen));
            for (sum, &t) in pseudo.gross_cv_molar.iter_mut().zip(CombustionTemperature::ALL) {
                *sum += x * component.gross_cv_molar(t);
            }
            for (sum, &t) in pseudo.summation_factors.iter_mut().zip(MeteringTemperature::ALL) {
                *sum += x * component.summation_factor(t);
            }
            variances.add_tabulated(component, x);
        }
        pseudo.uncertainties =
            [0.0, libm::sqrt(variances.gross_cv), libm::sqrt(variances.summation_factor)];
        pseudo.atoms = variances.atoms;
        pseudo
    }

    /// Water that takes up volume but gives no heat: it adds to neither the gross nor the net value.
    pub const SPECTATOR_WATER: Self = Self::not_burning(Component::Water);

    /// Hydrogen sulfide that adds to neither the gross nor the net value.
    pub const NON_COMBUSTIBLE_HYDROGEN_SULFIDE: Self =
        Self::not_burning(Component::HydrogenSulfide);

    /// Its hydrogen must not count either, or Formula (3) would give it a negative net value.
    const fn not_burning(component: Component) -> Self {
        let uncertainties = [0.0, 0.0, component.summation_factor_uncertainty()];
        let mut pseudo =
            Self { molar_mass: component.molar_mass(), uncertainties, ..Self::empty(component) };
        let mut index = 0;
        while index < Element::ALL.len() {
            pseudo.atoms[index] = component.atoms().count(Element::ALL[index]) as f64;
            if index < MeteringTemperature::ALL.len() {
                pseudo.summation_factors[index] =
                    component.summation_factor(MeteringTemperature::ALL[index]);
            }
            index += 1;
        }
        pseudo
    }

    const fn empty(stands_for: Component) -> Self {
        Self {
            stands_for,
            molar_mass: 0.0,
            hydrogen_atoms: 0.0,
            gross_cv_molar: [0.0; 5],
            summation_factors: [0.0; 4],
            uncertainties: [0.0; 3],
            atoms: [0.0; 8],
        }
    }

    /// The bounds are generous; they keep every result finite.
    fn validated(self) -> Result<Self, Error> {
        let check = |values: &[f64], range: RangeInclusive<f64>| match values
            .iter()
            .find(|v| !range.contains(v))
        {
            Some(&value) => Err(Error::InvalidPseudoComponent {
                component: self.stands_for,
                value,
                min: *range.start(),
                max: *range.end(),
            }),
            None => Ok(()),
        };
        check(&[self.molar_mass], 1.0..=1e4)?;
        check(&[self.hydrogen_atoms], 0.0..=1e3)?;
        check(&self.atoms, 0.0..=1e3)?;
        check(&self.gross_cv_molar, 0.0..=1e6)?;
        check(&self.summation_factors, -1.0..=10.0)?;
        check(&self.uncertainties, 0.0..=1e6)?;
        for (gross, &temperature) in self.gross_cv_molar.iter().zip(CombustionTemperature::ALL) {
            let net_cv_molar = gross
                - 0.5 * self.hydrogen_atoms * constants::water_vaporization_enthalpy(temperature);
            // Water's own is zero, within the rounding of its figures.
            if net_cv_molar < -0.01 {
                return Err(Error::NegativeNetValue { component: self.stands_for, net_cv_molar });
            }
        }
        Ok(self)
    }

    /// The component whose data it replaces.
    pub const fn stands_for(&self) -> Component {
        self.stands_for
    }

    pub(crate) fn sums(&self, conditions: Conditions) -> Sums {
        let at = |values: &[f64], index: usize| values.get(index).copied().unwrap_or_default();
        Sums {
            gross_cv: at(&self.gross_cv_molar, conditions.combustion() as usize),
            water: 0.5 * self.hydrogen_atoms,
            molar_mass: self.molar_mass,
            summation_factor: at(&self.summation_factors, conditions.metering() as usize),
        }
    }

    pub(crate) fn add_variances(&self, fraction: f64, variances: &mut TabulatedVariances) {
        variances.add(fraction, self.uncertainties, self.atoms);
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for PseudoComponent {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(serde::Deserialize)]
        #[serde(remote = "PseudoComponent")]
        struct Stored {
            stands_for: Component,
            molar_mass: f64,
            hydrogen_atoms: f64,
            gross_cv_molar: [f64; 5],
            summation_factors: [f64; 4],
            uncertainties: [f64; 3],
            atoms: [f64; 8],
        }
        Stored::deserialize(deserializer)?.validated().map_err(serde::de::Error::custom)
    }
}
