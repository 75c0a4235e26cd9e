//! What the tables say about one component.

use core::fmt;

use crate::{CombustionTemperature, Component, MeteringTemperature, tables};

impl Component {
    /// Every component, in the order of ISO 6976's numbers.
    pub const ALL: &'static [Self] = &tables::COMPONENTS;

    /// The component that ISO 6976 numbers `j`, from 1 to 60.
    pub fn from_number(j: usize) -> Option<Self> {
        Self::ALL.get(j.wrapping_sub(1)).copied()
    }

    /// The number `j` in ISO 6976's tables.
    pub const fn number(self) -> usize {
        self.index() + 1
    }

    pub(crate) const fn index(self) -> usize {
        self as usize
    }

    /// The name in ISO 6976 Table 1, such as `2-methylpropane`.
    pub const fn name(self) -> &'static str {
        tables::NAMES[self.index()]
    }

    /// The formula, with the usual isomer prefix where there is one, such as `i-C4H10`.
    pub const fn formula(self) -> &'static str {
        tables::FORMULAS[self.index()]
    }

    /// Common names and chromatograph shorthand, such as `isobutane` and `iC4`.
    pub const fn aliases(self) -> &'static [&'static str] {
        tables::ALIASES[self.index()]
    }

    /// Molar mass in kg/kmol (Table 1).
    #[inline]
    pub const fn molar_mass(self) -> f64 {
        tables::MOLAR_MASSES[self.index()]
    }

    /// The atoms in one molecule (Table 1).
    #[inline]
    pub const fn atoms(self) -> Atoms {
        Atoms(tables::ATOMS[self.index()])
    }

    /// Summation factor at 101.325 kPa (Table 2).
    #[inline]
    pub const fn summation_factor(self, temperature: MeteringTemperature) -> f64 {
        tables::SUMMATION_FACTORS[self.index()][temperature as usize]
    }

    /// Standard uncertainty of the summation factor (Table 2).
    #[inline]
    pub const fn summation_factor_uncertainty(self) -> f64 {
        tables::SUMMATION_FACTOR_UNCERTAINTIES[self.index()]
    }

    /// Ideal-gas gross calorific value in kJ/mol (Table 3); zero where the table has no row.
    #[inline]
    pub const fn gross_cv_molar(self, temperature: CombustionTemperature) -> f64 {
        tables::GROSS_CALORIFIC_VALUES[self.index()][temperature as usize]
    }

    /// Standard uncertainty of the gross calorific value, in kJ/mol (Table 3).
    #[inline]
    pub const fn gross_cv_molar_uncertainty(self) -> f64 {
        tables::GROSS_CALORIFIC_VALUE_UNCERTAINTIES[self.index()]
    }

    /// Whether the component burns. Water does not: its Table 3 value is heat of condensation.
    pub const fn is_combustible(self) -> bool {
        !matches!(self, Self::Water) && self.gross_cv_molar(CombustionTemperature::Celsius15) > 0.0
    }

    /// The carbon number of a hydrocarbon; `None` for anything else.
    pub const fn carbon_number(self) -> Option<u8> {
        match self.atoms().0 {
            [carbon @ 1..=u8::MAX, 1..=u8::MAX, 0, 0, 0, ..] => Some(carbon),
            _ => None,
        }
    }
}

impl fmt::Display for Component {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// An element of ISO 6976 Table A.2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the variants are the elements' names")]
pub enum Element {
    Carbon,
    Hydrogen,
    Nitrogen,
    Oxygen,
    Sulfur,
    Helium,
    Neon,
    Argon,
}

impl Element {
    /// Every element, in the table's order.
    pub const ALL: &'static [Self] = &[
        Self::Carbon,
        Self::Hydrogen,
        Self::Nitrogen,
        Self::Oxygen,
        Self::Sulfur,
        Self::Helium,
        Self::Neon,
        Self::Argon,
    ];

    /// Atomic weight in kg/kmol.
    pub const fn atomic_weight(self) -> f64 {
        tables::ATOMIC_WEIGHTS[self as usize]
    }

    /// Standard uncertainty of the atomic weight, in kg/kmol.
    #[inline]
    pub const fn atomic_weight_uncertainty(self) -> f64 {
        tables::ATOMIC_WEIGHT_UNCERTAINTIES[self as usize]
    }
}

/// How many atoms of each element a molecule has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Atoms([u8; 8]);

impl Atoms {
    /// The number of atoms of `element`.
    #[inline]
    pub const fn count(self, element: Element) -> u8 {
        self.0[element as usize]
    }
}
