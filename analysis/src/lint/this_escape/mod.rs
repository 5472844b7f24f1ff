//! `-Xlint:this-escape`: a constructor hands out `this`, or calls an overridable method, before a subclass in another
//! module could have initialized itself.
//!
//! The constructors are run on abstract values, following calls into the other methods of the top-level class. Anything
//! else that is given `this` is assumed to misuse it.

mod interpreter;
mod value;

use bromo_project::options::Lint;
use interpreter::{Interpreter, Leak};
use rustc_hash::FxHashMap;

use crate::Context;
use crate::body::{Body, ClassCode, LocalId, Member, StmtId};
use crate::diagnostics::catalogue::body_lints::{ThisEscapes, ThisEscapesHere};
use crate::flags::Flags;
use crate::symbols::{ElementValue, Method, MethodId, Symbol};
use crate::tree::ClassKind;
use crate::types::ClassId;

/// A body, with the context that gives meaning to its types and local classes.
#[derive(Clone, Copy)]
struct Checked<'a> {
    cx: &'a Context<'a>,
    body: &'a Body,
}

/// Whether this class gives a reason to keep the bodies of its file for [`check`].
pub(crate) fn applies_to(cx: &Context<'_>, class: ClassId) -> bool {
    cx.wants(Lint::ThisEscape)
        && is_extendable(cx, class)
        && cx.members(class).constructors().any(|it| is_exposed(cx, it))
}

/// `bodies` are all those of one file.
pub(crate) fn check(cx: &Context<'_>, bodies: &[(Context<'_>, Body)]) {
    let bodies: Vec<Checked<'_>> = bodies.iter().map(|(cx, body)| Checked { cx, body }).collect();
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
}

fn report(cx: &Context<'_>, leak: &Leak) {
    let mut calls = leak.calls.iter().rev();
    calls.next().into_iter().for_each(|&outermost| cx.report(outermost, ThisEscapes {}));
    calls.for_each(|&within| cx.report(within, ThisEscapesHere {}));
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
    let annotation = cx.annotation(Symbol::Method(method.id), "java/lang/SuppressWarnings");
    let keys = annotation.as_ref().and_then(|it| it.element("value")).map_or(&[][..], |value| value.each());
    keys.iter().any(|key| matches!(key, ElementValue::Constant(it) if it.to_string() == Lint::ThisEscape.key()))
}

fn methods(class: &ClassCode) -> impl Iterator<Item = (MethodId, &[LocalId], StmtId)> {
    class.members.iter().filter_map(|member| match member {
        Member::Method { method, params, block, .. } => Some((*method, &params[..], *block)),
        _ => None,
    })
}

#[derive(Clone, Copy)]
struct MethodCode<'a> {
    checked: Checked<'a>,
    params: &'a [LocalId],
    block: StmtId,
}

/// The methods of a file's top-level and member classes.
struct Code<'a>(FxHashMap<MethodId, MethodCode<'a>>);

impl<'a> Code<'a> {
    fn of(bodies: &[Checked<'a>]) -> Self {
        let each = |&checked: &Checked<'a>| {
            methods(&checked.body.code).map(move |(id, params, block)| (id, MethodCode { checked, params, block }))
        };
        Self(bodies.iter().flat_map(each).collect())
    }

    /// A method as `caller` knows it, which may be of a class within that body.
    fn get(&self, caller: Checked<'a>, id: MethodId) -> Option<MethodCode<'a>> {
        if id.class.local_index().is_none() {
            return self.0.get(&id).copied();
        }
        let mut found = None;
        caller.body.for_each_node(&mut |node| {
            caller.body.class_declared_by(node).into_iter().for_each(|class| {
                class.for_each_class(&mut |class| found = found.or(methods(class).find(|(it, ..)| *it == id)));
            });
        });
        found.map(|(_, params, block)| MethodCode { checked: caller, params, block })
    }
}
