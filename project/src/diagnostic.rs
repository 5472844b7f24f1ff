//! How grave a diagnostic is, and what kind it is of. Both are the same whether bromo or javac gave it.

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
    Note,
    /// A warning that javac would only sum up in a note.
    Summarized,
    /// Code that can be deleted. javac says nothing of it.
    Unused,
    /// An error that may come only of a missing library or generated source. It is not shown, but the file has failed.
    HeldBack,
}

macro_rules! kinds {
    ($($(#[$doc:meta])* $kind:ident = $($code:literal)|+;)+) => {
        /// What code matches a diagnostic by. A kind stands for all of javac's codes for one mistake.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum DiagnosticKind {
            $($(#[$doc])* $kind,)+
            /// One that no code needs to tell from the rest.
            Other,
        }

        impl DiagnosticKind {
            pub fn of(code: &str) -> Self {
                match code {
                    $($($code)|+ => Self::$kind,)+
                    _ => Self::Other,
                }
            }
        }
    };
}

kinds! {
    UnknownName = "compiler.err.cant.resolve"
        | "compiler.err.cant.resolve.args"
        | "compiler.err.cant.resolve.args.params"
        | "compiler.err.cant.resolve.location"
        | "compiler.err.cant.resolve.location.args"
        | "compiler.err.cant.resolve.location.args.params";
    UnknownPackage = "compiler.err.doesnt.exist";
    UnknownModule = "compiler.err.module.not.found";
    UnknownStaticImport = "compiler.err.import.static.not.found";
    UnreadableClass = "compiler.err.cant.access";
    InvalidMethodReference = "compiler.err.invalid.mref";
    StaticImportOfNonClass = "compiler.err.static.imp.only.classes.and.interfaces";
    InapplicableMethod = "compiler.err.cant.apply.symbol"
        | "compiler.err.cant.apply.symbol.noargs"
        | "compiler.err.cant.apply.symbols";
    InapplicableDiamond = "compiler.err.cant.apply.diamond" | "compiler.err.cant.apply.diamond.1";
    IncompatibleTypes = "compiler.err.prob.found.req";
    NotAnArray = "compiler.err.array.req.but.found";
    OverridesNothing = "compiler.err.method.does.not.override.superclass";
    InvalidOverride = "compiler.err.override.incompatible.ret"
        | "compiler.err.override.meth"
        | "compiler.err.override.meth.doesnt.throw"
        | "compiler.err.override.static"
        | "compiler.err.override.weaker.access";
    /// Any other error that depends on what a type is, or on the value of a constant.
    OtherTypeError = "compiler.err.annotation.type.not.applicable"
        | "compiler.err.annotation.type.not.applicable.to.type"
        | "compiler.err.annotation.value.must.be.annotation"
        | "compiler.err.annotation.value.must.be.class.literal"
        | "compiler.err.annotation.value.must.be.name.value"
        | "compiler.err.annotation.value.not.allowable.type"
        | "compiler.err.attribute.value.must.be.constant"
        | "compiler.err.bad.functional.intf.anno.1"
        | "compiler.err.cant.inherit.diff.arg"
        | "compiler.err.const.expr.req"
        | "compiler.err.duplicate.annotation.missing.container"
        | "compiler.err.enum.annotation.must.be.enum.constant"
        | "compiler.err.enum.label.must.be.enum.constant"
        | "compiler.err.enum.label.must.be.enum.unqualified"
        | "compiler.err.except.already.caught"
        | "compiler.err.foreach.not.applicable.to.type"
        | "compiler.err.incomparable.types"
        | "compiler.err.instanceof.reifiable.not.safe"
        | "compiler.err.invalid.permits.clause"
        | "compiler.err.name.clash.same.erasure"
        | "compiler.err.name.clash.same.erasure.no.hide"
        | "compiler.err.name.clash.same.erasure.no.override"
        | "compiler.err.name.clash.same.erasure.no.override.1"
        | "compiler.err.no.encl.instance.of.type.in.scope"
        | "compiler.err.non.sealed.with.no.sealed.supertype"
        | "compiler.err.not.within.bounds"
        | "compiler.err.operator.cant.be.applied"
        | "compiler.err.operator.cant.be.applied.1"
        | "compiler.err.pattern.dominated"
        | "compiler.err.pattern.expected"
        | "compiler.err.pattern.or.enum.req"
        | "compiler.err.pattern.type.cannot.infer"
        | "compiler.err.ref.ambiguous"
        | "compiler.err.string.const.req"
        | "compiler.err.types.incompatible";
    UnimplementedMethod = "compiler.err.does.not.override.abstract";
    UnreportedException = "compiler.err.unreported.exception.default.constructor"
        | "compiler.err.unreported.exception.implicit.close"
        | "compiler.err.unreported.exception.need.to.catch.or.throw";
    ExceptionNeverThrown = "compiler.err.except.never.thrown.in.try";
    NonStaticReference = "compiler.err.non-static.cant.be.ref" | "compiler.err.encl.class.required";
    UsedBeforeSuper = "compiler.err.cant.ref.before.ctor.called";
    AccessDenied = "compiler.err.report.access";
    NotPublic = "compiler.err.not.def.public.cant.access";
    ModifierNotAllowed = "compiler.err.mod.not.allowed.here" | "compiler.err.illegal.combination.of.modifiers";
    MisplacedBody = "compiler.err.intf.meth.cant.have.body" | "compiler.err.intf.abstract.meth.cant.have.body";
    NotPermitted = "compiler.err.cant.inherit.from.sealed";
    SealingUndecided = "compiler.err.non.sealed.sealed.or.final.expected" | "compiler.err.non.sealed.or.sealed.expected";
    MissingReturn = "compiler.err.missing.ret.stmt";
    Unassigned = "compiler.err.var.might.not.have.been.initialized";
    FinalAssigned = "compiler.err.cant.assign.val.to.var";
    FinalAssignedAgain = "compiler.err.var.might.already.be.assigned"
        | "compiler.err.var.might.be.assigned.in.loop"
        | "compiler.err.final.parameter.may.not.be.assigned";
    FinalLeftByDefaultConstructor = "compiler.err.var.not.initialized.in.default.constructor";
    RedeclaredInInitializer = "compiler.err.already.defined.in.clinit";
    EnumStaticUsedEarly = "compiler.err.illegal.enum.static.ref";
    MissingCases = "compiler.err.not.exhaustive"
        | "compiler.err.not.exhaustive.details"
        | "compiler.err.not.exhaustive.statement"
        | "compiler.err.not.exhaustive.statement.details"
        | "compiler.err.switch.expression.empty";
    ClassInWrongFile = "compiler.err.class.public.should.be.in.file";
    FeatureNotAllowed = "compiler.err.feature.not.supported.in.source"
        | "compiler.err.feature.not.supported.in.source.plural"
        | "compiler.err.preview.feature.disabled"
        | "compiler.err.preview.feature.disabled.plural";
    /// A limit of the class file format that it takes compiling to find.
    GeneratedCodeLimit = "compiler.err.limit.code"
        | "compiler.err.limit.locals"
        | "compiler.err.limit.parameters"
        | "compiler.err.limit.pool"
        | "compiler.err.limit.stack"
        | "compiler.err.limit.string"
        | "compiler.err.limit.string.overflow";
    Deprecated = "compiler.warn.has.been.deprecated"
        | "compiler.warn.has.been.deprecated.for.removal"
        | "compiler.warn.has.been.deprecated.for.removal.module"
        | "compiler.warn.has.been.deprecated.module";
    InternalApi = "compiler.warn.sun.proprietary";
    MissingSerialVersion = "compiler.warn.missing.SVUID";
    BadPathElement = "compiler.warn.path.element.not.found"
        | "compiler.warn.dir.path.element.not.found"
        | "compiler.warn.invalid.archive.file";
    IncubatingModules = "compiler.warn.incubating.modules";
    UnknownAnnotationElementInClassFile = "compiler.warn.annotation.method.not.found"
        | "compiler.warn.annotation.method.not.found.reason";
    UnknownEnumConstantInClassFile = "compiler.warn.unknown.enum.constant"
        | "compiler.warn.unknown.enum.constant.reason";
    DoubtfulOption = "compiler.warn.addopens.ignored"
        | "compiler.warn.module.for.option.not.found"
        | "compiler.warn.option.obsolete.source"
        | "compiler.warn.option.obsolete.suppression"
        | "compiler.warn.option.obsolete.target"
        | "compiler.warn.source.no.bootclasspath"
        | "compiler.warn.source.no.system.modules.path";
    DocumentedButNotThrown = "doclint.reference.not-thrown";
    IgnoredOption = "bromo.option.ignored";
}
