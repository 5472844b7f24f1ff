//! Writing types into a file, with the imports that they need.

use bromo_analysis::Context;
use bromo_analysis::inspect::Inspection;
use bromo_analysis::name::Name;
use bromo_analysis::names::{Lookup, Scope};
use bromo_analysis::symbols::Nesting;
use bromo_analysis::tree::{BoundKind, ImportKind, Unit};
use bromo_analysis::types::{ClassId, Ty, TyKind, known};

use crate::TextEdit;
use crate::layout::Layout;
use crate::signature::Spelling;

pub(crate) struct Importer<'a> {
    cx: &'a Context<'a>,
    unit: &'a Unit,
    layout: Layout<'a>,
    /// Where the types will stand.
    scope: Scope,
    added: Vec<ClassId>,
    /// Whether the types will stand in a new file of the same package, which has no imports yet.
    is_for_new_file: bool,
}

impl<'a> Importer<'a> {
    pub(crate) fn new(inspection: &Inspection<'a>, scope: Scope) -> Self {
        Self::for_unit(inspection.cx, inspection.unit, scope)
    }

    /// For any file of the program. `unit` is the one that the scope is in.
    pub(crate) fn for_unit(cx: &'a Context<'a>, unit: &'a Unit, scope: Scope) -> Self {
        Self::with_layout(cx, unit, Layout::of(cx.program.file(scope.file()).text()), scope)
    }

    pub(crate) fn with_layout(cx: &'a Context<'a>, unit: &'a Unit, layout: Layout<'a>, scope: Scope) -> Self {
        Self { cx, unit, layout, scope, added: Vec::new(), is_for_new_file: false }
    }

    pub(crate) fn for_new_file(inspection: &Inspection<'a>) -> Self {
        Self { is_for_new_file: true, ..Self::new(inspection, Scope::of_file(inspection.file)) }
    }

    /// The shortest name that means the class, given an import if that helps.
    pub(crate) fn class(&mut self, id: ClassId) -> String {
        let (cx, class) = (self.cx, self.cx.class(id));
        let is_implicit = [known().java_lang, cx.program.package_of(self.scope.file())].contains(&class.package);
        let meaning = match self.is_for_new_file {
            true if is_implicit && class.nesting == Nesting::TopLevel => Lookup::Found(id.erased()),
            true => Lookup::Absent,
            false => cx.lookup_type(&self.scope, class.name),
        };
        let is_free = !meaning.is_settled() && self.added.iter().all(|&it| it == id || cx.class(it).name != class.name);
        match class.nesting {
            _ if meaning == Lookup::Found(id.erased()) => {}
            Nesting::Member(outer) => return format!("{}.{}", self.class(outer), class.name),
            Nesting::Local { .. } => {}
            Nesting::TopLevel if !is_free || class.package.is_empty() => return qualified_name(cx, id),
            Nesting::TopLevel if self.added.contains(&id) => {}
            Nesting::TopLevel => self.added.push(id),
        }
        class.name.to_string()
    }

    /// A type that cannot be written is replaced by the nearest supertype that can.
    pub(crate) fn ty(&mut self, ty: Ty) -> String {
        let cx = self.cx;
        match *cx.upward_projection(ty).kind() {
            TyKind::Primitive(primitive) => primitive.keyword().to_owned(),
            TyKind::Void => "void".to_owned(),
            TyKind::Class(it) if cx.class(it.class).is_anonymous() => {
                self.ty(cx.direct_supertypes(ty).pop().unwrap_or(known().object))
            }
            TyKind::Class(it) => {
                let enclosing = self.scope.class_levels(cx).map(|(class, _)| cx.this_type(class)).collect::<Vec<_>>();
                let is_implied = |outer: Ty| {
                    enclosing.iter().any(|&it| outer.class_id().and_then(|class| cx.as_super(it, class)) == Some(outer))
                };
                let name = match it.outer.filter(|&outer| it.class.binary_name().is_some() && !is_implied(outer)) {
                    Some(outer) => format!("{}.{}", self.ty(outer), cx.class(it.class).name),
                    None => self.class(it.class),
                };
                if it.args.is_empty() { name } else { format!("{name}<{}>", self.list(it.args, ", ")) }
            }
            TyKind::Array(element) => format!("{}[]", self.ty(element)),
            TyKind::Variable(variable) => variable.name.trim_end_matches('\'').to_owned(),
            TyKind::Wildcard(None) => "?".to_owned(),
            TyKind::Wildcard(Some((BoundKind::Extends, bound))) => format!("? extends {}", self.ty(bound)),
            TyKind::Wildcard(Some((BoundKind::Super, bound))) => format!("? super {}", self.ty(bound)),
            TyKind::Intersection(parts) => self.ty(parts[0]),
            TyKind::Null | TyKind::Error | TyKind::Capture(_) | TyKind::Infer(_) => self.class(known().object_class),
        }
    }

