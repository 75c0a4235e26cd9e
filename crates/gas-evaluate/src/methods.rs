//! The methods by name, and their refusals.

use std::fmt;

use gas_facade::{
    gas_emissions, gpa2172, interchangeability, iso6976, lng_density, mn_gost, mn_mwm, mn_pki,
};

/// What a user can ask for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Iso6976,
    MnGost,
    MnPki,
    MnMwm,
    Interchangeability,
    Lng,
    Gpa2172,
    Emissions,
}

/// Methods whose results are shown together, and alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Properties,
    MethaneNumber,
    Indices,
    /// Those of an invoice, which are given only when asked for.
    Figures,
}

struct About {
    key: &'static str,
    flag: &'static str,
    title: &'static str,
    edition: &'static str,
    family: Family,
}

impl Method {
    pub const ALL: [Self; 8] = [
        Self::Iso6976,
        Self::MnGost,
        Self::MnPki,
        Self::MnMwm,
        Self::Interchangeability,
        Self::Lng,
        Self::Gpa2172,
        Self::Emissions,
    ];
    pub const DEFAULT: [Self; 5] =
        [Self::Iso6976, Self::MnGost, Self::MnPki, Self::MnMwm, Self::Interchangeability];

    const fn about(self) -> About {
        let (key, flag, title, edition, family) = match self {
            Self::Iso6976 => {
                ("iso6976", "iso6976", iso6976::EDITION, iso6976::EDITION, Family::Properties)
            }
            Self::MnGost => {
                ("mn_gost", "mn-gost", "GOST 34704-2020", mn_gost::EDITION, Family::MethaneNumber)
            }
            Self::MnPki => {
                ("mn_pki", "mn-pki", "PKI (ISO 23306)", mn_pki::EDITION, Family::MethaneNumber)
            }
            Self::MnMwm => (
                "mn_mwm",
                "mn-mwm",
                "MWM (after EN 16726 Annex A)",
                mn_mwm::EDITION,
                Family::MethaneNumber,
            ),
            Self::Interchangeability => {
                let name = "interchangeability";
                (name, name, "Interchangeability", interchangeability::EDITION, Family::Indices)
            }
            Self::Lng => (
                "lng",
                "lng-density",
                "LNG (after ISO 6578)",
                lng_density::EDITION,
                Family::Figures,
            ),
            Self::Gpa2172 => (
                "gpa2172",
                "gpa2172",
                "North American practice (after GPA 2172)",
                gpa2172::EDITION,
                Family::Figures,
            ),
            Self::Emissions => {
                ("emissions", "emissions", "Combustion", gas_emissions::EDITION, Family::Figures)
            }
        };
        About { key, flag, title, edition, family }
    }

    /// Its name in output.
    pub const fn key(self) -> &'static str {
        self.about().key
    }

    /// Its name as an option.
    pub const fn flag(self) -> &'static str {
        self.about().flag
    }

    pub const fn title(self) -> &'static str {
        self.about().title
    }

    pub const fn edition(self) -> &'static str {
        self.about().edition
    }

    pub const fn family(self) -> Family {
        self.about().family
    }
}

/// The part of a method that takes or refuses a gas as a whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Procedure {
    Iso6976,
    Gost,
    Pki,
    Mwm,
    Dutton,
    Weaver,
    Delbourg,
    Lng,
    Gpa,
    Emissions,
}

impl Procedure {
    pub const ALL: [Self; 10] = [
        Self::Iso6976,
        Self::Gost,
        Self::Pki,
        Self::Mwm,
        Self::Dutton,
        Self::Weaver,
        Self::Delbourg,
        Self::Lng,
        Self::Gpa,
        Self::Emissions,
    ];

    pub const fn method(self) -> Method {
        match self {
            Self::Iso6976 => Method::Iso6976,
            Self::Gost => Method::MnGost,
            Self::Pki => Method::MnPki,
            Self::Mwm => Method::MnMwm,
            Self::Lng => Method::Lng,
            Self::Gpa => Method::Gpa2172,
            Self::Emissions => Method::Emissions,
            Self::Dutton | Self::Weaver | Self::Delbourg => Method::Interchangeability,
        }
    }
}

impl fmt::Display for Procedure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl Procedure {
    pub const fn name(self) -> &'static str {
        match self {
            Self::Iso6976 => "ISO 6976",
            Self::Gost => "GOST",
            Self::Pki => "PKI",
            Self::Mwm => "MWM",
            Self::Dutton => "Dutton",
            Self::Weaver => "Weaver",
            Self::Delbourg => "Delbourg",
            Self::Lng => "LNG",
            Self::Gpa => "GPA 2172",
            Self::Emissions => "emissions",
        }
    }
}

/// Why a procedure gives no result. It prints with the procedure's name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Refusal {
    pub procedure: Procedure,
    pub cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cause {
    Iso6976(iso6976::Error),
    Gost(mn_gost::Error),
    Pki(mn_pki::Error),
    Mwm(mn_mwm::Error),
    Index(interchangeability::Error),
    Lng(lng_density::Error),
    /// What was said about the liquid does not serve.
    Liquid(&'static str),
    Gpa(gpa2172::Error),
    Emissions(gas_emissions::Error),
}

impl Refusal {
    /// Part of the output's contract.
    pub fn code(&self) -> &'static str {
        match self.cause {
            Cause::Gost(mn_gost::Error::NoConvergence)
            | Cause::Mwm(mn_mwm::Error::NoConvergence) => "no_convergence",
            Cause::Liquid(_) => "bad_liquid",
            _ => "out_of_range",
        }
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.procedure, self.cause)
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Iso6976(error) => error.fmt(f),
            Self::Gost(error) => error.fmt(f),
            Self::Pki(error) => error.fmt(f),
            Self::Mwm(error) => error.fmt(f),
            Self::Index(error) => error.fmt(f),
            Self::Lng(error) => error.fmt(f),
            Self::Liquid(text) => f.write_str(text),
            Self::Gpa(error) => error.fmt(f),
            Self::Emissions(error) => error.fmt(f),
        }
    }
}
