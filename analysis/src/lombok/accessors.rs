//! `@Getter`, `@Setter`, `@With` and `@WithBy`, also as parts of `@Data` and `@Value`.

use super::class::{Class, Property};
use super::marks::Kind;
use super::naming::without_is;
use super::synthesis::{generic, method, named, type_of, wildcard};
use crate::flags::Flags;
use crate::name::Name;
use crate::tree::{BoundKind, TypeRef, TypeRefKind};
use crate::types::Primitive;

/// Each comes from the annotation that stands first beside it. On a class, the others ask for it too.
const ACCESSORS: [(Accessor, &[Kind]); 4] = [
    (Accessor::Getter, &[Kind::Getter, Kind::Data, Kind::Value]),
    (Accessor::Setter, &[Kind::Setter, Kind::Data]),
    (Accessor::With, &[Kind::With]),
    (Accessor::WithBy, &[Kind::WithBy]),
];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Accessor {
    Getter,
    Setter,
    With,
    WithBy,
}

pub(super) fn generate(class: &mut Class<'_>) {
    let properties = class.properties();
    for (accessor, kinds) in ACCESSORS {
        for property in properties.iter().filter(|it| accessor.suits(it)) {
            let of_class = class.marks.first_of(kinds).filter(|_| !property.is_static());
            if let Some(access) =
                property.marks.get(kinds[0]).or(of_class).and_then(|it| it.access("value", Flags::PUBLIC))
            {
                accessor.add(class, property, access);
            }
        }
    }
}

impl Accessor {
    fn suits(self, property: &Property) -> bool {
        match self {
            Self::Getter => true,
            Self::Setter => !property.is_final(),
            Self::With | Self::WithBy => property.is_assignable(),
        }
    }

    fn add(self, class: &mut Class<'_>, property: &Property, access: Flags) {
        let (names, ty) = (self.names(class, property), property.ty.clone());
        let (params, result) = match self {
            Self::Getter => (Vec::new(), ty),
            Self::Setter if property.is_static() || !property.style.chains() => {
                (vec![(property.name.name, ty)], type_of(TypeRefKind::Void))
            }
            Self::Setter | Self::With => (vec![(property.name.name, ty)], class.this_type()),
            Self::WithBy => (vec![(Name::new("transformer"), transformer(ty))], class.this_type()),
        };
        let mut flags = access | property.deprecation() | (property.flags & Flags::STATIC);
        if matches!(self, Self::With | Self::WithBy) {
            flags |= class.decl.modifiers.flags & Flags::ABSTRACT;
        }
        flags.set(Flags::FINAL, property.style.makes_final && !flags.contains(Flags::ABSTRACT));
        if let Some(name) = names.first().filter(|_| !names.iter().any(|name| class.has_method(name, params.len()))) {
            class.add(method(property.derived(name), flags, params, result));
        }
    }

    /// The accessor's name, then any others under which it counts as written already. Empty if the field lacks the prefix.
    fn names(self, class: &Class<'_>, property: &Property) -> Vec<String> {
        let Some(name) = property.style.without_prefix(&property.name.name) else { return Vec::new() };
        if property.style.is_fluent && matches!(self, Self::Getter | Self::Setter) {
            return vec![name];
        }
        let is_boolean = property.ty.without_annotations().kind == TypeRefKind::Primitive(Primitive::Boolean)
            && !class.lombok.config.is_set("lombok.getter.noIsPrefix");
        let (verbs, suffix): (&[&str], _) = match self {
            Self::Getter if is_boolean => (&["is", "get"], ""),
            Self::Getter => (&["get"], ""),
            Self::Setter => (&["set"], ""),
            Self::With => (&["with"], ""),
            Self::WithBy => (&["with"], "By"),
        };
        let stems = without_is(&name).filter(|_| is_boolean).into_iter().chain([name.as_str()]);
        stems.flat_map(|stem| verbs.iter().map(move |verb| property.style.join(verb, stem) + suffix)).collect()
    }
}

/// The function that `withXBy` takes.
fn transformer(ty: TypeRef) -> TypeRef {
    let function = |name: &str| named(&format!("java.util.function.{name}"));
    let on_boxed = |class: &str| generic(function("UnaryOperator"), [named(&format!("java.lang.{class}"))]);
    match ty.without_annotations().kind {
        TypeRefKind::Primitive(Primitive::Boolean) => on_boxed("Boolean"),
        TypeRefKind::Primitive(Primitive::Long) => function("LongUnaryOperator"),
        TypeRefKind::Primitive(Primitive::Float | Primitive::Double) => function("DoubleUnaryOperator"),
        TypeRefKind::Primitive(_) => function("IntUnaryOperator"),
        _ => generic(function("Function"), [wildcard(BoundKind::Super, ty.clone()), wildcard(BoundKind::Extends, ty)]),
    }
}
