//! A call or a creation as it is written, and the methods that it could mean.

use bromo_analysis::inspect::{Inspection, Qualifier, Referent};
use bromo_analysis::name::Name;
use bromo_analysis::names::{Candidates, Scope};
use bromo_analysis::symbols::Symbol;
use bromo_analysis::types::Ty;
use bromo_syntax::Element;
use bromo_syntax::SyntaxKind::*;

#[derive(Clone, Copy)]
pub(crate) struct CallSite<'a> {
    pub(crate) call: Element<'a>,
    /// The method's or class's name, `this` or `super`.
    pub(crate) name: Element<'a>,
    pub(crate) list: Element<'a>,
}

impl<'a> CallSite<'a> {
    pub(crate) fn of(call: Element<'a>) -> Option<Self> {
        let name = match call.child(ClassType) {
            Some(ty) => ty.child(Ident)?,
            None => call.children().rfind(|it| matches!(it.kind(), Ident | ThisKw | SuperKw))?,
        };
        Some(Self { call, name, list: call.child(ArgList)? })
    }

    pub(crate) fn arguments(self) -> impl Iterator<Item = Element<'a>> {
        self.list.children().filter(|it| !it.is_token())
    }

    /// What the name has been resolved to.
    pub(crate) fn named(self, inspection: &Inspection<'_>) -> Vec<Symbol> {
        let here = inspection.occurrences().into_iter().filter(|it| it.span.start == self.name.start());
        here.filter_map(|it| if let Referent::Symbol(symbol) = it.referent { Some(symbol) } else { None }).collect()
    }

    /// The inspection must be focused on the name.
    pub(crate) fn candidates<'i>(self, inspection: &Inspection<'i>) -> Option<Candidates<'i>> {
        match self.call.kind() {
            CallExpr => methods(inspection, Name::new(self.name.text())),
            kind => constructors(inspection, kind == NewExpr, self.name, &self.named(inspection)),
        }
    }
}

/// The error type, which fits any parameter, for an argument that has no type of its own.
pub(crate) fn type_of_argument(inspection: &Inspection<'_>, argument: Element<'_>) -> Ty {
    let exprs = inspection.body().into_iter().flat_map(|body| body.exprs());
    let mut here = exprs.filter(|(_, it)| (it.span.start, it.span.end) == (argument.start(), argument.end()));
    let typed = here.next().filter(|_| !matches!(argument.kind(), LambdaExpr | MethodRefExpr));
    typed.map_or(Ty::ERROR, |(_, it)| it.ty)
}

fn methods<'a>(inspection: &Inspection<'a>, name: Name) -> Option<Candidates<'a>> {
    let (cx, focus) = (inspection.cx, inspection.focus.as_ref()?);
    let access = cx.access(&focus.scope).through_super(matches!(focus.qualifier, Qualifier::Super(_)));
    let of = |site| {
        access.methods(site, name, |_| true).into_iter().filter(|it| it.is_accessible).collect::<Candidates<'a>>()
    };
    match focus.qualifier {
        Qualifier::Type(site) | Qualifier::Value(site) | Qualifier::Super(site) => Some(of(site)),
        _ => {
            let enclosing = focus.scope.class_levels(cx).map(|(class, _)| of(cx.this_type(class)));
            enclosing.chain(cx.imported_methods(&focus.scope, name)).find(|it| !it.is_empty())
        }
    }
}

fn constructors<'a>(
    inspection: &Inspection<'a>,
    is_new: bool,
    name: Element<'_>,
    named: &[Symbol],
) -> Option<Candidates<'a>> {
    let cx = inspection.cx;
    let class = match (named.first(), name.kind()) {
        (Some(symbol), _) => symbol.class(),
        (None, ThisKw) => inspection.body()?.code.class,
        (None, SuperKw) => cx.header(inspection.body()?.code.class).superclass?.class_id()?,
        _ => return None,
    };
    let scope = inspection.focus.as_ref().map(|it| &it.scope).filter(|_| is_new);
    let mut candidates = cx.access(scope.unwrap_or(&Scope::of_file(inspection.file))).constructors(cx.this_type(class));
    candidates.retain(|it| it.is_accessible || !is_new);
    Some(candidates)
}
