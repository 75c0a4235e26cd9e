//! The solve on seeded random gases inside Table 1. Run with `--nocapture` for the counts.

mod common;

use common::gas;
use mn_gost::{Calculator, Error, Group};

const UPPER_LIMITS: [f64; 10] = [15.0, 6.0, 4.0, 4.0, 0.05, 2.0, 2.0, 1.5, 10.0, 15.0];
const GASES: usize = 10_000;

/// Each component but methane is `draw` times its upper limit.
fn random_gas(mut draw: impl FnMut() -> f64) -> [f64; 11] {
    loop {
        let mut percent = [0.0; 11];
        percent[1..].copy_from_slice(&UPPER_LIMITS.map(|limit| limit * draw()));
        percent[0] = 100.0 - percent.iter().sum::<f64>();
        if percent[0] <= 99.97 {
            return percent;
        }
    }
}

/// From lean to rich: uniform draws, scaled by one richness per gas.
fn lean_to_rich() -> impl Iterator<Item = [f64; 11]> {
    let mut rng = fastrand::Rng::with_seed(34704);
    (0..GASES).map(move |_| {
        let richness = 0.01 + 0.99 * rng.f64();
        random_gas(|| richness * rng.f64())
    })
}

/// Uniform over all of Table 1, which is mostly far heavier than any pipeline gas.
fn uniform() -> impl Iterator<Item = [f64; 11]> {
    let mut rng = fastrand::Rng::with_seed(2020);
    (0..GASES).map(move |_| random_gas(|| rng.f64()))
}

/// Traces and absent components: log-uniform over four decades, or zero.
fn sparse() -> impl Iterator<Item = [f64; 11]> {
    let mut rng = fastrand::Rng::with_seed(7);
    (0..GASES).map(move |_| {
        random_gas(|| if rng.f64() < 0.3 { 0.0 } else { 10f64.powf(-4.0 * rng.f64()) })
    })
}

/// Methane, ethane, propane and butane equivalent by Formulae (1) and (2), in vol %.
fn groups(percent: &[f64; 11]) -> [f64; 4] {
    let z =
        [0.9976, 0.9901, 0.9785, 0.9645, 0.9591, 0.9496, 0.9396, 0.9331, 0.8898, 0.9933, 0.9995];
    let total: f64 = percent.iter().zip(z).map(|(x, z)| x * z).sum();
    let r: [f64; 11] = std::array::from_fn(|i| 100.0 * percent[i] * z[i] / total);
    [r[0], r[1], r[2], r[3] + r[4] + 2.3 * (r[5] + r[6] + r[7]) + 5.3 * r[8]]
}

/// The gases that fail, after checking that each of the others satisfies (7) and (8).
fn failures(gases: impl Iterator<Item = [f64; 11]>) -> Vec<[f64; 11]> {
    let fails = |percent: &[f64; 11]| match Calculator::new().worksheet(&gas(percent)) {
        Ok(sheet) => {
            for state in sheet.solved {
                assert!((state.methane_number - sheet.simplified_methane_number).abs() < 2e-9);
                assert!(state.mix.groups().iter().all(|&group| state.amounts[group] >= 1e-6));
            }
            for &group in Group::ALL {
                let shared: f64 = sheet.solved.iter().map(|state| state.amounts[group]).sum();
                assert!((shared - sheet.simplified.normalized()[group]).abs() < 1e-12);
            }
            false
        }
        Err(error) => {
            assert_eq!(error, Error::NoConvergence);
            assert!(groups(percent)[3] > 10.0, "{percent:?}");
            true
        }
    };
    gases.filter(fails).collect()
}

#[test]
fn converges_on_all_light_gases_and_99_percent_overall() {
    let counts = [failures(lean_to_rich()).len(), failures(sparse()).len()];
    println!("failures of {GASES}: lean to rich {}, sparse {}", counts[0], counts[1]);
    assert!(counts.iter().all(|&count| count <= GASES / 100));
}

/// Mix2 is never below 33.4. A Mix3 or Mix4 that high holds no more butane than these multiples of
/// its methane, ethane and propane, so neither can a gas that has a solution.
const BUTANE_CAPACITIES: [[f64; 3]; 2] = [[0.22, 0.51, 0.21], [0.23, 0.51, 0.125]];

