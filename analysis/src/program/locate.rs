//! From a symbol to the place where it is declared. Outlines have no positions, so the file is read again for them.

use rustc_hash::FxHashMap;

use super::FileId;
use crate::Context;
use crate::symbols::{Origin, Symbol};
use crate::tree::{ClassDecl, Member, Span};
use crate::types::ClassId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Location {
    pub file: FileId,
    pub span: Span,
}

/// The names that each top-level or member class of a file declares.
pub(super) type NameSpans = FxHashMap<ClassId, ClassSpans>;

#[derive(Clone)]
pub(super) struct ClassSpans {
    class: DeclarationSpans,
    components: Vec<Span>,
    members: Vec<DeclarationSpans>,
}

#[derive(Clone, Default)]
struct DeclarationSpans {
    name: Span,
    type_params: Vec<Span>,
}

impl Context<'_> {
    /// The name in a symbol's declaration, if that is in one of the program's files. An implicit member is located at
    /// its record component or its class, and one that Lombok generates at its field or annotation.
    pub fn locate(&self, symbol: Symbol) -> Option<Location> {
        let class = symbol.class();
        let Origin::Source { file, ref decl, .. } = self.class(class).origin else { return None };
        let local = class.local_index().map(|_| ClassSpans::of(decl));
        let spans = local.as_ref().or_else(|| self.name_spans(file).get(&class))?;
        let member = |index: Option<u32>| spans.members.get(index? as usize);
        let implicit = |name| {
            let component = decl.components.iter().position(|it| it.name.name == name);
            component.map_or(spans.class.name, |index| spans.components[index])
        };
        let span = match symbol {
            Symbol::Class(_) => spans.class.name,
            Symbol::Field(id) => {
                member(self.field(id).member).map_or_else(|| implicit(self.field(id).name), |it| it.name)
            }
            Symbol::Method(id) => {
                member(self.method(id).member).map_or_else(|| implicit(self.method(id).name), |it| it.name)
            }
            Symbol::TypeVariable(variable) => {
                let owner = match variable.method {
                    Some(index) => member(self.members(class).methods[index as usize].member)?,
                    None => &spans.class,
                };
                *owner.type_params.get(variable.index as usize)?
            }
        };
        Some(Location { file, span })
    }

    fn name_spans(&self, file: FileId) -> &NameSpans {
        let source = self.program.file(file);
        source.name_spans.get_or(|| {
            let (unit, mut spans) = (source.unit_with(&|_| false), NameSpans::default());
            let package = unit.package_name();
            for decl in &unit.classes {
                add_spans(self.program.declared_class(file, package, decl.name.name), decl, &mut spans);
            }
            spans
        })
    }
}

/// Of two classes with one name, the first has the symbol.
fn add_spans(class: ClassId, decl: &ClassDecl, spans: &mut NameSpans) {
    spans.entry(class).or_insert_with(|| ClassSpans::of(decl));
    for member in &decl.members {
        if let (Member::Class(member), Some(outer)) = (member, class.binary_name()) {
            add_spans(ClassId::named(&format!("{outer}${}", member.name.name)), member, spans);
        }
    }
}

impl ClassSpans {
    fn of(decl: &ClassDecl) -> Self {
        let spans = |name: Span, params: &[crate::tree::TypeParam]| DeclarationSpans {
            name,
            type_params: params.iter().map(|param| param.name.span).collect(),
        };
        let member = |member: &Member| match member {
            Member::Field(field) => spans(field.name.span, &[]),
            Member::Method(method) => spans(method.name.span, &method.type_params),
            Member::Initializer(_) | Member::Class(_) => DeclarationSpans::default(),
        };
        Self {
            class: spans(decl.name.span, &decl.type_params),
            components: decl.components.iter().map(|component| component.name.span).collect(),
            members: decl.members.iter().map(member).collect(),
        }
    }
}
