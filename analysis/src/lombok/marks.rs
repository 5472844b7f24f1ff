//! Lombok's annotations in a file. Like Lombok, this goes by the imports and by literal values, and resolves nothing.

use super::Expander;
use super::kinds::Kind;
use super::synthesis::simple_name;
use crate::constant::Constant;
use crate::diagnostics::catalogue::lombok::*;
use crate::flags::Flags;
use crate::name::Name;
use crate::tree::{Annotation, Expr, ExprKind, ImportKind, Modifiers, Span, TypeRef};

/// The elements that hold annotations for the generated code. They are not valid Java, and Lombok removes them.
const PASSED_ON: [&str; 3] = ["onConstructor", "onMethod", "onParam"];

/// One of Lombok's annotations.
#[derive(Clone)]
pub(super) struct Mark {
    pub(super) kind: Kind,
    /// Of its name.
    pub(super) span: Span,
    pub(super) whole: Span,
    name: Option<Name>,
    elements: Vec<(&'static str, Expr)>,
}

/// Those of one declaration.
#[derive(Clone, Default)]
pub(super) struct Marks(Vec<Mark>);

impl Expander<'_> {
    pub(super) fn marks(&self, modifiers: &Modifiers) -> Marks {
        Marks(modifiers.annotations.iter().filter_map(|it| Some(Mark::new(self.kind_of(&it.ty)?, it))).collect())
    }

    pub(super) fn kind_of(&self, written: &TypeRef) -> Option<Kind> {
        let kind = (*self
            .kinds
            .borrow_mut()
            .entry(written.dotted("."))
            .or_insert_with(|| self.find_meaning(written, Kind::named)))?;
        let mut findings = self.findings.borrow_mut();
        findings.is_used = true;
        findings.resolves_types |= matches!(kind, Kind::Delegate | Kind::ExtensionMethod);
        Some(kind)
    }

    /// Tries each qualified name that a type's name may stand for. An import by name hides one on demand, as it does
    /// where Spring's `@Value` meets `import lombok.*`.
    pub(super) fn find_meaning<T>(&self, written: &TypeRef, known: impl Fn(&str) -> Option<T>) -> Option<T> {
        let written = written.dotted(".").as_str();
        let (first, rest) = written.split_at(written.find('.').unwrap_or(written.len()));
        if let Some(import) = self.imports.iter().find(|it| it.simple_name().is_some_and(|name| name == first)) {
            return known(&format!("{}{rest}", import.path.dotted(".")));
        }
        if self.top_level_classes.iter().any(|it| *it == first) {
            return known(&if self.package.is_empty() {
                written.to_owned()
            } else {
                format!("{}.{written}", self.package)
            });
        }
        let on_demand =
            self.imports.iter().filter(|it| matches!(it.kind, ImportKind::OnDemand | ImportKind::StaticOnDemand));
        let mut prefixes =
            on_demand.map(|it| it.path.dotted(".")).chain((!self.package.is_empty()).then_some(self.package));
        known(written).or_else(|| prefixes.find_map(|prefix| known(&format!("{prefix}.{written}"))))
    }

    pub(super) fn remove_passed_annotations(&self, modifiers: &mut Modifiers) {
        for annotation in modifiers.annotations.iter_mut().filter(|it| !it.elements.is_empty()) {
            if self.kind_of(&annotation.ty).is_some() {
                annotation.elements.retain(|it| !it.name.is_some_and(|name| is_passed_on(&name.name)));
            }
        }
    }

    /// What holds for an annotation wherever it stands: the form of its values, and whether it may be used at all.
    pub(super) fn check_use(&self, mark: &Mark) {
        self.flag_use(mark.whole, mark.kind.features(), || mark.label());
        if mark.is_set("lazy") {
            self.flag_use(mark.whole, &["getter.lazy"], || "a lazy getter".to_owned());
        }
        for (element, value) in &mark.elements {
            if is_passed_on(element) {
                self.check_passed_annotations(mark, element, value);
            } else if !mark.takes_any_expression(element) {
                each(value).iter().for_each(|value| self.check_literal(mark, value));
            }
        }
    }

    pub(super) fn flag_use(&self, span: Span, features: &[&str], what: impl Fn() -> String) {
        let levels = features.iter().filter_map(|it| Some((*it, self.config.usage_flag(it)?)));
        match levels
            .filter(|(_, level)| !level.eq_ignore_ascii_case("allow"))
            .min_by_key(|(_, it)| !it.eq_ignore_ascii_case("error"))
        {
            Some((feature, level)) if level.eq_ignore_ascii_case("error") => {
                self.report(span, ForbiddenFeature { what: what(), feature: feature.to_owned() });
            }
            Some((feature, _)) => self.report(span, FlaggedFeature { what: what(), feature: feature.to_owned() }),
            None => {}
        }
    }

    fn check_passed_annotations(&self, mark: &Mark, element: &'static str, value: &Expr) {
        let values = unwrapped(value).unwrap_or_else(|| each(value));
        if values.is_empty() {
            return;
        }
        self.flag_use(mark.whole, &["onX", "experimental"], || format!("`{element}`"));
        if !values.iter().all(|it| matches!(it.kind, ExprKind::Annotation(_)))
            || !element.ends_with('_') && unwrapped(value).is_none()
        {
            self.report(mark.whole, MalformedPassedAnnotations { element: element.trim_end_matches('_') });
        }
    }

