//! What a limit can be set on.

use core::fmt::{self, Write};

use gas_components::{Component, ComponentSet, Element};
use iso6976::Property;

use crate::Index;
use crate::calculator::INERTS;

/// A quantity that a [`Limit`](crate::Limit) bounds. It prints as a stable identifier, such as
/// `gross_wobbe`, `carbon_dioxide` or `total_sulfur`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
#[non_exhaustive]
pub enum Quantity {
    /// An ISO 6976 property.
    Property(Property),
    /// An interchangeability index.
    Index(Index),
    /// One component, in mol %.
    Component(Component),
    /// A usual group, in mol %. It counts as measured when any member is; the inerts, when both
    /// nitrogen and carbon dioxide are.
    Group(ComponentGroup),
    /// The sum of these components, in mol %. It counts as measured when all are.
    Sum(ComponentSet),
    /// One component, in mg per m³ of the real gas.
    MassConcentration(Component),
    /// Sulfur in all its compounds, in mg/m³. Only a [`Reading`](crate::Reading) can pass it,
    /// since the compounds of an analysis give no more than a lower bound.
    TotalSulfur,
    /// A methane number, unrounded, from the sample's [`MethaneNumbers`](crate::MethaneNumbers).
    MethaneNumber(MethaneNumberMethod),
    /// The hydrocarbon dew point in °C, which a composition does not decide.
    HydrocarbonDewPoint,
    /// The water dew point in °C, which a composition does not decide.
    WaterDewPoint,
    /// Solids and liquids, which a composition does not decide.
    Impurities,
    /// The sulfur in hydrogen sulfide and carbonyl sulfide, in mg/m³.
    H2sCosAsSulfur,
    /// The sulfur in mercaptans, in mg/m³. Methanethiol gives a lower bound, and only a
    /// [`Reading`](crate::Reading) can pass it.
    MercaptanSulfur,
}

impl Quantity {
    /// Whether no analysis can decide a limit on it.
    pub const fn is_beyond_analysis(self) -> bool {
        matches!(self, Self::HydrocarbonDewPoint | Self::WaterDewPoint | Self::Impurities)
    }

    /// Whether it is no continuous function of the gas.
    #[doc(hidden)] // for gasq
    pub const fn can_jump(self) -> bool {
        matches!(self, Self::MethaneNumber(MethaneNumberMethod::Mwm))
    }

    /// Whether its unit is mg/m³.
    pub(super) const fn is_concentration(self) -> bool {
        matches!(
            self,
            Self::MassConcentration(_)
                | Self::TotalSulfur
                | Self::H2sCosAsSulfur
                | Self::MercaptanSulfur
        )
    }

    /// The moles of it in a mole of `component`; for the quantities of sulfur, of sulfur atoms.
    /// Zero for one that is no amount.
    #[doc(hidden)] // for gasq
    pub fn moles_in(self, component: Component) -> f64 {
        use Component::{CarbonylSulfide, HydrogenSulfide, Methanethiol};
        f64::from(match self {
            Self::Component(only) | Self::MassConcentration(only) => u8::from(only == component),
            Self::Group(group) => u8::from(group.members().contains(component)),
            Self::Sum(components) => u8::from(components.contains(component)),
            Self::TotalSulfur => component.atoms().count(Element::Sulfur),
            Self::H2sCosAsSulfur => {
                u8::from(matches!(component, HydrogenSulfide | CarbonylSulfide))
            }
            Self::MercaptanSulfur => u8::from(component == Methanethiol),
            _ => 0,
        })
    }

    /// Whether an amount is known once these components are.
    #[doc(hidden)] // for gasq
    pub fn is_covered_by(self, measured: ComponentSet) -> bool {
        use Component::{CarbonDioxide, CarbonylSulfide, HydrogenSulfide, Nitrogen};
        let needed = match self {
            Self::Component(one) | Self::MassConcentration(one) => ComponentSet::EMPTY.with(one),
            Self::Sum(components) => components,
            Self::Group(ComponentGroup::Inerts) => {
                const { ComponentSet::of(&[Nitrogen, CarbonDioxide]) }
            }
            Self::Group(group) => return !group.members().intersection(measured).is_empty(),
            Self::H2sCosAsSulfur => const { ComponentSet::of(&[HydrogenSulfide, CarbonylSulfide]) },
            _ => return false,
        };
        needed.difference(measured).is_empty()
    }
}

impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut write_names = |components: ComponentSet| {
            components.iter().enumerate().try_for_each(|(position, component)| {
                f.write_str(if position == 0 { "" } else { "+" })?;
                component
                    .name()
                    .chars()
                    .try_for_each(|c| f.write_char(if c == ' ' { '_' } else { c }))
            })
        };
        match *self {
            Self::Component(one) | Self::MassConcentration(one) => {
                write_names(ComponentSet::of(&[one]))
            }
            Self::Sum(components) => write_names(components),
            _ => f.write_str(self.key().unwrap_or_default()),
        }
    }
}

impl Quantity {
    /// Its stable identifier, unless that is made of components' names.
    pub const fn key(self) -> Option<&'static str> {
        Some(match self {
            Self::Component(_) | Self::MassConcentration(_) | Self::Sum(_) => return None,
            Self::Property(property) => property.key(),
            Self::Index(index) => index.key(),
            Self::Group(group) => group.key(),
            Self::TotalSulfur => "total_sulfur",
            Self::MethaneNumber(MethaneNumberMethod::Gost) => "mn_gost",
            Self::MethaneNumber(MethaneNumberMethod::Pki) => "mn_pki",
            Self::MethaneNumber(MethaneNumberMethod::Mwm) => "mn_mwm",
            Self::HydrocarbonDewPoint => "hydrocarbon_dew_point",
            Self::WaterDewPoint => "water_dew_point",
            Self::Impurities => "impurities",
            Self::H2sCosAsSulfur => "h2s_cos_as_sulfur",
            Self::MercaptanSulfur => "mercaptan_sulfur",
        })
    }
}

/// A method of calculating the methane number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
#[non_exhaustive]
pub enum MethaneNumberMethod {
    /// GOST 34704.
    Gost,
    /// The propane knock index.
    Pki,
    /// The MWM method, whose number jumps as the gas changes.
    Mwm,
}

/// A group of components that contracts often limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
#[non_exhaustive]
pub enum ComponentGroup {
    /// Nitrogen, carbon dioxide and the noble gases.
    Inerts,
    /// Hydrocarbons with two or more carbon atoms.
    C2Plus,
    /// With three or more.
    C3Plus,
    /// With four or more.
    C4Plus,
    /// With five or more.
    C5Plus,
    /// With six or more.
    C6Plus,
}

impl ComponentGroup {
    /// Every group.
    pub const ALL: &'static [Self] =
        &[Self::Inerts, Self::C2Plus, Self::C3Plus, Self::C4Plus, Self::C5Plus, Self::C6Plus];

    /// A stable identifier, such as `c4_plus`.
    pub const fn key(self) -> &'static str {
        match self {
            Self::Inerts => "inerts",
            Self::C2Plus => "c2_plus",
            Self::C3Plus => "c3_plus",
            Self::C4Plus => "c4_plus",
            Self::C5Plus => "c5_plus",
            Self::C6Plus => "c6_plus",
        }
    }

    /// Its components.
    pub const fn members(self) -> ComponentSet {
        match self {
            Self::Inerts => {
                const {
                    INERTS.difference(ComponentSet::of(&[
                        Component::Water,
                        Component::Oxygen,
                        Component::SulfurDioxide,
                    ]))
                }
            }
            Self::C2Plus => const { ComponentSet::hydrocarbons_from(2) },
            Self::C3Plus => const { ComponentSet::hydrocarbons_from(3) },
            Self::C4Plus => const { ComponentSet::hydrocarbons_from(4) },
            Self::C5Plus => const { ComponentSet::hydrocarbons_from(5) },
            Self::C6Plus => const { ComponentSet::hydrocarbons_from(6) },
        }
    }
}
