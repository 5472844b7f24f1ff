//! Pattern matching (JLS 14.30.2), and where pattern variables are declared.

use bromo_analysis::body::{ExprId, ExprKind as Typed, LocalId, Pattern, PatternKind};
use bromo_analysis::tree::BinaryOp;
use bromo_analysis::types::{Primitive, Ty, known};

use super::CodeLowering;
use crate::native::plain::*;

/// A pattern's variables are declared before the outermost statement or expression that holds it within a block.
#[derive(Default)]
pub(super) struct Bindings {
    /// Those for that statement or expression, once there is one.
    pending: Option<Vec<Var>>,
    /// Those that are still in scope after the statement.
    lasting: Vec<Var>,
    /// Where a record was last taken apart, since the innermost guarded block began.
    match_failure: Option<Position>,
    /// A field's initializer is not: there javac lets an accessor's exception pass, despite JLS 14.30.2.
    is_guarded: bool,
}

impl Bindings {
    pub(super) fn enter_block(&mut self) -> (Option<Vec<Var>>, Vec<Var>) {
        (self.pending.take(), std::mem::take(&mut self.lasting))
    }

    pub(super) fn leave_block(&mut self, around: (Option<Vec<Var>>, Vec<Var>)) {
        (self.pending, self.lasting) = around;
    }

    pub(super) fn declare_lasting(&mut self, at: Position) -> impl Iterator<Item = Stmt> {
        declarations(std::mem::take(&mut self.lasting), at)
    }
}

impl CodeLowering<'_, '_> {
    pub(super) fn hoisting(&mut self, id: ExprId, lower: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let (mut stmts, value) = self.collecting(self.body[id].span.caret, lower);
        stmts.reverse();
        Expr::after(stmts, value)
    }

    pub(super) fn hoisting_around(&mut self, at: Position, lower: impl FnOnce(&mut Self) -> Stmt) -> Stmt {
        match self.collecting(at, lower) {
            (stmts, stmt) if stmts.is_empty() => stmt,
            (stmts, stmt) => Stmt::block(stmts.into_iter().chain([stmt]).collect(), at),
        }
    }

    /// Gives the declarations of the pattern variables within some code, unless code around it takes them.
    pub(super) fn collecting<T>(&mut self, at: Position, lower: impl FnOnce(&mut Self) -> T) -> (Vec<Stmt>, T) {
        if self.bindings.pending.is_some() {
            return (Vec::new(), lower(self));
        }
        self.bindings.pending = Some(Vec::new());
        let lowered = lower(self);
        (declarations(self.bindings.pending.take().unwrap_or_default(), at).collect(), lowered)
    }

    /// Gives a block the handler for the record patterns within it.
    pub(super) fn guarding(&mut self, lower: impl FnOnce(&mut Self) -> Block) -> Block {
        let (around, outside) = (self.bindings.match_failure.take(), self.bindings.enter_block());
        let was_guarded = std::mem::replace(&mut self.bindings.is_guarded, true);
        let block = lower(self);
        self.bindings.is_guarded = was_guarded;
        self.bindings.leave_block(outside);
        Block { match_failure: std::mem::replace(&mut self.bindings.match_failure, around), ..block }
    }

    pub(super) fn instance_of(&mut self, operand: ExprId, pattern: &Pattern) -> Expr {
        let (value, declared) = (self.expr(operand), self.body[operand].ty);
        let at = self.body[operand].span.start;
        match self.body[operand].kind {
            Typed::Local(_) => self.matches(value, declared, pattern, false),
            _ => self.through_temporary(value, at, |this, subject| this.matches(subject, declared, pattern, false)),
        }
    }

    /// Tests a value that can be read many times, and binds the variables.
    pub(super) fn matches(&mut self, subject: Expr, declared: Ty, pattern: &Pattern, is_nested: bool) -> Expr {
        let (bound, record) = self.test_and_bind(subject, declared, pattern, is_nested);
        record.into_iter().fold(bound, |bound, record| self.and_components(bound, record, pattern))
    }

    /// Binds the variables of a pattern whose type the value is known to have.
    pub(super) fn matches_within(&mut self, subject: Expr, declared: Ty, pattern: &Pattern) -> Expr {
        let (bound, record) = self.bind(subject, declared, pattern, false);
        record.into_iter().fold(bound, |bound, record| self.and_components(bound, record, pattern))
    }

    /// JLS 15.20.2, for any pair of types that it allows.
    pub(super) fn type_test(&mut self, value: Expr, declared: Ty, tested: Ty, at: Position) -> Expr {
        let (from, to) = (self.cx.primitive_of(declared), tested.as_primitive());
        let test = match (from, to) {
            (_, None) if value.ty.is_reference() => return is_instance(value, tested),
            (None, Some(to)) => self.through_temporary(value, at, |_, value| {
                value.clone().test(BinaryOp::NotEqual, Expr::null()).and(is_instance(value, to.boxed()))
            }),
            _ => self.through_temporary(value, at, |this, value| {
                let is_present = value.ty.is_reference().then(|| value.clone().test(BinaryOp::NotEqual, Expr::null()));
                let is_exact = from.zip(to).filter(|(from, to)| !from.widens_exactly_to(*to)).map(|(from, to)| {
                    let from = from.max(Primitive::Int);
                    exactness_test(this.adapted_from(value, declared, from.into(), at), from, to, at)
                });
                is_present.into_iter().chain(is_exact).reduce(Expr::and).unwrap_or(Expr::boolean(true))
            }),
        };
        Expr { kind: ExprKind::Convert(Box::new(test)), ty: Ty::BOOLEAN }
    }

