//! A Cortex-M4 compiler and QEMU: the installed ones, or else Debian's, unpacked under `target/`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::shell::{cargo, output, run};

pub(super) const TARGET: &str = "thumbv7em-none-eabihf";
const QEMU: &str = "qemu-system-arm";

pub(super) struct Toolchain {
    /// Where Debian's compiler is, if rustup's lacks the target.
    rust: Option<PathBuf>,
    qemu: Option<PathBuf>,
    linker: PathBuf,
}

impl Toolchain {
    pub(super) fn find() -> Result<Self> {
        let libraries = |arguments: &[&str]| {
            output(Command::new("rustc").args(["--print", "target-libdir"]).args(arguments))
        };
        let has_target = Path::new(libraries(&["--target", TARGET])?.trim()).exists();
        let has_qemu = output(Command::new(QEMU).arg("--version")).is_ok();
        let rust =
            (!has_target).then(|| unpack("rust", &["rustc-web", "rust-web-src"])).transpose();
        let qemu = (!has_qemu).then(|| unpack("qemu", &[QEMU])).transpose();
        Ok(Self {
            rust: rust.with_context(|| {
                format!("no Cortex-M4 target: run `rustup target add {TARGET}`")
            })?,
            qemu: qemu.with_context(|| format!("install {QEMU}"))?,
            linker: Path::new(libraries(&[])?.trim()).with_file_name("bin").join("rust-lld"),
        })
    }

    /// `cargo build` for the Cortex-M4, into [`Self::artifact`].
    pub(super) fn build(&self, arguments: &str) -> Command {
        let mut command =
            cargo(&format!("build --quiet --profile firmware --target {TARGET} {arguments}"));
        command.arg("--target-dir").arg(folder().join("build"));
        if let Some(root) = &self.rust {
            // Debian ships no Cortex-M library, so `core` is built from its source.
            command
                .arg("-Zbuild-std=core")
                .env("RUSTC_BOOTSTRAP", "1")
                .env("RUSTC", root.join("usr/bin/rustc"));
            command
                .env("CARGO_TARGET_THUMBV7EM_NONE_EABIHF_LINKER", &self.linker)
                .env("LD_LIBRARY_PATH", library_path(root));
        }
        command
    }

    pub(super) fn artifact(name: &str) -> PathBuf {
        folder().join("build").join(TARGET).join("firmware").join(name)
    }

    pub(super) fn linker(&self) -> Command {
        let mut command = Command::new(&self.linker);
        command.args(["-flavor", "gnu"]);
        command
    }

    /// Runs `image`, with its semihosting output going to `log`.
    pub(super) fn qemu(&self, image: &Path, log: &Path) -> Command {
        let mut command = Command::new(
            self.qemu.as_ref().map_or(QEMU.into(), |root| root.join("usr/bin").join(QEMU)),
        );
        command.envs(self.qemu.as_ref().map(|root| ("LD_LIBRARY_PATH", library_path(root))));
        command.args([
            "-M",
            "mps2-an386",
            "-display",
            "none",
            "-monitor",
            "none",
            "-serial",
            "none",
            "-nic",
            "none",
        ]);
        command.arg("-chardev").arg(format!("file,id=log,path={}", log.display()));
        command
            .args(["-semihosting-config", "enable=on,target=native,chardev=log", "-kernel"])
            .arg(image);
        command
    }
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
    let download = || {
        let plan = output(
            Command::new("apt-get")
                .args(["--simulate", "install", "--no-install-recommends"])
                .args(packages),
        )?;
        let needed = plan.lines().filter_map(|line| line.strip_prefix("Inst ")?.split(' ').next());
        output(Command::new("apt-get").arg("download").args(needed).current_dir(&downloads))
    };
    // The package lists may be missing or out of date.
    download()
        .or_else(|_| output(Command::new("apt-get").arg("update")).and_then(|_| download()))?;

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
