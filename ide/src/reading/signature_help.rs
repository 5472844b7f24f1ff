//! The methods that a call could mean, while its arguments are being typed.

use bromo_analysis::inspect::{Inspection, Qualifier, Referent};
use bromo_analysis::name::Name;
use bromo_analysis::names::{Candidate, Candidates, Scope};
use bromo_analysis::symbols::{MethodId, Symbol};
use bromo_analysis::types::Ty;
use bromo_syntax::SyntaxKind::*;
use bromo_syntax::TextSize;
use bromo_syntax::flat::Element;

use super::documentation::Declarations;
use crate::File;
use crate::signature::{Brief, Signature, Spelling};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SignatureHelp {
    /// Those with the fewest parameters first.
    pub signatures: Vec<Signature>,
    pub active: usize,
    /// Of the active signature, in Markdown.
    pub documentation: Option<String>,
    /// The index of the argument that is being typed.
    pub argument: usize,
}

impl File<'_> {
    pub fn signature_help(self, offset: TextSize) -> Option<SignatureHelp> {
        let (parse, offset) = (self.parse(), u32::from(offset));
        // A list that is not closed ends at its last token.
        let end = self.text().get(..offset as usize)?.trim_end().len() as u32;
        let path: Vec<_> =
            std::iter::successors(Some(parse.flat()), |node| node.children().rfind(|it| it.start() < end)).collect();
        let is_open = |list: Element<'_>| end <= list.end() && list.child(RParen).is_none_or(|it| offset <= it.start());
        let mut within = path.windows(2).rev().take_while(|pair| !matches!(pair[1].kind(), Block | ClassBody));
        let &[call, list] = within.find(|pair| pair[1].kind() == ArgList && is_open(pair[1]))? else { return None };
        let argument = list.children_of(Comma).filter(|comma| comma.end() <= offset).count();
        let name = match call.child(ClassType) {
            Some(ty) => ty.child(Ident)?,
            None => call.children().rfind(|it| matches!(it.kind(), Ident | ThisKw | SuperKw))?,
        };
        self.inspect_at(name.start().into(), |inspection| {
            let here = inspection.occurrences().into_iter().filter(|it| it.span.start == name.start());
            let named: Vec<Symbol> = here
                .filter_map(|it| if let Referent::Symbol(symbol) = it.referent { Some(symbol) } else { None })
                .collect();
            let chosen = named.iter().find_map(|it| if let Symbol::Method(id) = *it { Some(id) } else { None });
            let candidates = match call.kind() {
                CallExpr => methods(inspection, Name::new(name.text()))?,
                _ => constructors(inspection, call.kind() == NewExpr, name, &named)?,
            };
            let written = list.children().filter(|it| !it.is_token() && it.end() <= offset);
            let types: Vec<Ty> = written.take(argument).map(|it| type_of(inspection, it)).collect();
            self.help(inspection, candidates, chosen, (argument, &types))
        })
    }

    fn help(
        self,
        inspection: &Inspection<'_>,
        mut candidates: Candidates<'_>,
        chosen: Option<MethodId>,
        (argument, earlier): (usize, &[Ty]),
    ) -> Option<SignatureHelp> {
        let (cx, mut declarations) = (inspection.cx, Declarations::new(self.snapshot));
        candidates.sort_by_key(|it| it.ty.params.len());
        let rank = |index: &usize| {
            let Candidate { method, ty, .. } = &candidates[*index];
            let is_too_short = argument >= method.ty.params.len().max(1) && !method.is_varargs();
            let fixed = &cx.erased_params(ty)[..ty.params.len() - usize::from(method.is_varargs())];
            let misfits = earlier.iter().zip(fixed).filter(|&(&argument, &param)| !cx.is_assignable(argument, param));
            (is_too_short, misfits.count(), chosen != Some(method.id))
        };
        let active = (0..candidates.len()).min_by_key(rank)?;
        let documentation = declarations.documentation(cx, Symbol::Method(candidates[active].method.id));
        let signatures = candidates
            .iter()
            .map(|it| Brief(cx).method_header(cx, it.method, &it.ty, &declarations.parameter_names(cx, it.method)));
        Some(SignatureHelp { signatures: signatures.collect(), active, documentation, argument })
    }
}

/// The error type, which fits any parameter, for an argument that has no type of its own.
fn type_of(inspection: &Inspection<'_>, argument: Element<'_>) -> Ty {
    let exprs = inspection.body().into_iter().flat_map(|body| body.exprs());
    let mut here = exprs.filter(|(_, it)| (it.span.start, it.span.end) == (argument.start(), argument.end()));
    let typed = here.next().filter(|_| !matches!(argument.kind(), LambdaExpr | MethodRefExpr));
    typed.map_or(Ty::ERROR, |(_, it)| inspection.cx.erasure(it.ty))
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
