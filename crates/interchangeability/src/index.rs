use core::fmt;

macro_rules! indices {
    ($($variant:ident $key:literal $name:literal $unit:literal,)*) => {
        /// An interchangeability index.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
        #[non_exhaustive]
        pub enum Index {
            $(#[doc = concat!("The ", $name, ".")] $variant,)*
        }

        impl Index {
            /// Every index: Dutton's, then Weaver's, then Delbourg's.
            pub const ALL: &'static [Self] = &[$(Self::$variant),*];

            /// A stable identifier, such as `soot_index`.
            pub const fn key(self) -> &'static str {
                match self { $(Self::$variant => $key,)* }
            }

            /// The name in words.
            pub const fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            /// The unit's symbol in ASCII; `1` for a pure number.
            pub const fn unit_symbol(self) -> &'static str {
                match self { $(Self::$variant => $unit,)* }
            }
        }
    };
}

indices! {
    Icf "icf" "incomplete combustion factor" "1",
    SootIndex "soot_index" "soot index" "1",
    LiftIndex "lift_index" "lift index" "1",
    EquivalentPropane "equivalent_propane" "equivalent propane" "%",
    EquivalentNitrogen "equivalent_nitrogen" "equivalent nitrogen" "%",
    WeaverFlameSpeed "weaver_flame_speed" "Weaver flame speed factor" "1",
    CorrectedWobbe "corrected_wobbe" "corrected Wobbe number" "mth/m3",
    CombustionPotential "combustion_potential" "combustion potential" "1",
    YellowTipIndex "yellow_tip_index" "yellow-tip index" "1",
}

impl fmt::Display for Index {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
