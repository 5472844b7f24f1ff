//! Type annotations (JVMS 4.7.20).

use bromo_analysis::Context;
use bromo_analysis::body::{ExprKind, TypeUse};
use bromo_analysis::flags::Flags;
use bromo_analysis::names::{Scope, TypeResolver};
use bromo_analysis::symbols::{Method, Step, Targets, TypeAnnotation};
use bromo_analysis::tree::{self, TypeParam, TypeRef, VariableDecl};
use bromo_classfile::write::Table;

use super::annotations::{VISIBILITIES, of_declaration, put_annotation, visibility};
use super::members::Written;
use crate::native::layout::SourceClass;
use crate::native::plain::{Nest, Var};
use crate::native::pool::Pool;

/// The targets for a type parameter and for its bound.
const OF_CLASS: [u8; 2] = [0x00, 0x11];
const OF_METHOD: [u8; 2] = [0x01, 0x12];
const SUPERTYPE: u8 = 0x10;
const FIELD: u8 = 0x13;
const RESULT: u8 = 0x14;
const RECEIVER: u8 = 0x15;
const PARAMETER: u8 = 0x16;
const THROWS: u8 = 0x17;

/// The index that stands for the superclass among the supertypes.
const SUPERCLASS: u16 = u16::MAX;

/// Those of one class, field, method or `Code` attribute, each with its encoded target.
#[derive(Default)]
pub(crate) struct TypeAnnotations(Vec<(Vec<u8>, TypeAnnotation)>);

impl TypeAnnotations {
    pub(crate) fn add(&mut self, target: Vec<u8>, annotation: TypeAnnotation) {
        self.0.push((target, annotation));
    }

    pub(crate) fn add_to(self, attributes: &mut Table, pool: &mut Pool<'_>) {
        for kind in VISIBILITIES {
            let (cx, mut table) = (pool.cx, Table::default());
            for (target, it) in self.0.iter().filter(|(_, it)| visibility(cx, &it.annotation) == Some(kind)) {
                let entry = table.entry();
                entry.extend(target.iter().chain(&[it.path.len() as u8]));
                entry.extend(it.path.iter().flat_map(|step| match *step {
                    Step::Component => [0, 0],
                    Step::Inner => [1, 0],
                    Step::Bound => [2, 0],
                    Step::Argument(index) => [3, index],
                }));
                put_annotation(entry, &it.annotation, pool);
            }
            if !table.is_empty() {
                attributes.add_attribute(pool.text(&format!("{kind}TypeAnnotations")), &table.to_bytes());
            }
        }
    }

    pub(super) fn of_class(cx: &Context<'_>, scope: &Scope, class: &SourceClass<'_>) -> Self {
        let (mut finder, decl) = (Finder { cx, scope, found: Self::default() }, class.decl);
        for (written, index) in decl.superclass.iter().zip([SUPERCLASS]).chain(decl.interfaces.iter().zip(0..)) {
            finder.in_type(&indexed(SUPERTYPE, index), &[], written);
        }
        finder.in_type_parameters(OF_CLASS, &decl.type_params);
        // What an anonymous class extends is written in the expression that creates it.
        if let Some((own, body)) = class.creation.zip(class.body).filter(|(_, body)| !body.annotated.is_empty()) {
            let creation =
                body.exprs().find(|(_, it)| matches!(&it.kind, ExprKind::New(new) if std::ptr::eq(&**new, own)));
            let index = if cx.header(class.id).interfaces.is_empty() { SUPERCLASS } else { 0 };
            for it in
                body.annotated.iter().filter(|it| Some(it.place) == creation.map(|(_, it)| TypeUse::Operand(it.span)))
            {
                finder.found.add(indexed(SUPERTYPE, index).into(), it.annotation.clone());
            }
        }
        finder.found
    }

    pub(super) fn of_field(cx: &Context<'_>, scope: &Scope, decl: &VariableDecl) -> Self {
        let mut finder = Finder { cx, scope, found: Self::default() };
        finder.in_variable(&[FIELD], decl);
        finder.found
    }

