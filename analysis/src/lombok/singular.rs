//! `@Singular`: a builder takes a collection an element at a time.

use super::class::{Class, Property};
use super::jackson::Copied;
use super::kinds::Kind;
use super::plurals::singular_of;
use super::setters::Setters;
use super::synthesis::{generic, named, param, simple_name, type_arguments, type_of, wildcard};
use super::template::Template;
use super::{Expander, Form};
use crate::diagnostics::catalogue::lombok::*;
use crate::tree::{BoundKind, TypeRef, TypeRefKind, VariableDecl};

const GUAVA: &str = "com.google.common.collect";

pub(super) struct Singular {
    plural: String,
    singular: String,
    /// The simple name of the collection's class.
    class: &'static str,
    /// The types of an element, or of the parts of an entry.
    parts: Vec<TypeRef>,
    ignores_null: bool,
}

impl Singular {
    pub(super) fn of(lombok: &Expander<'_>, property: &Property) -> Option<Self> {
        let (mark, plural, span) = (property.marks.get(Kind::Singular)?, property.plain_name(), property.name.span);
        let class = simple_name(&property.ty).map_or("", |it| it.as_str());
        let count = match class {
            "Iterable" | "Collection" | "List" | "Set" | "SortedSet" | "NavigableSet" => 1,
            "ImmutableCollection" | "ImmutableList" | "ImmutableSet" | "ImmutableSortedSet" => 1,
            "Map" | "SortedMap" | "NavigableMap" | "ImmutableMap" | "ImmutableBiMap" | "ImmutableSortedMap" => 2,
            "ImmutableTable" => 3,
            _ => {
                lombok.report(span, UnknownCollection {});
                return None;
            }
        };
        let is_automatic = lombok.config.flag("lombok.singular.auto") != Some(false);
        let Some(singular) = mark.name("value").or_else(|| singular_of(&plural).filter(|_| is_automatic)) else {
            lombok.report(span, UnknownSingular { name: plural });
            return None;
        };
        if mark.name("value").is_none()
            && plural.chars().rev().nth(1).is_some_and(char::is_uppercase)
            && !plural.starts_with(&singular)
        {
            lombok.give_up(span, "the singular of a name in capitals");
        }
        let written = type_arguments(&property.ty);
        if written.iter().any(|it| {
            it.kind != it.without_annotations().kind
                && matches!(it.without_annotations().kind, TypeRefKind::Wildcard(_))
        }) {
            lombok.give_up(span, "`@Singular` with an annotated wildcard");
        }
        let parts = (0..count).map(|index| upper_bound(written.get(index))).collect();
        let class = if class == "ImmutableCollection" { "ImmutableList" } else { class };
        Some(Self { plural, singular, class, parts, ignores_null: mark.is_set("ignoreNullCollections") })
    }

    fn is_guava(&self) -> bool {
        self.class.starts_with("Immutable")
    }

    /// Whether the builder keeps a list of keys and one of values.
    fn is_plain_map(&self) -> bool {
        self.parts.len() == 2 && !self.is_guava()
    }

    pub(super) fn field_names(&self) -> Vec<String> {
        let suffixes: &[_] = if self.is_plain_map() { &["$key", "$value"] } else { &[""] };
        suffixes.iter().map(|suffix| format!("{}{suffix}", self.plural)).collect()
    }

    fn field_types(&self) -> Vec<TypeRef> {
        match self.is_guava() {
            true => vec![generic(named(&format!("{GUAVA}.{}.Builder", self.class)), self.parts.clone())],
            false => self.parts.iter().map(|it| generic(named("java.util.ArrayList"), [it.clone()])).collect(),
        }
    }

    pub(super) fn fields(&self, builder: &Class<'_>) -> Vec<(String, TypeRef)> {
        let names = self.field_names();
        for written in names.iter().filter_map(|it| builder.field(it)).filter(|it| !it.modifiers.is_generated()) {
            builder.lombok.report(written.name.span, SingularMemberWritten { name: written.name.name });
        }
        names.into_iter().zip(self.field_types()).collect()
    }

