//! Fields that are used before they are initialized (JLS 6.5.6.1, 8.3.3, 8.9.2).

use bromo_syntax::Feature;

use super::Checker;
use super::variables::Usage;
use crate::diagnostics::catalogue::expressions::*;
use crate::flags::Flags;
use crate::names::{Frame, Place, Scope};
use crate::symbols::{Field, FieldId, Symbol};
use crate::tree::{self, ClassKind, Ident, Span};
use crate::types::ClassId;

impl<'a> Checker<'a> {
    /// JLS 8.3.3.
    pub(super) fn check_forward_reference(&self, scope: &Scope, field: &Field, span: Span) {
        if scope.class() != Some(field.id.class) || scope.is_static() != field.is_static() {
            return;
        }
        let here = match scope.place() {
            Some(Place::Field(id)) if !self.cx.field(id).flags.contains(Flags::LAZY) => self.cx.field(id).member,
            Some(Place::Initializer(index)) => Some(index),
            _ => None,
        };
        let is_in_annotation = || self.cx.locate(Symbol::Field(field.id)).is_some_and(|it| span.start < it.span.start);
        match here.zip(field.member) {
            Some((here, declared)) if here == declared && !is_in_annotation() => {
                self.cx.report(span, SelfReference { field: field.id })
            }
            Some((here, declared)) if here <= declared => self.cx.report(span, ForwardReference { field: field.id }),
            _ => {}
        }
    }

    /// JLS 8.9.2: an enum's constants are made before its static fields are set.
    pub(super) fn check_use_in_enum_initialization(&self, scope: &Scope, field: &Field, span: Span) {
        let is_in_enum = |class: ClassId| self.cx.is_subclass(class, field.id.class);
        if self.is_static_state_of_enum(field)
            && scope.class().is_some_and(is_in_enum)
            && self.initializes(scope, false)
        {
            self.cx.report(span, EnumStaticReference { field: field.id });
        }
    }

    pub(super) fn is_static_state_of_enum(&self, field: &Field) -> bool {
        field.is_static()
            && self.cx.class(field.id.class).kind == ClassKind::Enum
            && self.cx.constant_value(field).is_none()
    }

    /// Whether the code is part of initializing its class, or else an instance of it.
    pub(super) fn initializes(&self, scope: &Scope, the_class: bool) -> bool {
        match scope.place() {
            Some(Place::Method(method)) => !the_class && self.cx.method(method).is_constructor(),
            Some(Place::Field(_) | Place::Initializer(_)) => scope.is_static() == the_class,
            None => false,
        }
    }

    /// The field that `this.name` is, where `this` itself may not be used yet.
    pub(super) fn early_own_field(&self, scope: &Scope, ident: Ident) -> Option<&'a Field> {
        let (class, _) = scope.class_levels(self.cx).next().filter(|(_, level)| level.is_early)?;
        self.cx.declared_field(class, ident.name)
    }

    /// JLS 6.5.6.1: before the superclass's constructor has run, a class's own fields may be assigned and no more.
    pub(super) fn check_early_field_use(&self, scope: &Scope, field: &Field, span: Span, usage: Usage) {
        // javac also counts a lambda around the whole class, which the JLS does not.
        let is_in_lambda = scope.frames().any(|frame| matches!(frame, Frame::Lambda));
        if usage != Usage::Write || scope.class() != Some(field.id.class) || is_in_lambda {
            self.cx.report(span, UsedBeforeSuper { name: field.name.as_str() });
        } else if self.has_initializer(field.id) {
            self.cx.report(span, InitializedFieldAssignedEarly { field: field.id });
        } else {
            self.cx.require(Feature::FlexibleConstructors, span);
        }
    }

    pub(super) fn has_initializer(&self, field: FieldId) -> bool {
        let member = self.cx.class(field.class).decl().zip(self.cx.field(field).member);
        member.is_some_and(
            |(decl, index)| matches!(&decl.members[index as usize], tree::Member::Field(it) if it.init.is_some() && !it.modifiers.flags.contains(Flags::BLANK)),
        )
    }
}
