//! Reachability, definite assignment and checked exceptions (JLS 14.22, chapters 16 and 11).

use crate::name::Name;
use crate::symbols::MethodId;
use crate::types::{Ty, Types};

catalogue! {
    error UnreachableStatement "unreachable.stmt" {} "unreachable statement";
    error MissingReturn "missing.ret.stmt" { result: Ty }
        "missing return statement: the method can reach its end without returning `{result}`";
    error InitializerCannotComplete "initializer.must.be.able.to.complete.normally" {}
        "an initializer must be able to complete normally, and this one never reaches its end";
    error RuleCompletesNormally "rule.completes.normally" {}
        "this rule can reach its end without a value: it needs a `yield` or a `throw`";
    error SwitchExpressionCompletesNormally "switch.expression.completes.normally" {}
        "the switch expression can reach its end without a value: its last case needs a `yield` or a `throw`";
    warning(Fallthrough) FallThrough "possible.fall-through.into.case" {}
        "possible fall-through into case: the case before this one can reach its end";
    warning(Finally) FinallyCannotComplete "finally.cannot.complete" {}
        "`finally` block cannot complete normally, so it discards any exception or result of the `try` block";
    error RecursiveConstructor "recursive.ctor.invocation" { constructor: MethodId }
        "recursive constructor invocation: `{constructor}` ends up calling itself";

    error MightNotBeInitialized "var.might.not.have.been.initialized" { name: Name }
        "variable `{name}` might not have been initialized: some path gets here without assigning it";
    error StaticFinalNotInitialized "var.might.not.have.been.initialized" { name: Name }
        "variable `{name}` might not have been initialized: a static initializer must assign it on every path";
    error FinalNotInitializedByConstructor "var.might.not.have.been.initialized" { name: Name }
        "variable `{name}` might not have been initialized: the constructor can end here without assigning it";
    error FinalNotInitializedByDefaultConstructor "var.not.initialized.in.default.constructor" { name: Name }
        "variable `{name}` not initialized in the default constructor: give it an initializer, or write a constructor";
    error MightAlreadyBeAssigned "var.might.already.be.assigned" { name: Name }
        "variable `{name}` might already have been assigned, and it is final";
    error MightBeAssignedInLoop "var.might.be.assigned.in.loop" { name: Name }
        "variable `{name}` might be assigned in a loop more than once, and it is final";
    error FinalParameterAssigned "final.parameter.may.not.be.assigned" { name: Name }
        "final parameter `{name}` cannot be assigned";
    error MultiCatchParameterAssigned "multicatch.parameter.may.not.be.assigned" { name: Name }
        "`{name}` cannot be assigned: the parameter of a multi-catch is implicitly final";
    error NotEffectivelyFinal "cant.ref.non.effectively.final.var" { name: Name, captor: &'static str }
        "local variable `{name}` must be final or effectively final to be used in {captor}, but it is assigned again";
    error AssignedInGuard "cannot.assign.not.declared.guard" { name: Name }
        "a guard cannot assign `{name}`, which is declared outside it";
    error ResourceNotEffectivelyFinal "try.with.resources.expr.effectively.final.var" {}
        "a variable that is used as a resource must be final or effectively final";

    error UnreportedException "unreported.exception.need.to.catch.or.throw" { exception: Ty }
        "unreported exception `{exception}`: catch it, or add it to a `throws` clause";
    error UnreportedExceptionOfClose "unreported.exception.implicit.close" { exception: Ty, name: Name }
        "unreported exception `{exception}` from the implicit `{name}.close()`: catch it, or add it to a `throws` clause";
    error UnreportedExceptionOfDefaultConstructor "unreported.exception.default.constructor" { exception: Ty }
        "unreported exception `{exception}` from the superclass's constructor: write a constructor that declares it";
    error AlreadyCaught "except.already.caught" { exception: Ty }
        "exception `{exception}` has already been caught by an earlier `catch` clause";
    error NeverThrown "except.never.thrown.in.try" { exception: Ty }
        "exception `{exception}` is never thrown by this `try` block";
    warning UnreachableCatch "unreachable.catch" { exception: Ty, thrown: Ty }
        "unreachable catch clause: the only `{exception}` that is thrown is `{thrown}`, which is caught earlier";
    warning UnreachableCatchOfSeveral "unreachable.catch.1" { exception: Ty, thrown: Types }
        "unreachable catch clause: the only kinds of `{exception}` that are thrown are `{thrown}`, which are caught earlier";
}
