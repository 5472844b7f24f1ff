//! `@Singular`: a builder takes a collection an element at a time.

use super::builder::Setters;
use super::class::{Class, Property};
use super::marks::Kind;
use super::synthesis::{Params, field, generic, named, simple_name, type_arguments, type_of, wildcard};
use crate::flags::Flags;
use crate::name::Name;
use crate::tree::{BoundKind, TypeRef, TypeRefKind};

/// The endings of English plurals, as Lombok is seen to read them: it makes `cooky` of `cookies`. The longest counts.
const ENDINGS: &[(&str, &str)] = &[
    ("s", ""),
    ("aliases", "alias"),
    ("analyses", "analysis"),
    ("buses", "bus"),
    ("ches", "ch"),
    ("children", "child"),
    ("crises", "crisis"),
    ("gnoses", "gnosis"),
    ("ies", "y"),
    ("indexes", "index"),
    ("indices", "index"),
    ("ixes", "ix"),
    ("leaves", "leaf"),
    ("lice", "louse"),
    ("lves", "lf"),
    ("matrices", "matrix"),
    ("men", "man"),
    ("mice", "mouse"),
    ("movies", "movie"),
    ("oes", "o"),
    ("oxes", "ox"),
    ("quizzes", "quiz"),
    ("rves", "rf"),
    ("shes", "sh"),
    ("shoes", "shoe"),
    ("sses", "ss"),
    ("statuses", "status"),
    ("synopses", "synopsis"),
    ("testes", "testis"),
    ("theses", "thesis"),
    ("vertices", "vertex"),
];

pub(super) struct Singular<'a> {
    property: &'a Property,
    plural: String,
    singular: String,
    shape: Shape,
    is_guava: bool,
}

#[derive(Clone, Copy)]
enum Shape {
    Collection,
    Map,
    Table,
}

impl<'a> Singular<'a> {
    pub(super) fn of(property: &'a Property) -> Option<Self> {
        let (mark, ty, plural) =
            (property.marks.get(Kind::Singular)?, simple_name(&property.ty)?, property.plain_name());
        let shape = match ty {
            _ if ty.ends_with("Map") => Shape::Map,
            _ if ty.ends_with("Table") => Shape::Table,
            _ => Shape::Collection,
        };
        let singular = mark.name("value").or_else(|| singular_of(&plural))?;
        Some(Self { property, plural, singular, shape, is_guava: ty.starts_with("Immutable") })
    }

    pub(super) fn add_to(&self, builder: &mut Class<'_>, setters: &Setters) {
        let Self { property, plural, singular, .. } = self;
        let parts = self.parts();
        for (name, ty) in self.fields(&parts) {
            builder.add_field_if_absent(field(property.derived(&name), Flags::PRIVATE, ty));
        }
        let whole = named(match self.shape {
            Shape::Collection if self.is_guava => "java.lang.Iterable",
            Shape::Collection => "java.util.Collection",
            Shape::Map => "java.util.Map",
            Shape::Table => "com.google.common.collect.Table",
        });
        let whole = generic(whole, parts.iter().map(|(_, ty)| covariant(ty)));
        builder.add(setters.method(property, &setters.prefix, singular, parts));
        builder.add(setters.method(property, &setters.prefix, plural, vec![(Name::new(plural), whole)]));
        builder.add(setters.method(property, "clear", plural, Vec::new()));
    }

    /// The parameters for one element or entry.
    fn parts(&self) -> Params {
        let names = match self.shape {
            Shape::Collection => vec![self.singular.clone()],
            Shape::Map => vec![format!("{}Key", self.singular), format!("{}Value", self.singular)],
            Shape::Table => ["rowKey", "columnKey", "value"].map(str::to_owned).into(),
        };
        let written = type_arguments(&self.property.ty);
        names.iter().enumerate().map(|(index, name)| (Name::new(name), upper_bound(written.get(index)))).collect()
    }

    fn fields(&self, parts: &Params) -> Vec<(String, TypeRef)> {
        let (plural, types) = (&self.plural, parts.iter().map(|(_, ty)| ty.clone()));
        let list = |ty| generic(named("java.util.ArrayList"), [ty]);
        match (self.shape, simple_name(&self.property.ty).filter(|_| self.is_guava)) {
            (_, Some(class)) => {
                let class = if class == "ImmutableCollection" { "ImmutableList" } else { class.as_str() };
                vec![(plural.clone(), generic(named(&format!("com.google.common.collect.{class}.Builder")), types))]
            }
            (Shape::Map, None) => {
                [format!("{plural}$key"), format!("{plural}$value")].into_iter().zip(types.map(list)).collect()
            }
            (_, None) => types.map(|ty| (plural.clone(), list(ty))).collect(),
        }
    }
}

fn upper_bound(argument: Option<&TypeRef>) -> TypeRef {
    match argument.map(|it| (it, &it.without_annotations().kind)) {
        Some((_, TypeRefKind::Wildcard(Some((BoundKind::Extends, bound))))) => (**bound).clone(),
        None | Some((_, TypeRefKind::Wildcard(_))) => named("java.lang.Object"),
        Some((written, _)) => written.clone(),
    }
}

fn covariant(ty: &TypeRef) -> TypeRef {
    if *ty == named("java.lang.Object") {
        type_of(TypeRefKind::Wildcard(None))
    } else {
        wildcard(BoundKind::Extends, ty.clone())
    }
}

fn singular_of(plural: &str) -> Option<String> {
    let lower = plural.to_ascii_lowercase();
    let (ending, singular) = ENDINGS.iter().filter(|(it, _)| lower.ends_with(it)).max_by_key(|(it, _)| it.len())?;
    // What the two have in common keeps its case.
    let common = ending.bytes().zip(singular.bytes()).take_while(|(a, b)| a == b).count();
    Some(format!("{}{}", &plural[..plural.len() - ending.len() + common], &singular[common..]))
}
