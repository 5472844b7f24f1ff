//! Warnings on declarations, on the use of particular APIs, and on the text of a file.

use crate::diagnostics::catalogue::inheritance::WithClass;
use crate::diagnostics::catalogue::names::Qualified;
use crate::name::Name;
use crate::symbols::{MethodId, Symbol};
use crate::types::{ClassId, Ty};

catalogue! {
    // The standing of an API
    warning(Deprecation) Deprecated "has.been.deprecated" { symbol: Symbol } "`{symbol}` has been deprecated";
    warning(Removal) DeprecatedForRemoval "has.been.deprecated.for.removal" { symbol: Symbol }
        "`{symbol}` has been deprecated and marked for removal";
    warning(Deprecation) DeprecatedModule "has.been.deprecated.module" { module: Name } "module `{module}` has been deprecated";
    warning(Removal) ModuleDeprecatedForRemoval "has.been.deprecated.for.removal.module" { module: Name }
        "module `{module}` has been deprecated and marked for removal";
    warning(Deprecation) DeprecationWithoutEffect "deprecated.annotation.has.no.effect" { what: &'static str }
        "`@Deprecated` has no effect on {what}";
    warning(DepAnn) DeprecatedOnlyInComment "missing.deprecated.annotation" {}
        "the doc comment says `@deprecated`, but the declaration is not annotated with `@Deprecated`";
    error PreviewApiDisabled "is.preview" { symbol: Symbol } "`{symbol}` is a preview API; use `--enable-preview`";
    warning(Preview) PreviewApi "is.preview" { symbol: Symbol }
        "`{symbol}` is a preview API, which a later release may change or remove";
    warning(Preview) ReflectivePreviewApi "is.preview.reflective" { symbol: Symbol }
        "`{symbol}` reflects a preview feature, which a later release may change or remove";
    warning(Restricted) RestrictedMethod "restricted.method" { method: WithClass }
        "`{method}` is a restricted method: a wrong call can crash the JVM or corrupt memory";
    warning ProprietaryApi "sun.proprietary" { class: Qualified }
        "`{class}` is internal proprietary API, which a later release may remove";
    warning(AuxiliaryClass) AuxiliaryClassUsed "auxiliary.class.accessed.from.outside.of.its.source.file" { class: ClassId, file: Name }
        "`{class}` is hidden in {file}.java, where a compiler cannot find it by name; give it a file of its own";

    // Classes and methods
    warning(Strictfp) NeedlessStrictfp "strictfp" {} "`strictfp` has no effect since Java 17";
    warning(Overrides) EqualsWithoutHashCode "override.equals.but.not.hashcode" { class: ClassId }
        "`{class}` overrides `equals`, but neither it nor a superclass overrides `hashCode`";
    warning(Overloads) AmbiguousOverloads "potentially.ambiguous.overload" { first: WithClass, second: WithClass }
        "`{first}` is potentially ambiguous with `{second}`: a lambda without parameter types fits both";
    warning(Try) CloseCanBeInterrupted "try.resource.can.throw.interrupted.exc" { class: Ty }
        "`close()` of auto-closeable `{class}` can throw `InterruptedException`, which a `try` may suppress";
    warning(Try) ClassClosesWithInterruption "try.resource.throws.interrupted.exc" { class: Ty }
        "`close()` of auto-closeable `{class}` can throw `InterruptedException`, which a `try` may suppress";

    // The API of a module
    warning(MissingExplicitCtor) ExportedDefaultConstructor "missing-explicit-ctor" { class: ClassId }
        "exported class `{class}` declares no constructor, so the default one is part of its API";
    warning(Exports) LeaksInaccessible "leaks.not.accessible" { class: ClassId }
        "`{class}` is in the module's API, but is not accessible to its clients";
    warning(Exports) LeaksUnexported "leaks.not.accessible.unexported" { class: ClassId }
        "`{class}` is in the module's API, but its package is not exported";
    warning(Exports) LeaksQualifiedExport "leaks.not.accessible.unexported.qualified" { class: ClassId }
        "`{class}` is in the module's API, but its package is exported only to some modules";
    warning(Exports) LeaksIntransitive "leaks.not.accessible.not.required.transitive" { class: ClassId, module: Name }
        "`{class}` is in the module's API, but clients may not read its module; use `requires transitive {module};`";

    // Serialization
    warning(Serial) MissingVersion "missing.SVUID" { class: ClassId } "serializable class `{class}` has no `serialVersionUID`";
    warning(Serial) VersionModifiers "improper.SVUID" {} "`serialVersionUID` must be static and final";
    warning(Serial) VersionNotLong "long.SVUID" {} "`serialVersionUID` must be a `long`";
    warning(Serial) VersionNotConstant "constant.SVUID" {} "`serialVersionUID` must be a constant";
    warning(Serial) PersistentFieldsModifiers "improper.SPF" {} "`serialPersistentFields` must be private, static and final";
    warning(Serial) PersistentFieldsType "OSF.array.SPF" {} "`serialPersistentFields` must be an `ObjectStreamField[]`";
    warning(Serial) PersistentFieldsNull "SPF.null.init" {} "`serialPersistentFields` has no effect when it is null";
    warning(Serial) FieldNotSerializable "non.serializable.instance.field" { ty: Ty }
        "this field is serialized, but `{ty}` is not serializable; make the field `transient`";
    warning(Serial) ElementsNotSerializable "non.serializable.instance.field.array" { ty: Ty }
        "this array is serialized, but `{ty}` is not serializable; make the field `transient`";
    warning(Serial) SuperclassNotConstructible "serializable.missing.access.no.arg.ctor" { class: ClassId }
        "deserializing needs an accessible constructor without parameters in `{class}`, which is not serializable";
    warning(Serial) ExternalizableNotConstructible "externalizable.missing.public.no.arg.ctor" {}
        "an externalizable class needs a public constructor without parameters";
    warning(Serial) HookNotPrivate "serial.method.not.private" { name: Name } "serialization calls `{name}` only if it is private";
    warning(Serial) HookStatic "serial.method.static" { name: Name } "serialization does not call a static `{name}`";
    warning(Serial) HookNotConcrete "serial.concrete.instance.method" { name: Name }
        "serialization calls `{name}` only if it is neither static nor abstract";
    warning(Serial) HookResult "serial.method.unexpected.return.type" { name: Name, required: Ty }
        "serialization calls `{name}` only if it returns `{required}`";
    warning(Serial) HookArity "serial.method.one.arg" { name: Name, required: Ty }
        "serialization calls `{name}` only if it has one parameter, an `{required}`";
    warning(Serial) HookParameter "serial.method.parameter.type" { name: Name, required: Ty }
        "serialization calls `{name}` only if its parameter is an `{required}`";
    warning(Serial) HookWithParameters "serial.method.no.args" { name: Name }
        "serialization calls `{name}` only if it has no parameters";
    warning(Serial) HookThrows "serial.method.unexpected.exception" { name: Name, thrown: Ty }
        "serialization does not expect `{name}` to throw `{thrown}`";
    warning(Serial) FieldIgnoredInExternalizable "ineffectual.serial.field.externalizable" { name: Name }
        "`{name}` has no effect in an externalizable class";
    warning(Serial) HookIgnoredInExternalizable "ineffectual.serial.method.externalizable" { name: Name }
        "`{name}` is never called in an externalizable class";
    warning(Serial) FieldIgnoredInEnum "ineffectual.serial.field.enum" { name: Name } "`{name}` has no effect in an enum";
    warning(Serial) HookIgnoredInEnum "ineffectual.serial.method.enum" { name: Name } "serialization never calls an enum's `{name}`";
    warning(Serial) ExternalHookIgnoredInEnum "ineffectual.extern.method.enum" { name: Name }
        "serialization never calls an enum's `{name}`";
    warning(Serial) FieldIgnoredInRecord "ineffectual.serial.field.record" { name: Name } "`{name}` has no effect in a record";
    warning(Serial) HookIgnoredInRecord "ineffectual.serial.method.record" { name: Name } "serialization never calls a record's `{name}`";
    warning(Serial) ExternalHookIgnoredInRecord "ineffectual.externalizable.method.record" { name: Name }
        "serialization never calls a record's `{name}`";
    warning(Serial) FieldIgnoredInInterface "ineffectual.serial.field.interface" { name: Name } "`{name}` has no effect in an interface";
    warning(Serial) PublicHookInInterface "non.private.method.weaker.access" { method: MethodId }
        "no class can implement `{method}` with the private method that serialization calls";
    warning(Serial) DefaultHook "default.ineffective" { name: Name } "serialization does not call a default method `{name}`";

    // The text of a file
    warning(DanglingDocComments) DanglingDocComment "dangling.doc.comment" {} "this doc comment is not attached to any declaration";
    warning(TextBlocks) MixedIndentation "inconsistent.white.space.indentation" {}
        "the lines of this text block are indented with different white space";
    warning(TextBlocks) TrailingWhiteSpace "trailing.white.space.will.be.removed" {}
        "trailing white space in this text block will be removed; write `\\s` to keep it";
    warning FutureUnderscore "underscore.as.identifier" {} "`_` is a keyword since Java 9, where it cannot be a name";
    warning FutureRestrictedName "restricted.type.not.allowed" { name: Name, release: usize }
        "`{name}` cannot name a type since Java {release}";
    warning FutureContextualKeyword "restricted.type.not.allowed.preview" { name: Name, release: usize }
        "`{name}` cannot name a type since Java {release}";
    warning FutureYieldCall "invalid.yield" {} "since Java 14, a method named `yield` must be called with a receiver or a class name";
}
