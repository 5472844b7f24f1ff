//! Switches with patterns or `null` (JLS 14.11.3).
//!
//! `SwitchBootstraps` finds the first label from a given index on whose type or constant the selector has. Where a
//! guard or a nested pattern then fails, the search starts again after that label.
//!
//! Cases that follow each other, have the same type and go on to test the same component become one case, which reads
//! that component once and searches among them in the same way. A program can count the calls of its accessors, so this
//! is done exactly where javac does it.

use bromo_analysis::body::{self, ExprKind as Typed, LabelKind, Pattern, PatternKind};
use bromo_analysis::tree::BinaryOp;
use bromo_analysis::types::{Ty, known};

use super::CodeLowering;
use super::case_bodies::CaseBodies;
use super::patterns::{Component, Test, variable_type};
use super::switches::{Written, has_default};
use crate::native::plain::*;

/// The key for a null selector.
const NULL: i32 = -1;

/// A switch on the selector, or on a component that several cases test.
struct Search {
    label: Label,
    subject: Var,
    restart: Var,
    /// The erased type of the value.
    ty: Ty,
    /// The labels so far.
    arguments: Vec<Loadable>,
    /// Absent for the switch that is written, whose code is placed at each case.
    at: Option<Position>,
}

/// What is left to test of a written case.
struct Arm<'s> {
    case: usize,
    /// What the search is for. It is absent unless the case has one label, and that is a pattern.
    test: Option<Test<'s>>,
    components: Vec<Component<'s>>,
    may_share: bool,
}

impl Search {
    /// Gives the label's key.
    fn add(&mut self, argument: Loadable) -> i32 {
        self.arguments.push(argument);
        self.arguments.len() as i32 - 1
    }
}

impl CodeLowering<'_, '_> {
    pub(super) fn pattern_switch(&mut self, written: Written<'_>) -> (Vec<Stmt>, Switch) {
        let (selector, at) = (written.switch.selector, written.span.start);
        let mut bodies = self.case_bodies(written);
        let mut arms = Vec::new();
        for (index, case) in written.switch.cases.iter().enumerate() {
            let pattern = if let [only] = &case.labels[..] { only.pattern() } else { None };
            let test = pattern.map(|it| self.test_of(it, self.body[selector].ty));
            let components = test.map(|it| self.components_of(it)).unwrap_or_default();
            arms.push(Arm { case: index, test, components, may_share: !bodies.runs_on(index) });
        }
        let mut value = self.operand(selector);
        let mut search = Search { label: written.label, ..self.search(variable_type(&value), None) };
        if search.ty.is_reference() && !written.labels().any(|it| matches!(it, LabelKind::Null)) {
            let start = self.body[selector].span.start;
            value = if let Typed::New(_) = self.body[selector].kind { value } else { value.non_null(start) };
        }
        let mut cases = self.cases_of(&mut search, &mut arms, &mut bodies);
        if let Some(last) = cases.last_mut().filter(|_| self.ends_unconditionally(written, search.ty)) {
            last.is_default = true;
            last.keys.pop();
        }
        self.make_total(&mut cases, at);
        let (mut stmts, index) = self.start(search, value, at);
        stmts.extend(bodies.into_declarations());
        (stmts, written.plain(index, cases, true))
    }

    fn search(&mut self, ty: Ty, at: Option<Position>) -> Search {
        let is_typed = self.is_enum(ty) || self.nest.target.has_typed_selectors();
        let subject = self.numbered("selector", "$temp", if is_typed { ty } else { known().object });
        let restart = self.numbered("index$", "", Ty::INT);
        Search { label: Label::Search(restart), subject, restart, ty, arguments: Vec::new(), at }
    }

    /// The statements that set a search up, and what it switches on.
    fn start(&self, search: Search, value: Expr, at: Position) -> (Vec<Stmt>, Expr) {
        let Search { subject, restart, ty, arguments, .. } = search;
        let value = self.adapted(value, self.nest.out[subject].ty, NOWHERE);
        let stmts = vec![Stmt::declare(subject, value, at), Stmt::declare(restart, Expr::int(0), at)];
        (stmts, self.index_of_label(ty, arguments, subject, restart))
    }

    /// Goes on with the label after the latest.
    fn search_on(&self, search: &Search, at: Position) -> Vec<Stmt> {
        let next = Expr::int(search.arguments.len() as i32);
        let restart = self.nest.out.read(search.restart).assigned(next).at(search.at.unwrap_or(at));
        vec![restart, StmtKind::Continue(search.label).at(at)]
    }

    fn cases_of(&mut self, search: &mut Search, arms: &mut [Arm<'_>], bodies: &mut CaseBodies<'_>) -> Vec<Case> {
        let runs: Vec<_> = arms.chunk_by_mut(|a, b| self.start_alike(a, b)).collect();
        let lower = |run: &mut [Arm<'_>]| {
            let at = bodies.case(run[0].case).span.start;
            let (declarations, mut case) = self.collecting(at, |this| match run {
                [only] => this.single_case(search, only, bodies),
                _ => this.shared_case(search, run, bodies),
            });
            case.body.splice(0..0, declarations);
            case
        };
        runs.into_iter().map(lower).collect()
    }

    /// javac shares no component that a pattern takes without a test, and does not join a `_` with a variable.
    fn start_alike(&self, a: &Arm<'_>, b: &Arm<'_>) -> bool {
        let start = |arm: &Arm<'_>| {
            let (test, first) = (arm.test?, arm.components.first()?);
            let other_record = (test.record != Some(first.record)).then_some(first.record);
            let has_variable = test.record.is_some() || test.named_variable(self.body).is_some();
            (arm.may_share && !self.takes_anything(first.test))
                .then(|| (self.cx.erasure(test.pattern.ty), has_variable, other_record, first.index))
        };
        start(a).is_some_and(|it| start(b) == Some(it))
    }

