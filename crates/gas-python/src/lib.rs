//! `gasq._native`: what the Python package needs of the middle crates. Options arrive as the command's flags.

#![cfg(feature = "python")]

mod frame;
mod records;
mod vectorised;

use std::ffi::OsString;

use pyo3::prelude::*;

pyo3::create_exception!(
    gasq,
    InputError,
    pyo3::exceptions::PyValueError,
    "An input or an option that cannot be used."
);

fn refused(error: anyhow::Error) -> PyErr {
    InputError::new_err(format!("{error:#}"))
}

/// A command's flags, validated.
#[pyclass(frozen, module = "gasq._native")]
struct Setup(gas_cli::Setup);

#[pymethods]
impl Setup {
    #[new]
    fn new(arguments: Vec<String>) -> PyResult<Self> {
        gas_cli::Setup::parse(&arguments).map(Self).map_err(refused)
    }
}

impl Setup {
    /// For an input that starts with `first`.
    fn options(&self, first: Option<&gas_read::Record>) -> gas_evaluate::Options {
        let mut options = self.0.options.clone();
        if self.0.follows_input && first.is_some_and(gas_evaluate::Tank::is_described_by) {
            options.methods.push(gas_evaluate::Method::Lng);
        }
        options
    }
}

#[pyfunction]
fn main(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| gas_cli::run(arguments))
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add("InputError", module.py().get_type::<InputError>())?;
    module.add_class::<Setup>()?;
    module.add_class::<records::Record>()?;
    module.add_function(wrap_pyfunction!(main, module)?)?;
    module.add_function(wrap_pyfunction!(records::read, module)?)?;
    module.add_function(wrap_pyfunction!(records::evaluate, module)?)?;
    module.add_function(wrap_pyfunction!(records::report, module)?)?;
    module.add_function(wrap_pyfunction!(frame::calculate_many, module)?)
}
