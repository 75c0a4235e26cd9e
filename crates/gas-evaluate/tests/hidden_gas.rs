//! Part of a known gas is hidden. No limit may then be judged otherwise than the gas itself would be.

use std::io::Cursor;

use fastrand::Rng;
use gas_evaluate::{Contract, Evaluator, Options, Standing};
use gas_facade::Component::{self, *};
use gas_facade::iso6976::{self, Conditions};
use gas_facade::{Composition, mn_pki};
use gas_read::documents::SpecificationFile;
use gas_read::{Reader, Record, Sample};

const TRIALS: u64 = 500;
const SULFUR: f64 = 32.065;

/// Each with the most that is drawn of it, in mol %.
const MINOR: [(Component, f64); 15] = [
    (Ethane, 7.0),
    (Propane, 2.0),
    (NButane, 0.4),
    (Isobutane, 0.4),
    (NPentane, 0.2),
    (Isopentane, 0.2),
    (NHexane, 0.15),
    (NHeptane, 0.08),
    (Nitrogen, 3.0),
    (CarbonDioxide, 2.0),
    (Oxygen, 0.4),
    (Argon, 0.3),
    (Hydrogen, 0.3),
    (HydrogenSulfide, 0.001),
    (CarbonylSulfide, 0.001),
];

const LUMPS: [(&str, &[Component]); 6] = [
    ("C5+", &[NPentane, Isopentane, NHexane, NHeptane]),
    ("C6+", &[NHexane, NHeptane]),
    ("butanes", &[NButane, Isobutane]),
    ("pentanes", &[NPentane, Isopentane]),
    ("O2+Ar", &[Oxygen, Argon]),
    ("N2+O2", &[Nitrogen, Oxygen]),
];

fn draw(rng: &mut Rng) -> Composition {
    let minor = MINOR.map(|(component, most)| (component, most * rng.f64()));
    let methane = 100.0 - minor.iter().map(|(_, percent)| percent).sum::<f64>();
    Composition::from_mole_percent(minor.into_iter().chain([(Methane, methane)])).unwrap()
}

/// In mg/m³ at these conditions, for a mole fraction of this molar mass.
fn milligrams(gas: &Composition, conditions: Conditions, fraction: f64, molar_mass: f64) -> f64 {
    let properties = iso6976::calculate(gas, conditions);
    1e6 * fraction * molar_mass * properties.density().unwrap().0 / properties.molar_mass().0
}

fn written(gas: &Composition, rng: &mut Rng) -> String {
    let (mut left, mut cells) = (gas.components(), Vec::new());
    for (name, members) in LUMPS {
        if members.iter().all(|&one| left.contains(one)) && rng.u8(..5) == 0 {
            let members = members.iter().copied().collect();
            cells.push((name.to_owned(), format!("{:.10}", 100.0 * gas.mole_fraction_of(members))));
            left = left.difference(members);
        }
    }
    for component in left.iter() {
        let (name, x) = (format!("\"{component}"), gas.mole_fraction(component));
        let can_hide =
            [Oxygen, Argon, Hydrogen, HydrogenSulfide, CarbonylSulfide].contains(&component);
        cells.push(match rng.u8(..8) {
            0 if can_hide => (name + "\"", String::new()),
            1 if can_hide => (name + "\"", format!("<{:.10}", 100.0 * x * (1.0 + rng.f64()))),
            2 | 3 if component == HydrogenSulfide => {
                let normal = Conditions::new("0".parse().unwrap(), "0".parse().unwrap());
                (
                    name + " (mg/Nm3)\"",
                    format!("{:.10}", milligrams(gas, normal, x, component.molar_mass())),
                )
            }
            _ => (name + "\"", format!("{:.10}", 100.0 * x)),
        });
    }
    let (names, amounts): (Vec<String>, Vec<String>) = cells.into_iter().unzip();
    format!("{}\n{}\n", names.join(","), amounts.join(","))
}

