//! The calls that name one method and may run another, which overrides it (JLS 15.12.4.4).

use bromo_analysis::Context;
use bromo_analysis::body::{ExprKind, Receiver};
use bromo_analysis::inspect::{Inspection, Occurrence};
use bromo_analysis::symbols::{Method, Symbol};
use bromo_analysis::types::{ClassId, Ty};

use crate::View;
use crate::entity::Entity;

/// The ways in which a method can be called without being named.
#[derive(Default)]
pub(super) struct Dispatch {
    /// The methods that it overrides or implements.
    pub(super) overridden: Vec<Entity>,
    /// The types that an object with the method can be seen as.
    receivers: Vec<Supertype>,
}

/// A class type in a form that outlives the check of a body.
#[derive(PartialEq)]
struct Supertype {
    class: Entity,
    /// The class of each type argument, unless that is a variable, an array or a local class.
    arguments: Vec<Option<ClassId>>,
}

impl Dispatch {
    pub(super) fn to(view: &View, cx: &Context<'_>, method: &Method) -> Self {
        let (owner, mut dispatch) = (method.id.class, Self::default());
        dispatch.add_class(cx, owner, method);
        let class = cx.class(owner);
        if class.file().is_none() || class.is_interface() || owner.binary_name().is_none() || method.is_abstract() {
            return dispatch;
        }
        // A subclass can implement an interface with a method that it inherits.
        for file in view.files_inheriting_from(&[owner]) {
            let cx = Context::new(&file.snapshot.program);
            for &heir in cx.program.classes_of(file.id).iter().filter(|&&it| it != owner && cx.is_subclass(it, owner)) {
                let Some(method) = cx.declared_methods(owner, method.name).find(|it| it.id == method.id) else {
                    continue;
                };
                if inherits(&cx, heir, method) {
                    dispatch.add_class(&cx, heir, method);
                }
            }
        }
        dispatch
    }

    fn add_class(&mut self, cx: &Context<'_>, class: ClassId, method: &Method) {
        let overridden = cx.overridden_in(class, method);
        if overridden.is_empty() {
            return;
        }
        for entity in overridden.into_iter().filter_map(|it| Entity::of_method(cx, it)) {
            if !self.overridden.contains(&entity) {
                self.overridden.push(entity);
            }
        }
        for supertype in cx.all_supertypes(cx.this_type(class)).into_iter().filter_map(|ty| Supertype::of(cx, ty)) {
            if !self.receivers.contains(&supertype) {
                self.receivers.push(supertype);
            }
        }
    }

    /// Whether an occurrence of an overridden method is a call or a method reference that may run the overriding one.
    pub(super) fn may_happen_at(&self, inspection: &Inspection<'_>, name: &Occurrence) -> bool {
        let cx = inspection.cx;
        receiver_type(inspection, name.span.end).is_some_and(|receiver| {
            cx.concrete_bounds(receiver).iter().all(|&bound| self.receivers.iter().any(|it| it.may_be(cx, bound)))
        })
    }
}

impl Supertype {
    fn of(cx: &Context<'_>, ty: Ty) -> Option<Self> {
        let arguments = ty.args().iter().map(|it| it.class_id().filter(|class| class.binary_name().is_some()));
        Some(Self { class: Entity::of_symbol(cx, Symbol::Class(ty.class_id()?))?, arguments: arguments.collect() })
    }

    /// A `Comparator<Person>` may be a `Comparator<T>` or a `Comparator<? super Pupil>`, but no `Comparator<String>`.
    fn may_be(&self, cx: &Context<'_>, ty: Ty) -> bool {
        let admits = |(&written, own): (&Ty, &Option<ClassId>)| {
            let Some(own) = own.map(ClassId::erased) else { return true };
            let lower = cx.lower_bound(written).unwrap_or(written).class_id();
            cx.is_subtype(own, cx.erasure(written)) && lower.is_none_or(|it| cx.is_subtype(it.erased(), own))
        };
        ty.class_id().and_then(|it| Entity::of_symbol(cx, Symbol::Class(it))).as_ref() == Some(&self.class)
            && cx.capture(ty).args().iter().zip(&self.arguments).all(admits)
    }
}

/// Whether no class between the method's own and `heir` overrides it.
fn inherits(cx: &Context<'_>, heir: ClassId, method: &Method) -> bool {
    let between = cx.superclasses(heir).take_while(|&class| class != method.id.class);
    let mut namesakes = between.flat_map(|class| cx.declared_methods(class, method.name));
    !namesakes.any(|it| cx.overridden_in(it.id.class, it).iter().any(|above| above.id == method.id))
}

/// Of the call or method reference whose name ends at an offset. Absent after `super`, which runs the method it names.
fn receiver_type(inspection: &Inspection<'_>, end: u32) -> Option<Ty> {
    let body = inspection.body()?;
    let receiver = body.exprs().find_map(|(_, expr)| match &expr.kind {
        ExprKind::Call(call) if call.name.end == end => Some(call.receiver),
        ExprKind::MethodRef(reference) if expr.span.end == end => Some(reference.qualifier),
        _ => None,
    });
    match receiver? {
        Receiver::Implicit(class) => Some(inspection.cx.this_type(class)),
        Receiver::Type(ty) => Some(ty),
        Receiver::Value(value) => Some(body[value].ty),
        Receiver::Super { .. } => None,
    }
}
