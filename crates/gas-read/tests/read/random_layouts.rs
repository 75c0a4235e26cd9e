//! Known gases in random layouts, with random distractions: each is read rightly or refused.

use fastrand::Rng;
use gas_components::Component;
use gas_read::Options;

use crate::reading::{distance, read};

/// Each component's spellings, with the ISO formula first, and its greatest amount in ppm.
const COMPONENTS: [(&str, u32); 11] = [
    ("CH4|Methane|Methan|Metano|метан|C1|Comp (Methane)", 0),
    ("C2H6|Ethane|Ethan|Etan|C2", 90_000),
    ("C3H8|Propane|Propano|C3", 30_000),
    ("iC4|i-Butane|Izobutan|butane_i", 6000),
    ("nC4|n-Butane|butane_n", 6000),
    ("nC6|n-Hexane|Hexan", 3000),
    ("nC7|Heptane|C7", 2000),
    ("N2|Nitrogen|Azot|Nitrogênio", 50_000),
    ("CO2|Carbon dioxide|Dióx. de Carbono", 25_000),
    ("He|Helium", 3000),
    ("O2|Oxygen|Tlen", 2000),
];
const UNKNOWN: [&str; 8] =
    ["Typpi", "Peak 7", "Pseudo 1", "窒素", "Nitrogn", "Hydrogn", "Other", "Etaani"];
