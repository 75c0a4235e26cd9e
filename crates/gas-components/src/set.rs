use core::fmt;

use crate::{Component, tables::COMPONENTS};

/// A set of components.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct ComponentSet(u64);

impl ComponentSet {
    /// The set with no members.
    pub const EMPTY: Self = Self(0);

    /// The set of these components.
    pub const fn of(mut components: &[Component]) -> Self {
        let mut set = Self::EMPTY;
        while let [first, rest @ ..] = components {
            set = set.with(*first);
            components = rest;
        }
        set
    }

    /// Every hydrocarbon with at least this many carbon atoms: 6 gives C6+.
    pub const fn hydrocarbons_from(carbon_number: u8) -> Self {
        let mut set = Self::EMPTY;
        let mut remaining: &[Component] = &COMPONENTS;
        while let [component, rest @ ..] = remaining {
            if matches!(component.carbon_number(), Some(n) if n >= carbon_number) {
                set = set.with(*component);
            }
            remaining = rest;
        }
        set
    }

    /// This set and `component`.
    #[must_use]
    #[inline]
    pub const fn with(self, component: Component) -> Self {
        Self(self.0 | 1 << component.index())
    }

    /// The members of either set.
    #[must_use]
    #[inline]
    pub const fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// The members of both sets.
    #[must_use]
    #[inline]
    pub const fn intersection(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    /// The members of this set that `other` lacks.
    #[must_use]
    #[inline]
    pub const fn difference(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// Whether `component` is a member.
    #[inline]
    pub const fn contains(self, component: Component) -> bool {
        self.0 >> component.index() & 1 == 1
    }

    /// Whether there are no members.
    #[inline]
    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// The number of members.
    pub const fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    /// The members, in the order of ISO 6976's numbers.
    #[inline]
    pub fn iter(self) -> impl Iterator<Item = Component> + Clone {
        let mut bits = self.0;
        core::iter::from_fn(move || {
            let lowest = COMPONENTS.get(bits.trailing_zeros() as usize)?;
            bits &= bits - 1;
            Some(*lowest)
        })
    }
}

impl FromIterator<Component> for ComponentSet {
    fn from_iter<I: IntoIterator<Item = Component>>(components: I) -> Self {
        components.into_iter().fold(Self::EMPTY, Self::with)
    }
}

impl fmt::Debug for ComponentSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

/// The members' names, separated by commas.
impl fmt::Display for ComponentSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut separator = "";
        for component in self.iter() {
            write!(f, "{separator}{component}")?;
            separator = ", ";
        }
        Ok(())
    }
}
