//! Stored forms. A result is stored by property key, without those that were refused.

use core::fmt;

use gas_components::{Analysis, ComponentSet, HexanesPlusSplit};
use serde::de::{self, MapAccess, Visitor};
use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::property::{PROPERTY_COUNT, PerProperty};
use crate::{
    Budget, CompositionUncertainty, Conditions, Correlation, CorrelationMatrix, Error, Properties,
    Property, Uncertainties, Unit,
};

pub(crate) fn valid_pressure<'de, D: Deserializer<'de>>(deserializer: D) -> Result<f64, D::Error> {
    let conditions = Conditions::ISO_STANDARD.with_pressure_kpa(f64::deserialize(deserializer)?);
    conditions.map(Conditions::pressure_kpa).map_err(de::Error::custom)
}

/// As the list of its contributions.
impl Serialize for Budget {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.contributions())
    }
}

/// As it prints, since a number would lose its trailing zeros.
#[cfg(feature = "rounding")]
impl Serialize for crate::Reported {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

struct ByKey([Option<f64>; PROPERTY_COUNT]);

impl ByKey {
    fn new(value: impl Fn(Property) -> Result<f64, Error>) -> Self {
        Self(core::array::from_fn(|index| value(Property::ALL[index]).ok()))
    }

    /// All the numbers, if each that `properties` does not refuse is there and is `valid`.
    fn complete(
        &self,
        properties: &Properties,
        valid: fn(Property, f64) -> bool,
    ) -> Result<PerProperty, &'static str> {
        let mut required =
            Property::ALL.iter().zip(self.0).filter(|&(&p, _)| properties.value(p).is_ok());
        if required.all(|(&property, value)| {
            value.is_some_and(|value| value.is_finite() && valid(property, value))
        }) {
            Ok(self.0.map(Option::unwrap_or_default))
        } else {
            Err("a property is missing or has an impossible value")
        }
    }
}

impl Serialize for ByKey {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(self.0.iter().flatten().count()))?;
        for (property, value) in Property::ALL.iter().zip(self.0) {
            value.map_or(Ok(()), |value| map.serialize_entry(property, &value))?;
        }
        map.end()
    }
}

impl<'de> Deserialize<'de> for ByKey {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self([None; PROPERTY_COUNT]))
    }
}

impl<'de> Visitor<'de> for ByKey {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map from properties to numbers")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some((property, value)) = map.next_entry::<Property, f64>()? {
            if self.0[property as usize].replace(value).is_some() {
                return Err(de::Error::duplicate_field(property.key()));
            }
        }
        Ok(self)
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Stored {
    conditions: Conditions,
    extrapolate: bool,
    /// Kept even when refused, since the refusal quotes it.
    compression_factor: f64,
    values: ByKey,
}

impl From<Properties> for Stored {
    fn from(properties: Properties) -> Self {
        Self {
            conditions: properties.conditions,
            extrapolate: properties.limit == Properties::limit(true),
            compression_factor: properties.z(),
            values: ByKey::new(|property| properties.value(property)),
        }
    }
}

/// A gas may give no heat. Rounding can leave the net value of water a hair below zero.
fn is_possible(property: Property, value: f64) -> bool {
    match property.unit() {
        Unit::KjPerMol | Unit::MjPerKg | Unit::MjPerM3 => value >= -0.01,
        _ => value > 0.0,
    }
}

impl TryFrom<Stored> for Properties {
    type Error = &'static str;

    fn try_from(stored: Stored) -> Result<Self, Self::Error> {
        let z = stored.compression_factor;
        if !(f64::MIN..=1.0).contains(&z) {
            return Err("the compression factor is impossible");
        }
        let mut properties = Self {
            conditions: stored.conditions,
            limit: Self::limit(stored.extrapolate),
            values: [z; PROPERTY_COUNT],
        };
        properties.values = stored.values.complete(&properties, is_possible)?;
        properties.values[Property::CompressionFactor as usize] = z;
        Ok(properties)
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct StoredUncertainties {
    properties: Properties,
    standard: ByKey,
    correlation: Correlation,
    composition_only: bool,
    missing: ComponentSet,
    #[serde(default, skip_serializing_if = "is_empty")]
    absent: ComponentSet,
}

fn is_empty(set: &ComponentSet) -> bool {
    set.is_empty()
}

impl From<Uncertainties> for StoredUncertainties {
    fn from(result: Uncertainties) -> Self {
        let Uncertainties { properties, correlation, composition_only, missing, absent, .. } =
            result;
        Self {
            properties,
            standard: ByKey::new(|property| result.standard(property)),
            correlation,
            composition_only,
            missing,
            absent,
        }
    }
}

impl TryFrom<StoredUncertainties> for Uncertainties {
    type Error = &'static str;

    fn try_from(stored: StoredUncertainties) -> Result<Self, Self::Error> {
        let standard = stored.standard.complete(&stored.properties, |_, u| u >= 0.0)?;
        let StoredUncertainties {
            properties, correlation, composition_only, missing, absent, ..
        } = stored;
        Ok(Self { properties, standard, correlation, composition_only, missing, absent })
    }
}

#[derive(Serialize, Deserialize)]
struct StoredInput<'a> {
    standard: Analysis,
    given: ComponentSet,
    correlation: Correlation,
    hexanes_plus: Option<HexanesPlusSplit>,
    #[serde(skip_deserializing, skip_serializing_if = "Option::is_none")]
    matrix: Option<CorrelationMatrix<'a>>,
}

impl Serialize for CompositionUncertainty<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { standard, given, correlation, matrix, split } = self.clone();
        StoredInput { standard, given, correlation, hexanes_plus: split, matrix }
            .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for CompositionUncertainty<'_> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredInput { standard, given, correlation, hexanes_plus, .. } =
            StoredInput::deserialize(deserializer)?;
        if correlation == Correlation::Matrix {
            return Err(de::Error::custom(
                "a matrix is only borrowed; read `standard` and `matrix` yourself, and call `correlated`",
            ));
        }
        let valid = Self::uncorrelated(standard.iter()).map_err(de::Error::custom)?;
        Ok(Self {
            given: given.intersection(valid.given),
            correlation,
            split: hexanes_plus,
            ..valid
        })
    }
}