/// Each limited quantity and its unit, its true value, and how near to that a bound may be drawn.
/// A sum within 0.01 % counts as whole, so that much may go missing unseen.
fn truths(gas: &Composition) -> Vec<(&'static str, &'static str, f64, f64)> {
    let percent =
        |members: &[Component]| 100.0 * gas.mole_fraction_of(members.iter().copied().collect());
    let (standard, sulfur) =
        (Conditions::ISO_STANDARD, percent(&[HydrogenSulfide, CarbonylSulfide]) / 100.0);
    let as_sulfur = milligrams(gas, standard, sulfur, SULFUR);
    let hydrogen_sulfide = milligrams(gas, standard, gas.mole_fraction(HydrogenSulfide), 34.08088);
    vec![
        ("O2", "mol %", percent(&[Oxygen]), 1e-4),
        ("H2", "ppm", 1e4 * percent(&[Hydrogen]), 1.0),
        ("CO2", "mol %", percent(&[CarbonDioxide]), 3e-4),
        ("inerts", "mol %", percent(&[Nitrogen, CarbonDioxide, Argon]), 0.011),
        ("c6_plus", "mol %", percent(&[NHexane, NHeptane]), 1e-4),
        ("n-butane", "mol %", percent(&[NButane]), 1e-4),
        ("H2S", "mg/m3", hydrogen_sulfide, 0.003),
        ("h2s_cos_as_sulfur", "mg/m3", as_sulfur, 0.005),
        ("total_sulfur", "mg/m3", as_sulfur, 0.005),
        ("gross_wobbe", "MJ/m3", iso6976::calculate(gas, standard).gross_wobbe().unwrap().0, 0.01),
        ("mn_pki", "1", mn_pki::calculate(gas).unwrap().value(), 0.02),
    ]
}

fn read(text: &str, evaluator: &Evaluator<'_>) -> Sample {
    let (how, mut record) = (gas_read::Options::default(), Record::default());
    let mut reader = Reader::open(Box::new(Cursor::new(text.to_owned())), &how).unwrap();
    assert!(reader.read(&mut record) == Ok(true), "{text}");
    evaluator.read(&record, &how).unwrap_or_else(|problem| panic!("{text}{}", problem.message))
}

#[test]
fn no_limit_is_judged_otherwise_than_the_true_gas() {
    let mut counts = [0; 3];
    for seed in 0..TRIALS {
        let rng = &mut Rng::with_seed(seed);
        let parts: Vec<(Composition, f64)> =
            (0..rng.usize(1..=2)).map(|_| (draw(rng), 0.1 + rng.f64())).collect();
        let gas = Composition::blend(parts.iter().map(|(gas, share)| (gas, *share))).unwrap();
        let mut file =
            "version = 1\nname = 'drawn'\n[conditions]\ncombustion = 15\nmetering = 15\n"
                .to_owned();
        let mut is_met = Vec::new();
        for (quantity, unit, value, nearest) in truths(&gas) {
            let (is_max, is_inside) = (rng.bool(), rng.bool());
            let distance =
                nearest * 300_f64.powf(rng.f64()) * if is_max == is_inside { 1.0 } else { -1.0 };
            let side = if is_max { "max" } else { "min" };
            file += &format!(
                "[[limit]]\nquantity = '{quantity}'\nunit = '{unit}'\n{side} = {:e}\n",
                value + distance
            );
            is_met.push(is_inside);
        }
        let contract =
            Contract::try_from(SpecificationFile::read(file.as_bytes(), &mut Vec::new()).unwrap());
        let options = Options { contract: Some(contract.unwrap()), ..Options::default() };
        let evaluator = Evaluator::new(&options).unwrap();
        let texts: Vec<String> = parts.iter().map(|(gas, _)| written(gas, rng)).collect();
        let samples: Vec<_> =
            texts.iter().map(|text| (String::new(), read(text, &evaluator))).collect();
        let shares: Vec<f64> = parts.iter().map(|&(_, share)| share).collect();
        let blend = gas_evaluate::blend(&samples, shares.len() as u64, &shares).unwrap();
        let judgement = evaluator.evaluate(blend).ok().unwrap().judgement.unwrap();
        for (finding, is_met) in judgement.findings.iter().zip(is_met) {
            let wrong = if is_met { Standing::Fail } else { Standing::Pass };
            assert_ne!(finding.status, wrong, "seed {seed}: {finding:?}\n{}", texts.concat());
            counts[usize::from(finding.status != Standing::Pass)
                + usize::from(finding.value.is_none())] += 1;
        }
    }
    println!("passed, failed and not assessed: {counts:?}");
    assert!(counts[2] < counts[0] + counts[1], "most limits must be decided: {counts:?}");
}
