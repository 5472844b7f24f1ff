//! The receiver and the arguments of one call. Each takes the place of its uses if that goes unnoticed, and otherwise is
//! evaluated first, into a variable.

use bromo_analysis::Context;
use bromo_analysis::body::{Body, ExprId, ExprKind, Invocation, LocalId, Node, Receiver};
use bromo_analysis::inspect::Inspection;
use bromo_analysis::name::Name;
use bromo_analysis::types::{ClassId, Ty};
use bromo_syntax::SyntaxKind::{CallExpr, FieldExpr, Literal, NameExpr, ThisExpr};
use bromo_syntax::edit::SyntaxEditor;
use bromo_syntax::{Parse, ast, make};

use super::{Slot, Template};
use crate::actions::declared::class_at;
use crate::actions::effects::Effects;
use crate::actions::fragment::{Destination, Meaning, element_at};
use crate::actions::naming::{self, Names};
use crate::actions::trial::{Counts, Subject};
use crate::code::range_of;
use crate::draft::OVERLAP;
use crate::imports::Importer;

/// The second is tried if the first changes what some name means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::actions) enum Strategy {
    Brief,
    /// Each operand keeps the type of its parameter.
    Typed,
}

pub(in crate::actions) struct Operand<'t> {
    slot: &'t Slot,
    /// Several for an array of trailing arguments.
    exprs: Vec<ExprId>,
    is_packed: bool,
    ty: Ty,
    effects: Effects,
    has_variable: bool,
}

/// Binds a template to one call.
pub(in crate::actions) struct Binder<'b, 'a> {
    pub(in crate::actions) part: &'b Inspection<'a>,
    pub(in crate::actions) body: &'b Body,
    pub(in crate::actions) parse: &'b Parse,
    pub(in crate::actions) template: &'b Template,
    pub(in crate::actions) call: ExprId,
    pub(in crate::actions) strategy: Strategy,
}

/// A template at a call.
pub(in crate::actions) struct Bound<'t> {
    /// Has the changes to the template's code.
    pub(in crate::actions) code: SyntaxEditor<'t>,
    /// The declarations that must come before it.
    pub(in crate::actions) variables: Vec<make::Stmt>,
}

