//! The first phase of a source class: what its declaration says without any name being resolved.

use std::sync::Arc;

use bromo_syntax::stack;

use super::{ClassSymbol, Entry, Header, ModifierRules, Nesting, Origin};
use crate::Context;
use crate::name::Name;
use crate::names::{Frame, Scope};
use crate::program::FileId;
use crate::tree::{ClassDecl, Member, TypeParam};
use crate::types::{ClassId, Ty, TypeVariable, Types};

/// The symbols of a top-level class and of all its member classes, outermost first.
pub(crate) fn declare_top_level(
    decl: &Arc<ClassDecl>,
    id: ClassId,
    file: FileId,
    package: Name,
    module: Option<Name>,
) -> Vec<ClassSymbol> {
    let mut declarer = Declarer { file, package, module, first_local: None, symbols: Vec::new() };
    declarer.declare(decl, id, Nesting::TopLevel, false, Scope::of_file(file));
    declarer.symbols
}

impl Context<'_> {
    /// Declares a local class. Gives it, and the scope that follows its declaration.
    pub(crate) fn declare_local(&self, decl: &Arc<ClassDecl>, scope: &Scope) -> (ClassId, Scope) {
        let id = ClassId::local(self.local_classes.len());
        let scope = scope.with(Frame::LocalClass(decl.name.name, id));
        self.declare_in_body(decl, id, &scope);
        (id, scope)
    }

    /// Declares an anonymous class that extends or implements `supertype`.
    pub(crate) fn declare_anonymous(&self, decl: &Arc<ClassDecl>, supertype: Ty, scope: &Scope) -> ClassId {
        let id = ClassId::local(self.local_classes.len());
        self.declare_in_body(decl, id, scope);
        let phases = &self.class(id).phases;
        let header = phases.header.keep(Header::of_anonymous(supertype, self.is_interface(supertype)));
        phases.parents.keep(header.supertypes().map(|it| self.erasure(it)).collect());
        id
    }

    fn declare_in_body(&self, decl: &Arc<ClassDecl>, id: ClassId, scope: &Scope) {
        let file = scope.file();
        let (package, module) = (self.program.package_of(file), self.program.module_of(file));
        let mut declarer = Declarer { file, package, module, first_local: id.local_index(), symbols: Vec::new() };
        let nesting = scope.class().map_or(Nesting::TopLevel, |enclosing| match self.host_for(enclosing) {
            Some(host) => Nesting::Local { enclosing: host, in_static_context: true },
            None => Nesting::Local { enclosing, in_static_context: scope.is_static() },
        });
        declarer.declare(decl, id, nesting, false, scope.clone());
        for symbol in declarer.symbols {
            self.local_classes.push(Box::new(Entry::new(Arc::new(symbol))));
        }
    }
}

struct Declarer {
    file: FileId,
    package: Name,
    module: Option<Name>,
    /// The number of the first symbol, when the classes are within a body.
    first_local: Option<usize>,
    symbols: Vec<ClassSymbol>,
}

impl Declarer {
    fn declare(&mut self, decl: &Arc<ClassDecl>, id: ClassId, nesting: Nesting, in_interface: bool, scope: Scope) {
        if stack::is_low() {
            return stack::grow(|| self.declare(decl, id, nesting, in_interface, scope));
        }
        let (index, body) = (self.symbols.len(), scope.with(Frame::Class(id)));
        self.symbols.push(ClassSymbol {
            id,
            name: decl.name.name,
            package: self.package,
            module: self.module,
            kind: decl.kind,
            flags: ModifierRules::of_class(decl, nesting, in_interface).effective(),
            nesting,
            type_params: type_variables(&decl.type_params, id, None),
            member_classes: Box::default(),
            origin: Origin::Source { file: self.file, decl: Arc::clone(decl), scope },
            phases: Arc::default(),
        });
        let is_interface = self.symbols[index].is_interface();
        let mut members: Vec<(Name, ClassId)> = Vec::new();
        for member in &decl.members {
            // A second class of one name is an error, and is not a member.
            if let Member::Class(member) = member
                && members.iter().all(|&(name, _)| name != member.name.name)
            {
                let member_id = match (self.first_local, id.binary_name()) {
                    (None, Some(outer)) => ClassId::named(&format!("{outer}${}", member.name.name)),
                    (first, _) => ClassId::local(first.unwrap_or(0) + self.symbols.len()),
                };
                members.push((member.name.name, member_id));
                self.declare(member, member_id, Nesting::Member(id), is_interface, body.clone());
            }
        }
        self.symbols[index].member_classes = members.into();
    }
}

pub(super) fn type_variables(params: &[TypeParam], class: ClassId, method: Option<u32>) -> Types {
    (params.iter().zip(0..))
        .map(|(param, index)| Ty::variable(TypeVariable { class, method, index, name: param.name.name }))
        .collect()
}
