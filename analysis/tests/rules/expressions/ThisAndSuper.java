class ThisAndSuper {
    interface Top { default void run() {} void plain(); }
    interface Middle extends Top { default void run() {} }
    interface Side extends Top {}

    abstract class Skips implements Top, Middle {
        void go() { Top.super.run(); }
    }

    abstract class Overridden implements Side, Middle {
        void go() { Side.super.plain(); }
        Object other() { return String.this; }
    }

    class Inner {}

    static class Nested {
        Object a = new Inner();
        Object b = ThisAndSuper.this;
    }

    static void local(int captured) {
        class Local {
            static Object again() { return new Local(); }
        }
    }
}

class Outside extends ThisAndSuper.Inner {}
