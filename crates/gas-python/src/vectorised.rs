//! A frame of nothing but amounts, of which only ISO 6976's values are wanted, goes by columns.
//! If any row is refused or has something to be said of it, the whole frame takes the general way.

use std::thread;

use gas_evaluate::Evaluator;
use gas_facade::gas_components::{SampleColumns, Scale};
use gas_read::Record;

/// Rows at a time, so that their amounts stay in the cache.
const BATCH: usize = 1024;

/// A column of `f64` for each that was chosen, from the bytes of each column given. `first` is the first row as it was read.
pub(crate) fn calculate(
    evaluator: &Evaluator<'_>,
    first: &Record,
    how: &gas_read::Options,
    given: &[&[u8]],
    share: usize,
) -> Option<Vec<Vec<f64>>> {
    let (properties, calculator) = evaluator.plain_properties()?;
    let (components, unit, miss) = first.plain_columns(how)?;
    let scale = [Scale::Percent, Scale::Fraction]
        .into_iter()
        .find(|scale| scale.whole() * unit == 100.0)?;
    let given: Vec<&[[u8; 8]]> = given.iter().map(|bytes| bytes.as_chunks().0).collect();
    let mut values = vec![vec![0.0; given.first()?.len()]; properties.len()];

    let work = |start: usize, mut outputs: Vec<&mut [f64]>| {
        let (length, mut amounts) = (outputs[0].len(), vec![Vec::new(); given.len()]);
        for from in (0..length).step_by(BATCH) {
            let to = length.min(from + BATCH);
            for (own, column) in amounts.iter_mut().zip(&given) {
                own.clear();
                own.extend(
                    column[start + from..start + to].iter().map(|&bytes| f64::from_ne_bytes(bytes)),
                );
            }
            let columns: Vec<_> =
                components.iter().copied().zip(amounts.iter().map(Vec::as_slice)).collect();
            // Short of the reader's own bound, so that only the reader decides on the edge.
            let samples = SampleColumns::new(&columns)
                .ok()?
                .normalize_within(scale, (miss - 1e-6).max(0.0) / unit);
            let mut results: Vec<_> = properties
                .iter()
                .copied()
                .zip(outputs.iter_mut().map(|own| &mut own[from..to]))
                .collect();
            calculator.calculate_columns(&samples, &mut results).ok()?;
            if results
                .iter()
                .any(|(_, own)| own.iter().fold(false, |any, value| any | value.is_nan()))
            {
                return None;
            }
        }
        Some(())
    };
    let mut parts: Vec<_> = values.iter_mut().map(|column| column.chunks_mut(share)).collect();
    let is_whole = thread::scope(|scope| {
        let outputs =
            std::iter::from_fn(|| parts.iter_mut().map(Iterator::next).collect::<Option<Vec<_>>>());
        let work = &work;
        let workers: Vec<_> = outputs
            .enumerate()
            .map(|(index, own)| scope.spawn(move || work(index * share, own)))
            .collect();
        workers.into_iter().all(|worker| matches!(worker.join(), Ok(Some(()))))
    });
    is_whole.then_some(values)
}
