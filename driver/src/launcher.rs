//! The methods that `java` can start a program with (JLS 12.1.4).

use bromo_analysis::flags::Flags;
use bromo_analysis::tree::{ClassDecl, ClassKind, Member, MethodDecl, Span, TypeRef, TypeRefKind, Unit};
use bromo_project::SourceSet;

/// The rules of the JDK that runs a source set, whichever release it is compiled for.
#[derive(Clone, Copy, Default)]
pub struct Launcher {
    /// Since Java 25, the method need not be public or static, nor have a parameter.
    is_flexible: bool,
}

pub struct MainMethod {
    /// The binary name, as in `app.Outer$Inner`.
    pub class: String,
    /// Of the method's name.
    pub span: Span,
}

impl Launcher {
    pub(crate) fn of(set: &SourceSet) -> Self {
        Self { is_flexible: set.jdk.version() >= 25 || set.jdk.version() >= 21 && set.level.preview }
    }

    /// Those of a class come before those of its member classes. No name is resolved, so no library need be opened.
    pub fn main_methods(self, unit: &Unit) -> Vec<MainMethod> {
        let package = unit.package.as_ref().map(|it| format!("{}.", it.name.dotted("."))).unwrap_or_default();
        let mut left: Vec<(String, &ClassDecl)> =
            unit.classes.iter().rev().map(|class| (format!("{package}{}", class.name.name), &**class)).collect();
        let mut found = Vec::new();
        while let Some((name, class)) = left.pop() {
            let first_member_class = left.len();
            for member in &class.members {
                match member {
                    Member::Method(method) if self.is_main(method, class) => {
                        found.push(MainMethod { class: name.clone(), span: method.name.span });
                    }
                    Member::Class(inner) => left.push((format!("{name}${}", inner.name.name), inner)),
                    _ => {}
                }
            }
            left[first_member_class..].reverse();
        }
        found
    }

    fn is_main(self, method: &MethodDecl, class: &ClassDecl) -> bool {
        let flags = method.modifiers.flags;
        let is_in_interface = class.kind == ClassKind::Interface;
        let is_abstract =
            flags.contains(Flags::ABSTRACT) || is_in_interface && !flags.intersects(Flags::STATIC | Flags::DEFAULT);
        let is_public_static = flags.contains(Flags::STATIC) && (flags.contains(Flags::PUBLIC) || is_in_interface);
        let fits = match &method.params[..] {
            [] => self.is_flexible,
            [only] => only.ty.as_ref().is_some_and(is_string_array) && (self.is_flexible || is_public_static),
            _ => false,
        };
        let is_void = method.result.as_ref().is_some_and(|it| matches!(it.kind, TypeRefKind::Void));
        method.name.name == "main" && is_void && fits && !is_abstract && !flags.contains(Flags::PRIVATE)
    }
}

fn is_string_array(ty: &TypeRef) -> bool {
    let TypeRefKind::Array(element) = &ty.without_annotations().kind else { return false };
    matches!(element.without_annotations().dotted(".").as_str(), "String" | "java.lang.String")
}
