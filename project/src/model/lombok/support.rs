//! The versions of Lombok, and the keys of `lombok.config`, for which the native engine gives the same class files.

use super::LombokConfig;

/// Of `1.18`. Only even numbers are releases.
const PATCHES: std::ops::RangeInclusive<u8> = 24..=46;

enum Values {
    Any,
    List,
    OneOf(&'static [&'static str]),
}

const BOOLEAN: Values = Values::OneOf(&["true", "false"]);
const OFF: Values = Values::OneOf(&["false"]);
const CALL_SUPER: Values = Values::OneOf(&["call", "skip", "warn"]);

/// Each with the values that are modelled, and the first version that has it.
const KEYS: &[(&str, Values, u8)] = &[
    ("checkerframework", OFF, 0),
    ("config.stopBubbling", BOOLEAN, 0),
    ("lombok.accessors.capitalization", Values::OneOf(&["basic", "beanspec"]), 0),
    ("lombok.accessors.chain", BOOLEAN, 0),
    ("lombok.accessors.fluent", BOOLEAN, 0),
    ("lombok.accessors.makeFinal", BOOLEAN, 0),
    ("lombok.accessors.prefix", Values::List, 0),
    ("lombok.addGeneratedAnnotation", BOOLEAN, 0),
    ("lombok.addJakartaGeneratedAnnotation", BOOLEAN, 30),
    ("lombok.addJavaxGeneratedAnnotation", BOOLEAN, 0),
    ("lombok.addLombokGeneratedAnnotation", BOOLEAN, 0),
    ("lombok.addNullAnnotations", Values::OneOf(&["none"]), 0),
    ("lombok.addSuppressWarnings", BOOLEAN, 0),
    ("lombok.anyConstructor.addConstructorProperties", BOOLEAN, 0),
    ("lombok.anyConstructor.suppressConstructorProperties", BOOLEAN, 0),
    ("lombok.builder.className", Values::Any, 0),
    ("lombok.copyableAnnotations", Values::List, 0),
    ("lombok.copyJacksonAnnotationsToAccessors", BOOLEAN, 40),
    ("lombok.equalsAndHashCode.callSuper", CALL_SUPER, 0),
    ("lombok.equalsAndHashCode.doNotUseGetters", BOOLEAN, 0),
    ("lombok.extern.findbugs.addSuppressFBWarnings", BOOLEAN, 0),
    ("lombok.fieldDefaults.defaultFinal", BOOLEAN, 0),
    ("lombok.fieldDefaults.defaultPrivate", BOOLEAN, 0),
    ("lombok.fieldNameConstants.innerTypeName", Values::Any, 0),
    ("lombok.fieldNameConstants.uppercase", BOOLEAN, 0),
    ("lombok.getter.noIsPrefix", BOOLEAN, 0),
    (JACKSON_VERSIONS, Values::OneOf(&["2"]), 44),
    ("lombok.log.custom.declaration", Values::Any, 0),
    ("lombok.log.fieldIsStatic", BOOLEAN, 0),
    ("lombok.log.fieldName", Values::Any, 0),
    ("lombok.noArgsConstructor.extraPrivate", BOOLEAN, 0),
    (
        "lombok.nonNull.exceptionType",
        Values::OneOf(&["NullPointerException", "IllegalArgumentException", "Assertion", "JDK", "Guava"]),
        0,
    ),
    ("lombok.singular.auto", BOOLEAN, 0),
    ("lombok.singular.useGuava", OFF, 0),
    ("lombok.toString.callSuper", CALL_SUPER, 0),
    ("lombok.toString.doNotUseGetters", BOOLEAN, 0),
    ("lombok.toString.includeFieldNames", BOOLEAN, 0),
    ("lombok.toString.onlyExplicitlyIncluded", BOOLEAN, 0),
];

const JACKSON_VERSIONS: &str = "lombok.jacksonized.jacksonVersion";

pub(super) fn modelled_patch(version: &str) -> Option<u8> {
    version.strip_prefix("1.18.")?.parse().ok().filter(|patch| PATCHES.contains(patch) && patch % 2 == 0)
}

/// `getter` for `lombok.getter.flagusage`.
pub(super) fn flagged_feature(key: &str) -> Option<&str> {
    key.strip_prefix("lombok.")?.strip_suffix(".flagusage")
}

pub(super) fn is_list(key: &str) -> bool {
    key.eq_ignore_ascii_case(JACKSON_VERSIONS)
        || KEYS.iter().any(|(own, values, _)| matches!(values, Values::List) && own.eq_ignore_ascii_case(key))
}

pub(super) fn unmodelled_line(config: &LombokConfig, patch: u8) -> Option<String> {
    let mut settings = config.keys.iter().flat_map(|(key, values)| values.iter().map(move |value| (key, value)));
    let unmodelled = settings.find(|(key, value)| !is_modelled(key, value, patch));
    unmodelled.map(|(key, value)| format!("{key} = {value}")).or_else(|| config.odd_line.clone())
}

fn is_modelled(key: &str, value: &str, patch: u8) -> bool {
    let is_among = |allowed: &[&str]| allowed.iter().any(|it| it.eq_ignore_ascii_case(value));
    match KEYS.iter().find(|(own, _, since)| own.eq_ignore_ascii_case(key) && *since <= patch) {
        Some((_, Values::Any | Values::List, _)) => true,
        Some((_, Values::OneOf(allowed), _)) => is_among(allowed),
        None => flagged_feature(key).is_some() && is_among(&["warning", "error", "allow"]),
    }
}
