//! `-Xlint:classfile`, whose warnings have no place in a source file.

use bromo_project::Problem;
use bromo_project::options::Lint;

use crate::diagnostics::Show;
use crate::diagnostics::catalogue::names::Qualified;
use crate::name::Name;
use crate::symbols::{Annotation, ElementValue, Origin, Symbol};
use crate::types::ClassId;
use crate::{Context, Program};

impl Program {
    /// Like javac, this looks only at the class files that checking has needed, so it should be asked after the files.
    pub fn class_file_warnings(&self) -> Vec<Problem> {
        let cx = Context::new(self);
        let mut warnings = Vec::new();
        if cx.wants(Lint::ClassFile) {
            for class in self.classes_read_from_paths() {
                check_class_file(&cx, class, &mut warnings);
            }
        }
        warnings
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

/// An annotation with a value for an element that cannot be found.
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
