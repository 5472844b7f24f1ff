//! Variables, operators and arrays in expressions (JLS chapter 15).

use crate::name::Name;
use crate::symbols::FieldId;
use crate::types::{ClassId, Ty};

catalogue! {
    error NotAValue "illegal.start.of.expr" {} "this is not a value";
    error NotAVariable "unexpected.type" {} "a variable is required here, and this is only a value";
    error TypeSelectedFromValue "unexpected.type" { name: Name } "class `{name}` must be selected from a type, and this is a value";
    error ValueBeforeNew "unexpected.type" {} "a class must stand before `::new`, and this is a value";
    error ParenthesizedType "illegal.parenthesized.expression" {} "the name of a type may not be in parentheses";
    error NonStaticVariable "non-static.cant.be.ref" { name: Name }
        "non-static variable `{name}` cannot be referenced from a static context";
    error AmbiguousField "ref.ambiguous" { name: Name, first: ClassId, second: ClassId }
        "reference to `{name}` is ambiguous: both `{first}` and `{second}` have such a field";
    error SelfReference "illegal.self.ref" { field: FieldId } "`{field}` is used in its own initializer";
    error ForwardReference "illegal.forward.ref" { field: FieldId } "illegal forward reference: `{field}` is declared further down";
    error EnumStaticReference "illegal.enum.static.ref" { field: FieldId }
        "static field `{field}` is not yet initialized while the enum's constants are being created";
    error CannotInferLocal "cant.infer.local.var.type" { name: Name, why: &'static str }
        "cannot infer type for local variable `{name}`: {why}";

    error UsedBeforeSuper "cant.ref.before.ctor.called" { name: &'static str }
        "cannot reference `{name}` before the superclass's constructor has been called";
    error InitializedFieldAssignedEarly "cant.assign.initialized.before.ctor.called" { field: FieldId }
        "`{field}` has an initializer, so it may not be assigned before the superclass's constructor has been called";
    error NotAnEnclosingClass "not.encl.class" { ty: Ty } "`{ty}` is not an enclosing class";
    error RedundantSuperinterface "illegal.default.super.call" { interface: ClassId, other: Ty }
        "`{interface}.super` may not skip `{other}`, which is also a supertype and extends it";
    error EnclosingInstanceRequired "encl.class.required" { class: ClassId, owner: ClassId }
        "`{class}` is an inner class, and needs an enclosing instance of `{owner}`";
    error NoEnclosingInstance "no.encl.instance.of.type.in.scope" { owner: ClassId } "no enclosing instance of `{owner}` is in scope";
    error LocalClassFromStaticContext "local.cant.be.inst.static" { class: ClassId }
        "local class `{class}` cannot be instantiated from a static context within its scope";

    error FinalAssigned "cant.assign.val.to.var" { name: Name } "cannot assign a value to final variable `{name}`";
    error ResourceAssigned "try.resource.may.not.be.assigned" { name: Name } "resource `{name}` may not be assigned";
    error ThisAssigned "cant.assign.val.to.this" {} "cannot assign to `this`";
    warning(Unchecked) UncheckedFieldAssignment "unchecked.assign.to.var" { field: FieldId, owner: Ty }
        "unchecked assignment to `{field}` as a member of the raw type `{owner}`";

    error BadOperand "operator.cant.be.applied" { operator: &'static str, ty: Ty } "bad operand type for `{operator}`: `{ty}`";
    error BadOperands "operator.cant.be.applied.1" { operator: &'static str, left: Ty, right: Ty }
        "bad operand types for `{operator}`: `{left}` and `{right}`";
    error IncomparableTypes "incomparable.types" { left: Ty, right: Ty }
        "incomparable types: no value is both a `{left}` and a `{right}`";

    error ArrayOfInaccessibleClass "not.def.access.class.intf.cant.access" { ty: Ty }
        "`length` belongs to `{ty}`, which is not accessible here";
    error NotAnArray "array.req.but.found" { ty: Ty } "array required, but `{ty}` found";
    error NotAnArrayInitializer "illegal.initializer.for.type" { ty: Ty } "braces initialize an array, and `{ty}` is not one";
    error GenericArrayCreation "generic.array.creation" { ty: Ty }
        "generic array creation: the element type of `{ty}` is not known at run time";
}
