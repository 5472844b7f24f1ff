//! Definite assignment and the members of a class (JLS 16.5 to 16.9, 8.3.1.2).

use std::mem::replace;
use std::ops::Range;

use super::{Assignment, Target};
use crate::body::{ClassCode, ConstructorCall, LocalId, Member, Node, StmtId};
use crate::diagnostics::catalogue::flow::*;
use crate::flags::Flags;
use crate::symbols::{Field, Method, Symbol};
use crate::tree::{ClassKind, Span};

/// What depends on the member that is being visited.
#[derive(Clone, Copy, Default)]
pub(super) struct MemberContext<'a> {
    /// The blank finals before this one are not being initialized here, and may be used freely.
    pub(super) first_blank_final: usize,
    /// The locals that are declared before this offset belong to an enclosing method.
    pub(super) start: u32,
    /// The class, within a constructor that has blank finals to assign.
    pub(super) constructor_of: Option<&'a ClassCode>,
}

impl<'a> Assignment<'a> {
    /// The initializers of an anonymous class run at once, so they may not use the blank finals around them too early.
    pub(super) fn local_class(&mut self, class: &'a ClassCode) {
        let context = match self.cx.class(class.class).is_anonymous() {
            true => MemberContext { constructor_of: None, ..self.member },
            false => self.context_starting_at(class.span.start),
        };
        self.in_member(context, |this| this.deferred(|this| this.class(class)));
    }

