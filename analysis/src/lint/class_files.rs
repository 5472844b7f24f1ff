//! What is wrong with the class files of libraries, which has no place in a source file.

use bromo_classfile::{self as classfile, Attributes, ClassFile};
use bromo_project::Problem;
use bromo_project::options::Lint;
use rustc_hash::FxHashSet;

use crate::diagnostics::Show;
use crate::diagnostics::catalogue::names::Qualified;
use crate::name::Name;
use crate::symbols::{Annotation, ElementValue, Origin, Symbol};
use crate::types::ClassId;
use crate::{Context, Program};

impl Program {
    /// Like javac, this looks only at the class files that checking has needed, so it should be asked after the files.
    pub fn class_file_problems(&self) -> Vec<Problem> {
        let cx = Context::new(self);
        let (mut problems, mut enums) =
            (Vec::new(), UnknownConstants { cx: &cx, seen: FxHashSet::default(), warnings: Vec::new() });
        for class in self.classes_read_from_paths() {
            let Origin::Binary(file) = &cx.class(class).origin else { continue };
            if file.uses_preview() && !self.library().level.preview {
                let (class, release) = (Qualified(class.erased()).show(&cx), file.release());
                let message = format!(
                    "the class file of `{class}` uses preview features of Java {release}; add --enable-preview"
                );
                problems.push(Problem::error("compiler.err.preview.feature.disabled.classfile", message));
            }
            if cx.wants(Lint::ClassFile) {
                check_class_file(&cx, class, &mut problems);
            }
            enums.in_class(file);
        }
        problems.extend(enums.warnings);
        problems
    }

    /// The class files that have been read so far, other than from the system modules, in order of name.
    fn classes_read_from_paths(&self) -> Vec<ClassId> {
        let mut classes: Vec<ClassId> = (self.used_classes())
            .filter(|class| matches!(class.origin, Origin::Binary(_)))
            .filter(|class| !class.module.is_some_and(|module| self.library().is_system_module(module)))
            .map(|class| class.id)
            .collect();
        classes.sort_unstable_by_key(|class| class.binary_name().map(Name::as_str));
        classes
    }
}

/// `-Xlint:classfile`: an annotation with a value for an element that cannot be found.
fn check_class_file(cx: &Context<'_>, class: ClassId, warnings: &mut Vec<Problem>) {
    let members = cx.members(class);
    let symbols = (members.fields.iter().map(|it| Symbol::Field(it.id)))
        .chain(members.methods.iter().map(|it| Symbol::Method(it.id)));
    for symbol in symbols.chain([Symbol::Class(class)]) {
        for annotation in cx.annotations(symbol).iter() {
            check_annotation(cx, class, annotation, warnings);
        }
    }
}

fn check_annotation(cx: &Context<'_>, holder: ClassId, annotation: &Annotation, warnings: &mut Vec<Problem>) {
    // The classes of `ct.sym` have marks such as `jdk.Profile+Annotation`, which have no class anywhere.
    if annotation.class.binary_name().is_some_and(|name| name.ends_with("+Annotation")) {
        return;
    }
    for (name, value) in &annotation.elements {
        if cx.declared_methods(annotation.class, *name).next().is_none() {
            let (code, cause) = match cx.class(annotation.class).is_missing() {
                true => ("compiler.warn.annotation.method.not.found.reason", "its class file is not on the class path"),
                false => ("compiler.warn.annotation.method.not.found", "the class path has another version of it"),
            };
            let [holder, annotation] = [holder, annotation.class].map(|it| Qualified(it.erased()).show(cx));
            let warning = Problem::warning(
                code,
                format!("cannot find element `{name}` of `@{annotation}`, which `{holder}` uses: {cause}"),
            );
            if !warnings.contains(&warning) {
                warnings.push(warning);
            }
        }
        for nested in value.each() {
            if let ElementValue::Annotation(nested) = nested {
                check_annotation(cx, holder, nested, warnings);
            }
        }
    }
}

/// Finds the enum constants that annotations name and the class path lacks.
struct UnknownConstants<'a> {
    cx: &'a Context<'a>,
    /// Each enum and constant that has been looked for.
    seen: FxHashSet<(&'a str, &'a str)>,
    warnings: Vec<Problem>,
}

impl<'a> UnknownConstants<'a> {
    fn in_class(&mut self, file: &'a ClassFile) {
        let members = file.fields().into_iter().chain(file.methods()).flatten();
        members.map(|it| it.attributes).chain([file.attributes()]).for_each(|it| self.in_attributes(file, it));
    }

    fn in_attributes(&mut self, file: &ClassFile, attributes: Attributes<'a>) {
        let annotations = attributes.annotations().into_iter().chain(attributes.parameter_annotations()).flatten();
        let values = annotations.flat_map(|it| it.elements).map(|(_, value)| value);
        values.chain(attributes.annotation_default().ok().flatten()).for_each(|it| self.in_value(file, &it));
    }

    fn in_value(&mut self, file: &ClassFile, value: &classfile::ElementValue<'a>) {
        use classfile::ElementValue::{Annotation, Array, Enum};
        match value {
            &Enum { class, constant } if self.seen.insert((class, constant)) => self.look_for(file, class, constant),
            Annotation(nested) => nested.elements.iter().for_each(|(_, it)| self.in_value(file, it)),
            Array(values) => values.iter().for_each(|it| self.in_value(file, it)),
            _ => {}
        }
    }

    fn look_for(&mut self, holder: &ClassFile, class: &str, constant: &str) {
        let (code, cause) = match ClassId::named(class) {
            id if self.cx.class(id).is_missing() => {
                ("compiler.warn.unknown.enum.constant.reason", "its class file is not on the class path")
            }
            id if self.cx.declared_field(id, Name::new(constant)).is_none() => {
                ("compiler.warn.unknown.enum.constant", "the class path has another version of it")
            }
            _ => return,
        };
        let [holder, class] = [holder.name(), class].map(|it| it.replace(['/', '$'], "."));
        let message = format!(
            "cannot find the enum constant `{class}.{constant}`, which an annotation in `{holder}` names: {cause}"
        );
        self.warnings.push(Problem::warning(code, message));
    }
}
