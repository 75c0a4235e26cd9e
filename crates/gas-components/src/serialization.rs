//! Serde forms: a component is its name, a temperature its degrees Celsius, a set a list of
//! names, and amounts a map from name to number. Reading goes through the validating constructors.

use core::fmt;

use serde::de::{self, MapAccess, SeqAccess, Visitor};
use serde::ser::{SerializeMap, SerializeSeq};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{
    Analysis, CombustionTemperature, Component, ComponentSet, Composition, MeteringTemperature,
};

impl Serialize for Component {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

impl<'de> Deserialize<'de> for Component {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Name;
        impl Visitor<'_> for Name {
            type Value = Component;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a component's name")
            }

            fn visit_str<E: de::Error>(self, name: &str) -> Result<Component, E> {
                name.parse().map_err(|error| E::custom(format_args!("{name:?}: {error}")))
            }
        }
        deserializer.deserialize_str(Name)
    }
}

impl Serialize for ComponentSet {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut names = serializer.serialize_seq(Some(self.len()))?;
        self.iter().try_for_each(|component| names.serialize_element(&component))?;
        names.end()
    }
}

impl<'de> Deserialize<'de> for ComponentSet {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Names;
        impl<'de> Visitor<'de> for Names {
            type Value = ComponentSet;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a list of components")
            }

            fn visit_seq<A: SeqAccess<'de>>(self, mut names: A) -> Result<ComponentSet, A::Error> {
                core::iter::from_fn(|| names.next_element::<Component>().transpose()).collect()
            }
        }
        deserializer.deserialize_seq(Names)
    }
}

macro_rules! amounts_as_map {
    ($($amounts:ty),*) => {$(
        impl Serialize for $amounts {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let mut map = serializer.serialize_map(Some(self.components().len()))?;
                self.iter().try_for_each(|(component, amount)| map.serialize_entry(&component, &amount))?;
                map.end()
            }
        }
    )*};
}

amounts_as_map!(Analysis, Composition);

impl<'de> Deserialize<'de> for Analysis {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Amounts;
        impl<'de> Visitor<'de> for Amounts {
            type Value = Analysis;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a map from components to amounts")
            }

            fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Analysis, A::Error> {
                let mut analysis = Analysis::new();
                while let Some((component, amount)) = map.next_entry()? {
                    analysis.insert(component, amount).map_err(de::Error::custom)?;
                }
                Ok(analysis)
            }
        }
        deserializer.deserialize_map(Amounts)
    }
}

impl<'de> Deserialize<'de> for Composition {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Analysis::deserialize(deserializer)?.try_into().map_err(de::Error::custom)
    }
}

macro_rules! temperature_as_celsius {
    ($($temperature:ty),*) => {$(
        impl Serialize for $temperature {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_f64(self.nominal_celsius())
            }
        }

        impl<'de> Deserialize<'de> for $temperature {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                Self::from_nominal_celsius(f64::deserialize(deserializer)?).map_err(de::Error::custom)
            }
        }
    )*};
}

temperature_as_celsius!(CombustionTemperature, MeteringTemperature);

impl Serialize for crate::Quoted {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

impl<'de> Deserialize<'de> for crate::Quoted {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_str(Self::new(""))
    }
}

impl Visitor<'_> for crate::Quoted {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a text")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Self, E> {
        Ok(Self::new(text))
    }
}