impl<'b> Binder<'b, '_> {
    fn cx(&self) -> &'b Context<'b> {
        self.part.cx
    }

    fn invocation(&self) -> Result<&'b Invocation, &'static str> {
        self.body[self.call].kind.invocation().ok_or("The call has an error")
    }

    fn receiver(&self) -> Option<Receiver> {
        if let ExprKind::Call(call) = &self.body[self.call].kind { Some(call.receiver) } else { None }
    }

    /// In the order of evaluation. `may_declare` tells whether there is a place for variables.
    pub(in crate::actions) fn operands(&self, may_declare: bool) -> Result<Vec<Operand<'b>>, &'static str> {
        let (cx, invocation, template) = (self.cx(), self.invocation()?, self.template);
        let operand = |slot, exprs: &[ExprId], is_packed, ty| {
            let mut effects = Effects { allocates: is_packed, ..Effects::default() };
            exprs.iter().for_each(|&it| effects.add(cx, self.body, it.into()));
            Operand { slot, exprs: exprs.to_vec(), is_packed, ty, effects, has_variable: false }
        };
        let value = self.receiver().and_then(Receiver::value);
        let mut operands = Vec::from_iter(
            value.map(|it| operand(&template.receiver, &[it], false, self.site_type().unwrap_or(self.body[it].ty))),
        );
        for (index, (slot, &ty)) in template.params.iter().zip(&invocation.ty.params).enumerate() {
            let is_packed = invocation.is_variable_arity && index + 1 == template.params.len();
            let exprs = if is_packed { invocation.args.get(index..) } else { invocation.args.get(index..=index) };
            operands.push(operand(slot, exprs.ok_or("The call has an error")?, is_packed, ty));
        }
        // An operand that is evaluated first, or at its one use, must not overtake one that precedes it.
        let (mut later, mut next_use) = (Effects::default(), Some(u32::MAX));
        for operand in operands.iter_mut().rev() {
            let is_repeatable = self.is_repeatable(operand, &later);
            // Once it has been seen not to fail, an operand that can do nothing else will not fail later.
            let can_only_fail = !operand.slot.is_captured && operand.effects.can_only_fail();
            let is_deferred = match operand.slot.uses[..] {
                [first, ref others @ ..]
                    if !is_repeatable
                        && (others.is_empty() || can_only_fail)
                        && next_use.is_some_and(|next| u32::from(first.start()) < next) =>
                {
                    operand.slot.earlier.as_ref().is_some_and(|it| it.commute_with(&operand.effects))
                        && (others.is_empty() || !self.assigns_any(&operand.effects.locals_read))
                }
                _ => false,
            };
            let reads_better_named = may_declare && self.reads_better_named(operand);
            operand.has_variable = operand.slot.is_assigned || !is_repeatable && !is_deferred || reads_better_named;
            if !is_repeatable {
                next_use = operand.slot.uses.first().filter(|_| !operand.has_variable).map(|it| it.start().into());
            }
            operand.exprs.iter().for_each(|&it| later.add(cx, self.body, it.into()));
        }
        Ok(operands)
    }

    /// Whether it has the same value, and no effect, wherever and however often the code evaluates it.
    fn is_repeatable(&self, operand: &Operand<'_>, later_operands: &Effects) -> bool {
        let effects = &operand.effects;
        let is_inert = !effects.writes
            && !effects.may_fail
            && effects.locals_written.is_empty()
            && (!effects.allocates
                || operand.slot.uses.len() <= 1 && operand.slot.earlier.is_some()
                || operand.slot.uses.is_empty());
        let may_change_before_use =
            operand.slot.is_captured && (effects.reads || self.assigns_any(&effects.locals_read));
        is_inert
            && !may_change_before_use
            && effects.commute_with(later_operands)
            && effects.commute_with(&self.template.effects)
    }

    /// Whether the caller assigns one of these variables anywhere.
    fn assigns_any(&self, locals: &[LocalId]) -> bool {
        let mut assigned = self.body.exprs().filter_map(|(id, _)| self.body.as_local(self.body.assigned_by(id)?));
        assigned.any(|it| locals.contains(&it))
    }

    fn reads_better_named(&self, operand: &Operand<'_>) -> bool {
        let is_short = matches!(operand.exprs[..], [only] if !operand.is_packed && self.written(only).is_some_and(|it| matches!(it.kind(), NameExpr | FieldExpr | ThisExpr | Literal)));
        !operand.slot.uses.is_empty()
            && (operand.slot.uses.len() > 1 && !is_short || self.needs_type(operand) && !operand.ty.is_primitive())
    }

    /// Whether the operand, by itself, would not have the parameter's type where that could matter.
    fn needs_type(&self, operand: &Operand<'_>) -> bool {
        let ([only], false) = (&operand.exprs[..], operand.is_packed) else { return false };
        let (own, kind) = (self.body[self.body.unconverted(*only)].ty, &self.body[self.body.unwrapped(*only)].kind);
        let is_function = matches!(kind, ExprKind::Lambda(_) | ExprKind::MethodRef(_));
        let is_converted = own != operand.ty && (own.is_primitive() || operand.ty.is_primitive());
        let is_inferred = kind.invocation().is_some_and(|it| !it.type_args.is_empty());
        is_converted || is_function || self.strategy == Strategy::Typed && (own != operand.ty || is_inferred)
    }

    fn written(&self, expr: ExprId) -> Option<ast::Expr<'b>> {
        element_at(self.parse, range_of(self.body[expr].span)).cast()
    }

    /// The type of the receiver, as the method's class.
    fn site_type(&self) -> Option<Ty> {
        let site = match (self.receiver(), &self.body[self.call].kind) {
            (Some(Receiver::Value(value)), _) => self.body[value].ty,
            (Some(Receiver::Implicit(class) | Receiver::Super { this: class, .. }), _) => self.cx().this_type(class),
            (None, ExprKind::New(_)) => self.body[self.call].ty,
            _ => return None,
        };
        self.cx().as_super(site, self.template.method.class)
    }

    /// How much more often the operands' own operations occur once they are in place.
    pub(in crate::actions) fn count(&self, operands: &[Operand<'_>], subject: &Subject, is_call_kept: bool) -> Counts {
        let mut counts = Counts::default();
        for operand in operands {
            let copies = if operand.has_variable { 1 } else { operand.slot.uses.len() as isize };
            for &expr in &operand.exprs {
                counts.add(
                    &Counts::within(self.cx(), self.body, Node::Expr(expr), subject),
                    copies - isize::from(!is_call_kept),
                );
            }
        }
        counts.add(&self.template.operations, 1);
        counts
    }

    /// `caller` has the changes that have been made within the operands.
    pub(in crate::actions) fn bind(
        &self,
        operands: &[Operand<'b>],
        caller: &mut SyntaxEditor<'b>,
        importer: &mut Importer<'_>,
        names: &mut Names,
    ) -> Result<Bound<'b>, &'static str> {
        let (cx, template, fragment) = (self.cx(), self.template, &self.template.fragment);
        let locals: Vec<Name> = self.body.locals().map(|(_, it)| it.name.name).collect();
        let mut bound = Bound { code: fragment.editor(), variables: Vec::new() };
        let (variables, arguments) = self.type_arguments()?;
        let substitute = |ty: Ty| ty.substitute(&variables, &arguments);
        fragment.adapt(
            &mut bound.code,
            &mut Destination { substitute: &substitute, locals: &locals, ..Destination::new(cx, importer) },
        );
        for &(offset, name) in &template.locals {
            let new = names.fresh(&name);
            for usage in fragment.uses.iter().filter(|it| it.meaning == Meaning::Local(offset) && name != new.as_str())
            {
                bound.code.rename(fragment.element(usage.range), &new);
            }
        }
        let mut receiver = None;
        for operand in operands.iter().filter(|it| it.has_variable || !it.slot.uses.is_empty()) {
            let mut value = self.value(operand, caller, importer)?;
            if operand.has_variable {
                let name = names
                    .fresh(&operand.slot.name.map_or_else(|| naming::for_type(cx, operand.ty), |it| it.to_string()));
                bound.variables.push(make::local(
                    make::Modifiers::default(),
                    importer.type_node(operand.ty),
                    &name,
                    Some(value),
                ));
                value = make::name(&name);
            } else if self.needs_type(operand) {
                value = make::cast(importer.type_node(operand.ty), value);
            }
            match operand.slot.name {
                None => receiver = Some(value),
                Some(_) => operand
                    .slot
                    .uses
                    .iter()
                    .filter_map(|&it| fragment.element(it).cast())
                    .for_each(|it| bound.code.replace_expr(it, value.clone())),
            }
        }
        self.bind_receiver(receiver, &locals, &mut bound.code, importer)?;
        Ok(bound)
    }

    fn value(
        &self,
        operand: &Operand<'_>,
        caller: &mut SyntaxEditor<'b>,
        importer: &mut Importer<'_>,
    ) -> Result<make::Expr, &'static str> {
        let values: Option<Vec<make::Expr>> =
            operand.exprs.iter().map(|&it| caller.take_expr(self.written(it)?.without_parentheses()?)).collect();
        let mut values = values.ok_or(OVERLAP)?;
        match operand.is_packed {
            true => Ok(make::new_array(importer.type_node(self.cx().erasure(operand.ty)), values)),
            false => values.pop().ok_or(OVERLAP),
        }
    }

    /// The type variables of the method and its class, and what they stand for at the call.
    fn type_arguments(&self) -> Result<(Vec<Ty>, Vec<Ty>), &'static str> {
        let (cx, method) = (self.cx(), self.cx().method(self.template.method));
        let (variables, mut arguments) = (self.template.type_variables.clone(), Vec::new());
        let of_class = (&cx.class(method.id.class).type_params[..], self.site_type().map_or(&[][..], Ty::args));
        for (declared, given) in [(&method.ty.type_params[..], &self.invocation()?.type_args[..]), of_class] {
            match declared.len() == given.len() {
                true => arguments.extend(given),
                false => arguments.extend(declared.iter().map(|&it| cx.erasure(it))),
            }
        }
        Ok((variables, arguments))
    }

    fn bind_receiver(
        &self,
        value: Option<make::Expr>,
        locals: &[Name],
        code: &mut SyntaxEditor<'b>,
        importer: &mut Importer<'_>,
    ) -> Result<(), &'static str> {
        let (cx, fragment, own) = (self.cx(), &self.template.fragment, self.template.method.class);
        let caller = class_at(self.part, self.body[self.call].span.start);
        let site = match self.receiver() {
            Some(Receiver::Implicit(class) | Receiver::Super { this: class, .. }) => Some(class),
            _ => None,
        };
        let mut this_of = |class: ClassId| match Some(class) == caller {
            true => Ok(make::this()),
            false if cx.class(class).is_anonymous() => Err("The code needs an instance that has no name at the call"),
            false => Ok(make::this_of(make::ty(&importer.class(class)))),
        };
        for usage in &fragment.uses {
            let (class, name) = match usage.meaning {
                Meaning::Super if site == Some(own) && caller == site => continue,
                Meaning::Super => return Err("The code uses `super`, which would mean another class"),
                Meaning::This(class) => (class, None),
                Meaning::Instance(class, name) => (class, Some(name)),
                _ => continue,
            };
            let is_call = || {
                fragment.element(usage.range).parent().is_some_and(|it| it.kind() == CallExpr)
                    && fragment.element(usage.range).is_token()
            };
            let is_visible = name.is_some_and(|name| !locals.contains(&name) || is_call()) && caller == site;
            let receiver = match (&value, site) {
                (Some(value), _) if class == own => value.clone(),
                (None, Some(_)) if is_visible => continue,
                (None, Some(site)) if class == own => this_of(site)?,
                (None, Some(site)) if site == own => this_of(class)?,
                _ => return Err("The code uses an instance that is out of reach at the call"),
            };
            match fragment.element(usage.range).cast().filter(|_| name.is_none()) {
                Some(this) => code.replace_expr(this, receiver),
                None => fragment.qualify(code, usage.range, receiver),
            }
        }
        Ok(())
    }
}

impl Operand<'_> {
    pub(in crate::actions) fn has_variable(&self) -> bool {
        self.has_variable
    }

    pub(in crate::actions) fn is_used(&self) -> bool {
        !self.slot.uses.is_empty()
    }

    /// Whether evaluating it once more goes unnoticed.
    pub(in crate::actions) fn is_harmless(&self) -> bool {
        !self.effects.writes && !self.effects.allocates && self.effects.locals_written.is_empty()
    }

    /// Puts it in place of its uses, whatever that changes.
    pub(in crate::actions) fn repeated(self) -> Self {
        Self { has_variable: false, ..self }
    }
}
