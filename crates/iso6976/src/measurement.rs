//! From a laboratory's amounts and uncertainties, in any unit and on any basis, to a gas.

use gas_components::{
    Analysis, Basis, Component, ComponentKey, ComponentSet, Composition, FarFromIdeal,
    HexanesPlusSplit, Scale,
};

use crate::{
    Calculator, CompositionUncertainty, Conditions, CorrelationMatrix, CoverageFactor, Error,
    Warning,
};

/// What rounding leaves of a sum, as a fraction of the whole.
const DEFAULT_TOLERANCE: f64 = 1e-4;

/// How an analysis is stated, for [`Calculator::convert`].
#[derive(Clone, Copy, Debug)]
pub struct Measurement<'a> {
    scale: Scale,
    basis: Basis,
    tolerance: f64,
    coverage: f64,
    split: Option<HexanesPlusSplit>,
    is_raw: bool,
    matrix: Option<CorrelationMatrix<'a>>,
}

impl<'a> Measurement<'a> {
    /// Amounts and their standard uncertainties in this scale, with a sum within 0.01 % of the whole.
    /// By mole they are uncorrelated. By mass or volume, converting normalises them, and that correlates them.
    pub const fn new(scale: Scale, basis: Basis) -> Self {
        let tolerance = DEFAULT_TOLERANCE * scale.whole();
        Self { scale, basis, tolerance, coverage: 1.0, split: None, is_raw: false, matrix: None }
    }

    /// How far the sum may be from the whole, in the amounts' unit. It is then normalised.
    #[must_use]
    pub const fn with_tolerance(mut self, tolerance: f64) -> Self {
        self.tolerance = tolerance;
        self
    }

    /// Says that the uncertainties are expanded ones, with this factor.
    #[must_use]
    pub const fn expanded(mut self, coverage: CoverageFactor) -> Self {
        self.coverage = coverage.value();
        self
    }

    /// Says that the amounts are a raw analysis, which normalising correlates.
    #[must_use]
    pub const fn raw(mut self) -> Self {
        self.is_raw = true;
        self
    }

    /// Correlates the mole fractions by `matrix` instead.
    #[must_use]
    pub const fn with_matrix(mut self, matrix: CorrelationMatrix<'a>) -> Self {
        self.matrix = Some(matrix);
        self
    }

    /// Divides the amount of `C6+`, or of n-hexane, by mole.
    #[must_use]
    pub const fn with_hexanes_plus(mut self, split: HexanesPlusSplit) -> Self {
        self.split = Some(split);
        self
    }
}

/// A gas with the uncertainty of its mole fractions.
#[derive(Clone, Debug)]
pub struct MeasuredGas<'a> {
    composition: Composition,
    uncertainty: CompositionUncertainty<'a>,
    raw_sum: f64,
    basis: Basis,
}

impl<'a> MeasuredGas<'a> {
    /// Its mole fractions.
    pub const fn composition(&self) -> &Composition {
        &self.composition
    }

    /// Their uncertainty.
    pub const fn uncertainty(&self) -> &CompositionUncertainty<'a> {
        &self.uncertainty
    }

    /// The sum of the amounts as they were given.
    pub const fn raw_sum(&self) -> f64 {
        self.raw_sum
    }

    /// Each component whose conversion from a volume is rough.
    pub fn warnings(&self) -> impl Iterator<Item = Warning> {
        FarFromIdeal::find(&self.composition, self.basis).map(Warning::FarFromIdeal)
    }
}

