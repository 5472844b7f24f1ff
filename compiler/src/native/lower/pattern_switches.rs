//! Switches with patterns or `null` (JLS 14.11.3).
//!
//! `SwitchBootstraps` finds the first label from a given index on whose type or constant the selector has. Where a
//! guard or a nested pattern then fails, the search starts again after that label.

use bromo_analysis::body::{self, ExprKind as Typed, LabelKind, Pattern, PatternKind};
use bromo_analysis::constant::Constant;
use bromo_analysis::name::Name;
use bromo_analysis::symbols::FieldId;
use bromo_analysis::tree::{BinaryOp, ClassKind};
use bromo_analysis::types::{Ty, known};

use super::CodeLowering;
use super::switches::{Written, has_default};
use crate::native::plain::*;

/// The key for a null selector.
const NULL: i32 = -1;

/// The variables of a search.
#[derive(Clone, Copy)]
struct Search {
    subject: Var,
    /// The subject's type before erasure.
    declared: Ty,
    restart: Var,
}

impl CodeLowering<'_, '_> {
    pub(super) fn pattern_switch(&mut self, written: Written<'_>) -> (Vec<Stmt>, Switch) {
        let (selector, at) = (written.switch.selector, written.span.start);
        let mut value = self.operand(selector);
        let ty = if value.ty == Ty::NULL { known().object } else { value.ty };
        if ty.is_reference() && !written.labels().any(|it| matches!(it, LabelKind::Null)) {
            let start = self.body[selector].span.start;
            value = if let Typed::New(_) = self.body[selector].kind { value } else { value.non_null(start) };
        }
        let is_enum = ty.class_id().is_some_and(|it| self.cx.class(it).kind == ClassKind::Enum);
        let is_typed = is_enum || ty.is_primitive() || self.nest.target.has_typed_selectors();
        let search = Search {
            subject: self.nest.out.temporary(if is_typed { ty } else { known().object }),
            declared: self.body[selector].ty,
            restart: self.nest.out.temporary(Ty::INT),
        };

        let (mut arguments, mut cases, mut is_fallen_into) = (Vec::new(), Vec::<Case>::new(), false);
        for case in &written.switch.cases {
            let mut keys = Vec::new();
            for label in &case.labels {
                keys.extend(matches!(label.kind, LabelKind::Null).then_some(NULL));
                if let Some(argument) = self.label_argument(&label.kind, ty, is_enum) {
                    keys.push(arguments.len() as i32);
                    arguments.push(argument);
                }
            }
            let mut body = self.entry_test(
                written,
                case,
                search,
                arguments.len() as i32,
                cases.last_mut().filter(|_| is_fallen_into),
            );
            body.extend(self.case_body(written, case));
            cases.push(Case { keys, is_default: has_default(case), body });
            is_fallen_into = !case.is_rule
                && case.body.last().is_none_or(|&it| bromo_analysis::can_complete_normally(self.cx, self.body, it));
        }
        if let Some(last) = cases.last_mut().filter(|_| is_fallen_into) {
            last.body.push(StmtKind::Break(written.label).at(last.body.last().map_or(at, Stmt::end)));
        }
        if let Some(last) = cases.last_mut().filter(|_| self.ends_unconditionally(written, ty)) {
            last.is_default = true;
            last.keys.pop();
        }
        self.make_total(&mut cases, at);

        let name = if is_enum { "enumSwitch" } else { "typeSwitch" };
        let bootstrap = MethodRef::bootstrap("java/lang/runtime/SwitchBootstraps", name, &[Ty::array(known().object)]);
        let subject = self.nest.out.read(search.subject);
        let site = Dynamic { bootstrap, arguments, name: Name::new(name) };
        let index = Expr::dynamic(site, vec![subject, self.nest.out.read(search.restart)], Ty::INT);
        (
            vec![Stmt::declare(search.subject, value, at), Stmt::declare(search.restart, Expr::int(0), at)],
            written.plain(index, cases, true),
        )
    }

