//! Switches on numbers, strings and enums (JLS 14.11, 15.28).

use bromo_analysis::body::{self, ExprId, LabelKind, Receiver, StmtId};
use bromo_analysis::constant::Constant;
use bromo_analysis::tree::{ClassKind, Span};
use bromo_analysis::types::{Primitive, Ty, known};

use super::{CodeLowering, NestLowering};
use crate::native::plain::*;

/// A switch as the source has it.
#[derive(Clone, Copy)]
pub(super) struct Written<'s> {
    pub(super) switch: &'s body::Switch,
    pub(super) label: Label,
    pub(super) span: Span,
}

impl Written<'_> {
    pub(super) fn labels(&self) -> impl Iterator<Item = &LabelKind> {
        self.switch.cases.iter().flat_map(|case| &case.labels).map(|label| &label.kind)
    }

    pub(super) fn plain(&self, selector: Expr, cases: Vec<Case>, restarts: bool) -> Switch {
        Switch { label: self.label, selector, cases, restarts, has_handlers: false, end: self.span.last_byte().caret }
    }
}

impl CodeLowering<'_, '_> {
    pub(super) fn switch_statement(&mut self, id: StmtId, switch: &body::Switch) -> Stmt {
        let span = self.body[id].span;
        if switch.cases.is_empty() && matches!(self.body[switch.selector].constant, Some(Constant::String(_))) {
            return StmtKind::Empty.at(span.start);
        }
        let (mut stmts, switch) = self.switch(Written { switch, label: Label::Stmt(id), span });
        let (end, switch) = (switch.end, StmtKind::Switch(Box::new(switch)).at(span.start));
        if stmts.is_empty() {
            return switch;
        }
        stmts.push(switch);
        StmtKind::Block(Block { end, ..Block::of(stmts) }).at(span.start)
    }

    pub(super) fn switch_expression(&mut self, id: ExprId, switch: &body::Switch) -> Expr {
        let (stmts, mut switch) = self.switch(Written { switch, label: Label::Expr(id), span: self.body[id].span });
        let mut search = HandlerSearch { is_found: false };
        switch.walk(&mut search);
        switch.has_handlers = search.is_found;
        Expr::after(stmts, Expr { kind: ExprKind::Switch(Box::new(switch)), ty: self.erased(id) })
    }

    /// A switch on an `int`, and the statements that must come before it.
    fn switch(&mut self, written: Written<'_>) -> (Vec<Stmt>, Switch) {
        let (ty, at) = (self.erased(written.switch.selector), written.span.start);
        let enumeration = ty.class_id().filter(|&it| self.cx.class(it).kind == ClassKind::Enum);
        let is_int = self.cx.primitive_of(ty).is_some_and(|it| it.widens_to(Primitive::Int));
        if !(is_int || ty == known().string || enumeration.is_some())
            || written.labels().any(|it| matches!(it, LabelKind::Pattern(_) | LabelKind::Null))
        {
            return self.pattern_switch(written);
        }
        let (mut stmts, mut strings) = (Vec::new(), Vec::new());
        let mut selector = self.operand(written.switch.selector);
        // A switch within a case is the first to number the constants of an enum.
        let bodies: Vec<_> = written.switch.cases.iter().map(|case| self.case_body(written, case)).collect();
        self.note_constants_of_labels(written);
        if let Some(class) = enumeration {
            selector = self.nest.enum_selector(class, selector, at);
        }
        let mut places = 0..;
        let mut key = |label: &body::Label| match (places.next()?, &label.kind) {
            (_, &LabelKind::Enum(constant)) => Some(self.nest.enum_key(constant)),
            (place, &LabelKind::Constant(value)) => match self.body[value].constant.as_ref()? {
                string @ Constant::String(_) => {
                    strings.push((string.clone(), place));
                    Some(place)
                }
                number => Some(number.as_integer()? as i32),
            },
            _ => None,
        };
        let keys: Vec<Vec<i32>> =
            written.switch.cases.iter().map(|case| case.labels.iter().filter_map(&mut key).collect()).collect();
        if ty == known().string && keys.is_empty() {
            selector = selector.non_null(at);
        } else if ty == known().string {
            (stmts, selector) = self.nest.index_among(strings, selector, at);
        } else if selector.ty.is_reference() {
            selector = self.adapted(selector, Ty::INT, self.body[written.switch.selector].span.start);
        }
        let assemble = |((case, keys), body)| Case { keys, is_default: has_default(case), body };
        let mut cases: Vec<Case> = written.switch.cases.iter().zip(keys).zip(bodies).map(assemble).collect();
        if matches!(written.label, Label::Expr(_)) {
            self.make_total(&mut cases, at);
        }
        let mut switch = written.plain(selector, cases, false);
        if !is_int && matches!(written.label, Label::Expr(_)) {
            switch.end = at;
        }
        (stmts, switch)
    }

