use core::fmt;

use crate::Unit;

pub(crate) const PROPERTY_COUNT: usize = Property::ALL.len();

/// One number per [`Property`], in the order of [`Property::ALL`].
pub(crate) type PerProperty = [f64; PROPERTY_COUNT];

macro_rules! properties {
    ($($variant:ident $key:literal $name:literal $unit:ident $formula:literal,)*) => {
        /// A property that ISO 6976 defines. Those not marked ideal are of the real gas.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
        #[non_exhaustive]
        pub enum Property {
            $(#[doc = concat!("The ", $name, ", Formula (", $formula, ").")] $variant,)*
        }

        impl Property {
            /// Every property: the real gas's, then the ideal gas's.
            pub const ALL: &'static [Self] = &[$(Self::$variant),*];

            /// A stable identifier, such as `gross_cv_volume`.
            pub const fn key(self) -> &'static str {
                match self { $(Self::$variant => $key,)* }
            }

            /// The name in words, such as `gross Wobbe index`.
            pub const fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            /// The unit in which it is calculated.
            pub const fn unit(self) -> Unit {
                match self { $(Self::$variant => Unit::$unit,)* }
            }
        }
    };
}

properties! {
    MolarMass "molar_mass" "molar mass" KgPerKmol 5,
    CompressionFactor "compression_factor" "compression factor" One 1,
    GrossCvMolar "gross_cv_molar" "gross calorific value, molar" KjPerMol 2,
    NetCvMolar "net_cv_molar" "net calorific value, molar" KjPerMol 3,
    GrossCvMass "gross_cv_mass" "gross calorific value, mass" MjPerKg 4,
    NetCvMass "net_cv_mass" "net calorific value, mass" MjPerKg 6,
    GrossCvVolume "gross_cv_volume" "gross calorific value, volume" MjPerM3 10,
    NetCvVolume "net_cv_volume" "net calorific value, volume" MjPerM3 12,
    Density "density" "density" KgPerM3 19,
    RelativeDensity "relative_density" "relative density" One 17,
    GrossWobbe "gross_wobbe" "gross Wobbe index" MjPerM3 20,
    NetWobbe "net_wobbe" "net Wobbe index" MjPerM3 21,
    IdealGrossCvVolume "ideal_gross_cv_volume" "ideal gross calorific value, volume" MjPerM3 7,
    IdealNetCvVolume "ideal_net_cv_volume" "ideal net calorific value, volume" MjPerM3 9,
    IdealDensity "ideal_density" "ideal density" KgPerM3 14,
    IdealRelativeDensity "ideal_relative_density" "ideal relative density" One 13,
    IdealGrossWobbe "ideal_gross_wobbe" "ideal gross Wobbe index" MjPerM3 15,
    IdealNetWobbe "ideal_net_wobbe" "ideal net Wobbe index" MjPerM3 16,
}

impl Property {
    /// Whether it involves a volume of the gas, and so needs a compression factor above 0.9.
    #[inline]
    pub const fn is_volume_basis(self) -> bool {
        use Property::{
            GrossCvMass, GrossCvMolar, IdealRelativeDensity, MolarMass, NetCvMass, NetCvMolar,
        };
        !matches!(
            self,
            MolarMass | GrossCvMolar | NetCvMolar | GrossCvMass | NetCvMass | IdealRelativeDensity
        )
    }

    /// For a property of the real gas, the ideal gas's, if that is a different one.
    pub const fn ideal(self) -> Option<Self> {
        match self {
            Self::GrossCvVolume => Some(Self::IdealGrossCvVolume),
            Self::NetCvVolume => Some(Self::IdealNetCvVolume),
            Self::Density => Some(Self::IdealDensity),
            Self::RelativeDensity => Some(Self::IdealRelativeDensity),
            Self::GrossWobbe => Some(Self::IdealGrossWobbe),
            Self::NetWobbe => Some(Self::IdealNetWobbe),
            _ => None,
        }
    }
}

impl fmt::Display for Property {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Reads a [`key`](Property::key), in any letter case.
impl core::str::FromStr for Property {
    type Err = crate::Error;

    fn from_str(key: &str) -> Result<Self, crate::Error> {
        let found = Self::ALL.iter().find(|property| property.key().eq_ignore_ascii_case(key));
        found
            .copied()
            .ok_or_else(|| crate::Error::UnknownProperty { name: gas_components::Quoted::new(key) })
    }
}
