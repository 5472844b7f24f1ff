//! Jackson's annotations, and `@Jacksonized`.

use super::class::{Class, Property};
use super::kinds::Kind;
use super::marks::Mark;
use super::setters::build_name;
use super::synthesis::{annotation, named, simple_name, string};
use super::{Expander, Form};
use crate::diagnostics::catalogue::lombok::*;
use crate::flags::Flags;
use crate::tree::{Annotation, ExprKind};

const DATABIND: &str = "com.fasterxml.jackson.databind.annotation";

bitflags::bitflags! {
    /// Where an annotation goes.
    #[derive(Clone, Copy, PartialEq, Eq)]
    pub(super) struct Copied: u8 {
        const GETTER = 1;
        /// Also that of a builder.
        const SETTER = 2;
        /// The method of a builder that adds one element.
        const SINGULAR = 4;
        /// From a class with `@Jacksonized`.
        const BUILDER_CLASS = 8;
    }
}

/// Absent unless it is one that Lombok copies.
pub(super) fn copied(lombok: &Expander<'_>, package: &str, name: &str) -> Option<Copied> {
    let package = match package.strip_prefix("tools.jackson.") {
        Some(rest) => Some(rest).filter(|it| *it == "databind.annotation" && lombok.is_since(44))?,
        None => package.strip_prefix("com.fasterxml.jackson.")?,
    };
    let accessors = Copied::GETTER | Copied::SETTER;
    Some(match (package, name) {
        ("annotation", "JsonIgnore" | "JsonProperty" | "JsonUnwrapped") => accessors,
        ("dataformat.xml.annotation", "JacksonXmlElementWrapper" | "JacksonXmlProperty" | "JacksonXmlText") => {
            accessors
        }
        ("annotation", "JsonFormat" | "JsonIgnoreProperties" | "JsonSubTypes" | "JsonTypeInfo" | "JsonView") => {
            accessors | Copied::BUILDER_CLASS
        }
        ("annotation", "JacksonInject" | "JsonAlias" | "JsonSetter") | ("databind.annotation", "JsonDeserialize") => {
            Copied::SETTER
        }
        ("annotation", "JsonAnySetter") => Copied::SINGULAR,
        ("annotation", "JsonAutoDetect" | "JsonIgnoreType" | "JsonPropertyOrder" | "JsonRootName" | "JsonTypeName")
        | ("databind.annotation", "JsonNaming") => Copied::BUILDER_CLASS,
        _ => return None,
    })
}

/// Those for a field's own getter or setter. From 1.18.40 on, only fluent ones get any, unless that is configured.
pub(super) fn for_accessor(lombok: &Expander<'_>, property: &Property, place: Copied) -> Vec<Annotation> {
    let is_copied = match lombok.is_since(40) {
        true => property.style.is_fluent || lombok.config.is_set("lombok.copyJacksonAnnotationsToAccessors"),
        false => place == Copied::SETTER,
    };
    if is_copied { property.copies.for_jackson(place) } else { Vec::new() }
}

pub(super) fn check(class: &Class<'_>, mark: &Mark) {
    let lombok = class.lombok;
    if class.marks.has(Kind::Accessors) && lombok.is_since(40) && class.style.is_fluent {
        lombok.give_up(mark.whole, "`@Jacksonized` with fluent accessors");
    } else if class.marks.first_of(&[Kind::Builder, Kind::SuperBuilder]).is_none() {
        lombok.report(mark.whole, NeedsBuilder { what: mark.label() });
    }
}

/// Tells Jackson to make the objects of `class` with the member class `builder`. Gives the annotations for that.
pub(super) fn connect(class: &mut Class<'_>, mark: &Mark, of_builder: &Mark, builder: &str) -> Vec<Annotation> {
    let lombok = class.lombok;
    if lombok.is_since(44) && lombok.config.list("lombok.jacksonized.jacksonVersion").is_empty() {
        lombok.report(mark.whole, UnknownJacksonVersion {});
    }
    let written = &mut class.decl.modifiers.annotations;
    if written.iter().any(|it| simple_name(&it.ty).is_some_and(|it| it == "JsonDeserialize"))
        || class.decl.modifiers.flags.contains(Flags::ABSTRACT)
    {
        lombok.give_up(mark.whole, "`@Jacksonized` on a class that is abstract or has `@JsonDeserialize`");
    }
    if lombok.form == Form::Written {
        return Vec::new();
    }
    let mut for_builder = lombok.copies(written).for_jackson(Copied::BUILDER_CLASS);
    let builder = ExprKind::ClassLiteral(Box::new(named(&format!("{}.{builder}", class.path()))));
    class
        .decl
        .modifiers
        .annotations
        .push(annotation(&format!("{DATABIND}.JsonDeserialize"), vec![("builder", builder)]));
    let elements = vec![
        ("withPrefix", string(&of_builder.string("setterPrefix").unwrap_or_default())),
        ("buildMethodName", string(&build_name(of_builder).name)),
    ];
    for_builder.push(annotation(&format!("{DATABIND}.JsonPOJOBuilder"), elements));
    for_builder
}
