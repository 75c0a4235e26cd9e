/// Linear between the neighbours of `at` on a rising `axis`, whose ends it does not pass.
pub(crate) fn linear(axis: &[f64], values: &[f64], at: f64) -> f64 {
    let points = || axis.iter().zip(values);
    let mut result = 0.0;
    for ((&left, &low), (&right, &high)) in points().zip(points().skip(1)) {
        result = low + (high - low) * (at - left) / (right - left);
        if at <= right {
            break;
        }
    }
    result
}
