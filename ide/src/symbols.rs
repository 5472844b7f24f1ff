//! The declarations of a file, as an editor's outline shows them.

use bromo_analysis::flags::Flags;
use bromo_analysis::tree::{ClassDecl, ClassKind, Ident, Member, MethodDecl, Modifiers, Span, TypeRef, VariableDecl};
use bromo_project::Header;
use bromo_syntax::stack;
use bromo_syntax::{LineIndex, TextRange};

use crate::Source;
use crate::code::range_of;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Symbol {
    /// A method's has the types of its parameters, as in `put(K, V)`.
    pub name: String,
    pub kind: SymbolKind,
    /// The type of a field, or the result of a method.
    pub detail: Option<String>,
    pub is_deprecated: bool,
    /// The whole declaration, which holds `name_range`.
    pub range: TextRange,
    pub name_range: TextRange,
    pub children: Vec<Symbol>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SymbolKind {
    Module,
    Class,
    Interface,
    Enum,
    Record,
    EnumConstant,
    Constant,
    Field,
    Constructor,
    Method,
}

/// In source order. The members of a compact source file are at the top level, as they are written.
pub fn symbols_of(source: &Source) -> Vec<Symbol> {
    let (unit, text) = (source.file.unit(), Text(source.text()));
    let module = unit.module.iter().map(|it| Symbol::new(SymbolKind::Module, it.name, &it.modifiers, it.span));
    let classes = unit.classes.iter().map(|class| (class.implicit, text.class(class)));
    module.chain(classes.flat_map(|(implicit, class)| if implicit { class.children } else { vec![class] })).collect()
}

/// The binary name of the innermost top-level or member class at a line, counted from 1, or else of the first class.
pub fn class_at(source: &Source, line: Option<u32>) -> Option<String> {
    let (unit, lines) = (source.file.unit_with(&|_| false), LineIndex::new(source.text()));
    let is_there = |class: &&ClassDecl| {
        let [first, last] = [class.span.start, class.span.end].map(|offset| lines.line(offset.into()) + 1);
        line.is_some_and(|line| (first..=last).contains(&line))
    };
    let outermost = unit.classes.iter().map(|it| &**it).find(is_there).or(unit.classes.first().map(|it| &**it))?;
    let nested = std::iter::successors(Some(outermost), |class| {
        let members = class.members.iter().filter(|it| !it.is_generated());
        members.filter_map(|it| if let Member::Class(member) = it { Some(&**member) } else { None }).find(is_there)
    });
    let name = nested.map(|class| class.name.name.as_str()).collect::<Vec<_>>().join("$");
    let package = Header::of(source.text()).package;
    Some(if package.is_empty() { name } else { format!("{package}.{name}") })
}

impl SymbolKind {
    pub(crate) fn of_class(kind: ClassKind) -> Self {
        match kind {
            ClassKind::Class => Self::Class,
            ClassKind::Interface | ClassKind::Annotation => Self::Interface,
            ClassKind::Enum => Self::Enum,
            ClassKind::Record => Self::Record,
        }
    }
}

impl Symbol {
    fn new(kind: SymbolKind, name: Ident, modifiers: &Modifiers, span: Span) -> Self {
        let is_annotated = modifiers
            .annotations
            .iter()
            .any(|annotation| matches!(annotation.ty.dotted(".").as_str(), "Deprecated" | "java.lang.Deprecated"));
        Self {
            name: name.name.to_string(),
            kind,
            detail: None,
            is_deprecated: is_annotated || modifiers.flags.contains(Flags::DEPRECATED_BY_DOC),
            range: range_of(span).cover(range_of(name.span)),
            name_range: range_of(name.span),
            children: Vec::new(),
        }
    }
}

struct Text<'a>(&'a str);

impl Text<'_> {
    fn class(&self, class: &ClassDecl) -> Symbol {
        if stack::is_low() {
            return stack::grow(|| self.class(class));
        }
        let kind = SymbolKind::of_class(class.kind);
        let member = |member: &Member| match member {
            Member::Field(field) => Some(self.field(field, kind)),
            Member::Method(method) => Some(self.method(method)),
            Member::Class(class) => Some(self.class(class)),
            Member::Initializer(_) => None,
        };
        let components = class.components.iter().map(|component| self.field(component, kind));
        let children =
            components.chain(class.members.iter().filter(|it| !it.is_generated()).filter_map(member)).collect();
        Symbol { children, ..Symbol::new(kind, class.name, &class.modifiers, class.span) }
    }

    fn field(&self, field: &VariableDecl, owner: SymbolKind) -> Symbol {
        let kind = match field.modifiers.flags {
            flags if flags.contains(Flags::ENUM) => SymbolKind::EnumConstant,
            flags if flags.contains(Flags::STATIC | Flags::FINAL) || owner == SymbolKind::Interface => {
                SymbolKind::Constant
            }
            _ => SymbolKind::Field,
        };
        let detail =
            field.ty.as_ref().filter(|_| kind != SymbolKind::EnumConstant).map(|ty| self.written(ty, field.name));
        Symbol { detail, ..Symbol::new(kind, field.name, &field.modifiers, field.span) }
    }

    fn method(&self, method: &MethodDecl) -> Symbol {
        let kind = if method.result.is_some() { SymbolKind::Method } else { SymbolKind::Constructor };
        let params = method.params.iter().filter_map(|param| Some(self.written(param.ty.as_ref()?, param.name)));
        Symbol {
            name: format!("{}({})", method.name.name, params.collect::<Vec<_>>().join(", ")),
            detail: method.result.as_ref().map(|result| self.written(result, method.name)),
            ..Symbol::new(kind, method.name, &method.modifiers, method.span)
        }
    }

    /// A type on one line. In `int a[]` it has the declared name in its midst.
    fn written(&self, ty: &TypeRef, declared: Ident) -> String {
        let between = |start: u32, end: u32| self.0.get(start as usize..end as usize).unwrap_or_default();
        let before = between(ty.span.start, ty.span.end.min(declared.span.start));
        let after = between(declared.span.end, ty.span.end);
        before.split_whitespace().collect::<Vec<_>>().join(" ") + &"[]".repeat(after.matches('[').count())
    }
}
