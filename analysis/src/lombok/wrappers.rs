//! The features that wrap a method's body: `@SneakyThrows`, `@Synchronized` and `@Locked`. The last is outermost.

use super::Expander;
use super::class::Class;
use super::kinds::{Kind, Lock};
use super::marks::Mark;
use super::null_checks::is_constructor_call;
use super::synthesis::{field, ident, named};
use crate::diagnostics::catalogue::lombok::*;
use crate::flags::Flags;
use crate::tree::{Block, ClassKind, Member, Span, Stmt, StmtKind, VariableDecl};

pub(super) fn generate(class: &mut Class<'_>) {
    let lombok = class.lombok;
    let mut wanted = Vec::new();
    for (index, method) in class.methods().enumerate() {
        let marks = lombok.marks(&method.modifiers);
        let wraps = |it: &&Mark| matches!(it.kind, Kind::SneakyThrows | Kind::Synchronized | Kind::Locked(_));
        if method.modifiers.is_generated() {
            marks
                .iter()
                .filter(wraps)
                .for_each(|it| lombok.give_up(it.whole, format_args!("{} in `onMethod`", it.label())));
        } else {
            wanted.extend(marks.iter().filter(wraps).map(|it| (index, method.modifiers.flags, it.clone())));
        }
    }
    for (index, flags, mark) in wanted {
        if flags.contains(Flags::ABSTRACT) {
            lombok.report(mark.whole, Misplaced { what: mark.label(), places: "a method with a body" });
            continue;
        }
        let lock = (mark.kind != Kind::SneakyThrows).then(|| lock_for(class, &mark, flags));
        let mut methods =
            class.decl.members.iter_mut().filter_map(|it| if let Member::Method(it) = it { Some(it) } else { None });
        let Some(body) = methods.nth(index).and_then(|it| it.body.as_mut()) else { continue };
        match (mark.kind, lock) {
            (_, None) => lombok.catch_and_sneak(&mark, body),
            (Kind::Locked(kind), Some(Some(lock))) => lombok.wrap(&mut body.stmts, body.span, &mark, || {
                let lock = match kind {
                    Lock::Plain => lock,
                    Lock::Read => format!("{lock}.readLock()"),
                    Lock::Write => format!("{lock}.writeLock()"),
                };
                format!("{lock}.lock(); try {{}} finally {{ {lock}.unlock(); }}")
            }),
            (_, Some(Some(lock))) => {
                lombok.wrap(&mut body.stmts, body.span, &mark, || format!("synchronized ({lock}) {{}}"))
            }
            (_, Some(None)) => {}
        }
    }
}

/// The expression for the field that a method locks. One that is not named is generated.
fn lock_for(class: &mut Class<'_>, mark: &Mark, method: Flags) -> Option<String> {
    let (lombok, is_static) = (class.lombok, method.contains(Flags::STATIC));
    if !matches!(class.decl.kind, ClassKind::Class | ClassKind::Enum) {
        lombok.report(mark.whole, Misplaced { what: mark.label(), places: "a method of a class or an enum" });
        return None;
    }
    let (ty, value) = match mark.kind {
        Kind::Locked(Lock::Plain) => ("java.util.concurrent.locks.Lock", "java.util.concurrent.locks.ReentrantLock()"),
        Kind::Locked(_) => {
            ("java.util.concurrent.locks.ReadWriteLock", "java.util.concurrent.locks.ReentrantReadWriteLock()")
        }
        _ => ("java.lang.Object", "java.lang.Object[0]"),
    };
    let chosen = mark.name("value");
    let name = chosen.as_deref().unwrap_or(if is_static { "$LOCK" } else { "$lock" });
    if chosen.is_none() {
        let flags = Flags::PRIVATE | Flags::FINAL | (method & Flags::STATIC);
        let init = Some(lombok.expression(mark.whole, |_| format!("new {value}")));
        class.add_field_if_absent(VariableDecl { init, ..field(ident(name, mark.span), flags, named(ty)) });
    }
    let why = match class.field(name).filter(|it| chosen.is_none() || !it.modifiers.is_generated()) {
        None => "the class declares no such field",
        Some(it) if it.modifiers.is_generated() && mark.kind != Kind::Synchronized && it.ty != Some(named(ty)) => {
            "another method has it as a lock of another kind"
        }
        Some(it) if it.modifiers.flags.contains(Flags::STATIC) => return Some(format!("{}.{name}", class.path())),
        Some(_) if is_static => "the method is static, and the field is not",
        Some(_) => return Some(format!("this.{name}")),
    };
    lombok.report(mark.whole, UnfitLock { name: name.to_owned(), why });
    None
}

impl Expander<'_> {
    /// Moves the statements into the last one of the code, which has an empty block for them.
    pub(super) fn wrap(&self, stmts: &mut Vec<Stmt>, span: Span, mark: &Mark, code: impl FnOnce() -> String) {
        let mut wrapper = self.statements(mark.whole, |_| code());
        let block = match wrapper.last_mut().map(|it| &mut it.kind) {
            Some(StmtKind::Try(it)) => &mut it.body,
            Some(StmtKind::Synchronized(_, block)) => block,
            _ => return,
        };
        *block = Block { stmts: std::mem::take(stmts), span };
        *stmts = wrapper;
    }

    /// A handler whose parameter is [`Flags::GENERATED`] may throw it undeclared. Lombok gets there with a call that it
    /// takes out of the class file again.
    fn catch_and_sneak(&self, mark: &Mark, body: &mut Block) {
        let first = usize::from(body.stmts.first().is_some_and(is_constructor_call));
        if body.stmts.len() == first {
            return self.report(mark.whole, NothingToSneak {});
        }
        if !self.spells_out() {
            return;
        }
        let mut stmts = body.stmts.split_off(first);
        let throwable = named("java.lang.Throwable");
        for exception in mark.classes("value").chain(mark.classes("value").next().is_none().then_some(&throwable)) {
            self.wrap(&mut stmts, body.span, mark, || "try {} catch (final T $ex) { throw $ex; }".to_owned());
            if let Some(StmtKind::Try(it)) = stmts.last_mut().map(|it| &mut it.kind) {
                it.catches[0].param.ty = Some(exception.clone());
                it.catches[0].param.modifiers.flags |= Flags::GENERATED;
            }
        }
        body.stmts.append(&mut stmts);
    }
}
