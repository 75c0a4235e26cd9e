//! Many samples at once. Each loop runs over samples without a branch, so that the compiler vectorises it.

use gas_components::SampleColumns;
use gas_components::constants::AIR_MOLAR_MASS;

use crate::formulae::{self, Sums};
use crate::{Calculator, Component, Error, Properties, Property};

/// Samples whose sums stay in registers while the components go by.
const LANES: usize = 4;
/// Samples whose results stay in the first-level cache.
const BLOCK: usize = 64;

type Block = [f64; BLOCK];

impl Calculator<'_> {
    /// Fills a column for each property that is wanted, in SI units. It takes about 16 kB of stack.
    ///
    /// A figure that is refused is NaN. [`SampleColumns::compositions`] and
    /// [`calculate`](Self::calculate) give the cause, and any warning.
    ///
    /// ```
    /// use iso6976::{Calculator, Component::*, Conditions, Property, gas_components::SampleColumns};
    ///
    /// let amounts = [(Methane, &[1.0, 0.9][..]), (Ethane, &[0.0, 0.2][..])];
    /// let mut heat = [0.0; 2];
    /// Calculator::new(Conditions::ISO_STANDARD)
    ///     .calculate_columns(&SampleColumns::new(&amounts)?, &mut [(Property::GrossCvMolar, &mut heat)])?;
    /// assert!(heat[0] == 891.51 && heat[1].is_nan());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If a column of `results` has not one place for each sample.
    pub fn calculate_columns(
        &self,
        samples: &SampleColumns<'_>,
        results: &mut [(Property, &mut [f64])],
    ) -> Result<(), Error> {
        results.iter().try_for_each(|(_, column)| samples.check_length(column.len()))?;
        let mut data = [Sums::default(); Component::ALL.len()];
        data.iter_mut().zip(samples.columns()).for_each(|(slot, &(one, _))| *slot = self.data(one));
        let (mut sums, mut values) = ([[0.0; BLOCK]; 5], [[0.0; BLOCK]; Property::ALL.len()]);
        for start in (0..samples.len()).step_by(BLOCK) {
            add_up(samples, &data, start, &mut sums);
            self.evaluate(&mut sums, &mut values);
            for (property, column) in results.iter_mut() {
                let rest = column.get_mut(start..).unwrap_or_default();
                rest.iter_mut()
                    .zip(&values[*property as usize])
                    .for_each(|(slot, value)| *slot = *value);
            }
        }
        Ok(())
    }

    fn evaluate(
        &self,
        [gross, water, mass, summation, total]: &mut [Block; 5],
        values: &mut [Block; Property::ALL.len()],
    ) {
        let (conditions, limit) = (self.conditions, Properties::limit(self.extrapolate));
        let (mut net, mut z, mut roots) = ([0.0; BLOCK], [0.0; BLOCK], [[0.0; BLOCK]; 2]);
        for i in 0..BLOCK {
            let raw = Sums {
                gross_cv: gross[i],
                water: water[i],
                molar_mass: mass[i],
                summation_factor: summation[i],
            };
            let sums = Sums::default().plus(1.0 / total[i], raw);
            let own = sums.compression_factor(conditions);
            (gross[i], net[i], mass[i]) = (sums.gross_cv, sums.net_cv(conditions), sums.molar_mass);
            z[i] = if own > limit { own } else { f64::NAN };
            roots[0][i] = mass[i] * (1.0 / AIR_MOLAR_MASS);
            roots[1][i] = roots[0][i] * formulae::air_compression_factor(conditions) / z[i];
        }
        // Without the standard library, a square root does not vectorise.
        roots.as_flattened_mut().iter_mut().for_each(|value| *value = libm::sqrt(*value));
        for i in 0..BLOCK {
            let own =
                formulae::properties_with([gross[i], net[i]], mass[i], z[i], conditions, |_| {
                    [roots[0][i], roots[1][i]]
                });
            values.iter_mut().zip(own).for_each(|(column, value)| column[i] = value);
        }
        if z.iter().fold(false, |any, z| any | z.is_nan()) {
            for (column, _) in values
                .iter_mut()
                .zip(Property::ALL)
                .filter(|(_, property)| property.is_volume_basis())
            {
                column
                    .iter_mut()
                    .zip(&z)
                    .filter(|(_, z)| z.is_nan())
                    .for_each(|(value, z)| *value = *z);
            }
        }
    }
}

/// The four sums and the amounts' total, which is NaN for a sample that is refused.
fn add_up(samples: &SampleColumns<'_>, data: &[Sums], start: usize, sums: &mut [Block; 5]) {
    for offset in (0..BLOCK).step_by(LANES) {
        let (mut own, mut least) = ([[0.0; LANES]; 5], [0.0; LANES]);
        for ((_, amounts), data) in samples.columns().iter().zip(data) {
            let rest = amounts.get(start + offset..).unwrap_or_default();
            let x = rest.first_chunk().copied().unwrap_or_else(|| padded(rest));
            let terms = [data.gross_cv, data.water, data.molar_mass, data.summation_factor, 1.0];
            for (sums, term) in own.iter_mut().zip(terms) {
                (0..LANES).for_each(|lane| sums[lane] += x[lane] * term);
            }
            (0..LANES).for_each(|lane| {
                least[lane] = if x[lane] < least[lane] { x[lane] } else { least[lane] }
            });
        }
        sums.iter_mut()
            .zip(own)
            .for_each(|(block, own)| block[offset..offset + LANES].copy_from_slice(&own));
        for (total, least) in sums[4][offset..].iter_mut().zip(least) {
            if least < 0.0 || !samples.accepts(*total) {
                *total = f64::NAN;
            }
        }
    }
}

#[cold]
fn padded(rest: &[f64]) -> [f64; LANES] {
    core::array::from_fn(|lane| rest.get(lane).copied().unwrap_or_default())
}
