//! The attributes of HTML elements.

use bromo_syntax::doc::{Attribute, StartTag};
use rustc_hash::FxHashSet;

use super::elements::{Element, lists};
use super::uri;
use crate::diagnostics::catalogue::doclint::*;
use crate::doclint::report::DocReporter;
use crate::doclint::subjects::SubjectKind;
use crate::types::ClassId;

const GLOBAL: &str = "accesskey aria-activedescendant aria-controls aria-describedby aria-expanded aria-label \
    aria-labelledby aria-level aria-multiselectable aria-owns aria-posinset aria-readonly aria-required aria-selected \
    aria-setsize aria-sort autocapitalize autofocus class contenteditable dir draggable enterkeyhint hidden id inert \
    inputmode is itemid itemprop itemref itemscope itemtype lang nonce popover role spellcheck style tabindex title \
    translate writingsuggestions";

/// The `id`s in a file, each with the class on whose page it is.
#[derive(Default)]
pub(in crate::doclint) struct Anchors(FxHashSet<(Option<ClassId>, String)>);

/// `name` is the element's, in lower case.
pub(super) fn check(
    reporter: DocReporter<'_>,
    anchors: &mut Anchors,
    name: &str,
    element: &Element,
    tag: &StartTag<'_>,
) {
    for (index, attribute) in tag.attributes.iter().enumerate() {
        let (place, key) = (attribute.name, attribute.name.text.to_ascii_lowercase());
        let is_obsolete = lists(element.obsolete_attributes, &key);
        let is_known = is_obsolete || lists(element.attributes, &key) || lists(GLOBAL, &key);
        if is_known && tag.attributes[..index].iter().any(|earlier| earlier.name.text.eq_ignore_ascii_case(&key)) {
            reporter.at(place, RepeatedAttribute { name: key });
        } else if is_obsolete {
            reporter.at(place, ObsoleteAttribute { name: key });
        } else if !is_known && !key.starts_with("on") && !key.starts_with("data-") {
            reporter.at(place, UnknownAttribute { name: key, element: name.into() });
        } else if let Some(expected) = expected_value(name, &key, attribute.value) {
            reporter.at(place, BadAttributeValue { name: key, expected });
        } else if key == "id" {
            check_anchor(reporter, anchors, attribute);
        }
    }
}

/// What the value should be, if it is not that.
fn expected_value(element: &str, attribute: &str, value: Option<&str>) -> Option<&'static str> {
    let text = value.unwrap_or_default();
    let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let (is_valid, expected) = match (element, attribute) {
        (_, "id") => (!text.is_empty() && !text.contains(char::is_whitespace), "a name without spaces"),
        ("a", "href") => (!text.is_empty() && is_link_target(text), "a valid URI"),
        ("li", "value") => (is_number(text.strip_prefix('-').unwrap_or(text)), "a number"),
        ("table", "border") => (matches!(value, Some("" | "1")), "\"\" or \"1\""),
        _ => return None,
    };
    (!is_valid).then_some(expected)
}

fn is_link_target(href: &str) -> bool {
    let relative = href.strip_prefix("{@docRoot}").map(|rest| rest.strip_prefix('/').unwrap_or(rest));
    href.starts_with("javascript:") || uri::is_valid(relative.unwrap_or(href))
}

/// javac does not keep track of a module's anchors.
fn check_anchor(reporter: DocReporter<'_>, anchors: &mut Anchors, id: &Attribute<'_>) {
    let name = id.value.unwrap_or_default();
    let is_new = anchors.0.insert((reporter.subject.scope.class(), name.to_owned()));
    if !is_new && !matches!(reporter.subject.kind, SubjectKind::Module) {
        reporter.at(id.name, RepeatedAnchor { name: name.into() });
    }
}
