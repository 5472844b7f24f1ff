//! How types, symbols and other particulars read in a message.

use super::Citation;
use crate::Context;
use crate::flags::Flags;
use crate::name::Name;
use crate::program::Location;
use crate::symbols::{FieldId, MethodId, Symbol};
use crate::tree::BoundKind;
use crate::types::{ClassId, Ty, TyKind, Types, known};

pub trait Show {
    fn show(&self, cx: &Context<'_>) -> String;

    /// Places worth pointing to when a message mentions this.
    fn related(&self, _cx: &Context<'_>) -> Vec<Citation> {
        Vec::new()
    }
}

/// The nearest name, as the end of a sentence, or nothing.
pub(crate) struct Suggestion(pub(crate) Option<&'static str>);

impl Show for Suggestion {
    fn show(&self, _: &Context<'_>) -> String {
        self.0.map_or_else(String::new, |name| format!("; did you mean `{name}`?"))
    }
}

macro_rules! show_as_displayed {
    ($($ty:ty),*) => {$(
        impl Show for $ty {
            fn show(&self, _: &Context<'_>) -> String {
                self.to_string()
            }
        }
    )*};
}
show_as_displayed!(&str, String, Name, usize, crate::constant::Constant);

/// An earlier declaration in the same body or file. It adds a related place and no words.
impl Show for Location {
    fn show(&self, _: &Context<'_>) -> String {
        String::new()
    }

    fn related(&self, _: &Context<'_>) -> Vec<Citation> {
        vec![Citation { location: *self, message: "first seen here".to_owned() }]
    }
}

impl Show for Flags {
    fn show(&self, _: &Context<'_>) -> String {
        let words = self.iter_names().map(|(name, _)| name.to_lowercase().replace('_', "-"));
        words.collect::<Vec<_>>().join(" ")
    }
}

impl Show for Types {
    fn show(&self, cx: &Context<'_>) -> String {
        join(self, ", ", cx)
    }
}

impl Show for Ty {
    fn show(&self, cx: &Context<'_>) -> String {
        match *self.kind() {
            TyKind::Primitive(primitive) => primitive.keyword().to_owned(),
            TyKind::Void => "void".to_owned(),
            TyKind::Null => "null".to_owned(),
            TyKind::Error => "<unknown>".to_owned(),
            TyKind::Class(it) => {
                let name = match it.outer {
                    Some(outer) if it.class.local_index().is_none() => {
                        format!("{}.{}", outer.show(cx), cx.class(it.class).name)
                    }
                    _ => it.class.show(cx),
                };
                if it.args.is_empty() { name } else { format!("{name}<{}>", join(it.args, ", ", cx)) }
            }
            TyKind::Array(element) => format!("{}[]", element.show(cx)),
            TyKind::Variable(variable) => variable.name.to_string(),
            TyKind::Capture(id) => match cx.capture_of(id).origin {
                wildcard if wildcard.is_wildcard() => format!("capture of {}", wildcard.show(cx)),
                origin => origin.show(cx),
            },
            TyKind::Infer(_) => "?".to_owned(),
            TyKind::Wildcard(None) => "?".to_owned(),
            TyKind::Wildcard(Some((BoundKind::Extends, bound))) => format!("? extends {}", bound.show(cx)),
            TyKind::Wildcard(Some((BoundKind::Super, bound))) => format!("? super {}", bound.show(cx)),
            TyKind::Intersection(parts) => join(parts, " & ", cx),
        }
    }
}

/// With its enclosing classes, and without its package.
impl Show for ClassId {
    fn show(&self, cx: &Context<'_>) -> String {
        let class = cx.class(*self);
        if class.is_anonymous() {
            let supertype = cx.header(*self).supertypes().last().unwrap_or(known().object);
            return format!("<anonymous {}>", supertype.show(cx));
        }
        let is_member = |id: &ClassId| matches!(cx.class(*id).nesting, crate::symbols::Nesting::Member(_));
        let depth = cx.enclosing_classes(*self).take_while(is_member).count() + 1;
        let names =
            cx.enclosing_classes(*self).take(depth).map(|id| cx.class(id).name.as_str()).filter(|it| !it.is_empty());
        names.collect::<Vec<_>>().into_iter().rev().collect::<Vec<_>>().join(".")
    }
}

/// As `name(int, String...)`.
impl Show for MethodId {
    fn show(&self, cx: &Context<'_>) -> String {
        let method = cx.method(*self);
        let name = if method.is_constructor() { cx.class(self.class).name } else { method.name };
        let params = method.ty.params.show(cx);
        match params.strip_suffix("[]").filter(|_| method.is_varargs()) {
            Some(params) => format!("{name}({params}...)"),
            None => format!("{name}({params})"),
        }
    }

    fn related(&self, cx: &Context<'_>) -> Vec<Citation> {
        Symbol::Method(*self).related(cx)
    }
}

impl Show for FieldId {
    fn show(&self, cx: &Context<'_>) -> String {
        cx.field(*self).name.to_string()
    }

    fn related(&self, cx: &Context<'_>) -> Vec<Citation> {
        Symbol::Field(*self).related(cx)
    }
}

impl Show for Symbol {
    fn show(&self, cx: &Context<'_>) -> String {
        match self {
            Self::Class(class) => class.show(cx),
            Self::TypeVariable(variable) => variable.name.to_string(),
            Self::Field(field) => field.show(cx),
            Self::Method(method) => method.show(cx),
        }
    }

    fn related(&self, cx: &Context<'_>) -> Vec<Citation> {
        let related = |location| Citation { location, message: format!("`{}` is declared here", self.show(cx)) };
        cx.locate(*self).map(related).into_iter().collect()
    }
}

fn join(types: &[Ty], separator: &str, cx: &Context<'_>) -> String {
    types.iter().map(|ty| ty.show(cx)).collect::<Vec<_>>().join(separator)
}
