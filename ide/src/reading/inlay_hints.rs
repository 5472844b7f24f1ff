//! What the code leaves unsaid: inferred types, and which parameter a bare literal is for.

use bromo_analysis::body::{Body, ExprKind, Invocation};
use bromo_analysis::diagnostics::Show;
use bromo_analysis::inspect::Extent;
use bromo_syntax::SyntaxKind::{Ident, Param, VarType};
use bromo_syntax::{TextRange, TextSize};

use super::documentation::Declarations;
use crate::code::{tokens_in, walk};
use crate::signature::numbered_parameter;
use crate::{Cancellation, Cancelled, File};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hint {
    pub offset: TextSize,
    pub kind: HintKind,
    pub label: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HintKind {
    /// After a variable's name.
    Type,
    /// Before an argument.
    Parameter,
}

impl File<'_> {
    /// In order.
    pub fn inlay_hints(self, range: TextRange, cancellation: &Cancellation) -> Result<Vec<Hint>, Cancelled> {
        let (parse, mut untyped) = (self.parse(), Vec::new());
        walk(parse.flat(), |node| {
            let first_name = |after: u32| tokens_in(node, after, node.end()).first().copied();
            let name = match node.child(VarType) {
                Some(ty) => first_name(ty.end()),
                None => node.first().filter(|it| node.kind() == Param && it.kind() == Ident),
            };
            untyped.extend(name.map(|it| it.start()));
            node.range().intersect(range).is_some()
        });
        let tokens = tokens_in(parse.flat(), range.start().into(), range.end().into());
        let offsets: Vec<u32> = tokens.iter().map(|token| token.start()).collect();
        let (mut hints, mut declarations) = (Vec::new(), Declarations::new(self.snapshot));
        self.inspect(Extent::Touching(&offsets), cancellation, |inspection| {
            let (cx, Some(body)) = (inspection.cx, inspection.body()) else { return };
            for (_, local) in
                body.locals().filter(|(_, it)| untyped.contains(&it.name.span.start) && !it.ty.has_error())
            {
                let label = format!(": {}", cx.upward_projection(local.ty).show(cx));
                hints.push(Hint { offset: local.name.span.end.into(), kind: HintKind::Type, label });
            }
            let is_literal = |arg| matches!(body[body.unwrapped(arg)].kind, ExprKind::Literal | ExprKind::Null);
            // The purpose of a lone argument is plain from the method's name.
            for call in invocations(body).filter(|it| {
                it.args.len() > 1
                    && it.args.iter().any(|&arg| is_literal(arg) && range.contains(body[arg].span.start.into()))
            }) {
                let names = declarations.parameter_names(cx, cx.method(call.method));
                let fixed = names.len().saturating_sub(call.is_variable_arity.into());
                let named = call.args.iter().zip(&names[..fixed]).enumerate();
                for (_, (&arg, name)) in named.filter(|&(at, (&arg, name))| is_literal(arg) && is_telling(name, at)) {
                    hints.push(Hint {
                        offset: body[arg].span.start.into(),
                        kind: HintKind::Parameter,
                        label: format!("{name}:"),
                    });
                }
            }
        })?;
        hints.retain(|hint| range.contains_inclusive(hint.offset));
        hints.sort_by_key(|hint| hint.offset);
        Ok(hints)
    }
}

/// A library that comes without its sources has only numbers for names.
fn is_telling(parameter: &str, index: usize) -> bool {
    parameter.len() > 2 && parameter != numbered_parameter(index)
}

fn invocations(body: &Body) -> impl Iterator<Item = &Invocation> {
    body.exprs().filter_map(|(_, expr)| expr.kind.invocation())
}