impl Calculator<'_> {
    /// A gas from rows of component or name, amount, and uncertainty or `None`. This calculator's
    /// pseudo-components are converted by their own data.
    ///
    /// ```
    /// use iso6976::{Basis, Calculator, Conditions, Measurement, Property, Scale};
    ///
    /// let calculator = Calculator::new(Conditions::ISO_STANDARD);
    /// let rows = [("CH4", 86.0, 0.05), ("C2H6", 8.0, 0.03), ("N2", 6.0, 0.03)];
    /// let gas = calculator.convert(Measurement::new(Scale::Percent, Basis::Mass), rows)?;
    /// let result = calculator.uncertainties(gas.composition(), gas.uncertainty());
    /// assert_eq!(format!("{:.3}", 2.0 * result.standard(Property::GrossCvVolume)?), "0.023");
    /// # Ok::<(), iso6976::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a name, an amount, an uncertainty or the sum is refused, or a matrix is given with amounts
    /// that are not by mole.
    pub fn convert<'m>(
        &self,
        how: Measurement<'m>,
        rows: impl IntoIterator<Item = (impl ComponentKey, f64, impl Into<Option<f64>>)>,
    ) -> Result<MeasuredGas<'m>, Error> {
        let (mut moles, mut standard) = (Analysis::new(), Analysis::new());
        let (mut raw_sum, mut given) = (0.0, ComponentSet::EMPTY);
        for (key, amount, u) in rows {
            let (component, u) = (key.component()?, u.into());
            if let Some(value) = u.filter(|u| !(0.0..=how.scale.whole()).contains(u)) {
                return Err(Error::InvalidUncertainty {
                    component,
                    value: value / how.scale.whole(),
                });
            }
            // A component too heavy to convert does no harm where it is absent.
            let (per_mole, relative) = match self.per_mole_of_row(component, &how) {
                Err(_) if amount == 0.0 => (1.0, 0.0),
                other => other?,
            };
            moles.insert(component, if amount < 0.0 { amount } else { amount / per_mole })?;
            let own = u.unwrap_or(0.0) / how.coverage;
            if u.is_some() || relative > 0.0 {
                standard.insert(component, libm::hypot(own, amount * relative) / per_mole)?;
            }
            (raw_sum, given) = (raw_sum + amount, u.map_or(given, |_| given.with(component)));
        }
        how.scale.check_sum(raw_sum, how.tolerance)?;
        let split = how.split.filter(|_| moles.components().contains(Component::NHexane));
        let (composition, sum) =
            split.map_or(Ok(moles.clone()), |split| divided(&moles, split))?.normalize()?;
        let standard = standard.iter().map(|(component, u)| (component, u / sum));
        let mut uncertainty = match (how.matrix, how.basis) {
            (Some(matrix), Basis::Mole) => CompositionUncertainty::correlated(standard, matrix),
            (Some(_), _) => Err(Error::MatrixNeedsMoleFractions),
            (None, Basis::Mole) if !how.is_raw => CompositionUncertainty::uncorrelated(standard),
            (None, _) => CompositionUncertainty::from_normalization(standard, 1.0),
        }?;
        uncertainty.given = given;
        let uncertainty =
            split.into_iter().fold(uncertainty, CompositionUncertainty::with_hexanes_plus);
        Ok(MeasuredGas { composition, uncertainty, raw_sum, basis: how.basis })
    }

    /// What a mole of a row counts for, and the relative uncertainty of that.
    fn per_mole_of_row(
        &self,
        component: Component,
        how: &Measurement<'_>,
    ) -> Result<(f64, f64), Error> {
        let (mut whole, mut variance) = (0.0, 0.0);
        let split = how.split.filter(|_| component == Component::NHexane);
        for (part, share) in split
            .into_iter()
            .flat_map(HexanesPlusSplit::iter)
            .chain(split.is_none().then_some((component, 1.0)))
        {
            let (per_mole, u) = self.per_mole(part, how.basis)?;
            (whole, variance) = (whole + share * per_mole, variance + share * u * share * u);
        }
        Ok((whole, libm::sqrt(variance) / whole))
    }

    /// With its uncertainty, which 11.3.1 asks for; that of a tabulated molar mass is too small to count.
    fn per_mole(&self, component: Component, basis: Basis) -> Result<(f64, f64), Error> {
        let pseudo = self.pseudo_component(component);
        let [u_mass, _, u_s] = pseudo
            .map_or([0.0, 0.0, component.summation_factor_uncertainty()], |own| own.uncertainties);
        match basis {
            Basis::Mass => Ok((self.data(component).molar_mass, u_mass)),
            Basis::Volume(temperature) => {
                let conditions = Conditions::new(self.conditions.combustion(), temperature);
                let s = pseudo.map_or(component.summation_factor(temperature), |own| {
                    own.sums(conditions).summation_factor
                });
                Ok((Basis::pure_compression_factor(component, s)?, 2.0 * s.abs() * u_s))
            }
            _ => Ok((basis.per_mole(component)?, 0.0)),
        }
    }
}

/// With n-hexane's moles shared out. Heptane or octane may be listed beside the lump.
fn divided(moles: &Analysis, split: HexanesPlusSplit) -> Result<Analysis, gas_components::Error> {
    let parts: ComponentSet = split.iter().map(|(part, _)| part).collect();
    let share = |component| {
        split.iter().find(|&(part, _)| part == component).map_or(0.0, |(_, share)| share)
    };
    let own =
        |component| if component == Component::NHexane { 0.0 } else { moles.amount(component) };
    let lump = moles.amount(Component::NHexane);
    Analysis::from_amounts(
        moles.components().union(parts).iter().map(|one| (one, own(one) + lump * share(one))),
    )
}
