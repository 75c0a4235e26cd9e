use core::fmt;
use core::ops::Index;

pub(crate) const FUELS: usize = 9;

/// A combustible of the simplified mixture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the variants are the gases' names")]
pub enum Fuel {
    CarbonMonoxide,
    Ethene,
    Propene,
    HydrogenSulfide,
    Hydrogen,
    Propane,
    /// With the butenes and butadienes, and the equivalent of the pentanes and C6+.
    Butane,
    Ethane,
    Methane,
}

impl Fuel {
    /// In the order in which systems are chosen for them.
    pub const ALL: &'static [Self] = &[
        Self::CarbonMonoxide,
        Self::Ethene,
        Self::Propene,
        Self::HydrogenSulfide,
        Self::Hydrogen,
        Self::Propane,
        Self::Butane,
        Self::Ethane,
        Self::Methane,
    ];

    pub(crate) const fn is_alkane(self) -> bool {
        matches!(self, Self::Propane | Self::Butane | Self::Ethane | Self::Methane)
    }
}

impl fmt::Display for Fuel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::CarbonMonoxide => "carbon monoxide",
            Self::Ethene => "ethene",
            Self::Propene => "propene",
            Self::HydrogenSulfide => "hydrogen sulfide",
            Self::Hydrogen => "hydrogen",
            Self::Propane => "propane",
            Self::Butane => "butane",
            Self::Ethane => "ethane",
            Self::Methane => "methane",
        })
    }
}

/// A vol % of each fuel, by which it is indexed.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct FuelAmounts(pub(crate) [f64; FUELS]);

impl FuelAmounts {
    /// Their sum.
    pub fn sum(&self) -> f64 {
        self.0.iter().sum()
    }

    pub(crate) fn normalize(&mut self) {
        let scale = 100.0 / self.sum();
        self.0.iter_mut().for_each(|amount| *amount *= scale);
    }

    pub(crate) fn present(&self) -> impl Iterator<Item = Fuel> {
        Fuel::ALL.iter().copied().filter(|&fuel| self[fuel] > 0.0)
    }
}

impl Index<Fuel> for FuelAmounts {
    type Output = f64;

    fn index(&self, fuel: Fuel) -> &f64 {
        &self.0[fuel as usize]
    }
}
