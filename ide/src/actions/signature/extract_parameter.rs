//! Makes an expression a new parameter of its method, and has every caller pass it.

use bromo_analysis::Context;
use bromo_analysis::body::{Body, ExprKind, LocalId, Member, Node};
use bromo_analysis::diagnostics::Show;
use bromo_analysis::symbols::{MethodId, Symbol};
use bromo_analysis::types::{Ty, TyKind};
use bromo_syntax::edit::SyntaxEditor;
use bromo_syntax::make;

use super::offers::{written_value, zero_of};
use super::{NewType, Parameter, Signature, Value};
use crate::actions::effects::Effects;
use crate::actions::fragment::Meaning;
use crate::actions::naming::{self, Names};
use crate::actions::offer::{Job, Offer};
use crate::actions::selection::{self, Expression};
use crate::actions::spot::{Spot, scope_within};
use crate::actions::substitution::Template;
use crate::actions::trial::Counts;
use crate::actions::{ActionKind, Change, Stop, require};
use crate::draft::Patch;

pub(in crate::actions) fn offer<'s>(spot: &'s Spot<'_>) -> Option<Offer<'s>> {
    let (cx, body) = (spot.cx, spot.inspection.body()?);
    let selected = selection::expression(spot, body)?;
    let (method, params) = method_around(body, &selected)?;
    let expr = &body[selected.id];
    if expr.ty == Ty::VOID || expr.ty == Ty::NULL {
        return None;
    }
    let effects = Effects::of(cx, body, selected.id.into());
    let earlier = Effects::before(cx, body, &selected.nodes, 0);
    // A method that overrides this one does not evaluate it now.
    let is_same = effects.is_inert()
        || earlier.is_some_and(|it| effects.commute_with(&it)) && !effects.writes && !effects.may_fail;
    let is_computed = variables_are_at_hand(body, &selected, params)
        && !calls_namesake(cx, body, &selected, method)
        && method.class.binary_name().is_some();
    let title = match is_same {
        _ if !is_computed => "Extract parameter, which gets a value that you give in place of the expression",
        true => "Extract parameter",
        false => "Extract parameter, which the callers then evaluate",
    };
    let is_library =
        cx.overridden_in(method.class, cx.method(method)).iter().any(|it| cx.class(it.id.class).file().is_none());
    let conditions = require(!expr.ty.has_error(), "The expression has an error")
        .and(require(!is_library, "The method overrides a library method"))
        .and(require(effects.locals_written.is_empty(), "The expression assigns a variable"));
    let work = move |job: &mut Job<'_>| extract(spot, body, (&selected, is_computed), (method, params), job);
    let offer = Offer::new(ActionKind::ExtractParameter, title, work).provided(conditions);
    Some(if is_computed { offer } else { offer.asking(None) })
}

/// The outermost, with its parameters.
fn method_around<'b>(body: &'b Body, selected: &Expression<'_>) -> Option<(MethodId, &'b [LocalId])> {
    let mut found = None;
    body.for_each_class(&mut |class| {
        found = found.or(class.members.iter().find_map(|it| match it {
            Member::Method { method, params, block, .. } if selected.nodes.contains(&(*block).into()) => {
                Some((*method, &params[..]))
            }
            _ => None,
        }));
    });
    found
}

/// Such a call may need the new argument itself.
fn calls_namesake(cx: &Context<'_>, body: &Body, selected: &Expression<'_>, method: MethodId) -> bool {
    let signature = |id: MethodId| (cx.method(id).name, cx.erased_params(&cx.method(id).ty));
    let is_namesake =
        |id: MethodId| id == method || !cx.method(id).is_constructor() && signature(id) == signature(method);
    let mut found = false;
    body.for_each_within(selected.id.into(), &mut |node| {
        found |= matches!(node, Node::Expr(it) if body[it].kind.invocation().is_some_and(|it| is_namesake(it.method)));
    });
    found
}

