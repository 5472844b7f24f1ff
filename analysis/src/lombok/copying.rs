//! The annotations on generated code: those that are copied from a field, and those that say that it is generated.
//!
//! The tables come from running each version on classes with these annotations. Lombok knows more libraries than were
//! tried, so an annotation that it might copy leaves the file to javac.

use super::marks::Mark;
use super::synthesis::{annotation, simple_name, string};
use super::{Expander, Form, jackson};
use crate::tree::{Annotation, Span};

/// What Lombok does with the annotations of one variable.
#[derive(Clone, Default)]
pub(super) struct Copies {
    pub(super) says_non_null: bool,
    /// For its getter, and for each parameter that stands for it.
    general: Vec<Annotation>,
    for_jackson: Vec<(jackson::Copied, Annotation)>,
    /// The first of which it is not known whether Lombok copies it.
    doubtful: Option<(Span, &'static str)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Treatment {
    /// Copied, and asks for a null check.
    NonNull,
    Copied,
    Jackson(jackson::Copied),
    Ignored,
    Unknown,
}

/// Each package with its annotation for "never null", its others, and the first version that copies them.
const NULLNESS: &[(&str, &str, &[&str], u8)] = &[
    ("android.annotation", "NonNull", &["Nullable"], 24),
    ("android.support.annotation", "NonNull", &["Nullable"], 0),
    ("androidx.annotation", "NonNull", &["Nullable"], 0),
    ("edu.umd.cs.findbugs.annotations", "NonNull", &["Nullable", "CheckForNull"], 24),
    ("io.micrometer.core.lang", "NonNull", &["Nullable"], 24),
    ("io.reactivex.annotations", "NonNull", &["Nullable"], 24),
    ("io.reactivex.rxjava3.annotations", "NonNull", &["Nullable"], 24),
    ("jakarta.annotation", "Nonnull", &["Nullable"], 28),
    ("javax.annotation", "Nonnull", &["Nullable", "CheckForNull"], 0),
    ("lombok", "NonNull", &[], 0),
    ("org.checkerframework.checker.nullness.qual", "NonNull", &["Nullable", "MonotonicNonNull"], 0),
    ("org.eclipse.jdt.annotation", "NonNull", &["Nullable"], 0),
    ("org.jetbrains.annotations", "NotNull", &["Nullable", "UnknownNullability"], 24),
    ("org.jspecify.annotations", "NonNull", &["Nullable"], 32),
    ("org.springframework.lang", "NonNull", &["Nullable"], 0),
    ("reactor.util.annotation", "NonNull", &["Nullable"], 26),
];

/// Packages that speak of null, and that Lombok leaves alone.
const IGNORED: &[(&str, &[&str])] = &[
    ("io.micrometer.common.lang", &["NonNull", "Nullable"]),
    ("io.micronaut.core.annotation", &["NonNull", "Nullable"]),
    ("jakarta.validation.constraints", &["NotNull", "Null"]),
    ("javax.validation.constraints", &["NotNull", "Null"]),
];

impl Expander<'_> {
    pub(super) fn copies(&self, annotations: &[Annotation]) -> Copies {
        let mut copies = Copies::default();
        for written in annotations {
            let treatment = *self
                .treatments
                .borrow_mut()
                .entry(written.ty.dotted("."))
                .or_insert_with(|| self.treatment_of(written));
            copies.says_non_null |= treatment == Treatment::NonNull;
            match treatment {
                _ if self.form == Form::Written => {}
                Treatment::NonNull | Treatment::Copied => copies.general.push(written.clone()),
                Treatment::Jackson(copied) => copies.for_jackson.push((copied, written.clone())),
                Treatment::Unknown => {
                    _ = copies.doubtful.get_or_insert((written.span, written.ty.dotted(".").as_str()))
                }
                Treatment::Ignored => {}
            }
        }
        copies
    }

