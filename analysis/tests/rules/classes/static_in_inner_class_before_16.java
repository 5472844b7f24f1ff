// options: --release 11
class Outer {
    class Inner {
        static int a;
//                 ^ error: icls.cant.have.static.decl
        static final int B = 1;
        static final Object C = null;
//                          ^ error: icls.cant.have.static.decl
        static void d() {}
//                  ^ error: icls.cant.have.static.decl
        static {}
//      ^ error: icls.cant.have.static.decl
        static class E {}
//             ^ error: mod.not.allowed.here
        interface F {}
//      ^ error: icls.cant.have.static.decl
        enum G {}
//      ^ error: static.declaration.not.allowed.in.inner.classes
    }

    Object anonymous = new Object() {
        static int a;
//                 ^ error: icls.cant.have.static.decl
        interface B {}
//      ^ error: icls.cant.have.static.decl
    };

    void method() {
        interface Local {}
//      ^ error: intf.not.allowed.here
    }

    @SafeVarargs private <T> void privateVarargs(T... all) {}
}
