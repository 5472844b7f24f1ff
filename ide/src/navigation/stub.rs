//! The declarations of a class file as Java source, for a library that comes without its own.

use std::path::Path;

use bromo_analysis::Context;
use bromo_analysis::diagnostics::Show;
use bromo_analysis::flags::Flags;
use bromo_analysis::symbols::{Field, Method, Nesting, Symbol};
use bromo_analysis::tree::{BoundKind, ClassKind};
use bromo_analysis::types::{ClassId, Ty, TyKind};
use bromo_project::Problem;

use crate::Snapshot;
use crate::reading::Declarations;
use crate::signature::{Spelling, modifiers, numbered_parameter, parameter_names};

const INDENT: &str = "    ";
/// The modifiers that are shown.
const SHOWN: Flags =
    Flags::ACCESS.union(Flags::STATIC).union(Flags::FINAL).union(Flags::ABSTRACT).union(Flags::DEFAULT);
/// Class files can claim to be members of each other.
const MAX_NESTING: usize = 32;

/// `failure` is why the class is not decompiled. It moves no line.
pub(super) fn text(cx: &Context<'_>, class: ClassId, origin: &Path, failure: Option<&Problem>) -> String {
    let failure = failure.map(|it| format!(" It is not decompiled: {}", it.message.replace(['\n', '\r', '\\'], " ")));
    let mut lines = vec![format!(
        "// Declarations read from {}, which has no sources with it.{}",
        origin.display(),
        failure.unwrap_or_default()
    )];
    let package = cx.class(class).package;
    lines.extend((!package.is_empty()).then(|| format!("package {};", package.replace('/', "."))));
    lines.push(String::new());
    lines.extend(Writer { cx, sources: None }.class(class, 0));
    lines.join("\n") + "\n"
}

/// A class with its members, or one member. Parameters have the names of the library's sources, if it has those.
pub(super) fn of_symbol(snapshot: &Snapshot, cx: &Context<'_>, symbol: Symbol) -> String {
    let mut writer = Writer { cx, sources: Some(Declarations::new(snapshot)) };
    match symbol {
        Symbol::Field(id) => writer.field(cx.field(id)),
        Symbol::Method(id) => writer.method(cx.method(id)),
        Symbol::Class(_) | Symbol::TypeVariable(_) => writer.class(symbol.class(), 0).join("\n"),
    }
}

struct Writer<'a> {
    cx: &'a Context<'a>,
    sources: Option<Declarations<'a>>,
}

impl Writer<'_> {
    fn class(&mut self, id: ClassId, depth: usize) -> Vec<String> {
        let (cx, class, members) = (self.cx, self.cx.class(id), self.cx.members(id));
        let is_api = |flags: Flags| !flags.contains(Flags::PRIVATE);
        let (constants, fields): (Vec<_>, Vec<_>) =
            members.fields.iter().partition(|it| it.flags.contains(Flags::ENUM));
        let mut body: Vec<String> = constants.iter().map(|constant| format!("{},", constant.name)).collect();
        body.extend((class.kind == ClassKind::Enum).then(|| ";".to_owned()));
        body.extend(fields.into_iter().filter(|it| is_api(it.flags)).map(|field| self.field(field)));
        body.extend(members.methods.iter().filter(|it| is_api(it.flags)).map(|method| self.method(method)));
        for &(_, member) in
            class.member_classes.iter().filter(|(_, it)| depth < MAX_NESTING && is_api(cx.class(*it).flags))
        {
            body.push(String::new());
            body.extend(self.class(member, depth + 1));
        }
        let body = body.into_iter().map(|line| if line.is_empty() { line } else { format!("{INDENT}{line}") });
        [self.class_header(cx, id, SHOWN) + " {"].into_iter().chain(body).chain(["}".to_owned()]).collect()
    }

    fn field(&mut self, field: &Field) -> String {
        format!("{}{} {};", modifiers(self.cx, field.flags & SHOWN), self.spell(field.ty), field.name)
    }

    fn method(&mut self, method: &Method) -> String {
        let mut names = match &mut self.sources {
            Some(sources) => sources.parameter_names(self.cx, method),
            None => parameter_names(self.cx, method),
        };
        names.extend((names.len()..method.ty.params.len()).map(numbered_parameter));
        let header = self.method_header(self.cx, method, &method.ty, &names).label;
        format!("{}{header};", modifiers(self.cx, method.flags & SHOWN))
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

/// With qualified names, so that navigation goes on working in a file that has no imports.
impl Spelling for Writer<'_> {
    fn spell(&mut self, ty: Ty) -> String {
        match *ty.kind() {
            TyKind::Class(it) if it.args.is_empty() => self.name(it.class),
            TyKind::Class(it) => format!("{}<{}>", self.name(it.class), self.list(it.args, ", ")),
            TyKind::Array(element) => self.spell(element) + "[]",
            TyKind::Wildcard(Some((BoundKind::Extends, bound))) => format!("? extends {}", self.spell(bound)),
            TyKind::Wildcard(Some((BoundKind::Super, bound))) => format!("? super {}", self.spell(bound)),
            _ => ty.show(self.cx),
        }
    }
}
