use anyhow::{Context, Result};
use gas_evaluate::Evaluator;
use gas_render::{Check, Format, Summary};

use super::stream;
use crate::args::CheckArgs;
use crate::pipeline::Pipeline;
use crate::{Outcome, messages};

pub(crate) fn check(args: &CheckArgs) -> Result<Outcome> {
    let (style, options) =
        (args.output.style()?, args.leeway.options(&args.input, Some(&args.spec))?);
    let contract = options.contract.as_ref().context("no specification was given")?;
    if options.conditions != contract.conditions {
        messages::note(&format!(
            "limits are judged at the specification's own conditions: {}",
            contract.conditions
        ));
    }
    let evaluator = Evaluator::new(&options)?;
    let pipeline = Pipeline::new(stream::open_input(&args.input, &args.output)?, &evaluator)?;
    let mut destination = stream::open_output(&args.input, &args.output, Some(&args.spec))?;
    let (listing, is_single) =
        (Check::new(style, contract, &pipeline.preview, args.brief), pipeline.preview.is_single);
    let mut summary = Summary::new(contract);
    let outcome = stream::write(pipeline, (style, &listing), &mut destination, Some(&mut summary))?;
    match style.format {
        _ if is_single && summary.skipped == 0 => {}
        Format::Table if is_single => {
            destination.write(format!("\n{}\n", summary.headline()).as_bytes())?
        }
        _ if is_single => messages::line(&summary.headline()),
        Format::Table => destination.write(format!("\n{}", summary.render()).as_bytes())?,
        _ => messages::line(summary.render().trim_end()),
    }
    let verdict = if summary.failed > 0 { Outcome::OffSpecification } else { Outcome::Success };
    destination.finish().map(|()| outcome.max(verdict))
}
