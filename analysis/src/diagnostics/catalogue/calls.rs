//! Invocations, creations, lambdas and method references (JLS 15.9, 15.12, 15.13, 15.27).

use super::mismatch::{Mismatch, Reason};
use crate::Context;
use crate::diagnostics::{Citation, Show, Suggestion};
use crate::name::Name;
use crate::symbols::MethodId;
use crate::types::{ClassId, Ty};

catalogue! {
    error UnknownMethod "cant.resolve.location.args" { name: Name, args: ArgumentTypes, site: Ty, suggestion: Suggestion }
        "cannot find symbol: no method `{name}({args})` in `{site}`{suggestion}";
    error NoAnonymousConstructor "cant.resolve.args" { class: Ty }
        "cannot find symbol: the anonymous class has no constructor, since none of `{class}` takes these arguments";
    error AmbiguousCall "ref.ambiguous" { first: MethodId, second: MethodId }
        "reference is ambiguous: both `{first}` and `{second}` match";
    error NotApplicable "cant.apply.symbol" { method: MethodId, args: ArgumentTypes, why: Rejection }
        "`{method}` cannot be applied to `({args})`: {why}";
    error NotApplicableAfterAll "cant.apply.symbol" { method: MethodId, reason: Reason }
        "`{method}` cannot be applied: {reason}";
    error WrongTypeArguments "cant.apply.symbol.noargs" { method: MethodId, why: Rejection }
        "`{method}` cannot be applied to these type arguments: {why}";
    error NoneApplicable "cant.apply.symbols" { args: ArgumentTypes, rejected: Rejected }
        "no suitable method or constructor found for `({args})`{rejected}";
    error NonStaticMethod "non-static.cant.be.ref" { method: MethodId }
        "non-static method `{method}` cannot be referenced from a static context";
    error InterfaceMethodThroughValue "illegal.static.intf.meth.call" { method: MethodId, site: Ty }
        "`{method}` is a static method of an interface: call it through `{site}`, and not through a value";
    error AbstractThroughSuper "abstract.cant.be.accessed.directly" { method: MethodId }
        "abstract method `{method}` has no body for `super` to reach";
    error OverriddenDefault "illegal.default.super.call" { method: MethodId, class: ClassId }
        "`super` may not skip an override: `{method}` is overridden in `{class}`";

    error CannotInferDiamond "cant.apply.diamond" { class: Ty, rejected: Rejected }
        "cannot infer type arguments for `{class}<>`{rejected}";
    error CannotInferDiamondBecause "cant.apply.diamond.1" { class: Ty, why: Rejection }
        "cannot infer type arguments for `{class}<>`: {why}";
    error DiamondOnPlainClass "cant.apply.diamond.1" { class: ClassId } "`{class}` is not generic, and takes no `<>`";
    error DiamondWithTypeArguments "cant.apply.diamond.1" { class: ClassId }
        "`{class}<>` cannot be combined with type arguments for its constructor";
    error AnonymousDiamondInJava8 "cant.apply.diamond.1" { class: ClassId }
        "`{class}<>` with an anonymous class needs release 9 or later";
    error DiamondNotDenotable "cant.apply.diamond.1" { class: ClassId, ty: Ty }
        "cannot infer type arguments for `{class}<>`: an anonymous class cannot extend `{ty}`, which cannot be written";
    error AbstractInstantiated "abstract.cant.be.instantiated" { class: ClassId } "`{class}` is abstract; cannot be instantiated";
    error EnumInstantiated "enum.cant.be.instantiated" { class: ClassId } "enum `{class}` cannot be instantiated; its constants are its only instances";
    error QualifiedNewOfStaticClass "qualified.new.of.static.class" { class: ClassId }
        "`{class}` is static, and takes no enclosing instance";
    error EnclosingTypeNotDenotable "enclosing.class.type.non.denotable" { ty: Ty }
        "an anonymous class cannot extend a member of `{ty}`, which cannot be written";
    error ArgumentsForInterface "anon.class.impl.intf.no.args" {} "an anonymous class that implements an interface takes no arguments";
    error TypeArgumentsForInterface "anon.class.impl.intf.no.typeargs" {}
        "an anonymous class that implements an interface has no constructor to give type arguments to";
    error OuterForInterface "anon.class.impl.intf.no.qual.for.new" {}
        "an anonymous class that implements an interface takes no enclosing instance";

    error ConstructorCallOutsideConstructor "call.must.only.appear.in.ctor" {} "only a constructor may call `this(...)` or `super(...)`";
    error NestedConstructorCall "ctor.calls.not.allowed.here" {}
        "`this(...)` and `super(...)` must stand directly in the constructor's body";
    error SecondConstructorCall "redundant.superclass.init" {} "this constructor has already called `this(...)` or `super(...)`";
    error SuperCallInEnum "call.to.super.not.allowed.in.enum.ctor" { class: ClassId } "a constructor of enum `{class}` may not call `super(...)`";
    error NoSuperclass "no.superclass" {} "`Object` has no superclass";
    error NotAnInnerClass "illegal.qual.not.icls" { ty: Ty } "`{ty}` is not an inner class, and takes no enclosing instance";
    error CanonicalConstructorDelegates "invalid.canonical.constructor.in.record" {}
        "a record's canonical constructor may not call `this(...)` or `super(...)`";
    error RecordConstructorMustDelegate "non.canonical.constructor.invoke.another.constructor" { record: ClassId }
        "a constructor of record `{record}` that is not the canonical one must call `this(...)`";

    error UnexpectedLambda "unexpected.lambda" {} "lambda expression not expected here: nothing gives it a type";
    error UnexpectedMethodRef "unexpected.mref" {} "method reference not expected here: nothing gives it a type";
    error LambdaNeitherValueNorVoid "lambda.body.neither.value.nor.void.compatible" {}
        "the lambda returns a value on some paths and not on others";
    error UnknownReference "invalid.mref" { name: Name, site: Ty, suggestion: Suggestion }
        "invalid method reference: no method `{name}` in `{site}`{suggestion}";
    error TypeArgumentsOnRawReference "invalid.mref" { class: ClassId }
        "invalid constructor reference: `{class}` needs type arguments if its constructor has them";
    error StaticReferenceThroughParameterizedType "invalid.mref" { method: MethodId }
        "invalid method reference: `{method}` is static, so its class takes no type arguments";
    error ReferenceThrows "incompatible.thrown.types.in.mref" { thrown: Ty, interface: Ty }
        "the referenced method throws `{thrown}`, which `{interface}` does not allow";

    warning(Unchecked) UncheckedInvocation "unchecked.meth.invocation.applied" { method: MethodId }
        "unchecked invocation of `{method}`: an argument is of a raw type, so the result is erased";
    warning(Unchecked) UncheckedCallOnRawType "unchecked.call.mbr.of.raw.type" { method: MethodId, owner: Ty }
        "unchecked call to `{method}` as a member of the raw type `{owner}`";
    warning(Unchecked) UncheckedArrayCreation "unchecked.generic.array.creation" { array: Ty }
        "unchecked generic array creation: the arguments go into a `{array}`";
    warning InexactVariableArityArgument "inexact.non-varargs.call" { element: Ty, array: Ty }
        "this is passed as the whole array; cast it to `{array}` if that is meant, or to `{element}` to pass one element";
}