    fn context_starting_at(&self, start: u32) -> MemberContext<'a> {
        MemberContext { first_blank_final: self.blank_finals.len(), start, constructor_of: None }
    }

    fn in_member(&mut self, context: MemberContext<'a>, visit: impl FnOnce(&mut Self)) {
        let outer = replace(&mut self.member, context);
        visit(self);
        self.member = outer;
    }

    pub(super) fn class(&mut self, class: &'a ClassCode) {
        let outer_blank_finals = self.blank_finals.len();
        let statics = self.declare_blank_finals(class, true);
        self.initializers(class, true);
        for index in statics {
            let field = self.blank_final(index);
            let span = self.span_of_field(class, field);
            self.require_assigned(
                self.slot_of_blank_final(index),
                span,
                StaticFinalNotInitialized { name: field.name },
            );
        }
        self.blank_finals.truncate(outer_blank_finals);
        self.constructors(class);
        self.blank_finals.truncate(outer_blank_finals);
        for member in &class.members {
            match *member {
                Member::Method { method, ref params, block, span } if !self.cx.method(method).is_constructor() => {
                    self.method(params, block, span);
                }
                Member::Class(ref member) => self.local_class(member),
                _ => {}
            }
        }
    }

    /// Gives their places in `blank_finals`.
    fn declare_blank_finals(&mut self, class: &ClassCode, of_class: bool) -> Range<usize> {
        let first = self.blank_finals.len();
        let cx = self.cx;
        let declared = class.members.iter().filter_map(|member| match *member {
            Member::Field { field, init, .. } if init.is_none() || cx.field(field).flags.contains(Flags::BLANK) => {
                Some(cx.field(field))
            }
            _ => None,
        });
        let members = cx.members(class.class);
        for field in members.fields.iter().take(members.components.len()).chain(declared) {
            if field.flags & (Flags::FINAL | Flags::DUPLICATE) == Flags::FINAL && field.is_static() == of_class {
                self.declare(self.slot_of_blank_final(self.blank_finals.len()));
                self.blank_finals.push(field.id);
            }
        }
        first..self.blank_finals.len()
    }

    fn blank_final(&self, index: usize) -> &'a Field {
        self.cx.field(self.blank_finals[index])
    }

    /// The places in `blank_finals` of the fields of the innermost class.
    fn own_blank_finals(&self, class: &ClassCode) -> Range<usize> {
        let count = self.blank_finals.iter().rev().take_while(|field| field.class == class.class).count();
        self.blank_finals.len() - count..self.blank_finals.len()
    }

    fn span_of_field(&self, class: &ClassCode, wanted: &Field) -> Span {
        let written = class.members.iter().find_map(|member| match *member {
            Member::Field { field, span, .. } if field == wanted.id => Some(span),
            _ => None,
        });
        written.or_else(|| Some(self.cx.locate(Symbol::Field(wanted.id))?.span)).unwrap_or(class.span)
    }

    fn initializers(&mut self, class: &ClassCode, of_class: bool) {
        let context = MemberContext { constructor_of: None, ..self.member };
        let cx = self.cx;
        let is_lazy = |node: Node| {
            class.members.iter().any(|member| match *member {
                Member::Field { field, init: Some(init), .. } => {
                    node == init.into() && cx.field(field).flags.contains(Flags::LAZY)
                }
                _ => false,
            })
        };
        let has_lazy = cx.members(class.class).fields.iter().any(|field| field.flags.contains(Flags::LAZY));
        for node in class.initializers(cx, of_class) {
            let context = if has_lazy && is_lazy(node) { self.context_starting_at(context.start) } else { context };
            self.in_member(context, |this| this.node(node));
        }
    }

    fn method(&mut self, params: &[LocalId], block: StmtId, span: Span) {
        let context = self.context_starting_at(span.start);
        let before = self.state.clone();
        self.in_member(context, |this| this.code(params, block));
        self.state = before;
    }

    fn code(&mut self, params: &[LocalId], block: StmtId) {
        params.iter().for_each(|&param| self.initialize(param));
        self.stmt(block);
    }

    /// The instance initializers run within each constructor, after its `super(...)`. One visit to them is enough where
    /// there are no blank finals, or no constructors.
    fn constructors(&mut self, class: &'a ClassCode) {
        let blank_finals = self.declare_blank_finals(class, false);
        let before = self.state.clone();
        let is_anonymous = self.cx.class(class.class).is_anonymous();
        let is_constructor = |member: &Member| matches!(*member, Member::Method { method, .. } if self.cx.method(method).is_constructor());
        if blank_finals.is_empty() || !class.members.iter().any(is_constructor) {
            self.initializers(class, false);
        }
        if is_anonymous {
            self.require_initialized_without_constructor(class);
        }
        for member in &class.members {
            let Member::Method { method, ref params, block, .. } = *member else { continue };
            let method = self.cx.method(method);
            if method.is_constructor() {
                self.state = before.clone();
                let constructor_of = Some(class).filter(|_| !blank_finals.is_empty());
                let context = MemberContext { constructor_of, ..self.member };
                self.in_member(context, |this| this.constructor(class, method, params, block));
            }
        }
        self.state = before;
    }

    /// JLS 8.3.1.2: a blank final is definitely assigned at the end of every constructor.
    fn constructor(&mut self, class: &ClassCode, method: &Method, params: &[LocalId], block: StmtId) {
        let first_exit = self.exits.len();
        self.code(params, block);
        let is_implicit = method.flags.contains(Flags::IMPLICIT);
        let is_record = self.cx.class(class.class).kind == ClassKind::Record;
        if is_implicit && !is_record {
            self.require_initialized_without_constructor(class);
        } else if !is_implicit && !method.flags.contains(Flags::COMPACT) {
            self.require_initialized(class, self.body[block].span.last_byte());
        }
        for exit in self.exits.split_off(first_exit) {
            if let Target::Return(stmt) = exit.target {
                self.state = exit.state;
                self.require_initialized(class, self.body[stmt].span);
            }
        }
    }

    fn require_initialized(&mut self, class: &ClassCode, span: Span) {
        for index in self.own_blank_finals(class) {
            let name = self.blank_final(index).name;
            self.require_assigned(self.slot_of_blank_final(index), span, FinalNotInitializedByConstructor { name });
        }
    }

    fn require_initialized_without_constructor(&mut self, class: &ClassCode) {
        for index in self.own_blank_finals(class) {
            let field = self.blank_final(index);
            let problem = FinalNotInitializedByDefaultConstructor { name: field.name };
            self.require_assigned(self.slot_of_blank_final(index), self.span_of_field(class, field), problem);
        }
    }

    /// JLS 16.9: `super(...)` is followed by the instance initializers, and `this(...)` assigns every blank final.
    pub(super) fn after_constructor_call(&mut self, call: &ConstructorCall, span: Span) {
        let Some(class) = self.member.constructor_of else { return };
        if call.is_super {
            return self.initializers(class, false);
        }
        for index in self.own_blank_finals(class) {
            self.assign_blank_final(self.slot_of_blank_final(index), self.blank_final(index).name, span);
        }
    }
}
