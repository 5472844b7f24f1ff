//! What is taken out of the model of a folder that is not trusted, whichever files it was read from.

use super::configuration::Configuration;
use super::{Project, load};
use crate::{Place, Problem};

/// Must run after the last of the project's own options is read, and before those that the user types are added.
pub(super) fn restrict(project: &mut Project, configuration: &Configuration) {
    let mut warnings: Vec<Problem> = Vec::new();
    for set in &mut project.source_sets {
        for option in set.options.keep_harmless(&set.jdk) {
            let message = format!(
                "`{}` is ignored, since it could run code or overwrite a file; allow it with `bromo trust`",
                option.spelling
            );
            if warnings.iter().any(|known| known.message == message) {
                continue;
            }
            let warning = Problem::warning("bromo.untrusted", message);
            warnings.push(if configuration.sets_option(option.name) {
                configuration.place_on_options(warning)
            } else {
                Problem { place: load::build_file_in(&set.folder).map(Place::start_of), ..warning }
            });
        }
    }
    project.problems.extend(warnings);
}
