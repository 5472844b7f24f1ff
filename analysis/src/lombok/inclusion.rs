//! Which fields and methods `toString`, `equals` and `hashCode` look at, and how they read them.

use super::Form;
use super::accessors::Accessor;
use super::class::{Class, Property};
use super::kinds::Kind;
use super::marks::{Mark, Marks};
use super::synthesis::{primitive, type_of};
use crate::diagnostics::catalogue::lombok::*;
use crate::flags::Flags;
use crate::tree::{Member, MethodDecl, Span, TypeRef, TypeRefKind};

const BOXES: [&str; 8] = ["Boolean", "Byte", "Character", "Double", "Float", "Integer", "Long", "Short"];

/// What differs between `@ToString` and `@EqualsAndHashCode`.
pub(super) struct Rules {
    pub(super) include: Kind,
    pub(super) exclude: Kind,
    /// As `lombok.config` names it.
    pub(super) feature: &'static str,
    /// The element by which a method names the field that it stands for.
    pub(super) replaces: &'static str,
}

pub(super) struct Included {
    /// As `toString` prints it.
    pub(super) label: String,
    /// A part of the names of local variables.
    pub(super) variable: String,
    pub(super) ty: TypeRef,
    /// The field or the call.
    pub(super) selector: String,
    /// The class's name, or `this`.
    pub(super) owner: &'static str,
    rank: i32,
    is_by_default: bool,
}

impl Included {
    pub(super) fn field(name: &str, ty: TypeRef) -> Self {
        let [label, variable, selector] = [name; 3].map(str::to_owned);
        Self { label, variable, selector, ty, owner: "this", rank: 0, is_by_default: true }
    }

    pub(super) fn own(&self) -> String {
        format!("{}.{}", self.owner, self.selector)
    }
}

impl Rules {
    /// In the order of their ranks. `mark` may also be `@Data` or `@Value`.
    pub(super) fn included(&self, class: &Class<'_>, mark: &Mark) -> Vec<Included> {
        let lombok = class.lombok;
        // It has neither bodies nor diagnostics.
        if lombok.form == Form::Outline {
            return Vec::new();
        }
        let is_explicit = self.option(class, mark, "onlyExplicitlyIncluded");
        let properties = class.all_properties();
        let (only, excluded) = (mark.strings("of"), mark.strings("exclude"));
        self.check_named_fields(class, mark, &properties);
        let (mut found, mut replaced, mut has_marks) = (Vec::new(), Vec::new(), is_explicit);
        let mut next_property = properties.iter();
        for member in &class.decl.members {
            match member {
                Member::Field(field) if !field.modifiers.is_generated() => {
                    let Some(property) = next_property.next() else { continue };
                    let is_in = |names: &Vec<String>| names.iter().any(|it| property.name.name == it.as_str());
                    let include = property.marks.get(self.include);
                    has_marks |= include.is_some() || property.marks.has(self.exclude);
                    let is_included = match &only {
                        _ if self.is_excluded(class, property, is_explicit) => false,
                        _ if include.is_some() => true,
                        Some(only) => is_in(only),
                        None => !is_explicit && self.is_usual(property) && !excluded.as_ref().is_some_and(is_in),
                    };
                    if is_included && lombok.spells_out() {
                        found.push(self.of_field(class, mark, property));
                    }
                }
                Member::Method(method) if !method.modifiers.is_generated() => {
                    let marks = lombok.marks(&method.modifiers);
                    let Some(include) = marks.get(self.include) else { continue };
                    has_marks = true;
                    replaced.push(include.name(self.replaces).unwrap_or_else(|| method.name.name.to_string()));
                    found.extend(self.of_method(class, method, &marks));
                }
                _ => {}
            }
        }
        if has_marks && only.or(excluded).is_some() {
            lombok.report(mark.whole, MixedInclusion {});
        }
        found.retain(|it| !it.is_by_default || !replaced.contains(&it.variable));
        found.sort_by_key(|it| std::cmp::Reverse(it.rank));
        found
    }

    /// An element of the annotation, or else the key of that name.
    fn option(&self, class: &Class<'_>, mark: &Mark, name: &str) -> bool {
        mark.boolean(name).unwrap_or_else(|| class.lombok.config.is_set(&format!("lombok.{}.{name}", self.feature)))
    }

    /// `call`, `skip` or `warn`.
    pub(super) fn policy_for_super(&self, class: &Class<'_>) -> Option<String> {
        class.lombok.config.value(&format!("lombok.{}.callSuper", self.feature)).map(str::to_ascii_lowercase)
    }

