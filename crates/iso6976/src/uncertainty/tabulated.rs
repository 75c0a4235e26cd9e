//! What the uncertainties of Tables 2, 3 and A.2 add to a gas's sums.

use gas_components::{Component, Element};

#[derive(Clone, Copy, Default)]
pub(crate) struct TabulatedVariances {
    pub(crate) gross_cv: f64,
    pub(crate) summation_factor: f64,
    /// From pseudo-components, whose molar masses are not sums of atomic weights.
    independent_molar_mass: f64,
    /// Atoms of each element per molecule of the gas.
    pub(crate) atoms: [f64; 8],
}

impl TabulatedVariances {
    #[inline]
    pub(crate) fn add_tabulated(&mut self, component: Component, fraction: f64) {
        let uncertainties =
            [0.0, component.gross_cv_molar_uncertainty(), component.summation_factor_uncertainty()];
        let mut atoms = [0.0; 8];
        atoms
            .iter_mut()
            .zip(Element::ALL)
            .for_each(|(count, &element)| *count = component.atoms().count(element).into());
        self.add(fraction, uncertainties, atoms);
    }

    /// `uncertainties` are those of molar mass, gross calorific value and summation factor.
    #[inline]
    pub(crate) fn add(&mut self, fraction: f64, uncertainties: [f64; 3], atoms: [f64; 8]) {
        let [molar_mass, gross_cv, summation_factor] = uncertainties.map(|u| fraction * u);
        self.independent_molar_mass += molar_mass * molar_mass;
        self.gross_cv += gross_cv * gross_cv;
        self.summation_factor += summation_factor * summation_factor;
        self.atoms.iter_mut().zip(atoms).for_each(|(sum, count)| *sum += fraction * count);
    }

    /// Formulae (24) and (25), summed per element. That form covers the noble gases too, for
    /// which the printed one is 0/0.
    #[inline]
    pub(super) fn molar_mass(&self) -> f64 {
        let by_element = self
            .atoms
            .iter()
            .zip(Element::ALL)
            .map(|(count, e)| count * e.atomic_weight_uncertainty());
        by_element.fold(self.independent_molar_mass, |sum, u| sum + u * u)
    }
}
