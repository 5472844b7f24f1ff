//! The member or the class whose name is at the cursor, and its declaration.

use bromo_analysis::Context;
use bromo_analysis::body::Body;
use bromo_analysis::flags::Flags;
use bromo_analysis::inspect::{Inspection, Referent, Role};
use bromo_analysis::name::Name;
use bromo_analysis::names::Scope;
use bromo_analysis::symbols::Symbol;
use bromo_analysis::types::ClassId;
use bromo_syntax::SyntaxKind::*;
use bromo_syntax::{Element, Parse};

use super::fragment::with_doc_comment;
use super::spot::{Spot, scope_within};
use super::trial::Subject;
use crate::code::path_at;
use crate::entity::name_of;
use crate::imports::Importer;
use crate::named_in_strings::NamingString;
use crate::navigation::Search;
use crate::{Cancellation, Cancelled, File, Refusal};

pub(super) const NAMED_IN_STRING: &str = "A string in an annotation names it";

/// It is written in one of the user's files.
pub(super) struct Declared<'a> {
    pub(super) symbol: Symbol,
    pub(super) name: Name,
    pub(super) file: File<'a>,
    pub(super) parse: Parse,
    /// Of its name.
    pub(super) offset: u32,
}

impl<'a> Spot<'a> {
    /// What the identifier at the cursor declares or means. After `new`, that is the class.
    pub(super) fn named(&self) -> Option<(Declared<'a>, Role)> {
        let token = self.path.last().filter(|it| it.kind() == Ident)?;
        let here = self.inspection.occurrences().into_iter().filter(|it| it.span.start == token.start());
        let is_constructor =
            |it: Referent| matches!(it, Referent::Symbol(Symbol::Method(id)) if self.cx.method(id).is_constructor());
        let occurrence = here.min_by_key(|it| (it.role != Role::Declaration, is_constructor(it.referent)))?;
        let Referent::Symbol(symbol) = occurrence.referent else { return None };
        Some((self.declared(symbol)?, occurrence.role))
    }

    /// The declaration in whose header the cursor is. A field's initializer is no part of its header.
    pub(super) fn header(&self) -> Option<Declared<'a>> {
        let declaration = self.header_of(&[ClassDecl, MethodDecl, ConstructorDecl, FieldDecl, ClassBody, Block])?;
        let named = match declaration.kind() {
            FieldDecl => self.innermost_of(&[Declarator]).or(declaration.child(Declarator))?,
            _ => declaration,
        };
        let name = named.child(Ident).filter(|it| declaration.kind() != FieldDecl || self.start() <= it.end())?;
        let mut here = self
            .inspection
            .occurrences()
            .into_iter()
            .filter(|it| it.span.start == name.start() && it.role == Role::Declaration);
        here.find_map(|it| if let Referent::Symbol(symbol) = it.referent { self.declared(symbol) } else { None })
    }

    pub(super) fn declared(&self, symbol: Symbol) -> Option<Declared<'a>> {
        let found =
            self.cx.locate(symbol).filter(|_| symbol.class().binary_name().is_some() || self.stands_alone(symbol))?;
        let file = self.file.view.file(self.cx.program.file(found.file).path())?;
        let name = name_of(self.inspection, Referent::Symbol(symbol));
        let declared = Declared { symbol, name, file, parse: file.parse(), offset: found.span.start };
        let is_written = match symbol {
            Symbol::Class(_) => declared.element().kind() == ClassDecl,
            Symbol::Field(_) => declared.element().kind() == FieldDecl,
            Symbol::Method(_) => matches!(declared.element().kind(), MethodDecl | ConstructorDecl),
            Symbol::TypeVariable(_) => false,
        };
        (is_written && file.text()[found.span.start as usize..].starts_with(name.as_str())).then_some(declared)
    }

    /// Whether it is a method that neither overrides another nor can be overridden. In a class within a body, only that
    /// body can then use it.
    fn stands_alone(&self, symbol: Symbol) -> bool {
        let Symbol::Method(id) = symbol else { return false };
        let method = self.cx.method(id);
        let is_final =
            method.flags.intersects(Flags::PRIVATE | Flags::STATIC) || self.cx.class(id.class).is_anonymous();
        is_final && !method.is_constructor() && self.cx.overridden_in(id.class, method).is_empty()
    }

    /// A framework then uses the member by reflection.
    pub(super) fn is_named_in_string(&self, search: &Search, cancellation: &Cancellation) -> Result<bool, Cancelled> {
        Ok(self.file.view.strings_naming(search, cancellation)?.iter().any(NamingString::is_reference))
    }

    pub(super) fn search_for(&self, declared: &Declared<'_>) -> Result<Search, Refusal> {
        Ok(Search::of(self.inspection, Referent::Symbol(declared.symbol)).ok_or("Its declaration was not found")?)
    }
}

impl Declared<'_> {
    /// For a field, the declaration that it may share with others.
    pub(super) fn element(&self) -> Element<'_> {
        let owner = self.named_element();
        if owner.kind() == Declarator { owner.parent().unwrap_or(owner) } else { owner }
    }

    /// The node that has its name.
    pub(super) fn named_element(&self) -> Element<'_> {
        let path = path_at(self.parse.root(), self.offset + 1);
        path[path.len().saturating_sub(2)]
    }

    pub(super) fn subject(&self, cx: &Context<'_>) -> Subject {
        let name = if let Symbol::Method(id) = self.symbol { cx.method(id).name } else { self.name };
        Subject::new(name, vec![(self.file.path().to_owned(), self.offset)])
    }

    pub(super) fn holds(&self, file: File<'_>, offset: u32) -> bool {
        file.path() == self.file.path() && with_doc_comment(self.element()).contains(offset.into())
    }
}

/// The innermost class of an inspected part's file that holds an offset.
pub(super) fn class_at(part: &Inspection<'_>, offset: u32) -> Option<ClassId> {
    let cx = part.cx;
    let local = part.classes().into_iter().filter(|_| part.body().is_some());
    let local = local
        .filter_map(|class| Some((class, cx.class(class).decl()?.span)))
        .filter(|(_, span)| (span.start..span.end).contains(&offset));
    if let Some((class, _)) = local.max_by_key(|(_, span)| span.start) {
        return Some(class);
    }
    if let Some(body) = part.body() {
        return Some(body.code.class);
    }
    let parse = cx.program.file(part.file).parse();
    let path = path_at(parse.flat(), offset);
    let name =
        path.windows(2).rfind(|pair| pair[1].kind() == ClassBody && pair[0].kind() == ClassDecl)?[0].child(Ident)?;
    cx.program
        .classes_of(part.file)
        .iter()
        .copied()
        .find(|&it| cx.locate(Symbol::Class(it)).is_some_and(|it| it.span.start == name.start()))
}

/// For types that are to stand at an offset of an inspected part.
pub(super) fn importer_at<'a>(part: &Inspection<'a>, offset: u32) -> Importer<'a> {
    let scope = class_at(part, offset).and_then(|class| scope_within(part.cx, class));
    Importer::new(part.cx, scope.unwrap_or_else(|| Scope::of_file(part.file)))
}

/// The part of a file that has the code of a member.
pub(super) fn with_body<T>(declared: &Declared<'_>, answer: impl Fn(&Inspection<'_>, &Body) -> Option<T>) -> Option<T> {
    declared.file.inspect_at((declared.offset + 1).into(), |part| answer(part, part.body()?))
}