    pub(super) fn add_methods(&self, builder: &mut Class<'_>, property: &Property, setters: &Setters<'_>) {
        let (lombok, plural) = (builder.lombok, &self.plural);
        let prefix = setters.mark.string("setterPrefix").unwrap_or_default();
        let is_generated = |name: &str| name == self.singular || name == plural;
        if let Some(written) =
            builder.counted_methods().find(|it| !it.modifiers.is_generated() && is_generated(&it.name.name))
        {
            // With a prefix, or in a `@SuperBuilder`, Lombok does not always object.
            match prefix.is_empty() && setters.mark.kind == Kind::Builder {
                true => lombok.report(written.name.span, SingularMemberWritten { name: written.name.name }),
                false => lombok.give_up(written.name.span, "a written method with the name of a `@Singular` one"),
            }
        }
        let name = |verb: &str, name: &str| property.style.join(verb, name);
        let params = self.params_for_one(lombok);
        let body = setters.body(builder, |it| self.add_one(lombok, it, &params));
        let one = setters.method(property, &name(&prefix, &self.singular), params, body);
        builder.add(one.with_annotations(property.copies.for_jackson(Copied::SINGULAR)));

        let whole = named(match self.parts.len() {
            1 if self.is_guava() => "java.lang.Iterable",
            1 => "java.util.Collection",
            2 => "java.util.Map",
            _ => "com.google.common.collect.Table",
        });
        let params = vec![param(plural, generic(whole, self.parts.iter().map(covariant)), Vec::new())];
        let body = setters.body(builder, |it| match self.ignores_null {
            true => format!("if ({plural} != null) {{ {} }}", self.add_all(it)),
            false => lombok.null_check(plural, "cannot be null") + &self.add_all(it),
        });
        let all = setters.method(property, &name(&prefix, plural), params, body);
        builder.add(all.with_annotations(property.copies.for_jackson(Copied::SETTER)));

        let body = setters.body(builder, |_| self.clear());
        builder.add(setters.method(property, &name("clear", plural), Vec::new(), body));
    }

    /// The annotations of an element's type become those of its parameter.
    fn params_for_one(&self, lombok: &Expander<'_>) -> Vec<VariableDecl> {
        let names = match self.parts.len() {
            1 => vec![self.singular.clone()],
            2 if self.is_guava() => ["key", "value"].map(str::to_owned).into(),
            2 => vec![format!("{}Key", self.singular), format!("{}Value", self.singular)],
            _ => ["rowKey", "columnKey", "value"].map(str::to_owned).into(),
        };
        let param = |(name, ty): (&String, &TypeRef)| match &ty.kind {
            TypeRefKind::Annotated(annotations, ty) if lombok.form != Form::Written => {
                param(name, (**ty).clone(), annotations.clone())
            }
            _ => param(name, ty.clone(), Vec::new()),
        };
        names.iter().zip(&self.parts).map(param).collect()
    }

    fn add_one(&self, lombok: &Expander<'_>, template: &Template, params: &[VariableDecl]) -> String {
        let (plural, names) = (&self.plural, params.iter().map(|it| it.name.name.as_str()).collect::<Vec<_>>());
        let checked = params.iter().filter(|it| lombok.marks(&it.modifiers).has(Kind::NonNull));
        let checks: String =
            checked.map(|it| lombok.null_check(&it.name.name, "is marked non-null but is null")).collect();
        let addition = match names[..] {
            [element] => format!("this.{plural}.add({element});"),
            [key, value] if self.is_plain_map() => {
                format!("this.{plural}$key.add({key}); this.{plural}$value.add({value});")
            }
            _ => format!("this.{plural}.put({});", names.join(", ")),
        };
        checks + &self.create(template) + &addition
    }

