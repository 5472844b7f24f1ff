//! Writing types into a file, with the imports that they need.

use bromo_analysis::Context;
use bromo_analysis::inspect::Inspection;
use bromo_analysis::name::Name;
use bromo_analysis::names::{Lookup, Scope};
use bromo_analysis::symbols::Nesting;
use bromo_analysis::tree::BoundKind;
use bromo_analysis::types::{ClassId, Ty, TyKind, known};
use bromo_syntax::edit::SyntaxEditor;
use bromo_syntax::{Parse, make};

use crate::TextEdit;
use crate::draft::Imports;

pub(crate) struct Importer<'a> {
    cx: &'a Context<'a>,
    /// Where the types will stand, in any file of the program.
    scope: Scope,
    added: Vec<ClassId>,
    /// The qualified names of static members.
    added_members: Vec<String>,
    /// Whether the types will stand in a new file of the same package, which has no imports yet.
    is_for_new_file: bool,
}

impl<'a> Importer<'a> {
    pub(crate) fn new(cx: &'a Context<'a>, scope: Scope) -> Self {
        Self { cx, scope, added: Vec::new(), added_members: Vec::new(), is_for_new_file: false }
    }

    pub(crate) fn for_new_file(inspection: &Inspection<'a>) -> Self {
        Self { is_for_new_file: true, ..Self::new(inspection.cx, Scope::of_file(inspection.file)) }
    }

    /// Makes a change to the scope's file, and adds the imports that it needs. Absent if that changes nothing, or if its
    /// parts overlap.
    pub(crate) fn edit<'p>(
        mut self,
        parse: &'p Parse,
        change: impl FnOnce(&mut SyntaxEditor<'p>, &mut Self),
    ) -> Option<Vec<TextEdit>> {
        let mut editor = SyntaxEditor::new(parse);
        change(&mut editor, &mut self);
        if editor.has_changes() {
            editor.add_imports(&self.added_names());
        }
        editor.finish().ok().filter(|edits| !edits.is_empty())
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
                if it.args.is_empty() {
                    name
                } else {
                    format!("{name}<{}>", it.args.iter().map(|&arg| self.ty(arg)).collect::<Vec<_>>().join(", "))
                }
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

    pub(crate) fn type_node(&mut self, ty: Ty) -> make::Type {
        make::ty(&self.ty(ty))
    }

    pub(crate) fn type_nodes(&mut self, types: &[Ty]) -> Vec<make::Type> {
        types.iter().map(|&ty| self.type_node(ty)).collect()
    }

    /// The class as the receiver of a static member.
    pub(crate) fn receiver_node(&mut self, class: ClassId) -> make::Expr {
        make::name(&self.class(class))
    }

    pub(crate) fn param_nodes(&mut self, types: &[Ty], names: &[String], is_varargs: bool) -> Vec<make::Param> {
        let declare = |(index, (&ty, name)): (usize, (&Ty, &String))| match ty.element() {
            Some(element) if is_varargs && index + 1 == types.len() => {
                make::variable_arity_param(self.type_node(element), name)
            }
            _ => make::param(self.type_node(ty), name),
        };
        types.iter().zip(names).enumerate().map(declare).collect()
    }

    pub(crate) fn type_param_nodes(&mut self, variables: &[Ty], bounds: &[Ty]) -> Vec<make::TypeParam> {
        let declare = |(&variable, &bound): (&Ty, &Ty)| {
            let bounds = if bound == known().object { Vec::new() } else { self.type_nodes(bound.parts()) };
            make::type_param(&self.ty(variable), bounds)
        };
        variables.iter().zip(bounds).map(declare).collect()
    }

    /// The same, but a member class is imported too if its simple name is free.
    pub(crate) fn class_by_simple_name(&mut self, id: ClassId) -> String {
        let (cx, class) = (self.cx, self.cx.class(id));
        let is_taken = !self.is_for_new_file && cx.lookup_type(&self.scope, class.name).is_settled()
            || self.added.iter().any(|&it| it != id && cx.class(it).name == class.name);
        if is_taken || !matches!(class.nesting, Nesting::Member(_)) || class.package.is_empty() {
            return self.class(id);
        }
        if !self.added.contains(&id) {
            self.added.push(id);
        }
        class.name.to_string()
    }

    pub(crate) fn add_member(&mut self, class: ClassId, member: Name) {
        self.added_members.push(format!("{}.{member}", qualified_name(self.cx, class)));
    }

    pub(crate) fn into_imports(self) -> Imports {
        Imports { classes: self.added_names(), members: self.added_members }
    }

    /// The class in which the code will stand, and those around it. A new file has none.
    pub(crate) fn enclosing_classes(&self) -> Vec<ClassId> {
        self.scope.class_levels(self.cx).map(|(class, _)| class).collect()
    }

    /// The imports for all that has been written.
    pub(crate) fn edits(&self) -> Vec<TextEdit> {
        if self.added.is_empty() { Vec::new() } else { imports_of(&self.parse(), &self.added_names()) }
    }

    /// Qualified, and in order.
    pub(crate) fn added_names(&self) -> Vec<String> {
        let mut names: Vec<String> = self.added.iter().map(|&class| qualified_name(self.cx, class)).collect();
        names.sort();
        names
    }

    pub(crate) fn import_static(&self, class: ClassId, member: Name) -> Option<TextEdit> {
        let parse = self.parse();
        let mut editor = SyntaxEditor::new(&parse);
        editor.add_static_import(format!("{}.{member}", qualified_name(self.cx, class)));
        editor.finish().ok()?.pop()
    }

    fn parse(&self) -> Parse {
        self.cx.program.file(self.scope.file()).parse()
    }
}

/// The imports of classes whose qualified names are given in order.
pub(crate) fn imports_of(parse: &Parse, names: &[String]) -> Vec<TextEdit> {
    let mut editor = SyntaxEditor::new(parse);
    editor.add_imports(names);
    editor.finish().unwrap_or_default()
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
