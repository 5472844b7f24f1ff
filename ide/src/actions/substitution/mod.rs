//! Writing a method's code at one of its calls, with the call's receiver and arguments in place of `this` and the
//! parameters. Inlining a method does that with its body, and extracting a parameter with one expression.

mod operands;

use bromo_analysis::Context;
use bromo_analysis::body::{Body, ExprKind, LocalId, Node};
use bromo_analysis::inspect::Inspection;
use bromo_analysis::name::Name;
use bromo_analysis::symbols::MethodId;
use bromo_analysis::types::Ty;
use bromo_syntax::{TextRange, make};
pub(super) use operands::{Binder, Strategy};

use super::effects::Effects;
use super::fragment::{Destination, Fragment, Meaning, receiver_of};
use super::spot::nodes_to;
use super::trial::{Counts, Subject};
use crate::code::range_of;
use crate::imports::Importer;
use crate::{Cancellation, Cancelled, File};

/// Some code of a method.
pub(super) struct Template {
    /// As the callers see it, which for a library's method is in its class file.
    pub(super) method: MethodId,
    /// Those of the method and then those of its class, as the code sees them.
    type_variables: Vec<Ty>,
    pub(super) range: TextRange,
    pub(super) fragment: Fragment,
    pub(super) receiver: Slot,
    pub(super) params: Vec<Slot>,
    /// The variables that the code declares, each with the offset of its name.
    pub(super) locals: Vec<(u32, Name)>,
    /// Apart from those on its own variables.
    pub(super) effects: Effects,
    pub(super) operations: Counts,
}

/// How the code uses the receiver or a parameter.
#[derive(Default)]
pub(super) struct Slot {
    pub(super) name: Option<Name>,
    pub(super) uses: Vec<TextRange>,
    is_assigned: bool,
    /// Whether a lambda or a class uses it.
    is_captured: bool,
    /// What the code does before its first use. Absent unless that use is evaluated exactly once.
    earlier: Option<Effects>,
}

impl Template {
    /// `code` is in the method with these parameters, and is written in `range`.
    pub(super) fn of(
        file: File<'_>,
        part: &Inspection<'_>,
        (method, params): (MethodId, &[LocalId]),
        (code, range): (Node, TextRange),
        subject: &Subject,
        cancellation: &Cancellation,
    ) -> Result<Option<Self>, Cancelled> {
        let (cx, Some(body)) = (part.cx, part.body()) else { return Ok(None) };
        let fragment = Fragment::of(file, range, cancellation)?;
        let slot = |name, is_use: &dyn Fn(Meaning) -> bool| {
            let uses = fragment.uses.iter().filter(|it| is_use(it.meaning)).map(|it| it.range).collect();
            Slot::of(cx, body, (code, range), name, uses)
        };
        let of_param = |&local: &LocalId| {
            slot(Some(body[local].name.name), &|it| it == Meaning::Local(body[local].name.span.start))
        };
        let locals =
            body.locals().map(|(_, it)| it.name).filter(|it| range.contains_range(range_of(it.span)) && it.name != "_");
        Ok(Some(Self {
            method,
            type_variables: [&cx.method(method).ty.type_params[..], &cx.class(method.class).type_params].concat(),
            range,
            receiver: slot(None, &|it| matches!(it, Meaning::This(_) | Meaning::Instance(..))),
            params: params.iter().map(of_param).collect(),
            locals: locals.map(|it| (it.span.start, it.name)).collect(),
            effects: Effects::of(cx, body, code).without_locals(),
            operations: Counts::within(cx, body, code, subject),
            fragment,
        }))
    }

    /// For an expression that needs neither a receiver nor a parameter.
    pub(super) fn standing_alone(&self, cx: &Context<'_>, importer: &mut Importer<'_>) -> Option<make::Expr> {
        let mut editor = self.fragment.editor();
        self.fragment.adapt(&mut editor, &mut Destination::new(cx, importer));
        editor.take_expr(self.fragment.element(self.range).cast()?)
    }
}

impl Slot {
    fn of(
        cx: &Context<'_>,
        body: &Body,
        (code, range): (Node, TextRange),
        name: Option<Name>,
        uses: Vec<TextRange>,
    ) -> Self {
        let mut slot = Self { name, uses, ..Self::default() };
        let mut nodes = Vec::new();
        body.for_each_within(code, &mut |node| {
            let Node::Expr(expr) = node else { return };
            let is_use = |start: u32| slot.uses.iter().any(|it| u32::from(it.start()) == start);
            let kind = &body[expr].kind;
            let is_named = matches!(kind, ExprKind::Local(_) | ExprKind::This { .. })
                || receiver_of(kind).is_some_and(|it| it.value().is_none());
            nodes.extend((is_named && is_use(body[expr].span.start)).then_some(node));
            slot.is_assigned |=
                body.assigned_by(expr).is_some_and(|it| body.as_local(it).is_some() && is_use(body[it].span.start));
        });
        let runs_later = |&node: &Node| {
            body.class_declared_by(node).is_some()
                || matches!(node, Node::Expr(it) if matches!(body[it].kind, ExprKind::Lambda(_)))
        };
        let paths: Vec<Vec<Node>> =
            nodes.into_iter().map(|it| nodes_to(body, it).into_iter().skip_while(|&it| it != code).collect()).collect();
        slot.is_captured = paths.iter().flatten().any(runs_later);
        slot.earlier = paths
            .first()
            .and_then(|path| Effects::before(cx, body, path, range.start().into()))
            .map(Effects::without_locals);
        slot
    }
}
