//! Linking the Linux release against an old glibc, so that it runs on older distributions than the one that builds it.
//!
//! Only the link differs from that of an ordinary build: the code is the same, and it calls the glibc that it finds.

use std::env::consts::ARCH;
use std::path::{Path, PathBuf};

use xshell::cmd;

use crate::{Result, tools, workspace};

/// That of RHEL 7, and the oldest that Rust supports.
pub(crate) const OLDEST: &str = "2.17";

pub(crate) struct OldGlibc {
    prefix: PathBuf,
    sysroot: PathBuf,
}

impl OldGlibc {
    pub(crate) fn install() -> Result<Self> {
        let prefix = tools::old_glibc(OLDEST)?;
        Ok(Self { sysroot: prefix.join(format!("{ARCH}-conda-linux-gnu/sysroot")), prefix })
    }

    /// For rustc. A sysroot alone is not enough, since gcc looks beside itself first.
    pub(crate) fn link_options(&self) -> Vec<String> {
        let (prefix, sysroot) = (self.prefix.display(), self.sysroot.display());
        let options = [
            format!("--sysroot={sysroot}"),
            format!("-B{sysroot}/usr/lib64"),
            format!("-L{sysroot}/usr/lib64"),
            format!("-L{prefix}/lib"),
        ];
        options.map(|option| format!("-Clink-arg={option}")).into()
    }

    /// Fails unless the binary asks for nothing newer, and checks the example when it runs on the old glibc.
    pub(crate) fn verify(&self, bromo: &Path) -> Result {
        let shell = workspace::shell()?;
        let needs = cmd!(shell, "readelf --version-info --wide {bromo}").read()?;
        let highest = highest_version(&needs).ok_or("the binary names no version of glibc")?;
        if numbers(highest) > numbers(OLDEST) {
            let bromo = bromo.display();
            return Err(format!("{bromo} needs glibc {highest}, and a release must run on {OLDEST}").into());
        }
        let (libraries, cache) = (self.sysroot.join("lib64"), tempfile::tempdir()?);
        let path = std::env::join_paths([&libraries, &self.prefix.join("lib")])?;
        let check = cmd!(shell, "{libraries}/ld-{OLDEST}.so --library-path {path} {bromo} check examples/expenses");
        check.env("LD_BIND_NOW", "1").env("XDG_CACHE_HOME", cache.path()).run()?;
        eprintln!("The binary needs glibc {highest}, and has run on {OLDEST}");
        Ok(())
    }
}

fn highest_version(needs: &str) -> Option<&str> {
    needs.split_whitespace().filter_map(|word| word.strip_prefix("GLIBC_")).max_by_key(|version| numbers(version))
}

/// A version with a name, such as `ABI_DT_RELR`, counts as the newest.
fn numbers(version: &str) -> Vec<u32> {
    version.split('.').map(|part| part.parse().unwrap_or(u32::MAX)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn versions_are_compared_as_numbers() {
        let needs = "Name: GLIBC_2.3.4  Flags: none\nName: GLIBC_2.14  Flags: none\nName: GCC_4.2.0  Flags: none";
        assert_eq!(highest_version(needs), Some("2.14"));
        assert!(numbers("2.9") < numbers(OLDEST) && numbers("ABI_DT_RELR") > numbers(OLDEST));
    }
}