    fn check_literal(&self, mark: &Mark, value: &Expr) {
        // Lombok reads some annotations only if another needs them.
        let is_always_read = !mark.kind.features().is_empty() && mark.kind != Kind::Accessors;
        match value.kind {
            ExprKind::Literal(_) | ExprKind::ClassLiteral(_) | ExprKind::Error(_) => {}
            ExprKind::Name(_) | ExprKind::Select(..) if is_always_read => self.report(value.span, NotLiteral {}),
            _ => self.give_up(value.span, format_args!("a value in {} that is not a literal", mark.label())),
        }
    }
}

fn is_passed_on(element: &str) -> bool {
    PASSED_ON.contains(&element.trim_end_matches('_'))
}

/// The content of `@__(...)`.
fn unwrapped(value: &Expr) -> Option<&[Expr]> {
    let [Expr { kind: ExprKind::Annotation(wrapper), .. }] = each(value) else { return None };
    let is_wrapper = wrapper.ty.dotted(".").chars().all(|it| matches!(it, '_' | '$' | 'x' | 'X'));
    is_wrapper.then(|| wrapper.elements.first().map_or(&[][..], |it| each(&it.value)))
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

    pub(super) fn retain(&mut self, keep: impl FnMut(&Mark) -> bool) {
        self.0.retain(keep);
    }

    /// Lombok handles `@Value` before the others, and those in the order in which they are written.
    pub(super) fn in_order_of_handling(mut self) -> Self {
        self.0.sort_by_key(|it| it.kind != Kind::Value);
        self
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &Mark> {
        self.0.iter()
    }
}

impl Mark {
    fn new(kind: Kind, written: &Annotation) -> Self {
        let elements =
            written.elements.iter().map(|it| (it.name.map_or("value", |name| name.name.as_str()), it.value.clone()));
        Self {
            kind,
            span: written.ty.span,
            whole: written.span,
            name: simple_name(&written.ty),
            elements: elements.collect(),
        }
    }

    pub(super) fn boolean(&self, element: &str) -> Option<bool> {
        if let ExprKind::Literal(Constant::Boolean(value)) = self.element(element)?.kind { Some(value) } else { None }
    }

    /// An enum constant, or an expression that Lombok only copies.
    fn takes_any_expression(&self, element: &str) -> bool {
        let is_accessor = matches!(self.kind, Kind::Getter | Kind::Setter | Kind::With | Kind::WithBy);
        matches!(element, "access" | "level" | "cacheStrategy" | "topic") || is_accessor && element == "value"
    }

    /// As a message names it.
    pub(super) fn label(&self) -> String {
        format!("`@{}`", self.name.map_or("", Name::as_str))
    }

    pub(super) fn integer(&self, element: &str) -> Option<i32> {
        if let ExprKind::Literal(Constant::Int(value)) = self.element(element)?.kind { Some(value) } else { None }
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
        self.element(element).map(|_| self.placed_strings(element).map(|(text, _)| text).collect())
    }

    pub(super) fn placed_strings(&self, element: &str) -> impl Iterator<Item = (String, Span)> {
        self.element(element).map_or(&[][..], each).iter().filter_map(|value| match &value.kind {
            ExprKind::Literal(Constant::String(units)) => Some((String::from_utf16_lossy(units), value.span)),
            _ => None,
        })
    }

    /// The annotations that `onMethod`, `onParam` or `onConstructor` holds for the generated code.
    pub(super) fn passed_on(&self, element: &str) -> Vec<Annotation> {
        let values = self.elements.iter().filter(|(name, _)| name.trim_end_matches('_') == element);
        let values = values.flat_map(|(_, value)| unwrapped(value).unwrap_or_else(|| each(value)));
        values
            .filter_map(|it| if let ExprKind::Annotation(it) = &it.kind { Some((**it).clone()) } else { None })
            .collect()
    }

    pub(super) fn classes(&self, element: &str) -> impl Iterator<Item = &TypeRef> {
        let values = self.element(element).map_or(&[][..], each).iter();
        values.filter_map(|value| if let ExprKind::ClassLiteral(ty) = &value.kind { Some(&**ty) } else { None })
    }

    /// An `AccessLevel`. Absent for `NONE`, which says that nothing is to be generated.
    pub(super) fn access(&self, element: &str, default: Flags) -> Option<Flags> {
        match self.constant(element) {
            "NONE" => None,
            "PUBLIC" => Some(Flags::PUBLIC),
            "PROTECTED" => Some(Flags::PROTECTED),
            "PRIVATE" => Some(Flags::PRIVATE),
            "PACKAGE" | "MODULE" => Some(Flags::empty()),
            _ => Some(default),
        }
    }

    /// The name of an enum constant. Empty if the element is not written.
    pub(super) fn constant(&self, element: &str) -> &str {
        match self.element(element).map(|value| &value.kind) {
            Some(ExprKind::Name(name)) => name,
            Some(ExprKind::Select(_, last)) => &last.name,
            _ => "",
        }
    }

    pub(super) fn element(&self, name: &str) -> Option<&Expr> {
        self.elements.iter().find(|(element, _)| *element == name).map(|(_, value)| value)
    }
}

fn each(value: &Expr) -> &[Expr] {
    if let ExprKind::ArrayInit(values) = &value.kind { values } else { std::slice::from_ref(value) }
}
