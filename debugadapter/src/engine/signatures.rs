//! JNI type signatures, the form in which JDWP names types.

use bromo_classfile::signature::{Type, class_name, parameters};

/// A type as Java names it: `[Ljava/util/Map$Entry;` is `java.util.Map$Entry[]`.
pub(crate) fn type_name(signature: &str) -> String {
    let element = signature.trim_start_matches('[');
    let name = match class_name(element) {
        Some(class) => class,
        None if element == "V" => "void",
        None if let Ok(Type::Primitive(primitive)) = Type::parse(element) => primitive.keyword(),
        None => element,
    };
    // The signature of a hidden class has a dot where its name has a slash, so the two swap.
    let swap = |c| match c {
        '/' => '.',
        '.' => '/',
        _ => c,
    };
    name.chars().map(swap).collect::<String>() + &"[]".repeat(signature.len() - element.len())
}

/// The signature of a class, from its binary name.
pub(crate) fn signature_of(class: &str) -> String {
    format!("L{};", class.replace('.', "/"))
}

/// Whether a class's name fits a pattern, which may begin or end with `*`.
pub(crate) fn matches_pattern(class: &str, pattern: &str) -> bool {
    match (pattern.strip_prefix('*'), pattern.strip_suffix('*')) {
        (Some(end), _) => class.ends_with(end),
        (_, Some(start)) => class.starts_with(start),
        _ => class == pattern,
    }
}

/// The names of the parameters' types in a method's signature.
pub(crate) fn parameter_types(method: &str) -> Vec<String> {
    parameters(method).map(type_name).collect()
}

/// The package and the rest of a type's name.
pub(crate) fn split_package(name: &str) -> (&str, &str) {
    name.rsplit_once('.').unwrap_or(("", name))
}

/// From a binary name in either form. That of a local class follows a number, and an anonymous class has none.
pub(crate) fn simple_name(class: &str) -> &str {
    class.rsplit(['/', '.', '$']).next().unwrap_or_default().trim_start_matches(|c: char| c.is_ascii_digit())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names() {
        assert_eq!(type_name("[[I"), "int[][]");
        assert_eq!(type_name("[Ljava/util/Map$Entry;"), "java.util.Map$Entry[]");
        assert_eq!(type_name("La/B$$Lambda.0x01;"), "a.B$$Lambda/0x01");
    }
}