/// Why one candidate is not applicable.
#[derive(Clone)]
pub(crate) enum Rejection {
    Arity,
    TypeArgumentCount(usize),
    TypeArgumentBound { arg: Ty, bound: Ty },
    Argument { index: usize, mismatch: Mismatch },
    Inaccessible,
    Other(Reason),
}

/// Each candidate on a line of its own.
#[derive(Clone)]
pub(crate) struct Rejected(pub(crate) Vec<(MethodId, Rejection)>);

/// A lambda or a method reference has no type.
pub(crate) struct ArgumentTypes(pub(crate) Vec<Option<Ty>>);

impl Show for Rejection {
    fn show(&self, cx: &Context<'_>) -> String {
        match self {
            Self::Inaccessible => "it is not accessible here".to_owned(),
            Self::Other(reason) => reason.show(cx),
            Self::Arity => "the number of arguments differs".to_owned(),
            Self::TypeArgumentCount(expected) => format!("the number of type arguments must be {expected}"),
            Self::TypeArgumentBound { arg, bound } => {
                format!("`{}` is not within the bound `{}`", arg.show(cx), bound.show(cx))
            }
            Self::Argument { index, mismatch, .. } => format!("argument {}: {}", index + 1, mismatch.reason.show(cx)),
        }
    }
}

impl Show for Rejected {
    fn show(&self, cx: &Context<'_>) -> String {
        self.0.iter().map(|(method, why)| format!("\n`{}`: {}", method.show(cx), why.show(cx))).collect()
    }

    fn related(&self, cx: &Context<'_>) -> Vec<Citation> {
        self.0.iter().flat_map(|(method, _)| method.related(cx)).collect()
    }
}

impl Show for ArgumentTypes {
    fn show(&self, cx: &Context<'_>) -> String {
        self.0.iter().map(|ty| ty.map_or("<function>".to_owned(), |ty| ty.show(cx))).collect::<Vec<_>>().join(", ")
    }
}
