//! A command's flags as options, for a front that brings its own input and output.

use anyhow::{Result, anyhow, bail};
use clap::Parser;
use gas_evaluate::{Method, Options};
use gas_read::documents::Meta;
use gas_render::report::Kind;

use crate::args::Command;
use crate::commands;

pub enum Job {
    Calc,
    Check,
    /// With the samples' shares, if they are to be mixed.
    Blend(Vec<f64>),
    Report(Kind, Box<Meta>),
}

pub struct Setup {
    pub job: Job,
    pub reading: gas_read::Options,
    pub options: Options,
    /// Whether LNG's density is to be added for an input that describes the liquid.
    pub follows_input: bool,
}

impl Setup {
    /// `arguments` start with the command's name.
    pub fn parse(arguments: &[String]) -> Result<Self> {
        let command = Command::try_parse_from(
            ["gasq"].into_iter().chain(arguments.iter().map(String::as_str)),
        )
        .map_err(|error| {
            let text = error.to_string();
            let lines = text
                .lines()
                .take_while(|line| !line.starts_with("Usage") && !line.starts_with("For more"));
            anyhow!(
                lines
                    .map(str::trim)
                    .filter(|line| !line.is_empty())
                    .collect::<Vec<_>>()
                    .join(" ")
                    .replacen("error: ", "", 1)
            )
        })?;
        let (job, input, options, methods): (_, _, _, &[Method]) = match &command {
            Command::Calc(args) => {
                (Job::Calc, &args.input, args.options()?, &args.calculation.methods)
            }
            Command::Check(args) => {
                (Job::Check, &args.input, args.leeway.options(&args.input, Some(&args.spec))?, &[])
            }
            Command::Blend(args) => {
                (Job::Blend(args.shares.clone()), &args.input, args.options()?, &[])
            }
            Command::Report(args) => {
                let (kind, meta, options) = commands::prepare_report(args)?;
                (Job::Report(kind, Box::new(meta)), &args.input, options, &args.calculation.methods)
            }
            _ => bail!("that command has no results"),
        };
        let follows_input = matches!(job, Job::Calc | Job::Report(Kind::Quality, _))
            && methods.is_empty()
            && options.columns.is_empty();
        Ok(Self { job, reading: input.options()?, options, follows_input })
    }
}
