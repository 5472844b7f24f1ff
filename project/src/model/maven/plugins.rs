//! The configuration of a plug-in whose executions the packaging binds.

use super::lifecycle::declarations_of;
use super::pom::Pom;
use super::xml::Element;

/// A plug-in's own configuration, overridden by that of the executions that are wanted.
pub(super) fn configuration(pom: &Pom, plugin: &str, is_wanted: impl Fn(&Element) -> bool) -> Element {
    let declarations = declarations_of(pom, plugin);
    let executions = declarations.iter().flat_map(|it| it.list("executions")).filter(|it| is_wanted(it));
    Element::merged(declarations.iter().copied().chain(executions).filter_map(|it| it.find("configuration")))
}
