//! Widening the access of what moved code uses, and of the moved code itself, no more than is needed.

use std::collections::BTreeMap;
use std::path::PathBuf;

use bromo_analysis::Context;
use bromo_analysis::flags::Flags;
use bromo_analysis::name::Name;
use bromo_analysis::symbols::Symbol;
use bromo_analysis::types::ClassId;
use bromo_syntax::SyntaxKind::{self, *};
use bromo_syntax::edit::SyntaxEditor;
use bromo_syntax::{Element, TextRange};

use crate::code::path_at;
use crate::draft::{Draft, Patch};
use crate::{File, Refusal, View};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Access {
    Private,
    Package,
    Protected,
    Public,
}

/// Where some code or some declaration is, once the move has been made.
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub(super) package: Name,
    pub(super) top_level: ClassId,
    pub(super) class: ClassId,
}

/// The access that declarations need, by their files and the ends of their names.
#[derive(Default)]
pub(super) struct Widening(BTreeMap<(PathBuf, u32), Access>);

impl Access {
    pub(super) fn of(flags: Flags) -> Self {
        match flags & Flags::ACCESS {
            Flags::PRIVATE => Self::Private,
            Flags::PROTECTED => Self::Protected,
            Flags::PUBLIC => Self::Public,
            _ => Self::Package,
        }
    }

    /// JLS 6.6: the least with which `user` may use a member of `owner`.
    pub(super) fn needed(cx: &Context<'_>, owner: Site, user: Site) -> Self {
        if owner.top_level == user.top_level {
            return Self::Private;
        }
        if owner.package == user.package {
            return Self::Package;
        }
        let is_heir = cx.enclosing_classes(user.class).any(|it| cx.is_subclass(it, owner.class));
        if is_heir { Self::Protected } else { Self::Public }
    }

    pub(super) fn keyword(self) -> Option<SyntaxKind> {
        match self {
            Self::Private => Some(PrivateKw),
            Self::Package => None,
            Self::Protected => Some(ProtectedKw),
            Self::Public => Some(PublicKw),
        }
    }
}

impl Site {
    pub(super) fn of(cx: &Context<'_>, class: ClassId) -> Self {
        Self { package: cx.class(class).package, top_level: cx.outermost_class(class), class }
    }
}

impl Widening {
    /// Lets code at `user` use some symbols that stay where they are, and name their classes.
    pub(super) fn allow_all(&mut self, cx: &Context<'_>, symbols: &[Symbol], user: Site) {
        for &symbol in symbols.iter().filter(|it| it.class().binary_name().is_some()) {
            let is_named_by_class = match symbol {
                Symbol::Field(id) => cx.field(id).is_static(),
                Symbol::Method(id) => cx.method(id).is_static(),
                _ => true,
            };
            let classes = cx.enclosing_classes(symbol.class()).filter(|_| is_named_by_class).map(Symbol::Class);
            for symbol in classes.chain([symbol]) {
                self.allow(cx, symbol, Site::of(cx, symbol.class()), user);
            }
        }
    }

    /// `owner` is where the symbol is afterwards.
    pub(super) fn allow(&mut self, cx: &Context<'_>, symbol: Symbol, owner: Site, user: Site) {
        let (flags, may_be_protected) = match symbol {
            Symbol::Class(id) => (cx.class(id).flags, false),
            Symbol::Field(id) => (cx.field(id).flags, true),
            Symbol::Method(id) => (cx.method(id).flags, true),
            Symbol::TypeVariable(_) => return,
        };
        let is_inherited_class = || {
            cx.class(symbol.class())
                .enclosing()
                .is_some_and(|outer| Access::needed(cx, Site { class: outer, ..owner }, user) <= Access::of(flags))
        };
        let needed = match Access::needed(cx, owner, user) {
            _ if !may_be_protected && is_inherited_class() => return,
            Access::Protected if !may_be_protected => Access::Public,
            needed => needed,
        };
        if let Some(found) = cx.locate(symbol).filter(|_| needed > Access::of(flags)) {
            self.require(cx.program.file(found.file).path().to_owned(), found.span.end, needed);
        }
    }

    pub(super) fn extend(&mut self, other: Self) {
        other.0.into_iter().for_each(|((file, offset), access)| self.require(file, offset, access));
    }

    fn require(&mut self, file: PathBuf, offset: u32, access: Access) {
        let known = self.0.entry((file, offset)).or_insert(access);
        *known = access.max(*known);
    }

    /// Makes the changes within a range of one file, and forgets them.
    pub(super) fn apply_within<'p>(
        &mut self,
        file: File<'_>,
        root: Element<'p>,
        range: TextRange,
        editor: &mut SyntaxEditor<'p>,
    ) {
        let is_within = |(path, offset): &(PathBuf, u32), _: &mut Access| {
            path == file.path() && range.contains_inclusive((*offset).into())
        };
        let mut changes: Vec<(Element<'p>, Access)> = Vec::new();
        for ((_, offset), access) in self.0.extract_if(.., is_within) {
            let [.., outer, owner, _] = path_at(root, offset)[..] else { continue };
            let declaration = if owner.kind() == Declarator { outer } else { owner };
            match changes.iter_mut().find(|it| it.0 == declaration) {
                Some(known) => known.1 = access.max(known.1),
                None => changes.push((declaration, access)),
            }
        }
        for (declaration, access) in changes {
            if matches!(declaration.kind(), ClassDecl | FieldDecl | MethodDecl | ConstructorDecl) {
                editor.set_access(declaration, access.keyword());
            }
        }
    }

    /// Gives a notice of the classes that become public, since they join what the module offers to others.
    pub(super) fn add_to(mut self, draft: &mut Draft, view: &View) -> Result<Option<String>, Refusal> {
        let mut classes = Vec::new();
        while let Some((path, _)) = self.0.keys().next() {
            let file =
                view.file(path).ok_or("The code uses something that is generated and would be out of its reach")?;
            let parse = file.parse();
            let public = self.0.iter().filter(|((it, _), access)| it == path && **access == Access::Public);
            classes.extend(public.filter_map(|((_, offset), _)| match path_at(parse.flat(), *offset)[..] {
                [.., owner, name] if owner.kind() == ClassDecl => Some(format!("`{}`", name.text())),
                _ => None,
            }));
            let mut editor = SyntaxEditor::new(&parse);
            self.apply_within(file, parse.root(), parse.root().range(), &mut editor);
            draft.add(Patch::new(file, editor)?);
        }
        Ok((!classes.is_empty()).then(|| format!("These classes become public: {}", classes.join(", "))))
    }
}
