//! What Lombok itself objects to. javac has one code for all that an annotation processor says.

use crate::name::Name;

catalogue! {
    error Misplaced "proc.messager" { what: String, places: &'static str } "{what} can only be used on {places}";
    error InInnerClass "proc.messager" { what: String } "{what} needs a top-level or static class, and this one is an inner class";
    error NotLiteral "proc.messager" {} "Lombok cannot read a constant by its name; write its value here";
    error MalformedPassedAnnotations "proc.messager" { element: &'static str }
        "`{element}` takes annotations as `{element}_ = {{@First, @Second}}`";
    error ForbiddenFeature "proc.messager" { what: String, feature: String }
        "{what} is forbidden by `lombok.{feature}.flagUsage` in lombok.config";
    warning FlaggedFeature "proc.messager" { what: String, feature: String }
        "{what} is discouraged by `lombok.{feature}.flagUsage` in lombok.config";
    warning AlreadyWritten "proc.messager" { name: String } "the class has a method `{name}`, so Lombok generates none";
    warning FieldAlreadyWritten "proc.messager" { name: String } "the class has a field `{name}`, so Lombok generates none";
    error UnfitMemberClass "proc.messager" { name: Name, wanted: &'static str } "Lombok can only fill in `{name}` if it is {wanted}";

    warning NoAccessor "proc.messager" { what: String, why: &'static str } "{what} generates nothing for this field, since {why}";
    error UnfitForLazy "proc.messager" {} "a lazy getter needs a private final field that has an initializer and is not transient";
    warning LazyWithoutGetter "proc.messager" {} "`lazy` has no effect, since `AccessLevel.NONE` asks for no getter";
    warning NonNullPrimitive "proc.messager" {} "a primitive is never null, so `@NonNull` adds no check";
    warning IgnoredStaticConstructor "proc.messager" {}
        "`staticConstructor` has no effect beside a constructor annotation; give that one a `staticName`";
    error NoFieldDefaults "proc.messager" {} "`@FieldDefaults` needs `makeFinal`, or a `level` other than `NONE`";
    warning NoFieldNames "proc.messager" {} "`@FieldNameConstants` generates nothing: there is no field to name, or `level` is `NONE`";
    error InnerUtilityClass "proc.messager" {} "a utility class becomes static, and so cannot be within a body or an inner class";
    error ConstructorOfUtilityClass "proc.messager" {} "a utility class has no instances; remove this constructor";
    error UndeclaredLogger "proc.messager" {} "`@CustomLog` needs `lombok.log.custom.declaration` in lombok.config";

    warning HalfOfEquality "proc.messager" { written: &'static str, missing: &'static str }
        "`{written}` is written, so Lombok does not generate `{missing}`; write both or neither";
    warning SuperclassLeftOut "proc.messager" { methods: &'static str, annotation: &'static str }
        "the generated {methods} out the superclass; choose with `@{annotation}(callSuper = ...)`";
    error CallsObject "proc.messager" {} "with `callSuper` and no superclass but `Object`, no two objects would be equal";
    error MixedInclusion "proc.messager" {} "`of` and `exclude` do not go with `onlyExplicitlyIncluded`, `@Include` or `@Exclude`";
    error IncludedAndExcluded "proc.messager" {} "this field is both included and excluded";
    error IncludedMethodWithParameters "proc.messager" {} "a method with parameters cannot be included";
    warning NeedlessExclusion "proc.messager" { name: String } "`{name}` is left out even without being excluded";
    warning IgnoredExclusions "proc.messager" {} "`exclude` has no effect beside `of`";
    warning UnknownField "proc.messager" { name: String } "the class has no field `{name}`";

    warning NeedsBuilder "proc.messager" { what: String } "{what} has no effect unless the class has `@Builder` or `@SuperBuilder`";
    warning DefaultWithoutValue "proc.messager" {} "`@Builder.Default` has no effect on a field without an initializer";
    error DefaultOfSingular "proc.messager" {} "a `@Singular` collection starts empty, and cannot have `@Builder.Default`";
    warning IgnoredInitializer "proc.messager" { what: String }
        "an object from the {what} does not get this initial value; add `@Builder.Default`, or make the field final";
    error NotIdentifier "proc.messager" { element: &'static str } "`{element}` is not a Java identifier";
    error UnnamedBuilder "proc.messager" {} "a method that returns a type variable gives its builder no name; set `builderClassName`";
    error BuilderWithoutAccess "proc.messager" {} "a builder cannot have `AccessLevel.NONE`";
    error NoWayToBuilder "proc.messager" {}
        "`toBuilder` needs a method that returns its own class, with each of its type parameters as a type argument";
    error MalformedObtainVia "proc.messager" {} "`@ObtainVia` takes either a `field`, or a `method` that may have `isStatic`";
    error UnknownCollection "proc.messager" {} "`@Singular` needs one of the collection interfaces of `java.util`, or an immutable collection of Guava";
    error UnknownSingular "proc.messager" { name: String } "the singular of `{name}` is not known; give it as `@Singular(\"...\")`";
    error SingularMemberWritten "proc.messager" { name: Name } "`{name}` belongs to a `@Singular` collection, and cannot be written by hand";
    warning UnknownJacksonVersion "proc.messager" {}
        "`@Jacksonized` assumes Jackson 2; choose with `lombok.jacksonized.jacksonVersion` in lombok.config";

    error UnfitLock "proc.messager" { name: String, why: &'static str } "cannot lock `{name}`: {why}";
    warning NothingToSneak "proc.messager" {} "`@SneakyThrows` has no effect, since there is no statement for it to cover";
    error IncompleteCleanup "proc.messager" {} "`@Cleanup` needs a variable with an initializer, and a method's name that is not empty";
    error MisplacedDelegate "proc.messager" {} "`@Delegate` can only be used on an instance field, or an instance method without parameters";
    error DelegateOfNoClass "proc.messager" {} "`@Delegate` needs a class or an interface, and not a type variable, an array or a primitive";
    error NestedDelegate "proc.messager" { class: Name } "cannot delegate to `{class}`, which has a `@Delegate` itself";
    warning UnusedHelper "proc.messager" {} "nothing after this `@Helper` class calls its methods";
}
