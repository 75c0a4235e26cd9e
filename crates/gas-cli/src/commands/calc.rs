use anyhow::{Result, ensure};
use gas_evaluate::Evaluator;
use gas_render::{Calc, Format};

use super::stream;
use crate::Outcome;
use crate::args::CalcArgs;
use crate::pipeline::Pipeline;

pub(crate) fn calc(args: &CalcArgs) -> Result<Outcome> {
    let (style, mut options) = (args.output.style()?, args.options()?);
    ensure!(
        !matches!(style.format, Format::Csv | Format::Cells) || !(args.budget || args.worksheet),
        "--budget and --worksheet need the table, json or jsonl format"
    );
    let mut input = stream::open_input(&args.input, &args.output)?;
    args.calculation.follow(&mut input, &mut options)?;
    let evaluator = Evaluator::new(&options)?;
    let pipeline = Pipeline::new(input, &evaluator)?;
    let mut destination = stream::open_output(&args.input, &args.output, None)?;
    let listing = Calc::new(style, &options, &pipeline.preview, args.detail)?;
    let outcome = stream::write(pipeline, (style, &listing), &mut destination, None)?;
    destination.finish().map(|()| outcome)
}
