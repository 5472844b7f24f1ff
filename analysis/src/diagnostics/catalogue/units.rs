//! Compilation units, packages, imports and modules (JLS chapter 7).

use crate::diagnostics::Suggestion;
use crate::diagnostics::catalogue::names::{Package, Qualified};
use crate::name::Name;
use crate::symbols::Symbol;
use crate::types::{ClassId, Ty};

catalogue! {
    // Packages and top-level classes
    error PackageAnnotationsMisplaced "pkg.annotations.sb.in.package-info.java" {}
        "a package's annotations belong in its package-info.java";
    error PackageAnnotatedTwice "already.annotated" { package: Package } "package `{package}` is annotated in another file too";
    warning SecondPackageInfo "pkg-info.already.seen" { package: Package } "package `{package}` has another package-info.java";
    error PackageInOtherModule "package.in.other.module" { package: Package, module: Name }
        "package `{package}` exists in another module, `{module}`; rename it, or use `--patch-module`";
    error PackageNamedAsClass "pkg.clashes.with.class.of.same.name" { class: Qualified } "a package clashes with class `{class}`";
    error ClassNamedAsPackage "clash.with.pkg.of.same.name" { package: Package } "this class clashes with package `{package}`";
    error DuplicateClass "duplicate.class" { first: Symbol } "duplicate class: `{first}` is declared elsewhere too";
    error PublicClassInOtherFile "class.public.should.be.in.file" { name: Name }
        "`{name}` is public, and should be declared in a file named {name}.java";
    error CompactFileWithoutMain "implicit.class.does.not.have.main.method" {}
        "a file with methods or fields outside a class needs `void main()` or `void main(String[] args)`, not private";
    error CompactFileName "bad.file.name" { name: Name } "this file's class takes its name, but `{name}` is not an identifier";

    // Imports
    error ImportNotCanonical "import.requires.canonical" { class: Qualified } "an import needs the canonical name, `{class}`";
    error StaticImportFromNonClass "static.imp.only.classes.and.interfaces" {} "a static import must name a member of a class";
    error UnknownStaticImport "cant.resolve.location" { name: Name, class: ClassId, suggestion: Suggestion }
        "cannot find symbol: `{class}` has no accessible static member `{name}`{suggestion}";
    error ImportedTwice "already.defined.single.import" { first: Qualified } "`{first}` is already imported under this simple name";
    error ImportedStaticallyToo "already.defined.static.single.import" { first: Qualified }
        "`{first}` is already imported under this simple name, by a static import";
    error ImportOfDeclaredName "already.defined.this.unit" { name: Name } "`{name}` is already defined in this file";
    error UnknownImportedModule "import.module.not.found" { module: Name } "imported module not found: `{module}`";
    error ImportedModuleNotRead "import.module.does.not.read" { module: Name, reader: Name }
        "module `{reader}` does not read `{module}`; add `requires {module};`";
    error ImportedModuleNotResolved "import.module.does.not.read.unnamed" { module: Name }
        "the unnamed module does not read `{module}`; add it with `--add-modules {module}`";

    // Module declarations
    error ModuleInOtherFile "module.decl.sb.in.module-info.java" {} "a module must be declared in a file named module-info.java";
    error TooManyModules "too.many.modules" { first: Name }
        "too many module declarations: `{first}` is being compiled; use `--module-source-path` for several";
    error UnknownModule "module.not.found" { module: Name } "module not found: `{module}`; put it on the module path";
    error RequiredTwice "duplicate.requires" { module: Name } "`{module}` is required twice";
    error CyclicRequires "cyclic.requires" { module: Name } "cyclic dependence: `{module}` requires this module";
    error SplitPackage "package.clash.from.requires" { package: Package, first: Name, second: Name }
        "this module reads package `{package}` from both `{first}` and `{second}`";
    error ExportedTwice "conflicting.exports" { package: Name } "`{package}` is exported twice";
    error OpenedTwice "conflicting.opens" { package: Name } "`{package}` is opened twice";
    error ExportedToTwice "conflicting.exports.to.module" { module: Name } "the package is exported to `{module}` twice";
    error OpenedToTwice "conflicting.opens.to.module" { module: Name } "the package is opened to `{module}` twice";
    error ExportsNothing "package.empty.or.not.found" { package: Name } "package `{package}` is empty or does not exist in this module";
    error OpensInOpenModule "no.opens.unless.strong" {} "`opens` is not allowed in an open module, whose packages are all open";
    warning(Opens) OpensNothing "package.empty.or.not.found" { package: Name }
        "package `{package}` is empty or does not exist in this module";
    warning(Module) UnknownTargetModule "module.not.found" { module: Name } "module not found: `{module}`";
    warning(Module) ModuleNameEndsInDigit "poor.choice.for.module.name" { part: Name }
        "`{part}` ends in a digit, which in a module's name looks like a version";
    warning(RequiresAutomatic) RequiresAutomatic "requires.automatic" { module: Name } "`{module}` is an automatic module";
    warning(RequiresTransitiveAutomatic) RequiresTransitiveAutomatic "requires.transitive.automatic" { module: Name }
        "`{module}` is an automatic module, and every reader of this module will depend on its name";

    // Services
    error UsedTwice "duplicate.uses" { service: ClassId } "`uses {service}` is repeated";
    error ServiceIsEnum "service.definition.is.enum" { service: ClassId } "`{service}` is an enum, and cannot be a service";
    error ProvidedTwice "repeated.provides.for.service" { service: ClassId }
        "`{service}` has another `provides`; list all its providers in one";
    error ProviderRepeated "duplicate.provides" { provider: ClassId } "provider `{provider}` is repeated";
    error ProviderNotPublic "not.def.public" { provider: ClassId } "provider `{provider}` must be public";
    error ProviderNotSubtype "service.implementation.must.be.subtype.of.service.interface" { provider: ClassId, service: Ty }
        "`{provider}` must be a subtype of `{service}`, or have a public static `provider()` method";
    error ProviderResult "service.implementation.provider.return.must.be.subtype.of.service.interface" { found: Ty, service: Ty }
        "`provider()` returns `{found}`, which is not a subtype of `{service}`";
    error ProviderAbstract "service.implementation.is.abstract" { provider: ClassId } "provider `{provider}` is abstract";
    error ProviderInner "service.implementation.is.inner" { provider: ClassId } "provider `{provider}` is an inner class; make it static";
    error ProviderWithoutConstructor "service.implementation.doesnt.have.a.no.args.constructor" { provider: ClassId }
        "provider `{provider}` needs a constructor without parameters";
    error ProviderConstructorNotPublic "service.implementation.no.args.constructor.not.public" { provider: ClassId }
        "the constructor of provider `{provider}` must be public";
    error ProviderInOtherModule "service.implementation.not.in.right.module" { provider: ClassId }
        "provider `{provider}` must be in the module that provides it";
    warning ServiceUnreachable "service.provided.but.not.exported.or.used" { service: ClassId }
        "`{service}` is provided, but is neither exported nor used, so nothing can load it";
}
