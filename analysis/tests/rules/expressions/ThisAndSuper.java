class ThisAndSuper {
    interface Top { default void run() {} void plain(); }
    interface Middle extends Top { default void run() {} }
    interface Side extends Top {}

    abstract class Skips implements Top, Middle {
        void go() { Top.super.run(); }
//                     ^ error: illegal.default.super.call
    }

    abstract class Overridden implements Side, Middle {
        void go() { Side.super.plain(); }
//                            ^ error: abstract.cant.be.accessed.directly
        Object other() { return String.this; }
//                                    ^ error: not.encl.class
    }

    class Inner {}

    static class Nested {
        Object a = new Inner();
//                 ^ error: non-static.cant.be.ref
        Object b = ThisAndSuper.this;
//                             ^ error: non-static.cant.be.ref
    }

    static void local(int captured) {
        class Local {
            static Object again() { return new Local(); }
//                                         ^ error: local.cant.be.inst.static
        }
    }
}

class Outside extends ThisAndSuper.Inner {}
//< error: encl.class.required