    /// The imports for all that has been written.
    pub(crate) fn edits(&self) -> Vec<TextEdit> {
        imports_of(self.unit, self.layout, &self.added_names())
    }

    /// Qualified, and in order.
    pub(crate) fn added_names(&self) -> Vec<String> {
        let mut names: Vec<String> = self.added.iter().map(|&class| qualified_name(self.cx, class)).collect();
        names.sort();
        names
    }

    pub(crate) fn import_static(&self, class: ClassId, member: Name) -> TextEdit {
        import(self.unit, self.layout, &format!("{}.{member}", qualified_name(self.cx, class)), true, true, true)
    }
}

impl Spelling for Importer<'_> {
    fn spell(&mut self, ty: Ty) -> String {
        self.ty(ty)
    }
}

/// The imports of classes whose qualified names are given in order.
pub(crate) fn imports_of(unit: &Unit, layout: Layout<'_>, names: &[String]) -> Vec<TextEdit> {
    names
        .iter()
        .enumerate()
        .map(|(index, name)| import(unit, layout, name, false, index + 1 == names.len(), index == 0))
        .collect()
}

/// JLS 6.7.
pub(crate) fn qualified_name(cx: &Context<'_>, id: ClassId) -> String {
    let class = cx.class(id);
    match class.nesting {
        Nesting::Member(outer) => format!("{}.{}", qualified_name(cx, outer), class.name),
        Nesting::TopLevel if !class.package.is_empty() => format!("{}.{}", class.package.replace('/', "."), class.name),
        _ => class.name.to_string(),
    }
}

/// How many parts two dotted names have in common at their start.
pub(crate) fn shared_parts(one: &str, other: &str) -> usize {
    one.split('.').zip(other.split('.')).take_while(|(a, b)| a == b).count()
}

/// Puts an import beside the one with which it shares the most, in alphabetical order. If the file has none, several
/// that are added together form one group, of which this may be the last or the first.
fn import(unit: &Unit, layout: Layout<'_>, name: &str, is_static: bool, is_last: bool, is_first: bool) -> TextEdit {
    let (line, newline) = (format!("import {}{name};", if is_static { "static " } else { "" }), layout.newline);
    let of_kind = unit
        .imports
        .iter()
        .filter(|it| matches!(it.kind, ImportKind::Static | ImportKind::StaticOnDemand) == is_static);
    let peers: Vec<_> = of_kind.map(|it| (it.path.dotted("."), it.span)).collect();
    let most = peers.iter().map(|(other, _)| shared_parts(name, other)).max();
    let nearest = || peers.iter().filter(|(other, _)| Some(shared_parts(name, other)) == most);
    let later = nearest().find(|(other, _)| other.as_str() > name).map(|(_, span)| span);
    match (later, nearest().next_back().map(|(_, span)| *span).or(unit.imports.last().map(|it| it.span)), &unit.package)
    {
        (Some(later), ..) => TextEdit::insert(later.start, line + newline),
        (_, Some(earlier), _) => TextEdit::insert(earlier.end, format!("{newline}{line}")),
        (_, _, Some(package)) => TextEdit::insert(package.span.end, newline.repeat(1 + usize::from(is_first)) + &line),
        _ => TextEdit::insert(0, line + &newline.repeat(1 + usize::from(is_last))),
    }
}