    /// Of the constants in labels, javac records the class only for one that has a simple name.
    fn note_constants_of_labels(&mut self, written: Written<'_>) {
        for label in written.labels() {
            if let LabelKind::Constant(value) = *label
                && let body::ExprKind::Field(Receiver::Implicit(_), _) = self.body[self.body.unwrapped(value)].kind
            {
                self.note_constants(value);
            }
        }
    }

    pub(super) fn case_body(&mut self, written: Written<'_>, case: &body::Case) -> Vec<Stmt> {
        let mut stmts = self.statements(&case.body);
        if case.is_rule && matches!(written.label, Label::Stmt(_)) {
            let end = stmts.last().map_or(NOWHERE, Stmt::end);
            stmts.push(StmtKind::Break(written.label).at(end));
        }
        stmts
    }

    /// JLS 14.11.3: an exhaustive switch can still meet a constant or a class that was added after it was compiled.
    pub(super) fn make_total(&self, cases: &mut Vec<Case>, at: Position) {
        if cases.iter().any(|case| case.is_default) {
            return;
        }
        let failure = match self.nest.target.has_match_exception() {
            true => Expr::create(match_exception(), vec![Expr::null(), Expr::null()]),
            false => {
                Expr::create(MethodRef::constructor(class("java/lang/IncompatibleClassChangeError"), &[]), Vec::new())
            }
        };
        cases.insert(0, Case { keys: Vec::new(), is_default: true, body: vec![StmtKind::Throw(failure).at(at)] });
    }
}

impl NestLowering<'_> {
    /// Statements that look for a string among others, first by its hash, and then the number that goes with it or else -1.
    pub(super) fn index_among(
        &mut self,
        strings: Vec<(Constant, i32)>,
        wanted: Expr,
        at: Position,
    ) -> (Vec<Stmt>, Expr) {
        let (string, out) = (known().string, &mut self.out);
        let [text, index] = [("s0$", string), ("tmp1$", Ty::INT)].map(|(name, ty)| out.synthetic(name, ty));
        let mut tests: Vec<(i32, Option<Box<Stmt>>)> = Vec::new();
        let mut places = rustc_hash::FxHashMap::default();
        for (candidate, number) in strings {
            let hash = if let Constant::String(units) = &candidate { string_hash(units.iter().copied()) } else { 0 };
            let place = *places.entry(hash).or_insert_with(|| {
                tests.push((hash, None));
                tests.len() - 1
            });
            let equals = MethodRef::new(Dispatch::Virtual, string, "equals", &[known().object], Ty::BOOLEAN);
            let is_equal = Expr::call(equals, vec![out.read(text), Expr::constant(candidate)], at);
            let found = Box::new(out.read(index).assigned(Expr::int(number)).at(at));
            tests[place].1 = Some(Box::new(StmtKind::If(is_equal, found, tests[place].1.take()).at(at)));
        }
        let case = |(hash, test): (i32, Option<Box<Stmt>>)| {
            let body = test.map(|it| *it).into_iter().chain([StmtKind::Break(Label::Synthetic).at(at)]).collect();
            Case { keys: vec![hash], is_default: false, body }
        };
        let selector =
            Expr::call(MethodRef::new(Dispatch::Virtual, string, "hashCode", &[], Ty::INT), vec![out.read(text)], at);
        let by_hash = Switch::synthetic(selector, tests.into_iter().map(case).collect(), at);
        let stmts = [Stmt::declare(text, wanted, at), Stmt::declare(index, Expr::int(-1), at), by_hash];
        (stmts.into(), out.read(index))
    }
}

struct HandlerSearch {
    is_found: bool,
}

impl Visitor for HandlerSearch {
    fn expr(&mut self, expr: &mut Expr) {
        match &mut expr.kind {
            ExprKind::Switch(inner) => self.is_found |= inner.has_handlers,
            ExprKind::Function(function) if matches!(function.implementation, Implementation::Lambda { .. }) => {}
            _ => expr.walk(self),
        }
    }

    fn stmt(&mut self, stmt: &mut Stmt) {
        match stmt.kind {
            StmtKind::Try(_) | StmtKind::Synchronized(..) => self.is_found = true,
            _ => stmt.walk(self),
        }
    }
}

/// As `String.hashCode` specifies.
pub(super) fn string_hash(units: impl Iterator<Item = u16>) -> i32 {
    units.fold(0, |hash: i32, unit| hash.wrapping_mul(31).wrapping_add(unit.into()))
}

pub(super) fn has_default(case: &body::Case) -> bool {
    case.labels.iter().any(|label| matches!(label.kind, LabelKind::Default))
}
