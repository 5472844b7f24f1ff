//! Fields and methods, with their attributes.

use bromo_analysis::Diagnostic;
use bromo_analysis::flags::Flags;
use bromo_analysis::names::{Frame, Place, Scope};
use bromo_analysis::symbols::{self, FieldId, Symbol, Targets};
use bromo_analysis::tree::{ClassDecl, ClassKind, Member, MethodDecl, VariableDecl};
use bromo_analysis::types::{ClassId, Ty};
use bromo_classfile::AccessFlags;
use bromo_classfile::write::{Put, Table};

use super::{TypeAnnotations, Writer, annotations};
use crate::native::emit::{Code, Surroundings};
use crate::native::limit::Limit;
use crate::native::plain::{Field, Method, Nest, Origin, Role};

/// What the source says of a method. A record's components say it for the methods that they imply.
pub(super) struct Written<'t> {
    pub(super) scope: Scope,
    pub(super) decl: Option<&'t MethodDecl>,
    /// The one whose implicit accessor this is.
    pub(super) component: Option<&'t VariableDecl>,
    pub(super) params: &'t [VariableDecl],
}

impl<'a> Writer<'a> {
    pub(super) fn add_field(&mut self, fields: &mut Table, field: &Field) -> Result<(), Diagnostic> {
        let mut attributes = Table::default();
        if let Some(id) = field.declared {
            self.describe_field(&mut attributes, id)?;
        }
        fields.add_described(&[field.flags.bits(), self.pool.text(&field.name), self.pool.ty(field.ty)], &attributes);
        Ok(())
    }

    pub(super) fn add_method(
        &mut self,
        methods: &mut Table,
        method: &Method,
        code: Option<Code<'_>>,
        around: Surroundings<'_>,
    ) {
        let (cx, nest, mut attributes) = (self.layout.cx, around.nest, Table::default());
        if let Some(code) = code {
            let code = code.into_attribute(&mut self.pool);
            self.add(&mut attributes, "Code", &code);
        }
        self.add_classes(&mut attributes, "Exceptions", method.throws.iter().copied());
        self.add_parameters(&mut attributes, method, nest);
        match method.origin {
            Origin::Declared(id) => {
                self.add_method_signature(&mut attributes, cx.method(id), method, nest);
                self.add_deprecation(&mut attributes, Symbol::Method(id));
                self.annotate_method(&mut attributes, cx.method(id));
            }
            Origin::Bridge(id) => self.annotate_method(&mut attributes, cx.method(id)),
            Origin::Lambda(captured) => {
                TypeAnnotations::of_lambda(nest, &method.params[captured..]).add_to(&mut attributes, &mut self.pool)
            }
            // The constructor of an anonymous class has one only if it is made from no other, as with a diamond it is.
            Origin::Other => {
                let creation = self.layout.get(around.class.id).and_then(|it| it.creation);
                if method.params.iter().any(|&it| nest[it].role == Role::Trailing)
                    && creation.is_some_and(|it| it.invocation.type_args.is_empty())
                    && !cx.header(around.class.id).interfaces.is_empty()
                {
                    let signature = self.pool.text("()V");
                    self.add_index(&mut attributes, "Signature", signature);
                }
            }
        }
        let descriptor = self.pool.descriptor(&nest.descriptor_of(method));
        methods.add_described(&[method.flags.bits(), self.pool.text(&method.name), descriptor], &attributes);
    }

    /// The attributes that a field and a record component have alike.
    pub(super) fn describe_variable(
        &mut self,
        attributes: &mut Table,
        scope: &Scope,
        decl: &VariableDecl,
        ty: Ty,
        kind: Targets,
    ) {
        let cx = self.layout.cx;
        if ty != cx.erasure(ty) {
            let signature = self.pool.ty(ty);
            self.add_index(attributes, "Signature", signature);
        }
        self.add_annotations(attributes, &annotations::of_declaration(cx, scope, &decl.modifiers.annotations, kind));
        TypeAnnotations::of_field(cx, scope, decl).add_to(attributes, &mut self.pool);
    }

    fn describe_field(&mut self, attributes: &mut Table, id: FieldId) -> Result<(), Diagnostic> {
        let (cx, field) = (self.layout.cx, self.layout.cx.field(id));
        let decl =
            self.declaration_of(id.class).and_then(|class| match field.member.map(|it| &class.members[it as usize]) {
                Some(Member::Field(decl)) => Some(decl),
                _ => class.components.get(id.index as usize),
            });
        let Some(decl) = decl else { return Ok(()) };
        if let Some(constant) = cx.constant_value(field) {
            if Limit::is_passed_by(&constant) {
                return Err(Limit::String(decl.init.as_ref().map_or(decl.span, |it| it.span).caret).at(decl.span));
            }
            let constant = self.pool.constant(&constant);
            self.add_index(attributes, "ConstantValue", constant);
        }
        self.add_deprecation(attributes, Symbol::Field(id));
        let scope = self.scope_around(id.class).with(Frame::Class(id.class)).in_member(
            Place::Field(id),
            field.is_static(),
            &[],
        );
        if field.flags.contains(Flags::ENUM) {
            // No type is written, so javac leaves even a type annotation on the declaration.
            let written = &decl.modifiers.annotations;
            self.add_annotations(attributes, &annotations::of_declaration(cx, &scope, written, Targets::all()));
        } else {
            self.describe_variable(attributes, &scope, decl, field.ty, Targets::FIELD);
        }
        Ok(())
    }

