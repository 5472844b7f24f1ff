//! `-Xlint:serial`: the methods that serialization calls by name, and passes over if their signatures are wrong.

use crate::declarations::Declared;
use crate::diagnostics::catalogue::declaration_lints::*;
use crate::flags::Flags;
use crate::symbols::Method;
use crate::tree::{ClassKind, MethodDecl};
use crate::types::{ClassId, Ty, known};

struct Hook {
    name: &'static str,
    role: Role,
    parameter: Option<&'static str>,
    throws: &'static [&'static str],
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// Private and `void`: reads or writes the fields of one class.
    Fields,
    /// Inherited, and gives an `Object` to stand for this one.
    Substitute,
    /// A method of `Externalizable`.
    External,
}

const STREAM_EXCEPTION: &[&str] = &["java/io/ObjectStreamException"];

const HOOKS: [Hook; 7] = [
    Hook {
        name: "writeObject",
        role: Role::Fields,
        parameter: Some("java/io/ObjectOutputStream"),
        throws: &["java/io/IOException"],
    },
    Hook {
        name: "readObject",
        role: Role::Fields,
        parameter: Some("java/io/ObjectInputStream"),
        throws: &["java/io/IOException", "java/lang/ClassNotFoundException"],
    },
    Hook { name: "readObjectNoData", role: Role::Fields, parameter: None, throws: STREAM_EXCEPTION },
    Hook { name: "writeReplace", role: Role::Substitute, parameter: None, throws: STREAM_EXCEPTION },
    Hook { name: "readResolve", role: Role::Substitute, parameter: None, throws: STREAM_EXCEPTION },
    Hook { name: "writeExternal", role: Role::External, parameter: Some("java/io/ObjectOutput"), throws: &[] },
    Hook { name: "readExternal", role: Role::External, parameter: Some("java/io/ObjectInput"), throws: &[] },
];

pub(super) fn check(class: &Declared<'_>, method: &Method, decl: &MethodDecl, is_externalizable: bool) {
    let Some(hook) = HOOKS.iter().find(|hook| method.name == hook.name) else { return };
    let (cx, name, span) = (class.cx, method.name, decl.name.span);
    let implements_external = || is_externalizable && method.ty.params[..] == *hook.parameter.map(named).as_slice();
    match (class.symbol.kind, hook.role) {
        (ClassKind::Enum, Role::External) if implements_external() => {
            cx.report(span, ExternalHookIgnoredInEnum { name })
        }
        (ClassKind::Record, Role::External) if implements_external() => {
            cx.report(span, ExternalHookIgnoredInRecord { name })
        }
        (_, Role::External) => {}
        (ClassKind::Enum, _) => cx.report(span, HookIgnoredInEnum { name }),
        (ClassKind::Record, Role::Fields) => cx.report(span, HookIgnoredInRecord { name }),
        (ClassKind::Class | ClassKind::Record, role) => {
            check_signature(class, hook, method, decl);
            if role == Role::Fields && is_externalizable {
                cx.report(span, HookIgnoredInExternalizable { name });
            }
        }
        (_, Role::Fields) if !method.flags.contains(Flags::PRIVATE) => {
            cx.report(span, PublicHookInInterface { method: method.id })
        }
        (_, Role::Substitute) if method.flags.contains(Flags::DEFAULT) => cx.report(span, DefaultHook { name }),
        _ => {}
    }
}

fn check_signature(class: &Declared<'_>, hook: &Hook, method: &Method, decl: &MethodDecl) {
    let (cx, name, span) = (class.cx, method.name, decl.name.span);
    if hook.role == Role::Fields && !method.flags.contains(Flags::PRIVATE) {
        cx.report(span, HookNotPrivate { name });
    }
    match hook.role {
        Role::Fields if method.is_static() => cx.report(span, HookStatic { name }),
        Role::Substitute if method.is_static() || method.is_abstract() => cx.report(span, HookNotConcrete { name }),
        _ => {}
    }
    let required = if hook.role == Role::Fields { Ty::VOID } else { known().object };
    if method.ty.result != required {
        cx.report(span, HookResult { name, required });
    }
    match (hook.parameter.map(named), &method.ty.params[..]) {
        (None, _) => decl.params.iter().take(1).for_each(|first| cx.report(first.span, HookWithParameters { name })),
        (Some(required), &[found]) if found == required => {}
        (Some(required), [_]) => cx.report(span, HookParameter { name, required }),
        (Some(required), _) => cx.report(span, HookArity { name, required }),
    }
    let is_expected =
        |thrown: Ty| !cx.is_checked_exception(thrown) || hook.throws.iter().any(|it| cx.is_subtype(thrown, named(it)));
    if let Some(&thrown) = method.ty.throws.iter().find(|&&thrown| !is_expected(thrown)) {
        cx.report(span, HookThrows { name, thrown });
    }
}

fn named(binary_name: &str) -> Ty {
    ClassId::named(binary_name).erased()
}