    /// What a case with patterns starts with. `next` is the index to search on from.
    fn entry_test(
        &mut self,
        written: Written<'_>,
        case: &body::Case,
        search: Search,
        next: i32,
        fallen_from: Option<&mut Case>,
    ) -> Vec<Stmt> {
        let patterns: Vec<&Pattern> = case.labels.iter().filter_map(body::Label::pattern).collect();
        let Some(at) = patterns.first().map(|it| it.span.start) else { return Vec::new() };
        let (mut stmts, matches) = self.collecting(case.span.start, |this| {
            let subject = this.nest.out.read(search.subject);
            let matches = match patterns[..] {
                [only] => Some(this.matches_within(subject, search.declared, only)),
                _ => patterns
                    .iter()
                    .map(|it| this.matches(subject.clone(), search.declared, it, false))
                    .reduce(|a, b| a.test(BinaryOp::Or, b)),
            };
            matches.into_iter().chain(case.guard.map(|guard| this.expr(guard))).reduce(Expr::and)
        });
        let restart = || self.nest.out.read(search.restart);
        let mut fails = matches.map_or(Expr::boolean(false), Expr::negated);
        // Only a case without named variables can be fallen into, and its statements then run untested.
        if let Some(earlier) = fallen_from {
            earlier.body.push(restart().assigned(Expr::int(NULL)).at(NOWHERE));
            fails = restart().test(BinaryOp::NotEqual, Expr::int(NULL)).and(fails);
        }
        let search_on = vec![restart().assigned(Expr::int(next)).at(at), StmtKind::Continue(written.label).at(at)];
        stmts.push(Stmt::block(search_on, at).only_if(fails));
        stmts
    }

    fn ends_unconditionally(&self, written: Written<'_>, selector: Ty) -> bool {
        let last =
            written.switch.cases.last().filter(|case| case.guard.is_none_or(|it| self.body.truth(it) == Some(true)));
        last.and_then(|case| case.labels.last()?.pattern()).is_some_and(|pattern| {
            let tested = self.cx.erasure(pattern.ty);
            matches!(pattern.kind, PatternKind::Binding(_))
                && match selector.as_primitive().zip(tested.as_primitive()) {
                    Some((from, to)) => from.widens_exactly_to(to),
                    None => self.cx.is_subtype(selector.boxed(), tested),
                }
        })
    }

    fn label_argument(&mut self, label: &LabelKind, selector: Ty, is_enum: bool) -> Option<Loadable> {
        Some(match *label {
            LabelKind::Pattern(ref pattern) => match self.cx.erasure(pattern.ty) {
                tested if tested.is_primitive() => {
                    let name = crate::native::signature::Signature::of(self.nest.layout, |it| it.ty(tested));
                    constant_from("primitiveClass", &name, &[], Vec::new(), known().class.erased())
                }
                tested if self.cx.is_subtype(selector, tested) && selector.is_reference() => Loadable::Class(selector),
                tested => Loadable::Class(tested),
            },
            LabelKind::Enum(constant) if is_enum => Loadable::string(&self.cx.field(constant).name),
            LabelKind::Enum(constant) => self.enum_description(constant),
            LabelKind::Constant(value) => match self.expr(value).as_constant()?.clone() {
                Constant::Boolean(value) => constant_from(
                    "getStaticFinal",
                    if value { "TRUE" } else { "FALSE" },
                    &[],
                    Vec::new(),
                    Ty::BOOLEAN.boxed(),
                ),
                constant => Loadable::Constant(constant),
            },
            LabelKind::Null | LabelKind::Default | LabelKind::Error => return None,
        })
    }

    /// Names a constant without initializing its enum.
    fn enum_description(&self, constant: FieldId) -> Loadable {
        let invoke = |owner: Ty, params: &[Ty], args: Vec<Loadable>| {
            let factory = Loadable::Method(MethodRef::new(Dispatch::Static, owner, "of", params, owner));
            let rest = [class("java/lang/invoke/MethodHandle"), Ty::array(known().object)];
            constant_from("invoke", "invoke", &rest, std::iter::once(factory).chain(args).collect(), owner)
        };
        let (class_desc, name) =
            (class("java/lang/constant/ClassDesc"), self.nest.layout.name_of(constant.class).replace('/', "."));
        let args = vec![
            invoke(class_desc, &[known().string], vec![Loadable::string(&name)]),
            Loadable::string(&self.cx.field(constant).name),
        ];
        invoke(class("java/lang/Enum$EnumDesc"), &[class_desc, known().string], args)
    }
}

/// A constant that a method of `ConstantBootstraps` gives.
fn constant_from(method: &str, name: &str, rest: &[Ty], arguments: Vec<Loadable>, ty: Ty) -> Loadable {
    let usual = [class("java/lang/invoke/MethodHandles$Lookup"), known().string, known().class.erased()];
    let result = if method == "primitiveClass" { ty } else { known().object };
    let bootstrap = MethodRef::new(
        Dispatch::Static,
        class("java/lang/invoke/ConstantBootstraps"),
        method,
        &[&usual, rest].concat(),
        result,
    );
    Loadable::Dynamic(Dynamic { bootstrap, arguments, name: Name::new(name) }, ty)
}
