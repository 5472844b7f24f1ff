//! The declarations of a class file as Java source, for a library that comes without its own.

use std::path::Path;

use bromo_analysis::Context;
use bromo_analysis::diagnostics::Show;
use bromo_analysis::flags::Flags;
use bromo_analysis::symbols::{Field, Method, Nesting};
use bromo_analysis::tree::{BoundKind, ClassKind};
use bromo_analysis::types::{ClassId, Ty, TyKind, known};

const INDENT: &str = "    ";
/// The modifiers that are shown, besides those of access.
const SHOWN: Flags =
    Flags::ACCESS.union(Flags::STATIC).union(Flags::FINAL).union(Flags::ABSTRACT).union(Flags::DEFAULT);
/// Class files can claim to be members of each other.
const MAX_NESTING: usize = 32;

pub(super) fn text(cx: &Context<'_>, class: ClassId, origin: &Path) -> String {
    let mut lines = vec![format!("// Declarations read from {}, which has no sources with it.", origin.display())];
    let package = cx.class(class).package;
    lines.extend((!package.is_empty()).then(|| format!("package {};", package.replace('/', "."))));
    lines.push(String::new());
    lines.extend(Writer { cx }.class(class, 0));
    lines.join("\n") + "\n"
}

struct Writer<'a> {
    cx: &'a Context<'a>,
}

impl Writer<'_> {
    fn class(&self, id: ClassId, depth: usize) -> Vec<String> {
        let (class, members) = (self.cx.class(id), self.cx.members(id));
        let is_api = |flags: Flags| !flags.contains(Flags::PRIVATE);
        let (constants, fields): (Vec<_>, Vec<_>) =
            members.fields.iter().partition(|it| it.flags.contains(Flags::ENUM));
        let mut body: Vec<String> = constants.iter().map(|constant| format!("{},", constant.name)).collect();
        body.extend((class.kind == ClassKind::Enum).then(|| ";".to_owned()));
        body.extend(fields.into_iter().filter(|it| is_api(it.flags)).map(|field| self.field(field)));
        body.extend(members.methods.iter().filter(|it| is_api(it.flags)).map(|method| self.method(method)));
        for &(_, member) in
            class.member_classes.iter().filter(|(_, it)| depth < MAX_NESTING && is_api(self.cx.class(*it).flags))
        {
            body.push(String::new());
            body.extend(self.class(member, depth + 1));
        }
        let body = body.into_iter().map(|line| if line.is_empty() { line } else { format!("{INDENT}{line}") });
        [self.header(id) + " {"].into_iter().chain(body).chain(["}".to_owned()]).collect()
    }

    fn header(&self, id: ClassId) -> String {
        let (class, header) = (self.cx.class(id), self.cx.header(id));
        let keyword = match class.kind {
            ClassKind::Class => "class",
            ClassKind::Interface => "interface",
            ClassKind::Enum => "enum",
            ClassKind::Record => "record",
            ClassKind::Annotation => "@interface",
        };
        let flags = if class.kind == ClassKind::Class { class.flags } else { class.flags & Flags::ACCESS };
        let parameters = self.type_parameters(&class.type_params, &header.bounds);
        let mut text = format!("{}{keyword} {}{parameters}", self.modifiers(flags), class.name);
        if class.kind == ClassKind::Record {
            let components = self.cx.members(id).components.iter().map(|(name, ty)| format!("{} {name}", self.ty(*ty)));
            text += &format!("({})", components.collect::<Vec<_>>().join(", "));
        }
        let superclass = header.superclass.filter(|&ty| class.kind == ClassKind::Class && ty != known().object);
        text += &self.clause(" extends ", superclass.as_slice());
        if class.kind != ClassKind::Annotation {
            text += &self.clause(if class.is_interface() { " extends " } else { " implements " }, &header.interfaces);
        }
        text
    }

    fn field(&self, field: &Field) -> String {
        format!("{}{} {};", self.modifiers(field.flags), self.ty(field.ty), field.name)
    }

    fn method(&self, method: &Method) -> String {
        let mut text = self.modifiers(method.flags);
        if method.ty.is_generic() {
            text += &(self.type_parameters(&method.ty.type_params, &method.ty.bounds) + " ");
        }
        match method.is_constructor() {
            true => text += &self.cx.class(method.id.class).name,
            false => text += &format!("{} {}", self.ty(method.ty.result), method.name),
        }
        let mut params: Vec<_> = method.ty.params.iter().map(|&ty| self.ty(ty)).collect();
        if let Some(last) = params.last_mut().filter(|_| method.is_varargs()) {
            *last = format!("{}...", last.strip_suffix("[]").unwrap_or(last));
        }
        let params: Vec<_> = params.iter().enumerate().map(|(index, ty)| format!("{ty} arg{index}")).collect();
        format!("{text}({}){};", params.join(", "), self.clause(" throws ", &method.ty.throws))
    }

    fn modifiers(&self, flags: Flags) -> String {
        (flags & SHOWN).iter().map(|flag| flag.show(self.cx) + " ").collect()
    }

    fn type_parameters(&self, parameters: &[Ty], bounds: &[Ty]) -> String {
        let declare = |(&parameter, &bound): (&Ty, &Ty)| match bound == known().object {
            true => self.ty(parameter),
            false => format!("{} extends {}", self.ty(parameter), self.ty(bound)),
        };
        let declared: Vec<_> = parameters.iter().zip(bounds).map(declare).collect();
        if declared.is_empty() { String::new() } else { format!("<{}>", declared.join(", ")) }
    }

    fn clause(&self, keyword: &str, types: &[Ty]) -> String {
        if types.is_empty() { String::new() } else { keyword.to_owned() + &self.list(types, ", ") }
    }

    fn list(&self, types: &[Ty], separator: &str) -> String {
        types.iter().map(|&ty| self.ty(ty)).collect::<Vec<_>>().join(separator)
    }

    /// With qualified names, so that navigation goes on working in a file that has no imports.
    fn ty(&self, ty: Ty) -> String {
        match *ty.kind() {
            TyKind::Class(it) if it.args.is_empty() => self.name(it.class),
            TyKind::Class(it) => format!("{}<{}>", self.name(it.class), self.list(it.args, ", ")),
            TyKind::Array(element) => self.ty(element) + "[]",
            TyKind::Wildcard(Some((BoundKind::Extends, bound))) => format!("? extends {}", self.ty(bound)),
            TyKind::Wildcard(Some((BoundKind::Super, bound))) => format!("? super {}", self.ty(bound)),
            TyKind::Intersection(parts) => self.list(parts, " & "),
            _ => ty.show(self.cx),
        }
    }

    fn name(&self, id: ClassId) -> String {
        let class = self.cx.class(id);
        match class.package.as_str() {
            "" => id.show(self.cx),
            "java/lang" if class.nesting == Nesting::TopLevel => class.name.to_string(),
            package => format!("{}.{}", package.replace('/', "."), id.show(self.cx)),
        }
    }
}
