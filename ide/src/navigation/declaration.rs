//! A class or a member that has been found, and what can be asked about it with no cursor.

use bromo_analysis::Context;
use bromo_analysis::diagnostics::Show;
use bromo_analysis::inspect::Referent;
use bromo_analysis::symbols::Symbol;
use bromo_analysis::types::ClassId;
use bromo_syntax::SyntaxKind::{ClassDecl, ConstructorDecl, EnumConstant, FieldDecl, MethodDecl};
use bromo_syntax::layout::Layout;
use bromo_syntax::{TextRange, TextSize};

use super::implementations::Implementations;
use super::usages::Usages;
use super::{Item, Reference, Target, stub};
use crate::code::{between, innermost, path_at};
use crate::entity::name_of_symbol;
use crate::imports::qualified_name;
use crate::{Cancellation, Cancelled, Edits, File, Location, Refusal, Snapshot, SymbolKind, View};

/// A top-level or member class, or a field, a method or a constructor of one.
pub struct Declaration<'a> {
    /// In full, in the form that [`View::look_up`] takes.
    pub name: String,
    pub kind: SymbolKind,
    pub target: Target,
    view: &'a View,
    snapshot: &'a Snapshot,
    symbol: Symbol,
    /// The class that it was looked for in, which may inherit it.
    site: ClassId,
}

impl<'a> Declaration<'a> {
    pub(super) fn of(view: &'a View, snapshot: &'a Snapshot, symbol: Symbol, site: ClassId) -> Option<Self> {
        let cx = Context::new(&snapshot.program);
        let Item { kind, target, .. } = Item::of(snapshot, &cx, symbol)?;
        let (class, own_name) = (qualified_name(&cx, symbol.class()), name_of_symbol(&cx, symbol));
        let name = match symbol {
            Symbol::Field(_) => format!("{class}#{own_name}"),
            Symbol::Method(id) => {
                let parameters: Vec<_> = cx.method(id).ty.params.iter().map(|&ty| cx.erasure(ty).show(&cx)).collect();
                format!("{class}#{own_name}({})", parameters.join(", "))
            }
            Symbol::Class(_) | Symbol::TypeVariable(_) => class,
        };
        Some(Self { name, kind, target, view, snapshot, symbol, site })
    }

    /// As Java with no bodies. A class has the members that are not private.
    pub fn signature(&self) -> String {
        stub::of_symbol(self.snapshot, &self.context(), self.symbol)
    }

    /// As [`File::references`].
    pub fn references(&self, cancellation: &Cancellation) -> Result<Vec<Reference>, Cancelled> {
        self.view.references(Usages::all_of(self.view, &self.context(), self.symbol), cancellation)
    }

    /// As [`File::implementations`]. For an inherited method, only those below the class that it was looked for in.
    pub fn implementations(&self, in_libraries: bool, cancellation: &Cancellation) -> Result<Vec<Target>, Cancelled> {
        let search = Implementations::of(&self.context(), self.symbol, self.site);
        search.map_or(Ok(Vec::new()), |it| it.find(self.view, in_libraries, cancellation))
    }

    pub fn rename(&self, new_name: &str, cancellation: &Cancellation) -> Result<Edits, Refusal> {
        let Target::Source(Location { file, text, range }) = &self.target else {
            return Err("it is declared in a library".into());
        };
        // A member that Lombok or the compiler adds leads to what it comes from, which must not get the member's new name.
        if name_of_symbol(&self.context(), self.symbol) != &text[*range] {
            return Err(format!("it is generated from `{}`; rename that", &text[*range]).into());
        }
        self.view.file(file).ok_or("it is declared in a generated file")?.rename(range.start(), new_name, cancellation)
    }

    fn context(&self) -> Context<'a> {
        Context::new(&self.snapshot.program)
    }
}

impl<'a> File<'a> {
    /// What the name at an offset means, unless that is a type parameter or is declared within a body.
    pub fn declaration_at(self, offset: TextSize) -> Option<Declaration<'a>> {
        let Referent::Symbol(symbol) = self.with_name_at(offset, |_, name| name.referent)? else { return None };
        if matches!(symbol, Symbol::TypeVariable(_)) || symbol.class().binary_name().is_none() {
            return None;
        }
        Declaration::of(self.view, self.snapshot, symbol, symbol.class())
    }

    /// The declaration whose name is there, from the start of the line on which it or its doc comment begins. For a top-level
    /// class that is the whole file, since its imports say what its names mean.
    pub fn extent_of_declaration(self, name: TextRange) -> TextRange {
        let (parse, text) = (self.parse(), self.text());
        let path = path_at(parse.flat(), u32::from(name.start()) + 1);
        let declaration = innermost(&path, &[ClassDecl, ConstructorDecl, EnumConstant, FieldDecl, MethodDecl]);
        let Some(node) = declaration.filter(|it| it.kind() != ClassDecl || path.get(1) != Some(it)) else {
            return TextRange::up_to(TextSize::of(&**text));
        };
        let start = node.doc_comment().map_or(node.start(), |it| it.start);
        let line_start = Layout::of(text).line_start(start);
        let is_first_on_line = text[line_start as usize..start as usize].trim().is_empty();
        between(if is_first_on_line { line_start } else { start }, node.end())
    }
}
