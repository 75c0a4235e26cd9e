//! How a file was read, and correcting that.

use anyhow::{Context, Result};
use gas_evaluate::Evaluator;
use gas_read::Options;
use gas_read::plan::Purpose;
use gas_render::{Digest, Summary};
use serde::Deserialize;
use serde_json::json;

use crate::input::Input;
use crate::settings::Settings;

const LISTED_ERRORS: usize = 5;

#[derive(Deserialize)]
pub(crate) struct Edit {
    table: usize,
    is_row: bool,
    index: usize,
    role: Purpose,
    of: Option<String>,
}

/// The plan is given even if the file ends in a fault, since another role may mend that.
pub(crate) fn scan(input: &Input, settings: &Settings) -> Result<Vec<u8>> {
    let how = Options { keeps_plan: true, ..settings.reading()? };
    // Only what the verdicts need.
    let options = gas_evaluate::Options { methods: Vec::new(), ..settings.options(None)? };
    let (evaluator, mut reader) = (Evaluator::new(&options)?, input.open(&how)?);
    let (mut summary, mut digest) =
        (options.contract.as_ref().map(Summary::new), Digest::default());
    let (mut samples, mut unreadable, mut errors) = (0, 0, Vec::new());
    let ended = input.each(&mut reader, &(Vec::new(), true), |record| {
        let evaluated = gas_render::evaluate(&evaluator, record, &how, &input.name);
        summary.iter_mut().for_each(|all| {
            all.add(evaluated.as_ref().ok().and_then(|own| own.judgement.as_ref()))
        });
        samples += 1;
        match evaluated {
            Ok(own) => {
                own.warnings.iter().for_each(|warning| digest.add(warning, || record.label()))
            }
            Err(fault) => {
                unreadable += 1;
                errors.extend((errors.len() < LISTED_ERRORS).then_some(fault.message));
            }
        }
        Ok(())
    });
    summary.iter_mut().for_each(|all| all.skipped = reader.skipped().count);
    let notes: Vec<String> =
        errors.into_iter().chain(reader.notes()).chain(digest.lines(samples > 1)).collect();
    let answer = json!({
        "plan": reader.plan(),
        "samples": samples,
        "unreadable": unreadable,
        "headline": summary.filter(|_| ended.is_ok()).map(|all| all.headline()),
        "notes": notes,
        "fault": ended.err().map(|error| error.to_string()),
    });
    Ok(answer.to_string().into_bytes())
}

pub(crate) fn profile(input: &Input, settings: &Settings, edit: Option<Edit>) -> Result<Vec<u8>> {
    let mut reader = input.open(&Options { keeps_plan: true, ..settings.reading()? })?;
    let ended = input.each(&mut reader, &(Vec::new(), true), |_| Ok(()));
    let mut plan = reader.plan().clone();
    let Some(Edit { table, is_row, index, role, of }) = edit else {
        return ended.map(|()| plan.profile().into_bytes());
    };
    let parts = plan
        .tables
        .get_mut(table)
        .map(|table| if is_row { &mut table.rows } else { &mut table.columns });
    let part =
        parts.and_then(|parts| parts.get_mut(index)).context("the file has no such column")?;
    part.stated_as =
        part.stated_as.take().or(Some("u".to_owned())).filter(|_| role == Purpose::Uncertainty);
    (part.role, part.of, part.confirmed) = (role, of, role == Purpose::Amount);
    "chosen by you".clone_into(&mut part.reason);
    // So that a profile which would be refused is never kept.
    let text = plan.profile();
    gas_read::plan::Plan::read(text.as_bytes(), &mut Vec::new())?;
    Ok(text.into_bytes())
}
