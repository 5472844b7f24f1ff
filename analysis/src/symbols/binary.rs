//! Symbols from class files (JVMS chapter 4).
//!
//! A class file that parses is trusted: a damaged attribute counts as absent, and a damaged type as the error type.

use std::sync::Arc;

use bromo_classfile::signature::{self, ClassSignature, MethodSignature, TypeArgument, TypeParameter};
use bromo_classfile::{self as classfile, AccessFlags, Attributes, ClassFile};

use super::hierarchy::without_cycles;
use super::{Annotation, ClassSymbol, ElementValue, Field, Header, Members, Method, Nesting, Origin};
use crate::Context;
use crate::constant::Constant;
use crate::flags::Flags;
use crate::name::Name;
use crate::tree::{BoundKind, ClassKind};
use crate::types::{ClassId, MethodType, Ty, TyKind, TypeVariable, Types, known};

pub(crate) fn read_class(id: ClassId, module: Option<Name>, file: ClassFile) -> ClassSymbol {
    let (binary_name, attributes) = (file.name(), file.attributes());
    let (package, simple_name) = binary_name.rsplit_once('/').unwrap_or(("", binary_name));
    let inner_classes = attributes.inner_classes().unwrap_or_default();
    let own = inner_classes.iter().find(|inner| inner.name == binary_name);
    let access = own.map_or(file.flags(), |inner| inner.flags);
    let nesting = match (own.and_then(|inner| inner.outer), attributes.enclosing_method().ok().flatten()) {
        (Some(outer), _) => Nesting::Member(ClassId::named(outer)),
        (None, Some(method)) => Nesting::Local {
            enclosing: ClassId::named(method.class),
            in_static_context: !takes_instance_of(&file, method.class),
        },
        (None, None) => Nesting::TopLevel,
    };
    let kind = match file.superclass() {
        _ if access.contains(AccessFlags::ANNOTATION) => ClassKind::Annotation,
        _ if access.contains(AccessFlags::INTERFACE) => ClassKind::Interface,
        Some("java/lang/Enum") if access.contains(AccessFlags::ENUM) => ClassKind::Enum,
        Some("java/lang/Record") if attributes.raw("Record").is_some() => ClassKind::Record,
        _ => ClassKind::Class,
    };
    let mut flags = common_flags(access, attributes);
    flags.set(Flags::SEALED, attributes.raw("PermittedSubclasses").is_some());
    let member_classes = (inner_classes.iter())
        .filter(|inner| inner.outer == Some(binary_name) && !inner.flags.contains(AccessFlags::SYNTHETIC))
        .filter_map(|inner| Some((Name::new(inner.simple_name?), ClassId::named(inner.name))));
    ClassSymbol {
        id,
        name: Name::new(own.map_or(simple_name, |inner| inner.simple_name.unwrap_or(""))),
        package: Name::new(package),
        module,
        kind,
        flags,
        nesting,
        type_params: class_signature(&file).map_or_else(Types::new, |it| type_variables(&it.type_parameters, id, None)),
        member_classes: member_classes.collect(),
        phases: Arc::default(),
        origin: Origin::Binary(Arc::new(file)),
    }
}

/// The class file of a local class does not say whether it has an enclosing instance, but its constructors show it.
fn takes_instance_of(file: &ClassFile, enclosing: &str) -> bool {
    let start = format!("(L{enclosing};");
    file.methods()
        .unwrap_or_default()
        .iter()
        .filter(|it| it.name == "<init>")
        .all(|it| it.descriptor.starts_with(&start))
}

/// The type that a field's signature stands for within `class`, and within a method that has `method_variables`.
pub(crate) fn read_type(cx: &Context<'_>, class: ClassId, method_variables: &[Ty], text: &str) -> Ty {
    signature::Type::parse(text).map_or(Ty::ERROR, |it| TypeReader { cx, class, method_variables }.ty(&it))
}

pub(super) fn parents(file: &ClassFile) -> Types {
    let superclass = file.superclass().filter(|_| !file.flags().contains(AccessFlags::INTERFACE));
    superclass
        .into_iter()
        .chain(file.interfaces().unwrap_or_default())
        .map(|name| ClassId::named(name).erased())
        .collect()
}

