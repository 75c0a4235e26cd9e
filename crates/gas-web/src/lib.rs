//! The page's way into the middle crates. `cargo xtask web` puts it in one HTML file with `page/`.

mod downloads;
mod input;
mod reading;
mod settings;

use anyhow::{Result, anyhow};
use gas_evaluate::Evaluator;
use gas_render::report;
use serde::Deserialize;
use serde_json::json;
use wasm_bindgen::prelude::*;

use crate::input::Input;
use crate::settings::Settings;

#[derive(Deserialize)]
#[serde(tag = "job", rename_all = "snake_case")]
enum Job {
    Choices,
    /// One sample, counted from one, with this much of a gas added.
    View {
        sample: u64,
        additive: String,
        percent: f64,
    },
    Scan,
    Profile {
        edit: Option<reading::Edit>,
    },
    Download {
        kind: String,
    },
}

#[derive(Deserialize)]
struct Request {
    #[serde(flatten)]
    job: Job,
    settings: Settings,
}

/// An input, kept so that each request need not copy it.
#[wasm_bindgen]
pub struct Engine(Input);

#[wasm_bindgen]
impl Engine {
    /// `name` is what messages call it.
    #[wasm_bindgen(constructor)]
    pub fn new(name: String, bytes: Vec<u8>) -> Self {
        Self(Input { name, bytes: bytes.into() })
    }

    /// Answers a request in JSON with JSON, or with a file's bytes.
    pub fn run(&self, request: &str) -> Result<Vec<u8>, String> {
        let answer = || {
            let Request { job, settings } = serde_json::from_str(request)?;
            match job {
                Job::Choices => Ok(settings::choices().to_string().into_bytes()),
                Job::View { sample, additive, percent } => {
                    view(&self.0, &settings, sample, (&additive, percent))
                }
                Job::Scan => reading::scan(&self.0, &settings),
                Job::Profile { edit } => reading::profile(&self.0, &settings, edit),
                Job::Download { kind } => downloads::make(&self.0, &settings, &kind),
            }
        };
        answer().map_err(|error: anyhow::Error| format!("{error:#}"))
    }
}

fn view(
    input: &Input,
    settings: &Settings,
    number: u64,
    (additive, percent): (&str, f64),
) -> Result<Vec<u8>> {
    let (how, mut reader) = (settings.reading()?, input.open(&settings.reading()?)?);
    let mut record = gas_read::Record::default();
    while record.number < number && input.next(&mut reader, &mut record)? {}
    let options = settings.options(Some(&record))?;
    let evaluator = Evaluator::new(&options)?;
    let located = |problem: gas_read::Problem| {
        anyhow!(if input.is_typed() { problem.message } else { problem.located(&input.name) })
    };
    let mut sample = evaluator.read(&record, &how).map_err(located)?;
    if percent > 0.0 {
        sample = gas_evaluate::with_added(
            &sample,
            &additive.parse().map_err(anyhow::Error::msg)?,
            percent / 100.0,
        )?;
    }
    let evaluated = Ok(evaluator.evaluate(sample).map_err(located)?);
    let html = report::panel(&record, &evaluated, &options)?;
    Ok(json!({ "label": record.label(), "html": html }).to_string().into_bytes())
}