    fn single_case(&mut self, search: &mut Search, arm: &Arm<'_>, bodies: &mut CaseBodies<'_>) -> Case {
        let (case, subject) = (bodies.case(arm.case), self.nest.out.read(search.subject));
        let (keys, matches) = match arm.test {
            Some(test) => {
                let bound = self.bound(subject, test);
                let key = search.add(self.type_argument(test.pattern.ty, search.ty));
                (vec![key], Some(self.and_components(bound, &arm.components)))
            }
            None if bodies.is_fallen_into(arm.case) => (self.keys_of(search, case), None),
            None => {
                let keys = self.keys_of(search, case);
                let declared = self.body[bodies.selector()].ty;
                let patterns = case.labels.iter().filter_map(body::Label::pattern);
                let each = patterns.map(|it| self.matches(subject.clone(), declared, it));
                (keys, each.reduce(|a, b| a.test(BinaryOp::Or, b)))
            }
        };
        let mut body = Vec::new();
        if let Some(matches) = matches.into_iter().chain(case.guard.map(|it| self.expr(it))).reduce(Expr::and) {
            let at = case.labels[0].span.start;
            if search.at.is_none() && case.labels[0].pattern().is_some() {
                self.bindings.move_handler_to(at);
            }
            body.push(Stmt::block(self.search_on(search, search.at.unwrap_or(at)), at).only_if(matches.negated()));
        }
        body.extend(self.statements_of(bodies, arm.case));
        Case { keys, is_default: has_default(case), body }
    }

    fn keys_of(&mut self, search: &mut Search, case: &body::Case) -> Vec<i32> {
        let key = |label: &body::Label| match label.kind {
            LabelKind::Null => Some(NULL),
            _ => self.label_argument(&label.kind, search.ty).map(|it| search.add(it)),
        };
        case.labels.iter().filter_map(key).collect()
    }

    fn shared_case(&mut self, outer: &mut Search, arms: &mut [Arm<'_>], bodies: &mut CaseBodies<'_>) -> Case {
        let first_at = bodies.case(arms[0].case).span.start;
        let at = if outer.at.is_some() { first_at } else { bodies.last_start() };
        let keys = Vec::from_iter(arms[0].test.map(|it| outer.add(self.type_argument(it.pattern.ty, outer.ty))));
        let mut body = Vec::from_iter(self.bind_for_all(outer.subject, arms));
        let value = self.read_component(&arms[0].components[0]);
        let mut search = self.search(self.cx.erasure(arms[0].components[0].test.declared), Some(at));
        arms.iter_mut().for_each(|arm| arm.test = Some(arm.components.remove(0).test));

        // Only for a primitive component can the last pattern cover all values. javac labels it with `null` too.
        let last = &mut arms[arms.len() - 1];
        let ends_in_cover = last.test.is_some_and(|it| self.covers(it.pattern, search.ty));
        let is_total = ends_in_cover && last.components.is_empty() && self.is_unguarded(bodies.case(last.case));
        last.may_share &= !ends_in_cover;
        let mut cases = self.cases_of(&mut search, arms, bodies);
        if let Some(last) = cases.last_mut().filter(|_| ends_in_cover) {
            last.keys.splice(..usize::from(is_total), [NULL]);
            last.is_default = is_total;
        }
        if !is_total {
            let keys = if ends_in_cover { Vec::new() } else { vec![NULL] };
            cases.push(Case { keys, is_default: true, body: self.search_on(outer, at) });
        }

        self.bindings.move_handler_to(at);
        let label = search.label;
        let (mut stmts, selector) = self.start(search, value, at);
        let switch = Switch { label, selector, cases, restarts: true, has_handlers: false, end: NOWHERE };
        stmts.push(StmtKind::Switch(Box::new(switch)).at(at));
        body.push(Stmt::block(stmts, at));
        Case { keys, is_default: false, body }
    }

    /// Gives the value one variable, which stands for those that these cases have for it.
    fn bind_for_all(&mut self, subject: Var, arms: &mut [Arm<'_>]) -> Option<Stmt> {
        let subject = self.nest.out.read(subject);
        let (shared, assignment) = self.bind(subject, arms[0].test?)?;
        for arm in arms {
            let Some(test) = arm.test else { continue };
            if let Some(local) = test.named_variable(self.body) {
                self.nest.variables.insert((self.body, local), shared);
            }
            arm.components.iter_mut().filter(|it| Some(it.record) == test.record).for_each(|it| it.record = shared);
        }
        Some(assignment)
    }

    /// Whether the last case needs no test. A pattern may follow an unconditional one, if it is of an unrelated type.
    fn ends_unconditionally(&self, written: Written<'_>, selector: Ty) -> bool {
        let mut patterns = (written.switch.cases.iter().rev())
            .map(|case| case.labels.last()?.pattern().filter(|_| self.is_unguarded(case)))
            .peekable();
        patterns.peek().is_some_and(Option::is_some) && patterns.flatten().any(|pattern| self.covers(pattern, selector))
    }

    fn is_unguarded(&self, case: &body::Case) -> bool {
        case.guard.is_none_or(|it| self.body.truth(it) == Some(true))
    }

    /// JLS 14.30.3: whether a pattern is unconditional for an erased type.
    fn covers(&self, pattern: &Pattern, ty: Ty) -> bool {
        let tested = self.cx.erasure(pattern.ty);
        matches!(pattern.kind, PatternKind::Binding(_))
            && match ty.as_primitive().zip(tested.as_primitive()) {
                Some((from, to)) => from.widens_exactly_to(to),
                None => self.cx.is_subtype(ty.boxed(), tested),
            }
    }
}
