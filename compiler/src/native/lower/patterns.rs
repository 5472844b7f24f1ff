//! Pattern matching (JLS 14.30.2), and where pattern variables are declared.

use bromo_analysis::body::{Body, ExprId, ExprKind as Typed, LocalId, Node, Pattern, PatternKind};
use bromo_analysis::tree::BinaryOp;
use bromo_analysis::types::{ClassId, Primitive, Ty, known};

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
    /// How many synthetic variables the patterns of the innermost block have had.
    pub(super) temporaries: u32,
}

/// A pattern without the patterns that are nested in it.
#[derive(Clone, Copy)]
pub(super) struct Test<'p> {
    pub(super) pattern: &'p Pattern,
    /// The type before erasure of the value that is matched.
    pub(super) declared: Ty,
    /// For a record pattern, the variable that holds the record.
    pub(super) record: Option<Var>,
}

/// A component of a record that has been matched, and the test that it must pass.
#[derive(Clone, Copy)]
pub(super) struct Component<'p> {
    pub(super) record: Var,
    pub(super) index: usize,
    pub(super) test: Test<'p>,
    class: ClassId,
    at: Position,
}

impl Test<'_> {
    /// Absent unless it is a type pattern with a name.
    pub(super) fn named_variable(&self, body: &Body) -> Option<LocalId> {
        match self.pattern.kind {
            PatternKind::Binding(Some(local)) if body[local].name.name != "_" => Some(local),
            _ => None,
        }
    }
}

impl Bindings {
    pub(super) fn enter_block(&mut self) -> (Option<Vec<Var>>, Vec<Var>) {
        (self.pending.take(), std::mem::take(&mut self.lasting))
    }

    pub(super) fn leave_block(&mut self, around: (Option<Vec<Var>>, Vec<Var>)) {
        (self.pending, self.lasting) = around;
    }

    /// The handler for failed accessors, if there is one so far, has the line of the latest case with a pattern.
    pub(super) fn move_handler_to(&mut self, at: Position) {
        self.match_failure = self.match_failure.and(Some(at));
    }

    pub(super) fn declare_lasting(&mut self, at: Position) -> impl Iterator<Item = Stmt> {
        declarations(std::mem::take(&mut self.lasting), at)
    }
}

