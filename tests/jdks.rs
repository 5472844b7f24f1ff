//! The JDKs that tests run on: the system's 17 and 25, and the others that `cargo xtask build-tools` installs.

use bromo_project::Jdk;

pub(crate) fn jdk(version: u16) -> Jdk {
    if matches!(version, 17 | 25) {
        return Jdk::find_version(version, None).unwrap_or_else(|problem| panic!("{}", problem.message));
    }
    let prefix = bromo_project::cache::folder().join(format!("xtask/tools/jdk-{version}/env"));
    let found = Jdk::at(&prefix.join("lib/jvm")).or_else(|_| Jdk::at(&prefix));
    found.unwrap_or_else(|_| panic!("{} has no JDK; run `cargo xtask build-tools`", prefix.display()))
}