    fn is_for_equality(&self) -> bool {
        self.include == Kind::EqualsInclude
    }

    fn is_usual(&self, property: &Property) -> bool {
        !(property.is_static()
            || property.is_hidden()
            || self.is_for_equality() && property.flags.contains(Flags::TRANSIENT))
    }

    fn is_excluded(&self, class: &Class<'_>, property: &Property, is_explicit: bool) -> bool {
        if !property.marks.has(self.exclude) {
            return false;
        }
        if property.marks.has(self.include) {
            class.lombok.report(property.name.span, IncludedAndExcluded {});
        } else if is_explicit || property.is_static() || property.is_hidden() {
            class.lombok.report(property.name.span, NeedlessExclusion { name: property.name.name.to_string() });
        }
        true
    }

    fn check_named_fields(&self, class: &Class<'_>, mark: &Mark, properties: &[Property]) {
        let find = |name: &str| properties.iter().find(|it| it.name.name == name);
        let warn = |(name, span): (String, Span), is_exclusion: bool| match find(&name) {
            None => class.lombok.report(span, UnknownField { name }),
            Some(it) if is_exclusion && (it.is_static() || it.is_hidden()) => {
                class.lombok.report(span, NeedlessExclusion { name })
            }
            Some(_) => {}
        };
        mark.placed_strings("of").for_each(|it| warn(it, false));
        mark.placed_strings("exclude").for_each(|it| warn(it, true));
        if mark.element("of").and(mark.element("exclude")).is_some() {
            class.lombok.report(mark.whole, IgnoredExclusions {});
        }
    }

    fn of_field(&self, class: &Class<'_>, mark: &Mark, property: &Property) -> Included {
        let mut included = Included::field(&property.name.name, property.ty.clone());
        self.adjust(&mut included, &property.marks);
        let uses_getter = !self.option(class, mark, "doNotUseGetters") || property.flags.contains(Flags::LAZY);
        match getter(class, property).filter(|_| uses_getter) {
            Some((name, ty)) => (included.selector, included.ty) = (format!("{name}()"), ty),
            None if property.is_static() => included.owner = class.decl.name.name.as_str(),
            None => {}
        }
        included
    }

    fn of_method(&self, class: &Class<'_>, method: &MethodDecl, marks: &Marks) -> Option<Included> {
        if !method.params.is_empty() {
            class.lombok.report(method.name.span, IncludedMethodWithParameters {});
            return None;
        }
        let name = method.name.name;
        let mut included = Included::field(&name, method.result.clone().unwrap_or_else(|| type_of(TypeRefKind::Error)));
        (included.variable, included.selector) = (format!("${name}"), format!("{name}()"));
        if method.modifiers.flags.contains(Flags::STATIC) {
            included.owner = class.decl.name.name.as_str();
        }
        self.adjust(&mut included, marks);
        Some(included)
    }

    /// Equality compares what is cheap first.
    fn adjust(&self, included: &mut Included, marks: &Marks) {
        let name = included.ty.dotted(".");
        included.rank = match primitive(&included.ty) {
            _ if !self.is_for_equality() => 0,
            Some(_) => 1000,
            None if BOXES.contains(&name.strip_prefix("java.lang.").unwrap_or(&name)) => 800,
            None => 0,
        };
        if let Some(include) = marks.get(self.include) {
            included.is_by_default = false;
            included.rank = include.integer("rank").unwrap_or(included.rank);
            include.name("name").into_iter().for_each(|label| included.label = label);
        }
    }
}

/// The name and the type of a getter that is there, or that an annotation asks for.
fn getter(class: &Class<'_>, property: &Property) -> Option<(String, TypeRef)> {
    let names = Accessor::Getter.names(class, property);
    let is_getter = |it: &MethodDecl, name: &str| {
        it.params.is_empty() && !it.modifiers.flags.contains(Flags::STATIC) && it.name.name.eq_ignore_ascii_case(name)
    };
    let mut present = class.methods().filter(|it| it.result.is_some() && names.iter().any(|name| is_getter(it, name)));
    if let Some(found) = present.next() {
        if present.next().is_some() {
            class.lombok.give_up(property.name.span, "the choice among several getters for a field");
        }
        return Some((found.name.name.to_string(), found.result.clone()?));
    }
    let of_class =
        class.marks.first_of(&[Kind::Getter, Kind::Data]).filter(|_| !property.is_static() && !property.is_hidden());
    property.marks.get(Kind::Getter).or(of_class)?.access("value", Flags::PUBLIC)?;
    Some((names.into_iter().next()?, property.ty.clone()))
}
