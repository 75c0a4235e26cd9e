//! What a cell's number format does to the look of its value.

use calamine::ExcelDateTime;

const SECONDS_PER_DAY: f64 = 86_400.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Shown {
    #[default]
    AsItIs,
    Percent,
    /// Which parts of a moment. Elapsed hours go past 24.
    Moment {
        date: bool,
        time: bool,
        seconds: bool,
        elapsed: bool,
    },
}

impl Shown {
    pub(super) fn of_code(code: &str) -> Self {
        // What is in quotes or after a backslash is only text.
        let bare: String = code.split('"').step_by(2).collect::<String>().to_lowercase();
        let (mut letters, mut characters, mut elapsed) = (String::new(), bare.chars(), false);
        while let Some(c) = characters.next() {
            match c {
                '\\' | '_' | '*' => drop(characters.next()),
                '[' => {
                    elapsed |=
                        characters.by_ref().take_while(|&c| c != ']').filter(|&c| c != 'h').count()
                            == 0
                }
                _ => letters.push(c),
            }
        }
        let (date, seconds) = (letters.contains(['y', 'd']), letters.contains('s'));
        match elapsed || seconds || letters.contains('h') {
            _ if letters.contains('%') => Self::Percent,
            time if time || date => Self::Moment { date, time, seconds, elapsed },
            _ => Self::AsItIs,
        }
    }

    /// One of the formats that a workbook need not spell out.
    pub(super) fn of_id(id: u32) -> Self {
        Self::of_code(match id {
            9 | 10 => "0%",
            14..=17 => "d",
            18 | 20 => "h",
            19 | 21 | 45 | 47 => "h s",
            22 => "d h",
            46 => "[h] s",
            _ => "",
        })
    }

    /// The parts that the sheet shows, to the nearest second, in the order of ISO 8601.
    pub(super) fn moment(self, moment: ExcelDateTime, is_1904: bool) -> String {
        let total = (moment.as_f64() * SECONDS_PER_DAY).round();
        let (days, second) =
            ((total / SECONDS_PER_DAY).floor(), total.rem_euclid(SECONDS_PER_DAY) as u32);
        let (date, time, seconds, elapsed) = match self {
            Self::Moment { date, time, seconds, elapsed } => (date, time, seconds, elapsed),
            _ => (days >= 1.0, days < 1.0 || second > 0, true, moment.is_duration()),
        };
        let (year, month, day, ..) =
            ExcelDateTime::new(days, calamine::ExcelDateTimeType::DateTime, is_1904)
                .to_ymd_hms_milli();
        let hours = if elapsed {
            format!("{}", (total / 3600.0).trunc())
        } else {
            format!("{:02}", second / 3600)
        };
        let clock = format!("{hours}:{:02}", second / 60 % 60)
            + &if seconds { format!(":{:02}", second % 60) } else { String::new() };
        let parts = [
            (date && !elapsed).then(|| format!("{year}-{month:02}-{day:02}")),
            time.then_some(clock),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(" ")
    }
}

/// `06:04:00` from OpenDocument's `PT06H04M00S`.
pub(super) fn clock_time(duration: &str) -> Option<String> {
    let (hours, rest) = duration.strip_prefix("PT")?.split_once('H')?;
    let (minutes, seconds) = rest.strip_suffix('S')?.split_once('M')?;
    let total = (3600.0 * hours.parse::<f64>().ok()?
        + 60.0 * minutes.parse::<f64>().ok()?
        + seconds.parse::<f64>().ok()?)
    .round() as u64;
    Some(format!("{:02}:{:02}:{:02}", total / 3600, total / 60 % 60, total % 60))
}

/// Shifts the decimal point, where multiplying by 100 would add binary noise.
pub(super) fn percentage(fraction: f64) -> String {
    format!("{}%", format!("{fraction}e2").parse().unwrap_or(fraction))
}
