//! The JDK to start Gradle on. Each version of Gradle fails, obscurely, on the JDKs that came after it.

use std::fs;
use std::path::Path;

use crate::Jdk;

pub(super) const WRAPPER_PROPERTIES: &str = "gradle/wrapper/gradle-wrapper.properties";

/// The first version of Gradle that runs on each JDK, from its compatibility matrix.
const SUPPORT: [([u16; 2], u16); 6] =
    [([2, 0], 8), ([5, 0], 11), ([7, 3], 17), ([8, 5], 21), ([8, 14], 24), ([9, 1], u16::MAX)];

/// `preferred`, unless the wrapper's Gradle is not known to run on it and does on another that is installed.
pub(in crate::model) fn jdk_for(root: &Path, preferred: &Jdk) -> Jdk {
    let properties = fs::read(root.join(WRAPPER_PROPERTIES)).unwrap_or_default();
    let Some(gradle) = version_in(&String::from_utf8_lossy(&properties)) else { return preferred.clone() };
    let oldest = if gradle[0] >= 9 { 17 } else { 8 };
    let latest = SUPPORT.iter().rfind(|(since, _)| *since <= gradle).map_or(8, |&(_, jdk)| jdk);
    let fits = |jdk: &Jdk| (oldest..=latest).contains(&jdk.version());
    (!fits(preferred)).then(|| Jdk::installed().into_iter().rfind(fits)).flatten().unwrap_or_else(|| preferred.clone())
}

/// From a URL that ends as `gradle-8.14.3-bin.zip` does.
fn version_in(properties: &str) -> Option<[u16; 2]> {
    let url = properties.lines().find(|line| line.trim_start().starts_with("distributionUrl"))?;
    let mut numbers = url.rsplit_once("gradle-")?.1.split(['.', '-']).map(str::parse);
    Some([numbers.next()?.ok()?, numbers.next()?.ok()?])
}
