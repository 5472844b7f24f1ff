//! Annotations on declarations (JVMS 4.7.16 to 4.7.19).

use bromo_analysis::Context;
use bromo_analysis::constant::Constant;
use bromo_analysis::names::Scope;
use bromo_analysis::symbols::{Annotation, ElementValue, Retention, Targets};
use bromo_analysis::tree;
use bromo_analysis::types::{Ty, known};
use bromo_classfile::write::{Put, Table};

use super::Writer;
use crate::native::pool::Pool;
use crate::native::unresolved;

/// How the names of the two attributes of each kind start.
pub(super) const VISIBILITIES: [&str; 2] = ["RuntimeVisible", "RuntimeInvisible"];

/// JLS 9.7.4: those of the written annotations that apply to a declaration of this kind, and not just to its type.
pub(super) fn of_declaration(
    cx: &Context<'_>,
    scope: &Scope,
    written: &[tree::Annotation],
    kind: Targets,
) -> Vec<Annotation> {
    let mut annotations = cx.with_containers(cx.resolve_annotations(written, scope));
    annotations.retain(|it| Targets::of(cx, it.class).intersects(kind));
    annotations
}

/// One of [`VISIBILITIES`], unless class files do not keep the annotation.
pub(super) fn visibility(cx: &Context<'_>, annotation: &Annotation) -> Option<&'static str> {
    match Retention::of(cx, annotation.class) {
        Retention::Runtime => Some(VISIBILITIES[0]),
        Retention::Class => Some(VISIBILITIES[1]),
        Retention::Source => None,
    }
}

impl Writer<'_> {
    pub(super) fn add_annotations(&mut self, attributes: &mut Table, annotations: &[Annotation]) {
        for kind in VISIBILITIES {
            let table = self.table_of(annotations, kind);
            if !table.is_empty() {
                self.add(attributes, &format!("{kind}Annotations"), &table.to_bytes());
            }
        }
    }

    pub(super) fn add_parameter_annotations(&mut self, attributes: &mut Table, params: &[Vec<Annotation>]) {
        for kind in VISIBILITIES {
            if params.iter().flatten().any(|it| visibility(self.layout.cx, it) == Some(kind)) {
                let mut content = vec![params.len() as u8];
                params.iter().for_each(|param| self.table_of(param, kind).append_to(&mut content));
                self.add(attributes, &format!("{kind}ParameterAnnotations"), &content);
            }
        }
    }

    fn table_of(&mut self, annotations: &[Annotation], kind: &str) -> Table {
        let (cx, mut table) = (self.layout.cx, Table::default());
        for annotation in annotations.iter().filter(|it| visibility(cx, it) == Some(kind)) {
            put_annotation(table.entry(), annotation, &mut self.pool);
        }
        table
    }
}

pub(super) fn put_annotation(output: &mut Vec<u8>, annotation: &Annotation, pool: &mut Pool<'_>) {
    output.put_u16(pool.ty(annotation.class.erased()));
    output.put_u16(annotation.elements.len() as u16);
    for (name, value) in &annotation.elements {
        let element = pool.cx.declared_methods(annotation.class, *name).next();
        output.put_u16(pool.text(name));
        put_value(output, value, element.map_or(known().object, |it| it.ty.result), pool);
    }
}

/// JVMS 4.7.16.1. `ty` is that of the element.
pub(super) fn put_value(output: &mut Vec<u8>, value: &ElementValue, ty: Ty, pool: &mut Pool<'_>) {
    let mut put = |tag: u8, indexes: &[u16]| {
        output.push(tag);
        indexes.iter().for_each(|&index| output.put_u16(index));
    };
    match value {
        _ if let Some(component) = ty.element() => {
            put(b'[', &[value.each().len() as u16]);
            value.each().iter().for_each(|value| put_value(output, value, component, pool));
        }
        ElementValue::Constant(Constant::String(units)) => put(b's', &[pool.writer.utf16_text(units)]),
        ElementValue::Constant(constant) => {
            let constant = constant.cast(ty).unwrap_or_else(|| constant.clone());
            put(
                constant.ty().as_primitive().map_or(b'I', crate::native::signature::letter),
                &[pool.constant(&constant)],
            );
        }
        ElementValue::Enum(name) => put(b'e', &[pool.ty(pool.cx.erasure(ty)), pool.text(name)]),
        ElementValue::Class(class) => put(b'c', &[pool.ty(pool.cx.erasure(*class))]),
        ElementValue::Annotation(nested) => {
            put(b'@', &[]);
            put_annotation(output, nested, pool);
        }
        ElementValue::Array(_) | ElementValue::Error => unresolved::give_up(),
    }
}