    /// Reflection also needs one to tell the written parameters of a constructor from its synthetic ones.
    fn add_method_signature(
        &mut self,
        attributes: &mut Table,
        declared: &symbols::Method,
        method: &Method,
        nest: &Nest,
    ) {
        let (cx, ty) = (self.layout.cx, &declared.ty);
        let has_synthetic = method.params.iter().any(|&it| nest[it].role == Role::Trailing)
            || declared.is_constructor() && cx.class(declared.id.class).kind == ClassKind::Enum;
        let mut types = ty.params.iter().chain(&ty.throws).chain([&ty.result]);
        if has_synthetic || ty.is_generic() || types.any(|&it| it != cx.erasure(it)) {
            let signature = self.pool.spelled(|it| it.method(ty));
            self.add_index(attributes, "Signature", signature);
        }
    }

    /// JVMS 4.7.24. It has names where they were asked for, and is otherwise there only for the flags.
    fn add_parameters(&mut self, attributes: &mut Table, method: &Method, nest: &Nest) {
        let declared = if let Origin::Declared(id) = method.origin { Some(self.layout.cx.method(id)) } else { None };
        let has_names = self.file.target.has_parameter_names || declared.is_some_and(|it| self.is_canonical(it));
        let has_implicit = method
            .params
            .iter()
            .any(|&it| nest[it].role == Role::Leading || nest[it].flags.contains(AccessFlags::MANDATED));
        let is_wanted = match method.origin {
            Origin::Bridge(_) => true,
            _ => !method.flags.contains(AccessFlags::SYNTHETIC) && (has_names || has_implicit),
        };
        if method.params.is_empty() || !is_wanted {
            return;
        }
        let mut content = vec![method.params.len() as u8];
        for param in method.params.iter().map(|&it| &nest[it]) {
            let mut flags = param.flags;
            if declared.is_some_and(|it| it.flags & (Flags::COMPACT | Flags::GENERATED) == Flags::COMPACT) {
                flags |= AccessFlags::MANDATED;
            }
            content.put_u16(param.name.filter(|_| has_names).map_or(0, |name| self.pool.text(&name)));
            content.put_u16(flags.bits());
        }
        self.add(attributes, "MethodParameters", &content);
    }

    fn is_canonical(&self, method: &symbols::Method) -> bool {
        let (cx, class) = (self.layout.cx, method.id.class);
        let components = cx.members(class).components.iter().map(|&(_, ty)| cx.erasure(ty));
        method.is_constructor()
            && cx.class(class).kind == ClassKind::Record
            && components.eq(cx.erased_params(&method.ty))
    }

    fn annotate_method(&mut self, attributes: &mut Table, method: &symbols::Method) {
        let cx = self.layout.cx;
        let Some(written) = self.written(method) else {
            return self.add_annotations(attributes, &cx.annotations(Symbol::Method(method.id)));
        };
        let (scope, kind) =
            (&written.scope, if method.is_constructor() { Targets::CONSTRUCTOR } else { Targets::METHOD });
        if let Some(value) = written.decl.and_then(|it| it.default_value.as_ref()) {
            let mut content = Vec::new();
            annotations::put_value(&mut content, &cx.element_value(value, scope), method.ty.result, &mut self.pool);
            self.add(attributes, "AnnotationDefault", &content);
        }
        let modifiers = written.decl.map(|it| &it.modifiers).or(written.component.map(|it| &it.modifiers));
        self.add_annotations(
            attributes,
            &annotations::of_declaration(cx, scope, modifiers.map_or(&[], |it| &it.annotations), kind),
        );
        TypeAnnotations::of_method(cx, &written, method).add_to(attributes, &mut self.pool);
        let of_param =
            |it: &VariableDecl| annotations::of_declaration(cx, scope, &it.modifiers.annotations, Targets::PARAMETER);
        self.add_parameter_annotations(attributes, &written.params.iter().map(of_param).collect::<Vec<_>>());
    }

    /// Absent for a method from a class file.
    fn written(&self, method: &symbols::Method) -> Option<Written<'a>> {
        let (id, class) = (method.id, self.declaration_of(method.id.class)?);
        let scope = self.scope_around(id.class).with(Frame::Class(id.class));
        let scope = scope.in_member(Place::Method(id), method.is_static(), &method.ty.type_params);
        let decl = self.layout.cx.method_declaration(method, class);
        let params = match decl {
            Some(decl) if !method.flags.contains(Flags::COMPACT) => &decl.params[..],
            _ if method.is_constructor() => &class.components,
            _ => &[],
        };
        let component = class
            .components
            .iter()
            .find(|it| decl.is_none() && it.name.name == method.name && method.ty.params.is_empty());
        Some(Written { scope, decl, component, params })
    }

    /// Whole for a class of this nest, and an outline for any other that has source.
    fn declaration_of(&self, class: ClassId) -> Option<&'a ClassDecl> {
        self.layout.get(class).map(|it| it.decl).or_else(|| self.layout.cx.class(class).decl().map(|it| &**it))
    }
}