fn exceeds_capacity([methane, ethane, propane, butanes]: [f64; 4]) -> bool {
    BUTANE_CAPACITIES.iter().any(|[m, e, p]| butanes > m * methane + e * ethane + p * propane)
}

#[test]
fn the_butane_capacities_follow_from_table_6() {
    let lines = include_str!("../data/table-6-coefficients.csv")
        .lines()
        .filter(|l| l.starts_with(char::is_numeric));
    let table: Vec<Vec<f64>> =
        lines.map(|line| line.split(',').map(|cell| cell.parse().unwrap()).collect()).collect();
    let mix = |j: usize, x: f64, y: f64| {
        table.iter().map(|r| r[1 + j] * x.powi(r[0] as i32) * y.powi(r[1] as i32)).sum::<f64>()
    };
    for (x, y) in
        (0..=500).flat_map(|i| (0..=500 - i).map(move |k| (f64::from(i) / 5.0, f64::from(k) / 5.0)))
    {
        assert!(mix(2, x, y) > 33.4);
        assert!(
            mix(3, x, y) < 33.4 || !exceeds_capacity([x, 0.0, y, 100.0 - x - y]),
            "Mix3 at {x}, {y}"
        );
        assert!(
            mix(4, x, y) < 33.4 || !exceeds_capacity([x, y, 0.0, 100.0 - x - y]),
            "Mix4 at {x}, {y}"
        );
    }
}

#[test]
fn on_uniform_gases_it_converges_on_99_percent_of_those_that_can_have_a_solution() {
    let failed = failures(uniform());
    let unexplained = failed.iter().filter(|percent| !exceeds_capacity(groups(percent))).count();
    let lightest = failed.iter().map(|percent| groups(percent)[3]).fold(f64::INFINITY, f64::min);
    println!(
        "uniform: {} failures, {unexplained} not shown insoluble, lightest {lightest:.1} % butanes",
        failed.len()
    );
    assert!(unexplained <= (GASES - failed.len()) / 100);
}

/// How far the result moves when each component in turn grows by `addition` mol %.
fn moves(percent: &[f64; 11], addition: f64) -> [f64; 11] {
    let value = |percent: &[f64]| {
        Calculator::new().extrapolate(true).calculate(&gas(percent)).unwrap().value()
    };
    let before = value(percent);
    std::array::from_fn(|component| {
        let mut changed = *percent;
        changed[component] += addition;
        (value(&changed) - before).abs()
    })
}

fn largest_move(
    gases: impl Iterator<Item = [f64; 11]>,
    butanes: std::ops::RangeInclusive<f64>,
) -> f64 {
    let chosen = gases.filter(|percent| butanes.contains(&groups(percent)[3]));
    chosen.flat_map(|percent| moves(&percent, 0.001)).reduce(f64::max).unwrap()
}

#[test]
fn a_trace_of_any_component_barely_moves_a_light_gas() {
    let largest = [
        largest_move(lean_to_rich(), 0.0..=10.0),
        largest_move(uniform(), 0.0..=10.0),
        largest_move(sparse(), 0.1..=10.0),
    ];
    println!("largest moves (lean to rich, uniform, sparse): {largest:.4?}");
    assert!(largest.iter().all(|&change| change < 0.05));
}

/// With under 0.1 % butanes, 0.001 % of C6+ is a large part of them and can move the result by more
/// than 0.05. That is a slope and not a jump: half the addition gives about half the move.
#[test]
fn the_leanest_gases_are_steep_but_continuous() {
    let mut largest = 0.0_f64;
    for percent in sparse().filter(|percent| groups(percent)[3] < 0.1) {
        for (component, whole) in
            moves(&percent, 0.001).into_iter().enumerate().filter(|&(_, whole)| whole >= 0.05)
        {
            assert!(
                (0.4..0.6).contains(&(moves(&percent, 0.0005)[component] / whole)),
                "{percent:?}"
            );
            largest = largest.max(whole);
        }
    }
    println!("largest move of the leanest gases: {largest:.4}");
}
