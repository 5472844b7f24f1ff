//! `-Xlint:this-escape`: a constructor hands out `this`, or calls an overridable method, before a subclass in another
//! module could have initialized itself.
//!
//! The constructors are run on abstract values, following calls into the other methods of the top-level class. Anything
//! else that is given `this` is assumed to misuse it.

mod interpreter;
mod value;

use std::cell::RefCell;

use bromo_project::options::Lint;
use interpreter::{Interpreter, Leak};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::body::{Body, ClassCode, LocalId, Member, Node, StmtId};
use crate::diagnostics::catalogue::body_lints::{ThisEscapes, ThisEscapesHere};
use crate::flags::Flags;
use crate::symbols::{Method, MethodId, Symbol};
use crate::tree::ClassKind;
use crate::types::ClassId;
use crate::{Context, Reporter};

/// A body, with the context that gives meaning to its types and local classes.
#[derive(Clone, Copy)]
struct Checked<'a> {
    cx: &'a Context<'a>,
    body: &'a Body,
}

/// Whether this class gives a reason to keep the bodies of its file for [`check`].
pub(crate) fn applies_to(cx: &Context<'_>, class: ClassId) -> bool {
    cx.wants(Lint::ThisEscape) && is_extendable(cx, class) && cx.constructors(class).any(|it| is_exposed(cx, it))
}

/// `bodies` are all those of one file, each with its context unless that is `cx`. Returns, for each, whether
/// the warnings may depend on it.
pub(crate) fn check(cx: &Reporter<'_>, bodies: &[(Option<Context<'_>>, Body)]) -> Vec<bool> {
    let bodies: Vec<_> = bodies.iter().map(|(own, body)| Checked { cx: own.as_ref().unwrap_or(cx), body }).collect();
    let code = Code::of(&bodies);
    for &checked in bodies.iter().filter(|it| applies_to(cx, it.body.code.class)) {
        let class = &checked.body.code;
        let mut interpreter = Interpreter::new(&code, checked);
        let mut constructors = methods(class).filter(|(it, ..)| is_exposed(cx, cx.method(*it))).peekable();
        if constructors.peek().is_some() {
            let initializers: Vec<_> = class.initializers(cx, false).collect();
            let roots = initializers.into_iter().chain(constructors.map(|(_, _, block)| block.into()));
            roots.filter_map(|root| interpreter.leak_in(root)).for_each(|leak| report(cx, &leak));
        }
    }
    let called = code.called.borrow();
    let is_idle = |it: &Member| matches!(*it, Member::Method { method, .. } if !cx.method(method).is_constructor() && !called.contains(&method));
    bodies.iter().map(|it| !it.body.code.members.iter().all(is_idle)).collect()
}

/// Only the constructor or initializer can suppress the warning, and not the methods that it goes on through.
fn report(cx: &Reporter<'_>, leak: &Leak) {
    let Some((&outermost, within)) = leak.calls.split_last() else { return };
    cx.report(outermost, ThisEscapes {});
    within.iter().for_each(|&call| cx.report_for(outermost.caret, call, ThisEscapesHere {}));
}

/// Whether code in another module can declare a subclass.
fn is_extendable(cx: &Context<'_>, id: ClassId) -> bool {
    let class = cx.class(id);
    let is_exported =
        |module| cx.program.modules().module(module).is_some_and(|it| it.exports.contains_key(&class.package));
    class.kind == ClassKind::Class
        && !class.flags.intersects(Flags::FINAL | Flags::SEALED)
        && cx.enclosing_classes(id).all(|it| cx.class(it).flags.contains(Flags::PUBLIC))
        && class.module.is_none_or(is_exported)
}

/// Whether this is a constructor that such a subclass can call, and for which the warning is not suppressed.
fn is_exposed(cx: &Context<'_>, method: &Method) -> bool {
    method.is_constructor() && method.flags.intersects(Flags::PUBLIC | Flags::PROTECTED) && !is_suppressed(cx, method)
}

fn is_suppressed(cx: &Context<'_>, method: &Method) -> bool {
    super::suppresses(cx, Symbol::Method(method.id), Lint::ThisEscape)
}

fn methods(class: &ClassCode) -> impl Iterator<Item = (MethodId, &[LocalId], StmtId)> {
    class.members.iter().filter_map(|member| match member {
        Member::Method { method, params, block, .. } => Some((*method, &params[..], *block)),
        _ => None,
    })
}

/// The code of a file's top-level and member classes.
struct Code<'a> {
    methods: FxHashMap<MethodId, Checked<'a>>,
    initializers: FxHashMap<ClassId, Checked<'a>>,
    /// The methods that have been asked for.
    called: RefCell<FxHashSet<MethodId>>,
}

impl<'a> Code<'a> {
    fn of(bodies: &[Checked<'a>]) -> Self {
        let mut code =
            Self { methods: FxHashMap::default(), initializers: FxHashMap::default(), called: RefCell::default() };
        for &checked in bodies {
            code.methods.extend(methods(&checked.body.code).map(|(id, ..)| (id, checked)));
            if checked.body.code.initializers(checked.cx, false).next().is_some() {
                code.initializers.insert(checked.body.code.class, checked);
            }
        }
        code
    }

    fn method(&self, caller: Checked<'a>, id: MethodId) -> Option<Routine<'a>> {
        self.called.borrow_mut().insert(id);
        let (checked, class) = class_in(caller, self.methods.get(&id), id.class)?;
        let (_, params, block) = methods(class).find(|(it, ..)| *it == id)?;
        Some(Routine { checked, class: id.class, params, root: block.into() })
    }

    fn initializers(&self, caller: Checked<'a>, id: ClassId) -> impl Iterator<Item = Routine<'a>> + use<'a> {
        class_in(caller, self.initializers.get(&id), id).into_iter().flat_map(move |(checked, class)| {
            class.initializers(checked.cx, false).map(move |root| Routine { checked, class: id, params: &[], root })
        })
    }
}

/// A method, a constructor or an instance initializer.
#[derive(Clone, Copy)]
struct Routine<'a> {
    checked: Checked<'a>,
    class: ClassId,
    params: &'a [LocalId],
    root: Node,
}

/// The code of a local class is in the body that uses it, and that of any other in a body of its `own`.
fn class_in<'a>(user: Checked<'a>, own: Option<&Checked<'a>>, id: ClassId) -> Option<(Checked<'a>, &'a ClassCode)> {
    if id.local_index().is_none() {
        return own.map(|&own| (own, &own.body.code));
    }
    let mut found = None;
    user.body.for_each_node(&mut |node| {
        if let Some(declared) = user.body.class_declared_by(node) {
            declared.for_each_class(&mut |class| found = found.or((class.class == id).then_some((user, class))));
        }
    });
    found
}
