//! Standard output, or a file that appears only once it is complete.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use same_file::Handle;
use tempfile::NamedTempFile;

pub(crate) struct Destination {
    sink: Sink,
    outlasts_its_reader: bool,
}

enum Sink {
    Stdout(io::Stdout),
    /// A device or a pipe, which cannot be replaced.
    Direct(File),
    Staged {
        draft: NamedTempFile,
        target: PathBuf,
    },
}

impl Destination {
    /// Refuses to replace any of `inputs`, where `-` is standard input.
    pub(crate) fn open<'a>(
        path: Option<&Path>,
        inputs: impl Iterator<Item = &'a Path>,
    ) -> Result<Self> {
        Ok(Self { sink: Sink::open(path, inputs)?, outlasts_its_reader: false })
    }

    /// Discards what a closed pipe does not take, for a command whose exit status needs every sample.
    pub(crate) fn outlasting_its_reader(self) -> Self {
        Self { outlasts_its_reader: true, ..self }
    }

    fn unless_closed<T>(&self, result: io::Result<T>, instead: T) -> io::Result<T> {
        match result {
            Err(error) if self.outlasts_its_reader && error.kind() == io::ErrorKind::BrokenPipe => {
                Ok(instead)
            }
            other => other,
        }
    }

    /// Puts the file in its place. Dropping a destination instead leaves the old file as it was.
    pub(crate) fn finish(mut self) -> Result<()> {
        self.flush()?;
        if let Sink::Staged { draft, target } = self.sink {
            // Replacing a file is only safe against a crash once the new one is on disk.
            if target.exists() {
                draft.as_file().sync_data()?;
            }
            draft.persist(&target).with_context(|| format!("cannot write {}", target.display()))?;
        }
        Ok(())
    }
}

impl Sink {
    fn open<'a>(path: Option<&Path>, inputs: impl Iterator<Item = &'a Path>) -> Result<Self> {
        let Some(path) = path.filter(|&path| path != Path::new("-")) else {
            return Ok(Self::Stdout(io::stdout()));
        };
        let cannot_write = || format!("cannot write {}", path.display());
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
            return Ok(Self::Direct(
                File::options().write(true).open(path).with_context(cannot_write)?,
            ));
        }
        if let Ok(output) = Handle::from_path(path) {
            // Opening a pipe a second time would block.
            for input in inputs.filter(|&input| input == Path::new("-") || input.is_file()) {
                let handle = if input == Path::new("-") {
                    Handle::stdin()
                } else {
                    Handle::from_path(input)
                };
                ensure!(
                    handle.ok().as_ref() != Some(&output),
                    "{} is an input, and will not be overwritten",
                    path.display()
                );
            }
        }

        // Through a link, the file that it points to is replaced.
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let folder = target
            .parent()
            .filter(|folder| !folder.as_os_str().is_empty())
            .unwrap_or(Path::new("."));
        // Made as an ordinary file, since a temporary one is readable by its owner alone.
        let create = |path: &Path| File::options().write(true).create_new(true).open(path);
        let draft = tempfile::Builder::new()
            .prefix(".gasq-")
            .make_in(folder, create)
            .with_context(cannot_write)?;
        if let Some(metadata) = existing {
            ensure!(!metadata.permissions().readonly(), "{}: it is read-only", cannot_write());
            draft.as_file().set_permissions(metadata.permissions()).with_context(cannot_write)?;
        }
        Ok(Self::Staged { draft, target })
    }

    fn writer(&mut self) -> &mut dyn Write {
        match self {
            Self::Stdout(stdout) => stdout,
            Self::Direct(file) => file,
            Self::Staged { draft, .. } => draft,
        }
    }
}

impl Write for Destination {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = if matches!(&self.sink, Sink::Stdout(stdout) if stdout.is_terminal()) {
            super::messages::without_progress(|| self.sink.writer().write(bytes))
        } else {
            self.sink.writer().write(bytes)
        };
        self.unless_closed(written, bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        let flushed = self.sink.writer().flush();
        self.unless_closed(flushed, ())
    }
}
