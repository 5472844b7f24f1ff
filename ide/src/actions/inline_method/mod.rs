//! Replaces one call of a method with its body, or all of them.

mod call;
mod library;

use bromo_analysis::body::{Body, ExprId, ExprKind, Member, Node, StmtId, StmtKind};
use bromo_analysis::flags::Flags;
use bromo_analysis::inspect::{Inspection, Role};
use bromo_analysis::symbols::{MethodId, Symbol};
use bromo_analysis::types::Ty;
use bromo_syntax::edit::SyntaxEditor;
use bromo_syntax::{TextRange, ast};

use super::declared::{Declared, with_body};
use super::effects::Effects;
use super::extract_method::returns;
use super::offer::{Job, Offer};
use super::spot::Spot;
use super::substitution::{Strategy, Template};
use super::trial::{Counts, Subject, Trial};
use super::{ActionKind, Change, Stop, require};
use crate::code::{between, range_of};
use crate::draft::{Draft, Patch};
use crate::entity::Entity;
use crate::navigation::class_search;
use crate::{Cancellation, Cancelled};

struct Callee {
    template: Template,
    subject: Subject,
    /// The statements and comments before the ending.
    prefix: Option<TextRange>,
    has_statements: bool,
    ending: Ending,
}

enum Ending {
    /// There is no `return`, but perhaps a last one without a value.
    None,
    /// The one `return`, or the one expression of a `void` method.
    Value { range: TextRange, ty: Ty, is_inferred: bool, is_statement: bool, operations: Counts, has_effect: bool },
    /// There are returns within the statements, at these places.
    Branches(Vec<TextRange>),
}

#[derive(Default)]
struct Relatives {
    is_overridden: bool,
    /// In its own class, or as a member of a subclass.
    implements_another: bool,
}

pub(super) fn offers<'s>(spot: &'s Spot<'_>) -> Vec<Offer<'s>> {
    let offer = |is_one: bool| {
        let (declared, role) = spot.named()?;
        let Symbol::Method(id) = declared.symbol else { return None };
        let method = spot.cx.method(id);
        let is_call = spot.path.iter().rev().nth(1).is_some_and(|it| it.cast::<ast::CallExpr>().is_some());
        if method.is_constructor() || role == Role::Mention || is_one && !is_call {
            return None;
        }
        let is_overridden = is_one && relatives(spot, id, &Cancellation::default()).ok()?.is_overridden;
        let change = if is_overridden { ", which then never runs an override" } else { "" };
        let title =
            format!("Inline {} `{}`{change}", if is_one { "this call of" } else { "all calls of" }, declared.name);
        let has_body = require(!method.flags.intersects(Flags::ABSTRACT | Flags::NATIVE), "The method has no body");
        let offer = Offer::new(ActionKind::Inline, title, move |job| inline(spot, &declared, id, is_one, job));
        Some(
            offer
                .provided(has_body)
                .provided(require(!method.flags.contains(Flags::SYNCHRONIZED), "The method is synchronized")),
        )
    };
    [true, false].into_iter().filter_map(offer).chain(library::offer(spot)).collect()
}

fn inline(spot: &Spot<'_>, declared: &Declared<'_>, id: MethodId, is_one: bool, job: &Job<'_>) -> Result<Change, Stop> {
    let subject = declared.subject(spot.cx);
    let callee =
        with_body(declared, |part, body| Callee::of(declared, part, body, id, &subject, job.cancellation).transpose());
    let callee = callee.ok_or("The method has an error")??;
    let Relatives { is_overridden, implements_another } = relatives(spot, id, job.cancellation)?;
    require(is_one || !is_overridden, "The method is overridden, so a call may run other code")?;
    let attempt = |strategy| attempt(spot, declared, &callee, (is_one, implements_another), strategy, job);
    attempt(Strategy::Brief).or_else(|first| attempt(Strategy::Typed).or(Err(first)))
}

fn relatives(spot: &Spot<'_>, id: MethodId, cancellation: &Cancellation) -> Result<Relatives, Cancelled> {
    let (cx, method) = (spot.cx, spot.cx.method(id));
    let Some(search) = class_search(cx, id.class).filter(|_| !method.flags.intersects(Flags::STATIC | Flags::PRIVATE))
    else {
        return Ok(Relatives::default());
    };
    let (entity, name) = (Entity::of_method(cx, method), method.name);
    let found = spot.file.view.all_subtypes(&search, cancellation, |_, cx, class| {
        let namesakes = cx.methods_named(cx.this_type(class), name);
        let is_it = |it: &&_| Entity::of_method(cx, it) == entity;
        let is_overridden = namesakes.iter().any(|it| cx.overridden_in(class, it).iter().any(is_it));
        (is_overridden, namesakes.iter().any(|it| is_it(it) && !cx.overridden_in(class, it).is_empty()))
    })?;
    Ok(Relatives {
        is_overridden: found.iter().any(|it| it.0),
        implements_another: found.iter().any(|it| it.1) || !cx.overridden_in(id.class, method).is_empty(),
    })
}