/// Whether a caller has the value of each variable in the expression.
fn variables_are_at_hand(body: &Body, selected: &Expression<'_>, params: &[LocalId]) -> bool {
    let mut used = Vec::new();
    body.for_each_within(selected.id.into(), &mut |node| {
        if let Node::Expr(expr) = node
            && let ExprKind::Local(local) = body[expr].kind
            && !selected.written.range().contains(body[local].name.span.start.into())
        {
            used.push(local);
        }
    });
    let mut assigned = body.exprs().filter_map(|(id, _)| body.as_local(body.assigned_by(id)?));
    used.iter().all(|it| params.contains(it)) && !assigned.any(|it| used.contains(&it))
}

/// `is_computed` tells whether the callers compute the expression. Otherwise the user says what they pass.
fn extract(
    spot: &Spot<'_>,
    body: &Body,
    (selected, is_computed): (&Expression<'_>, bool),
    (method, params): (MethodId, &[LocalId]),
    job: &mut Job<'_>,
) -> Result<Change, Stop> {
    let cx = spot.cx;
    // Other files know a method of an anonymous class only by the one that it overrides.
    let above = cx.overridden_in(method.class, cx.method(method)).into_iter().map(|it| it.id);
    let known = [method].into_iter().chain(above).find(|it| it.class.binary_name().is_some()).unwrap_or(method);
    let declared = spot.declared(Symbol::Method(known)).ok_or("The method is not declared in the source")?;
    let code = (selected.id.into(), selected.written.range());
    let template =
        Template::of(spot.file, spot.inspection, (method, params), code, &declared.subject(cx), job.cancellation)?
            .ok_or("The method has an error")?;
    let ty = nameable(cx, body[selected.id].ty);
    let is_local = |it: Meaning| matches!(it, Meaning::Class(class) | Meaning::Instance(class, _) | Meaning::This(class) if class.binary_name().is_none());
    require(
        !(mentions_local_class(ty) || is_computed && template.fragment.has(is_local)),
        "The expression uses a local or anonymous class",
    )?;
    let name =
        Names::around(spot.outermost_member().ok_or("The code is not inside a method, an initializer or a field")?)
            .fresh(&naming::for_extracted(spot, body, selected));
    let mut parameters: Vec<Parameter<'_>> = (0..params.len()).map(|it| Parameter::Old(it, None)).collect();
    let value = if is_computed {
        Value::Extracted(&template)
    } else {
        let prompt = "The callers cannot compute the expression. What do they pass?";
        let typed = job.dialog.text(prompt, zero_of(&ty.show(cx)).to_owned())?;
        written_value(spot, &scope_within(cx, method.class).ok_or("The method's class has an error")?, &typed)?
    };
    let new = Parameter::New { ty: NewType::Known(ty), name: name.clone(), value };
    parameters.insert(params.len() - usize::from(cx.method(method).is_varargs()), new);
    let mut plan = Signature {
        method: known,
        parameters,
        old_count: params.len(),
        dropped: Some((spot.file.path(), selected.written.range())),
    }
    .plan(spot, &declared, job)?;
    let mut editor = SyntaxEditor::new(spot.parse);
    editor.replace_expr(selected.outer, make::name(&name));
    plan.draft.add(Patch::new(spot.file, editor)?);
    let dropped = Counts::within(cx, body, selected.id.into(), &plan.trial.subject);
    plan.trial.added.add(&dropped, -1);
    Ok(Change { new_name: Some(name), ..plan.carry_out(spot, job)?.into() })
}

/// An anonymous class counts as what it extends or implements.
fn nameable(cx: &Context<'_>, ty: Ty) -> Ty {
    let is_anonymous = ty.class_id().is_some_and(|it| cx.class(it).is_anonymous());
    cx.upward_projection(if is_anonymous { cx.direct_supertypes(ty).pop().unwrap_or(ty) } else { ty })
}

/// Such a class means nothing outside its method.
fn mentions_local_class(ty: Ty) -> bool {
    match *ty.kind() {
        TyKind::Class(it) => it.class.binary_name().is_none() || ty.all_args().any(mentions_local_class),
        TyKind::Array(inner) | TyKind::Wildcard(Some((_, inner))) => mentions_local_class(inner),
        TyKind::Intersection(parts) => parts.iter().copied().any(mentions_local_class),
        TyKind::Variable(it) => it.class.binary_name().is_none(),
        _ => false,
    }
}
