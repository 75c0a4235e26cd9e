use anyhow::{Result, anyhow};
use gas_evaluate::Evaluator;
use gas_read::{Problem, Record};
use gas_render::Blend;

use super::stream;
use crate::Outcome;
use crate::args::BlendArgs;
use crate::input::{Input, Step};
use crate::pipeline::Pipeline;

pub(crate) fn blend(args: &BlendArgs) -> Result<Outcome> {
    let (style, spec) = (args.output.style()?, args.spec.as_deref());
    let options = args.options()?;
    let evaluator = Evaluator::new(&options)?;
    let pipeline = if args.shares.is_empty() {
        Pipeline::new(stream::open_input(&args.input, &args.output)?, &evaluator)?
    } else {
        mix_all(Input::open(&args.input, false)?, &args.shares, &evaluator)?
    };
    let mut destination = stream::open_output(&args.input, &args.output, spec)?;
    let listing = Blend::new(style, &options, &pipeline.preview)?;
    let outcome = stream::write(pipeline, (style, &listing), &mut destination, None)?;
    destination.finish().map(|()| outcome)
}

/// Every sample is needed, so one that is unreadable stops the command.
fn mix_all<'a>(
    mut input: Input,
    shares: &[f64],
    evaluator: &'a Evaluator<'a>,
) -> Result<Pipeline<'a>> {
    let (mut parts, mut record, origin) = (Vec::new(), Record::default(), input.origin.clone());
    let located = |problem: Problem| anyhow!(problem.located(&origin.name));
    while input.read(&mut record)? == Step::Record {
        if parts.len() < shares.len() {
            let sample = evaluator.read(&record, &origin.options);
            parts.push((
                record.label(),
                sample.map_err(|problem| anyhow!(problem.located(origin.name_of(&record))))?,
            ));
        }
    }
    let blend =
        evaluator.evaluate(gas_evaluate::blend(&parts, record.number, shares)?).map_err(located)?;
    Ok(Pipeline::of_one(input, evaluator, (Record::named("blend"), Ok(blend))))
}