    pub(super) fn of_method(cx: &Context<'_>, written: &Written<'_>, method: &Method) -> Self {
        let mut finder = Finder { cx, scope: &written.scope, found: Self::default() };
        if let Some(decl) = written.decl {
            finder.in_type_parameters(OF_METHOD, &decl.type_params);
            decl.throws
                .iter()
                .zip(0..)
                .for_each(|(thrown, index)| finder.in_type(&indexed(THROWS, index), &[], thrown));
            match &decl.result {
                Some(result) => finder.in_type(&[RESULT], &decl.modifiers.annotations, result),
                None => {
                    let outers = std::iter::successors(cx.class(method.id.class).enclosing_instance(), |&it| {
                        cx.class(it).enclosing_instance()
                    });
                    finder.on(
                        &[RESULT],
                        &decl.modifiers.annotations,
                        Targets::TYPE_USE,
                        &vec![Step::Inner; outers.count()],
                    );
                }
            }
            decl.receiver.iter().for_each(|it| finder.in_type(&[RECEIVER], &it.modifiers.annotations, &it.ty));
        }
        written.component.into_iter().for_each(|component| finder.in_variable(&[RESULT], component));
        let is_compact = method.flags & (Flags::COMPACT | Flags::GENERATED) == Flags::COMPACT && written.decl.is_some();
        for (param, index) in written.params.iter().zip(0..=u8::MAX) {
            match is_compact {
                true => finder.in_compact_parameter(&[PARAMETER, index], param),
                false => finder.in_variable(&[PARAMETER, index], param),
            }
        }
        finder.found
    }

    pub(super) fn of_lambda(nest: &Nest, params: &[Var]) -> Self {
        let of_param = |(&param, index): (&Var, u8)| {
            nest[param].annotations.iter().map(move |(_, it)| (vec![PARAMETER, index], it.clone()))
        };
        Self(params.iter().zip(0..=u8::MAX).flat_map(of_param).collect())
    }
}

struct Finder<'a> {
    cx: &'a Context<'a>,
    scope: &'a Scope,
    found: TypeAnnotations,
}

impl Finder<'_> {
    fn in_variable(&mut self, target: &[u8], decl: &VariableDecl) {
        decl.ty.iter().for_each(|ty| self.in_type(target, &decl.modifiers.annotations, ty));
    }

    /// javac gives the annotations within the component's type the target that they have on the field, so reflection
    /// finds only those among the modifiers.
    fn in_compact_parameter(&mut self, target: &[u8], component: &VariableDecl) {
        let Some(written) = &component.ty else { return };
        let mut all = self.cx.type_annotations(self.scope, &component.modifiers.annotations, written);
        let within = all.split_off(all.len() - self.cx.type_annotations(self.scope, &[], written).len());
        all.into_iter().for_each(|it| self.found.add(target.into(), it));
        within.into_iter().for_each(|it| self.found.add(vec![FIELD], it));
    }

    fn in_type(&mut self, target: &[u8], modifiers: &[tree::Annotation], written: &TypeRef) {
        self.cx
            .type_annotations(self.scope, modifiers, written)
            .into_iter()
            .for_each(|it| self.found.add(target.into(), it));
    }

    /// The first bound is the class, even where none is written.
    fn in_type_parameters(&mut self, [of_parameter, of_bound]: [u8; 2], params: &[TypeParam]) {
        for (param, index) in params.iter().zip(0..=u8::MAX) {
            self.on(&[of_parameter, index], &param.annotations, Targets::all(), &[]);
            if param.bounds.iter().any(TypeRef::has_annotations) {
                let first = self.cx.is_interface(TypeResolver::quiet(self.cx, self.scope).resolve(&param.bounds[0]));
                param
                    .bounds
                    .iter()
                    .zip(u8::from(first)..=u8::MAX)
                    .for_each(|(bound, place)| self.in_type(&[of_bound, index, place], &[], bound));
            }
        }
    }

    fn on(&mut self, target: &[u8], written: &[tree::Annotation], kind: Targets, path: &[Step]) {
        for annotation in of_declaration(self.cx, self.scope, written, kind) {
            self.found.add(target.into(), TypeAnnotation { path: path.into(), annotation });
        }
    }
}

fn indexed(target: u8, index: u16) -> [u8; 3] {
    let [high, low] = index.to_be_bytes();
    [target, high, low]
}
