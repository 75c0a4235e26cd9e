//! Where, when and how a sample was taken, as its own columns say.

use std::collections::BTreeMap;

use crate::layouts::record::Record;
use crate::words::vocabulary::key;

const HEADINGS: &str = include_str!("../../data/sampling-details.csv");

impl Record {
    /// Each detail that it has a column for, even an empty one.
    pub fn details(&self) -> BTreeMap<&'static str, String> {
        let rows = HEADINGS.lines().filter(|line| !line.starts_with('#')).skip(1);
        let own = |(detail, headings): (&'static str, &str)| {
            let extra = self
                .extras()
                .find(|extra| headings.split('|').any(|heading| key(heading) == key(extra.name)))?;
            Some((detail, extra.text.trim().to_owned()))
        };
        let mut details: BTreeMap<_, _> =
            rows.filter_map(|row| own(row.split_once(',')?)).collect();
        // One column often holds both.
        for (whole, other) in [("date", "time"), ("time", "date")] {
            let parts = details.get(whole).and_then(|text| text.split_once([' ', 'T']));
            let parts = parts.filter(|(date, time)| {
                time.contains(':') && !date.contains(':') && !details.contains_key(other)
            });
            if let Some([date, time]) = parts.map(|(date, time)| [date, time].map(str::to_owned)) {
                details.extend([("date", date), ("time", time)]);
            }
        }
        details
    }
}
