//! `gasq blend`: samples mixed in given shares, or one component added to meet a specification.

mod mixing;
mod render;

use std::io::Write;

use anyhow::{Result, anyhow, ensure};

use self::render::Renderer;
use crate::Outcome;
use crate::args::BlendArgs;
use crate::input::{Input, Record, Sample, Warning};
use crate::output::messages::Message;
use crate::output::text::{counted, significant};
use crate::output::{Destination, Style};
use crate::pipeline::{Chunk, Reading};
use crate::specification::settings_and_checker;

pub(crate) fn blend(args: &BlendArgs) -> Result<Outcome> {
    let style = Style::new(&args.output)?;
    let (settings, checker) =
        settings_and_checker(args.spec.as_deref(), &args.calculation, &args.input)?;
    let mut input = Input::open(&args.input)?;
    let blended =
        (!args.shares.is_empty()).then(|| mix_all(&mut input, &args.shares)).transpose()?;

    let mut destination = Destination::open(
        args.output.output.as_deref(),
        args.input.files().chain(args.spec.as_deref()),
    )?;
    let extras = if blended.is_some() { Vec::new() } else { input.extra_names() };
    let renderer = Renderer::new(style, &settings, checker.as_ref(), args.add, extras);
    destination.write_all(&renderer.heading())?;
    let outcome = if let Some(sample) = blended {
        let (record, mut out, mut log) = (Record::named("blend"), Vec::new(), style.log());
        renderer
            .sample(&mut out, &record, &sample)
            .iter()
            .for_each(|warning| log.record(Message::warning(&record, warning)));
        destination.write_all(&[&out, style.ending()].concat())?;
        Outcome::Success
    } else {
        let render = |record: &Record, reading: Reading<'_>, chunk: &mut Chunk<()>| match reading {
            Ok(sample) => {
                let warnings = renderer.sample(&mut chunk.bytes, record, sample);
                chunk.warn(record, &warnings);
            }
            Err(unreadable) => renderer.unreadable(&mut chunk.bytes, record, unreadable),
        };
        style.stream(&mut input, &mut destination, render, |_| {})?
    };
    destination.finish().map(|()| outcome)
}

/// Every sample is needed, so one that is unreadable stops the command.
fn mix_all(input: &mut Input, shares: &[f64]) -> Result<Sample> {
    let (mut samples, mut record, mut count, mut warnings) =
        (Vec::new(), Record::default(), 0, Vec::new());
    while input.read(&mut record)? {
        count += 1;
        if samples.len() < shares.len() {
            let mut sample = record
                .sample(&input.interpretation)
                .map_err(|problem| anyhow!(problem.located(&input.name)))?;
            for warning in sample.warnings.drain(..) {
                let from_part = || {
                    Warning::new(
                        warning.code,
                        format_args!("in {}, {}", record.label(), warning.message),
                    )
                };
                let warning = if warning.is_general { warning } else { from_part() };
                warnings.extend((!warnings.contains(&warning)).then_some(warning));
            }
            samples.push(sample);
        }
    }
    ensure!(
        count == shares.len() as u64,
        "--shares gives {} for {}",
        counted(shares.len() as u64, "share"),
        counted(count, "sample")
    );
    let (mut blend, sum) = (
        mixing::mix(&samples.iter().zip(shares.iter().copied()).collect::<Vec<_>>())?,
        shares.iter().sum::<f64>(),
    );
    if ![1.0, 100.0].iter().any(|total| (sum / total - 1.0).abs() < 1e-3) {
        warnings.push(Warning::new(
            "normalized",
            format_args!("the shares sum to {}, and are taken as proportions", significant(sum, 7)),
        ));
    }
    blend.warnings.splice(0..0, warnings);
    Ok(blend)
}
