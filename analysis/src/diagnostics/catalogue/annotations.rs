//! Annotation interfaces and annotations (JLS 9.6, 9.7).

use crate::diagnostics::Suggestion;
use crate::name::Name;
use crate::symbols::MethodId;
use crate::types::{ClassId, Ty};

catalogue! {
    // Annotation interfaces
    error GenericAnnotationInterface "intf.annotation.cant.have.type.params" {} "an annotation interface cannot be generic";
    error AnnotationInterfaceExtends "cant.extend.intf.annotation" {} "an annotation interface cannot have an `extends` clause";
    error ElementWithParameters "intf.annotation.members.cant.have.params" {} "an annotation's element cannot have parameters";
    error GenericElement "intf.annotation.members.cant.have.type.params" {} "an annotation's element cannot be generic";
    error ElementThrows "throws.not.allowed.in.intf.annotation" {} "an annotation's element cannot have a `throws` clause";
    error ElementType "invalid.annotation.member.type" { ty: Ty }
        "invalid type `{ty}` for an annotation's element: use a primitive, `String`, `Class`, an enum, an annotation, or an array of one of those";
    error ElementClashes "intf.annotation.member.clash" { name: Name, owner: ClassId }
        "an annotation's element cannot have the signature of `{owner}.{name}()`";
    error CyclicElement "cyclic.annotation.element" { element: MethodId }
        "the type of element `{element}` leads to an annotation that contains itself";
    error DefaultValueOutsideAnnotation "default.allowed.in.intf.annotation.member" {}
        "only an element of an annotation interface can have a default value";

    // Annotations and their values
    error NotAnAnnotation "not.annotation.type" { ty: Ty } "`{ty}` is not an annotation interface";
    error WrongAnnotation "prob.found.req" { found: Ty, required: Ty }
        "incompatible types: `{found}` cannot be converted to `{required}`";
    error UnknownElement "cant.resolve.location.args" { name: Name, annotation: ClassId, suggestion: Suggestion }
        "cannot find symbol: `@{annotation}` has no element `{name}`{suggestion}";
    error InheritedElement "no.annotation.member" { name: Name, annotation: ClassId }
        "`{name}` is an inherited method, and not an element of `@{annotation}`";
    error UnnamedValue "annotation.value.must.be.name.value" {} "among several values, each must be written `name = value`";
    error RepeatedElement "duplicate.annotation.member.value" { name: Name } "element `{name}` is given a value twice";
    error MissingElement "annotation.missing.default.value" { annotation: ClassId, name: Name }
        "`@{annotation}` needs a value for `{name}`, which has no default";
    error MissingElements "annotation.missing.default.value.1" { annotation: ClassId, names: String }
        "`@{annotation}` needs values for {names}, which have no defaults";
    error ArrayAsValue "annotation.value.not.allowable.type" { required: Ty } "an array is given where one `{required}` is required";
    error ValueOfInvalidType "annotation.value.not.allowable.type" { required: Ty } "no annotation can have a value of type `{required}`";
    error NewInValue "new.not.allowed.in.annotation" {} "`new` is not allowed in an annotation; write the braces alone";
    error AnnotationAsValue "annotation.not.valid.for.type" { required: Ty } "an annotation is given where `{required}` is required";
    error ValueNotAnnotation "annotation.value.must.be.annotation" { required: Ty } "the value must be an annotation `@{required}`";
    error ValueNotConstant "attribute.value.must.be.constant" {} "element value must be a constant expression";
    error ValueNotClassLiteral "annotation.value.must.be.class.literal" {} "the value must be a class literal, such as `String.class`";
    error ValueNotEnumConstant "enum.annotation.must.be.enum.constant" { required: Ty } "the value must name a constant of `{required}`";
    error ValueIsComputed "expression.not.allowable.as.annotation.value" {}
        "this expression cannot be an annotation's value, which must be known at compile time";

    // Where annotations may stand
    error NotApplicable "annotation.type.not.applicable" { annotation: ClassId, targets: String }
        "`@{annotation}` is not applicable to this kind of declaration; its targets are {targets}";
    error NotApplicableToType "annotation.type.not.applicable.to.type" { annotation: ClassId, targets: String }
        "`@{annotation}` is not applicable in this type context; its targets are {targets}";
    error AnnotatedQualifier "type.annotation.inadmissible" {}
        "a type annotation cannot apply to a name that only qualifies another; write it after the dot, as in `Map.@A Entry`";
    error RepeatedTarget "repeated.annotation.target" { target: Name } "repeated annotation target `{target}`";

    // Repeating
    error NotRepeatable "duplicate.annotation.missing.container" { annotation: ClassId }
        "`@{annotation}` is repeated, but is not `@Repeatable`";
    error RepeatableWithoutContainer "invalid.repeatable.annotation" { annotation: ClassId }
        "`@{annotation}` is repeated, but its `@Repeatable` names no container";
    error RepeatedInInvalidContainer "duplicate.annotation.invalid.repeated" { annotation: ClassId, container: ClassId }
        "`@{annotation}` cannot be repeated: its container `@{container}` has other elements without defaults";
    error RepeatedBesideContainer "invalid.repeatable.annotation.repeated.and.container.present" { container: ClassId }
        "container `@{container}` cannot stand beside repeats of the annotation that it contains";
    error ContainerNotApplicable "invalid.repeatable.annotation.not.applicable" { container: ClassId }
        "this annotation cannot be repeated here, where its container `@{container}` is not applicable";
    error ContainerNotApplicableToType "invalid.repeatable.annotation.not.applicable.in.context" { container: ClassId }
        "this annotation cannot be repeated on a type, where its container `@{container}` is not applicable";
    error ContainerWithoutValue "invalid.repeatable.annotation.no.value" { container: ClassId }
        "`@{container}` cannot be a container: it has no element `value`";
    error ContainerValueType "invalid.repeatable.annotation.value.return" { container: ClassId, found: Ty, required: Ty }
        "`@{container}` cannot be the container: its `value` is `{found}`, not `{required}`";
    error ContainerElementWithoutDefault "invalid.repeatable.annotation.elem.nondefault" { container: ClassId, name: Name }
        "`@{container}` cannot be a container: its element `{name}` has no default";
    error ContainerRetention "invalid.repeatable.annotation.retention" { container: ClassId }
        "container `@{container}` must be retained at least as long as this annotation";
    error ContainerNotDocumented "invalid.repeatable.annotation.not.documented" { container: ClassId }
        "container `@{container}` must be `@Documented`, as this annotation is";
    error ContainerNotInherited "invalid.repeatable.annotation.not.inherited" { container: ClassId }
        "container `@{container}` must be `@Inherited`, as this annotation is";
    error ContainerTargets "invalid.repeatable.annotation.incompatible.target" { container: ClassId, targets: String }
        "container `@{container}` has targets that this annotation lacks: {targets}";

    // Predefined annotations
    error OverridesNothing "method.does.not.override.superclass" { method: MethodId, suggestion: Suggestion }
        "method does not override or implement a method from a supertype: none has `{method}`{suggestion}";
    error StaticWithOverride "static.methods.cannot.be.annotated.with.override" {} "a static method overrides nothing, and cannot have `@Override`";
    error NewMethodUnderDiamond "anonymous.diamond.method.does.not.override.superclass" { method: MethodId }
        "`{method}` overrides nothing, so in an anonymous class with `<>` it must be private";
    error NotFunctionalAsAnnotated "bad.functional.intf.anno.1" { class: ClassId, why: &'static str }
        "unexpected `@FunctionalInterface`: `{class}` {why}";
    error MisplacedSafeVarargs "varargs.invalid.trustme.anno" { why: &'static str } "invalid `@SafeVarargs`: {why}";
    warning(Varargs) NeedlessSafeVarargs "varargs.redundant.trustme.anno" { element: Ty }
        "`@SafeVarargs` is not needed: `{element}` is reifiable";
    warning(Unchecked) NonReifiableVarargs "unchecked.varargs.non.reifiable.type" { element: Ty }
        "possible heap pollution from variable-arity type `{element}`; if the array is used safely, add `@SafeVarargs`";
}