    fn treatment_of(&self, written: &Annotation) -> Treatment {
        let known = self.find_meaning(&written.ty, |name| self.known_treatment(name));
        let listed = self.config.list("lombok.copyableAnnotations");
        let is_listed = |name: &str| listed.iter().any(|it| it.replace('$', ".") == name).then_some(());
        if known != Some(Treatment::NonNull)
            && !listed.is_empty()
            && self.find_meaning(&written.ty, is_listed).is_some()
        {
            // It would be copied twice.
            return if matches!(known, Some(Treatment::Jackson(_))) { Treatment::Unknown } else { Treatment::Copied };
        }
        let may_be_copied = || {
            let speaks_of_null = simple_name(&written.ty).is_some_and(|it| it.to_ascii_lowercase().contains("null"));
            let is_foreign = |name: &str| {
                speaks_of_null && name.contains('.') && !name.starts_with("java.") && !name.starts_with("lombok.")
                    || name.starts_with("org.checkerframework.")
            };
            self.find_meaning(&written.ty, |name| is_foreign(name).then_some(())).is_some()
        };
        known.unwrap_or_else(
            || if self.spells_out() && may_be_copied() { Treatment::Unknown } else { Treatment::Ignored },
        )
    }

    fn known_treatment(&self, qualified: &str) -> Option<Treatment> {
        let (package, name) = qualified.rsplit_once('.')?;
        if let Some(&(_, non_null, others, since)) = NULLNESS.iter().find(|it| it.0 == package)
            && (name == non_null || others.contains(&name))
        {
            return Some(match name == non_null {
                // The one version that checks this annotation and does not copy it.
                true if package == "reactor.util.annotation" && !self.is_since(since) => Treatment::Unknown,
                _ if !self.is_since(since) => Treatment::Ignored,
                true => Treatment::NonNull,
                false => Treatment::Copied,
            });
        }
        if qualified == "javax.validation.constraints.NotNull" && !self.is_since(26) {
            return Some(Treatment::Copied);
        }
        if IGNORED.iter().any(|(own, names)| *own == package && names.contains(&name)) {
            return Some(Treatment::Ignored);
        }
        jackson::copied(self, package, name).map(Treatment::Jackson)
    }

    /// What `onMethod`, `onParam` or `onConstructor` holds. The editor's tree has none of it.
    pub(super) fn passed_on(&self, mark: &Mark, element: &str) -> Vec<Annotation> {
        if self.form == Form::Written { Vec::new() } else { mark.passed_on(element) }
    }

    pub(super) fn mark_as_generated(&self, annotations: &mut Vec<Annotation>) {
        let config = self.config;
        if self.form == Form::Written {
            return;
        }
        // These two reach no class file, but the classes must be there.
        let for_javax =
            config.flag("lombok.addJavaxGeneratedAnnotation").or(config.flag("lombok.addGeneratedAnnotation"));
        let for_jakarta = config.is_set("lombok.addJakartaGeneratedAnnotation");
        for (is_wanted, name) in [(for_javax == Some(true), "javax"), (for_jakarta, "jakarta")] {
            if is_wanted && self.spells_out() {
                annotations
                    .push(annotation(&format!("{name}.annotation.Generated"), vec![("value", string("lombok"))]));
            }
        }
        if config.is_set("lombok.extern.findbugs.addSuppressFBWarnings") {
            let elements = vec![("justification", string("generated code"))];
            annotations.push(annotation("edu.umd.cs.findbugs.annotations.SuppressFBWarnings", elements));
        }
        if config.flag("lombok.addLombokGeneratedAnnotation").unwrap_or(self.is_since(34)) {
            annotations.push(annotation("lombok.Generated", Vec::new()));
        }
        annotations.shrink_to_fit();
    }
}

impl Copies {
    /// For a getter, or for a parameter that stands for the variable.
    pub(super) fn general(&self, lombok: &Expander<'_>) -> Vec<Annotation> {
        if let Some((span, name)) = self.doubtful {
            lombok.give_up(span, format_args!("whether Lombok copies `@{name}`"));
        }
        self.general.clone()
    }

    pub(super) fn for_jackson(&self, place: jackson::Copied) -> Vec<Annotation> {
        self.for_jackson.iter().filter(|(copied, _)| copied.contains(place)).map(|(_, it)| it.clone()).collect()
    }
}