pub(super) fn permitted_subclasses(file: &ClassFile) -> Vec<ClassId> {
    file.attributes()
        .permitted_subclasses()
        .ok()
        .flatten()
        .unwrap_or_default()
        .into_iter()
        .map(ClassId::named)
        .collect()
}

pub(super) fn header(cx: &Context<'_>, class: &ClassSymbol, file: &ClassFile) -> Header {
    let has_superclass = !class.is_interface() && file.superclass().is_some();
    let Some(signature) = class_signature(file) else {
        let mut interfaces = parents(file);
        let superclass = (has_superclass && !interfaces.is_empty()).then(|| interfaces.remove(0));
        return Header { superclass, interfaces, ..Header::default() };
    };
    let reader = TypeReader { cx, class: class.id, method_variables: &[] };
    Header {
        superclass: has_superclass.then(|| reader.class_type(&signature.superclass)),
        interfaces: signature.interfaces.iter().map(|it| reader.class_type(it)).collect(),
        bounds: reader.bounds(&signature.type_parameters, &class.type_params),
        is_cyclic: false,
    }
}

pub(super) fn members(cx: &Context<'_>, class: &ClassSymbol, file: &ClassFile) -> Members {
    let reader = TypeReader { cx, class: class.id, method_variables: &[] };
    let mut members = Members::default();
    for component in file.attributes().record_components().ok().flatten().unwrap_or_default() {
        members
            .components
            .push((Name::new(component.name), reader.field_type(component.descriptor, component.attributes)));
    }
    let has_synthetic_fields = cx.program.library().has_binary_names;
    for field in file.fields().unwrap_or_default().into_iter().filter(|it| has_synthetic_fields || is_declared(it)) {
        let ty = reader.field_type(field.descriptor, field.attributes);
        let mut flags = common_flags(field.flags, field.attributes);
        flags.set(Flags::VOLATILE, field.flags.contains(AccessFlags::VOLATILE));
        flags.set(Flags::TRANSIENT, field.flags.contains(AccessFlags::TRANSIENT));
        flags.set(Flags::ENUM, field.flags.contains(AccessFlags::ENUM));
        let value = field.attributes.constant_value().ok().flatten().filter(|_| flags.contains(Flags::FINAL));
        members.add_field(Field {
            id: members.next_field(class.id),
            name: Name::new(field.name),
            flags,
            ty,
            member: None,
            constant: value.and_then(|value| constant(value, ty)).into(),
            annotations: annotations(field.attributes).into(),
        });
    }
    for method in file.methods().unwrap_or_default().into_iter().filter(is_declared) {
        let id = members.next_method(class.id);
        let Some(ty) = method_type(cx, class, id.index, &method) else { continue };
        let mut flags = common_flags(method.flags, method.attributes);
        flags.set(Flags::SYNCHRONIZED, method.flags.contains(AccessFlags::SYNCHRONIZED));
        flags.set(Flags::NATIVE, method.flags.contains(AccessFlags::NATIVE));
        flags.set(
            Flags::VARARGS,
            method.flags.contains(AccessFlags::VARARGS) && ty.params.last().is_some_and(|it| it.element().is_some()),
        );
        flags.set(
            Flags::DEFAULT,
            class.is_interface() && !flags.intersects(Flags::ABSTRACT | Flags::STATIC | Flags::PRIVATE),
        );
        members.add_method(Method {
            id,
            name: Name::new(method.name),
            flags,
            ty,
            has_default_value: method.attributes.raw("AnnotationDefault").is_some(),
            member: None,
            annotations: annotations(method.attributes).into(),
        });
    }
    members
}

fn is_declared(member: &classfile::Member<'_>) -> bool {
    !member.flags.contains(AccessFlags::SYNTHETIC) && !member.attributes.is_synthetic() && member.name != "<clinit>"
}

impl Method {
    /// As the class file of its class has them, without those that the compiler has put before them.
    pub fn parameter_names_in<'a>(&self, file: &'a ClassFile) -> Option<Vec<&'a str>> {
        let compiled = file.methods().ok()?.into_iter().filter(is_declared).nth(self.id.index as usize)?;
        let mut names = compiled.parameter_names().filter(|_| self.name == compiled.name)?;
        Some(names.split_off(names.len().checked_sub(self.ty.params.len())?))
    }
}

