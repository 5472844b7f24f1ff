//! Lombok's annotations. Like Lombok, this goes by a file's imports and by literal values, and resolves nothing.

use super::Expander;
use crate::constant::Constant;
use crate::flags::Flags;
use crate::name::Name;
use crate::tree::{Annotation, Expr, ExprKind, ImportKind, Modifiers, Span, TypeRef};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Accessors,
    AllArgsConstructor,
    Builder,
    BuilderDefault,
    Cleanup,
    CustomLog,
    Data,
    Delegate,
    EqualsAndHashCode,
    FieldDefaults,
    FieldNameConstants,
    FieldNameExclude,
    FieldNameInclude,
    Getter,
    /// With the type of the logger.
    Log(&'static str),
    NoArgsConstructor,
    NonFinal,
    NonNull,
    PackagePrivate,
    RequiredArgsConstructor,
    Setter,
    Singular,
    StandardException,
    SuperBuilder,
    ToString,
    Tolerate,
    UtilityClass,
    Val,
    Value,
    Var,
    With,
    WithBy,
}

/// The elements that hold annotations for the generated code. They are not valid Java, and Lombok removes them.
const PASSED_ON: [&str; 3] = ["onConstructor", "onMethod", "onParam"];

/// One of Lombok's annotations.
#[derive(Clone)]
pub(super) struct Mark {
    pub(super) kind: Kind,
    /// Of its name.
    pub(super) span: Span,
    elements: Vec<(&'static str, Expr)>,
}

/// Those of one declaration.
#[derive(Clone, Default)]
pub(super) struct Marks(Vec<Mark>);

impl Kind {
    fn named(qualified: &str) -> Option<Self> {
        let Some(name) = qualified.strip_prefix("lombok.") else {
            return is_foreign_non_null(qualified).then_some(Self::NonNull);
        };
        Some(match name {
            "AllArgsConstructor" => Self::AllArgsConstructor,
            "Builder" => Self::Builder,
            "Builder.Default" => Self::BuilderDefault,
            "Cleanup" => Self::Cleanup,
            "CustomLog" => Self::CustomLog,
            "Data" => Self::Data,
            "Delegate" | "experimental.Delegate" => Self::Delegate,
            "EqualsAndHashCode" => Self::EqualsAndHashCode,
            "Getter" => Self::Getter,
            "NoArgsConstructor" => Self::NoArgsConstructor,
            "NonNull" => Self::NonNull,
            "RequiredArgsConstructor" => Self::RequiredArgsConstructor,
            "Setter" => Self::Setter,
            "Singular" => Self::Singular,
            "ToString" => Self::ToString,
            "Value" => Self::Value,
            "With" | "experimental.Wither" => Self::With,
            "val" => Self::Val,
            "var" | "experimental.var" => Self::Var,
            "experimental.Accessors" => Self::Accessors,
            "experimental.FieldDefaults" => Self::FieldDefaults,
            "experimental.FieldNameConstants" => Self::FieldNameConstants,
            "experimental.FieldNameConstants.Exclude" => Self::FieldNameExclude,
            "experimental.FieldNameConstants.Include" => Self::FieldNameInclude,
            "experimental.NonFinal" => Self::NonFinal,
            "experimental.PackagePrivate" => Self::PackagePrivate,
            "experimental.StandardException" => Self::StandardException,
            "experimental.SuperBuilder" => Self::SuperBuilder,
            "experimental.Tolerate" => Self::Tolerate,
            "experimental.UtilityClass" => Self::UtilityClass,
            "experimental.WithBy" => Self::WithBy,
            "extern.apachecommons.CommonsLog" => Self::Log("org.apache.commons.logging.Log"),
            "extern.flogger.Flogger" => Self::Log("com.google.common.flogger.FluentLogger"),
            "extern.java.Log" => Self::Log("java.util.logging.Logger"),
            "extern.jbosslog.JBossLog" => Self::Log("org.jboss.logging.Logger"),
            "extern.log4j.Log4j" => Self::Log("org.apache.log4j.Logger"),
            "extern.log4j.Log4j2" => Self::Log("org.apache.logging.log4j.Logger"),
            "extern.slf4j.Slf4j" => Self::Log("org.slf4j.Logger"),
            "extern.slf4j.XSlf4j" => Self::Log("org.slf4j.ext.XLogger"),
            _ => return None,
        })
    }
}

/// Lombok takes these as it takes its own. Those of Bean Validation are not among them.
fn is_foreign_non_null(qualified: &str) -> bool {
    matches!(
        qualified,
        "android.annotation.NonNull"
            | "androidx.annotation.NonNull"
            | "edu.umd.cs.findbugs.annotations.NonNull"
            | "io.micronaut.core.annotation.NonNull"
            | "jakarta.annotation.Nonnull"
            | "javax.annotation.Nonnull"
            | "org.checkerframework.checker.nullness.qual.NonNull"
            | "org.eclipse.jdt.annotation.NonNull"
            | "org.jetbrains.annotations.NotNull"
            | "org.jspecify.annotations.NonNull"
            | "org.springframework.lang.NonNull"
    )
}

impl Expander<'_> {
    pub(super) fn marks(&self, modifiers: &Modifiers) -> Marks {
        Marks(modifiers.annotations.iter().filter_map(|it| Some(Mark::new(self.kind_of(&it.ty)?, it))).collect())
    }

