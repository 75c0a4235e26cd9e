use ndarray::{ArrayView1, ArrayView2};

use crate::error::{check_amount, check_sum};
use crate::{Analysis, Component, Composition, Error};

/// Many samples in one array of mole fractions: a row per sample, a column per component.
///
/// ```
/// use gas_components::{Component::*, SampleRows};
///
/// let fractions = ndarray::array![[0.9, 0.1], [0.9, 0.2]];
/// let samples = SampleRows::new(&[Methane, Ethane], fractions.view())?;
/// let valid: Vec<bool> = samples.compositions().map(|gas| gas.is_ok()).collect();
/// assert_eq!(valid, [true, false]);
/// # Ok::<(), gas_components::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct SampleRows<'a> {
    components: &'a [Component],
    fractions: ArrayView2<'a, f64>,
}

impl<'a> SampleRows<'a> {
    /// Names the columns of `fractions`.
    ///
    /// # Errors
    /// If a component is repeated, or there is not one per column.
    pub fn new(components: &'a [Component], fractions: ArrayView2<'a, f64>) -> Result<Self, Error> {
        Analysis::from_amounts(components.iter().map(|&component| (component, 0.0)))?;
        if components.len() != fractions.ncols() {
            return Err(Error::WrongColumnCount {
                columns: fractions.ncols(),
                components: components.len(),
            });
        }
        Ok(Self { components, fractions })
    }

    /// The columns' components.
    pub fn components(&self) -> &'a [Component] {
        self.components
    }

    /// Each row as a composition, or the reason why it is none.
    pub fn compositions(&self) -> impl ExactSizeIterator<Item = Result<Composition, Error>> {
        self.fractions.outer_iter().map(|row| {
            Composition::from_mole_fractions(
                self.components.iter().copied().zip(row.iter().copied()),
            )
        })
    }

    /// Each row, once it has passed the checks of a [`Composition`], without building one.
    #[doc(hidden)] // for the methods' crates
    pub fn validated(&self) -> impl ExactSizeIterator<Item = Result<ArrayView1<'_, f64>, Error>> {
        self.fractions.outer_iter().map(|row| {
            let mut sum = 0.0;
            for (&component, &fraction) in self.components.iter().zip(&row) {
                sum += check_amount(component, fraction)?;
            }
            check_sum(sum, 1.0).map(|()| row)
        })
    }
}
