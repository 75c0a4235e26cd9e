//! The standard's SI units, and those of Annex C.

use core::fmt;

use crate::tables;

/// The unit of a property. Btu is the International Table Btu.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
#[non_exhaustive]
pub enum Unit {
    /// A pure number.
    One,
    /// kg/kmol.
    KgPerKmol,
    /// kJ/mol.
    KjPerMol,
    /// MJ/kg.
    MjPerKg,
    /// MJ/m³.
    MjPerM3,
    /// kg/m³.
    KgPerM3,
    /// kWh/m³.
    KwhPerM3,
    /// Btu/lbmol.
    BtuPerLbmol,
    /// Btu/lb.
    BtuPerLb,
    /// Btu/ft³.
    BtuPerFt3,
    /// lb/ft³.
    LbPerFt3,
}

impl Unit {
    /// The symbol in ASCII, such as `MJ/m3`; `1` for a pure number.
    pub const fn symbol(self) -> &'static str {
        match self {
            Self::One => "1",
            Self::KgPerKmol => "kg/kmol",
            Self::KjPerMol => "kJ/mol",
            Self::MjPerKg => "MJ/kg",
            Self::MjPerM3 => "MJ/m3",
            Self::KgPerM3 => "kg/m3",
            Self::KwhPerM3 => "kWh/m3",
            Self::BtuPerLbmol => "Btu/lbmol",
            Self::BtuPerLb => "Btu/lb",
            Self::BtuPerFt3 => "Btu/ft3",
            Self::LbPerFt3 => "lb/ft3",
        }
    }

    /// The unit that `system` has in place of this one; the SI unit where Annex C gives none.
    #[must_use]
    pub const fn in_system(self, system: UnitSystem) -> Self {
        let si = match self {
            Self::KwhPerM3 | Self::BtuPerFt3 => Self::MjPerM3,
            Self::BtuPerLbmol => Self::KjPerMol,
            Self::BtuPerLb => Self::MjPerKg,
            Self::LbPerFt3 => Self::KgPerM3,
            _ => self,
        };
        match (system, si) {
            (UnitSystem::Kwh, Self::MjPerM3) => Self::KwhPerM3,
            (UnitSystem::Btu, Self::KjPerMol) => Self::BtuPerLbmol,
            (UnitSystem::Btu, Self::MjPerKg) => Self::BtuPerLb,
            (UnitSystem::Btu, Self::MjPerM3) => Self::BtuPerFt3,
            (UnitSystem::Btu, Self::KgPerM3) => Self::LbPerFt3,
            _ => si,
        }
    }

    /// A value in the SI unit, expressed in this one. The reference conditions stay the same.
    #[inline]
    pub const fn convert_from_si(self, value: f64) -> f64 {
        match self.annex_c() {
            Some((factor, _)) => value / factor,
            None => value,
        }
    }

    /// A value in this unit, expressed in the SI one.
    pub const fn convert_to_si(self, value: f64) -> f64 {
        match self.annex_c() {
            Some((factor, _)) => value * factor,
            None => value,
        }
    }

    /// Annex C's conversion factor and decimal places.
    #[inline]
    pub(crate) const fn annex_c(self) -> Option<(f64, u32)> {
        match self {
            Self::KwhPerM3 => Some(tables::KILOWATT_HOUR_PER_CUBIC_METRE),
            Self::BtuPerLbmol => Some(tables::BTU_PER_POUND_MOLE),
            Self::BtuPerLb => Some(tables::BTU_PER_POUND),
            Self::BtuPerFt3 => Some(tables::BTU_PER_CUBIC_FOOT),
            Self::LbPerFt3 => Some(tables::POUND_PER_CUBIC_FOOT),
            _ => None,
        }
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.symbol())
    }
}

/// A choice among Annex C's units.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
#[non_exhaustive]
pub enum UnitSystem {
    /// The standard's own units.
    #[default]
    Si,
    /// kWh/m³ for calorific values by volume and Wobbe indices; SI otherwise.
    Kwh,
    /// Btu, pounds and cubic feet.
    Btu,
}

macro_rules! quantities {
    ($($unit:ident $doc:literal,)*) => {$(
        #[doc = $doc]
        #[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        pub struct $unit(pub f64);

        /// The number, to the precision asked for, and the unit.
        impl fmt::Display for $unit {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)?;
                write!(f, " {}", Unit::$unit)
            }
        }
    )*};
}

quantities! {
    KgPerKmol "A molar mass in kg/kmol.",
    KjPerMol "A calorific value in kJ/mol.",
    MjPerKg "A calorific value in MJ/kg.",
    MjPerM3 "A calorific value or Wobbe index in MJ/m³.",
    KgPerM3 "A density in kg/m³.",
}

macro_rules! conversions {
    ($($si:ident $to:ident $from:ident $unit:ident $symbol:literal,)*) => {$(
        impl $si {
            #[doc = concat!("The number in ", $symbol, ", at the same reference conditions.")]
            pub const fn $to(self) -> f64 {
                Unit::$unit.convert_from_si(self.0)
            }

            #[doc = concat!("From a number in ", $symbol, ".")]
            pub const fn $from(value: f64) -> Self {
                Self(Unit::$unit.convert_to_si(value))
            }
        }
    )*};
}

conversions! {
    MjPerM3 to_kwh_per_m3 from_kwh_per_m3 KwhPerM3 "kWh/m³",
    MjPerM3 to_btu_per_ft3 from_btu_per_ft3 BtuPerFt3 "Btu/ft³",
    MjPerKg to_btu_per_lb from_btu_per_lb BtuPerLb "Btu/lb",
    KjPerMol to_btu_per_lbmol from_btu_per_lbmol BtuPerLbmol "Btu/lbmol",
    KgPerM3 to_lb_per_ft3 from_lb_per_ft3 LbPerFt3 "lb/ft³",
}
