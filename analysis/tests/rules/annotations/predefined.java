import java.util.List;

class Overrides implements Runnable {
    @Override public void run() {}
    @Override public String toString() { return ""; }
    @Override void a() {}
//  ^ error: method.does.not.override.superclass
    @Override static void b() {}
//  ^ error: static.methods.cannot.be.annotated.with.override
    @Override int c;
//  ^ error: annotation.type.not.applicable
    @Override Overrides() {}
//  ^ error: annotation.type.not.applicable
}
interface OfObject { @Override String toString(); @Override Object clone(); }
//                                                ^ error: method.does.not.override.superclass

@FunctionalInterface interface One { void a(); boolean equals(Object other); }
@FunctionalInterface interface None {}
//< error: bad.functional.intf.anno.1
@FunctionalInterface interface Two { void a(); void b(); }
//< error: bad.functional.intf.anno.1
@FunctionalInterface class Class {}
//< error: bad.functional.intf.anno.1
@FunctionalInterface @interface Annotation { int a(); }
//< error: bad.functional.intf.anno.1
@FunctionalInterface sealed interface Sealed { void a(); }
//< error: bad.functional.intf.anno.1
non-sealed interface Below extends Sealed { @FunctionalInterface void b(); }
//                                          ^ error: annotation.type.not.applicable

class Varargs<T> {
    @SafeVarargs Varargs(T... all) {}
    @SafeVarargs static void a(int[] all) {}
//                           ^ error: varargs.invalid.trustme.anno
    @SafeVarargs void b(T... all) {}
//                    ^ error: varargs.invalid.trustme.anno
    @SafeVarargs final void c(T... all) {}
    @SafeVarargs private void d(T... all) {}
    @SafeVarargs static void e(String... all) {}
//                           ^ warning: varargs.redundant.trustme.anno
    void f(T... all) {}
//              ^ warning: unchecked.varargs.non.reifiable.type
    void g(List<?>... all) {}
    @SuppressWarnings("unchecked") void h(T... all) {}
}
record Spread<T>(T... all) {}
//< warning: unchecked.varargs.non.reifiable.type
record Compact<T>(T... all) { Compact {} }
//                ^ warning: unchecked.varargs.non.reifiable.type
record Trusted<T>(T... all) { @SafeVarargs Trusted {} }
record Misplaced(@SafeVarargs String... all) {}
//               ^ error: varargs.invalid.trustme.anno