impl CodeLowering<'_, '_> {
    pub(super) fn hoisting(&mut self, id: ExprId, lower: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let (mut stmts, value) = self.collecting(self.body[id].span.caret, lower);
        stmts.reverse();
        // javac computes such a condition as a value, which would lose what it assigns only when true or false.
        if !stmts.is_empty() && value.ty == Ty::BOOLEAN && !self.has_assignment(id) {
            return Expr::after(stmts, Expr { kind: ExprKind::Convert(Box::new(value)), ty: Ty::BOOLEAN });
        }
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

    pub(super) fn instance_of(&mut self, operand: ExprId, pattern: &Pattern, at: Position) -> Expr {
        let test = self.test_of(pattern, self.body[operand].ty);
        let components = self.components_of(test);
        let matches = |this: &mut Self, subject| {
            let bound = this.test_and_bind(subject, test, false);
            this.and_components(bound, &components)
        };
        let value = self.expr(operand);
        match self.body[operand].kind {
            Typed::Local(_) => matches(self, value),
            _ => self.through_subject(value, at, matches),
        }
    }

    /// Tests a value that can be read many times, and binds the variables.
    pub(super) fn matches(&mut self, subject: Expr, declared: Ty, pattern: &Pattern) -> Expr {
        let test = self.test_of(pattern, declared);
        let components = self.components_of(test);
        let bound = self.test_and_bind(subject, test, false);
        self.and_components(bound, &components)
    }

    pub(super) fn test_of<'p>(&mut self, pattern: &'p Pattern, declared: Ty) -> Test<'p> {
        let is_record = matches!(pattern.kind, PatternKind::Record(_));
        Test { pattern, declared, record: is_record.then(|| self.numbered("$b$", "", self.cx.erasure(pattern.ty))) }
    }

    /// Those at any depth, in the order in which they are read: all the components of a record are tested for their types
    /// before any of them is taken apart in turn.
    pub(super) fn components_of<'p>(&mut self, test: Test<'p>) -> Vec<Component<'p>> {
        let Test { pattern, record, .. } = test;
        let (PatternKind::Record(nested), Some(record), Some(class)) = (&pattern.kind, record, pattern.ty.class_id())
        else {
            return Vec::new();
        };
        let mut components = Vec::new();
        for (index, (declared, nested)) in nested.iter().enumerate() {
            let test = self.test_of(nested, *declared);
            components.push(Component { record, index, test, class, at: pattern.span.start });
        }
        for index in 0..nested.len() {
            let inner = self.components_of(components[index].test);
            components.extend(inner);
        }
        components
    }

    pub(super) fn and_components(&mut self, earlier: Expr, components: &[Component<'_>]) -> Expr {
        components.iter().fold(earlier, |earlier, component| {
            let value = self.read_component(component);
            let matches = |this: &mut Self, value| this.test_and_bind(value, component.test, true);
            earlier.and(self.through_subject(value, component.at, matches))
        })
    }

    pub(super) fn read_component(&mut self, component: &Component<'_>) -> Expr {
        let &Component { record, index, test, class, at } = component;
        let (name, stored) = self.cx.members(class).components[index];
        let method = MethodRef::new(Dispatch::Virtual, class.erased(), &name, &[], self.cx.erasure(stored));
        let call = Call { args: vec![self.nest.out.read(record)], at, deconstructs: self.bindings.is_guarded, method };
        self.bindings.match_failure = Some(at);
        let value = Expr { ty: call.method.descriptor.result, kind: ExprKind::Call(Box::new(call)) };
        self.coerced(value, self.cx.erasure(test.declared))
    }

    /// Whether a nested pattern matches without a test, and so matches `null`.
    pub(super) fn takes_anything(&self, Test { pattern, declared, .. }: Test<'_>) -> bool {
        match pattern.kind {
            PatternKind::Binding(None) => true,
            PatternKind::Binding(_) => {
                declared.is_reference() && self.cx.is_subtype(self.cx.erasure(declared), self.cx.erasure(pattern.ty))
            }
            _ => false,
        }
    }

    /// Declares the pattern's variable, if it has one, and assigns it a value that is known to match.
    pub(super) fn bind(&mut self, subject: Expr, test: Test<'_>) -> Option<(Var, Stmt)> {
        let (ty, at) = (self.cx.erasure(test.pattern.ty), test.pattern.span.start);
        let variable = match test.record {
            Some(record) => {
                self.bindings.pending.get_or_insert_default().push(record);
                record
            }
            None => self.declare_binding(test.named_variable(self.body)?),
        };
        let value = self.adapted_from(subject, test.declared, ty, at);
        Some((variable, self.nest.out.read(variable).assigned(value).at(at)))
    }

    /// The same as a condition that always holds.
    pub(super) fn bound(&mut self, subject: Expr, test: Test<'_>) -> Expr {
        Expr::after(Vec::from_iter(self.bind(subject, test).map(|(_, assignment)| assignment)), Expr::boolean(true))
    }

    /// A synthetic variable with the next number in its name.
    pub(super) fn numbered(&mut self, prefix: &str, suffix: &str, ty: Ty) -> Var {
        self.bindings.temporaries += 1;
        self.nest.out.synthetic(&format!("{prefix}{}{suffix}", self.bindings.temporaries - 1), ty)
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

    fn test_and_bind(&mut self, subject: Expr, test: Test<'_>, is_nested: bool) -> Expr {
        let Test { pattern, declared, .. } = test;
        let has_type = (!is_nested || !self.takes_anything(test))
            .then(|| self.type_test(subject.clone(), declared, self.cx.erasure(pattern.ty), pattern.span.start));
        let bound = self.bound(subject, test);
        has_type.into_iter().fold(bound, |bound, has_type| has_type.and(bound))
    }

    fn has_assignment(&self, id: ExprId) -> bool {
        let mut is_found = false;
        self.body.for_each_within(id.into(), &mut |node| {
            is_found |= matches!(node, Node::Expr(part) if matches!(self.body[part].kind, Typed::Assign(..)));
        });
        is_found
    }

    fn declare_binding(&mut self, local: LocalId) -> Var {
        let variable = self.nest.variable(self.body, local);
        let lasts = self.body.hoisted.contains(&local);
        if lasts { &mut self.bindings.lasting } else { self.bindings.pending.get_or_insert_default() }.push(variable);
        variable
    }

    fn through_subject(&mut self, value: Expr, at: Position, using: impl FnOnce(&mut Self, Expr) -> Expr) -> Expr {
        let copy = self.numbered("patt", "$temp", variable_type(&value));
        let result = using(self, self.nest.out.read(copy));
        Expr::after(vec![Stmt::declare(copy, value, at)], result)
    }

    fn through_temporary(&mut self, value: Expr, at: Position, using: impl FnOnce(&mut Self, Expr) -> Expr) -> Expr {
        let copy = self.nest.out.temporary(variable_type(&value));
        let result = using(self, self.nest.out.read(copy));
        Expr::after(vec![Stmt::declare(copy, value, at)], result)
    }
}

pub(super) fn variable_type(value: &Expr) -> Ty {
    if value.ty == Ty::NULL { known().object } else { value.ty }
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
