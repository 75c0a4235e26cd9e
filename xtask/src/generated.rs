//! A committed file that a command writes.

use std::{fs, path::PathBuf};

use anyhow::{Context, Result, ensure};

pub(crate) struct Generated {
    pub(crate) path: PathBuf,
    pub(crate) text: String,
    /// The xtask command that writes it.
    pub(crate) task: &'static str,
}

impl Generated {
    pub(crate) fn ensure_fresh(&self) -> Result<()> {
        let fresh = fs::read_to_string(&self.path).is_ok_and(|committed| committed == self.text);
        ensure!(fresh, "{} is stale: run `cargo xtask {}`", self.path.display(), self.task);
        Ok(())
    }

    pub(crate) fn write(&self) -> Result<()> {
        if self.ensure_fresh().is_err() {
            fs::write(&self.path, &self.text)
                .with_context(|| format!("writing {}", self.path.display()))?;
            println!("wrote {}", self.path.display());
        }
        Ok(())
    }
}