    /// Also gives the variable that holds a record whose components are still to be matched.
    fn test_and_bind(
        &mut self,
        subject: Expr,
        declared: Ty,
        pattern: &Pattern,
        is_nested: bool,
    ) -> (Expr, Option<Var>) {
        let tested = self.cx.erasure(pattern.ty);
        let takes_null = is_nested
            && match pattern.kind {
                PatternKind::Binding(None) => true,
                PatternKind::Binding(_) => {
                    subject.ty.is_reference() && self.cx.is_subtype(self.cx.erasure(declared), tested)
                }
                _ => false,
            };
        let test = (!takes_null).then(|| self.type_test(subject.clone(), declared, tested, pattern.span.start));
        let (bound, record) = self.bind(subject, declared, pattern, is_nested);
        (test.into_iter().fold(bound, |bound, test| test.and(bound)), record)
    }

    fn bind(&mut self, subject: Expr, declared: Ty, pattern: &Pattern, is_nested: bool) -> (Expr, Option<Var>) {
        let (ty, at) = (self.cx.erasure(pattern.ty), pattern.span.start);
        let variable = match pattern.kind {
            PatternKind::Binding(Some(local)) if self.body[local].name.name == "_" => {
                // It is never assigned, but within a record it takes a slot.
                if is_nested {
                    self.declare_binding(local);
                }
                return (Expr::boolean(true), None);
            }
            PatternKind::Binding(Some(local)) => self.declare_binding(local),
            PatternKind::Record(_) => {
                let record = self.nest.out.temporary(ty);
                self.bindings.pending.get_or_insert_default().push(record);
                record
            }
            PatternKind::Binding(None) | PatternKind::Error => return (Expr::boolean(true), None),
        };

        let assign = self.nest.out.read(variable).assigned(self.adapted_from(subject, declared, ty, at));
        let record = matches!(pattern.kind, PatternKind::Record(_)).then_some(variable);
        (Expr::after(vec![assign.at(at)], Expr::boolean(true)), record)
    }

    /// All the components are tested for their types before any of them is taken apart in turn.
    fn and_components(&mut self, mut test: Expr, record: Var, pattern: &Pattern) -> Expr {
        let (PatternKind::Record(nested), Some(class)) = (&pattern.kind, pattern.ty.class_id()) else {
            return Expr::boolean(true);
        };
        let (mut records, at) = (Vec::new(), pattern.span.start);
        for (&(name, stored), (declared, nested)) in self.cx.members(class).components.iter().zip(nested) {
            let method = MethodRef::new(Dispatch::Virtual, class.erased(), &name, &[], self.cx.erasure(stored));
            let deconstructs = self.bindings.is_guarded;
            let call = Call { args: vec![self.nest.out.read(record)], at, deconstructs, method };
            let component = Expr { ty: call.method.descriptor.result, kind: ExprKind::Call(Box::new(call)) };
            self.bindings.match_failure = Some(at);
            let matches =
                self.through_temporary(self.coerced(component, self.cx.erasure(*declared)), at, |this, component| {
                    let (matches, record) = this.test_and_bind(component, *declared, nested, true);
                    records.extend(record.map(|record| (record, nested)));
                    matches
                });
            test = test.and(matches);
        }
        records.into_iter().fold(test, |test, (record, nested)| self.and_components(test, record, nested))
    }

    fn declare_binding(&mut self, local: LocalId) -> Var {
        let variable = self.nest.variable(self.body, local);
        let lasts = self.body.hoisted.contains(&local);
        if lasts { &mut self.bindings.lasting } else { self.bindings.pending.get_or_insert_default() }.push(variable);
        variable
    }

    fn through_temporary(&mut self, value: Expr, at: Position, using: impl FnOnce(&mut Self, Expr) -> Expr) -> Expr {
        let copy = self.nest.out.temporary(if value.ty == Ty::NULL { known().object } else { value.ty });
        let result = using(self, self.nest.out.read(copy));
        Expr::after(vec![Stmt::declare(copy, value, at)], result)
    }
}

fn declarations(variables: Vec<Var>, at: Position) -> impl Iterator<Item = Stmt> {
    variables.into_iter().map(move |variable| StmtKind::Declare(variable, None).at(at))
}

fn is_instance(value: Expr, class: Ty) -> Expr {
    Expr { kind: ExprKind::InstanceOf(Box::new(value), class), ty: Ty::BOOLEAN }
}

/// JLS 5.7.1.
fn exactness_test(value: Expr, from: Primitive, to: Primitive, at: Position) -> Expr {
    let title = |primitive: Primitive| primitive.keyword()[..1].to_uppercase() + &primitive.keyword()[1..];
    let (owner, name) =
        (class("java/lang/runtime/ExactConversionsSupport"), format!("is{}To{}Exact", title(from), title(to)));
    Expr::call(MethodRef::new(Dispatch::Static, owner, &name, &[from.into()], Ty::BOOLEAN), vec![value], at)
}
