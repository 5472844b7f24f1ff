//! Imports, local variables and private members that nothing uses. javac does not mind them; editors fade them.
//!
//! A hint invites deletion, so it errs towards silence. An error may hide a use, and in a file that has one a
//! declaration is unused only if its name is spelt nowhere else.

mod hint;
mod imports;
mod members;
mod spelling;

use rustc_hash::FxHashSet;
use spelling::Spelling;
pub use spelling::words_beside_imports;

use crate::Reporter;
use crate::body::{Body, LocalId, Node, StmtKind};
use crate::diagnostics::Use;
use crate::name::Name;
use crate::program::FileId;
use crate::tree::{Ident, Span};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unused {
    pub kind: UnusedKind,
    /// For an import on demand, the whole path.
    pub name: Name,
    /// The declared name, or the whole of an import.
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnusedKind {
    Import,
    Variable,
    Field,
    Method,
    Class,
}

/// What the parts of one file use.
#[derive(Clone, Default)]
pub(crate) struct Usage {
    /// Each use of a private member, with its part.
    private_uses: Vec<(usize, Use)>,
    unused_locals: Vec<UnusedLocal>,
}

#[derive(Clone, Copy)]
struct UnusedLocal {
    part: usize,
    name: Ident,
    /// The method's block, or the initializer, that it is declared in.
    within: Span,
}

impl Usage {
    /// Takes note of the uses that a part's context holds. `body` is what it has checked, if that is a body.
    pub(crate) fn observe(&mut self, part: usize, cx: &Reporter<'_>, body: Option<&Body>) {
        let findings = cx.findings.borrow();
        self.private_uses
            .extend(findings.uses.iter().filter(|it| members::is_private(cx, it.symbol)).map(|&it| (part, it)));
        if let Some(body) = body {
            self.find_unused_locals(part, body);
        }
    }

    /// For a part that is to be checked again.
    pub(crate) fn forget(&mut self, part: usize) {
        self.private_uses.retain(|(owner, _)| *owner != part);
        self.unused_locals.retain(|it| it.part != part);
    }

    pub(crate) fn map_spans(&mut self, map: impl Fn(Span) -> Span) {
        let locals = self.unused_locals.iter_mut().flat_map(|it| [&mut it.name.span, &mut it.within]);
        locals.chain(self.private_uses.iter_mut().map(|(_, it)| &mut it.span)).for_each(|span| *span = map(*span));
    }

    fn find_unused_locals(&mut self, part: usize, body: &Body) {
        let used: FxHashSet<LocalId> = body.exprs().filter_map(|(id, _)| body.as_local(id)).collect();
        body.code.for_each_root(&mut |root| {
            let within = match root {
                Node::Expr(expr) => body[expr].span,
                Node::Stmt(stmt) => body[stmt].span,
            };
            body.for_each_within(root, &mut |node| {
                if let Node::Stmt(stmt) = node
                    && let StmtKind::Local(local, _) = body[stmt].kind
                    && !used.contains(&local)
                    && body[local].name.name != "_"
                {
                    self.unused_locals.push(UnusedLocal { part, name: body[local].name, within });
                }
            });
        });
    }

    /// In order of position.
    pub(crate) fn finish(&self, cx: &Reporter<'_>, file: FileId, has_errors: bool) -> Vec<Unused> {
        let source = cx.program.file(file);
        let (parse, unit) = (source.parse(), source.unit_with_only(&|_| false));
        let spelling = Spelling::of(&parse);
        let locals = self.unused_locals.iter().map(|it| (UnusedKind::Variable, it.name, it.within));
        let whole_file = Span { start: 0, end: u32::MAX, caret: 0 };
        let members = members::unused(cx, file, &unit, self.private_uses.iter().map(|&(_, it)| it), &spelling);
        let mut unused: Vec<Unused> = (locals.chain(members.into_iter().map(|(kind, name)| (kind, name, whole_file))))
            .filter(|&(_, name, within)| !has_errors || spelling.count_within(&name.name, within) == 1)
            .filter(|(_, name, _)| !spelling.is_excused(name.span.start))
            .map(|(kind, Ident { name, span }, _)| Unused { kind, name, span })
            .chain(imports::unused(cx, file, &unit, &spelling))
            .collect();
        unused.sort_by_key(|it| it.span.start);
        unused
    }
}
