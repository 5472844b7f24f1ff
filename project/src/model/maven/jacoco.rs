//! What the configuration of JaCoCo's plug-in says of a module's coverage.

use super::lifecycle::{Plugin, declarations_of};
use super::plugins::configuration;
use super::pom::Pom;
use crate::model::test_settings::{Choice, CoverageSettings, TestPattern};

const PLUGIN: &str = "jacoco-maven-plugin";

pub(super) fn coverage_settings(pom: &Pom) -> CoverageSettings {
    let declarations = declarations_of(pom, PLUGIN);
    if declarations.is_empty() {
        return CoverageSettings::default();
    }
    let reported = patterns(pom, "report");
    let of_files = |list: &[String]| list.iter().map(|it| TestPattern::of_class_files(it)).collect();
    CoverageSettings {
        version: Plugin::declared_by(pom, PLUGIN, &declarations).version,
        recorded: patterns(pom, "prepare-agent"),
        reported: Choice { included: of_files(&reported.included), excluded: of_files(&reported.excluded) },
    }
}

fn patterns(pom: &Pom, goal: &str) -> Choice<String> {
    let configuration =
        configuration(pom, PLUGIN, |execution| execution.list("goals").iter().any(|it| it.text == goal));
    let list = |name| {
        let texts = configuration.find(name).into_iter().flat_map(|it| it.items()).map(|it| pom.expand(it));
        texts.filter(|it| !it.is_empty() && !it.contains("${")).collect()
    };
    Choice { included: list("includes"), excluded: list("excludes") }
}