const NAMES: [&str; 22] = [
    "Total", "Average", "Min", "Max", "U", "u", "NO", "Well U", "Limit", "Spec", "SD", "#2", "C3",
    "N2", "k", "V", "Area", "Liquid", "Unit 1", "Method", "Sum", "Mean",
];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Distraction {
    UnknownComponent,
    SampleNames,
    Subtotal,
    Statistics,
    SideColumns,
    OtherBasis,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Layout {
    Wide,
    Long,
    Stacked,
    Tidy,
    Json,
}

/// A table before it is laid out: a row of cells for each sample.
struct Sheet {
    names: Vec<String>,
    rows: Vec<(String, Vec<f64>)>,
    is_fractions: bool,
}

type Gas = Vec<(&'static str, f64)>;

fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

fn gases(rng: &mut Rng) -> (Vec<String>, Vec<Gas>) {
    let mut chosen: Vec<(&str, u32)> = COMPONENTS
        .into_iter()
        .enumerate()
        .filter(|&(index, _)| index < 2 || rng.u8(..4) > 0)
        .map(|(_, one)| one)
        .collect();
    if rng.bool() {
        rng.shuffle(&mut chosen);
    }
    let names = chosen
        .iter()
        .map(|(names, _)| pick(rng, &names.split('|').collect::<Vec<_>>()).to_owned())
        .collect();
    let step = pick(rng, &[1, 10, 100]);
    let gas = |_| {
        let amounts: Vec<u32> = chosen
            .iter()
            .map(|&(_, most)| if most == 0 { 0 } else { rng.u32(200..most) / step * step })
            .collect();
        let methane = 1_000_000 - amounts.iter().sum::<u32>();
        let entry = |(&(names, _), ppm): (&(&'static str, u32), u32)| {
            (
                names.split('|').next().unwrap(),
                f64::from(if ppm == 0 { methane } else { ppm }) / 1e4,
            )
        };
        chosen.iter().zip(amounts).map(entry).collect()
    };
    (names, (0..1 + step as usize % 7 + chosen.len() % 3).map(gas).collect())
}

fn distract(
    sheet: &mut Sheet,
    gases: &[Gas],
    distraction: Distraction,
    layout: Layout,
    rng: &mut Rng,
) {
    let width = gases[0].len();
    match distraction {
        Distraction::UnknownComponent => {
            let minor: Vec<usize> =
                (0..width).filter(|&index| gases[0][index].0 != "CH4").collect();
            pick(rng, &UNKNOWN).clone_into(&mut sheet.names[pick(rng, &minor)]);
        }
        Distraction::SampleNames => {
            let mut names = NAMES;
            rng.shuffle(&mut names);
            sheet
                .rows
                .iter_mut()
                .zip(names)
                .filter(|_| rng.bool())
                .for_each(|((id, _), name)| name.clone_into(id));
        }
        Distraction::OtherBasis => {
            let (id, cells) = &mut sheet.rows[gases.len() - 1];
            let masses: Vec<f64> = gases[gases.len() - 1]
                .iter()
                .map(|&(name, x)| x * name.parse::<Component>().unwrap().molar_mass())
                .collect();
            *cells = masses.iter().map(|mass| 100.0 * mass / masses.iter().sum::<f64>()).collect();
            *id = format!(
                "Z ({})",
                if sheet.is_fractions {
                    "mass fraction"
                } else {
                    pick(rng, &["mass %", "wt%", "% m/m"])
                }
            );
        }
        Distraction::Subtotal => {
            let (name, members) = pick(
                rng,
                &[
                    ("C6+", "nC6 nC7"),
                    ("C4+", "iC4 nC4 nC6 nC7"),
                    ("Butanes", "iC4 nC4"),
                    ("Inerts", "N2 CO2 He"),
                    ("Total", ""),
                ],
            );
            // A lump of something unnamed would itself be a true amount.
            let is_named: Vec<bool> =
                sheet.names.iter().map(|name| !UNKNOWN.contains(&name.as_str())).collect();
            sheet.names.push(name.to_owned());
            for (_, cells) in &mut sheet.rows {
                let parts = gases[0]
                    .iter()
                    .zip(&*cells)
                    .zip(&is_named)
                    .filter_map(|(part, is_named)| is_named.then_some(part))
                    .filter(|((name, _), _)| {
                        members.is_empty() || members.split(' ').any(|member| member == *name)
                    });
                cells.push(parts.fold(0.0, |sum, (_, cell)| sum + cell));
            }
        }
        Distraction::SideColumns if layout == Layout::Long => {
            let name = pick(rng, &["Tc (K)", "Omega", "GCV", "RT"]);
            sheet.rows.push((
                name.to_owned(),
                sheet.names.iter().map(|_| 200.0 + 300.0 * rng.f64()).collect(),
            ));
        }
        Distraction::SideColumns => {
            let (name, most) = pick(
                rng,
                &[("Pressure", 70.0), ("SG", 0.7), ("Flow (t/h)", 2.0), ("Humidity %", 1.0)],
            );
            sheet.names.push(name.to_owned());
            sheet.rows.iter_mut().for_each(|(_, cells)| cells.push(most * rng.f64()));
        }
        Distraction::Statistics if matches!(layout, Layout::Wide | Layout::Long) => {
            let column =
                |index: usize| sheet.rows[..gases.len()].iter().map(move |(_, cells)| cells[index]);
            let measures: [(&str, &dyn Fn(usize) -> f64); 4] = [
                ("Average", &|index| column(index).sum::<f64>() / gases.len() as f64),
                ("Total", &|index| column(index).sum()),
                ("Min", &|index| column(index).fold(f64::MAX, f64::min)),
                ("Max", &|index| column(index).fold(0.0, f64::max)),
            ];
            let chosen = measures.into_iter().filter(|_| rng.bool());
            let rows: Vec<_> = chosen
                .map(|(name, measure)| {
                    (name.to_owned(), (0..sheet.names.len()).map(measure).collect())
                })
                .collect();
            sheet.rows.extend(rows);
        }
        Distraction::Statistics => {}
    }
}

fn write(sheet: &Sheet, layout: Layout, rng: &mut Rng) -> String {
    let separator = if layout == Layout::Json { "," } else { pick(rng, &[",", ";", "\t", "  "]) };
    let mark = if separator != "," && rng.bool() { "," } else { "." };
    let number = |value: f64| {
        if sheet.is_fractions { format!("{:.6}", value / 100.0) } else { format!("{value:.4}") }
            .replace('.', mark)
    };
    let line = |cells: Vec<String>| match separator {
        "  " => cells.iter().map(|cell| format!("{cell:>22}")).collect::<String>() + "\n",
        _ => cells.join(separator) + "\n",
    };
    let headed = |first: &str, rest: &mut dyn Iterator<Item = String>| {
        line([first.to_owned()].into_iter().chain(rest).collect())
    };
    let list = |rows: &[(String, Vec<f64>)]| {
        let lines = sheet.names.iter().enumerate().map(|(index, name)| {
            headed(name, &mut rows.iter().map(|(_, cells)| number(cells[index])))
        });
        headed("Component", &mut rows.iter().map(|(id, _)| id.clone())) + &lines.collect::<String>()
    };
    let title =
        if layout != Layout::Json && rng.bool() { "Gas analyses of station four\n\n" } else { "" };
    let rows = sheet.rows.iter();
    let body: String = match layout {
        Layout::Wide => {
            let lines = rows.map(|(id, cells)| headed(id, &mut cells.iter().copied().map(number)));
            headed("Sample", &mut sheet.names.iter().cloned()) + &lines.collect::<String>()
        }
        Layout::Long => list(&sheet.rows),
        Layout::Stacked => {
            sheet.rows.chunks(1).map(list).collect::<Vec<_>>().join(pick(rng, &["", "\n"]))
        }
        Layout::Tidy => {
            let entries = rows.flat_map(|(id, cells)| {
                sheet.names.iter().zip(cells).map(move |(name, &cell)| (name, id, cell))
            });
            let mut entries: Vec<_> = entries.collect();
            if rng.bool() {
                entries.sort_by_key(|&(name, ..)| name);
            }
            let lines = entries
                .into_iter()
                .map(|(name, id, cell)| line(vec![id.clone(), name.clone(), number(cell)]));
            line(["Sample", "Component", "Value"].map(str::to_owned).into())
                + &lines.collect::<String>()
        }
        Layout::Json => {
            let shape = rng.u8(..3);
            let object = |(id, cells): &(String, Vec<f64>)| {
                let members: Vec<String> = sheet
                    .names
                    .iter()
                    .zip(cells)
                    .map(|(name, &cell)| format!("{name:?}: {}", number(cell)))
                    .collect();
                match shape {
                    0 => format!("{{\"id\": {id:?}, {}}}", members.join(", ")),
                    1 => format!(
                        "{{\"id\": {id:?}, \"case\": {{\"composition\": {{{}}}}}}}",
                        members.join(", ")
                    ),
                    _ => format!(
                        "{{\"id\": {id:?}, \"components\": {:?}, \"values\": [{}]}}",
                        sheet.names,
                        cells.iter().copied().map(number).collect::<Vec<_>>().join(", ")
                    ),
                }
            };
            format!("{{\"samples\": [{}]}}", rows.map(object).collect::<Vec<_>>().join(",\n"))
        }
    };
    title.to_owned() + &body
}

/// How many samples there were, and how many were refused.
fn trial(seed: u64, distractions: &[Distraction]) -> Result<(usize, usize), String> {
    let mut rng = Rng::with_seed(seed);
    let (layout, (names, gases)) = (
        pick(&mut rng, &[Layout::Wide, Layout::Long, Layout::Stacked, Layout::Tidy, Layout::Json]),
        gases(&mut rng),
    );
    let rows = gases
        .iter()
        .zip(1..)
        .map(|(gas, number)| (format!("S{number}"), gas.iter().map(|&(_, x)| x).collect()))
        .collect();
    let mut sheet = Sheet { names, rows, is_fractions: rng.u8(..4) == 0 };
    distractions
        .iter()
        .for_each(|&distraction| distract(&mut sheet, &gases, distraction, layout, &mut rng));
    let text = write(&sheet, layout, &mut rng);
    let found = read(&text, &Options::default());
    let fail = |what: &str| {
        Err(format!(
            "seed {seed}, {distractions:?}: {what}\n{text}{:?}\n{}",
            found.gases.iter().map(|gas| gas.as_ref().err()).collect::<Vec<_>>(),
            found.said
        ))
    };

    // Amounts by mass are rounded to four decimals, which helium's low molar mass magnifies.
    let is = |found: &_, gas: &Gas| distance(found, gas) <= 0.0003;
    // A statistic that cannot be checked, since its rows are on two bases or are named like one, may be read as the gas that it gives.
    let is_statistic = |id: &String| sheet.rows[gases.len()..].iter().any(|(name, _)| name == id);
    let is_uncheckable = distractions.contains(&Distraction::Statistics)
        && distractions
            .iter()
            .any(|d| matches!(d, Distraction::SampleNames | Distraction::OtherBasis));
    for (id, gas) in found.ids.iter().zip(&found.gases) {
        if gas.as_ref().is_ok_and(|found| !gases.iter().any(|gas| is(found, gas)))
            && !(is_uncheckable && is_statistic(id))
        {
            return fail("another gas");
        }
    }
    let missing = gases
        .iter()
        .filter(|gas| !found.gases.iter().flatten().any(|found| is(found, gas)))
        .count();
    let (refused, has_ended) = (
        found.gases.iter().filter(|gas| gas.is_err()).count(),
        found.gases.len() > found.ids.len(),
    );
    if distractions.is_empty() && missing + refused > 0 {
        fail("refused with no distraction")
    } else if missing > refused && !has_ended {
        fail("a sample is lost")
    } else {
        Ok((gases.len(), missing))
    }
}

/// `GASQ_LAYOUT_TRIALS` sets a longer run, and `--nocapture` shows the shares refused.
#[test]
fn each_sample_is_right_or_refused() {
    use Distraction::*;
    const ALL: [Distraction; 6] =
        [UnknownComponent, SampleNames, OtherBasis, Subtotal, SideColumns, Statistics];
    let trials = std::env::var("GASQ_LAYOUT_TRIALS").map_or(150, |trials| trials.parse().unwrap());
    let mut failures = Vec::new();
    for kind in 0..8 {
        let (mut samples, mut refused) = (0, 0);
        for seed in kind * trials..(kind + 1) * trials {
            let mut rng = Rng::with_seed(!seed);
            let chosen: Vec<Distraction> = (1..)
                .zip(ALL)
                .filter(|&(number, _)| number == kind || kind == 7 && rng.u8(..3) == 0)
                .map(|(_, one)| one)
                .collect();
            match trial(seed, &chosen) {
                Ok((all, missing)) => (samples, refused) = (samples + all, refused + missing),
                Err(failure) => failures.push(failure),
            }
        }
        let name = ALL
            .get((kind as usize).wrapping_sub(1))
            .map_or(if kind == 0 { "none" } else { "several" }.to_owned(), |one| {
                format!("{one:?}")
            });
        println!("{name}: {refused} of {samples} refused");
    }
    assert!(
        failures.is_empty(),
        "{} failures:\n{}",
        failures.len(),
        failures[..failures.len().min(3)].join("\n")
    );
}
