//! Compilers for other targets: rustup's where it has them, or else Debian's, unpacked under `target/`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::shell::{cargo, output, run};

pub(crate) struct Toolchain {
    target: &'static str,
    /// The parts of the standard library that the target needs.
    library: &'static str,
    /// Where Debian's compiler is, if rustup's lacks the target.
    rust: Option<PathBuf>,
    linker: PathBuf,
}

impl Toolchain {
    pub(crate) fn cortex_m4() -> Result<Self> {
        Self::find("thumbv7em-none-eabihf", "core")
    }

    pub(crate) fn webassembly() -> Result<Self> {
        Self::find("wasm32-unknown-unknown", "std,panic_abort")
    }

    fn find(target: &'static str, library: &'static str) -> Result<Self> {
        let libraries = |arguments: &[&str]| {
            output(Command::new("rustc").args(["--print", "target-libdir"]).args(arguments))
        };
        let has_target = Path::new(libraries(&["--target", target])?.trim()).exists();
        let rust =
            (!has_target).then(|| unpack("rust", &["rustc-web", "rust-web-src"])).transpose();
        Ok(Self {
            target,
            library,
            rust: rust
                .with_context(|| format!("no such target: run `rustup target add {target}`"))?,
            linker: Path::new(libraries(&[])?.trim()).with_file_name("bin").join("rust-lld"),
        })
    }

    /// `cargo build` for the target, into [`Self::artifact`].
    pub(crate) fn build(&self, profile: &str, arguments: &str) -> Command {
        let mut command = cargo(&format!(
            "build --quiet --profile {profile} --target {} {arguments}",
            self.target
        ));
        command.arg("--target-dir").arg(folder().join("build"));
        if let Some(root) = &self.rust {
            // Debian's compiler comes without the target's library, so that is built from its source.
            let linker =
                format!("CARGO_TARGET_{}_LINKER", self.target.replace('-', "_").to_uppercase());
            command.arg(format!("-Zbuild-std={}", self.library)).env("RUSTC_BOOTSTRAP", "1");
            command.env("RUSTC", root.join("usr/bin/rustc")).env(linker, &self.linker);
            command.env("LD_LIBRARY_PATH", library_path(root));
        }
        command
    }

    pub(crate) fn artifact(&self, profile: &str, name: &str) -> PathBuf {
        folder().join("build").join(self.target).join(profile).join(name)
    }

    pub(crate) fn linker(&self) -> Command {
        let mut command = Command::new(&self.linker);
        command.args(["-flavor", "gnu"]);
        command
    }
}

/// A program that is installed, or else that of Debian's package of its name.
pub(crate) fn program(name: &str) -> Result<Command> {
    if output(Command::new(name).arg("--version")).is_ok() {
        return Ok(Command::new(name));
    }
    let root = unpack(name, &[name]).with_context(|| format!("install {name}"))?;
    let mut command = Command::new(root.join("usr/bin").join(name));
    command.env("LD_LIBRARY_PATH", library_path(&root));
    Ok(command)
}

fn folder() -> PathBuf {
    crate::root().join("target/cross")
}

fn library_path(root: &Path) -> String {
    format!(
        "{0}/usr/lib/{1}-linux-gnu:{0}/lib/{1}-linux-gnu",
        root.display(),
        std::env::consts::ARCH
    )
}

/// Unpacks packages and what they lack, instead of installing them: that could remove other packages.
fn unpack(name: &str, packages: &[&str]) -> Result<PathBuf> {
    let (root, downloads) = (folder().join(name), folder().join("downloads"));
    if root.exists() {
        return Ok(root);
    }
    eprintln!("unpacking Debian's {} into {}", packages.join(" and "), root.display());
    let _ = fs::remove_dir_all(&downloads);
    fs::create_dir_all(&downloads)?;
    // Old package lists can offer a compiler that is too old. Only root can renew them.
    let _ = output(Command::new("apt-get").arg("update"));
    let plan = output(
        Command::new("apt-get")
            .args(["--simulate", "install", "--no-install-recommends"])
            .args(packages),
    )?;
    let needed = plan.lines().filter_map(|line| line.strip_prefix("Inst ")?.split(' ').next());
    output(Command::new("apt-get").arg("download").args(needed).current_dir(&downloads))?;

    let archives = fs::read_dir(&downloads)?
        .map(|entry| Ok(entry?.path()))
        .collect::<Result<Vec<PathBuf>>>()?;
    let unpacked = downloads.join("root");
    archives
        .iter()
        .try_for_each(|archive| run(Command::new("dpkg").arg("-x").arg(archive).arg(&unpacked)))?;
    fs::rename(unpacked, &root)?;
    fs::remove_dir_all(downloads)?;
    Ok(root)
}
