//! The lists of a report: samples that failed, and warnings.

use std::collections::HashMap;

use super::Observation;
use crate::check::table::failed_names;
use crate::formats::text::counted;
use crate::report::remark;

/// Bounds that keep the page under a few megabytes, whatever the file.
const MAX_RUNS: usize = 3000;
const MAX_REMARKS_PER_KIND: usize = 60;

/// Consecutive samples that failed the same limits.
struct Run {
    labels: [String; 2],
    numbers: [u64; 2],
    limits: String,
}

#[derive(Default)]
pub(super) struct Failures {
    runs: Vec<Run>,
    pub(super) unlisted: u64,
}

impl Failures {
    pub(super) fn add(&mut self, observation: &Observation<'_>) {
        let Some(judgement) =
            observation.evaluation.judgement.as_ref().filter(|_| observation.has_failed())
        else {
            return;
        };
        let (number, label, limits) =
            (observation.number, observation.label.clone(), failed_names(judgement));
        if let Some(run) =
            self.runs.last_mut().filter(|run| run.numbers[1] + 1 == number && run.limits == limits)
        {
            (run.numbers[1], run.labels[1]) = (number, label);
        } else if self.runs.len() < MAX_RUNS {
            self.runs.push(Run { labels: [label, String::new()], numbers: [number; 2], limits });
        } else {
            self.unlisted += 1;
        }
    }

    pub(super) fn rows(&self) -> Vec<[String; 4]> {
        let row = |Run { labels: [first, last], numbers, limits }: &Run| {
            [first.clone(), last.clone(), (numbers[1] - numbers[0] + 1).to_string(), limits.clone()]
        };
        self.runs.iter().map(row).collect()
    }
}

struct Remark {
    /// That of the first sample.
    text: String,
    label: Option<String>,
    count: u64,
    /// Whether later samples had the same words with other figures.
    varies: bool,
}

/// Every warning and refusal. Those that differ only in their figures are counted together.
#[derive(Default)]
pub(super) struct Remarks {
    remarks: Vec<Remark>,
    by_wording: HashMap<String, usize>,
    per_kind: HashMap<&'static str, usize>,
    unlisted: u64,
}

impl Remarks {
    pub(super) fn add(&mut self, Observation { evaluation, label, .. }: &Observation<'_>) {
        let wording = |text: &str| text.replace(|c: char| c.is_ascii_digit() || c == '.', "");
        for warning in &evaluation.warnings {
            let key = if warning.is_general {
                warning.message.clone()
            } else {
                wording(&warning.message)
            };
            self.record(warning.code, key, &warning.message, Some(label));
        }
        for refusal in evaluation.refusals().map(|refusal| refusal.to_string()) {
            self.record(
                "refusal",
                wording(&refusal),
                &format!("No result by {refusal}"),
                Some(label),
            );
        }
    }

    pub(super) fn add_unreadable(&mut self, message: &str) {
        self.record(
            "unreadable",
            message.to_owned(),
            &format!("Unreadable, and left out: {message}"),
            None,
        );
    }

    fn record(&mut self, kind: &'static str, wording: String, text: &str, label: Option<&String>) {
        let (text, listed) = (remark(text), self.per_kind.entry(kind).or_default());
        if let Some(&index) = self.by_wording.get(&wording) {
            let remark = &mut self.remarks[index];
            (remark.count, remark.varies) =
                (remark.count + 1, remark.varies || remark.text != text);
        } else if *listed < MAX_REMARKS_PER_KIND {
            *listed += 1;
            self.by_wording.insert(wording, self.remarks.len());
            self.remarks.push(Remark { text, label: label.cloned(), count: 1, varies: false });
        } else {
            self.unlisted += 1;
        }
    }

    pub(super) fn lines(&self, names_samples: bool) -> Vec<String> {
        let line = |Remark { text, label, count, varies }: &Remark| match label
            .as_ref()
            .filter(|_| names_samples)
        {
            None => text.clone(),
            Some(label) if *count == 1 => format!("Sample {label}: {text}"),
            Some(label) => format!(
                "Sample {label}, and {} more{}: {text}",
                count - 1,
                if *varies { " with other figures" } else { "" }
            ),
        };
        let rest = (self.unlisted > 0).then(|| {
            format!(
                "There is no room for {}; gasq calc gives them all.",
                counted(self.unlisted, "more remark")
            )
        });
        self.remarks.iter().map(line).chain(rest).collect()
    }
}
