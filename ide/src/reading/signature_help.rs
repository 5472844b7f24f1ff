//! The methods that a call could mean, while its arguments are being typed.

use bromo_analysis::inspect::Inspection;
use bromo_analysis::names::{Candidate, Candidates};
use bromo_analysis::symbols::{MethodId, Symbol};
use bromo_analysis::types::Ty;
use bromo_syntax::Element;
use bromo_syntax::SyntaxKind::*;
use bromo_syntax::TextSize;

use super::documentation::Declarations;
use crate::File;
use crate::call_site::{CallSite, type_of_argument};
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
            std::iter::successors(Some(parse.root()), |node| node.children().rfind(|it| it.start() < end)).collect();
        let is_open = |list: Element<'_>| end <= list.end() && list.child(RParen).is_none_or(|it| offset <= it.start());
        let mut within = path.windows(2).rev().take_while(|pair| !matches!(pair[1].kind(), Block | ClassBody));
        let &[call, list] = within.find(|pair| pair[1].kind() == ArgList && is_open(pair[1]))? else { return None };
        let argument = list.children_of(Comma).filter(|comma| comma.end() <= offset).count();
        let site = CallSite::of(call)?;
        self.inspect_at(site.name.start().into(), |inspection| {
            let chosen = site
                .named(inspection)
                .into_iter()
                .find_map(|it| if let Symbol::Method(id) = it { Some(id) } else { None });
            let earlier = site.arguments().filter(|it| it.end() <= offset).take(argument);
            let types: Vec<Ty> = earlier.map(|it| inspection.cx.erasure(type_of_argument(inspection, it))).collect();
            self.help(inspection, site.candidates(inspection)?, chosen, (argument, &types))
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