    fn add_all(&self, template: &Template) -> String {
        let plural = &self.plural;
        self.create(template)
            + &match self.parts.len() {
                1 => format!("this.{plural}.addAll({plural});"),
                _ if self.is_guava() => format!("this.{plural}.putAll({plural});"),
                _ => format!(
                    "for (final java.util.Map.Entry{} $lombokEntry : {plural}.entrySet()) {{
                         this.{plural}$key.add($lombokEntry.getKey());
                         this.{plural}$value.add($lombokEntry.getValue());
                     }}",
                    template.type_arguments(self.parts.iter().map(covariant))
                ),
            }
    }

    /// Makes the builder's own collections, if it has none yet.
    fn create(&self, template: &Template) -> String {
        let names = self.field_names();
        let assign = |(name, ty): (&String, TypeRef)| match self.class {
            _ if !self.is_guava() => format!("this.{name} = new {}();", template.ty(&ty)),
            class if class.contains("Sorted") => format!("this.{name} = {GUAVA}.{class}.naturalOrder();"),
            class => format!("this.{name} = {GUAVA}.{class}.builder();"),
        };
        format!(
            "if (this.{} == null) {{ {} }}",
            names[0],
            names.iter().zip(self.field_types()).map(assign).collect::<String>()
        )
    }

    fn clear(&self) -> String {
        let names = self.field_names();
        let calls: String = names.iter().map(|it| format!("this.{it}.clear();")).collect();
        if self.is_guava() {
            format!("this.{} = null;", names[0])
        } else {
            format!("if (this.{} != null) {{ {calls} }}", names[0])
        }
    }

    /// An expression for the collection with no elements.
    pub(super) fn empty(&self, template: &Template) -> String {
        let arguments = template.type_arguments(self.parts.clone());
        match self.class {
            class if self.is_guava() => format!("{GUAVA}.{class}.{arguments}of()"),
            "Iterable" | "Collection" => format!("java.util.Collections.{arguments}emptyList()"),
            class => format!("java.util.Collections.{arguments}empty{class}()"),
        }
    }

    /// Declares a variable with the name of the property, and makes the finished collection from what `builder` holds.
    pub(super) fn collect(&self, template: &Template, builder: &str) -> String {
        let Self { plural: name, class, .. } = self;
        let (arguments, held) =
            (template.type_arguments(self.parts.clone()), format!("{builder}.{}", self.field_names()[0]));
        if self.is_guava() {
            return format!(
                "{GUAVA}.{class}{arguments} {name} = {held} == null ? {} : {held}.build();",
                self.empty(template)
            );
        }
        let ty = format!("java.{}.{class}{arguments}", if *class == "Iterable" { "lang" } else { "util" });
        let (values, size) = (format!("{builder}.{name}$value"), format!("{held} == null ? 0 : {held}.size()"));
        let fill = |limit: &str| match &self.parts[..] {
            [_, value] => {
                let value = template.ty(value);
                format!("for (int $i = 0; $i < {limit}; $i++) {name}.put({held}.get($i), ({value}) {values}.get($i));")
            }
            _ => format!("{name}.addAll({held});"),
        };
        let kind = ["Set", "Map"].into_iter().find(|it| class.ends_with(it)).unwrap_or("List");
        let seal = format!("{name} = java.util.Collections.unmodifiable{class}({name});");
        if class.starts_with("Sorted") || class.starts_with("Navigable") {
            let fill = fill(&format!("({size})"));
            return format!("{ty} {name} = new java.util.Tree{kind}{arguments}(); if ({held} != null) {fill} {seal}");
        }
        let one = match kind {
            "Set" => format!("singleton({held}.get(0))"),
            "Map" => format!("singletonMap({held}.get(0), {values}.get(0))"),
            _ => format!("singletonList({held}.get(0))"),
        };
        let many = match kind {
            "List" => {
                format!("{name} = java.util.Collections.unmodifiableList(new java.util.ArrayList{arguments}({held}));")
            }
            _ => {
                let size = format!("{held}.size()");
                let capacity =
                    format!("{size} < 1073741824 ? 1 + {size} + ({size} - 3) / 3 : java.lang.Integer.MAX_VALUE");
                format!("{name} = new java.util.LinkedHash{kind}{arguments}({capacity}); {} {seal}", fill(&size))
            }
        };
        format!(
            "{ty} {name};
             switch ({size}) {{
                 case 0: {name} = java.util.Collections.empty{kind}(); break;
                 case 1: {name} = java.util.Collections.{one}; break;
                 default: {many}
             }}"
        )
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