fn method_type(
    cx: &Context<'_>,
    class: &ClassSymbol,
    index: u32,
    method: &classfile::Member<'_>,
) -> Option<MethodType> {
    let generic = method.attributes.signature().ok().flatten();
    let signature = MethodSignature::parse(generic.unwrap_or(method.descriptor)).ok()?;
    let type_params = type_variables(&signature.type_parameters, class.id, Some(index));
    let reader = TypeReader { cx, class: class.id, method_variables: &type_params };
    // A descriptor has the enclosing instance as a parameter, and a signature does not.
    let hidden = usize::from(generic.is_none() && method.name == "<init>" && class.enclosing_instance().is_some());
    let throws = match &signature.throws[..] {
        [] => method
            .attributes
            .exceptions()
            .unwrap_or_default()
            .iter()
            .map(|name| ClassId::named(name).erased())
            .collect(),
        generic => generic.iter().map(|it| reader.ty(it)).collect(),
    };
    Some(MethodType {
        bounds: reader.bounds(&signature.type_parameters, &type_params),
        params: signature.parameters.iter().skip(hidden).map(|it| reader.ty(it)).collect(),
        result: signature.result.as_ref().map_or(Ty::VOID, |it| reader.ty(it)),
        throws,
        type_params,
    })
}

pub(super) fn annotations(attributes: Attributes<'_>) -> Vec<Annotation> {
    attributes.annotations().unwrap_or_default().iter().map(annotation).collect()
}

fn annotation(read: &classfile::Annotation<'_>) -> Annotation {
    let elements = read.elements.iter().map(|(name, value)| (Name::new(name), element_value(value)));
    Annotation { class: ClassId::named(read.class), elements: elements.collect() }
}

fn element_value(read: &classfile::ElementValue<'_>) -> ElementValue {
    use classfile::ElementValue as Read;
    ElementValue::Constant(match *read {
        Read::Boolean(value) => Constant::Boolean(value),
        Read::Byte(value) => Constant::Byte(value),
        Read::Char(value) => Constant::Char(value),
        Read::Short(value) => Constant::Short(value),
        Read::Int(value) => Constant::Int(value),
        Read::Long(value) => Constant::Long(value),
        Read::Float(value) => Constant::Float(value),
        Read::Double(value) => Constant::Double(value),
        Read::String(ref units) => Constant::String(units[..].into()),
        Read::Enum { constant, .. } => return ElementValue::Enum(Name::new(constant)),
        Read::Class(descriptor) => {
            return ElementValue::Class(signature::Type::parse(descriptor).map_or(Ty::VOID, |it| erased_type(&it)));
        }
        Read::Annotation(ref nested) => return ElementValue::Annotation(annotation(nested)),
        Read::Array(ref values) => return ElementValue::Array(values.iter().map(element_value).collect()),
    })
}

fn constant(value: classfile::Constant, ty: Ty) -> Option<Constant> {
    match value {
        classfile::Constant::Int(value) if ty == Ty::BOOLEAN => Constant::Boolean(value != 0),
        classfile::Constant::Int(value) => Constant::Int(value),
        classfile::Constant::Long(value) => Constant::Long(value),
        classfile::Constant::Float(value) => Constant::Float(value),
        classfile::Constant::Double(value) => Constant::Double(value),
        classfile::Constant::String(units) => Constant::String(units.into()),
    }
    .cast(ty)
}

fn common_flags(access: AccessFlags, attributes: Attributes<'_>) -> Flags {
    let same = [
        (AccessFlags::PUBLIC, Flags::PUBLIC),
        (AccessFlags::PRIVATE, Flags::PRIVATE),
        (AccessFlags::PROTECTED, Flags::PROTECTED),
        (AccessFlags::STATIC, Flags::STATIC),
        (AccessFlags::FINAL, Flags::FINAL),
        (AccessFlags::ABSTRACT, Flags::ABSTRACT),
    ];
    let mut flags: Flags = same.into_iter().filter(|&(bit, _)| access.contains(bit)).map(|(_, flag)| flag).collect();
    flags.set(Flags::DEPRECATED_BY_DOC, attributes.is_deprecated());
    flags
}

