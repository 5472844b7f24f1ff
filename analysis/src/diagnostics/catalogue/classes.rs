//! Classes, interfaces and their members (JLS chapters 8 and 9).

use crate::diagnostics::catalogue::names::Package;
use crate::flags::Flags;
use crate::name::Name;
use crate::symbols::{MethodId, Symbol};
use crate::types::{ClassId, Ty};

catalogue! {
    // Modifiers
    error ModifierNotAllowed "mod.not.allowed.here" { modifiers: Flags, what: &'static str }
        "modifier `{modifiers}` not allowed here, on {what}";
    error ContradictoryModifiers "illegal.combination.of.modifiers" { first: Flags, second: Flags }
        "illegal combination of modifiers: a declaration cannot be both `{first}` and `{second}`";
    error LocalAnnotationInterface "annotation.decl.not.allowed.here" {}
        "an annotation interface cannot be declared within a body; make it a member or top-level";
    error LocalInterface "intf.not.allowed.here" {} "an interface cannot be local before Java 16";
    error EnumInInnerClass "static.declaration.not.allowed.in.inner.classes" {}
        "an inner class cannot declare an enum before Java 16";
    error StaticInInnerClass "icls.cant.have.static.decl" { class: ClassId }
        "inner class `{class}` cannot have static members other than constants before Java 16";

    // Duplicates
    error MemberRedefined "already.defined" { kind: &'static str, first: Symbol, owner: ClassId }
        "{kind} `{first}` is already defined in `{owner}`";
    error TypeParameterRedefined "already.defined" { name: Name } "type parameter `{name}` is already defined";
    error NamedAsEnclosingClass "already.defined" { name: Name }
        "class `{name}` is already defined: a class cannot have the name of one that encloses it";
    error SameBinaryName "same.binary.name" { name: Name, other: Symbol }
        "`{name}` and `{other}` would be written to the same class file; rename one";
    error SameErasure "name.clash.same.erasure" { method: MethodId, first: MethodId }
        "name clash: `{method}` and `{first}` have the same erasure";
    error ArrayAndVarargs "array.and.varargs" { method: MethodId, first: MethodId }
        "cannot declare both `{method}` and `{first}`: `...` is an array";

    // Supertypes and bounds
    error CyclicInheritance "cyclic.inheritance" { ty: Ty } "cyclic inheritance: `{ty}` depends on itself";
    error InterfaceExpected "intf.expected.here" { class: ClassId } "interface expected here, but `{class}` is a class";
    error ClassExpected "no.intf.expected.here" { interface: ClassId }
        "no interface expected here; use `implements {interface}`";
    error RepeatedInterface "repeated.interface" { interface: ClassId } "repeated interface `{interface}`";
    error ExtendsFinal "cant.inherit.from.final" { class: ClassId } "cannot inherit from final class `{class}`";
    error InheritedWithDifferentArguments "cant.inherit.diff.arg" { first: Ty, second: Ty }
        "an interface cannot be inherited with different arguments: `{first}` and `{second}`";
    error GenericThrowable "generic.throwable" {}
        "a generic class, or an inner class of one, may not extend `Throwable`: `catch` cannot see type arguments";
    error ExtendsEnum "enum.no.subclassing" {} "a class cannot extend `Enum` directly; declare an `enum`";
    error ExtendsAnEnum "enum.types.not.extensible" { class: ClassId } "`{class}` is an enum, and cannot be extended";
    error ExtendsRecord "invalid.supertype.record" {} "a class cannot extend `Record` directly; declare a `record`";
    error BoundAfterTypeVariable "type.var.may.not.be.followed.by.other.bounds" { variable: Ty }
        "type variable `{variable}` must be the only bound";

    // Sealed classes
    error SealedWithoutSubclasses "sealed.class.must.have.subclasses" { class: ClassId }
        "sealed `{class}` must have subclasses: declare one in this file, or add a `permits` clause";
    error InvalidPermits "invalid.permits.clause" { permitted: ClassId, why: &'static str }
        "invalid `permits` clause: `{permitted}` {why}";
    error PermitsTypeVariable "illegal.forward.ref" { variable: Ty }
        "a `permits` clause cannot name type variable `{variable}`";
    error PermitsOtherPackage "class.in.unnamed.module.cant.extend.sealed.in.diff.package" { permitted: ClassId, package: Package }
        "outside a named module, `{permitted}` must be in package `{package}` with its sealed supertype";
    error PermitsOtherModule "class.in.module.cant.extend.sealed.in.diff.module" { permitted: ClassId, module: Name }
        "`{permitted}` must be in module `{module}` with its sealed supertype";
    error NotPermitted "cant.inherit.from.sealed" { class: ClassId, sealed: Symbol }
        "`{class}` is not allowed to extend sealed `{sealed}`; add it to the `permits` clause";
    error LocalExtendsSealed "local.classes.cant.extend.sealed" { sealed: Symbol }
        "a local or anonymous class must not extend sealed `{sealed}`";
    error ClassBelowSealed "non.sealed.sealed.or.final.expected" { sealed: Symbol }
        "`sealed`, `non-sealed` or `final` modifier expected, because `{sealed}` is sealed";
    error InterfaceBelowSealed "non.sealed.or.sealed.expected" { sealed: Symbol }
        "`sealed` or `non-sealed` modifier expected, because `{sealed}` is sealed";
    error NonSealedWithoutSealed "non.sealed.with.no.sealed.supertype" { class: ClassId }
        "`non-sealed` is not allowed here: `{class}` has no sealed direct supertype";

    // Methods
    error MissingBody "missing.meth.body.or.decl.abstract" { method: MethodId }
        "missing method body: `{method}` is neither abstract nor native";
    error AbstractWithBody "abstract.meth.cant.have.body" {} "abstract methods cannot have a body";
    error NativeWithBody "native.meth.cant.have.body" {} "native methods cannot have a body";
    error InterfaceMethodWithBody "intf.meth.cant.have.body" {}
        "an interface's method can have a body only if it is `default`, `static` or `private`";
    error ThrowsNonThrowable "prob.found.req" { found: Ty } "incompatible types: `{found}` is not a `Throwable`";
    error TooManyParameters "limit.parameters" { slots: usize }
        "too many parameters: they take {slots} slots, where a `long` or `double` takes two and the JVM allows 255";
    error ReceiverType "incorrect.receiver.type" { found: Ty, required: Ty }
        "the receiver's type must be `{required}`, not `{found}`";
    error ReceiverName "incorrect.receiver.name" {} "the receiver of a method must be named `this`";
    error ConstructorReceiverType "incorrect.constructor.receiver.type" { found: Ty, required: Ty }
        "a constructor's receiver is the enclosing instance, of type `{required}` and not `{found}`";
    error ConstructorReceiverName "incorrect.constructor.receiver.name" { outer: ClassId }
        "a constructor's receiver must be named `{outer}.this`";
    error TopLevelConstructorReceiver "receiver.parameter.not.applicable.constructor.toplevel.class" {}
        "the constructor of a top-level class has no receiver";

    // Records
    error ComponentName "illegal.record.component.name" { name: Name }
        "illegal record component name: its accessor would clash with `Object.{name}()`";
    error InvalidAccessor "invalid.accessor.method.in.record" { method: MethodId, why: String }
        "invalid accessor method `{method}`: it {why}";
    error InvalidCanonicalSignature "invalid.canonical.constructor.in.record" { why: String }
        "invalid canonical constructor: {why}";
}