    /// An import by name hides one on demand, as it does where Spring's `@Value` meets `import lombok.*`.
    pub(super) fn kind_of(&self, written: &TypeRef) -> Option<Kind> {
        let written = written.dotted(".").as_str();
        let (first, rest) = written.split_at(written.find('.').unwrap_or(written.len()));
        if let Some(import) = self.imports.iter().find(|it| it.simple_name().is_some_and(|name| name == first)) {
            return Kind::named(&format!("{}{rest}", import.path.dotted(".")));
        }
        let mut on_demand =
            self.imports.iter().filter(|it| matches!(it.kind, ImportKind::OnDemand | ImportKind::StaticOnDemand));
        Kind::named(written)
            .or_else(|| on_demand.find_map(|it| Kind::named(&format!("{}.{written}", it.path.dotted(".")))))
    }

    pub(super) fn remove_passed_annotations(&self, modifiers: &mut Modifiers) {
        let is_passed_on = |name: Name| PASSED_ON.contains(&name.trim_end_matches('_'));
        for annotation in modifiers.annotations.iter_mut().filter(|it| !it.elements.is_empty()) {
            if self.kind_of(&annotation.ty).is_some() {
                annotation.elements.retain(|it| !it.name.is_some_and(|name| is_passed_on(name.name)));
            }
        }
    }
}

impl Marks {
    pub(super) fn get(&self, kind: Kind) -> Option<&Mark> {
        self.0.iter().find(|mark| mark.kind == kind)
    }

    pub(super) fn has(&self, kind: Kind) -> bool {
        self.get(kind).is_some()
    }

    /// The first of `kinds` that is there.
    pub(super) fn first_of(&self, kinds: &[Kind]) -> Option<&Mark> {
        kinds.iter().find_map(|&kind| self.get(kind))
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &Mark> {
        self.0.iter()
    }
}

impl Mark {
    fn new(kind: Kind, written: &Annotation) -> Self {
        let elements =
            written.elements.iter().map(|it| (it.name.map_or("value", |name| name.name.as_str()), it.value.clone()));
        Self { kind, span: written.ty.span, elements: elements.collect() }
    }

    pub(super) fn boolean(&self, element: &str) -> Option<bool> {
        if let ExprKind::Literal(Constant::Boolean(value)) = self.element(element)?.kind { Some(value) } else { None }
    }

    pub(super) fn is_set(&self, element: &str) -> bool {
        self.boolean(element) == Some(true)
    }

    pub(super) fn string(&self, element: &str) -> Option<String> {
        self.strings(element)?.pop()
    }

    /// For an element whose empty default means that the user has not chosen.
    pub(super) fn name(&self, element: &str) -> Option<String> {
        self.string(element).filter(|name| !name.is_empty())
    }

    pub(super) fn strings(&self, element: &str) -> Option<Vec<String>> {
        let string = |value: &Expr| match &value.kind {
            ExprKind::Literal(Constant::String(units)) => Some(String::from_utf16_lossy(units)),
            _ => None,
        };
        Some(each(self.element(element)?).iter().filter_map(string).collect())
    }

    pub(super) fn classes(&self, element: &str) -> impl Iterator<Item = &TypeRef> {
        let values = self.element(element).map_or(&[][..], each).iter();
        values.filter_map(|value| if let ExprKind::ClassLiteral(ty) = &value.kind { Some(&**ty) } else { None })
    }

    /// An `AccessLevel`. Absent for `NONE`, which says that nothing is to be generated.
    pub(super) fn access(&self, element: &str, default: Flags) -> Option<Flags> {
        let level = match self.element(element).map(|value| &value.kind) {
            Some(ExprKind::Name(name)) => name.as_str(),
            Some(ExprKind::Select(_, last)) => last.name.as_str(),
            _ => "",
        };
        match level {
            "NONE" => None,
            "PUBLIC" => Some(Flags::PUBLIC),
            "PROTECTED" => Some(Flags::PROTECTED),
            "PRIVATE" => Some(Flags::PRIVATE),
            "PACKAGE" | "MODULE" => Some(Flags::empty()),
            _ => Some(default),
        }
    }

    fn element(&self, name: &str) -> Option<&Expr> {
        self.elements.iter().find(|(element, _)| *element == name).map(|(_, value)| value)
    }
}

fn each(value: &Expr) -> &[Expr] {
    if let ExprKind::ArrayInit(values) = &value.kind { values } else { std::slice::from_ref(value) }
}
