//! Noticing a Maven that the user has started. Maven locks no folder, so only the list of processes tells.

use std::path::Path;
use std::process::{Command, Stdio};

/// Maven's scripts give this the nearest folder that has a `.mvn`, or else the one in which Maven was started.
const FOLDER_OPTION: &str = " -Dmaven.multiModuleProjectDirectory=";

/// Whether a Maven with the goal `clean` is at work in the project. False where there is no `ps`, as on Windows.
pub(in crate::model) fn is_clean_build_running(root: &Path) -> bool {
    let root = root.canonicalize().unwrap_or_else(|_| root.to_owned());
    let listing = Command::new("ps").args(["-A", "-ww", "-o", "args="]).stdin(Stdio::null()).output();
    listing.is_ok_and(|it| String::from_utf8_lossy(&it.stdout).lines().any(|command| cleans(command, &root)))
}

fn cleans(command: &str, root: &Path) -> bool {
    let Some((_, rest)) = command.split_once(FOLDER_OPTION) else { return false };
    let after = |folder: &Path| rest.strip_prefix(folder.to_str()?);
    let is_inside = after(root).is_some_and(|it| it.starts_with([' ', '/']));
    let is_above = root.ancestors().any(|folder| after(folder).is_some_and(|it| it.starts_with(' ')));
    (is_inside || is_above) && rest.split(' ').any(|word| word == "clean")
}
