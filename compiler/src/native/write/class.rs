//! A class: its header, and the attributes that speak of it as a whole.

use bromo_analysis::Diagnostic;
use bromo_analysis::flags::Flags;
use bromo_analysis::names::{Frame, Scope};
use bromo_analysis::symbols::{Origin, Standing, Symbol, Targets};
use bromo_analysis::tree::ClassKind;
use bromo_analysis::types::{ClassId, known};
use bromo_classfile::AccessFlags;
use bromo_classfile::write::{ClassParts, Table};

use super::{TypeAnnotations, Writer, annotations};
use crate::native::emit::{self, Surroundings};
use crate::native::layout::SourceClass;
use crate::native::plain::{Class, Nest};
use crate::native::{ClassBytes, header};

impl Writer<'_> {
    pub(super) fn class(mut self, nest: &Nest, class: &Class) -> Result<ClassBytes, Diagnostic> {
        let (name, source) = (self.layout.name_of(class.id), self.layout.get(class.id));
        let around = Surroundings { nest, class, target: self.file.target, lines: self.file.lines };
        let mut codes = Vec::with_capacity(class.methods.len());
        for method in &class.methods {
            let code = method.body.as_ref().map(|body| emit::code(around, method, body, &mut self.pool));
            codes.push(code.transpose().map_err(|limit| limit.at(method.span))?);
        }
        let mut parts = self.start(name, top_level_flags(self.flags_of(Some(nest), class.id)));
        self.pool.classes(std::iter::once(class.id.erased()).chain(class.constant_owners.iter().copied()));
        match source {
            Some(source) => self.add_declaration(&mut parts, source),
            None => parts.superclass = self.pool.class(known().object),
        }
        for field in &class.fields {
            self.add_field(&mut parts.fields, field)?;
        }
        for (method, code) in class.methods.iter().zip(codes) {
            self.add_method(&mut parts.methods, method, code, around);
        }
        self.add_source_file(&mut parts.attributes);
        self.add_nesting(&mut parts.attributes, nest, class.id);
        let span = source.unwrap_or(self.layout.host()).decl.head();
        let header = source.filter(|_| self.file.target.has_headers).and_then(|it| header::of(self.layout, it));
        Ok(ClassBytes { header, ..self.finish(name, parts, span)? })
    }

    /// The scope around the declaration of a class that has source.
    pub(super) fn scope_around(&self, class: ClassId) -> Scope {
        match &self.layout.cx.class(class).origin {
            Origin::Source { scope, .. } => scope.clone(),
            _ => Scope::of_file(self.layout.file),
        }
    }

    pub(super) fn add_deprecation(&mut self, attributes: &mut Table, symbol: Symbol) {
        if self.layout.cx.standing(symbol).contains(Standing::DEPRECATED) {
            self.add(attributes, "Deprecated", &[]);
        }
    }

    fn add_declaration(&mut self, parts: &mut ClassParts, class: &SourceClass<'_>) {
        let (cx, id, attributes) = (self.layout.cx, class.id, &mut parts.attributes);
        let (header, scope) = (cx.header(id), self.scope_around(id).with(Frame::Header(id)));
        if id != known().object_class {
            parts.superclass = self.pool.class(cx.erasure(header.superclass.unwrap_or(known().object)));
        }
        parts.interfaces = self.pool.classes(header.interfaces.iter().map(|&it| cx.erasure(it)));
        if !cx.class(id).type_params.is_empty() || header.supertypes().any(|it| it != cx.erasure(it)) {
            let signature = self.pool.spelled(|it| it.class_declaration(id));
            self.add_index(attributes, "Signature", signature);
        }
        self.add_deprecation(attributes, Symbol::Class(id));
        let (around, written) = (cx.annotation_scope(id, &self.scope_around(id)), &class.decl.modifiers.annotations);
        self.add_annotations(attributes, &annotations::of_declaration(cx, &around, written, Targets::all()));
        TypeAnnotations::of_class(cx, &scope, class).add_to(attributes, &mut self.pool);
        if class.decl.kind == ClassKind::Record {
            self.add_components(attributes, class);
        }
        if cx.class(id).flags.contains(Flags::SEALED) && self.file.target.has_sealed_classes() {
            let bodies = self
                .layout
                .classes
                .iter()
                .filter(|it| it.creation.is_some_and(|new| new.invocation.method.class == id));
            let permitted = match class.decl.kind {
                ClassKind::Enum => bodies.map(|it| it.id).collect(),
                _ => cx.permitted_subclasses(id).to_vec(),
            };
            self.add_classes(attributes, "PermittedSubclasses", permitted.into_iter().map(ClassId::erased));
        }
    }

    /// JVMS 4.7.30.
    fn add_components(&mut self, attributes: &mut Table, record: &SourceClass<'_>) {
        let (cx, mut components) = (self.layout.cx, Table::default());
        let scope = self.scope_around(record.id).with(Frame::Class(record.id));
        for (decl, &(name, ty)) in record.decl.components.iter().zip(&cx.members(record.id).components) {
            let mut own = Table::default();
            self.describe_variable(&mut own, &scope, decl, ty, Targets::RECORD_COMPONENT);
            let (name, descriptor) = (self.pool.text(&name), self.pool.ty(cx.erasure(ty)));
            components.add_described(&[name, descriptor], &own);
        }
        self.add(attributes, "Record", &components.to_bytes());
    }
}

/// JVMS 4.1: a class file's own flags know nothing of nesting.
fn top_level_flags(mut flags: AccessFlags) -> AccessFlags {
    flags.set(AccessFlags::PUBLIC, flags.intersects(AccessFlags::PUBLIC | AccessFlags::PROTECTED));
    flags.set(AccessFlags::SUPER, !flags.contains(AccessFlags::INTERFACE));
    flags - (AccessFlags::PRIVATE | AccessFlags::PROTECTED | AccessFlags::STATIC)
}
