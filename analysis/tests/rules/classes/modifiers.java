private class TopPrivate {}
//      ^ error: mod.not.allowed.here
static class TopStatic {}
//     ^ error: mod.not.allowed.here
final abstract class FinalAbstract {}
//             ^ error: illegal.combination.of.modifiers
final interface FinalInterface {}
//    ^ error: illegal.combination.of.modifiers
abstract enum AbstractEnum {}
//       ^ error: mod.not.allowed.here
final enum FinalEnum {}
//    ^ error: mod.not.allowed.here
sealed enum SealedEnum {}
//     ^ error: mod.not.allowed.here
non-sealed enum OpenEnum {}
//         ^ error: mod.not.allowed.here
abstract record AbstractRecord() {}
//       ^ error: mod.not.allowed.here
final sealed class FinalSealed {}
//           ^ error: illegal.combination.of.modifiers
native class NativeClass {}
//     ^ error: mod.not.allowed.here

class Members {
    public private class Both {}
//                 ^ error: illegal.combination.of.modifiers
    private abstract static class Fine {}
    final volatile int a = 0;
//                     ^ error: illegal.combination.of.modifiers
    abstract int b;
//               ^ error: mod.not.allowed.here
    public protected int c, d;
//                       ^ error: illegal.combination.of.modifiers
//                          ^ error: illegal.combination.of.modifiers
    static Members() {}
//         ^ error: mod.not.allowed.here
    transient void e() {}
//                 ^ error: mod.not.allowed.here
    default void f() {}
//               ^ error: mod.not.allowed.here
    native strictfp void g();
//                       ^ error: illegal.combination.of.modifiers
//                       ^ warning: strictfp
    void i(final Members this) {}
//                       ^ error: mod.not.allowed.here
}

abstract class Abstract {
    private abstract void a();
//                        ^ error: illegal.combination.of.modifiers
    static abstract void b();
//                       ^ error: illegal.combination.of.modifiers
    final abstract void c();
//                      ^ error: illegal.combination.of.modifiers
    synchronized abstract void d();
//                             ^ error: illegal.combination.of.modifiers
}

interface Interface {
    private int a = 0;
//              ^ error: mod.not.allowed.here
    protected void b();
//                 ^ error: mod.not.allowed.here
    final void c();
//             ^ error: mod.not.allowed.here
    default static void d() {}
//                      ^ error: illegal.combination.of.modifiers
    default abstract void e() {}
//                        ^ error: illegal.combination.of.modifiers
    private abstract void f();
//                        ^ error: illegal.combination.of.modifiers
    private default void g() {}
//                       ^ error: illegal.combination.of.modifiers
    synchronized default void h() {}
//                            ^ error: mod.not.allowed.here
    strictfp void i();
//                ^ error: mod.not.allowed.here
//                ^ warning: strictfp
    protected class J {}
//            ^ error: illegal.combination.of.modifiers
    private class K {}
//          ^ error: illegal.combination.of.modifiers
}

@interface Element {
    static int a();
//             ^ error: mod.not.allowed.here
    default int b();
//              ^ error: mod.not.allowed.here
    private int c();
//              ^ error: mod.not.allowed.here
}

enum Enum {
    ;
    public Enum() {}
//         ^ error: mod.not.allowed.here
}

record Record() {
//< error: does.not.override.abstract
    native void a();
//              ^ error: mod.not.allowed.here
    abstract void b();
}