fn attempt(
    spot: &Spot<'_>,
    declared: &Declared<'_>,
    callee: &Callee,
    (is_one, implements_another): (bool, bool),
    strategy: Strategy,
    job: &Job<'_>,
) -> Result<Change, Stop> {
    let mut search = spot.search_for(declared)?;
    if is_one {
        search.file = Some(spot.file.path().to_owned());
    }
    let cursor = spot.path.last().map(|it| it.start());
    let parts = spot.file.view.scan(&search, job.cancellation, |file, part| {
        let uses = search.within(part).into_iter().filter(|it| !is_one || Some(it.span.start) == cursor);
        let (reads, others): (Vec<_>, Vec<_>) = uses.partition(|it| it.role == Role::Read);
        let is_recursive = reads.iter().any(|it| declared.holds(file, it.span.start));
        let is_documented = others.iter().any(|it| it.role == Role::Mention && !declared.holds(file, it.span.start));
        let names: Vec<u32> = reads.iter().map(|it| it.span.start).collect();
        vec![(
            is_recursive,
            is_documented,
            (!names.is_empty()).then(|| call::inline_all(file, part, callee, &names, strategy)),
        )]
    })?;
    require(is_one || parts.iter().all(|it| !it.0), "The method calls itself")?;
    let mut trial = Trial { subject: callee.subject.clone(), copies_code: true, ..Trial::default() };
    if !is_one && search.file.is_none() {
        (trial.words, trial.classes) = (vec![declared.name], search.classes());
    }
    let is_documented = parts.iter().any(|it| it.1);
    let (mut draft, mut inlined, mut left) = (Draft::default(), 0, Vec::new());
    for part in parts.into_iter().filter_map(|it| it.2) {
        let part = part?;
        draft.add_all(part.patches.into_iter().map(Ok))?;
        trial.added.add(&part.added, 1);
        inlined += part.count;
        left.extend(part.left);
    }
    if inlined == 0 {
        return Err(left
            .into_iter()
            .next()
            .map_or("The method is never called".to_owned(), |(place, reason)| {
                if is_one { reason.to_owned() } else { format!("{reason} ({place})") }
            })
            .into());
    }
    let name = declared.name;
    let notice = match left.first() {
        _ if is_one => None,
        Some((place, reason)) => Some(format!(
            "`{name}` was not removed, since {} of its uses could not be inlined. {reason} ({place})",
            left.len()
        )),
        None if implements_another => Some(format!("`{name}` was not removed, since it overrides another method")),
        None if spot.is_named_in_string(&search, job.cancellation)? => {
            Some(format!("`{name}` was not removed, since a string in an annotation names it"))
        }
        None if is_documented => Some(format!("`{name}` was not removed, since a doc comment links to it")),
        None => {
            let mut editor = SyntaxEditor::new(&declared.parse);
            editor.remove_declaration(declared.element());
            draft.add(Patch::new(declared.file, editor)?);
            trial.added.add(&callee.template.operations, -1);
            None
        }
    };
    Ok(Change { notice, ..trial.run(spot.file, draft, job.cancellation)?.into() })
}

impl Callee {
    fn of(
        declared: &Declared<'_>,
        part: &Inspection<'_>,
        body: &Body,
        id: MethodId,
        subject: &Subject,
        cancellation: &Cancellation,
    ) -> Result<Option<Self>, Cancelled> {
        let is_it = |method| part.cx.locate(Symbol::Method(method)).is_some_and(|it| it.span.start == declared.offset);
        let mut found = None;
        body.for_each_class(&mut |class| {
            found = found.or(class.members.iter().find_map(|it| match it {
                Member::Method { method, params, block, .. } if is_it(*method) => Some((*method, params, *block)),
                _ => None,
            }));
        });
        let Some((own, params, block)) = found.filter(|_| part.mistakes().is_empty()) else { return Ok(None) };
        let StmtKind::Block(statements) = &body[block].kind else { return Ok(None) };
        let whole = range_of(body[block].span);
        let Some(mut template) =
            Template::of(declared.file, part, (own, params), (block.into(), whole), subject, cancellation)?
        else {
            return Ok(None);
        };
        template.method = id;
        let value = |expr: ExprId| Ending::of_value(part, body, expr, subject);
        let (earlier, ending): (&[StmtId], Ending) = match statements
            .split_last()
            .map(|(&last, earlier)| (&body[last].kind, earlier))
        {
            Some((&StmtKind::Expr(expr), [])) => (&[], value(expr)),
            Some((&StmtKind::Return(result), earlier))
                if earlier.iter().all(|&it| returns(body, it.into()).is_empty()) =>
            {
                (earlier, result.map_or(Ending::None, value))
            }
            _ if !returns(body, block.into()).is_empty() => (statements, Ending::Branches(returns(body, block.into()))),
            _ => (statements, Ending::None),
        };
        let end = statements.get(earlier.len()).map_or(body[block].span.end - 1, |&it| body[it].span.start);
        let text = &part.text()[between(body[block].span.start + 1, end)];
        let start = end - text.trim_start().len() as u32;
        let prefix = Some(between(start, start + text.trim().len() as u32)).filter(|it| !it.is_empty());
        Ok(Some(Self { template, subject: subject.clone(), prefix, has_statements: !earlier.is_empty(), ending }))
    }
}

impl Ending {
    fn of_value(part: &Inspection<'_>, body: &Body, expr: ExprId, subject: &Subject) -> Self {
        let (kind, effects) = (&body[body.unwrapped(expr)].kind, Effects::of(part.cx, body, expr.into()));
        Self::Value {
            range: range_of(body[body.unwrapped(expr)].span),
            ty: body[body.unconverted(expr)].ty,
            is_inferred: matches!(kind, ExprKind::Lambda(_) | ExprKind::MethodRef(_) | ExprKind::Null),
            is_statement: kind.invocation().is_some() || body.assigned_by(body.unwrapped(expr)).is_some(),
            operations: Counts::within(part.cx, body, Node::Expr(expr), subject),
            has_effect: effects.writes || effects.may_fail,
        }
    }
}