fn class_signature(file: &ClassFile) -> Option<ClassSignature<'_>> {
    ClassSignature::parse(file.attributes().signature().ok()??).ok()
}

fn type_variables(params: &[TypeParameter<'_>], class: ClassId, method: Option<u32>) -> Types {
    (params.iter().zip(0..))
        .map(|(param, index)| Ty::variable(TypeVariable { class, method, index, name: Name::new(param.name) }))
        .collect()
}

fn erased_type(read: &signature::Type<'_>) -> Ty {
    use signature::{Primitive, Type};
    match read {
        Type::Primitive(Primitive::Boolean) => Ty::BOOLEAN,
        Type::Primitive(Primitive::Byte) => Ty::BYTE,
        Type::Primitive(Primitive::Char) => Ty::CHAR,
        Type::Primitive(Primitive::Short) => Ty::SHORT,
        Type::Primitive(Primitive::Int) => Ty::INT,
        Type::Primitive(Primitive::Long) => Ty::LONG,
        Type::Primitive(Primitive::Float) => Ty::FLOAT,
        Type::Primitive(Primitive::Double) => Ty::DOUBLE,
        Type::Class(class) => ClassId::named(class.name).erased(),
        Type::Array(element) => Ty::array(erased_type(element)),
        Type::Variable(_) => known().object,
    }
}

/// Turns signatures into types, with the type variables that are in scope for them.
struct TypeReader<'a> {
    cx: &'a Context<'a>,
    class: ClassId,
    method_variables: &'a [Ty],
}

impl TypeReader<'_> {
    fn field_type(&self, descriptor: &str, attributes: Attributes<'_>) -> Ty {
        signature::Type::parse(attributes.signature().ok().flatten().unwrap_or(descriptor))
            .map_or(Ty::ERROR, |it| self.ty(&it))
    }

    fn bounds(&self, params: &[TypeParameter<'_>], variables: &[Ty]) -> Types {
        let bound =
            |param: &TypeParameter<'_>| Ty::intersection(&param.bounds.iter().map(|it| self.ty(it)).collect::<Types>());
        without_cycles(variables, params.iter().map(bound).collect())
    }

    fn ty(&self, read: &signature::Type<'_>) -> Ty {
        match read {
            signature::Type::Class(class) => self.class_type(class),
            signature::Type::Array(element) => Ty::array(self.ty(element)),
            signature::Type::Variable(name) => self.variable(name),
            signature::Type::Primitive(_) => erased_type(read),
        }
    }

    /// A variable of the method around a local class is not recorded, and counts as `Object`.
    fn variable(&self, name: &str) -> Ty {
        let of_classes = self.cx.enclosing_classes(self.class).flat_map(|class| &self.cx.class(class).type_params);
        let is_named = |ty: &&Ty| matches!(ty.kind(), TyKind::Variable(variable) if variable.name == name);
        self.method_variables.iter().chain(of_classes).find(is_named).copied().unwrap_or(known().object)
    }

    fn class_type(&self, read: &signature::ClassType<'_>) -> Ty {
        let mut ty = Ty::class(ClassId::named(read.name), &self.arguments(&read.arguments), None);
        let mut binary_name = std::borrow::Cow::Borrowed(read.name);
        for (name, arguments) in &read.nested {
            binary_name.to_mut().extend(["$", name]);
            ty = Ty::class(ClassId::named(&binary_name), &self.arguments(arguments), Some(ty));
        }
        ty
    }

    fn arguments(&self, read: &[TypeArgument<'_>]) -> Types {
        let argument = |argument: &TypeArgument<'_>| match argument {
            TypeArgument::Unbounded => Ty::UNBOUNDED,
            TypeArgument::Exact(ty) => self.ty(ty),
            TypeArgument::Extends(bound) => Ty::wildcard(BoundKind::Extends, self.ty(bound)),
            TypeArgument::Super(bound) => Ty::wildcard(BoundKind::Super, self.ty(bound)),
        };
        read.iter().map(argument).collect()
    }
}
